/* Instances: simple, complex, and those written as a literal. */
#include "model/store.h"
#include "part28/literal.h"
#include "part28/reader.h"

/* In a slot for which the document has had no element so far. No value has these bits. */
#define ABSENT ((p31_value){1})

static bool is_absent(p31_value value) {
    return value.bits == ABSENT.bits;
}

static bool reserve_slots(p31_xml_reader *r, uint32_t count) {
    if (!P31_RESERVE(&r->values, r->values.count + count + 1))
        return p31_xml_check_memory(r, false);
    for (uint32_t i = 0; i < count; i++)
        r->values.items[r->values.count++] = ABSENT;
    return true;
}

/* ---- Attributes ---- */

/* An attribute of the entity that is open. */
typedef struct found_attribute {
    const p31_attribute *origin, *effective; /* NULL after a fault */
    size_t slot;                             /* P31_XML_NO_SLOT if it is derived or inverse */
} found_attribute;

static bool is_named(const p31_xml_tag *tag, const p31_attribute *origin, const p31_attribute *effective) {
    return (origin->name->id == tag->attribute->id || effective->name->id == tag->attribute->id) &&
           (!tag->owner || p31_entity_is_a(tag->owner, origin->owner));
}

/* Returns how many stored attributes have the name. */
static unsigned find_stored(const p31_xml_frame *frame, const p31_xml_tag *tag, found_attribute *found) {
    const p31_entity_decl *entity = frame->entity;
    bool own_only = frame->role == P31_XML_PART;
    unsigned matches = 0;
    for (uint32_t i = 0, count = own_only ? entity->own_explicit_count : entity->slot_count; i < count; i++) {
        const p31_attribute *origin = own_only ? entity->own_explicit[i] : entity->uses[i].origin;
        const p31_attribute *effective = own_only ? origin : entity->uses[i].effective;
        if (!is_named(tag, origin, effective))
            continue;
        *found = (found_attribute){origin, effective, frame->first_value + i};
        if (origin->owner == tag->owner && origin->name->id == tag->attribute->id)
            return 1;
        matches++;
    }
    return matches;
}

static found_attribute find_attribute(p31_xml_reader *r, const p31_xml_frame *frame, const char *name) {
    const p31_xml_tag *tag = p31_xml_tag_of(r, name);
    const char *entity_name = frame->entity->name->text;
    found_attribute found = {0};
    unsigned matches = tag && tag->attribute ? find_stored(frame, tag, &found) : 0;
    if (matches == 1 && is_absent(r->values.items[found.slot]))
        return found;
    const p31_attribute_use *use =
        tag && tag->attribute ? p31_entity_find_attribute(frame->entity, tag->attribute->id) : NULL;
    if (matches == 1)
        p31_xml_fault(r, P31_FINDING_STRUCTURE, "%s.%s is given twice", entity_name,
                      found.effective->name->text);
    else if (matches > 1)
        p31_xml_fault(r, P31_FINDING_STRUCTURE, "%s has several attributes called %s; write Owner.%s",
                      entity_name, name, name);
    else if (use && use->origin->kind != P31_ATTRIBUTE_EXPLICIT)
        return (found_attribute){use->origin, use->effective, P31_XML_NO_SLOT};
    else
        p31_xml_fault(r, P31_FINDING_STRUCTURE, "%s has no attribute %s%s", entity_name, name,
                      use ? " of its own" : "");
    return (found_attribute){0};
}

static p31_xml_slice unescape(p31_xml_reader *r, const p31_sax_attribute *attribute) {
    p31_text_truncate(&r->text, 0);
    p31_sax_append_value(&r->text, attribute);
    return (p31_xml_slice){p31_text_string(&r->text), r->text.length};
}

