/* The facts are gathered as JSON, and the text is printed from that, so the two always agree. */
#include "commands/commands.h"

#include "findings/validator.h"
#include "support/json.h"

#include <plib31/summary.h>
#include <plib31/view.h>

static json_object *header_json(const p31_model *model) {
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
    json_object *header = json_new_object();
    for (size_t i = 0; i < COUNT(fields); i++) {
        const char *text = p31_model_header(model, fields[i].field, 0);
        json_object *value =
            json_set(header, fields[i].key, fields[i].is_list ? json_new_array() : json_text(text));
        for (size_t next = 1; fields[i].is_list && text;
             text = p31_model_header(model, fields[i].field, next++))
            json_push(value, json_text(text));
    }
    return header;
}

static bool add_entities(json_object *facts, const p31_model *model, p31_error *error) {
    p31_entity_count *counts;
    size_t count;
    if (p31_model_count_entities(model, &counts, &count, error) != P31_OK)
        return false;
    json_object *entities = json_set(facts, "entities", json_new_object());
    for (size_t i = 0; i < count; i++)
        json_set(entities, counts[i].name, json_count(counts[i].count));
    free(counts);
    return true;
}

static void add_settings(json_object *facts, const p31_view *view) {
    p31_view_options options;
    p31_view_get_options(view, &options);
    json_set(facts, "name", json_text(options.name));
    json_set(facts, "dimension", json_count(options.power >= 2 ? 3 : 2));
    json_object *units = json_set(facts, "units", json_new_object());
    char unit[P31_UNIT_TEXT_MAX];
    json_set(units, "length",
             json_text(p31_scaled_unit_name(unit, options.length_unit, options.length_scale)));
    json_set(units, "angle", json_text(p31_angle_unit_name(options.angle_unit)));
    json_object *parameters = json_set(facts, "parameters", json_new_object());
    for (size_t i = 0; i < p31_view_parameter_count(view); i++)
        json_set(parameters, p31_view_parameter(view, i)->name,
                 json_parameter(p31_view_parameter(view, i), NULL));
}

static bool add_elements(json_object *facts, const p31_view *view, const p31_set_summary *sets,
                         size_t set_count, p31_error *error) {
    p31_element_summary *elements;
    size_t count;
    if (p31_view_list_elements(view, &elements, &count, error) != P31_OK)
        return false;
    const char **own_names = allocate(set_count, sizeof *own_names);
    for (size_t i = 0; i < count; i++)
        own_names[elements[i].set] = elements[i].name;
    json_object *list = json_set(facts, "derived_elements", json_new_array());
    for (const p31_element_summary *each = elements; each != elements + count; each++) {
        json_object *element = json_push(list, json_new_object());
        json_set(element, "name", json_text(each->name));
        json_set(element, "element", json_text(each->element));
        json_object *sources = json_set(element, "sources", json_new_array());
        for (const size_t *set = each->sources; set != each->sources + each->source_count; set++)
            json_push(sources, json_text(own_names[*set] ? own_names[*set] : sets[*set].name));
        if (each->has_distance)
            json_set(element, "distance", json_real(each->distance));
    }
    free((void *)own_names);
    free(elements);
    return true;
}

static bool add_sets(json_object *facts, const p31_view *view, p31_error *error) {
    p31_set_summary *sets;
    size_t count;
    if (p31_view_list_sets(view, &sets, &count, error) != P31_OK)
        return false;
    json_object *list = json_set(facts, "sets", json_new_array());
    for (size_t i = 0; i < count; i++) {
        json_object *set = json_push(list, json_new_object());
        json_set(set, "name", json_text(sets[i].name));
        json_set(set, "parent", json_text(i > 0 ? sets[sets[i].parent].name : NULL));
        json_set(set, "items", json_count(sets[i].items));
    }
    const bool added = add_elements(facts, view, sets, count, error);
    free(sets);
    return added;
}

static bool add_measures(json_object *facts, p31_view *view, p31_error *error) {
    p31_exporter *exporter;
    p31_measures measures;
    const bool measured = p31_exporter_create(&exporter, view, NULL, error) == P31_OK &&
                          p31_exporter_measure(exporter, &measures, error) == P31_OK;
    p31_exporter_destroy(exporter);
    if (measured && measures.has_box) {
        json_object *box = json_set(facts, "bounding_box", json_new_object());
        json_set(box, "min", json_point(measures.low));
        json_set(box, "max", json_point(measures.high));
    }
    if (measured && measures.solids > 0) {
        json_set(facts, "solids", json_count(measures.solids));
        json_set(facts, "volume", json_real(measures.volume));
        json_set(facts, "area", json_real(measures.area));
        json_set(facts, "centroid", json_point(measures.centroid));
    }
    return measured;
}

