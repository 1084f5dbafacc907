/** @file A.10: the styles that new entities take, and those that entities have.
 *
 *  A point, curve, fill area or surface style has a source and an id. The source "ISO_13584_31" has the ids
 *  of Tables 7 to 11. A source "ISO_13584-1nn" may have any id, and gives the default style without an error.
 *  Errors: 209, too long; 401, unknown source; 402, unknown id. Any other name that is not allowed is error
 *  6. The standard's names match in any letter case. A `p31_chg_` function on a group changes the members
 *  that fit, at any depth. */
#ifndef PLIB31_INTERFACE_STYLES_H
#define PLIB31_INTERFACE_STYLES_H

#include "../view.h"

P31_BEGIN_DECLS

/** Sets the style of new points. The default is "asterisk_point". */
P31_API void p31_set_point_style(p31_view *view, const char *extsou, const char *pntsty);

/** Sets the style of new curves and the edges of solids. The default is "plain_solid_line". */
P31_API void p31_set_curve_style(p31_view *view, const char *extsou, const char *cursty);

/** Sets the style of new fill areas. The default is "opaque_fill_area", which hides what is below, as
 *  "empty_fill_area" does not. */
P31_API void p31_set_fill_area_style(p31_view *view, const char *extsou, const char *afasty);

/** Sets the style of new planar surfaces and solids. The default is "solid_surface". */
P31_API void p31_set_surface_style(p31_view *view, const char *extsou, const char *sursty);

/** Sets the width of new hatchings: "thin_hatching_line", the default, "middle_thick_hatching_line" or
 *  "thick_hatching_line". Each may be spelt with "hatch" for "hatching", as the default is at first, and is
 *  given out as it was spelt. */
P31_API void p31_set_hatching_width(p31_view *view, const char *width);

/** Sets the font of new hatchings: "continuous", the default, "dashed", "chain", "chain_double_dash" or
 *  "dotted". */
P31_API void p31_set_hatching_curve_font(p31_view *view, const char *font);

/** Sets the colour of new hatchings: "hatch_line_colour", the only one. */
P31_API void p31_set_hatching_colour(p31_view *view, const char *colour);

/** Sets what becomes of the covered parts of new entities: "hidden_line_invisible", the default,
 *  "hidden_line_dashed" or "hidden_line_no_changed". */
P31_API void p31_set_hidden_line_aspect(p31_view *view, const char *hidsty);

/** Sets the height of new entities, at first 0. An opaque fill area covers what is lower. Error 7 if it is
 *  not finite, or its size is between ZERO_VALUE and EPS. */
P31_API void p31_set_relative_view_level(p31_view *view, double rvl);

/* Each inquiry gives what the p31_set_ function of its name has set. */
P31_API void p31_inq_point_style(p31_view *view, const char **extsou, const char **pntsty, bool *err);
P31_API void p31_inq_curve_style(p31_view *view, const char **extsou, const char **cursty, bool *err);
P31_API void p31_inq_fill_area_style(p31_view *view, const char **extsou, const char **afasty, bool *err);
P31_API void p31_inq_surface_style(p31_view *view, const char **extsou, const char **sursty, bool *err);
P31_API void p31_inq_hatching_width(p31_view *view, const char **width, bool *err);
P31_API void p31_inq_hatching_curve_font(p31_view *view, const char **font, bool *err);
P31_API void p31_inq_hatching_colour(p31_view *view, const char **colour, bool *err);
P31_API void p31_inq_hidden_line_aspect(p31_view *view, const char **hidsty, bool *err);
P31_API void p31_inq_relative_view_level(p31_view *view, double *rvl, bool *err);

/** Changes the point style of a point. */
P31_API void p31_chg_point_style(p31_view *view, p31_entity pntnam, const char *extsou, const char *pntsty);

/** Changes the curve style of a curve or a solid. */
P31_API void p31_chg_curve_style(p31_view *view, p31_entity entnam, const char *extsou, const char *cursty);

/** Changes the fill area style of a fill area. */
P31_API void p31_chg_fill_area_style(p31_view *view, p31_entity afanam, const char *extsou,
                                     const char *afasty);

/** Changes the surface style of a planar surface or a solid. */
P31_API void p31_chg_surface_style(p31_view *view, p31_entity entnam, const char *extsou, const char *sursty);

/* These change a hatching, and not the fill areas to which it has been applied. */
P31_API void p31_chg_hatching_width(p31_view *view, p31_entity fshnam, const char *width);
P31_API void p31_chg_hatching_curve_font(p31_view *view, p31_entity fshnam, const char *font);
P31_API void p31_chg_hatching_colour(p31_view *view, p31_entity fshnam, const char *colour);

/* These change a point, a curve or a fill area. Error 404 for a curve or a fill area that takes no part in
 * hidden-line removal. */
P31_API void p31_chg_hidden_line_aspect(p31_view *view, p31_entity entnam, const char *hidsty);
P31_API void p31_chg_relative_view_level(p31_view *view, p31_entity entnam, double rvl);

/* Each of these gives what the p31_chg_ function of its name changes, and takes the same entities, but no
 * group. An entity that takes no part in hidden-line removal has the aspect "" and the level 0. */
P31_API void p31_retrieve_point_style(p31_view *view, p31_entity pntnam, const char **extsou,
                                      const char **pntsty);
P31_API void p31_retrieve_curve_style(p31_view *view, p31_entity entnam, const char **extsou,
                                      const char **cursty);
P31_API void p31_retrieve_fill_area_style(p31_view *view, p31_entity afanam, const char **extsou,
                                          const char **afasty);
P31_API void p31_retrieve_surface_style(p31_view *view, p31_entity entnam, const char **extsou,
                                        const char **sursty);
P31_API void p31_retrieve_hatching_width(p31_view *view, p31_entity fshnam, const char **width);
P31_API void p31_retrieve_hatching_curve_font(p31_view *view, p31_entity fshnam, const char **font);
P31_API void p31_retrieve_hatching_colour(p31_view *view, p31_entity fshnam, const char **colour);
P31_API void p31_retrieve_hidden_line_aspect(p31_view *view, p31_entity entnam, const char **hidsty);
P31_API void p31_retrieve_relative_view_level(p31_view *view, p31_entity entnam, double *rvl);

P31_END_DECLS

#endif
