#include "base/clock.h"
#include "base/error.h"
#include "base/report.h"
#include "base/text.h"
#include "base/utf8.h"
#include "support/test.h"

#include <stdlib.h>
#include <string.h>

TEST(utf8, encodes_and_decodes_each_length) {
    static const uint32_t codes[] = {0x24, 0xA3, 0x20AC, 0x10348};
    static const char *const texts[] = {"$", "\xC2\xA3", "\xE2\x82\xAC", "\xF0\x90\x8D\x88"};
    for (size_t i = 0; i < P31_COUNT(codes); i++) {
        char text[P31_UTF8_MAX + 1] = {0};
        uint32_t code = 0;
        CHECK_INT(p31_utf8_encode(text, codes[i]), i + 1);
        CHECK_TEXT(text, texts[i]);
        CHECK_INT(p31_utf8_decode(texts[i], i + 1, &code), i + 1);
        CHECK_INT(code, codes[i]);
    }
}

TEST(utf8, rejects_overlong_cut_and_surrogate_forms) {
    static const char *const bad[] = {"\xC0\x80",         "\xE2\x82", "\xED\xA0\x80",
                                      "\xF4\x90\x80\x80", "\x80",     "\xE9x"};
    for (size_t i = 0; i < P31_COUNT(bad); i++)
        CHECK(!p31_utf8_valid(bad[i], strlen(bad[i])));
}

TEST(error, is_cut_between_characters) {
    p31_text text = {0};
    for (int i = 0; i < P31_MESSAGE_MAX; i++)
        p31_text_put_code(&text, 0xE9);
    p31_error error;
    CHECK_INT(p31_fail(&error, P31_E_INPUT, "%s", p31_text_string(&text)), P31_E_INPUT);
    p31_error_prefix(&error, "line %d: ", 12);
    CHECK(strncmp(error.message, "line 12: \xC3\xA9", 11) == 0);
    CHECK(p31_utf8_valid(error.message, strlen(error.message)));
    p31_text_free(&text);
}

TEST(text, formats_long_strings) {
    p31_text text = {0};
    p31_text_printf(&text, "<%1000s>", "x");
    CHECK_INT(text.length, 1002);
    CHECK_CONTAINS(text.bytes, " x>");
    p31_text_free(&text);
}

TEST(report, counts_errors_and_sorts_by_line) {
    p31_report *report = p31_report_create();
    p31_report_add(report, (p31_finding){.line = 9, .rule = "torus.WR1"}, "radius %d", 2);
    p31_report_add(report, (p31_finding){.severity = P31_SEVERITY_WARNING, .line = 1}, "first");
    p31_report_sort(report, 0);
    CHECK_INT(p31_report_error_count(report), 1);
    CHECK_TEXT(p31_report_at(report, 1)->message, "radius 2");
    CHECK(p31_report_at(report, 2) == NULL);
    p31_report_destroy(report);
}

TEST(clock, follows_source_date_epoch) {
    char stamp[P31_TIME_STAMP_MAX];
    setenv("SOURCE_DATE_EPOCH", "1000000000", 1);
    CHECK_TEXT(p31_time_stamp(stamp), "2001-09-09T01:46:40Z");
    unsetenv("SOURCE_DATE_EPOCH");
}
