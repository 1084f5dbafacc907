/* Styles and hatching. */
#include "native/read/read.h"

static const char *predefined_name(p31_source *source, uint32_t node) {
    p31_value name = P31_FIELD(source, node, PRE_DEFINED_ITEM, name).value;
    return p31_value_is(name, P31_VALUE_STRING) ? p31_value_string(name)->text : "";
}

static const p31_style *read_external(p31_part_reader *r, uint32_t node, p31_style_kind kind) {
    p31_source *source = &r->source;
    const char *id = p31_read_text(source, P31_FIELD(source, node, EXTERNALLY_DEFINED_ITEM, item_id));
    uint32_t from = p31_read_link(source, P31_FIELD(source, node, EXTERNALLY_DEFINED_ITEM, source),
                                  P31_IS_EXTERNAL_SOURCE);
    const p31_style *style = p31_part_style(
        r->part, kind, p31_read_text(source, P31_FIELD(source, from, EXTERNAL_SOURCE, source_id)), id);
    p31_source_allocated(source, style != NULL);
    return style;
}

/* As clause 5.3.6 has it for any unknown style, an unknown font or width gives way to the default. */
static p31_hatching read_hatching(p31_source *source, uint32_t node) {
    p31_hatching hatching = {.point =
                                 p31_read_point_at(source, P31_FIELD(source, node, FILL_AREA_STYLE_HATCHING,
                                                                     point_of_reference_hatch_line))};
    hatching.start =
        p31_read_point_at(source, P31_FIELD(source, node, FILL_AREA_STYLE_HATCHING, pattern_start));
    hatching.angle =
        p31_read_angle(source, P31_FIELD(source, node, FILL_AREA_STYLE_HATCHING, hatch_line_angle));
    uint32_t repeat =
        p31_read_link(source, P31_FIELD(source, node, FILL_AREA_STYLE_HATCHING, start_of_next_hatch_line),
                      P31_IS_ONE_DIRECTION_REPEAT_FACTOR);
    hatching.step = p31_read_vector(
        source, p31_read_link(source, P31_FIELD(source, repeat, ONE_DIRECTION_REPEAT_FACTOR, repeat_factor),
                              P31_IS_VECTOR));

    uint32_t line = p31_read_link(
        source, P31_FIELD(source, node, FILL_AREA_STYLE_HATCHING, hatch_line_appearance), P31_IS_CURVE_STYLE);
    p31_hatch_font_parse(
        &hatching.font,
        predefined_name(source, p31_field_target(P31_FIELD(source, line, CURVE_STYLE, curve_font))));
    p31_hatch_width_parse(
        &hatching.width,
        predefined_name(source, p31_field_target(P31_FIELD(source, line, CURVE_STYLE, curve_width))));
    return hatching;
}

static void read_fill(p31_source *source, uint32_t fill, uint32_t styled, p31_hatchings *hatchings) {
    p31_fields members = p31_read_list(source, P31_FIELD(source, fill, FILL_AREA_STYLE, fill_styles), 1);
    for (uint32_t i = 0; i < members.count && p31_source_spend(source, fill, 1); i++) {
        p31_hatching hatching = read_hatching(
            source, p31_read_link(source, p31_field_member(members.of, i), P31_IS_FILL_AREA_STYLE_HATCHING));
        if (p31_source_is(source, styled, P31_IS_ANNOTATION_FILL_AREA_OCCURRENCE)) {
            p31_vec3 target = p31_read_point_at(
                source, P31_FIELD(source, styled, ANNOTATION_FILL_AREA_OCCURRENCE, fill_style_target));
            hatching.start = p31_v3_add(hatching.start, p31_v3_sub(target, hatching.point));
            hatching.point = target;
        }
        p31_source_allocated(source, P31_PUSH(hatchings, hatching));
    }
}

/* The kind of a plain externally_defined_style that has a name of the standard's; else P31_STYLE_KINDS. */
static int kind_by_name(p31_source *source, uint32_t node) {
    const char *id = p31_read_text(source, P31_FIELD(source, node, EXTERNALLY_DEFINED_ITEM, item_id));
    int kind = 0;
    while (kind < P31_STYLE_KINDS && !p31_style_standard((p31_style_kind)kind, id))
        kind++;
    return kind;
}

