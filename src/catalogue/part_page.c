#include "catalogue/part_page.h"

#include "catalogue/html.h"
#include "plib31/family.h"
#include "table/cell.h"

#include <math.h>

static const p31_listed_part *in_view(const p31_listed_part *part, size_t view) {
    return view == 0 ? part : &part->other_views[view - 1];
}

static void put_neighbour(p31_output *out, const char *start, const p31_listed_part *part) {
    if (!part)
        return;
    p31_html_url(out, start, part->stem, ".html\">");
    p31_html_text(out, "", p31_part_title(part), "</a>");
}

static void put_heading(p31_output *out, const p31_catalogue *family, const p31_listed_part *part,
                        const p31_listed_part *previous, const p31_listed_part *next) {
    p31_output_puts(out, "<nav class=\"trail\" aria-label=\"Breadcrumb\">");
    if (family->library)
        p31_output_puts(out, "<a href=\"../../" P31_FAMILY_PAGE "\">All families</a>");
    p31_html_text(out, "<a href=\"../" P31_FAMILY_PAGE "\">", family->title, "</a>");
    p31_html_text(out, "<span>", p31_part_title(part), "</span></nav>\n");
    p31_html_text(out, "<div class=\"title\"><h1>", p31_part_title(part), " ");
    p31_html_text(out, "<small>", family->title, "</small></h1>\n<nav aria-label=\"Other sizes\">");
    put_neighbour(out, "<a rel=\"prev\" title=\"Previous size\" href=\"", previous);
    put_neighbour(out, "<a rel=\"next\" title=\"Next size\" href=\"", next);
    p31_output_puts(out, "</nav></div>\n");
}

/* The script makes a tab of each figure, and puts a 3D view over the picture of one that has a model. */
static void put_stage(p31_output *out, const p31_catalogue *family, const p31_listed_part *part) {
    p31_output_puts(out, "<section class=\"stage\" aria-label=\"Views\">\n");
    for (size_t i = 0; i < family->view_count; i++) {
        const p31_listed_part *view = in_view(part, i);
        if (!view->is_made || !p31_part_image(view))
            continue;
        const bool has_model = p31_listed_path(&view->files, P31_SHADED_FORMAT) != NULL;
        const char *title = family->view_count > 1 ? family->views[i].title
                            : has_model            ? "3D view"
                                                   : "Picture";
        p31_output_puts(out, "<figure");
        if (has_model)
            p31_html_script(out, "../", &view->files);
        p31_html_text(out, "><figcaption>", title, "</figcaption>");
        p31_html_url(out, "<img src=\"../", p31_part_image(view), "\"");
        p31_html_text(out, " alt=\"", p31_part_title(part), "\"></figure>\n");
    }
    p31_output_puts(out, "</section>\n");
}

static void put_downloads(p31_output *out, const p31_catalogue *family, const p31_listed_part *part) {
    p31_output_puts(out, "<section class=\"files\"><h2>Download</h2>\n");
    for (size_t i = 0; i < family->view_count; i++) {
        if (!in_view(part, i)->is_made)
            continue;
        p31_html_text(out, "<h3>", family->view_count > 1 ? family->views[i].title : NULL, "</h3>");
        p31_html_downloads(out, "../", &in_view(part, i)->files);
    }
    p31_output_puts(out, "</section>\n");
}

static void put_measure(p31_output *out, const char *label, double value, const char *unit,
                        const char *power) {
    if (!(value > 0))
        return;
    p31_output_printf(out, "<tr><th scope=\"row\">%s</th><td>", label);
    p31_html_measure(out, value);
    p31_output_printf(out, " %s%s</td></tr>\n", unit, power);
}

/* Whether a value is digits alone, and so lacks the unit of its column. */
static bool is_bare(const p31_listed_value *value) {
    const char *text = value->text;
    return !isnan(value->number) && !p31_quantity_split(text).unit.symbol;
}

static void put_properties(p31_output *out, const p31_catalogue *family, const p31_listed_part *part) {
    p31_output_puts(out, "<section class=\"properties\"><h2>Properties</h2>\n<table>\n");
    for (size_t i = 0; i < family->column_count; i++) {
        const p31_listed_column *column = &family->columns[i];
        if (column->is_hidden || !*part->values[i].text)
            continue;
        p31_html_text(out, "<tr><th scope=\"row\">", column->label, "</th>");
        p31_html_text(out, "<td>", part->values[i].text, "");
        p31_html_text(out, " ", is_bare(&part->values[i]) ? column->unit : NULL, "");
        p31_output_puts(out, "</td></tr>\n");
    }
    p31_html_text(out, "<tr><th scope=\"row\">Material</th><td>", family->material.name, "</td></tr>\n");
    put_measure(out, "Mass", part->mass < 1 ? part->mass * 1000 : part->mass, part->mass < 1 ? "g" : "kg",
                "");
    put_measure(out, "Density", family->material.density, "kg/m", "&sup3;");
    put_measure(out, "Volume", p31_shown_volume(family, part),
                p31_length_unit_name(family->units->length_unit), "&sup3;");
    p31_output_puts(out, "</table>\n");
    if (!family->library && part->findings.count > 0)
        p31_html_findings(out, part);
    p31_output_puts(out, "</section>\n");
}

static void put_sheet(p31_output *out, const p31_listed_part *part) {
    const char *sheet = p31_listed_path(&part->files, P31_SHEET_FORMAT);
    if (!sheet)
        return;
    p31_html_url(out, "<section class=\"sheet\"><h2>Drawing</h2><a href=\"../", sheet,
                 "\" title=\"Open at full size\">");
    p31_html_url(out, "<img src=\"../", sheet, "\"");
    p31_html_text(out, " alt=\"Drawing of ", p31_part_title(part), "\"></a></section>\n");
}

void p31_put_part_page(p31_output *out, const p31_catalogue *family, const p31_listed_part *part,
                       const p31_listed_part *previous, const p31_listed_part *next) {
    const p31_page_frame frame = {.title = p31_part_title(part),
                                  .within = family->title,
                                  .description = family->description,
                                  .library = family->library,
                                  .home = family->library ? "../../" P31_FAMILY_PAGE : "../" P31_FAMILY_PAGE,
                                  .is_part = true};
    p31_html_begin(out, &frame);
    put_heading(out, family, part, previous, next);
    p31_output_puts(out, "<div class=\"part\">\n<div>\n");
    if (p31_part_image(part))
        put_stage(out, family, part);
    put_sheet(out, part);
    p31_output_puts(out, "</div>\n<div>\n");
    put_downloads(out, family, part);
    put_properties(out, family, part);
    p31_output_puts(out, "</div>\n</div>\n");
    p31_html_end(out, &frame);
}
