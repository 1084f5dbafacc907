/* Which findings each kind of rule gives, and what they say. */
#include "fixture.h"

TEST(findings, a_where_rule_shows_its_text_and_values) {
    const char *torus =
        "ENTITY Torus; major_radius, minor_radius : REAL; WHERE WR1 : major_radius > minor_radius;"
        "minor_radius <> 0; END_ENTITY; ENTITY ring SUBTYPE OF (torus); END_ENTITY;";
    CHECK_TEXT(messages(torus, "#10=TORUS(2.,10.);#11=TORUS(3.,1.);"),
               "where Torus.WR1 #10: major_radius (2) must exceed minor_radius (10); rule: major_radius > "
               "minor_radius\n");
    CHECK_TEXT(findings(torus, "#7=RING(0.,0.);"), "where Torus.2 #7;where Torus.WR1 #7;");
}

TEST(findings, have_the_line_of_the_instance) {
    fixture f = fixture_open("ENTITY e; WHERE FALSE; END_ENTITY;", "\n\n#5=E();");
    p31_checker *checker;
    p31_report *report = p31_report_create();
    REQUIRE(p31_checker_create(&checker, p31_model_schema(f.model), NULL, NULL) == P31_OK);
    CHECK_INT(p31_check(checker, f.model, report, NULL), P31_OK);
    CHECK_INT(p31_check(checker, f.model, report, NULL), P31_OK);
    REQUIRE(p31_report_count(report) == 2);
    CHECK_INT(p31_report_at(report, 1)->line, 3);
    CHECK_INT(p31_report_at(report, 1)->severity, P31_SEVERITY_ERROR);
    fixture other = fixture_open("ENTITY e; END_ENTITY;", "");
    CHECK_INT(p31_check(checker, other.model, report, NULL), P31_E_USAGE);
    fixture_close(&other);
    p31_report_destroy(report);
    p31_checker_free(checker);
    fixture_close(&f);
}

static void check_reason(const char *rule, const char *reason) {
    p31_text schema = {0}, expected = {0};
    p31_text_printf(
        &schema,
        "ENTITY p; x : INTEGER; END_ENTITY; ENTITY q SUBTYPE OF (p); END_ENTITY;"
        "FUNCTION fine(a : p) : BOOLEAN; RETURN (FALSE); END_FUNCTION;"
        "ENTITY e; n : INTEGER; s : STRING; o : OPTIONAL p; l : LIST OF p; WHERE w : %s; END_ENTITY;",
        rule);
    p31_text_printf(&expected, "where e.w #1: %s; rule: ", reason);
    CHECK_CONTAINS(messages(p31_text_string(&schema), "#1=E(3,'ab',$,(#2,#3));#2=P(1);#3=P(2);"),
                   p31_text_string(&expected));
    p31_text_free(&schema);
    p31_text_free(&expected);
}

TEST(findings, reasons_name_what_went_wrong) {
    check_reason("(n > 0) AND (n < 2)", "n (3) must be less than 2");
    check_reason("(n = 1) OR ((s = 'x') AND (n = 2))",
                 "n (3) must be 1, or (s ('ab') must be 'x', and n (3) must be 2)");
    check_reason("NOT (n >= 3)", "n (3) must be less than 3");
    check_reason("NOT EXISTS(n) OR (n * 2 = 5)", "n * 2 (6) must be 5, where n is 3");
    check_reason("5 < n", "n (3) must exceed 5");
    check_reason("EXISTS(o)", "o must be set");
    check_reason("{0 < n <= 2}", "n (3) must be above 0 and at most 2");
    check_reason("s IN ['x', 'y']", "s ('ab') must be in ['x', 'y']");
    check_reason("s LIKE '#*'", "s ('ab') must be like '#*'");
    check_reason("'S.' + 'Q' IN TYPEOF(l[1])", "l[1] (#2 p) must be of type Q");
    check_reason("SIZEOF(['S.Q', 'S.E'] * TYPEOF(l[1])) = 1",
                 "SIZEOF(['Q', 'E'] * TYPEOF(l[1])) (0 for #2 p) must be 1");
    check_reason("SIZEOF(QUERY(m <* l | m.x < n)) = 0",
                 "for m = #2 p (and #3 p): m.x (1) must be at least n (3)");
    check_reason("SIZEOF(QUERY(m <* l | m.x > n)) > 0",
                 "SIZEOF(QUERY(m <* l | m.x > n)) (0 of [#2 p, #3 p]) must exceed 0");
    check_reason("fine(l[2])", "fine(l[2]) must be TRUE, where l[2] is #3 p(2)");
    check_reason("(n = 3) XOR (s = 'ab')",
                 "exactly one must hold: either n (3) must not be 3; or s ('ab') must not be 'ab'");
}

