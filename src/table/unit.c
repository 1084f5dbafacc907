#include "table/unit.h"

#include "base/error.h"
#include "base/number.h"
#include "base/text.h"
#include "base/utf8.h"
#include "geom/vec.h"
#include "shape/units.h"
#include "table/grid.h"

#include <string.h>

enum { LONGEST_SPELLING = 24, FIRST_WIDE = 0xFF01, LAST_WIDE = 0xFF5E };

#define RADIAN (360 / P31_TWO_PI)

/* Spellings stand between bars. `grad` is absent: it is the gon in English and the degree in German. */
static const struct {
    p31_unit unit;
    const char *unmistakable, *others;
} UNITS[] = {
    {{"mm", P31_DIMENSION_LENGTH, 1}, "mm|millimetre|millimetres|millimeter|millimeters|мм|毫米|㎜", ""},
    {{"cm", P31_DIMENSION_LENGTH, 10}, "cm|centimetre|centimetres|centimeter|centimeters|см", ""},
    {{"dm", P31_DIMENSION_LENGTH, 100}, "", "dm"},
    {{"m", P31_DIMENSION_LENGTH, 1000}, "metres|meters", "m|metre|meter|м"},
    {{"µm", P31_DIMENSION_LENGTH, 0.001}, "\u00B5m|\u03BCm|micron|microns|мкм", "um"},
    {{"in", P31_DIMENSION_LENGTH, 25.4}, "inch|inches|zoll|\"|″|”", "in|''"},
    {{"ft", P31_DIMENSION_LENGTH, 304.8}, "ft", "foot|feet"},
    {{"thou", P31_DIMENSION_LENGTH, 0.0254}, "thou", ""},
    {{"deg", P31_DIMENSION_ANGLE, 1}, "deg|degree|degrees|°|º", "град"},
    {{"rad", P31_DIMENSION_ANGLE, RADIAN}, "radian|radians", "rad|рад"},
    {{"gon", P31_DIMENSION_ANGLE, 0.9}, "gon", "gradian|gradians"},
};

static const char *const OTHER_UNITS[] = {
    "kg",  "g",     "t",     "lb",  "lbs", "oz",  "kg/m", "N",     "kN",  "lbf", "Nm",  "N·m", "Pa",  "kPa",
    "MPa", "N/mm²", "N/mm2", "bar", "psi", "mm²", "mm2",  "cm²",   "cm2", "mm³", "mm3", "cm³", "cm3", "°C",
    "°F",  "V",     "A",     "W",   "kW",  "Hz",  "rpm",  "1/min", "%",   "pcs", "кг",  "шт"};

static const char *const BRACKETS[] = {"()", "[]", "（）", "［］", "【】"};

bool p31_opens_bracket(const char *text) {
    for (size_t i = 0; i < P31_COUNT(BRACKETS); i++)
        if (strncmp(text, BRACKETS[i], strlen(BRACKETS[i]) / 2) == 0)
            return true;
    return false;
}

/* Letter case counts in a symbol of one letter: M is a thread. */
static bool spells(const char *spelling, size_t size, const char *text, size_t length) {
    return size == length && (size == 1 ? *spelling == *text : p31_equal_nocase_n(spelling, text, size));
}

static bool is_among(const char *spellings, const char *text, size_t length) {
    for (size_t size; *spellings; spellings += size + (spellings[size] == '|')) {
        size = strcspn(spellings, "|");
        if (spells(spellings, size, text, length))
            return true;
    }
    return false;
}

p31_unit p31_unit_find_unmistakable(const char *text, size_t length) {
    for (size_t i = 0; i < P31_COUNT(UNITS); i++)
        if (is_among(UNITS[i].unmistakable, text, length))
            return UNITS[i].unit;
    return (p31_unit){0};
}

