/** @file GUIDs that follow from the content, and their Z4 identifiers (clause 2.3). */
#ifndef P31_EXPORT_BIMDUMP_IDENTITY_H
#define P31_EXPORT_BIMDUMP_IDENTITY_H

#include <nettle/sha2.h>

enum { P31_Z4_LENGTH = 4, P31_GUID_LENGTH = 36 };

typedef struct p31_bim_identity {
    char key[P31_Z4_LENGTH + 1];
    char guid[P31_GUID_LENGTH + 1];
} p31_bim_identity;

/** The next identity for the content that has been hashed. Each call gives another. */
p31_bim_identity p31_bim_identity_next(struct sha256_ctx *content);

#endif
