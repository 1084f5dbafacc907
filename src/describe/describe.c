#include "plib31/describe.h"

#include "base/error.h"
#include "describe/shape.h"
#include "plib31/number.h"
#include "plib31/propositions.h"
#include "plib31/summary.h"
#include "plib31/view.h"
#include "validate/validator.h"

#include <string.h>

static void add_header(p31_fact *facts, const p31_model *model) {
    static const struct {
        const char *key;
        p31_header_field field;
        bool is_list;
    } fields[] = {
        {"name", P31_HEADER_NAME, false},
        {"description", P31_HEADER_DESCRIPTION, true},
        {"time_stamp", P31_HEADER_TIME_STAMP, false},
        {"author", P31_HEADER_AUTHOR, true},
        {"organization", P31_HEADER_ORGANIZATION, true},
        {"preprocessor_version", P31_HEADER_PREPROCESSOR, false},
        {"originating_system", P31_HEADER_ORIGINATING_SYSTEM, false},
        {"authorization", P31_HEADER_AUTHORIZATION, false},
        {"implementation_level", P31_HEADER_LEVEL, false},
        {"schemas", P31_HEADER_SCHEMA, true},
    };
    p31_fact *header = p31_fact_add(facts, "header", P31_FACT_OBJECT);
    for (size_t i = 0; i < P31_COUNT(fields); i++) {
        const char *text = p31_model_header(model, fields[i].field, 0);
        if (!fields[i].is_list) {
            p31_fact_text(header, fields[i].key, text);
            continue;
        }
        p31_fact *list = p31_fact_add(header, fields[i].key, P31_FACT_LIST);
        for (size_t next = 1; text; text = p31_model_header(model, fields[i].field, next++))
            p31_fact_text(list, NULL, text);
    }
}

static p31_status add_entities(p31_fact *facts, const p31_model *model, p31_error *error) {
    p31_entity_count *counts;
    size_t count;
    const p31_status status = p31_model_count_entities(model, &counts, &count, error);
    if (status != P31_OK)
        return status;
    p31_fact *entities = p31_fact_add(facts, "entities", P31_FACT_OBJECT);
    for (size_t i = 0; i < count; i++)
        p31_fact_count(entities, counts[i].name, counts[i].count);
    free(counts);
    return P31_OK;
}

static void add_settings(p31_fact *facts, const p31_view *view) {
    p31_view_options options;
    p31_view_get_options(view, &options);
    p31_fact_text(facts, "name", options.name);
    p31_fact_count(facts, "dimension", options.power >= 2 ? 3 : 2);
    p31_fact *units = p31_fact_add(facts, "units", P31_FACT_OBJECT);
    char unit[P31_UNIT_TEXT_MAX];
    p31_fact_text(units, "length", p31_scaled_unit_name(unit, options.length_unit, options.length_scale));
    p31_fact_text(units, "angle", p31_angle_unit_name(options.angle_unit));
    p31_fact *parameters = p31_fact_add(facts, "parameters", P31_FACT_OBJECT);
    for (size_t i = 0; i < p31_view_parameter_count(view); i++) {
        const p31_parameter *each = p31_view_parameter(view, i);
        const bool is_number = each->type == P31_PARAMETER_REAL || each->type == P31_PARAMETER_INTEGER;
        double number;
        if (is_number && p31_real_parse(&number, each->text, strlen(each->text)))
            p31_fact_real(parameters, each->name, number);
        else
            p31_fact_text(parameters, each->name, each->text);
    }
}

