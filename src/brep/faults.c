/* Each face is charted once, for its checks and for its measures. */
#include "base/error.h"
#include "brep/faults_check.h"
#include "brep/faults_voids.h"
#include "brep/mass.h"
#include "brep/mesh.h"

/* Tolerances, as shares of the size of the body. */
#define CHORD_SHARE 2e-3
#define FINE_SHARE 1e-6
#define VOID_SHARE 1e-3

/* Where edges are this many times the limit off their face, how its loops lie on it has no meaning. */
enum { ASTRAY = 10 };

static p31_vec3 middle_of_loops(const p31_brep *brep, uint32_t first_face, uint32_t face_count) {
    p31_box box = p31_box_empty();
    for (const p31_brep_face *face = brep->faces + first_face; face_count-- > 0; face++)
        for (uint32_t i = 0; i < face->loop_count; i++) {
            const p31_brep_loop *loop = &brep->loops[face->first_loop + i];
            if (loop->use_count == 0 && loop->vertex < brep->vertex_count)
                p31_box_add_point(&box, brep->vertices[loop->vertex]);
            for (uint32_t j = 0; j < loop->use_count; j++)
                p31_box_add_point(&box,
                                  brep->vertices[brep->edges[brep->uses[loop->first_use + j].edge].start]);
        }
    return p31_box_is_empty(&box) ? p31_v3(0, 0, 0) : p31_v3_lerp(box.min, box.max, 0.5);
}

static void check_width(p31_brep_check *check, uint32_t face, const p31_moments *moments, p31_vec3 origin) {
    const p31_brep_face *own = &check->brep->faces[face];
    double length = 0;
    for (uint32_t i = 0; i < own->loop_count; i++)
        length += p31_loop_length(check, own->first_loop + i);
    /* The short side of the rectangle that has this area and this length round it. */
    const double area = moments->area, quarter = length / 4;
    const double width =
        area < quarter * quarter ? area / (quarter + sqrt(quarter * quarter - area)) : sqrt(area);
    if (!(width < check->limits->width * (1 - 1e-6)) || length == 0)
        return;
    p31_body_fault fault =
        p31_fault_at(P31_FAULT_FACE_SLIVER, middle_of_loops(check->brep, face, 1), fmax(width, 0));
    if (width > check->limits->width / 100)
        fault.place = p31_v3_add_scaled(origin, moments->of_area, 1 / area);
    fault.face = face;
    p31_check_add(check, fault);
}

/* Adds the face to `sum`, and returns whether its share of the volume can be trusted. */
static bool check_face(p31_brep_check *check, uint32_t face, p31_moments *sum, p31_vec3 origin) {
    p31_diagnosis *diagnosis = check->diagnosis;
    bool sound = p31_check_loops(check, face);
    p31_chart chart;
    if (p31_chart_make(&chart, &check->scratch, check->brep, face, check->divided, NULL) == P31_OK) {
        const p31_moments moments = p31_chart_moments(&chart, origin);
        p31_moments_add(sum, &moments, 1);
        check->volumes[face] = moments.volume;
        const double gap = p31_check_face_gaps(check, &chart, face);
        sound &= gap <= ASTRAY * check->limits->gap;
        const size_t before = diagnosis->faults.count;
        if (sound)
            p31_check_bounds(check, &chart, face, gap);
        sound &= diagnosis->faults.count == before;
        if (sound)
            check_width(check, face, &moments, origin);
        p31_chart_widen_box(&diagnosis->box, &chart, NULL);
    } else {
        diagnosis->failed = true;
    }
    p31_chart_free(&chart);
    p31_arena_reset(&check->scratch);
    return sound;
}

/* A face that has lost a rim leaves its shell open, and that says it better. */
static void drop_unbounded(p31_diagnosis *diagnosis, size_t first) {
    bool open = false;
    for (size_t i = first; i < diagnosis->faults.count; i++)
        open |= diagnosis->faults.items[i].kind == P31_FAULT_EDGE_FREE;
    size_t kept = first;
    for (size_t i = first; i < diagnosis->faults.count; i++)
        if (!open || diagnosis->faults.items[i].kind != P31_FAULT_FACE_UNBOUNDED)
            diagnosis->faults.items[kept++] = diagnosis->faults.items[i];
    diagnosis->faults.count = kept;
}

/* Returns whether the shell closes and its faces agree, so that it has an inside. */
static bool check_shell(p31_brep_check *check, p31_closure closure, p31_moments *sum, p31_vec3 origin) {
    const p31_brep_shell *shell = &check->brep->shells[check->shell];
    const size_t first = check->diagnosis->faults.count;
    const bool closed = closure != P31_CLOSURE_NONE && shell->role != P31_SHELL_OPEN;
    bool sound = closed;
    p31_check_tally(check, NULL);
    for (uint32_t i = 0; i < shell->face_count && !check->diagnosis->failed; i++)
        sound &= check_face(check, shell->first_face + i, sum, origin);
    sound &= p31_check_pairs(check, closed || closure == P31_CLOSURE_ALL);
    drop_unbounded(check->diagnosis, first);
    p31_body_fault fault;
    if (closed && (!isfinite(sum->volume) || !isfinite(sum->area))) {
        fault = p31_fault_at(P31_FAULT_UNCHECKED, origin, 0);
        fault.variant = true;
        fault.reason = "its volume could not be computed";
        p31_check_add(check, fault);
        return false;
    }
    if (!sound || !p31_volume_judge(&fault, sum->volume, sum->area, origin, check->limits))
        return sound;
    fault.place = middle_of_loops(check->brep, shell->first_face, shell->face_count);
    if (fault.kind == P31_FAULT_INSIDE_OUT && shell->role == P31_SHELL_VOID) {
        fault.kind = P31_FAULT_VOID_REVERSED;
        fault.size = -fault.size;
    }
    p31_check_add(check, fault);
    return fault.kind != P31_FAULT_SHELL_FLAT;
}

