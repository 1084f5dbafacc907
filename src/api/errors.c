/* The error state (5.7, 5.8). */
#include "api/errors.h"

#include "api/core.h"
#include "base/error.h"
#include "base/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { RESET_ERRORS_KEPT = 100 };

static const struct {
    int number;
    const char *text;
} meanings[] = {
    {1, "undefined entity"},
    {2, "wrong type of entity"},
    {3, "length out of range"},
    {4, "angle out of range"},
    {5, "integer out of range"},
    {6, "string not allowed"},
    {7, "real out of range"},
    {101, "degenerate entity"},
    {102, "direction too short or too long"},
    {103, "points too close or too far apart"},
    {104, "contours closer than EPS"},
    {105, "degenerate direction"},
    {106, "degenerate axis2_placement"},
    {107, "degenerate axis1_placement"},
    {108, "degenerate basic curve"},
    {109, "degenerate solid"},
    {110, "point beyond the ends of a curve"},
    {111, "line too short or too long"},
    {112, "arc shorter than EPS"},
    {113, "contour crosses itself"},
    {114, "solid overlaps itself"},
    {115, "identical entities"},
    {116, "points in a row"},
    {117, "parallel directions"},
    {118, "parallel or concentric curves"},
    {119, "entities not in one plane"},
    {120, "length too great"},
    {121, "radius too large or too small"},
    {122, "curves do not meet"},
    {123, "contours cross"},
    {124, "axis crosses the surface"},
    {125, "contours overlap"},
    {126, "axis not in the plane of the surface"},
    {127, "construction has no solution"},
    {128, "conic arc cannot be computed stably"},
    {129, "contour does not close"},
    {130, "Boolean operation failed"},
    {201, "temporary database is full"},
    {202, "cannot send to CAD"},
    {203, "function not at this interface level"},
    {204, "function not at this geometrical power"},
    {205, "too many points in a polyline"},
    {206, "too many entities in a contour"},
    {207, "too many inner boundaries"},
    {208, "too many groups"},
    {209, "string too long"},
    {210, "too many open groups"},
    {211, "too many open sets"},
    {212, "entity cannot leave the temporary database"},
    {301, "root group cannot be closed"},
    {302, "group is already open"},
    {303, "entity is in the root group"},
    {304, "entity contains the open group"},
    {305, "group would contain itself"},
    {306, "set name is in use"},
    {307, "root set cannot be closed"},
    {401, "unknown source of styles"},
    {402, "unknown style"},
    {403, "hatching cannot be applied"},
    {404, "entity has no occlusion style"},
    {1001, "enumerated value out of range"},
    {1002, "list too short for its entities"},
    {1003, "string too short for its value"},
    {P31_ERROR_PARAMETER, "bad parameter"},
};

static const char *meaning_of(int number) {
    for (size_t i = 0; i < P31_COUNT(meanings); i++)
        if (meanings[i].number == number)
            return meanings[i].text;
    return "unknown error";
}

/* A cause quotes the program's strings, which may hold anything. */
static void copy_as_one_line(char line[P31_CAUSE_MAX], const char *text) {
    size_t length = 0, left = strlen(text);
    while (left > 0 && length + P31_UTF8_MAX < P31_CAUSE_MAX) {
        uint32_t code = 0;
        size_t size = p31_utf8_decode(text, left, &code);
        length += p31_utf8_encode(line + length, size == 0 || code < ' ' || code == 0x7F ? '?' : code);
        text += size ? size : 1;
        left -= size ? size : 1;
    }
    line[length] = '\0';
}

void p31_view_raise(p31_view *view, const char *function, int number, const char *cause) {
    p31_error_state *state = &view->error;
    if (state->pending.number)
        return;
    state->pending =
        (p31_interface_error){number, function, meaning_of(number), state->cause, state->message};
    state->place = p31_locator_mark(&view->part->locator);
    copy_as_one_line(state->cause, cause);
    snprintf(state->message, sizeof state->message, "%s: error %d (%s): %s", function, number,
             state->pending.text, state->cause);
}

void p31_set_error(p31_view *view, int number, const char *format, ...) {
    char cause[P31_CAUSE_MAX];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    p31_view_note_waste(view);
    p31_view_raise(view, p31_functions[view->function].name, number, cause);
}

void p31_set_memory_error(p31_view *view) {
    if (!view->error.pending.number)
        view->error.out_of_memory = true;
    p31_set_error(view, view->function == P31_FN_FIX_ENT ? 202 : 201, "out of memory");
}

static void remember(p31_view *view) {
    p31_error_state *state = &view->error;
    p31_arena *arena = &view->part->text;
    p31_interface_error *copy = p31_arena_copy(arena, &state->pending, sizeof *copy);
    if (!copy)
        return;
    copy->cause = p31_arena_strdup(arena, state->cause);
    copy->message = p31_arena_strdup(arena, state->message);
    if (copy->cause && copy->message)
        (void)P31_PUSH(&state->reset, copy); /* The count stays right without it. */
}

void p31_view_clear_error(p31_view *view) {
    p31_error_state *state = &view->error;
    if (!state->pending.number)
        return;
    if (state->reset_count == 0)
        state->first_reset_place = state->place;
    if (state->reset_count++ < RESET_ERRORS_KEPT)
        remember(view);
    state->pending = (p31_interface_error){0};
    state->out_of_memory = false;
}

const p31_interface_error *p31_view_error(const p31_view *view) {
    return view && view->error.pending.number ? &view->error.pending : NULL;
}

p31_status p31_view_status(const p31_view *view, p31_error *error) {
    if (!view)
        return p31_fail(error, P31_E_USAGE, "there is no view");
    const p31_error_state *state = &view->error;
    if (state->out_of_memory)
        return p31_fail(error, P31_E_MEMORY, "%s", state->message);
    if (!state->pending.number)
        return p31_view_check_parameters(view, error);
    p31_error_set(error, P31_E_INPUT, "%s", state->message);
    p31_locator_blame(&view->part->locator, state->place, error);
    return P31_E_INPUT;
}

void p31_view_set_locator(p31_view *view, p31_locator locator) {
    view->part->locator = locator;
}

void p31_view_blame_first_reset(const p31_view *view, p31_error *error) {
    p31_locator_blame(&view->part->locator, view->error.first_reset_place, error);
}

size_t p31_view_reset_count(const p31_view *view) {
    return view ? view->error.reset_count : 0;
}

const p31_interface_error *p31_view_reset_error(const p31_view *view, size_t index) {
    return view && index < view->error.reset.count ? view->error.reset.items[index] : NULL;
}

static p31_real_shown shown_coordinate(double value) {
    p31_real_shown shown = p31_real_show(value);
    if (isfinite(value))
        p31_real_rounded(shown.text, fabs(value) < P31_ROUNDOFF ? 0 : value, 12);
    return shown;
}

p31_point_shown p31_show_point(const p31_view *view, p31_vec3 point) {
    const p31_vec3 local = p31_point_to_reference(view, point);
    const bool flat = p31_is_2d(view);
    const p31_real_shown z = shown_coordinate(local.z);
    p31_point_shown shown;
    snprintf(shown.text, sizeof shown.text, "(%s, %s%s%s)", shown_coordinate(local.x).text,
             shown_coordinate(local.y).text, flat ? "" : ", ", flat ? "" : z.text);
    return shown;
}
