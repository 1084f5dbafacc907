/** @file Writing a view in every format. */
#ifndef PLIB31_EXPORT_H
#define PLIB31_EXPORT_H

#include "output.h"
#include "report.h"

P31_BEGIN_DECLS

struct p31_view;
struct p31_model;
struct p31_part_facts;
struct p31_schema;

typedef enum p31_format {
    P31_FORMAT_UNKNOWN = 0,
    P31_FORMAT_P21,       /**< `.p21`: the exact view, in ISO 10303-21. */
    P31_FORMAT_XML,       /**< `.xml`: the exact view, in ISO 10303-28. */
    P31_FORMAT_STEP,      /**< `.step`, `.stp`: what CAD opens. */
    P31_FORMAT_STEP_GZIP, /**< `.stpZ`: the same, compressed. */
    P31_FORMAT_SVG,
    P31_FORMAT_DXF,
    P31_FORMAT_GLB,
    P31_FORMAT_STL,
    P31_FORMAT_BIMJ3,
    P31_FORMAT_BIMJZIP,
    P31_FORMAT_PNG /**< A shaded picture. */
} p31_format;

/** The schema of a STEP file. */
typedef enum p31_protocol { P31_PROTOCOL_AP214 = 0, P31_PROTOCOL_AP242, P31_PROTOCOL_NATIVE } p31_protocol;

/** Where a drawing of a 3D view looks from. The z axis is up; the front is seen from negative y. */
typedef enum p31_viewpoint {
    P31_VIEWPOINT_ISO = 0,
    P31_VIEWPOINT_FRONT,
    P31_VIEWPOINT_BACK,
    P31_VIEWPOINT_TOP,
    P31_VIEWPOINT_BOTTOM,
    P31_VIEWPOINT_LEFT,
    P31_VIEWPOINT_RIGHT,
    /** A drawing sheet with four views, dimensions and a title block. A picture takes it as isometric. */
    P31_VIEWPOINT_SHEET,
    P31_VIEWPOINT_SECTION /**< Squarely at the cut of a drawing's section; isometric where there is none. */
} p31_viewpoint;

/** The size of a drawing sheet. */
typedef enum p31_paper {
    P31_PAPER_AUTO = 0, /**< A4 or A3, as suits the part. */
    P31_PAPER_A4,
    P31_PAPER_A3,
    P31_PAPER_A2,
    P31_PAPER_A1,
    P31_PAPER_A0
} p31_paper;

enum { P31_PICTURE_SIDE_MAX = 8192 };

/** All-zero gives the defaults. What the members point to must outlive the exporter. */
typedef struct p31_export_options {
    p31_protocol protocol;
    bool procedural;         /**< With AP242: also write the swept solids of ISO 10303-523. */
    p31_viewpoint viewpoint; /**< For drawings and pictures. */
    const char *name;        /**< The product's name and id; NULL takes the view's name. */
    const char *style_file;  /**< The path of the user's colours and widths, or NULL. */
    double tolerance;        /**< How far a mesh may stray, in the view's length unit; 0 chooses by size. */
    /** The built-in schema, for a caller that writes many views; with NULL each exporter compiles its own. */
    const struct p31_schema *schema;
    const struct p31_part_facts
        *facts; /**< The supplier, materials, colours and labels of facts.h, or NULL. */
    uint32_t picture_width, picture_height; /**< Of a PNG, in pixels; 0 gives 1024 by 768. */
    /** NULL, or the plane along which a drawing is cut: "y" through the middle, "y=12.5", or a point and a
     *  normal as in "0,0,5:1,1,0". What lies before it is taken away. */
    const char *section;
    p31_paper paper;
    bool hidden_dashed;   /**< A drawing shows hidden edges. */
    bool third_angle;     /**< A sheet's views are arranged in third angle, and not in first. */
    uint64_t reserved[4]; /**< What is left of P31_RESERVED. */
} p31_export_options;

/** P31_E_USAGE if the text is no `section` of p31_export_options. */
P31_API p31_status p31_section_check(const char *section, p31_error *error);

/** The format that a path's extension stands for, in any letter case. */
P31_API p31_format p31_format_of_path(const char *path);

/** A format's usual extension, without the dot; NULL for a value that is no format. */
P31_API const char *p31_format_extension(p31_format format);

/** Whether a file of this format holds the view's own population under `protocol`. */
P31_API bool p31_format_is_native(p31_format format, p31_protocol protocol);

/** Writes one view in several formats, and evaluates its solids only once. */
typedef struct p31_exporter p31_exporter;

/** Finishes `view`, which must outlive the exporter. A view in the error state is P31_E_INPUT.
 *  `options` may be NULL. */
P31_API p31_status p31_exporter_create(p31_exporter **exporter, struct p31_view *view,
                                       const p31_export_options *options, p31_error *error);

/** The view's population, for checking. The exporter owns it. */
P31_API p31_status p31_exporter_model(p31_exporter *exporter, struct p31_model **model, p31_error *error);

/** Writes the view to `output`, which the caller then commits. It does not check the view's rules. */
P31_API p31_status p31_exporter_write(p31_exporter *exporter, p31_format format, p31_output *output,
                                      p31_error *error);

/** Writes the view's SVG drawing scaled to 45 mm across, with pens to suit, so that parts of any size make
 *  like pictures. */
P31_API p31_status p31_exporter_write_picture(p31_exporter *exporter, p31_output *output, p31_error *error);

/** NULL is allowed. */
P31_API void p31_exporter_destroy(p31_exporter *exporter);

/** Finishes a view, checks it, and replaces `path` with it, in the format of the extension.
 *  When there is an error finding, nothing is written and the result is P31_E_INPUT.
 *  `options` and `report` may be NULL. */
P31_API p31_status p31_view_save(struct p31_view *view, const char *path, const p31_export_options *options,
                                 p31_report *report, p31_error *error);

P31_END_DECLS

#endif
