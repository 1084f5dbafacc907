/** @file Bytes as text, for pages that carry their own pictures and files. */
#ifndef P31_BASE_BASE64_H
#define P31_BASE_BASE64_H

#include "base/output.h"

/** Writes padded base64, with no line breaks. */
void p31_put_base64(p31_output *output, const void *bytes, size_t size);

#endif
