/* Each optimisation gives what evaluating the rule as written gives, and does its job within few steps. */
#include "fixture.h"
#include "support/random.h"

#include <string.h>

/* Items hang from other items and from sheets, and each sheet is in one book. */
static const char library[] =
    "ENTITY book; size : INTEGER; INVERSE sheets : SET OF sheet FOR within; END_ENTITY;"
    "ENTITY sheet; within : book; items : LIST OF item; END_ENTITY;"
    "ENTITY item; size : INTEGER; parts : LIST OF item; END_ENTITY;"
    "FUNCTION as_set(b : BAG OF GENERIC) : SET OF GENERIC; LOCAL s : SET OF GENERIC := []; END_LOCAL;"
    "IF SIZEOF(b) > 0 THEN REPEAT i := 1 TO HIINDEX(b); s := s + b[i]; END_REPEAT; END_IF; RETURN (s); "
    "END_FUNCTION;"
    "FUNCTION above(x : item; seen : SET OF item) : SET OF item; LOCAL found : SET OF item := []; path, next "
    ": SET OF item; END_LOCAL;"
    "path := seen + x; next := QUERY(u <* as_set(USEDIN(x, '')) | 'S.ITEM' IN TYPEOF(u));"
    "REPEAT i := 1 TO HIINDEX(next); IF NOT (next[i] IN path) THEN found := found + next[i] + above(next[i], "
    "path); END_IF;"
    "END_REPEAT; RETURN (found); END_FUNCTION;"
    "FUNCTION sheets_of(x : item) : SET OF sheet; LOCAL found : SET OF sheet := []; all : SET OF item; b : "
    "BAG OF sheet; END_LOCAL;"
    "found := found + USEDIN(x, 'S.SHEET.ITEMS'); all := above(x, []);"
    "REPEAT i := 1 TO SIZEOF(all); b := USEDIN(all[i], 'S.SHEET.ITEMS');"
    "REPEAT k := 1 TO SIZEOF(b); found := found + b[k]; END_REPEAT; END_REPEAT; RETURN (found); END_FUNCTION;"
    "FUNCTION odd_ones(x : item) : SET OF item; LOCAL found : SET OF item := []; all : SET OF item; "
    "END_LOCAL;"
    "all := above(x, []); REPEAT i := 1 TO SIZEOF(all); IF ODD(i) THEN found := found + all[i]; END_IF; "
    "END_REPEAT;"
    "RETURN (found); END_FUNCTION;"
    "FUNCTION in_book(x : item; b : book) : BOOLEAN; LOCAL up : BAG OF item := USEDIN(x, 'S.ITEM.PARTS'); "
    "END_LOCAL;"
    "IF SIZEOF(USEDIN(x, 'S.SHEET.ITEMS') * b.sheets) > 0 THEN RETURN (TRUE); END_IF;"
    "REPEAT i := 1 TO SIZEOF(up); IF in_book(up[i], b) THEN RETURN (TRUE); END_IF; END_REPEAT; RETURN "
    "(FALSE); END_FUNCTION;";

/* The messages of most of these list the members that were found, in order. */
static const char *const conditions[] = {
    "SIZEOF(sheets_of(x)) <> 1", "SIZEOF(above(x, x.parts)) > 0", "SIZEOF(odd_ones(x)) > 1",
    "SIZEOF(QUERY(s <* sheet | x IN s.items)) <> 1",
    "SIZEOF(QUERY(s <* sheet | (s.within.size = x.size) AND (s.items[1] :<>: x))) > 1",
    "SIZEOF(QUERY(y <* item | y.parts[1] :=: x)) > 0", "SIZEOF(QUERY(y <* item | y.parts = x.parts)) > 1",
    "SIZEOF(QUERY(y <* item | y IN x.parts)) > 1",
    "SIZEOF(QUERY(y <* item | NOT (y IN x.parts) AND (y.size = 1))) > 2",
    "SIZEOF(QUERY(b <* book | USEDIN(x, '')[1] IN b.sheets)) = 1",
    "x IN QUERY(y <* item | SIZEOF(y.parts) = 1)",
    "SIZEOF(QUERY(p <* x.parts | SIZEOF(QUERY(q <* p.parts | q IN as_set(x.parts) + above(p, []))) > 0)) > 0",
    "SIZEOF(QUERY(u <* USEDIN(x, '') | NOT ('S.SHEET' IN TYPEOF(u))) + []) > 1",
    ("SIZEOF(QUERY(u <* as_set(USEDIN(x, '')) | ('S.ITEM' IN TYPEOF(u)) OR ('S.' + 'SHEET' IN TYPEOF(u))) + "
     "x) > 2"),
    "x.parts[1]\\item.size = SIZEOF(USEDIN(x, '')[1]\\sheet.items)",
    /* The last recurses for ever on a cycle. */
    "SIZEOF(QUERY(b <* book | in_book(x, b) AND (x.size <> b.size))) > 0"};

