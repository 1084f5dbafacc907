#include "base/error.h"
#include "diff/comparison.h"

#include <math.h>

static void unpair(p31_comparison *c) {
    for (const p31_side *side = c->sides; side < c->sides + 2; side++)
        for (uint32_t i = 0; i < side->model->instance_count; i++)
            side->partner[i] = P31_NO_INDEX;
}

/* Right for a file and its conversion, and mostly for a file that was edited by hand. */
static void pair_by_id(p31_comparison *c) {
    const p31_side *a = &c->sides[0], *b = &c->sides[1];
    for (uint32_t i = 0; i < a->model->instance_count; i++) {
        const uint64_t id = a->model->instances[i].id;
        const uint32_t k = i < b->model->instance_count && b->model->instances[i].id == id
                               ? i
                               : p31_model_find(b->model, id);
        if (k != P31_NO_INDEX && b->partner[k] == P31_NO_INDEX &&
            p31_layout_of(a, i)->hash == p31_layout_of(b, k)->hash)
            p31_pair(c, i, k);
    }
}

typedef enum method { BY_ID, BY_REFINEMENT, BY_LIKENESS, METHOD_COUNT } method;

static bool pair(p31_comparison *c, method way) {
    unpair(c);
    if (way == BY_ID) {
        pair_by_id(c);
        return true;
    }
    if (!c->sides[0].content)
        p31_comparison_link(c);
    if (c->out_of_memory)
        return false;
    if (way == BY_REFINEMENT)
        return p31_pair_by_refinement(c);
    p31_pair_by_likeness(c);
    return true;
}

/* Lists the differences under the pairing that leaves the fewest. */
static void compare_instances(p31_comparison *c, p31_diff *diff) {
    size_t fewest = SIZE_MAX;
    method best = BY_ID;
    for (method way = BY_ID; way < METHOD_COUNT && fewest > 0 && !c->out_of_memory; way++) {
        const size_t count = pair(c, way) ? p31_find_differences(c, NULL, fewest) : SIZE_MAX;
        if (count < fewest) {
            fewest = count;
            best = way;
        }
    }
    if (fewest > 0 && !c->out_of_memory && (best == METHOD_COUNT - 1 || pair(c, best)))
        p31_find_differences(c, diff, SIZE_MAX);
}

p31_status p31_diff_check_tolerance(double tolerance, p31_error *error) {
    if (!isfinite(tolerance) || tolerance < 0)
        return p31_fail(error, P31_E_USAGE, "the tolerance must be zero or more, not %s",
                        p31_real_show(tolerance).text);
    return P31_OK;
}

p31_status p31_model_diff(p31_diff **diff, const p31_model *first, const p31_model *second,
                          const p31_diff_options *options, p31_error *error) {
    *diff = NULL;
    p31_comparison c = {.sides = {{.model = first}, {.model = second}},
                        .tolerance = options ? options->tolerance : 0};
    if (p31_diff_check_tolerance(c.tolerance, error) != P31_OK)
        return P31_E_USAGE;
    if ((first->encoding == P31_ENCODING_PART28 && !first->schema) ||
        (second->encoding == P31_ENCODING_PART28 && !second->schema))
        return p31_fail(error, P31_E_INPUT, "a Part 28 file cannot be compared without its schema");
    if (first->damaged || second->damaged)
        return p31_fail(error, P31_E_INPUT,
                        "part of the %s file could not be read, so the two cannot be compared",
                        first->damaged ? "first" : "second");
    p31_diff *result = calloc(1, sizeof *result);
    if (!result)
        return p31_fail_memory(error);
    p31_comparison_prepare(&c);
    p31_compare_schemas(&c, result);
    compare_instances(&c, result);

    for (int side = 0; side < 2; side++)
        p31_dict_free(&c.sides[side].resources);
    p31_dict_free(&c.layouts);
    P31_ARRAY_FREE(&c.runs);
    p31_arena_free(&c.arena);
    if (c.out_of_memory) {
        p31_diff_free(result);
        return p31_fail_memory(error);
    }
    *diff = result;
    return P31_OK;
}

size_t p31_diff_count(const p31_diff *diff) {
    return diff->differences.count;
}

const p31_difference *p31_diff_at(const p31_diff *diff, size_t index) {
    return index < diff->differences.count ? &diff->differences.items[index] : NULL;
}

void p31_diff_free(p31_diff *diff) {
    if (!diff)
        return;
    P31_ARRAY_FREE(&diff->differences);
    p31_arena_free(&diff->messages);
    free(diff);
}
