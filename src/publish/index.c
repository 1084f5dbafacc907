#include "publish/index.h"

#include "base/file.h"
#include "base/json.h"
#include "base/path.h"
#include "family/record.h"

#include <math.h>

#define FORMAT "plib31-library"

enum { VERSION = 1 };

/* Its paths lead from the library's folder. */
static void put_files(p31_json *json, p31_pool *pool, const char *key, const char *id,
                      const p31_listed_files *files) {
    p31_listed_files moved = {0};
    for (size_t i = 0; i < files->count; i++) {
        p31_listed_file file = files->items[i];
        file.path = p31_join_path(pool, id, file.path);
        P31_POOL_PUSH(pool, &moved, file);
    }
    p31_json_files(json, key, &moved);
}

static void put_values(p31_json *json, const p31_catalogue *family, const p31_listed_part *part) {
    p31_json_object(json, "values");
    for (size_t i = 0; i < family->column_count; i++) {
        if (family->columns[i].is_number && !isnan(part->values[i].number))
            p31_json_real(json, family->columns[i].name, part->values[i].number);
        else if (*part->values[i].text)
            p31_json_text(json, family->columns[i].name, part->values[i].text);
    }
    p31_json_end(json);
}

static void put_part(p31_output *out, p31_pool *pool, const p31_catalogue *family,
                     const p31_listed_part *part) {
    p31_json json = {.output = out};
    p31_json_object(&json, NULL);
    p31_json_text(&json, "name", part->name);
    bool is_made = part->is_made;
    for (size_t i = 1; i < family->view_count; i++)
        is_made = is_made && part->other_views[i - 1].is_made;
    p31_json_text(&json, "status", is_made ? "ok" : "failed");
    put_values(&json, family, part);
    p31_json_real(&json, "volume", part->volume);
    p31_json_real(&json, "mass", part->mass);
    p31_json_array(&json, "views");
    for (size_t i = 0; i < family->view_count; i++) {
        const p31_listed_part *view = i == 0 ? part : &part->other_views[i - 1];
        p31_json_object(&json, NULL);
        p31_json_text(&json, "name", family->views[i].name);
        p31_json_text(&json, "status", view->is_made ? "ok" : "failed");
        put_files(&json, pool, "files", family->id, &view->files);
        p31_json_end(&json);
    }
    p31_json_end(&json);
    p31_json_end(&json);
}

static void put_columns(p31_json *json, const p31_catalogue *family) {
    p31_json_array(json, "columns");
    for (size_t i = 0; i < family->column_count; i++) {
        const p31_listed_column *column = &family->columns[i];
        p31_json_object(json, NULL);
        p31_json_text(json, "name", column->name);
        p31_json_text(json, "label", column->label);
        p31_json_text(json, "unit", column->unit);
        p31_json_text(json, "id", column->id);
        p31_json_bool(json, "hidden", column->is_hidden);
        p31_json_end(json);
    }
    p31_json_end(json);
}

static void put_heading(p31_json *json, p31_pool *pool, const p31_catalogue *family) {
    p31_json_text(json, "id", family->id);
    p31_json_text(json, "title", family->title);
    p31_json_text(json, "description", family->description);
    p31_json_object(json, "material");
    p31_json_text(json, "name", family->material.name);
    p31_json_real(json, "density", family->material.density > 0 ? family->material.density : NAN);
    p31_json_end(json);
    p31_json_text(json, "length_unit", p31_length_unit_name(family->units->length_unit));
    p31_json_count(json, "rows", family->row_count);
    put_columns(json, family);
    p31_json_array(json, "views");
    for (size_t i = 0; i < family->view_count; i++) {
        const p31_listed_view *view = &family->views[i];
        p31_json_object(json, NULL);
        p31_json_text(json, "name", view->name);
        p31_json_text(json, "title", view->title);
        p31_json_text(
            json, "index",
            p31_pool_printf(pool, "%s/%s%s%s", family->id, view->folder, i > 0 ? "/" : "", family->index));
        put_files(json, pool, "containers", family->id, &view->containers);
        p31_json_end(json);
    }
    p31_json_end(json);
}

/* Each part has a line of its own. */
static void put_family(p31_output *out, p31_pool *pool, const p31_catalogue *family) {
    p31_json json = {.output = out};
    p31_json_object(&json, NULL);
    put_heading(&json, pool, family);
    p31_json_array(&json, "parts");
    const char *separator = "\n";
    for (size_t row = 0; row < family->row_count; row++) {
        p31_listed_part part;
        p31_arena_reset(&pool->arena);
        if (!family->part_at(family->context, row, pool, &part))
            continue;
        p31_output_puts(out, separator);
        put_part(out, pool, family, &part);
        separator = ",\n";
    }
    p31_json_end(&json);
    p31_json_end(&json);
}

p31_status p31_put_library_index(p31_output *out, const void *library, p31_error *error) {
    const p31_listed_library *listed = library;
    p31_json json = {.output = out};
    p31_json_object(&json, NULL);
    p31_json_text(&json, "format", FORMAT);
    p31_json_count(&json, "version", VERSION);
    p31_json_text(&json, "title", listed->heading->title);
    p31_json_object(&json, "supplier");
    p31_json_text(&json, "name", listed->heading->supplier);
    p31_json_end(&json);
    p31_json_text(&json, "description", listed->heading->description);
    p31_json_text(&json, "language", listed->heading->language);
    p31_json_array(&json, "families");
    p31_pool pool = {0};
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < listed->family_count; i++) {
        const p31_catalogue *family;
        status = listed->family_at(listed->context, i, &family, error);
        p31_output_puts(out, i > 0 ? ",\n" : "\n");
        if (status == P31_OK)
            put_family(out, &pool, family);
    }
    p31_json_end(&json);
    p31_json_end(&json);
    p31_output_puts(out, "\n");
    status = p31_pool_status(&pool, status, error);
    p31_pool_free(&pool);
    return status;
}

bool p31_is_library_index(const char *path) {
    return p31_file_start_has(path, "{\"format\":\"" FORMAT "\"");
}