static void add_unchecked_void(p31_brep_check *check, const char *reason) {
    const p31_brep_shell *shell = &check->brep->shells[check->shell];
    p31_body_fault fault = p31_fault_at(
        P31_FAULT_UNCHECKED, middle_of_loops(check->brep, shell->first_face, shell->face_count), 0);
    fault.variant = true;
    fault.reason = reason;
    p31_check_add(check, fault);
}

/* `outers` is as p31_nested_shells has it. A shell that lacks triangles is taken out of it, with its voids.
 */
static void check_voids(p31_brep_check *check, uint32_t *outers, double tolerance) {
    const p31_brep *brep = check->brep;
    p31_brep_mesh meshed;
    const p31_status status = p31_brep_mesh_make(&meshed, &check->scratch, brep, tolerance, NULL);
    uint32_t *shells =
        P31_NEW_ARRAY(&check->scratch, uint32_t, status == P31_OK ? meshed.mesh.triangle_count : 0);
    if (status == P31_E_MEMORY || !shells) {
        check->diagnosis->failed = true;
        return;
    }
    for (check->shell = 0; check->shell < brep->shell_count; check->shell++) {
        const p31_brep_shell *shell = &brep->shells[check->shell];
        uint32_t *outer = &outers[check->shell];
        bool lacking = status != P31_OK || (*outer != P31_NO_PIECE && outers[*outer] == P31_NO_PIECE);
        for (uint32_t i = 0; status == P31_OK && i < shell->face_count; i++) {
            const p31_meshed_face *face = &meshed.faces[shell->first_face + i];
            lacking |= face->failure != NULL;
            for (uint32_t j = 0; j < face->triangle_count; j++)
                shells[face->first_triangle + j] = check->shell;
        }
        if (lacking && *outer != P31_NO_PIECE && *outer != check->shell)
            add_unchecked_void(check,
                               "whether this void lies inside is not known, as a face could not be meshed");
        *outer = lacking ? P31_NO_PIECE : *outer;
    }
    if (status == P31_OK)
        p31_check_voids(check->diagnosis, &check->scratch,
                        &(p31_nested_shells){&meshed.mesh, shells, outers, brep->shell_count,
                                             2 * tolerance + check->limits->gap});
}

static bool check_shells(p31_brep_check *check, p31_closure closure) {
    const p31_brep *brep = check->brep;
    const p31_vec3 origin = p31_brep_origin(brep);
    p31_moments *sums = P31_NEW_ARRAY(&check->arena, p31_moments, brep->shell_count);
    uint32_t *outers = P31_NEW_ARRAY(&check->arena, uint32_t, brep->shell_count), outer = P31_NO_PIECE;
    if (!sums || !outers)
        return false;
    bool hollow = false;
    for (check->shell = 0; check->shell < brep->shell_count; check->shell++) {
        const bool sound = check_shell(check, closure, &sums[check->shell], origin);
        const p31_shell_role role = brep->shells[check->shell].role;
        if (role == P31_SHELL_OUTER)
            outer = sound ? check->shell : P31_NO_PIECE;
        outers[check->shell] = sound ? outer : P31_NO_PIECE;
        hollow |= role == P31_SHELL_VOID && outers[check->shell] != P31_NO_PIECE;
    }
    check->diagnosis->mass = p31_shells_mass(brep, sums, origin);
    check->diagnosis->mass.solid_count += check->further_lumps;
    if (hollow && !check->diagnosis->failed)
        check_voids(check, outers, VOID_SHARE * p31_box_diagonal(&check->diagnosis->box));
    return true;
}

p31_status p31_brep_diagnose(p31_diagnosis *diagnosis, const p31_brep *brep, p31_closure closure,
                             const p31_fault_limits *limits, p31_error *error) {
    diagnosis->box = p31_brep_edges_box(brep, NULL);
    const double size = p31_box_diagonal(&diagnosis->box);
    p31_brep_check check = {brep, limits, diagnosis,
                            .fine_tolerance = fmax(limits->gap / 10, FINE_SHARE * size)};
    check.divided =
        p31_brep_divide(&check.arena, brep, fmax(limits->gap, CHORD_SHARE * size), P31_MASS_ANGLE);
    check.edges = P31_NEW_ARRAY(&check.arena, p31_checked_edge, brep->edge_count);
    check.torn_vertices = P31_NEW_ARRAY(&check.arena, bool, brep->vertex_count);
    check.reversed_loops = P31_NEW_ARRAY(&check.arena, bool, brep->loop_count);
    check.volumes = P31_NEW_ARRAY(&check.arena, double, brep->face_count);
    check.camps = p31_camps_make(&check.arena, brep->face_count);
    bool ok = check.divided && check.edges && check.torn_vertices && check.reversed_loops && check.camps &&
              check.volumes;
    if (ok) {
        p31_check_edges(&check);
        ok = check_shells(&check, closure);
    }
    p31_arena_free(&check.scratch);
    p31_arena_free(&check.arena);
    return ok && !diagnosis->failed ? P31_OK : p31_fail_memory(error);
}
