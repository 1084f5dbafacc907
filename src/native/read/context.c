#include "native/read/context.h"

#include "base/number.h"
#include "base/text.h"
#include "native/population.h"

enum { UNITS_OF_A_KIND = 3 };

uint32_t p31_view_context(const p31_source *source) {
    uint32_t view = p31_source_next(source, P31_IS_SHAPE_REPRESENTATION, 0);
    uint32_t context = p31_field_target(P31_FIELD(source, view, REPRESENTATION, context_of_items));
    return context != P31_NO_INDEX ? context : p31_source_next(source, P31_IS_REPRESENTATION_CONTEXT, 0);
}

int p31_context_dimension(const p31_source *source, uint32_t context) {
    p31_value value =
        P31_FIELD(source, context, GEOMETRIC_REPRESENTATION_CONTEXT, coordinate_space_dimension).value;
    int64_t dimension = p31_value_is(value, P31_VALUE_INTEGER) ? p31_value_integer(value) : 0;
    return dimension == 2 || dimension == 3 ? (int)dimension : 0;
}

/* Takes the "10*" of "10*mm", if it is there. */
static double read_scale(p31_source *source, uint32_t context, const char **word) {
    const size_t length = strcspn(*word, " ,;*");
    double scale = 1;
    if ((*word)[length] != '*')
        return scale;
    if (!p31_real_parse(&scale, *word, length) || !p31_scale_in_range(scale))
        p31_source_fail(source, P31_SOURCE_UNSUPPORTED, context,
                        "in context_type, the scale of the length unit must be " P31_SCALE_RANGE);
    *word += length + 1;
    return p31_scale_in_range(scale) ? scale : 1;
}

/* Which of `names` follows `key` in the text; `absent` if the key is not there. `scale` is NULL for a unit
 * that has none. */
static int find_unit(p31_source *source, uint32_t context, const char *text, const char *key,
                     const char *const names[UNITS_OF_A_KIND], int absent, double *scale) {
    const char *word = strstr(text, key);
    if (!word)
        return absent;
    word += strlen(key);
    if (scale)
        *scale = read_scale(source, context, &word);
    size_t length = strcspn(word, " ,;");
    for (int i = 0; i < UNITS_OF_A_KIND; i++)
        if (strlen(names[i]) == length && p31_equal_nocase_n(word, names[i], length))
            return i;
    p31_source_fail(source, P31_SOURCE_UNSUPPORTED, context,
                    "in context_type, %s must be followed by %s, %s or %s", key, names[0], names[1],
                    names[2]);
    return absent;
}

bool p31_read_view_units(p31_source *source, uint32_t context, p31_units *units) {
    p31_value type = P31_FIELD(source, context, REPRESENTATION_CONTEXT, context_type).value;
    const char *text = p31_value_is(type, P31_VALUE_STRING) ? p31_value_string(type)->text : "";
    const char *lengths[UNITS_OF_A_KIND], *angles[UNITS_OF_A_KIND];
    for (int i = 0; i < UNITS_OF_A_KIND; i++) {
        lengths[i] = p31_length_unit_name((p31_length_unit)i);
        angles[i] = p31_angle_unit_name((p31_angle_unit)i);
    }
    units->length = (p31_length_unit)find_unit(source, context, text, P31_LENGTH_UNIT_KEY, lengths,
                                               (int)units->length, &units->scale);
    units->angle =
        (p31_angle_unit)find_unit(source, context, text, P31_ANGLE_UNIT_KEY, angles, (int)units->angle, NULL);
    return p31_source_ok(source);
}
