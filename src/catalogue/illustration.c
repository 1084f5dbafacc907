#include "catalogue/illustration.h"

#include "base/base64.h"
#include "base/error.h"
#include "base/output.h"
#include "catalogue/listing.h"
#include "save/save.h"

#include <string.h>

enum { SHADED_WIDTH = 480, SHADED_HEIGHT = 360 };

p31_status p31_pack_file(p31_output *script, const char *format, p31_output *content, p31_error *error) {
    size_t size;
    const char *bytes = p31_output_bytes(content, &size);
    p31_output *packed = NULL;
    p31_status status = bytes ? p31_output_open_memory(&packed, error) : p31_fail_memory(error);
    if (status == P31_OK)
        status = p31_output_gzip(packed, error);
    if (status == P31_OK) {
        p31_output_write(packed, bytes, size);
        status = p31_output_finish(packed, error);
    }
    if (status == P31_OK) {
        bytes = p31_output_bytes(packed, &size);
        p31_output_printf(script, "plib31File(\"%s\", \"", format);
        p31_put_base64(script, bytes, size);
        p31_output_puts(script, "\");\n");
    }
    p31_output_close(packed);
    return status;
}

p31_status p31_pack_model(p31_output *script, p31_exporter *exporter, p31_error *error) {
    p31_output *model = NULL;
    p31_status status = p31_output_open_memory(&model, error);
    if (status == P31_OK)
        status = p31_exporter_write(exporter, P31_FORMAT_GLB, model, error);
    if (status == P31_OK)
        status = p31_pack_file(script, "glb", model, error);
    p31_output_close(model);
    return status;
}

p31_status p31_write_illustration(p31_exporter *exporter, const char *format, p31_output *output,
                                  p31_error *error) {
    p31_export_options options = *p31_exporter_options(exporter);
    if (strcmp(format, P31_SHEET_FORMAT) == 0) {
        options.viewpoint = P31_VIEWPOINT_SHEET;
        return p31_exporter_write_with(exporter, &options, P31_FORMAT_SVG, output, error);
    }
    options.picture_width = SHADED_WIDTH;
    options.picture_height = SHADED_HEIGHT;
    return p31_exporter_write_with(exporter, &options, P31_FORMAT_PNG, output, error);
}
