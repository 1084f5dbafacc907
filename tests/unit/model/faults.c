/* What is wrong with a file is said with its line, and costs no more than it must. */
#include "files.h"

TEST(faults, a_broken_instance_costs_only_itself) {
    static const char *const cases[][2] = {
        {"#2=A(7E+20.);", "'7E+20.' is no number"},
        {"#2=A(1.E);", "'1.E' is no number"},
        {"#2=A(NaN,1);", "expected a value, found 'NAN'"},
        {"#2=A(1,,2);", "expected a value, found ','"},
        {"#2=A(1,);", "expected a value, found ')'"},
        {"#2=A(1 2);", "expected ',' or ')', found '2'"},
        {"#2=A((1);", "expected ',' or ')', found ';'"},
        {"#2=A(1));", "expected ';', found ')'"},
        {"#2=A(.T);", "'.T' is no enumeration item"},
        {"#2=A(#);", "'#' is no id"},
        {"#2=A(#1X);", "'#1X' is no id"},
        {"#2=A(#18446744073709551616);", "beyond the limit of 64 bits"},
        {"#2=A(T(1,2));", "has 2 parameters, and must have one"},
        {"#2=A(\"name\");", "a binary value starts with"},
        {"#2=A(\"0G\");", "no hexadecimal digit"},
        {"#2=A(\u2019x\u2019);", "found the character U+2019"},
        {"#2=A('open,1);", "may lack its closing apostrophe"},
        {"#2=A('it's',1);", "expected ',' or ')', found 's'"},
        {"#2=(A(),B());", "expected an entity's name, found ','"},
        {"#2=();", "expected an entity's name"},
        {"#2=1A();", "expected an entity's name, found '1A'"},
        {"#2 A();", "expected '=', found 'A'"},
        {"#2=A(,); /* #3=OLD(); */", "expected a value"},
    };
    for (size_t i = 0; i < P31_COUNT(cases); i++) {
        p31_text data = {0};
        p31_text_printf(&data, "#1=A(#2);\n%s\n#3=A('x',#2);\n#4=A(#77);", cases[i][0]);
        reading r = read_data(data.bytes, NULL);
        CHECK_CONTAINS(findings_of(&r), "9 error #2 ");
        CHECK_CONTAINS(findings_of(&r), cases[i][1]);
        CHECK_CONTAINS(findings_of(&r), "11 error #4 refers to #77, which is not in the file\n");
        CHECK_THAT(p31_report_error_count(r.report) == 2 && r.model->instance_count == 4, "%s",
                   findings_of(&r));
        CHECK_CONTAINS(written(&r), "would be lost");
        reading_free(&r);
        p31_text_free(&data);
    }
}

TEST(faults, what_has_one_meaning_is_reported_and_kept) {
    static const char *const cases[][3] = {
        {"#1=A(3E-09);", "8 error #1 the real 3E-09 needs a digit and a point", "#1=A(3.E-9);"},
        {"#1=A(-.5);", "8 error #1 the real -.5 needs", "#1=A(-0.5);"},
        {"#1=A()\n#2=B();", "8 error #1 expected ';'", "#1=A();\n#2=B();"},
        {"#1=A()", "8 error #1 expected ';'", "#1=A();"},
        {"#1=A();;", "8 error a ';' that ends nothing", "#1=A();"},
        {"#0=A();", "8 error #0 an id must be greater than zero", "#0=A();"},
        {"#1=A();\n#1=B();", "9 error #1 the id is already used on line 8", "#1=A();\n#1=B();"},
        {"#1=VERTEX_POINT('',#77);", "8 error #1 refers to #77", "#1=VERTEX_POINT('',#77);"},
        {"#1=(B(2)A(1));", "8 warning #1 the parts of a complex instance go in the order", "#1=(A(1)B(2));"},
        {"#1=a(.t.,1.e-7,m(1));\n#2=b();", "8 warning #1 lower case", "#1=A(.T.,1.E-7,M(1));\n#2=B();"},
    };
    for (size_t i = 0; i < P31_COUNT(cases); i++) {
        reading r = read_data(cases[i][0], NULL);
        CHECK_CONTAINS(findings_of(&r), cases[i][1]);
        CHECK_INT(p31_report_count(r.report), 1);
        CHECK_TEXT(written_data(&r), cases[i][2]);
        reading_free(&r);
    }
}

static reading read_edited(const char *from, const char *to) {
    static const char whole[] = FILE_OF("#1=A();");
    const char *at = strstr(whole, from);
    p31_text text = {0};
    p31_text_printf(&text, "%.*s%s%s", (int)(at - whole), whole, to, at + strlen(from));
    const reading r = read_text(text.bytes, NULL);
    p31_text_free(&text);
    return r;
}

