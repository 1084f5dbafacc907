/* Evaluating a model, and proofreading the B-reps that this made. The rest of the file is not ours to judge.
 */
#include "base/error.h"
#include "evaluate/evaluate.h"
#include "model/model.h"
#include "save/proofread.h"
#include "step/read/scene.h"

#include <inttypes.h>

static p31_status proofread_product(const p31_scene *scene, const p31_product *product,
                                    const p31_made_solids *made, const p31_dict *by_id, p31_error *error) {
    for (size_t i = 0; i < product->items.count; i++) {
        const p31_scene_item *body = &product->items.items[i];
        const p31_dict_entry *entry = p31_dict_find(by_id, &body->instance, sizeof body->instance);
        if (!entry)
            continue;
        char fault[P31_MESSAGE_MAX];
        const p31_status status = p31_body_first_error(fault, scene, product, *body, error);
        if (status != P31_OK)
            return status;
        if (fault[0] || (body->notes && body->notes->lost > 0))
            return p31_fail(error, P31_E_INPUT, "#%" PRIu64 ": its B-rep would be broken: %s",
                            made->items[entry->value].source, fault[0] ? fault : "a face does not read back");
    }
    return P31_OK;
}

static p31_status proofread_made(const p31_model *model, const p31_made_solids *made, p31_error *error) {
    p31_dict by_id = {0};
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < made->count; i++) {
        const uint64_t id = model->instances[made->items[i].index].id;
        p31_dict_entry *entry = p31_dict_insert(&by_id, &id, sizeof id, NULL);
        if (entry)
            entry->value = i;
        else
            status = p31_fail_memory(error);
    }
    p31_scene *scene = NULL;
    if (status == P31_OK)
        status = p31_scene_read(&scene, NULL, model, NULL, NULL, error);
    for (size_t i = 0; status == P31_OK && i < scene->products.count; i++)
        status = proofread_product(scene, scene->products.items[i], made, &by_id, error);
    p31_scene_free(scene);
    p31_dict_free(&by_id);
    return status;
}

p31_status p31_model_evaluate(p31_model **result, const p31_model *model, const p31_evaluate_options *options,
                              p31_error *error) {
    if (!result || !model)
        return p31_fail(error, P31_E_USAGE, "p31_model_evaluate needs a model and a place for the result");
    p31_made_solids made = {0};
    p31_status status = p31_evaluate_solids(result, &made, model, options, error);
    if (status == P31_OK && made.count > 0)
        status = proofread_made(*result, &made, error);
    P31_ARRAY_FREE(&made);
    if (status != P31_OK) {
        p31_model_free(*result);
        *result = NULL;
    }
    return status;
}
