#include "check/structure/structure.h"
#include "files.h"

/* Checks `instance` as #9, beside two points and a holder. A NULL finding means that it is fine. */
static void check_cases(const char *const (*cases)[2], size_t count) {
    for (size_t i = 0; i < count; i++) {
        p31_text data = {0};
        p31_text_printf(&data, "#1=POINT('',(0.));#2=POINT('',(0.));#3=HOLDER($);#4=!MINE();\n#9=%s;",
                        cases[i][0]);
        reading r = read_data(data.bytes, &(p31_read_options){.schemas = toy_schemas()});
        uint8_t faulty[5] = {0};
        CHECK_INT(p31_mark_structure(r.model, 0, 5, faulty), P31_OK);
        CHECK_INT(p31_report_structure(r.model, faulty, SIZE_MAX, r.report), P31_OK);
        CHECK_THAT(p31_report_count(r.report) == (cases[i][1] != NULL), "%s: %s", cases[i][0],
                   findings_of(&r));
        CHECK(faulty[0] == 0 && faulty[4] == (cases[i][1] != NULL));
        if (cases[i][1]) {
            CHECK_CONTAINS(findings_of(&r), "9 error #9 ");
            CHECK_CONTAINS(findings_of(&r), cases[i][1]);
        }
        reading_free(&r);
        p31_text_free(&data);
    }
}

TEST(structure, entities_and_their_combinations) {
    static const char *const cases[][2] = {
        {"POINTE('',(0.))", "POINTE is no entity of toy"},
        {"VECTOR('',#1)", "vector has 2 parameters, and must have 3 (name, orientation, magnitude)"},
        {"HOLDER($,$)", "holder has 2 parameters, and must have 1"},
        {"ITEM('')", "item is ABSTRACT"},
        {"(ITEM('')POINT((0.)))", NULL},
        {"(ITEM('')MARKED(1)POINT((0.))WARP()WEFT())", NULL},
        {"(ITEM('')POINT((0.))VECTOR(#1,1.))",
         "no instance can be both point and vector, by a ONEOF in item"},
        {"WARP('')", "an instance of warp must also be weft"},
        {"(MARKED(1)POINT((0.)))", "lacks a part for the supertype item"},
        {"(ITEM('')POINT('',(0.)))", "the part point has 2 parameters, and must have 1 (coordinates)"},
        {"(ITEM('')ITEM('')POINT((0.)))", "the part item is there twice"},
        {"(HOLDER($)NODE(()))", "holder and node have no supertype in common"},
        {"(ACCOUNT()CLOSED()DEBIT())", NULL},
        {"(ACCOUNT()CLOSED()CREDIT())", NULL},
        {"(ACCOUNT()CLOSED()CREDIT()DEBIT())", "by a ONEOF in account"},
        {"DEBIT()", "an instance of debit must also be closed"},
        {"ACCOUNT()", "must also be debit or credit, by TOTAL_OVER in sided"},
    };
    check_cases(cases, P31_COUNT(cases));
}

TEST(structure, unset_and_derived_values) {
    static const char *const cases[][2] = {
        {"VECTOR('',$,1.)", "vector.orientation: the value is missing"},
        {"VECTOR('',#1,*)", "vector.magnitude: the value is *"},
        {"UNIT_VECTOR('',#1,*)", NULL},
        {"UNIT_VECTOR('',#1,1.)", "unit_vector.magnitude: the value is derived"},
        {"(ITEM('')MARKED(1)UNIT_VECTOR()VECTOR(#1,*))", NULL},
        {"DISTANCE_HOLDER($)", "distance_holder.held: the value is missing"},
        {"POINT('',(0.,$))", "member 2: $ is not of type REAL"},
    };
    check_cases(cases, P31_COUNT(cases));
}

