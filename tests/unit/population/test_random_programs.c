/* Any sequence of calls that leaves the error state clear and sends something gives a file with no finding,
 * and that file gives the same view. A call that fails changes nothing, so its error is reset and the program
 * goes on.
 *
 * PLIB31_TEST_SEEDS="FIRST COUNT" picks other programs, and PLIB31_TEST_TRACE=1 prints their calls. */
#include "api/view.h"
#include "base/error.h"
#include "parts.h"
#include "plib31/interface.h"
#include "support/random.h"

#include <stdio.h>
#include <stdlib.h>

enum { CALLS = 150, CALLS_PER_FIGURE = 40, TRIES = 12, MOST_NAMES = 4096, LIST_MAX = 32 };

typedef struct program {
    p31_view *view;
    test_random random;
    p31_view_options options;
    bool trace;
    p31_entity names[MOST_NAMES];
    const char *types[MOST_NAMES];
    int count;

    /* Of the call being made. Each argument has a generator of its own, since C leaves their order open. */
    uint64_t call_seed;
    const char *function;
    p31_entity list[LIST_MAX];
    double reals[3][LIST_MAX];
} program;

static test_random argument_random(const program *p, const char *name) {
    return (test_random){p31_hash_next(p->call_seed, p31_hash_bytes(name, strlen(name)))};
}

static p31_entity note(program *p, p31_entity name) {
    if (name > 0 && !p31_view_error(p->view) && p->count < MOST_NAMES) {
        p31_retrieve_type_ent(p->view, name, &p->types[p->count]);
        p->names[p->count++] = name;
    }
    return name;
}

/* ---- Arguments, chosen by their names in the standard ---- */

static double some_length(test_random *random) {
    static const double edges[] = {0, 1e-7, 0.001, 0.0011, 0.01, 0.5, 999, 9000, 10000};
    int way = test_random_int(random, 0, 19);
    if (way == 0)
        return edges[test_random_int(random, 0, P31_COUNT(edges) - 1)];
    return way < 12 ? test_random_int(random, 1, 12) : test_random_real(random, 0.1, 20);
}

static double some_coordinate(test_random *random) {
    int sign = test_random_int(random, -2, 2);
    return sign == 0 ? 0 : copysign(some_length(random), sign);
}

static double some_angle(const program *p, test_random *random) {
    static const double edges[] = {0, 1e-5, 0.01, 0.05, 30, 45, 89.99, 90, 90.01, 180, 270, 359.99, 360};
    double degrees = test_random_int(random, 0, 1) ? edges[test_random_int(random, 0, P31_COUNT(edges) - 1)]
                                                   : test_random_real(random, -60, 200);
    return degrees / 360 * p31_full_turn(p->options.angle_unit);
}

static double real_argument(program *p, const char *name) {
    test_random random = argument_random(p, name);
    double value = strstr(name, "ang") || strstr("phi theta", name) ? some_angle(p, &random)
                   : strstr("x y z dx dy dz rvl", name)             ? some_coordinate(&random)
                   : strcmp(name, "k") == 0                         ? some_coordinate(&random) / 4
                                                                    : some_length(&random);
    if (p->trace)
        printf(" %s=%.17g", name, value);
    return value;
}

static const double *reals_argument(program *p, const char *name) {
    test_random random = argument_random(p, name);
    double *values = p->reals[name[0] == 'y' ? 1 : name[0] == 'z' ? 2 : 0];
    for (int i = 0; i < LIST_MAX; i++)
        values[i] = name[0] == 'r' && i < 3 ? some_angle(p, &random) : some_coordinate(&random);
    for (int i = 0; p->trace && i < 6; i++)
        printf(" %s[%d]=%.17g", name, i, values[i]);
    return values;
}

