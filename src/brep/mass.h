/** @file Volume, area, centroid and box, from the exact surfaces. */
#ifndef P31_BREP_MASS_H
#define P31_BREP_MASS_H

#include "brep/chart.h"

/** `shell_volumes`, unless it is NULL, gets the volume that each shell's faces enclose as they are oriented,
 * which is negative for a shell that is inside out. `*mass` counts an outer shell as positive and a void as
 * negative. */
p31_status p31_brep_mass(p31_mass *mass, double *shell_volumes, const p31_brep *brep, p31_error *error);

/** The least box about the faces, after `transform` unless that is NULL. */
p31_status p31_brep_box(p31_box *box, const p31_brep *brep, const p31_transform *transform, p31_error *error);

/** The volume and the centroid hold only if the mesh is closed. */
p31_mass p31_mesh_mass(const p31_mesh *mesh);

/** The area and its centroid. */
p31_mass p31_open_mesh_mass(const p31_mesh *mesh);

/** Adds the measures of other solids. */
void p31_mass_add(p31_mass *sum, const p31_mass *more);

/* ---- Face by face, for a caller that has the charts anyway ---- */

/** The chords of a chart that is measured may turn by this angle. Their tolerance does not matter. */
#define P31_MASS_ANGLE (P31_PI / 4)

/** Integrals over faces, and over the cones from an origin to them. Moments are about that origin. */
typedef struct p31_moments {
    double volume, area;
    p31_vec3 of_volume, of_area;
} p31_moments;

/** Adds `k` times `part`. */
static inline void p31_moments_add(p31_moments *sum, const p31_moments *part, double k) {
    sum->volume += k * part->volume;
    sum->area += k * part->area;
    sum->of_volume = p31_v3_add_scaled(sum->of_volume, part->of_volume, k);
    sum->of_area = p31_v3_add_scaled(sum->of_area, part->of_area, k);
}

/** The middle of the vertices, from which gaps and rounding matter least. */
p31_vec3 p31_brep_origin(const p31_brep *brep);

/** The area is positive, and the volume has the sign that `same_sense` gives it. */
p31_moments p31_chart_moments(p31_chart *chart, p31_vec3 origin);

/** The same for a face that has no chart yet, which is made in `arena` and then dropped. */
p31_status p31_face_moments(p31_moments *moments, p31_arena *arena, const p31_brep *brep, uint32_t face,
                            const p31_divided_edge *edges, p31_vec3 origin, p31_error *error);

/** The mass from the sums over the faces of each shell. */
p31_mass p31_shells_mass(const p31_brep *brep, const p31_moments *shells, p31_vec3 origin);

/** The least box about the edges and the vertex loops. */
p31_box p31_brep_edges_box(const p31_brep *brep, const p31_transform *transform);

/** Widens the box of the edges by what the face bulges beyond it. */
void p31_chart_widen_box(p31_box *box, p31_chart *chart, const p31_transform *transform);

#endif
