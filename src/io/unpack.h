/* Taking a file out of its wrapping: gzip, ZIP, UTF-16 or UTF-32. */
#ifndef P31_IO_UNPACK_H
#define P31_IO_UNPACK_H

#include "base/array.h"
#include "plib31/base.h"

/** The most bytes of a file, also once it is unpacked. Line numbers then fit 32 bits. */
#define P31_MAX_FILE_SIZE UINT64_C(4000000000)

/** How many of a file's first bytes show its form. */
enum { P31_SNIFF_SIZE = 4 };

typedef P31_ARRAY(char) p31_bytes;

bool p31_is_compressed(const char *start, size_t size);

/** Fills the empty `out`, which the caller frees whatever the result. Of a ZIP archive it takes the root that
 *  edition 3 names, or else the only STEP file. */
p31_status p31_decompress(p31_bytes *out, const char *bytes, size_t size, p31_error *error);

/** Reads up to `room` bytes from the start of a regular file, or of what p31_decompress would make of it, and
 *  returns how many. A file that cannot be read or unpacked gives none. */
size_t p31_unpack_start(char *start, size_t room, const char *path);

/** The same for the member of a ZIP archive that has this name in any letter case. `out` stays empty when
 * there is none. More than `limit` bytes is P31_E_LIMIT. */
p31_status p31_unzip_member(p31_bytes *out, const char *bytes, size_t size, const char *name, size_t limit,
                            p31_error *error);

/** The name of the UTF-16 or UTF-32 form that a byte-order mark or the zero bytes of an ASCII character show,
 *  or NULL. */
const char *p31_wide_encoding(const char *start, size_t size);

/** Converts from that form to UTF-8, without the byte-order mark. `out` is as above. */
p31_status p31_narrow(p31_bytes *out, const char *bytes, size_t size, p31_error *error);

#endif
