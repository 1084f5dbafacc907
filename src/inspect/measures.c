/* The measures and the tree of a scene. Each product is checked and measured once, however often it is
 * placed.
 */
#include "inspect/inspection.h"

#include "base/path.h"
#include "scene/bodies.h"

#include <string.h>

static p31_box moved_box(const p31_box *box, const p31_transform *transform) {
    p31_box moved = p31_box_empty();
    for (int corner = 0; corner < 8 && !p31_box_is_empty(box); corner++)
        p31_box_add_point(&moved,
                          p31_transform_point(transform, p31_v3(corner & 1 ? box->max.x : box->min.x,
                                                                corner & 2 ? box->max.y : box->min.y,
                                                                corner & 4 ? box->max.z : box->min.z)));
    return moved;
}

static void add_occurrence(p31_product_total *sum, const p31_product_total *part, const p31_transform *move) {
    const double square = move->scale * move->scale, volume = part->mass.volume * square * move->scale;
    const p31_box reach = moved_box(&part->reach, move);
    sum->mass.solid_count += part->mass.solid_count;
    sum->mass.volume += volume;
    sum->mass.area += part->mass.area * square;
    if (volume != 0 && sum->mass.volume != 0)
        sum->mass.centroid = p31_v3_lerp(sum->mass.centroid, p31_transform_point(move, part->mass.centroid),
                                         volume / sum->mass.volume);
    sum->sheet_area += part->sheet_area * square;
    sum->sheet_count += part->sheet_count;
    sum->face_count += part->face_count;
    sum->reliable &= part->reliable;
    p31_box_add_box(&sum->reach, &reach);
}

static void list_children(p31_inquiry *inquiry, p31_product_total *total, const p31_product *product) {
    P31_ARRAY(p31_product_node) nodes = {0};
    for (size_t i = 0; i < product->occurrences.count && !inquiry->pool.failed; i++) {
        const p31_product *child = product->occurrences.items[i].product;
        p31_product_total *part = &inquiry->totals[child->index];
        if (part->listed > 0 && part->listed <= nodes.count) {
            nodes.items[part->listed - 1].count++;
            continue;
        }
        P31_POOL_PUSH(&inquiry->pool, &nodes,
                      (p31_product_node){p31_pool_copy(&inquiry->pool, child->name), 1, part->children,
                                         part->child_count, part->mass.solid_count,
                                         .volume = part->reliable ? part->mass.volume : NAN});
        part->listed = nodes.count;
    }
    for (size_t i = 0; i < product->occurrences.count; i++)
        inquiry->totals[product->occurrences.items[i].product->index].listed = 0;
    total->children = nodes.items;
    total->child_count = nodes.count;
}

static bool has_only_procedure(const p31_product *product) {
    for (size_t i = 0; i < product->items.count; i++) {
        const p31_scene_item *item = &product->items.items[i];
        if (p31_item_is_body(item) && !item->derived && !item->brep && !item->mesh)
            return true;
    }
    return false;
}

/* The findings on a component from another file name that file, since their instances are its own. */
static void survey(p31_inquiry *inquiry, p31_product_survey *own, const p31_product *product) {
    const bool elsewhere = product->file && strcmp(product->file, inquiry->result.path) != 0;
    p31_report *report = p31_report_create();
    inquiry->pool.failed |=
        !report || p31_product_survey_make(own, report, inquiry->scene, product, NULL) != P31_OK;
    if (!report)
        return;
    for (size_t i = 0; i < own->marks.count; i++)
        own->marks.items[i].finding += p31_report_count(inquiry->geometry);
    for (size_t i = 0; i < p31_report_count(report); i++) {
        p31_finding each = *p31_report_at(report, i);
        each.line = each.has_instance && !elsewhere ? p31_inquiry_line_of(inquiry, each.instance) : 0;
        p31_inquiry_add(inquiry, inquiry->geometry, each, "%s%s%s", each.message,
                        elsewhere ? "; this is in the file " : "",
                        elsewhere ? p31_base_name(product->file) : "");
    }
    p31_report_destroy(report);
}

