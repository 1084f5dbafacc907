/* The document and its instances. */
#include <stdlib.h>

#include "base/arena.h"
#include "base/error.h"
#include "part28/literal.h"
#include "part28/part28.h"

/* How often the writer looks whether the output has failed. */
enum { INSTANCES_BETWEEN_CHECKS = 4096 };

static void put_id(p31_xml_writer *w, const p31_instance *instance) {
    P31_XML_PUT(w, " id=\"i");
    p31_xml_put_unsigned(w, instance->id);
    P31_XML_PUT(w, "\"");
}

static bool is_left_out(const p31_attribute *effective, p31_value value) {
    return p31_value_is(value,
                        effective->kind == P31_ATTRIBUTE_DERIVED ? P31_VALUE_DERIVED : P31_VALUE_UNSET);
}

/* A redeclaration narrows what may stand in an attribute, but as in Part 21 the first declaration fixes its
 * form. */
static void put_attribute(p31_xml_writer *w, const p31_attribute *origin, const p31_attribute *named_as,
                          bool shared, p31_value value) {
    P31_XML_PUT(w, "<");
    p31_xml_put_attribute_name(w->output, origin, named_as, shared);
    if (!p31_xml_put_attribute_value(w, origin->type, value))
        return;
    P31_XML_PUT(w, "</");
    p31_xml_put_attribute_name(w->output, origin, named_as, shared);
    P31_XML_PUT(w, ">");
}

static void put_simple_instance(p31_xml_writer *w, const p31_instance *instance,
                                const p31_entity_decl *entity, const bool *shared) {
    P31_XML_PUT(w, " <t:");
    p31_xml_put_name(w->output, entity->name);
    put_id(w, instance);
    bool open = false;
    for (uint32_t i = 0; i < entity->slot_count; i++) {
        const p31_attribute_use *use = &entity->uses[i];
        if (is_left_out(use->effective, instance->values[i]))
            continue;
        p31_xml_put_bytes(w, ">", !open);
        open = true;
        P31_XML_PUT(w, "\n  ");
        put_attribute(w, use->origin, use->effective, shared[i], instance->values[i]);
    }
    if (!open) { /* the type of an entity without attributes does not even allow white space */
        P31_XML_PUT(w, "/>\n");
        return;
    }
    P31_XML_PUT(w, "\n </t:");
    p31_xml_put_name(w->output, entity->name);
    P31_XML_PUT(w, ">\n");
}

static void put_part(p31_xml_writer *w, const p31_instance *instance, const p31_instance_type *type,
                     const p31_type_part *part) {
    const p31_name *name = part->name->entity->name;
    bool open = false;
    p31_xml_put_between(w->output, "  <t:", name, "-value");
    for (uint32_t i = part->first; i < part->first + part->count; i++) {
        const p31_type_attribute *attribute = type->slots[i];
        if (is_left_out(attribute->effective, instance->values[i]))
            continue;
        p31_xml_put_bytes(w, ">", !open);
        open = true;
        put_attribute(w, attribute->origin, attribute->origin, false, instance->values[i]);
    }
    if (open)
        p31_xml_put_between(w->output, "</t:", name, "-value>\n");
    else
        P31_XML_PUT(w, "/>\n");
}

static void put_complex_instance(p31_xml_writer *w, const p31_instance *instance,
                                 const p31_instance_type *type) {
    P31_XML_PUT(w, " <exp:complexEntity");
    put_id(w, instance);
    for (uint32_t i = 0; i < type->leaf_count; i++)
        p31_xml_put_between(w->output, i == 0 ? " entities=\"" : " ", type->leaves[i]->name, "");
    P31_XML_PUT(w, "\">\n");
    for (uint32_t i = 0; i < type->part_count; i++)
        put_part(w, instance, type, &type->parts[i]);
    P31_XML_PUT(w, " </exp:complexEntity>\n");
}

/* An instance with an unknown entity, or the wrong parts or number of parameters: a list of
 * NAME((parameters)). */
