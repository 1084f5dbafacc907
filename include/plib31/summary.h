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

/** In the view's length unit. */
typedef struct p31_measures {
    bool has_box; /**< False when nothing with a place was sent. */
    double low[3], high[3];
    size_t solids; /**< Separate lumps. Without any, the members below are 0. */
    double volume, area;
    double centroid[3];
    P31_RESERVED;
} p31_measures;

/** Measures the view. Solids that overlap each count in full. A view with solids needs the solid module. */
P31_API p31_status p31_exporter_measure(p31_exporter *exporter, p31_measures *measures, p31_error *error);

P31_END_DECLS

#endif
