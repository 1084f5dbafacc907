/* Entity values: attributes of each kind, TYPEOF, USEDIN, equality and constructors. */
#include "fixture.h"

static const char shapes[] =
    "TYPE span = REAL; END_TYPE; TYPE radius = span; END_TYPE; TYPE spans = LIST OF span; END_TYPE;"
    "TYPE round = SELECT (circle, radius); END_TYPE; TYPE thing = SELECT (round, spans); END_TYPE;"
    "ENTITY shape; name : STRING; DERIVE area : REAL := 0; END_ENTITY;"
    "ENTITY circle SUBTYPE OF (shape); r : radius; DERIVE SELF\\shape.area : REAL := 3 * r * r; END_ENTITY;"
    "ENTITY tagged SUBTYPE OF (shape); tag : INTEGER; END_ENTITY;"
    "ENTITY dot SUBTYPE OF (shape); DERIVE SELF\\shape.name : STRING := 'dot'; END_ENTITY;"
    "ENTITY disc SUBTYPE OF (circle); SELF\\circle.r RENAMED size : radius; END_ENTITY;";

TEST(entities, attributes_of_subtypes_and_complex_instances) {
    TRUTHS(IS_TRUE, shapes, "; plain, both, small, renamed : shape; nothing : OPTIONAL shape;",
           "#1=T(#2,#3,#4,#5,$);#2=SHAPE('a');#3=(CIRCLE(2.)SHAPE('b')TAGGED(7));#4=DOT(*);#5=DISC('d',3.);",
           "plain.area = 0", "both.area = 12", "both\\tagged.tag = 7", "both.r = 2", "both\\shape.name = 'b'",
           "small.name = 'dot'", "renamed\\disc.size = 3", "renamed\\circle.r = 3",
           "NOT EXISTS(plain\\circle.r)", "NOT EXISTS(plain\\circle)", "NOT EXISTS(plain.r)",
           "NOT EXISTS(nothing.name)", "SELF.plain :=: plain");
}

TEST(entities, typeof_has_supertypes_selects_and_defined_types) {
    TRUTHS(IS_TRUE, shapes, "; e, v, l : thing; n : INTEGER; b : BOOLEAN; s : SET OF REAL;",
           "#1=T(#2,RADIUS(2.),SPANS((1.)),1,.T.,(1.));#2=(CIRCLE(2.)SHAPE('b')TAGGED(7));",
           "TYPEOF(e) = ['S.SHAPE', 'S.CIRCLE', 'S.TAGGED', 'S.ROUND', 'S.THING']",
           "TYPEOF(v) = ['S.RADIUS', 'S.SPAN', 'REAL', 'NUMBER', 'S.ROUND', 'S.THING']",
           "TYPEOF(l) = ['S.SPANS', 'LIST', 'S.THING']", "TYPEOF(l[1]) = ['S.SPAN', 'REAL', 'NUMBER']",
           "TYPEOF(n) = ['INTEGER', 'REAL', 'NUMBER']", "TYPEOF(b) = ['BOOLEAN', 'LOGICAL']",
           "TYPEOF(s) = ['SET', 'BAG']", "NOT ('INTEGER' IN TYPEOF(s[1]))", "SIZEOF(TYPEOF(?)) = 0",
           "'S.' + 'THING' IN TYPEOF(e)", "'S.SPAN' IN TYPEOF(v)", "'S.ROUND' IN TYPEOF(v)",
           "'NUMBER' IN TYPEOF(v)", "NOT ('S.DOT' IN TYPEOF(e))", "NOT ('S.ROUND' IN TYPEOF(l))",
           "NOT ('s.circle' IN TYPEOF(e))", "NOT ('OTHER.CIRCLE' IN TYPEOF(e))",
           "NOT ('S.SHAPE' IN TYPEOF(?))",
           "SIZEOF(['S.CIRCLE', 'S.CIRCLE', 'S.DOT', 'S.THING', 1] * TYPEOF(e)) = 2",
           "TYPEOF(shape('a') || circle(1)) = ['S.SHAPE', 'S.CIRCLE', 'S.ROUND', 'S.THING']");
}

TEST(entities, usedin_rolesof_and_inverse) {
    TRUTHS(
        IS_TRUE,
        "ENTITY user; one : t; many : LIST OF LIST OF t; END_ENTITY; ENTITY keen SUBTYPE OF (user); "
        "END_ENTITY;"
        "ENTITY owner; part : t; END_ENTITY; ENTITY absent; part : t; END_ENTITY;",
        "; INVERSE as_set : SET OF user FOR many; as_bag : BAG OF user FOR many; keens : SET OF keen FOR one;"
        "held_by : owner FOR part;",
        "#1=T();#2=USER(#1,((#1),(#1)));#3=KEEN(#1,());#4=OWNER(#1);", "SIZEOF(USEDIN(SELF, '')) = 4",
        "SIZEOF(USEDIN(SELF, 'S.USER.ONE')) = 2", "SIZEOF(USEDIN(SELF, 'S.KEEN.ONE')) = 1",
        "SIZEOF(USEDIN(SELF, 'S.USER.' + 'MANY')) = 1", "SIZEOF(USEDIN(SELF, 'S.ABSENT.PART')) = 0",
        "SIZEOF(USEDIN(SELF, 'S.USER.NOTHING')) = 0", "SIZEOF(USEDIN(?, '')) = 0", "SIZEOF(as_set) = 1",
        "SIZEOF(as_bag) = 2", "keens[1].one :=: SELF", "held_by.part :=: SELF",
        "ROLESOF(SELF) = ['S.USER.ONE', 'S.USER.MANY', 'S.OWNER.PART']", "SIZEOF(ROLESOF(held_by)) = 0");
}

