#include "plib31/browser.h"

#include "access/derive.h"
#include "access/lookup.h"
#include "base/error.h"
#include "base/text.h"

#include <inttypes.h>

struct p31_browser {
    const p31_model *model;
    p31_arena answers;
    p31_deriver deriver;
};

p31_status p31_browser_create(p31_browser **out, const p31_model *model, const p31_check_options *limits,
                              p31_error *error) {
    *out = NULL;
    if (!model)
        return p31_fail(error, P31_E_USAGE, "a browser needs a model");
    p31_browser *browser = calloc(1, sizeof *browser);
    if (!browser)
        return p31_fail_memory(error);
    browser->model = browser->deriver.model = model;
    if (limits)
        browser->deriver.options = *limits;
    *out = browser;
    return P31_OK;
}

void p31_browser_release(p31_browser *browser) {
    p31_arena_reset(&browser->answers);
}

void p31_browser_free(p31_browser *browser) {
    if (!browser)
        return;
    p31_arena_free(&browser->answers);
    p31_deriver_free(&browser->deriver);
    free(browser);
}

/* ---- Finding instances ---- */

bool p31_browser_has(const p31_browser *browser, uint64_t id) {
    return p31_model_find(browser->model, id) != P31_NO_INDEX;
}

static p31_status index_of(uint32_t *index, const p31_model *model, uint64_t id, p31_error *error) {
    *index = p31_model_find(model, id);
    return *index != P31_NO_INDEX ? P31_OK
                                  : p31_fail(error, P31_E_USAGE, "there is no instance #%" PRIu64, id);
}

/* An entity of the schema, or else a name as the file writes it. With neither, nothing matches. */
typedef struct filter {
    const p31_entity_decl *entity;
    const p31_symbol *written;
} filter;

static bool passes(const p31_instance_type *type, filter f) {
    if (f.entity)
        return p31_instance_type_is_a(type, f.entity);
    return f.written && p31_instance_type_part(type, f.written->text);
}

static p31_status make_filter(filter *out, const p31_model *model, const char *name, p31_error *error) {
    if (!name)
        return p31_fail(error, P31_E_USAGE, "the name of an entity is missing");
    const size_t length = strlen(name);
    *out = (filter){model->schema ? p31_schema_find_entity(model->schema, name, length) : NULL,
                    p31_model_find_symbol(model, name, length)};
    if (out->entity || !model->schema)
        return P31_OK;
    for (uint32_t i = 0; i < model->type_count; i++)
        if (passes(model->types[i], *out))
            return P31_OK;
    p31_explain_unknown_name(model->schema, name, length, false, error);
    return P31_E_USAGE;
}

p31_status p31_browser_find(p31_browser *browser, const char *entity, const uint64_t **ids, size_t *count,
                            p31_error *error) {
    const p31_model *model = browser->model;
    *ids = NULL;
    *count = 0;
    filter f = {0};
    if (entity && make_filter(&f, model, entity, error) != P31_OK)
        return P31_E_USAGE;
    bool *wanted = P31_NEW_ARRAY(&browser->answers, bool, model->type_count);
    if (!wanted)
        return p31_fail_memory(error);
    for (uint32_t i = 0; i < model->type_count; i++)
        wanted[i] = entity ? passes(model->types[i], f) : model->types[i]->form != P31_FORM_EXTERNAL;
    size_t total = 0;
    for (uint32_t i = 0; i < model->instance_count; i++)
        total += wanted[model->instances[i].type];
    uint64_t *found = p31_arena_alloc(&browser->answers, total * sizeof *found);
    if (!found)
        return p31_fail_memory(error);
    for (uint32_t i = 0; i < model->instance_count; i++)
        if (wanted[model->instances[i].type])
            found[(*count)++] = model->instances[i].id;
    *ids = found;
    return P31_OK;
}

p31_status p31_browser_is_a(p31_browser *browser, uint64_t id, const char *entity, bool *is,
                            p31_error *error) {
    uint32_t index;
    filter f;
    *is = false;
    if (index_of(&index, browser->model, id, error) != P31_OK ||
        make_filter(&f, browser->model, entity, error) != P31_OK)
        return P31_E_USAGE;
    *is = passes(p31_model_type_of(browser->model, index), f);
    return P31_OK;
}

p31_status p31_browser_referrers(p31_browser *browser, uint64_t id, const uint64_t **ids, size_t *count,
                                 p31_error *error) {
    uint32_t index, uses;
    *ids = NULL;
    *count = 0;
    if (index_of(&index, browser->model, id, error) != P31_OK)
        return P31_E_USAGE;
    if (!p31_deriver_survey(&browser->deriver))
        return p31_fail_memory(error);
    const p31_referrer *referrers = p31_model_referrers(&browser->deriver.survey.index, index, &uses);
    uint64_t *found = p31_arena_alloc(&browser->answers, uses * sizeof *found);
    if (!found)
        return p31_fail_memory(error);
    for (uint32_t i = 0; i < uses; i++)
        if (i == 0 || referrers[i].instance != referrers[i - 1].instance)
            found[(*count)++] = browser->model->instances[referrers[i].instance].id;
    *ids = found;
    return P31_OK;
}

/* ---- Whole instances ---- */

/* Moves the text to the answers; NULL when memory runs out. */
static const char *keep(p31_browser *browser, p31_text *text) {
    const char *kept = text->failed ? NULL : p31_arena_strdup(&browser->answers, p31_text_string(text));
    p31_text_free(text);
    return kept;
}

