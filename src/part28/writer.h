/* What the files of the Part 28 writer share. */
#ifndef P31_PART28_WRITER_H
#define P31_PART28_WRITER_H

#include "model/model.h"
#include "part28/binding.h"

typedef struct p31_xml_writer {
    const p31_model *model;
    p31_output *output;
    bool out_of_memory;
} p31_xml_writer;

/** Whether XML 1.0 can hold this character at all. */
static inline bool p31_xml_allows(uint32_t code) {
    return code >= ' ' ? code != 0xFFFE && code != 0xFFFF : code == '\t' || code == '\n' || code == '\r';
}

static inline void p31_xml_put_bytes(p31_xml_writer *w, const char *bytes, size_t size) {
    p31_output_advance(w->output, (char *)memcpy(p31_output_reserve(w->output, size), bytes, size) + size);
}

/** Writes a string literal. */
#define P31_XML_PUT(w, literal) p31_xml_put_bytes(w, "" literal, sizeof(literal) - 1)

static inline void p31_xml_put_unsigned(p31_xml_writer *w, uint64_t number) {
    char *at = p31_output_reserve(w->output, P31_INTEGER_MAX);
    p31_output_advance(w->output, at + p31_unsigned_text(at, number));
}

/** Of a REFERENCE or a DANGLING one. */
static inline uint64_t p31_xml_target_id(const p31_xml_writer *w, p31_value value) {
    return p31_value_is(value, P31_VALUE_REFERENCE) ? w->model->instances[p31_value_index(value)].id
                                                    : p31_value_id(value);
}

/* ---- write_text.c ---- */

/** Writes the content of an element so that a reader gets every character back. */
void p31_xml_put_text(p31_xml_writer *w, const char *text, size_t length);

/** A real in the style P31_REAL_DECIMAL always has a point, which tells it from an integer. */
void p31_xml_put_number(p31_xml_writer *w, p31_value value, p31_real_style style);

/** Writes ` extraBits="n">` and the digits. */
void p31_xml_put_binary(p31_xml_writer *w, const p31_string *bits);

/* ---- write_value.c ---- */

/** Writes what follows the name in the start tag of an attribute's element, and its content. Returns false if
 *  it closed the element itself, with "/>". */
bool p31_xml_put_attribute_value(p31_xml_writer *w, const p31_type *type, p31_value value);

/* ---- write_header.c ---- */

/** Writes exp:header, and instructions for all else that stands outside the DATA sections of a Part 21
 *  file. */
void p31_xml_put_header(p31_xml_writer *w);

/** Writes `<?plib31 word literal?>` on a line. */
void p31_xml_put_instruction(p31_xml_writer *w, const char *word, const p31_symbol *name, p31_value value);

#endif
