/* The table of functions, entering one, and the ranges of its numbers. */
#include "api/core.h"
#include "base/text.h"

const p31_function_info p31_functions[P31_FUNCTION_COUNT] = {
#define FUNCTION(upper, lower, clause, level, least, greatest, ...) {#upper, clause, level, least, greatest},
#include "api/functions.def"
#undef FUNCTION
};

const p31_function_info *p31_function_at(size_t index) {
    return index < P31_FUNCTION_COUNT ? &p31_functions[index] : NULL;
}

const p31_function_info *p31_function_find(const char *name) {
    /* The standard prints these forms beside those of the table. */
    if (name && p31_equal_nocase(name, "SET_HATCHING_WIDTH_ERR"))
        return &p31_functions[P31_FN_SET_HATCHING_WIDTH];
    if (name && p31_equal_nocase(name, "PNT_RETRIEVE_COMPONENT"))
        return &p31_functions[P31_FN_DIR_RETRIEVE_COMPONENT];
    if (name && p31_equal_nocase(name, "HYPER_GEN"))
        return &p31_functions[P31_FN_HYP_GEN];
    for (size_t i = 0; name && i < P31_FUNCTION_COUNT; i++)
        if (p31_equal_nocase(p31_functions[i].name, name))
            return &p31_functions[i];
    return NULL;
}

bool p31_enter(p31_view *view, p31_function function) {
    if (!view || view->error.pending.number)
        return false;
    view->function = function;
    p31_arena_reset(&view->scratch);
    if (view->waste.suspected && !view->finished)
        p31_view_collect(view);
    view->waste.at_entry = p31_view_shape_bytes(view);
    if (view->on_entry)
        view->on_entry(view);
    if (view->finished)
        return p31_raise(view, 202, "the view has been finished");
    const p31_function_info *info = &p31_functions[function];
    const int power = view->part->power;
    if (power < info->least_power || power > info->greatest_power)
        return p31_raise(view, 204, "the view has power %d, and the function needs power %d%s", power,
                         info->least_power, info->greatest_power > info->least_power ? " or more" : "");
    return true;
}

bool p31_enter_storing(p31_view *view, p31_function function, p31_storage kfix) {
    if (!p31_enter(view, function))
        return false;
    return kfix == P31_TDB || kfix == P31_CAD ||
           p31_raise(view, 1001, "KFIX is %d, and must be 0 (TDB) or 1 (CAD)", (int)kfix);
}

bool p31_inquire(p31_view *view, p31_function function, bool *err) {
    P31_OUTPUT(err, view == NULL);
    if (view)
        view->function = function;
    return view != NULL;
}

const char *p31_size_remedy(double size) {
    if (!isfinite(size) || size <= P31_ZERO_VALUE || p31_size_in_range(size))
        return "";
    return size > 1
               ? "; MAX is 10000 of the view's units, which a larger length scale (--length-scale) widens"
               : "; EPS is 0.001 of the view's unit, which a smaller length scale (--length-scale) narrows";
}

static bool refuse_length(p31_view *view, const char *argument, double length, double size,
                          const char *allowed) {
    return p31_raise(view, 3, "%s is %s, and must be %s 0.001 to 10000 %s%s%s", argument, P31_SHOW(length),
                     allowed, p31_length_scale(view->part->units) == 1 ? "" : "times ",
                     p31_show_length_unit(view->part->units).text, p31_size_remedy(size));
}

bool p31_check_length(p31_view *view, const char *argument, double length) {
    return p31_size_in_range(length) || refuse_length(view, argument, length, length, "from");
}

static bool snap_to_zero(double *value) {
    if (fabs(*value) <= P31_ZERO_VALUE)
        *value = 0;
    return *value == 0;
}

bool p31_check_length_or_zero(p31_view *view, const char *argument, double *length) {
    return snap_to_zero(length) || p31_size_in_range(*length) ||
           refuse_length(view, argument, *length, *length, "0 or from");
}

bool p31_check_coordinate(p31_view *view, const char *argument, double *coordinate) {
    return snap_to_zero(coordinate) || p31_size_in_range(fabs(*coordinate)) ||
           refuse_length(view, argument, *coordinate, fabs(*coordinate), "0 or, without its sign, from");
}

bool p31_check_angle(p31_view *view, const char *argument, double angle, double low, double high,
                     double *radians) {
    const p31_angle_unit unit = view->part->units.angle;
    const double least = p31_angle_to_radians(P31_UNIT_DEG, low),
                 greatest = p31_angle_to_radians(P31_UNIT_DEG, high);
    const double value = p31_angle_to_radians(unit, angle);
    /* A program in radians may have its pi in single precision. */
    if (!(value >= least - P31_ZERO_VALUE && value <= greatest + P31_ZERO_VALUE))
        return p31_raise(view, 4, "%s is %s, and must be from %s to %s %s", argument, P31_SHOW(angle),
                         P31_SHOW(p31_view_angle(view, least)), P31_SHOW(p31_view_angle(view, greatest)),
                         p31_angle_unit_name(unit));
    *radians = p31_clamp(value, least, greatest);
    return true;
}

bool p31_check_count(p31_view *view, const char *argument, int count, int least, int most, int overflow) {
    if (count < least)
        return p31_raise(view, 5, "%s is %d, and must be at least %d", argument, count, least);
    return count <= most ||
           p31_raise(view, overflow, "%s is %d, and must be at most %d", argument, count, most);
}

bool p31_check_string(p31_view *view, const char *argument, const char **string) {
    if (!*string)
        return p31_raise(view, 6, "%s is NULL", argument);
    const char *valid = p31_as_utf8(&view->scratch, *string);
    if (!valid)
        return p31_raise_memory(view);
    *string = valid;
    size_t characters = 0;
    for (; *valid; valid++)
        characters += (*valid & 0xC0) != 0x80;
    return characters <= P31_MAX_STRING ||
           p31_raise(view, 209, "%s has more than %d characters", argument, P31_MAX_STRING);
}
