/** @file Volume, area, centroid and box, from the exact surfaces. */
#ifndef P31_BREP_MASS_H
#define P31_BREP_MASS_H

#include "brep/brep.h"
#include "plib31/base.h"

/** `shell_volumes`, unless it is NULL, gets the volume that each shell's faces enclose as they are oriented,
 * which is negative for a shell that is inside out. `*mass` counts an outer shell as positive and a void as
 * negative. */
p31_status p31_brep_mass(p31_mass *mass, double *shell_volumes, const p31_brep *brep, p31_error *error);

/** The least box about the faces, after `transform` unless that is NULL. */
p31_status p31_brep_box(p31_box *box, const p31_brep *brep, const p31_transform *transform, p31_error *error);

/** The volume and the centroid hold only if the mesh is closed. */
p31_mass p31_mesh_mass(const p31_mesh *mesh);

#endif
