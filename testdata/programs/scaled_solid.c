/* A solid of the given KIND that has no plane of symmetry through the origin, scaled about it by K. */
#include <plib31.h>
#include <string.h>

static p31_entity make(p31_view *view, const char *kind) {
    const p31_entity tilted = p31_a2p_position_relative(view, (double[]){20, 30, 0, 3, 1, 2}, P31_TDB);
    const p31_entity level = p31_a2p_position_relative(view, (double[]){0, 0, 0, 3, 1, 0}, P31_TDB);
    const p31_entity circle = p31_circle_rad_a2p(view, 1, level, true, P31_TDB);
    const p31_entity disc = p31_aps_gen(view, p31_ctr_gen(view, 1, &circle, P31_TDB), 0, NULL, P31_TDB);
    if (strcmp(kind, "wedge") == 0)
        return p31_wdg_gen(view, 5, 4, 3, 1, tilted, P31_TDB);
    if (strcmp(kind, "cut") == 0)
        return p31_difference_sld(view, p31_blk_gen(view, 5, 6, 7, level, P31_TDB),
                                  p31_hss_gen(view, tilted, true), P31_TDB);
    if (strcmp(kind, "pipe") == 0) {
        const double x[] = {3, 3, 20, 20}, y[] = {1, 1, 1, 30}, z[] = {0, 15, 15, 25};
        return p31_sld_pipe(view, p31_pln_cartesian_coordinate(view, 4, x, y, z, P31_TDB), disc, 4, P31_TDB);
    }
    const p31_entity axis = p31_a1p_gen(view, p31_pnt_cartesian_absolute(view, 0, 0, 0, P31_TDB),
                                        p31_dir_component(view, 0, 1, 0, P31_TDB), P31_TDB);
    return p31_sld_revolution(view, disc, 70, axis, P31_TDB);
}

void p31_program(p31_view *view) {
    const p31_entity solid = make(view, p31_param_text(view, "kind"));
    p31_homotetia_ent(view, solid, p31_pnt_cartesian_absolute(view, 0, 0, 0, P31_TDB), p31_param_real(view, "k"));
    p31_fix_ent(view, 1, &solid);
}
