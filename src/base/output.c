#include "base/output.h"

#include "base/error.h"
#include "base/file.h"
#include "base/staged_file.h"
#include "base/text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

enum { GZIP_WINDOW = 15 + 16, GZIP_MEMORY_LEVEL = 8, DEFLATE_BLOCK = 16 * 1024 };

struct p31_output {
    p31_output_window window;
    bool in_memory;
    bool compressed;
    bool finished;
    bool committed;
    p31_text memory;
    p31_staged_file file;
    z_stream zlib;
    p31_error failure;
    char buffer[];
};

static p31_output *create(void) {
    p31_output *output = malloc(sizeof *output + P31_OUTPUT_BUFFER);
    if (output)
        *output = (p31_output){.window = {output->buffer, output->buffer + P31_OUTPUT_BUFFER}, .file.fd = -1};
    return output;
}

p31_status p31_output_open(p31_output **output, const char *path, p31_error *error) {
    *output = create();
    if (!*output)
        return p31_fail_memory(error);
    const p31_status status = p31_staged_file_open(&(*output)->file, path, error);
    if (status != P31_OK) {
        p31_output_close(*output);
        *output = NULL;
    }
    return status;
}

p31_status p31_output_open_memory(p31_output **output, p31_error *error) {
    *output = create();
    if (!*output)
        return p31_fail_memory(error);
    (*output)->in_memory = true;
    return P31_OK;
}

p31_status p31_output_gzip(p31_output *output, p31_error *error) {
    if (!output->compressed && deflateInit2(&output->zlib, Z_DEFAULT_COMPRESSION, Z_DEFLATED, GZIP_WINDOW,
                                            GZIP_MEMORY_LEVEL, Z_DEFAULT_STRATEGY) != Z_OK)
        return p31_fail_memory(error);
    output->compressed = true;
    return P31_OK;
}

static void store(p31_output *output, const char *bytes, size_t size) {
    if (output->in_memory) {
        p31_text_append(&output->memory, bytes, size);
        if (output->memory.failed)
            (void)p31_fail_memory(&output->failure);
        return;
    }
    if (output->failure.status == P31_OK && !p31_write_fully(output->file.fd, bytes, size))
        p31_error_set_errno(&output->failure, "cannot write %s", output->file.target);
}

static void drain(p31_output *output, int zlib_flush) {
    const size_t size = (size_t)(output->window.next - output->buffer);
    output->window.next = output->buffer;
    if (output->failure.status != P31_OK)
        return;
    if (!output->compressed) {
        store(output, output->buffer, size);
        return;
    }
    output->zlib.next_in = (const Bytef *)output->buffer;
    output->zlib.avail_in = (uInt)size;
    do {
        char block[DEFLATE_BLOCK];
        output->zlib.next_out = (Bytef *)block;
        output->zlib.avail_out = sizeof block;
        deflate(&output->zlib, zlib_flush);
        store(output, block, sizeof block - output->zlib.avail_out);
    } while (output->zlib.avail_out == 0);
}

void p31_output_flush(p31_output *output) {
    drain(output, Z_NO_FLUSH);
}

void p31_output_write(p31_output *output, const void *bytes, size_t size) {
    for (const char *from = bytes; size > 0;) {
        const size_t piece = size < P31_OUTPUT_BUFFER ? size : P31_OUTPUT_BUFFER;
        char *to = p31_output_reserve(output, piece);
        memcpy(to, from, piece);
        p31_output_advance(output, to + piece);
        from += piece;
        size -= piece;
    }
}

void p31_output_puts(p31_output *output, const char *text) {
    p31_output_write(output, text, strlen(text));
}

void p31_output_printf(p31_output *output, const char *format, ...) {
    p31_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    p31_text_vprintf(&text, format, arguments);
    va_end(arguments);
    if (text.failed)
        (void)p31_fail_memory(&output->failure);
    p31_output_write(output, text.bytes, text.length);
    p31_text_free(&text);
}

p31_status p31_output_status(const p31_output *output, p31_error *error) {
    if (output->failure.status != P31_OK && error)
        *error = output->failure;
    return output->failure.status;
}

p31_status p31_output_finish(p31_output *output, p31_error *error) {
    if (!output->finished)
        drain(output, Z_FINISH);
    else if (output->window.next != output->buffer)
        p31_error_set(&output->failure, P31_E_USAGE, "an output was written to after it was finished");
    output->finished = true;
    return p31_output_status(output, error);
}

p31_status p31_output_sync(p31_output *output, p31_error *error) {
    const bool on_disk = !output->in_memory && !output->file.direct && !output->committed;
    if (p31_output_finish(output, NULL) == P31_OK && on_disk && fsync(output->file.fd) != 0 &&
        errno != EINVAL)
        p31_error_set_errno(&output->failure, "cannot write %s", output->file.target);
    return p31_output_status(output, error);
}

bool p31_output_is_unchanged(p31_output *output) {
    return p31_output_finish(output, NULL) == P31_OK && p31_staged_file_is_unchanged(&output->file);
}

p31_status p31_output_commit(p31_output *output, p31_error *error) {
    if (p31_output_finish(output, NULL) == P31_OK && !output->in_memory && !output->committed)
        output->committed = p31_staged_file_publish(&output->file, &output->failure) == P31_OK;
    return p31_output_status(output, error);
}

const char *p31_output_bytes(p31_output *output, size_t *size) {
    const bool whole = output->in_memory && p31_output_finish(output, NULL) == P31_OK;
    if (size)
        *size = whole ? output->memory.length : 0;
    return whole ? p31_text_string(&output->memory) : NULL;
}

void p31_output_close(p31_output *output) {
    if (!output)
        return;
    if (output->compressed)
        deflateEnd(&output->zlib);
    p31_staged_file_close(&output->file);
    p31_text_free(&output->memory);
    free(output);
}
