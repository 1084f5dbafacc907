/** @file A.4: the temporary database, the error state, and what the interface tells about itself.
 *
 *  The inquiries work in the error state and never raise an error. They set `err` only for a NULL view. */
#ifndef PLIB31_INTERFACE_CONTROL_H
#define PLIB31_INTERFACE_CONTROL_H

#include "../view.h"

P31_BEGIN_DECLS

/** Removes every entity and group from the temporary database, open groups too. What was sent stays. */
P31_API void p31_clear_tdb(p31_view *view);

/** Sends `n` entities to the open set, each once, and their names become unknown. A group stands for its
 *  members at any depth; a hatching or a half space among them stays behind, in the group above. Errors: 2
 *  for a hatching or a half space in the list; 5 if `n` < 1; 202 for a group that is or holds an open one. */
P31_API void p31_fix_ent(p31_view *view, int n, const p31_entity *entlst);

/** The pending error: its number, the FORTRAN name of the function, and what the number means. Without one, 0
 *  and empty strings. p31_view_error also gives the cause. */
P31_API void p31_inq_error_state(p31_view *view, int *errnum, const char **errsrc, const char **errtxt,
                                 bool *err);

/** Leaves the error state. */
P31_API void p31_reset_error_state(p31_view *view);

/** The interface level: 3. */
P31_API void p31_inq_level(p31_view *view, int *level, bool *err);

/** Whether hidden lines can be removed: true. */
P31_API void p31_inq_hidden_line_capability(p31_view *view, bool *hlcapa, bool *err);

enum { P31_CONTOUR_TYPES = 6, P31_DIMENSIONS = 9 };

/** The types of entity that a contour keeps exactly: all P31_CONTOUR_TYPES, for which `typlst` must have
 *  room. */
P31_API void p31_inq_contour_ent(p31_view *view, int *n, const char **typlst, bool *err);

/** The P31_DIMENSIONS capacities: entities in the temporary database, points of a polyline, members of a
 *  contour, holes of a fill area, holes of a surface, groups, open groups, open sets, and characters of a
 *  string. */
P31_API void p31_inq_interface_dimension(p31_view *view, int *numlst, bool *err);

/** Whether hidden lines are removed from this view. They are at power 1, unless the view was made with that
 *  turned off. */
P31_API void p31_inq_hidden_line(p31_view *view, bool *hidmod, bool *err);

/** What p31_set_hidden_line_involvement set; true at first. */
P31_API void p31_inq_hidden_line_involvement(p31_view *view, bool *hli, bool *err);

/** The points with which a conic would be approximated: 1, the least allowed, as none is approximated. */
P31_API void p31_inq_interpolation_nodes(p31_view *view, int *nodeno, bool *err);

/** The view's power, from 0 to 3. */
P31_API void p31_inq_geometrical_power(p31_view *view, int *power, bool *err);

/** The view's units: its length unit is `vlsfac` times `vluni`, which is P31_UNIT_M or P31_UNIT_IN. */
P31_API void p31_inq_ovc_unit(p31_view *view, p31_length_unit *vluni, double *vlsfac, p31_angle_unit *vauni,
                              bool *err);

/** Says whether curves and fill areas that are created from now on take part in hidden-line removal. */
P31_API void p31_set_hidden_line_involvement(p31_view *view, bool hli);

P31_END_DECLS

#endif
