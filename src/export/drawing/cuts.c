/* The hatching of a section (ISO 128-50). */
#include "base/error.h"
#include "export/drawing/figure.h"
#include "geom/index.h"

/* Millimetres on paper */
#define CLOSEST 0.8
#define WIDEST 3.0
#define NEAR 1.0

/* Each area has a spacing of its own, so only the angle can tell two apart. */
static const double DEGREES[] = {45, 135, 75, 165, 105, 15, 60, 150, 120, 30};

/* The patterns that a cut's neighbours have so far. */
typedef struct neighbourhood {
    const unsigned *patterns; /* a bit for each cut; 0 until it is chosen */
    unsigned taken;
} neighbourhood;

static bool note_neighbour(void *context, size_t cut) {
    neighbourhood *around = context;
    around->taken |= around->patterns[cut];
    return around->taken != (1U << P31_COUNT(DEGREES)) - 1;
}

static bool move_area(p31_area *area, p31_arena *arena, const p31_projected_cut *cut,
                      const p31_transform *place) {
    p31_loop *loops = P31_NEW_ARRAY(arena, p31_loop, cut->loop_count);
    *area = (p31_area){.count = cut->loop_count, .loops = loops, .box = p31_box_empty()};
    for (size_t i = 0; loops && i < cut->loop_count; i++) {
        p31_curve *curves = P31_NEW_ARRAY(arena, p31_curve, cut->loops[i].count);
        if (!curves)
            return false;
        loops[i] = (p31_loop){curves, cut->loops[i].count};
        for (size_t k = 0; k < loops[i].count; k++) {
            curves[k] = p31_curve_transformed(&cut->loops[i].curves[k], place);
            const p31_box box = p31_curve_box(&curves[k]);
            p31_box_add_box(&area->box, &box);
        }
    }
    return loops != NULL;
}

static p31_hull hull_of(const p31_box *box) {
    return (p31_hull){p31_v3_xy(p31_v3_lerp(box->min, box->max, 0.5)),
                      {1, 0},
                      .along = (box->max.x - box->min.x) / 2,
                      .across = (box->max.y - box->min.y) / 2};
}

/* Small and thin areas get closer lines. Holes count as area, which only errs toward the widest spacing. */
static double spacing_for(const p31_area *area, double unit) {
    double size = 0, outline = 0;
    for (size_t i = 0; i < area->count; i++) {
        size += fabs(p31_loop_area(&area->loops[i]).z);
        for (size_t k = 0; k < area->loops[i].count; k++)
            outline += p31_curve_length(&area->loops[i].curves[k]);
    }
    return p31_clamp(outline > 0 ? size / outline : 0, CLOSEST * unit, WIDEST * unit);
}

static bool hatch(p31_drawing *drawing, p31_shape *shape, uint32_t set, size_t pattern, double unit) {
    const double angle = DEGREES[pattern] * P31_PI / 180;
    const double spacing = spacing_for(&shape->area, unit);
    const p31_vec3 middle = p31_v3_lerp(shape->area.box.min, shape->area.box.max, 0.5);
    const p31_hatching hatching = {middle, middle,
                                   p31_v3_from_xy(p31_v2_scale(p31_v2_perp(p31_cos_sin(angle)), spacing)),
                                   .angle = angle};
    const p31_hatching *kept = p31_arena_copy(&drawing->arena, &hatching, sizeof hatching);
    const p31_pen *pen = p31_drawing_hatch_pen(drawing, &hatching);
    return kept && pen &&
           (pen->unseen ||
            P31_PUSH(&drawing->marks, (p31_mark){P31_MARK_HATCH, set, shape, pen, .hatching = kept}));
}

bool p31_flat_figure_hatch_cuts(const p31_flat_figure *figure, p31_drawing *drawing,
                                const p31_transform *place, double unit) {
    const p31_projected_cut *cuts = figure->projection.cuts;
    const size_t count = figure->projection.cut_count;
    p31_shape *shapes = P31_NEW_ARRAY(&drawing->arena, p31_shape, count);
    p31_index_entry *entries = P31_NEW_ARRAY(&drawing->arena, p31_index_entry, count);
    unsigned *patterns = P31_NEW_ARRAY(&drawing->arena, unsigned, count);
    bool ok = shapes && entries && patterns;
    for (size_t i = 0; ok && i < count; i++) {
        shapes[i].kind = P31_SHAPE_FILL_AREA;
        ok = move_area(&shapes[i].area, &drawing->arena, &cuts[i], place);
        entries[i] = (p31_index_entry){hull_of(&shapes[i].area.box), .item = i};
    }
    p31_index index = {0};
    ok = ok && (count == 0 || p31_index_build(&index, entries, count));
    for (size_t i = 0; ok && i < count; i++) {
        neighbourhood around = {patterns, 0};
        const p31_hull hull = hull_of(&shapes[i].area.box);
        p31_index_search(&index, &hull, NEAR * unit, note_neighbour, &around);
        size_t pattern = 0;
        while (pattern < P31_COUNT(DEGREES) && around.taken >> pattern & 1)
            pattern++;
        pattern = pattern < P31_COUNT(DEGREES) ? pattern : i % P31_COUNT(DEGREES);
        patterns[i] = 1U << pattern;
        ok = hatch(drawing, &shapes[i], figure->bodies.items[cuts[i].body].set, pattern, unit);
    }
    p31_index_free(&index);
    return ok;
}
