/* The elements inside an attribute: references, instances written in place, wrappers and rows. */
#include "part28/literal.h"
#include "part28/reader.h"

static void set_result(p31_xml_frame *frame, p31_value value) {
    frame->result.value = value;
    frame->has_result = true;
}

void p31_xml_open_value(p31_xml_reader *r, p31_xml_frame *frame, const p31_type *type,
                        const p31_xml_markup *markup) {
    frame->type = type;
    frame->sizes = markup->sizes;
    frame->extra_bits = markup->extra_bits;
    frame->result.position = markup->position;
    if (markup->ref.value)
        set_result(frame, p31_build_reference(r->model, p31_xml_refer_to_id(r, &markup->ref)));
    else if (markup->href.value)
        p31_xml_fault(r, P31_FINDING_SYNTAX,
                      "<%s> stands for data outside the document (href), which is never fetched",
                      frame->name);
    else if (markup->nil)
        set_result(frame, P31_UNSET);
    else if (markup->has_values)
        p31_xml_fault(r, P31_FINDING_SYNTAX, "<%s> has an XML attribute that means nothing there",
                      frame->name);
}

static bool is_defined_from(const p31_type *type, const p31_type *other) {
    for (; type->kind == P31_TYPE_DEFINED; type = type->decl->underlying)
        if (other->kind == P31_TYPE_DEFINED && other->decl == type->decl)
            return true;
    return false;
}

/* A select keeps the wrapper's name with the value. So does a place that is meant for an unrelated type, for
 * the structure check to find. */
static bool keeps_name(const p31_type *expected, const p31_type *wrapped) {
    if (wrapped->kind != P31_TYPE_DEFINED)
        return false;
    if (p31_xml_is_self_tagged(expected))
        return true;
    return expected->kind == P31_TYPE_DEFINED && !is_defined_from(wrapped, expected) &&
           !is_defined_from(expected, wrapped);
}

/* A wrapper of the base schema says little: its writer may take any number for a double, and an item for a
 * string. */
static const p31_type *type_inside(const p31_type *expected, const p31_type *wrapped) {
    p31_type_kind kind = p31_type_base(expected)->kind;
    bool number_for_real = kind == P31_TYPE_REAL && wrapped->kind <= P31_TYPE_NUMBER;
    bool string_for_item = kind == P31_TYPE_ENUMERATION && wrapped->kind == P31_TYPE_STRING;
    return number_for_real || string_for_item ? expected : wrapped;
}

static void start_wrapper(p31_xml_reader *r, const p31_xml_frame *parent, const p31_sax_element *element,
                          const p31_type *wrapped, const p31_xml_markup *markup) {
    const p31_type *expected = NULL;
    unsigned levels = p31_xml_levels(p31_type_base(parent->type), &expected);
    expected = levels > 0 ? expected : parent->type;
    p31_xml_frame *frame = p31_xml_push(r, P31_XML_VALUE, element);
    frame->typed_as = keeps_name(expected, wrapped) ? wrapped->decl : NULL;
    frame->depth = parent->depth + levels + (frame->typed_as != NULL);
    if (frame->depth > P31_MAX_VALUE_DEPTH)
        p31_sax_stop(&r->sax, P31_E_LIMIT, "a value is nested more than %d deep", P31_MAX_VALUE_DEPTH);
    p31_xml_open_value(r, frame, type_inside(expected, wrapped), markup);
}

static void start_row(p31_xml_reader *r, const p31_xml_frame *parent, const p31_sax_element *element,
                      const p31_xml_markup *markup) {
    const p31_type *inner = p31_type_base(parent->type)->element;
    if (!inner || !p31_xml_is_aggregate(p31_type_base(inner))) {
        p31_xml_reject(r, element);
        return;
    }
    p31_xml_frame *frame = p31_xml_push(r, P31_XML_VALUE, element);
    frame->depth = parent->depth + 1;
    frame->result.is_row = true;
    p31_xml_open_value(r, frame, inner, markup);
}

/* In the XML of IFC4 an attribute's element may itself be the instance, and only its first child shows that.
 */
static bool starts_instance_in_place(const p31_xml_frame *parent, const p31_sax_element *element,
                                     const p31_xml_tag *tag) {
    if (parent->type->kind != P31_TYPE_ENTITY || parent->has_children || parent->typed_as ||
        element->uri != parent->uri || !tag->attribute)
        return false;
    const p31_entity_decl *declared = parent->type->entity;
    return p31_entity_find_attribute(declared, tag->attribute->id) &&
           !(tag->entity && p31_entity_is_a(tag->entity, declared));
}

