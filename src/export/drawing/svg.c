/* SVG 1.1. The user unit is the millimetre and y is negated, so the page needs no transform. */
#include <string.h>

#include "base/error.h"
#include "base/escape.h"
#include "base/number.h"
#include "base/output.h"
#include "base/text.h"
#include "export/drawing/drawing.h"
#include "geom/project.h"
#include "shape/hatching.h"
#include "shape/member.h"

#define STEPS_PER_MILLIMETRE 1e6 /* numbers are rounded to these */
#define CUBIC_ERROR 1e-4         /* millimetres by which a hyperbola may stray */
#define MARGIN 1.0               /* millimetres of paper beyond the ink */
#define CAPITAL_HEIGHT 0.72      /* of the font's size */
#define NONE SIZE_MAX

enum { NESTING_MAX = 100, CUBICS_MAX = 1000 }; /* XML readers refuse much deeper nesting */

typedef struct svg {
    const p31_drawing *drawing;
    p31_output *output;
    const p31_pen *pen; /* of the group that is open, if one is */
} svg;

/* ---- Numbers and text ---- */

static void put_number(const svg *s, const char *before, double value) {
    char text[P31_REAL_DECIMAL_MAX];
    p31_output_puts(s->output, before);
    double rounded = fabs(value) < 1e9 ? round(value * STEPS_PER_MILLIMETRE) / STEPS_PER_MILLIMETRE : value;
    p31_output_write(s->output, text, p31_real_decimal(text, isfinite(rounded) ? rounded + 0.0 : 0));
}

static void put_length(const svg *s, const char *before, double length) {
    put_number(s, before, length * s->drawing->millimetres);
}

static void put_coordinates(const svg *s, const char *before, const char *between, p31_vec2 point) {
    put_length(s, before, point.x);
    put_length(s, between, -point.y);
}

static void put_point(const svg *s, const char *before, p31_vec2 point) {
    put_coordinates(s, before, " ", point);
}

static void put_colour(const svg *s, const char *attribute, const p31_pen *pen) {
    p31_output_printf(s->output, " %s=\"#%06x\"", attribute, (unsigned)p31_colour_code(pen->colour));
}

/* For content and for attributes. What XML cannot hold becomes U+FFFD. */
static bool spell(p31_output *output, const char *bytes, size_t size, uint32_t code) {
    if (size == 1 && strchr("&<>\"\t\n\r", *bytes))
        p31_output_printf(output, "&#%d;", *bytes);
    else if (size == 0 || code < ' ' || code == 0xFFFE || code == 0xFFFF)
        p31_output_puts(output, "\xEF\xBF\xBD");
    else
        return false;
    return true;
}

static void put_text(const svg *s, const char *before, const char *text) {
    p31_output_puts(s->output, before);
    p31_put_escaped(s->output, text, strlen(text), spell);
}

/* ---- Paths ---- */

static double tilt_of(const p31_curve *conic) {
    return -atan2(conic->frame.x.y, conic->frame.x.x) * 180 / P31_PI;
}

/* An arc is given by its ends, which place the centre poorly near a half or a whole turn; those go in parts.
 */
static void put_arc(const svg *s, const p31_curve *arc) {
    double span = arc->end - arc->start;
    int parts = 1 + (fabs(span) > 0.9 * P31_PI) + (fabs(span) > 1.7 * P31_PI);
    for (int i = 1; i <= parts; i++) {
        put_length(s, "A", arc->a);
        put_length(s, " ", arc->b);
        put_number(s, " ", arc->kind == P31_CURVE_CIRCLE ? 0 : tilt_of(arc));
        put_point(s, span > 0 ? " 0 0 " : " 0 1 ",
                  p31_planar_point(arc, i == parts ? arc->end : arc->start + span * i / parts));
    }
}

/* SVG has no rational curves. A cubic with the curve's own end tangents errs by the fourth derivative, which
 * for a hyperbola is the point itself, times the fourth power of the step over 384. */
static void put_hyperbola(const svg *s, const p31_curve *curve) {
    double far = fmax(fabs(curve->start), fabs(curve->end)), span = curve->end - curve->start;
    double reach = p31_v2_length(p31_curve_local_point(curve, far)) * s->drawing->millimetres;
    int count =
        (int)fmin(1 + fabs(span) * sqrt(sqrt(reach / (384 * CUBIC_ERROR * s->drawing->zoom))), CUBICS_MAX);
    double step = span / count;
    for (int i = 0; i < count; i++) {
        double from = curve->start + step * i, to = from + step;
        put_point(s, "C",
                  p31_v3_xy(p31_v3_add_scaled(p31_curve_point(curve, from), p31_curve_derivative(curve, from),
                                              step / 3)));
        put_point(s, " ",
                  p31_v3_xy(p31_v3_add_scaled(p31_curve_point(curve, to), p31_curve_derivative(curve, to),
                                              -step / 3)));
        put_point(s, " ", p31_planar_point(curve, to));
    }
}

