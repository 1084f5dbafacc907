/* Many like findings as a few. Some systems make a product of each sheet, and give them all one name. */
#include "inspect/inspection.h"

#include "base/error.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { DESCRIBED = 4, NAMED = 4 };

typedef struct like_findings {
    size_t count, seen;
    uint64_t named[NAMED];
    size_t named_count;
} like_findings;

typedef struct likeness {
    p31_dict places;
    P31_ARRAY(like_findings) groups;
} likeness;

/* The length of "in 'name': ", or 0 if the finding is not on the geometry of a product. */
static int product_length(const p31_finding *finding) {
    const char *end = strncmp(finding->message, "in '", 4) == 0 ? strstr(finding->message, "': ") : NULL;
    return end && finding->rule && finding->kind == P31_FINDING_GEOMETRY ? (int)(end + 3 - finding->message)
                                                                         : 0;
}

/* Those of one check and severity on products of one name; NULL if it is of no group. */
static like_findings *group_of(p31_pool *pool, likeness *all, const p31_finding *finding) {
    if (product_length(finding) == 0 || pool->failed)
        return NULL;
    char key[P31_MESSAGE_MAX];
    snprintf(key, sizeof key, "%d%s %.*s", (int)finding->severity, finding->rule, product_length(finding),
             finding->message);
    bool added = false;
    p31_dict_entry *entry = p31_dict_insert(&all->places, key, strlen(key), &added);
    pool->failed |= !entry;
    if (entry && added) {
        entry->value = all->groups.count;
        P31_POOL_PUSH(pool, &all->groups, (like_findings){0});
    }
    return entry && entry->value < all->groups.count ? &all->groups.items[entry->value] : NULL;
}

/* The last finding that is described speaks for those after it. */
static const char *rest_text(p31_pool *pool, const like_findings *group) {
    p31_strings named = {0};
    for (size_t i = 0; i < group->named_count; i++)
        p31_strings_add(pool, &named, p31_pool_printf(pool, "#%" PRIu64, group->named[i]));
    const size_t more = group->count - DESCRIBED;
    const char *rest = p31_pool_printf(pool, "; %zu more like this under the same product name", more);
    if (named.count == 0)
        return rest;
    return p31_pool_printf(pool, "%s (%s%s)", rest, p31_strings_join(pool, &named, ", "),
                           more > named.count ? " and more" : "");
}

void p31_inquiry_condense(p31_inquiry *inquiry, p31_report *condensed, const p31_report *findings) {
    p31_pool *pool = &inquiry->pool;
    likeness all = {0};
    for (size_t i = 0; i < p31_report_count(findings); i++) {
        const p31_finding *each = p31_report_at(findings, i);
        like_findings *group = group_of(pool, &all, each);
        if (group && group->count++ >= DESCRIBED && each->has_instance && group->named_count < NAMED)
            group->named[group->named_count++] = each->instance;
    }
    for (size_t i = 0; i < p31_report_count(findings); i++) {
        const p31_finding *each = p31_report_at(findings, i);
        like_findings *group = group_of(pool, &all, each);
        const size_t place = group && group->count > DESCRIBED + 1 ? ++group->seen : 0;
        if (place <= DESCRIBED)
            p31_inquiry_add(inquiry, condensed, *each, "%s%s", each->message,
                            group && place == DESCRIBED ? rest_text(pool, group) : "");
    }
    p31_dict_free(&all.places);
}
