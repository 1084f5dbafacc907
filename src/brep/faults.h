/** @file What is wrong with a boundary or a mesh, as plain data. A fault that only follows from another, as
 * an unpaired edge does from a loop that is torn, is left out. */
#ifndef P31_BREP_FAULTS_H
#define P31_BREP_FAULTS_H

#include "brep/brep.h"
#include "plib31/base.h"

/** Each kind, with what its `size` is. */
typedef enum p31_body_fault_kind {
    P31_FAULT_LOOP_OPEN,     /**< The gap after `edge`. With `variant`, that edge runs the wrong way. */
    P31_FAULT_EDGE_FREE,     /**< Its length. With `variant`, another edge that is used once lies on it. */
    P31_FAULT_EDGE_CROWDED,  /**< Its length. It is used `count` times, and not equally in both directions. */
    P31_FAULT_EDGE_PINCHED,  /**< The same, but equally: the solid touches itself there. */
    P31_FAULT_EDGE_SAME_WAY, /**< Its length. `face` is the one that is turned against most of its shell. */
    P31_FAULT_LOOP_REVERSED, /**< Its length. With `variant`, it opposes its neighbours too. */
    P31_FAULT_FACE_NORMAL,   /**< The length of its loops. */
    P31_FAULT_FACE_UNBOUNDED,
    P31_FAULT_BOUNDS_CROSS,  /**< The width of the overlap. `edge` crosses `other`; with `variant`, in one
                                loop. */
    P31_FAULT_HOLE_OUTSIDE,  /**< Its length. With `variant`, it runs as an outer bound does. */
    P31_FAULT_VERTEX_OFF,    /**< Its distance from `edge`, the farthest of `count`; or, with `variant`, from
                                `face`. */
    P31_FAULT_EDGE_OFF,      /**< The distance of `edge`, the farthest of `count`, from `face`. */
    P31_FAULT_INSIDE_OUT,    /**< The volume. */
    P31_FAULT_VOID_REVERSED, /**< Its volume. */
    P31_FAULT_SHELL_FLAT,    /**< The area of a closed shell that holds nothing. */
    P31_FAULT_SHELL_APART,   /**< It is in `count` pieces; `face` is in the second. */
    P31_FAULT_VOID_OUTSIDE,  /**< How far. With `variant`, it reaches into another void. */
    P31_FAULT_CORNER_NORMAL, /**< The area of a triangle whose normals oppose the order of its corners. */
    P31_FAULT_EDGE_TINY,     /**< Its length. */
    P31_FAULT_FACE_SLIVER,   /**< Its mean width. */
    P31_FAULT_UNCHECKED,     /**< `reason` says why. With `variant`, it is about a whole shell. */
    P31_FAULT_KIND_COUNT
} p31_body_fault_kind;

#define P31_NO_PIECE UINT32_MAX

/** Pieces are indexes, or P31_NO_PIECE. In a mesh `face` is a triangle, and there are no others. */
typedef struct p31_body_fault {
    p31_body_fault_kind kind;
    uint32_t shell, face, loop, edge, other, vertex;
    uint32_t count;
    bool variant;
    p31_vec3 place;
    double size;
    const char *reason;
} p31_body_fault;

/** Lengths, in the body's unit. */
typedef struct p31_fault_limits {
    double gap;   /**< The widest gap or overlap that is no fault. */
    double edge;  /**< The shortest edge. */
    double width; /**< The narrowest face. */
} p31_fault_limits;

/** Zero it to start, and free `faults`. */
typedef struct p31_diagnosis {
    P31_ARRAY(p31_body_fault) faults;
    p31_mass mass; /**< As p31_brep_mass or p31_mesh_mass gives it, but each piece of a shell is a solid. */
    p31_box box;
    bool failed; /**< Memory ran out. */
} p31_diagnosis;

/** Which shells must close: none if faces are known to be missing, and all if a sheet is said to. */
typedef enum p31_closure { P31_CLOSURE_NONE, P31_CLOSURE_SOLIDS, P31_CLOSURE_ALL } p31_closure;

/** Checks and measures a boundary, whose indexes must be in range. P31_OK or P31_E_MEMORY. */
p31_status p31_brep_diagnose(p31_diagnosis *diagnosis, const p31_brep *brep, p31_closure closure,
                             const p31_fault_limits *limits, p31_error *error);

/** The same for a mesh, in which points at one place count as one. `closed` says that it should be. */
p31_status p31_mesh_diagnose(p31_diagnosis *diagnosis, const p31_mesh *mesh, bool closed,
                             const p31_fault_limits *limits, p31_error *error);

/** A fault that names no piece yet. */
static inline p31_body_fault p31_fault_at(p31_body_fault_kind kind, p31_vec3 place, double size) {
    const uint32_t none = P31_NO_PIECE;
    return (p31_body_fault){kind, none, none, none, none, none, none, 1, false, place, size, NULL};
}

static inline void p31_diagnosis_add(p31_diagnosis *diagnosis, const p31_body_fault *fault) {
    if (!P31_PUSH(&diagnosis->faults, *fault))
        diagnosis->failed = true;
}

#endif
