/** @file The PNG encoding of 8-bit RGB pixels. */
#ifndef P31_EXPORT_PICTURE_PNG_H
#define P31_EXPORT_PICTURE_PNG_H

#include "plib31/output.h"

/** The bytes of a row: one that the encoder keeps for itself, and then three for each pixel. */
static inline size_t p31_png_row_size(unsigned width) {
    return 1 + 3 * (size_t)width;
}

/** Writes the rows, from the top, and spoils them in doing so. */
p31_status p31_png_write(uint8_t *rows, unsigned width, unsigned height, p31_output *output,
                         p31_error *error);

#endif
