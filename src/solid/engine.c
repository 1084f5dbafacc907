#include "solid/engine.h"

#include "base/error.h"
#include "solid/module.h"
#include "solid/tree.h"

#include <stdio.h>

typedef struct engine {
    const p31_locator *locator;
    const p31_kernel *kernel; /* NULL until it is needed */
    P31_ARRAY(p31_body *) bodies;
    p31_dict known; /* from an item to the index of its body plus 1 */
    p31_arena arena;
} engine;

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

static p31_status blame(const engine *e, const p31_scene_item *item, const p31_shape *shape,
                        p31_fault_kind kind, const char *cause, p31_error *error) {
    if (kind == P31_FAULT_MEMORY)
        return p31_fail_memory(error);
    char place[64];
    if (shape->entity > 0)
        snprintf(place, sizeof place, "entity %d", (int)shape->entity);
    else
        snprintf(place, sizeof place, "item %zu of the view", (size_t)item->index + 1);
    bool boolean = shape->kind == P31_SHAPE_BOOLEAN || shape->kind == P31_SHAPE_PIPE;
    p31_error_set(error, P31_E_INPUT, "%s (%s): error %d: %s", operation_of(shape), place,
                  boolean && kind != P31_FAULT_EMPTY ? 130 : 101, cause);
    if (e->locator)
        p31_locator_blame(e->locator, shape->place, error);
    return P31_E_INPUT;
}

static p31_status make_body(p31_body **body, engine *e, const p31_scene_item *item, p31_error *error) {
    /* The ends of a contour's members are within ZERO_VALUE, but may have been scaled up since. */
    const double gap = P31_EPS / 2;
    const p31_arena_mark mark = p31_arena_save(&e->arena);
    p31_shape_tree tree;
    p31_fault fault;
    p31_status status = P31_OK;
    if (!p31_shape_tree_make(&tree, &e->arena, item->shape) || !p31_shape_tree_punch(&tree, &e->arena))
        status = p31_fail_memory(error);
    else if (!e->kernel->evaluate(body, &(p31_tree){tree.nodes, tree.count, gap, false}, &fault))
        status = blame(e, item, tree.shapes[fault.node], fault.kind, fault.cause, error);
    p31_arena_rewind(&e->arena, mark);
    return status;
}

/* Evaluates an item once, in its product's coordinates. */
static p31_status find_body(p31_body **body, engine *e, const p31_scene_item *item, p31_error *error) {
    *body = NULL;
    if (!item->shape)
        return p31_fail(error, P31_E_INPUT, "item %zu has no procedural form, which the solid module needs",
                        (size_t)item->index + 1);
    p31_status status = e->kernel ? P31_OK : p31_kernel_load(&e->kernel, error);
    if (status != P31_OK)
        return status;
    const void *const key[] = {item};
    p31_dict_entry *entry = p31_dict_insert(&e->known, key, sizeof key, NULL);
    if (!entry || !P31_RESERVE(&e->bodies, e->bodies.count + 1))
        return p31_fail_memory(error);
    if (entry->value > 0) {
        *body = e->bodies.items[entry->value - 1];
    } else if ((status = make_body(body, e, item, error)) == P31_OK) {
        e->bodies.items[e->bodies.count++] = *body;
        entry->value = e->bodies.count;
    }
    return status;
}

static bool is_planar(const p31_scene_item *item) {
    return item->shape && item->shape->kind == P31_SHAPE_SURFACE;
}

static p31_status evaluate(void *state, const p31_scene_item *item, p31_error *error) {
    p31_body *body;
    return find_body(&body, state, item, error);
}

static p31_status find_brep(const p31_brep **brep, void *state, const p31_scene_item *item,
                            p31_error *error) {
    engine *e = state;
    if (is_planar(item))
        return (*brep = p31_sheet_brep(&e->arena, &item->shape->area)) ? P31_OK : p31_fail_memory(error);
    p31_body *body;
    p31_fault fault;
    const p31_status status = find_body(&body, e, item, error);
    return status != P31_OK || e->kernel->brep(brep, body, &fault)
               ? status
               : blame(e, item, item->shape, fault.kind, fault.cause, error);
}

p31_status p31_solid_engine_refuse(const p31_scene *scene, const p31_scene_item *body, const char *cause,
                                   p31_error *error) {
    return blame(scene->engine_state, body, body->shape, P31_FAULT_INVALID, cause, error);
}

void p31_solid_engine_locate(const p31_scene *scene, const p31_scene_item *body, p31_error *error) {
    const engine *e = scene->engine_state;
    if (e->locator)
        p31_locator_blame(e->locator, body->shape->place, error);
}

static void free_engine(void *state) {
    engine *e = state;
    for (size_t i = 0; i < e->bodies.count; i++)
        e->kernel->destroy(e->bodies.items[i]);
    P31_ARRAY_FREE(&e->bodies);
    p31_dict_free(&e->known);
    p31_arena_free(&e->arena);
}

bool p31_solid_engine_attach(p31_scene *scene, const p31_locator *locator) {
    static const p31_engine calls = {evaluate, find_brep, free_engine};
    scene->engine_state = p31_arena_copy(&scene->arena, &(engine){.locator = locator}, sizeof(engine));
    scene->engine = scene->engine_state ? &calls : NULL;
    return scene->engine != NULL;
}
