/* The life of a builder, and the edits of what it has. */
#include "access/draft.h"
#include "access/lookup.h"
#include "base/error.h"
#include "base/report.h"
#include "base/utf8.h"
#include "model/copy.h"

#include <inttypes.h>

enum { SCHEMA_NAME_WIDTH = 1024 };

/* Takes over the draft, also when it fails. */
static p31_status start(p31_builder **out, p31_model *draft, const p31_schema *schema, p31_error *error) {
    p31_builder *builder = draft ? calloc(1, sizeof *builder) : NULL;
    if (!builder) {
        p31_model_free(draft);
        return p31_fail_memory(error);
    }
    *builder = (p31_builder){.schema = schema, .draft = draft};
    p31_status status = p31_draft_settle(builder, error);
    for (uint32_t i = 0; status == P31_OK && i < draft->instance_count; i++) {
        uint64_t *place = p31_map_insert(&builder->places, draft->instances[i].id, NULL);
        if (place)
            *place = i + 1;
        else
            status = p31_fail_memory(error);
    }
    if (status == P31_OK)
        *out = builder;
    else
        p31_builder_free(builder);
    return status;
}

p31_status p31_builder_create(p31_builder **out, const p31_schema *schema, p31_error *error) {
    *out = NULL;
    p31_model *draft = p31_model_create();
    p31_build_header(draft, &(p31_new_header){.schema = schema ? schema->name->upper : NULL});
    return start(out, draft, schema, error);
}

p31_status p31_builder_copy(p31_builder **out, const p31_model *model, p31_error *error) {
    *out = NULL;
    if (!model)
        return p31_fail(error, P31_E_USAGE, "there is no model to copy");
    if (model->damaged || (model->encoding == P31_ENCODING_PART28 && !model->schema))
        return p31_fail(error, P31_E_INPUT, "part of the input could not be read, and would be lost");
    if (model->store->repeats_ids)
        return p31_fail(error, P31_E_INPUT, "an id is used twice, so its instances cannot be told apart");
    if (p31_model_find(model, UINT64_MAX) != P31_NO_INDEX)
        return p31_fail(error, P31_E_LIMIT, "the id 2^64 - 1 cannot be edited");
    p31_model *draft = p31_model_create();
    p31_copy_model(draft, model, NULL, NULL);
    return start(out, draft, model->schema, error);
}

void p31_builder_free(p31_builder *builder) {
    if (!builder)
        return;
    p31_model_free(builder->draft);
    p31_map_free(&builder->places);
    free(builder);
}

/* ---- Instances ---- */

static p31_status find_editable(uint32_t *index, p31_builder *builder, uint64_t id, p31_error *error) {
    *index = p31_draft_find(builder, id);
    if (*index == P31_NO_INDEX)
        return p31_fail(error, P31_E_USAGE, "there is no instance #%" PRIu64, id);
    if (p31_model_type_of(builder->draft, *index)->form == P31_FORM_EXTERNAL)
        return p31_fail(error, P31_E_USAGE, "#%" PRIu64 " is an instance of another file", id);
    return p31_draft_settle(builder, error);
}

static p31_status set_slot(p31_builder *builder, uint32_t index, size_t slot, const p31_term *value,
                           p31_error *error) {
    const p31_instance_type *type = p31_model_type_of(builder->draft, index);
    if (slot >= type->value_count)
        return p31_fail(error, P31_E_USAGE, "expected a position below %" PRIu32 ", not %zu",
                        type->value_count, slot);
    return p31_draft_value(&builder->draft->instances[index].values[slot], builder, value,
                           type->slots ? type->slots[slot] : NULL, error);
}

p31_status p31_builder_set_at(p31_builder *builder, uint64_t id, size_t position, const p31_term *value,
                              p31_error *error) {
    uint32_t index;
    const p31_status status = find_editable(&index, builder, id, error);
    if (status != P31_OK)
        return status;
    return p31_blame_instance(set_slot(builder, index, position, value, error), builder->draft, index, error);
}

p31_status p31_builder_set(p31_builder *builder, uint64_t id, const char *attribute, const p31_term *value,
                           p31_error *error) {
    uint32_t index;
    p31_status status = find_editable(&index, builder, id, error);
    if (status != P31_OK)
        return status;
    const p31_type_attribute *found = NULL;
    status = p31_look_up_attribute(&found, builder->schema, p31_model_type_of(builder->draft, index),
                                   attribute, error);
    if (status == P31_OK && found->slot == P31_NO_INDEX)
        status = p31_fail(error, P31_E_USAGE, "%s is %s", found->effective->name->text,
                          found->origin->kind == P31_ATTRIBUTE_EXPLICIT
                              ? "lost, since the instance has the wrong number of values"
                              : "computed, and takes no value");
    if (status == P31_OK)
        status = set_slot(builder, index, found->slot, value, error);
    return p31_blame_instance(status, builder->draft, index, error);
}

