/* The one face of a planar surface. */
#include "solid/tree.h"

typedef struct sheet {
    p31_brep brep;
    p31_brep_face face;
    p31_brep_shell shell;
    p31_vec3 *vertices;
    p31_brep_edge *edges;
    p31_brep_use *uses;
    p31_brep_loop *loops;
} sheet;

/* Each curve gives one vertex, one edge and one use, all with the same index. */
static void add_loop(sheet *made, const p31_loop *loop, const p31_frame *plane) {
    uint32_t first = (uint32_t)made->brep.edge_count, count = (uint32_t)loop->count;
    bool outer = made->brep.loop_count == 0;
    bool as_given = (p31_v3_dot(p31_loop_area(loop), plane->z) > 0) == outer;
    for (uint32_t i = 0; i < count; i++) {
        const p31_curve *curve = &loop->curves[i];
        uint32_t from = first + i, to = first + (i + 1) % count;
        bool sense = p31_curve_sense(curve);
        made->vertices[from] = p31_curve_start_point(curve);
        made->edges[from] = (p31_brep_edge){sense ? from : to, sense ? to : from,
                                            .path.curve = sense ? *curve : p31_curve_reversed(curve)};
        made->uses[as_given ? from : first + count - 1 - i] = (p31_brep_use){from, sense == as_given};
        double gap =
            p31_v3_distance(p31_curve_end_point(curve), p31_curve_start_point(&loop->curves[to - first]));
        made->brep.tolerance =
            fmax(made->brep.tolerance, fmax(gap, fabs(p31_frame_local(plane, made->vertices[from]).z)));
    }
    made->loops[made->brep.loop_count++] = (p31_brep_loop){first, count, .outer = outer};
    made->brep.vertex_count = made->brep.edge_count = made->brep.use_count = first + count;
}

const p31_brep *p31_sheet_brep(p31_arena *arena, const p31_area *surface) {
    size_t count = 0;
    for (size_t i = 0; i < surface->count; i++)
        count += surface->loops[i].count;
    sheet *made = P31_NEW(arena, sheet);
    if (!made)
        return NULL;
    made->brep = (p31_brep){.faces = &made->face, .face_count = 1, .shells = &made->shell, .shell_count = 1};
    made->brep.vertices = made->vertices = P31_NEW_ARRAY(arena, p31_vec3, count);
    made->brep.edges = made->edges = P31_NEW_ARRAY(arena, p31_brep_edge, count);
    made->brep.uses = made->uses = P31_NEW_ARRAY(arena, p31_brep_use, count);
    made->brep.loops = made->loops = P31_NEW_ARRAY(arena, p31_brep_loop, surface->count);
    if (!made->vertices || !made->edges || !made->uses || !made->loops)
        return NULL;
    for (size_t i = 0; i < surface->count; i++)
        add_loop(made, &surface->loops[i], &surface->plane);
    made->face =
        (p31_brep_face){{P31_SURFACE_PLANE, .frame = surface->plane}, true, 0, (uint32_t)surface->count};
    made->shell = (p31_brep_shell){P31_SHELL_OPEN, 0, 1};
    return &made->brep;
}
