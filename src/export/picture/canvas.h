/** @file A band of a picture, as samples with a depth, several to a pixel. Coordinates are in pixels, as
 *  p31_camera_place gives them. */
#ifndef P31_EXPORT_PICTURE_CANVAS_H
#define P31_EXPORT_PICTURE_CANVAS_H

#include "scene/scene.h"

typedef struct p31_canvas_sample {
    float depth;
    p31_colour colour;
} p31_canvas_sample;

typedef struct p31_canvas {
    int fineness;         /**< Samples along a pixel's side. */
    int width, top, rows; /**< In samples. */
    double line_width;    /**< Of an edge, in pixels. Faces stand back so far that it shows whole. */
    p31_canvas_sample *samples;
} p31_canvas;

void p31_canvas_clear(p31_canvas *canvas, p31_colour background);

/** Shades a triangle from either side. The normals are in the eye's frame. */
void p31_canvas_triangle(p31_canvas *canvas, const p31_vec3 corners[3], const p31_vec3 normals[3],
                         p31_tint tint);

/** Draws a line with round ends, where no face is in front of it. With a NULL colour it is an edge, which is
 * dark, but pale on a dark face. */
void p31_canvas_line(p31_canvas *canvas, p31_vec3 from, p31_vec3 to, double width, const p31_colour *colour);

/** Averages the samples of one of the band's rows of pixels into red, green and blue bytes. */
void p31_canvas_resolve(const p31_canvas *canvas, int row, uint8_t *pixels);

#endif