static bool is_literal(const p31_sax_element *element) {
    return strcmp(element->name, "value") == 0 && element->uri && strcmp(element->uri, P31_XML_OWN_URI) == 0;
}

void p31_xml_start_in_value(p31_xml_reader *r, p31_xml_frame *parent, const p31_sax_element *element) {
    const p31_xml_tag *tag = p31_xml_tag_of(r, element->name);
    if (!tag || parent->has_result) {
        p31_xml_reject(r, element);
        return;
    }
    if (is_literal(element) && !parent->has_children) {
        p31_xml_push(r, P31_XML_LITERAL, element)->depth = parent->depth;
        return;
    }
    if (starts_instance_in_place(parent, element, tag)) {
        p31_xml_open_instance(r, parent, parent->type->entity, NULL, &(p31_xml_markup){0});
        p31_xml_start_attribute(r, parent, element);
        return;
    }
    p31_xml_markup markup;
    p31_xml_read_markup(r, element, &markup);
    bool names_instance = tag->entity || tag->is_complex;
    if (markup.ref.value || (names_instance && markup.nil && !markup.id.value))
        p31_xml_open_value(r, p31_xml_push(r, P31_XML_VALUE, element), parent->type, &markup);
    else if (tag->wrapped)
        start_wrapper(r, parent, element, tag->wrapped, &markup);
    else if (tag->is_row)
        start_row(r, parent, element, &markup);
    else if (names_instance || markup.id.value)
        p31_xml_start_instance(r, element, tag, &markup);
    else
        p31_xml_reject(r, element);
}

static p31_value name_value(p31_xml_reader *r, const p31_type_decl *type, p31_value value) {
    return p31_build_typed(r->model, p31_build_symbol(r->model, type->name->upper, type->name->length),
                           value);
}

static p31_value read_literal(p31_xml_reader *r, const p31_xml_frame *frame) {
    p31_value value = P31_UNSET;
    const char *text = p31_text_string(&r->text);
    if (strlen(text) == r->text.length &&
        p31_literal_read(r->model, text, P31_MAX_VALUE_DEPTH - frame->depth, &value))
        return value;
    p31_xml_fault(r, P31_FINDING_SYNTAX, "\"%.*s\" is no value",
                  p31_xml_shown((p31_xml_slice){text, r->text.length}), text);
    return P31_UNSET;
}

/* Other writers go by a redeclaration that narrows a select to one type, and leave out the wrapper. */
static void adopt_narrowed_type(p31_xml_frame *frame) {
    const p31_type *narrowed = frame->narrowed;
    if (narrowed && p31_type_base(frame->type)->kind == P31_TYPE_SELECT &&
        narrowed->kind == P31_TYPE_DEFINED && !p31_xml_is_self_tagged(narrowed)) {
        frame->type = narrowed;
        frame->typed_as = narrowed->decl;
        frame->depth++;
    }
}

static p31_value read_content(p31_xml_reader *r, p31_xml_frame *frame) {
    if (frame->role == P31_XML_LITERAL)
        return read_literal(r, frame);
    if (!frame->has_children && !frame->has_result) {
        adopt_narrowed_type(frame);
        return p31_xml_parse_text(r, frame, (p31_xml_slice){p31_text_string(&r->text), r->text.length});
    }
    p31_xml_forbid_text(r, frame);
    if (frame->has_result)
        return frame->result.value;
    const p31_type *leaf = NULL;
    unsigned levels = p31_xml_levels(p31_type_base(frame->type), &leaf);
    return levels > 0 ? p31_xml_build_aggregate(r, frame, levels) : P31_UNSET; /* its child was at fault */
}

void p31_xml_end_value(p31_xml_reader *r, p31_xml_frame *frame) {
    if (frame->implied) { /* an inverse attribute counts only for the instances written inside it */
        r->members.count = frame->first_member;
        frame->has_result = false;
        return;
    }
    p31_value value = read_content(r, frame);
    set_result(frame, frame->typed_as ? name_value(r, frame->typed_as, value) : value);
}

void p31_xml_deliver(p31_xml_reader *r, const p31_xml_frame *frame, p31_xml_frame *parent) {
    if (frame->slot != P31_XML_NO_SLOT)
        r->values.items[frame->slot] = frame->result.value;
    else if (parent->role != P31_XML_VALUE)
        return;
    else if (frame->role != P31_XML_LITERAL && p31_xml_is_aggregate(p31_type_base(parent->type)))
        p31_xml_check_memory(r, P31_PUSH(&r->members, frame->result));
    else
        set_result(parent, frame->result.value);
}
