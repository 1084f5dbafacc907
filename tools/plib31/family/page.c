#include "family/page.h"

#include "family/record.h"
#include "support/escape.h"
#include "support/files.h"

#include <string.h>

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

typedef struct column_use {
    bool shown;
    bool numeric;
} column_use;

/* A column is left out when it is empty or only repeats the parts' names. */
static column_use *weigh_columns(const family *parts) {
    const p31_table *sizes = parts->sizes;
    column_use *uses = allocate(sizes->columns.count, sizeof *uses);
    for (size_t column = 0; column < sizes->columns.count; column++) {
        for (size_t row = 0; row < sizes->row_count && !uses[column].shown; row++) {
            const p31_table_cell cell = p31_table_cell_at(sizes, &sizes->rows[row], column);
            const bool is_name = column == sizes->first_named_column &&
                                 strcmp(p31_table_cell_label(&cell), parts->names.labels.items[row]) == 0;
            uses[column] =
                (column_use){.shown = *cell.text && !is_name, .numeric = p31_is_quantity(cell.text)};
        }
    }
    return uses;
}

static void put_element(FILE *out, const char *start, const char *text, const char *end) {
    fputs(start, out);
    put_markup(out, text);
    fputs(end, out);
}

static void put_url_attribute(FILE *out, const char *start, const char *path) {
    fputs(start, out);
    fputs("=\"", out);
    put_url(out, path);
    fputc('"', out);
}

static void put_containers(FILE *out, const json_object *containers) {
    for (size_t i = 0; i < json_length(containers); i++) {
        const char *path = json_member_text(json_object_array_get_idx(containers, i), "path");
        put_url_attribute(out, "<p>All sizes: <a download href", path);
        put_element(out, ">", path, "</a></p>\n");
    }
}

static void put_head(FILE *out, const family *parts, const column_use *uses) {
    size_t known = 0;
    for (size_t row = 0; row < parts->sizes->row_count; row++)
        known += parts->records[row] != NULL;
    char *title = stem(parts->maker.program.source);
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n",
          out);
    put_element(out, "<title>", title, "</title>\n");
    fprintf(out, "<style>\n%s</style>\n</head>\n<body>\n<header>\n", STYLE);
    put_element(out, "<h1>", title, "</h1>\n");
    fputs("<input id=\"filter\" type=\"search\" placeholder=\"Filter by name or value\" "
          "aria-label=\"Filter\" autofocus>\n",
          out);
    fprintf(out, "<p role=\"status\"><span id=\"shown\">%zu</span> of %zu part%s</p>\n", known,
            parts->sizes->row_count, plural(parts->sizes->row_count));
    put_containers(out, parts->containers);
    fputs("<p><a href=\"" INDEX_FILE "\">" INDEX_FILE "</a></p>\n</header>\n<table>\n<thead><tr>", out);
    fputs(parts->illustrated ? "<th>Picture</th><th>Part</th>" : "<th>Part</th>", out);
    for (size_t i = 0; i < parts->sizes->columns.count; i++)
        if (uses[i].shown)
            put_element(out, uses[i].numeric ? "<th class=\"number\">" : "<th>",
                        parts->sizes->columns.items[i].name, "</th>");
    if (parts->illustrated)
        fprintf(out, "<th class=\"number\">Volume (%s&sup3;)</th>",
                p31_length_unit_name(parts->maker.view.length_unit));
    fputs("<th>Findings</th><th>Download</th></tr></thead>\n<tbody>\n", out);
    free(title);
}

static void put_picture(FILE *out, const json_object *record) {
    const char *picture = json_member_text(record, "picture");
    fputs("<td>", out);
    if (*picture) {
        put_url_attribute(out, "<a href", picture);
        put_url_attribute(out, "><img loading=\"lazy\" src", picture);
        put_element(out, " alt=\"", json_member_text(record, "name"), "\"></a>");
    }
    fputs("</td>", out);
}

static void put_volume(FILE *out, const json_object *record, double length_scale) {
    const json_object *member = json_member(record, "volume");
    const double volume = json_object_get_double(member) * length_scale * length_scale * length_scale;
    fputs("<td class=\"number\">", out);
    if (member)
        fprintf(out, volume >= 1e5 ? "%.0f" : "%.6g", volume);
    fputs("</td>", out);
}

static void put_findings(FILE *out, const json_object *findings) {
    if (json_length(findings) == 0) {
        fputs("<td>none</td>", out);
        return;
    }
    fputs("<td><ul>", out);
    for (size_t i = 0; i < json_length(findings); i++) {
        const json_object *finding = json_object_array_get_idx(findings, i);
        const bool is_error = strcmp(json_member_text(finding, "severity"), "error") == 0;
        char *text = record_finding_text(finding);
        put_element(out, is_error ? "<li class=\"error\">error: " : "<li class=\"warning\">warning: ", text,
                    "</li>");
        free(text);
    }
    fputs("</ul></td>", out);
}

static void put_downloads(FILE *out, const json_object *files) {
    fputs("<td>", out);
    for (size_t i = 0; i < json_length(files); i++) {
        const json_object *file = json_object_array_get_idx(files, i);
        const char *format = json_member_text(file, "format");
        if (strcmp(format, PICTURE_FORMAT) == 0 || strcmp(format, PROTOTYPE_FORMAT) == 0)
            continue;
        put_url_attribute(out, "<a download href", json_member_text(file, "path"));
        put_element(out, ">", format, "</a> ");
    }
    fputs("</td>", out);
}

static void put_row(FILE *out, const family *parts, size_t row, const column_use *uses) {
    json_object *record = json_tokener_parse(parts->records[row]);
    fputs(record_is_ok(record) ? "<tr>" : "<tr class=\"failed\">", out);
    if (parts->illustrated)
        put_picture(out, record);
    put_element(out, "<th scope=\"row\">", json_member_text(record, "name"), "</th>");
    for (size_t column = 0; column < parts->sizes->columns.count; column++) {
        const p31_table_cell cell = p31_table_cell_at(parts->sizes, &parts->sizes->rows[row], column);
        if (uses[column].shown)
            put_element(out, uses[column].numeric ? "<td class=\"number\">" : "<td>",
                        p31_table_cell_label(&cell), "</td>");
    }
    if (parts->illustrated)
        put_volume(out, record, parts->maker.view.length_scale);
    put_findings(out, json_member(record, "findings"));
    put_downloads(out, json_member(record, "files"));
    fputs("</tr>\n", out);
    json_object_put(record);
}

void put_page(FILE *out, const family *parts) {
    column_use *uses = weigh_columns(parts);
    put_head(out, parts, uses);
    for (size_t row = 0; row < parts->sizes->row_count; row++)
        if (parts->records[row])
            put_row(out, parts, row, uses);
    fprintf(out, "</tbody>\n</table>\n<script>\n%s</script>\n</body>\n</html>\n", SCRIPT);
    free(uses);
}

bool is_catalogue_page(const char *path) {
    return file_start_has(path, "\n.failed{background:") && file_start_has(path, "<input id=\"filter\"");
}
