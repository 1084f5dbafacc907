/** @file The plane along which a drawing cuts its bodies. */
#ifndef P31_EXPORT_DRAWING_SECTION_H
#define P31_EXPORT_DRAWING_SECTION_H

#include "scene/bodies.h"

/** The plane that `text` names in this scene. Its frame is also the eye that looks squarely at the cut.
 *  P31_E_INPUT if it misses the box of the bodies. */
p31_status p31_section_plane(p31_frame *plane, const char *text, const p31_scene *scene, p31_error *error);

#endif