enum { CONDITIONS = sizeof conditions / sizeof *conditions, BOOKS = 5, SHEETS = 6, ITEMS = 9 };

static void put_schema(p31_text *schema, int first, int end) {
    p31_text_printf(schema, "%s RULE r FOR (item, sheet, book); WHERE ", library);
    for (int i = first; i < end; i++)
        p31_text_printf(schema, "w%d : SIZEOF(QUERY(x <* item | %s)) = 0;\n", i, conditions[i]);
    p31_text_puts(schema, "END_RULE;");
}

/* Ids from `lowest` to ITEMS, and with `dangling` one more that no instance has. */
static void put_items(p31_text *data, test_random *random, int lowest, bool dangling) {
    int count = lowest > ITEMS ? 0 : test_random_int(random, 0, 3);
    for (int i = 0; i < count; i++)
        p31_text_printf(data, "%s#%d", i ? "," : "", test_random_int(random, lowest, ITEMS + dangling));
    p31_text_puts(data, "));");
}

static void put_library(p31_text *data, test_random *random, bool cyclic, bool broken) {
    for (int i = 1; i <= ITEMS; i++) {
        bool misspelt = broken && test_random_int(random, 0, 11) == 0;
        p31_text_printf(data, "#%d=%s(%d,(", i, misspelt ? "ITME" : "ITEM", test_random_int(random, 1, 3));
        put_items(data, random, cyclic ? 1 : i + 1, broken);
    }
    for (int i = 0; i < SHEETS; i++) {
        p31_text_printf(data, "#%d=SHEET(#%d,(", 20 + i, 40 + test_random_int(random, 0, BOOKS - 1));
        put_items(data, random, 1, broken);
    }
    for (int i = 0; i < BOOKS; i++)
        p31_text_printf(data, "#%d=BOOK(%d);", 40 + i, test_random_int(random, 1, 3));
}

TEST(optimisations, change_no_finding_on_random_graphs) {
    test_random random = {31};
    bool fired[CONDITIONS] = {false};
    for (int round = 0; round < 90; round++) {
        bool cyclic = round % 3 == 1;
        p31_text schema = {0}, data = {0};
        put_schema(&schema, 0, CONDITIONS - cyclic);
        put_library(&data, &random, cyclic, round % 3 == 2);
        const char *found = findings(p31_text_string(&schema), p31_text_string(&data));
        CHECK(!strstr(found, "unevaluated"));
        for (int i = 0; i < CONDITIONS; i++) {
            p31_text_truncate(&data, 0);
            p31_text_printf(&data, "r.w%d ", i);
            fired[i] = fired[i] || strstr(found, p31_text_string(&data));
        }
        p31_text_free(&schema);
        p31_text_free(&data);
    }
    for (int i = 0; i < CONDITIONS; i++)
        CHECK_THAT(fired[i], "no graph breaks %s", conditions[i]);
}

static void check_within(uint64_t steps, int condition, const p31_text *data, const char *expected) {
    p31_text schema = {0};
    put_schema(&schema, condition, condition + 1);
    CHECK_TEXT(findings_with(p31_text_string(&schema), p31_text_string(data),
                             (p31_check_options){.max_steps = steps}, false),
               expected);
    p31_text_free(&schema);
}

