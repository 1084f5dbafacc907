/* The files of a family's pages: writing those that change, and removing those of parts that have gone. */
#include "catalogue/page.h"

#include "base/error.h"
#include "base/file.h"
#include "base/folder.h"
#include "base/map.h"
#include "base/path.h"
#include "base/plain_locale.h"
#include "base/update.h"
#include "catalogue/family_page.h"
#include "catalogue/html.h"
#include "catalogue/part_page.h"
#include "plib31/family.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A part, in a pool of its own. */
typedef struct held_part {
    p31_pool pool;
    p31_listed_part part;
    bool is_held;
} held_part;

typedef struct site {
    p31_family_survey survey;
    const char *pages; /* The folder of the parts' pages. */
    size_t next_row;
    p31_dict written; /* The pages' names. */
} site;

/* Most pages of a rerun do not change, and reading one costs far less than staging another. */
static p31_status keep_or_write(const char *path, const char *bytes, size_t size, p31_error *error) {
    char *old = NULL;
    size_t old_size;
    const bool is_same = p31_is_file(path) && p31_file_read(&old, &old_size, path, size, NULL) == P31_OK &&
                         old_size == size && memcmp(old, bytes, size) == 0;
    free(old);
    return is_same ? P31_OK : p31_file_write(path, bytes, size, error);
}

static void hold_next(site *job, held_part *held) {
    const p31_catalogue *family = job->survey.family;
    held->is_held = false;
    while (!held->is_held && job->next_row < family->row_count) {
        p31_arena_reset(&held->pool.arena);
        held->is_held =
            family->part_at(family->context, job->next_row++, &held->pool, &held->part) && held->part.is_made;
    }
    if (held->is_held)
        p31_survey_part(&job->survey, &held->part);
}

static p31_status write_part(site *job, held_part *held, const held_part *previous, const held_part *next,
                             p31_error *error) {
    p31_output *out = NULL;
    if (p31_output_open_memory(&out, NULL) == P31_OK)
        p31_put_part_page(out, job->survey.family, &held->part, previous->is_held ? &previous->part : NULL,
                          next->is_held ? &next->part : NULL);
    const char *page = p31_pool_take_output(&held->pool, out);
    const char *name = p31_pool_printf(&held->pool, "%s.html", held->part.stem);
    const char *path = p31_join_path(&held->pool, job->pages, name);
    if (held->pool.failed || !p31_dict_insert(&job->written, name, strlen(name), NULL))
        return p31_fail_memory(error);
    return keep_or_write(path, page, strlen(page), error);
}

/* A page links to its neighbours, so three parts are held at a time. */
static p31_status write_parts(site *job, p31_pool *pool, p31_error *error) {
    p31_status status = p31_make_folders(job->pages, error);
    const char *const shared[][2] = {{P31_PART_STYLE, p31_web_style_text},
                                     {P31_PART_SCRIPT, p31_web_part_text}};
    for (size_t i = 0; status == P31_OK && i < P31_COUNT(shared); i++)
        status = keep_or_write(p31_join_path(pool, job->pages, shared[i][0]), shared[i][1],
                               strlen(shared[i][1]), error);
    held_part held[3] = {0};
    hold_next(job, &held[1]);
    for (size_t i = 1; status == P31_OK && held[i % 3].is_held; i++) {
        hold_next(job, &held[(i + 1) % 3]);
        status = write_part(job, &held[i % 3], &held[(i - 1) % 3], &held[(i + 1) % 3], error);
    }
    for (size_t i = 0; i < P31_COUNT(held); i++) {
        status = p31_pool_status(&held[i].pool, status, error);
        p31_pool_free(&held[i].pool);
    }
    return status;
}

/* Removes our pages but those in `kept`, and with the last of them what they share. */
static void remove_parts(p31_pool *pool, const char *pages, const p31_dict *kept) {
    p31_strings names = {0};
    p31_list_names(pool, &names, pages);
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        if (p31_dict_find(kept, name, strlen(name)))
            continue;
        const char *path = p31_join_path(pool, pages, name);
        const bool is_shared = strcmp(name, P31_PART_STYLE) == 0 || strcmp(name, P31_PART_SCRIPT) == 0;
        if (is_shared ? kept->count == 0
                      : strcmp(p31_extension(name), ".html") == 0 && p31_is_catalogue_page(path))
            unlink(path);
    }
    if (names.count > 0)
        rmdir(pages); /* It stays unless it is empty. */
}

p31_status p31_catalogue_write(const char *folder, const p31_catalogue *catalogue, p31_error *error) {
    p31_pool pool = {0};
    site job = {.survey.family = catalogue, .pages = p31_join_path(&pool, folder, P31_PART_PAGES)};
    const locale_t former = p31_enter_plain_locale();
    p31_status status = p31_pool_status(&pool, P31_OK, error);
    if (status == P31_OK && p31_has_part_pages(catalogue->library, catalogue->has_pictures))
        status = write_parts(&job, &pool, error);
    if (status == P31_OK)
        status = p31_file_update(folder, P31_FAMILY_PAGE, p31_put_family_page, &job.survey, error);
    if (status == P31_OK)
        remove_parts(&pool, job.pages, &job.written);
    p31_leave_plain_locale(former);
    status = p31_pool_status(&pool, status, error);
    p31_dict_free(&job.written);
    p31_pool_free(&pool);
    return status;
}

void p31_catalogue_remove(const char *folder) {
    p31_pool pool = {0};
    const char *page = p31_join_path(&pool, folder, P31_FAMILY_PAGE);
    if (p31_is_catalogue_page(page))
        unlink(page);
    remove_parts(&pool, p31_join_path(&pool, folder, P31_PART_PAGES), &(p31_dict){0});
    p31_pool_free(&pool);
}

bool p31_is_catalogue_page(const char *path) {
    return p31_file_start_has(path, P31_GENERATOR_TAG) ||
           (p31_file_start_has(path, "\n.failed{background:") &&
            p31_file_start_has(path, "<input id=\"filter\""));
}
