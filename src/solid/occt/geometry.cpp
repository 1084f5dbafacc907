/* From plain data to the curves, surfaces, faces and primitive solids of Open CASCADE. */
#include "solid/occt/module.h"

#include <algorithm>

#include <BRepBuilderAPI_GTransform.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRepPrimAPI_MakeWedge.hxx>
#include <BRep_Builder.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_Circle.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Hyperbola.hxx>
#include <Geom_Line.hxx>
#include <Geom_Parabola.hxx>
#include <Geom_Plane.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>

namespace p31 {
namespace {

struct Knots {
    TColStd_Array1OfReal values;
    TColStd_Array1OfInteger multiplicities;

    explicit Knots(const p31_knots &knots)
        : values(*knots.values, 1, int(knots.count)),
          multiplicities(*knots.multiplicities, 1, int(knots.count)) {}
};

Handle(Geom_Curve) make_spline_curve(const p31_spline &spline) {
    int count = int(spline.u.pole_count);
    TColgp_Array1OfPnt poles(1, count);
    TColStd_Array1OfReal weights(1, count);
    for (int i = 0; i < count; i++) {
        poles(i + 1) = xyz(spline.poles[i]);
        weights(i + 1) = spline.weights ? spline.weights[i] : 1;
    }
    Knots u(spline.u);
    return new Geom_BSplineCurve(poles, weights, u.values, u.multiplicities, spline.u.degree);
}

Handle(Geom_Surface) make_spline_surface(const p31_spline &spline) {
    int rows = int(spline.u.pole_count), columns = int(spline.v.pole_count);
    TColgp_Array2OfPnt poles(1, rows, 1, columns);
    TColStd_Array2OfReal weights(1, rows, 1, columns);
    size_t at = 0;
    for (int i = 1; i <= rows; i++)
        for (int j = 1; j <= columns; j++, at++) {
            poles(i, j) = xyz(spline.poles[at]);
            weights(i, j) = spline.weights ? spline.weights[at] : 1;
        }
    Knots u(spline.u), v(spline.v);
    return new Geom_BSplineSurface(poles, weights, u.values, v.values, u.multiplicities, v.multiplicities,
                                   spline.u.degree, spline.v.degree);
}

/** Open CASCADE wants the longer axis first, so the other kind of ellipse is turned a quarter turn. */
Curve make_ellipse(const p31_curve &curve) {
    const p31_frame &frame = curve.frame;
    if (curve.a == curve.b)
        return {new Geom_Circle(axes(frame), curve.a)};
    if (curve.a > curve.b)
        return {new Geom_Ellipse(axes(frame), curve.a, curve.b)};
    gp_Ax2 turned(xyz(frame.origin), xyz(frame.z), xyz(frame.y));
    return {new Geom_Ellipse(turned, curve.b, curve.a), 1, -P31_HALF_PI};
}

/** A path as an edge will have it: with rising parameters, and the sense apart. */
struct Stretch {
    Handle(Geom_Curve) curve;
    double low, high;
    bool forward;