static const char *types_for(const program *p, const char *name) {
    static const char *const wants[][2] = {
        {"pnt", "pnt"},          {"dir", "dir"},   {"a2p", "a2p"},
        {"a1p", "a1p"},          {"arc", "arc"},   {"lin", "lin"},
        {"ctr", "ctr"},          {"srf", "aps"},   {"pln", "pln"},
        {"afa", "afa"},          {"grp", "grp"},   {"hss", "hss"},
        {"fsh", "fsh"},          {"hatch", "fsh"}, {"bop", "sph con cyl tor blk wdg eas ras brs hss"},
        {"entnm", "pnt lin arc"}};
    for (size_t i = 0; i < P31_COUNT(wants); i++)
        if (strstr(name, wants[i][0]))
            return wants[i][1];
    return strncmp(p->function, "PNT_", 4) == 0 || strcmp(p->function, "CTR_GEN") == 0
               ? "lin arc elc hyp par pln"
               : NULL;
}

static p31_entity pick(program *p, test_random *random, const char *types) {
    for (int tries = 0; tries < 200 && p->count > 0; tries++) {
        int i = test_random_int(random, 0, p->count - 1);
        if (!types || strstr(types, p->types[i]))
            return p->names[i];
    }
    return 0;
}

static p31_entity name_argument(program *p, const char *name) {
    test_random random = argument_random(p, name);
    p31_entity entity = pick(p, &random, types_for(p, name));
    if (p->trace)
        printf(" %s=%d", name, (int)entity);
    return entity;
}

static const p31_entity *names_argument(program *p, const char *name) {
    test_random random = argument_random(p, name);
    for (int i = 0; i < 4; i++) {
        p->list[i] = pick(p, &random, types_for(p, name));
        if (p->trace)
            printf(" %s[%d]=%d", name, i, (int)p->list[i]);
    }
    return p->list;
}

static int integer_argument(program *p, const char *name, int low, int high) {
    test_random random = argument_random(p, name);
    int value = test_random_int(&random, low, high);
    if (p->trace)
        printf(" %s=%d", name, value);
    return value;
}

static const char *text_argument(program *p, const char *name) {
    static const char *const texts[][4] = {
        {"extsou", "ISO_13584_31", "ISO_13584-101", "iso_13584_31"},
        {"pntsty", "dot_point", "virtual_point", "other"},
        {"cursty", "plain_dashed_line_thin", "virtual_line", "it's <new>"},
        {"afasty", "opaque_fill_area", "empty_fill_area", "opaque_fill_area"},
        {"sursty", "solid_surface", "steel", "SOLID_SURFACE"},
        {"width", "thin_hatching_line", "thick_hatch_line", "middle_thick_hatch_line"},
        {"font", "continuous", "chain", "dotted"},
        {"colour", "hatch_line_colour", "hatch_line_colour", "red"},
        {"hidsty", "hidden_line_dashed", "hidden_line_invisible", "hidden_line_no_changed"},
        {"setnam", "body", "VIEW", "\xC3\x84 'set'"}};
    size_t row = 0;
    while (row + 1 < P31_COUNT(texts) && strcmp(texts[row][0], name) != 0)
        row++;
    return texts[row][integer_argument(p, name, 1, 3)];
}

#define ARGUMENT(type, name) ARGUMENT_##type(#name)
#define ARGUMENT_NOTHING(name)
#define ARGUMENT_NAME(name) , name_argument(p, name)
#define ARGUMENT_NAMES(name) , names_argument(p, name)
#define ARGUMENT_REAL(name) , real_argument(p, name)
#define ARGUMENT_REALS(name) , reals_argument(p, name)
#define ARGUMENT_INT(name) , integer_argument(p, name, 0, 4)
#define ARGUMENT_TRUTH(name) , integer_argument(p, name, 0, 1)
#define ARGUMENT_KFIX(name) , integer_argument(p, name, 0, 7) ? P31_TDB : P31_CAD
#define ARGUMENT_TEXT(name) , text_argument(p, name)
#define ARGUMENT_ERR(name) \
    , &(bool) {            \
        false              \
    }
