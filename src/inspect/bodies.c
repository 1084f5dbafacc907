/* The limits are those of MIL-STD-31000A, Appendix C. A gap past its limit is worth a look; it is an error
 * once it is wide enough, for a body of that size, to change the shape. */
#include "inspect/bodies.h"

#include "base/error.h"
#include "base/report.h"
#include "inspect/bodies_words.h"

#define GAP_MM 0.01
#define EDGE_MM 0.005
#define WIDTH_MM 0.01
#define BROKEN_SHARE 2e-3 /* Of the diagonal of the body's box, kept between the next two. */
#define BROKEN_LEAST_MM 0.05
#define BROKEN_MOST_MM 0.4

enum { BODIES_NAMED = 3 }; /* Of one product, for each kind of fault. */

static p31_severity severity_of(const p31_fault_group *group, double diagonal) {
    const p31_body_fault *worst = group->faults;
    const double broken =
        p31_clamp(BROKEN_SHARE * diagonal * group->millimetres, BROKEN_LEAST_MM, BROKEN_MOST_MM);
    switch (worst->kind) {
    case P31_FAULT_EDGE_TINY:
    case P31_FAULT_FACE_SLIVER:
    case P31_FAULT_VOID_REVERSED:
        return P31_SEVERITY_NOTE;
    case P31_FAULT_EDGE_PINCHED:
    case P31_FAULT_SHELL_APART:
    case P31_FAULT_CORNER_NORMAL:
    case P31_FAULT_UNCHECKED:
        return P31_SEVERITY_WARNING;
    case P31_FAULT_VERTEX_OFF:
    case P31_FAULT_EDGE_OFF:
        return worst->size * group->millimetres > broken ? P31_SEVERITY_ERROR : P31_SEVERITY_WARNING;
    case P31_FAULT_EDGE_CROWDED:
    case P31_FAULT_EDGE_SAME_WAY:
        return group->body->kind == P31_ITEM_SHEET ? P31_SEVERITY_WARNING : P31_SEVERITY_ERROR;
    default:
        return P31_SEVERITY_ERROR;
    }
}

/* By kind, and then the worst first. The pieces settle ties, so that the order is the same everywhere. */
static int compare_faults(const void *left, const void *right) {
    const p31_body_fault *a = left, *b = right;
    const double sign = a->kind == P31_FAULT_EDGE_TINY || a->kind == P31_FAULT_FACE_SLIVER ? 1 : -1;
    const double keys[][2] = {{a->kind, b->kind},       {sign * fabs(a->size), sign * fabs(b->size)},
                              {a->shell, b->shell},     {a->face, b->face},
                              {a->loop, b->loop},       {a->edge, b->edge},
                              {a->vertex, b->vertex},   {a->place.x, b->place.x},
                              {a->place.y, b->place.y}, {a->place.z, b->place.z}};
    for (size_t i = 0; i < P31_COUNT(keys); i++)
        if (keys[i][0] < keys[i][1] || keys[i][0] > keys[i][1])
            return keys[i][0] < keys[i][1] ? -1 : 1;
    return 0;
}

/* The finding on one kind of fault in one body, until all of the product's are known. */
typedef struct draft {
    p31_body_fault worst;
    p31_finding finding;
    size_t body;
    const p31_vec3 *places;
    size_t place_count;
} draft;

typedef struct drafts {
    P31_ARRAY(draft) all;
    p31_arena arena;
} drafts;

static bool add_draft(drafts *kept, const p31_fault_group *group, double diagonal) {
    p31_text text = {0};
    const uint64_t instance = p31_fault_group_say(&text, group);
    const char *message = text.failed ? NULL : p31_arena_strdup(&kept->arena, p31_text_string(&text));
    p31_text_free(&text);
    const size_t count = group->count < P31_MARKS_MAX ? group->count : P31_MARKS_MAX;
    p31_vec3 *places = P31_NEW_ARRAY(&kept->arena, p31_vec3, count);
    for (size_t i = 0; places && i < count; i++)
        places[i] = group->faults[i].place;
    const p31_finding finding = {severity_of(group, diagonal),
                                 P31_FINDING_GEOMETRY,
                                 p31_fault_rule(group->faults->kind),
                                 instance != 0,
                                 instance,
                                 .message = message};
    return message && places &&
           P31_PUSH(&kept->all, (draft){*group->faults, finding, group->body->index, places, count});
}

static int compare_drafts(const void *left, const void *right) {
    const draft *a = left, *b = right;
    if (a->worst.kind == b->worst.kind && a->finding.severity != b->finding.severity)
        return a->finding.severity < b->finding.severity ? -1 : 1;
    const int order = compare_faults(&a->worst, &b->worst);
    return order != 0 ? order : (a->body > b->body) - (a->body < b->body);
}

