/* A move must take centroid to centroid, and two landmarks to two like ones. Each such move is tried on all
 * faces and edges. */
#include "brep/likeness.h"

#include "base/error.h"

#define SAME_SHARE 1e-6
/* Of the size: a landmark that is shorter fixes no direction well enough. */
#define CLEAR_SHARE 1e-2

typedef struct p31_face_print {
    const p31_surface *surface;
    p31_vec3 centroid;
    double area;
} face_print;

typedef struct p31_edge_print {
    const p31_path *path;
    p31_box box;
} edge_print;

/* A vector that moves with the solid: from its centroid to a place, or along an axis. */
typedef struct p31_landmark {
    p31_vec3 vector;
    double area; /* of its face; 0 for one of an edge, whose vertices may stand anywhere on a closed curve */
} landmark;

static bool has_axis(const p31_surface *surface) {
    return surface->kind <= P31_SURFACE_TORUS && surface->kind != P31_SURFACE_SPHERE;
}

static p31_status print_faces(p31_likeness *of, p31_arena *arena, p31_error *error) {
    const p31_brep *brep = of->brep;
    face_print *faces = P31_NEW_ARRAY(arena, face_print, brep->face_count);
    const p31_arena_mark start = p31_arena_save(arena);
    const p31_vec3 origin = p31_brep_origin(brep);
    const p31_divided_edge *edges = p31_brep_divide(arena, brep, INFINITY, P31_MASS_ANGLE);
    p31_moments *sums = P31_NEW_ARRAY(arena, p31_moments, brep->shell_count);
    p31_status status = faces && edges && sums ? P31_OK : p31_fail_memory(error);
    for (size_t i = 0; status == P31_OK && i < brep->shell_count; i++) {
        const p31_brep_shell *shell = &brep->shells[i];
        for (uint32_t k = shell->first_face; status == P31_OK && k < shell->first_face + shell->face_count;
             k++) {
            p31_moments own;
            status = p31_face_moments(&own, arena, brep, k, edges, origin, error);
            p31_moments_add(&sums[i], &own, 1);
            faces[k] = (face_print){&brep->faces[k].surface,
                                    p31_v3_add_scaled(origin, own.of_area, own.area > 0 ? 1 / own.area : 0),
                                    own.area};
        }
    }
    if (status == P31_OK)
        of->mass = p31_shells_mass(brep, sums, origin);
    of->faces = faces;
    p31_arena_rewind(arena, start);
    return status;
}

static bool print_edges(p31_likeness *of, p31_arena *arena) {
    const p31_brep *brep = of->brep;
    edge_print *edges = P31_NEW_ARRAY(arena, edge_print, brep->edge_count);
    uint32_t *first_face = P31_NEW_ARRAY(arena, uint32_t, brep->edge_count); /* plus 1 */
    if (!edges || !first_face)
        return false;
    for (uint32_t i = 0; i < brep->face_count; i++) {
        const p31_brep_loop *loops = brep->loops + brep->faces[i].first_loop;
        for (const p31_brep_loop *loop = loops; loop != loops + brep->faces[i].loop_count; loop++)
            for (uint32_t k = 0; k < loop->use_count; k++) {
                const uint32_t edge = brep->uses[loop->first_use + k].edge;
                const p31_path *path = &brep->edges[edge].path;
                if (first_face[edge] == 0)
                    first_face[edge] = i + 1;
                else if (first_face[edge] != i + 1 && of->edge_count < brep->edge_count)
                    edges[of->edge_count++] = (edge_print){path, p31_path_box(path, NULL)};
            }
    }
    of->edges = edges;
    return true;
}

static bool find_marks(p31_likeness *of, p31_arena *arena) {
    landmark *marks = P31_NEW_ARRAY(arena, landmark, 3 * of->brep->face_count + 2 * of->edge_count),
             *next = marks;
    if (!marks)
        return false;
    const p31_vec3 centroid = of->mass.centroid;
    for (const face_print *face = of->faces; face != of->faces + of->brep->face_count; face++) {
        *next++ = (landmark){p31_v3_sub(face->centroid, centroid), face->area};
        for (int sense = -1; has_axis(face->surface) && sense <= 1; sense += 2)
            *next++ = (landmark){p31_v3_scale(face->surface->frame.z, sense * of->size), face->area};
    }
    for (size_t i = 0; i < of->edge_count; i++) {
        const p31_path *path = of->edges[i].path;
        const p31_curve *curve = &path->curve;
        for (int sense = -1; sense <= 1; sense += 2)
            if (path->spline || !p31_curve_is_periodic(curve))
                (next++)->vector = p31_v3_sub(
                    p31_path_point(path, sense < 0 ? curve->start : curve->end, NULL, NULL), centroid);
            else if (curve->a != curve->b)
                (next++)->vector =
                    p31_v3_scale(curve->a > curve->b ? curve->frame.x : curve->frame.y, sense * of->size);
    }
    of->marks = marks;
    of->mark_count = (size_t)(next - marks);
    return true;
}

p31_status p31_likeness_make(p31_likeness *likeness, p31_arena *arena, const p31_brep *brep,
                             p31_error *error) {
    *likeness = (p31_likeness){.brep = brep};
    const p31_status status = print_faces(likeness, arena, error);
    if (status != P31_OK)
        return status;
    likeness->size = sqrt(likeness->mass.area);
    likeness->tolerance = SAME_SHARE / 2 * likeness->size + brep->tolerance;
    return print_edges(likeness, arena) && find_marks(likeness, arena) ? P31_OK : p31_fail_memory(error);
}

/* ---- Trying a move ---- */

typedef struct trial {
    const p31_likeness *from, *to;
    double gap;
    p31_transform move;
} trial;

