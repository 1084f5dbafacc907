#include "step/read/reading.h"

#include "base/error.h"
#include "base/path.h"
#include "base/text.h"

enum { STEPS_FLOOR = 1 << 20, STEPS_PER_VALUE = 16 };

/* The members of all lists and of the lists within them. A mesh holds millions in one instance. */
static uint64_t count_members(const p31_model *model, const p31_source *source) {
    uint64_t count = 0;
    for (uint32_t node = 0; node < model->instance_count; node++) {
        if (!p31_source_is(source, node, P31_IS_TESSELLATED_FACE) &&
            !p31_source_is(source, node, P31_IS_TESSELLATED_SURFACE_SET) &&
            !p31_source_is(source, node, P31_IS_TESSELLATED_CURVE_SET) &&
            !p31_source_is(source, node, P31_IS_TESSELLATED_EDGE))
            continue;
        for (uint32_t i = 0; i < p31_model_type_of(model, node)->value_count; i++) {
            const p31_field list = {node, "", model->instances[node].values[i]};
            for (uint32_t k = 0; k < p31_field_count(list); k++)
                count += 1 + p31_field_count(p31_field_member(list, k));
        }
    }
    return count;
}

/* Whether it has instances, and none of them is a product, a representation or a solid as the protocols have
 * them.
 */
static bool is_foreign(const p31_source *source) {
    for (uint32_t i = 0; i < source->model->type_count; i++) {
        const int16_t *first = source->layouts[i].first;
        if (first[P31_IS_PRODUCT_DEFINITION] != P31_NOT_OF_ENTITY ||
            first[P31_IS_MANIFOLD_SOLID_BREP] != P31_NOT_OF_ENTITY)
            return false;
    }
    return source->model->instance_count > 0;
}

static const char *schema_of(const p31_model *model) {
    p31_field field = {.value = p31_model_header_entity(model, "FILE_SCHEMA")};
    while (p31_field_count(field) > 0)
        field = p31_field_member(field, 0);
    return p31_field_text(field);
}

static bool is_protocol(const char *schema) {
    static const char *const starts[] = {"CONFIG_CONTROL", "AUTOMOTIVE_DESIGN", "AP203", "AP214", "AP242"};
    for (size_t i = 0; i < P31_COUNT(starts); i++)
        if (strlen(schema) >= strlen(starts[i]) && p31_equal_nocase_n(schema, starts[i], strlen(starts[i])))
            return true;
    return false;
}

bool p31_delivery_read(p31_delivery *delivery, const p31_model *model, const char *path, const char *shown,
                       p31_product *roots) {
    p31_file_reading r = {
        .delivery = delivery, .shown = shown, .marks = calloc((size_t)model->instance_count + 1, 1)};
    p31_source *source = &r.source;
    r.path = path ? p31_arena_strdup(&delivery->scene->arena, path) : NULL;
    if (p31_source_open(source, model, P31_DIALECT_PROTOCOL) &&
        p31_source_allocated(source, r.marks && (r.path || !path) && p31_back_links_make(&r.links, source))) {
        source->listener = p31_reading_listen;
        source->store = &delivery->scene->arena;
        source->budget += 4 * count_members(model, source);
        r.steps = STEPS_FLOOR + (uint64_t)STEPS_PER_VALUE * model->instance_count;
        delivery->facts.file_count++;
        delivery->depth++;
        if (is_foreign(source) && !is_protocol(schema_of(model)))
            p31_reading_remark(
                &r, P31_SEVERITY_WARNING, P31_RULE_UNREAD, P31_NO_INDEX,
                "the geometry of the schema '%.80s' is not read: only that of AP203, AP214 and AP242 is",
                schema_of(model));
        else
            p31_reading_products(&r, roots);
        delivery->depth--;
    }
    const bool ok = source->fault != P31_SOURCE_MEMORY;
    p31_source_close(source);
    p31_back_links_free(&r.links);
    free(r.marks);
    p31_map_free(&r.products);
    p31_map_free(&r.owners);
    p31_map_free(&r.bodies);
    p31_map_free(&r.taken);
    p31_dict_free(&r.layers);
    P31_ARRAY_FREE(&r.faces);
    return ok;
}

/* After its one root, or else its file. */
static bool name_scene(p31_scene *scene, const char *path) {
    p31_pool pool = {0};
    const char *name = scene->roots.occurrences.count == 1 ? scene->roots.occurrences.items[0].product->name
                       : path ? p31_arena_strdup(&scene->arena, p31_stem(&pool, path))
                              : "";
    const bool ok = name && !pool.failed;
    if (ok)
        scene->name = scene->roots.name = scene->roots.id = name;
    p31_pool_free(&pool);
    return ok;
}

p31_status p31_scene_read_within(p31_scene **scene, p31_scene_facts *facts, const p31_model *model,
                                 const char *path, const char *folder, p31_report *report, p31_error *error) {
    p31_delivery delivery = {p31_scene_create("", 3, (p31_units){.length = P31_UNIT_MM}), .report = report};
    const bool ok = delivery.scene && (!path || p31_delivery_open(&delivery, path, folder)) &&
                    p31_delivery_read(&delivery, model, path, NULL, &delivery.scene->roots) &&
                    name_scene(delivery.scene, path);
    const p31_status status = ok ? p31_scene_finish(delivery.scene, error) : p31_fail_memory(error);
    free(delivery.folder);
    free(delivery.home);
    p31_dict_free(&delivery.files);
    if (status != P31_OK)
        p31_scene_free(delivery.scene);
    *scene = status == P31_OK ? delivery.scene : NULL;
    if (facts)
        *facts = status == P31_OK ? delivery.facts : (p31_scene_facts){0};
    return status;
}

p31_status p31_scene_read(p31_scene **scene, p31_scene_facts *facts, const p31_model *model, const char *path,
                          p31_report *report, p31_error *error) {
    return p31_scene_read_within(scene, facts, model, path, NULL, report, error);
}

p31_status p31_scene_read_file(p31_scene **scene, p31_scene_facts *facts, const char *path,
                               p31_report *report, p31_error *error) {
    p31_model *model = NULL;
    *scene = NULL;
    p31_status status = p31_model_read_file(&model, path, NULL, report, error);
    if (status == P31_OK)
        status = p31_scene_read(scene, facts, model, path, report, error);
    p31_model_free(model);
    return status;
}
