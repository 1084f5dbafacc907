/** @file Telling the mistakes of a description, each with its line. */
#ifndef P31_PUBLISH_MISTAKES_H
#define P31_PUBLISH_MISTAKES_H

#include "base/pool.h"
#include "plib31/publish.h"

typedef struct p31_mistakes {
    const p31_publication_options *options;
    const char *path;
    p31_pool *pool;
    size_t count;
    bool is_quiet; /**< The warnings have been given before. */
    p31_error first;
} p31_mistakes;

void p31_mistake(p31_mistakes *mistakes, size_t line, const char *format, ...) P31_PRINTF(3, 4);

/** A warning, which stops nothing. */
void p31_doubt(p31_mistakes *mistakes, size_t line, const char *format, ...) P31_PRINTF(3, 4);

/** P31_E_INPUT if there were any. */
p31_status p31_mistakes_status(const p31_mistakes *mistakes, p31_error *error);

/** The one of `known` that is spelt most like `word`, or "" without any. */
const char *p31_nearest_word(const char *word, const p31_strings *known);

/** Whether a word is so like another that it is probably a slip. */
bool p31_is_slip_for(const char *word, const char *meant);

#endif
