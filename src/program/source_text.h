/** @file A program's source and the files that it includes, decoded. */
#ifndef P31_PROGRAM_SOURCE_TEXT_H
#define P31_PROGRAM_SOURCE_TEXT_H

#include "base/pool.h"
#include "program/language.h"

/** A line that includes another of the program's files. */
typedef struct p31_source_include {
    size_t line;
    size_t file;       /**< Its place among the files. */
    size_t end;        /**< The bytes of the line up to the quote or bracket that ends the name, and that. */
    bool is_directive; /**< `#include`, and not FORTRAN's INCLUDE. */
} p31_source_include;

typedef struct p31_source_file {
    const char *path;
    const char *real_path;
    const char *text;  /**< With LF line ends. UTF-8, unless `guessed_at` is set. */
    size_t guessed_at; /**< The first line that is not UTF-8, when no encoding was named; else 0. */
    P31_ARRAY(p31_source_include) includes;
} p31_source_file;

typedef struct p31_source_text {
    p31_language language;
    P31_ARRAY(p31_source_file) files; /**< The source itself, then each included file that was found, once. */
    const char *encoding;             /**< The named encoding, if a file needed it; else NULL. */
    bool needs_copies;                /**< The compiler would refuse or misread a file as it is saved. */
} p31_source_text;

/** What a source does that is probably not meant. */
typedef struct p31_source_warning {
    const char *path;
    size_t line;
    const char *message;
} p31_source_warning;

typedef P31_ARRAY(p31_source_warning) p31_source_warnings;

/** `encoding`, which may be NULL, is that of the files that are not Unicode. An included file that is missing
 *  is no failure: the compiler will say so. */
p31_status p31_source_text_read(p31_pool *pool, p31_source_text *source, const char *path, p31_language of,
                                const char *encoding, p31_error *error);

/** Adds a warning for each file whose code page is a guess. */
void p31_warn_of_code_pages(p31_pool *pool, p31_source_warnings *warnings, const p31_source_text *source);

/** The include on a line, or NULL. Call it for each line in turn, with `*next` at 0 for the first. */
const p31_source_include *p31_include_at(const p31_source_file *file, size_t line, size_t *next);

/** How many bytes of a line of fixed form stand before column 73, and how many columns it leaves empty there.
 *  A column is a character, as in an editor. `missing` may be NULL. */
size_t p31_fixed_form_length(const p31_source_file *file, const char *line, size_t *missing);

#endif
