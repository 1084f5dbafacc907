#include "step/write/measure.h"

#include "base/error.h"
#include "model/store.h"

#include <string.h>

enum { FACTORS_MAX = 4 };

typedef enum quantity { OTHER, LENGTH, MASS, ANGLE } quantity;

/* A unit of the SI or, with a `name`, a multiple of one. */
typedef struct named_unit {
    const char *symbol;
    quantity of;
    const char *prefix, *si, *name;
    double size;
} named_unit;

static const named_unit UNITS[] = {
    {"mm", LENGTH, "MILLI", .si = "METRE"},
    {"cm", LENGTH, "CENTI", .si = "METRE"},
    {"dm", LENGTH, "DECI", .si = "METRE"},
    {"m", LENGTH, .si = "METRE"},
    {"km", LENGTH, "KILO", .si = "METRE"},
    {"µm", LENGTH, "MICRO", .si = "METRE"},
    {"um", LENGTH, "MICRO", .si = "METRE"},
    {"in", LENGTH, "MILLI", "METRE", "INCH", 25.4},
    {"inch", LENGTH, "MILLI", "METRE", "INCH", 25.4},
    {"ft", LENGTH, "MILLI", "METRE", "FOOT", 304.8},
    {"thou", LENGTH, "MILLI", "METRE", "THOU", 0.0254},
    {"rad", ANGLE, .si = "RADIAN"},
    {"deg", ANGLE, NULL, "RADIAN", "DEGREE", P31_PI / 180},
    {"°", ANGLE, NULL, "RADIAN", "DEGREE", P31_PI / 180},
    {"gon", ANGLE, NULL, "RADIAN", "GON", P31_PI / 200},
    {"kg", MASS, "KILO", .si = "GRAM"},
    {"g", MASS, .si = "GRAM"},
    {"mg", MASS, "MILLI", .si = "GRAM"},
    {"t", MASS, "KILO", "GRAM", "TONNE", 1000},
    {"lb", MASS, "KILO", "GRAM", "POUND", 0.45359237},
    {"oz", MASS, NULL, "GRAM", "OUNCE", 28.349523125},
    {"s", .si = "SECOND"},
    {"N", .si = "NEWTON"},
    {"kN", .prefix = "KILO", .si = "NEWTON"},
    {"Pa", .si = "PASCAL"},
    {"kPa", .prefix = "KILO", .si = "PASCAL"},
    {"MPa", .prefix = "MEGA", .si = "PASCAL"},
    {"GPa", .prefix = "GIGA", .si = "PASCAL"},
    {"W", .si = "WATT"},
    {"kW", .prefix = "KILO", .si = "WATT"},
    {"V", .si = "VOLT"},
    {"A", .si = "AMPERE"},
    {"mA", .prefix = "MILLI", .si = "AMPERE"},
    {"Hz", .si = "HERTZ"},
    {"K", .si = "KELVIN"},
    {"°C", .si = "DEGREE_CELSIUS"},
};

static const struct {
    const char *unit, *measure, *with_unit;
} QUANTITIES[] = {[OTHER] = {.measure = "NUMERIC_MEASURE"},
                  [LENGTH] = {"LENGTH_UNIT", "LENGTH_MEASURE", "LENGTH_MEASURE_WITH_UNIT"},
                  [MASS] = {"MASS_UNIT", "MASS_MEASURE", "MASS_MEASURE_WITH_UNIT"},
                  [ANGLE] = {"PLANE_ANGLE_UNIT", "PLANE_ANGLE_MEASURE", "PLANE_ANGLE_MEASURE_WITH_UNIT"}};

typedef struct factor {
    const named_unit *unit;
    int power;
} factor;

static bool take(const char **text, const char *word) {
    const bool found = strncmp(*text, word, strlen(word)) == 0;
    *text += found ? strlen(word) : 0;
    return found;
}

/* The longest symbol that the text starts with. */
static const named_unit *take_unit(const char **text) {
    const named_unit *best = NULL;
    for (const named_unit *unit = UNITS; unit != UNITS + P31_COUNT(UNITS); unit++)
        if (strncmp(*text, unit->symbol, strlen(unit->symbol)) == 0 &&
            (!best || strlen(unit->symbol) > strlen(best->symbol)))
            best = unit;
    *text += best ? strlen(best->symbol) : 0;
    return best;
}