TEST(optimisations, a_ladder_with_a_million_million_paths_is_climbed_once) {
    p31_text data = {0};
    p31_text_puts(&data, "#1=ITEM(1,());#2=ITEM(1,());");
    for (int i = 3; i <= 82; i++)
        p31_text_printf(&data, "#%d=ITEM(1,(#%d,#%d));", i, (i - 1) / 2 * 2 - 1, (i - 1) / 2 * 2);
    p31_text_puts(&data, "#100=SHEET(#101,(#82));#101=BOOK(1);");
    check_within(3000, 0, &data, "global r.w0 #81;");
    p31_text_free(&data);
}

TEST(optimisations, joins_do_not_try_every_pair) {
    p31_text data = {0};
    for (int i = 10; i <= 5000; i += 10)
        p31_text_printf(&data, "#%d=BOOK(%d);#%d=SHEET(#%d,(#%d));#%d=ITEM(%d,());", i, i, i + 1, i, i + 2,
                        i + 2, i == 70 ? 0 : i);
    p31_text_puts(&data, "#9000=ITEM(0,());");
    check_within(400, 3, &data, "global r.w3 #9000;");
    check_within(400, CONDITIONS - 1, &data, "global r.w15 #72;");
    p31_text_free(&data);
}

TEST(optimisations, a_rule_is_settled_for_a_type_only_if_no_value_matters) {
    const char *schema = "ENTITY e; n : INTEGER; WHERE w : ('S.F' IN TYPEOF(SELF)) OR (n > 0);"
                         "v : SIZEOF(USEDIN(SELF, 'S.G.ITEM')) = 0; END_ENTITY;"
                         "ENTITY f SUBTYPE OF (e); END_ENTITY; ENTITY g; item : e; END_ENTITY;";
    p31_text data = {0};
    for (int i = 1; i <= 600; i++)
        p31_text_printf(&data, "#%d=%c(%d);", i, i % 2 ? 'F' : 'E', i < 599);
    p31_text_puts(&data, "#601=G(#599);");
    CHECK_TEXT(findings(schema, p31_text_string(&data)), "where e.v #599;where e.w #600;");
    p31_text_free(&data);
}

TEST(optimisations, calls_that_see_only_the_same_two_ends_are_made_once) {
    const char *schema =
        "ENTITY part; heavy : BOOLEAN; END_ENTITY; ENTITY usage; whole, piece : part; n : INTEGER; WHERE w : "
        "fine(SELF, 'n'); END_ENTITY;"
        "FUNCTION fine(u : usage; note : STRING) : BOOLEAN; REPEAT i := 1 TO 500; ; END_REPEAT;"
        "IF u.piece.heavy THEN RETURN (u.n > 0); END_IF; RETURN (u.whole :<>: u.piece); END_FUNCTION;"
        "RULE r FOR (usage); WHERE w : SIZEOF(QUERY(u <* usage | NOT fine(u, 'n'))) < 3; END_RULE;";
    p31_text data = {0};
    p31_text_puts(
        &data,
        "#1=PART(.F.);#2=PART(.F.);#3=PART(.T.);#4=USAGE(#1,#3,1);#5=USAGE(#1,#3,0);#6=USAGE(#2,#2,1);");
    for (int i = 10; i < 200; i++)
        p31_text_printf(&data, "#%d=USAGE(#1,#2,0);", i);
    CHECK_TEXT(findings(schema, p31_text_string(&data)), "where usage.w #5;where usage.w #6;");
    CHECK_TEXT(findings_with(schema, p31_text_string(&data), (p31_check_options){.max_steps = 4000}, false),
               "where usage.w #5;where usage.w #6;");
    p31_text_free(&data);
}

TEST(optimisations, a_long_cycle_is_gone_round_once) {
    p31_text data = {0};
    for (int i = 1; i <= 3000; i++)
        p31_text_printf(&data, "#%d=ITEM(1,(#%d));", i, i % 3000 + 1);
    p31_text_puts(&data, "#4000=ITEM(1,(#1));#4001=SHEET(#4002,(#4000));#4002=BOOK(1);#4003=ITEM(1,());");
    check_within(100000, 0, &data, "global r.w0 #4003;");
    p31_text_truncate(&data, (size_t)(strstr(data.bytes, "#4000=") - data.bytes));
    p31_text_puts(&data, "#4001=SHEET(#4002,(#7));#4002=BOOK(1);");
    check_within(100000, 0, &data, "");
    p31_text_free(&data);
}
