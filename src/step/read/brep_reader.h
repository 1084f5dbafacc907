/** @file A boundary while it is read: what the readers of its loops and of its faces share. */
#ifndef P31_STEP_READ_BREP_READER_H
#define P31_STEP_READ_BREP_READER_H

#include "step/read/geometry.h"

typedef struct p31_brep_reader {
    p31_source *source;
    p31_nodes *face_nodes; /* Set when the body is read exactly as it is written. */
    uint32_t lost;
    P31_ARRAY(p31_vec3) vertices;
    P31_ARRAY(p31_brep_edge) edges;
    P31_ARRAY(p31_brep_use) uses;
    P31_ARRAY(p31_brep_loop) loops;
    P31_ARRAY(p31_brep_face) faces;
    P31_ARRAY(p31_brep_shell) shells;
    P31_ARRAY(uint64_t) vertices_ids, edges_ids, loops_ids, faces_ids, shells_ids;
    P31_ARRAY(p31_brep_use) runs; /* The edges of each EDGE_CURVE that was read, from its start to its end. */
    p31_dict vertex_at;           /* From a point to its vertex. */
    p31_map vertex_of;            /* From a VERTEX_POINT to its vertex. */
    p31_map line_between;         /* From two vertices, the lower first, to a polygon's edge. */
    p31_map run_of;               /* From an EDGE_CURVE to its first place in `runs`, and their count. */
} p31_brep_reader;

#define P31_BREP_ADD(reader, array, ...) \
    p31_brep_reader_allocated((reader), P31_PUSH(&(reader)->array, __VA_ARGS__))

/* Adds a piece of the boundary, with the instance that it comes from. */
#define P31_BREP_ADD_FROM(reader, node, array, ...)                      \
    p31_brep_reader_allocated((reader),                                  \
                              P31_PUSH(&(reader)->array, __VA_ARGS__) && \
                                  (!(reader)->face_nodes ||              \
                                   P31_PUSH(&(reader)->array##_ids, p31_source_id((reader)->source, node))))

static inline bool p31_brep_reader_ok(const p31_brep_reader *reader) {
    return p31_source_ok(reader->source);
}

static inline bool p31_brep_reader_allocated(p31_brep_reader *reader, bool done) {
    if (!done)
        p31_source_fail_memory(reader->source);
    return done;
}

/* A file may use one face or loop again and again, so each use counts. */
static inline void p31_brep_reader_spend(p31_brep_reader *reader, uint32_t owner) {
    if (reader->face_nodes)
        p31_source_spend(reader->source, owner, 1);
    else if (reader->source->budget == 0)
        p31_source_fail(reader->source, P31_SOURCE_LIMIT, owner,
                        "the boundary of its solid has more than a million parts");
    else
        reader->source->budget--;
}

/* ---- loop.c ---- */

/** The path runs from the vertex `from` to `to`. */
p31_brep_use p31_brep_reader_add_edge(p31_brep_reader *reader, uint32_t owner, uint32_t from, uint32_t to,
                                      p31_path path);

/** The uses of the lines between the vertices, and back to the first. */
void p31_brep_reader_add_polygon(p31_brep_reader *reader, uint32_t owner, const uint32_t *corners,
                                 size_t count);

/** The vertices at a list of points; NULL after a failure. */
const uint32_t *p31_brep_reader_corners(p31_brep_reader *reader, p31_field points, size_t count);

/** Makes a loop of the uses from `first` on, if there are any. */
void p31_brep_reader_end_loop(p31_brep_reader *reader, uint32_t owner, size_t first, bool forward);

/** Adds the loop of a FACE_BOUND. */
void p31_brep_reader_bound(p31_brep_reader *reader, uint32_t bound, bool forward);

#endif
