/* From the plain B-rep of brep/brep.h to a solid of Open CASCADE, which adds the seams and pcurves. */
#include "solid/occt/module.h"

#include <algorithm>

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <ShapeFix_Shape.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>

namespace p31 {
namespace {

/** The widest gap that is taken for rounding, as a share of the solid's size. */
constexpr double widest_gap = 1e-3;

class Assembler {
  public:
    Assembler(const p31_brep &given, double least_gap) : brep(given), vertices(given.vertex_count) {
        Bnd_Box box;
        for (size_t i = 0; i < brep.edge_count; i++) {
            edges.push_back(make_edge(brep.edges[i]));
            box.Add(box_of(edges.back()));
        }
        gap = std::max(least_gap, box.IsVoid() ? 0 : widest_gap * size_of(box));
        for (const TopoDS_Vertex &vertex : vertices)
            if (!vertex.IsNull() && BRep_Tool::Tolerance(vertex) > covering(gap))
                refuse("an edge of the B-rep does not reach its vertex");
    }

    TopoDS_Solid solid() const {
        TopoDS_Solid solid;
        builder.MakeSolid(solid);
        for (size_t i = 0; i < brep.shell_count; i++)
            builder.Add(solid, make_shell(brep.shells[i]));
        return solid;
    }

  private:
    /** Its tolerance grows to cover `end`. */
    TopoDS_Vertex vertex_near(uint32_t index, const gp_Pnt &end) {
        TopoDS_Vertex &vertex = vertices[index];
        const p31_vec3 &point = brep.vertices[index];
        if (vertex.IsNull())
            builder.MakeVertex(vertex, std::isnan(point.x) ? end : gp_Pnt(xyz(point)),
                               Precision::Confusion());
        builder.UpdateVertex(vertex, covering(BRep_Tool::Pnt(vertex).Distance(end)));
        return vertex;
    }

    TopoDS_Edge make_edge(const p31_brep_edge &given) {
        Curve curve = make_curve(given.path);
        double low = curve.at(given.path.curve.start), high = curve.at(given.path.curve.end);
        TopoDS_Edge edge;
        builder.MakeEdge(edge, curve.geometry, Precision::Confusion());
        builder.Add(edge, vertex_near(given.start, curve.geometry->Value(low)).Oriented(TopAbs_FORWARD));
        builder.Add(edge, vertex_near(given.end, curve.geometry->Value(high)).Oriented(TopAbs_REVERSED));
        builder.Range(edge, low, high);
        return edge;
    }

    /** A face of Open CASCADE has its wires as seen from its surface's normal. */
    TopoDS_Shape make_face(const p31_brep_face &given) const {
        TopoDS_Face face;
        builder.MakeFace(face, make_surface(given.surface).geometry, Precision::Confusion());
        for (size_t i = 0; i < given.loop_count; i++) {
            const p31_brep_loop &loop = brep.loops[given.first_loop + i];
            TopoDS_Wire wire;
            builder.MakeWire(wire);
            for (size_t k = 0; k < loop.use_count; k++) {
                const p31_brep_use &use = brep.uses[loop.first_use + k];
                builder.Add(wire, edges[use.edge].Oriented(use.forward ? TopAbs_FORWARD : TopAbs_REVERSED));
            }
            builder.Add(face, given.same_sense ? TopoDS_Shape(wire) : wire.Reversed());
        }
        return given.same_sense ? TopoDS_Shape(face) : face.Reversed();
    }

    TopoDS_Shape make_shell(const p31_brep_shell &given) const {
        TopoDS_Shell shell;
        builder.MakeShell(shell);
        for (size_t i = 0; i < given.face_count; i++)
            builder.Add(shell, make_face(brep.faces[given.first_face + i]));
        if (has(shell, TopAbs_EDGE) && !BRep_Tool::IsClosed(shell))
            refuse("a shell of the B-rep is not closed");
        ShapeFix_Shape fixer(shell);
        fixer.SetPrecision(Precision::Confusion());
        fixer.SetMaxTolerance(gap);
        fixer.Perform();
        TopoDS_Shape fixed = fixer.Shape();
        if (fixed.ShapeType() != TopAbs_SHELL || !BRep_Tool::IsClosed(fixed))
            refuse("Open CASCADE could not fit the edges of the B-rep to its faces");
        if (BRep_Tool::MaxTolerance(fixed, TopAbs_VERTEX) > covering(gap))
            refuse("an edge of the B-rep does not lie on its faces");
        fixed.Closed(true);
        TopoDS_Solid inside;
        builder.MakeSolid(inside);
        builder.Add(inside, fixed);
        p31_mass mass = measure(inside);
        if (!(std::abs(mass.volume) > Precision::Confusion() * mass.area))
            refuse("a shell of the B-rep encloses nothing");
        return (mass.volume > 0) == (given.role == P31_SHELL_OUTER) ? fixed : fixed.Reversed();
    }

    const p31_brep &brep;
    BRep_Builder builder;
    std::vector<TopoDS_Vertex> vertices;
    std::vector<TopoDS_Edge> edges;
    double gap;
};

} // namespace

TopoDS_Shape assemble(const p31_brep &brep, double gap) {
    return Assembler(brep, gap).solid();
}

} // namespace p31
