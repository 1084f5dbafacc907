/* The topology of solids and sheets. */
#include "step/write/writer.h"

#include "model/store.h"

typedef struct brep_writer {
    p31_step_writer *step;
    const p31_brep *brep;
    p31_value *vertices, *surfaces, *edges; /* as written */
} brep_writer;

static p31_value write_edge(const brep_writer *w, const p31_brep_edge *edge) {
    p31_value curve = p31_step_basis(w->step, &edge->path), pcurves[2];
    for (uint32_t i = 0; i < edge->pcurve_count; i++) {
        uint32_t face = edge->pcurves[i].face;
        pcurves[i] = p31_step_pcurve(w->step, edge->pcurves[i].path.spline, &w->brep->faces[face].surface,
                                     w->surfaces[face]);
    }
    if (edge->pcurve_count > 0) {
        bool seam = edge->pcurve_count == 2 && edge->pcurves[0].face == edge->pcurves[1].face;
        curve = p31_build(w->step->model, "%n('',%v,%V,.CURVE_3D.)", seam ? "SEAM_CURVE" : "SURFACE_CURVE",
                          curve, pcurves, (size_t)edge->pcurve_count);
    }
    return p31_build(w->step->model, "EDGE_CURVE('',%v,%v,%v,.T.)", w->vertices[edge->start],
                     w->vertices[edge->end], curve);
}

static p31_value write_bound(const brep_writer *w, const p31_brep_loop *loop) {
    p31_model *model = w->step->model;
    p31_values uses = {0};
    for (uint32_t i = 0; i < loop->use_count; i++) {
        const p31_brep_use *use = &w->brep->uses[loop->first_use + i];
        p31_step_push(w->step, &uses,
                      p31_build(model, "ORIENTED_EDGE('',*,*,%v,%b)", w->edges[use->edge], use->forward));
    }
    p31_value written = loop->use_count > 0
                            ? p31_build(model, "EDGE_LOOP('',%V)", uses.items, uses.count)
                            : p31_build(model, "VERTEX_LOOP('',%v)", w->vertices[loop->vertex]);
    P31_ARRAY_FREE(&uses);
    return p31_build(model, "%n('',%v,.T.)", loop->outer ? "FACE_OUTER_BOUND" : "FACE_BOUND", written);
}

static p31_value write_shell(const brep_writer *w, const p31_brep_shell *shell) {
    p31_value *faces = w->step->faces.items;
    for (uint32_t i = shell->first_face; i < shell->first_face + shell->face_count; i++) {
        const p31_brep_face *face = &w->brep->faces[i];
        const size_t base = w->step->stack.count;
        for (uint32_t k = 0; k < face->loop_count; k++)
            p31_step_stack(w->step, write_bound(w, &w->brep->loops[face->first_loop + k]));
        faces[i] = p31_build(w->step->model, "ADVANCED_FACE('',%v,%v,%b)", p31_step_unstack(w->step, base),
                             w->surfaces[i], face->same_sense);
    }
    return p31_build(w->step->model, "%n('',%V)",
                     shell->role == P31_SHELL_OPEN ? "OPEN_SHELL" : "CLOSED_SHELL", faces + shell->first_face,
                     (size_t)shell->face_count);
}

/* Writes the solid or sheet that starts at shell `*next`, and moves that past it. */
static p31_value write_item(const brep_writer *w, size_t *next, const char *name) {
    p31_model *model = w->step->model;
    const p31_brep_shell *shells = w->brep->shells, *first = &shells[(*next)++];
    p31_value outer = write_shell(w, first);
    if (first->role == P31_SHELL_OPEN)
        return p31_build(model, "SHELL_BASED_SURFACE_MODEL(%s,(%v))", name, outer);
    p31_values voids = {0};
    for (; *next < w->brep->shell_count && shells[*next].role == P31_SHELL_VOID; ++*next)
        p31_step_push(w->step, &voids,
                      p31_build(model, "ORIENTED_CLOSED_SHELL('',*,%v,.F.)", write_shell(w, &shells[*next])));
    p31_value solid =
        voids.count > 0 ? p31_build(model, "BREP_WITH_VOIDS(%s,%v,%V)", name, outer, voids.items, voids.count)
                        : p31_build(model, "MANIFOLD_SOLID_BREP(%s,%v)", name, outer);
    P31_ARRAY_FREE(&voids);
    return solid;
}

void p31_step_brep(p31_step_writer *writer, p31_values *items, const p31_brep *brep, const char *name) {
    writer->faces.count = 0;
    p31_value *written = calloc(brep->vertex_count + brep->face_count + brep->edge_count, sizeof *written);
    if (!written || !P31_RESERVE(&writer->faces, brep->face_count + 1)) {
        free(written);
        p31_build_fail_memory(writer->model);
        return;
    }
    writer->faces.count = brep->face_count;
    brep_writer w = {writer, brep, written, written + brep->vertex_count,
                     written + brep->vertex_count + brep->face_count};
    for (size_t i = 0; i < brep->vertex_count; i++)
        w.vertices[i] =
            p31_build(writer->model, "VERTEX_POINT('',%v)", p31_step_point(writer, brep->vertices[i]));
    for (size_t i = 0; i < brep->face_count; i++)
        w.surfaces[i] = p31_step_surface(writer, &brep->faces[i].surface);
    for (size_t i = 0; i < brep->edge_count; i++)
        w.edges[i] = write_edge(&w, &brep->edges[i]);
    for (size_t next = 0; next < brep->shell_count;)
        p31_step_push(writer, items, write_item(&w, &next, name));
    free(written);
}
