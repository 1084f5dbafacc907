#include "solid/solid.h"

#include "base/error.h"
#include "base/number.h"
#include "solid/module.h"
#include "solid/tree.h"
#include "view/part.h"

#include <stdio.h>

struct p31_solids {
    const p31_part *part;
    const p31_kernel *kernel; /* NULL until it is needed */
    size_t count;
    size_t *items;
    p31_body **bodies;       /* that of a planar surface is NULL until it is needed */
    const p31_brep **sheets; /* likewise */
    p31_box box;             /* empty until it is needed */
    p31_arena arena;
};

static const p31_shape *shape_of(const p31_solids *solids, size_t body) {
    return solids->part->items.items[solids->items[body]].shape;
}

static bool is_sheet(const p31_solids *solids, size_t body) {
    return shape_of(solids, body)->kind == P31_SHAPE_SURFACE;
}

/* The function of the interface that makes such a shape. */
static const char *operation_of(const p31_shape *shape) {
    static const char *const booleans[] = {[P31_BOOLEAN_UNION] = "UNION_SLD",
                                           [P31_BOOLEAN_INTERSECTION] = "INTERSECTION_SLD",
                                           [P31_BOOLEAN_DIFFERENCE] = "DIFFERENCE_SLD"};
    static const char *const others[] = {[P31_SHAPE_SURFACE] = "APS_GEN",
                                         [P31_SHAPE_SPHERE] = "SPH_GEN",
                                         [P31_SHAPE_CONE] = "CON_GEN",
                                         [P31_SHAPE_CYLINDER] = "CYL_GEN",
                                         [P31_SHAPE_TORUS] = "TOR_GEN",
                                         [P31_SHAPE_BLOCK] = "BLK_GEN",
                                         [P31_SHAPE_WEDGE] = "WDG_GEN",
                                         [P31_SHAPE_EXTRUSION] = "SLD_EXTRUSION",
                                         [P31_SHAPE_REVOLUTION] = "SLD_REVOLUTION",
                                         [P31_SHAPE_PIPE] = "SLD_PIPE",
                                         [P31_SHAPE_HALF_SPACE] = "HSS_GEN"};
    return shape->kind == P31_SHAPE_BOOLEAN ? booleans[shape->boolean.op] : others[shape->kind];
}

static p31_status blame(const p31_solids *solids, size_t body, const p31_shape *shape, const p31_fault *fault,
                        p31_error *error) {
    if (fault->kind == P31_FAULT_MEMORY)
        return p31_fail_memory(error);
    char place[64];
    if (shape->entity > 0)
        snprintf(place, sizeof place, "entity %d", (int)shape->entity);
    else
        snprintf(place, sizeof place, "item %zu of the view", solids->items[body] + 1);
    bool boolean = shape->kind == P31_SHAPE_BOOLEAN || shape->kind == P31_SHAPE_PIPE;
    p31_error_set(error, P31_E_INPUT, "%s (%s): error %d: %s", operation_of(shape), place,
                  boolean && fault->kind != P31_FAULT_EMPTY ? 130 : 101, fault->cause);
    p31_locator_blame(&solids->part->locator, shape->place, error);
    return P31_E_INPUT;
}

static p31_status blame_body(const p31_solids *solids, size_t body, const p31_fault *fault,
                             p31_error *error) {
    return blame(solids, body, shape_of(solids, body), fault, error);
}

static p31_status evaluate(p31_solids *solids, size_t body, p31_error *error) {
    p31_status status = solids->kernel ? P31_OK : p31_kernel_load(&solids->kernel, error);
    if (status != P31_OK || solids->bodies[body])
        return status;
    /* The ends of a contour's members are within ZERO_VALUE, but may have been scaled up since. */
    const double gap = P31_EPS / 2;
    p31_arena_mark mark = p31_arena_save(&solids->arena);
    p31_shape_tree tree;
    p31_fault fault;
    if (!p31_shape_tree_make(&tree, &solids->arena, shape_of(solids, body)) ||
        !p31_shape_tree_punch(&tree, &solids->arena))
        status = p31_fail_memory(error);
    else if (!solids->kernel->evaluate(&solids->bodies[body], &(p31_tree){tree.nodes, tree.count, gap, false},
                                       &fault))
        status = blame(solids, body, tree.shapes[fault.node], &fault, error);
    p31_arena_rewind(&solids->arena, mark);
    return status;
}

static bool is_body(const p31_part *part, const p31_item *item) {
    return (item->shape->kind == P31_SHAPE_SURFACE || p31_shape_is_solid(item->shape)) &&
           !p31_item_is_derived(part, item);
}

static p31_status find_bodies(p31_solids *solids, p31_error *error) {
    const p31_items *items = &solids->part->items;
    size_t count = 0;
    for (size_t i = 0; i < items->count; i++)
        count += is_body(solids->part, &items->items[i]);
    solids->items = P31_NEW_ARRAY(&solids->arena, size_t, count);
    solids->bodies = P31_NEW_ARRAY(&solids->arena, p31_body *, count);
    solids->sheets = P31_NEW_ARRAY(&solids->arena, const p31_brep *, count);
    if (!solids->items || !solids->bodies || !solids->sheets)
        return p31_fail_memory(error);
    for (size_t i = 0; i < items->count; i++)
        if (is_body(solids->part, &items->items[i]))
            solids->items[solids->count++] = i;
    return P31_OK;
}

