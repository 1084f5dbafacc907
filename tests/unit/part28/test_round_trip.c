/* Part 21 to XML and back. The fixtures are laid out as the Part 21 writer would, so the bytes must come
 * back. */
#include "fixture.h"

#include "support/heap.h"
#include "support/random.h"

static const char opening[] =
    "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
    "FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('WORKSHOP'));\nENDSEC;\nDATA;\n";
static const char closing[] = "ENDSEC;\nEND-ISO-10303-21;\n";

static p31_status round_trip(const char *part21) {
    conversion xml = convert(part21, strlen(part21), P31_ENCODING_PART28);
    conversion back = {.status = xml.status};
    if (xml.status == P31_OK)
        back = convert(xml.output.bytes, xml.output.length, P31_ENCODING_PART21);
    if (back.status == P31_OK) {
        CHECK_TEXT(p31_text_string(&back.findings), "");
        CHECK_TEXT(p31_text_string(&back.output), part21);
    }
    conversion_free(&xml);
    conversion_free(&back);
    return back.status;
}

static p31_status round_trip_text(void *part21) {
    return round_trip(*(const char **)part21);
}

TEST(round_trip, keeps_every_kind_of_value_or_runs_out_of_memory) {
    const char *text = test_read_file(FIXTURES "workshop.p21", NULL);
    test_fail_each_allocation(round_trip_text, &text);
}

TEST(round_trip, keeps_what_breaks_the_schema_or_runs_out_of_memory) {
    const char *text = test_read_file(FIXTURES "misfits.p21", NULL);
    test_fail_each_allocation(round_trip_text, &text);
}

TEST(round_trip, keeps_the_extreme_ids_and_dangling_references) {
    static const char data[] =
        "#18446744073709551615=HOLDER((#18446744073709551615,#77));\n#1=MARK('',#0,$);\n";
    p31_text text = {0};
    p31_text_printf(&text, "%s%s%s", opening, data, closing);
    conversion xml = convert(text.bytes, text.length, P31_ENCODING_PART28);
    conversion back = convert(xml.output.bytes, xml.output.length, P31_ENCODING_PART21);
    CHECK_CONTAINS(p31_text_string(&back.output), data);
    conversion_free(&xml);
    conversion_free(&back);
    p31_text_free(&text);
}

TEST(round_trip, is_refused_for_an_id_that_would_change) {
    p31_text text = {0};
    p31_text_printf(&text, "%s#0=BLANK();\n%s", opening, closing);
    CHECK_INT(round_trip(p31_text_string(&text)), P31_E_INPUT);
    p31_text_free(&text);
}

TEST(round_trip, writes_the_default_binding) {
    static const char *const expected[] = {
        "<t:Point id=\"i1\">\n  <Name/>\n  <Coordinates exp:cType=\"list\">0 -0 1e-7</Coordinates>",
        "<Place><t:Point ref=\"i900000000000\" xsi:nil=\"true\"/></Place>\n </t:Mark>",
        "<Place><exp:complexEntity ref=\"i30\" xsi:nil=\"true\"/></Place>",
        "<Content><t:Positive_distance-wrapper>2.5</t:Positive_distance-wrapper></Content>",
        "<N>0.0000001</N>",
        "<X extraBits=\"1\">B4</X>\n  <E>hot_dipped</E>",
        "<exp:long-wrapper pos=\"3\">7</exp:long-wrapper>",
        "<Item.Name>of item</Item.Name>",
        "<t:Item-value><Name>both</Name></t:Item-value>",
        "<t:X-m-l_note id=\"i31\">",
        "<author><name>first</name><address><address_line>second</address_line></address></author>",
    };
    size_t size = 0;
    const char *text = test_read_file(FIXTURES "workshop.p21", &size);
    conversion xml = convert(text, size, P31_ENCODING_PART28);
    for (size_t i = 0; i < sizeof expected / sizeof *expected; i++)
        CHECK_CONTAINS(p31_text_string(&xml.output), expected[i]);
    CHECK(!strstr(p31_text_string(&xml.output), "<p31:"));
    conversion_free(&xml);
}

static void put_random_value(p31_text *text, test_random *random, int depth) {
    static const char *const leaves[] = {"$",     "*",   "#1",      "1",      "2.5", "''",
                                         "' a '", ".T.", ".ROUGH.", "\"31\"", "()"};
    static const char *const types[] = {"LABEL", "NEST", "PAIR", "ESTIMATE", "TALLY", "UNHEARD_OF"};
    int form = depth < 4 ? test_random_int(random, 0, 3) : 0;
    if (form < 2) {
        p31_text_puts(text, leaves[test_random_int(random, 0, 10)]);
        return;
    }
    p31_text_printf(text, "%s(", form == 2 ? types[test_random_int(random, 0, 5)] : "");
    for (int count = form == 2 ? 1 : test_random_int(random, 1, 2); count > 0; count--) {
        put_random_value(text, random, depth + 1);
        p31_text_putc(text, count > 1 ? ',' : ')');
    }
}

TEST(round_trip, keeps_any_value_in_any_attribute) {
    static const char *const entities[] = {"ITEM",      "HOLDER", "CHOICE", "NARROW_CHOICE", "TABLE",
                                           "TRIANGLES", "NET",    "RACK",   "SHELVES"};
    test_random random = {28};
    p31_text text = {0};
    p31_text_puts(
        &text, "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n"
               "FILE_SCHEMA(('WORKSHOP'));\nENDSEC;\nDATA;\n");
    for (int id = 1; id <= 20000; id++) {
        p31_text_printf(&text, "#%d=%s(", id, entities[id % 9]);
        put_random_value(&text, &random, 0);
        p31_text_puts(&text, ");\n");
    }
    p31_text_puts(&text, closing);
    CHECK_INT(round_trip(p31_text_string(&text)), P31_OK);
    p31_text_free(&text);
}
