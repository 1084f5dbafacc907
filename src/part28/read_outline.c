/* What can be read of the data without its schema: which instances there are, and what each refers to. An
 * instance gets its element's name and one parameter, the list of its references. */
#include "part28/reader.h"

void p31_xml_start_outline(p31_xml_reader *r, const p31_xml_frame *parent, const p31_sax_element *element) {
    p31_xml_markup markup;
    p31_xml_read_markup(r, element, &markup);
    bool outermost = parent->role == P31_XML_UOS;
    bool is_instance = !markup.ref.value && (outermost || markup.id.value);
    if (markup.ref.value && !outermost)
        p31_xml_check_memory(
            r, P31_PUSH(&r->values, p31_build_reference(r->model, p31_xml_refer_to_id(r, &markup.ref))));
    p31_xml_frame *frame = p31_xml_push(r, P31_XML_OUTLINE, element);
    if (is_instance)
        frame->id = p31_xml_define_id(r, &markup.id);
}

void p31_xml_end_outline(p31_xml_reader *r, const p31_xml_frame *frame) {
    if (frame->id == 0)
        return;
    p31_value references = p31_xml_take_list(r, frame->first_value);
    p31_new_part part = {p31_build_symbol(r->model, frame->name, strlen(frame->name)), &references, 1};
    p31_build_instance(r->model, frame->id, frame->line, P31_FORM_SIMPLE, &part, 1);
}
