/** @file Reading the values of a description. Each function takes NULL for a key that is not there, tells a
 *  value of the wrong kind as a mistake, and then gives the same as for NULL. */
#ifndef P31_PUBLISH_FIELDS_H
#define P31_PUBLISH_FIELDS_H

#include "publish/mistakes.h"
#include "publish/tree.h"

/** A map's item of that key, or NULL. */
const p31_yaml_item *p31_yaml_field(const p31_yaml_item *map, const char *key);

/** The number of items of a map or a list. A key without a value has none. */
size_t p31_yaml_items(p31_mistakes *mistakes, const p31_yaml_item *field, p31_yaml_kind kind);

/** One of those. */
const p31_yaml_item *p31_yaml_at(const p31_yaml_item *field, size_t index);

/** Checks a map against the words of `keys`, of which the first `required` must be there. */
void p31_yaml_keys(p31_mistakes *mistakes, const p31_yaml_item *map, const char *what, const char *keys,
                   size_t required);

/** Text that is not empty, or NULL. */
const char *p31_yaml_text(p31_mistakes *mistakes, const p31_yaml_item *field);

/** A number above 0, or else 0. */
double p31_yaml_positive(p31_mistakes *mistakes, const p31_yaml_item *field);

bool p31_yaml_flag(p31_mistakes *mistakes, const p31_yaml_item *field, bool otherwise);

/** The value's position among the words of `choices`. */
int p31_yaml_choice(p31_mistakes *mistakes, const p31_yaml_item *field, const char *choices, int otherwise);

/** Reads `#rgb` or `#rrggbb`. False without a colour. */
bool p31_yaml_colour(p31_mistakes *mistakes, const p31_yaml_item *field, double colour[3]);

#endif
