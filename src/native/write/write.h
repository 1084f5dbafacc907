/* What the files of the population writer share. Failure is sticky, as in model/build.h. */
#ifndef P31_NATIVE_WRITE_WRITE_H
#define P31_NATIVE_WRITE_WRITE_H

#include "model/build.h"
#include "native/population.h"

typedef P31_ARRAY(p31_value) p31_values;

typedef struct p31_part_writer {
    const p31_part *part;
    p31_model *model;
    size_t dimension;
    bool out_of_memory; /* of the writer's own, not the model's */

    p31_values stack; /* the members of the lists that are being made */
    /* Items that are written once however often they are used; `$` until then. */
    p31_value axes[3][2]; /* the directions along each axis and against it */
    p31_value last_point;
    p31_vec3 last_place;
    p31_map operands; /* from a shape */
    p31_dict styles;  /* from a key of write_styles.c */
} p31_part_writer;

/** Notes a lack of memory unless `allocated`, and returns that. */
static inline bool p31_writer_allocated(p31_part_writer *w, bool allocated) {
    w->out_of_memory |= !allocated;
    return allocated;
}

static inline void p31_writer_push(p31_part_writer *w, p31_value value) {
    p31_writer_allocated(w, P31_PUSH(&w->stack, value));
}

/** Takes the values from `base` up off the stack, as a list. */
static inline p31_value p31_writer_pop_list(p31_part_writer *w, size_t base) {
    size_t count = w->stack.count - base;
    w->stack.count = base;
    return p31_build_list(w->model, count ? w->stack.items + base : NULL, count);
}

static inline double p31_writer_angle(const p31_part_writer *w, double radians) {
    return p31_angle_from_radians(w->part->units.angle, radians);
}

/* write_geometry.c. The first four may give an instance that has been given before. */
p31_value p31_write_point(p31_part_writer *w, p31_vec3 place);
p31_value p31_write_direction(p31_part_writer *w, p31_vec3 ratios);
p31_value p31_write_axis(p31_part_writer *w, const p31_axis *axis);
p31_value p31_write_frame(p31_part_writer *w, const p31_frame *frame);
/** A new instance for any shape but a solid or a hatching. */
p31_value p31_write_geometry(p31_part_writer *w, const p31_shape *shape);

/** A new instance for a solid. Operands that have been written before are shared. */
p31_value p31_write_solid(p31_part_writer *w, const p31_shape *shape);

/** Pushes the styled items that present `instance`, which is the item's shape. */
void p31_write_presentation(p31_part_writer *w, const p31_item *item, p31_value instance);

#endif
