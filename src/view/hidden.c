#include "view/hidden.h"

#include "base/error.h"
#include "geom/cover.h"
#include "shape/hatching.h"
#include "shape/member.h"

/* A line or conic, or a part of one, that is hidden or visible throughout. */
typedef struct piece {
    p31_curve curve;
    size_t member; /* of the contour that it comes from */
    bool hidden;
} piece;

typedef struct remover {
    p31_part *part;
    p31_cover cover;
    p31_items result;
    p31_item source; /* the item at hand, with the style of its visible pieces */
    bool touched;    /* whether any of it is hidden */
    bool *changed;   /* for each set, whether it has lost anything */
    P31_ARRAY(piece) pieces;
    P31_ARRAY(p31_vec3) points;
} remover;

/* ---- Sending pieces ---- */

static bool is_sent(const remover *r, bool hidden) {
    return !hidden || r->source.look.aspect == P31_ASPECT_DASHED;
}

static bool send_kept(remover *r, const p31_shape *shape, bool hidden) {
    p31_item item = r->source;
    item.shape = shape;
    if (hidden && p31_style_drawn(item.look.style) != p31_style_standard(P31_STYLE_CURVE, "virtual_line"))
        item.look.style = p31_style_standard(P31_STYLE_CURVE, "plain_dashed_line_thin");
    return !is_sent(r, hidden) || (shape && P31_PUSH(&r->result, item));
}

/* Sends pieces that follow each other and are all hidden or all visible. Several are lines of a polyline. */
static bool send_run(remover *r, const piece *run, size_t count) {
    if (!is_sent(r, run->hidden))
        return true;
    p31_shape shape = {P31_SHAPE_CURVE, .curve = run->curve};
    if (count > 1) {
        if (!P31_RESERVE(&r->points, count + 1))
            return false;
        for (size_t i = 0; i < count; i++)
            r->points.items[i] = p31_curve_start_point(&run[i].curve);
        r->points.items[count] = p31_curve_end_point(&run[count - 1].curve);
        shape = (p31_shape){P31_SHAPE_POLYLINE, .polyline = {r->points.items, count + 1}};
    }
    return send_kept(r, p31_part_keep(r->part, &shape), run->hidden);
}

static size_t run_length(const piece *pieces, size_t count) {
    size_t length = 1;
    while (length < count && pieces[length].hidden == pieces->hidden)
        length++;
    return length;
}

static bool send_runs(remover *r, const piece *pieces, size_t count) {
    for (size_t i = 0, length; i < count; i += length) {
        length = run_length(pieces + i, count - i);
        if (!send_run(r, pieces + i, length))
            return false;
    }
    return true;
}

/* ---- Splitting ---- */

static bool add_pieces(remover *r, const p31_curve *curve, size_t member) {
    if (!p31_cover_split(&r->cover, curve, r->source.look.level))
        return false;
    p31_cover_span *spans = r->cover.spans.items;
    size_t count = r->cover.spans.count;
    /* The seam of a whole circle or ellipse splits nothing. */
    if (count > 1 && count % 2 == 1 && p31_curve_is_closed(curve)) {
        spans[count - 1].high = spans[0].high + P31_TWO_PI;
        spans++;
        count--;
    }
    bool sense = p31_curve_sense(curve);
    for (size_t i = 0; i < count; i++) {
        p31_cover_span span = spans[sense ? i : count - 1 - i];
        p31_curve part = p31_curve_part(curve, sense ? span.low : span.high, sense ? span.high : span.low);
        r->touched = r->touched || span.hidden;
        if (!P31_PUSH(&r->pieces, (piece){part, member, span.hidden}))
            return false;
    }
    return true;
}

