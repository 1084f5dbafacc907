/** @file The geometry of every kind of entity, in the view's own coordinates and length unit, and in radians.
 *
 *  Fill in a p31_shape on the stack and give it to p31_shape_keep. A kept shape never changes, so other
 *  shapes and entities share it. In a 2D view every z is 0, and every frame's z axis is the global one. */
#ifndef P31_SHAPE_SHAPE_H
#define P31_SHAPE_SHAPE_H

#include "base/arena.h"
#include "base/locator.h"
#include "base/map.h"
#include "geom/curve.h"
#include "geom/loop.h"
#include "plib31/base.h"
#include "shape/style.h"

/** Each kind, with the member of p31_shape that it uses. */
typedef enum p31_shape_kind {
    P31_SHAPE_DIRECTION,  /* direction */
    P31_SHAPE_AXIS1,      /* axis */
    P31_SHAPE_AXIS2,      /* frame */
    P31_SHAPE_POINT,      /* point */
    P31_SHAPE_CURVE,      /* curve */
    P31_SHAPE_POLYLINE,   /* polyline */
    P31_SHAPE_CONTOUR,    /* contour */
    P31_SHAPE_FILL_AREA,  /* area */
    P31_SHAPE_HATCHING,   /* hatching; only in the temporary database */
    P31_SHAPE_SURFACE,    /* area */
    P31_SHAPE_SPHERE,     /* sphere */
    P31_SHAPE_CONE,       /* cone */
    P31_SHAPE_CYLINDER,   /* cylinder */
    P31_SHAPE_TORUS,      /* torus */
    P31_SHAPE_BLOCK,      /* block */
    P31_SHAPE_WEDGE,      /* block */
    P31_SHAPE_EXTRUSION,  /* extrusion */
    P31_SHAPE_REVOLUTION, /* revolution */
    P31_SHAPE_PIPE,       /* pipe */
    P31_SHAPE_BOOLEAN,    /* boolean */
    P31_SHAPE_HALF_SPACE  /* half_space */
} p31_shape_kind;

typedef struct p31_shape p31_shape;

typedef struct p31_axis {
    p31_vec3 origin;
    p31_vec3 direction; /**< A unit vector. */
} p31_axis;

typedef struct p31_polyline {
    const p31_vec3 *points;
    size_t count;
} p31_polyline;

typedef struct p31_contour {
    const p31_shape *const *members; /**< Curves and polylines, in order, each running the contour's way. */
    size_t count;
    p31_loop loop; /**< Derived: the members, with each polyline as its lines. */
} p31_contour;

typedef struct p31_hatching {
    p31_vec3 point; /**< On the reference line. On a fill area it is also the fill style's target. */
    p31_vec3 start; /**< Where the dash pattern starts on that line. */
    p31_vec3 step;  /**< From one line to the next. */
    double angle;   /**< Of the lines, from the x axis. */
    p31_hatch_width width;
    p31_hatch_font font;
    bool width_by_annex_name; /**< How the program spelt the width. It is no part of the style. */
} p31_hatching;

/** A fill area or a planar surface. */
typedef struct p31_area {
    const p31_shape *const *contours; /**< The outline, and then the holes. Each may run either way. */
    size_t count;
    p31_frame plane;               /**< Of a surface. A fill area does not use it. */
    const p31_hatching *hatchings; /**< Of a fill area. */
    size_t hatching_count;
    const p31_loop *loops; /**< Derived: the loop of each contour. */
    p31_box box;           /**< Derived. */
} p31_area;

typedef struct p31_sphere {
    p31_vec3 centre;
    double radius;
} p31_sphere;

/** `radius`, which may be 0, is at the axis's origin, and the cone widens along the axis. */
typedef struct p31_cone {
    p31_axis axis;
    double height, radius, semi_angle;
} p31_cone;

typedef struct p31_cylinder {
    p31_axis axis;
    double height, radius;
} p31_cylinder;

typedef struct p31_torus {
    p31_axis axis;
    double major, minor;
} p31_torus;

/** A block, or a wedge, whose length along x shrinks from size.x at y = 0 to `ltx` at y = size.y. */
typedef struct p31_block_solid {
    p31_frame frame;
    p31_vec3 size;
    double ltx;
} p31_block_solid;

typedef struct p31_extrusion {
    const p31_shape *profile; /**< A surface. */
    p31_vec3 direction;       /**< A unit vector. */
    double depth;
} p31_extrusion;

