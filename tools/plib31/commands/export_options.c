#include "commands/export_options.h"

#include <string.h>

enum {
    STEP_FORMATS = 1 << P31_FORMAT_STEP | 1 << P31_FORMAT_STEP_GZIP,
    DRAWINGS = 1 << P31_FORMAT_SVG | 1 << P31_FORMAT_DXF,
    STYLED_MESHES = 1 << P31_FORMAT_GLB | 1 << P31_FORMAT_BIMJ3 | 1 << P31_FORMAT_BIMJZIP,
    MESHES = STYLED_MESHES | 1 << P31_FORMAT_STL
};

/* The choices are in the order of their enumerations. */
const option EXPORT_OPTIONS[] = {
    {"protocol", "ap214|ap242|native", "the schema of .step, .stp and .stpZ (default: ap214)", 0},
    {"procedural", NULL, "with ap242: also write swept solids as such (ISO 10303-523)", 0},
    {"view", "iso|front|back|top|bottom|left|right", "where a drawing of a 3D view looks from (default: iso)",
     0},
    {"style", "FILE", "your colours and line widths", 0},
    {"tolerance", "T", "how far a mesh may stray from the solid, in the length unit", 0},
    {0},
};

p31_export_options export_options_from(const arguments *given) {
    const p31_export_options options = {
        .protocol = (p31_protocol)option_choice(given, "protocol", P31_PROTOCOL_AP214),
        .procedural = option_given(given, "procedural"),
        .viewpoint = (p31_viewpoint)option_choice(given, "view", P31_VIEWPOINT_ISO),
        .name = option_text(given, "name"),
        .style_file = option_text(given, "style"),
        .tolerance = option_positive(given, "tolerance", false, 0),
    };
    if (options.procedural && options.protocol != P31_PROTOCOL_AP242)
        wrong_usage(given, "--procedural needs --protocol ap242");
    if (options.name && !p31_utf8_valid(options.name, strlen(options.name)))
        wrong_usage(given, "--name is not UTF-8");
    return options;
}

p31_format format_of_output(const arguments *given, const char *path) {
    const p31_format format = p31_format_of_path(path);
    if (format == P31_FORMAT_UNKNOWN)
        wrong_usage(
            given,
            "the extension of '%s' is no output format; use .p21, .xml, .step, .stp, .stpZ, .svg, .dxf, "
            ".glb, .stl, .bimj3 or .bimjzip",
            path);
    return format;
}

void warn_of_idle_export_options(const arguments *given, unsigned formats, bool names_product) {
    const bool is_native = option_choice(given, "protocol", P31_PROTOCOL_AP214) == P31_PROTOCOL_NATIVE;
    const unsigned for_cad = is_native ? 0 : STEP_FORMATS;
    /* .p21 and .xml are native in any case, so to ask for that is no mistake. */
    if (!(formats & STEP_FORMATS) && !(is_native && formats & ~(unsigned)(DRAWINGS | MESHES)))
        warn_of_no_effect(given, "protocol", "it applies to .step, .stp and .stpZ");
    if (!(formats & STEP_FORMATS))
        warn_of_no_effect(given, "procedural", "it applies to .step, .stp and .stpZ");
    if (!(formats & DRAWINGS))
        warn_of_no_effect(given, "view", "it applies to .svg and .dxf");
    if (!(formats & MESHES))
        warn_of_no_effect(given, "tolerance", "it applies to .glb, .stl, .bimj3 and .bimjzip");
    if (!(formats & (for_cad | DRAWINGS | STYLED_MESHES)))
        warn_of_no_effect(given, "style", "native files and .stl hold no colours or line widths");
    if (names_product && !(formats & (for_cad | format_bit(P31_FORMAT_SVG) | MESHES)))
        warn_of_no_effect(given, "name", "native files and .dxf hold no product to name");
}
