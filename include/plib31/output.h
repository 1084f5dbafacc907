/** @file Output that is whole or absent: a file takes its name only when it is committed. */
#ifndef PLIB31_OUTPUT_H
#define PLIB31_OUTPUT_H

#include "base.h"

P31_BEGIN_DECLS

/** A buffered destination. A failed write is remembered, and p31_output_finish reports it. */
typedef struct p31_output p31_output;

/** Starts a replacement for `path`; the file there is untouched until p31_output_commit.
 *  A symbolic link is followed, and the replaced file's permissions are kept. A device or a pipe is
 *  written directly. */
P31_API p31_status p31_output_open(p31_output **output, const char *path, p31_error *error);

/** Starts an output that p31_output_bytes reads back. */
P31_API p31_status p31_output_open_memory(p31_output **output, p31_error *error);

/** Compresses all that is written with gzip. Call it before the first write. */
P31_API p31_status p31_output_gzip(p31_output *output, p31_error *error);

P31_API void p31_output_write(p31_output *output, const void *bytes, size_t size);

/** Writes a string without its terminator. */
P31_API void p31_output_puts(p31_output *output, const char *text);

/** Writes a string with its control characters, and any bytes that are not UTF-8, as `\xNN`. So text from a
 * file can neither forge a line nor command a terminal. */
P31_API void p31_output_printable(p31_output *output, const char *text);

/** Writes formatted text. Reals would follow the locale: format them with p31_real_text first. */
P31_API void p31_output_printf(p31_output *output, const char *format, ...) P31_PRINTF(2, 3);

/** Ends the content and reports the first failed write. To replace several files together, finish
 *  them all, then commit each. */
P31_API p31_status p31_output_finish(p31_output *output, p31_error *error);

/** Finishes the output and waits until the disk has it, so that a power cut after the commit finds it
 *  whole. */
P31_API p31_status p31_output_sync(p31_output *output, p31_error *error);

/** Finishes the output and gives the file its name. */
P31_API p31_status p31_output_commit(p31_output *output, p31_error *error);

/** Finishes a memory output and returns its bytes, followed by a NUL that `*size` does not count.
 *  The output owns them. Returns NULL after a failed write, and for a file. `size` may be NULL. */
P31_API const char *p31_output_bytes(p31_output *output, size_t *size);

/** Frees the output; a file that was not committed is discarded. NULL is allowed. */
P31_API void p31_output_close(p31_output *output);

/** Guards a job's inputs: fails with P31_E_USAGE when the file `output` is one of the `count` files in
 * `inputs`, by name or through a symbolic or hard link. An input may be NULL. */
P31_API p31_status p31_spare_inputs(const char *output, const char *const *inputs, size_t count,
                                    p31_error *error);

P31_END_DECLS

#endif
