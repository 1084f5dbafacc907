/* A drawing's marks as SVG elements. Each `open_` function leaves the last attribute's value to be closed. */
#include "export/drawing/svg.h"

#include "geom/project.h"
#include "shape/hatching.h"
#include "shape/member.h"

#define CAPITAL_HEIGHT 0.72 /* of the font's size */

void p31_svg_close_element(const p31_svg *s) {
    p31_output_puts(s->output, "\"/>\n");
}

static void open_line(const p31_svg *s, p31_vec2 from, p31_vec2 to) {
    p31_svg_coordinates(s, "<line x1=\"", "\" y1=\"", from);
    p31_svg_coordinates(s, "\" x2=\"", "\" y2=\"", to);
}

static void open_oval(const p31_svg *s, const p31_curve *oval) {
    p31_vec2 centre = p31_v3_xy(oval->frame.origin);
    bool circle = oval->kind == P31_CURVE_CIRCLE;
    p31_svg_coordinates(s, circle ? "<circle cx=\"" : "<ellipse cx=\"", "\" cy=\"", centre);
    p31_svg_length(s, circle ? "\" r=\"" : "\" rx=\"", oval->a);
    if (!circle)
        p31_svg_length(s, "\" ry=\"", oval->b);
    if (!circle && oval->frame.x.y != 0) {
        p31_svg_number(s, "\" transform=\"rotate(", p31_svg_tilt(oval));
        p31_svg_point(s, " ", centre);
        p31_output_putc(s->output, ')');
    }
}

static void put_stroke(const p31_svg *s, const p31_shape *shape) {
    p31_curve first = p31_stretch(shape, 0);
    bool single = p31_stretch_count(shape) == 1;
    if (single && first.kind == P31_CURVE_LINE) {
        open_line(s, p31_planar_point(&first, first.start), p31_planar_point(&first, first.end));
    } else if (single && p31_curve_is_closed(&first)) {
        open_oval(s, &first);
    } else {
        p31_output_puts(s->output, "<path d=\"");
        p31_svg_subpath(s, shape);
    }
    p31_svg_close_element(s);
}

static void put_marker(const p31_svg *s, const p31_mark *mark) {
    p31_curve curves[P31_MARKER_CURVES_MAX];
    size_t count = p31_marker_curves(curves, mark->pen->marker, mark->shape->point,
                                     mark->pen->size / s->drawing->millimetres);
    if (curves[0].kind == P31_CURVE_CIRCLE) {
        open_oval(s, curves);
    } else {
        p31_output_puts(s->output, "<path d=\"");
        for (size_t i = 0; i < count; i++)
            p31_svg_stretch(s, curves[i], true);
    }
    p31_svg_close_element(s);
}

static bool put_hatch_line(void *context, const p31_hatch_line *line) {
    const p31_svg *s = context;
    double period = p31_pen_period(s->pen), phase = line->phase * s->drawing->millimetres;
    open_line(s, line->from, line->to);
    if (period > 0)
        p31_svg_number(s, "\" stroke-dashoffset=\"", phase - period * floor(phase / period));
    p31_svg_close_element(s);
    return true;
}

void p31_svg_take_pen(p31_svg *s, const p31_pen *pen) {
    if (pen == s->pen)
        return;
    p31_output_puts(s->output, s->pen ? "</g>\n" : "");
    s->pen = pen;
    if (!pen)
        return;
    p31_output_printf(s->output, "<g class=\"%s\"", pen->name);
    p31_svg_colour(s, pen->marker == P31_MARKER_DOT ? "fill" : "stroke", pen);
    p31_svg_number(s, " stroke-width=\"", pen->width);
    for (size_t i = 0; i < p31_pen_dash_count(pen); i++)
        p31_svg_number(s, i == 0 ? "\" stroke-linecap=\"butt\" stroke-dasharray=\"" : " ", pen->dashes[i]);
    p31_output_puts(s->output, "\">\n");
}

static void put_lettering(const p31_svg *s, const p31_mark *mark) {
    static const char *const anchors[] = {"start", "middle", "end"};
    const p31_lettering *lettering = mark->lettering;
    p31_svg_coordinates(s, "<text x=\"", "\" y=\"", p31_v3_xy(mark->shape->point));
    if (lettering->upright) {
        p31_svg_point(s, "\" transform=\"rotate(-90 ", p31_v3_xy(mark->shape->point));
        p31_output_putc(s->output, ')');
    }
    p31_svg_number(s, "\" font-size=\"", lettering->height / CAPITAL_HEIGHT);
    p31_output_printf(s->output, "\" text-anchor=\"%s\" stroke=\"none\"", anchors[lettering->align]);
    p31_svg_colour(s, "fill", mark->pen);
    p31_svg_text(s, ">", lettering->text);
    p31_output_puts(s->output, "</text>\n");
}

static void put_arrowhead(const p31_svg *s, const p31_mark *mark) {
    p31_output_puts(s->output, "<path stroke=\"none\"");
    p31_svg_colour(s, "fill", mark->pen);
    p31_output_puts(s->output, " d=\"");
    p31_svg_subpath(s, mark->shape);
    p31_output_putc(s->output, 'Z');
    p31_svg_close_element(s);
}

static void put_element(const p31_svg *s, const p31_mark *mark) {
    if (mark->kind == P31_MARK_MARKER)
        put_marker(s, mark);
    else if (mark->kind == P31_MARK_TEXT)
        put_lettering(s, mark);
    else if (mark->kind == P31_MARK_ARROWHEAD)
        put_arrowhead(s, mark);
    else
        put_stroke(s, mark->shape);
}

static void put_dimension(const p31_svg *s, const p31_linear_dimension *dimension) {
    p31_output_puts(s->output, "<g class=\"dimension\">\n");
    for (size_t i = 0; i < dimension->part_count; i++)
        put_element(s, &dimension->parts[i]);
    p31_output_puts(s->output, "</g>\n");
}

p31_status p31_svg_mark(p31_svg *s, const p31_mark *mark, p31_error *error) {
    p31_svg_take_pen(s, mark->pen);
    if (mark->kind == P31_MARK_HATCH)
        return p31_hatching_lines(&mark->shape->area, mark->hatching, put_hatch_line, s, error);
    if (mark->kind == P31_MARK_DIMENSION)
        put_dimension(s, mark->dimension);
    else
        put_element(s, mark);
    return P31_OK;
}

void p31_svg_fills(const p31_svg *s) {
    for (size_t i = 0; i < s->drawing->marks.count; i++) {
        const p31_mark *mark = &s->drawing->marks.items[i];
        if (mark->kind != P31_MARK_FILL)
            continue;
        p31_output_printf(s->output, "<path class=\"%s\" fill-rule=\"evenodd\"", mark->pen->name);
        p31_svg_colour(s, "fill", mark->pen);
        p31_output_puts(s->output, " d=\"");
        for (size_t k = 0; k < mark->shape->area.count; k++)
            p31_svg_subpath(s, mark->shape->area.contours[k]);
        p31_svg_close_element(s);
    }
}