/* One finding for these drafts, in the words of the first. */
static bool add_finding(p31_product_survey *survey, p31_report *report, const draft *first, size_t count) {
    p31_fault_mark mark = {
        report ? p31_report_count(report) : 0, first->finding.rule, first->finding.severity, {0, 0, 0}};
    const size_t most = survey->marks.count + P31_MARKS_MAX;
    for (const draft *each = first; each < first + count; each++)
        for (size_t i = 0; i < each->place_count && survey->marks.count < most; i++) {
            mark.point = each->places[i];
            if (p31_v3_is_finite(mark.point) && !P31_PUSH(&survey->marks, mark))
                return false;
        }
    if (count == 1)
        return p31_report_add(report, first->finding, "%s", first->finding.message) == P31_OK;
    return p31_report_add(report, first->finding, "%s; the same goes for %zu more %s of this product",
                          first->finding.message, count - 1, count == 2 ? "body" : "bodies") == P31_OK;
}

static bool add_findings(p31_product_survey *survey, p31_report *report, draft *all, size_t count) {
    p31_sort(all, count, sizeof *all, compare_drafts);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && all[end].worst.kind == all[first].worst.kind)
            end++;
        for (size_t i = first; i < end && i < first + BODIES_NAMED; i++)
            if (!add_finding(survey, report, &all[i], i + 1 < first + BODIES_NAMED ? 1 : end - i))
                return false;
    }
    return true;
}

static void add_measures(p31_product_survey *survey, const p31_scene_item *body,
                         const p31_diagnosis *diagnosis) {
    const p31_mass *mass = &diagnosis->mass;
    p31_box_add_box(&survey->box, &diagnosis->box);
    survey->face_count += body->brep ? body->brep->face_count : body->mesh ? body->mesh->triangle_count : 0;
    if (body->kind == P31_ITEM_SHEET) {
        survey->sheet_count++;
        survey->sheet_area += mass->area;
        return;
    }
    survey->mass.solid_count += mass->solid_count > 0 ? mass->solid_count : 1;
    survey->mass.area += mass->area;
    survey->mass.volume += mass->volume;
    if (survey->mass.volume != 0)
        survey->mass.centroid =
            p31_v3_lerp(survey->mass.centroid, mass->centroid, mass->volume / survey->mass.volume);
}

static p31_status diagnose(p31_diagnosis *diagnosis, const p31_scene_item *body, double millimetres) {
    const p31_fault_limits limits = {GAP_MM / millimetres, EDGE_MM / millimetres, WIDTH_MM / millimetres};
    const bool whole = !body->notes || body->notes->lost == 0;
    const p31_closure closure = body->brep && body->brep->closed ? P31_CLOSURE_ALL : P31_CLOSURE_SOLIDS;
    if (body->brep)
        return p31_brep_diagnose(diagnosis, body->brep, whole ? closure : P31_CLOSURE_NONE, &limits, NULL);
    if (body->mesh)
        return p31_mesh_diagnose(diagnosis, body->mesh, whole && body->kind == P31_ITEM_SOLID, &limits, NULL);
    p31_body_fault fault = p31_fault_at(P31_FAULT_UNCHECKED, p31_v3(NAN, NAN, NAN), 0);
    fault.variant = true;
    fault.reason = "the body is given as a procedure, and has no faces until that is evaluated";
    p31_diagnosis_add(diagnosis, &fault);
    return diagnosis->failed ? P31_E_MEMORY : P31_OK;
}

static bool survey_body(p31_product_survey *survey, drafts *kept, p31_fault_group group) {
    p31_diagnosis diagnosis = {.box = p31_box_empty()};
    bool ok = diagnose(&diagnosis, group.body, group.millimetres) == P31_OK;
    bool reliable = !group.body->notes || group.body->notes->lost == 0;
    p31_body_fault *faults = diagnosis.faults.items;
    const size_t count = diagnosis.faults.count;
    p31_sort(faults, count, sizeof *faults, compare_faults);
    for (size_t first = 0, end = 0; ok && first < count; first = end) {
        while (end < count && faults[end].kind == faults[first].kind)
            end++;
        group.faults = faults + first;
        group.count = end - first;
        const double diagonal = p31_box_diagonal(&diagnosis.box);
        reliable &=
            severity_of(&group, diagonal) != P31_SEVERITY_ERROR && faults[first].kind != P31_FAULT_UNCHECKED;
        ok = add_draft(kept, &group, diagonal);
    }
    if (ok)
        add_measures(survey, group.body, &diagnosis);
    survey->reliable &= reliable || group.body->kind != P31_ITEM_SOLID;
    P31_ARRAY_FREE(&diagnosis.faults);
    return ok;
}

p31_status p31_product_survey_make(p31_product_survey *survey, p31_report *report, const p31_scene *scene,
                                   const p31_product *product, p31_error *error) {
    *survey = (p31_product_survey){.box = p31_box_empty(), .reliable = true};
    drafts kept = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < product->items.count; i++) {
        const p31_scene_item *body = &product->items.items[i];
        if (p31_item_is_body(body) && !body->derived)
            ok = survey_body(
                survey, &kept,
                (p31_fault_group){product, body, .millimetres = p31_millimetres_per(scene->units)});
    }
    ok = ok && add_findings(survey, report, kept.all.items, kept.all.count);
    P31_ARRAY_FREE(&kept.all);
    p31_arena_free(&kept.arena);
    return ok ? P31_OK : p31_fail_memory(error);
}

void p31_product_survey_free(p31_product_survey *survey) {
    P31_ARRAY_FREE(&survey->marks);
}