TEST(entities, value_and_instance_equality) {
    const char *nodes = "ENTITY node; v : OPTIONAL INTEGER; next : SET OF node; END_ENTITY; ENTITY leaf "
                        "SUBTYPE OF (node); END_ENTITY;";
    const char *data =
        "#1=T((#2,#3,#4,#5,#6,#7,#9,#10,#11,#12));#2=NODE(1,());#3=NODE(1,());#4=NODE(2,());#5=LEAF(1,());"
        "#6=NODE(1,(#6));#7=NODE(1,(#8));#8=NODE(1,(#7));#9=NODE($,());#10=NODE($,());"
        "#11=NODE(0,(#2,#4));#12=NODE(0,(#4,#3));";
    TRUTHS(IS_TRUE, nodes, "; n : LIST OF node;", data, "n[1] = n[2]", "n[1] :<>: n[2]", "n[1] <> n[3]",
           "n[1] <> n[4]", "n[5] = n[6]", "n[7] = n[7]", "n[9] = n[10]", "NOT (n[1] IN [n[2]])",
           "VALUE_IN([n[2]], n[1])", "NOT VALUE_UNIQUE([n[1], n[3], n[2]])", "n[1] = node(1, [])",
           "n[1] :<>: node(1, [])", "n[1]\\node = n[4]\\node", "n[4] = node(1, []) || leaf()",
           "node(1, []) :<>: node(1, [])", "[n[1]] = [n[2]]", "[n[1]] :<>: [n[2]]");
    TRUTHS(IS_UNKNOWN, nodes, "; n : LIST OF node;", data, "n[7] = n[8]");
}

TEST(entities, constructors) {
    p31_text schema = {0};
    p31_text_printf(
        &schema,
        "CONSTANT unit : circle := shape('unit') || circle(1); twice : REAL := 2 * unit.r; END_CONSTANT; %s"
        "FUNCTION made : circle; RETURN (shape('m') || circle(2) || tagged(5)); END_FUNCTION;"
        "FUNCTION same(a : GENERIC) : GENERIC; RETURN (a); END_FUNCTION;",
        shapes);
    TRUTHS(IS_TRUE, p31_text_string(&schema), "; c : circle;", "#1=T(#2);#2=CIRCLE('c',4.);",
           "made.area = 12", "made.name = 'm'", "made\\tagged.tag = 5", "'S.RADIUS' IN TYPEOF(made.r)",
           "unit :=: unit", "twice = 2", "same(c\\shape || circle(1)).area = 3", "same(c || tagged(1)).r = 4",
           "same(shape('x') || dot()).name = 'dot'", "same(circle('whole', 3)).name = 'whole'",
           "NOT EXISTS(? || circle(1))", "SIZEOF(USEDIN(made, '')) = 0");
    p31_text_free(&schema);
}

TEST(entities, a_type_from_another_schema_goes_by_both_names) {
    const char *schemas =
        "USE FROM base (part); ENTITY t; p : part; WHERE home : NOT ('BASE.PART' IN TYPEOF(p));"
        "here : NOT ('S.PART' IN TYPEOF(p)); all : TYPEOF(p) <> ['BASE.PART', 'S.PART']; END_ENTITY;"
        "END_SCHEMA; SCHEMA base; ENTITY part; END_ENTITY;";
    CHECK_TEXT(findings(schemas, "#1=T(#2);#2=PART();"), "where t.all #1;where t.here #1;where t.home #1;");
}

TEST(entities, a_renamed_declaration_keeps_its_first_name_too) {
    CHECK_TEXT(findings("USE FROM g (pt AS point, len AS size); ENTITY t; p : point; WHERE "
                        "a : TYPEOF(p) <> ['G.PT', 'S.POINT']; b : NOT ('G.PT' IN TYPEOF(p));"
                        "c : NOT ('G.LEN' IN TYPEOF(p.x)); d : NOT ('S.SIZE' IN TYPEOF(p.x));"
                        "e : 'G.POINT' IN TYPEOF(p); END_ENTITY; END_SCHEMA;"
                        "SCHEMA g; TYPE len = REAL; END_TYPE; ENTITY pt; x : len; END_ENTITY;",
                        "#1=POINT(1.);#2=T(#1);"),
               "where t.a #2;where t.b #2;where t.c #2;where t.d #2;where t.e #2;");
}
