/* Which solid of one model is which of the other. */
#include "compare/comparison.h"

#include "base/error.h"
#include "diff/comparison.h"
#include "model/model.h"

#include <string.h>

#define LEAST_TOLERANCE_MM 5e-4
#define TOLERANCE_SHARE 1e-5 /* Of a body's diagonal. */
#define MEASURE_SHARE 2e-3   /* By which gaps at the edges may change a measure. */

enum { GUESSES_MAX = 1 << 24 }; /* Pairs of lumps that are weighed in one round. */

double p31_shape_tolerance(const p31_shape_comparison *c, const p31_placed_lump *lump) {
    return c->tolerance > 0 ? c->tolerance : fmax(LEAST_TOLERANCE_MM, TOLERANCE_SHARE * lump->size);
}

static bool are_of_a_kind(const p31_placed_lump *a, const p31_placed_lump *b) {
    return (a->mass.solid_count > 0) == (b->mass.solid_count > 0);
}

/* The share by which faces that move within the tolerance may change the measures. A sheet's thickness is
 * taken as a hundredth of its size. */
static double leeway(const p31_shape_comparison *c, const p31_placed_lump *a) {
    const double thickness = a->mass.volume > 0 ? a->mass.volume / a->mass.area : a->size / 100;
    return MEASURE_SHARE + 2 * p31_shape_tolerance(c, a) / thickness;
}

bool p31_lumps_measure_alike(const p31_shape_comparison *c, const p31_placed_lump *a,
                             const p31_placed_lump *b) {
    return are_of_a_kind(a, b) && fabs(a->mass.volume - b->mass.volume) <= leeway(c, a) * a->mass.volume &&
           fabs(a->mass.area - b->mass.area) <= leeway(c, a) * a->mass.area;
}

bool p31_lumps_coincide(p31_shape_comparison *c, const p31_placed_lump *a, const p31_placed_lump *b) {
    p31_departure departure;
    if (c->pool.failed || !p31_lumps_measure_alike(c, a, b))
        return false;
    c->pool.failed = !p31_lumps_depart(&departure, a, b, p31_shape_tolerance(c, a), true);
    return !c->pool.failed && departure.distance == 0;
}

/* Along a skew line, so that the parts of a row or a grid are told apart. */
static double station(const p31_placed_lump *lump) {
    return p31_v3_dot(lump->mass.centroid, p31_v3_unit(p31_v3(1, sqrt(2), sqrt(5))));
}

static int by_order(const void *left, const void *right) {
    const p31_placed_lump *a = left, *b = right;
    return a->paired != b->paired ? a->paired - b->paired : (a->order > b->order) - (a->order < b->order);
}

static int by_station(const void *left, const void *right) {
    const double a = station(left), b = station(right);
    return a < b ? -1 : a > b ? 1 : by_order(left, right);
}

