"""Readings of ISO 13584-31 and ISO/TS 10303-1130, as a supplier's program meets them. Expected values are closed forms."""

import math

from support.harness import CommandTest

IN_C = """\
#include <plib31.h>
#include <stdio.h>
#define AT(x, y, z) p31_pnt_cartesian_absolute(v, x, y, z, P31_TDB)
#define LINE(a, b, c, d) p31_lin_2_pnt(v, AT(a, b, 0), AT(c, d, 0), P31_CAD)
#define PLACE(x, y, z) p31_a2p_position_relative(v, (double[]){0, 0, 0, x, y, z}, P31_TDB)
#define RING(r, x, y, z, kfix) p31_circle_rad_a2p(v, r, PLACE(x, y, z), true, kfix)
void square(p31_view *v, double a, double b, double level) {
    p31_set_relative_view_level(v, level);
    p31_entity rim = p31_pln_cartesian_coordinate(v, 5, (double[]){a, b, b, a, a}, (double[]){a, a, b, b, a}, (double[5]){0}, 0);
    p31_afa_gen(v, p31_ctr_gen(v, 1, &rim, P31_TDB), 0, 0, P31_CAD);
}
void print_centre(p31_view *v, p31_entity arc) {
    double x, y, z;
    p31_pnt_retrieve_coordinate(v, p31_pnt_center_arc(v, arc, P31_TDB), &x, &y, &z);
    printf("%.9f %.9f\\n", x, y);
    p31_fix_ent(v, 1, &arc);
}
void p31_program(p31_view *v) { BODY }
"""
SLOT = """p31_open_set(v, "slot"); LINE(-10, 3, 10, 3); LINE(-10, -3, 10, -3); p31_close_set(v);
p31_open_set(v, "middle=centre_axis(slot)"); LINE(%s, -7, %s, 7); p31_close_set(v); square(v, 2, 20, 1);"""


class Readings(CommandTest):
    def run_c(self, body, *words, power=1, **options):
        self.write("part.c", IN_C.replace("BODY", body))
        return self.plib31("run", "part.c", "--power", str(power), "-o", "part.p21", *words, **options)

    def assert_centre(self, arc, x, y):
        got = [float(word) for word in self.run_c(f"print_centre(v, {arc});").stdout.split()]
        self.assertLess(math.dist(got, (x, y)), 1e-8, got)

    def test_in_takes_an_arc_that_surrounds_its_circles(self):
        bosses = "RING(10, 0, 0, 0, 0), RING(10, 30, 0, 0, 0)"
        self.assert_centre(f"p31_arc_rad_2_ent(v, 50, {bosses}, true, true, true, 0)", 15, math.sqrt(40**2 - 15**2))
        self.assert_centre(f"p31_arc_3_ent(v, {bosses}, RING(10, 0, 40, 0, 0), true, true, true, 0)", 15, 20)

    def test_an_ellipse_has_a_centre(self):
        self.assert_centre("p31_ellipse_2_diameter_a2p(v, 5, 3, PLACE(2, 7, 0), true, 0)", 2, 7)

    def test_a_fillet_does_not_wrap_an_arc(self):
        body = """p31_entity arc = p31_arc_rad_2_angle_a2p(v, 20, 0, 10, PLACE(0, 0, 0), true, 0);
        p31_entity line = p31_lin_2_pnt(v, p31_pnt_end_ent(v, arc, 0), p31_pnt_polar_absolute(v, 10, 0, 40, 0), 0);
        p31_arc_fillet_2_ent(v, arc, line, %d, P31_CAD);"""
        self.run_c(body % 1)
        self.assertIn("error 108", self.run_c(body % 6, status=1).stderr)

    def test_the_printed_bindings_work(self):
        calls = """character(len=30) :: width
        integer :: err, p
        double precision :: x, y, z
        external pnt_retrieve_component
        err = 7
        call set_hatching_width('thick_hatching_line', err)
        print '(i0)', err
        call inq_hatching_width(width, err)
        print '(a)', trim(width)
        call set_hatching_width('thin_hatching_line')
        call inq_hatching_width(width, err)
        call pnt_retrieve_component(dir_component(0D0, 1D0, 0D0, 0), x, y, z)
        print '(a,f4.1)', trim(width), y
        p = pnt_cartesian_absolute(x, y, z, 1)"""
        for head in ("use plib31", "integer, external :: dir_component, pnt_cartesian_absolute"):
            self.write("part.f90", f"subroutine part()\n{head}\n{calls}\nend\n")
            printed = self.plib31("run", "part.f90", "-o", "part.p21").stdout
            self.assertEqual(printed, "0\nthick_hatching_line\nthin_hatching_line 1.0\n")

    def test_hidden_line_off_hides_nothing(self):
        self.run_c("LINE(1, 1, 2, 2); square(v, 0, 5, 1);")
        hidden = self.read("part.p21")
        self.run_c("LINE(1, 1, 2, 2); square(v, 0, 5, 1);", "--hidden-line", "off")
        self.assertEqual(self.read("part.p21").count("API_LINE("), hidden.count("API_LINE(") + 1)
        self.assertNotIn("OCCLUSION", self.read("part.p21"))
        self.assertIn("applies to a 2D view", self.run_c("LINE(1, 1, 2, 2);", "--hidden-line", "off", power=2).stderr)

    def test_a_partly_hidden_area_keeps_its_fill(self):
        self.write("fill.style", "opaque_fill_area colour=#123456\n")
        self.run_c("square(v, 0, 10, 0); square(v, 8, 20, 1);", "--style", "fill.style", "-o", "a.svg")
        self.plib31("convert", "part.p21", "b.svg", "--style", "fill.style")
        self.assertEqual(self.read("a.svg").count("#123456"), 2)
        self.assertEqual(self.read("a.svg"), self.read("b.svg"))
        self.assert_no_findings("part.p21")

    def test_claims_are_checked_on_what_was_sent(self):
        self.run_c(SLOT % (0, 0), "-o", "part.xml", "-o", "part.step")
        self.assert_no_findings("part.p21", "part.xml")
        self.run_c(SLOT % (0, 0) + "square(v, -30, 30, 2);", "-o", "all.step", "-o", "all.glb", "--protocol", "ap242")
        self.assert_no_findings("part.p21")
        self.assertIn("SHAPE_ASPECT('slot'", self.read("all.step"))
        self.assertIn("centre_axis", self.run_c(SLOT % (-4, -4), status=1).stderr)

    def test_a_type_that_the_module_does_not_mean_gets_a_warning(self):
        claim = 'p31_open_set(v, "a"); %s; p31_close_set(v); p31_open_set(v, "x=%s"); %s; p31_close_set(v);'
        apex = claim % ("LINE(-5, 0, 5, 0); LINE(0, -5, 0, 5)", "apex(a)", "p31_pnt_cartesian_absolute(v, 0, 0, 0, P31_CAD)")
        offset = claim % ("RING(10, 0, 0, 0, P31_CAD)", "parallel_offset(a,5)", "RING(%d, 0, 0, %d, P31_CAD)")
        self.assertIn("4.3.1)", self.run_c(apex, power=2).stderr)
        self.assertIn("4.3.14)", self.run_c(offset % (10, 5), power=2).stderr)
        self.assertNotIn("warning", self.run_c(apex).stderr + self.run_c(offset % (15, 0), power=2).stderr)
