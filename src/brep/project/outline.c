/* Outlines: their points, what a section leaves of them, and their images. */
#include "brep/project/projector.h"
#include "geom/fit.h"
#include "geom/project.h"

#define CHORD_ANGLE 0.4

p31_vec3 p31_outline_point(const p31_projector *p, const p31_outline *outline, double t,
                           p31_vec3 *derivative) {
    const p31_transform *to_eye = &p->subjects[outline->body].to_eye;
    p31_vec3 point;
    if (outline->points) {
        const size_t i = (size_t)p31_clamp(t, 0, (double)(outline->point_count - 2));
        point = p31_v3_lerp(outline->points[i], outline->points[i + 1], t - (double)i);
        if (derivative)
            *derivative = p31_v3_sub(outline->points[i + 1], outline->points[i]);
    } else {
        point = p31_path_point(&outline->path, t, derivative, NULL);
    }
    if (derivative)
        *derivative = p31_v3_scale(p31_transform_direction(to_eye, *derivative), to_eye->scale);
    return p31_transform_point(to_eye, point);
}

bool p31_outline_divide(p31_parameters *parameters, const p31_projector *p, const p31_outline *outline,
                        double tolerance) {
    const p31_curve *trims = &outline->path.curve;
    parameters->count = 0;
    if (!outline->points)
        return p31_path_divide(parameters, &outline->path,
                               tolerance / p->subjects[outline->body].to_eye.scale, CHORD_ANGLE);
    bool ok = P31_PUSH(parameters, trims->start);
    for (size_t i = (size_t)trims->start + 1; ok && (double)i < trims->end; i++)
        ok = P31_PUSH(parameters, (double)i);
    return ok && P31_PUSH(parameters, trims->end);
}

static p31_outline part_of(const p31_outline *outline, double low, double high) {
    p31_outline part = *outline;
    part.path.curve.start = low;
    part.path.curve.end = high;
    return part;
}

/* ---- Sections ---- */

static double height_at(const p31_projector *p, const p31_outline *outline, double t) {
    return p31_section_height(p, p31_outline_point(p, outline, t, NULL));
}

static double meet_section(const p31_projector *p, const p31_outline *outline, double kept, double gone) {
    if (height_at(p, outline, gone) <= p->tiny)
        return gone;
    for (int i = 0; i < 48; i++) {
        const double middle = (kept + gone) / 2;
        *(height_at(p, outline, middle) < 0 ? &kept : &gone) = middle;
    }
    return gone;
}

bool p31_outline_add(p31_projector *p, const p31_outline *outline) {
    if (!(outline->path.curve.end > outline->path.curve.start))
        return true;
    if (!p->sectioned)
        return P31_PUSH(&p->outlines, *outline);
    p31_parameters at = {0};
    bool ok = p31_outline_divide(&at, p, outline, p->tolerance), keeping = false;
    double low = outline->path.curve.start;
    for (size_t i = 0; ok && i < at.count; i++) {
        const bool kept = height_at(p, outline, at.items[i]) < -p->tiny;
        if (i > 0 && kept && !keeping)
            low = meet_section(p, outline, at.items[i], at.items[i - 1]);
        if (keeping && !kept)
            ok = P31_PUSH(&p->outlines,
                          part_of(outline, low, meet_section(p, outline, at.items[i - 1], at.items[i])));
        keeping = kept;
    }
    P31_ARRAY_FREE(&at);
    return ok && (!keeping || P31_PUSH(&p->outlines, part_of(outline, low, outline->path.curve.end)));
}

/* ---- Outlines straight behind one another, of which a row of holes has many ---- */

enum { PROBES = 6 };

typedef struct print {
    p31_vec3 at[PROBES];
} print;

static print print_of(const p31_projector *p, const p31_outline *outline) {
    const p31_curve *trims = &outline->path.curve;
    print result;
    for (int i = 0; i < PROBES; i++)
        result.at[i] = p31_outline_point(p, outline,
                                         trims->start + (trims->end - trims->start) * i / (PROBES - 1), NULL);
    return result;
}