static size_t first_from(const p31_lumps *side, double least) {
    size_t low = 0, high = side->placed.count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (station(&side->placed.items[middle]) < least)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Leaves those without a partner, in the order of their file. */
static void drop_paired(p31_shape_comparison *c) {
    for (p31_lumps *side = c->sides; side < c->sides + 2; side++) {
        p31_sort(side->placed.items, side->placed.count, sizeof *side->placed.items, by_order);
        while (side->placed.count > 0 && side->placed.items[side->placed.count - 1].paired)
            side->placed.count--;
    }
}

static void pair_coinciding(p31_shape_comparison *c) {
    p31_lumps *second = &c->sides[1];
    p31_sort(second->placed.items, second->placed.count, sizeof *second->placed.items, by_station);
    for (size_t i = 0; i < c->sides[0].placed.count; i++) {
        p31_placed_lump *a = &c->sides[0].placed.items[i];
        const double reach = p31_shape_tolerance(c, a) + fmin(1, leeway(c, a)) * a->size;
        for (size_t k = first_from(second, station(a) - reach); k < second->placed.count && !a->paired; k++) {
            p31_placed_lump *b = &second->placed.items[k];
            if (station(b) > station(a) + reach)
                break;
            if (!b->paired && p31_v3_distance(a->mass.centroid, b->mass.centroid) <= reach)
                a->paired = b->paired = p31_lumps_coincide(c, a, b);
        }
    }
    drop_paired(c);
}

/* What makes two lumps that do not coincide count as one that has changed, the best reason first. */
typedef enum likeness { SAME_PLACE, SAME_MEASURES, SAME_NAME, OVERLAPPING, LAST_LEFT } likeness;

static bool are_like(const p31_shape_comparison *c, const p31_placed_lump *a, const p31_placed_lump *b,
                     likeness by) {
    const double apart = p31_v3_distance(a->mass.centroid, b->mass.centroid);
    switch (by) {
    case SAME_PLACE:
        return apart < a->size / 20 && fabs(a->mass.area - b->mass.area) < a->mass.area / 10;
    case SAME_MEASURES:
        return p31_lumps_measure_alike(c, a, b);
    case SAME_NAME:
        return strcmp(a->product, b->product) == 0;
    case OVERLAPPING:
        return apart < fmin(a->size, b->size) / 4;
    default:
        return c->sides[0].placed.count == 1 && c->sides[1].placed.count == 1;
    }
}

static void pair_changed(p31_shape_comparison *c, likeness by) {
    const size_t count = c->sides[1].placed.count;
    for (size_t i = 0; i < c->sides[0].placed.count && i * count < GUESSES_MAX; i++) {
        p31_placed_lump *a = &c->sides[0].placed.items[i], *nearest = NULL;
        double least = INFINITY;
        for (size_t k = 0; k < count; k++) {
            p31_placed_lump *b = &c->sides[1].placed.items[k];
            const double apart = p31_v3_distance(a->mass.centroid, b->mass.centroid);
            if (!b->paired && apart < least && are_like(c, a, b, by)) {
                least = apart;
                nearest = b;
            }
        }
        if (!nearest)
            continue;
        a->paired = nearest->paired = true;
        p31_shape_say_changed(c, a, nearest);
    }
    drop_paired(c);
}

static void compare(p31_shape_comparison *c) {
    const char *totals = p31_shape_totals(c);
    pair_coinciding(c);
    if (c->sides[0].placed.count + c->sides[1].placed.count > 0)
        p31_shape_say_totals(c, totals);
    for (likeness by = SAME_PLACE; by <= LAST_LEFT; by++)
        pair_changed(c, by);
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < c->sides[side].placed.count; i++)
            p31_shape_say_lone(c, &c->sides[side].placed.items[i], side == 1);
}

static p31_status read_side(p31_shape_comparison *c, int side, const p31_model *model, const char *path,
                            p31_error *error) {
    p31_error cause;
    const p31_status status = model->damaged
                                  ? p31_fail(&cause, P31_E_INPUT, "part of the file could not be read")
                                  : p31_lumps_read(&c->sides[side], model, path, &cause);
    if (status == P31_OK)
        return P31_OK;
    return p31_fail(error, status, "the shape of %s cannot be compared: %s",
                    path        ? path
                    : side == 0 ? "the first model"
                                : "the second model",
                    cause.message);
}

p31_status p31_model_diff_shapes(p31_diff **diff, const p31_model *first, const char *first_path,
                                 const p31_model *second, const char *second_path,
                                 const p31_diff_options *options, p31_error *error) {
    *diff = NULL;
    p31_shape_comparison c = {.tolerance = options ? options->tolerance : 0};
    p31_status status = p31_diff_check_tolerance(c.tolerance, error);
    if (status == P31_OK && (status = read_side(&c, 0, first, first_path, error)) == P31_OK &&
        (status = read_side(&c, 1, second, second_path, error)) == P31_OK) {
        c.diff = calloc(1, sizeof *c.diff);
        c.pool.failed = !c.diff;
        if (c.diff)
            compare(&c);
    }
    status = p31_pool_status(&c.pool, status, error);
    p31_lumps_free(&c.sides[0]);
    p31_lumps_free(&c.sides[1]);
    p31_pool_free(&c.pool);
    if (status == P31_OK)
        *diff = c.diff;
    else
        p31_diff_free(c.diff);
    return status;
}
