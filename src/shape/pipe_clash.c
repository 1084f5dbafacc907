#include "shape/pipe_clash.h"

#include "base/error.h"
#include "geom/region.h"
#include "shape/shape_box.h"

typedef struct widest_span {
    double middle, width;
} widest_span;

static bool note_span(void *context, double low, double high) {
    widest_span *widest = context;
    if (high - low > widest->width)
        *widest = (widest_span){(low + high) / 2, high - low};
    return true;
}

/* Makes the disc about a point inside the outline the core, if it is the largest so far. */
static void offer_centre(p31_pipe_core *core, const p31_area *profile, p31_vec2 inside) {
    const p31_vec3 centre = p31_frame_point2(&profile->plane, inside);
    double radius = INFINITY;
    for (size_t i = 0; i < profile->loops[0].count; i++)
        radius = fmin(radius, p31_curve_distance(&profile->loops[0].curves[i], centre));
    if (radius > core->radius) {
        core->centre = centre;
        core->radius = radius;
    }
}

/* The middle of a channel or an angle is not in it, but a line through that middle crosses it. */
static bool find_core(p31_pipe_core *core, const p31_area *profile, const p31_region *outline) {
    const p31_box box = p31_area_box_in(profile, &profile->plane);
    const p31_vec2 middle = p31_v3_xy(p31_v3_lerp(box.min, box.max, 0.5));
    const p31_curve lines[] = {
        p31_curve_line(p31_v3(box.min.x, middle.y, 0), p31_v3(box.max.x, middle.y, 0)),
        p31_curve_line(p31_v3(middle.x, box.min.y, 0), p31_v3(middle.x, box.max.y, 0))};
    core->centre = p31_frame_point2(&profile->plane, middle);
    if (p31_region_locate(outline, middle) == P31_LOCATION_INSIDE)
        offer_centre(core, profile, middle);
    for (size_t i = 0; i < P31_COUNT(lines); i++) {
        widest_span widest = {0};
        if (!p31_region_clip(outline, &lines[i], note_span, &widest))
            return false;
        if (widest.width > 0)
            offer_centre(core, profile, p31_planar_point(&lines[i], widest.middle));
    }
    return true;
}

bool p31_pipe_core_start(p31_pipe_core *core, const p31_area *profile) {
    const p31_loop *outline = &profile->loops[0];
    p31_curve *flat = malloc(outline->count * sizeof *flat);
    if (!flat)
        return false;
    for (size_t i = 0; i < outline->count; i++)
        flat[i] = p31_planar_flatten(&outline->curves[i], &profile->plane);
    p31_region *region = p31_region_new(&(p31_loop){flat, outline->count}, 1);
    const bool found = region && find_core(core, profile, region);
    p31_region_free(region);
    free(flat);
    return found;
}

static bool add_chord(p31_pipe_core *core, p31_vec3 to, double length, double sag) {
    const p31_pipe_chord chord = {core->centre, to, core->length, core->length + length, sag, core->vertex};
    core->centre = to;
    core->length = chord.end;
    return P31_PUSH(&core->chords, chord);
}

bool p31_pipe_core_follow(p31_pipe_core *core, const p31_shape *piece) {
    enum { CHORDS_PER_RADIAN = 8 };
    if (piece->kind == P31_SHAPE_EXTRUSION) {
        const double depth = piece->extrusion.depth;
        return add_chord(core, p31_v3_add_scaled(core->centre, piece->extrusion.direction, depth), depth, 0);
    }
    const p31_axis *axis = &piece->revolution.axis;
    const int count = 1 + (int)(piece->revolution.angle * CHORDS_PER_RADIAN);
    const double step = piece->revolution.angle / count;
    const double reach =
        p31_v3_length(p31_v3_reject(p31_v3_sub(core->centre, axis->origin), axis->direction));
    const p31_transform turn = p31_transform_rotation(axis->origin, axis->direction, step);
    bool added = true;
    for (int i = 0; added && i < count; i++)
        added = add_chord(core, p31_transform_point(&turn, core->centre), reach * step,
                          reach * (1 - cos(step / 2)));
    return added;
}

/* The ends of the tube are flat, so only from a radius further in does it hold a ball about each point. */
static void trim_ends(p31_pipe_core *core) {
    size_t kept = 0;
    for (size_t i = 0; i < core->chords.count; i++) {
        const p31_pipe_chord whole = core->chords.items[i];
        p31_pipe_chord chord = whole;
        chord.start = fmax(whole.start, core->radius);
        chord.end = fmin(whole.end, core->length - core->radius);
        if (chord.start >= chord.end)
            continue;
        chord.from =
            p31_v3_lerp(whole.from, whole.to, (chord.start - whole.start) / (whole.end - whole.start));
        chord.to = p31_v3_lerp(whole.from, whole.to, (chord.end - whole.start) / (whole.end - whole.start));
        core->chords.items[kept++] = chord;
    }
    core->chords.count = kept;
}

