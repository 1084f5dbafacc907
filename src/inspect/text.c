/* An inspection as text and as JSON. */
#include "inspect/inspection.h"

#include "base/escape.h"
#include "base/number.h"
#include "validate/findings.h"

#include <inttypes.h>
#include <string.h>

enum { SHOWN_FINDINGS = 6, SHOWN_REPEATS = 3, NAMED_NOTES = 4 };

const char *p31_measure_text(p31_pool *pool, double value) {
    char number[P31_REAL_MAX] = "?";
    if (isfinite(value))
        p31_real_rounded(number, fabs(value) < 1e5 ? value + 0.0 : round(value), fabs(value) < 1e5 ? 6 : 15);
    return p31_pool_copy(pool, number);
}

static const char *length_text(p31_pool *pool, double value) {
    return p31_measure_text(pool, round(value * 1e4) / 1e4);
}

static const char *coordinate_text(p31_pool *pool, double value) {
    char number[P31_REAL_MAX] = "?";
    if (isfinite(value))
        p31_real_rounded(number, round(value * 1000) / 1000 + 0.0, 12);
    return p31_pool_copy(pool, number);
}

const char *p31_point_text(p31_pool *pool, p31_vec3 point) {
    return p31_pool_printf(pool, "(%s, %s, %s)", coordinate_text(pool, point.x),
                           coordinate_text(pool, point.y), coordinate_text(pool, point.z));
}

const char *p31_inspection_size(p31_pool *pool, const p31_inspection *inspection) {
    const double *min = inspection->box_min, *max = inspection->box_max;
    if (!isfinite(min[0]))
        return NULL;
    return p31_pool_printf(pool, "%s x %s x %s mm", length_text(pool, max[0] - min[0]),
                           length_text(pool, max[1] - min[1]), length_text(pool, max[2] - min[2]));
}

size_t p31_inspection_count(const p31_inspection *inspection, p31_severity severity) {
    size_t count = 0;
    for (size_t i = 0; i < p31_report_count(inspection->findings); i++)
        count += p31_report_at(inspection->findings, i)->severity == severity;
    return count;
}

static void list_count(p31_pool *pool, p31_strings *list, size_t count, const char *noun) {
    if (count > 0)
        p31_strings_add(pool, list, p31_pool_printf(pool, "%zu %s%s", count, noun, p31_plural(count)));
}

const char *p31_inspection_summary(p31_pool *pool, const p31_inspection *inspection) {
    p31_strings parts = {0};
    const char *size = p31_inspection_size(pool, inspection);
    if (inspection->solids == 0 && !isnan(inspection->volume))
        p31_strings_add(pool, &parts,
                        inspection->sheets > 0 ? "no solid"
                        : size                 ? "only curves and points"
                                               : "no shape");
    list_count(pool, &parts, inspection->solids, "solid");
    list_count(pool, &parts, inspection->sheets, "sheet");
    if (size)
        p31_strings_add(pool, &parts, size);
    if (inspection->solids > 0 && inspection->measured)
        p31_strings_add(pool, &parts,
                        p31_pool_printf(pool, "%s mm3", p31_measure_text(pool, inspection->volume)));
    return parts.count > 0 ? p31_strings_join(pool, &parts, ", ") : "no geometry was read";
}

static const char *name_of(const p31_finding *finding) {
    return finding->rule ? finding->rule : p31_finding_kind_name(finding->kind);
}

static void write_finding(p31_output *output, const p31_finding *finding) {
    p31_output_printf(output, "  %s: ", p31_severity_name(finding->severity));
    p31_output_printable(output, finding->message);
    p31_output_puts(output, " [");
    p31_output_printable(output, name_of(finding));
    if (finding->has_instance)
        p31_output_printf(output, ", #%" PRIu64, finding->instance);
    if (finding->line > 0)
        p31_output_printf(output, ", line %" PRIu64, finding->line);
    p31_output_puts(output, "]\n");
}

/* Such as "3 harmless notes: edge.tiny, face.sliver", for the findings from `first` on. */
static void write_notes(p31_output *output, const p31_report *findings, size_t first) {
    const size_t count = p31_report_count(findings) - first;
    const char *named[NAMED_NOTES];
    size_t named_count = 0;
    p31_output_printf(output, "%zu harmless note%s", count, p31_plural(count));
    for (size_t i = first; i < first + count; i++) {
        const char *name = name_of(p31_report_at(findings, i));
        size_t k = 0;
        while (k < named_count && strcmp(named[k], name) != 0)
            k++;
        if (k == NAMED_NOTES) {
            p31_output_puts(output, ", ...");
            break;
        }
        if (k < named_count)
            continue;
        p31_output_puts(output, named_count > 0 ? ", " : ": ");
        p31_output_printable(output, named[named_count++] = name);
    }
}

