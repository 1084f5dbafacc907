#include "save/formats.h"

#include "base/error.h"
#include "base/text.h"
#include "save/proofread.h"

#include <string.h>

/* A format's first row has its usual extension. */
static const struct format_row {
    const char *extension;
    p31_format format;
    p31_scene_writer *write;
} FORMATS[] = {
    {"p21", P31_FORMAT_P21, NULL},
    {"xml", P31_FORMAT_XML, NULL},
    {"step", P31_FORMAT_STEP, p31_step_write},
    {"stp", P31_FORMAT_STEP, p31_step_write},
    {"stpZ", P31_FORMAT_STEP_GZIP, p31_step_write},
    {"svg", P31_FORMAT_SVG, p31_export_svg},
    {"dxf", P31_FORMAT_DXF, p31_export_dxf},
    {"glb", P31_FORMAT_GLB, p31_export_glb},
    {"stl", P31_FORMAT_STL, p31_export_stl},
    {"bimj3", P31_FORMAT_BIMJ3, p31_export_bimj3},
    {"bimjzip", P31_FORMAT_BIMJZIP, p31_export_bimjzip},
    {"png", P31_FORMAT_PNG, p31_export_png},
};

static const struct format_row *row_of(p31_format format) {
    for (size_t i = 0; i < P31_COUNT(FORMATS); i++)
        if (FORMATS[i].format == format)
            return &FORMATS[i];
    return NULL;
}

p31_format p31_format_of_path(const char *path) {
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < P31_COUNT(FORMATS); i++)
        if (p31_equal_nocase(dot + 1, FORMATS[i].extension))
            return FORMATS[i].format;
    return P31_FORMAT_UNKNOWN;
}

const char *p31_format_extension(p31_format format) {
    const struct format_row *row = row_of(format);
    return row ? row->extension : NULL;
}

bool p31_format_is_native(p31_format format, p31_protocol protocol) {
    const bool is_step = format == P31_FORMAT_STEP || format == P31_FORMAT_STEP_GZIP;
    return is_step ? protocol == P31_PROTOCOL_NATIVE : format == P31_FORMAT_P21 || format == P31_FORMAT_XML;
}

p31_scene_writer *p31_format_writer(p31_format format) {
    const struct format_row *row = row_of(format);
    return row ? row->write : NULL;
}

p31_status p31_export_options_check(const p31_export_options *options, p31_error *error) {
    if ((unsigned)options->protocol > P31_PROTOCOL_NATIVE ||
        (unsigned)options->viewpoint > P31_VIEWPOINT_SECTION || (unsigned)options->paper > P31_PAPER_A0)
        return p31_fail(error, P31_E_USAGE,
                        "the protocol, the viewpoint or the paper is none of those defined");
    if (options->procedural && options->protocol != P31_PROTOCOL_AP242)
        return p31_fail(error, P31_E_USAGE, "procedural solids need the protocol AP242");
    if (!isfinite(options->tolerance) || options->tolerance < 0)
        return p31_fail(error, P31_E_USAGE, "the tolerance must be a length above 0");
    return options->section ? p31_section_check(options->section, error) : P31_OK;
}
