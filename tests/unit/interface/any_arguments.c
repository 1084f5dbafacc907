/* The scene, and the arguments that any_call.h chooses in it. */
#include "any_call.h"
#include "api/core.h"
#include "base/error.h"
#include "figures.h"

#include <stdio.h>
#include <string.h>

static void add_curves(p31_view *view) {
    const p31_entity at = frame_at(view, 0, 0, 0);
    line_from(view, 0, 0, 20, 0);
    line_from(view, 20, 0, 20, 20);
    line_from(view, 20, 20, 0, 0);
    p31_circle_rad_a2p(view, 5, at, true, P31_TDB);
    p31_circle_rad_a2p(view, 3, frame_at(view, 12, 1, 0), false, P31_TDB);
    p31_arc_rad_2_angle_a2p(view, 8, angle_of(view, 10), angle_of(view, 200), at, true, P31_TDB);
    p31_elc_gen(view, 6, 2, 0, angle_of(view, 120), at, false, P31_TDB);
    p31_hyp_gen(view, 3, 4, angle_of(view, 90), angle_of(view, 270), at, P31_TDB);
    p31_par_gen(view, 2, angle_of(view, 90), angle_of(view, 270), at, P31_TDB);
    p31_pln_cartesian_coordinate(view, 3, (double[]){0, 0, 60}, (double[]){0, 1, 1}, (double[]){0, 0, 0},
                                 P31_TDB);
}

static void add_solids(p31_view *view, p31_entity outline, p31_entity hole) {
    const p31_entity up = axis_at(view, 0, 0, 0, p31_v3(0, 0, 1)), at = frame_at(view, 1, 2, 3);
    const p31_entity surface = p31_aps_gen(view, outline, 1, &hole, P31_TDB);
    const p31_entity block = p31_blk_gen(view, 4, 5, 6, at, P31_TDB);
    p31_difference_sld(view, block, p31_sph_gen(view, 3, point_at(view, 1, 2, 4), P31_TDB), P31_TDB);
    p31_intersection_sld(view, p31_wdg_gen(view, 4, 5, 6, 1, at, P31_TDB),
                         p31_hss_gen(view, frame_at(view, 0, 0, 5), true), P31_TDB);
    p31_union_sld(view, p31_cyl_gen(view, 2, 9, up, P31_TDB), p31_tor_gen(view, 3, 2, up, P31_TDB), P31_TDB);
    p31_con_gen(view, angle_of(view, 30), 4, 1, up, P31_TDB);
    p31_sld_extrusion(view, surface, p31_dir_component(view, 0, 1, 2, P31_TDB), 7, P31_TDB);
    p31_sld_revolution(view, surface, angle_of(view, 100), axis_at(view, 0, 0, 0, p31_v3(0, 1, 0)), P31_TDB);
    const p31_entity path = p31_pln_cartesian_coordinate(
        view, 4, (double[]){0, 0, 90, 90}, (double[]){0, 0, 0, 90}, (double[]){0, 90, 90, 90}, P31_TDB);
    p31_sld_pipe(view, path, surface, 20, P31_TDB);
}

void set_scene(p31_view *view) {
    add_curves(view);
    p31_dir_component(view, 1, 2, 0, P31_TDB);
    p31_dir_component(view, -1, 0, 0, P31_TDB);
    const p31_entity outline = rectangle(view, 1, 1, 9, 7), hole = disc(view, 4, 4, 1);
    if (p31_is_2d(view)) {
        const p31_entity origin = point_at(view, 2, 3, 0);
        p31_hatch_afa(view, p31_fsh_gen(view, origin, 2, 1, angle_of(view, 30)),
                      p31_afa_gen(view, outline, 1, &hole, P31_TDB), origin);
    } else {
        add_solids(view, outline, hole);
    }
    p31_gather_ent_grp(view, 2, (p31_entity[]){point_at(view, 5, 7, 0), line_from(view, -3, 9, 7, 11)});
    p31_create_grp(view);
    p31_open_set(view, "scene");
}

static unsigned types_for(const char *name, p31_function function) {
    static const struct {
        const char *part;
        unsigned types;
    } hints[] = {{"pnt", P31_PNT},
                 {"dir", P31_DIR},
                 {"a1p", P31_A1P},
                 {"a2p", P31_A2P},
                 {"lin", P31_LIN},
                 {"arc", P31_ARC},
                 {"pln", P31_PLN},
                 {"ctr", P31_CTR},
                 {"afa", P31_AFA},
                 {"fsh", P31_FSH},
                 {"hatch", P31_FSH},
                 {"srf", P31_APS},
                 {"hss", P31_HSS},
                 {"grp", P31_GRP},
                 {"bopnm1", P31_SOLID_MODEL},
                 {"bopnm2", P31_SOLID_MODEL | P31_HSS},
                 {"entnm", P31_BASIC | P31_PNT}};
    for (size_t i = 0; i < P31_COUNT(hints); i++)
        if (strstr(name, hints[i].part))
            return hints[i].types;
    return function == P31_FN_CTR_GEN ? P31_CURVES : P31_ANY_TYPE;
}

