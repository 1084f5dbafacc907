#include "validate/tally.h"

#include <string.h>

static size_t row_of(p31_pool *pool, p31_rule_tally *tally, p31_text *key, const p31_finding *finding) {
    p31_text_truncate(key, 0);
    p31_text_putc(key, (char)('a' + finding->severity));
    for (const char *at = finding->rule ? finding->rule : p31_finding_kind_name(finding->kind); *at; at++)
        p31_text_putc(key, p31_lower(*at));
    bool added = false;
    p31_dict_entry *entry =
        key->failed ? NULL : p31_dict_insert(&tally->known, key->bytes, key->length, &added);
    pool->failed |= !entry;
    if (entry && added) {
        const char *rule = finding->rule ? p31_pool_copy(pool, finding->rule) : NULL;
        entry->value = tally->rows.count;
        P31_POOL_PUSH(pool, &tally->rows,
                      (p31_rule_count){rule, finding->kind, .severity = finding->severity});
        P31_POOL_PUSH(pool, &tally->last_files, 0);
    }
    return entry ? entry->value : 0;
}

void p31_rule_tally_add(p31_pool *pool, p31_rule_tally *tally, const p31_report *findings) {
    p31_text key = {0};
    tally->files++;
    for (size_t i = 0; i < p31_report_count(findings); i++) {
        const size_t row = row_of(pool, tally, &key, p31_report_at(findings, i));
        if (pool->failed)
            break;
        tally->rows.items[row].findings++;
        tally->rows.items[row].files += tally->last_files.items[row] != tally->files;
        tally->last_files.items[row] = tally->files;
    }
    p31_text_free(&key);
}

static int compare_rows(const void *left, const void *right) {
    const p31_rule_count *a = left, *b = right;
    if (a->severity != b->severity)
        return a->severity < b->severity ? -1 : 1;
    if (a->files != b->files)
        return a->files > b->files ? -1 : 1;
    if (a->findings != b->findings)
        return a->findings > b->findings ? -1 : 1;
    const int by_rule = strcmp(a->rule ? a->rule : "", b->rule ? b->rule : "");
    return by_rule != 0 ? by_rule : (int)a->kind - (int)b->kind;
}

void p31_rule_tally_sort(p31_rule_tally *tally) {
    p31_sort(tally->rows.items, tally->rows.count, sizeof *tally->rows.items, compare_rows);
}
