#include "base/base64.h"

#include <nettle/base64.h>

enum { BLOCK = 3 * 1024 };

void p31_put_base64(p31_output *output, const void *bytes, size_t size) {
    for (size_t at = 0; at < size; at += BLOCK) {
        const size_t count = size - at < BLOCK ? size - at : BLOCK;
        char *text = p31_output_reserve(output, BASE64_ENCODE_RAW_LENGTH(count));
        base64_encode_raw(text, count, (const uint8_t *)bytes + at);
        p31_output_advance(output, text + BASE64_ENCODE_RAW_LENGTH(count));
    }
}
