/* The findings of reading. */
#include "step/read/reading.h"

#include "base/error.h"
#include "base/report.h"
#include "base/text.h"

static void keep_place(p31_file_reading *r) {
    enum { PLACES_MAX = 100 };
    p31_delivery *delivery = r->delivery;
    if (!r->source.fault_place || !r->product || !delivery->report ||
        p31_report_count(delivery->report) >= PLACES_MAX)
        return;
    const p31_reading_place place = {p31_report_count(delivery->report), r->product, *r->source.fault_place,
                                     delivery->facts.places};
    const p31_reading_place *kept = p31_arena_copy(&delivery->scene->arena, &place, sizeof place);
    if (p31_source_allocated(&r->source, kept != NULL))
        delivery->facts.places = kept;
}

void p31_reading_remark(p31_file_reading *r, p31_severity severity, const char *rule, uint32_t node,
                        const char *format, ...) {
    p31_text message = {0};
    if (r->product || r->shown)
        p31_text_puts(&message, "in ");
    if (r->product)
        p31_text_printf(&message, "'%s'%s", r->product->name, r->shown ? " of " : "");
    if (r->product || r->shown)
        p31_text_printf(&message, "%s: ", r->shown ? r->shown : "");
    va_list arguments;
    va_start(arguments, format);
    p31_text_vprintf(&message, format, arguments);
    va_end(arguments);
    const bool known = node != P31_NO_INDEX;
    const p31_finding finding = {severity,
                                 P31_FINDING_GEOMETRY,
                                 rule,
                                 known,
                                 p31_source_id(&r->source, node),
                                 .line = known && !r->shown ? r->source.model->instances[node].line : 0};
    const bool unread = strcmp(rule, P31_RULE_UNREAD) == 0;
    keep_place(r);
    r->delivery->facts.unread |= unread;
    r->delivery->faults += unread || severity == P31_SEVERITY_ERROR;
    p31_source_allocated(&r->source, !message.failed && p31_report_add(r->delivery->report, finding, "%s",
                                                                       p31_text_string(&message)) == P31_OK);
    p31_text_free(&message);
}

static const char *rule_of(const p31_source *source, uint32_t node) {
    static const struct {
        p31_source_entity entity;
        const char *rule;
    } rules[] = {
        {P31_IS_B_SPLINE_CURVE, "spline.malformed"}, {P31_IS_B_SPLINE_SURFACE, "spline.malformed"},
        {P31_IS_DIRECTION, "direction.malformed"},   {P31_IS_VECTOR, "direction.malformed"},
        {P31_IS_PLACEMENT, "placement.malformed"},   {P31_IS_CARTESIAN_POINT, "point.malformed"},
        {P31_IS_CURVE, "curve.malformed"},           {P31_IS_SURFACE, "surface.malformed"},
        {P31_IS_TESSELLATED_FACE, "mesh.malformed"}, {P31_IS_TESSELLATED_SURFACE_SET, "mesh.malformed"},
        {P31_IS_COORDINATES_LIST, "mesh.malformed"}, {P31_IS_EDGE, "edge.malformed"},
        {P31_IS_NAMED_UNIT, "unit.malformed"},       {P31_IS_MEASURE_WITH_UNIT, "unit.malformed"}};
    for (size_t i = 0; i < P31_COUNT(rules); i++)
        if (p31_source_is(source, node, rules[i].entity))
            return rules[i].rule;
    return "shape.malformed";
}

static void pass_limit(p31_file_reading *r, uint32_t node, const char *cause) {
    if (!r->past_limit)
        p31_reading_remark(r, P31_SEVERITY_WARNING, P31_RULE_UNREAD, node, "the rest is not read, since %s",
                           cause);
    r->past_limit = true;
}

void p31_reading_listen(p31_source *source, bool harmless) {
    p31_file_reading *r = (p31_file_reading *)source;
    const uint32_t node = source->fault_node;
    const p31_source_fault fault = p31_source_recover(source);
    if (fault == P31_SOURCE_MEMORY || (node != P31_NO_INDEX && (r->marks[node] & P31_MARK_REPORTED)))
        return;
    if (fault == P31_SOURCE_LIMIT && !strstr(source->fault_text, "part of itself")) {
        source->budget = 0;
        pass_limit(r, node, "the file repeats its geometry too often");
        return;
    }
    char name[P31_MESSAGE_MAX / 4] = "shape";
    if (node != P31_NO_INDEX) {
        r->marks[node] |= harmless ? 0 : P31_MARK_REPORTED;
        if (p31_model_type_of(source->model, node)->part_count > 0)
            p31_instance_type_name(name, sizeof name, p31_model_type_of(source->model, node));
    }
    for (char *letter = name; *letter; letter++)
        *letter = (char)(*letter == '_' ? ' ' : p31_lower(*letter));
    const char *kind = p31_source_is(source, node, P31_IS_B_SPLINE_CURVE)     ? "B-spline curve"
                       : p31_source_is(source, node, P31_IS_B_SPLINE_SURFACE) ? "B-spline surface"
                                                                              : name;
    if (harmless)
        p31_reading_remark(r, P31_SEVERITY_WARNING, "edge.sense", node,
                           "an edge runs against its stated sense: %s", source->fault_text);
    else if (fault == P31_SOURCE_UNSUPPORTED && !strstr(source->fault_text, "a number"))
        p31_reading_remark(r, P31_SEVERITY_WARNING, P31_RULE_UNREAD, node, "this %s is not read: %s", kind,
                           source->fault_text);
    else
        p31_reading_remark(r, r->gravest, rule_of(source, node), node, "this %s cannot be used: %s", kind,
                           source->fault_text);
}

bool p31_reading_settle(p31_file_reading *r) {
    const bool ok = p31_source_ok(&r->source);
    if (!ok)
        p31_reading_listen(&r->source, false);
    return ok;
}

bool p31_reading_step(p31_file_reading *r) {
    if (r->steps == 0)
        pass_limit(r, P31_NO_INDEX, "the file's products and styles refer to each other too often");
    return r->steps > 0 && r->steps-- > 0 && r->source.fault != P31_SOURCE_MEMORY;
}

const char *p31_reading_name(p31_file_reading *r, const char *text) {
    if (text[strspn(text, " ")] == '\0' || p31_equal_nocase(text, "NONE"))
        return NULL;
    const char *copy = p31_arena_strdup(&r->delivery->scene->arena, text);
    p31_source_allocated(&r->source, copy != NULL);
    return copy;
}

bool p31_reading_take(p31_file_reading *r, uint32_t node) {
    bool added = false;
    if (node == P31_NO_INDEX || !p31_reading_step(r))
        return false;
    r->marks[node] |= P31_MARK_REACHED;
    return p31_source_allocated(&r->source,
                                p31_map_insert(&r->taken, (uint64_t)r->product->index << 32 | node, &added) !=
                                    NULL) &&
           added;
}