TEST(findings, rules_of_defined_types) {
    const char *types = "TYPE positive = REAL; WHERE wr1 : SELF > 0; END_TYPE; TYPE small = positive; WHERE "
                        "wr1 : SELF < 9; END_TYPE;"
                        "TYPE pair = LIST OF small; WHERE wr1 : SIZEOF(SELF) = 2; END_TYPE; TYPE any = "
                        "SELECT (pair, positive); END_TYPE;"
                        "ENTITY e; a : OPTIONAL small; b : LIST OF any; c : REAL; END_ENTITY;"
                        "ENTITY f SUBTYPE OF (e); SELF\\e.c : positive; END_ENTITY;";
    CHECK_TEXT(findings(types, "#1=E($,(POSITIVE(1.),PAIR((1.,2.))),-1.);"), "");
    CHECK_TEXT(messages(types, "#1=E(-2.,(),0.);"),
               "where positive.wr1 #1: in a: SELF (-2) must exceed 0; rule: SELF > 0\n");
    CHECK_TEXT(findings(types, "#1=E($,(PAIR((10.,11.,12.))),0.);#2=F($,(),0.);"),
               "where pair.wr1 #1;where small.wr1 #1;where positive.wr1 #2;");
}

TEST(findings, a_value_needs_one_good_way_into_a_select) {
    const char *types = "ENTITY a; END_ENTITY; ENTITY b; END_ENTITY; TYPE both = SELECT (a, b); END_TYPE;"
                        "TYPE pruned = both; WHERE wr1 : NOT ('S.B' IN TYPEOF(SELF)); END_TYPE;"
                        "TYPE narrow = SELECT (pruned); END_TYPE; TYPE wide = SELECT (pruned, b); END_TYPE;"
                        "ENTITY e; n : narrow; w : wide; END_ENTITY;";
    CHECK_TEXT(findings(types, "#1=A();#2=B();#3=E(#1,#2);#4=E(#2,#1);"), "where pruned.wr1 #4;");
}

TEST(findings, computed_bounds) {
    const char *schema = "ENTITY e; n : INTEGER; a : ARRAY [1:n] OF INTEGER; l : LIST OF LIST [n:n + 1] OF "
                         "INTEGER; s : STRING(n); END_ENTITY;";
    CHECK_TEXT(findings(schema, "#1=E(2,(1,2),((1,2),(1,2,3)),'a');"), "");
    const char *found = messages(schema, "#1=E(2,(1),((1),(1)),'abc');");
    CHECK_CONTAINS(found, "structure e.a #1: a must have exactly 2 members, and has 1;");
    CHECK_CONTAINS(found, "structure e.l #1: l must have 2 to 3 members, and has 1;");
    CHECK_CONTAINS(found, "structure e.s #1: s must have at most 2 characters, and has 3;");
}

TEST(findings, inverse_attributes) {
    const char *schema =
        "ENTITY door; INVERSE wall_of : wall FOR doors; keys : SET [0:1] OF key FOR opens; END_ENTITY;"
        "ENTITY safe SUBTYPE OF (door); INVERSE SELF\\door.keys : SET [1:1] OF key FOR opens; END_ENTITY;"
        "ENTITY wall; doors : SET OF door; END_ENTITY; ENTITY key; opens : door; END_ENTITY;";
    CHECK_TEXT(findings(schema, "#1=DOOR();#2=DOOR();#3=SAFE();#4=WALL((#1,#3));"),
               "inverse door.wall_of #2;inverse safe.keys #3;");
    CHECK_CONTAINS(
        messages(schema, "#1=DOOR();#2=WALL((#1));#3=KEY(#1);#4=KEY(#1);"),
        "keys must have at most 1 key whose opens refers to this instance, and has 2: [#3 key, #4 key]");
}

