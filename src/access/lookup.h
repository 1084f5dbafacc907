/* From the names that a caller gives to what they mean. A name that means nothing is P31_E_USAGE, with the
 * nearest that does. */
#ifndef P31_ACCESS_LOOKUP_H
#define P31_ACCESS_LOOKUP_H

#include "model/model.h"

/** Room for a name or a value in a message. */
enum { P31_SHOWN_MAX = 200 };

/** Says that the schema has no entity of this name, nor a type if `or_type`. */
void p31_explain_unknown_name(const p31_schema *schema, const char *name, size_t length, bool or_type,
                              p31_error *error);

/** `name` is "attribute" or "entity.attribute". The message names no instance. */
p31_status p31_look_up_attribute(const p31_type_attribute **out, const p31_schema *schema,
                                 const p31_instance_type *type, const char *name, p31_error *error);

/** Whether another attribute of the type has the same name. */
bool p31_attribute_shares_name(const p31_instance_type *type, const p31_type_attribute *attribute);

/** Puts "#12 (circle): " before the message if `status` is a failure, and returns `status`. */
p31_status p31_blame_instance(p31_status status, const p31_model *model, uint32_t index, p31_error *error);

#endif
