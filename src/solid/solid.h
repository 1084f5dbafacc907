/** @file The solids and planar surfaces of a part, each evaluated once, by the solid module.
 *
 *  The module is loaded on first need; without it a call fails with P31_E_UNAVAILABLE. An empty, unbounded or
 *  invalid solid is P31_E_INPUT, with error 101 or 130 and the operation in the message. Lengths are in the
 *  part's unit. What a call gives lives as long as the p31_solids, which one thread uses at a time. */
#ifndef P31_SOLID_SOLID_H
#define P31_SOLID_SOLID_H

#include "brep/brep.h"
#include "plib31/base.h"

struct p31_part;

typedef struct p31_solids p31_solids;

/** Evaluates the solids of `part`, which must outlive the result. A part without any needs no module. */
p31_status p31_solids_create(p31_solids **solids, const struct p31_part *part, p31_error *error);

/** NULL is allowed. */
void p31_solids_free(p31_solids *solids);

/** The number of bodies: one for each solid or planar surface that was sent, in that order. The surface of a
 *  derived element is none. */
size_t p31_solids_count(const p31_solids *solids);

/** The body's index among the part's items. */
size_t p31_solids_item(const p31_solids *solids, size_t body);

p31_status p31_solids_brep(const p31_brep **brep, p31_solids *solids, size_t body, p31_error *error);

p31_status p31_solids_mass(p31_mass *mass, p31_solids *solids, size_t body, p31_error *error);

/** The sum over all solids, without planar surfaces. Solids that overlap each count in full. */
p31_status p31_solids_total_mass(p31_mass *mass, p31_solids *solids, p31_error *error);

/** The least box about all bodies; empty if there are none. */
p31_status p31_solids_box(p31_box *box, p31_solids *solids, p31_error *error);

/** Triangles within `tolerance` of the body; 0 chooses a thousandth of the diagonal of p31_solids_box.
 *  A tolerance below a millionth of that diagonal is P31_E_LIMIT. */
p31_status p31_solids_mesh(const p31_mesh **mesh, p31_solids *solids, size_t body, double tolerance,
                           p31_error *error);

/** What is seen of all bodies from far along the z axis of `eye`, in the x and y of that frame.
 *  Lines, circles and ellipses are exact; polylines are within `tolerance`, for which 0 chooses by size. */
p31_status p31_solids_project(const p31_projection **projection, p31_solids *solids, const p31_frame *eye,
                              double tolerance, p31_error *error);

#endif
