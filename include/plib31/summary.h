/** @file What a finished view holds, and how large it is. */
#ifndef PLIB31_SUMMARY_H
#define PLIB31_SUMMARY_H

#include "export.h"

P31_BEGIN_DECLS

typedef struct p31_set_summary {
    const char *name; /**< It lives as long as the view. */
    size_t parent;    /**< The index of an earlier set. The first set is the root, and its own parent. */
    size_t items;     /**< The entities that are directly in it. */
} p31_set_summary;

/** Lists the view's sets in the order of opening. The caller frees *sets with free(). */
P31_API p31_status p31_view_list_sets(const struct p31_view *view, p31_set_summary **sets, size_t *count,
                                      p31_error *error);

/** A derived shape element of ISO/TS 10303-1130. Sets are indexes into the list of p31_view_list_sets. */
typedef struct p31_element_summary {
    const char *name;
    const char *element; /**< Such as "centre_axis". */
    size_t set;          /**< The one that declares it, and holds its geometry. */
    const size_t *sources;
    size_t source_count;
    bool has_distance;
    double distance; /**< Of an offset, in the view's length unit. */
    P31_RESERVED;
} p31_element_summary;

/** Lists the view's derived elements in the order of opening; P31_E_INPUT if a declaration is at fault. Their
 *  claims are not checked. The caller frees *elements, and all that it points to, with one free(). */
P31_API p31_status p31_view_list_elements(const struct p31_view *view, p31_element_summary **elements,
                                          size_t *count, p31_error *error);

/** In the view's length unit, and without the geometry of derived elements. */
typedef struct p31_measures {
    bool has_box; /**< False when nothing with a place was sent. */
    double low[3], high[3];
    size_t solids; /**< Separate lumps. Without any, the members below are 0. */
    double volume, area;
    double centroid[3];
    double mass;          /**< In kg, with each set of its own material; 0 if a solid has no density. */
    uint64_t reserved[7]; /**< What is left of P31_RESERVED. */
} p31_measures;

/** Measures the view. Solids that overlap each count in full. A view with solids needs the solid module. */
P31_API p31_status p31_exporter_measure(p31_exporter *exporter, p31_measures *measures, p31_error *error);

P31_END_DECLS

#endif
