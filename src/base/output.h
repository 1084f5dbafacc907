/** @file Writing straight into an output's buffer, for the encoders' inner loops. */
#ifndef P31_BASE_OUTPUT_H
#define P31_BASE_OUTPUT_H

#include "plib31/output.h"

enum { P31_OUTPUT_BUFFER = 64 * 1024 };

/** The free part of the buffer. It is the first member of every p31_output. */
typedef struct p31_output_window {
    char *next;
    char *end;
} p31_output_window;

/** Empties the buffer. */
void p31_output_flush(p31_output *output);

/** Returns a place for up to `size` bytes, at most P31_OUTPUT_BUFFER. It never fails. */
static inline char *p31_output_reserve(p31_output *output, size_t size) {
    const p31_output_window *window = (const p31_output_window *)output;
    if ((size_t)(window->end - window->next) < size)
        p31_output_flush(output);
    return window->next;
}

/** Keeps the reserved bytes up to `end`. */
static inline void p31_output_advance(p31_output *output, char *end) {
    ((p31_output_window *)output)->next = end;
}

static inline void p31_output_putc(p31_output *output, char byte) {
    char *at = p31_output_reserve(output, 1);
    *at = byte;
    p31_output_advance(output, at + 1);
}

/** The first failed write so far, or P31_OK; an encoder may stop early on it, and returns it at its end. */
p31_status p31_output_status(const p31_output *output, p31_error *error);

/** Finishes the output of a file, and tells whether the file that it would replace has the same bytes. */
bool p31_output_is_unchanged(p31_output *output);

#endif
