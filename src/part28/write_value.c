/* The value of an attribute, in the form that its declared type has in the default binding. A value that does
 * not have that type is written as a literal. */
#include "part28/literal.h"

/* A member's place in its aggregate: an index for each level. */
typedef struct position {
    unsigned count;
    int64_t index[P31_XML_MAX_LEVELS];
} position;

static const position no_position = {0};

static bool put_content(p31_xml_writer *w, const p31_type *type, p31_value value);

static bool is_reference(p31_value value) {
    return p31_value_is(value, P31_VALUE_REFERENCE) || p31_value_is(value, P31_VALUE_DANGLING);
}

/* NULL unless the value is .T., .F. or .U. */
static const char *truth_text(p31_value value) {
    if (!p31_value_is(value, P31_VALUE_ENUMERATION) || p31_value_symbol(value)->length != 1)
        return NULL;
    char letter = p31_value_symbol(value)->text[0];
    return letter == 'T' ? "true" : letter == 'F' ? "false" : letter == 'U' ? "unknown" : NULL;
}

static bool fits(const p31_type *type, p31_value value);

static bool members_fit(const p31_type *aggregate, p31_value list) {
    const p31_value *members = p31_value_members(list);
    for (uint32_t i = 0, count = p31_value_count(list); i < count; i++)
        if (!fits(aggregate->element, members[i]) &&
            !(aggregate->optional && p31_value_is(members[i], P31_VALUE_UNSET)))
            return false;
    return true;
}

/* Whether the reader, guided by `type`, would get the same value back. Bounds and domains do not matter for
 * that. */
static bool fits(const p31_type *type, p31_value value) {
    type = p31_type_base(type);
    switch (p31_value_kind_of(value)) {
    case P31_VALUE_REFERENCE:
        return p31_xml_is_self_tagged(type);
    case P31_VALUE_DANGLING: /* the reader would give "i0" a number that Part 21 allows */
        return p31_xml_is_self_tagged(type) && p31_value_id(value) != 0;
    case P31_VALUE_INTEGER:
        return type->kind == P31_TYPE_INTEGER || type->kind == P31_TYPE_NUMBER;
    case P31_VALUE_REAL:
        return type->kind == P31_TYPE_REAL || type->kind == P31_TYPE_NUMBER;
    case P31_VALUE_STRING:
        return type->kind == P31_TYPE_STRING;
    case P31_VALUE_BINARY:
        return type->kind == P31_TYPE_BINARY;
    case P31_VALUE_ENUMERATION:
        return type->kind == P31_TYPE_BOOLEAN || type->kind == P31_TYPE_LOGICAL
                   ? truth_text(value) != NULL
                   : type->kind == P31_TYPE_ENUMERATION;
    case P31_VALUE_LIST:
        return p31_xml_is_aggregate(type) && members_fit(type, value);
    case P31_VALUE_TYPED: {
        const p31_typed *typed = p31_value_typed(value);
        return type->kind == P31_TYPE_SELECT && typed->type->type &&
               fits(&typed->type->type->reference, typed->value);
    }
    default:
        return false;
    }
}

static void put_numbers(p31_xml_writer *w, const char *attribute, const position *numbers) {
    if (numbers->count == 0)
        return;
    p31_output_puts(w->output, attribute);
    for (unsigned i = 0; i < numbers->count; i++) {
        char *at = p31_output_reserve(w->output, P31_INTEGER_MAX + 1);
        at += p31_integer_text(at, numbers->index[i]);
        *at = i + 1 < numbers->count ? ' ' : '"';
        p31_output_advance(w->output, at + 1);
    }
}

static void put_reference(p31_xml_writer *w, p31_value value, const position *place) {
    const p31_instance_type *target =
        p31_value_is(value, P31_VALUE_REFERENCE) ? p31_model_type_of(w->model, p31_value_index(value)) : NULL;
    if (target && target->form == P31_FORM_SIMPLE && target->known) {
        P31_XML_PUT(w, "<t:");
        p31_xml_put_name(w->output, target->parts[0].name->entity->name);
    } else {
        P31_XML_PUT(w, "<exp:complexEntity");
    }
    P31_XML_PUT(w, " ref=\"i");
    p31_xml_put_unsigned(w, p31_xml_target_id(w, value));
    P31_XML_PUT(w, "\" xsi:nil=\"true\"");
    put_numbers(w, " pos=\"", place);
    P31_XML_PUT(w, "/>");
}

/* A value as an element of its own: a reference, or a wrapper. */
static void put_tagged(p31_xml_writer *w, const p31_type *type, p31_value value, const position *place) {
    if (is_reference(value)) {
        put_reference(w, value, place);
        return;
    }
    if (p31_xml_is_self_tagged(type)) {
        type = &p31_value_typed(value)->type->type->reference;
        value = p31_value_typed(value)->value;
    }
    P31_XML_PUT(w, "<");
    p31_xml_put_wrapper_name(w->output, type);
    put_numbers(w, " pos=\"", place);
    if (put_content(w, type, value)) {
        P31_XML_PUT(w, "</");
        p31_xml_put_wrapper_name(w->output, type);
        P31_XML_PUT(w, ">");
    }
}