#define ARGUMENT_OUT_TRUTH ARGUMENT_ERR
#define ARGUMENT_OUT_SWITCH ARGUMENT_ERR
#define ARGUMENT_OUT_INT(name) \
    , (int[LIST_MAX]) {        \
        0                      \
    }
#define ARGUMENT_OUT_INTS ARGUMENT_OUT_INT
#define ARGUMENT_OUT_REAL(name) \
    , &(double) {               \
        0                       \
    }
#define ARGUMENT_OUT_TEXT(name)  \
    , (const char *[LIST_MAX]) { \
        NULL                     \
    }
#define ARGUMENT_OUT_TEXTS ARGUMENT_OUT_TEXT
#define ARGUMENT_OUT_NAME(name) , made
#define ARGUMENT_OUT_NAMES ARGUMENT_OUT_NAME
#define ARGUMENT_OUT_LENGTH_UNIT(name) \
    , &(p31_length_unit) {             \
        P31_UNIT_MM                    \
    }
#define ARGUMENT_OUT_ANGLE_UNIT(name) \
    , &(p31_angle_unit) {             \
        P31_UNIT_DEG                  \
    }
#define RESULT_NAME made[0] =
#define RESULT_REAL
#define RESULT_NONE
#define SEVEN(a, b, c, d, e, f, g, ...) \
    ARGUMENT a ARGUMENT b ARGUMENT c ARGUMENT d ARGUMENT e ARGUMENT f ARGUMENT g
#define NO_MORE (NOTHING, none)
#define CALL(function, ...) function(p->view SEVEN(__VA_ARGS__))

#define FUNCTION(fortran, c, clause, level, least, greatest, errors, result, ...)                        \
    static void call_##c(program *p) {                                                                   \
        p31_entity made[LIST_MAX] = {0};                                                                 \
        RESULT_##result CALL(p31_##c, __VA_ARGS__, NO_MORE, NO_MORE, NO_MORE, NO_MORE, NO_MORE, NO_MORE, \
                             NO_MORE);                                                                   \
        if (p->trace)                                                                                    \
            printf(" -> %d", (int)made[0]);                                                              \
        note(p, made[0]);                                                                                \
    }
#include "api/functions.def"
#undef FUNCTION

static const struct {
    const char *name;
    void (*call)(program *p);
} functions[] = {
#define FUNCTION(fortran, c, ...) {#fortran, call_##c},
#include "api/functions.def"
#undef FUNCTION
};

/* ---- Figures that chance alone would not close ---- */

static p31_entity point_at(program *p, double x, double y, double z) {
    return note(p, p31_pnt_cartesian_absolute(p->view, x, y, z, P31_TDB));
}

/* A displacement that the interface takes for none. */
static double jitter(program *p) {
    return test_random_int(&p->random, 0, 1) ? 0 : test_random_real(&p->random, -5e-7, 5e-7);
}

static p31_entity point_near(program *p, p31_entity point) {
    double x, y, z;
    p31_pnt_retrieve_coordinate(p->view, point, &x, &y, &z);
    x += jitter(p);
    y += jitter(p);
    return point_at(p, x, y, z + jitter(p));
}

