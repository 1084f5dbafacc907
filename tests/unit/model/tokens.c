/* Each spelling of each token. */
#include "files.h"
#include "support/random.h"

#include <stdio.h>
#include <stdlib.h>

static void check_rewrite(const char *data, const char *expected) {
    reading r = read_data(data, NULL);
    CHECK_TEXT(findings_of(&r), "");
    CHECK_TEXT(written_data(&r), expected);
    reading_free(&r);
}

static void check_string(const char *token, const char *encoding, const char *expected, const char *finding) {
    char data[200];
    snprintf(data, sizeof data, "#1=A(%s);", token);
    reading r = read_data(data, &(p31_read_options){.encoding = encoding});
    CHECK_TEXT(p31_value_string(value_of(&r, 1, 0))->text, expected);
    CHECK_INT(p31_report_count(r.report), finding != NULL);
    CHECK_CONTAINS(findings_of(&r), finding ? finding : "");

    reading again = read_text(written(&r), &(p31_read_options){.strict = true});
    CHECK_TEXT(p31_value_string(value_of(&again, 1, 0))->text, expected);
    CHECK_TEXT(findings_of(&again), "");
    reading_free(&again);
    reading_free(&r);
}

TEST(strings, every_escape) {
    static const char *const cases[][2] = {
        {"'p\\S\\'4'", "p\u00A74"},
        {"'d\\X\\E9'", "d\u00E9"},
        {"'5'''' pipe'", "5'' pipe"},
        {"'\\X2\\03\nA9\\X0\\'", "\u03A9"},
        {"'a'\r\n'b'", "a'b"},
        {"'\\\\X2\\\\'", "\\X2\\"},
        {"'\\X2\\03B103B2\\X0\\\\X4\\0001F600\\X0\\'", "\u03B1\u03B2\U0001F600"},
        {"'\\X2\\D83DDE00\\X0\\'", "\U0001F600"},
        {"'\\S\\a\\PE\\\\S\\a\\X\\E1\\PG\\\\S\\a'", "\u00E1\u0441\u00E1\u03B1"},
        {"'a\\N\\b\\F\\c\\X\\0A'", "abc\n"},
        {"'/* ; */ #2=B();'", "/* ; */ #2=B();"},
        {"'a'',b'')'", "a',b')"},
    };
    for (size_t i = 0; i < P31_COUNT(cases); i++)
        check_string(cases[i][0], NULL, cases[i][1], NULL);
    check_rewrite("#1=A('5'''' pipe','\\X\\00');", "#1=A('5'''' pipe','\\X\\00');");
}

TEST(strings, each_starts_in_latin_1) {
    check_rewrite("#1=A('\\PE\\\\S\\a','\\S\\a');", "#1=A('\\X2\\0441\\X0\\','\\X2\\00E1\\X0\\');");
}

TEST(strings, a_bad_escape_is_an_error_and_keeps_its_text) {
    check_string("'C:\\temp\\new'", NULL, "C:\\temp\\new", "8 error #1 the backslash of \"\\temp\\ne\"");
    check_string("'\\X2\\03A\\X0\\'", NULL, "\\X2\\03A\\X0\\", "8 error #1");
    check_string("'\\X2\\03A9'", NULL, "\\X2\\03A9", "8 error #1");
    check_string("'\\X\\G0'", NULL, "\\X\\G0", "8 error #1");
    check_string("'end\\'", NULL, "end\\", "8 error #1");
    check_string("'\\X2\\D83D\\X0\\'", NULL, "\uFFFD", "8 warning #1 the code D83D");
    check_string("'\\x2\\03a9\\x0\\'", NULL, "\u03A9", "8 warning #1 lower case");
}

TEST(strings, raw_bytes) {
    check_string("'\u03A9'", NULL, "\u03A9", "8 warning #1 a string holds raw UTF-8");
    check_string("'\xD6\xE1'", NULL, "\u00D6\u00E1", "--encoding");
    check_string("'\xD6\xE1'", "GB18030", "\u8F74", NULL);
    check_string("'\x80'", "cp1252", "\u20AC", NULL);
    check_string("'\x95\x5C\\\\'", "SHIFT_JIS", "\u8868\\",
                 NULL); /* its second byte looks like a backslash */
    check_string("'\x95\x5C!'", NULL, "\xC2\x95\\!", "8 warning #1");
    check_string("'\xFF'", "UTF-8", "\u00FF", "not UTF-8");

    reading r = read_text(HEADER_AT("4;1") "DATA;#1=A('\u03A9');" CLOSING, NULL);
    CHECK_TEXT(findings_of(&r), "");
    reading_free(&r);
    r = read_text(FILE_OF(""), &(p31_read_options){.encoding = "no-such-page"});
    CHECK_INT(r.status, P31_E_USAGE);
    reading_free(&r);
}

