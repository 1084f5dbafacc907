#include "plib31/diff.h"
#include "files.h"
#include "support/heap.h"
#include "support/random.h"

static void check_readings(reading first, reading second, double tolerance, const char *expected) {
    p31_diff *diff;
    p31_text lines = {0};
    REQUIRE(p31_model_diff(&diff, first.model, second.model, &(p31_diff_options){.tolerance = tolerance},
                           NULL) == P31_OK);
    for (size_t i = 0; p31_diff_at(diff, i); i++)
        p31_text_printf(&lines, "%s%s", i ? "\n" : "", p31_diff_at(diff, i)->message);
    if (expected)
        CHECK_TEXT(p31_text_string(&lines), expected);
    else
        CHECK(p31_diff_count(diff) > 0);
    p31_text_free(&lines);
    p31_diff_free(diff);
    reading_free(&first);
    reading_free(&second);
}

/* A NULL `expected` stands for any difference. */
static void check_typed(const char *first, const char *second, double tolerance, const char *expected) {
    const p31_read_options options = {.schemas = toy_schemas()};
    check_readings(read_data(first, &options), read_data(second, &options), tolerance, expected);
}

static void check_plain(const char *first, const char *second, const char *expected) {
    check_readings(read_data(first, NULL), read_data(second, NULL), 0, expected);
}

TEST(diff, ignores_ids_order_and_spelling) {
    check_plain("#1=A('\\X\\E9',1.50,0.,2);#2=B(#1,#2);", "#7 = b(#9,#7); #9=A('\\S\\i',15.E-1,-0.,2.);", "");
    check_plain("", "", "");
    check_typed("#1=POINT('a',(1.));", "#2=(ITEM('a')POINT((1.)));", 0, "");
}

TEST(diff, order_counts_in_lists_and_not_in_sets) {
    const char *first =
        "#1=POINT('',(1.));#2=POINT('',(2.));#3=COLLECTION((#1,LABEL('a'),BUNCH((#1,#2))),$,$,(1.,2.,1.));";
    const char *second =
        "#1=POINT('',(1.));#2=POINT('',(2.));#3=COLLECTION((BUNCH((#2,#1)),#1,LABEL('a')),$,$,(2.,1.,1.));";
    check_typed(first, second, 0, "");
    check_plain(first, second, NULL);
    check_typed("#1=COLLECTION($,$,$,(1.,2.,1.));", "#1=COLLECTION($,$,$,(1.,2.,2.));", 0,
                "#1 -> #1 collection.heap: (1.,2.,1.) -> (1.,2.,2.)");
    check_typed("#1=POINT('',(1.,2.));", "#1=POINT('',(2.,1.));", 0,
                "#1 -> #1 point.coordinates: (1.,2.) -> (2.,1.)");
}

TEST(diff, one_edit_is_one_difference) {
    const char *first = "#1=P(1.);#2=P(2.);#3=V(#1);#4=V(#2);#5=E(#3,#4);";
    check_plain(first, "#11=E(#12,#13);#12=V(#14);#13=V(#15);#14=P(1.);#15=P(2.5);",
                "#2 -> #15 P parameter 1: 2. -> 2.5");
    check_plain(first, "#11=E(#12,#13);#12=V(#14);#13=V(#15);#14=P(1.);#15=P(2.);#16=N(#11);",
                "only in the second: #16=N(#11)");
    check_plain(first, "#12=V(#14);#13=V(#15);#14=P(1.);#15=P(2.);", "only in the first: #5=E(#3,#4)");
    check_plain("#1=A((1,2,3,4,5,6,7,8));", "#1=A((1,2,3,4,5,6,0,8));", "#1 -> #1 A parameter 1[7]: 7 -> 0");
    check_plain("#1=A(9007199254740993);", "#1=A(9007199254740992);", NULL);
}

TEST(diff, sharing_is_content) {
    check_plain("#1=P();#2=P();#3=V(#1);#4=V(#1);", "#1=P();#2=P();#3=V(#1);#4=V(#2);",
                "#4 -> #4 V parameter 1: #1 -> #2 (another instance)");
    check_plain("#1=P();#2=P();", "#1=P();", "only in the first: #2=P()");
}

TEST(diff, rings) {
    const char *six = "#1=N(#2);#2=N(#3);#3=N(#4);#4=N(#5);#5=N(#6);#6=N(#1);";
    check_plain(six, "#1=N(#2);#2=N(#3);#3=N(#1);#4=N(#5);#5=N(#6);#6=N(#4);", NULL);
    check_plain(six, "#1=N(#6);#2=N(#1);#3=N(#2);#4=N(#3);#5=N(#4);#6=N(#5);", "");
    check_plain("#1=N(#1);#2=N(#3);#3=N(#2);", "#1=N(#2);#2=N(#1);#3=N(#3);", "");
}

TEST(diff, tolerance) {
    const char *first = "#1=POINT('',(1.));#2=POINT('',(1.15));#3=POINT('',(1.3));#4=MARKED('',1);";
    const char *second = "#7=POINT('',(1.39));#8=POINT('',(1.2));#9=POINT('',(1.05));#6=MARKED('',1);";
    check_typed(first, second, 0.11, "");
    check_typed(first, second, 0.06, "#3 -> #7 point.coordinates: (1.3) -> (1.39)");
    check_typed("#1=POINT('',(1.));", "#1=POINT('',(1.1));", 0.1, "");
    check_typed("#1=MARKED('',1);", "#1=MARKED('',2);", 5, "#1 -> #1 marked.mark: 1 -> 2");
}