/* The XML of IFC4 puts simple values in XML attributes. */
static void read_xml_attributes(p31_xml_reader *r, const p31_xml_frame *frame,
                                const p31_sax_element *element) {
    for (size_t i = 0; i < element->attribute_count; i++) {
        p31_sax_attribute attribute = p31_sax_attribute_at(element, i);
        found_attribute found =
            p31_xml_holds_value(&attribute) ? find_attribute(r, frame, attribute.name) : (found_attribute){0};
        if (!found.origin || found.slot == P31_XML_NO_SLOT)
            continue;
        p31_xml_frame holder = {
            .name = attribute.name, .type = found.origin->type, .first_member = r->members.count};
        p31_value value = p31_xml_parse_text(r, &holder, unescape(r, &attribute));
        r->values.items[found.slot] = value;
        p31_text_truncate(&r->text, 0);
    }
}

static const p31_entity_decl *entity_named_by(p31_xml_reader *r, const p31_sax_attribute *type) {
    const char *colon = memchr(type->value, ':', type->length);
    const char *start = colon ? colon + 1 : type->value;
    p31_xml_slice name = p31_xml_trim((p31_xml_slice){start, (size_t)(type->value + type->length - start)});
    const p31_entity_decl *entity = p31_xml_find_entity(r->schema, name);
    if (!entity)
        p31_xml_fault(r, P31_FINDING_STRUCTURE, "the schema has no entity %.*s", p31_xml_shown(name),
                      name.text);
    return entity;
}

void p31_xml_start_attribute(p31_xml_reader *r, p31_xml_frame *parent, const p31_sax_element *element) {
    found_attribute found = parent->entity ? find_attribute(r, parent, element->name) : (found_attribute){0};
    if (!found.origin || found.origin->kind == P31_ATTRIBUTE_DERIVED) {
        p31_xml_skip(r);
        return;
    }
    p31_xml_markup markup;
    p31_xml_read_markup(r, element, &markup);
    p31_xml_frame *frame = p31_xml_push(r, P31_XML_VALUE, element);
    frame->slot = found.slot;
    frame->narrowed = found.effective->type;
    if (found.origin->kind == P31_ATTRIBUTE_INVERSE) {
        frame->implied = found.effective->inverse_of;
        frame->implied_id = parent->id;
    }
    bool in_place = markup.type.value || markup.id.value || markup.has_values;
    if (in_place && !markup.ref.value && found.origin->type->kind == P31_TYPE_ENTITY)
        p31_xml_open_instance(r, frame, found.origin->type->entity, element, &markup);
    else
        p31_xml_open_value(r, frame, found.origin->type, &markup);
}

/* ---- Opening ---- */

static void identify(p31_xml_reader *r, p31_xml_frame *frame, const p31_xml_markup *markup) {
    frame->id = p31_xml_define_id(r, &markup->id);
    if (markup->href.value)
        p31_xml_fault(r, P31_FINDING_SYNTAX,
                      "<%s> stands for data outside the document (href), which is never fetched",
                      frame->name);
}

void p31_xml_open_instance(p31_xml_reader *r, p31_xml_frame *frame, const p31_entity_decl *entity,
                           const p31_sax_element *element, const p31_xml_markup *markup) {
    frame->role = P31_XML_INSTANCE;
    identify(r, frame, markup);
    if (!entity)
        p31_xml_fault(r, P31_FINDING_STRUCTURE, "the schema has no entity %s", frame->name);
    else if (markup->type.value)
        entity = entity_named_by(r, &markup->type);
    frame->entity = entity && reserve_slots(r, entity->slot_count) ? entity : NULL;
    if (frame->entity && markup->has_values)
        read_xml_attributes(r, frame, element);
}

static p31_xml_part *find_part(const p31_xml_reader *r, const p31_xml_frame *complex,
                               const p31_entity_decl *entity) {
    for (size_t i = complex->first_part; i < r->parts.count; i++)
        if (r->parts.items[i].entity == entity)
            return &r->parts.items[i];
    return NULL;
}

