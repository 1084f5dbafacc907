/* A sheet's title block, and the table of properties above it. */
#include <string.h>

#include "base/error.h"
#include "base/number.h"
#include "export/drawing/sheet.h"
#include "scene/facts.h"

/* Millimetres on paper */
#define ROW 10.0
#define NAME_ROW 12.0
#define PROPERTY_ROW 5.0
#define PADDING 1.5
#define CAPTION_HEIGHT 1.8
#define PROPERTY_HEIGHT 2.2
#define SIDE_FIELD 60.0
#define SYMBOL_FIELD 28.0

enum { PROPERTY_ROWS_MAX = 8, MATERIALS_MAX = 4 };

/* Fields are written from left to right. */
typedef struct cursor {
    p31_annotator *a;
    p31_vec2 at;
    double height;
    p31_text value;
} cursor;

static bool is_said(const char *text) {
    return text && *text;
}

static const char *description_of(const p31_scene *scene) {
    return scene->facts ? scene->facts->description : NULL;
}

/* ---- Properties ---- */

static const char *label_of(const p31_scene *scene, const p31_property *property) {
    const p31_property_facts *said = p31_facts_of_property(scene->facts, property->name);
    return said && is_said(said->label) ? said->label : property->name;
}

static double value_width(const p31_property *property) {
    return p31_lettering_width(property->text, PROPERTY_HEIGHT) +
           (is_said(property->unit) ? p31_lettering_width(property->unit, PROPERTY_HEIGHT) + PADDING : 0);
}

static size_t property_columns(const p31_scene *scene) {
    const p31_product *top = p31_scene_top(scene);
    double widest = 0;
    for (const p31_property *p = top->properties.items;
         p && p < top->properties.items + top->properties.count; p++)
        widest = fmax(widest, p31_lettering_width(label_of(scene, p), PROPERTY_HEIGHT) + value_width(p));
    const double wanted = ceil((double)top->properties.count / PROPERTY_ROWS_MAX);
    const double fitting = floor(P31_TITLE_BLOCK_WIDTH / (widest + 3 * PADDING));
    return (size_t)p31_clamp(fmax(fitting, fmin(wanted, 3)), 1,
                             p31_clamp((double)top->properties.count, 1, 4));
}

static size_t property_rows(const p31_scene *scene) {
    const size_t columns = property_columns(scene),
                 rows = (p31_scene_top(scene)->properties.count + columns - 1) / columns;
    return rows < PROPERTY_ROWS_MAX ? rows : PROPERTY_ROWS_MAX;
}

/* The label and the value share the cell as they need, but neither can push the other out. */
static void draw_property(cursor *c, const char *label, double width) {
    const char *value = p31_text_string(&c->value);
    const double room = width - 3 * PADDING, left = p31_lettering_width(label, PROPERTY_HEIGHT),
                 right = p31_lettering_width(value, PROPERTY_HEIGHT),
                 base = c->at.y + (PROPERTY_ROW - PROPERTY_HEIGHT) / 2;
    const double label_room = fmin(left + PADDING / 3, fmax(room - right, room * 0.45));
    p31_annotate_text(c->a, p31_v2(c->at.x + PADDING, base),
                      (p31_lettering){label, .height = PROPERTY_HEIGHT}, label_room);
    p31_annotate_text(c->a, p31_v2(c->at.x + width - PADDING, base),
                      (p31_lettering){value, PROPERTY_HEIGHT, .align = P31_ALIGN_RIGHT},
                      room - label_room + PADDING / 3);
    p31_text_truncate(&c->value, 0);
}