    explicit Stretch(const p31_path &path) : forward(path.curve.end > path.curve.start) {
        Curve made = make_curve(path);
        curve = made.geometry;
        low = made.at(p31_curve_low(&path.curve));
        high = made.at(p31_curve_high(&path.curve));
        if (curve->IsPeriodic()) {
            double turns = std::floor(low / P31_TWO_PI + P31_ROUNDOFF) * P31_TWO_PI;
            low -= turns;
            high -= turns;
        }
    }
    /** The point at a fraction of the way. */
    gp_XYZ at(double fraction) const {
        double share = forward ? fraction : 1 - fraction;
        return curve->Value(share == 1 ? high : low + share * (high - low)).XYZ();
    }
};

bool runs_anticlockwise(const std::vector<Stretch> &stretches, const p31_frame &plane) {
    const int samples = 64;
    gp_XYZ pole = stretches[0].at(0), last(0, 0, 0), twice_area(0, 0, 0);
    for (const Stretch &stretch : stretches) {
        int count = stretch.curve->IsKind(STANDARD_TYPE(Geom_Line)) ? 1 : samples;
        for (int i = 1; i <= count; i++) {
            gp_XYZ next = stretch.at(double(i) / count) - pole;
            twice_area += last.Crossed(next);
            last = next;
        }
    }
    return twice_area.Dot(xyz(plane.z)) > 0;
}

/** How far the stretch strays from the plane. */
double height_above(const Stretch &stretch, const p31_frame &plane) {
    double height = 0;
    for (double fraction : {0.0, 0.21, 0.5, 0.77, 1.0})
        height = std::max(height, std::abs((stretch.at(fraction) - xyz(plane.origin)).Dot(xyz(plane.z))));
    return height;
}

/** Edges share their vertices, whose tolerances cover the gaps. */
TopoDS_Wire make_wire(const p31_wire &wire, const p31_frame &plane, bool anticlockwise, double gap) {
    BRep_Builder builder;
    std::vector<Stretch> stretches(wire.paths, wire.paths + wire.count);
    std::vector<TopoDS_Vertex> vertices(wire.count);
    for (size_t i = 0; i < wire.count; i++) {
        gp_XYZ from = stretches[(i + wire.count - 1) % wire.count].at(1), to = stretches[i].at(0);
        double distance = (to - from).Modulus();
        if (!(distance <= gap))
            refuse("a boundary of the profile is not closed");
        builder.MakeVertex(vertices[i], distance < P31_ROUNDOFF ? to : (from + to) / 2,
                           covering(distance / 2));
    }
    TopoDS_Wire made;
    builder.MakeWire(made);
    for (size_t i = 0; i < wire.count; i++) {
        const Stretch &stretch = stretches[i];
        const TopoDS_Vertex &from = vertices[i], &to = vertices[(i + 1) % wire.count];
        double height = height_above(stretch, plane);
        if (!(height <= 2 * gap))
            refuse("a boundary of the profile leaves its plane");
        TopoDS_Edge edge;
        builder.MakeEdge(edge, stretch.curve, covering(height));
        builder.Add(edge, (stretch.forward ? from : to).Oriented(TopAbs_FORWARD));
        builder.Add(edge, (stretch.forward ? to : from).Oriented(TopAbs_REVERSED));
        builder.Range(edge, stretch.low, stretch.high);
        builder.UpdateVertex(from, covering(height));
        builder.UpdateVertex(to, covering(height));
        builder.Add(made, edge.Oriented(stretch.forward ? TopAbs_FORWARD : TopAbs_REVERSED));
    }
    made.Closed(true);
    if (runs_anticlockwise(stretches, plane) != anticlockwise)
        made.Reverse();
    return made;
}

TopoDS_Shape make_cone(const p31_node &node) {
    if (node.size[0] == node.size[1])
        return BRepPrimAPI_MakeCylinder(axes(node.frame), node.size[0], node.size[2]).Solid();
    return BRepPrimAPI_MakeCone(axes(node.frame), node.size[0], node.size[1], node.size[2]).Solid();
}

/** A wedge of Open CASCADE rises along its y, and so lies on its side here. */
TopoDS_Shape make_pyramid(const p31_node &node) {
    const p31_frame &frame = node.frame;
    double x = node.size[0], y = node.size[1];
    gp_Ax2 lying(xyz(frame.origin), xyz(frame.x), xyz(frame.y));
    return BRepPrimAPI_MakeWedge(lying, y, node.size[2], x, y / 2, x / 2, y / 2, x / 2).Solid();
}

/** An exact B-spline image of `unit`, whose coordinates `stretch` takes to those of `frame`. */
TopoDS_Shape stretched(const TopoDS_Shape &unit, const gp_Mat &stretch, const p31_frame &frame) {
    gp_GTrsf map(gp_Mat(xyz(frame.x), xyz(frame.y), xyz(frame.z)) * stretch, xyz(frame.origin));
    return BRepBuilderAPI_GTransform(unit, map, true).Shape();
}

TopoDS_Shape make_eccentric_cone(const p31_node &node) {
    const double *size = node.size;
    p31_node unit{};
    unit.frame = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    unit.size[0] = unit.size[2] = 1;
    unit.size[1] = size[5];
    return stretched(make_cone(unit), {size[0], 0, size[3], 0, size[1], size[4], 0, 0, size[2]}, node.frame);
}

TopoDS_Shape make_extrusion(const p31_node &node, double gap) {
    if (std::abs(p31_v3_dot(node.frame.z, node.profile->plane.z)) * node.size[0] <= Precision::Confusion())
        throw Fault{P31_FAULT_EMPTY, "the direction lies in the plane of the profile", no_node};
    return BRepPrimAPI_MakePrism(make_face(*node.profile, gap), gp_Vec(xyz(node.frame.z)) * node.size[0],
                                 true)
        .Shape();
}

} // namespace

double covering(double distance) {
    return std::max(Precision::Confusion(), 1.5 * distance);
}

Curve make_curve(const p31_path &path) {
    const p31_curve &curve = path.curve;
    if (path.spline)
        return {make_spline_curve(*path.spline)};
    switch (curve.kind) {
    case P31_CURVE_LINE:
        return {new Geom_Line(xyz(curve.frame.origin), xyz(curve.frame.x))};
    case P31_CURVE_CIRCLE:
        return {new Geom_Circle(axes(curve.frame), curve.a)};
    case P31_CURVE_ELLIPSE:
        return make_ellipse(curve);
    case P31_CURVE_HYPERBOLA:
        return {new Geom_Hyperbola(axes(curve.frame), curve.a, curve.b)};
    case P31_CURVE_PARABOLA:
        break;
    }
    return {new Geom_Parabola(axes(curve.frame), curve.a), 2 * curve.a, 0};
}

Surface make_surface(const p31_surface &surface) {
    if (surface.kind == P31_SURFACE_SPLINE)
        return {make_spline_surface(*surface.spline)};
    gp_Ax3 place(axes(surface.frame));
    switch (surface.kind) {
    case P31_SURFACE_PLANE:
        return {new Geom_Plane(place)};
    case P31_SURFACE_CYLINDER:
        return {new Geom_CylindricalSurface(place, surface.a)};
    case P31_SURFACE_CONE:
        return {new Geom_ConicalSurface(place, surface.b, surface.a), {1, 1 / std::cos(surface.b)}};
    case P31_SURFACE_SPHERE:
        return {new Geom_SphericalSurface(place, surface.a)};
    case P31_SURFACE_TORUS:
        return {new Geom_ToroidalSurface(place, surface.a, surface.b)};
    default:
        break;
    }
    Curve swept = make_curve(surface.swept);
    if (surface.kind == P31_SURFACE_EXTRUSION)
        return {new Geom_SurfaceOfLinearExtrusion(swept.geometry, place.Direction()),
                {swept.scale, 1},
                {swept.shift, 0}};
    return {new Geom_SurfaceOfRevolution(swept.geometry, place.Axis()), {1, swept.scale}, {0, swept.shift}};
}

TopoDS_Face make_face(const p31_profile &profile, double gap) {
    BRep_Builder builder;
    TopoDS_Face face;
    builder.MakeFace(face, new Geom_Plane(gp_Ax3(axes(profile.plane))), Precision::Confusion());
    for (size_t i = 0; i < profile.count; i++)
        builder.Add(face, make_wire(profile.wires[i], profile.plane, i == 0, gap));
    return face;
}

TopoDS_Shape make_leaf(const p31_node &node, double gap) {
    const double *size = node.size;
    switch (node.kind) {
    case P31_NODE_SPHERE:
        return BRepPrimAPI_MakeSphere(axes(node.frame), size[0]).Solid();
    case P31_NODE_CONE:
        return make_cone(node);
    case P31_NODE_TORUS:
        return BRepPrimAPI_MakeTorus(axes(node.frame), size[0], size[1]).Solid();
    case P31_NODE_BLOCK:
        return BRepPrimAPI_MakeBox(axes(node.frame), size[0], size[1], size[2]).Solid();
    case P31_NODE_WEDGE:
        return BRepPrimAPI_MakeWedge(axes(node.frame), size[0], size[1], size[2], size[3]).Solid();
    case P31_NODE_PYRAMID:
        return make_pyramid(node);
    case P31_NODE_ELLIPSOID:
        return stretched(BRepPrimAPI_MakeSphere(1).Solid(), {size[0], 0, 0, 0, size[1], 0, 0, 0, size[2]},
                         node.frame);
    case P31_NODE_ECCENTRIC_CONE:
        return make_eccentric_cone(node);
    case P31_NODE_BREP:
        return assemble(*node.brep, gap);
    case P31_NODE_EXTRUSION:
        return make_extrusion(node, gap);
    case P31_NODE_REVOLUTION:
        return revolve(make_face(*node.profile, gap), axes(node.frame).Axis(), size[0], Seams::outermost);
    case P31_NODE_SWEEP:
        return make_sweep(make_face(*node.profile, gap), *node.sweep);
    default:
        return make_face(*node.profile, gap);
    }
}

} // namespace p31
