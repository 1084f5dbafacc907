/* As soon as one region hides some of a curve, the search starts afresh with each piece that is left. The
 * regions nearest to a piece's middle are tried first, since in a heap they hide most of it. Where that does
 * not soon use the curve up, the order is shuffled, so that no stack can make it meet many of them. */
#include "geom/cover.h"

enum { NEAREST_ROUNDS = 16 };

bool p31_cover_add(p31_cover *cover, const p31_loop *loops, size_t count, double level) {
    size_t next = cover->regions.count;
    if (!P31_RESERVE(&cover->regions, next + 1) || !P31_RESERVE(&cover->entries, next + 1))
        return false;
    p31_region *region = p31_region_new(loops, count);
    return region && P31_PUSH(&cover->regions, region) &&
           P31_PUSH(&cover->entries, (p31_index_entry){p31_region_hull(region), level, next});
}

bool p31_cover_index(p31_cover *cover) {
    return p31_index_build(&cover->index, cover->entries.items, cover->entries.count);
}

void p31_cover_free(p31_cover *cover) {
    for (size_t i = 0; i < cover->regions.count; i++)
        p31_region_free(cover->regions.items[i]);
    p31_index_free(&cover->index);
    P31_ARRAY_FREE(&cover->regions);
    P31_ARRAY_FREE(&cover->entries);
    P31_ARRAY_FREE(&cover->spans);
    P31_ARRAY_FREE(&cover->pending);
    P31_ARRAY_FREE(&cover->found);
}

static bool stop(void *context, size_t item) {
    (void)context;
    (void)item;
    return false;
}

bool p31_cover_is_near(const p31_cover *cover, const p31_box *box, double level) {
    p31_hull hull = p31_hull_of_point(p31_v3_xy(p31_v3_lerp(box->min, box->max, 0.5)));
    hull.along = (box->max.x - box->min.x) / 2;
    hull.across = (box->max.y - box->min.y) / 2;
    return !p31_index_search_above(&cover->index, &hull, level + P31_ZERO_VALUE, 0, stop, NULL);
}

/* ---- Finding what is hidden ---- */

typedef struct attempt {
    p31_cover *cover;
    p31_curve piece;
    double reached; /* the end of the last hidden span */
    bool hit, failed;
} attempt;

static bool put_off(attempt *a, double high) {
    return high <= a->reached || P31_PUSH(&a->cover->pending, (p31_cover_span){a->reached, high, false});
}

static bool hide_span(void *context, double low, double high) {
    attempt *a = context;
    bool stored = put_off(a, low) && P31_PUSH(&a->cover->found, (p31_cover_span){low, high, true});
    a->reached = high;
    a->hit = true;
    return stored;
}

static bool try_region(void *context, size_t item) {
    attempt *a = context;
    a->failed = !p31_region_clip(a->cover->regions.items[item], &a->piece, hide_span, a) ||
                (a->hit && !put_off(a, a->piece.end));
    return !a->hit && !a->failed;
}

static bool find_hidden(p31_cover *cover, const p31_curve *curve, double level) {
    cover->pending.count = cover->found.count = 0;
    p31_cover_span span = {p31_curve_low(curve), p31_curve_high(curve), false};
    for (uint32_t round = 0;; round++) {
        attempt a = {cover, p31_curve_part(curve, span.low, span.high), span.low, false, false};
        p31_hull hull = p31_hull_of_curve(&a.piece);
        if (hull.along + hull.across > P31_ZERO_VALUE)
            p31_index_search_above(&cover->index, &hull, level + P31_ZERO_VALUE,
                                   round < NEAREST_ROUNDS ? 0 : round, try_region, &a);
        if (a.failed || cover->pending.count == 0)
            return !a.failed;
        span = cover->pending.items[--cover->pending.count];
    }
}

/* ---- From hidden spans to the answer ---- */

static int by_low(const void *left, const void *right) {
    const p31_cover_span *a = left, *b = right;
    return (a->low > b->low) - (a->low < b->low);
}

/* There is room for it. */
static void extend(p31_cover_spans *spans, p31_cover_span next) {
    if (spans->count > 0 && spans->items[spans->count - 1].hidden == next.hidden)
        spans->items[spans->count - 1].high = next.high;
    else
        spans->items[spans->count++] = next;
}

static void absorb_short(p31_cover_spans *spans, const p31_curve *curve, bool hidden) {
    size_t count = spans->count;
    spans->count = 0;
    for (size_t i = 0; i < count; i++) {
        p31_cover_span span = spans->items[i];
        p31_curve part = p31_curve_part(curve, span.low, span.high);
        if (count > 1 && span.hidden == hidden && p31_curve_length(&part) < P31_EPS)
            span.hidden = !hidden;
        extend(spans, span);
    }
}

bool p31_cover_split(p31_cover *cover, const p31_curve *curve, double level) {
    p31_cover_spans *found = &cover->found, *spans = &cover->spans;
    if (!find_hidden(cover, curve, level) || !P31_RESERVE(spans, 2 * found->count + 1))
        return false;
    p31_sort(found->items, found->count, sizeof *found->items, by_low);
    spans->count = 0;
    double reached = p31_curve_low(curve);
    for (size_t i = 0; i < found->count; i++) {
        if (found->items[i].low > reached)
            extend(spans, (p31_cover_span){reached, found->items[i].low, false});
        extend(spans, found->items[i]);
        reached = found->items[i].high;
    }
    if (reached < p31_curve_high(curve) || spans->count == 0)
        extend(spans, (p31_cover_span){reached, p31_curve_high(curve), false});
    absorb_short(spans, curve, false);
    absorb_short(spans, curve, true);
    return true;
}
