/* Which products are in no other, once the occurrences that would make a product contain itself are gone. */
#include "step/read/reading.h"

enum { USED = 1, ENTERED = 2, LEFT = 4 };

typedef struct visit {
    p31_product *product;
    size_t next, kept;
} visit;

/* Depth first, without recursion, since a chain of products may be as long as the file. */
static void drop_cycles(p31_file_reading *r, uint8_t *states, p31_product *root) {
    P31_ARRAY(visit) stack = {0};
    bool ok = P31_PUSH(&stack, (visit){.product = root});
    states[root->index] |= ENTERED;
    while (ok && stack.count > 0) {
        visit *top = &stack.items[stack.count - 1];
        if (top->next == top->product->occurrences.count || top->product->file != r->path) {
            if (top->product->file == r->path)
                top->product->occurrences.count = top->kept;
            states[top->product->index] |= LEFT;
            stack.count--;
            continue;
        }
        const p31_occurrence occurrence = top->product->occurrences.items[top->next++];
        const size_t child = occurrence.product->index;
        if ((states[child] & (ENTERED | LEFT)) == ENTERED) {
            r->product = top->product;
            p31_reading_remark(r, P31_SEVERITY_ERROR, "occurrence.cycle",
                               p31_model_find(r->source.model, occurrence.instance),
                               "the product '%s' contains itself", occurrence.product->name);
            r->product = NULL;
            continue;
        }
        top->product->occurrences.items[top->kept++] = occurrence;
        if (!(states[child] & ENTERED))
            ok = P31_PUSH(&stack, (visit){.product = r->delivery->scene->products.items[child]});
        states[child] |= ENTERED;
    }
    p31_source_allocated(&r->source, ok);
    P31_ARRAY_FREE(&stack);
}

void p31_reading_find_roots(p31_file_reading *r, const p31_nodes *own, p31_product *roots) {
    const p31_scene *scene = r->delivery->scene;
    uint8_t *states = calloc(scene->products.count + 1, 1);
    for (size_t i = 0; states && i < r->products.capacity; i++) {
        const p31_map_entry *entry = &r->products.entries[i];
        const p31_product *product =
            entry->key && entry->value ? scene->products.items[entry->value - 1] : NULL;
        for (size_t k = 0; product && product->file == r->path && k < product->occurrences.count; k++)
            states[product->occurrences.items[k].product->index] |= USED;
    }
    p31_source_allocated(&r->source, states != NULL);
    /* What the first round leaves lies in a cycle or below one. */
    for (int round = 0; states && round < 3; round++)
        for (size_t i = 0; i < own->count && p31_source_ok(&r->source); i++) {
            p31_product *product = p31_reading_product(r, own->items[i]);
            const uint8_t state = states[product->index];
            if ((state & ENTERED) || (round == 0 && (state & USED)) ||
                (round == 1 && product->occurrences.count == 0))
                continue;
            drop_cycles(r, states, product);
            p31_source_allocated(
                &r->source,
                p31_product_place(roots, &(p31_occurrence){product, .transform = p31_transform_identity()}));
        }
    free(states);
}
