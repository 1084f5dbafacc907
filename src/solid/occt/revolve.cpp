/* Solids of revolution. */
#include "solid/occt/module.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <ElCLib.hxx>
#include <Geom_Circle.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Wire.hxx>

namespace p31 {
namespace {

/** The same edge; if it is an arc that sweeps a torus, on a circle whose parameter starts furthest from the
 *  axis. Only in that does Open CASCADE see the torus. Of any other it makes a general surface of revolution,
 *  on which Booleans are slower and less exact. */
TopoDS_Shape facing_outward(const TopoDS_Edge &edge, const gp_Ax1 &axis, Seams seams) {
    BRepAdaptor_Curve curve(edge);
    if (curve.GetType() != GeomAbs_Circle)
        return edge;
    gp_Circ circle = curve.Circle();
    gp_Vec out(axis.Location(), circle.Location());
    out -= gp_Vec(axis.Direction()) * out.Dot(axis.Direction());
    if (out.Magnitude() <= circle.Radius() + P31_ZERO_VALUE)
        return edge;
    gp_Dir normal = gp_Dir(out).Crossed(axis.Direction());
    if (!normal.IsParallel(circle.Axis().Direction(), Precision::Confusion() / (10 * circle.Radius())))
        return edge;
    if (normal.Dot(circle.Axis().Direction()) < 0)
        normal.Reverse();
    circle.SetPosition(gp_Ax2(circle.Location(), normal, out));
    if (seams == Seams::outermost && BRep_Tool::IsClosed(edge))
        return BRepBuilderAPI_MakeEdge(circle).Edge().Oriented(edge.Orientation());
    double first = ElCLib::Parameter(circle, curve.Value(curve.FirstParameter()));
    if (first < P31_ROUNDOFF || first > P31_TWO_PI - P31_ROUNDOFF)
        first = 0;
    BRep_Builder builder;
    TopoDS_Edge made;
    builder.MakeEdge(made, new Geom_Circle(circle), curve.Tolerance());
    for (TopoDS_Iterator vertex(edge.Oriented(TopAbs_FORWARD)); vertex.More(); vertex.Next())
        builder.Add(made, vertex.Value());
    builder.Range(made, first, first + (curve.LastParameter() - curve.FirstParameter()));
    return made.Oriented(edge.Orientation());
}

TopoDS_Shape with_arcs_facing_outward(const TopoDS_Face &face, const gp_Ax1 &axis, Seams seams) {
    BRep_Builder builder;
    TopoDS_Shape made = face.EmptyCopied();
    for (TopoDS_Iterator given(face); given.More(); given.Next()) {
        TopoDS_Shape wire = given.Value().EmptyCopied();
        for (TopoDS_Iterator edge(given.Value()); edge.More(); edge.Next())
            builder.Add(wire, facing_outward(TopoDS::Edge(edge.Value()), axis, seams));
        wire.Closed(true);
        builder.Add(made, wire);
    }
    return made;
}

} // namespace

TopoDS_Shape revolve(const TopoDS_Face &face, const gp_Ax1 &axis, double angle, Seams seams) {
    const double slack = 10 * P31_ZERO_VALUE;
    gp_Pln plane = BRepAdaptor_Surface(face, false).Plane();
    gp_Trsf to_axis;
    if (!axis.Direction().IsNormal(plane.Axis().Direction(), slack))
        refuse("the axis does not lie in the plane of the profile");
    to_axis.SetTransformation(gp_Ax3(axis.Location(), plane.Axis().Direction(), axis.Direction()));
    Bnd_Box box;
    BRepBndLib::AddOptimal(face.Moved(to_axis), box, false, false);
    gp_Pnt low = box.CornerMin(), high = box.CornerMax();
    if (std::abs(low.Z() + high.Z()) / 2 > slack * (1 + low.Distance(high)))
        refuse("the axis does not lie in the plane of the profile");
    if (low.Y() < -slack && high.Y() > slack)
        refuse("the profile crosses the axis that it turns about");
    TopoDS_Shape profile = with_arcs_facing_outward(face, axis, seams);
    if (angle >= P31_TWO_PI - P31_ZERO_VALUE)
        return BRepPrimAPI_MakeRevol(profile, axis, true).Shape();
    return BRepPrimAPI_MakeRevol(profile, axis, angle, true).Shape();
}

} // namespace p31
