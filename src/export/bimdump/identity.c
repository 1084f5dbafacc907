#include "export/bimdump/identity.h"

#include "base/digest.h"

#include <nettle/base16.h>
#include <stdbool.h>

enum { GUID_SIZE = 16, Z4_BASE = 37, Z4_LEAST = 506530, Z4_D2 = 1874160, Z4_KM = 2 };
#define Z4_D1 UINT64_C(123456789012345)

/* False if the key has the 37th digit, to which the specification gives no character. */
static bool spell_key(char key[P31_Z4_LENGTH], const uint8_t guid[GUID_SIZE]) {
    static const char digits[Z4_BASE] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    uint64_t number = 0;
    for (size_t i = 0; i < GUID_SIZE; i++)
        number = (number << 8 | guid[i]) % Z4_D1;
    number %= Z4_D2;
    if (number < Z4_LEAST)
        number = Z4_LEAST + number * Z4_KM;
    for (size_t i = P31_Z4_LENGTH; i-- > 0; number /= Z4_BASE) {
        key[i] = digits[number % Z4_BASE];
        if (key[i] == '\0')
            return false;
    }
    return true;
}

static void spell_guid(char *text, const uint8_t guid[GUID_SIZE]) {
    for (size_t i = 0; i < GUID_SIZE; i++, text += 2) {
        if (i == 4 || i == 6 || i == 8 || i == 10)
            *text++ = '-';
        base16_encode_single(text, guid[i]);
    }
}

p31_bim_identity p31_bim_identity_next(struct sha256_ctx *content) {
    p31_bim_identity identity = {{0}, {0}};
    uint8_t guid[SHA256_DIGEST_SIZE]; /* Its first bytes. */
    do {
        p31_sha256_end(content, guid); /* This starts a new sum. */
        sha256_update(content, GUID_SIZE, guid);
        /* A UUID of version 8, whose bits are the maker's own. */
        guid[6] = (uint8_t)(0x80 | (guid[6] & 0x0F));
        guid[8] = (uint8_t)(0x80 | (guid[8] & 0x3F));
    } while (!spell_key(identity.key, guid));
    spell_guid(identity.guid, guid);
    return identity;
}
