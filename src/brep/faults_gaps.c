/* Vertices lie on their curves, and edges on their surfaces. */
#include "brep/faults_check.h"

/* Adds to the vertex's one fault. `seen` has, for each vertex, the index of that fault plus 1. */
static void add_vertex_gap(p31_brep_check *check, size_t *seen, uint32_t edge, uint32_t vertex, double gap) {
    p31_diagnosis *diagnosis = check->diagnosis;
    p31_body_fault fault = p31_fault_at(P31_FAULT_VERTEX_OFF, check->brep->vertices[vertex], gap);
    fault.vertex = vertex;
    fault.edge = edge;
    if (seen[vertex] == 0) {
        p31_diagnosis_add(diagnosis, &fault);
        seen[vertex] = diagnosis->failed ? 0 : diagnosis->faults.count;
        return;
    }
    p31_body_fault *known = &diagnosis->faults.items[seen[vertex] - 1];
    fault.count = ++known->count;
    if (gap > known->size)
        *known = fault;
}

static double end_gap(const p31_brep *brep, const p31_brep_edge *edge, bool end) {
    const double t = end ? edge->path.curve.end : edge->path.curve.start;
    return p31_v3_distance(brep->vertices[end ? edge->end : edge->start],
                           p31_path_point(&edge->path, t, NULL, NULL));
}

/* Chords do for a length, but near the limit, where the exact one decides. */
static double length_of(const p31_brep_check *check, uint32_t index) {
    const p31_divided_edge *divided = &check->divided[index];
    const p31_path *path = &check->brep->edges[index].path;
    double length = 0;
    for (uint32_t i = 1; i < divided->count; i++)
        length += p31_v3_distance(divided->points[i - 1], divided->points[i]);
    return !path->spline || length < 2 * check->limits->edge ? p31_path_length(path) : length;
}

void p31_check_edges(p31_brep_check *check) {
    const p31_brep *brep = check->brep;
    size_t *seen = P31_NEW_ARRAY(&check->arena, size_t, brep->vertex_count);
    check->diagnosis->failed |= !seen;
    for (uint32_t i = 0; seen && i < brep->edge_count; i++) {
        const p31_brep_edge *edge = &brep->edges[i];
        p31_checked_edge *checked = &check->edges[i];
        const double first = end_gap(brep, edge, false), last = end_gap(brep, edge, true);
        if (first > check->limits->gap)
            add_vertex_gap(check, seen, i, edge->start, first);
        if (last > check->limits->gap && (edge->end != edge->start || first <= check->limits->gap))
            add_vertex_gap(check, seen, i, edge->end, last);
        checked->end_gap = fmax(first, last);
        checked->length = length_of(check, i);
        if (checked->length < check->limits->edge && checked->end_gap <= check->limits->gap) {
            p31_body_fault fault = p31_fault_at(P31_FAULT_EDGE_TINY, p31_edge_middle(edge), checked->length);
            fault.edge = i;
            p31_diagnosis_add(check->diagnosis, &fault);
        }
    }
}

double p31_loop_length(const p31_brep_check *check, uint32_t loop) {
    const p31_brep_loop *l = &check->brep->loops[loop];
    double length = 0;
    for (uint32_t i = 0; i < l->use_count; i++)
        length += check->edges[check->brep->uses[l->first_use + i].edge].length;
    return length;
}

/* ---- Edges on surfaces ---- */

typedef struct farthest {
    double gap;
    p31_vec3 point;
} farthest;

/* `gap` came from a search that started nearby and may have stuck, so a wide one is sought afresh. */
static void consider(farthest *worst, const p31_brep_check *check, p31_chart *chart, p31_vec3 point,
                     double gap) {
    if (!(gap > worst->gap))
        return;
    if (gap > check->limits->gap) {
        double afresh;
        p31_surface_find(&chart->finder, point, NULL, &afresh);
        gap = fmin(gap, afresh);
    }
    if (gap > worst->gap)
        *worst = (farthest){gap, point};
}

/* Of the use that has these corners. A vertex that is off its curve is a fault of its own, and is left out.
 */
static farthest farthest_of_use(const p31_brep_check *check, p31_chart *chart,
                                const p31_chart_corner *corners, uint32_t count) {
    const uint32_t index = check->brep->uses[corners->use].edge;
    const p31_brep_edge *edge = &check->brep->edges[index];
    const p31_divided_edge *divided = &check->divided[index];
    const bool ends_hold = check->edges[index].end_gap <= check->limits->gap;
    farthest worst = {0};
    for (uint32_t i = 0; i < count; i++)
        if (ends_hold || (corners[i].sample > 0 && corners[i].sample + 1 < divided->count))
            consider(&worst, check, chart, divided->points[corners[i].sample], corners[i].gap);
    const bool straight = !edge->path.spline && edge->path.curve.kind == P31_CURVE_LINE;
    if (divided->count <= 2 && !(ends_hold && straight && chart->face->surface.kind == P31_SURFACE_PLANE)) {
        const p31_vec2 near = p31_v2_scale(p31_v2_add(corners[0].uv, corners[count - 1].uv), 0.5);
        const p31_vec3 middle = p31_edge_middle(edge);
        double gap;
        p31_surface_find(&chart->finder, middle, &near, &gap);
        consider(&worst, check, chart, middle, gap);
    }
    return worst;
}

/* The one vertex that is all of a loop. */
static double check_lone_vertex(p31_brep_check *check, p31_chart *chart, uint32_t face, uint32_t loop) {
    const uint32_t vertex = check->brep->loops[loop].vertex;
    if (vertex >= check->brep->vertex_count)
        return 0;
    p31_body_fault fault = p31_fault_at(P31_FAULT_VERTEX_OFF, check->brep->vertices[vertex], 0);
    p31_surface_find(&chart->finder, fault.place, NULL, &fault.size);
    fault.face = face;
    fault.vertex = vertex;
    fault.variant = true;
    if (fault.size > check->limits->gap)
        p31_check_add(check, fault);
    return fault.size;
}

double p31_check_face_gaps(p31_brep_check *check, p31_chart *chart, uint32_t face) {
    p31_body_fault fault = p31_fault_at(P31_FAULT_EDGE_OFF, p31_v3(0, 0, 0), 0);
    uint32_t count = 0;
    double widest = 0;
    for (const p31_chart_loop *loop = chart->loops; loop < chart->loops + chart->loop_count; loop++) {
        if (check->brep->loops[loop->loop].use_count == 0)
            widest = fmax(widest, check_lone_vertex(check, chart, face, loop->loop));
        for (uint32_t first = 0, end = 0; first < loop->count; first = end) {
            while (end < loop->count && loop->corners[end].use == loop->corners[first].use)
                end++;
            const uint32_t edge = check->brep->uses[loop->corners[first].use].edge;
            const farthest worst = farthest_of_use(check, chart, loop->corners + first, end - first);
            const double ends = check->edges[edge].end_gap;
            widest = fmax(widest, fmax(worst.gap, ends));
            /* A curve that has left its vertices has left its faces by the same cause. */
            if (worst.gap <= check->limits->gap || (ends > check->limits->gap && worst.gap <= 2 * ends))
                continue;
            count++;
            if (worst.gap > fault.size) {
                fault = p31_fault_at(P31_FAULT_EDGE_OFF, worst.point, worst.gap);
                fault.edge = edge;
            }
        }
    }
    fault.face = face;
    fault.count = count;
    if (count > 0)
        p31_check_add(check, fault);
    return widest;
}
