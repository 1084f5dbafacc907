/** @file Where each viewpoint looks from. */
#ifndef P31_EXPORT_VIEWPOINT_H
#define P31_EXPORT_VIEWPOINT_H

#include "geom/frame.h"
#include "plib31/export.h"

/** The frame whose z points toward the viewer, and whose x to the right. A value that is not one direction
 *  gives the isometric view. */
static inline p31_frame p31_viewpoint_eye(p31_viewpoint viewpoint) {
    static const p31_vec3 axes[][2] = {
        [P31_VIEWPOINT_ISO] = {{1, -1, 1}, {1, 1, 0}},    [P31_VIEWPOINT_FRONT] = {{0, -1, 0}, {1, 0, 0}},
        [P31_VIEWPOINT_BACK] = {{0, 1, 0}, {-1, 0, 0}},   [P31_VIEWPOINT_TOP] = {{0, 0, 1}, {1, 0, 0}},
        [P31_VIEWPOINT_BOTTOM] = {{0, 0, -1}, {1, 0, 0}}, [P31_VIEWPOINT_LEFT] = {{-1, 0, 0}, {0, -1, 0}},
        [P31_VIEWPOINT_RIGHT] = {{1, 0, 0}, {0, 1, 0}}};
    const p31_vec3 *chosen = axes[(unsigned)viewpoint <= P31_VIEWPOINT_RIGHT ? viewpoint : P31_VIEWPOINT_ISO];
    return p31_frame_from_zx(p31_v3(0, 0, 0), chosen[0], chosen[1]);
}

#endif