/* The same whichever way the outline runs. */
static uint64_t key_of(const p31_projector *p, const print *own, bool smooth) {
    uint64_t key = smooth;
    for (int i = 0; i < PROBES; i++)
        key += p31_hash_next(p31_hash_u64((uint64_t)llround(own->at[i].x / p->tiny)),
                             (uint64_t)llround(own->at[i].y / p->tiny));
    return key >> 1;
}

static bool lies_behind(const p31_projector *p, const print *back, const print *front) {
    bool forward = true, backward = true;
    for (int i = 0; i < PROBES; i++) {
        const p31_vec3 one = p31_v3_sub(front->at[i], back->at[i]),
                       other = p31_v3_sub(front->at[PROBES - 1 - i], back->at[i]);
        forward = forward && one.z > -p->tiny && p31_v2_length(p31_v3_xy(one)) < 2 * p->tiny;
        backward = backward && other.z > -p->tiny && p31_v2_length(p31_v3_xy(other)) < 2 * p->tiny;
    }
    return forward || backward;
}

bool p31_outlines_thin(p31_projector *p) {
    p31_map known = {0};
    size_t count = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < p->outlines.count; i++) {
        const p31_outline outline = p->outlines.items[i];
        const print own = print_of(p, &outline);
        bool added;
        uint64_t *slot = p31_map_insert(&known, key_of(p, &own, outline.smooth), &added);
        if (!(ok = slot != NULL))
            break;
        const print other = added ? own : print_of(p, &p->outlines.items[*slot]);
        if (!added && lies_behind(p, &own, &other))
            continue;
        if (added || !lies_behind(p, &other, &own))
            *slot = count++;
        p->outlines.items[*slot] = outline;
    }
    p->outlines.count = count;
    p31_map_free(&known);
    return ok;
}

/* ---- Images ---- */

static bool draw_points(p31_projector *p, p31_projected_edge *edge, const p31_vec3 *points, size_t count) {
    p31_box box = p31_box_empty();
    for (size_t i = 0; i < count; i++)
        p31_box_add_point(&box, points[i]);
    if (p31_box_diagonal(&box) <= fmax(p->tiny, P31_ZERO_VALUE))
        return true;
    if (p31_fit_line(&edge->curve, points, count, fmin(p->tolerance, p31_box_diagonal(&box)) / 16))
        return P31_PUSH(&p->edges, *edge);
    if (p31_fit_arc(&edge->curve, points, count, p->tiny)) {
        edge->curve = edge->curve.frame.z.z < 0 ? p31_curve_flipped(&edge->curve) : edge->curve;
        return P31_PUSH(&p->edges, *edge);
    }
    p31_vec2 *flat = P31_NEW_ARRAY(p->result, p31_vec2, count);
    for (size_t i = 0; flat && i < count; i++)
        if (i == 0 || p31_v2_distance(p31_v3_xy(points[i]), flat[edge->point_count - 1]) > p->tiny)
            flat[edge->point_count++] = p31_v3_xy(points[i]);
    edge->points = flat;
    edge->curve = (p31_curve){0};
    return flat && (edge->point_count < 2 || P31_PUSH(&p->edges, *edge));
}

bool p31_outline_draw(p31_projector *p, const p31_outline *outline, double low, double high, bool hidden) {
    const p31_outline part = part_of(outline, low, high);
    p31_projected_edge edge = {outline->body, .smooth = outline->smooth, .hidden = hidden};
    if (!part.points && !part.path.spline) {
        const p31_frame eye = p31_frame_identity();
        const p31_curve seen = p31_curve_transformed(&part.path.curve, &p->subjects[part.body].to_eye);
        return !p31_curve_projected(&edge.curve, &seen, &eye) || P31_PUSH(&p->edges, edge);
    }
    p31_parameters at = {0};
    const p31_arena_mark mark = p31_arena_save(&p->scratch);
    p31_vec3 *points = p31_outline_divide(&at, p, &part, p->tolerance / 2)
                           ? P31_NEW_ARRAY(&p->scratch, p31_vec3, at.count)
                           : NULL;
    for (size_t i = 0; points && i < at.count; i++)
        points[i] = p31_v3_from_xy(p31_v3_xy(p31_outline_point(p, &part, at.items[i], NULL)));
    const bool ok = points && draw_points(p, &edge, points, at.count);
    p31_arena_rewind(&p->scratch, mark);
    P31_ARRAY_FREE(&at);
    return ok;
}
