/** @file A.6 and A.8.2: groups in the temporary database, sets in CAD, and what an entity is made of. */
#ifndef PLIB31_INTERFACE_STRUCTURE_H
#define PLIB31_INTERFACE_STRUCTURE_H

#include "../view.h"

P31_BEGIN_DECLS

/** Creates a group in the open one, and opens it. Errors: 208, too many groups; 210, too many open ones. */
P31_API p31_entity p31_create_grp(p31_view *view);

/** Closes the open group. Error 301 if that is the root. */
P31_API void p31_close_grp(p31_view *view);

/** Opens a group again, where it is. Errors: 210; 302 if it is open. */
P31_API void p31_reopen_grp(p31_view *view, p31_entity grpnam);

/** Moves an entity to the root group. Error 303 if it is there. */
P31_API void p31_remove_ent_grp(p31_view *view, p31_entity entnam);

/** Moves `n` entities into a new, closed group in the open one.
 *  Errors: 5 if `n` < 1; 208; 210; 304 if one of them is or holds the open group. */
P31_API p31_entity p31_gather_ent_grp(p31_view *view, int n, const p31_entity *entlst);

/** Moves an entity into a group. Errors: 304 if it is or holds the open group; 305 if it is or holds
 *  `grpnam`. */
P31_API void p31_add_ent_grp(p31_view *view, p31_entity grpnam, p31_entity entnam);

/** Creates a set in the open one and opens it, so that it takes what is sent to CAD. A name that is not UTF-8
 *  is read as Latin-1. Errors: 209, too long; 211, too many open sets; 306 for a name in use, as "VIEW" is by
 *  the root. */
P31_API void p31_open_set(p31_view *view, const char *setnam);

/** Closes the open set, for good. Error 307 if that is the root. */
P31_API void p31_close_set(p31_view *view);

/** The entity's type in the three letters of Table A.5, such as "lin"; "***" on failure. */
P31_API void p31_retrieve_type_ent(p31_view *view, p31_entity entnam, const char **type);

/** A group's own members, in the order in which they joined. Error 1002 if they are more than `dimlst`. */
P31_API void p31_retrieve_member_grp(p31_view *view, p31_entity grpnam, int dimlst, int *n,
                                     p31_entity *entlst);

/** A contour's members, in its order and sense. One that is still in the temporary database just as the
 *  contour has it keeps its name; each other is created there, with the contour's styles. Error 1002 if they
 *  are more than `dimlst`. */
P31_API void p31_retrieve_ent_ctr(p31_view *view, p31_entity ctrnam, int dimlst, int *n, p31_entity *entlst);

P31_END_DECLS

#endif
