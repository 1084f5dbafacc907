/* Whether the units of a shape exist and mean what they say. */
#include "step/read/reading.h"

#include "base/error.h"
#include "base/text.h"

#include <stdio.h>

typedef struct known_unit {
    const char *shown, *names; /* Each name stands between spaces. */
    double size;               /* In metres or radians. */
    bool angle;
} known_unit;

static const known_unit known_units[] = {
    {"mm", " MM MILLIMETRE MILLIMETER MILLIMETRES MILLIMETERS ", 1e-3, false},
    {"cm", " CM CENTIMETRE CENTIMETER CENTIMETRES CENTIMETERS ", 1e-2, false},
    {"m", " M METRE METER METRES METERS ", 1, false},
    {"km", " KM KILOMETRE KILOMETER ", 1e3, false},
    {"um", " UM MICRON MICROMETRE MICROMETER ", 1e-6, false},
    {"nm", " NM NANOMETRE NANOMETER ", 1e-9, false},
    {"inch", " IN INCH INCHES ", 0.0254, false},
    {"foot", " FT FOOT FEET ", 0.3048, false},
    {"yard", " YD YARD YARDS ", 0.9144, false},
    {"mile", " MILE MILES ", 1609.344, false},
    {"mil", " MIL MILS THOU MILLIINCH ", 2.54e-5, false},
    {"microinch", " MICROINCH ", 2.54e-8, false},
    {"degree", " DEG DEGREE DEGREES ", P31_PI / 180, true},
    {"grad", " GRAD GON ", P31_PI / 200, true},
    {"radian", " RAD RADIAN RADIANS ", 1, true}};

/* Files round the size of a degree to as few as four digits. */
static bool is_about(double size, double known) {
    return fabs(size / known - 1) < (known == P31_PI / 180 ? 5e-4 : 1e-5);
}

static void judge_name(p31_file_reading *r, uint32_t unit, double size, bool angle) {
    const char *name = P31_TEXT(r, unit, CONVERSION_BASED_UNIT, name);
    char word[24];
    snprintf(word, sizeof word, " %s ", name);
    for (char *letter = word; *letter; letter++)
        *letter = p31_upper(*letter);
    const double shown = angle ? 1 : 1e3;
    for (const known_unit *known = known_units; known != known_units + P31_COUNT(known_units); known++)
        if (known->angle == angle && strlen(name) < sizeof word - 2 && strstr(known->names, word) &&
            !is_about(size, known->size))
            p31_reading_remark(r, P31_SEVERITY_ERROR, "unit.misdefined", unit,
                               "the unit %s is defined as %.9g %s, but it is %.9g", name, size * shown,
                               angle ? "radians" : "mm", known->size * shown);
}

/* Its size, or 0 after a finding. */
static double judge_unit(p31_file_reading *r, uint32_t unit, bool angle) {
    const double size = p31_read_unit_size(&r->source, unit);
    if (!p31_reading_settle(r))
        return 0;
    if (r->marks[unit] & P31_MARK_CHECKED)
        return size;
    r->marks[unit] |= P31_MARK_CHECKED;
    const char *base = p31_unit_base(&r->source, unit);
    if (strcmp(base, angle ? "RADIAN" : "METRE") != 0)
        p31_reading_remark(r, P31_SEVERITY_ERROR, "unit.misdefined", unit, "the %s unit is defined by the %s",
                           angle ? "angle" : "length", *base ? base : "name of no SI unit");
    else
        judge_name(r, unit, size, angle);
    return size;
}

/* Whether the list has a unit of length, or of angle. */
static bool judge_kind(p31_file_reading *r, p31_field units, bool angle) {
    double first = 0;
    bool found = false;
    for (uint32_t i = 0; i < p31_field_count(units) && p31_reading_step(r); i++) {
        const uint32_t unit = p31_field_target(p31_field_member(units, i));
        if (!(angle ? p31_unit_is_angle : p31_unit_is_length)(&r->source, unit))
            continue;
        const double size = judge_unit(r, unit, angle), shown = angle ? 1 : 1e3;
        if (first > 0 && size > 0)
            p31_reading_remark(r, is_about(size, first) ? P31_SEVERITY_NOTE : P31_SEVERITY_ERROR,
                               "unit.doubled", units.node, "the shape has two %s units, of %.9g and %.9g %s",
                               angle ? "angle" : "length", first * shown, size * shown,
                               angle ? "radians" : "mm");
        first = first > 0 ? first : size;
        found = true;
    }
    return found;
}

/* Whether it has a length unit. */
static bool judge_context(p31_file_reading *r, uint32_t context) {
    const p31_field units = P31_FIELD(&r->source, context, GLOBAL_UNIT_ASSIGNED_CONTEXT, units);
    const bool has_length = judge_kind(r, units, false), has_angle = judge_kind(r, units, true);
    if (!has_length)
        p31_reading_remark(r, P31_SEVERITY_ERROR, "unit.missing", context,
                           "the shape has no %s, so its size is unknown; millimetres are assumed",
                           p31_field_count(units) > 0 ? "length unit" : "units");
    else if (!has_angle)
        p31_reading_remark(
            r,
            p31_model_find_symbol(r->source.model, "CONICAL_SURFACE", strlen("CONICAL_SURFACE"))
                ? P31_SEVERITY_WARNING
                : P31_SEVERITY_NOTE,
            "unit.no_angle", context, "the shape has no angle unit; radians are assumed");
    return has_length;
}

static void note_facts(p31_file_reading *r) {
    p31_scene_facts *facts = &r->delivery->facts;
    const p31_file_units *units = &r->source.units;
    facts->uncertainty = fmax(facts->uncertainty, units->gap * units->scale);
    if (facts->millimetres != 0)
        return;
    facts->millimetres = units->scale;
    for (const known_unit *known = known_units; known != known_units + P31_COUNT(known_units); known++)
        if (!known->angle && is_about(units->metres, known->size))
            facts->length_unit = known->shown;
    char text[40];
    snprintf(text, sizeof text, "%.9g mm", units->scale);
    if (!facts->length_unit)
        facts->length_unit = p31_reading_name(r, text);
}

void p31_reading_use_units(p31_file_reading *r, uint32_t representation, bool judge) {
    p31_source *source = &r->source;
    const uint32_t context = P31_TARGET(r, representation, REPRESENTATION, context_of_items);
    const uint32_t judged = context == P31_NO_INDEX ? representation : context;
    const bool first = judge && judged != P31_NO_INDEX && !(r->marks[judged] & P31_MARK_CHECKED);
    if (first)
        r->marks[judged] |= P31_MARK_CHECKED;
    const bool has_length = first && judge_context(r, judged);
    source->units = p31_read_units(source, representation);
    /* What is wrong with a unit has been said, and an uncertainty that cannot be read is none. */
    if (p31_source_recover(source) != P31_SOURCE_SOUND)
        source->units.gap = 0;
    source->units.scale = source->units.metres / 1e-3;
    p31_source_release(source);
    if (has_length)
        note_facts(r);
}
