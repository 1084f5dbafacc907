/* Whole files: edition 3, the forms in which people save them, compression, and reading on several threads.
 */
#include "check/structure/structure.h"
#include "files.h"
#include "support/heap.h"
#include "support/random.h"

#include <archive.h>
#include <archive_entry.h>
#include <stdlib.h>

#define EDITION_3 "tests/fuzz/seeds/part21/edition3.p21"
#define SAMPLE FILE_OF("#1=A('\\X2\\03A9\\X0\\',1.5,#2);\n#2=B(.T.);")

TEST(editions, the_third_is_kept_whole) {
    const char *text = test_read_file(EDITION_3, NULL);
    reading r = read_text(text, &(p31_read_options){.schemas = toy_schemas(), .strict = true});
    CHECK_INT(p31_report_structure(r.model, NULL, SIZE_MAX, r.report), P31_OK);
    CHECK_TEXT(findings_of(&r), "");
    CHECK_TEXT(written(&r), text);
    CHECK_INT(p31_model_instance_count(r.model), 3);
    reading_free(&r);
}

TEST(editions, a_signature_with_a_semicolon_and_an_anchor_that_dangles) {
    reading r = read_text(
        HEADER_AT(
            "4;1") "ANCHOR;<a>=#5;ENDSEC;END-ISO-10303-21;SIGNATURE;QU\nJD ENDSEC;SIGNATURE\nREVG\nENDSEC;",
        NULL);
    CHECK_TEXT(findings_of(&r), "7 error refers to #5, which is not in the file\n");
    CHECK_CONTAINS(written(&r), "SIGNATURE\nQUJD\nENDSEC;\nSIGNATURE\nREVG\nENDSEC;\n");
    reading_free(&r);
}

TEST(editions, names_of_anchors_and_values_are_checked) {
    reading r = read_text(HEADER_AT("4;3") "ANCHOR;<a>=@1;\n<a>=2;ENDSEC;REFERENCE;@1=<x>;\n@1=<y>;ENDSEC;"
                                           "DATA;\n#3=A((@1,@2));" CLOSING,
                          NULL);
    CHECK_TEXT(findings_of(&r),
               "8 error <a> is already defined on line 7\n9 error @1 is already defined on line 8\n"
               "10 error #3 refers to @2, which is not in the REFERENCE section\n");
    reading_free(&r);
}

TEST(editions, the_third_has_utf8_in_its_header_too) {
    const char *text = "ISO-10303-21;HEADER;FILE_DESCRIPTION(('\u00E9'),'4;1');FILE_NAME('\u03A9','2026-01-"
                       "01T00:00:00',(''),(''),'','','');"
                       "FILE_SCHEMA(('TOY'));ENDSEC;DATA;" CLOSING;
    for (int named = 0; named < 2; named++) {
        reading r = read_text(text, &(p31_read_options){.strict = true, .encoding = named ? "CP1252" : NULL});
        CHECK_TEXT(findings_of(&r), "");
        CHECK_TEXT(p31_model_header(r.model, P31_HEADER_NAME, 0), "\u03A9");
        reading_free(&r);
    }
}

TEST(editions, a_line_may_break_anywhere) {
    static const char *const paths[] = {EDITION_3, "tests/fuzz/seeds/part21/toy.p21"};
    for (size_t i = 0; i < P31_COUNT(paths); i++) {
        const char *text = test_read_file(paths[i], NULL);
        reading plain = read_text(text, NULL);
        for (size_t width = 1; width < 40; width++) {
            p31_text wrapped = {0};
            for (size_t k = 0; text[k]; k++)
                p31_text_printf(&wrapped, "%c%s", text[k], k % width ? "" : "\r\n");
            reading r = read_text(wrapped.bytes, NULL);
            CHECK_TEXT(findings_of(&r), "");
            CHECK_TEXT(written(&r), written(&plain));
            reading_free(&r);
            p31_text_free(&wrapped);
        }
        reading_free(&plain);
    }
}

