#include "model/index.h"

#include "base/error.h"

#include <stdlib.h>

/* Both tables are made by a counting sort. Counts go two places past their key; summed, and then advanced
 * once for each entry that is placed, they end as the start of each key. */
static size_t sum_counts(uint32_t *starts, size_t key_count) {
    size_t total = 0;
    for (size_t i = 0; i < key_count + 2; i++) {
        total += starts[i];
        starts[i] = (uint32_t)total;
    }
    return total;
}

/* Counts the references in a value or, once there is a table for them, places them. */
static void visit(p31_model_index *index, p31_value value, p31_referrer referrer) {
    value = p31_value_untyped(value);
    if (p31_value_is(value, P31_VALUE_REFERENCE)) {
        uint32_t *start = &index->referrer_starts[p31_value_index(value)];
        if (index->referrers)
            index->referrers[start[1]++] = referrer;
        else
            start[2]++;
    } else if (p31_value_is(value, P31_VALUE_LIST)) {
        const p31_value *members = p31_value_members(value);
        for (uint32_t i = 0, count = p31_value_count(value); i < count; i++)
            if (p31_value_tag(members[i]) <= P31_VALUE_TYPED)
                visit(index, members[i], referrer);
    }
}

static void visit_all(p31_model_index *index, const p31_model *model) {
    for (uint32_t i = 0; i < model->instance_count; i++)
        for (uint32_t slot = 0, count = p31_model_type_of(model, i)->value_count; slot < count; slot++)
            visit(index, model->instances[i].values[slot], (p31_referrer){i, slot});
}

p31_status p31_model_index_build(p31_model_index *index, const p31_model *model, p31_error *error) {
    *index = (p31_model_index){
        .referrer_starts = calloc((size_t)model->instance_count + 2, sizeof(uint32_t)),
        .type_starts = calloc((size_t)model->type_count + 2, sizeof(uint32_t)),
        .by_type = malloc(((size_t)model->instance_count + 1) * sizeof(uint32_t)),
    };
    if (!index->referrer_starts || !index->type_starts || !index->by_type)
        return p31_fail_memory(error);

    for (uint32_t i = 0; i < model->instance_count; i++)
        index->type_starts[model->instances[i].type + 2]++;
    sum_counts(index->type_starts, model->type_count);
    for (uint32_t i = 0; i < model->instance_count; i++)
        index->by_type[index->type_starts[model->instances[i].type + 1]++] = i;

    visit_all(index, model);
    const size_t total = sum_counts(index->referrer_starts, model->instance_count);
    index->referrers = total < UINT32_MAX ? malloc((total + 1) * sizeof(p31_referrer)) : NULL;
    if (!index->referrers)
        return p31_fail_memory(error);
    visit_all(index, model);
    return P31_OK;
}

void p31_model_index_free(p31_model_index *index) {
    free(index->referrer_starts);
    free(index->referrers);
    free(index->type_starts);
    free(index->by_type);
    *index = (p31_model_index){0};
}