static void draw_properties(cursor *c, const p31_scene *scene) {
    const p31_product *top = p31_scene_top(scene);
    const size_t columns = property_columns(scene), rows = property_rows(scene),
                 count = top->properties.count;
    const double width = P31_TITLE_BLOCK_WIDTH / (double)columns;
    const p31_vec2 low = c->at, high = {low.x + P31_TITLE_BLOCK_WIDTH, low.y + PROPERTY_ROW * (double)rows};
    for (size_t i = 0; i < columns; i++)
        p31_annotate_line(c->a, P31_THIN_PEN, p31_v2(low.x + width * (double)i, low.y),
                          p31_v2(low.x + width * (double)i, high.y));
    for (size_t row = 0, i = 0; row < rows; row++) {
        const double y = high.y - PROPERTY_ROW * (double)row;
        p31_annotate_line(c->a, P31_THIN_PEN, p31_v2(low.x, y), p31_v2(high.x, y));
        for (size_t column = 0; column < columns && i < count; column++, i++) {
            const p31_property *property = &top->properties.items[i];
            const bool overflows = i + 1 == rows * columns && i + 1 < count,
                       has_unit = is_said(property->unit);
            if (overflows)
                p31_text_printf(&c->value, "and %zu more", count - i);
            else
                p31_text_printf(&c->value, "%s%s%s", property->text, has_unit ? " " : "",
                                has_unit ? property->unit : "");
            c->at = p31_v2(low.x + width * (double)column, y - PROPERTY_ROW);
            draw_property(c, overflows ? "" : label_of(scene, property), width);
        }
    }
}

/* ---- Fields ---- */

/* Writes the cursor's value, and empties it. */
static void draw_field(cursor *c, const char *caption, double width, double height) {
    const p31_vec2 at = c->at;
    const double room = width - 2 * PADDING;
    p31_annotate_line(c->a, P31_THIN_PEN, at, p31_v2(at.x, at.y + c->height));
    p31_annotate_text(c->a, p31_v2(at.x + PADDING, at.y + c->height - CAPTION_HEIGHT - 1),
                      (p31_lettering){caption, .height = CAPTION_HEIGHT}, room);
    p31_annotate_text(c->a, p31_v2(at.x + PADDING, at.y + 2),
                      (p31_lettering){p31_text_string(&c->value), .height = height}, room);
    p31_text_truncate(&c->value, 0);
    c->at.x += width;
}

static void next_row(cursor *c, double left, double height) {
    c->at = p31_v2(left, c->at.y + c->height);
    c->height = height;
    p31_annotate_line(c->a, P31_THIN_PEN, c->at, p31_v2(left + P31_TITLE_BLOCK_WIDTH, c->at.y));
}

/* A row of one field, and of a second if that has a value. */
static void draw_row(cursor *c, const char *const main[2], double height, const char *const side[2]) {
    p31_text_puts(&c->value, main[1]);
    draw_field(c, main[0], P31_TITLE_BLOCK_WIDTH - (is_said(side[1]) ? SIDE_FIELD : 0), height);
    if (is_said(side[1])) {
        p31_text_puts(&c->value, side[1]);
        draw_field(c, side[0], SIDE_FIELD, 3);
    }
}

static void spell_materials(p31_text *text, const p31_scene *scene) {
    const char *names[MATERIALS_MAX];
    size_t count = 0;
    for (p31_placed_item at = {0}; p31_scene_next(scene, &at);) {
        const char *name = p31_item_is_body(at.item) ? p31_item_material(at.in->product, at.item).name : NULL;
        bool is_new = is_said(name);
        for (size_t i = 0; is_new && i < count; i++)
            is_new = strcmp(names[i], name) != 0;
        if (!is_new)
            continue;
        p31_text_printf(text, "%s%s", count ? ", " : "", count == MATERIALS_MAX ? "..." : name);
        if (count == MATERIALS_MAX)
            return;
        names[count++] = name;
    }
    if (count == 0 && is_said(p31_scene_top(scene)->material))
        p31_text_puts(text, p31_scene_top(scene)->material);
}

static void spell_mass(p31_text *text, const p31_drawing_sheet *sheet) {
    const double kilograms =
        sheet->kilograms > 0 ? sheet->kilograms : p31_scene_top(sheet->scene)->stated.kilograms;
    char digits[P31_REAL_MAX];
    p31_real_rounded(digits, kilograms < 1 ? kilograms * 1000 : kilograms, 4);
    if (kilograms > 0)
        p31_text_printf(text, "%s %s", digits, kilograms < 1 ? "g" : "kg");
}

