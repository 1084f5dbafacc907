/** @file The manifests of a BagIt bag (RFC 8493). */
#ifndef TOOL_ARCHIVE_MANIFEST_H
#define TOOL_ARCHIVE_MANIFEST_H

#include "support/digest.h"
#include "support/memory.h"

#define BAG_DECLARATION "bagit.txt"
#define BAG_INFO "bag-info.txt"
#define BAG_MANIFEST "manifest-sha256.txt"
#define BAG_TAG_MANIFEST "tagmanifest-sha256.txt"
#define BAG_PAYLOAD "data/"
#define BAG_SCHEMAS BAG_PAYLOAD "plib31-schemas"

enum { TAG_FILE_LIMIT = 1024 * 1024 * 1024 };

typedef struct manifest_entry {
    char *path; /**< Relative to the bag; NULL for a line that is malformed. */
    digest sum;
    size_t line;
} manifest_entry;

typedef LIST(manifest_entry) manifest;

/** The characters that a manifest writes percent-encoded, and that sha256sum does not decode. */
#define MANIFEST_ENCODED "%\r\n"

/** Orders the entries by path, with the malformed ones first. */
void manifest_sort(manifest *entries);

/** Finds a path in sorted entries, or returns NULL. */
const manifest_entry *manifest_find(const manifest *entries, const char *path);

char *manifest_text(const manifest *entries);

/** Reads and sorts a manifest. */
bool manifest_read(manifest *entries, const char *path, p31_error *error);

void manifest_free(manifest *entries);

#endif
