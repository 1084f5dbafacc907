#include "export/picture/png.h"

#include "base/error.h"

#include <stdlib.h>
#include <zlib.h>

enum { FILTER_SUB = 1, BITS = 8, TRUE_COLOUR = 2, EFFORT = 3 };

static void store_big_endian(uint8_t bytes[4], uint32_t value) {
    for (int i = 0; i < 4; i++)
        bytes[i] = (uint8_t)(value >> (24 - 8 * i));
}

static void put_chunk(p31_output *output, const char *type, const uint8_t *bytes, size_t size) {
    uint8_t word[4];
    store_big_endian(word, (uint32_t)size);
    p31_output_write(output, word, sizeof word);
    p31_output_puts(output, type);
    p31_output_write(output, bytes, size);
    store_big_endian(word, (uint32_t)crc32_z(crc32_z(0, (const uint8_t *)type, 4), bytes, size));
    p31_output_write(output, word, sizeof word);
}

p31_status p31_png_write(uint8_t *rows, unsigned width, unsigned height, p31_output *output,
                         p31_error *error) {
    const size_t row_size = p31_png_row_size(width), size = row_size * height;
    for (uint8_t *row = rows; row < rows + size; row += row_size) {
        row[0] = FILTER_SUB;
        for (size_t i = row_size - 1; i > 3; i--)
            row[i] = (uint8_t)(row[i] - row[i - 3]);
    }
    uLongf packed_size = compressBound(size);
    uint8_t *packed = malloc(packed_size);
    const bool done = packed && compress2(packed, &packed_size, rows, size, EFFORT) == Z_OK;
    if (done) {
        uint8_t header[13] = {[8] = BITS, TRUE_COLOUR};
        store_big_endian(header, width);
        store_big_endian(header + 4, height);
        p31_output_puts(output, "\x89PNG\r\n\x1A\n");
        put_chunk(output, "IHDR", header, sizeof header);
        put_chunk(output, "IDAT", packed, packed_size);
        put_chunk(output, "IEND", header, 0);
    }
    free(packed);
    return done ? P31_OK : p31_fail_memory(error);
}
