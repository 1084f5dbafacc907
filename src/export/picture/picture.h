/** @file A scene as a shaded, anti-aliased PNG with its edges. It needs no display. */
#ifndef P31_EXPORT_PICTURE_PICTURE_H
#define P31_EXPORT_PICTURE_PICTURE_H

#include "export/export.h"

enum { P31_PICTURE_WIDTH = 1024, P31_PICTURE_HEIGHT = 768 };

typedef struct p31_picture_options {
    unsigned width, height; /**< In pixels; 0 takes the default. */
    p31_frame eye;          /**< The viewer looks from far along its z, and its x points to the right. */
    const char *style_file; /**< May be NULL. */
    bool partial;           /**< Leave out a face that cannot be meshed, where otherwise the call fails. */
} p31_picture_options;

/** How the scene's coordinates map to a picture's. */
typedef struct p31_camera {
    p31_frame eye;
    double scale; /**< Pixels to one length unit. */
    p31_vec2 centre;
} p31_camera;

/** Pixels from the left and from the top, and then toward the viewer. */
static inline p31_vec3 p31_camera_place(const p31_camera *camera, p31_vec3 point) {
    const p31_vec3 seen = p31_v3_scale(p31_frame_local(&camera->eye, point), camera->scale);
    return p31_v3(camera->centre.x + seen.x, camera->centre.y - seen.y, seen.z);
}

/** Writes the PNG, with the scene fitted into it. `camera` may be NULL; with it a page can mark places on the
 *  picture. */
p31_status p31_picture_write(const p31_scene *scene, const p31_picture_options *options, p31_camera *camera,
                             p31_output *output, p31_error *error);

#endif