/* The cone of ISO 5456-2, and the view of its small end where the sheet's method puts that. */
static void draw_symbol(p31_annotator *a, p31_vec2 middle, bool third_angle) {
    const double size = 6, apart = third_angle ? -4.5 : 4.5;
    const p31_vec2 end = {middle.x + apart, middle.y}, cone = {middle.x - apart, middle.y};
    const p31_vec2 corners[] = {
        {-size / 2, -size / 4}, {size / 2, -size / 2}, {size / 2, size / 2}, {-size / 2, size / 4}};
    for (size_t i = 0; i < P31_COUNT(corners); i++)
        p31_annotate_line(a, P31_MIDDLE_PEN, p31_v2_add(cone, corners[i]),
                          p31_v2_add(cone, corners[(i + 1) % P31_COUNT(corners)]));
    p31_annotate_circle(a, P31_MIDDLE_PEN, end, size / 2);
    p31_annotate_circle(a, P31_MIDDLE_PEN, end, size / 4);
    p31_annotate_line(a, P31_THIN_PEN, p31_v2(middle.x - 9, middle.y), p31_v2(middle.x + 9, middle.y));
    p31_annotate_line(a, P31_THIN_PEN, p31_v2(end.x, end.y - 4), p31_v2(end.x, end.y + 4));
}

static void draw_bottom_row(cursor *c, const p31_drawing_sheet *sheet) {
    const bool projected = sheet->panel_count > 1;
    const p31_units unit = {.length = sheet->scene->units.length};
    spell_materials(&c->value, sheet->scene);
    draw_field(c, "Material", 68 + (projected ? 0 : SYMBOL_FIELD), 3);
    spell_mass(&c->value, sheet);
    draw_field(c, "Mass", 28, 3);
    p31_sheet_spell_scale(&c->value, sheet->panels[P31_PANEL_FRONT].scale);
    draw_field(c, "Scale", 24, 3);
    p31_text_puts(&c->value, p31_show_length_unit(unit).text);
    draw_field(c, "Unit", 16, 3);
    p31_text_printf(&c->value, "A%d", (int)(P31_PAPER_A0 - sheet->paper));
    draw_field(c, "Size", 16, 3);
    if (!projected)
        return;
    draw_symbol(c->a, p31_v2(c->at.x + SYMBOL_FIELD / 2, c->at.y + ROW / 2), sheet->options->third_angle);
    draw_field(c, "", SYMBOL_FIELD, 3);
}

double p31_title_block_height(const p31_drawing_sheet *sheet) {
    return ROW + NAME_ROW + (is_said(description_of(sheet->scene)) ? ROW : 0) +
           PROPERTY_ROW * (double)property_rows(sheet->scene);
}

void p31_title_block_draw(p31_annotator *a, const p31_drawing_sheet *sheet) {
    const p31_scene *scene = sheet->scene;
    const p31_product *top = p31_scene_top(scene);
    const p31_vec2 corner = {sheet->size.x - P31_SHEET_BORDER - P31_TITLE_BLOCK_WIDTH, P31_SHEET_BORDER};
    const char *const supplier[] = {"Supplier", scene->facts ? scene->facts->supplier : NULL};
    const bool own_id = top->id && strcmp(top->id, scene->name) != 0 && strcmp(top->id, top->name) != 0;
    const char *const id[] = {"Part number", own_id ? top->id : NULL};
    const bool described = is_said(description_of(scene));
    cursor c = {a, corner, .height = ROW};
    draw_bottom_row(&c, sheet);
    if (described) {
        next_row(&c, corner.x, ROW);
        draw_row(&c, (const char *[]){"Description", description_of(scene)}, 3, supplier);
    }
    next_row(&c, corner.x, NAME_ROW);
    draw_row(&c, (const char *[]){"Name", scene->name}, 5,
             described || !is_said(supplier[1]) ? id : supplier);
    c.at = p31_v2(corner.x, c.at.y + c.height);
    p31_annotate_line(a, P31_THICK_PEN, corner, c.at);
    p31_annotate_line(a, P31_THICK_PEN, c.at, p31_v2(corner.x + P31_TITLE_BLOCK_WIDTH, c.at.y));
    draw_properties(&c, scene);
    a->failed |= c.value.failed;
    p31_text_free(&c.value);
}
