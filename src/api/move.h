/** @file Moving and copying an entity, or a group with all that is in it. Either all of it happens, or
 *  none. */
#ifndef P31_API_MOVE_H
#define P31_API_MOVE_H

#include "api/core.h"

/* `name` is that of an entity in the temporary database. A NULL transform moves nothing. */
void p31_move_entity(p31_view *view, p31_entity name, const p31_transform *transform);
p31_entity p31_copy_entity(p31_view *view, p31_entity name, const p31_transform *transform, p31_storage kfix);

#endif
