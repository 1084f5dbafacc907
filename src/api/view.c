/* The life of a view. */
#include "api/core.h"
#include "base/error.h"
#include "base/text.h"
#include "base/utf8.h"
#include "shape/transform.h"
#include "view/hidden.h"

#include <string.h>

/* FORTRAN calls carry no view. */
static _Thread_local p31_view *current_view;

p31_view *p31_view_make_current(p31_view *view) {
    p31_view *before = current_view;
    current_view = view;
    return before;
}

p31_view *p31_view_current(void) {
    return current_view;
}

const char *p31_as_utf8(p31_arena *arena, const char *text) {
    size_t left = strlen(text);
    if (p31_utf8_valid(text, left))
        return text;
    char *copy = p31_arena_alloc(arena, 2 * left + P31_UTF8_MAX);
    if (!copy)
        return NULL;
    char *end = copy;
    while (left > 0) {
        uint32_t code = 0;
        size_t length = p31_utf8_decode(text, left, &code);
        end += p31_utf8_encode(end, length ? code : (unsigned char)*text);
        text += length ? length : 1;
        left -= length ? length : 1;
    }
    *end = '\0';
    return copy;
}

static p31_status open_view(p31_view **view, p31_part *part, p31_error *error) {
    *view = part ? calloc(1, sizeof **view) : NULL;
    if (!*view) {
        p31_part_destroy(part);
        return p31_fail_memory(error);
    }
    (*view)->part = part;
    (*view)->reference = p31_frame_identity();
    (*view)->capacity = (p31_capacities){P31_MAX_ENTITIES, P31_MAX_GROUPS, P31_MAX_ENTITIES};
    (*view)->modal = (p31_modal_styles){.aspect = P31_ASPECT_INVISIBLE, .involved = true};
    for (int kind = 0; kind < P31_STYLE_KINDS; kind++)
        (*view)->modal.styles[kind] = p31_style_default((p31_style_kind)kind);
    return P31_OK;
}

static p31_part *create_part(const p31_view_options *options) {
    const int power = options->power == P31_POWER_NONE ? 0 : options->power == 0 ? 3 : options->power;
    p31_part *part =
        p31_part_create(power, (p31_units){options->length_unit, options->angle_unit, options->length_scale});
    if (!part || !options->name)
        return part;
    const char *name = p31_as_utf8(&part->text, options->name);
    if (name && p31_part_set_name(part, name))
        return part;
    p31_part_destroy(part);
    return NULL;
}

p31_status p31_view_create(p31_view **view, const p31_view_options *options, p31_error *error) {
    static const p31_view_options defaults = {0};
    if (!view)
        return p31_fail(error, P31_E_USAGE, "there is no place for the view");
    *view = NULL;
    if (!options)
        options = &defaults;
    if (options->power < P31_POWER_NONE || options->power > 3)
        return p31_fail(error, P31_E_USAGE, "the power is %d, and must be 1, 2 or 3", options->power);
    if ((unsigned)options->length_unit > P31_UNIT_IN)
        return p31_fail(error, P31_E_USAGE, "%d is no length unit", (int)options->length_unit);
    if ((unsigned)options->angle_unit > P31_UNIT_GRAD)
        return p31_fail(error, P31_E_USAGE, "%d is no angle unit", (int)options->angle_unit);
    if (options->length_scale != 0 && !p31_scale_in_range(options->length_scale))
        return p31_fail(error, P31_E_USAGE, "the length scale is %s, and must be " P31_SCALE_RANGE,
                        P31_SHOW(options->length_scale));
    const p31_status status = open_view(view, create_part(options), error);
    if (status == P31_OK)
        (*view)->hidden_line_off = options->hidden_line_off != 0;
    return status;
}

static bool list_parameter(p31_view *view, const p31_property *property) {
    p31_parameter shown = {property->name,     property->text, (p31_parameter_type)property->type,
                           P31_PARAMETER_READ, false,          NULL};
    return P31_PUSH(&view->parameters, (p31_parameter_slot){.shown = shown});
}

p31_status p31_view_from_part(p31_view **view, p31_part *part, p31_error *error) {
    p31_status status = open_view(view, part, error);
    if (status != P31_OK)
        return status;
    (*view)->finished = true;
    for (size_t i = 0; i < part->parameters.count; i++)
        if (!list_parameter(*view, &part->parameters.items[i])) {
            p31_view_destroy(*view);
            *view = NULL;
            return p31_fail_memory(error);
        }
    return P31_OK;
}

void p31_view_destroy(p31_view *view) {
    if (!view)
        return;
    if (current_view == view)
        current_view = NULL;
    p31_tdb_clear(&view->tdb);
    p31_arena_free(&view->scratch);
    P31_ARRAY_FREE(&view->parameters);
    P31_ARRAY_FREE(&view->asked);
    p31_dict_free(&view->parameter_names);
    P31_ARRAY_FREE(&view->error.reset);
    p31_part_destroy(view->part);
    free(view);
}

void p31_view_get_options(const p31_view *view, p31_view_options *options) {
    const p31_part *part = view->part;
    *options = (p31_view_options){.power = part->power ? part->power : P31_POWER_NONE,
                                  .length_unit = part->units.length,
                                  .angle_unit = part->units.angle,
                                  .name = part->name,
                                  .length_scale = p31_length_scale(part->units),
                                  .hidden_line_off = view->hidden_line_off};
}

const p31_part *p31_view_part(const p31_view *view) {
    return view->part;
}

bool p31_view_is_empty(const p31_view *view) {
    return !view || view->part->items.count == 0;
}

p31_status p31_view_finish(p31_view *view, p31_error *error) {
    p31_status status = p31_view_status(view, error);
    if (status != P31_OK || view->finished)
        return status;
    if (!p31_view_record_parameters(view))
        return p31_fail_memory(error);
    status = p31_part_remove_hidden_lines(view->part, error);
    if (status != P31_OK)
        return status;
    p31_tdb_clear(&view->tdb);
    view->finished = true;
    return P31_OK;
}

/* Returns whether every shape in use has a copy. Only with `adopt` do the copies take their places. */
static bool copy_shapes_in_use(p31_view *view, p31_mapper *mapper, bool adopt) {
    const size_t items = view->part->items.count;
    for (size_t i = 0; i < items + view->tdb.records.count; i++) {
        const p31_shape **shape =
            i < items ? &view->part->items.items[i].shape : &view->tdb.records.items[i - items].shape;
        const p31_shape *copy = NULL;
        if (*shape && p31_mapper_map(mapper, *shape, &copy) != P31_OK)
            return false;
        if (adopt)
            *shape = copy;
    }
    return true;
}

void p31_view_collect(p31_view *view) {
    enum { WORTH_SAVING = 8 << 20 };
    if (view->waste.suspected < WORTH_SAVING || view->waste.suspected < p31_view_shape_bytes(view) / 2)
        return;
    p31_arena copies = {0};
    p31_mapper mapper;
    p31_mapper_init(&mapper, &copies, NULL, false);
    /* Without the memory for it, the view goes on with the shapes that it has. */
    if (copy_shapes_in_use(view, &mapper, false) && copy_shapes_in_use(view, &mapper, true)) {
        p31_arena_free(&view->part->shapes);
        view->part->shapes = copies;
    } else {
        p31_arena_free(&copies);
    }
    p31_mapper_free(&mapper);
    view->waste = (p31_waste){p31_view_shape_bytes(view), p31_view_shape_bytes(view), 0};
}