TEST(tokens, binary_pads_on_the_left) {
    reading r = read_data("#1=A(\"23B\",\"0\",\"31\",\"092A\");", NULL);
    CHECK_TEXT(p31_value_string(value_of(&r, 1, 0))->text, "111011");
    CHECK_TEXT(written_data(&r), "#1=A(\"23B\",\"0\",\"31\",\"092A\");");
    reading_free(&r);
}

TEST(tokens, numbers_keep_every_digit) {
    check_rewrite("#1=A(+1.50,-0.,0.0E0,1.E-07,007,-0,+3,1.000000000000000000000000,100.E-2);",
                  "#1=A(1.5,-0.,0.,1.E-7,7,0,3,1.,1.);");
    static const char *const kept[] = {
        "#1=A(0.10000000000000001,3.14159265358979323846264338327950288,-1.224646799147353207E-16);",
        "#1=A(9007199254740993.,1.E-400,4.9E-324,1."
        "0000000000000000000000000000000000000000000000000000000000000000000000001);",
        "#1=A(9223372036854775807,-9223372036854775808,123456789012345678901234567890000,-"
        "10000000000000000000);",
        "#18446744073709551615=A(#18446744073709551615,#281474976710656);\n#281474976710656=A();"};
    for (size_t i = 0; i < P31_COUNT(kept); i++)
        check_rewrite(kept[i], kept[i]);

    reading r = read_data("#1=A(-1.E+400);", NULL);
    CHECK_CONTAINS(findings_of(&r), "8 warning #1 -1.E+400 is too large");
    CHECK_TEXT(written_data(&r), "#1=A(-1.E+400);");
    reading_free(&r);
}

TEST(tokens, seeded_reals_read_as_strtod_and_are_written_whole) {
    test_random random = {7};
    p31_text data = {0};
    p31_text_puts(&data, "#1=A(0.");
    for (int i = 0; i < 40000; i++) {
        p31_text_puts(&data, i % 3 ? "," : ",-");
        for (int left = test_random_int(&random, 2, 26), point = test_random_int(&random, 1, left - 1);
             left-- > 0;)
            p31_text_putc(&data, (char)(left == point - 1 ? '.'
                                                          : '0' + (i % 5 ? test_random_int(&random, 0, 9)
                                                                         : left % 9 == 0)));
        if (i % 2)
            p31_text_printf(&data, "E%d", test_random_int(&random, -330, 280));
    }
    p31_text_puts(&data, ");");
    reading r = read_data(data.bytes, NULL);
    char *in = strchr(data.bytes, '('), *out = strchr(written_data(&r), '(');
    int wrong = 0;
    for (uint32_t i = 0; i < r.model->types[0]->value_count; i++) {
        wrong += strtod(in + 1, NULL) != p31_value_real(r.model->instances[0].values[i]);
        wrong += strtold(in + 1, &in) != strtold(out + 1, &out);
    }
    CHECK_INT(wrong, 0);
    CHECK_TEXT(findings_of(&r), "");
    reading_free(&r);
    p31_text_free(&data);
}

TEST(tokens, comments_and_blanks_stand_between_any_two) {
    check_rewrite("/* it's */ #1=DIRECTION('/*',(1.,0.));", "#1=DIRECTION('/*',(1.,0.));");
    check_rewrite("#1/**/= /***/( A /* /* */( T ( 1 ) ,\t$ , ( ) )\\N\\B(/*/*/.X. ) ) /*;*/ ;",
                  "#1=(A(T(1),$,())B(.X.));");
}

TEST(tokens, references_in_lists_of_lists_point_forward) {
    reading r = read_data("#1=NET(((#103,#102),(#102,#103)));#102=P();#103=P();", NULL);
    CHECK_INT(p31_value_index(p31_value_members(p31_value_members(value_of(&r, 1, 0))[1])[1]), 2);
    CHECK_TEXT(findings_of(&r), "");
    CHECK_CONTAINS(written_data(&r), "#1=NET(((#103,#102),(#102,#103)));");
    reading_free(&r);
}

TEST(tokens, more_names_than_a_thread_remembers) {
    p31_text data = {0};
    for (int i = 1; i <= 3000; i++)
        p31_text_printf(&data, "%s#%d=E%d(.I%d.,T%d(1));", i > 1 ? "\n" : "", i, i % 1000, i % 900, i % 800);
    check_rewrite(data.bytes, data.bytes);
    p31_text_free(&data);
}