p31_status p31_builder_remove(p31_builder *builder, uint64_t id, p31_error *error) {
    uint32_t index;
    const p31_status status = find_editable(&index, builder, id, error);
    if (status == P31_OK)
        *p31_map_find(&builder->places, id) = 0;
    return status;
}

/* ---- The header ---- */

static p31_status make_strings(p31_value *out, p31_model *draft, const char *const *strings, size_t count,
                               size_t width, p31_error *error) {
    for (size_t i = 0; i < count; i++) {
        const size_t length = strings[i] ? strlen(strings[i]) : 0;
        if (!strings[i] || !p31_utf8_valid(strings[i], length) ||
            p31_utf8_skip(strings[i], length, width) < length)
            return p31_fail(error, P31_E_USAGE,
                            "a string of this header field is UTF-8 of at most %zu characters", width);
    }
    p31_value *members = calloc(count, sizeof *members);
    if (!members)
        return p31_fail_memory(error);
    for (size_t i = 0; i < count; i++)
        members[i] = p31_build_string(draft, strings[i], strlen(strings[i]));
    *out = p31_build_list(draft, members, count);
    free(members);
    return P31_OK;
}

p31_status p31_builder_set_header(p31_builder *builder, p31_header_field field, const char *const *strings,
                                  size_t count, p31_error *error) {
    if ((unsigned)field > P31_HEADER_SCHEMA)
        return p31_fail(error, P31_E_USAGE, "unknown header field %d", (int)field);
    const bool is_list = field == P31_HEADER_DESCRIPTION || field == P31_HEADER_AUTHOR ||
                         field == P31_HEADER_ORGANIZATION || field == P31_HEADER_SCHEMA;
    if (!strings || count == 0 || (count > 1 && !is_list))
        return p31_fail(error, P31_E_USAGE, "this header field takes %s string",
                        is_list ? "at least one" : "exactly one");
    uint32_t position;
    const char *entity = p31_header_place(field, &position);
    const p31_value parameters = p31_model_header_entity(builder->draft, entity);
    if (!p31_value_is(parameters, P31_VALUE_LIST) || position >= p31_value_count(parameters))
        return p31_fail(error, P31_E_INPUT, "the header's %s is missing or has too few values", entity);
    p31_value list = P31_UNSET;
    p31_status status =
        make_strings(&list, builder->draft, strings, count,
                     field == P31_HEADER_SCHEMA ? SCHEMA_NAME_WIDTH : P31_HEADER_WIDTH, error);
    if (status == P31_OK)
        status = p31_draft_settle(builder, error);
    if (status == P31_OK)
        p31_value_members(parameters)[position] = is_list ? list : p31_value_members(list)[0];
    return status;
}

/* ---- Finishing ---- */

static bool is_present(const void *context, uint32_t index) {
    const p31_builder *builder = context;
    return p31_draft_find(builder, builder->draft->instances[index].id) == index;
}

static p31_status fail_on_finding(const p31_report *report, p31_error *error) {
    if (p31_report_count(report) == 0)
        return P31_OK;
    const p31_finding *first = p31_report_at(report, 0);
    if (first->has_instance)
        return p31_fail(error, P31_E_INPUT, "#%" PRIu64 " %s", first->instance, first->message);
    return p31_fail(error, P31_E_INPUT, "line %" PRIu64 ": %s", first->line, first->message);
}

p31_status p31_builder_finish(p31_builder *builder, p31_model **model, p31_report *report, p31_error *error) {
    *model = NULL;
    p31_status status = p31_draft_settle(builder, error);
    if (status != P31_OK)
        return status;
    p31_report *own = report ? NULL : p31_report_create();
    if (!report && !own)
        return p31_fail_memory(error);
    p31_model *made = p31_model_create();
    p31_copy_model(made, builder->draft, is_present, builder);
    status = p31_model_finish(made, builder->schema, report ? report : own, error);
    if (status == P31_OK && own)
        status = fail_on_finding(own, error);
    p31_report_destroy(own);
    if (status == P31_OK)
        *model = made;
    else
        p31_model_free(made);
    return status;
}