static bool add_view(json_object *facts, const p31_model *model, p31_error *error) {
    p31_view *view;
    if (p31_view_from_model(&view, model, error) != P31_OK)
        return false;
    add_settings(facts, view);
    const bool added = add_sets(facts, view, error) && add_measures(facts, view, error);
    p31_view_destroy(view);
    return added;
}

static void put_value(FILE *out, json_object *value) {
    const char *separator = "";
    if (json_object_is_type(value, json_type_object)) {
        json_object_object_foreach(value, key, member) {
            if (!member)
                continue;
            fprintf(out, "%s%s ", separator, key);
            put_value(out, member);
            separator = ", ";
        }
    } else if (json_object_is_type(value, json_type_array)) {
        for (size_t i = 0; i < json_length(value); i++) {
            fputs(i > 0 ? ", " : "", out);
            put_value(out, json_object_array_get_idx(value, i));
        }
    } else if (json_object_is_type(value, json_type_double)) {
        fprintf(out, "%.10g", json_object_get_double(value));
    } else if (value) {
        fputs(json_object_get_string(value), out);
    }
}

static void print_fact(const char *indent, const char *label, json_object *value) {
    text_builder text;
    put_value(text_open(&text), value);
    if (*text_close(&text))
        print_line(stdout, "%s%s%s%s", indent, label, *label ? ": " : "", text.bytes);
    free(text.bytes);
}

/* An object, or a list of objects, gets a heading and a line for each member. */
static void print_facts(json_object *facts) {
    json_object_object_foreach(facts, key, value) {
        if (json_object_is_type(value, json_type_object)) {
            if (json_object_object_length(value) > 0)
                print_line(stdout, "%s:", key);
            json_object_object_foreach(value, name, member) {
                print_fact("  ", name, member);
            }
        } else if (json_length(value) > 0 &&
                   json_object_is_type(json_object_array_get_idx(value, 0), json_type_object)) {
            print_line(stdout, "%s:", key);
            for (size_t i = 0; i < json_length(value); i++)
                print_fact("  ", "", json_object_array_get_idx(value, i));
        } else {
            print_fact("", key, value);
        }
    }
}

static exit_status describe(const char *path, const p31_model *model, bool as_json) {
    json_object *facts = json_new_object();
    char *schema = schema_name_of(model);
    json_set(facts, "path", json_text(path));
    json_set(facts, "schema", json_text(schema));
    json_set(facts, "instances", json_count(p31_model_instance_count(model)));
    json_set(facts, "header", header_json(model));
    free(schema);
    p31_error error;
    exit_status status = EXIT_FINE;
    if (p31_model_is_native(model) && !add_view(facts, model, &error)) {
        const bool lacks_module = error.status == P31_E_UNAVAILABLE;
        print_line(stderr, "%s: %s: %s", path, lacks_module ? "warning: no measures" : "error",
                   error.message);
        status = lacks_module ? EXIT_FINE : exit_status_of(error.status);
    }
    if (!add_entities(facts, model, &error))
        status = complain(&error);
    if (as_json)
        json_print(stdout, json_object_get(facts));
    else
        print_facts(facts);
    json_object_put(facts);
    return status;
}

static exit_status info(const arguments *given) {
    const char *path = given->operands.items[0];
    validator checks;
    p31_model *model = NULL;
    p31_error error;
    exit_status status =
        validator_begin(&checks, given, &error) ? validator_load(&checks, path, &model) : complain(&error);
    if (model) {
        warn_of_idle_encoding(given, p31_model_encoding(model) == P31_ENCODING_PART21);
        status = describe(path, model, option_given(given, "json"));
    }
    p31_model_free(model);
    validator_free(&checks);
    return status;
}

static const option OPTIONS[] = {{"json", NULL, "print the facts as JSON", 0}, {0}};

const command INFO_COMMAND = {
    .name = "info",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Describe a file",
    .details = "It shows the header and the entity counts; for a view also its units, parameters, sets,\n"
               "derived elements and bounding box, and the volume, area and centroid of its solids.",
    .options = {OPTIONS, READING_OPTIONS},
    .run = info,
};
