#include "publish/bmecat.h"

#include "base/digest.h"
#include "base/error.h"
#include "base/escape.h"
#include "base/file.h"
#include "base/path.h"
#include "base/plain_locale.h"
#include "base/utf8.h"
#include "plib31/number.h"

#include <math.h>
#include <string.h>

#define GENERATOR "<GENERATOR_INFO>plib31 "

/* The most characters that the schema allows. */
enum {
    CATALOG_ID = 20,
    UNIT = 20,
    NAME = 50,
    FEATURE_ID = 60,
    FEATURE_NAME = 80,
    CATALOG_NAME = 100,
    SHORT_TEXT = 150,
    REMARK = 250,
    SOURCE = 255,
    LONG_TEXT = 64000
};

enum { SUM_DIGITS = 12 };

typedef struct word_pair {
    const char *from, *to;
} word_pair;

/* The common codes of UN/ECE Recommendation 20. */
static const word_pair UNITS[] = {{"mm", "MMT"}, {"cm", "CMT"},  {"m", "MTR"},   {"in", "INH"}, {"ft", "FOT"},
                                  {"deg", "DD"}, {"rad", "C81"}, {"kg", "KGM"},  {"g", "GRM"},  {"N", "NEW"},
                                  {"kN", "B47"}, {"bar", "BAR"}, {"MPa", "MPA"}, {"V", "VLT"},  {"A", "AMP"}};

static const word_pair MEDIA_TYPES[] = {{".step", "model/step"},       {".stp", "model/step"},
                                        {".p21", "application/p21"},   {".xml", "application/xml"},
                                        {".svg", "image/svg+xml"},     {".png", "image/png"},
                                        {".dxf", "image/vnd.dxf"},     {".stl", "model/stl"},
                                        {".glb", "model/gltf-binary"}, {".stpZ", "application/gzip"}};

static const char *translated(const word_pair *pairs, size_t count, const char *word, const char *otherwise) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(pairs[i].from, word) == 0)
            return pairs[i].to;
    return otherwise;
}

