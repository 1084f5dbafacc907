/* The files that tests make and read. */
#include "support/test.h"

#include "base/arena.h"
#include "base/file.h"

#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

static char folder[PATH_MAX / 2];
static p31_arena strings;

static int remove_entry(const char *path, const struct stat *info, int kind, struct FTW *walk) {
    (void)info, (void)kind, (void)walk;
    return remove(path);
}

__attribute__((destructor)) static void remove_folder(void) {
    if (folder[0])
        nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    p31_arena_free(&strings);
}

const char *test_path(const char *name) {
    if (!folder[0]) {
        const char *parent = getenv("TMPDIR");
        snprintf(folder, sizeof folder, "%s/plib31-test-XXXXXX", parent ? parent : "/tmp");
        REQUIRE(mkdtemp(folder));
    }
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    const char *kept = p31_arena_strdup(&strings, path);
    REQUIRE(kept);
    return kept;
}

const char *test_write_file(const char *name, const char *text) {
    const char *path = test_path(name);
    FILE *file = fopen(path, "wb");
    REQUIRE(file);
    fputs(text, file);
    REQUIRE(fclose(file) == 0);
    return path;
}

const char *test_read_file(const char *path, size_t *size) {
    char *bytes;
    size_t length;
    if (p31_file_read(&bytes, &length, path, INT_MAX, NULL) != P31_OK)
        return NULL;
    const char *kept = p31_arena_strndup(&strings, bytes, length);
    free(bytes);
    if (size)
        *size = length;
    return kept;
}
