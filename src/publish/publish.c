/* One run: each view of each family, and then the library's own files. */
#include "base/file.h"
#include "base/folder.h"
#include "base/path.h"
#include "base/update.h"
#include "family/shelf.h"
#include "family/stale.h"
#include "publish/bmecat.h"
#include "publish/index.h"
#include "publish/publication.h"

#include <unistd.h>

/* In the order in which one view's fate outweighs another's. */
enum { OF_ANOTHER_SHARD, UP_TO_DATE, MADE, FAILED };

typedef struct publishing {
    p31_publication *publication;
    p31_pool pool;
    const char *folder;
    p31_family_order order;
    p31_family_totals totals;
    size_t finished, count; /* The views of the shard's parts. */
    p31_family *family;     /* The one that is open. */
    unsigned char *fates;   /* Of its parts. */
    p31_shelf shelf;
} publishing;

static void warn(void *context, const char *path, size_t line, const char *message) {
    p31_publication_tell(((const publishing *)context)->publication, path, line, P31_SEVERITY_WARNING,
                         message);
}

static void tell_finding(void *context, const p31_row_outcome *row, p31_severity severity, const char *text) {
    const publishing *job = context;
    const p31_library_place *place = &job->family->place;
    p31_text message = {0};
    p31_text_printf(&message, "%s/%s%s%s: %s", place->id, place->views[place->view].folder,
                    place->view > 0 ? "/" : "", row->stem, text);
    p31_publication_tell(job->publication, job->family->sizes->path, row->line, severity,
                         message.failed ? text : message.bytes);
    p31_text_free(&message);
}

static void tell_progress(void *context, size_t finished, size_t count) {
    (void)finished, (void)count;
    const publishing *job = context;
    const p31_publication_options *options = &job->publication->options;
    if (options->on_progress)
        options->on_progress(options->context, job->finished, job->count);
}

static void tell_part(void *context, const p31_row_outcome *row) {
    publishing *job = context;
    const p31_publication_options *options = &job->publication->options;
    const p31_library_place *place = &job->family->place;
    const unsigned char made = row->up_to_date ? UP_TO_DATE : MADE;
    const unsigned char fate = row->status == P31_OK ? made : FAILED;
    job->fates[row->row] = fate > job->fates[row->row] ? fate : job->fates[row->row];
    job->finished++;
    if (options->on_part)
        options->on_part(options->context, place->id, place->views[place->view].name, row);
    tell_progress(job, 0, 0);
}

/* The parts are dealt out across the families, so that many small ones do not all go to the first shard. */
static size_t shard_after(const p31_family_order *order, size_t parts_before) {
    return (order->shard + order->shards - parts_before % order->shards) % order->shards;
}

static p31_status make_view(publishing *job, size_t index, size_t view, size_t shard, p31_error *error) {
    const p31_said_family *said = &job->publication->said.families.items[index];
    p31_status status = p31_open_view(&job->family, job->publication, index, view, error);
    if (status == P31_OK && job->family->sizes->row_count != job->publication->ready[index].parts)
        status = p31_fail(error, P31_E_INPUT, "%s has changed during the run", said->table.text);
    const char *folder = p31_join_path(&job->pool, job->folder, said->id);
    if (view > 0)
        folder = p31_join_path(&job->pool, folder, said->listed_views.items[view].folder);
    p31_family_totals totals = {0};
    if ((status = p31_pool_status(&job->pool, status, error)) == P31_OK) {
        p31_family_options *options = &job->family->options;
        options->context = job;
        options->on_warning = warn;
        options->on_row_finding = tell_finding;
        options->on_row = tell_part;
        options->on_progress = tell_progress;
        p31_family_order order = job->order;
        order.shard = shard;
        status = p31_family_make(job->family, folder, &order, &totals, error);
    }
    job->totals.pruned += totals.pruned;
    p31_family_destroy(job->family);
    job->family = NULL;
    return status;
}

/* The first view comes last, since its pages show the others. */
static p31_status make_family(publishing *job, size_t index, size_t shard, p31_error *error) {
    const size_t parts = job->publication->ready[index].parts;
    const p31_arena_mark mark = p31_arena_save(&job->pool.arena);
    job->fates = p31_pool_zero(&job->pool, parts, sizeof *job->fates);
    p31_status status = p31_pool_status(&job->pool, P31_OK, error);
    for (size_t view = job->publication->said.families.items[index].views.count;
         status == P31_OK && view > 0;)
        status = make_view(job, index, --view, shard, error);
    for (size_t i = 0; job->fates && i < parts; i++) {
        job->totals.up_to_date += job->fates[i] == UP_TO_DATE;
        job->totals.made += job->fates[i] == MADE;
        job->totals.failed += job->fates[i] == FAILED;
    }
    p31_arena_rewind(&job->pool.arena, mark);
    return status;
}

static p31_status make_families(publishing *job, p31_error *error) {
    const p31_publication *publication = job->publication;
    const size_t count = publication->said.families.count;
    for (size_t i = 0, before = 0; i < count; before += publication->ready[i++].parts) {
        const size_t parts = publication->ready[i].parts;
        job->count +=
            (parts / job->order.shards + (shard_after(&job->order, before) < parts % job->order.shards)) *
            publication->said.families.items[i].views.count;
    }
    p31_status status = P31_OK;
    for (size_t i = 0, before = 0; status == P31_OK && i < count; before += publication->ready[i++].parts)
        status = make_family(job, i, shard_after(&job->order, before), error);
    return status;
}

static void close_family(publishing *job) {
    p31_shelf_free(&job->shelf);
    p31_family_destroy(job->family);
    job->family = NULL;
}