/* One character stays one, so that a text keeps its length. */
static bool spell(p31_output *out, const char *bytes, size_t size, uint32_t code) {
    (void)bytes;
    static const word_pair entities[] = {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\r", "&#13;"}};
    const char *entity =
        code < 0x80 ? translated(entities, P31_COUNT(entities), (const char[]){(char)code, '\0'}, NULL)
                    : NULL;
    const bool is_barred =
        size == 0 || (code < ' ' && code != '\t' && code != '\n') || code == 0xFFFE || code == 0xFFFF;
    if (entity || is_barred)
        p31_output_puts(out, entity ? entity : "\uFFFD");
    return entity || is_barred;
}

static size_t fitting_bytes(const char *text, size_t characters) {
    return p31_utf8_skip(text, strlen(text), characters);
}

static bool fits(const char *text, size_t characters) {
    return !text[fitting_bytes(text, characters)];
}

/* Nothing for NULL or "". Text that is too long ends in an ellipsis. */
static void put_text(p31_output *out, const char *tag, const char *text, size_t most) {
    if (!text || !*text)
        return;
    const bool is_whole = fits(text, most);
    p31_output_printf(out, "<%s>", tag);
    p31_put_escaped(out, text, fitting_bytes(text, is_whole ? most : most - 1), spell);
    p31_output_printf(out, "%s</%s>", is_whole ? "" : "\u2026", tag);
}

/* Text that is too long ends in a sum of the whole, and so stays distinct. */
static const char *identifier(p31_pool *pool, const char *text, size_t most) {
    return fits(text, most)
               ? text
               : p31_pool_printf(pool, "%.*s~%.*s", (int)fitting_bytes(text, most - SUM_DIGITS - 1), text,
                                 SUM_DIGITS, p31_sum_of(text, strlen(text)).hex);
}

static void put_feature(p31_output *out, p31_pool *pool, const p31_listed_column *column,
                        p31_listed_value value) {
    const char *label = *column->label ? column->label : column->name;
    p31_output_puts(out, "<FEATURE>");
    if (column->id) {
        p31_output_puts(out, "<FTEMPLATE>");
        put_text(out, "FT_ID", column->id, FEATURE_ID);
        put_text(out, "FT_NAME", label, FEATURE_NAME);
        p31_output_puts(out, "</FTEMPLATE>");
    } else {
        put_text(out, "FNAME", label, FEATURE_NAME);
    }
    char number[P31_REAL_MAX] = "";
    if (column->unit && !isnan(value.number))
        p31_real_text(number, value.number);
    put_text(out, "FVALUE", *number ? number : value.text, LONG_TEXT);
    if (*number) {
        put_text(out, "FUNIT", translated(UNITS, P31_COUNT(UNITS), column->unit, column->unit), UNIT);
        put_text(out, "FDESCR", p31_pool_printf(pool, "%s %s", number, column->unit), REMARK);
    }
    p31_output_puts(out, "</FEATURE>\n");
}

static void put_features(p31_output *out, p31_pool *pool, const p31_catalogue *family,
                         const p31_listed_part *part) {
    p31_output_puts(out, "<PRODUCT_FEATURES>\n");
    for (size_t i = 0; i < family->column_count; i++)
        if (!family->columns[i].is_hidden && *part->values[i].text)
            put_feature(out, pool, &family->columns[i], part->values[i]);
    if (family->material.name)
        put_feature(out, pool, &(p31_listed_column){.label = "Material"},
                    (p31_listed_value){family->material.name, NAN});
    p31_output_puts(out, "</PRODUCT_FEATURES>\n");
}

typedef struct product {
    p31_output *out;
    p31_pool *pool;
    const p31_catalogue *family;
    size_t files;
} product;

static void put_file(product *job, const char *view, const p31_listed_file *file, const char *purpose) {
    const char *source = p31_join_path(job->pool, job->family->id, file->path);
    if (!fits(source, SOURCE) || strcmp(file->format, P31_PROTOTYPE_FORMAT) == 0 ||
        strcmp(file->format, P31_SCRIPT_FORMAT) == 0)
        return;
    p31_output_puts(job->out, job->files++ == 0 ? "<MIME_INFO>\n<MIME>" : "<MIME>");
    put_text(
        job->out, "MIME_TYPE",
        translated(MEDIA_TYPES, P31_COUNT(MEDIA_TYPES), p31_extension(source), "application/octet-stream"),
        NAME);
    put_text(job->out, "MIME_SOURCE", source, SOURCE);
    put_text(job->out, "MIME_DESCR",
             job->family->view_count > 1 ? p31_pool_printf(job->pool, "%s: %s", view, file->format)
                                         : file->format,
             REMARK);
    p31_output_printf(job->out, "<MIME_PURPOSE>%s</MIME_PURPOSE></MIME>\n", purpose);
}

static void put_files(product *job, const p31_listed_part *part) {
    for (size_t i = 0; i < job->family->view_count; i++) {
        const p31_listed_part *view = i == 0 ? part : &part->other_views[i - 1];
        const char *picture_purpose = i == 0 ? "normal" : "detail";
        const char *shaded = p31_listed_path(&view->files, P31_SHADED_FORMAT);
        for (size_t k = 0; view->is_made && k < view->files.count; k++) {
            const p31_listed_file *file = &view->files.items[k];
            put_file(job, job->family->views[i].title, file,
                     strcmp(file->path, shaded ? shaded : view->picture) == 0 ? picture_purpose : "others");
        }
    }
    p31_output_puts(job->out, job->files > 0 ? "</MIME_INFO>\n" : "");
}

/* The title gives way to the part's name, which tells it from the others. */
static const char *short_text(p31_pool *pool, const char *title, const char *name) {
    const char *whole = p31_pool_printf(pool, "%s %s", title, name);
    return fits(whole, SHORT_TEXT) ? whole : p31_pool_printf(pool, "%s: %s", name, title);
}

static const char *product_id(p31_pool *pool, const p31_catalogue *family, const p31_listed_part *part) {
    for (size_t i = 0; i < family->column_count; i++)
        if (strcmp(family->columns[i].name, P31_ARTICLE_COLUMN) == 0)
            return part->values[i].text;
    return identifier(pool, p31_join_path(pool, family->id, part->stem), P31_BMECAT_PRODUCT_ID);
}

/* A library has no prices, and a product must have one. */
static void put_product(p31_output *out, p31_pool *pool, const p31_catalogue *family,
                        const p31_listed_part *part) {
    p31_output_puts(out, "<PRODUCT>\n");
    put_text(out, "SUPPLIER_PID", product_id(pool, family, part), P31_BMECAT_PRODUCT_ID);
    p31_output_puts(out, "\n<PRODUCT_DETAILS>");
    put_text(out, "DESCRIPTION_SHORT", short_text(pool, family->title, part->name), SHORT_TEXT);
    put_text(out, "DESCRIPTION_LONG", family->description, LONG_TEXT);
    put_text(out, "MANUFACTURER_NAME", family->library->supplier, NAME);
    put_text(out, "MANUFACTURER_TYPE_DESCR", part->name, NAME);
    p31_output_puts(out, "</PRODUCT_DETAILS>\n");
    put_features(out, pool, family, part);
    p31_output_puts(
        out, "<PRODUCT_ORDER_DETAILS><ORDER_UNIT>C62</ORDER_UNIT></PRODUCT_ORDER_DETAILS>\n"
             "<PRODUCT_PRICE_DETAILS><PRODUCT_PRICE price_type=\"on_request\"/></PRODUCT_PRICE_DETAILS>\n");
    put_files(&(product){out, pool, family, 0}, part);
    if (part->mass > 0 && part->mass < 1e12)
        p31_output_printf(
            out,
            "<PRODUCT_LOGISTIC_DETAILS><PRODUCT_DIMENSIONS><WEIGHT>%.9f</WEIGHT></PRODUCT_DIMENSIONS>"
            "</PRODUCT_LOGISTIC_DETAILS>\n",
            part->mass);
    p31_output_puts(out, "</PRODUCT>\n");
}

/* It has no date, so that the same library gives the same bytes. */
static void put_header(p31_output *out, p31_pool *pool, const p31_library_heading *heading) {
    p31_output_printf(out,
                      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                      "<BMECAT version=\"2005.2\" xmlns=\"http://www.bmecat.org/bmecat/2005.2\">\n"
                      "<HEADER>\n" GENERATOR
                      "%s</GENERATOR_INFO>\n<CATALOG><LANGUAGE default=\"true\">%s</LANGUAGE>",
                      p31_version(), heading->language);
    put_text(out, "CATALOG_ID", identifier(pool, heading->title, CATALOG_ID), CATALOG_ID);
    p31_output_puts(out, "<CATALOG_VERSION>1.0</CATALOG_VERSION>");
    put_text(out, "CATALOG_NAME", heading->title, CATALOG_NAME);
    p31_output_puts(out, "</CATALOG>\n<SUPPLIER>");
    put_text(out, "SUPPLIER_NAME", heading->supplier ? heading->supplier : heading->title, NAME);
    p31_output_puts(out, "</SUPPLIER>\n</HEADER>\n<T_NEW_CATALOG>\n");
}

p31_status p31_put_bmecat(p31_output *out, const void *library, p31_error *error) {
    const p31_listed_library *listed = library;
    p31_pool pool = {0};
    const locale_t former = p31_enter_plain_locale();
    put_header(out, &pool, listed->heading);
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < listed->family_count; i++) {
        const p31_catalogue *family;
        status = listed->family_at(listed->context, i, &family, error);
        for (size_t row = 0; status == P31_OK && row < family->row_count; row++) {
            p31_listed_part part;
            if (family->part_at(family->context, row, &pool, &part) && part.is_made)
                put_product(out, &pool, family, &part);
            p31_arena_reset(&pool.arena);
        }
    }
    p31_output_puts(out, "</T_NEW_CATALOG>\n</BMECAT>\n");
    p31_leave_plain_locale(former);
    status = p31_pool_status(&pool, status, error);
    p31_pool_free(&pool);
    return status;
}

bool p31_is_own_bmecat(const char *path) {
    return p31_file_start_has(path, GENERATOR);
}
