#include "express/source.h"

#include <stdlib.h>
#include <string.h>

#include "base/decode.h"
#include "base/error.h"

p31_status p31_express_decode(char **text, size_t *size, const char *origin, p31_error *error) {
    if (*size == 0 || (!memchr(*text, '\0', *size) && !memchr(*text, '\x1A', *size - 1)))
        return P31_OK;
    p31_decoded decoded;
    p31_error fault;
    const p31_status status = p31_decode_or_keep(&decoded, *text, *size, origin, &fault);
    /* Without a byte-order mark, a zero byte is the lexer's to judge: a remark may hold one. */
    if (status == P31_E_INPUT && (unsigned char)**text < 0xFE)
        return P31_OK;
    if (status != P31_OK)
        return p31_fail(error, status, "%s", fault.message);
    free(*text);
    *text = decoded.text;
    *size = decoded.size;
    return P31_OK;
}
