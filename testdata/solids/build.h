/* Short names for what the programs in this folder make. Everything goes to the temporary database. */
#include <math.h>
#include <plib31.h>
#include <stdio.h>
#include <string.h>

#define PI 3.14159265358979323846
#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))
#define LIST(...) (int)(sizeof((p31_entity[]){__VA_ARGS__}) / sizeof(p31_entity)), (p31_entity[]){__VA_ARGS__}

static _Thread_local p31_view *v;

static inline p31_entity point(double x, double y, double z) { return p31_pnt_cartesian_absolute(v, x, y, z, P31_TDB); }
static inline p31_entity towards(double x, double y, double z) { return p31_dir_component(v, x, y, z, P31_TDB); }
static inline p31_entity axis(p31_entity origin, p31_entity z) { return p31_a1p_gen(v, origin, z, P31_TDB); }
static inline p31_entity frame(p31_entity origin, p31_entity x, p31_entity y) { return p31_a2p_2_dir_xy(v, origin, x, y, P31_TDB); }
static inline p31_entity at(double x, double y, double z) { return frame(point(x, y, z), towards(1, 0, 0), towards(0, 1, 0)); }
static inline p31_entity upright(double x, double y, double z) { return axis(point(x, y, z), towards(0, 0, 1)); }
static inline p31_entity line(p31_entity from, p31_entity to) { return p31_lin_2_pnt(v, from, to, P31_TDB); }
static inline p31_entity through(int count, const p31_entity *points) { return p31_pln_pnt_list(v, count, points, P31_TDB); }
static inline p31_entity contour(int count, const p31_entity *curves) { return p31_ctr_gen(v, count, curves, P31_TDB); }
static inline p31_entity ring(double x, double y, double radius) { return contour(LIST(p31_circle_rad_a2p(v, radius, at(x, y, 0), true, P31_TDB))); }

static inline p31_entity rectangle(double x1, double y1, double x2, double y2) {
    p31_entity a = point(x1, y1, 0), b = point(x2, y1, 0), c = point(x2, y2, 0), d = point(x1, y2, 0);
    return contour(LIST(line(a, b), line(b, c), line(c, d), line(d, a)));
}

/* The first contour is the outline. */
static inline p31_entity face(int count, const p31_entity *contours) { return p31_aps_gen(v, contours[0], count - 1, contours + 1, P31_TDB); }
static inline p31_entity extrude(p31_entity profile, p31_entity direction, double depth) { return p31_sld_extrusion(v, profile, direction, depth, P31_TDB); }
static inline p31_entity block(p31_entity place, double x, double y, double z) { return p31_blk_gen(v, x, y, z, place, P31_TDB); }
static inline p31_entity cylinder(p31_entity place, double radius, double height) { return p31_cyl_gen(v, radius, height, place, P31_TDB); }
static inline p31_entity ball(p31_entity centre, double radius) { return p31_sph_gen(v, radius, centre, P31_TDB); }
static inline p31_entity plus(p31_entity a, p31_entity b) { return p31_union_sld(v, a, b, P31_TDB); }
static inline p31_entity minus(p31_entity a, p31_entity b) { return p31_difference_sld(v, a, b, P31_TDB); }
static inline p31_entity common(p31_entity a, p31_entity b) { return p31_intersection_sld(v, a, b, P31_TDB); }
static inline void send(p31_entity entity) { p31_fix_ent(v, 1, &entity); }
