/* A.5.3.1.2.6 to A.5.3.1.2.9: circular arcs that touch other entities. Each function lists the arcs that
 * touch its operands and run their way, and then chooses by the rules of its clause. */
#include "plib31/interface/arcs.h"

#include "api/figures.h"

enum { MAX_CANDIDATES = 4 };

typedef struct candidate {
    p31_cycle circle;
    p31_vec3 contacts[P31_MAX_FIGURES];
    double sweep; /* The angle from the first contact to the last; 0 where they coincide. */
} candidate;

typedef struct candidates {
    candidate at[MAX_CANDIDATES];
    size_t count;
} candidates;

/* The angle that a circle turns through from one of its points to another. */
static double sweep_between(const p31_frame *plane, const p31_cycle *circle, p31_vec3 from, p31_vec3 to) {
    if (p31_v3_coincide(from, to))
        return 0;
    p31_vec2 a = p31_v2_sub(p31_frame_local2(plane, from), circle->at),
             b = p31_v2_sub(p31_frame_local2(plane, to), circle->at);
    double sine = p31_v2_cross(a, b);
    return p31_v2_angle(p31_v2(p31_v2_dot(a, b), circle->radius > 0 ? sine : -sine));
}

static candidates with_contacts(const p31_figures *figures, const p31_cycle *circles, size_t count) {
    candidates list = {.count = count};
    for (size_t i = 0; i < count; i++) {
        candidate *arc = &list.at[i];
        arc->circle = circles[i];
        for (size_t k = 0; k < figures->count; k++)
            arc->contacts[k] =
                figures->at[k].curve
                    ? p31_frame_point2(&figures->plane, p31_cycle_contact(&figures->cycles[k], &circles[i]))
                    : figures->at[k].point;
        arc->sweep =
            sweep_between(&figures->plane, &circles[i], arc->contacts[0], arc->contacts[figures->count - 1]);
    }
    return list;
}

/* `axes` is the plane, or another frame of it with the same z axis. */
static p31_curve arc_of(const p31_figures *figures, const candidate *arc, const p31_frame *axes) {
    p31_frame frame = *axes;
    frame.origin = p31_frame_point2(&figures->plane, arc->circle.at);
    p31_vec3 end = arc->contacts[arc->sweep > 0 ? figures->count - 1 : 0];
    return p31_curve_arc(&frame, fabs(arc->circle.radius), arc->contacts[0], end, arc->circle.radius > 0);
}

static bool check_length(p31_view *view, const candidate *arc) {
    return p31_check_arc_length(view, arc->sweep * fabs(arc->circle.radius));
}

static bool read_pair(p31_view *view, p31_entity entnm1, p31_entity entnm2, unsigned types,
                      p31_figures *figures) {
    return p31_figures_add(view, figures, "ENTNM1", entnm1, types) &&
           p31_figures_add(view, figures, "ENTNM2", entnm2, types);
}

static bool check_has_plane(p31_view *view, const p31_figures *figures, int error) {
    return !figures->in_a_line ||
           p31_raise(view, error, "the entities are in one line, so they fix no plane");
}

static bool list_of_radius(p31_view *view, p31_figures *figures, double rad, candidates *list) {
    if (!p31_check_length(view, "RAD", rad) || !p31_figures_flatten(view, figures) ||
        !p31_figures_check_not_parallel(view, figures, 118) || !check_has_plane(view, figures, 106))
        return false;
    p31_cycle circles[MAX_CANDIDATES];
    *list = with_contacts(figures, circles, p31_circles_touching_two(figures->cycles, rad, circles));
    return list->count > 0 ||
           p31_raise(view, 121, "no circle of radius %s touches ENTNM1 and ENTNM2 and runs the way of both",
                     P31_SHOW(rad));
}

/* ---- Fillets ---- */

static bool touches_within_ends(const p31_figures *figures, const candidate *arc) {
    p31_vec3 from = arc->contacts[0], to = arc->contacts[1];
    return p31_figure_holds(&figures->at[0], &from) && p31_figure_holds(&figures->at[1], &to);
}

static bool is_better_fillet(const p31_figures *figures, const candidate *arc, const candidate *best) {
    if (fabs(arc->sweep - best->sweep) > P31_ZERO_VALUE)
        return arc->sweep < best->sweep;
    const p31_curve *first = figures->at[0].curve;
    return fabs(p31_length_up_to(first, arc->contacts[0])) < fabs(p31_length_up_to(first, best->contacts[0]));
}

