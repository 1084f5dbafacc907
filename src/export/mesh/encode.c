#include "export/mesh/encode.h"

#include <string.h>

void p31_put_word(p31_output *output, uint32_t value, size_t size) {
    char *at = p31_output_reserve(output, size);
    for (size_t i = 0; i < size; i++)
        *at++ = (char)(value >> 8 * i);
    p31_output_advance(output, at);
}

void p31_put_singles(p31_output *output, p31_vec3 vector) {
    const float singles[3] = {(float)vector.x, (float)vector.y, (float)vector.z};
    uint32_t words[3];
    memcpy(words, singles, sizeof words);
    for (size_t i = 0; i < 3; i++)
        p31_put_word(output, words[i], sizeof *words);
}

void p31_put_json_point(p31_output *output, const char *before, p31_vec3 point, int dimension) {
    p31_output_puts(output, before);
    p31_put_json_real(output, "[", point.x);
    p31_put_json_real(output, ",", point.y);
    if (dimension == 3)
        p31_put_json_real(output, ",", point.z);
    p31_output_putc(output, ']');
}

p31_status p31_put_memory(p31_output *output, p31_output *from, p31_error *error) {
    const p31_status status = p31_output_finish(from, error);
    if (status != P31_OK)
        return status;
    size_t size;
    const char *bytes = p31_output_bytes(from, &size);
    p31_output_write(output, bytes, size);
    return p31_output_status(output, error);
}
