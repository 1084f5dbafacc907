#include "archive/bag.h"

#include "base/utf8.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unicase.h>
#include <uninorm.h>

bool p31_bag_in_payload(const char *path) {
    return strncmp(path, P31_BAG_PAYLOAD, strlen(P31_BAG_PAYLOAD)) == 0;
}

char *p31_bag_join(p31_arena *arena, const char *folder, const char *name) {
    const size_t length = strlen(folder);
    const size_t size = length + strlen(name) + 2;
    char *path = p31_arena_alloc(arena, size);
    if (path)
        snprintf(path, size, "%s%s%s", folder, length == 0 || folder[length - 1] == '/' ? "" : "/", name);
    return path;
}

const char *p31_bag_name_key(p31_arena *arena, const char *name, bool any_case) {
    const size_t size = strlen(name);
    if (size == 0 || !p31_utf8_valid(name, size))
        return name;
    const uint8_t *bytes = (const uint8_t *)name;
    size_t length = 0;
    uint8_t *made = any_case ? u8_casefold(bytes, size, NULL, UNINORM_NFC, NULL, &length)
                             : u8_normalize(UNINORM_NFC, bytes, size, NULL, &length);
    const char *key = made ? p31_arena_strndup(arena, (const char *)made, length) : NULL;
    free(made);
    return key;
}