static void put_literal_instance(p31_xml_writer *w, const p31_instance *instance,
                                 const p31_instance_type *type) {
    P31_XML_PUT(w, " <p31:instance xmlns:p31=\"" P31_XML_OWN_URI "\"");
    put_id(w, instance);
    P31_XML_PUT(w, ">");
    p31_xml_put_bytes(w, "(", type->form == P31_FORM_COMPLEX);
    for (uint32_t i = 0; i < type->part_count; i++) {
        const p31_type_part *part = &type->parts[i];
        p31_output_printf(w->output, "%s%s(", i > 0 ? "," : "", part->name->text);
        p31_literal_write_list(w, part->count ? instance->values + part->first : NULL, part->count);
        P31_XML_PUT(w, ")");
    }
    p31_xml_put_bytes(w, ")", type->form == P31_FORM_COMPLEX);
    P31_XML_PUT(w, "</p31:instance>\n");
}

/* For each simple type of instance, which of its attributes share a name. NULL when memory runs out. */
static const bool **find_shared_names(const p31_model *model, p31_arena *arena) {
    const bool **by_type = P31_NEW_ARRAY(arena, const bool *, model->type_count);
    for (uint32_t t = 0; by_type && t < model->type_count; t++) {
        const p31_instance_type *type = model->types[t];
        if (!type->sound || type->form != P31_FORM_SIMPLE)
            continue;
        bool *shared = P31_NEW_ARRAY(arena, bool, type->value_count);
        if (!shared)
            return NULL;
        for (uint32_t i = 0; i < type->value_count; i++)
            shared[i] = p31_xml_name_is_shared(type->parts[0].name->entity, i);
        by_type[t] = shared;
    }
    return by_type;
}

static void put_instance(p31_xml_writer *w, const p31_instance *instance, const bool *const *shared_names) {
    const p31_instance_type *type = w->model->types[instance->type];
    if (type->form == P31_FORM_EXTERNAL) /* its entry among the references stands for it */
        return;
    if (!type->sound)
        put_literal_instance(w, instance, type);
    else if (type->form == P31_FORM_COMPLEX)
        put_complex_instance(w, instance, type);
    else
        put_simple_instance(w, instance, type->parts[0].name->entity, shared_names[instance->type]);
}

static void put_data(p31_xml_writer *w, const bool *const *shared_names) {
    const p31_model *model = w->model;
    bool plain = model->section_count == 1 && p31_value_is(model->sections[0].parameters, P31_VALUE_UNSET);
    uint32_t section = plain ? 1 : 0;
    for (uint32_t i = 0;; i++) {
        for (; section < model->section_count && model->sections[section].first <= i; section++)
            p31_xml_put_instruction(w, "section", NULL, model->sections[section].parameters);
        if (i == model->instance_count ||
            (i % INSTANCES_BETWEEN_CHECKS == 0 && p31_output_status(w->output, NULL) != P31_OK))
            return;
        put_instance(w, &model->instances[i], shared_names);
    }
}

p31_status p31_part28_write(const p31_model *model, p31_output *output, p31_error *error) {
    if (!model->schema)
        return p31_fail(error, P31_E_INPUT,
                        "Part 28 names every attribute, so it cannot be written without the file's schema");
    if (model->damaged)
        return p31_fail(error, P31_E_INPUT,
                        "part of the file could not be read, so writing it would lose data");
    if (p31_model_find(model, 0) != P31_NO_INDEX)
        return p31_fail(error, P31_E_INPUT, "#0 is not a valid id, and would come back from XML as another");
    p31_xml_writer w = {.model = model, .output = output};
    p31_arena arena = {0};
    const bool **shared_names = find_shared_names(model, &arena);
    if (shared_names) {
        p31_xml_put_between(
            output, P31_XML_DECLARATION "<t:uos xmlns:t=\"" P31_XML_SCHEMA_URI, model->schema->name,
            "\"\n       xmlns:exp=\"" P31_XML_COMMON_URI "\"\n       xmlns:xsi=\"" P31_XML_XSI_URI "\">\n");
        p31_xml_put_header(&w);
        put_data(&w, shared_names);
        P31_XML_PUT(&w, "</t:uos>\n");
    }
    p31_arena_free(&arena);
    return !shared_names || w.out_of_memory ? p31_fail_memory(error) : p31_output_status(output, error);
}
