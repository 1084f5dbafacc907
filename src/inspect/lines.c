/* The lines of the instances that a finding on a body can name. The model is let go before the bodies are
 * checked, and these are about a tenth of its instances. */
#include "inspect/inspection.h"

#include "base/error.h"
#include "model/model.h"

#include <string.h>

static bool is_piece_of_body(const p31_instance_type *type) {
    static const char *const endings[] = {"VERTEX_POINT", "EDGE_CURVE", "SUBEDGE",      "_LOOP",
                                          "_SHELL",       "_FACE",      "SUBFACE",      "_BREP",
                                          "_VOIDS",       "_SOLID",     "FACE_SURFACE", "_SET"};
    for (uint32_t part = 0; part < type->part_count; part++) {
        const char *name = type->parts[part].name->text;
        const size_t length = strlen(name);
        for (size_t i = 0; i < P31_COUNT(endings); i++)
            if (length >= strlen(endings[i]) && strcmp(name + length - strlen(endings[i]), endings[i]) == 0)
                return true;
        if (strcmp(name, "FACE") == 0)
            return true;
    }
    return false;
}

void p31_inquiry_keep_lines(p31_inquiry *inquiry, const p31_model *model) {
    bool *wanted = calloc((size_t)model->type_count + 1, sizeof *wanted);
    bool ok = wanted != NULL;
    for (uint32_t i = 0; ok && i < model->type_count; i++)
        wanted[i] = is_piece_of_body(model->types[i]);
    for (uint32_t i = 0; ok && i < model->instance_count; i++) {
        const p31_instance *each = &model->instances[i];
        ok = !wanted[each->type] || P31_PUSH(&inquiry->lines, (p31_instance_line){each->id, each->line});
    }
    inquiry->pool.failed |= !ok;
    free(wanted);
}

static int compare_lines(const void *left, const void *right) {
    const p31_instance_line *a = left, *b = right;
    return (a->instance > b->instance) - (a->instance < b->instance);
}

uint64_t p31_inquiry_line_of(p31_inquiry *inquiry, uint64_t instance) {
    if (inquiry->lines.count == 0)
        return 0;
    if (!inquiry->lines_sorted)
        p31_sort(inquiry->lines.items, inquiry->lines.count, sizeof(p31_instance_line), compare_lines);
    inquiry->lines_sorted = true;
    const p31_instance_line *found = bsearch(&(p31_instance_line){instance, 0}, inquiry->lines.items,
                                             inquiry->lines.count, sizeof *found, compare_lines);
    return found ? found->line : 0;
}
