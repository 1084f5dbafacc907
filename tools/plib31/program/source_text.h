/** @file A program's source and the files that it includes, decoded. */
#ifndef TOOL_PROGRAM_SOURCE_TEXT_H
#define TOOL_PROGRAM_SOURCE_TEXT_H

#include "program/language.h"
#include "support/memory.h"

/** A line that includes another of the program's files. */
typedef struct source_include {
    size_t line;
    size_t file;       /**< Its place among the files. */
    size_t end;        /**< The bytes of the line up to the quote or bracket that ends the name, and that. */
    bool is_directive; /**< `#include`, and not FORTRAN's INCLUDE. */
} source_include;

typedef struct source_file {
    char *path;
    char *real_path;
    char *text;        /**< With LF line ends. UTF-8, unless `guessed_at` is set. */
    size_t guessed_at; /**< The first line that is not UTF-8, when no encoding was named; else 0. */
    LIST(source_include) includes;
} source_file;

typedef struct source_text {
    language language;
    LIST(source_file) files; /**< The source itself, then each included file that was found, once. */
    const char *encoding;    /**< The named encoding, if a file needed it; else NULL. */
    bool needs_copies;       /**< The compiler would refuse or misread a file as it is saved. */
} source_text;

/** What a source does that is probably not meant. */
typedef struct source_warning {
    const char *path;
    size_t line;
    char *message;
} source_warning;

typedef LIST(source_warning) source_warnings;

/** `encoding`, which may be NULL, is that of the files that are not Unicode. An included file that is missing
 *  is no failure: the compiler will say so. Always free the result. */
bool source_text_read(source_text *source, const char *path, language of, const char *encoding,
                      p31_error *error);

void source_text_free(source_text *source);

/** Adds a warning for each file whose code page is a guess. */
void warn_of_code_pages(source_warnings *warnings, const source_text *source);

/** The include on a line, or NULL. Call it for each line in turn, with `*next` at 0 for the first. */
const source_include *include_at(const source_file *file, size_t line, size_t *next);

/** How many bytes of a line of fixed form stand before column 73, and how many columns it leaves empty there.
 *  A column is a character, as in an editor. `missing` may be NULL. */
size_t fixed_form_length(const source_file *file, const char *line, size_t *missing);

#endif