/* The best fillet, or NULL; with `within_ends`, the best of those that touch no extension. */
static const candidate *best_fillet(const p31_figures *figures, const candidates *list, bool within_ends) {
    const candidate *best = NULL;
    for (const candidate *arc = list->at; arc < list->at + list->count; arc++) {
        if (arc->sweep > P31_PI + P31_ZERO_VALUE || (within_ends && !touches_within_ends(figures, arc)))
            continue;
        if (!best || is_better_fillet(figures, arc, best))
            best = arc;
    }
    return best;
}

static bool spares_operands(const p31_figures *figures, const candidate *arc) {
    p31_vec2 lengths = p31_figures_trimmed_lengths(figures, arc->contacts);
    return p31_figure_can_have_length(&figures->at[0], lengths.x) &&
           p31_figure_can_have_length(&figures->at[1], lengths.y);
}

static p31_curve fillet_of(const p31_figures *figures, const candidate *arc) {
    const p31_curve *first = figures->at[0].curve;
    return arc_of(figures, arc, first->kind == P31_CURVE_CIRCLE ? &first->frame : &figures->plane);
}

p31_entity p31_arc_fillet_2_ent(p31_view *view, p31_entity entnm1, p31_entity entnm2, double rad,
                                p31_storage kfix) {
    p31_figures figures = {0};
    candidates list;
    if (!p31_enter_storing(view, P31_FN_ARC_FILLET_2_ENT, kfix) ||
        !read_pair(view, entnm1, entnm2, P31_BASIC, &figures) || !list_of_radius(view, &figures, rad, &list))
        return 0;
    const candidate *best = best_fillet(&figures, &list, false);
    if (!best)
        return p31_raise(view, 127, "the fillet would be more than a half circle");
    /* A line that starts inside a circle has its flattest fillet behind its start, where nobody wants it. */
    if (!spares_operands(&figures, best)) {
        const candidate *inner = best_fillet(&figures, &list, true);
        best = inner ? inner : best;
    }
    p31_curve fillet = fillet_of(&figures, best);
    return check_length(view, best) ? p31_create_joining(view, &figures, &fillet, kfix) : 0;
}

/* Moves each end that is within EPS of an end of its operand there, and the circle with it. */
static candidate snapped(const p31_figures *figures, const candidate *exact) {
    candidate arc = *exact;
    p31_figure_holds(&figures->at[0], &arc.contacts[0]);
    p31_figure_holds(&figures->at[1], &arc.contacts[1]);
    if (!p31_v3_coincide(arc.contacts[0], exact->contacts[0]) ||
        !p31_v3_coincide(arc.contacts[1], exact->contacts[1])) {
        arc.circle = p31_circle_through(p31_frame_local2(&figures->plane, arc.contacts[0]),
                                        p31_frame_local2(&figures->plane, arc.contacts[1]),
                                        fabs(exact->circle.radius), exact->circle.at);
        arc.circle.radius = copysign(arc.circle.radius, exact->circle.radius);
    }
    arc.sweep = sweep_between(&figures->plane, &arc.circle, arc.contacts[0], arc.contacts[1]);
    return arc;
}

p31_entity p31_arc_tangential_2_ent(p31_view *view, p31_entity entnm1, p31_entity entnm2, double rad,
                                    p31_storage kfix) {
    p31_figures figures = {0};
    candidates list;
    if (!p31_enter_storing(view, P31_FN_ARC_TANGENTIAL_2_ENT, kfix) ||
        !read_pair(view, entnm1, entnm2, P31_BASIC, &figures) || !list_of_radius(view, &figures, rad, &list))
        return 0;
    const candidate *best = best_fillet(&figures, &list, true);
    if (!best)
        return p31_raise(
            view, 110,
            "no arc of radius %s and of a half circle at most touches ENTNM1 and ENTNM2 between their ends",
            P31_SHOW(rad));
    candidate arc = snapped(&figures, best);
    /* Ends that are moved past each other would make the arc go the long way round. */
    if (arc.sweep > best->sweep + P31_PI)
        arc.sweep = 0;
    return check_length(view, best) && check_length(view, &arc)
               ? p31_create_curve(view, fillet_of(&figures, &arc), kfix)
               : 0;
}

/* ---- Arcs that the caller chooses by their sides ---- */

static bool is_on_sides(const p31_figures *figures, const candidate *arc, const bool inside[],
                        bool surrounding_is_in) {
    for (size_t i = 0; i < figures->count; i++) {
        const p31_cycle *figure = &figures->cycles[i];
        if (figure->is_line || figure->radius == 0)
            continue;
        double ratio = arc->circle.radius / figure->radius;
        if ((ratio > 0 && (ratio < 1 || surrounding_is_in)) != inside[i])
            return false;
    }
    return true;
}

