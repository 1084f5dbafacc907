/** @file Text as people save it, as UTF-8 with LF line ends. Sources, style files, schemas and tables are all
 *  decoded here. */
#ifndef P31_BASE_DECODE_H
#define P31_BASE_DECODE_H

#include "plib31/base.h"

typedef struct p31_decoded {
    char *text; /**< Terminated, and without a byte-order mark, a DOS end mark or padding. Free it. */
    size_t size;
    /** The first line that is not UTF-8, when Windows-1252 was a guess; else 0. The caller warns of it. */
    size_t guessed_at;
} p31_decoded;

/** Whether `name` is plainly that of an encoding which iconv has. */
bool p31_is_known_encoding(const char *name);

/** A byte-order mark decides the encoding, then `encoding`, an iconv name or NULL. Else it is UTF-16 or UTF-8
 *  where the bytes show that, and otherwise Windows-1252. `name` is the place that messages give. */
p31_status p31_decode(p31_decoded *decoded, const char *bytes, size_t size, const char *name,
                      const char *encoding, p31_error *error);

/** For a language whose words are ASCII, where a stray byte in a comment does no harm. It guesses no code
 *  page: bytes that are not UTF-8 stay as they are, and `guessed_at` is the line of the first. */
p31_status p31_decode_or_keep(p31_decoded *decoded, const char *bytes, size_t size, const char *name,
                              p31_error *error);

/** Reads a file of at most `limit` bytes, and decodes it. */
p31_status p31_decode_file(p31_decoded *decoded, const char *path, size_t limit, const char *encoding,
                           p31_error *error);

#endif