/* Gives the complex instance a part, with no values yet, for the entity and each supertype that has none. */
static bool add_parts(p31_xml_reader *r, const p31_xml_frame *complex, const p31_entity_decl *entity) {
    if (find_part(r, complex, entity))
        return true;
    for (uint32_t i = 0; i < entity->lineage_count; i++) {
        p31_xml_part part = {entity->lineage[i], r->values.count};
        if (find_part(r, complex, part.entity))
            continue;
        if (r->parts.count - complex->first_part == P31_MAX_PARTS) {
            p31_sax_stop(&r->sax, P31_E_LIMIT, "a complex instance has more than %d entities", P31_MAX_PARTS);
            return false;
        }
        if (!reserve_slots(r, part.entity->own_explicit_count) ||
            !p31_xml_check_memory(r, P31_PUSH(&r->parts, part)))
            return false;
    }
    return true;
}

static void add_listed_parts(p31_xml_reader *r, const p31_xml_frame *complex,
                             const p31_sax_attribute *entities) {
    p31_xml_slice rest = {entities->value, entities->length};
    for (p31_xml_slice name = p31_xml_next_word(&rest); name.length > 0; name = p31_xml_next_word(&rest)) {
        const p31_entity_decl *entity =
            entity_named_by(r, &(p31_sax_attribute){.value = name.text, .length = name.length});
        if (entity)
            add_parts(r, complex, entity);
    }
}

void p31_xml_start_instance(p31_xml_reader *r, const p31_sax_element *element, const p31_xml_tag *tag,
                            const p31_xml_markup *markup) {
    p31_xml_frame *frame = p31_xml_push(r, P31_XML_COMPLEX, element);
    const p31_xml_frame *parent = frame - 1;
    frame->result.position = markup->position;
    if (parent->role == P31_XML_VALUE) {
        frame->implied = parent->implied;
        frame->implied_id = parent->implied_id;
    }
    if (tag->is_complex) {
        identify(r, frame, markup);
        if (markup->entities.value)
            add_listed_parts(r, frame, &markup->entities);
    } else if (strcmp(element->name, "instance") == 0 && element->uri &&
               strcmp(element->uri, P31_XML_OWN_URI) == 0) {
        frame->role = P31_XML_LITERAL_INSTANCE;
        identify(r, frame, markup);
    } else {
        p31_xml_open_instance(r, frame, tag->entity, element, markup);
    }
}

void p31_xml_start_part(p31_xml_reader *r, const p31_xml_frame *parent, const p31_sax_element *element) {
    const p31_xml_tag *tag = p31_xml_tag_of(r, element->name);
    if (tag && !tag->entity)
        p31_xml_fault(r, P31_FINDING_STRUCTURE, "the schema has no entity for <%s>", element->name);
    const p31_xml_part *part =
        tag && tag->entity && add_parts(r, parent, tag->entity) ? find_part(r, parent, tag->entity) : NULL;
    if (!part) {
        p31_xml_skip(r);
        return;
    }
    p31_xml_frame *frame = p31_xml_push(r, P31_XML_PART, element);
    frame->entity = part->entity;
    frame->first_value = part->first;
    frame->id = parent->id;
    read_xml_attributes(r, frame, element);
}

/* ---- Closing ---- */

static const p31_symbol *symbol_of(p31_xml_reader *r, const p31_entity_decl *entity) {
    const p31_symbol **symbol = &r->symbols[entity->index];
    if (!*symbol)
        *symbol = p31_build_symbol(r->model, entity->name->upper, entity->name->length);
    return *symbol;
}

static p31_value absent_value(p31_xml_reader *r, const p31_xml_frame *frame, const p31_attribute *origin,
                              bool derived) {
    if (origin != frame->implied || derived)
        return derived ? P31_DERIVED : P31_UNSET;
    p31_value outer = p31_build_reference(r->model, frame->implied_id);
    return p31_xml_is_aggregate(p31_type_base(origin->type)) ? p31_build_list(r->model, &outer, 1) : outer;
}

static void build_simple(p31_xml_reader *r, const p31_xml_frame *frame) {
    const p31_entity_decl *entity = frame->entity;
    p31_value *values = r->values.items + frame->first_value;
    for (uint32_t i = 0; i < entity->slot_count; i++)
        if (is_absent(values[i]))
            values[i] = absent_value(r, frame, entity->uses[i].origin,
                                     entity->uses[i].effective->kind == P31_ATTRIBUTE_DERIVED);
    p31_new_part part = {symbol_of(r, entity), values, entity->slot_count};
    p31_build_instance(r->model, frame->id, frame->line, P31_FORM_SIMPLE, &part, 1);
}

