/** @file The stages of p31_project. Outlines are gathered from edges, silhouettes and cuts; split where they
 *  pass behind one another; tested against the triangles; and merged where their images coincide.
 *  A function that returns false has run out of memory, unless it says otherwise. */
#ifndef P31_BREP_PROJECT_PROJECTOR_H
#define P31_BREP_PROJECT_PROJECTOR_H

#include "base/map.h"
#include "brep/project.h"
#include "geom/index.h"

/** A body before the eye. */
typedef struct p31_seen_body {
    const p31_brep *brep; /**< NULL for a bare mesh. */
    const p31_brep_mesh *meshed;
    p31_mesh mesh; /**< Triangles that meet share their points. */
    p31_transform to_eye;
    p31_vec3 toward;      /**< The eye, in the body's coordinates. */
    const p31_vec3 *seen; /**< The mesh's points in the eye's coordinates. */
    double deviation;     /**< Of triangles from curved faces, in the eye's lengths. */
    bool closed;
} p31_seen_body;

/** A curve that may be drawn, in its body's coordinates. */
typedef struct p31_outline {
    uint32_t body;
    bool smooth;
    p31_path path;          /**< Its trims rise. Only they count if there are `points`. */
    const p31_vec3 *points; /**< A polyline, with point i at the parameter i. */
    size_t point_count;
    double slack; /**< How far it may be from its faces, in the eye's lengths. */
} p31_outline;

typedef struct p31_projector {
    p31_arena *result, scratch;
    p31_seen_body *subjects;
    size_t subject_count;
    bool wants_hidden, sectioned;
    p31_frame section; /**< In the eye's coordinates. */
    double size;       /**< Of all bodies together. */
    double tolerance;  /**< Of polylines. */
    double tiny;       /**< Points that are nearer are one. */
    P31_ARRAY(p31_outline) outlines;
    P31_ARRAY(struct p31_screen) screens;
    p31_index screen_index;
    P31_ARRAY(p31_projected_edge) edges;
    P31_ARRAY(p31_projected_cut) cuts;
    P31_ARRAY(p31_projected_axis) axes;
} p31_projector;

/** A triangle that may hide something. */
typedef struct p31_screen {
    uint32_t body, triangle;
} p31_screen;

/** How far a point in the eye's coordinates is within what a section takes away. */
static inline double p31_section_height(const p31_projector *p, p31_vec3 point) {
    return p->sectioned ? p31_v3_dot(p31_v3_sub(point, p->section.origin), p->section.z) : -INFINITY;
}

static inline uint64_t p31_point_pair(uint32_t first, uint32_t second) {
    return (uint64_t)first << 32 | second;
}

/* ---- outline.c ---- */

/** In the eye's coordinates. `derivative` may be NULL. */
p31_vec3 p31_outline_point(const p31_projector *p, const p31_outline *outline, double t,
                           p31_vec3 *derivative);
/** Replaces `parameters` by those of chords within `tolerance`. */
bool p31_outline_divide(p31_parameters *parameters, const p31_projector *p, const p31_outline *outline,
                        double tolerance);
/** Adds what a section leaves of it. */
bool p31_outline_add(p31_projector *p, const p31_outline *outline);
/** Drops each outline that lies straight behind another. */
bool p31_outlines_thin(p31_projector *p);
/** Adds the image of a stretch to the edges. */
bool p31_outline_draw(p31_projector *p, const p31_outline *outline, double low, double high, bool hidden);

/* ---- The stages, each in a file of its own ---- */

bool p31_project_edges(p31_projector *p, uint32_t body);
/** Gives a bare mesh shared points. */
bool p31_project_weld(p31_projector *p, p31_seen_body *subject);
bool p31_project_creases(p31_projector *p, uint32_t body);
bool p31_project_silhouettes(p31_projector *p, uint32_t body);
bool p31_project_section(p31_projector *p, uint32_t body);

bool p31_project_screens(p31_projector *p);
/** Whether something is before a point in the eye's coordinates, which is within `slack` of its faces. */
bool p31_project_hides(const p31_projector *p, p31_vec3 point, double slack);

bool p31_project_split(p31_projector *p);
bool p31_project_merge(p31_projector *p);
bool p31_project_axes(p31_projector *p, uint32_t body);

#endif
