#include "archive/verify.h"

#include "archive/manifests.h"
#include "archive/tag_files.h"
#include "base/error.h"
#include "base/file.h"
#include "base/folder.h"
#include "base/text.h"

#include <inttypes.h>
#include <string.h>

/* A payload manifest that its tag manifest leaves out could be changed along with a file. */
static void check_manifests_are_summed(p31_bag *bag) {
    for (size_t i = 0; i < bag->manifests.count; i++)
        for (size_t k = 0; !bag->manifests.items[i]->of_payload && k < bag->manifests.count; k++) {
            const p31_bag_manifest *tags = bag->manifests.items[i];
            const p31_bag_manifest *payload = bag->manifests.items[k];
            if (payload->of_payload && !p31_bag_claim_of(p31_bag_find(bag, payload->name), tags))
                p31_bag_warn(bag, tags->name, 0, "it does not list %s, as BagIt 1.0 asks", payload->name);
        }
}

static p31_status read_tag_files(p31_bag *bag, p31_error *error) {
    p31_status status = p31_bag_read_declaration(bag, error);
    if (status == P31_OK && !bag->has_payload_folder)
        p31_bag_fault(bag, "data", 0, "missing: every bag has this folder, even when its payload is empty");
    if (status == P31_OK)
        status = p31_bag_read_info(bag, error);
    if (status == P31_OK)
        status = p31_bag_read_fetch_list(bag, error);
    if (status == P31_OK)
        status = p31_bag_read_manifests(bag, error);
    if (status == P31_OK && bag->version >= P31_BAGIT_RFC)
        check_manifests_are_summed(bag);
    return status;
}

p31_status p31_bag_open(p31_bag **bag, const char *folder, p31_file_listener listener, p31_error *error) {
    p31_bag *made = *bag = calloc(1, sizeof *made);
    if (!made)
        return p31_fail_memory(error);
    made->listener = listener;
    made->folder = p31_arena_strdup(&made->arena, folder);
    if (!made->folder)
        return p31_fail_memory(error);
    struct stat facts;
    if (stat(folder, &facts) != 0 || !S_ISDIR(facts.st_mode))
        return p31_fail(error, P31_E_USAGE, "%s is no folder, so it is no bag", folder);
    const p31_status status = p31_bag_list_files(made, error);
    return status == P31_OK ? read_tag_files(made, error) : status;
}

bool p31_bag_holds_schemas(const p31_bag *bag) {
    static const char folder[] = P31_BAG_SCHEMAS "/";
    bool any = false;
    for (size_t i = 0; i < bag->files.count; i++) {
        const p31_bag_file *file = &bag->files.items[i];
        if (strncmp(file->path, folder, strlen(folder)) != 0)
            continue;
        if (!file->regular)
            return false;
        any = true;
    }
    return any;
}

size_t p31_bag_file_count(const p31_bag *bag) {
    return bag->files.count;
}

const char *p31_bag_file_place(const p31_bag *bag, size_t index) {
    return bag->files.items[index].place;
}

typedef struct sums {
    bool wanted[P31_DIGEST_KIND_COUNT];
    p31_digest digests[P31_DIGEST_KIND_COUNT];
} sums;

static p31_status add_block(void *context, const char *bytes, size_t size, p31_error *error) {
    (void)error;
    sums *all = context;
    for (size_t kind = 0; kind < P31_DIGEST_KIND_COUNT; kind++)
        if (all->wanted[kind])
            p31_digest_add(&all->digests[kind], bytes, size);
    return P31_OK;
}

