#include "export/drawing/annotation.h"

#include <string.h>

#include "base/error.h"
#include "base/number.h"
#include "base/text.h"
#include "base/utf8.h"

#define LEAST_HEIGHT 1.8 /* the smallest lettering of ISO 3098 */
#define ELLIPSIS "..."

static p31_vec3 in_drawing(const p31_annotator *a, p31_vec2 point) {
    return p31_v3_from_xy(p31_v2_scale(point, 1 / a->drawing->millimetres));
}

static void add(p31_annotator *a, p31_mark mark, const p31_shape *shape, const char *pen) {
    p31_drawing *drawing = a->drawing;
    mark.set = (uint32_t)(drawing->sets.count - P31_SHEET_LAYERS + a->layer);
    mark.shape = p31_shape_keep(&drawing->arena, shape);
    mark.pen = p31_palette_find(&drawing->palette, pen);
    a->failed |= !mark.shape;
    if (a->failed || mark.pen->unseen)
        return;
    if (a->dimension)
        a->dimension->parts[a->dimension->part_count++] = mark;
    else
        a->failed = !P31_PUSH(&drawing->marks, mark);
}

void p31_annotate_line(p31_annotator *a, const char *pen, p31_vec2 from, p31_vec2 to) {
    if (p31_v2_distance(from, to) > P31_EPS)
        add(a, (p31_mark){.kind = P31_MARK_STROKE},
            &(p31_shape){P31_SHAPE_CURVE, .curve = p31_curve_line(in_drawing(a, from), in_drawing(a, to))},
            pen);
}

void p31_annotate_rectangle(p31_annotator *a, const char *pen, p31_vec2 low, p31_vec2 high) {
    const p31_vec3 corners[] = {in_drawing(a, low), in_drawing(a, p31_v2(high.x, low.y)), in_drawing(a, high),
                                in_drawing(a, p31_v2(low.x, high.y)), in_drawing(a, low)};
    add(a, (p31_mark){.kind = P31_MARK_STROKE},
        &(p31_shape){P31_SHAPE_POLYLINE, .polyline = {corners, P31_COUNT(corners)}}, pen);
}

void p31_annotate_circle(p31_annotator *a, const char *pen, p31_vec2 centre, double radius) {
    const p31_frame frame = p31_frame_at(in_drawing(a, centre));
    const p31_curve circle =
        p31_curve_trimmed(P31_CURVE_CIRCLE, &frame, radius / a->drawing->millimetres, 0, 0, 0, true);
    add(a, (p31_mark){.kind = P31_MARK_STROKE}, &(p31_shape){P31_SHAPE_CURVE, .curve = circle}, pen);
}

void p31_annotate_arrowhead(p31_annotator *a, p31_vec2 tip, p31_vec2 direction) {
    const p31_vec2 base = p31_v2_add_scaled(tip, direction, -P31_ARROW_LENGTH);
    const p31_vec2 side = p31_v2_scale(p31_v2_perp(direction), P31_ARROW_LENGTH / 6);
    const p31_vec3 corners[] = {in_drawing(a, tip), in_drawing(a, p31_v2_add(base, side)),
                                in_drawing(a, p31_v2_sub(base, side))};
    add(a, (p31_mark){.kind = P31_MARK_ARROWHEAD},
        &(p31_shape){P31_SHAPE_POLYLINE, .polyline = {corners, P31_COUNT(corners)}}, P31_THIN_PEN);
}

/* ---- Text ---- */

/* In heights of a capital letter. */
static double character_width(uint32_t code) {
    if (code >= 0x80)
        return code < 0x100 ? 1.05 : code < 0x530 ? 1.15 : 1.45;
    if (code <= ' ' || strchr("ijlftI.,:;'!|/\\()[]", (int)code))
        return 0.46;
    if (strchr("mwMW@%", (int)code))
        return 1.38;
    return (code >= 'A' && code <= 'Z') || strchr("&#+<=>~^", (int)code) ? 1.03 : 0.83;
}

/* The bytes of `text` that fit in `room`, and their width. */
static size_t measure(const char *text, double room, double *width) {
    const size_t size = strlen(text);
    size_t done = 0;
    for (*width = 0; done < size;) {
        uint32_t code = 0;
        const size_t length = p31_utf8_decode(text + done, size - done, &code);
        const double more = character_width(length ? code : P31_REPLACEMENT_CHARACTER);
        if (*width + more > room)
            break;
        *width += more;
        done += length ? length : 1;
    }
    return done;
}

double p31_lettering_width(const char *text, double height) {
    double width;
    measure(text, INFINITY, &width);
    return width * height;
}