/* A curve, a polyline, a contour or a contour's member stays whole if all of it fares alike. */
static bool split_shape(remover *r, const p31_shape *shape) {
    bool is_contour = shape->kind == P31_SHAPE_CONTOUR;
    const p31_shape *const *members = is_contour ? shape->contour.members : &shape;
    r->pieces.count = 0;
    for (size_t m = 0; m < (is_contour ? shape->contour.count : 1); m++) {
        for (size_t i = 0; i < p31_stretch_count(members[m]); i++) {
            p31_curve stretch = p31_stretch(members[m], i);
            if (!add_pieces(r, &stretch, m))
                return false;
        }
    }
    const piece *first = r->pieces.items, *end = first + r->pieces.count;
    if (first == end || run_length(first, r->pieces.count) == r->pieces.count)
        return send_kept(r, shape, first != end && first->hidden);
    for (size_t count; first < end; first += count) {
        for (count = 1; first + count < end && first[count].member == first->member;)
            count++;
        if (!(run_length(first, count) == count ? send_kept(r, members[first->member], first->hidden)
                                                : send_runs(r, first, count)))
            return false;
    }
    return true;
}

/* A hatch line may be longer than an api_line can be. */
static bool split_hatch_line(void *context, const p31_hatch_line *line) {
    remover *r = context;
    p31_vec3 from = p31_v3_from_xy(line->from), to = p31_v3_from_xy(line->to);
    double parts = floor(p31_v3_distance(from, to) / P31_MAX) + 1;
    for (size_t i = 0; (double)i < parts; i++) {
        p31_curve part = p31_curve_line(p31_v3_lerp(from, to, (double)i / parts),
                                        p31_v3_lerp(from, to, (double)(i + 1) / parts));
        r->pieces.count = 0;
        if (!add_pieces(r, &part, 0) || !send_runs(r, r->pieces.items, r->pieces.count))
            return false;
    }
    return true;
}

static p31_status check_count(const remover *r, p31_error *error) {
    if (r->result.count <= r->part->items.count + P31_HIDDEN_PIECES_MAX)
        return P31_OK;
    return p31_fail(error, P31_E_LIMIT, "hidden-line removal would add more than %d curves to the view",
                    P31_HIDDEN_PIECES_MAX);
}

static bool is_opaque(const p31_item *item) {
    return item->virtually_sent && item->shape->kind == P31_SHAPE_FILL_AREA &&
           p31_style_drawn(item->look.style) != p31_style_standard(P31_STYLE_FILL_AREA, "empty_fill_area");
}

/* Only the lines of an area are removed (5.3.5). */
static bool send_fill(remover *r) {
    p31_shape bare = *r->source.shape;
    bare.area.hatching_count = 0;
    p31_item fill = r->source;
    fill.fill_only = true;
    fill.shape = p31_part_keep(r->part, &bare);
    return fill.shape && P31_PUSH(&r->result, fill);
}

static p31_status split_area(remover *r, const p31_area *area, p31_error *error) {
    if (is_opaque(&r->source) && !send_fill(r))
        return p31_fail_memory(error);
    r->source.look.style = p31_style_default(P31_STYLE_CURVE);
    for (size_t i = 0; i < area->count; i++)
        if (!split_shape(r, area->contours[i]))
            return p31_fail_memory(error);
    p31_status status = P31_OK;
    for (size_t i = 0; i < area->hatching_count && status == P31_OK; i++) {
        r->source.look.style = p31_hatching_curve_style(&area->hatchings[i]);
        status = p31_hatching_lines(area, &area->hatchings[i], split_hatch_line, r, error);
        if (status == P31_OK)
            status = check_count(r, error);
    }
    return status;
}

/* ---- The whole part ---- */

static bool can_be_hidden(const p31_item *item) {
    p31_style_kind kind = p31_shape_style_kind(item->shape);
    return item->virtually_sent && item->look.aspect >= P31_ASPECT_DASHED &&
           (kind == P31_STYLE_CURVE || kind == P31_STYLE_FILL_AREA);
}

