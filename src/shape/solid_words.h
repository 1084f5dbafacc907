/** @file The words with which files describe solids. */
#ifndef P31_SHAPE_SOLID_WORDS_H
#define P31_SHAPE_SOLID_WORDS_H

/** The items of boolean_operator, by p31_boolean_operator. */
#define P31_OPERATOR_ITEMS \
    { "UNION", "INTERSECTION", "DIFFERENCE" }

/** In a native file, the name of a pipe's solid is this, and then its radius and the start of its path. */
#define P31_PIPE_MARK "pipe"

#endif
