#include "catalogue/html.h"

#include "base/error.h"
#include "base/escape.h"

#include <math.h>
#include <string.h>

static const struct format_words {
    const char *format, *title, *use;
} FORMATS[] = {
    {"step", "STEP", "For CAD"},    {"stp", "STEP", "For CAD"},     {"stpZ", "STPZ", "Zipped STEP"},
    {"p21", "P21", "ISO 13584-31"}, {"xml", "XML", "ISO 13584-31"}, {"dxf", "DXF", "For 2D CAD"},
    {"svg", "SVG", "Drawing"},      {"png", "PNG", "Picture"},      {"glb", "GLB", "For the web"},
    {"stl", "STL", "For printing"}, {"bimj3", "BIMJ3", "For BIM"},  {"bimjzip", "BIMJZIP", "For BIM"},
};

static struct format_words words_of(const char *format) {
    for (size_t i = 0; i < P31_COUNT(FORMATS); i++)
        if (p31_equal_nocase(FORMATS[i].format, format))
            return FORMATS[i];
    return (struct format_words){format, format, "File"};
}

const char *p31_format_title(const char *format) {
    return words_of(format).title;
}

void p31_html_text(p31_output *out, const char *before, const char *text, const char *after) {
    if (!text)
        return;
    p31_output_puts(out, before);
    p31_put_markup(out, text);
    p31_output_puts(out, after);
}

void p31_html_url(p31_output *out, const char *before, const char *path, const char *after) {
    p31_output_puts(out, before);
    p31_put_url(out, path);
    p31_output_puts(out, after);
}

static void put_masthead(p31_output *out, const p31_page_frame *frame) {
    const p31_library_heading *library = frame->library;
    p31_output_printf(out, "<header class=\"masthead\"><div><a class=\"brand\" href=\"%s\">", frame->home);
    if (library && !library->supplier) {
        p31_html_text(out, "<b>", frame->within ? library->title : "Parts catalogue", "</b>");
    } else if (library) {
        p31_html_text(out, "<b>", library->supplier, "</b> ");
        p31_html_text(out, "<span>", frame->within ? library->title : NULL, "</span>");
    } else {
        p31_output_puts(out, "<b>Parts catalogue</b>");
    }
    p31_output_puts(out, "</a>");
    if (library && frame->within)
        p31_output_printf(out,
                          "<form class=\"scripted\" role=\"search\" action=\"%s\"><input type=\"search\" "
                          "name=\"q\" placeholder=\"Search parts\" aria-label=\"Search all parts\"></form>",
                          frame->home);
    p31_output_puts(out, "</div></header>\n");
}

void p31_html_begin(p31_output *out, const p31_page_frame *frame) {
    p31_output_puts(
        out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n" P31_GENERATOR_TAG
             "\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
             "<link rel=\"icon\" href=\"data:,\">\n");
    p31_html_text(out, "<title>", frame->title, "");
    p31_html_text(out, " &ndash; ", frame->within, "");
    p31_output_puts(out, "</title>\n");
    p31_html_text(out, "<meta name=\"description\" content=\"", frame->description, "\">\n");
    if (frame->is_part)
        p31_output_puts(out, "<link rel=\"stylesheet\" href=\"" P31_PART_STYLE "\">\n"
                             "<script src=\"" P31_PART_SCRIPT "\"></script>\n");
    else
        p31_output_printf(out, "<style>\n%s</style>\n<script>\n%s</script>\n", p31_web_style_text,
                          p31_web_list_text);
    p31_output_puts(out, "</head>\n<body>\n<a class=\"skip\" href=\"#content\">Skip to the content</a>\n");
    put_masthead(out, frame);
    p31_output_puts(out, "<main id=\"content\">\n");
}

