#include "base/escape.h"
#include "base/json.h"
#include "support/test.h"

#include <json-c/json.h>
#include <math.h>

/* Markup, a line end, a C1 control, a letter, a stray byte and U+2028. */
static const char AWKWARD[] = "<a&'\">\n\xC2\x85\xC3\xA9\xFF\xE2\x80\xA8";

static p31_output *memory(void) {
    p31_output *output;
    REQUIRE(p31_output_open_memory(&output, NULL) == P31_OK);
    return output;
}

static void check_written(void (*put)(p31_output *, const char *), const char *text, const char *expected) {
    p31_output *output = memory();
    put(output, text);
    CHECK_TEXT(p31_output_bytes(output, NULL), expected);
    p31_output_close(output);
}

static void put_report_string(p31_output *output, const char *text) {
    p31_json_text(&(p31_json){.output = output}, NULL, text);
}

static void put_model_string(p31_output *output, const char *text) {
    p31_put_json_text(output, "", text);
}

TEST(escape, keeps_text_as_text_in_each_kind_of_document) {
    check_written(p31_output_printable, AWKWARD, "<a&'\">\\x0A\\xC2\\x85\xC3\xA9\\xFF\xE2\x80\xA8");
    check_written(p31_put_markup, AWKWARD,
                  "&lt;a&amp;&#39;&quot;&gt;\\x0A\\xC2\\x85\xC3\xA9\\xFF\xE2\x80\xA8");
    check_written(put_report_string, AWKWARD, "\"<a&'\\\">\\n\xC2\x85\xC3\xA9\\\\xFF\xE2\x80\xA8\"");
    check_written(put_model_string, AWKWARD, "\"<a&'\\\">\\u000a\xC2\x85\xC3\xA9\\ufffd\\u2028\"");
    check_written(p31_put_url, "a b/\xC3\xA9#1.svg", "a%20b/%C3%A9%231.svg");
}

TEST(json, another_parser_reads_back_each_ascii_character) {
    char all[128] = {0};
    for (int code = 1; code < 128; code++)
        all[code - 1] = (char)code;
    for (int in_model = 0; in_model < 2; in_model++) {
        p31_output *output = memory();
        (in_model ? put_model_string : put_report_string)(output, all);
        json_object *parsed = json_tokener_parse(p31_output_bytes(output, NULL));
        REQUIRE(parsed);
        CHECK_TEXT(json_object_get_string(parsed), all);
        json_object_put(parsed);
        p31_output_close(output);
    }
}

static void check_layout(bool indented, const char *expected) {
    p31_json json = {.output = memory(), .indented = indented};
    p31_json_object(&json, NULL);
    p31_json_reals(&json, "at", (const double[]){0.1, NAN}, 2);
    p31_json_reals(&json, "none", NULL, 0);
    p31_json_count(&json, "id", UINT64_MAX);
    p31_json_end(&json);
    CHECK_TEXT(p31_output_bytes(json.output, NULL), expected);
    p31_output_close(json.output);
}

TEST(json, nests_values_on_one_line_or_indented) {
    check_layout(false, "{\"at\":[0.1,null],\"none\":[],\"id\":18446744073709551615}");
    check_layout(
        true,
        "{\n  \"at\": [\n    0.1,\n    null\n  ],\n  \"none\": [\n  ],\n  \"id\": 18446744073709551615\n}");
}
