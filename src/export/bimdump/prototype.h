/** @file The file of one size of a family.
 *
 *  Its first line is a signature and the SHA-256 of the rest. The second has numbers: the tally, and the size
 *  of the tables. The tables follow, and then a line for each piece: the members of one prototype element, of
 *  which S and B come last. A file of version 1 has one piece. */
#ifndef P31_EXPORT_BIMDUMP_PROTOTYPE_H
#define P31_EXPORT_BIMDUMP_PROTOTYPE_H

#include "export/bimdump/document.h"

/** An element has one style, so a size has a piece for each style among its bodies. */
typedef struct p31_bim_piece {
    p31_bytes_view members; /**< Each after a comma. */
    unsigned brush, pen;
    p31_box box;
} p31_bim_piece;

typedef struct p31_bim_prototype {
    char *file; /**< The caller frees it, also after a failure. */
    uint8_t sum[SHA256_DIGEST_SIZE];
    p31_bim_tally tally;
    p31_bytes_view tables;
    p31_bytes_view pieces; /**< Those that have not been taken. */
} p31_bim_prototype;

p31_status p31_bim_prototype_read(p31_bim_prototype *prototype, const char *path, p31_error *error);

/** False when none is left. */
bool p31_bim_prototype_take(p31_bim_prototype *prototype, p31_bim_piece *piece);

#endif
