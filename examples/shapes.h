/* What the C examples share. Angles are in degrees.
 * A turned part is given by its section, as radii and heights. In 3D its axis is z; in 2D it is x. */
#ifndef SHAPES_H
#define SHAPES_H

#include <plib31.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

enum { MOST_CORNERS = 16 };

typedef struct corner {
    double r, z;
    double fillet; /* Its radius, or 0 for a sharp corner. */
    bool on_arc;   /* No corner, but a point on an arc between its neighbours. */
} corner;

static inline bool is_drawing(p31_view *view) {
    int power = 0;
    bool failed;
    p31_inq_geometrical_power(view, &power, &failed);
    return power == 1;
}

static inline p31_entity at(p31_view *view, double r, double z) {
    return is_drawing(view) ? p31_pnt_cartesian_absolute(view, z, r, 0, P31_TDB)
                            : p31_pnt_cartesian_absolute(view, r, 0, z, P31_TDB);
}

/* The contour through the corners, of which the first is not on an arc. */
static inline p31_entity section(p31_view *view, const corner *corners, int count) {
    p31_entity points[MOST_CORNERS] = {0};
    p31_entity sides[2 * MOST_CORNERS] = {0};
    double fillets[MOST_CORNERS] = {0}; /* At the start of each side. */
    int n = 0;
    for (int i = 0; i < count; i++)
        points[i] = at(view, corners[i].r, corners[i].z);
    for (int i = 0; i < count; i++) {
        const int next = (i + 1) % count;
        if (corners[i].on_arc)
            continue;
        fillets[n] = corners[i].fillet;
        sides[n++] = corners[next].on_arc
                         ? p31_arc_3_pnt(view, points[i], points[next], points[(i + 2) % count], P31_TDB)
                         : p31_lin_2_pnt(view, points[i], points[next], P31_TDB);
    }
    int members = n;
    for (int i = 0; i < n; i++)
        if (fillets[i] > 0)
            sides[members++] =
                p31_arc_fillet_2_ent(view, sides[(i + n - 1) % n], sides[i], fillets[i], P31_TDB);
    return p31_ctr_gen(view, members, sides, P31_TDB);
}

static inline p31_entity turned(p31_view *view, p31_entity contour) {
    const p31_entity axis = p31_a1p_2_pnt(view, at(view, 0, 0), at(view, 0, 1), P31_TDB);
    return p31_sld_revolution(view, p31_aps_gen(view, contour, 0, NULL, P31_TDB), 360, axis, P31_TDB);
}

/* A circle about the z axis, as a contour. */
static inline p31_entity disc(p31_view *view, double diameter) {
    const double placing[6] = {0};
    const p31_entity centre = p31_a2p_position_relative(view, placing, P31_TDB);
    const p31_entity circle = p31_circle_rad_a2p(view, diameter / 2, centre, true, P31_TDB);
    return p31_ctr_gen(view, 1, &circle, P31_TDB);
}

/* A contour at z = 0 with a bore along the axis, drawn upwards. */
static inline p31_entity bored_bar(p31_view *view, p31_entity outline, double bore, double length) {
    const p31_entity hole = disc(view, bore);
    return p31_sld_extrusion(view, p31_aps_gen(view, outline, 1, &hole, P31_TDB),
                             p31_dir_component(view, 0, 0, 1, P31_TDB), length, P31_TDB);
}

static inline void send_set(p31_view *view, const char *name, const p31_entity *entities, int count) {
    p31_open_set(view, name);
    p31_fix_ent(view, count, entities);
    p31_close_set(view);
}

/* Declares the axis by which users mate the set "body". */
static inline void send_axis(p31_view *view, double low, double high) {
    const double margin = (high - low) / 8;
    const p31_entity line =
        p31_lin_2_pnt(view, at(view, 0, low - margin), at(view, 0, high + margin), P31_TDB);
    p31_chg_curve_style(view, line, "ISO_13584_31", "alternate_long_dash_dot_line_thin");
    send_set(view, is_drawing(view) ? "centre line" : "axis=centre_axis(body)", &line, 1);
}

/* Declares a plane of symmetry of the set "body", by a placement at height z. It is across the axis, or holds
 * it. */
static inline void send_centre_plane(p31_view *view, const char *declaration, double z, bool across) {
    const double placing[] = {0, across ? 0 : 90, 0, 0, 0, z};
    const p31_entity plane = p31_a2p_position_relative(view, placing, P31_TDB);
    send_set(view, declaration, &plane, 1);
}

#endif