static p31_status family_at(void *context, size_t index, const p31_catalogue **family, p31_error *error) {
    publishing *job = context;
    const char *id = job->publication->said.families.items[index].id;
    *family = &job->shelf.catalogue;
    if (job->family && job->family->place.id == id)
        return P31_OK;
    close_family(job);
    const p31_status status = p31_open_view(&job->family, job->publication, index, 0, error);
    const char *folder = p31_join_path(&job->pool, job->folder, id);
    return status == P31_OK
               ? p31_pool_status(&job->pool, p31_shelf_of_folder(&job->shelf, job->family, folder, error),
                                 error)
               : status;
}

static p31_status retire_others(publishing *job, const char *folder, const p31_strings *kept,
                                p31_error *error);

/* NOLINTNEXTLINE(misc-no-recursion): a view has no views. */
static p31_status retire(publishing *job, const char *folder, p31_error *error) {
    if (!p31_is_published_folder(folder))
        return P31_OK;
    if (!job->order.prune) {
        warn(job, folder, 0, "this stale folder is not in the description; --prune removes it");
        return P31_OK;
    }
    p31_status status =
        retire_others(job, p31_join_path(&job->pool, folder, P31_VIEWS_FOLDER), &(p31_strings){0}, error);
    if (status == P31_OK)
        status = p31_remove_family(folder, &job->totals.pruned, error);
    if (status == P31_OK && p31_is_folder(folder))
        warn(job, folder, 0, "--prune leaves some of this stale folder, since it may hold your own work");
    return status;
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static p31_status retire_others(publishing *job, const char *folder, const p31_strings *kept,
                                p31_error *error) {
    p31_strings names = {0};
    p31_list_names(&job->pool, &names, folder);
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && !job->pool.failed && i < names.count; i++) {
        const char *path = p31_join_path(&job->pool, folder, names.items[i]);
        struct stat facts;
        if (!p31_strings_contain(kept, names.items[i]) && lstat(path, &facts) == 0 && S_ISDIR(facts.st_mode))
            status = retire(job, path, error);
    }
    if (job->order.prune && kept->count == 0 && names.count > 0)
        rmdir(folder); /* It stays unless it is empty. */
    return p31_pool_status(&job->pool, status, error);
}

static p31_status retire_folders(publishing *job, p31_error *error) {
    const p31_said_library *library = &job->publication->said;
    p31_strings ids = {0};
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < library->families.count; i++) {
        const p31_said_family *family = &library->families.items[i];
        p31_strings views = {0};
        for (size_t k = 1; k < family->views.count; k++)
            p31_strings_add(&job->pool, &views, family->listed_views.items[k].name);
        p31_strings_add(&job->pool, &ids, family->id);
        status = retire_others(
            job, p31_pool_printf(&job->pool, "%s/%s/" P31_VIEWS_FOLDER, job->folder, family->id), &views,
            error);
    }
    return status == P31_OK ? retire_others(job, job->folder, &ids, error) : status;
}

/* Shards take turns, so the last one sees the work of all. */
static p31_status write_library(publishing *job, p31_error *error) {
    const p31_said_library *said = &job->publication->said;
    const p31_listed_library library = {&said->heading, said->families.count, job, family_at};
    const int lock = p31_lock_folder(job->folder);
    p31_status status =
        p31_file_update(job->folder, P31_FAMILY_INDEX, p31_put_library_index, &library, error);
    if (status == P31_OK)
        status = p31_file_update(job->folder, P31_BMECAT_FILE, p31_put_bmecat, &library, error);
    if (status == P31_OK)
        status = p31_catalogue_write_library(job->folder, &library, error);
    close_family(job);
    if (status == P31_OK)
        status = retire_folders(job, error);
    p31_unlock_folder(lock);
    return status;
}

static p31_status claim(publishing *job, const char *name, bool (*is_own)(const char *), p31_error *error) {
    const char *path = p31_join_path(&job->pool, job->folder, name);
    const p31_status status = p31_spare_inputs(path, &job->publication->mistakes.path, 1, error);
    struct stat facts;
    if (status != P31_OK || stat(path, &facts) != 0)
        return p31_pool_status(&job->pool, status, error);
    if (!S_ISREG(facts.st_mode))
        return p31_fail(error, P31_E_USAGE, "%s is no file, and the library needs one there", path);
    if (job->order.force || is_own(path))
        return P31_OK;
    return p31_fail(
        error, P31_E_USAGE,
        "%s would be replaced, and is no file of a library; choose another folder, or write over it "
        "with --force",
        path);
}

static p31_status prepare(publishing *job, p31_error *error) {
    p31_status status = p31_settle_order(&job->order, error);
    if (status == P31_OK)
        status = claim(job, P31_FAMILY_INDEX, p31_is_library_index, error);
    if (status == P31_OK)
        status = claim(job, P31_FAMILY_PAGE, p31_is_catalogue_page, error);
    if (status == P31_OK)
        status = claim(job, P31_BMECAT_FILE, p31_is_own_bmecat, error);
    return status == P31_OK ? p31_make_folders(job->folder, error) : status;
}

p31_status p31_publish(p31_publication *publication, const char *folder, const p31_family_order *order,
                       p31_family_totals *totals, p31_error *error) {
    publishing job = {
        .publication = publication, .folder = folder, .order = order ? *order : (p31_family_order){0}};
    p31_status status = prepare(&job, error);
    if (status == P31_OK)
        status = make_families(&job, error);
    if (status == P31_OK)
        status = write_library(&job, error);
    if (totals)
        *totals = job.totals;
    p31_pool_free(&job.pool);
    return status;
}
