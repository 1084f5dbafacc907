#include "inspect/page.h"

#include "base/error.h"
#include "base/escape.h"
#include "base/path.h"
#include "inspect/page_pictures.h"

#include <inttypes.h>
#include <string.h>

enum { LISTED_PRODUCTS = 300, OPEN_LEVELS = 2 };

static const char STYLE[] =
    "body{font:15px/1.45 system-ui,sans-serif;color:#1d232b;max-width:72rem;margin:2rem auto;padding:0 1rem}"
    "h1{margin:0 0 .3rem}h2{font-size:1.15rem;margin:0 0 .8rem;overflow-wrap:anywhere}"
    "h3{font-size:.8rem;text-transform:uppercase;letter-spacing:.05em;color:#56606c;margin:1rem 0 .3rem}"
    "a{color:#14509c}small,.quiet,dt,figcaption{color:#56606c}"
    "table{border-collapse:collapse;width:100%;margin:1rem 0 2rem}"
    "th,td{text-align:left;vertical-align:top;padding:.35rem .6rem;border-bottom:1px solid #dde1e6}"
    "td{overflow-wrap:anywhere}td:nth-child(1){white-space:nowrap}td:nth-child(2){width:24%}"
    ".tag{display:inline-block;min-width:4.6em;padding:.05em .5em;border-radius:.3em;text-align:center;"
    "font-size:.85rem;font-weight:600;color:#fff;print-color-adjust:exact}"
    ".broken,.error{background:#b3261e}.doubtful,.warning{background:#9a5b00}"
    ".unchecked,.note{background:#5c6470}.sound{background:#1e7239}"
    "section{border:1px solid #dde1e6;border-radius:.5rem;padding:1rem;margin:1rem 0;break-inside:avoid}"
    ".columns{display:flex;flex-wrap:wrap;gap:0 2rem}.columns>div{flex:1 1 16rem;min-width:0}"
    ".findings{list-style:none;padding:0;margin:0}.findings li{margin:.4rem 0;display:flex;gap:.6rem;"
    "align-items:baseline;overflow-wrap:anywhere}.findings .tag{flex:none}"
    "dl{display:grid;grid-template-columns:auto 1fr;gap:.1rem "
    "1rem;margin:0}dd{margin:0;overflow-wrap:anywhere}"
    ".tree,.tree ul{list-style:none;margin:0;padding:0;overflow-wrap:anywhere}"
    ".tree ul{padding-left:1rem;margin-left:.3rem;border-left:1px solid #dde1e6}summary{cursor:pointer}"
    "figure{margin:1rem 0 0;flex:0 1 21rem;min-width:0}figcaption{font-size:.85rem;overflow-wrap:anywhere}"
    "svg{display:block;width:100%}circle{stroke:#fff;stroke-width:2}circle.error{fill:#b3261e}"
    "circle.warning{fill:#9a5b00}text{fill:#fff;font:bold 17px sans-serif;text-anchor:middle}"
    ".pin{display:inline-block;min-width:1.5em;border-radius:1em;text-align:center;color:#fff;font-size:."
    "85rem}";

static const char *const MEANINGS[P31_VERDICT_COUNT] = {
    "No fault was found that harms an import.", "It opens, but someone should look at it.",
    "Some or all of its geometry could not be checked.",
    "An import is empty, incomplete, or of the wrong shape or size, or works only if the reader mends it."};

static void put_tag(p31_output *output, const char *word) {
    p31_output_printf(output, "<span class=\"tag %s\">%s</span> ", word, word);
}

static void put_sentence(p31_output *output, const char *text) {
    const bool starts_with_word = p31_is_letter(*text) && text[strcspn(text, " _.")] == ' ';
    if (starts_with_word)
        p31_output_printf(output, "%c", p31_upper(*text));
    p31_put_markup(output, text + starts_with_word);
    p31_output_puts(output, ".");
}

static void put_findings(p31_output *output, const p31_report *findings, size_t first, size_t end,
                         uint64_t marked) {
    p31_output_puts(output, "<ul class=\"findings\">\n");
    for (size_t i = first; i < end && i < first + P31_PAGE_FINDINGS_MAX; i++) {
        const p31_finding *each = p31_report_at(findings, i);
        p31_output_puts(output, "<li>");
        put_tag(output, p31_severity_name(each->severity));
        p31_output_puts(output, "<span>");
        if (marked >> (i - first) & 1)
            p31_output_printf(output, "<b class=\"pin %s\">%zu</b> ", p31_severity_name(each->severity),
                              i + 1);
        put_sentence(output, each->message);
        p31_output_puts(output, " <small>");
        p31_put_markup(output, each->rule ? each->rule : p31_finding_kind_name(each->kind));
        if (each->has_instance)
            p31_output_printf(output, ", #%" PRIu64, each->instance);
        if (each->line > 0)
            p31_output_printf(output, ", line %" PRIu64, each->line);
        p31_output_puts(output, "</small></span></li>\n");
    }
    if (end - first > P31_PAGE_FINDINGS_MAX)
        p31_output_printf(output, "<li class=\"quiet\">%zu more are not listed.</li>\n",
                          end - first - P31_PAGE_FINDINGS_MAX);
    p31_output_puts(output, "</ul>\n");
}