TEST(faults, of_the_frame_and_the_header) {
    static const char *const cases[][3] = {
        {"ISO-10303-21;", "", "2 error expected ISO-10303-21; at the start"},
        {"HEADER;", "", "3 error expected HEADER; before FILE_DESCRIPTION"},
        {",'2;1'", "", "3 error FILE_DESCRIPTION has 1 parameter, and must have 2"},
        {",'','');", ");", "4 error FILE_NAME has 5 parameters, and must have 7"},
        {"(''),('')", "'me',('')", "4 warning FILE_NAME.author must be a list"},
        {"FILE_NAME('',", "FILE_NAME(,", "4 error expected a value"},
        {"FILE_SCHEMA(('TOY'));", "", "7 error the header has no FILE_SCHEMA"},
        {"ENDSEC;", "FILE_INFO(1);ENDSEC;", "6 error FILE_INFO is no header entity"},
        {"ENDSEC;", "", "7 error expected ENDSEC; to end the HEADER section"},
        {"DATA;", "", "8 error expected DATA; before an instance"},
        {"#1", "rubbish;\n#1", "8 error expected an instance or ENDSEC, found 'rubbish'"},
        {"ENDSEC;\nEND", "END", "9 error expected ENDSEC; to end the DATA section"},
        {"END-ISO-10303-21;\n", "", "9 error expected END-ISO-10303-21;, but the file ends"},
        {"ENDSEC;\nEND", "/* open\nEND", "9 error the comment that starts here never ends"},
        {"END-ISO-10303-21;", "END-ISO-10303-21;\nISO-10303-21;",
         "11 error the text after END-ISO-10303-21; is not read"},
        {"END-ISO-10303-21;", "END-ISO-10303-21;\nbye", "11 warning the text after"},
    };
    for (size_t i = 0; i < P31_COUNT(cases); i++) {
        reading r = read_edited(cases[i][0], cases[i][1]);
        CHECK_CONTAINS(findings_of(&r), cases[i][2]);
        CHECK_THAT(r.model && r.model->instance_count == 1, "%s", cases[i][2]);
        reading_free(&r);
    }
}

TEST(faults, a_file_cut_anywhere_has_an_error) {
    size_t size;
    const char *whole = test_read_file("tests/fuzz/seeds/part21/toy.p21", &size);
    for (size_t cut = 0; cut + 1 < size; cut++) {
        reading r = read_bytes(whole, cut, NULL);
        CHECK_THAT(p31_report_error_count(r.report) > 0, "cut at %zu", cut);
        if (r.model && whole + cut < strstr(whole, "ENDSEC;\nEND-ISO"))
            CHECK_THAT(r.model->damaged, "cut at %zu", cut);
        reading_free(&r);
    }
}

TEST(faults, other_files_are_refused) {
    static const char *const cases[][2] = {
        {"", "empty"}, {"solid cube\n", "neither Part 21"}, {"\x89PNG\r\n", "neither Part 21"}};
    for (size_t i = 0; i < P31_COUNT(cases); i++) {
        reading r = read_text(cases[i][0], NULL);
        CHECK(r.status == P31_E_INPUT && !r.model && p31_report_count(r.report) == 1);
        CHECK_CONTAINS(findings_of(&r), cases[i][1]);
        reading_free(&r);
    }
}

TEST(faults, without_a_report_the_first_error_fails_the_call) {
    p31_model *model;
    p31_error error;
    CHECK_INT(
        p31_model_read_file(&model, test_write_file("bad.p21", FILE_OF("#1=A(#2);")), NULL, NULL, &error),
        P31_E_INPUT);
    CHECK_CONTAINS(error.message, "bad.p21:8: #1: refers to #2");
    CHECK_INT(p31_model_read_file(&model, test_path("absent.p21"), NULL, NULL, &error), P31_E_SYSTEM);
    CHECK(model == NULL);
}

static void check_repeated(const char *before, const char *piece, int count, const char *finding) {
    p31_text text = {0};
    p31_text_printf(&text, OPENING "%s", before);
    for (int i = 0; i < count; i++)
        p31_text_puts(&text, piece);
    reading r = read_text(text.bytes, NULL);
    CHECK_CONTAINS(findings_of(&r), finding);
    reading_free(&r);
    p31_text_free(&text);
}

TEST(faults, limits) {
    check_repeated("#1=A", "(", 100000, "nested deeper than the limit of 64");
    check_repeated("#1=A(", "T(", 100000, "nested deeper than the limit of 64");
    check_repeated("#1=(", "A()", 300, "more than the limit of 256 parts");
    check_repeated("#1=A(", "1", 70000, "longer than the limit of 65536");
    check_repeated("ENDSEC;HEADER;", "!A();", 1001, "limit of 1,000 entities");
    check_repeated("", ";", 100010, "11 more syntax errors are not listed");
}
