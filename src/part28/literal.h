/* Values that the binding has no form for, as text that needs no schema and no XML escapes. It is Part 21's
 * notation, except that a string is UTF-8 with %XX for awkward bytes, a binary is its bits between double
 * quotes, and a token for something outside the file is a string after '@'. */
#ifndef P31_PART28_LITERAL_H
#define P31_PART28_LITERAL_H

#include "part28/writer.h"

void p31_literal_write(p31_xml_writer *w, p31_value value);

/** `(a,b,...)` */
void p31_literal_write_list(p31_xml_writer *w, const p31_value *members, uint32_t count);

/** Reads all of `text`, which ends with a NUL. Lists and typed values may nest `depth` deep. False if it is
 *  no literal; lack of memory fails the model. */
bool p31_literal_read(p31_model *model, const char *text, unsigned depth, p31_value *out);

/** The length of the Part 21 name that `text` starts with; 0 if there is none. */
size_t p31_literal_name_length(const char *text);

#endif
