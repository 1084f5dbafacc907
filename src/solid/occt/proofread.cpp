/* Checks the curves on faces of the plain B-rep that files are written from. Importers use them, and the
 * checks of `inspect`, which see to all the rest, do not. */
#include "solid/occt/module.h"

#include <algorithm>

namespace p31 {

/* Only at the ends, since a conic as a B-spline has other parameters in between. Open CASCADE finds a
 * tolerance at a few points of an edge, and the gap between those may be wider. */
void proofread(const p31_brep &brep) {
    double limit = 10 * std::max(brep.tolerance, P31_ZERO_VALUE);
    std::vector<Surface> surfaces(brep.face_count);
    for (const p31_brep_edge *edge = brep.edges; edge != brep.edges + brep.edge_count; edge++)
        for (const p31_brep_pcurve *on = edge->pcurves; on != edge->pcurves + edge->pcurve_count; on++) {
            Surface &surface = surfaces[on->face];
            if (!surface.geometry)
                surface = make_surface(brep.faces[on->face].surface);
            auto meets = [&](const p31_vec3 &uv, uint32_t vertex) {
                return surface.geometry->Value(uv.x * surface.scale.X(), uv.y * surface.scale.Y())
                           .Distance(xyz(brep.vertices[vertex])) <= limit;
            };
            const p31_spline &spline = *on->path.spline;
            if (!meets(spline.poles[0], edge->start) ||
                !meets(spline.poles[spline.u.pole_count - 1], edge->end))
                refuse("it would not read back, as an edge misses its curve on a face");
        }
}

} // namespace p31
