/** @file Publishing a library: the families of a description in YAML, as one site with an index and a BMEcat
 *  catalogue. docs/publishing.md describes the file and the folder. */
#ifndef PLIB31_PUBLISH_H
#define PLIB31_PUBLISH_H

#include "family.h"

P31_BEGIN_DECLS

/** It lies beside the library's P31_FAMILY_INDEX and P31_FAMILY_PAGE. */
#define P31_BMECAT_FILE "bmecat.xml"

/** All-zero gives the defaults. The callbacks may be NULL. They run on the caller's thread, and their
 *  arguments last for the call. */
typedef struct p31_publication_options {
    p31_build_options building; /**< For the programs. A family's own `encoding` comes first. */
    void *context;
    /** Takes each mistake in the description, each finding about a part, and each warning. `line` is 0 when
     *  there is none. */
    void (*on_message)(void *context, const char *path, size_t line, p31_severity severity, const char *text);
    /** Takes each view of each part of the shard once. */
    void (*on_part)(void *context, const char *family, const char *view, const p31_row_outcome *part);
    /** Is called many times a second. It counts the views of the shard's parts in the whole library. */
    void (*on_progress)(void *context, size_t finished, size_t count);
    P31_RESERVED;
} p31_publication_options;

/** A library that is ready to be published. One thread uses it at a time. */
typedef struct p31_publication p31_publication;

/** Reads a description, builds its programs, and checks it against them and their tables. With mistakes it is
 *  P31_E_INPUT, after `on_message` has had them; past a limit, P31_E_LIMIT. On failure `*publication` is
 * NULL. `options` may be NULL. */
P31_API p31_status p31_publication_open(p31_publication **publication, const char *path,
                                        const p31_publication_options *options, p31_error *error);

/** NULL is allowed. */
P31_API void p31_publication_destroy(p31_publication *publication);

/** Brings `folder` up to date, as p31_family_make does for one family. In the totals, a part has failed if
 * one of its views has, and is up to date if all are. `order` and `totals` may be NULL. */
P31_API p31_status p31_publish(p31_publication *publication, const char *folder,
                               const p31_family_order *order, p31_family_totals *totals, p31_error *error);

P31_END_DECLS

#endif
