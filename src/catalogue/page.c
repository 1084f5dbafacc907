#include "catalogue/page.h"

#include "base/escape.h"
#include "base/file.h"
#include "base/path.h"
#include "base/plain_locale.h"
#include "base/update.h"
#include "plib31/family.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

static const char STYLE[] =
    "body{font:15px/1.4 system-ui,sans-serif;margin:0;color:#1c2530;background:#fff}\n"
    "header{padding:1rem 1.5rem;display:flex;flex-wrap:wrap;gap:.5rem 1.5rem;align-items:baseline}\n"
    "h1{font-size:1.4rem;margin:0}\n"
    "header p{margin:0;color:#55616e}\n"
    "input{font:inherit;padding:.35rem .6rem;width:18rem;max-width:100%;border:1px solid "
    "#8a96a3;border-radius:4px}\n"
    "table{border-collapse:collapse;margin:0 1.5rem 2rem}\n"
    "th,td{padding:.3rem .7rem;border-bottom:1px solid #dde3e9;text-align:left}\n"
    "thead th{position:sticky;top:0;background:#eef2f6;font-size:.85rem}\n"
    ".number{text-align:right;font-variant-numeric:tabular-nums}\n"
    "img{width:128px;height:96px;object-fit:contain;display:block}\n"
    "tbody th,td:last-child{white-space:nowrap}\n"
    "a{color:#0b5cad}\n"
    "ul{margin:0;padding:0;list-style:none;max-width:34rem}\n"
    ".failed{background:#fdf1f0}\n.error{color:#a51d12}\n.warning{color:#7a5600}\n";

/* A row is shown when it holds every word. The last cell is left out, since its links are alike in all rows.
 */
static const char SCRIPT[] =
    "const box = document.getElementById('filter');\n"
    "const rows = Array.from(document.querySelectorAll('tbody tr'));\n"
    "const texts = rows.map(row => Array.from(row.cells).slice(0, -1).map(cell => cell.textContent).join(' "
    "').toLowerCase());\n"
    "function filter() {\n"
    "  const words = box.value.toLowerCase().split(/\\s+/);\n"
    "  rows.forEach((row, i) => { row.hidden = !words.every(word => texts[i].includes(word)); });\n"
    "  document.getElementById('shown').textContent = rows.filter(row => !row.hidden).length;\n"
    "}\n"
    "for (const event of ['input', 'change', 'keyup']) box.addEventListener(event, filter);\n"
    "window.addEventListener('pageshow', filter);\n";

static void put_element(p31_output *out, const char *start, const char *text, const char *end) {
    p31_output_puts(out, start);
    p31_put_markup(out, text);
    p31_output_puts(out, end);
}

static void put_url_attribute(p31_output *out, const char *start, const char *path) {
    p31_output_puts(out, start);
    p31_output_puts(out, "=\"");
    p31_put_url(out, path);
    p31_output_puts(out, "\"");
}

static void put_containers(p31_output *out, const p31_listed_files *containers) {
    for (size_t i = 0; i < containers->count; i++) {
        const char *path = containers->items[i].path;
        put_url_attribute(out, "<p>All sizes: <a download href", path);
        put_element(out, ">", path, "</a></p>\n");
    }
}