/* Where along a chord, from 0 to 1, the point nearest to `point` is. */
static double nearest_along(const p31_pipe_chord *chord, p31_vec3 point) {
    const p31_vec3 along = p31_v3_sub(chord->to, chord->from);
    const double square = p31_v3_dot(along, along);
    return square > 0 ? p31_clamp(p31_v3_dot(p31_v3_sub(point, chord->from), along) / square, 0, 1) : 0;
}

static double chord_distance(const p31_pipe_chord *a, const p31_pipe_chord *b) {
    const p31_vec3 along_b = p31_v3_unit(p31_v3_sub(b->to, b->from));
    /* Seen along b, that chord is a point, and the nearest point of a is where the two lines are nearest. */
    const p31_pipe_chord seen = {.from = p31_v3_reject(a->from, along_b),
                                 .to = p31_v3_reject(a->to, along_b)};
    const p31_vec3 first = p31_v3_lerp(a->from, a->to, nearest_along(&seen, p31_v3_reject(b->from, along_b)));
    const p31_vec3 on_b = p31_v3_lerp(b->from, b->to, nearest_along(b, first));
    return p31_v3_distance(on_b, p31_v3_lerp(a->from, a->to, nearest_along(a, on_b)));
}

/* A run of chords. The runs form a binary tree, in which node n has the children 2n and 2n + 1. */
typedef struct run {
    size_t node, first, count;
} run;

static run half_of(run whole, bool second) {
    const size_t half = whole.count / 2;
    return second ? (run){2 * whole.node + 1, whole.first + half, whole.count - half}
                  : (run){2 * whole.node, whole.first, half};
}

static void fill_boxes(p31_box *boxes, const p31_pipe_chord *chords, run whole) {
    p31_box *box = &boxes[whole.node];
    *box = p31_box_empty();
    if (whole.count == 1) {
        p31_box_add_point(box, chords[whole.first].from);
        p31_box_add_point(box, chords[whole.first].to);
        return;
    }
    for (int second = 0; second < 2; second++) {
        fill_boxes(boxes, chords, half_of(whole, second));
        p31_box_add_box(box, &boxes[half_of(whole, second).node]);
    }
}

/* A chord of `later` that runs into one of `earlier` before it, or NULL. The depth is logarithmic. */
static const p31_pipe_chord *find_clash(const p31_pipe_core *core, const p31_box *boxes, run earlier,
                                        run later) {
    const p31_pipe_chord *a = &core->chords.items[earlier.first],
                         *b = &core->chords.items[later.first + later.count - 1];
    if (b->start - a->end < P31_PI * core->radius ||
        !p31_box_overlaps(&boxes[earlier.node], &boxes[later.node], 2 * core->radius))
        return NULL;
    if (earlier.count == 1 && later.count == 1)
        return chord_distance(a, b) + a->sag + b->sag < 2 * core->radius - P31_EPS ? b : NULL;
    const p31_pipe_chord *clash = NULL;
    for (int second = 0; !clash && second < 2; second++)
        clash = earlier.count > later.count ? find_clash(core, boxes, half_of(earlier, second), later)
                                            : find_clash(core, boxes, earlier, half_of(later, second));
    return clash;
}

p31_pipe_verdict p31_pipe_core_check(p31_pipe_core *core) {
    trim_ends(core);
    const run all = {1, 0, core->chords.count};
    if (core->radius == 0 || all.count < 2)
        return (p31_pipe_verdict){P31_PIPE_VALID, 0};
    p31_box *boxes = calloc(4 * all.count, sizeof *boxes);
    if (!boxes)
        return (p31_pipe_verdict){P31_PIPE_NO_MEMORY, 0};
    fill_boxes(boxes, core->chords.items, all);
    const p31_pipe_chord *clash = find_clash(core, boxes, all, all);
    free(boxes);
    return clash ? (p31_pipe_verdict){P31_PIPE_RUNS_INTO_ITSELF, clash->vertex}
                 : (p31_pipe_verdict){P31_PIPE_VALID, 0};
}

void p31_pipe_core_free(p31_pipe_core *core) {
    P31_ARRAY_FREE(&core->chords);
}
