/** @file Making a bag of BagIt 1.0. It is put together in a hidden folder beside its place, and takes its
 *  name when it is whole. */
#ifndef P31_ARCHIVE_PACK_H
#define P31_ARCHIVE_PACK_H

#include "archive/gather.h"
#include "base/text.h"
#include "plib31/archive.h"
#include "plib31/schema.h"

typedef struct p31_packer p31_packer;

/** `folder` must be absent or empty; a link is followed. `payload` and `options` must outlive the
 *  packer. Once the work is cancelled, nothing is sealed. Free the packer whatever the result. */
p31_status p31_packer_begin(p31_packer **packer, const char *folder, const p31_payload *payload,
                            const p31_archive_options *options, p31_error *error);

/** Copies and sums one file of the payload. Threads may copy different files at once. `*copy` is the path of
 *  the copy, which lasts until the bag is sealed. */
p31_status p31_packer_copy(p31_packer *packer, size_t index, const char **copy, p31_error *error);

/** Whether the work is cancelled or a write has failed, as on a full disk. Every later copy then fails at
 *  once, and p31_packer_seal gives the cause. */
bool p31_packer_stopped(const p31_packer *packer);

/** Stores a schema's EXPRESS text, and with `with_xsd` its XSD and the base that it imports. Call it once for
 *  a schema, after the copies. */
p31_status p31_packer_add_schema(p31_packer *packer, const p31_schema *schema, const char *name,
                                 bool with_xsd, p31_error *error);

/** Where the bag is put together. */
const char *p31_packer_folder(const p31_packer *packer);

/** Stores a tag file of our own, which the tag manifest then lists. */
p31_status p31_packer_add_tag_file(p31_packer *packer, const char *name, const p31_text *text,
                                   p31_error *error);

/** Writes the tag files, waits until the disk has all, and gives the bag its name. It counts the payload's
 *  `*files` and `*bytes`. */
p31_status p31_packer_seal(p31_packer *packer, size_t *files, uint64_t *bytes, p31_error *error);

/** Removes all that was written unless it was sealed. NULL is allowed. */
void p31_packer_free(p31_packer *packer);

#endif
