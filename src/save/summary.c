#include "plib31/summary.h"

#include "api/view.h"
#include "base/error.h"
#include "derived/derived.h"

#include <string.h>

p31_status p31_view_list_sets(const p31_view *view, p31_set_summary **sets, size_t *count, p31_error *error) {
    const p31_part *part = p31_view_part(view);
    *sets = calloc(part->sets.count, sizeof **sets);
    *count = *sets ? part->sets.count : 0;
    if (!*sets)
        return p31_fail_memory(error);
    for (size_t i = 0; i < part->sets.count; i++)
        (*sets)[i] =
            (p31_set_summary){.name = part->sets.items[i].name, .parent = part->sets.items[i].parent};
    for (size_t i = 0; i < part->items.count; i++)
        (*sets)[part->items.items[i].set].items++;
    return P31_OK;
}

/* One block holds the summaries, then their lists of sources, and then the names. */
static p31_element_summary *summarise(const p31_derivation *derivation) {
    const p31_element *elements = derivation->elements.items;
    const size_t count = derivation->elements.count;
    size_t sources = 0, letters = 1;
    for (size_t i = 0; i < count; i++) {
        sources += elements[i].source_count;
        letters += strlen(elements[i].name) + 1;
    }
    p31_element_summary *list = calloc(1, count * sizeof *list + sources * sizeof(size_t) + letters);
    if (!list)
        return NULL;
    size_t *source = (size_t *)(list + count);
    char *name = (char *)(source + sources);
    for (size_t i = 0; i < count; i++) {
        const p31_element *element = &elements[i];
        list[i] = (p31_element_summary){.name = name,
                                        .element = element->type->name,
                                        .set = element->set,
                                        .sources = source,
                                        .source_count = element->source_count,
                                        .has_distance = p31_element_has_distance(element->type),
                                        .distance = element->distance};
        name = stpcpy(name, element->name) + 1;
        for (size_t k = 0; k < element->source_count; k++)
            *source++ = element->sources[k];
    }
    return list;
}

p31_status p31_view_list_elements(const p31_view *view, p31_element_summary **elements, size_t *count,
                                  p31_error *error) {
    p31_derivation derivation;
    const p31_status status = p31_derivation_read_sound(&derivation, p31_view_part(view), error);
    *elements = status == P31_OK ? summarise(&derivation) : NULL;
    *count = *elements ? derivation.elements.count : 0;
    p31_derivation_free(&derivation);
    return status != P31_OK || *elements ? status : p31_fail_memory(error);
}
