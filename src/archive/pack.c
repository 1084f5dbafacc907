#include "archive/pack.h"

#include "archive/draft.h"
#include "archive/paths.h"
#include "base/clock.h"
#include "base/digest.h"
#include "base/error.h"
#include "base/file.h"
#include "plib31/xsd.h"

#include <errno.h>
#include <inttypes.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

#define MANIFEST "manifest-sha256.txt"
#define TAG_MANIFEST "tagmanifest-sha256.txt"

typedef struct stored_file {
    const char *path;  /* Relative to the bag. */
    const char *place; /* In the draft. */
    uint64_t size;
    char sum[P31_DIGEST_TEXT_MAX]; /* Empty until the file is whole. */
} stored_file;

typedef P31_ARRAY(stored_file) stored_files;

struct p31_packer {
    p31_arena arena;
    p31_bag_draft draft;
    const p31_payload *payload;
    const p31_archive_options *options;
    stored_files files; /* Those of the payload, and then the schemas. */
    stored_files tags;
    bool has_xsd_base;
    atomic_int write_errno; /* Of the first write that failed. */
};

typedef struct writing {
    p31_packer *packer;
    int fd;
    uint64_t size;
    p31_digest digest;
} writing;

static p31_status check_going(const p31_packer *packer, p31_error *error) {
    if (packer->options->cancelled && packer->options->cancelled(packer->options->listener.context))
        return p31_fail(error, P31_E_SYSTEM, "%s was not created, because the work was interrupted",
                        packer->draft.name);
    errno = packer->write_errno;
    return errno == 0 ? P31_OK : p31_fail_errno(error, "cannot write %s", packer->draft.name);
}

bool p31_packer_stopped(const p31_packer *packer) {
    return check_going(packer, NULL) != P31_OK;
}

static p31_status fail_to_write(p31_packer *packer, p31_error *error) {
    int none = 0;
    atomic_compare_exchange_strong(&packer->write_errno, &none, errno);
    return p31_fail_errno(error, "cannot write %s", packer->draft.name);
}

static p31_status write_block(void *context, const char *bytes, size_t size, p31_error *error) {
    writing *out = context;
    p31_digest_add(&out->digest, bytes, size);
    out->size += size;
    while (size > 0) {
        const ssize_t written = write(out->fd, bytes, size);
        if (written < 0 && errno != EINTR)
            return fail_to_write(out->packer, error);
        bytes += written > 0 ? written : 0;
        size -= written > 0 ? (size_t)written : 0;
    }
    return check_going(out->packer, error);
}

/* Writes the content of the file `source`, or for NULL the given bytes. */
static p31_status store(p31_packer *packer, stored_file *file, const char *source, const char *bytes,
                        size_t size, p31_error *error) {
    p31_status status = check_going(packer, error);
    if (status != P31_OK)
        return status;
    writing out = {.packer = packer, .fd = p31_bag_draft_create_file(file->place)};
    if (out.fd < 0)
        return fail_to_write(packer, error);
    p31_digest_begin(&out.digest, P31_SHA256);
    status =
        source ? p31_read_blocks(source, write_block, &out, error) : write_block(&out, bytes, size, error);
    if (close(out.fd) != 0 && status == P31_OK)
        status = fail_to_write(packer, error);
    file->size = out.size;
    if (status == P31_OK)
        p31_digest_end(&out.digest, file->sum);
    return status;
}

static p31_status plan_file(p31_packer *packer, stored_files *list, const char *path, p31_error *error) {
    const char *place = p31_bag_join(&packer->arena, packer->draft.folder, path);
    return place &&
                   P31_PUSH(list, (stored_file){.path = place + strlen(place) - strlen(path), .place = place})
               ? P31_OK
               : p31_fail_memory(error);
}

static p31_status add_bytes(p31_packer *packer, stored_files *list, const char *path, const char *bytes,
                            size_t size, p31_error *error) {
    const p31_status status = plan_file(packer, list, path, error);
    return status == P31_OK ? store(packer, &list->items[list->count - 1], NULL, bytes, size, error) : status;
}

p31_status p31_packer_begin(p31_packer **packer, const char *folder, const p31_payload *payload,
                            const p31_archive_options *options, p31_error *error) {
    p31_packer *made = *packer = calloc(1, sizeof *made);
    if (!made)
        return p31_fail_memory(error);
    made->payload = payload;
    made->options = options;
    p31_status status = p31_bag_draft_begin(&made->draft, &made->arena, folder, error);
    for (size_t i = 0; status == P31_OK && i < payload->files.count; i++)
        status = plan_file(made, &made->files, payload->files.items[i].path, error);
    return status;
}

p31_status p31_packer_copy(p31_packer *packer, size_t index, const char **copy, p31_error *error) {
    stored_file *file = &packer->files.items[index];
    *copy = file->place;
    return store(packer, file, packer->payload->files.items[index].source, NULL, 0, error);
}