static void put_stretch(const svg *s, p31_curve curve, bool starts_path) {
    curve = p31_curve_face_up(curve);
    if (starts_path)
        put_point(s, "M", p31_planar_point(&curve, curve.start));
    if (curve.kind == P31_CURVE_LINE) {
        put_point(s, "L", p31_planar_point(&curve, curve.end));
    } else if (curve.kind == P31_CURVE_PARABOLA) {
        p31_bezier bezier = p31_bezier_of(&curve, 0);
        put_point(s, "Q", bezier.control);
        put_point(s, " ", bezier.to);
    } else if (curve.kind == P31_CURVE_HYPERBOLA) {
        put_hyperbola(s, &curve);
    } else {
        put_arc(s, &curve);
    }
}

static void put_subpath(const svg *s, const p31_shape *shape) {
    for (size_t i = 0, count = p31_stretch_count(shape); i < count; i++)
        put_stretch(s, p31_stretch(shape, i), i == 0);
    if (shape->kind == P31_SHAPE_CONTOUR)
        p31_output_putc(s->output, 'Z');
}

/* ---- Elements. Each `open_` function leaves the last attribute's value to be closed. ---- */

static void close_element(const svg *s) {
    p31_output_puts(s->output, "\"/>\n");
}

static void open_line(const svg *s, p31_vec2 from, p31_vec2 to) {
    put_coordinates(s, "<line x1=\"", "\" y1=\"", from);
    put_coordinates(s, "\" x2=\"", "\" y2=\"", to);
}

static void open_oval(const svg *s, const p31_curve *oval) {
    p31_vec2 centre = p31_v3_xy(oval->frame.origin);
    bool circle = oval->kind == P31_CURVE_CIRCLE;
    put_coordinates(s, circle ? "<circle cx=\"" : "<ellipse cx=\"", "\" cy=\"", centre);
    put_length(s, circle ? "\" r=\"" : "\" rx=\"", oval->a);
    if (!circle)
        put_length(s, "\" ry=\"", oval->b);
    if (!circle && oval->frame.x.y != 0) {
        put_number(s, "\" transform=\"rotate(", tilt_of(oval));
        put_point(s, " ", centre);
        p31_output_putc(s->output, ')');
    }
}

static void put_stroke(const svg *s, const p31_shape *shape) {
    p31_curve first = p31_stretch(shape, 0);
    bool single = p31_stretch_count(shape) == 1;
    if (single && first.kind == P31_CURVE_LINE) {
        open_line(s, p31_planar_point(&first, first.start), p31_planar_point(&first, first.end));
    } else if (single && p31_curve_is_closed(&first)) {
        open_oval(s, &first);
    } else {
        p31_output_puts(s->output, "<path d=\"");
        put_subpath(s, shape);
    }
    close_element(s);
}

static void put_marker(const svg *s, const p31_mark *mark) {
    p31_curve curves[P31_MARKER_CURVES_MAX];
    size_t count = p31_marker_curves(curves, mark->pen->marker, mark->shape->point,
                                     mark->pen->size / s->drawing->millimetres);
    if (curves[0].kind == P31_CURVE_CIRCLE) {
        open_oval(s, curves);
    } else {
        p31_output_puts(s->output, "<path d=\"");
        for (size_t i = 0; i < count; i++)
            put_stretch(s, curves[i], true);
    }
    close_element(s);
}

static bool put_hatch_line(void *context, const p31_hatch_line *line) {
    const svg *s = context;
    double period = p31_pen_period(s->pen), phase = line->phase * s->drawing->millimetres;
    open_line(s, line->from, line->to);
    if (period > 0)
        put_number(s, "\" stroke-dashoffset=\"", phase - period * floor(phase / period));
    close_element(s);
    return true;
}

/* Marks that follow each other with one pen share a group. NULL only closes the group. */
static void take_pen(svg *s, const p31_pen *pen) {
    if (pen == s->pen)
        return;
    p31_output_puts(s->output, s->pen ? "</g>\n" : "");
    s->pen = pen;
    if (!pen)
        return;
    p31_output_printf(s->output, "<g class=\"%s\"", pen->name);
    put_colour(s, pen->marker == P31_MARKER_DOT ? "fill" : "stroke", pen);
    put_number(s, " stroke-width=\"", pen->width);
    for (size_t i = 0; i < p31_pen_dash_count(pen); i++)
        put_number(s, i == 0 ? "\" stroke-linecap=\"butt\" stroke-dasharray=\"" : " ", pen->dashes[i]);
    p31_output_puts(s->output, "\">\n");
}

static void put_lettering(const svg *s, const p31_mark *mark) {
    static const char *const anchors[] = {"start", "middle", "end"};
    const p31_lettering *lettering = mark->lettering;
    put_coordinates(s, "<text x=\"", "\" y=\"", p31_v3_xy(mark->shape->point));
    if (lettering->upright) {
        put_point(s, "\" transform=\"rotate(-90 ", p31_v3_xy(mark->shape->point));
        p31_output_putc(s->output, ')');
    }
    put_number(s, "\" font-size=\"", lettering->height / CAPITAL_HEIGHT);
    p31_output_printf(s->output, "\" text-anchor=\"%s\" stroke=\"none\"", anchors[lettering->align]);
    put_colour(s, "fill", mark->pen);
    put_text(s, ">", lettering->text);
    p31_output_puts(s->output, "</text>\n");
}

