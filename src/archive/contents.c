#include "archive/contents.h"

#include "base/error.h"
#include "base/folder.h"

#include <string.h>

P31_PRINTF(4, 0)
static void tell(p31_bag *bag, const char *path, p31_finding finding, const char *format, va_list values) {
    const p31_arena_mark mark = p31_arena_save(&bag->arena);
    const char *place = p31_bag_join(&bag->arena, bag->folder, path);
    p31_tellv(&bag->listener, place ? place : path, finding, format, values);
    p31_arena_rewind(&bag->arena, mark);
}

void p31_bag_fault(p31_bag *bag, const char *path, size_t line, const char *format, ...) {
    va_list values;
    va_start(values, format);
    tell(bag, path, (p31_finding){.line = line}, format, values);
    va_end(values);
    bag->totals.faults++;
}

void p31_bag_warn(p31_bag *bag, const char *path, size_t line, const char *format, ...) {
    va_list values;
    va_start(values, format);
    tell(bag, path, (p31_finding){.severity = P31_SEVERITY_WARNING, .line = line}, format, values);
    va_end(values);
}

static p31_bag_file *look_up(const p31_bag *bag, const p31_dict *index, const char *key) {
    const p31_dict_entry *entry = p31_dict_find(index, key, strlen(key));
    return entry ? &bag->files.items[entry->value] : NULL;
}

/* False when memory runs out, or has run out for the key. */
static bool enter(p31_dict *index, const char *key, size_t file) {
    p31_dict_entry *entry = key ? p31_dict_insert(index, key, strlen(key), NULL) : NULL;
    if (entry)
        entry->value = file;
    return entry != NULL;
}

p31_bag_file *p31_bag_find(const p31_bag *bag, const char *path) {
    return look_up(bag, &bag->by_path, path);
}

p31_status p31_bag_find_alike(p31_bag *bag, const char *path, bool any_case, p31_bag_file **file,
                              p31_error *error) {
    p31_dict *index = any_case ? &bag->by_letters : &bag->by_form;
    *file = NULL;
    for (size_t i = index->count == 0 ? 0 : bag->files.count; i < bag->files.count; i++)
        if (!enter(index, p31_bag_name_key(&bag->arena, bag->files.items[i].path, any_case), i))
            return p31_fail_memory(error);
    const char *key = p31_bag_name_key(&bag->arena, path, any_case);
    if (!key)
        return p31_fail_memory(error);
    *file = look_up(bag, index, key);
    return P31_OK;
}

const p31_bag_claim *p31_bag_claim_of(const p31_bag_file *file, const p31_bag_manifest *manifest) {
    const p31_bag_claim *claim = file->claims;
    while (claim && claim->manifest != manifest)
        claim = claim->next;
    return claim;
}

static p31_status note_entry(void *context, p31_walk_entry *entry, p31_error *error) {
    p31_bag *bag = context;
    if (S_ISDIR(entry->facts->st_mode)) {
        bag->has_payload_folder |= strcmp(entry->relative, "data") == 0;
        return P31_OK;
    }
    const char *place = p31_arena_strdup(&bag->arena, entry->place);
    if (!place)
        return p31_fail_memory(error);
    const p31_bag_file file = {.place = place,
                               .path = place + (entry->relative - entry->place),
                               .regular = S_ISREG(entry->facts->st_mode)};
    if (!enter(&bag->by_path, file.path, bag->files.count) || !P31_PUSH(&bag->files, file))
        return p31_fail_memory(error);
    if (p31_bag_in_payload(file.path)) {
        bag->totals.payload_files++;
        bag->totals.payload_bytes += (uint64_t)entry->facts->st_size;
    }
    return P31_OK;
}

p31_status p31_bag_list_files(p31_bag *bag, p31_error *error) {
    return p31_walk(bag->folder, note_entry, bag, error);
}
