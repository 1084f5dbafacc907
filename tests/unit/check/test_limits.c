/* What cannot be evaluated is said so, and lack of memory is survived. */
#include "fixture.h"
#include "support/heap.h"

#include <pthread.h>
#include <string.h>

/* ThreadSanitizer keeps a stack of its own, of 65,536 frames, and crashes past its end. */
#ifdef __SANITIZE_THREAD__
enum { DEEP_STACKS = false };
#else
enum { DEEP_STACKS = true };
#endif

static const char links[] =
    "ENTITY link; next : OPTIONAL link; n : INTEGER; DERIVE depth : INTEGER := NVL(next.depth, 0) + 1;"
    "WHERE deep : depth > 0; positive : n > 0; END_ENTITY;";

TEST(limits, a_cycle_is_unevaluated_and_hides_nothing) {
    const char *data = "#1=LINK(#2,1);#2=LINK(#1,0);#3=LINK($,1);#4=LINK(#1,1);";
    CHECK_TEXT(
        findings(links, data),
        "unevaluated link.deep #1;where link.positive #2;unevaluated link.deep #2;unevaluated link.deep #4;");
    CHECK_CONTAINS(messages(links, data), "call themselves without end");
    CHECK_TEXT(findings("CONSTANT a : INTEGER := b; b : INTEGER := a; END_CONSTANT; ENTITY e; WHERE w : a > "
                        "0; v : (a > 0) AND FALSE; END_ENTITY;",
                        "#1=E();"),
               "where e.v #1;unevaluated e.w #1;");
}

static void check_limit(const char *body, p31_check_options options, const char *reason) {
    p31_text schema = {0};
    p31_text_printf(&schema,
                    "FUNCTION f(x : GENERIC) : BOOLEAN; %s END_FUNCTION; ENTITY e; WHERE w : f('ab'); v : "
                    "FALSE; END_ENTITY;",
                    body);
    const char *found = findings_with(p31_text_string(&schema), "#1=E();", options, true);
    CHECK_CONTAINS(found, "unevaluated e.w #1: not evaluated: ");
    CHECK_CONTAINS(found, reason);
    CHECK_CONTAINS(found, "where e.v #1");
    p31_text_free(&schema);
}

TEST(limits, each_is_reported) {
    check_limit("RETURN (f([x[1], 2]));", (p31_check_options){0}, "without end");
    check_limit("REPEAT WHILE TRUE; ; END_REPEAT; RETURN (TRUE);", (p31_check_options){.max_steps = 9999},
                "steps");
    check_limit("RETURN (f([x]));", (p31_check_options){.max_depth = 50}, "deeper than the limit of 50");
    if (DEEP_STACKS) {
        check_limit("RETURN (f([x]));", (p31_check_options){0}, "deeper than the limit of 10008");
        check_limit("RETURN (f([x]));", (p31_check_options){.max_depth = UINT64_MAX},
                    "deeper than the stack");
    }
    check_limit("REPEAT WHILE TRUE; x := x + x; END_REPEAT;", (p31_check_options){.max_memory = 1 << 20},
                "1048576 bytes");
    check_limit("x := [0:4000000000]; RETURN (TRUE);", (p31_check_options){0}, "bytes");
    check_limit("REPEAT i := 1 TO 60; x := [x, x]; END_REPEAT; RETURN (x = x);",
                (p31_check_options){.max_steps = 99999}, "steps");
}

TEST(limits, a_bound_that_is_its_own_definition_is_not_compiled) {
    check_limit("LOCAL l : LIST [0:HIBOUND(l)] OF INTEGER := []; END_LOCAL; RETURN (HIBOUND(l) > 0);",
                (p31_check_options){0}, "too large");
}

TEST(limits, a_rule_that_never_ends_gets_less_and_less) {
    p31_text data = {0};
    for (int i = 1; i <= 300; i++)
        p31_text_printf(&data, "#%d=E();", i);
    /* At the full limit each time, this would be 300 million steps. */
    const char *found =
        findings_with("FUNCTION f : BOOLEAN; REPEAT WHILE TRUE; ; END_REPEAT; END_FUNCTION; ENTITY e; WHERE "
                      "w : f; END_ENTITY;",
                      p31_text_string(&data), (p31_check_options){.max_steps = 1000000}, false);
    CHECK_CONTAINS(found, "unevaluated e.w #1;unevaluated e.w #2;");
    CHECK_CONTAINS(found, "unevaluated e.w #300;");
    p31_text_free(&data);
}

