/** @file A part as a population of api_abstract_schema, and back. docs/native-format.md has the mapping. */
#ifndef P31_NATIVE_POPULATION_H
#define P31_NATIVE_POPULATION_H

#include "plib31/model.h"
#include "shape/solid_words.h"
#include "view/part.h"

/** Makes a finished model, bound to `schema` (the built-in one), which the caller frees. It keeps nothing of
 *  the part, and is not checked. P31_E_INPUT for a part without items, since a representation cannot be
 *  empty. */
p31_status p31_part_to_model(p31_model **out, const p31_part *part, const p31_schema *schema,
                             p31_error *error);

/** Makes the part that a model describes, which the caller destroys. It keeps nothing of the model, which
 *  need not have been checked. P31_E_INPUT and P31_E_LIMIT name the instance that cannot be read. */
p31_status p31_part_from_model(p31_part **out, const p31_model *model, p31_error *error);

/* What the writer and the reader agree on. */

/** FILE_DESCRIPTION starts with this, the format's version, P31_POWER_MARK and the power. */
#define P31_FORMAT_MARK "plib31 view, format "
#define P31_POWER_MARK ", power "
enum { P31_FORMAT_VERSION = 1 };

/** After a string "NAME=VALUE" for each parameter, it ends with this and a word for each one's type. */
#define P31_TYPES_MARK "parameter types:"
#define P31_TYPE_WORDS \
    { "text", "real", "integer", "logical" }

/** The words of context_type that a unit's name follows. A scale comes before the name, as in "10*mm", so
 *  that a reader which knows no scales refuses the unit. */
#define P31_LENGTH_UNIT_KEY "length_unit="
#define P31_ANGLE_UNIT_KEY "angle_unit="

/** The name of the styled_item of a fill area that is `fill_only`. */
#define P31_FILL_ONLY_MARK "fill only"

/** The name of the representation that holds a part's `sent`. */
#define P31_SENT_MARK "as sent"

#endif