static bool is_derived_in(const p31_xml_part *parts, size_t count, const p31_attribute *origin) {
    for (size_t i = 0; i < count && origin->redeclared_as_derived; i++) {
        const p31_attribute_use *use = p31_entity_find_origin(parts[i].entity, origin);
        if (use && use->effective->kind == P31_ATTRIBUTE_DERIVED)
            return true;
    }
    return false;
}

static void build_complex(p31_xml_reader *r, const p31_xml_frame *frame) {
    const p31_xml_part *parts = r->parts.items + frame->first_part;
    size_t count = r->parts.count - frame->first_part;
    p31_new_part new_parts[P31_MAX_PARTS];
    for (size_t i = 0; i < count; i++) {
        const p31_entity_decl *entity = parts[i].entity;
        p31_value *values = r->values.items + parts[i].first;
        for (uint32_t k = 0; k < entity->own_explicit_count; k++)
            if (is_absent(values[k]))
                values[k] = absent_value(r, frame, entity->own_explicit[k],
                                         is_derived_in(parts, count, entity->own_explicit[k]));
        new_parts[i] = (p31_new_part){symbol_of(r, entity), values, entity->own_explicit_count};
    }
    p31_build_instance(r->model, frame->id, frame->line, P31_FORM_COMPLEX, new_parts, count);
}

/* NAME((parameters)), or a list of them. */
static bool build_literal(p31_xml_reader *r, const p31_xml_frame *frame) {
    p31_value literal;
    const char *text = p31_text_string(&r->text);
    bool complex = *text == '(';
    if (strlen(text) != r->text.length ||
        !p31_literal_read(r->model, text, P31_MAX_VALUE_DEPTH + 2 + complex, &literal))
        return false;
    const p31_value *parts = complex ? p31_value_members(literal) : &literal;
    uint32_t count = complex ? p31_value_count(literal) : 1;
    p31_new_part new_parts[P31_MAX_PARTS];
    if (count == 0 || count > P31_MAX_PARTS)
        return false;
    for (uint32_t i = 0; i < count; i++) {
        const p31_typed *part = p31_value_is(parts[i], P31_VALUE_TYPED) ? p31_value_typed(parts[i]) : NULL;
        if (!part || !p31_value_is(part->value, P31_VALUE_LIST))
            return false;
        new_parts[i] =
            (p31_new_part){part->type, p31_value_members(part->value), p31_value_count(part->value)};
    }
    p31_build_instance(r->model, frame->id, frame->line, complex ? P31_FORM_COMPLEX : P31_FORM_SIMPLE,
                       new_parts, count);
    return true;
}

void p31_xml_end_instance(p31_xml_reader *r, p31_xml_frame *frame) {
    if (frame->role != P31_XML_LITERAL_INSTANCE)
        p31_xml_forbid_text(r, frame);
    else if (!frame->broken && !build_literal(r, frame))
        p31_xml_fault(r, P31_FINDING_SYNTAX, "<%s> does not hold NAME((parameters)) or a list of them",
                      frame->name);
    if (frame->role == P31_XML_COMPLEX && r->parts.count == frame->first_part && !frame->broken)
        p31_xml_fault(r, P31_FINDING_STRUCTURE, "the complex instance names no entity");

    if (frame->broken)
        p31_build_instance(r->model, frame->id, frame->line, P31_FORM_BROKEN, NULL, 0);
    else if (frame->role == P31_XML_INSTANCE)
        build_simple(r, frame);
    else if (frame->role == P31_XML_COMPLEX)
        build_complex(r, frame);
    r->values.count = frame->first_value;
    r->parts.count = frame->first_part;
    frame->has_result = (frame - 1)->role != P31_XML_UOS;
    if (frame->has_result)
        frame->result.value = p31_build_reference(r->model, frame->id);
}
