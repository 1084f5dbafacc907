/* Any bytes are taken or refused as a style file, and a file that is taken leaves pens that can be drawn. */
#include "fuzz/target.h"
#include "scene/palette.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    p31_palette palette;
    p31_error error;
    char *text = calloc(size + 1, 1);
    if (!text || p31_palette_load(&palette, NULL, NULL) != P31_OK)
        abort();
    memcpy(text, bytes, size);
    const p31_status status = p31_palette_apply(&palette, text, size, "style", &error);
    free(text);
    for (size_t i = 0; status == P31_OK && i < P31_PENS; i++)
        if (p31_pen_dash_count(&palette.pens[i]) % 2 != 0 || !isfinite(palette.pens[i].width))
            abort();
    return 0;
}