static void put_chain(p31_text *data, int length, const char *end) {
    for (int i = 1; i < length; i++)
        p31_text_printf(data, "#%d=LINK(#%d,%d);\n", i, DEEP_STACKS || i % 2000 ? i + 1 : length, i % 9000);
    p31_text_printf(data, "#%d=LINK(%s,1);", length, end);
}

/* The limit on steps is what shows the time to be linear: the chain is walked once, not from each link. */
TEST(limits, a_long_chain_is_checked_on_any_number_of_threads) {
    p31_text data = {0};
    put_chain(&data, 20000, "$");
    for (unsigned threads = 1; threads <= 3; threads += 2)
        CHECK_TEXT(findings_with(links, p31_text_string(&data),
                                 (p31_check_options){.threads = threads, .max_steps = 100000}, false),
                   "where link.positive #9000;where link.positive #18000;");
    p31_text_free(&data);
}

typedef struct shared_check {
    p31_checker *checker;
    const p31_model *model;
    size_t findings;
} shared_check;

static void *check_on_thread(void *argument) {
    shared_check *job = argument;
    p31_report *report = p31_report_create();
    if (p31_check(job->checker, job->model, report, NULL) == P31_OK)
        job->findings = p31_report_count(report);
    p31_report_destroy(report);
    return NULL;
}

TEST(limits, threads_with_small_stacks_share_a_checker) {
    enum { THREADS = 4, LENGTH = 1500 };
    p31_text data = {0};
    put_chain(&data, LENGTH, "#1");
    fixture f = fixture_open(links, p31_text_string(&data));
    p31_checker *checker;
    REQUIRE(p31_checker_create(&checker, p31_model_schema(f.model), NULL, NULL) == P31_OK);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 256 << 10);
    pthread_t threads[THREADS];
    shared_check jobs[THREADS];
    for (int i = 0; i < THREADS; i++) {
        jobs[i] = (shared_check){checker, f.model, 0};
        REQUIRE(pthread_create(&threads[i], &attributes, check_on_thread, &jobs[i]) == 0);
    }
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        CHECK_INT(jobs[i].findings, LENGTH);
    }
    pthread_attr_destroy(&attributes);
    p31_checker_free(checker);
    fixture_close(&f);
    p31_text_free(&data);
}

typedef struct attempt {
    const p31_model *model;
    size_t findings; /* of a check that nothing disturbs */
} attempt;

static p31_status check_once(void *context) {
    attempt *a = context;
    p31_checker *checker = NULL;
    p31_report *report = p31_report_create();
    p31_status status =
        report ? p31_checker_create(&checker, p31_model_schema(a->model), NULL, NULL) : P31_E_MEMORY;
    if (status == P31_OK)
        status = p31_check(checker, a->model, report, NULL);
    if (status == P31_OK)
        CHECK_INT(p31_report_count(report), a->findings);
    p31_checker_free(checker);
    p31_report_destroy(report);
    return status;
}

TEST(limits, survives_each_failed_allocation) {
    fixture f = fixture_open(
        "TYPE positive = INTEGER; WHERE SELF > 0; END_TYPE;"
        "FUNCTION many(n : INTEGER) : SET OF STRING; LOCAL s : SET OF STRING := []; END_LOCAL;"
        "REPEAT i := 1 TO n; s := s + FORMAT(i, '4I'); END_REPEAT; RETURN (s); END_FUNCTION;"
        "ENTITY e; n : positive; next : e; INVERSE users : SET [1:?] OF e FOR next; UNIQUE n;"
        "WHERE SIZEOF(many(700)) > n; SELF = next; SIZEOF(TYPEOF(SELF) + ROLESOF(SELF)) > 1; END_ENTITY;"
        "RULE r FOR (e); WHERE SIZEOF(QUERY(x <* e | SIZEOF(QUERY(y <* e | y.next :=: x)) > 1)) = 0;"
        "SIZEOF(QUERY(x <* e | SIZEOF(QUERY(y <* e | x IN y.users * [x])) = 0)) = 0; SIZEOF(e) > 9; "
        "END_RULE;",
        "#1=E(1,#2);#2=E(1,#1);#3=E(0,#1);#4=E(999,#4);");
    test_fail_each_allocation(check_once, &(attempt){f.model, 8});
    fixture_close(&f);
}
