/* Solids that are hard for a kernel; KIND names one. tests/cli/test_step_solids.py has their volumes. */
#include "build.h"

static p31_entity about_y(p31_entity outline, double degrees) {
    return p31_sld_revolution(v, face(LIST(outline)), degrees, axis(point(0, 0, 0), towards(0, 1, 0)), P31_TDB);
}

/* The area between a curve and its chord. */
static p31_entity segment(p31_entity curve) {
    return contour(LIST(curve, line(p31_pnt_end_ent(v, curve, P31_TDB), p31_pnt_begin_ent(v, curve, P31_TDB))));
}

static p31_entity ellipse(double x, double a, double b) {
    return contour(LIST(p31_ellipse_2_diameter_a2p(v, a, b, at(x, 0, 0), true, P31_TDB)));
}

/* All that lies behind the plane through `origin` that `x` and `y` span. */
static p31_entity behind(p31_entity origin, p31_entity x, p31_entity y) { return p31_hss_gen(v, frame(origin, x, y), true); }
static p31_entity below(double z) { return p31_hss_gen(v, at(0, 0, z), true); }
static p31_entity above(double z) { return p31_hss_gen(v, at(0, 0, z), false); }
static p31_entity cube(void) { return block(at(0, 0, 0), 10, 10, 10); }
static p31_entity pipe(p31_entity path, p31_entity profile, double radius) { return p31_sld_pipe(v, path, profile, radius, P31_TDB); }
static p31_entity crank(void) { return through(LIST(point(0, 0, 0), point(0, 0, 20), point(30, 0, 20), point(30, 25, 20), point(30, 25, 50))); }

static p31_entity pointed_cone(void) { return p31_con_gen(v, 30, 6, 0, axis(point(1, 2, 3), towards(1, -2, 2)), P31_TDB); }
static p31_entity wedge_without_top(void) { return p31_wdg_gen(v, 6, 4, 3, 0, frame(point(1, 1, 1), towards(0, 3, 4), towards(1, 0, 0)), P31_TDB); }
static p31_entity whole_sphere(void) { return ball(point(3, 4, 5), 2); }
static p31_entity tall_ellipse(void) { return extrude(face(LIST(ellipse(0, 2, 5), ellipse(0, 1.5, 1))), towards(0, 0, 1), 3); }
static p31_entity oblique_tall_ellipse(void) { return extrude(face(LIST(ellipse(0, 2, 5))), towards(3, 0, -4), 5); }
static p31_entity half_ellipse(void) { return extrude(face(LIST(segment(p31_elc_gen(v, 2, 5, 180, 0, at(0, 0, 0), false, P31_TDB)))), towards(0, 0, 1), 3); }
static p31_entity parabolic_prism(void) { return extrude(face(LIST(segment(p31_par_gen(v, 2, 90, 270, at(0, 0, 0), P31_TDB)))), towards(0, 3, 4), 5); }
static p31_entity hyperbolic_prism(void) { return extrude(face(LIST(segment(p31_hyp_gen(v, 3, 4, 90, 270, at(0, 0, 0), P31_TDB)))), towards(0, 0, 1), 2); }
static p31_entity spheroid(void) { return about_y(segment(p31_elc_gen(v, 2, 5, 270, 90, at(0, 0, 0), true, P31_TDB)), 360); }
static p31_entity elliptic_ring(void) { return about_y(ellipse(10, 2, 5), 360); }
static p31_entity revolved_ball(void) { return about_y(segment(p31_arc_3_pnt(v, point(0, -3, 0), point(3, 0, 0), point(0, 3, 0), P31_TDB)), 360); }
static p31_entity lemon(void) { return about_y(segment(p31_arc_3_pnt(v, point(0, -4, 0), point(2, 0, 0), point(0, 4, 0), P31_TDB)), 360); }
static p31_entity apple(void) { return about_y(segment(p31_arc_3_pnt(v, point(0, -4, 0), point(8, 0, 0), point(0, 4, 0), P31_TDB)), 360); }
static p31_entity slice_on_the_axis(void) { return about_y(rectangle(0, 0, 4, 3), 270); }
static p31_entity double_cone(void) { return about_y(contour(LIST(through(LIST(point(0, -2, 0), point(3, 0, 0), point(0, 4, 0), point(0, -2, 0))))), 360); }
static p31_entity hollow_ring(void) { return p31_sld_revolution(v, face(LIST(rectangle(5, -3, 11, 3), ring(8, 0, 2))), 360, axis(point(0, 0, 0), towards(0, 1, 0)), P31_TDB); }
static p31_entity round_crank(void) { return pipe(crank(), face(LIST(ring(0, 0, 2), ring(0, 0, 1))), 5); }
static p31_entity square_crank(void) { return pipe(crank(), face(LIST(rectangle(-1, -2, 1, 2))), 5); }
static p31_entity offset_hairpin(void) { return pipe(through(LIST(point(0, 0, 0), point(0, 0, 20), point(10, 0, 20), point(10, 0, 0))), face(LIST(rectangle(1, -1, 3, 2))), 5); }
static p31_entity cut_pipe(void) { return common(round_crank(), below(10)); }
static p31_entity slab_of_half_spaces(void) { return minus(cube(), common(above(4), below(5))); }
static p31_entity union_of_half_spaces(void) { return common(plus(below(2), above(7)), cube()); }
static p31_entity half_space_first(void) { return common(minus(below(6), ball(point(5, 5, 6), 2)), cube()); }

