/* Documents that other writers produce, and those that must be refused. */
#include "fixture.h"

#include "base/error.h"
#include "support/heap.h"

#define UOS_START \
    "<uos xmlns:exp='urn:iso10303-28:ex' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'>\n"

/* The instances are on line 2. */
static conversion read_instances(const char *instances) {
    p31_text text = {0};
    p31_text_printf(&text, UOS_START "%s\n</uos>", instances);
    conversion c = convert(text.bytes, text.length, P31_ENCODING_PART21);
    p31_text_free(&text);
    return c;
}

static p31_status read_spellings(void *context) {
    const char *text = *(const char **)context;
    conversion c = convert(text, strlen(text), P31_ENCODING_PART21);
    if (c.status == P31_OK) {
        CHECK_TEXT(p31_text_string(&c.findings), "");
        CHECK_CONTAINS(c.output.bytes, "FILE_NAME('spellings','',('one','two'),('plain'),'','','');");
        CHECK_CONTAINS(c.output.bytes,
                       "#1=POINT('<a>',(1.,2.));\n#2=POINT('a & b',(1.,2.,3.));\n#3=MARK('',#2,$);\n"
                       "#5=POINT('',(4.));\n#4=MARK('',#5,$);\n"
                       "#7=ORIGIN('',*);\n#8=HOLDER((#6));\n#6=MARK('',#7,$);\n"
                       "#9=TABLE(((1.,2.),(3.,4.)));\n#10=TABLE(((1.,2.),(3.)));\n"
                       "#11=(ITEM('n')MARK(#1,$)ORIGIN()POINT(*));\n");
    }
    conversion_free(&c);
    return c.status;
}

TEST(read, takes_the_spellings_of_other_writers_or_runs_out_of_memory) {
    const char *text = test_read_file(FIXTURES "spellings.xml", NULL);
    test_fail_each_allocation(read_spellings, &text);
}

TEST(read, takes_each_form_of_value) {
    static const char *const cases[][2] = {
        {"<Scalars id='e4'><E> ROUGH </E><B>1</B><L>0</L><R>+1e2</R><I>-3</I></Scalars>",
         "#4=SCALARS(-3,100.,$,.T.,.F.,$,.ROUGH.);"},
        {"<Choice id='i1'><Content><Distance path='amount'>2</Distance></Content></Choice>",
         "#1=CHOICE(DISTANCE(2.));"},
        {"<Narrow_choice id='i1'><Content>2</Content></Narrow_choice>", "#1=NARROW_CHOICE(DISTANCE(2.));"},
        {"<Triangles id='i1' Corners='1 2 3 4 5 6'/>", "#1=TRIANGLES(((1,2,3),(4,5,6)));"},
        {"<Rack id='i1'><Slots><exp:long-wrapper exp:pos='4'>9</exp:long-wrapper></Slots></Rack>",
         "#1=RACK(($,$,9,$));"},
        {"<Point id='i1'><Coordinates><Distance pos='0'>2</Distance><Distance "
         "pos='0'>1</Distance></Coordinates></Point>",
         "#1=POINT($,(2.,1.));"},
        {"<Table id='i1'><Rows exp:arraySize='2 1'><exp:double-wrapper>1</exp:double-wrapper>"
         "<exp:double-wrapper>2</exp:double-wrapper></Rows></Table>",
         "#1=TABLE(((1.),(2.)));"},
        {"<Mark id='i1'><Place><Name>in place</Name></Place></Mark>",
         "#2=POINT('in place',$);\n#1=MARK($,#2,$);"},
        {"<Item id='i1'><Name>a<!-- b -->c&#10;</Name></Item>", "#1=ITEM('ac\\X\\0A');"},
        {"<Item id='i2'/><Item id='e2'/><Item id='i02'/><Item id='e9'/><Item id='i1'/>",
         "#2=ITEM($);\n#3=ITEM($);\n#4=ITEM($);\n#9=ITEM($);\n#1=ITEM($);"},
    };
    for (size_t i = 0; i < P31_COUNT(cases); i++) {
        conversion c = read_instances(cases[i][0]);
        CHECK_TEXT(p31_text_string(&c.findings), "");
        CHECK_CONTAINS(p31_text_string(&c.output), cases[i][1]);
        conversion_free(&c);
    }
}

