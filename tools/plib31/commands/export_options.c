#include "commands/export_options.h"

#include <string.h>

enum {
    STEP_FORMATS = 1 << P31_FORMAT_STEP | 1 << P31_FORMAT_STEP_GZIP,
    DRAWINGS = 1 << P31_FORMAT_SVG | 1 << P31_FORMAT_DXF,
    PICTURES = 1 << P31_FORMAT_PNG,
    STYLED_MESHES = 1 << P31_FORMAT_GLB | 1 << P31_FORMAT_BIMJ3 | 1 << P31_FORMAT_BIMJZIP,
    MESHES = STYLED_MESHES | 1 << P31_FORMAT_STL
};

/* The choices are in the order of their enumerations. */
const option EXPORT_OPTIONS[] = {
    {"protocol", "ap214|ap242|native", "the schema of .step, .stp and .stpZ (default: ap214)", 0},
    {"procedural", NULL, "with ap242: also write swept solids as such (ISO 10303-523)", 0},
    {"view", "iso|front|back|top|bottom|left|right|sheet",
     "where to look from, or a dimensioned sheet (default: iso)", 0},
    {"hidden", "none|dashed", "how a drawing shows hidden edges (default: none)", 0},
    {"section", "PLANE", "cut a drawing: x, y, z, y=12.5, or point:normal as 0,0,5:1,1,0", 0},
    {"projection", "first|third", "the angle of a sheet's views (default: first)", 0},
    {"paper", "auto|a4|a3|a2|a1|a0", "the size of a sheet (default: auto)", 0},
    {"size", "WxH", "the pixels of a .png, as in 800x600 (default: 1024x768)", 0},
    {"style", "FILE", "your colours and line widths", 0},
    {"tolerance", "T", "how far a mesh may stray from the solid, in the length unit", 0},
    {0},
};

/* One number gives a square. */
static void read_size(const arguments *given, p31_export_options *options) {
    const char *text = option_text(given, "size");
    if (!text)
        return;
    char *end;
    const long width = strtol(text, &end, 10);
    const long height = *end == 'x' || *end == 'X' ? strtol(end + 1, &end, 10) : width;
    if (*end || width < 1 || height < 1 || width > P31_PICTURE_SIDE_MAX || height > P31_PICTURE_SIDE_MAX)
        wrong_usage(given,
                    "--size takes a width and a height from 1 to %d pixels, as in 800x600, and not '%s'",
                    P31_PICTURE_SIDE_MAX, text);
    options->picture_width = (uint32_t)width;
    options->picture_height = (uint32_t)height;
}

p31_export_options export_options_from(const arguments *given) {
    p31_export_options options = {
        .protocol = (p31_protocol)option_choice(given, "protocol", P31_PROTOCOL_AP214),
        .procedural = option_given(given, "procedural"),
        .viewpoint = (p31_viewpoint)option_choice(
            given, "view", option_given(given, "section") ? P31_VIEWPOINT_SECTION : P31_VIEWPOINT_ISO),
        .section = option_text(given, "section"),
        .paper = (p31_paper)option_choice(given, "paper", P31_PAPER_AUTO),
        .hidden_dashed = option_choice(given, "hidden", 0) == 1,
        .third_angle = option_choice(given, "projection", 0) == 1,
        .name = option_text(given, "name"),
        .style_file = option_text(given, "style"),
        .tolerance = option_positive(given, "tolerance", false, 0),
    };
    read_size(given, &options);
    p31_error error;
    if (options.section && p31_section_check(options.section, &error) != P31_OK)
        wrong_usage(given, "--section: %s", error.message);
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
            ".png, .glb, .stl, .bimj3 or .bimjzip",
            path);
    return format;
}

static bool asks_for_sheet(const arguments *given) {
    return option_choice(given, "view", P31_VIEWPOINT_ISO) == P31_VIEWPOINT_SHEET;
}

static void warn_of_idle_drawing_options(const arguments *given, unsigned formats) {
    if (!(formats & DRAWINGS)) {
        warn_of_no_effect(given, "hidden", "it applies to .svg and .dxf");
        warn_of_no_effect(given, "section", "it applies to .svg and .dxf");
    }
    if (!(formats & (DRAWINGS | PICTURES)))
        warn_of_no_effect(given, "view", "it applies to .svg, .dxf and .png");
    else if (!(formats & DRAWINGS) && asks_for_sheet(given))
        warn_of_no_effect(given, "view", "a sheet is an .svg or a .dxf");
    if (!(formats & DRAWINGS) || !asks_for_sheet(given)) {
        warn_of_no_effect(given, "projection", "it applies to an .svg or a .dxf with --view sheet");
        warn_of_no_effect(given, "paper", "it applies to an .svg or a .dxf with --view sheet");
    }
}

void warn_of_options_idle_in_2d(const arguments *given, unsigned formats) {
    if (!(formats & DRAWINGS))
        return;
    warn_of_no_effect(given, asks_for_sheet(given) ? "projection" : "view", "a 2D view is drawn as it lies");
    warn_of_no_effect(given, "hidden", "a 2D view says itself how its hidden lines are shown");
    warn_of_no_effect(given, "section", "a 2D view has no solid to cut");
}

void warn_of_idle_export_options(const arguments *given, unsigned formats, bool names_product) {
    const bool is_native = option_choice(given, "protocol", P31_PROTOCOL_AP214) == P31_PROTOCOL_NATIVE;
    const unsigned for_cad = is_native ? 0 : STEP_FORMATS;
    /* .p21 and .xml are native in any case, so to ask for that is no mistake. */
    if (!(formats & STEP_FORMATS) && !(is_native && formats & ~(unsigned)(DRAWINGS | PICTURES | MESHES)))
        warn_of_no_effect(given, "protocol", "it applies to .step, .stp and .stpZ");
    if (!(formats & STEP_FORMATS))
        warn_of_no_effect(given, "procedural", "it applies to .step, .stp and .stpZ");
    warn_of_idle_drawing_options(given, formats);
    if (!(formats & PICTURES))
        warn_of_no_effect(given, "size", "it applies to .png");
    if (!(formats & MESHES))
        warn_of_no_effect(given, "tolerance", "it applies to .glb, .stl, .bimj3 and .bimjzip");
    if (!(formats & (for_cad | DRAWINGS | PICTURES | STYLED_MESHES)))
        warn_of_no_effect(given, "style", "native files and .stl hold no colours or line widths");
    const unsigned titled = asks_for_sheet(given) ? DRAWINGS : format_bit(P31_FORMAT_SVG);
    if (names_product && !(formats & (for_cad | titled | MESHES)))
        warn_of_no_effect(given, "name", "native files, .dxf and .png hold no product to name");
}
