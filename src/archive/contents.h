/** @file A bag that is being checked: the files that it holds, and what its tag files say. */
#ifndef P31_ARCHIVE_CONTENTS_H
#define P31_ARCHIVE_CONTENTS_H

#include "archive/verify.h"
#include "base/array.h"
#include "base/digest.h"
#include "base/map.h"

/** BagIt versions, as a hundred times their number. */
enum { P31_BAGIT_OLDEST = 93, P31_BAGIT_LAST_DRAFT = 97, P31_BAGIT_RFC = 100 };

typedef struct p31_bag_manifest {
    const char *name;
    p31_digest_kind kind;
    bool of_payload;
} p31_bag_manifest;

/** The sum that one manifest gives a file. */
typedef struct p31_bag_claim {
    const p31_bag_manifest *manifest;
    const char *sum;
    char *found; /**< The file's own sum where it is another; else NULL. */
    struct p31_bag_claim *next;
} p31_bag_claim;

typedef struct p31_bag_file {
    const char *place;
    const char *path; /**< Relative to the bag. */
    bool regular;
    p31_bag_claim *claims;
} p31_bag_file;

typedef struct p31_bag_size {
    uint64_t bytes;
    uint64_t files;
    size_t line;
} p31_bag_size;

struct p31_bag {
    p31_arena arena;
    p31_file_listener listener;
    const char *folder;
    bool has_payload_folder;
    unsigned version;
    const char *encoding;
    const char *info_name;
    P31_ARRAY(p31_bag_file) files;
    p31_dict by_path; /**< To an index of `files`, as are the next two. */
    p31_dict by_form; /**< By p31_bag_name_key. Both are filled when a path is first not found. */
    p31_dict by_letters;
    p31_dict to_fetch; /**< The absent paths that fetch.txt has been blamed for. */
    P31_ARRAY(const p31_bag_manifest *) manifests;
    P31_ARRAY(p31_bag_size) stated_sizes;
    p31_bag_totals totals;
};

/* Findings about `path`, which is relative to the bag. `line` may be 0. */
void p31_bag_fault(p31_bag *bag, const char *path, size_t line, const char *format, ...) P31_PRINTF(4, 5);
void p31_bag_warn(p31_bag *bag, const char *path, size_t line, const char *format, ...) P31_PRINTF(4, 5);

/** The file with exactly this path, or NULL. */
p31_bag_file *p31_bag_find(const p31_bag *bag, const char *path);

/** Sets `*file` to one whose path has the same p31_bag_name_key, or to NULL. */
p31_status p31_bag_find_alike(p31_bag *bag, const char *path, bool any_case, p31_bag_file **file,
                              p31_error *error);

/** What a manifest says of a file, or NULL. */
const p31_bag_claim *p31_bag_claim_of(const p31_bag_file *file, const p31_bag_manifest *manifest);

/** Fills `files`, `by_path` and the payload's totals. */
p31_status p31_bag_list_files(p31_bag *bag, p31_error *error);

#endif