void p31_html_end(p31_output *out, const p31_page_frame *frame) {
    p31_output_puts(out, "</main>\n<footer><div>");
    if (frame->library) {
        p31_html_text(out, "<b>", frame->library->supplier, "</b> ");
        p31_html_text(out, "<span>", frame->library->title, "</span>");
    }
    if (!frame->is_part)
        p31_output_puts(out, "<a href=\"index.json\">This list as JSON</a>");
    if (frame->library && !frame->within)
        p31_output_puts(out, "<a download href=\"bmecat.xml\">BMEcat for distributors</a>");
    p31_output_puts(out, "</div></footer>\n</body>\n</html>\n");
}

static void put_size(p31_output *out, uint64_t bytes) {
    if (bytes < 999500)
        p31_output_printf(out, "%.0f&nbsp;kB", fmax(1, (double)bytes / 1e3));
    else
        p31_output_printf(out, "%.1f&nbsp;MB", (double)bytes / 1e6);
}

void p31_html_script(p31_output *out, const char *up, const p31_listed_files *files) {
    const char *script = p31_listed_path(files, P31_SCRIPT_FORMAT);
    if (!script)
        return;
    p31_output_printf(out, " data-script=\"%s", up);
    p31_html_url(out, "", script, "\"");
}

void p31_html_downloads(p31_output *out, const char *up, const p31_listed_files *files) {
    p31_output_puts(out, "<ul class=\"downloads\"");
    p31_html_script(out, up, files);
    p31_output_puts(out, ">");
    for (int is_step = 1; is_step >= 0; is_step--) /* Most customers have come for the STEP file. */
        for (size_t i = 0; i < files->count; i++) {
            const p31_listed_file *file = &files->items[i];
            const struct format_words words = words_of(file->format);
            if (!p31_is_download(file->format) || (strcmp(words.title, "STEP") == 0) != is_step)
                continue;
            p31_output_printf(out, "<li><a download%s href=\"%s", is_step ? " class=\"chief\"" : "", up);
            p31_html_url(out, "", file->path, "\">");
            p31_html_text(out, "<b>", words.title, "</b> <span>");
            put_size(out, file->size);
            p31_output_printf(out, "</span> <small>%s</small></a></li>", words.use);
        }
    p31_output_puts(out, "</ul>\n");
}

void p31_html_findings(p31_output *out, const p31_listed_part *part) {
    p31_output_puts(out, "<ul class=\"findings\">");
    for (size_t i = 0; i < part->findings.count; i++) {
        const bool is_error = part->findings.items[i].severity == P31_SEVERITY_ERROR;
        p31_html_text(out, is_error ? "<li class=\"error\">error: " : "<li class=\"warning\">warning: ",
                      part->findings.items[i].text, "</li>");
    }
    p31_output_puts(out, "</ul>");
}

void p31_html_measure(p31_output *out, double value) {
    p31_output_printf(out, fabs(value) >= 1e3 ? "%.0f" : "%.4g", value);
}

const char *p31_part_title(const p31_listed_part *part) {
    return *part->name ? part->name : part->stem;
}

const char *p31_part_image(const p31_listed_part *part) {
    const char *shaded = p31_listed_path(&part->files, P31_SHADED_FORMAT);
    return shaded ? shaded : *part->picture ? part->picture : NULL;
}

/* The middle of a range is more typical than its ends. */
const char *p31_family_image(p31_pool *pool, const p31_catalogue *family) {
    const p31_arena_mark mark = p31_arena_save(&pool->arena);
    for (size_t i = 0; family->has_pictures && i < family->row_count; i++) {
        p31_listed_part part;
        const size_t row = (family->row_count / 2 + i) % family->row_count;
        if (family->part_at(family->context, row, pool, &part) && p31_part_image(&part))
            return p31_part_image(&part);
        p31_arena_rewind(&pool->arena, mark);
    }
    return NULL;
}

double p31_shown_volume(const p31_catalogue *family, const p31_listed_part *part) {
    const double scale = family->units->length_scale;
    return part->volume * scale * scale * scale;
}
