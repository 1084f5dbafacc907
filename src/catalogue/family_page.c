#include "catalogue/family_page.h"

#include "base/escape.h"
#include "catalogue/html.h"
#include "catalogue/page.h"
#include "plib31/family.h"
#include "plib31/number.h"

#include <math.h>
#include <string.h>

/* The rows after these have a body of their own, which a browser that runs the script never lays out. */
enum { FIRST_ROWS = 50 };

void p31_survey_part(p31_family_survey *survey, const p31_listed_part *part) {
    survey->greatest_mass = fmax(survey->greatest_mass, part->mass);
    survey->has_volume = survey->has_volume || !isnan(part->volume);
}

static bool is_in_grams(const p31_family_survey *survey) {
    return survey->greatest_mass < 10;
}

static void put_heading(p31_output *out, p31_pool *pool, const p31_catalogue *family) {
    if (family->library) {
        p31_output_puts(out, "<nav class=\"trail\" aria-label=\"Breadcrumb\">"
                             "<a href=\"../" P31_FAMILY_PAGE "\">All families</a>");
        p31_html_text(out, "<span>", family->title, "</span></nav>\n");
    }
    p31_output_puts(out, "<section class=\"family\">");
    const char *image = p31_family_image(pool, family);
    if (image)
        p31_html_url(out, "<img alt=\"\" src=\"", image, "\">");
    p31_html_text(out, "<div><h1>", family->title, "</h1>\n");
    p31_html_text(out, "<p>", family->description, "</p>\n");
    p31_output_printf(out, "<ul class=\"tags\"><li>%zu", family->listed);
    if (family->listed < family->row_count)
        p31_output_printf(out, " of %zu", family->row_count);
    p31_output_printf(out, " part%s</li>", p31_plural(family->row_count));
    p31_html_text(out, "<li>", family->material.name, "</li>");
    for (size_t i = 0; family->view_count > 1 && i < family->view_count; i++)
        p31_html_text(out, "<li>", family->views[i].title, "</li>");
    p31_output_puts(out, "</ul></div>\n");
    for (size_t i = 0; i < family->view_count; i++) {
        if (family->views[i].containers.count == 0)
            continue;
        p31_output_puts(out, "<div class=\"whole\"><h2>All sizes in one file");
        p31_html_text(out, ": ", family->view_count > 1 ? family->views[i].title : NULL, "");
        p31_output_puts(out, "</h2>");
        p31_html_downloads(out, "", &family->views[i].containers);
        p31_output_puts(out, "</div>");
    }
    p31_output_puts(out, "</section>\n");
}

static void put_column(p31_output *out, const char *label, const char *unit, bool is_number) {
    p31_html_text(out, is_number ? "<th scope=\"col\" class=\"n\"><span>" : "<th scope=\"col\"><span>", label,
                  "</span>");
    p31_html_text(out, " <small>", unit, "</small>");
    p31_output_puts(out, "</th>");
}

static void put_table_head(p31_output *out, p31_pool *pool, const p31_family_survey *survey) {
    const p31_catalogue *family = survey->family;
    p31_output_puts(out, "<thead><tr>");
    put_column(out, "Part", NULL, false);
    for (size_t i = 0; i < family->column_count; i++) {
        const p31_listed_column *column = &family->columns[i];
        if (!column->is_hidden)
            put_column(out, column->label, column->unit, column->is_number);
    }
    if (survey->greatest_mass > 0)
        put_column(out, "Mass", is_in_grams(survey) ? "g" : "kg", true);
    else if (survey->has_volume)
        put_column(out, "Volume",
                   p31_pool_printf(pool, "%s\xC2\xB3", p31_length_unit_name(family->units->length_unit)),
                   true);
    put_column(out, "Download", NULL, false);
    p31_output_puts(out, "</tr></thead>\n");
}

static void put_name(p31_output *out, const p31_catalogue *family, const p31_listed_part *part) {
    const bool has_page = part->is_made && p31_has_part_pages(family->library, family->has_pictures);
    p31_output_puts(out, "<th scope=\"row\">");
    if (has_page)
        p31_html_url(out, "<a href=\"" P31_PART_PAGES "/", part->stem, ".html\">");
    if (p31_part_image(part))
        p31_html_url(out, "<img loading=\"lazy\" alt=\"\" src=\"", p31_part_image(part), "\">");
    p31_html_text(out, "", p31_part_title(part), has_page ? "</a></th>" : "</th>");
}

/* A fraction, or a value with a unit of its own, also gives the number that it sorts by. */
static void put_value(p31_output *out, const p31_listed_column *column, const p31_listed_value *value) {
    double plain;
    char number[P31_REAL_MAX];
    p31_output_puts(out, column->is_number ? "<td class=\"n\"" : "<td");
    if (column->is_number && !isnan(value->number) &&
        !(p31_real_parse(&plain, value->text, strlen(value->text)) && plain == value->number))
        p31_output_printf(out, " data-value=\"%s\"", p31_real_text(number, value->number));
    p31_html_text(out, ">", value->text, "</td>");
}

