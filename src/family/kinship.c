#include "family/kinship.h"

#include "base/path.h"
#include "plib31/number.h"
#include "table/cell.h"

#include <json-c/json.h>

static bool has_most_parts(p31_pool *pool, const p31_family_run *run, const p31_ledger *book) {
    const p31_map *stems = book->listed.stems.count > 0 ? &book->listed.stems : &book->made.stems;
    const size_t containers = p31_has_name(stems, p31_stem(pool, book->heading.program));
    size_t shared = 0;
    for (size_t row = 0; row < run->family->sizes->row_count; row++)
        shared += p31_has_name(stems, run->names.stems.items[row]);
    return stems->count == containers || 2 * shared > stems->count - containers;
}

static bool contradicts(const p31_family *family, size_t row, const char *parameter, const json_object *old) {
    const p31_table *sizes = family->sizes;
    size_t column;
    p31_numeral number;
    double value;
    return (json_object_is_type(old, json_type_int) || json_object_is_type(old, json_type_double)) &&
           p31_table_find_column(sizes, parameter, &column, NULL) == P31_OK &&
           column < sizes->columns.count &&
           p31_table_number(&number, sizes, &sizes->rows[row], column, parameter, &family->maker.view,
                            NULL) == P31_OK &&
           p31_real_parse(&value, number.text, strlen(number.text)) && value != json_object_get_double(old);
}

/* Plain nuts and thin nuts have the same names, and differ only in their numbers. */
static bool agrees_with_sample(const p31_family_run *run, const char *sample) {
    json_object *record = json_tokener_parse(sample);
    const char *name = json_object_get_string(json_object_object_get(record, "name"));
    json_object *parameters = json_object_object_get(record, "parameters");
    const p31_strings *labels = &run->names.labels;
    size_t row = 0;
    while (name && row < labels->count && strcmp(labels->items[row], name) != 0)
        row++;
    bool agrees = true;
    if (name && row < labels->count && json_object_is_type(parameters, json_type_object)) {
        json_object_object_foreach(parameters, parameter, old) {
            agrees = agrees && !contradicts(run->family, row, parameter, old);
        }
    }
    json_object_put(record);
    return agrees;
}

bool p31_keeps_old_parts(p31_pool *pool, const p31_family_run *run, const p31_ledger *book) {
    return has_most_parts(pool, run, book) && (!book->sample || agrees_with_sample(run, book->sample));
}
