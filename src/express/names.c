/* Interning of identifiers, which EXPRESS compares without regard to letter case. */
#include <string.h>

#include "base/text.h"
#include "express/lexer.h"

#define FIRST_TABLE_SIZE 2048
#define LONG_TEXT 500000 /* bytes, for which the tables start larger */
/* More spellings of one name than this are stored again at each use, so that the search among them stays
 * short. */
#define MAX_SHARED_SPELLINGS 8
#define CASE_BITS 0x2020202020202020u

const char *p31_builtin_name(p31_builtin builtin) {
    static const char *const names[P31_BUILTIN_COUNT] = {
        "ABS",     "ACOS",    "ASIN",    "ATAN",     "BLENGTH",     "COS",    "EXISTS", "EXP",
        "FORMAT",  "HIBOUND", "HIINDEX", "LENGTH",   "LOBOUND",     "LOG",    "LOG2",   "LOG10",
        "LOINDEX", "NVL",     "ODD",     "ROLESOF",  "SIN",         "SIZEOF", "SQRT",   "TAN",
        "TYPEOF",  "USEDIN",  "VALUE",   "VALUE_IN", "VALUE_UNIQUE"};
    return names[builtin];
}

static uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ (word | CASE_BITS)) * 0x9E3779B97F4A7C15u;
    return hash ^ (hash >> 32);
}

static uint32_t hash_name(const char *text, size_t length) {
    uint64_t hash = length;
    uint64_t word = 0;
    if (length < sizeof word) {
        for (size_t i = 0; i < length; i++)
            word = word << 8 | (unsigned char)text[i];
        return (uint32_t)mix(hash << 56, word);
    }
    for (size_t i = 0; i + sizeof word < length; i += sizeof word) {
        memcpy(&word, text + i, sizeof word);
        hash = mix(hash, word);
    }
    memcpy(&word, text + length - sizeof word, sizeof word);
    return (uint32_t)mix(hash, word);
}

static bool is_spelling_of(const p31_name *name, const char *text, size_t length) {
    if (name->length != length)
        return false;
    if (memcmp(name->text, text, length) == 0 || memcmp(name->upper, text, length) == 0)
        return true;
    for (size_t i = 0; i < length; i++)
        if (p31_upper(text[i]) != name->upper[i])
            return false;
    return true;
}

/* The entry that holds the symbol, or the empty one where it belongs. A p31_dict would need each word copied
 * in upper case, and loading the AP242 schema then takes 12% more instructions (Cachegrind). */
static p31_identifier **find_entry(const struct p31_schema_tables *tables, const char *text, size_t length,
                                   uint32_t hash) {
    for (uint32_t i = hash;; i++) {
        p31_identifier **entry = &tables->symbol_hash[i & tables->symbol_mask];
        if (!*entry || ((*entry)->hash == hash && is_spelling_of(&(*entry)->first.name, text, length)))
            return entry;
    }
}

const p31_identifier *p31_names_find(const struct p31_schema_tables *tables, const char *text,
                                     size_t length) {
    return *find_entry(tables, text, length, hash_name(text, length));
}

static void resize_table(p31_compiler *c, uint32_t size) {
    struct p31_schema_tables *tables = c->tables;
    tables->symbol_hash = p31_compile_allocate(c, size * sizeof(p31_identifier *));
    tables->symbol_mask = size - 1;
    for (uint32_t id = 0; id < c->schema->name_count; id++) {
        p31_identifier *symbol = tables->symbols[id];
        *find_entry(tables, symbol->first.name.text, symbol->first.name.length, symbol->hash) = symbol;
    }
}

static p31_identifier *new_symbol(p31_compiler *c, const char *text, size_t length, uint32_t hash) {
    p31_identifier *symbol = p31_compile_allocate(c, sizeof *symbol + 2 * (length + 1));
    char *spelling = memcpy(symbol + 1, text, length);
    char *upper = spelling + length + 1;
    for (size_t i = 0; i < length; i++)
        upper[i] = p31_upper(text[i]);
    symbol->first.name = (p31_name){spelling, upper, (uint32_t)length, c->schema->name_count};
    symbol->hash = hash;
    P31_COMPILE_APPEND(c, c->tables->symbols, c->schema->name_count, symbol);
    return symbol;
}

static const p31_name *find_spelling(p31_compiler *c, p31_identifier *symbol, const char *text,
                                     size_t length) {
    unsigned count = 0;
    p31_spelling **link = &symbol->first.next;
    if (memcmp(symbol->first.name.text, text, length) == 0)
        return &symbol->first.name;
    for (; *link; link = &(*link)->next, count++)
        if (memcmp((*link)->name.text, text, length) == 0)
            return &(*link)->name;
    p31_spelling *spelling = p31_compile_allocate(c, sizeof *spelling + length + 1);
    spelling->name = symbol->first.name;
    spelling->name.text = memcpy(spelling + 1, text, length);
    if (count < MAX_SHARED_SPELLINGS)
        *link = spelling;
    return &spelling->name;
}

const p31_name *p31_names_intern(p31_compiler *c, const char *text, size_t length) {
    uint32_t hash = hash_name(text, length);
    p31_identifier **entry = find_entry(c->tables, text, length, hash);
    if (*entry)
        return find_spelling(c, *entry, text, length);
    p31_identifier *symbol = new_symbol(c, text, length, hash);
    *entry = symbol;
    if (c->schema->name_count > c->tables->symbol_mask / 2)
        resize_table(c, 4 * (c->tables->symbol_mask + 1));
    return &symbol->first.name;
}

static p31_identifier *intern_word(p31_compiler *c, const char *word) {
    return p31_identifier_of(c, p31_names_intern(c, word, strlen(word)));
}

void p31_names_start(p31_compiler *c) {
    const bool long_text = c->schema->source_size > LONG_TEXT;
    c->recent_bits = long_text ? 12 : 9;
    c->recent_words = p31_compile_allocate(c, sizeof(p31_recent_word) << c->recent_bits);
    resize_table(c, long_text ? 16 * FIRST_TABLE_SIZE : FIRST_TABLE_SIZE);
    for (int kind = 0; kind < P31_TOKEN_KIND_COUNT; kind++) {
        const char *word = p31_token_text((p31_token_kind)kind);
        if (word && word[0] >= 'A' && word[0] <= 'Z')
            intern_word(c, word)->keyword = (uint8_t)kind;
    }
    for (int builtin = 0; builtin < P31_BUILTIN_COUNT; builtin++)
        intern_word(c, p31_builtin_name((p31_builtin)builtin))->builtin = (uint8_t)(builtin + 1);
}