static void mark_faults_of_reading(p31_inquiry *inquiry) {
    for (const p31_reading_place *at = inquiry->places; at; at = at->next) {
        const p31_finding *finding = p31_report_at(inquiry->geometry, at->finding);
        inquiry->pool.failed |=
            !P31_PUSH(&inquiry->totals[at->product->index].own.marks,
                      (p31_fault_mark){at->finding, finding->rule, finding->severity, at->point});
    }
}

/* A finished scene nests no deeper than P31_NESTING_MAX. */
static void sum_up(p31_inquiry *inquiry, p31_product_total *total, const p31_product *product) {
    const p31_product_survey *own = &total->own;
    survey(inquiry, &total->own, product);
    inquiry->incomplete |= has_only_procedure(product);
    *total = (p31_product_total){*own,     own->mass,     own->sheet_area, own->sheet_count, own->face_count,
                                 own->box, own->reliable, .summed = true};
    for (size_t i = 0; i < product->occurrences.count && !inquiry->pool.failed; i++) {
        const p31_occurrence *each = &product->occurrences.items[i];
        p31_product_total *part = &inquiry->totals[each->product->index];
        if (!part->summed)
            sum_up(inquiry, part, each->product);
        add_occurrence(total, part, &each->transform);
    }
    list_children(inquiry, total, product);
}

/* Whether each axis goes to an axis, so that the least box goes to the least box. */
static bool keeps_axes(const p31_transform *transform) {
    static const p31_vec3 axes[] = {{1, 0, 0}, {0, 1, 0}};
    for (size_t i = 0; i < 2; i++) {
        const p31_vec3 to = p31_transform_direction(transform, axes[i]);
        if ((fabs(to.x) > 1e-12) + (fabs(to.y) > 1e-12) + (fabs(to.z) > 1e-12) != 1)
            return false;
    }
    return true;
}

static p31_box least_box(p31_inquiry *inquiry) {
    const p31_scene *scene = inquiry->scene;
    p31_box box = p31_box_empty(), exact;
    bool is_least = true;
    for (size_t i = 0; i < scene->placed.count; i++) {
        const p31_placed_product *at = &scene->placed.items[i];
        if (at->product == &scene->roots)
            continue;
        const p31_box own = moved_box(&inquiry->totals[at->product->index].own.box, &at->transform);
        is_least &= p31_box_is_empty(&own) || keeps_axes(&at->transform);
        p31_box_add_box(&box, &own);
    }
    if (is_least && !p31_box_is_empty(&box))
        return box;
    const p31_status status =
        is_least ? p31_scene_curves_box(&exact, scene, NULL) : p31_scene_box(&exact, scene, NULL);
    inquiry->pool.failed |= status == P31_E_MEMORY;
    return status == P31_OK ? exact : box;
}

static void store(double numbers[3], p31_vec3 point) {
    numbers[0] = point.x;
    numbers[1] = point.y;
    numbers[2] = point.z;
}

void p31_inquiry_measure(p31_inquiry *inquiry) {
    inquiry->totals = calloc(inquiry->scene->products.count + 1, sizeof *inquiry->totals);
    inquiry->pool.failed |= !inquiry->totals;
    if (inquiry->pool.failed)
        return;
    p31_product_total whole = {0};
    sum_up(inquiry, &whole, &inquiry->scene->roots);
    p31_product_survey_free(&whole.own);
    mark_faults_of_reading(inquiry);
    p31_inspection *result = &inquiry->result;
    result->products = whole.children;
    result->product_count = whole.child_count;
    result->solids = whole.mass.solid_count;
    result->sheets = whole.sheet_count;
    result->faces = whole.face_count;
    result->measured = whole.reliable && !inquiry->incomplete;
    if (inquiry->pool.failed || (inquiry->incomplete && whole.face_count == 0))
        return;
    result->volume = whole.mass.volume;
    result->area = whole.mass.solid_count > 0 ? whole.mass.area : whole.sheet_area;
    if (whole.mass.volume != 0)
        store(result->centroid, whole.mass.centroid);
    const p31_box box = least_box(inquiry);
    if (!p31_box_is_empty(&box)) {
        store(result->box_min, box.min);
        store(result->box_max, box.max);
    }
}
