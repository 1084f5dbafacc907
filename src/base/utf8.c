#include "base/utf8.h"

static bool is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0U) == 0x80U;
}

static bool is_scalar(uint32_t code) {
    return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

static size_t encoded_length(uint32_t code) {
    return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

size_t p31_utf8_decode(const char *text, size_t size, uint32_t *code) {
    if (size == 0)
        return 0;
    const unsigned lead = (unsigned char)text[0];
    if (lead < 0x80) {
        *code = lead;
        return 1;
    }
    const size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (lead < 0xC0 || lead > 0xF7 || length > size)
        return 0;
    uint32_t value = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (!is_continuation(text[i]))
            return 0;
        value = value << 6 | ((unsigned char)text[i] & 0x3FU);
    }
    if (!is_scalar(value) || encoded_length(value) != length)
        return 0;
    *code = value;
    return length;
}

size_t p31_utf8_encode(char out[P31_UTF8_MAX], uint32_t code) {
    static const unsigned char leads[] = {0, 0x00, 0xC0, 0xE0, 0xF0};
    if (!is_scalar(code))
        code = P31_REPLACEMENT_CHARACTER;
    const size_t length = encoded_length(code);
    for (size_t i = length - 1; i > 0; i--) {
        out[i] = (char)(0x80U | (code & 0x3FU));
        code >>= 6;
    }
    out[0] = (char)(leads[length] | code);
    return length;
}

bool p31_utf8_valid(const char *text, size_t size) {
    for (size_t at = 0; at < size;) {
        uint32_t code;
        const size_t length = p31_utf8_decode(text + at, size - at, &code);
        if (length == 0)
            return false;
        at += length;
    }
    return true;
}

size_t p31_utf8_fit(const char *text, size_t size, size_t room) {
    if (size <= room)
        return size;
    while (room > 0 && is_continuation(text[room]))
        room--;
    return room;
}

size_t p31_utf8_skip(const char *text, size_t size, size_t count) {
    size_t at = 0;
    for (; count > 0 && at < size; count--) {
        uint32_t code;
        const size_t length = p31_utf8_decode(text + at, size - at, &code);
        at += length > 0 ? length : 1;
    }
    return at;
}
