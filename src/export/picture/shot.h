/** @file One picture under way. The scene is passed over once to find its extent, and twice for each band. */
#ifndef P31_EXPORT_PICTURE_SHOT_H
#define P31_EXPORT_PICTURE_SHOT_H

#include "export/picture/canvas.h"
#include "export/picture/picture.h"

typedef enum p31_shot_pass { P31_SHOT_EXTENT, P31_SHOT_FACES, P31_SHOT_LINES } p31_shot_pass;

typedef struct p31_shot {
    const p31_scene *scene;
    bool partial;
    p31_palette palette;
    double tolerance; /**< Of triangles and chords, in the scene's unit. */
    p31_shot_pass pass;
    p31_box extent; /**< Of all that is shown, as the camera sees it. */
    p31_camera camera;
    p31_canvas canvas;
} p31_shot;

/* Each does the current pass for one item. */
p31_status p31_shoot_body(p31_shot *shot, const p31_placed_item *at, p31_error *error);
p31_status p31_shoot_wires(p31_shot *shot, const p31_placed_item *at, p31_error *error);

#endif