/** Right-handed about the axis. */
typedef struct p31_revolution {
    const p31_shape *profile; /**< A surface. */
    p31_axis axis;
    double angle;
} p31_revolution;

/** A profile swept along a polyline with rounded corners; see shape/pipe.h. A native file holds only
 *  `body`. */
typedef struct p31_pipe {
    const p31_shape *body;    /**< ((piece 1 + piece 2) + piece 3) ...: extrusions and revolutions, united. */
    const p31_shape *path;    /**< A polyline that starts in the profile's plane. */
    const p31_shape *profile; /**< A surface, where the pipe starts. */
    double radius;            /**< Of the bends. */
} p31_pipe;

typedef enum p31_boolean_operator {
    P31_BOOLEAN_UNION,
    P31_BOOLEAN_INTERSECTION,
    P31_BOOLEAN_DIFFERENCE
} p31_boolean_operator;

typedef struct p31_boolean {
    p31_boolean_operator op;
    const p31_shape *first, *second;
    p31_box box; /**< Derived: as p31_shape_box. */
} p31_boolean;

/** The material is on the side of negative z if `agreement`, and of positive z otherwise. */
typedef struct p31_half_space {
    p31_frame plane;
    bool agreement;
} p31_half_space;

struct p31_shape {
    p31_shape_kind kind : 8;
    p31_source_place place : P31_SOURCE_PLACE_BITS; /**< Where the program made a solid or a surface, or 0. */
    int32_t entity; /**< The name under which the interface made it, or 0. It is no part of the geometry. */
    union {
        p31_vec3 direction; /**< Of any length but 0. */
        p31_axis axis;
        p31_frame frame;
        p31_vec3 point;
        p31_curve curve;
        p31_polyline polyline;
        p31_contour contour;
        p31_hatching hatching;
        p31_area area;
        p31_sphere sphere;
        p31_cone cone;
        p31_cylinder cylinder;
        p31_torus torus;
        p31_block_solid block;
        p31_extrusion extrusion;
        p31_revolution revolution;
        p31_pipe pipe;
        p31_boolean boolean;
        p31_half_space half_space;
    };
};

/** Copies `shape` and its arrays into the arena, and fills in the derived members. The shapes that it refers
 *  to must have been kept there already. It checks no geometry. NULL when memory runs out. */
const p31_shape *p31_shape_keep(p31_arena *arena, const p31_shape *shape);

/** Whether it can be an operand of a Boolean: a solid model or a half space. */
static inline bool p31_shape_is_solid(const p31_shape *shape) {
    return shape->kind >= P31_SHAPE_SPHERE;
}

/** The three letters of Table A.5, such as "lin". A pipe is a "brs". */
const char *p31_shape_type_name(const p31_shape *shape);

/** The kind of style that p31_look.style has on this shape; P31_STYLE_KINDS for the null style. */
p31_style_kind p31_shape_style_kind(const p31_shape *shape);

/** The default styles for the shape, without an occlusion style. */
p31_look p31_shape_default_look(const p31_shape *shape);

/** A box that holds a kept shape: the least one, but for revolutions, pipes and Booleans. It is empty for a
 *  direction or a hatching, and reaches to infinity where a half space does. */
p31_box p31_shape_box(const p31_shape *shape);

/** The number of shapes that it refers to: members, contours, a profile, operands, or a pipe's three. */
size_t p31_shape_child_count(const p31_shape *shape);
const p31_shape *p31_shape_child(const p31_shape *shape, size_t index);

/** Visits shapes children first, each once however often it is shared, without recursion. Zero it to start.
 *  It remembers what it has visited from one root to the next. */
typedef struct p31_shape_walk {
    /** Sets `*value` to what the walk is to remember for the shape. Any status but P31_OK ends the walk. */
    p31_status (*visit)(struct p31_shape_walk *walk, const p31_shape *shape, uint64_t *value);
    void *context;
    bool solids_only; /**< Descend only to the operands of Booleans and the bodies of pipes. */
    p31_map values;
} p31_shape_walk;

/** Returns P31_OK, P31_E_MEMORY, or what `visit` returned. */
p31_status p31_shape_walk_run(p31_shape_walk *walk, const p31_shape *root);

/** The value of a shape that has been visited. */
uint64_t p31_shape_walk_value(const p31_shape_walk *walk, const p31_shape *shape);

void p31_shape_walk_free(p31_shape_walk *walk);

#endif