static p31_entity tetrahedron_of_half_spaces(void) {
    p31_entity o = point(0, 0, 0), x = towards(1, 0, 0), y = towards(0, 1, 0), z = towards(0, 0, 1);
    p31_entity octant = common(common(behind(o, y, x), behind(o, z, y)), behind(o, x, z));
    return common(octant, behind(point(6, 0, 0), towards(-1, 1, 0), towards(-1, 0, 1)));
}

static p31_entity conic_section(void) {
    return common(p31_con_gen(v, 45, 4, 0, upright(0, 0, 0), P31_TDB), behind(point(0, 0, 2), towards(0, 1, 0), towards(1, 0, 1)));
}

static p31_entity socket(void) {
    p31_entity hexagon[7];
    for (int i = 0; i < 7; i++)
        hexagon[i] = p31_pnt_cylinder_absolute(v, 60 * (i % 6), 2, 1, P31_TDB);
    p31_entity outline = contour(LIST(through(LIST(point(0, 0, 0), point(4, 0, 0), point(4, 0, 3), point(0, 0, 3), point(0, 0, 0)))));
    p31_entity head = p31_sld_revolution(v, face(LIST(outline)), 360, upright(0, 0, 0), P31_TDB);
    return minus(head, extrude(face(LIST(contour(LIST(through(7, hexagon))))), towards(0, 0, 1), 5));
}

static p31_entity notched_slice(void) { return minus(slice_on_the_axis(), extrude(face(LIST(rectangle(-9, 1, 9, 9))), towards(0, 0, -1), 9)); }
static p31_entity cut_oblique_ellipse(void) { return minus(oblique_tall_ellipse(), below(-1)); }

static p31_entity bricks(void) { return plus(plus(cube(), block(at(10, 0, 0), 5, 10, 10)), block(at(0, 0, 5), 15, 10, 10)); }
static p31_entity rods(void) { return plus(plus(cylinder(upright(0, 0, 0), 2, 5), cylinder(upright(0, 0, 5), 2, 5)), cylinder(axis(point(0, 0, 14), towards(0, 0, -1)), 2, 6)); }
static p31_entity tee(void) { return plus(cylinder(axis(point(-10, 0, 0), towards(1, 0, 0)), 3, 20), cylinder(upright(0, 0, 0), 3, 10)); }
static p31_entity large_tee(void) { return plus(cylinder(axis(point(-4000, 0, 0), towards(1, 0, 0)), 1200, 8000), cylinder(upright(0, 0, 0), 1200, 4000)); }
static p31_entity viviani(void) { return common(ball(point(0, 0, 0), 4), cylinder(upright(0, 2, -5), 2, 10)); }
static p31_entity two_voids(void) { return minus(minus(cube(), ball(point(3, 3, 3), 1)), block(at(6, 6, 6), 2, 2, 2)); }
static p31_entity rattle(void) { return plus(minus(cube(), ball(point(5, 5, 5), 4)), ball(point(5, 5, 5), 1)); }
static p31_entity cubes_on_an_edge(void) { return plus(cube(), block(at(10, 10, 0), 10, 10, 10)); }

static p31_entity same_operand_twice(void) {
    p31_entity both = cube();
    return minus(plus(both, both), common(both, below(3)));
}

/* Each boss is drilled before the next is added, and the last hole is plugged again. */
static p31_entity drilled_bosses(void) {
    p31_entity plate = block(at(0, 0, 0), 60, 5, 1);
    for (int i = 0; i < 12; i++)
        plate = minus(plus(plate, cylinder(upright(2.5 + 5 * i, 2.5, 1), 2, 2)), cylinder(upright(2.5 + 5 * i, 2.5, -1), 1, 5));
    return plus(plate, cylinder(upright(57.5, 2.5, 0), 1, 3));
}

static p31_entity empty_difference(void) { return minus(minus(cube(), ball(point(5, 5, 0), 9)), ball(point(5, 5, 10), 9)); }
static p31_entity empty_intersection(void) { return common(minus(cube(), ball(point(0, 0, 0), 5)), ball(point(1, 1, 1), 2)); }
static p31_entity unbounded(void) { return common(above(0), minus(below(5), cube())); }

#define KIND(name) {#name, name}
static const struct { const char *name; p31_entity (*make)(void); } kinds[] = {
    KIND(pointed_cone), KIND(wedge_without_top), KIND(whole_sphere), KIND(tall_ellipse), KIND(oblique_tall_ellipse), KIND(half_ellipse),
    KIND(parabolic_prism), KIND(hyperbolic_prism), KIND(spheroid), KIND(elliptic_ring), KIND(revolved_ball), KIND(lemon), KIND(apple),
    KIND(slice_on_the_axis), KIND(double_cone), KIND(hollow_ring), KIND(round_crank), KIND(square_crank), KIND(offset_hairpin), KIND(cut_pipe),
    KIND(slab_of_half_spaces), KIND(union_of_half_spaces), KIND(half_space_first), KIND(tetrahedron_of_half_spaces), KIND(conic_section),
    KIND(socket), KIND(notched_slice), KIND(cut_oblique_ellipse), KIND(bricks), KIND(rods), KIND(tee), KIND(large_tee), KIND(viviani), KIND(two_voids), KIND(rattle), KIND(cubes_on_an_edge), KIND(same_operand_twice),
    KIND(drilled_bosses), KIND(cube), KIND(empty_difference), KIND(empty_intersection), KIND(unbounded)};

void p31_program(p31_view *view) {
    v = view;
    const char *name = p31_param_text(view, "kind");
    for (int i = 0; i < COUNT(kinds); i++)
        if (strcmp(kinds[i].name, name) == 0)
            send(kinds[i].make());
}
