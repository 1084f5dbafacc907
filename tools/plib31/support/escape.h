/** @file Keeping users' text as text in each place where it is shown. */
#ifndef TOOL_SUPPORT_ESCAPE_H
#define TOOL_SUPPORT_ESCAPE_H

#include <stdbool.h>
#include <stdio.h>

/** The length of the UTF-8 character that the terminated `text` starts with, or 0 when it is broken. */
size_t character_length(const char *text);

bool is_utf8(const char *text);

/** A copy in which control characters and bytes that are not UTF-8 read `\xNN`. */
char *printable_text(const char *text);

/** A copy in which bytes that are not UTF-8 read `\xNN`. */
char *utf8_text(const char *text);

/** Writes printable_text(text) as the content or an attribute value of XML or HTML. */
void put_markup(FILE *stream, const char *text);

/** Writes a relative path as a URL, with all but letters, digits, `-._~` and `/` percent-encoded. */
void put_url(FILE *stream, const char *path);

#endif
