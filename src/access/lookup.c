#include "access/lookup.h"

#include "base/error.h"
#include "base/spelling.h"
#include "base/text.h"
#include "base/utf8.h"

#include <inttypes.h>

/* The candidate that is nearest to a word so far. */
typedef struct guess {
    const char *word;
    size_t length, slips;
    const char *nearest;
} guess;

static void consider(guess *g, const p31_name *name) {
    const size_t slips = p31_slips_between(g->word, g->length, name->text, name->length);
    if (!g->nearest || slips < g->slips) {
        g->nearest = name->text;
        g->slips = slips;
    }
}

static int shown_length(const char *name, size_t length) {
    return (int)p31_utf8_fit(name, length, P31_SHOWN_MAX);
}

void p31_explain_unknown_name(const p31_schema *schema, const char *name, size_t length, bool or_type,
                              p31_error *error) {
    const p31_type_decl *type = p31_schema_find_type(schema, name, length);
    if (type) {
        p31_error_set(error, P31_E_USAGE, "%s is a defined type, but an entity was expected",
                      type->name->text);
        return;
    }
    guess g = {.word = name, .length = length};
    for (uint32_t i = 0; i < schema->entity_count; i++)
        consider(&g, schema->entities[i]->name);
    for (uint32_t i = 0; or_type && i < schema->type_count; i++)
        consider(&g, schema->types[i]->name);
    p31_error_set(error, P31_E_USAGE, "schema %s has no entity%s '%.*s'%s%s", schema->name->text,
                  or_type ? " or type" : "", shown_length(name, length), name,
                  g.nearest ? "; the nearest is " : "", g.nearest ? g.nearest : "");
}

static p31_status no_such_attribute(const p31_instance_type *type, const char *name, const char *bare,
                                    p31_error *error) {
    guess g = {.word = bare, .length = strlen(bare)};
    p31_text all = {0};
    for (uint32_t i = 0; i < type->attribute_count; i++) {
        consider(&g, type->attributes[i].effective->name);
        p31_text_printf(&all, "%s%s", i ? ", " : "", type->attributes[i].effective->name->text);
    }
    const int length = shown_length(name, strlen(name));
    if (g.nearest)
        p31_error_set(error, P31_E_USAGE, "no attribute '%.*s'; the nearest is %s, of: %s", length, name,
                      g.nearest, p31_text_string(&all));
    else
        p31_error_set(error, P31_E_USAGE, "no attribute '%.*s', nor any other", length, name);
    p31_text_free(&all);
    return P31_E_USAGE;
}

static bool answers_to(const p31_type_attribute *attribute, const p31_name *name,
                       const p31_entity_decl *entity) {
    if (entity) {
        const p31_attribute_use *use = p31_entity_find_attribute(entity, name->id);
        return use && use->origin == attribute->origin;
    }
    return p31_attribute_has_had_name(attribute->effective, name->id);
}

static p31_status look_up_qualifier(const p31_entity_decl **out, const p31_schema *schema,
                                    const p31_instance_type *type, const char *name, size_t length,
                                    p31_error *error) {
    *out = p31_schema_find_entity(schema, name, length);
    if (!*out) {
        p31_explain_unknown_name(schema, name, length, false, error);
        return P31_E_USAGE;
    }
    return p31_instance_type_is_a(type, *out)
               ? P31_OK
               : p31_fail(error, P31_E_USAGE, "it is no %s", (*out)->name->text);
}

p31_status p31_look_up_attribute(const p31_type_attribute **out, const p31_schema *schema,
                                 const p31_instance_type *type, const char *name, p31_error *error) {
    if (!schema || !name)
        return p31_fail(error, P31_E_USAGE, "%s",
                        schema ? "the name of an attribute is missing"
                               : "without a schema, attributes have positions but no names");
    if (!type->entity_set)
        return p31_fail(error, P31_E_INPUT, "the schema does not say what attributes it has");
    const char *dot = strchr(name, '.'), *bare = dot ? dot + 1 : name;
    const p31_entity_decl *entity = NULL;
    if (dot && look_up_qualifier(&entity, schema, type, name, (size_t)(dot - name), error) != P31_OK)
        return P31_E_USAGE;
    const p31_name *known = p31_schema_find_name(schema, bare, strlen(bare));
    const p31_type_attribute *found = NULL, *rival = NULL;
    for (uint32_t i = 0; known && i < type->attribute_count; i++) {
        const p31_type_attribute *next = &type->attributes[i];
        if (!answers_to(next, known, entity))
            continue;
        /* A subtype's attribute hides one of the same name in its supertype. */
        if (!found || p31_entity_is_a(next->origin->owner, found->origin->owner))
            found = next;
        else if (!p31_entity_is_a(found->origin->owner, next->origin->owner))
            rival = next;
    }
    if (!found)
        return no_such_attribute(type, name, bare, error);
    if (rival && !p31_entity_is_a(found->origin->owner, rival->origin->owner))
        return p31_fail(error, P31_E_USAGE, "two attributes are called %s; write %s.%s or %s.%s", bare,
                        found->origin->owner->name->text, found->origin->name->text,
                        rival->origin->owner->name->text, rival->origin->name->text);
    *out = found;
    return P31_OK;
}

bool p31_attribute_shares_name(const p31_instance_type *type, const p31_type_attribute *attribute) {
    for (uint32_t i = 0; i < type->attribute_count; i++)
        if (&type->attributes[i] != attribute &&
            answers_to(&type->attributes[i], attribute->effective->name, NULL))
            return true;
    return false;
}

p31_status p31_blame_instance(p31_status status, const p31_model *model, uint32_t index, p31_error *error) {
    char name[P31_SHOWN_MAX];
    if (status != P31_OK)
        p31_error_prefix(error, "#%" PRIu64 " (%s): ", model->instances[index].id,
                         p31_instance_type_name(name, sizeof name, p31_model_type_of(model, index)));
    return status;
}
