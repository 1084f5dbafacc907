/** @file Telling Part 21 and Part 28 files from all others. */
#ifndef PLIB31_RECOGNISE_H
#define PLIB31_RECOGNISE_H

#include "base.h"

P31_BEGIN_DECLS

/** Whether a regular file starts as Part 21 or Part 28 does, whatever its name. It looks past comments, and
 *  through gzip, ZIP, UTF-16 and UTF-32, as the reader does. */
P31_API bool p31_has_exchange_content(const char *path);

/** Whether a file is Part 21 or Part 28, by its extension or else by its content. No pipe is opened. */
P31_API bool p31_is_exchange_file(const char *path);

P31_END_DECLS

#endif
