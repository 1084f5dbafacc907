#include "archive/manifests.h"

#include "archive/paths.h"
#include "archive/tag_files.h"
#include "base/error.h"

#include <fnmatch.h>
#include <string.h>

#define BLANKS " \t"
#define FETCH_LIST "fetch.txt"

/* A path in a line of a tag file. */
typedef struct listing {
    const char *list;
    size_t line;
    const char *written;
    const char *path; /* Decoded. */
    const char *sum;
} listing;

typedef struct reading {
    p31_bag *bag;
    const p31_bag_manifest *manifest;
    P31_ARRAY(listing) unmatched; /* No file has exactly their path. */
    bool told_of_star;
    bool told_of_steps;
} reading;

static const char *decoded_path(p31_bag *bag, const char *written, bool percent_too) {
    if (!strchr(written, '%'))
        return written;
    char *path = p31_arena_strdup(&bag->arena, written);
    if (path)
        p31_bag_path_unescape(path, percent_too);
    return path;
}

/* Finds the file of a path that none has exactly. Tools differ in whether they escape a percent sign, and
 * file systems in the Unicode form of a name. `*difference` says which it was. */
static p31_status find_respelled(p31_bag *bag, const listing *entry, p31_bag_file **file,
                                 const char **difference, p31_error *error) {
    const char *const readings[] = {
        entry->path, decoded_path(bag, entry->written, bag->version < P31_BAGIT_RFC), entry->written};
    if (!readings[1])
        return p31_fail_memory(error);
    p31_status status = P31_OK;
    *file = NULL;
    for (size_t i = 0; i < P31_COUNT(readings) && status == P31_OK && !*file; i++) {
        *difference =
            i == 0 ? "in another Unicode form" : "with other percent escapes than its BagIt version has";
        status = p31_bag_find_alike(bag, readings[i], false, file, error);
    }
    return status;
}

static bool stays_inside(p31_bag *bag, const char *list, size_t line, const char *path) {
    const bool outside = p31_bag_path_leads_outside(path);
    if (outside)
        p31_bag_fault(bag, list, line, "the path %s leads outside the bag", path);
    return !outside;
}

/* ---- fetch.txt ---- */

static p31_status check_fetched(p31_bag *bag, listing *entry, const char *address, p31_error *error) {
    entry->path = decoded_path(bag, entry->written, bag->version >= P31_BAGIT_RFC);
    if (!entry->path)
        return p31_fail_memory(error);
    p31_bag_file *file = p31_bag_find(bag, entry->path);
    const char *difference;
    const p31_status status = file ? P31_OK : find_respelled(bag, entry, &file, &difference, error);
    if (status != P31_OK || file)
        return status;
    p31_bag_fault(bag, entry->path, 0,
                  "missing: " FETCH_LIST " says that it is at %s, and plib31 fetches nothing", address);
    return p31_dict_insert(&bag->to_fetch, entry->path, strlen(entry->path), NULL) ? P31_OK
                                                                                   : p31_fail_memory(error);
}

static char *next_word(char **rest) {
    char *word = *rest + strspn(*rest, BLANKS);
    char *end = word + strcspn(word, BLANKS);
    *rest = end + strspn(end, BLANKS);
    *end = '\0';
    return word;
}

static p31_status take_fetch_line(p31_bag *bag, char *path, size_t line, p31_error *error) {
    const char *address = next_word(&path);
    const char *length = next_word(&path);
    if (*path == '\0' || !strchr(address, ':') ||
        (strcmp(length, "-") != 0 && length[strspn(length, "0123456789")] != '\0')) {
        p31_bag_fault(bag, FETCH_LIST, line, "expected a URL, a length or '-', and a path");
        return P31_OK;
    }
    /* The drafts count a path with a leading slash from the bag's own folder. */
    path += bag->version < P31_BAGIT_RFC && path[0] == '/' && p31_bag_in_payload(path + 1);
    if (!stays_inside(bag, FETCH_LIST, line, path))
        return P31_OK;
    p31_bag_path_simplify(path);
    if (p31_bag_in_payload(path))
        return check_fetched(bag, &(listing){.written = path}, address, error);
    (bag->version >= P31_BAGIT_RFC ? p31_bag_fault : p31_bag_warn)(bag, FETCH_LIST, line,
                                                                   "the path %s is not in the payload", path);
    return P31_OK;
}