/* A contour about the square from (2,2) to (4,4) at least. */
static p31_entity some_contour(program *p, double size) {
    p31_view *view = p->view;
    double turn = p31_full_turn(p->options.angle_unit);
    p31_entity members[4], centre = point_at(p, 3, 3, 0);
    p31_entity frame = note(p, p31_a2p_position_relative(view, (double[]){0, 0, 0, 3, 3, 0}, P31_TDB));
    int way = test_random_int(&p->random, 0, 3), count = 1;
    if (way == 0) {
        members[0] = p31_circle_rad_a2p(view, size, frame, test_random_int(&p->random, 0, 1), P31_TDB);
    } else if (way == 1) {
        members[0] = p31_elc_gen(view, size, 2 * size, turn / 2 - 0.3 * turn, turn / 2 + 0.4 * turn, frame,
                                 true, P31_TDB);
        p31_entity start = point_near(p, p31_pnt_begin_ent(view, members[0], P31_TDB));
        members[count++] = p31_lin_2_pnt(view, start, p31_pnt_end_ent(view, members[0], P31_TDB), P31_TDB);
    } else {
        p31_entity corners[4];
        for (int i = 0; i < 4; i++)
            corners[i] = p31_pnt_polar_relative(view, centre, turn * i / 4, 0,
                                                size * test_random_real(&p->random, 2, 3), P31_TDB);
        members[0] = p31_lin_2_pnt(view, corners[0], corners[1], P31_TDB);
        members[count++] =
            p31_pln_pnt_list(view, 3, (p31_entity[]){corners[2], corners[3], corners[0]}, P31_TDB);
        members[count++] = p31_lin_2_pnt(view, corners[1], point_near(p, corners[2]), P31_TDB);
        if (way == 3)
            members[count++] = p31_arc_fillet_2_ent(view, members[0], members[2], size / 2, P31_TDB);
    }
    for (int i = 0; i < count; i++)
        note(p, members[i]);
    return note(p, p31_ctr_gen(view, count, members, P31_TDB));
}

/* A square ring whose wall is barely thick enough, revolved about its side, and then scaled. */
static void make_tight_figure(program *p) {
    p31_view *view = p->view;
    p31_entity contours[2];
    for (int i = 0; i < 2; i++) {
        double low = 1 + 0.0012 * i, high = 2 - 0.0012 * i;
        p31_entity corners[] = {point_at(p, low, low, 0), 0, 0, 0, 0};
        for (int j = 1; j < 5; j++)
            corners[j] =
                point_near(p, point_at(p, j == 1 || j == 2 ? high : low, j == 2 || j == 3 ? high : low, 0));
        p31_entity outline = p31_pln_pnt_list(view, 5, corners, P31_TDB);
        contours[i] = note(p, p31_ctr_gen(view, 1, &outline, P31_TDB));
    }
    p31_entity figure = note(
        p, (p->options.power == 1 ? p31_afa_gen : p31_aps_gen)(view, contours[0], 1, &contours[1], P31_TDB));
    p31_entity corner = point_near(p, point_at(p, 1, 1, 0));
    if (p->options.power == 3) {
        p31_entity axis = p31_a1p_2_pnt(view, corner, point_near(p, point_at(p, 1, 2, 0)), P31_TDB);
        figure = note(p, p31_sld_revolution(view, figure, 1, axis, P31_TDB));
    }
    p31_homotetia_ent(view, figure, corner, pow(10, test_random_real(&p->random, -1, 3.5)));
}

static void make_figures(program *p) {
    p31_view *view = p->view;
    make_tight_figure(p);
    p31_reset_error_state(view);
    double size = test_random_real(&p->random, 2, 5);
    p31_entity outline = some_contour(p, size), hole = some_contour(p, 0.3);
    int holes = test_random_int(&p->random, 0, 1);
    p31_entity far = point_at(p, -30, 0, 0), up = note(p, p31_dir_component(view, 0, 1, 0, P31_TDB));
    if (p->options.power == 1) {
        p31_entity area = note(p, p31_afa_gen(view, outline, holes, &hole, P31_TDB));
        p31_hatch_afa(view, note(p, p31_fsh_gen(view, far, size / 3, 1, 0.7)), area, point_at(p, 1, size, 0));
        return;
    }
    p31_entity face = note(p, p31_aps_gen(view, outline, holes, &hole, P31_TDB));
    p31_entity axis = note(p, p31_a1p_gen(view, far, up, P31_TDB));
    p31_entity path =
        note(p, p31_pln_cartesian_coordinate(view, 4, (double[]){3, 3, 90, 90}, (double[]){3, 3, 3, 99},
                                             (double[]){0, 80, 80 + size, 90}, P31_TDB));
    if (p->options.power == 3) {
        note(p, p31_sld_revolution(view, face, fabs(some_angle(p, &p->random)), axis, P31_TDB));
        p31_reset_error_state(view);
        note(p, p31_sld_pipe(view, path, face, 25, P31_TDB));
    }
}

