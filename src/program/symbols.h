/** @file What compiled code calls and keeps, as `nm` lists it. */
#ifndef P31_PROGRAM_SYMBOLS_H
#define P31_PROGRAM_SYMBOLS_H

#include "base/pool.h"

typedef struct p31_object_symbol {
    const char *name;
    char type;         /**< nm's letter; U for what is imported. */
    const char *place; /**< `path:line` of its definition or first use, or NULL. */
} p31_object_symbol;

typedef P31_ARRAY(p31_object_symbol) p31_object_symbols;

/** Reads an object file's symbols, or a library's imports. */
p31_status p31_read_symbols(p31_pool *pool, p31_object_symbols *symbols, const char *path, bool is_library,
                            p31_error *error);

/** A symbol as the source spells it. */
char *p31_name_in_source(p31_pool *pool, const char *symbol_name);

typedef enum p31_import_kind {
    P31_IMPORT_INTERFACE,   /**< A function of ISO 13584-31, or one that reads a parameter. */
    P31_IMPORT_COMPUTATION, /**< Mathematics, or what the language needs for strings, arrays and memory. */
    P31_IMPORT_PRINTING,
    P31_IMPORT_STOP,
    P31_IMPORT_OTHER
} p31_import_kind;

p31_import_kind p31_classify_import(const char *name);

/** The interface level that an imported function needs; 0 when it is none of the interface. */
int p31_interface_level_of(const char *name);

#endif