p31_status p31_bag_read_fetch_list(p31_bag *bag, p31_error *error) {
    p31_tag_text text;
    p31_status status = p31_tag_text_read(&text, bag, FETCH_LIST, error);
    for (char *line; status == P31_OK && (line = p31_tag_text_next(&text)) != NULL;)
        status = take_fetch_line(bag, line, text.line, error);
    free(text.text);
    return status;
}

/* ---- Manifests ---- */

static p31_status add_claim(reading *r, p31_bag_file *file, const listing *entry, p31_error *error) {
    p31_bag_claim *claim = P31_NEW(&r->bag->arena, p31_bag_claim);
    const char *sum = p31_arena_strdup(&r->bag->arena, entry->sum);
    if (!claim || !sum)
        return p31_fail_memory(error);
    *claim = (p31_bag_claim){.manifest = r->manifest, .sum = sum};
    p31_bag_claim **last = &file->claims;
    while (*last)
        last = &(*last)->next;
    *last = claim;
    return P31_OK;
}

static p31_status take_listing(reading *r, const listing *entry, p31_error *error) {
    p31_bag_file *file = p31_bag_find(r->bag, entry->path);
    if (!file)
        return P31_PUSH(&r->unmatched, *entry) ? P31_OK : p31_fail_memory(error);
    const p31_bag_claim *earlier = p31_bag_claim_of(file, r->manifest);
    if (!earlier)
        return add_claim(r, file, entry, error);
    const bool agree = strcmp(earlier->sum, entry->sum) == 0;
    (agree && r->bag->version < P31_BAGIT_RFC ? p31_bag_warn : p31_bag_fault)(
        r->bag, entry->list, entry->line, "%s is listed twice%s", entry->path,
        agree ? "" : ", with different sums");
    return P31_OK;
}

/* Comes after all exact paths, so that a file which has its own line never stands in for another. */
static p31_status take_unmatched(reading *r, const listing *entry, p31_error *error) {
    p31_bag *bag = r->bag;
    p31_bag_file *file;
    const char *difference;
    p31_status status = find_respelled(bag, entry, &file, &difference, error);
    if (status == P31_OK && file && !p31_bag_claim_of(file, r->manifest)) {
        p31_bag_warn(bag, file->path, 0, "%s spells this name %s", entry->list, difference);
        return add_claim(r, file, entry, error);
    }
    if (status == P31_OK && !file && bag->version < P31_BAGIT_RFC)
        status = p31_bag_find_alike(bag, entry->path, true, &file, error);
    if (status != P31_OK || p31_dict_find(&bag->to_fetch, entry->path, strlen(entry->path)))
        return status;
    const p31_bag_claim *twin = file ? p31_bag_claim_of(file, r->manifest) : NULL;
    if (twin && strcmp(twin->sum, entry->sum) == 0)
        p31_bag_warn(bag, entry->list, entry->line,
                     "%s is listed again as %s, in another case or Unicode form", file->path, entry->path);
    else
        p31_bag_fault(bag, entry->path, 0, "missing: %s lists it, and the bag does not hold it", entry->list);
    return P31_OK;
}

static void warn_once(const reading *r, bool *told, size_t line, const char *message) {
    if (!*told)
        p31_bag_warn(r->bag, r->manifest->name, line, "%s", message);
    *told = true;
}

