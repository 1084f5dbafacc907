/** @file A tree of facts, from which both the text and the JSON are written, so that the two always agree. */
#ifndef P31_DESCRIBE_FACTS_H
#define P31_DESCRIBE_FACTS_H

#include "base/pool.h"

typedef enum p31_fact_kind {
    P31_FACT_TEXT,
    P31_FACT_COUNT,
    P31_FACT_REAL,
    P31_FACT_OBJECT,
    P31_FACT_LIST,
    P31_FACT_TREE /**< A list of objects, each with a name, a count and a tree. */
} p31_fact_kind;

typedef struct p31_fact {
    p31_pool *pool;
    p31_fact_kind kind;
    const char *key;  /**< NULL in a list. */
    const char *text; /**< NULL stands for nothing. */
    double number;
    const char *unit; /**< Shown in text only. May be NULL. */
    P31_ARRAY(struct p31_fact *) members;
} p31_fact;

/** Adds an empty member. NULL when memory runs out, which the pool remembers, or when `parent` is NULL. */
p31_fact *p31_fact_add(p31_fact *parent, const char *key, p31_fact_kind kind);

void p31_fact_text(p31_fact *parent, const char *key, const char *text);
void p31_fact_count(p31_fact *parent, const char *key, size_t count);
void p31_fact_real(p31_fact *parent, const char *key, double value);
void p31_fact_point(p31_fact *parent, const char *key, const double coordinates[3]);

/** Gives a unit, which is not copied, to the member that was added last. */
void p31_fact_set_unit(p31_fact *parent, const char *unit);

void p31_facts_write(const p31_fact *facts, bool as_json, p31_output *output);

#endif
