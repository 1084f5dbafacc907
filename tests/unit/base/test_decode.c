#include "base/decode.h"
#include "base/error.h"
#include "support/test.h"

#include <stdlib.h>
#include <string.h>

#define BYTES(literal) literal, sizeof(literal) - 1

typedef struct sample {
    const char *bytes;
    size_t size;
    const char *text;
} sample;

static const sample UNICODE_SAMPLES[] = {
    {BYTES(""), ""},
    {BYTES("a\r\nb\rc\n\r"), "a\nb\nc\n\n"},
    {BYTES("\xEF\xBB\xBF\xD0\x96"), "Ж"},
    {BYTES("\xFF\xFE\x16\x04\r\0\n\0\x1A\0"), "Ж\n"},
    {BYTES("\xFE\xFF\xD8\x3D\xDE\x00"), "\xF0\x9F\x98\x80"},
    {BYTES("\xFF\xFE\0\0x\0\0\0"), "x"},
    {BYTES("x\0y\0\r\0"), "xy\n"},
    {BYTES("\0x\0y"), "xy"},
    {BYTES("END\r\n\x1A"), "END\n"},
    {BYTES("END\r\n\x1A\r\n"), "END\n"},
    {BYTES("END\0\0\0\0\0\0\0\0"), "END"},
};

static void check_result(p31_status status, p31_decoded *decoded, const char *text, size_t guessed_at) {
    CHECK_INT(status, P31_OK);
    CHECK_TEXT(decoded->text, text);
    CHECK_INT(decoded->size, strlen(text));
    CHECK_INT(decoded->guessed_at, guessed_at);
    free(decoded->text);
}

TEST(decode, gives_utf8_with_plain_line_ends) {
    p31_decoded decoded;
    for (const sample *each = UNICODE_SAMPLES; each < UNICODE_SAMPLES + P31_COUNT(UNICODE_SAMPLES); each++) {
        check_result(p31_decode(&decoded, each->bytes, each->size, "t", NULL, NULL), &decoded, each->text, 0);
        check_result(p31_decode_or_keep(&decoded, each->bytes, each->size, "t", NULL), &decoded, each->text,
                     0);
    }
}

TEST(decode, says_where_a_code_page_is_a_guess) {
    p31_decoded decoded;
    check_result(p31_decode(&decoded, BYTES("a\r\nb\r\x80"), "t", NULL, NULL), &decoded, "a\nb\n€", 3);
    check_result(p31_decode_or_keep(&decoded, BYTES("Ж\r\x81"), "t", NULL), &decoded, "Ж\n\x81", 2);
}

TEST(decode, takes_a_named_encoding_unless_the_text_has_a_mark) {
    p31_decoded decoded;
    check_result(p31_decode(&decoded, BYTES("\xC6"), "t", "CP1251", NULL), &decoded, "Ж", 0);
    check_result(p31_decode(&decoded, BYTES("\xEF\xBB\xBFЖ"), "t", "CP1251", NULL), &decoded, "Ж", 0);
    CHECK_INT(p31_decode(&decoded, BYTES("a"), "t", "no such", NULL), P31_E_USAGE);
}

TEST(decode, names_the_line_that_is_no_text) {
    p31_decoded decoded;
    p31_error error;
    CHECK_INT(p31_decode(&decoded, BYTES("ЖЖ\r\n\xD0"), "t", NULL, &error), P31_E_INPUT);
    CHECK_TEXT(error.message, "t:2: this is not UTF-8 text; name its encoding with --encoding");
    CHECK_INT(p31_decode_or_keep(&decoded, BYTES("\xFF\xFE\n\0\0\xD8x\0"), "t", &error), P31_E_INPUT);
    CHECK(strstr(error.message, "t:2: this is not UTF-16LE"));
    CHECK_INT(p31_decode_or_keep(&decoded, BYTES("first line\rsecond\0line"), "t", &error), P31_E_INPUT);
    CHECK_TEXT(error.message, "t:2: this is not text: it holds a zero byte");
    CHECK(decoded.text == NULL);
}