/* ---- Programs ---- */

/* Whether the step succeeded. */
static bool end_step(program *p) {
    const p31_interface_error *error = p31_view_error(p->view);
    if (p->trace)
        printf(" %s\n", error ? error->message : "");
    p31_reset_error_state(p->view);
    return !error;
}

/* Most arguments do not fit a construction, so a function that fails gets others. */
static bool try_function(program *p, size_t index) {
    p->function = functions[index].name;
    for (int tries = 0; tries < TRIES; tries++) {
        p->call_seed = test_random_bits(&p->random);
        if (p->trace)
            printf("%s", p->function);
        functions[index].call(p);
        if (end_step(p))
            return true;
    }
    return false;
}

static void run_program(program *p, unsigned successes[]) {
    for (int step = 0; step < CALLS; step++) {
        if (step % CALLS_PER_FIGURE == 0) {
            make_figures(p);
            end_step(p);
        }
        size_t index = (size_t)test_random_int(&p->random, 0, P31_COUNT(functions) - 1);
        if (step < CALLS / 2 || strcmp(functions[index].name, "CLEAR_TDB") != 0)
            successes[index] += try_function(p, index);
    }
    for (int i = 0; i < p->count; i++) {
        if (p->trace)
            printf("FIX_ENT %d %s", (int)p->names[i], p->types[i]);
        p31_fix_ent(p->view, 1, &p->names[i]);
        end_step(p);
    }
}

static void try_seed(unsigned long seed, unsigned successes[]) {
    program *p = calloc(1, sizeof *p);
    REQUIRE(p != NULL);
    p->random.state = p31_hash_u64(seed);
    p->trace = getenv("PLIB31_TEST_TRACE") != NULL;
    p->options = (p31_view_options){.power = 1 + (int)(seed % 3),
                                    .length_unit = (p31_length_unit)(seed / 3 % 3),
                                    .angle_unit = (p31_angle_unit)(seed / 9 % 3)};
    REQUIRE(p31_view_create(&p->view, &p->options, NULL) == P31_OK);
    run_program(p, successes);

    char what[40];
    snprintf(what, sizeof what, "seed %lu", seed);
    p31_error error;
    p31_status status = p31_view_finish(p->view, &error);
    if (CHECK_THAT(status == P31_OK, "%s: %s", what, error.message) && !p31_view_is_empty(p->view))
        check_round_trip(p31_view_part(p->view), seed % 8 ? P31_ENCODING_PART21 : P31_ENCODING_PART28, what);
    p31_view_destroy(p->view);
    free(p);
}

TEST(random_programs, give_files_with_no_finding_that_lose_nothing) {
    enum { USUAL_COUNT = 270 };
    char *rest = getenv("PLIB31_TEST_SEEDS");
    unsigned long first = rest ? strtoul(rest, &rest, 10) : 0,
                  count = rest ? strtoul(rest, NULL, 10) : USUAL_COUNT;
    unsigned successes[P31_COUNT(functions)] = {0};
    for (unsigned long seed = first; seed < first + count; seed++)
        try_seed(seed, successes);
    for (size_t i = 0; count >= USUAL_COUNT && i < P31_COUNT(functions); i++)
        CHECK_THAT(successes[i] > 0, "no call of %s succeeded", functions[i].name);
}

TEST(random_programs, cannot_make_a_line_that_is_measurably_longer_than_max) {
    p31_view *view;
    REQUIRE(p31_view_create(&view, NULL, NULL) == P31_OK);
    const double zeros[] = {0, 0};
    CHECK(p31_pln_cartesian_coordinate(view, 2, (double[]){0, P31_MAX}, zeros, zeros, P31_TDB) > 0);
    CHECK_INT(p31_pln_cartesian_coordinate(view, 2, (double[]){-3e-6, P31_MAX}, zeros, zeros, P31_TDB), 0);
    p31_view_destroy(view);
}
