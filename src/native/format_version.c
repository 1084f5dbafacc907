#include "native/format_version.h"

#include "base/number.h"
#include "native/population.h"

#include <string.h>

bool p31_is_of_later_release(const p31_model *model) {
    const char *text = p31_model_header(model, P31_HEADER_DESCRIPTION, 0);
    if (!text || strncmp(text, P31_FORMAT_MARK, strlen(P31_FORMAT_MARK)) != 0)
        return false;
    text += strlen(P31_FORMAT_MARK);
    uint64_t version;
    return !p31_unsigned_parse(&version, text, strspn(text, "0123456789")) || version > P31_FORMAT_VERSION;
}
