#include "support/files.h"

#include "support/message.h"

#include <plib31/output.h>

#include <errno.h>
#include <fcntl.h>
#include <fts.h>
#include <ftw.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *extension(const char *path) {
    const char *name = base_name(path);
    const char *dot = strrchr(name, '.');
    return dot && dot != name ? dot : name + strlen(name);
}

char *stem(const char *path) {
    const char *name = base_name(path);
    return copy_span(name, (size_t)(extension(path) - name));
}

char *folder_of(const char *path) {
    const size_t length = (size_t)(base_name(path) - path);
    return length == 0 ? copy_text(".") : copy_span(path, length > 1 ? length - 1 : length);
}

char *join_path(const char *folder, const char *name) {
    const size_t length = strlen(folder);
    return format_text("%s%s%s", folder, length == 0 || folder[length - 1] == '/' ? "" : "/", name);
}

char *path_as_argument(const char *path) {
    return format_text("%s%s", path[0] && strchr("-@=$", path[0]) ? "./" : "", path);
}

char *command_folder(void) {
    char *path = realpath("/proc/self/exe", NULL);
    char *folder = folder_of(path ? path : "");
    free(path);
    return folder;
}

bool is_folder(const char *path) {
    struct stat info;
    return stat(path, &info) == 0 && S_ISDIR(info.st_mode);
}

bool is_file(const char *path) {
    struct stat info;
    return stat(path, &info) == 0 && S_ISREG(info.st_mode);
}

bool spares_inputs(const char *output, const string_list *inputs, p31_error *error) {
    struct stat written, read;
    if (stat(output, &written) != 0 || !S_ISREG(written.st_mode))
        return true;
    for (size_t i = 0; i < inputs->count; i++)
        if (stat(inputs->items[i], &read) == 0 && read.st_dev == written.st_dev &&
            read.st_ino == written.st_ino)
            return FAIL(error, P31_E_USAGE, "the output %s would replace the input %s; choose another name",
                        output, inputs->items[i]);
    return true;
}

bool file_start_has(const char *path, const char *text) {
    char start[4096];
    FILE *file = is_file(path) ? fopen(path, "rbe") : NULL;
    if (!file)
        return false;
    const size_t size = fread(start, 1, sizeof start, file);
    fclose(file);
    return memmem(start, size, text, strlen(text)) != NULL;
}

bool make_folders(const char *path, p31_error *error) {
    bool made = path[0] != '\0' || FAIL(error, P31_E_USAGE, "a folder's name cannot be empty");
    for (size_t end = 0; made && path[end];) {
        end += 1 + strcspn(path + end + 1, "/");
        char *folder = copy_span(path, end);
        if (!is_folder(folder) && mkdir(folder, 0777) != 0 && !(errno == EEXIST && is_folder(folder)))
            made = FAIL_SYSTEM(error, "create the folder", folder);
        free(folder);
    }
    return made;
}

static int remove_entry(const char *path, const struct stat *info, int kind, struct FTW *walk) {
    (void)info, (void)kind, (void)walk;
    return remove(path);
}

void remove_tree(const char *path) {
    enum { OPEN_FOLDERS = 16 };
    nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

static int compare_entries(const FTSENT **a, const FTSENT **b) {
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

bool list_files(string_list *paths, const char *folder, bool hidden_too, p31_error *error) {
    char *roots[] = {copy_text(folder), NULL};
    FTS *walk = fts_open(roots, FTS_PHYSICAL | FTS_COMFOLLOW | FTS_NOCHDIR, compare_entries);
    bool listed = walk || FAIL_SYSTEM(error, "read", folder);
    for (FTSENT *entry; listed && (entry = fts_read(walk)) != NULL;) {
        const int kind = entry->fts_info;
        if (!hidden_too && entry->fts_level > 0 && entry->fts_name[0] == '.') {
            fts_set(walk, entry, FTS_SKIP);
        } else if (kind == FTS_DNR || kind == FTS_ERR || kind == FTS_NS) {
            errno = entry->fts_errno;
            listed = FAIL_SYSTEM(error, "read", entry->fts_path);
        } else if (kind != FTS_D && kind != FTS_DP) {
            APPEND(paths, copy_text(entry->fts_path));
        }
    }
    if (walk)
        fts_close(walk);
    free(roots[0]);
    return listed;
}

static bool copy_stream(FILE *to, FILE *from, const char *path, size_t limit, p31_error *error) {
    struct stat info;
    bool too_large = fstat(fileno(from), &info) == 0 && S_ISREG(info.st_mode) && (size_t)info.st_size > limit;
    char block[BUFSIZ];
    for (size_t got, total = 0; !too_large && (got = fread(block, 1, sizeof block, from)) > 0;) {
        fwrite(block, 1, got, to);
        too_large = (total += got) > limit;
    }
    if (too_large)
        return FAIL(error, P31_E_LIMIT, "%s is larger than the limit of %zu MiB", path, limit >> 20);
    return !ferror(from) || FAIL_SYSTEM(error, "read", path);
}

char *read_file(const char *path, size_t limit, size_t *size, p31_error *error) {
    FILE *file = fopen(path, "rbe");
    if (!file) {
        set_system_error(error, "open", path);
        return NULL;
    }
    text_builder content;
    const bool whole = copy_stream(text_open(&content), file, path, limit, error);
    fclose(file);
    char *bytes = text_close(&content);
    if (size)
        *size = content.size;
    if (whole)
        return bytes;
    free(bytes);
    return NULL;
}

bool write_file(const char *path, const void *bytes, size_t size, p31_error *error) {
    p31_output *output;
    if (p31_output_open(&output, path, error) != P31_OK)
        return false;
    p31_output_write(output, bytes, size);
    const p31_status status = p31_output_commit(output, error);
    p31_output_close(output);
    return status == P31_OK;
}

bool write_fully(int fd, const void *bytes, size_t size) {
    for (const char *at = bytes; size > 0;) {
        const ssize_t written = write(fd, at, size);
        if (written < 0 && errno != EINTR)
            return false;
        if (written > 0) {
            at += written;
            size -= (size_t)written;
        }
    }
    return true;
}