TEST(structure, simple_values) {
    static const char *const cases[][2] = {
        {"SIMPLE(.LEFT.,.F.,.U.,'\\X\\E9a',\"0F\",3)", NULL},
        {"SIMPLE(.UP.,$,$,$,$,$)", ".UP. is not of type hand, whose items are .LEFT., .RIGHT."},
        {"SIMPLE($,.U.,$,$,$,$)", "simple.flag: .U. is not of type BOOLEAN"},
        {"SIMPLE($,$,'T',$,$,$)", "is not of type LOGICAL"},
        {"SIMPLE($,$,$,'a',$,$)", "has 1 character, but STRING (2) FIXED has exactly 2"},
        {"SIMPLE($,$,$,$,\"31F\",$)", "has 5 bits, but BINARY (4) has at most 4"},
        {"MARKED('',1.)", "1. is not of type INTEGER"},
        {"VECTOR('',#1,1)", "1 is not of type distance = REAL; a REAL is written with a decimal point"},
        {"VECTOR('',#1,DISTANCE(1.))", "only in a SELECT"},
        {"VECTOR('',#3,1.)", "#3 (holder) is not of type point"},
        {"VECTOR('',#4,1.)", "#4 (!MINE) is not of type point"},
        {"VECTOR(#1,#1,1.)", "item.name: #1 (point) is not of type STRING"},
    };
    check_cases(cases, P31_COUNT(cases));
}

TEST(structure, selects) {
    static const char *const cases[][2] = {
        {"HOLDER(#1)", NULL},
        {"HOLDER(RADIUS(1.))", NULL},
        {"HOLDER(#3)", "#3 (holder) is not in the SELECT anything"},
        {"HOLDER(1.)", "carries the name of its type"},
        {"HOLDER(HAND(.LEFT.))", "is not in the SELECT"},
        {"HOLDER(MEASURE(LABEL('')))", "is not in the SELECT"},
        {"HOLDER(LABEL(1))", "1 is not of type label"},
        {"DISTANCE_HOLDER(DISTANCE(1.))", NULL},
        {"DISTANCE_HOLDER(LABEL(''))", "distance_holder.held: '' is not of type distance"},
    };
    check_cases(cases, P31_COUNT(cases));
}

TEST(structure, aggregates) {
    static const char *const cases[][2] = {
        {"COLLECTION((#1,#2,LABEL('a'),LABEL('b')),($,$),((#1,#1),(#1,#1)),(1.,1.))", NULL},
        {"POINT('',())", "has 0 members, but LIST [1:3] OF REAL has at least 1"},
        {"POINT('',(1.,2.,3.,4.))", "has at most 3"},
        {"POINT('',1.)", "is not of type LIST [1:3] OF REAL"},
        {"COLLECTION((#1,#2,#1),$,$,$)", "#1 (point) is there twice"},
        {"COLLECTION((DISTANCE(0.),DISTANCE(-0.0)),$,$,$)", "is there twice"},
        {"COLLECTION((BUNCH((#1,#2)),BUNCH((#2,#1))),$,$,$)", "is there twice"},
        {"COLLECTION($,(1),$,$)", "has exactly 2"},
        {"COLLECTION($,(1,1),$,$)", "1 is there twice"},
        {"COLLECTION($,$,((#1,#2),(#3,#1)),$)", "member 2.1: #3 (holder) is not of type point"},
    };
    check_cases(cases, P31_COUNT(cases));
}

TEST(structure, a_fault_is_not_repeated_by_its_referrers) {
    reading r = read_data("#1=POINTE();#2=POINT(,);#3=COLLECTION((#1,#2,#7),$,$,$);",
                          &(p31_read_options){.schemas = toy_schemas()});
    p31_report_clear(r.report);
    p31_report_structure(r.model, NULL, SIZE_MAX, r.report);
    CHECK_TEXT(findings_of(&r), "8 error #1 POINTE is no entity of toy\n");
    reading_free(&r);
}

TEST(structure, findings_past_the_limit_are_counted_by_cause) {
    reading r = read_data("#1=A();#2=A();#3=A();#4=B();#5=POINT($,(0.));#6=A();#7=POINT($,(0.));",
                          &(p31_read_options){.schemas = toy_schemas()});
    CHECK_INT(p31_report_structure(r.model, NULL, 1, r.report), P31_OK);
    CHECK_INT(p31_report_count(r.report), 5);
    CHECK_CONTAINS(findings_of(&r), "3 more structure findings are not listed");
    CHECK_CONTAINS(findings_of(&r), "8 error #1 A is no entity of toy\n"
                                    "8 error #2 A is no entity of toy; not listed: 2 more about this entity\n"
                                    "8 error #4 B is no entity of toy\n8 error #5 ");
    CHECK_CONTAINS(findings_of(&r), "not OPTIONAL; not listed: 1 more about this attribute\n");
    reading_free(&r);
}