TEST(findings, unique_rules) {
    const char *schema = "ENTITY o; END_ENTITY; ENTITY e; id : OPTIONAL STRING; owner : o; n : INTEGER; "
                         "DERIVE size : INTEGER := ABS(n);"
                         "UNIQUE ur1 : id, owner; size; END_ENTITY; ENTITY f SUBTYPE OF (e); END_ENTITY;";
    CHECK_TEXT(findings(schema, "#1=O();#2=O();#3=E('a',#1,1);#4=E('a',#2,2);#5=E($,#1,3);#6=E($,#1,-1);"),
               "unique e.2 #6;");
    CHECK_CONTAINS(messages(schema, "#1=O();#3=F('a',#1,1);#4=E('a',#1,2);"),
                   "unique e.ur1 #4: id ('a') with owner (#1 o) must be unique, but #3 f has the same");
}

TEST(findings, global_rules_name_their_offenders) {
    const char *schema =
        "ENTITY e; n : INTEGER; END_ENTITY; ENTITY f SUBTYPE OF (e); END_ENTITY;"
        "RULE each FOR (e); WHERE wr1 : SIZEOF(QUERY(y <* QUERY(x <* e | x.n > 5) | ODD(y.n))) = 0; END_RULE;"
        "RULE some FOR (f); WHERE wr1 : SIZEOF(f) >= 1; END_RULE;"
        "RULE total FOR (e); LOCAL sum : INTEGER := 0; END_LOCAL; REPEAT i := 1 TO SIZEOF(e); sum := sum + "
        "e[i].n; END_REPEAT;"
        "WHERE wr1 : sum < 20; wr2 : SIZEOF(QUERY(x <* e | 2 * x.n > sum)) = 0; END_RULE;";
    CHECK_TEXT(findings(schema, ""), "global some.wr1;");
    CHECK_TEXT(findings(schema, "#1=E(7);#2=F(9);#3=E(3);#4=E(8);"),
               "global total.wr1;global each.wr1 #1;global each.wr1 #2;");
    CHECK_CONTAINS(messages(schema, "#1=E(1);#2=F(4);"),
                   "global total.wr2 #2: for x = #2 f: 2 * x.n (8) must not exceed sum (5)");
}

static const char chain[] = "ENTITY part; size : REAL; WHERE big : size > 1; used : SIZEOF(USEDIN(SELF, "
                            "'S.HOLDER.ITEM')) > 0; END_ENTITY;"
                            "ENTITY holder; item : part; n : INTEGER; WHERE typed : 'S.PART' IN "
                            "TYPEOF(item); sized : EXISTS(item.size);"
                            "either : (item.size > 1) AND (n > 0); END_ENTITY;";

TEST(findings, a_broken_instance_neither_floods_nor_hides) {
    /* A dangling reference, a misspelt entity, a lost parameter and a syntax error, each beside a true
     * violation. */
    CHECK_TEXT(findings(chain, "#1=HOLDER(#9,1);#2=HOLDER(#9,0);"), "where holder.either #2;");
    CHECK_TEXT(findings(chain, "#1=HOLDER(#2,1);#2=PART(2.);#3=HOLDR(#4,1);#4=PART(0.);#5=PART(2.);"),
               "structure - #3;where part.big #4;where part.used #5;");
    CHECK_TEXT(findings(chain, "#1=HOLDER(#2,1);#2=PART();#3=HOLDER(#2,0);"),
               "structure - #2;where holder.either #3;");
    CHECK_TEXT(findings(chain, "#1=HOLDER(#2,1);#2=PART(2.);#3=HOLDER(#4 1);#4=PART(0.);"),
               "where part.big #4;");
}