static int take_power(const char **text) {
    take(text, "^");
    return take(text, "2") || take(text, "²")   ? 2
           : take(text, "3") || take(text, "³") ? 3
           : take(text, "4") || take(text, "⁴") ? 4
                                                : 1;
}

/* 0 if the text is no product of known units. Only the newton metre is known without a sign between, since
 * "ms" is no metre second. */
static size_t parse(factor factors[FACTORS_MAX], const char *text) {
    text = strcmp(text, "Nm") == 0 ? "N m" : text;
    int sign = take(&text, "1/") ? -1 : 1;
    for (size_t count = 0; count < FACTORS_MAX;) {
        const named_unit *unit = take_unit(&text);
        if (!unit)
            return 0;
        factors[count++] = (factor){unit, sign * take_power(&text)};
        if (*text == '\0')
            return count;
        if (take(&text, "/"))
            sign = -1;
        else if (!take(&text, "·") && !take(&text, " ") && !take(&text, "*"))
            return 0;
    }
    return 0;
}

static p31_value write_named(p31_step_writer *writer, const named_unit *unit) {
    p31_model *model = writer->model;
    const char *kind = QUANTITIES[unit->of].unit;
    const p31_value si =
        kind ? p31_build(model, "(%n()NAMED_UNIT(*)SI_UNIT(%e,%e))", kind, unit->prefix, unit->si)
             : p31_build(model, "SI_UNIT(*,%e,%e)", unit->prefix, unit->si);
    if (!unit->name)
        return si;
    const p31_value size = p31_build(model, "%n(%n(%f),%v)", QUANTITIES[unit->of].with_unit,
                                     QUANTITIES[unit->of].measure, unit->size, si);
    /* The third edition of AP214 derives the dimensions of such a unit. */
    const p31_value dimensions = writer->protocol == P31_PROTOCOL_AP242
                                     ? p31_build(model, "DIMENSIONAL_EXPONENTS(%f,%f,0.,0.,0.,0.,0.)",
                                                 (double)(unit->of == LENGTH), (double)(unit->of == MASS))
                                     : P31_DERIVED;
    return p31_build(model, "(CONVERSION_BASED_UNIT(%s,%v)%n()NAMED_UNIT(%v))", unit->name, size, kind,
                     dimensions);
}

static p31_value write_unit(p31_step_writer *writer, const factor *factors, size_t count,
                            const char *symbol) {
    p31_model *model = writer->model;
    if (count == 0)
        return p31_build(model, "CONTEXT_DEPENDENT_UNIT(%v,%s)",
                         p31_build(model, "DIMENSIONAL_EXPONENTS(0.,0.,0.,0.,0.,0.,0.)"), symbol);
    if (count == 1 && factors->power == 1)
        return write_named(writer, factors->unit);
    p31_value elements[FACTORS_MAX];
    for (size_t i = 0; i < count; i++)
        elements[i] = p31_build(model, "DERIVED_UNIT_ELEMENT(%v,%f)", write_named(writer, factors[i].unit),
                                (double)factors[i].power);
    return p31_build(model, "DERIVED_UNIT(%V)", elements, count);
}

static const char *measure_type(const factor *factors, size_t count) {
    if (count == 0)
        return "CONTEXT_DEPENDENT_MEASURE";
    if (count == 1 && factors->unit->of == LENGTH && (factors->power == 2 || factors->power == 3))
        return factors->power == 2 ? "AREA_MEASURE" : "VOLUME_MEASURE";
    return QUANTITIES[count == 1 && factors->power == 1 ? factors->unit->of : OTHER].measure;
}

p31_value p31_step_measure(p31_step_writer *writer, const char *name, double value, const char *unit) {
    factor factors[FACTORS_MAX];
    const size_t count = parse(factors, unit);
    bool added;
    p31_dict_entry *known = p31_dict_insert(&writer->units, unit, strlen(unit), &added);
    if (!known) {
        p31_build_fail_memory(writer->model);
        return P31_UNSET;
    }
    if (added)
        known->value = write_unit(writer, factors, count, unit).bits;
    return p31_build(writer->model, "MEASURE_REPRESENTATION_ITEM(%s,%n(%f),%v)", name,
                     measure_type(factors, count), value, (p31_value){known->value});
}
