/* Most of a long form is rules and functions that a given file never needs. Where a text is, byte for byte, a
 * published one, and so known to have no fault, the WHERE rules of entities and the bodies of functions are
 * passed over, and compiled on first need. Any other text is compiled whole, so that its faults are reported
 * when it is loaded.
 *
 * Compiling an expression also compiles every function that it can reach. Other threads may read the schema
 * meanwhile: only code that none of them has reached is written to, and new names go into a copy of the
 * table. */
#ifndef P31_EXPRESS_DEFERRED_H
#define P31_EXPRESS_DEFERRED_H

#include <pthread.h>

#include "express/parser.h"

/** To be called before the `test` of an entity's rule is read, or a `derivation` is followed into the
 * functions that it calls. Any thread may call them. False when memory runs out. */
bool p31_schema_complete_rule(const p31_schema *schema, const p31_where_rule *rule);
bool p31_schema_complete_derivation(const p31_schema *schema, const p31_attribute *attribute);

/* ---- For the compiler ---- */

/** The compiler, kept after loading, with its own copies of what it changes. It owns the schema's arena. */
typedef struct p31_later_compiler {
    pthread_mutex_t lock;
    p31_compiler compiler;
    p31_schema schema;
    struct p31_schema_tables tables;
} p31_later_compiler;

/** Passes an entity's domain rule up to its ';', and gives an unresolved node that stands in for it. */
p31_expr *p31_defer_rule(p31_parser *p, uint32_t position);

/** Passes the statements of a function. */
void p31_defer_body(p31_parser *p, p31_algorithm_source *function);

/** Notes that resolved code calls this function. */
void p31_need_function(p31_compiler *c, const p31_algorithm *function);

/** The last pass of loading: compiles the functions that are needed so far, and hands over to `later`. */
void p31_keep_compiler(p31_compiler *c, p31_later_compiler *later);

#endif
