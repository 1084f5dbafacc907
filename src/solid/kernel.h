/** @file The whole interface of the solid module, which is built on Open CASCADE and loaded at run time.
 *  Only plain data crosses it; the module calls nothing in the library. */
#ifndef P31_SOLID_KERNEL_H
#define P31_SOLID_KERNEL_H

#include "plib31/base.h"

P31_BEGIN_DECLS

#include "brep/brep.h"

/** Rises with every change to this header or to a struct that it uses. */
enum { P31_KERNEL_VERSION = 5 };

/** Paths head to tail, the last ending where the first starts. */
typedef struct p31_wire {
    const p31_path *paths;
    size_t count;
} p31_wire;

/** A planar area: its outer wire, then its holes. Each may run either way round. */
typedef struct p31_profile {
    p31_frame plane;
    const p31_wire *wires;
    size_t count;
} p31_profile;

/** The profile stays normal to the directrix, and does not turn about it unless there is a reference. */
typedef struct p31_sweep {
    const p31_leg *legs;
    size_t count;
    const p31_surface *reference; /**< The profile's x axis follows its normal. May be NULL. */
    /** The profile stands where the sweep starts. Otherwise it lies in the xy plane, about the origin. */
    bool in_place;
} p31_sweep;

typedef enum p31_node_kind {
    P31_NODE_SPHERE,    /**< size: radius. */
    P31_NODE_CONE,      /**< size: radius at the origin, radius at the top, height. Also a cylinder. */
    P31_NODE_TORUS,     /**< size: major radius, minor radius. */
    P31_NODE_BLOCK,     /**< size: x, y, z. */
    P31_NODE_WEDGE,     /**< size: x, y, z, ltx. */
    P31_NODE_PYRAMID,   /**< size: x, y, height; the origin is a corner of the base. */
    P31_NODE_ELLIPSOID, /**< size: the semi-axes. */
    /** size: the base's semi-axes, height, the top's offsets in x and y, the top's size over the base's. */
    P31_NODE_ECCENTRIC_CONE,
    /** `brep`, one solid. It needs no pcurves, seams or loops of one vertex, and a shell may be inside out. A
       vertex at NaN lies at its edges' ends. */
    P31_NODE_BREP,
    P31_NODE_HALF_SPACE, /**< All that lies below the frame's xy plane. */
    P31_NODE_SHEET,      /**< `profile`, as a surface. Never an operand. */
    P31_NODE_EXTRUSION,  /**< `profile` along the frame's z. size: depth. */
    P31_NODE_REVOLUTION, /**< `profile` about the frame's z axis. size: angle. */
    P31_NODE_SWEEP,      /**< `profile` along `sweep`. */
    P31_NODE_MOVED,      /**< The first operand, under `transform`. */
    P31_NODE_UNION,
    P31_NODE_INTERSECTION,
    P31_NODE_DIFFERENCE
} p31_node_kind;

typedef struct p31_node {
    p31_node_kind kind;
    uint32_t operands[2]; /**< Earlier nodes. */
    p31_frame frame;
    double size[6];
    const p31_profile *profile;
    const p31_sweep *sweep;
    const p31_brep *brep;
    const p31_transform *transform;
} p31_node;

/** The last node is the root, and every other is an operand of at least one. */
typedef struct p31_tree {
    const p31_node *nodes;
    size_t count;
    double gap;   /**< How far apart the ends of paths that meet may be. */
    bool foreign; /**< Nothing has checked its profiles, and only its root must not be empty. */
} p31_tree;

typedef enum p31_fault_kind {
    P31_FAULT_EMPTY = 1,
    P31_FAULT_UNBOUNDED,
    P31_FAULT_INVALID,
    P31_FAULT_MEMORY
} p31_fault_kind;

typedef struct p31_fault {
    p31_fault_kind kind;
    size_t node;     /**< Where evaluation failed. */
    char cause[160]; /**< A clause such as "the result is empty". */
} p31_fault;

/** An evaluated tree. It owns what the calls on it give. */
typedef struct p31_body p31_body;

/** A call that returns false has filled in the fault. scene/bodies.h says what each gives. */
typedef struct p31_kernel {
    int version;
    const char *release; /**< P31_VERSION. */
    bool (*evaluate)(p31_body **body, const p31_tree *tree, p31_fault *fault);
    void (*destroy)(p31_body *body);
    bool (*brep)(const p31_brep **brep, p31_body *body, p31_fault *fault);
} p31_kernel;

/** The module's one exported symbol. */
P31_API extern const p31_kernel p31_solid_kernel;

P31_END_DECLS

#endif