static void read_style(p31_part_reader *r, uint32_t node, p31_styling *styling) {
    static const p31_source_entity entities[P31_STYLE_KINDS] = {
        [P31_STYLE_POINT] = P31_IS_API_EXTERNALLY_DEFINED_POINT_STYLE,
        [P31_STYLE_CURVE] = P31_IS_API_EXTERNALLY_DEFINED_CURVE_STYLE,
        [P31_STYLE_FILL_AREA] = P31_IS_API_EXTERNALLY_DEFINED_FILL_AREA_STYLE,
        [P31_STYLE_SURFACE] = P31_IS_API_EXTERNALLY_DEFINED_SURFACE_STYLE};
    p31_source *source = &r->source;
    p31_styling found = {.visible = true};
    int kind = 0;
    while (kind < P31_STYLE_KINDS && !p31_source_is(source, node, entities[kind]))
        kind++;
    if (kind == P31_STYLE_KINDS && p31_source_is(source, node, P31_IS_EXTERNALLY_DEFINED_ITEM))
        kind = kind_by_name(source, node);
    if (kind < P31_STYLE_KINDS) {
        found.styles[kind] = read_external(r, node, (p31_style_kind)kind);
    } else if (p31_source_is(source, node, P31_IS_EXTERNALLY_DEFINED_ITEM)) {
        found.untyped = read_external(r, node, P31_STYLE_CURVE);
    } else if (p31_source_is(source, node, P31_IS_API_PRE_DEFINED_OCCLUSION_STYLE)) {
        found.level =
            p31_read_number(source, P31_FIELD(source, node, API_PRE_DEFINED_OCCLUSION_STYLE, view_level));
        if (!p31_aspect_parse(&found.aspect, predefined_name(source, node)))
            found.aspect = P31_ASPECT_UNCHANGED;
    } else if (p31_source_is(source, node, P31_IS_API_PRE_DEFINED_VIRTUALLY_SENT_STYLE)) {
        found.sent_to = p31_read_text(
            source, P31_FIELD(source, node, API_PRE_DEFINED_VIRTUALLY_SENT_STYLE, api_set_name));
    }
    p31_styling_inherit(styling, &found);
}

void p31_read_styling(p31_part_reader *r, uint32_t styled, p31_styling *styling, p31_hatchings *hatchings) {
    p31_source *source = &r->source;
    p31_fields assignments = p31_read_list(source, P31_FIELD(source, styled, STYLED_ITEM, styles), 1);
    for (uint32_t i = 0; i < assignments.count; i++) {
        uint32_t assignment =
            p31_read_link(source, p31_field_member(assignments.of, i), P31_IS_PRESENTATION_STYLE_ASSIGNMENT);
        p31_fields styles =
            p31_read_list(source, P31_FIELD(source, assignment, PRESENTATION_STYLE_ASSIGNMENT, styles), 1);
        for (uint32_t j = 0; j < styles.count && p31_source_spend(source, assignment, 1); j++) {
            p31_field style = p31_field_member(styles.of, j);
            uint32_t node = p31_field_target(style);
            if (node == P31_NO_INDEX)
                p31_read_item(source, style); /* the null style, or a fault */
            else
                read_style(r, node, styling);
            if (p31_source_is(source, node, P31_IS_FILL_AREA_STYLE))
                read_fill(source, node, styled, hatchings);
        }
    }
}

void p31_styling_inherit(p31_styling *styling, const p31_styling *outer) {
    for (int kind = 0; kind < P31_STYLE_KINDS; kind++)
        styling->styles[kind] = styling->styles[kind] ? styling->styles[kind] : outer->styles[kind];
    styling->untyped = styling->untyped ? styling->untyped : outer->untyped;
    styling->sent_to = styling->sent_to ? styling->sent_to : outer->sent_to;
    styling->visible |= outer->visible;
    if (styling->aspect == P31_ASPECT_NONE) {
        styling->aspect = outer->aspect;
        styling->level = outer->level;
    }
}

void p31_reader_add_item(p31_part_reader *r, const p31_shape *shape, const p31_styling *styling,
                         uint32_t set) {
    if (!shape || !p31_source_ok(&r->source))
        return;
    p31_item item = {.shape = shape, .look = p31_shape_default_look(shape), .set = set};
    p31_style_kind kind = p31_shape_style_kind(shape);
    if (kind != P31_STYLE_KINDS && styling->styles[kind]) {
        item.look.style = styling->styles[kind];
    } else if (kind != P31_STYLE_KINDS && styling->untyped) {
        item.look.style = p31_part_style(r->part, kind, styling->untyped->source, styling->untyped->id);
        p31_source_allocated(&r->source, item.look.style != NULL);
    }
    if (item.look.edges && styling->styles[P31_STYLE_CURVE])
        item.look.edges = styling->styles[P31_STYLE_CURVE];
    if (kind != P31_STYLE_KINDS && r->source.planar && styling->aspect != P31_ASPECT_NONE) {
        item.look.aspect = styling->aspect;
        item.look.level = styling->level;
        item.virtually_sent = styling->sent_to != NULL;
    }
    item.fill_only = styling->fill_only && shape->kind == P31_SHAPE_FILL_AREA;
    if (item.virtually_sent) {
        const p31_dict_entry *named =
            p31_dict_find(&r->part->set_names, styling->sent_to, strlen(styling->sent_to));
        item.set = named ? (uint32_t)named->value : set;
    }
    p31_source_allocated(&r->source, p31_part_add(r->part, &item));
}