TEST(editions, any_declared_schema_is_found_in_any_case) {
    p31_schema_set *set;
    REQUIRE(p31_schema_set_create(&set, NULL) == P31_OK &&
            p31_schema_set_add_path(set, "testdata/structure.exp", NULL) == P31_OK);
    const char *text = "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'1');FILE_NAME('','',(),(),'','',$);"
                       "FILE_SCHEMA(('OTHER','toy { 1 0 }'));ENDSEC;DATA;#1=FROM_OTHER();" CLOSING;
    reading r = read_text(text, &(p31_read_options){.schemas = set});
    REQUIRE(p31_model_schema(r.model) != NULL);
    p31_report_structure(r.model, NULL, SIZE_MAX, r.report);
    CHECK_TEXT(findings_of(&r),
               "1 warning #1 FROM_OTHER is no entity of toy, and the file's other schemas are not checked\n");
    reading_free(&r);
    r = read_text(text, &(p31_read_options){.schemas = set, .syntax_only = true});
    CHECK(p31_model_schema(r.model) == NULL);
    reading_free(&r);
    p31_schema_set_free(set);
}

/* The bytes read as SAMPLE, with one warning or none, which `strict` makes an error. Frees them. */
static void check_same(p31_text *bytes, const char *warning) {
    for (int strict = 0; strict < 2; strict++) {
        reading r = read_bytes(bytes->bytes, bytes->length, &(p31_read_options){.strict = strict});
        CHECK_TEXT(written(&r), SAMPLE);
        CHECK_INT(r.model->instances[1].line, 9);
        CHECK_CONTAINS(findings_of(&r), warning ? warning : "");
        CHECK_INT(p31_report_count(r.report), warning != NULL);
        CHECK_INT(p31_report_error_count(r.report), warning && strict);
        reading_free(&r);
    }
    p31_text_free(bytes);
}

TEST(saved, with_marks_and_other_line_ends) {
    p31_text text = {0};
    p31_text_puts(&text, "\xEF\xBB\xBF" SAMPLE);
    check_same(&text, "byte-order mark");
    p31_text_puts(&text, SAMPLE "\x1A");
    check_same(&text, "DOS end mark");
    p31_text_append(&text, SAMPLE "\0\0", sizeof SAMPLE + 2);
    check_same(&text, "NUL bytes");
    for (int with_feed = 0; with_feed < 2; with_feed++) {
        for (const char *at = SAMPLE; *at; at++)
            p31_text_append(&text, *at == '\n' ? "\r\n" : at, 1 + (*at == '\n' && with_feed));
        check_same(&text, NULL);
    }
}

TEST(saved, in_utf16_and_utf32) {
    for (unsigned form = 0; form < 8; form++) {
        const unsigned width = form & 1 ? 4 : 2, big_endian = form & 2, marked = form >> 2;
        p31_text text = {0};
        for (size_t i = !marked; i < sizeof SAMPLE; i++)
            for (unsigned k = 0; k < width; k++)
                p31_text_putc(&text, (char)((i ? (uint32_t)SAMPLE[i - 1] : 0xFEFF) >>
                                            8 * (big_endian ? width - 1 - k : k)));
        check_same(&text, width == 2 ? "UTF-16" : "UTF-32");
    }
}

static void append_gzip(p31_text *text, const char *bytes, size_t size, int repeats) {
    p31_output *output;
    REQUIRE(p31_output_open_memory(&output, NULL) == P31_OK && p31_output_gzip(output, NULL) == P31_OK);
    p31_output_write(output, bytes, size);
    const char *packed = p31_output_bytes(output, &size);
    while (repeats-- > 0)
        p31_text_append(text, packed, size);
    p31_output_close(output);
}

/* The last of the names holds SAMPLE. */
static p31_text zipped(const char *const *names) {
    char bytes[4096];
    size_t size;
    struct archive *zip = archive_write_new();
    archive_write_set_format_zip(zip);
    archive_write_open_memory(zip, bytes, sizeof bytes, &size);
    for (; *names; names++) {
        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, *names);
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_write_header(zip, entry);
        archive_write_data(zip, SAMPLE, names[1] ? 5 : strlen(SAMPLE));
        archive_entry_free(entry);
    }
    archive_write_free(zip);
    p31_text text = {0};
    p31_text_append(&text, bytes, size);
    return text;
}

static void check_refused(p31_text *bytes, p31_status status, const char *cause) {
    reading r = read_bytes(bytes->bytes, bytes->length, NULL);
    CHECK_INT(r.status, status);
    CHECK_CONTAINS(findings_of(&r), cause);
    reading_free(&r);
    p31_text_free(bytes);
}