/* The type is drawn first, as points far outnumber the rest. */
static p31_entity random_entity(const p31_view *view, unsigned types, test_random *random) {
    const size_t count = view->tdb.records.count;
    for (int attempt = 0; count > 0 && attempt < 200; attempt++) {
        const unsigned type = types & (1U << test_random_int(random, 0, __builtin_ctz(P31_GRP)));
        const size_t first = (size_t)test_random_int(random, 0, (int)count - 1);
        for (size_t i = 0; type && i < count; i++) {
            const p31_tdb_record *record = &view->tdb.records.items[(first + i) % count];
            if (record->name && p31_type_of(record->shape) == type)
                return record->name;
        }
    }
    return 0;
}

static double random_real(const p31_view *view, const char *name, test_random *random) {
    static const double round_numbers[] = {0, 1, 2, 3, 5, 10, 20, 30, 45, 90, 180, 270, 360, -1, -2, -90};
    static const double edges[] = {1e-7, 5e-4, 1e-3, 0.01, 9999, 1e4, 2e4, NAN, INFINITY};
    const int kind = test_random_int(random, 0, 19);
    const double value = kind == 0  ? edges[test_random_int(random, 0, P31_COUNT(edges) - 1)]
                         : kind < 6 ? test_random_real(random, -5, 25)
                                    : round_numbers[test_random_int(random, 0, P31_COUNT(round_numbers) - 1)];
    return strstr(name, "ang") ? angle_of(view, value) : value;
}

static void random_text(any_argument *argument, test_random *random) {
    static const char *const words[][3] = {{"extsou", "ISO_13584_31", "ISO_13584-101"},
                                           {"pntsty", "dot_point", "virtual_point"},
                                           {"cursty", "plain_solid_line_thin", "virtual_line"},
                                           {"afasty", "opaque_fill_area", "empty_fill_area"},
                                           {"sursty", "solid_surface", "it's <glossy>"},
                                           {"width", "thick_hatching_line", "thin_hatch_line"},
                                           {"font", "dotted", "chain"},
                                           {"colour", "hatch_line_colour", "red"},
                                           {"hidsty", "hidden_line_dashed", "hidden_line_no_changed"}};
    snprintf(argument->text, TEXT_ROOM, "Größe '%d'", test_random_int(random, 0, 30));
    for (size_t i = 0; i < P31_COUNT(words); i++)
        if (strcmp(words[i][0], argument->name) == 0)
            snprintf(argument->text, TEXT_ROOM, "%s", words[i][test_random_int(random, 1, 2)]);
}

any_call random_call(const p31_view *view, p31_function function, test_random *random) {
    enum { LONGEST_LIST = 3, PLACEMENT_LIST = 6 };
    any_call call = blank_call(function);
    for (any_argument *argument = call.arguments; argument < call.arguments + call.count; argument++) {
        const int names = argument_is(argument, "NAMES") ? LONGEST_LIST : argument_is(argument, "NAME");
        const int reals = argument_is(argument, "REALS") ? PLACEMENT_LIST : argument_is(argument, "REAL");
        for (int i = 0; i < names; i++)
            argument->integers[i] = random_entity(view, types_for(argument->name, function), random);
        for (int i = 0; i < reals; i++)
            argument->reals[i] = random_real(view, argument->name, random);
        if (argument_is(argument, "INT"))
            argument->integers[0] =
                strcmp(argument->name, "dimlst") == 0 ? LIST_ROOM : test_random_int(random, 0, LONGEST_LIST);
        if (argument_is(argument, "TRUTH") || argument_is(argument, "KFIX"))
            argument->integers[0] = test_random_int(random, 0, 2) == 0;
        if (argument_is(argument, "TEXT"))
            random_text(argument, random);
    }
    return call;
}

int power_for(p31_function function) {
    const char *name = p31_functions[function].name;
    const bool drafting =
        strstr(name, "HATCH") || strstr(name, "FILL_AREA") || strstr(name, "LEVEL") || strstr(name, "ASPECT");
    return drafting ? 1 : p31_functions[function].greatest_power;
}

static any_call search_valid_call(p31_function function) {
    p31_view *view = NULL;
    REQUIRE(p31_view_create(&view, &(p31_view_options){.power = power_for(function)}, NULL) == P31_OK);
    set_scene(view);
    REQUIRE(!p31_view_error(view));
    test_random random = {function};
    any_call call;
    for (int attempt = 0; attempt < 20000; attempt++) {
        p31_view_clear_error(view);
        call = random_call(view, function, &random);
        any_call tried = call;
        call_in_c(view, &tried);
        if (!p31_view_error(view))
            break;
    }
    CHECK_THAT(!p31_view_error(view), "no valid call was found: %s", view->error.message);
    p31_view_destroy(view);
    return call;
}

any_call valid_call(p31_function function) {
    static any_call found[P31_FUNCTION_COUNT];
    if (!found[function].arguments[0].type)
        found[function] = search_valid_call(function);
    return found[function];
}
