/* A library's index: a card for each family, which also holds what the search needs of its parts. */
#include "base/escape.h"
#include "base/update.h"
#include "catalogue/html.h"
#include "catalogue/page.h"
#include "plib31/family.h"

/* A line for the columns' labels and one for each part, in fields that tabs divide. Escaping leaves neither a
 * tab nor a line end in a field. A part's fields are its stem as a URL, its name, its picture and its values.
 */
static size_t put_search_data(p31_output *out, p31_pool *pool, const p31_catalogue *family) {
    for (size_t i = 0; i < family->column_count; i++)
        if (!family->columns[i].is_hidden) {
            p31_html_text(out, "", family->columns[i].label, "\t");
            p31_html_text(out, "", family->columns[i].unit ? family->columns[i].unit : "", "\t");
        }
    size_t count = 0;
    for (size_t row = 0; row < family->row_count; row++) {
        p31_listed_part part;
        p31_arena_reset(&pool->arena);
        if (!family->part_at(family->context, row, pool, &part) || !part.is_made)
            continue;
        count++;
        p31_html_url(out, "\n", part.stem, "\t");
        p31_html_text(out, "", p31_part_title(&part), "\t");
        p31_put_url(out, p31_part_image(&part) ? p31_part_image(&part) : "");
        for (size_t i = 0; i < family->column_count; i++)
            if (!family->columns[i].is_hidden)
                p31_html_text(out, "\t", part.values[i].text, "");
    }
    return count;
}

static void put_card(p31_output *out, p31_pool *pool, const p31_catalogue *family) {
    p31_html_url(out, "<li data-folder=\"", family->id, "\" data-parts=\"");
    const size_t count = put_search_data(out, pool, family);
    p31_html_url(out, "\">\n<a href=\"", family->id, "/" P31_FAMILY_PAGE "\"><div class=\"cover\">");
    const char *image = p31_family_image(pool, family);
    if (image) {
        p31_html_url(out, "<img loading=\"lazy\" alt=\"\" src=\"", family->id, "/");
        p31_html_url(out, "", image, "\">");
    }
    p31_html_text(out, "</div><h3>", family->title, "</h3>");
    p31_html_text(out, "<p>", family->description, "</p>");
    p31_output_printf(out, "<small>%zu part%s", count, p31_plural(count));
    p31_html_text(out, " &middot; <span>", family->material.name, "</span>");
    p31_output_puts(out, "</small></a></li>\n");
}

static const char BEFORE_CARDS[] = "<input id=\"search\" class=\"scripted\" type=\"search\" "
                                   "placeholder=\"Search by name, size or standard\" "
                                   "aria-label=\"Search all parts\"></section>\n"
                                   "<p id=\"count\" role=\"status\"></p>\n"
                                   "<section id=\"found\" hidden><h2>Parts</h2><ul id=\"results\"></ul>"
                                   "<button id=\"more\">Show more</button></section>\n"
                                   "<section id=\"range\"><h2>Product families</h2>\n<ul id=\"families\">\n";

static p31_status put_library(p31_output *out, const void *context, p31_error *error) {
    const p31_listed_library *library = context;
    const p31_library_heading *heading = library->heading;
    const p31_page_frame frame = {.title = heading->title,
                                  .description = heading->description,
                                  .library = heading,
                                  .home = P31_FAMILY_PAGE};
    p31_html_begin(out, &frame);
    p31_html_text(out, "<section class=\"hero\"><h1>", heading->title, "</h1>\n");
    p31_html_text(out, "<p>", heading->description, "</p>\n");
    p31_output_puts(out, BEFORE_CARDS);
    p31_pool pool = {0};
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < library->family_count; i++) {
        const p31_catalogue *family;
        status = library->family_at(library->context, i, &family, error);
        if (status == P31_OK)
            put_card(out, &pool, family);
    }
    p31_output_puts(out, "</ul></section>\n");
    p31_html_end(out, &frame);
    status = p31_pool_status(&pool, status, error);
    p31_pool_free(&pool);
    return status;
}

p31_status p31_catalogue_write_library(const char *folder, const p31_listed_library *library,
                                       p31_error *error) {
    return p31_file_update(folder, P31_FAMILY_PAGE, put_library, library, error);
}