static p31_status add_schema_file(p31_packer *packer, const char *name, const char *ending, const char *bytes,
                                  size_t size, p31_error *error) {
    p31_text path = {0};
    p31_text_printf(&path, P31_BAG_SCHEMAS "/%s%s", name, ending);
    const p31_status status = path.failed ? p31_fail_memory(error)
                                          : add_bytes(packer, &packer->files, path.bytes, bytes, size, error);
    p31_text_free(&path);
    return status;
}

/* Adds the XSD of a schema, or for NULL the base that each imports. */
static p31_status add_xsd(p31_packer *packer, const p31_schema *schema, const char *name, p31_error *error) {
    p31_output *output = NULL;
    p31_status status = p31_output_open_memory(&output, error);
    if (status == P31_OK)
        status = schema ? p31_xsd_write(schema, output, error) : p31_xsd_write_base(output, error);
    if (status == P31_OK)
        status = p31_output_finish(output, error);
    if (status == P31_OK) {
        size_t size;
        const char *bytes = p31_output_bytes(output, &size);
        status = add_schema_file(packer, name, schema ? ".xsd" : "", bytes, size, error);
    }
    p31_output_close(output);
    return status;
}

p31_status p31_packer_add_schema(p31_packer *packer, const p31_schema *schema, const char *name,
                                 bool with_xsd, p31_error *error) {
    size_t size;
    const char *text = p31_schema_text(schema, &size);
    p31_status status = add_schema_file(packer, name, ".exp", text, size, error);
    if (status == P31_OK && with_xsd)
        status = add_xsd(packer, schema, name, error);
    if (status == P31_OK && with_xsd && !packer->has_xsd_base)
        status = add_xsd(packer, NULL, P31_XSD_BASE_NAME, error);
    packer->has_xsd_base |= with_xsd;
    return status;
}

static int compare_paths(const void *a, const void *b) {
    return strcmp(((const stored_file *)a)->path, ((const stored_file *)b)->path);
}

static void write_manifest(p31_text *text, stored_files *list) {
    p31_sort(list->items, list->count, sizeof *list->items, compare_paths);
    for (size_t i = 0; i < list->count; i++) {
        p31_text_printf(text, "%s  ", list->items[i].sum);
        p31_bag_path_escape(text, list->items[i].path);
        p31_text_putc(text, '\n');
    }
}

const char *p31_packer_folder(const p31_packer *packer) {
    return packer->draft.folder;
}

p31_status p31_packer_add_tag_file(p31_packer *packer, const char *name, const p31_text *text,
                                   p31_error *error) {
    return text->failed ? p31_fail_memory(error)
                        : add_bytes(packer, &packer->tags, name, p31_text_string(text), text->length, error);
}

static p31_status add_tag_files(p31_packer *packer, uint64_t bytes, p31_error *error) {
    static const char *const names[] = {P31_BAG_INFO, P31_BAG_DECLARATION, MANIFEST, TAG_MANIFEST};
    p31_text texts[P31_COUNT(names)] = {0};
    char now[P31_TIME_STAMP_MAX];
    p31_time_stamp(now);
    p31_text_printf(&texts[0],
                    "Bag-Software-Agent: plib31 %s\nBagging-Date: %.*s\nPayload-Oxum: %" PRIu64 ".%zu\n",
                    p31_version(), (int)strcspn(now, "T"), now, bytes, packer->files.count);
    p31_text_puts(&texts[1], "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n");
    write_manifest(&texts[2], &packer->files);
    p31_status status = P31_OK;
    for (size_t i = 0; i < P31_COUNT(names); i++) {
        if (i + 1 == P31_COUNT(names))
            write_manifest(&texts[i], &packer->tags);
        if (status == P31_OK)
            status = p31_packer_add_tag_file(packer, names[i], &texts[i], error);
        p31_text_free(&texts[i]);
    }
    return status;
}

p31_status p31_packer_seal(p31_packer *packer, size_t *files, uint64_t *bytes, p31_error *error) {
    p31_status status = check_going(packer, error);
    *files = packer->files.count;
    *bytes = 0;
    for (size_t i = 0; status == P31_OK && i < packer->files.count; i++) {
        const stored_file *file = &packer->files.items[i];
        *bytes += file->size;
        if (file->sum[0] == '\0')
            status = p31_fail(error, P31_E_USAGE, "%s has not been copied into the bag", file->path);
    }
    if (status == P31_OK)
        status = add_tag_files(packer, *bytes, error);
    if (status == P31_OK)
        status = p31_bag_draft_sync(&packer->draft, error);
    if (status == P31_OK)
        status = check_going(packer, error);
    return status == P31_OK ? p31_bag_draft_publish(&packer->draft, error) : status;
}

void p31_packer_free(p31_packer *packer) {
    if (!packer)
        return;
    p31_bag_draft_discard(&packer->draft);
    P31_ARRAY_FREE(&packer->files);
    P31_ARRAY_FREE(&packer->tags);
    p31_arena_free(&packer->arena);
    free(packer);
}