TEST(diff, anchors_references_and_schemas) {
#define LINKED(anchor, references, data) \
    HEADER_AT("4;2") "ANCHOR;" anchor "ENDSEC;REFERENCE;" references "ENDSEC;DATA;" data CLOSING
    const char *first = LINKED("<a>=#1;", "#8=<x#p>;@9=<x#v>;", "#1=A(#8,@9);#2=A(#8,@9);");
    check_readings(read_text(first, NULL),
                   read_text(LINKED("<a>=#2;", "#5=<x#p>;@6=<x#v>;", "#1=A(#5,@6);#2=A(#5,@6);"), NULL), 0,
                   "");
    check_readings(read_text(first, NULL),
                   read_text(LINKED("<b>=#1;", "#8=<y#p>;@9=<x#v>;", "#1=A(#8,@9);#2=A(#8,@9);"), NULL), 0,
                   "only in the first: anchor <a>\nonly in the second: anchor <b>\n#8 -> #8 external "
                   "reference: <x#p> -> <y#p>");
    check_readings(read_data("", NULL),
                   read_text("ISO-10303-21;HEADER;FILE_SCHEMA(('toy {1}'));ENDSEC;DATA;" CLOSING, NULL), 0,
                   "");
    check_readings(read_data("", NULL),
                   read_text("ISO-10303-21;HEADER;FILE_SCHEMA(('B'));ENDSEC;DATA;" CLOSING, NULL), 0,
                   "schema: 'TOY' -> 'B'");
}

enum { NODES = 60, TARGETS = 3 };

/* One seeded graph of instances that only their links tell apart, numbered and ordered by `shuffle`. */
static p31_text graph(uint64_t seed, test_random *shuffle, bool with_extra_link) {
    int ids[NODES];
    for (int i = 0; i < NODES; i++) {
        const int other = test_random_int(shuffle, 0, i);
        ids[i] = other < i ? ids[other] : 0;
        ids[other] = i + 1;
    }
    p31_text text = {0};
    for (int i = 0, first = test_random_int(shuffle, 0, NODES); i < NODES; i++) {
        const int node = (first + i) % NODES, span = seed % 2 ? NODES : 5; /* or twelve equal components */
        test_random random = {seed * 1000 + (uint64_t)(node % span)};
        int targets[TARGETS + 1], count = test_random_int(&random, 0, TARGETS);
        for (int k = 0; k <= TARGETS; k++)
            targets[k] = node / span * span + test_random_int(&random, 0, span - 1);
        count += with_extra_link && node == 0;
        p31_text_printf(&text, "#%d=NODE((", ids[node]);
        for (int k = 0, turn = test_random_int(shuffle, 0, TARGETS); k < count; k++)
            p31_text_printf(&text, "%s#%d", k ? "," : "", ids[targets[(k + turn) % count]]);
        p31_text_puts(&text, "));");
    }
    return text;
}

TEST(diff, seeded_graphs_equal_their_shuffles) {
    test_random shuffle = {3};
    for (uint64_t seed = 0; seed < 200; seed++) {
        p31_text first = graph(seed, &shuffle, false), same = graph(seed, &shuffle, false),
                 other = graph(seed, &shuffle, true);
        check_typed(first.bytes, same.bytes, 0, "");
        check_typed(first.bytes, other.bytes, 0, NULL);
        p31_text_free(&first);
        p31_text_free(&same);
        p31_text_free(&other);
    }
}

TEST(diff, a_long_chain_needs_no_stack) {
    enum { LENGTH = 30000 };
    p31_text forward = {0}, backward = {0};
    for (int i = 1; i < LENGTH; i++) {
        p31_text_printf(&forward, "#%d=N(#%d);", i, i + 1);
        p31_text_printf(&backward, "#%d=N(#%d);", i + 1, i);
    }
    p31_text_printf(&forward, "#%d=N($);", LENGTH);
    p31_text_puts(&backward, "#1=N($);");
    check_plain(forward.bytes, backward.bytes, "");
    p31_text_free(&forward);
    p31_text_free(&backward);
}

static p31_status compare_two(void *context) {
    const reading *pair = context;
    p31_diff *diff;
    const p31_status status =
        p31_model_diff(&diff, pair[0].model, pair[1].model, &(p31_diff_options){.tolerance = 0.1}, NULL);
    p31_diff_free(diff);
    return status;
}

TEST(diff, failures) {
    test_random shuffle = {1};
    p31_text first = graph(1, &shuffle, false), second = graph(1, &shuffle, true);
    const p31_read_options options = {.schemas = toy_schemas()};
    reading all[] = {read_data(first.bytes, &options), read_data(second.bytes, &options),
                     read_text(test_read_file("tests/fuzz/seeds/part21/edition3.p21", NULL), NULL),
                     read_data("#1=A(,);", NULL)};
    test_fail_each_allocation(compare_two, all);
    test_fail_each_allocation(compare_two, all + 1);
    CHECK_INT(compare_two(all + 2), P31_E_INPUT);
    p31_diff *diff;
    CHECK_INT(p31_model_diff(&diff, all[0].model, all[0].model, &(p31_diff_options){.tolerance = -1}, NULL),
              P31_E_USAGE);
    for (size_t i = 0; i < P31_COUNT(all); i++)
        reading_free(&all[i]);
    p31_text_free(&first);
    p31_text_free(&second);
}