static void put_arrowhead(const svg *s, const p31_mark *mark) {
    p31_output_puts(s->output, "<path stroke=\"none\"");
    put_colour(s, "fill", mark->pen);
    p31_output_puts(s->output, " d=\"");
    put_subpath(s, mark->shape);
    p31_output_putc(s->output, 'Z');
    close_element(s);
}

static void put_element(const svg *s, const p31_mark *mark) {
    if (mark->kind == P31_MARK_MARKER)
        put_marker(s, mark);
    else if (mark->kind == P31_MARK_TEXT)
        put_lettering(s, mark);
    else if (mark->kind == P31_MARK_ARROWHEAD)
        put_arrowhead(s, mark);
    else
        put_stroke(s, mark->shape);
}

static void put_dimension(const svg *s, const p31_linear_dimension *dimension) {
    p31_output_puts(s->output, "<g class=\"dimension\">\n");
    for (size_t i = 0; i < dimension->part_count; i++)
        put_element(s, &dimension->parts[i]);
    p31_output_puts(s->output, "</g>\n");
}

static p31_status put_mark(svg *s, const p31_mark *mark, p31_error *error) {
    take_pen(s, mark->pen);
    if (mark->kind == P31_MARK_HATCH)
        return p31_hatching_lines(&mark->shape->area, mark->hatching, put_hatch_line, s, error);
    if (mark->kind == P31_MARK_DIMENSION)
        put_dimension(s, mark->dimension);
    else
        put_element(s, mark);
    return P31_OK;
}

static void put_fills(const svg *s) {
    for (size_t i = 0; i < s->drawing->marks.count; i++) {
        const p31_mark *mark = &s->drawing->marks.items[i];
        if (mark->kind != P31_MARK_FILL)
            continue;
        p31_output_printf(s->output, "<path class=\"%s\" fill-rule=\"evenodd\"", mark->pen->name);
        put_colour(s, "fill", mark->pen);
        p31_output_puts(s->output, " d=\"");
        for (size_t k = 0; k < mark->shape->area.count; k++)
            put_subpath(s, mark->shape->area.contours[k]);
        close_element(s);
    }
}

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
static void open_set(const svg *s, const set_links *sets, size_t set) {
    const char *name = s->drawing->sets.items[set].name;
    if (sets[set].first_of_name && is_plain_name(name))
        p31_output_printf(s->output, "<g id=\"%s", name);
    else
        p31_output_printf(s->output, "<g id=\"set.%zu", set);
    put_text(s, "\" inkscape:groupmode=\"layer\" inkscape:label=\"", name);
    put_text(s, "\">\n<title>", name);
    p31_output_puts(s->output, "</title>\n");
}

static p31_status put_sets(svg *s, const set_links *sets, const size_t *next_mark, p31_error *error) {
    p31_status status = P31_OK;
    for (size_t set = P31_ROOT_SET, depth = 0; status == P31_OK;) {
        for (size_t i = sets[set].first_mark; i != NONE && status == P31_OK; i = next_mark[i])
            status = put_mark(s, &s->drawing->marks.items[i], error);
        take_pen(s, NULL);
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

static void open_page(const svg *s) {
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
    put_length(s, " width=\"", width * scale);
    put_length(s, "mm\" height=\"", height * scale);
    put_point(s, "mm\" viewBox=\"", corner);
    put_length(s, " ", width);
    put_length(s, " ", height);
    p31_output_puts(s->output, drawing->sheet ? "\" font-family=\"Arial, Helvetica, sans-serif" : "");
    put_text(s, "\" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n<title>",
             drawing->scene->name);
    p31_output_puts(s->output, "</title>\n");
    const p31_pen *background = p31_palette_find(&drawing->palette, "background");
    if (background->unseen)
        return;
    p31_output_puts(s->output, "<rect class=\"background\"");
    put_colour(s, "fill", background);
    put_coordinates(s, " x=\"", "\" y=\"", corner);
    put_length(s, "\" width=\"", width);
    put_length(s, "\" height=\"", height);
    close_element(s);
}

static p31_status write_svg(const p31_drawing *drawing, p31_output *output, p31_error *error) {
    svg s = {drawing, output, NULL};
    set_links *sets = calloc(drawing->sets.count, sizeof *sets);
    size_t *next_mark = calloc(drawing->marks.count + 1, sizeof *next_mark);
    p31_status status =
        sets && next_mark && find_first_names(sets, drawing) ? P31_OK : p31_fail_memory(error);
    if (status == P31_OK) {
        link_sets(sets, next_mark, drawing);
        open_page(&s);
        put_fills(&s);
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