p31_unit p31_unit_find(const char *text, size_t length) {
    length = p31_trim_blanks(&text, length);
    for (size_t i = 0; i < P31_COUNT(BRACKETS); i++) {
        const size_t size = strlen(BRACKETS[i]) / 2;
        if (length > 2 * size && memcmp(text, BRACKETS[i], size) == 0 &&
            memcmp(text + length - size, BRACKETS[i] + size, size) == 0) {
            text += size;
            length = p31_trim_blanks(&text, length - 2 * size);
        }
    }
    if (length > 3 && p31_equal_nocase_n(text, "in ", 3)) {
        text += 3;
        length -= 3;
    }
    length -= length > 1 && text[length - 1] == '.';
    if (length == 0 || length > LONGEST_SPELLING)
        return (p31_unit){0};
    for (size_t i = 0; i < P31_COUNT(UNITS); i++)
        if (is_among(UNITS[i].unmistakable, text, length) || is_among(UNITS[i].others, text, length))
            return UNITS[i].unit;
    for (size_t i = 0; i < P31_COUNT(OTHER_UNITS); i++)
        if (spells(OTHER_UNITS[i], strlen(OTHER_UNITS[i]), text, length))
            return (p31_unit){OTHER_UNITS[i], P31_DIMENSION_OTHER, 1};
    return (p31_unit){0};
}

p31_unit p31_unit_of_view(const p31_view_options *view, p31_dimension dimension) {
    if (dimension == P31_DIMENSION_ANGLE)
        return (p31_unit){p31_angle_unit_name(view->angle_unit), dimension,
                          360 / p31_full_turn(view->angle_unit)};
    const p31_units units = {view->length_unit, view->angle_unit, view->length_scale};
    return (p31_unit){p31_length_unit_name(units.length), dimension, p31_millimetres_per(units)};
}

double p31_unit_convert(double value, p31_unit from, p31_unit to) {
    if (from.size == to.size)
        return value;
    if (to.dimension == P31_DIMENSION_ANGLE && to.size == RADIAN)
        return p31_angle_to_radians(P31_UNIT_DEG, value * from.size);
    double converted = value * from.size / to.size;
    char text[P31_REAL_MAX];
    if (isfinite(converted))
        p31_real_parse(&converted, text, p31_real_rounded(text, converted, P31_SHOWN_DIGITS));
    return converted;
}

static bool is_amount(const char *text) {
    double ignored;
    return p31_possible_marks(text) != P31_MARK_NONE || p31_fraction_read(&ignored, text);
}

/* East Asian keyboards type ASCII's characters in a wide form. Returns the new length. */
static size_t narrow(char *out, const char *text, size_t size) {
    size_t length = 0;
    for (size_t i = 0; i < size;) {
        uint32_t code = 0;
        const size_t taken = text[i] == '\xEF' ? p31_utf8_decode(text + i, size - i, &code) : 0;
        const bool is_wide = taken > 0 && code >= FIRST_WIDE && code <= LAST_WIDE;
        out[length++] = (char)(is_wide ? (int)code - FIRST_WIDE + '!' : text[i]);
        i += is_wide ? taken : 1;
    }
    out[length] = '\0';
    return length;
}

p31_quantity p31_quantity_split(const char *cell) {
    p31_quantity quantity = {0};
    char text[sizeof quantity.amount];
    if (strlen(cell) >= sizeof text)
        return quantity;
    const size_t length = narrow(text, cell, strlen(cell));
    for (size_t cut = 1; cut < length && !p31_is_letter(*text); cut++) {
        if (p31_is_digit(text[cut]) || text[cut] == '.' || text[cut] == ',')
            continue;
        const p31_unit unit = p31_unit_find(text + cut, length - cut);
        if (!unit.symbol)
            continue;
        const char *start = text;
        const size_t size = p31_trim_blanks(&start, cut);
        memcpy(quantity.amount, start, size);
        quantity.amount[size] = '\0';
        if (is_amount(quantity.amount)) {
            quantity.unit = unit;
            return quantity;
        }
    }
    memcpy(quantity.amount, text, length + 1);
    return quantity;
}

bool p31_is_quantity(const char *text) {
    return is_amount(p31_quantity_split(text).amount);
}

bool p31_quantity_read(double *value, const char *text, const p31_view_options *view) {
    const p31_quantity quantity = p31_quantity_split(text);
    if (quantity.unit.symbol && quantity.unit.dimension == P31_DIMENSION_OTHER)
        return false;
    if (!p31_real_parse(value, quantity.amount, strlen(quantity.amount)) &&
        !p31_fraction_read(value, quantity.amount))
        return false;
    if (quantity.unit.symbol)
        *value = p31_unit_convert(*value, quantity.unit, p31_unit_of_view(view, quantity.unit.dimension));
    return true;
}

bool p31_is_placeholder(const char *text) {
    return is_among(
        "-|--|---|\u2010|\u2011|\u2012|\u2013|\u2014|\u2015|\u2212|n/a|n.a.|n.a|na|k.a.|null|none", text,
        strlen(text));
}