static void put_fact(p31_output *output, const char *label, const char *value, const char *unit) {
    if (!value)
        return;
    p31_output_printf(output, "<dt>%s</dt><dd>", label);
    p31_put_markup(output, value);
    p31_output_printf(output, "%s</dd>\n", unit);
}

static void put_facts(p31_output *output, p31_pool *pool, const p31_inspection *file) {
    const double *centroid = file->centroid;
    p31_output_puts(output, "<div><h3>Measures</h3><dl>\n");
    put_fact(output, "Size", p31_inspection_size(pool, file), "");
    put_fact(output, "Solids", p31_pool_printf(pool, "%zu", file->solids), "");
    put_fact(output, "Sheets", file->sheets > 0 ? p31_pool_printf(pool, "%zu", file->sheets) : NULL, "");
    put_fact(output, "Faces", p31_pool_printf(pool, "%zu", file->faces), "");
    if (file->solids > 0 && file->measured) {
        put_fact(output, "Volume", p31_measure_text(pool, file->volume), " mm&sup3;");
        put_fact(output, "Centroid", p31_point_text(pool, p31_v3(centroid[0], centroid[1], centroid[2])), "");
    } else if (file->solids > 0) {
        put_fact(output, "Volume", "cannot be told", "");
    }
    put_fact(output, "Area", file->faces > 0 ? p31_measure_text(pool, file->area) : NULL, " mm&sup2;");
    put_fact(output, "File's unit", file->length_unit, "");
    put_fact(output, "Written by", file->system, "");
    put_fact(output, "Schema", file->schema,
             file->rules_checked ? "" : " <small>(rules not checked)</small>");
    p31_output_puts(output, "</dl></div>\n");
}

static void put_products(p31_output *output, p31_pool *pool, const p31_product_node *nodes, size_t count,
                         int level, size_t *room) {
    p31_output_puts(output, level == 0 ? "<ul class=\"tree\">\n" : "<ul>\n");
    size_t i = 0;
    for (; i<count && * room> 0; i++) {
        const p31_product_node *each = &nodes[i];
        --*room;
        p31_output_puts(output, "<li>");
        if (each->child_count > 0)
            p31_output_printf(output, "<details%s><summary>", level < OPEN_LEVELS ? " open" : "");
        if (each->count > 1)
            p31_output_printf(output, "%zu &times; ", each->count);
        p31_put_markup(output, *each->name ? each->name : "(no name)");
        if (each->solids > 0 && isfinite(each->volume))
            p31_output_printf(output, " <small>%s&nbsp;mm&sup3;%s</small>",
                              p31_measure_text(pool, each->volume), each->count > 1 ? " each" : "");
        if (each->child_count > 0) {
            p31_output_puts(output, "</summary>");
            put_products(output, pool, each->children, each->child_count, level + 1, room);
            p31_output_puts(output, "</details>");
        }
        p31_output_puts(output, "</li>\n");
    }
    if (i < count)
        p31_output_printf(output, "<li class=\"quiet\">and %zu more</li>\n", count - i);
    p31_output_puts(output, "</ul>\n");
}

static void put_section(p31_output *output, p31_page_entry *entry, p31_inquiry *inquiry) {
    const p31_inspection *file = &inquiry->result;
    const size_t grave = entry->errors + entry->warnings, count = p31_report_count(file->findings);
    if (grave > 0)
        put_findings(output, file->findings, 0, grave, p31_page_marked_findings(inquiry));
    if (count > grave) {
        p31_output_printf(output, "<details><summary class=\"quiet\">%zu harmless note%s</summary>\n",
                          count - grave, p31_plural(count - grave));
        put_findings(output, file->findings, grave, count, 0);
        p31_output_puts(output, "</details>\n");
    }
    if (file->product_count == 0)
        return;
    p31_output_puts(output, "<div class=\"columns\">\n");
    p31_page_put_pictures(output, inquiry);
    put_facts(output, &entry->pool, file);
    p31_output_puts(output, "<div><h3>Products</h3>");
    put_products(output, &entry->pool, file->products, file->product_count, 0, &(size_t){LISTED_PRODUCTS});
    p31_output_puts(output, "</div></div>\n");
}

static void put_cells(p31_output *output, const p31_page_entry *entry, const p31_inspection *file) {
    const size_t grave = entry->errors + entry->warnings;
    p31_output_puts(output, "<td>");
    if (grave > 0)
        put_sentence(output, p31_report_at(file->findings, 0)->message);
    else
        p31_put_markup(output, file->summary);
    if (grave > 1)
        p31_output_printf(output, " <small>And %zu more.</small>", grave - 1);
    p31_output_puts(output, "</td>");
}

/* The page is sent to others, who have no use for the reader's own folders. */
static const char *name_in_delivery(const char *path, const char *folder) {
    if (!folder || strncmp(path, folder, strlen(folder)) != 0)
        return path[0] == '/' ? p31_base_name(path) : path;
    path += strlen(folder);
    return path + strspn(path, "/");
}