static p31_status add_elements(p31_fact *facts, const p31_view *view, const p31_set_summary *sets,
                               size_t set_count, p31_error *error) {
    const char **own_names = p31_pool_zero(facts->pool, set_count + 1, sizeof *own_names);
    p31_element_summary *elements;
    size_t count;
    const p31_status status =
        own_names ? p31_view_list_elements(view, &elements, &count, error) : p31_fail_memory(error);
    if (status != P31_OK)
        return status;
    for (size_t i = 0; i < count; i++)
        own_names[elements[i].set] = elements[i].name;
    p31_fact *list = p31_fact_add(facts, "derived_elements", P31_FACT_LIST);
    for (const p31_element_summary *each = elements; each != elements + count; each++) {
        p31_fact *element = p31_fact_add(list, NULL, P31_FACT_OBJECT);
        p31_fact_text(element, "name", each->name);
        p31_fact_text(element, "element", each->element);
        p31_fact *sources = p31_fact_add(element, "sources", P31_FACT_LIST);
        for (const size_t *set = each->sources; set != each->sources + each->source_count; set++)
            p31_fact_text(sources, NULL, own_names[*set] ? own_names[*set] : sets[*set].name);
        if (each->has_distance)
            p31_fact_real(element, "distance", each->distance);
    }
    free(elements);
    return P31_OK;
}

static p31_status add_sets(p31_fact *facts, const p31_view *view, p31_error *error) {
    p31_set_summary *sets;
    size_t count;
    p31_status status = p31_view_list_sets(view, &sets, &count, error);
    if (status != P31_OK)
        return status;
    p31_fact *list = p31_fact_add(facts, "sets", P31_FACT_LIST);
    for (size_t i = 0; i < count; i++) {
        p31_fact *set = p31_fact_add(list, NULL, P31_FACT_OBJECT);
        p31_fact_text(set, "name", sets[i].name);
        p31_fact_text(set, "parent", i > 0 ? sets[sets[i].parent].name : NULL);
        p31_fact_count(set, "items", sets[i].items);
    }
    status = add_elements(facts, view, sets, count, error);
    free(sets);
    return status;
}

static p31_status add_measures(p31_fact *facts, p31_view *view, p31_error *error) {
    p31_exporter *exporter;
    p31_measures measures;
    p31_status status = p31_exporter_create(&exporter, view, NULL, error);
    if (status == P31_OK)
        status = p31_exporter_measure(exporter, &measures, error);
    p31_exporter_destroy(exporter);
    if (status == P31_OK && measures.has_box) {
        p31_fact *box = p31_fact_add(facts, "bounding_box", P31_FACT_OBJECT);
        p31_fact_point(box, "min", measures.low);
        p31_fact_point(box, "max", measures.high);
    }
    if (status == P31_OK && measures.solids > 0) {
        p31_fact_count(facts, "solids", measures.solids);
        p31_fact_real(facts, "volume", measures.volume);
        p31_fact_real(facts, "area", measures.area);
        p31_fact_point(facts, "centroid", measures.centroid);
    }
    return status;
}

static p31_status add_view(p31_fact *facts, const p31_model *model, p31_error *error) {
    p31_view *view;
    p31_status status = p31_view_from_model(&view, model, error);
    if (status != P31_OK)
        return status;
    add_settings(facts, view);
    status = add_sets(facts, view, error);
    if (status == P31_OK)
        status = add_measures(facts, view, error);
    p31_view_destroy(view);
    return status;
}

p31_status p31_model_describe(const p31_model *model, const char *path, bool as_json, p31_output *output,
                              p31_error *error) {
    char *schema;
    if (p31_copy_schema_name(&schema, model, error) != P31_OK)
        return P31_E_MEMORY;
    p31_pool pool = {0};
    p31_fact facts = {.pool = &pool, .kind = P31_FACT_OBJECT};
    p31_fact_text(&facts, "path", path);
    p31_fact_text(&facts, "schema", schema);
    free(schema);
    p31_fact_count(&facts, "instances", p31_model_instance_count(model));
    add_header(&facts, model);
    p31_status status = p31_model_is_native(model) ? add_view(&facts, model, error) : P31_OK;
    if (!p31_model_is_native(model))
        p31_facts_add_shape(&facts, model, path);
    if (add_entities(&facts, model, error) != P31_OK)
        pool.failed = true;
    if (!pool.failed)
        p31_facts_write(&facts, as_json, output);
    status = p31_pool_status(&pool, status, error);
    p31_pool_free(&pool);
    return status;
}