void p31_annotate_text(p31_annotator *a, p31_vec2 at, p31_lettering lettering, double room) {
    double width = p31_lettering_width(lettering.text, 1);
    if (width == 0)
        return;
    const bool cut = width * LEAST_HEIGHT > room;
    lettering.height = p31_clamp(floor(room / width * 10) / 10, LEAST_HEIGHT, lettering.height);
    const size_t length = measure(
        lettering.text, cut ? room / LEAST_HEIGHT - p31_lettering_width(ELLIPSIS, 1) : INFINITY, &width);
    char *text = p31_arena_zero(&a->drawing->arena, length + sizeof ELLIPSIS, 1);
    for (size_t i = 0; text && i < length; i++)
        text[i] = (char)((unsigned char)lettering.text[i] < ' ' ? ' ' : lettering.text[i]);
    if (text && cut)
        memcpy(text + length, ELLIPSIS, sizeof ELLIPSIS);
    lettering.text = text;
    const p31_lettering *kept = p31_arena_copy(&a->drawing->arena, &lettering, sizeof lettering);
    a->failed |= !text || !kept;
    add(a, (p31_mark){P31_MARK_TEXT, .lettering = kept},
        &(p31_shape){P31_SHAPE_POINT, .point = in_drawing(a, at)}, P31_THIN_PEN);
}

/* ---- Dimensions (ISO 129-1) ---- */

static p31_vec2 turned(bool upright, double along, double across) {
    return upright ? p31_v2(across, along) : p31_v2(along, across);
}

static void spell_length(p31_text *text, double length, p31_units units) {
    char digits[P31_REAL_DECIMAL_MAX];
    const double steps = pow(10, p31_dimension_decimals(units)), value = length * p31_length_scale(units);
    if (value * steps < 10)
        p31_real_rounded(digits, value, 2);
    else
        p31_real_decimal(digits, round(value * steps) / steps);
    p31_text_puts(text, digits);
}

/* Arrows, and then the text, go outside the extension lines when there is no room between them. */
static void draw_dimension(p31_annotator *a, double start, double end, double level, const char *text) {
    const bool upright = a->dimension->upright;
    const double width = p31_lettering_width(text, P31_DIMENSION_HEIGHT), length = end - start;
    const bool arrows_fit = length > 2.5 * P31_ARROW_LENGTH, text_fits = length > width + P31_DIMENSION_GAP;
    const double tail = arrows_fit ? 0 : 2 * P31_ARROW_LENGTH,
                 beyond = end + P31_ARROW_LENGTH + P31_DIMENSION_GAP;
    p31_annotate_line(a, P31_THIN_PEN, turned(upright, start - tail, level),
                      turned(upright, text_fits ? end + tail : beyond + width, level));
    p31_annotate_arrowhead(a, turned(upright, start, level), turned(upright, arrows_fit ? -1 : 1, 0));
    p31_annotate_arrowhead(a, turned(upright, end, level), turned(upright, arrows_fit ? 1 : -1, 0));
    const double middle = text_fits ? (start + end) / 2 : beyond + width / 2, up = upright ? -1 : 1;
    p31_annotate_text(a, turned(upright, middle, level + up * P31_DIMENSION_GAP),
                      (p31_lettering){text, P31_DIMENSION_HEIGHT, P31_ALIGN_CENTRE, upright}, INFINITY);
    a->dimension->text_middle = p31_v3_xy(
        in_drawing(a, turned(upright, middle, level + up * (P31_DIMENSION_GAP + P31_DIMENSION_HEIGHT / 2))));
}

void p31_annotate_dimension(p31_annotator *a, p31_vec2 from, p31_vec2 to, bool upright, double level,
                            const char *prefix) {
    p31_linear_dimension *dimension = P31_NEW(&a->drawing->arena, p31_linear_dimension);
    if ((a->failed |= !dimension))
        return;
    const p31_vec2 ends[] = {turned(upright, from.x, from.y), turned(upright, to.x, to.y)};
    *dimension = (p31_linear_dimension){p31_v3_xy(in_drawing(a, from)), p31_v3_xy(in_drawing(a, to)),
                                        .length = (ends[1].x - ends[0].x) / a->drawing->millimetres,
                                        .prefix = prefix, .upright = upright};
    p31_text text = {0};
    p31_text_puts(&text, prefix);
    spell_length(&text, dimension->length, a->drawing->scene->units);
    a->dimension = dimension;
    for (size_t i = 0; i < P31_COUNT(ends); i++)
        p31_annotate_line(a, P31_THIN_PEN, turned(upright, ends[i].x, ends[i].y - P31_DIMENSION_GAP),
                          turned(upright, ends[i].x, level - P31_EXTENSION_OVERSHOOT));
    draw_dimension(a, ends[0].x, ends[1].x, level, p31_text_string(&text));
    a->dimension = NULL;
    a->failed |= text.failed;
    p31_text_free(&text);
    add(a, (p31_mark){P31_MARK_DIMENSION, .dimension = dimension},
        &(p31_shape){P31_SHAPE_POINT, .point = in_drawing(a, turned(upright, ends[1].x, level))},
        P31_THIN_PEN);
}
