/* The paper, the scale and the places of a sheet's views. */
#include "base/number.h"
#include "export/drawing/sheet.h"

#define WIDEST_GAP 25.0 /* between the margins of two views */
#define WELL_FILLED 0.7 /* the share of its room, along one side, that a drawing should take */

/* The views stand in three columns and three rows. Where the extra one goes: */
typedef enum arrangement { IN_CORNER, AT_RIGHT, BELOW, ARRANGEMENTS } arrangement;
enum { TRACKS = 3, ALL_TRACKS = -1 };

/* A column or a row. */
typedef struct track {
    double before, length, after, start;
    bool used;
} track;

typedef struct layout {
    p31_paper paper;
    p31_vec2 size;
    int scale, extra_scale;
    arrangement extra;
    double fill;
} layout;

double p31_sheet_ratio(int scale) {
    static const double steps[] = {1, 2, 5};
    const int decade = abs(scale) / 3;
    const double ratio = steps[abs(scale) % 3] * pow(10, decade);
    return scale < 0 ? 1 / ratio : ratio;
}

void p31_sheet_spell_scale(p31_text *text, int scale) {
    p31_text_printf(text, scale < 0 ? "1:%s" : "%s:1", p31_real_show(p31_sheet_ratio(abs(scale))).text);
}

static double along(p31_vec2 v, int axis) {
    return axis ? v.y : v.x;
}

/* Rows count upward. */
static int track_of(const p31_drawing_sheet *sheet, const layout *l, size_t panel, int axis) {
    if (panel == P31_PANEL_EXTRA && l->extra == AT_RIGHT)
        return axis ? ALL_TRACKS : 2;
    if (panel == P31_PANEL_EXTRA && l->extra == BELOW)
        return axis ? 0 : ALL_TRACKS;
    if (axis == 0)
        return panel == P31_PANEL_SIDE || panel == P31_PANEL_EXTRA;
    const bool with_front = panel == P31_PANEL_FRONT || panel == P31_PANEL_SIDE;
    return with_front == sheet->options->third_angle ? 1 : 2;
}

static int scale_of(const layout *l, size_t panel) {
    return panel == P31_PANEL_EXTRA ? l->extra_scale : l->scale;
}

static double paper_per_unit(const p31_drawing_sheet *sheet, int scale) {
    return p31_millimetres_per(sheet->scene->units) * p31_sheet_ratio(scale);
}

/* Spreads the tracks from `low` to `high`, and returns the share of that room which they need. */
static double spread(track *tracks, size_t count, double low, double high) {
    double needed = 0, used = 0;
    for (size_t i = 0; i < count; i++) {
        needed += tracks[i].before + tracks[i].length + tracks[i].after;
        used += tracks[i].used;
    }
    const double slack = high - low - needed, gap = fmin(WIDEST_GAP, slack / (used + 1));
    double at = low + (slack - gap * (used - 1)) / 2;
    for (track *t = tracks; t < tracks + count; t++) {
        t->start = at + t->before;
        at = t->start + t->length + t->after + (t->used ? gap : 0);
    }
    return needed / (high - low);
}

/* Gives the middle of each panel along one axis, and the share of the room that they need. */
static double place_along(double middles[P31_PANELS], const p31_drawing_sheet *sheet, const layout *l,
                          int axis) {
    track tracks[TRACKS + 1] = {0}, *of[P31_PANELS];
    for (size_t i = 0; i < sheet->panel_count; i++) {
        const p31_panel *panel = &sheet->panels[i];
        const int index = track_of(sheet, l, i, axis);
        track *t = of[i] = &tracks[index == ALL_TRACKS ? TRACKS : index];
        const double length = along(p31_v3_xy(p31_v3_sub(panel->box.max, panel->box.min)), axis);
        *t = (track){fmax(t->before, along(panel->before, axis)),
                     fmax(t->length, length * paper_per_unit(sheet, scale_of(l, i))),
                     fmax(t->after, along(panel->after, axis)), .used = true};
    }
    const double low = axis ? P31_SHEET_BORDER + p31_title_block_height(sheet) : P31_SHEET_FILING_BORDER;
    const double high = along(l->size, axis) - P31_SHEET_BORDER;
    const double share = fmax(spread(tracks, TRACKS, low, high), spread(tracks + TRACKS, 1, low, high));
    for (size_t i = 0; i < sheet->panel_count; i++)
        middles[i] = of[i]->start + of[i]->length / 2;
    return share;
}

/* An isometric view may be a step smaller than the others. */
static bool fits(const p31_drawing_sheet *sheet, layout *l) {
    double middles[P31_PANELS];
    const int least = l->scale - !sheet->panels[P31_PANEL_EXTRA].cut;
    for (l->extra_scale = l->scale; l->extra_scale >= least; l->extra_scale--)
        for (l->extra = IN_CORNER; l->extra < ARRANGEMENTS; l->extra++) {
            l->fill = fmax(place_along(middles, sheet, l, 0), place_along(middles, sheet, l, 1));
            if (l->fill <= 1)
                return true;
        }
    return false;
}

/* The margins alone always fit, so some scale does. */
static layout largest_on(const p31_drawing_sheet *sheet, p31_paper paper, bool upright) {
    static const double sides[] = {210, 297, 420, 594, 841, 1189};
    const double *side = &sides[paper - P31_PAPER_A4];
    layout l = {paper, .size = {side[!upright], side[upright]}};
    double size = 0;
    for (size_t i = 0; i < sheet->panel_count; i++)
        size = fmax(size, p31_box_diagonal(&sheet->panels[i].box));
    if (size > P31_ZERO_VALUE)
        l.scale = 3 * (int)ceil(log10(2 * side[1] / size / paper_per_unit(sheet, 0)));
    while (!fits(sheet, &l))
        l.scale--;
    return l;
}

/* A4 is turned upright if that allows a larger scale, and gives way to A3 if it is poorly used or too small
 * for the true size. */
static layout choose(const p31_drawing_sheet *sheet) {
    const p31_paper asked = sheet->options->paper;
    if (asked > P31_PAPER_A4)
        return largest_on(sheet, asked, false);
    const layout lying = largest_on(sheet, P31_PAPER_A4, false),
                 upright = largest_on(sheet, P31_PAPER_A4, true);
    const layout small = upright.scale > lying.scale ? upright : lying;
    if (asked == P31_PAPER_A4 || (small.scale >= 0 && small.fill >= WELL_FILLED))
        return small;
    const layout large = largest_on(sheet, P31_PAPER_A3, false);
    return large.scale > small.scale ? large : small;
}

void p31_sheet_lay_out(p31_drawing_sheet *sheet) {
    const layout l = choose(sheet);
    double x[P31_PANELS], y[P31_PANELS];
    place_along(x, sheet, &l, 0);
    place_along(y, sheet, &l, 1);
    sheet->paper = l.paper;
    sheet->size = l.size;
    for (size_t i = 0; i < sheet->panel_count; i++) {
        p31_panel *panel = &sheet->panels[i];
        panel->scale = scale_of(&l, i);
        const double factor = paper_per_unit(sheet, panel->scale);
        const p31_vec2 middle = p31_v3_xy(p31_v3_lerp(panel->box.min, panel->box.max, 0.5));
        panel->to_paper =
            p31_transform_shift(p31_v3_from_xy(p31_v2_add_scaled(p31_v2(x[i], y[i]), middle, -factor)));
        panel->to_paper.scale = factor;
    }
}