static void put_measure_cell(p31_output *out, double value) {
    p31_output_puts(out, "<td class=\"n\">");
    if (!isnan(value))
        p31_html_measure(out, value);
    p31_output_puts(out, "</td>");
}

/* A library is for customers, so there the findings stay out of the table. */
static void put_files_cell(p31_output *out, const p31_catalogue *family, const p31_listed_part *part) {
    p31_output_puts(out, "<td");
    p31_html_script(out, "", &part->files);
    p31_output_puts(out, part->is_made ? ">" : ">Not available");
    for (size_t i = 0; i < part->files.count; i++) {
        const p31_listed_file *file = &part->files.items[i];
        if (!p31_is_download(file->format))
            continue;
        p31_html_url(out, "<a download href=\"", file->path, "\">");
        p31_html_text(out, "", p31_format_title(file->format), "</a> ");
    }
    if (!family->library && part->findings.count > 0)
        p31_html_findings(out, part);
    p31_output_puts(out, "</td>");
}

static void put_row(p31_output *out, const p31_family_survey *survey, const p31_listed_part *part) {
    const p31_catalogue *family = survey->family;
    p31_output_puts(out, part->is_made ? "<tr>" : "<tr class=\"failed\">");
    put_name(out, family, part);
    for (size_t i = 0; i < family->column_count; i++)
        if (!family->columns[i].is_hidden)
            put_value(out, &family->columns[i], &part->values[i]);
    if (survey->greatest_mass > 0)
        put_measure_cell(out, part->mass * (is_in_grams(survey) ? 1000 : 1));
    else if (survey->has_volume)
        put_measure_cell(out, p31_shown_volume(family, part));
    put_files_cell(out, family, part);
    p31_output_puts(out, "</tr>\n");
}

static void put_rows(p31_output *out, p31_pool *pool, const p31_family_survey *survey) {
    const p31_catalogue *family = survey->family;
    p31_output_puts(out, "<tbody>\n");
    for (size_t row = 0, written = 0; row < family->row_count; row++) {
        p31_listed_part part;
        p31_arena_reset(&pool->arena);
        if (!family->part_at(family->context, row, pool, &part))
            continue;
        if (written++ == FIRST_ROWS)
            p31_output_puts(out, "</tbody>\n<tbody class=\"rest\">\n");
        put_row(out, survey, &part);
    }
    p31_output_puts(out, "</tbody>\n");
}

static const char BEFORE_TABLE[] =
    "<div class=\"browse\">\n"
    "<form id=\"filters\" class=\"scripted\" aria-label=\"Filters\"><h2>Filter</h2>"
    "<button type=\"reset\" class=\"quiet\">Clear all</button></form>\n"
    "<div class=\"toolbar scripted\">"
    "<input id=\"filter\" type=\"search\" placeholder=\"Find by name or value\" "
    "aria-label=\"Find by name or value\">"
    "<button id=\"show-filters\" aria-controls=\"filters\" aria-expanded=\"false\">Filter</button>"
    "<select id=\"order\" aria-label=\"Sort by\"></select><p id=\"count\" role=\"status\"></p></div>\n"
    "<div class=\"listing\"><div class=\"scroller\"><table id=\"parts\">\n";

static const char AFTER_TABLE[] =
    "</table></div>\n<p id=\"nothing\" class=\"nothing\" hidden>No part matches. Try a wider range.</p>\n"
    "<nav id=\"pager\" aria-label=\"Pages\" hidden><button id=\"previous\">Previous</button>"
    "<span id=\"place\"></span><button id=\"next\">Next</button></nav></div></div>\n";

p31_status p31_put_family_page(p31_output *out, const void *context, p31_error *error) {
    const p31_family_survey *survey = context;
    const p31_catalogue *family = survey->family;
    const p31_page_frame frame = {.title = family->title,
                                  .within = family->library ? family->library->title : NULL,
                                  .description = family->description,
                                  .library = family->library,
                                  .home = family->library ? "../" P31_FAMILY_PAGE : P31_FAMILY_PAGE};
    p31_pool pool = {0};
    p31_html_begin(out, &frame);
    put_heading(out, &pool, family);
    p31_output_puts(out, BEFORE_TABLE);
    put_table_head(out, &pool, survey);
    put_rows(out, &pool, survey);
    p31_output_puts(out, AFTER_TABLE);
    p31_html_end(out, &frame);
    const p31_status status = p31_pool_status(&pool, P31_OK, error);
    p31_pool_free(&pool);
    return status;
}