static p31_status take_manifest_line(reading *r, char *path, size_t line, p31_error *error) {
    const p31_bag_manifest *manifest = r->manifest;
    char *sum = next_word(&path);
    const size_t digits = strspn(sum, "0123456789abcdefABCDEF");
    if (digits != p31_digest_digits(manifest->kind) || sum[digits] != '\0' || *path == '\0') {
        p31_bag_fault(r->bag, manifest->name, line, "expected %s %s sum and a path",
                      manifest->kind == P31_MD5 ? "an" : "a", p31_digest_name(manifest->kind));
        return P31_OK;
    }
    for (size_t i = 0; i < digits; i++)
        sum[i] = p31_lower(sum[i]);
    if (*path == '*' && !p31_bag_find(r->bag, path)) {
        warn_once(r, &r->told_of_star, line, "the * before a path is md5sum's mark, and no part of BagIt");
        path++;
    }
    if (!stays_inside(r->bag, manifest->name, line, path))
        return P31_OK;
    if (p31_bag_path_simplify(path))
        warn_once(r, &r->told_of_steps, line, "a path has ./ or // in it, which not every tool reads");
    if (p31_bag_in_payload(path) != manifest->of_payload) {
        p31_bag_fault(r->bag, manifest->name, line, "the path %s does not belong in this manifest", path);
        return P31_OK;
    }
    const listing entry = {manifest->name, line, path,
                           decoded_path(r->bag, path, r->bag->version >= P31_BAGIT_RFC), sum};
    return entry.path ? take_listing(r, &entry, error) : p31_fail_memory(error);
}

static p31_status read_manifest(p31_bag *bag, p31_bag_manifest manifest, p31_error *error) {
    reading r = {.bag = bag, .manifest = p31_arena_copy(&bag->arena, &manifest, sizeof manifest)};
    if (!r.manifest)
        return p31_fail_memory(error);
    p31_tag_text text;
    p31_status status = p31_tag_text_read(&text, bag, manifest.name, error);
    if (text.text && !P31_PUSH(&bag->manifests, r.manifest))
        status = p31_fail_memory(error);
    for (char *line; status == P31_OK && (line = p31_tag_text_next(&text)) != NULL;)
        status = take_manifest_line(&r, line, text.line, error);
    for (size_t i = 0; status == P31_OK && i < r.unmatched.count; i++)
        status = take_unmatched(&r, &r.unmatched.items[i], error);
    P31_ARRAY_FREE(&r.unmatched);
    free(text.text);
    return status;
}

/* Whether the end of a manifest's name, such as `sha256.txt`, names an algorithm. Case and hyphens do not
 * count. */
static bool names_algorithm(const char *ending, p31_digest_kind kind) {
    for (const char *name = p31_digest_name(kind); *name; name++, ending++) {
        name += *name == '-';
        ending += *ending == '-';
        if (p31_lower(*name) != p31_lower(*ending))
            return false;
    }
    return strcmp(ending, ".txt") == 0;
}

bool p31_bag_is_tag_manifest(const char *path) {
    return fnmatch("tagmanifest-*.txt", path, FNM_PATHNAME) == 0;
}

p31_status p31_bag_read_manifests(p31_bag *bag, p31_error *error) {
    bool any_of_payload = false;
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < bag->files.count; i++) {
        const char *name = bag->files.items[i].path;
        const bool of_payload = fnmatch("manifest-*.txt", name, FNM_PATHNAME) == 0;
        if (!of_payload && !p31_bag_is_tag_manifest(name))
            continue;
        unsigned kind = 0;
        while (kind < P31_DIGEST_KIND_COUNT && !names_algorithm(strchr(name, '-') + 1, kind))
            kind++;
        if (kind == P31_DIGEST_KIND_COUNT) {
            p31_bag_warn(bag, name, 0,
                         "not checked: its algorithm is none of MD5, SHA-1 and SHA-224 to SHA-512");
            continue;
        }
        any_of_payload |= of_payload;
        status = read_manifest(bag, (p31_bag_manifest){name, kind, of_payload}, error);
    }
    if (status == P31_OK && !any_of_payload)
        p31_bag_fault(bag, "manifest-*.txt", 0,
                      "missing: the bag has no payload manifest that can be checked");
    return status;
}