p31_status p31_solids_create(p31_solids **solids, const p31_part *part, p31_error *error) {
    p31_solids *made = *solids = calloc(1, sizeof *made);
    if (!made)
        return p31_fail_memory(error);
    made->part = part;
    made->box = p31_box_empty();
    p31_status status = find_bodies(made, error);
    for (size_t body = 0; body < made->count && status == P31_OK; body++)
        if (!is_sheet(made, body))
            status = evaluate(made, body, error);
    if (status != P31_OK) {
        p31_solids_free(made);
        *solids = NULL;
    }
    return status;
}

void p31_solids_free(p31_solids *solids) {
    if (!solids)
        return;
    for (size_t body = 0; body < solids->count; body++)
        if (solids->bodies[body])
            solids->kernel->destroy(solids->bodies[body]);
    p31_arena_free(&solids->arena);
    free(solids);
}

size_t p31_solids_count(const p31_solids *solids) {
    return solids->count;
}

size_t p31_solids_item(const p31_solids *solids, size_t body) {
    return solids->items[body];
}

p31_status p31_solids_brep(const p31_brep **brep, p31_solids *solids, size_t body, p31_error *error) {
    p31_fault fault;
    if (!is_sheet(solids, body))
        return solids->kernel->brep(brep, solids->bodies[body], &fault)
                   ? P31_OK
                   : blame_body(solids, body, &fault, error);
    if (!solids->sheets[body])
        solids->sheets[body] = p31_sheet_brep(&solids->arena, &shape_of(solids, body)->area);
    *brep = solids->sheets[body];
    return *brep ? P31_OK : p31_fail_memory(error);
}

p31_status p31_solids_mass(p31_mass *mass, p31_solids *solids, size_t body, p31_error *error) {
    p31_fault fault;
    p31_status status = evaluate(solids, body, error);
    if (status != P31_OK)
        return status;
    return solids->kernel->mass(mass, solids->bodies[body], &fault) ? P31_OK
                                                                    : blame_body(solids, body, &fault, error);
}

p31_status p31_solids_total_mass(p31_mass *mass, p31_solids *solids, p31_error *error) {
    *mass = (p31_mass){0};
    for (size_t body = 0; body < solids->count; body++) {
        if (is_sheet(solids, body))
            continue;
        p31_mass own;
        p31_status status = p31_solids_mass(&own, solids, body, error);
        if (status != P31_OK)
            return status;
        mass->solid_count += own.solid_count;
        mass->volume += own.volume;
        mass->area += own.area;
        mass->centroid = p31_v3_lerp(mass->centroid, own.centroid, own.volume / mass->volume);
    }
    return P31_OK;
}

p31_status p31_solids_box(p31_box *box, p31_solids *solids, p31_error *error) {
    *box = solids->box;
    for (size_t body = 0; body < solids->count && p31_box_is_empty(&solids->box); body++) {
        p31_box own = p31_shape_box(shape_of(solids, body));
        p31_fault fault;
        if (!is_sheet(solids, body) && !solids->kernel->box(&own, solids->bodies[body], &fault))
            return blame_body(solids, body, &fault, error);
        p31_box_add_box(box, &own);
    }
    solids->box = *box;
    return P31_OK;
}

/* Replaces a tolerance of 0 by a share of the size. */
static p31_status choose_tolerance(double *tolerance, double share, p31_solids *solids, p31_error *error) {
    const double finest_share = 1e-6;
    p31_box box;
    p31_status status = p31_solids_box(&box, solids, error);
    if (status != P31_OK)
        return status;
    double size = p31_box_diagonal(&box);
    if (*tolerance == 0)
        *tolerance = share * size;
    if (!(*tolerance >= finest_share * size))
        return p31_fail(error, P31_E_LIMIT,
                        "a tolerance of %s is below the limit of %s, a millionth of the part's size",
                        p31_real_show(*tolerance).text, p31_real_show(finest_share * size).text);
    *tolerance = fmin(*tolerance, size);
    return P31_OK;
}

p31_status p31_solids_mesh(const p31_mesh **mesh, p31_solids *solids, size_t body, double tolerance,
                           p31_error *error) {
    p31_fault fault;
    p31_status status = choose_tolerance(&tolerance, 1e-3, solids, error);
    if (status != P31_OK || (status = evaluate(solids, body, error)) != P31_OK)
        return status;
    return solids->kernel->mesh(mesh, solids->bodies[body], tolerance, &fault)
               ? P31_OK
               : blame_body(solids, body, &fault, error);
}

p31_status p31_solids_project(const p31_projection **projection, p31_solids *solids, const p31_frame *eye,
                              double tolerance, p31_error *error) {
    static const p31_projection nothing = {0};
    *projection = &nothing;
    if (solids->count == 0)
        return P31_OK;
    p31_status status = choose_tolerance(&tolerance, 1e-4, solids, error);
    for (size_t body = 0; body < solids->count && status == P31_OK; body++)
        status = evaluate(solids, body, error);
    p31_fault fault;
    if (status != P31_OK ||
        solids->kernel->project(projection, solids->bodies, solids->count, eye, tolerance, &fault))
        return status;
    if (fault.kind == P31_FAULT_MEMORY)
        return p31_fail_memory(error);
    return p31_fail(error, P31_E_INPUT, "the hidden edges could not be removed: %s", fault.cause);
}