static bool build_cover(remover *r) {
    const p31_items *items = &r->part->items;
    double lowest = INFINITY;
    for (size_t i = 0; i < items->count; i++)
        if (can_be_hidden(&items->items[i]))
            lowest = fmin(lowest, items->items[i].look.level);
    for (size_t i = 0; i < items->count; i++) {
        const p31_item *item = &items->items[i];
        if (item->look.level > lowest && is_opaque(item) &&
            !p31_cover_add(&r->cover, item->shape->area.loops, item->shape->area.count, item->look.level))
            return false;
    }
    return p31_cover_index(&r->cover);
}

static p31_status process(remover *r, const p31_item *item, p31_error *error) {
    size_t first = r->result.count;
    p31_arena_mark mark = p31_arena_save(&r->part->shapes);
    p31_status status = P31_OK;
    r->source = *item;
    r->touched = false;
    if (can_be_hidden(item) && item->shape->kind != P31_SHAPE_FILL_AREA)
        status = split_shape(r, item->shape) ? P31_OK : p31_fail_memory(error);
    else if (can_be_hidden(item) && p31_cover_is_near(&r->cover, &item->shape->area.box, item->look.level))
        status = split_area(r, &item->shape->area, error);
    r->changed[item->set] |= r->touched;
    if (status != P31_OK || r->touched)
        return status == P31_OK ? check_count(r, error) : status;
    r->result.count = first;
    p31_arena_rewind(&r->part->shapes, mark);
    return P31_PUSH(&r->result, *item) ? P31_OK : p31_fail_memory(error);
}

/* The claims of derived elements are about what was sent. */
static bool remember_sent(const remover *r) {
    p31_part *part = r->part;
    bool has_elements = false;
    for (size_t i = 0; i < part->sets.count; i++)
        has_elements = has_elements || part->sets.items[i].element;
    for (size_t i = 0; has_elements && i < part->items.count; i++)
        if (r->changed[part->items.items[i].set] && !P31_PUSH(&part->sent, part->items.items[i])) {
            part->sent.count = 0;
            return false;
        }
    return true;
}

bool p31_part_restore_sent(p31_part *part) {
    bool *changed = calloc(part->sets.count, sizeof *changed);
    if (!changed || !P31_RESERVE(&part->items, part->items.count + part->sent.count)) {
        free(changed);
        return false;
    }
    size_t count = 0;
    for (size_t i = 0; i < part->sent.count; i++)
        changed[part->sent.items[i].set] = true;
    for (size_t i = 0; i < part->items.count; i++)
        if (!changed[part->items.items[i].set])
            part->items.items[count++] = part->items.items[i];
    for (size_t i = 0; i < part->sent.count; i++)
        part->items.items[count++] = part->sent.items[i];
    part->items.count = count;
    part->sent.count = 0;
    free(changed);
    return true;
}

p31_status p31_part_remove_hidden_lines(p31_part *part, p31_error *error) {
    remover r = {.part = part, .changed = calloc(part->sets.count, sizeof *r.changed)};
    p31_arena_mark mark = p31_arena_save(&part->shapes);
    p31_status status = r.changed && build_cover(&r) ? P31_OK : p31_fail_memory(error);
    bool covered = r.cover.regions.count > 0;
    for (size_t i = 0; covered && status == P31_OK && i < part->items.count; i++)
        status = process(&r, &part->items.items[i], error);
    if (status == P31_OK && covered && !remember_sent(&r))
        status = p31_fail_memory(error);
    if (status != P31_OK) {
        p31_arena_rewind(&part->shapes, mark);
    } else if (covered) {
        p31_items old = part->items;
        part->items = r.result;
        r.result = old;
    }
    for (size_t i = 0; status == P31_OK && i < part->items.count; i++)
        part->items.items[i].virtually_sent = false;
    free(r.changed);
    p31_cover_free(&r.cover);
    P31_ARRAY_FREE(&r.result);
    P31_ARRAY_FREE(&r.pieces);
    P31_ARRAY_FREE(&r.points);
    return status;
}
