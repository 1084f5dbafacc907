/** @file Sealing files in a BagIt bag (RFC 8493), and checking anyone's bag. */
#ifndef PLIB31_ARCHIVE_H
#define PLIB31_ARCHIVE_H

#include "findings.h"

P31_BEGIN_DECLS

/** All zero, or a NULL pointer, gives the defaults. */
typedef struct p31_archive_options {
    const char *schema_path; /**< Folders of schemas, separated by ':' as in PLIB31_SCHEMA_PATH. */
    unsigned threads;        /**< 0 means one for each core. */
    /** Hears what is wrong with the bag, and the result of each file. A view is checked in full, and a file
     * of another schema for syntax and references. */
    p31_file_listener listener;

    /* These are for p31_archive_create. They get the listener's context, and may be NULL. */
    void (*starting)(void *context);  /**< Called once the files are chosen, before anything is written. */
    bool (*cancelled)(void *context); /**< Asked often, by several threads at once. True ends the work. */
    P31_RESERVED;
} p31_archive_options;

typedef struct p31_archive_totals {
    size_t files;   /**< Of the payload. */
    uint64_t bytes; /**< Of the payload. */
    size_t views;   /**< The files that were checked in full. */
    size_t faults;  /**< Faults of the bag, files that cannot be read, and exchange files with an error. */
    size_t shapes;  /**< The STEP files whose shapes were recorded, or compared with the record. */
    uint64_t reserved[7]; /**< What is left of P31_RESERVED. */
} p31_archive_totals;

/** Copies each source, a file or a folder, under its own name into a new bag of BagIt 1.0, with the schemas
 *  that the files need and the verdict and measures of each STEP file. `bag` must be absent or an empty
 * folder. A file with an error is P31_E_INPUT. After any failure nothing is left behind. */
P31_API p31_status p31_archive_create(const char *bag, const char *const *sources, size_t count,
                                      const p31_archive_options *options, p31_archive_totals *totals,
                                      p31_error *error);

/** Checks every manifest of a bag of BagIt 0.93 to 1.0, its exchange files, and the shapes that it records.
 * No link is followed and nothing is fetched. Faults are no failure: the bag is intact when `totals->faults`
 * is 0. */
P31_API p31_status p31_archive_verify(const char *bag, const p31_archive_options *options,
                                      p31_archive_totals *totals, p31_error *error);

P31_END_DECLS

#endif
