/** @file The elements of ISO/TS 10303-1130, and the set names that declare them: NAME=element(source,
 *  ...). */
#ifndef P31_SHAPE_ELEMENT_NAME_H
#define P31_SHAPE_ELEMENT_NAME_H

#include <stdbool.h>
#include <stddef.h>

/** What geometry can be. They are bits, in the order of rising dimension. */
enum { P31_FORM_POINT = 1, P31_FORM_LINE = 2, P31_FORM_CURVE = 4, P31_FORM_PLANE = 8 };

/** What an element says of its geometry. */
typedef enum p31_claim {
    P31_CLAIM_APEX,
    P31_CLAIM_CENTRE,
    P31_CLAIM_MEDIAN,
    P31_CLAIM_EXTENSION,
    P31_CLAIM_ALIGNMENT,
    P31_CLAIM_CONTACT,
    P31_CLAIM_INTERSECTION,
    P31_CLAIM_OFFSET,
    P31_CLAIM_OUTWARD_OFFSET, /**< Its distance is positive away from the material. */
    P31_CLAIM_PERPENDICULAR,
    P31_CLAIM_TANGENT
} p31_claim;

typedef struct p31_element_type {
    const char *name;
    p31_claim claim;
    unsigned forms;                   /**< Those that its geometry may have in 3D. */
    size_t least, most;               /**< Sources; `most` is 0 for any number. */
    const char *entity, *description; /**< As clause 5.1 maps it; the description may be NULL. */
} p31_element_type;

static inline bool p31_element_has_distance(const p31_element_type *type) {
    return type->claim == P31_CLAIM_OFFSET || type->claim == P31_CLAIM_OUTWARD_OFFSET;
}

/** A piece of a set's name, without the blanks around it. */
typedef struct p31_phrase {
    const char *text;
    size_t length;
} p31_phrase;

typedef struct p31_declaration {
    const p31_element_type *type; /**< If `misspelt`, the one that was probably meant. */
    p31_phrase name, word;
    p31_phrase arguments; /**< Its text is NULL when none are left. */
    bool misspelt;
    bool closed; /**< Whether the name ends with the closing parenthesis. */
} p31_declaration;

/** False for an ordinary name: any that does not start with NAME=word( for a word that is, or nearly is, an
 *  element. */
bool p31_declaration_read(p31_declaration *declaration, const char *set_name);

/** Takes the next argument, if there is one. A comma within parentheses separates nothing. */
bool p31_declaration_next(p31_declaration *declaration, p31_phrase *argument);

#endif