TEST(read, names_the_line_and_instance_of_what_it_cannot_keep) {
    static const char *const cases[][2] = {
        {"<Gear id='i1'><Teeth>9</Teeth></Gear>", "the schema has no entity Gear"},
        {"<Item id='i1'><Size/></Item>", "item has no attribute Size"},
        {"<Item id='i1' Size='2'/>", "item has no attribute Size"},
        {"<Item id='i1'><Name/><Name/></Item>", "item.name is given twice"},
        {"<Item id='i1'>stray</Item>", "the text \"stray\" does not belong in <Item>"},
        {"<Item id='i1'><Name>a<b/></Name></Item>", "<b> does not belong in <Name>"},
        {"<Item id='i1' href='other.xml#i1'/>", "<Item> stands for data outside the document"},
        {"<Tagged_item id='i1'><Name/></Tagged_item>", "tagged_item has several attributes called Name"},
        {"<Scalars id='i1'><R>1,5</R></Scalars>", "R: expected a finite number, found \"1,5\""},
        {"<Scalars id='i1'><R>NaN</R></Scalars>", "R: expected a finite number"},
        {"<Scalars id='i1'><B>yes</B></Scalars>", "B: expected true or false"},
        {"<Scalars id='i1'><E>a.b</E></Scalars>", "E: expected an enumeration item"},
        {"<Scalars id='i1'><X>ABC</X></Scalars>", "X: expected whole bytes"},
        {"<Choice id='i1'><Content>2</Content></Choice>", "Content: expected an element that names"},
        {"<Mark id='i1'><Place><Point ref='i1'/><Point ref='i1'/></Place></Mark>",
         "<Point> does not belong in <Place>"},
        {"<Table id='i1'><Rows>1 2</Rows></Table>", "Rows: a nested aggregate needs exp:arraySize"},
        {"<Table id='i1'><Rows exp:arraySize='3 2'>1 2</Rows></Table>", "Rows: the number of members is not"},
        {"<Triangles id='i1' Corners='1 2'/>", "Corners: the members do not fill whole rows"},
        {"<Rack id='i1'><Slots exp:arraySize='-1'/></Rack>", "arraySize=\"-1\" is not"},
        {"<exp:complexEntity id='i1'/>", "the complex instance names no entity"},
        {"<Item id='i1'><?plib31 reference (@'#2);#3=X(',@'<a>')?></Item>", "<?plib31 reference"},
    };
    for (size_t i = 0; i < P31_COUNT(cases); i++) {
        conversion c = read_instances(cases[i][0]);
        p31_text expected = {0};
        p31_text_printf(&expected, "2 #1 %s", cases[i][1]);
        CHECK_CONTAINS(p31_text_string(&c.findings), expected.bytes);
        CHECK_INT(c.status, P31_E_INPUT);
        p31_text_free(&expected);
        conversion_free(&c);
    }
}

TEST(read, goes_on_after_a_fault) {
    conversion c = read_instances(
        "<Gear id='i1'/>\n<Mark id='i2'><Place ref='i1'/></Mark>\n<Mark id='i3'><Place ref='lost'/></Mark>");
    CHECK_CONTAINS(c.findings.bytes,
                   "2 #1 the schema has no entity Gear\n4 #0 no instance has the id \"lost\"");
    conversion_free(&c);
}

/* Frees `text`. */
static void check_refused(p31_text *text, p31_status status, const char *message) {
    conversion c = convert(text->bytes, text->length, P31_ENCODING_PART21);
    CHECK_INT(c.status, status);
    CHECK_CONTAINS(p31_text_string(&c.findings), message);
    CHECK(!strstr(p31_text_string(&c.findings), "private"));
    conversion_free(&c);
    p31_text_free(text);
}

TEST(read, neither_expands_nor_fetches_entities) {
    const char *file = test_write_file("entity.txt", "private");
    const char *dtd = test_write_file("entities.dtd", "<!ENTITY e 'private'>");
    const char *body = "<uos><Scalars id='i1'><R>&e;</R></Scalars></uos>";
    p31_text text = {0};
    p31_text_printf(&text, "<!DOCTYPE uos [<!ENTITY e SYSTEM '%s'>]>%s", file, body);
    check_refused(&text, P31_E_INPUT, "entities are neither expanded nor fetched");
    p31_text_printf(&text, "<!DOCTYPE uos SYSTEM '%s' \n [<!ENTITY e 'private'>]>%s", dtd, body);
    check_refused(&text, P31_E_INPUT, "entities are neither expanded nor fetched");
    p31_text_printf(&text, "<!DOCTYPE uos SYSTEM '%s'>%s", dtd, body);
    check_refused(&text, P31_E_INPUT, "Entity 'e' not defined");
}

TEST(read, refuses_what_is_not_part28) {
    static const char *const cases[][2] = {
        {"<html/>", "its root is <html>"},
        {"<Uos/>", "the AP242 domain model"},
        {"<iso_10303_28/>", "the document has no <uos>"},
        {"<uos>\r<Item id='i1'>\r\n</uos>", "3 #0 not well-formed XML"},
        {"<uos><Item id='i1'><Name>\xE9</Name></Item></uos>", "not well-formed XML"},
        {"<uos><Item xmlns='urn:a'/><Item xmlns='urn:b'/></uos>", "is in the namespace urn:b"},
    };
    for (size_t i = 0; i < P31_COUNT(cases); i++) {
        p31_text text = {0};
        p31_text_puts(&text, cases[i][0]);
        check_refused(&text, P31_E_INPUT, cases[i][1]);
    }
}

TEST(read, does_not_stop_quietly_at_a_zero_byte) {
    static const char two_documents[] = "<uos/>\0<uos><Item/></uos>";
    p31_text text = {0};
    p31_text_append(&text, two_documents, sizeof two_documents - 1);
    check_refused(&text, P31_E_INPUT, "a zero byte follows the root element");
}

TEST(read, refuses_what_is_past_a_limit) {
    static const char *const cases[][4] = {
        {"<Gear>", "<a n='", "'>", "elements are nested more than 250 deep"},
        {"<Choice><Content>", "<Nest id='n", "'>", "a value is nested more than 64 deep"},
        {"<Item", " a", "=''", "more than 1000 attributes"},
        {"", "<Gear id='i", "'/>", "more than 10000 faults"},
        {"", "<Rack id='i", "'><Slots exp:arraySize='2000000000'/></Rack>", "more unset members"},
    };
    for (size_t i = 0; i < P31_COUNT(cases); i++) {
        p31_text text = {0};
        p31_text_printf(&text, UOS_START "%s", cases[i][0]);
        for (int k = 1; k < 11000; k++)
            p31_text_printf(&text, "%s%d%s", cases[i][1], k, cases[i][2]);
        check_refused(&text, P31_E_LIMIT, cases[i][3]);
    }
}