static void put_head(p31_output *out, const p31_catalogue *catalogue) {
    p31_output_puts(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                         "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    put_element(out, "<title>", catalogue->title, "</title>\n");
    p31_output_printf(out, "<style>\n%s</style>\n</head>\n<body>\n<header>\n", STYLE);
    put_element(out, "<h1>", catalogue->title, "</h1>\n");
    p31_output_puts(out, "<input id=\"filter\" type=\"search\" placeholder=\"Filter by name or value\" "
                         "aria-label=\"Filter\" autofocus>\n");
    p31_output_printf(out, "<p role=\"status\"><span id=\"shown\">%zu</span> of %zu part%s</p>\n",
                      catalogue->listed, catalogue->row_count, p31_plural(catalogue->row_count));
    put_containers(out, &catalogue->views[0].containers);
    put_url_attribute(out, "<p><a href", catalogue->index);
    put_element(out, ">", catalogue->index, "</a></p>\n</header>\n<table>\n<thead><tr>");
    p31_output_puts(out, catalogue->has_pictures ? "<th>Picture</th><th>Part</th>" : "<th>Part</th>");
    for (size_t i = 0; i < catalogue->column_count; i++)
        if (!catalogue->columns[i].is_hidden)
            put_element(out, catalogue->columns[i].is_number ? "<th class=\"number\">" : "<th>",
                        catalogue->columns[i].name, "</th>");
    if (catalogue->has_pictures)
        p31_output_printf(out, "<th class=\"number\">Volume (%s&sup3;)</th>",
                          p31_length_unit_name(catalogue->units->length_unit));
    p31_output_puts(out, "<th>Findings</th><th>Download</th></tr></thead>\n<tbody>\n");
}

static void put_picture(p31_output *out, const p31_listed_part *part) {
    p31_output_puts(out, "<td>");
    if (*part->picture) {
        put_url_attribute(out, "<a href", part->picture);
        put_url_attribute(out, "><img loading=\"lazy\" src", part->picture);
        put_element(out, " alt=\"", part->name, "\"></a>");
    }
    p31_output_puts(out, "</td>");
}

static void put_volume(p31_output *out, const p31_listed_part *part, double length_scale) {
    const double volume = part->volume * length_scale * length_scale * length_scale;
    p31_output_puts(out, "<td class=\"number\">");
    if (!isnan(volume))
        p31_output_printf(out, volume >= 1e5 ? "%.0f" : "%.6g", volume);
    p31_output_puts(out, "</td>");
}

static void put_findings(p31_output *out, const p31_listed_part *part) {
    if (part->findings.count == 0) {
        p31_output_puts(out, "<td>none</td>");
        return;
    }
    p31_output_puts(out, "<td><ul>");
    for (size_t i = 0; i < part->findings.count; i++) {
        const bool is_error = part->findings.items[i].severity == P31_SEVERITY_ERROR;
        put_element(out, is_error ? "<li class=\"error\">error: " : "<li class=\"warning\">warning: ",
                    part->findings.items[i].text, "</li>");
    }
    p31_output_puts(out, "</ul></td>");
}

static void put_downloads(p31_output *out, const p31_listed_files *files) {
    p31_output_puts(out, "<td>");
    for (size_t i = 0; i < files->count; i++) {
        const char *format = files->items[i].format;
        if (strcmp(format, P31_PICTURE_FORMAT) == 0 || strcmp(format, P31_PROTOTYPE_FORMAT) == 0)
            continue;
        put_url_attribute(out, "<a download href", files->items[i].path);
        put_element(out, ">", format, "</a> ");
    }
    p31_output_puts(out, "</td>");
}

static void put_row(p31_output *out, const p31_catalogue *catalogue, const p31_listed_part *part) {
    p31_output_puts(out, part->is_made ? "<tr>" : "<tr class=\"failed\">");
    if (catalogue->has_pictures)
        put_picture(out, part);
    put_element(out, "<th scope=\"row\">", part->name, "</th>");
    for (size_t i = 0; i < catalogue->column_count; i++)
        if (!catalogue->columns[i].is_hidden)
            put_element(out, catalogue->columns[i].is_number ? "<td class=\"number\">" : "<td>",
                        part->values[i].text, "</td>");
    if (catalogue->has_pictures)
        put_volume(out, part, catalogue->units->length_scale);
    put_findings(out, part);
    put_downloads(out, &part->files);
    p31_output_puts(out, "</tr>\n");
}

static p31_status put_family(p31_output *out, const void *context, p31_error *error) {
    const p31_catalogue *catalogue = context;
    p31_pool pool = {0};
    const locale_t former = p31_enter_plain_locale();
    put_head(out, catalogue);
    for (size_t row = 0; row < catalogue->row_count; row++) {
        p31_listed_part part;
        if (catalogue->part_at(catalogue->context, row, &pool, &part))
            put_row(out, catalogue, &part);
        p31_arena_reset(&pool.arena);
    }
    p31_output_printf(out, "</tbody>\n</table>\n<script>\n%s</script>\n</body>\n</html>\n", SCRIPT);
    p31_leave_plain_locale(former);
    const p31_status status = p31_pool_status(&pool, P31_OK, error);
    p31_pool_free(&pool);
    return status;
}

p31_status p31_catalogue_write(const char *folder, const p31_catalogue *catalogue, p31_error *error) {
    return p31_file_update(folder, P31_FAMILY_PAGE, put_family, catalogue, error);
}

static p31_status put_library(p31_output *out, const void *context, p31_error *error) {
    const p31_listed_library *library = context;
    p31_output_puts(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
                         "<meta name=\"generator\" content=\"plib31\">\n");
    put_element(out, "<title>", library->heading->title, "</title>\n");
    put_element(out, "<h1>", library->heading->title, "</h1>\n");
    for (size_t i = 0; i < library->family_count; i++) {
        const p31_catalogue *family;
        const p31_status status = library->family_at(library->context, i, &family, error);
        if (status != P31_OK)
            return status;
        p31_output_puts(out, "<p><a href=\"");
        p31_put_url(out, family->id);
        put_element(out, "/" P31_FAMILY_PAGE "\">", family->title, "</a></p>\n");
    }
    p31_output_puts(out, "</html>\n");
    return P31_OK;
}

p31_status p31_catalogue_write_library(const char *folder, const p31_listed_library *library,
                                       p31_error *error) {
    return p31_file_update(folder, P31_FAMILY_PAGE, put_library, library, error);
}

void p31_catalogue_remove(const char *folder) {
    p31_pool pool = {0};
    const char *page = p31_join_path(&pool, folder, P31_FAMILY_PAGE);
    if (p31_is_catalogue_page(page))
        unlink(page);
    p31_pool_free(&pool);
}

bool p31_is_catalogue_page(const char *path) {
    return p31_file_start_has(path, "<meta name=\"generator\" content=\"plib31") ||
           (p31_file_start_has(path, "\n.failed{background:") &&
            p31_file_start_has(path, "<input id=\"filter\""));
}