/* Leaves room for other kinds of fault where one kind has many findings. */
static void write_worst(p31_output *output, const p31_report *findings, size_t count) {
    const char *shown[SHOWN_FINDINGS];
    size_t shown_count = 0;
    for (size_t i = 0; i < count && shown_count < SHOWN_FINDINGS; i++) {
        const p31_finding *each = p31_report_at(findings, i);
        size_t repeats = 0;
        for (size_t k = 0; k < shown_count; k++)
            repeats += strcmp(shown[k], name_of(each)) == 0;
        if (repeats >= SHOWN_REPEATS && count > SHOWN_FINDINGS)
            continue;
        shown[shown_count++] = name_of(each);
        write_finding(output, each);
    }
    if (count > shown_count)
        p31_output_printf(output, "  and %zu more, which --all shows\n", count - shown_count);
}

void p31_inspection_write(const p31_inspection *inspection, bool all, p31_output *output) {
    const p31_report *findings = inspection->findings;
    const size_t count = p31_report_count(findings);
    const size_t grave = count - p31_inspection_count(inspection, P31_SEVERITY_NOTE);
    p31_output_printable(output, inspection->path);
    p31_output_printf(output, "%s%s: %s", *inspection->path ? ": " : "",
                      p31_verdict_name(inspection->verdict), inspection->summary);
    if (grave == 0 && count > 0 && !all)
        p31_output_printf(output, "; %zu harmless note%s", count, p31_plural(count));
    p31_output_puts(output, "\n");
    for (size_t i = 0; all && i < count; i++)
        write_finding(output, p31_report_at(findings, i));
    if (all || grave == 0)
        return;
    write_worst(output, findings, grave);
    if (grave < count) {
        p31_output_puts(output, "  ");
        write_notes(output, findings, grave);
        p31_output_puts(output, "\n");
    }
}

static void put_products(p31_json *json, const char *key, const p31_product_node *nodes, size_t count) {
    /* The writer remembers only the innermost 64 levels, and a tree may be deeper. */
    const uint64_t outer = json->arrays;
    p31_json_array(json, key);
    for (size_t i = 0; i < count; i++) {
        p31_json_object(json, NULL);
        p31_json_text(json, "name", nodes[i].name);
        p31_json_count(json, "count", nodes[i].count);
        put_products(json, "children", nodes[i].children, nodes[i].child_count);
        p31_json_end(json);
    }
    p31_json_end(json);
    json->arrays = outer;
}

static void put_measures(p31_json *json, const p31_inspection *inspection) {
    p31_json_count(json, "solids", inspection->solids);
    p31_json_count(json, "sheets", inspection->sheets);
    p31_json_count(json, "faces", inspection->faces);
    p31_json_bool(json, "measured", inspection->measured);
    p31_json_real(json, "volume", inspection->volume);
    p31_json_real(json, "area", inspection->area);
    if (isfinite(inspection->centroid[0]))
        p31_json_reals(json, "centroid", inspection->centroid, 3);
    else
        p31_json_text(json, "centroid", NULL);
    if (!isfinite(inspection->box_min[0])) {
        p31_json_text(json, "bounding_box", NULL);
        return;
    }
    p31_json_object(json, "bounding_box");
    p31_json_reals(json, "min", inspection->box_min, 3);
    p31_json_reals(json, "max", inspection->box_max, 3);
    p31_json_end(json);
}

void p31_json_inspection(p31_json *json, const p31_inspection *inspection) {
    p31_json_object(json, NULL);
    p31_json_text(json, "path", inspection->path);
    p31_json_text(json, "verdict", p31_verdict_name(inspection->verdict));
    p31_json_text(json, "schema", inspection->schema);
    p31_json_bool(json, "rules_checked", inspection->rules_checked);
    p31_json_text(json, "system", inspection->system);
    p31_json_text(json, "length_unit", inspection->length_unit);
    put_measures(json, inspection);
    put_products(json, "products", inspection->products, inspection->product_count);
    p31_json_findings(json, inspection->findings, inspection->findings);
    p31_json_end(json);
}

void p31_inspection_write_json(const p31_inspection *inspection, p31_output *output) {
    p31_json_inspection(&(p31_json){.output = output, .indented = true}, inspection);
    p31_output_puts(output, "\n");
}