static const char *attribute_name(p31_browser *browser, const p31_instance_type *type,
                                  const p31_type_attribute *attribute) {
    if (!p31_attribute_shares_name(type, attribute))
        return attribute->effective->name->text;
    p31_text name = {0};
    p31_text_printf(&name, "%s.%s", attribute->origin->owner->name->text, attribute->origin->name->text);
    return keep(browser, &name);
}

static const char *part_name(const p31_type_part *part) {
    return part->name->entity ? part->name->entity->name->text : part->name->text;
}

static const char *instance_name(p31_browser *browser, const p31_instance_type *type) {
    if (type->part_count == 1)
        return part_name(type->parts);
    p31_text name = {0};
    for (uint32_t i = 0; i < (type->known ? type->leaf_count : type->part_count); i++)
        p31_text_printf(&name, "%s%s", i ? "+" : "",
                        type->known ? type->leaves[i]->name->text : part_name(&type->parts[i]));
    return keep(browser, &name);
}

static bool entity_term(p31_term *out, p31_browser *browser, uint32_t index, const char *name, uint32_t first,
                        uint32_t count) {
    const p31_instance_type *type = p31_model_type_of(browser->model, index);
    const p31_value *values = browser->model->instances[index].values + first;
    p31_term *members = p31_term_open(out, &browser->answers, P31_TERM_ENTITY, count);
    out->text = name;
    for (uint32_t i = 0; members && i < count; i++) {
        const p31_type_attribute *attribute = type->slots ? type->slots[first + i] : NULL;
        if (!p31_term_from_value(&members[i], &browser->answers, browser->model, values[i],
                                 attribute ? attribute->effective->type : NULL))
            return false;
        members[i].name = attribute ? attribute_name(browser, type, attribute) : NULL;
        if (attribute && !members[i].name)
            return false;
    }
    return members && name;
}

static bool parts_term(p31_term *out, p31_browser *browser, uint32_t index) {
    const p31_instance_type *type = p31_model_type_of(browser->model, index);
    p31_term *members = p31_term_open(out, &browser->answers, P31_TERM_AGGREGATE, type->part_count);
    for (uint32_t i = 0; members && i < type->part_count; i++) {
        const p31_type_part *part = &type->parts[i];
        if (!entity_term(&members[i], browser, index, part_name(part), part->first, part->count))
            return false;
    }
    return members != NULL;
}

static p31_status get_instance(p31_browser *browser, uint64_t id, bool in_parts, p31_term *out,
                               p31_error *error) {
    uint32_t index;
    *out = (p31_term){0};
    if (index_of(&index, browser->model, id, error) != P31_OK)
        return P31_E_USAGE;
    const p31_instance_type *type = p31_model_type_of(browser->model, index);
    if (type->part_count == 0)
        return p31_blame_instance(p31_fail(error, P31_E_INPUT, "its values are not at hand"), browser->model,
                                  index, error);
    p31_term term;
    if (!(in_parts ? parts_term(&term, browser, index)
                   : entity_term(&term, browser, index, instance_name(browser, type), 0, type->value_count)))
        return p31_fail_memory(error);
    *out = term;
    return P31_OK;
}

p31_status p31_browser_instance(p31_browser *browser, uint64_t id, p31_term *out, p31_error *error) {
    return get_instance(browser, id, false, out, error);
}

p31_status p31_browser_parts(p31_browser *browser, uint64_t id, p31_term *out, p31_error *error) {
    return get_instance(browser, id, true, out, error);
}

/* ---- Attributes ---- */

static p31_status attribute_term(p31_term *out, p31_browser *browser, uint32_t index,
                                 const p31_type_attribute *attribute, p31_error *error) {
    const p31_attribute *declared = attribute->effective;
    if (declared->kind != P31_ATTRIBUTE_EXPLICIT)
        return p31_deriver_get(&browser->deriver, out, &browser->answers, index, declared, error);
    if (attribute->slot == P31_NO_INDEX)
        return p31_fail(error, P31_E_INPUT, "%s is lost, since the instance has the wrong number of values",
                        declared->name->text);
    const p31_value value = browser->model->instances[index].values[attribute->slot];
    return p31_term_from_value(out, &browser->answers, browser->model, value, declared->type)
               ? P31_OK
               : p31_fail_memory(error);
}

static p31_status narrow(p31_term *term, p31_term_kind kind, const char *name, p31_error *error) {
    while (term->kind == P31_TERM_TYPED && kind != P31_TERM_TYPED)
        *term = term->members[0];
    if (term->kind == P31_TERM_INTEGER && kind == P31_TERM_REAL)
        *term = (p31_term){.kind = P31_TERM_REAL, .real = term->real};
    return term->kind == kind ? P31_OK
                              : p31_fail(error, P31_E_USAGE, "%s is %s, not %s", name,
                                         p31_term_kind_name(term->kind), p31_term_kind_name(kind));
}

p31_status p31_browser_get(p31_browser *browser, uint64_t id, const char *attribute, p31_term_kind kind,
                           p31_term *out, p31_error *error) {
    const p31_model *model = browser->model;
    const p31_type_attribute *found = NULL;
    uint32_t index;
    p31_term term = {0};
    *out = term;
    if (index_of(&index, model, id, error) != P31_OK)
        return P31_E_USAGE;
    p31_status status =
        p31_look_up_attribute(&found, model->schema, p31_model_type_of(model, index), attribute, error);
    if (status == P31_OK)
        status = attribute_term(&term, browser, index, found, error);
    if (status == P31_OK && kind != P31_TERM_ANY)
        status = narrow(&term, kind, found->effective->name->text, error);
    if (status == P31_OK)
        *out = term;
    return p31_blame_instance(status, model, index, error);
}
