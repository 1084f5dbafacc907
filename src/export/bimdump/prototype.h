/** @file The file of one size of a family.
 *
 *  Its first line is a signature and the SHA-256 of the rest. The second has numbers: the tally, and the size
 *  of the tables. The tables follow, and then the members of the prototype's element. */
#ifndef P31_EXPORT_BIMDUMP_PROTOTYPE_H
#define P31_EXPORT_BIMDUMP_PROTOTYPE_H

#include "export/bimdump/document.h"

typedef struct p31_bim_prototype {
    char *file; /**< The caller frees it, also after a failure. */
    uint8_t sum[SHA256_DIGEST_SIZE];
    p31_bim_tally tally;
    p31_bytes_view tables;
    p31_bytes_view members; /**< Each after a comma. */
} p31_bim_prototype;

p31_status p31_bim_prototype_read(p31_bim_prototype *prototype, const char *path, p31_error *error);

#endif
