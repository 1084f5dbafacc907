/** @file Little-endian words and JSON values, written straight to an output. */
#ifndef P31_EXPORT_MESH_ENCODE_H
#define P31_EXPORT_MESH_ENCODE_H

#include "base/json.h"
#include "base/output.h"
#include "geom/vec.h"

/** Writes the low `size` bytes of `value`. */
void p31_put_word(p31_output *output, uint32_t value, size_t size);

/** Writes three 32-bit reals. */
void p31_put_singles(p31_output *output, p31_vec3 vector);

/** Writes `before`, and a JSON array of the first 2 or 3 coordinates. */
void p31_put_json_point(p31_output *output, const char *before, p31_vec3 point, int dimension);

/** Appends what the memory output `from` holds, or gives its failure. */
p31_status p31_put_memory(p31_output *output, p31_output *from, p31_error *error);

#endif
