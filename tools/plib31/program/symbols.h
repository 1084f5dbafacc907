/** @file What compiled code calls and keeps, as `nm` lists it. */
#ifndef TOOL_PROGRAM_SYMBOLS_H
#define TOOL_PROGRAM_SYMBOLS_H

#include "support/memory.h"

typedef struct symbol {
    const char *name;
    char type;         /**< nm's letter; U for what is imported. */
    const char *place; /**< `path:line` of its definition or first use, or NULL. */
} symbol;

typedef struct symbol_table {
    LIST(symbol) symbols;
    char *text;
} symbol_table;

/** Reads an object file's symbols, or a library's imports. Always free the result. */
bool read_symbols(symbol_table *table, const char *path, bool is_library, p31_error *error);

void symbol_table_free(symbol_table *table);

/** A symbol as the source spells it. The caller frees it. */
char *source_name(const char *symbol_name);

typedef enum import_kind {
    IMPORT_INTERFACE,   /**< A function of ISO 13584-31, or one that reads a parameter. */
    IMPORT_COMPUTATION, /**< Mathematics, or what the language needs for strings, arrays and memory. */
    IMPORT_PRINTING,
    IMPORT_STOP,
    IMPORT_OTHER
} import_kind;

import_kind classify_import(const char *name);

/** The interface level that an imported function needs; 0 when it is none of the interface. */
int interface_level_of(const char *name);

#endif
