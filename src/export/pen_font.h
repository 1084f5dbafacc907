/** @file A pen's dashes, for formats that have only a few kinds of line. */
#ifndef P31_EXPORT_PEN_FONT_H
#define P31_EXPORT_PEN_FONT_H

#include "export/style_file.h"

/** The predefined font that is nearest to the pen's dashes. */
static inline p31_hatch_font p31_pen_font(const p31_pen *pen) {
    size_t dashes = p31_pen_dash_count(pen) / 2;
    if (dashes == 1)
        return pen->dashes[0] > pen->dashes[1] ? P31_HATCH_DASHED : P31_HATCH_DOTTED;
    return dashes == 0 ? P31_HATCH_CONTINUOUS : dashes == 2 ? P31_HATCH_CHAIN : P31_HATCH_CHAIN_DOUBLE_DASH;
}

#endif