static void put_simple(p31_xml_writer *w, p31_type_kind kind, p31_value value) {
    if (kind == P31_TYPE_STRING)
        p31_xml_put_text(w, p31_value_string(value)->text, p31_value_string(value)->length);
    else if (kind == P31_TYPE_ENUMERATION)
        p31_xml_put_lower(w->output, p31_value_symbol(value)->text, p31_value_symbol(value)->length);
    else if (kind == P31_TYPE_BOOLEAN || kind == P31_TYPE_LOGICAL)
        p31_output_puts(w->output, truth_text(value));
    else
        p31_xml_put_number(w, value, kind == P31_TYPE_NUMBER ? P31_REAL_DECIMAL : P31_REAL_PLAIN);
}

/* Widens `sizes` to hold the list. False if positions cannot describe it: it has an empty row, or may have
 * gaps. */
static bool measure(const p31_type *aggregate, p31_value list, unsigned level, position *sizes) {
    uint32_t count = p31_value_count(list);
    if (count == 0 || aggregate->optional || level == P31_XML_MAX_LEVELS)
        return false;
    sizes->count = level < sizes->count ? sizes->count : level + 1;
    sizes->index[level] = count < sizes->index[level] ? sizes->index[level] : count;
    for (uint32_t i = 0; i < count && p31_xml_is_aggregate(aggregate->element); i++)
        if (!measure(aggregate->element, p31_value_members(list)[i], level + 1, sizes))
            return false;
    return true;
}

static void put_flattened(p31_xml_writer *w, const p31_type *type, p31_value value, position *place) {
    if (!p31_xml_is_aggregate(type)) {
        P31_XML_PUT(w, "\n   ");
        put_tagged(w, type, value, place);
        return;
    }
    unsigned level = place->count++;
    for (uint32_t i = 0; i < p31_value_count(value); i++) {
        place->index[level] = p31_xml_first_index(type) + i;
        put_flattened(w, type->element, p31_value_members(value)[i], place);
    }
    place->count--;
}

/* An element for each member, where an inner aggregate is a row. */
static void put_sequence(p31_xml_writer *w, const p31_type *aggregate, p31_value list) {
    const p31_value *members = p31_value_members(list);
    for (uint32_t i = 0, count = p31_value_count(list); i < count; i++) {
        if (p31_value_is(members[i], P31_VALUE_UNSET))
            continue;
        const position place = {aggregate->optional, {p31_xml_first_index(aggregate) + i}};
        if (count > 1)
            P31_XML_PUT(w, "\n   ");
        if (!p31_xml_is_aggregate(aggregate->element)) {
            put_tagged(w, aggregate->element, members[i], &place);
            continue;
        }
        P31_XML_PUT(w, "<t:Seq-row");
        put_numbers(w, " pos=\"", &place);
        if (put_content(w, aggregate->element, members[i]))
            P31_XML_PUT(w, "</t:Seq-row>");
    }
}

static bool put_aggregate(p31_xml_writer *w, const p31_type *aggregate, p31_value list) {
    uint32_t count = p31_value_count(list);
    position sizes = {0};
    bool flatten = p31_xml_is_aggregate(aggregate->element) && measure(aggregate, list, 0, &sizes);
    if (!flatten)
        sizes = (position){aggregate->kind == P31_TYPE_ARRAY, {count}};
    P31_XML_PUT(w, " exp:cType=\"");
    p31_xml_put_collection_type(w->output, aggregate);
    P31_XML_PUT(w, "\"");
    put_numbers(w, " exp:arraySize=\"", &sizes);
    if (count == 0) {
        P31_XML_PUT(w, "/>");
        return false;
    }
    P31_XML_PUT(w, ">");
    if (p31_xml_is_value_list(aggregate)) {
        for (uint32_t i = 0; i < count; i++) {
            p31_xml_put_bytes(w, " ", i > 0);
            put_simple(w, p31_type_base(aggregate->element)->kind, p31_value_members(list)[i]);
        }
        return true;
    }
    if (flatten)
        put_flattened(w, aggregate, list, &(position){0});
    else
        put_sequence(w, aggregate, list);
    if (flatten || count > 1)
        P31_XML_PUT(w, "\n  ");
    return true;
}

/* As p31_xml_put_attribute_value, for a value that fits. */
static bool put_content(p31_xml_writer *w, const p31_type *type, p31_value value) {
    const p31_type *base = p31_type_base(type);
    if (p31_xml_is_aggregate(base))
        return put_aggregate(w, base, value);
    if (base->kind == P31_TYPE_STRING && p31_value_string(value)->length == 0) {
        P31_XML_PUT(w, "/>");
        return false;
    }
    if (base->kind == P31_TYPE_BINARY) {
        p31_xml_put_binary(w, p31_value_string(value));
        return true;
    }
    P31_XML_PUT(w, ">");
    if (p31_xml_is_self_tagged(base))
        put_tagged(w, base, value, &no_position);
    else
        put_simple(w, base->kind, value);
    return true;
}

bool p31_xml_put_attribute_value(p31_xml_writer *w, const p31_type *type, p31_value value) {
    if (fits(type, value))
        return put_content(w, type, value);
    P31_XML_PUT(w, "><p31:value xmlns:p31=\"" P31_XML_OWN_URI "\">");
    p31_literal_write(w, value);
    P31_XML_PUT(w, "</p31:value>");
    return true;
}
