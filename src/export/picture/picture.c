#include "export/picture/picture.h"

#include "base/error.h"
#include "export/picture/png.h"
#include "export/picture/shot.h"
#include "export/viewpoint.h"

#define FILLED 0.92 /* The share of the picture's width or height that the scene takes. */
#define STRAY 0.35  /* How far triangles may stray, in pixels. */

enum { BAND_SAMPLES = 1 << 22, FINE_PIXELS = 1 << 20 };

static p31_status pass_over(p31_shot *shot, p31_shot_pass pass, p31_error *error) {
    p31_status status = P31_OK;
    shot->pass = pass;
    for (p31_placed_item at = {0}; status == P31_OK && p31_scene_next(shot->scene, &at);)
        if (p31_item_is_body(at.item))
            status = p31_shoot_body(shot, &at, error);
        else if (!at.item->derived)
            status = p31_shoot_wires(shot, &at, error);
    return status;
}

/* The tolerance comes from the box of the bodies, or else from a rough pass over the curves. */
static p31_status aim(p31_shot *shot, unsigned width, unsigned height, p31_error *error) {
    p31_status status = p31_scene_box(&shot->extent, shot->scene, error);
    shot->tolerance = INFINITY;
    if (status == P31_OK && p31_box_is_empty(&shot->extent))
        status = pass_over(shot, P31_SHOT_EXTENT, error);
    shot->tolerance =
        fmax(p31_box_diagonal(&shot->extent), P31_EPS) * fmin(P31_MESH_SHARE, STRAY / fmax(width, height));
    shot->extent = p31_box_empty();
    if (status == P31_OK)
        status = pass_over(shot, P31_SHOT_EXTENT, error);
    if (status != P31_OK || p31_box_is_empty(&shot->extent))
        return status;
    const p31_vec3 size = p31_v3_sub(shot->extent.max, shot->extent.min);
    const p31_vec3 middle = p31_v3_lerp(shot->extent.min, shot->extent.max, 0.5);
    if (!p31_v3_is_finite(size))
        return p31_fail(error, P31_E_INPUT, "the part's coordinates are too large for a picture");
    p31_camera *camera = &shot->camera;
    camera->eye.origin = p31_frame_point(&camera->eye, p31_v3(middle.x, -middle.y, middle.z));
    camera->scale = FILLED * fmin(width / fmax(size.x, P31_EPS), height / fmax(size.y, P31_EPS));
    camera->centre = p31_v2(width / 2.0, height / 2.0);
    return P31_OK;
}

/* A large picture is drawn in bands, so that its samples need little memory. */
static p31_status expose(p31_shot *shot, uint8_t *rows, unsigned width, unsigned height, p31_error *error) {
    const int fineness = width * height <= FINE_PIXELS ? 3 : 2;
    const int band = (int)fmin(height, fmax(1, (double)BAND_SAMPLES / (fineness * fineness) / width));
    p31_canvas *canvas = &shot->canvas;
    *canvas = (p31_canvas){fineness, (int)width * fineness, .rows = band * fineness,
                           .line_width = p31_clamp(fmin(width, height) / 600, 0.8, 6)};
    canvas->samples = malloc((size_t)canvas->width * (size_t)canvas->rows * sizeof *canvas->samples);
    p31_status status = canvas->samples ? P31_OK : p31_fail_memory(error);
    for (int top = 0; status == P31_OK && top < (int)height; top += band) {
        canvas->top = top * fineness;
        p31_canvas_clear(canvas, p31_palette_find(&shot->palette, "background")->colour);
        if ((status = pass_over(shot, P31_SHOT_FACES, error)) == P31_OK)
            status = pass_over(shot, P31_SHOT_LINES, error);
        for (int row = top; row < top + band && row < (int)height; row++)
            p31_canvas_resolve(canvas, row - top, rows + (size_t)row * p31_png_row_size(width) + 1);
    }
    free(canvas->samples);
    return status;
}

p31_status p31_picture_write(const p31_scene *scene, const p31_picture_options *options, p31_camera *camera,
                             p31_output *output, p31_error *error) {
    const unsigned width = options->width ? options->width : P31_PICTURE_WIDTH;
    const unsigned height = options->height ? options->height : P31_PICTURE_HEIGHT;
    if (width > P31_PICTURE_SIDE_MAX || height > P31_PICTURE_SIDE_MAX)
        return p31_fail(error, P31_E_LIMIT,
                        "a picture of %u by %u pixels is too large; the limit is %d a side", width, height,
                        P31_PICTURE_SIDE_MAX);
    p31_shot shot = {scene, options->partial,
                     .camera = {scene->dimension == 2 ? p31_frame_identity() : options->eye, .scale = 1}};
    p31_status status = p31_palette_load(&shot.palette, options->style_file, error);
    if (status != P31_OK || (status = aim(&shot, width, height, error)) != P31_OK)
        return status;
    uint8_t *rows = malloc(p31_png_row_size(width) * height);
    status = rows ? expose(&shot, rows, width, height, error) : p31_fail_memory(error);
    if (status == P31_OK)
        status = p31_png_write(rows, width, height, output, error);
    if (camera)
        *camera = shot.camera;
    free(rows);
    return status;
}

p31_status p31_export_png(const p31_scene *scene, const p31_export_options *options, p31_output *output,
                          p31_error *error) {
    const p31_picture_options picture = {options->picture_width, options->picture_height,
                                         p31_viewpoint_eye(options->viewpoint),
                                         .style_file = options->style_file};
    return p31_picture_write(scene, &picture, NULL, output, error);
}
