/** @file What checking and making a BagIt bag (RFC 8493) share. */
#ifndef P31_ARCHIVE_BAG_H
#define P31_ARCHIVE_BAG_H

#include "base/arena.h"
#include "validate/findings.h"

#define P31_BAG_DECLARATION "bagit.txt"
#define P31_BAG_INFO "bag-info.txt"
#define P31_BAG_PAYLOAD "data/"
#define P31_BAG_SCHEMAS P31_BAG_PAYLOAD "plib31-schemas"

bool p31_bag_in_payload(const char *path);

/** `folder`, one slash and `name`; NULL when memory runs out. */
char *p31_bag_join(p31_arena *arena, const char *folder, const char *name);

/** A UTF-8 name in Unicode's form NFC, and with `any_case` also folded, so that names which some file system
 *  takes for one are equal. NULL when memory runs out. */
const char *p31_bag_name_key(p31_arena *arena, const char *name, bool any_case);

#endif
