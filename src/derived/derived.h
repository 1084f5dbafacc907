/** @file The derived shape elements that a part's sets declare, with their sources looked up. */
#ifndef P31_DERIVED_DERIVED_H
#define P31_DERIVED_DERIVED_H

#include "shape/element.h"
#include "view/part.h"

typedef struct p31_derivation {
    const p31_part *part;
    P31_ARRAY(p31_element) elements; /**< In the order of opening. */
    /* For each set; NULL if there is no element. */
    p31_content *contents;
    const p31_element **owners; /**< The element whose geometry the set holds, or NULL. */
    p31_dict names;             /**< From an element's name to its set. */
    p31_arena arena;
} p31_derivation;

/** Takes linear time. False if memory runs out; free the derivation in either case. */
bool p31_derivation_read(p31_derivation *derivation, const p31_part *part);

/** The same, but that the first faulty declaration is P31_E_INPUT. */
p31_status p31_derivation_read_sound(p31_derivation *derivation, const p31_part *part, p31_error *error);

void p31_derivation_free(p31_derivation *derivation);

/** The name by which a set is a source. */
const char *p31_derivation_name(const p31_derivation *derivation, uint32_t set);

#endif