TEST(compressed, gzip_in_one_member_or_two) {
    p31_text text = {0};
    append_gzip(&text, SAMPLE, strlen(SAMPLE), 1);
    check_same(&text, NULL);
    append_gzip(&text, SAMPLE, 50, 1);
    append_gzip(&text, &SAMPLE[50], strlen(SAMPLE) - 50, 1);
    check_same(&text, NULL);
    append_gzip(&text, SAMPLE, strlen(SAMPLE), 1);
    text.length -= 5;
    check_refused(&text, P31_E_INPUT, "gzip data is damaged");

    char *zeros = calloc(1, 1 << 20);
    append_gzip(&text, zeros, 1 << 20, 1000);
    free(zeros);
    check_refused(&text, P31_E_LIMIT, "200 times its size");
}

TEST(compressed, zip_gives_its_root_or_its_one_step_file) {
    static const char *const good[][4] = {
        {"part"}, {"read me.txt", "__MACOSX/._a.stp", "a.STP"}, {"other.stp", "ISO-10303.p21"}};
    for (size_t i = 0; i < P31_COUNT(good); i++) {
        p31_text text = zipped(good[i]);
        check_same(&text, NULL);
    }
    p31_text text = zipped((const char *[]){"a.stp", "b.stp", NULL});
    check_refused(&text, P31_E_INPUT, "holds 2 files");
    text = zipped(good[0]);
    text.length = 80;
    check_refused(&text, P31_E_INPUT, "ZIP archive cannot be read");
}

/* With decoys, where a thread may guess that an instance starts, and faults, whose lines it must get right.
 */
static p31_text large_file(uint64_t seed) {
    test_random random = {seed};
    p31_text text = {0};
    p31_text_puts(&text, OPENING);
    for (int id = 1; text.length < 2200000; id++) {
        const int kind = test_random_int(&random, 0, 999);
        p31_text_printf(&text, "#%d = E%d('name',(0.25,-1.5E-3,%d.125),#%d,.T.);\r\n", id, id / 5000, id,
                        1 + id / 2 + (kind == 9) * 999999);
        for (int i = 0; kind < 4 && i < 1500; i++)
            p31_text_puts(&text, i == 0 ? "/*" : i == 1499 ? "*/" : ";\n#1=DECOY();");
        if (kind == 4)
            p31_text_printf(&text, seed % 2 ? "#%d=BAD(,);\n" : "#%d=lower('\xE9');\n", ++id);
        if (kind == 5 && seed % 4 == 0)
            p31_text_puts(&text, "ENDSEC;DATA;");
    }
    p31_text_puts(&text, CLOSING);
    return text;
}

TEST(threads, change_nothing) {
    for (uint64_t seed = 1; seed <= 4; seed++) {
        p31_text text = large_file(seed);
        reading one = read_text(text.bytes, &(p31_read_options){.threads = 1}),
                many = {.report = p31_report_create()};
        REQUIRE(p31_model_read_file(&many.model, test_write_file("large.p21", text.bytes),
                                    &(p31_read_options){.threads = 4}, many.report, NULL) == P31_OK);
        CHECK(strcmp(findings_of(&one), findings_of(&many)) == 0 &&
              strcmp(written(&one), written(&many)) == 0);
        REQUIRE(one.model->instance_count == many.model->instance_count &&
                one.model->type_count == many.model->type_count);
        int wrong = 0;
        for (uint32_t i = 0; i < one.model->instance_count; i++)
            wrong += one.model->instances[i].line != many.model->instances[i].line ||
                     one.model->instances[i].type != many.model->instances[i].type;
        CHECK_INT(wrong, 0);
        reading_free(&one);
        reading_free(&many);
        p31_text_free(&text);
    }
}

static p31_status read_and_check(void *path) {
    p31_report *report = p31_report_create();
    p31_model *model = NULL;
    p31_status status =
        report
            ? p31_model_read_file(&model, path, &(p31_read_options){.schemas = toy_schemas()}, report, NULL)
            : P31_E_MEMORY;
    if (status == P31_OK)
        status = p31_report_structure(model, NULL, 1, report);
    p31_model_free(model);
    p31_report_destroy(report);
    return status;
}

TEST(reading, survives_each_failed_allocation) {
    const char *paths[] = {
        EDITION_3, "tests/fuzz/seeds/part21/toy.p21.gz",
        test_write_file("faulty.p21", FILE_OF("#1=a(,);#1=POINT(1,(#5));#2=(ITEM('\xE9')WARP());"))};
    for (size_t i = 0; i < P31_COUNT(paths); i++) {
        REQUIRE(read_and_check((void *)paths[i]) == P31_OK); /* the schema set keeps what it allocates */
        test_fail_each_allocation(read_and_check, (void *)paths[i]);
    }
}
