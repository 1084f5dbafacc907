/* A page of SVG 1.1, with a group for each set. */
#include "export/drawing/svg.h"

#include "base/error.h"
#include "base/text.h"

#include <string.h>

#define MARGIN 1.0 /* millimetres of paper beyond the ink */
#define NONE SIZE_MAX

enum { NESTING_MAX = 100 }; /* XML readers refuse much deeper nesting */

/* ---- Sets ---- */

/* Lists by index, each ending in NONE. */
typedef struct set_links {
    size_t first_mark, first_child, next_sibling;
    bool first_of_name; /* The root apart. */
} set_links;

static void link_sets(set_links *sets, size_t *next_mark, const p31_drawing *drawing) {
    for (size_t i = 0; i < drawing->sets.count; i++)
        sets[i].first_mark = sets[i].first_child = sets[i].next_sibling = NONE;
    for (size_t i = drawing->sets.count; i-- > 1;) {
        sets[i].next_sibling = sets[drawing->sets.items[i].parent].first_child;
        sets[drawing->sets.items[i].parent].first_child = i;
    }
    for (size_t i = drawing->marks.count; i-- > 0;) {
        const p31_mark *mark = &drawing->marks.items[i];
        if (mark->kind != P31_MARK_FILL) {
            next_mark[i] = sets[mark->set].first_mark;
            sets[mark->set].first_mark = i;
        }
    }
}

/* False if memory runs out. */
static bool find_first_names(set_links *sets, const p31_drawing *drawing) {
    p31_dict names = {0};
    bool ok = true;
    for (size_t i = P31_ROOT_SET + 1; ok && i < drawing->sets.count; i++) {
        const char *name = drawing->sets.items[i].name;
        ok = p31_dict_insert(&names, name, strlen(name), &sets[i].first_of_name) != NULL;
    }
    p31_dict_free(&names);
    return ok;
}

static bool is_plain_name(const char *name) {
    size_t length = 0;
    while (p31_is_letter(name[length]) || name[length] == '_' ||
           (length > 0 && (p31_is_digit(name[length]) || name[length] == '-')))
        length++;
    return length > 0 && name[length] == '\0';
}

/* The set's name is its id if that is a plain XML name that no earlier group has. */
static void open_set(const p31_svg *s, const set_links *sets, size_t set) {
    const char *name = s->drawing->sets.items[set].name;
    if (sets[set].first_of_name && is_plain_name(name))
        p31_output_printf(s->output, "<g id=\"%s", name);
    else
        p31_output_printf(s->output, "<g id=\"set.%zu", set);
    p31_svg_text(s, "\" inkscape:groupmode=\"layer\" inkscape:label=\"", name);
    p31_svg_text(s, "\">\n<title>", name);
    p31_output_puts(s->output, "</title>\n");
}

static p31_status put_sets(p31_svg *s, const set_links *sets, const size_t *next_mark, p31_error *error) {
    p31_status status = P31_OK;
    for (size_t set = P31_ROOT_SET, depth = 0; status == P31_OK;) {
        for (size_t i = sets[set].first_mark; i != NONE && status == P31_OK; i = next_mark[i])
            status = p31_svg_mark(s, &s->drawing->marks.items[i], error);
        p31_svg_take_pen(s, NULL);
        p31_output_puts(s->output, depth >= NESTING_MAX ? "</g>\n" : "");
        size_t next = sets[set].first_child;
        for (; next == NONE; set = s->drawing->sets.items[set].parent) {
            if (set == P31_ROOT_SET)
                return status;
            p31_output_puts(s->output, depth-- < NESTING_MAX ? "</g>\n" : "");
            next = sets[set].next_sibling;
        }
        set = next;
        depth++;
        open_set(s, sets, set);
    }
    return status;
}

/* ---- The page ---- */

static void open_page(const p31_svg *s) {
    const p31_drawing *drawing = s->drawing;
    double ink = 0;
    for (size_t i = 0; i < drawing->marks.count; i++)
        ink = fmax(ink, drawing->marks.items[i].pen->width / 2 + drawing->marks.items[i].pen->size * 0.6);
    double margin = drawing->sheet ? 0 : (ink + MARGIN * drawing->zoom) / drawing->millimetres;
    p31_vec2 corner = {drawing->box.min.x - margin, drawing->box.max.y + margin};
    double width = drawing->box.max.x + margin - corner.x, height = corner.y - drawing->box.min.y + margin;
    p31_output_puts(s->output,
                    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" "
                    "xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\"");
    double scale = drawing->picture ? 1 / drawing->zoom : 1;
    p31_svg_length(s, " width=\"", width * scale);
    p31_svg_length(s, "mm\" height=\"", height * scale);
    p31_svg_point(s, "mm\" viewBox=\"", corner);
    p31_svg_length(s, " ", width);
    p31_svg_length(s, " ", height);
    p31_output_puts(s->output, drawing->sheet ? "\" font-family=\"Arial, Helvetica, sans-serif" : "");
    p31_svg_text(s, "\" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n<title>",
                 drawing->scene->name);
    p31_output_puts(s->output, "</title>\n");
    const p31_pen *background = p31_palette_find(&drawing->palette, "background");
    if (background->unseen)
        return;
    p31_output_puts(s->output, "<rect class=\"background\"");
    p31_svg_colour(s, "fill", background);
    p31_svg_coordinates(s, " x=\"", "\" y=\"", corner);
    p31_svg_length(s, "\" width=\"", width);
    p31_svg_length(s, "\" height=\"", height);
    p31_svg_close_element(s);
}

static p31_status write_svg(const p31_drawing *drawing, p31_output *output, p31_error *error) {
    p31_svg s = {drawing, output, NULL};
    set_links *sets = calloc(drawing->sets.count, sizeof *sets);
    size_t *next_mark = calloc(drawing->marks.count + 1, sizeof *next_mark);
    p31_status status =
        sets && next_mark && find_first_names(sets, drawing) ? P31_OK : p31_fail_memory(error);
    if (status == P31_OK) {
        link_sets(sets, next_mark, drawing);
        open_page(&s);
        p31_svg_fills(&s);
        status = put_sets(&s, sets, next_mark, error);
        p31_output_puts(output, "</svg>\n");
    }
    free(sets);
    free(next_mark);
    return status == P31_OK ? p31_output_status(output, error) : status;
}

p31_status p31_export_svg(const p31_scene *scene, const p31_export_options *options, p31_output *output,
                          p31_error *error) {
    return p31_drawing_export(scene, options, false, write_svg, output, error);
}

p31_status p31_export_picture(const p31_scene *scene, const p31_export_options *options, p31_output *output,
                              p31_error *error) {
    return p31_drawing_export(scene, options, true, write_svg, output, error);
}