void p31_page_entry_make(p31_page_entry *entry, p31_inquiry *inquiry, const char *folder) {
    const p31_inspection *file = &inquiry->result;
    *entry = (p31_page_entry){file->verdict, p31_report_error_count(file->findings),
                              .warnings = p31_inspection_count(file, P31_SEVERITY_WARNING)};
    entry->name = p31_pool_copy(&entry->pool, name_in_delivery(file->path, folder));
    p31_output *cells = NULL, *section = NULL;
    if (p31_output_open_memory(&cells, NULL) == P31_OK)
        put_cells(cells, entry, file);
    if (p31_output_open_memory(&section, NULL) == P31_OK)
        put_section(section, entry, inquiry);
    entry->cells = p31_pool_take_output(&entry->pool, cells);
    entry->section = p31_pool_take_output(&entry->pool, section);
    inquiry->pool.failed |= entry->pool.failed;
}

void p31_page_entry_free(p31_page_entry *entry) {
    p31_pool_free(&entry->pool);
}

static int worst_first(const void *left, const void *right) {
    const p31_page_entry *a = *(const p31_page_entry *const *)left,
                         *b = *(const p31_page_entry *const *)right;
    if (a->verdict != b->verdict)
        return a->verdict > b->verdict ? -1 : 1;
    if (a->errors != b->errors)
        return a->errors > b->errors ? -1 : 1;
    return (a > b) - (a < b);
}

static void put_overview(p31_output *output, const p31_page_entry *const *order, size_t count,
                         const p31_finding_filter *filter) {
    size_t counts[P31_VERDICT_COUNT] = {0};
    for (size_t i = 0; i < count; i++)
        counts[order[i]->verdict]++;
    p31_output_printf(output, "<h1>Inspection of %zu file%s</h1>\n<ul class=\"findings\">\n", count,
                      p31_plural(count));
    for (size_t verdict = P31_VERDICT_COUNT; verdict-- > 0;)
        if (counts[verdict] > 0) {
            p31_output_puts(output, "<li>");
            put_tag(output, p31_verdict_name((p31_verdict)verdict));
            p31_output_printf(output, "<span><b>%zu file%s.</b> %s</span></li>\n", counts[verdict],
                              p31_plural(counts[verdict]), MEANINGS[verdict]);
        }
    p31_output_puts(output, "</ul>\n");
    for (size_t i = 0; i < filter->ignore_count; i++) {
        p31_output_puts(output, i == 0 ? "<p>These checks were left out: " : ", ");
        p31_put_markup(output, filter->ignore[i]);
        p31_output_puts(output, i + 1 == filter->ignore_count ? ".</p>\n" : "");
    }
    if (count < 2)
        return;
    p31_output_puts(output, "<table>\n<tr><th>Verdict</th><th>File</th><th>What was found</th></tr>\n");
    for (size_t i = 0; i < count; i++) {
        p31_output_puts(output, "<tr><td>");
        put_tag(output, p31_verdict_name(order[i]->verdict));
        p31_output_printf(output, "</td><td><a href=\"#file-%zu\">", i + 1);
        p31_put_markup(output, order[i]->name);
        p31_output_printf(output, "</a></td>%s</tr>\n", order[i]->cells);
    }
    p31_output_puts(output, "</table>\n");
}

static void put_page(p31_output *output, const p31_page_entry *const *order, size_t count,
                     const p31_finding_filter *filter) {
    p31_output_printf(output,
                      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                      "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
                      "<title>Inspection of %zu file%s</title>\n<style>%s</style>\n</head>\n<body>\n",
                      count, p31_plural(count), STYLE);
    put_overview(output, order, count, filter);
    for (size_t i = 0; i < count; i++) {
        p31_output_printf(output, "<section id=\"file-%zu\">\n<h2>", i + 1);
        put_tag(output, p31_verdict_name(order[i]->verdict));
        p31_put_markup(output, order[i]->name);
        p31_output_puts(output, "</h2>\n");
        p31_output_puts(output, order[i]->section);
        p31_output_puts(output, "</section>\n");
    }
    p31_output_printf(
        output,
        "<p class=\"quiet\">Made by plib31 %s, which checks each file as it is written and mends "
        "nothing. A number such as #57 is an instance in the STEP file. Places are in millimetres, "
        "in the coordinates of the product that is named.</p>\n</body>\n</html>\n",
        p31_version());
}

p31_status p31_page_save(const char *path, const p31_page_entry *entries, size_t count,
                         const p31_finding_filter *filter, p31_error *error) {
    const p31_page_entry **order = (const p31_page_entry **)calloc(count + 1, sizeof *order);
    if (!order)
        return p31_fail_memory(error);
    for (size_t i = 0; i < count; i++)
        order[i] = &entries[i];
    p31_sort((void *)order, count, sizeof *order, worst_first);
    p31_output *output = NULL;
    p31_status status = p31_output_open(&output, path, error);
    if (status == P31_OK) {
        put_page(output, order, count, filter);
        status = p31_output_commit(output, error);
    }
    p31_output_close(output);
    free((void *)order);
    return status;
}
