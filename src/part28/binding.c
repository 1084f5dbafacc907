#include "part28/binding.h"

#include <string.h>

#include "base/text.h"

const p31_xml_simple p31_xml_simple_types[P31_XML_SIMPLE_COUNT] = {
    {{.kind = P31_TYPE_INTEGER}, "long-wrapper", "xs:long"},
    {{.kind = P31_TYPE_REAL}, "double-wrapper", "xs:double"},
    {{.kind = P31_TYPE_NUMBER}, "decimal-wrapper", "xs:decimal"},
    {{.kind = P31_TYPE_BOOLEAN}, "boolean-wrapper", "xs:boolean"},
    {{.kind = P31_TYPE_LOGICAL}, "logical-wrapper", "exp:logical"},
    {{.kind = P31_TYPE_STRING}, "string-wrapper", "xs:normalizedString"},
    {{.kind = P31_TYPE_BINARY}, "hexBinary-wrapper", "exp:hexBinary"},
};

const char *const p31_xml_field_names[P31_XML_FIELD_COUNT] = {
    "name",          "time_stamp",    "author", "organization", "preprocessor_version", "originating_system",
    "authorization", "documentation",
};

const char *const p31_xml_header_entities[P31_XML_HEADER_ENTITY_COUNT] = {"FILE_DESCRIPTION", "FILE_NAME",
                                                                          "FILE_SCHEMA"};

void p31_xml_put_name(p31_output *output, const p31_name *name) {
    const char *upper = name->upper;
    const uint32_t length = name->length;
    char *at = p31_output_reserve(output, length + sizeof "X-m-l");
    uint32_t i = 1;
    if (upper[0] == 'X' && strncmp(upper, "XML", 3) == 0) { /* XML reserves the names that start so */
        at = stpcpy(at, "X-m-l");
        i = 3;
    } else {
        *at++ = upper[0];
    }
    for (; i < length; i++)
        *at++ = p31_lower(upper[i]);
    p31_output_advance(output, at);
}

void p31_xml_put_between(p31_output *output, const char *before, const p31_name *name, const char *after) {
    p31_output_puts(output, before);
    p31_xml_put_name(output, name);
    p31_output_puts(output, after);
}

void p31_xml_put_lower(p31_output *output, const char *text, size_t length) {
    for (size_t i = 0; i < length; i++)
        p31_output_putc(output, p31_lower(text[i]));
}

bool p31_xml_name_is_shared(const p31_entity_decl *entity, uint32_t slot) {
    uint32_t id = entity->uses[slot].effective->name->id;
    for (uint32_t i = 0; i < entity->slot_count; i++)
        if (i != slot &&
            (entity->uses[i].effective->name->id == id || entity->uses[i].origin->name->id == id))
            return true;
    return false;
}

void p31_xml_put_attribute_name(p31_output *output, const p31_attribute *origin,
                                const p31_attribute *effective, bool shared) {
    if (shared)
        p31_xml_put_between(output, "", origin->owner->name, ".");
    p31_xml_put_name(output, shared ? origin->name : effective->name);
}

void p31_xml_put_wrapper_name(p31_output *output, const p31_type *type) {
    if (type->kind == P31_TYPE_DEFINED) {
        p31_xml_put_between(output, "t:", type->decl->name, "-wrapper");
    } else {
        p31_output_puts(output, "exp:");
        p31_output_puts(output, p31_xml_simple_types[type->kind].wrapper);
    }
}

unsigned p31_xml_levels(const p31_type *type, const p31_type **leaf) {
    unsigned levels = 0;
    for (; p31_xml_is_aggregate(type); type = type->element)
        levels++;
    *leaf = type;
    return levels;
}

void p31_xml_put_collection_type(p31_output *output, const p31_type *aggregate) {
    static const char *const words[] = {"array", "list", "set", "bag"};
    for (const p31_type *level = aggregate; p31_xml_is_aggregate(level); level = level->element) {
        if (level != aggregate)
            p31_output_putc(output, ' ');
        p31_output_puts(output, words[level->kind - P31_TYPE_ARRAY]);
        if (level->optional)
            p31_output_puts(output, "-optional");
        if (level->unique)
            p31_output_puts(output, "-unique");
    }
}
