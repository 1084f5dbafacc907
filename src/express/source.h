/** @file The bytes of an EXPRESS file as text that the lexer reads. */
#ifndef P31_EXPRESS_SOURCE_H
#define P31_EXPRESS_SOURCE_H

#include "plib31/base.h"

/** Replaces `*text`, a block of the heap, where it is UTF-16, UTF-32 or padded. The lexer takes all else as
 *  it is, so a large schema is not copied, and an archive gets its very bytes. A failure changes nothing. */
p31_status p31_express_decode(char **text, size_t *size, const char *origin, p31_error *error);

#endif