static bool is_near(const trial *t, double a, double b) {
    return fabs(a - b) <= t->gap;
}

static bool is_near_area(const trial *t, double a, double b) {
    return fabs(a - b) <= 4 * t->gap * t->from->size;
}

static bool surfaces_agree(const trial *t, const p31_surface *a, const p31_surface *b) {
    if (a->kind != b->kind)
        return false;
    const p31_vec3 tilt = p31_v3_cross(p31_transform_direction(&t->move, a->frame.z), b->frame.z);
    if (has_axis(a) && p31_v3_length(tilt) * t->from->size > t->gap)
        return false;
    if (a->kind == P31_SURFACE_CYLINDER || a->kind == P31_SURFACE_SPHERE)
        return is_near(t, a->a, b->a);
    return a->kind != P31_SURFACE_TORUS || (is_near(t, a->a, b->a) && is_near(t, a->b, b->b));
}

/* Copies mostly keep their order, so each search starts at the same index. */
static bool face_arrives(const trial *t, size_t index) {
    const face_print *face = &t->from->faces[index];
    const p31_vec3 centroid = p31_transform_point(&t->move, face->centroid);
    for (size_t i = 0, count = t->to->brep->face_count; i < count; i++) {
        const face_print *other = &t->to->faces[(index + i) % count];
        if (is_near_area(t, face->area, other->area) &&
            p31_v3_distance(centroid, other->centroid) <= t->gap &&
            surfaces_agree(t, face->surface, other->surface))
            return true;
    }
    return false;
}

static bool edge_point_arrives(const trial *t, size_t index, double share) {
    const p31_path *path = t->from->edges[index].path;
    const p31_vec3 point = p31_transform_point(
        &t->move,
        p31_path_point(path, path->curve.start + share * (path->curve.end - path->curve.start), NULL, NULL));
    for (size_t i = 0, count = t->to->edge_count; i < count; i++) {
        const edge_print *other = &t->to->edges[(index + i) % count];
        if (p31_box_overlaps(&other->box, &(p31_box){point, point}, t->gap) &&
            p31_v3_distance(point, p31_path_point(other->path, p31_path_closest(other->path, point), NULL,
                                                  NULL)) <= t->gap)
            return true;
    }
    return false;
}

/* Tries the move that takes the axes of one frame to those of the other. */
static bool fits(trial *t, p31_frame from, p31_frame to) {
    static const double shares[] = {0.11, 0.43, 0.83};
    from.origin = t->from->mass.centroid;
    to.origin = t->to->mass.centroid;
    const p31_transform in = p31_transform_to_frame(&from), out = p31_transform_from_frame(&to);
    t->move = p31_transform_then(&in, &out);
    for (size_t i = 0; i < t->from->brep->face_count; i++)
        if (!face_arrives(t, i))
            return false;
    for (size_t i = 0; i < t->from->edge_count; i++)
        for (size_t k = 0; k < P31_COUNT(shares); k++)
            if (!edge_point_arrives(t, i, shares[k]))
                return false;
    return true;
}

/* ---- Finding moves to try ---- */

/* The landmark that reaches farthest from `axis`, a unit vector or zero. Those of faces go first. */
static const landmark *clearest(const p31_likeness *of, p31_vec3 axis) {
    const landmark *best = NULL;
    double farthest = CLEAR_SHARE * of->size;
    for (const landmark *mark = of->marks; mark != of->marks + of->mark_count; mark++) {
        if (best && best->area > 0 && mark->area == 0)
            break;
        const double reach = p31_v3_length(p31_v3_reject(mark->vector, axis));
        if (reach > farthest) {
            best = mark;
            farthest = reach;
        }
    }
    return best;
}

static bool marks_agree(const trial *t, const landmark *a, const landmark *b) {
    return is_near_area(t, a->area, b->area) &&
           is_near(t, p31_v3_length(a->vector), p31_v3_length(b->vector));
}

static p31_frame frame_of(const landmark *first, const landmark *second) {
    const p31_vec3 zero = {0};
    return p31_frame_from_zx(zero, first->vector, second ? second->vector : zero);
}

/* Without a `second` landmark, the solid is round about the first. */
static bool fits_about(trial *t, const landmark *first, const landmark *second, const landmark *image) {
    const p31_frame from = frame_of(first, second);
    if (!second)
        return fits(t, from, frame_of(image, NULL));
    const p31_vec3 axis = p31_v3_unit(image->vector);
    for (const landmark *mark = t->to->marks; mark != t->to->marks + t->to->mark_count; mark++)
        if (marks_agree(t, second, mark) &&
            is_near(t, p31_v3_dot(second->vector, from.z), p31_v3_dot(mark->vector, axis)) &&
            fits(t, from, frame_of(image, mark)))
            return true;
    return false;
}

bool p31_likeness_find_move(p31_transform *move, const p31_likeness *from, const p31_likeness *to) {
    trial t = {from, to, .gap = from->tolerance + to->tolerance};
    if (from->brep->face_count != to->brep->face_count || !is_near_area(&t, from->mass.area, to->mass.area) ||
        !(fabs(from->mass.volume - to->mass.volume) <= t.gap * from->mass.area))
        return false;
    bool found = fits(&t, p31_frame_identity(), p31_frame_identity());
    const landmark *first = found ? NULL : clearest(from, p31_v3(0, 0, 0));
    const landmark *second = first ? clearest(from, p31_v3_unit(first->vector)) : NULL;
    for (size_t i = 0; first && !found && i < to->mark_count; i++)
        found = marks_agree(&t, first, &to->marks[i]) && fits_about(&t, first, second, &to->marks[i]);
    *move = t.move;
    return found;
}
