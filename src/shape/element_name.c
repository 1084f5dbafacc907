#include "shape/element_name.h"

#include "base/error.h"
#include "base/spelling.h"
#include "base/text.h"

#include <string.h>

enum {
    POINT = P31_FORM_POINT,
    LINE = P31_FORM_LINE,
    CURVE = P31_FORM_LINE | P31_FORM_CURVE,
    PLANE = P31_FORM_PLANE,
    ANY = POINT | CURVE | PLANE
};

static const p31_element_type types[] = {
    {"apex", P31_CLAIM_APEX, POINT, 1, 0, "APEX", NULL},
    {"centre_axis", P31_CLAIM_CENTRE, LINE, 1, 0, "CENTRE_OF_SYMMETRY", "axis"},
    {"centre_of_symmetry", P31_CLAIM_CENTRE, ANY, 1, 0, "CENTRE_OF_SYMMETRY", NULL},
    {"centre_plane", P31_CLAIM_CENTRE, PLANE, 1, 0, "CENTRE_OF_SYMMETRY", "plane"},
    {"centre_point", P31_CLAIM_CENTRE, POINT, 1, 0, "CENTRE_OF_SYMMETRY", "point"},
    {"extension", P31_CLAIM_EXTENSION, CURVE | PLANE, 1, 1, "EXTENSION", NULL},
    {"geometric_alignment", P31_CLAIM_ALIGNMENT, LINE | PLANE, 2, 0, "GEOMETRIC_ALIGNMENT", NULL},
    {"geometric_contact", P31_CLAIM_CONTACT, ANY, 2, 2, "GEOMETRIC_CONTACT", NULL},
    {"geometric_intersection", P31_CLAIM_INTERSECTION, ANY, 2, 0, "GEOMETRIC_INTERSECTION", NULL},
    {"median_curve", P31_CLAIM_MEDIAN, CURVE, 1, 0, "CENTRE_OF_SYMMETRY", "median curve"},
    {"median_surface", P31_CLAIM_MEDIAN, PLANE, 1, 0, "CENTRE_OF_SYMMETRY", "median surface"},
    {"offset_shape_element", P31_CLAIM_OUTWARD_OFFSET, ANY, 1, 0, "PARALLEL_OFFSET", NULL},
    {"parallel_offset", P31_CLAIM_OFFSET, ANY, 1, 1, "PARALLEL_OFFSET", NULL},
    {"perpendicular_to", P31_CLAIM_PERPENDICULAR, CURVE | PLANE, 1, 1, "PERPENDICULAR_TO", NULL},
    {"tangent", P31_CLAIM_TANGENT, CURVE | PLANE, 1, 1, "TANGENT", NULL},
    {"tangent_plane", P31_CLAIM_TANGENT, PLANE, 1, 1, "TANGENT", "plane"},
};

enum { LETTERS_MAX = 24, LONG_WORD = 8 };

typedef struct letters {
    char at[LETTERS_MAX];
    size_t count;
} letters;

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static p31_phrase trimmed(const char *from, const char *to) {
    while (from < to && is_blank(*from))
        from++;
    while (from < to && is_blank(to[-1]))
        to--;
    return (p31_phrase){from, (size_t)(to - from)};
}

/* In lower case, without blanks and underscores. False if it is too long for an element. */
static bool spell(letters *word, p31_phrase phrase) {
    word->count = 0;
    for (size_t i = 0; i < phrase.length; i++) {
        if (is_blank(phrase.text[i]) || phrase.text[i] == '_')
            continue;
        if (word->count == LETTERS_MAX)
            return false;
        word->at[word->count++] = p31_lower(phrase.text[i]);
    }
    return word->count > 0;
}

/* The element nearest to the word among those with its first letter; only an equal one if `exactly`. */
static const p31_element_type *find_type(const letters *word, bool exactly) {
    const p31_element_type *found = NULL;
    size_t fewest = LETTERS_MAX;
    for (const p31_element_type *type = types; type != types + P31_COUNT(types); type++) {
        letters own;
        if (type->name[0] != word->at[0] || !spell(&own, (p31_phrase){type->name, strlen(type->name)}))
            continue;
        if (own.count == word->count && memcmp(own.at, word->at, own.count) == 0)
            return type;
        size_t slips = exactly ? LETTERS_MAX : p31_slips_between(word->at, word->count, own.at, own.count);
        if (slips < fewest && slips <= (own.count >= LONG_WORD ? 2U : 1U)) {
            fewest = slips;
            found = type;
        }
    }
    return found;
}

bool p31_declaration_read(p31_declaration *declaration, const char *set_name) {
    const char *equals = strchr(set_name, '=');
    const char *open = equals ? strchr(equals, '(') : NULL;
    letters word;
    if (!open || !spell(&word, trimmed(equals + 1, open)))
        return false;
    const p31_element_type *exact = find_type(&word, true);
    p31_phrase rest = trimmed(open, open + strlen(open));
    bool closed = rest.text[rest.length - 1] == ')';
    *declaration = (p31_declaration){.type = exact ? exact : find_type(&word, false),
                                     .name = trimmed(set_name, equals),
                                     .word = trimmed(equals + 1, open),
                                     .arguments = trimmed(open + 1, open + rest.length - closed),
                                     .misspelt = !exact,
                                     .closed = closed};
    if (declaration->arguments.length == 0)
        declaration->arguments.text = NULL;
    return declaration->type != NULL;
}

bool p31_declaration_next(p31_declaration *declaration, p31_phrase *argument) {
    const char *from = declaration->arguments.text;
    if (!from)
        return false;
    const char *end = from + declaration->arguments.length, *to = from;
    for (size_t depth = 0; to < end && (*to != ',' || depth > 0); to++)
        depth = *to == '(' ? depth + 1 : depth - (*to == ')' && depth > 0);
    *argument = trimmed(from, to);
    declaration->arguments = to < end ? (p31_phrase){to + 1, (size_t)(end - to - 1)} : (p31_phrase){NULL, 0};
    return true;
}