p31_status p31_bag_sum_file(p31_bag *bag, size_t index, bool *is_payload, p31_error *error) {
    p31_bag_file *file = &bag->files.items[index];
    *is_payload = false;
    if (!file->claims || !file->regular)
        return P31_OK;
    sums all = {0};
    for (const p31_bag_claim *claim = file->claims; claim; claim = claim->next) {
        all.wanted[claim->manifest->kind] = true;
        p31_digest_begin(&all.digests[claim->manifest->kind], claim->manifest->kind);
    }
    p31_status status = p31_read_blocks(file->place, add_block, &all, error);
    for (p31_bag_claim *claim = file->claims; status == P31_OK && claim; claim = claim->next) {
        p31_digest digest = all.digests[claim->manifest->kind];
        char found[P31_DIGEST_TEXT_MAX];
        p31_digest_end(&digest, found);
        if (strcmp(found, claim->sum) == 0)
            continue;
        claim->found = strdup(found);
        if (!claim->found)
            status = p31_fail_memory(error);
    }
    *is_payload = status == P31_OK && p31_bag_in_payload(file->path);
    return status;
}

/* The drafts ask that one payload manifest lists a file, and BagIt 1.0 that all do. */
static void judge_payload_listing(p31_bag *bag, const p31_bag_file *file) {
    for (size_t i = 0; i < bag->manifests.count && (!file->claims || bag->version >= P31_BAGIT_RFC); i++) {
        const p31_bag_manifest *manifest = bag->manifests.items[i];
        if (!manifest->of_payload || p31_bag_claim_of(file, manifest))
            continue;
        p31_bag_fault(bag, file->path, 0, "extra: the bag holds it, and %s does not list it", manifest->name);
        if (!file->claims)
            return;
    }
    const char *name = strrchr(file->path, '/') + 1;
    if (file->claims && (strcmp(name, ".DS_Store") == 0 || p31_equal_nocase(name, "Thumbs.db")))
        p31_bag_warn(bag, file->path, 0, "a file manager keeps this file for itself, and may change it");
}

static bool has_summed_declaration(const p31_bag *bag) {
    const p31_bag_file *declaration = p31_bag_find(bag, P31_BAG_DECLARATION);
    return declaration && declaration->claims;
}

void p31_bag_judge_file(p31_bag *bag, size_t index) {
    const p31_bag_file *file = &bag->files.items[index];
    if (file->claims && !file->regular)
        p31_bag_fault(bag, file->path, 0, "a link or a special file stands in place of the file");
    for (const p31_bag_claim *claim = file->claims; claim; claim = claim->next)
        if (claim->found)
            p31_bag_fault(bag, file->path, 0, "changed: its %s checksum is %s, and %s has %s",
                          p31_digest_name(claim->manifest->kind), claim->found, claim->manifest->name,
                          claim->sum);
    if (p31_bag_in_payload(file->path))
        judge_payload_listing(bag, file);
    else if (!file->claims && has_summed_declaration(bag) && !p31_bag_is_tag_manifest(file->path))
        p31_bag_warn(bag, file->path, 0, "extra: this file is outside the payload and in no manifest");
}

p31_bag_totals p31_bag_conclude(p31_bag *bag) {
    const p31_bag_totals *found = &bag->totals;
    for (size_t i = 0; found->faults == 0 && i < bag->stated_sizes.count; i++) {
        const p31_bag_size *stated = &bag->stated_sizes.items[i];
        if (stated->bytes != found->payload_bytes || stated->files != found->payload_files)
            p31_bag_fault(bag, bag->info_name, stated->line,
                          "Payload-Oxum is %" PRIu64 ".%" PRIu64
                          ", and the payload's bytes and files are %" PRIu64 ".%zu",
                          stated->bytes, stated->files, found->payload_bytes, found->payload_files);
    }
    return bag->totals;
}

void p31_bag_free(p31_bag *bag) {
    if (!bag)
        return;
    for (size_t i = 0; i < bag->files.count; i++)
        for (const p31_bag_claim *claim = bag->files.items[i].claims; claim; claim = claim->next)
            free(claim->found);
    P31_ARRAY_FREE(&bag->files);
    P31_ARRAY_FREE(&bag->manifests);
    P31_ARRAY_FREE(&bag->stated_sizes);
    p31_dict_free(&bag->by_path);
    p31_dict_free(&bag->by_form);
    p31_dict_free(&bag->by_letters);
    p31_dict_free(&bag->to_fetch);
    p31_arena_free(&bag->arena);
    free(bag);
}