/* The candidates on the sides asked for. One that surrounds a circle counts as outside it, and if that leaves
 * none, as inside: it touches from within. */
static candidates on_sides(const p31_figures *figures, const candidates *list, const bool inside[]) {
    candidates kept = {.count = 0};
    for (int pass = 0; pass < 2 && kept.count == 0; pass++)
        for (size_t i = 0; i < list->count; i++)
            if (is_on_sides(figures, &list->at[i], inside, pass == 1))
                kept.at[kept.count++] = list->at[i];
    return kept;
}

p31_entity p31_arc_rad_2_ent(p31_view *view, double rad, p31_entity entnm1, p31_entity entnm2, bool in1,
                             bool in2, bool minlen, p31_storage kfix) {
    p31_figures figures = {0};
    candidates list;
    if (!p31_enter_storing(view, P31_FN_ARC_RAD_2_ENT, kfix) ||
        !read_pair(view, entnm1, entnm2, P31_BASIC | P31_PNT, &figures))
        return 0;
    if (!figures.at[0].curve && !figures.at[1].curve)
        return p31_raise(view, 127, "ENTNM1 and ENTNM2 are both points; ARC_RAD_3_PNT makes such arcs");
    if (!list_of_radius(view, &figures, rad, &list))
        return 0;

    const bool inside[P31_MAX_FIGURES] = {in1, in2};
    list = on_sides(&figures, &list, inside);
    const candidate *best = NULL;
    for (const candidate *arc = list.at; arc < list.at + list.count; arc++)
        if (!best || (minlen ? best->sweep - arc->sweep : arc->sweep - best->sweep) > P31_ZERO_VALUE)
            best = arc;
    if (!best)
        return p31_raise(view, 127,
                         "no touching circle of radius %s is on the sides that IN1 and IN2 ask for",
                         P31_SHOW(rad));
    return check_length(view, best) ? p31_create_curve(view, arc_of(&figures, best, &figures.plane), kfix)
                                    : 0;
}

static bool passes_second(const p31_figures *figures, const candidate *arc) {
    return arc->sweep == 0 || p31_v3_coincide(arc->contacts[1], arc->contacts[2]) ||
           sweep_between(&figures->plane, &arc->circle, arc->contacts[0], arc->contacts[1]) <= arc->sweep;
}

p31_entity p31_arc_3_ent(p31_view *view, p31_entity entnm1, p31_entity entnm2, p31_entity entnm3, bool in1,
                         bool in2, bool in3, p31_storage kfix) {
    p31_figures figures = {0};
    if (!p31_enter_storing(view, P31_FN_ARC_3_ENT, kfix) ||
        !read_pair(view, entnm1, entnm2, P31_BASIC | P31_PNT, &figures) ||
        !p31_figures_add(view, &figures, "ENTNM3", entnm3, P31_BASIC | P31_PNT) ||
        !p31_figures_flatten(view, &figures))
        return 0;
    bool all_points = !figures.at[0].curve && !figures.at[1].curve && !figures.at[2].curve;
    if (!check_has_plane(view, &figures, all_points ? 127 : 106))
        return 0;

    p31_cycle circles[2];
    candidates list = with_contacts(&figures, circles, p31_circles_touching_three(figures.cycles, circles));
    if (list.count == 0)
        return p31_figures_check_not_parallel(view, &figures, 118)
                   ? p31_raise(view, 127, "no circle touches the three entities and runs the way of each")
                   : 0;

    /* Two solutions meet the entities in opposite orders, so one remains at most. */
    const bool inside[] = {in1, in2, in3};
    candidates ordered = {.count = 0};
    for (size_t i = 0; i < list.count; i++)
        if (passes_second(&figures, &list.at[i]))
            ordered.at[ordered.count++] = list.at[i];
    list = on_sides(&figures, &ordered, inside);
    if (list.count > 0) {
        const candidate *arc = list.at;
        if (!p31_check_computed_radius(view, fabs(arc->circle.radius)) ||
            (arc->sweep > 0 && !check_length(view, arc)))
            return 0;
        return p31_create_curve(view, arc_of(&figures, arc, &figures.plane), kfix);
    }
    return p31_raise(view, 127,
                     "no circle touches the entities in this order, on the sides that IN1 to IN3 ask for");
}
