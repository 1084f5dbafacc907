/* Measures a shape, checks it, and tidies it where the measures show that no harm is done. */
#include "solid/occt/module.h"

#include <algorithm>
#include <array>
#include <optional>

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepCheck_Shell.hxx>
#include <BRepCheck_Solid.hxx>
#include <BRepTools.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Builder.hxx>
#include <BRep_CurveRepresentation.hxx>
#include <BRep_TEdge.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <ElSLib.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_Line.hxx>
#include <Geom2d_TrimmedCurve.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <Standard_OutOfMemory.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Wire.hxx>

namespace p31 {
namespace {

/** Area, volume, and the three moments of one of them. */
using Sums = std::array<double, 5>;

void add_scaled(Sums &sums, const Sums &more, double weight) {
    for (size_t i = 0; i < sums.size(); i++)
        sums[i] += more[i] * weight;
}

/** Gauss and Legendre's rule over [a, b]. */
template <typename Function> Sums gauss(double a, double b, bool cubic, Function function) {
    struct Node {
        double at, weight;
    };
    static constexpr Node two[] = {{0.5773502691896257, 1}};
    static constexpr Node eight[] = {{0.1834346424956498, 0.3626837833783620},
                                     {0.5255324099163290, 0.3137066458778873},
                                     {0.7966664774136267, 0.2223810344533745},
                                     {0.9602898564975363, 0.1012285362903763}};
    Sums sums{};
    for (const Node *node = cubic ? two : eight; node != (cubic ? std::end(two) : std::end(eight)); node++)
        for (double side : {-1, 1})
            add_scaled(sums, function((a + b + side * node->at * (b - a)) / 2), node->weight * (b - a) / 2);
    return sums;
}

/** Integrates over a face by Green's theorem: round its boundary, of the integral across its surface in u.
 *  The integration of Open CASCADE is several times slower, and misses by 1e-7 on an ellipse. */
class FaceIntegral {
  public:
    FaceIntegral(const TopoDS_Face &given, const gp_XYZ &pole_point, double shape_size, bool of_volume)
        : face(given), surface(given, false), pole(pole_point), size(shape_size), solid(of_volume) {
        double v1, v2;
        if (surface.GetType() == GeomAbs_Plane) {
            ElSLib::Parameters(surface.Plane(), pole, u1, v1);
            return;
        }
        BRepTools::UVBounds(face, u1, u2, v1, v2);
        cut_across((v1 + v2) / 2);
    }

    Sums total() const {
        Sums sums{};
        for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next())
            if (edge.Current().Orientation() <= TopAbs_REVERSED)
                add_scaled(sums, along(BRepAdaptor_Curve2d(TopoDS::Edge(edge.Current()), face)),
                           edge.Current().Orientation() == TopAbs_FORWARD ? 1 : -1);
        sums[0] = std::abs(sums[0]);
        if (!solid && face.Orientation() == TopAbs_REVERSED)
            std::transform(sums.begin() + 1, sums.end(), sums.begin() + 1, std::negate<>());
        return sums;
    }

  private:
    /** In units of the shape's size, so that one tolerance suits all the sums. */
    Sums density(double u, double v) const {
        gp_Pnt point;
        gp_Vec du, dv;
        surface.D1(u, v, point, du, dv);
        gp_XYZ p = (point.XYZ() - pole) / size, normal = du.Crossed(dv).XYZ() / (size * size);
        double area = normal.Modulus(), volume = p.Dot(normal) / 3, moment = solid ? volume * 3 / 4 : area;
        return {area, volume, p.X() * moment, p.Y() * moment, p.Z() * moment};
    }

    /** Halves a span until the rule agrees with itself, and gives `found` each final span and its integral.
     */
    template <typename Function, typename Found>
    static void refine(double a, double b, const Sums &whole, int depth, Function function, Found found) {
        const int deepest = 10;
        double middle = (a + b) / 2, error = 0;
        Sums left = gauss(a, middle, false, function), right = gauss(middle, b, false, function), both = left;
        add_scaled(both, right, 1);
        for (size_t i = 0; i < both.size(); i++)
            error = std::max(error, std::abs(both[i] - whole[i]));
        if (depth == deepest || error <= 1e-11 * std::abs(both[0]) + 1e-14) {
            found(b, both);
            return;
        }
        refine(a, middle, left, depth + 1, function, found);
        refine(middle, b, right, depth + 1, function, found);
    }

    /** Finds the spans of u within each of which one rule is exact enough. */
    void cut_across(double v) {
        TColStd_Array1OfReal knots(1, surface.NbUIntervals(GeomAbs_CN) + 1);
        surface.UIntervals(knots, GeomAbs_CN);
        auto function = [&](double u) { return density(u, v); };
        for (int i = 2; i <= knots.Upper(); i++) {
            double a = i == 2 ? u1 : std::max(u1, knots(i - 1)),
                   b = i == knots.Upper() ? u2 : std::min(u2, knots(i));
            if (a < b)
                refine(a, b, gauss(a, b, false, function), 0, function,
                       [&](double end, const Sums &) { cuts.push_back(end); });
        }
    }

    Sums across(double u, double v) const {
        auto function = [&](double at) { return density(at, v); };
        Sums sums{};
        double from = u1;
        for (size_t i = 0; i + 1 < cuts.size() && cuts[i] < u; from = cuts[i++])
            add_scaled(sums, gauss(from, cuts[i], false, function), 1);
        add_scaled(sums, gauss(from, u, cuts.empty(), function), 1);
        return sums;
    }

    /** The ends, and where the curve or, along a line of constant u, the surface has knots. */
    std::vector<double> breaks(const BRepAdaptor_Curve2d &curve) const {
        TColStd_Array1OfReal knots(1, curve.NbIntervals(GeomAbs_CN) + 1);
        curve.Intervals(knots, GeomAbs_CN);
        std::vector<double> found(knots.begin(), knots.end());
        if (curve.GetType() == GeomAbs_Line && surface.GetType() == GeomAbs_BSplineSurface) {
            gp_Lin2d line = curve.Line();
            Handle(Geom_BSplineSurface) spline = surface.BSpline();
            for (double v : spline->VKnots()) {
                double t = (v - line.Location().Y()) / line.Direction().Y();
                if (t > knots.First() && t < knots.Last())
                    found.push_back(t);
            }
            std::sort(found.begin(), found.end());
        }
        return found;
    }

    Sums along(const BRepAdaptor_Curve2d &curve) const {
        auto function = [&](double t) {
            gp_Pnt2d uv;
            gp_Vec2d step;
            curve.D1(t, uv, step);
            Sums sums{};
            if (step.Y() != 0 && uv.X() != u1)
                add_scaled(sums, across(uv.X(), uv.Y()), step.Y());
            return sums;
        };
        if (curve.GetType() == GeomAbs_Line && cuts.empty())
            return gauss(curve.FirstParameter(), curve.LastParameter(), true, function);
        Sums sums{};
        std::vector<double> at = breaks(curve);
        for (size_t i = 1; i < at.size(); i++)
            refine(at[i - 1], at[i], gauss(at[i - 1], at[i], false, function), 0, function,
                   [&](double, const Sums &part) { add_scaled(sums, part, 1); });
        return sums;
    }

    TopoDS_Face face;
    BRepAdaptor_Surface surface;
    gp_XYZ pole;
    double size;
    bool solid;
    double u1 = 0, u2 = 0;
    std::vector<double> cuts; /**< Where each span of u ends; none on a plane. */
};

size_t count_of(const TopoDS_Shape &shape, TopAbs_ShapeEnum kind) {
    TopTools_IndexedMapOfShape found;
    TopExp::MapShapes(shape, kind, found);
    return size_t(found.Extent());
}

/** A profile as lines in the coordinates of its plane. */
class Polygon {
  public:
    Polygon() = default;

    Polygon(const p31_profile &profile, double tolerance) : plane(profile.plane) {
        for (const p31_wire *wire = profile.wires; wire != profile.wires + profile.count; wire++) {
            size_t first = sides.size();
            for (const p31_path *path = wire->paths; path != wire->paths + wire->count; path++) {
                Curve curve = make_curve(*path);
                double low = curve.at(p31_curve_low(&path->curve)),
                       high = curve.at(p31_curve_high(&path->curve));
                GCPnts_TangentialDeflection points(GeomAdaptor_Curve(curve.geometry), low, high, 0.3,
                                                   tolerance / 4);
                for (int i = 1, count = points.NbPoints(); i < count; i++)
                    sides.push_back(
                        {flatten(points.Value(p31_curve_sense(&path->curve) ? i : count + 1 - i).XYZ()), {}});
            }
            for (size_t i = first; i < sides.size(); i++)
                sides[i].to = sides[i + 1 < sides.size() ? i + 1 : first].from;
        }
    }

    /** The distance of a point of the plane from the boundary; negative inside. */
    double height(const gp_XYZ &point) const {
        gp_XY p = flatten(point);
        double least = HUGE_VAL;
        bool inside = false;
        for (const Side &side : sides) {
            gp_XY along = side.to - side.from, off = p - side.from;
            least = std::min(
                least,
                (off - along * p31_clamp(off.Dot(along) / along.SquareModulus(), 0, 1)).SquareModulus());
            if ((side.from.Y() > p.Y()) != (side.to.Y() > p.Y()) &&
                (along.Crossed(off) > 0) == (along.Y() > 0))
                inside = !inside;
        }
        return inside ? -std::sqrt(least) : std::sqrt(least);
    }

    /** The direction from an axis in the plane towards the polygon. */
    gp_XYZ side_of(const p31_frame &axis) const {
        gp_XYZ out = xyz(axis.z).Crossed(xyz(plane.z));
        double sum = 0;
        for (const Side &side : sides)
            sum +=
                (xyz(p31_frame_point2(&plane, {side.from.X(), side.from.Y()})) - xyz(axis.origin)).Dot(out);
        return sum > 0 ? out : out.Reversed();
    }

    size_t size() const { return sides.size(); }

  private:
    struct Side {
        gp_XY from, to;
    };

    gp_XY flatten(const gp_XYZ &point) const {
        p31_vec2 local = p31_frame_local2(&plane, vec3(point));
        return {local.x, local.y};
    }

    p31_frame plane{};
    std::vector<Side> sides;
};

/** Tells whether a point can be on a tree's boundary, by arithmetic of its own: the point classifier of Open
 *  CASCADE errs too often to judge its Booleans. A height is negative inside a solid, and no larger than the
 *  distance from its boundary. */
class Oracle {
  public:
    Oracle(const p31_node *given, const std::vector<TopoDS_Shape> &leaves, double limit)
        : nodes(given), tolerance(limit), facts(leaves.size()) {
        for (size_t i = 0; i < leaves.size(); i++) {
            if (nodes[i].kind == P31_NODE_EXTRUSION || nodes[i].kind == P31_NODE_REVOLUTION)
                facts[i].polygon = Polygon(*nodes[i].profile, tolerance);
            if (nodes[i].kind == P31_NODE_REVOLUTION)
                facts[i].outward = facts[i].polygon.side_of(nodes[i].frame);
            if (is_opaque(nodes[i]))
                facts[i].box = box_of(leaves[i]);
            facts[i].box.Enlarge(2 * tolerance);
            cost += 1 + facts[i].polygon.size();
        }
    }

    bool is_on_boundary(const gp_Pnt &point) {
        for (size_t i = 0; i < facts.size(); i++) {
            const p31_node &node = nodes[i];
            Range a = facts[node.operands[0]].height, b = facts[node.operands[1]].height,
                  &own = facts[i].height;
            if (node.kind == P31_NODE_DIFFERENCE)
                b = {-b.high, -b.low};
            if (node.kind == P31_NODE_UNION)
                own = {std::min(a.low, b.low), std::min(a.high, b.high)};
            else if (node.kind > P31_NODE_UNION)
                own = {std::max(a.low, b.low), std::max(a.high, b.high)};
            else if (is_opaque(node))
                own = {facts[i].box.IsOut(point) ? 2 * tolerance : -HUGE_VAL, HUGE_VAL};
            else
                own.low = own.high = height_above(i, point.XYZ());
        }
        return facts.back().height.low <= tolerance && facts.back().height.high >= -tolerance;
    }

    size_t cost = 0; /**< Of one point, in primitives and lines. */

  private:
    struct Range {
        double low, high;
    };

    struct Facts {
        Polygon polygon;
        gp_XYZ outward;
        Bnd_Box box; /**< All that is known of an opaque leaf. */
        Range height{};
    };

    static bool is_opaque(const p31_node &node) {
        return node.kind == P31_NODE_PYRAMID || node.kind == P31_NODE_SWEEP || node.kind == P31_NODE_MOVED;
    }

    static double above_extrusion(const p31_node &node, const Facts &known, const gp_XYZ &point) {
        const p31_frame &plane = node.profile->plane;
        double slant = p31_v3_dot(node.frame.z, plane.z),
               depth = (point - xyz(plane.origin)).Dot(xyz(plane.z)) / slant;
        return std::abs(slant) * std::max({-depth, depth - node.size[0],
                                           known.polygon.height(point - xyz(node.frame.z) * depth)});
    }

    static double above_revolution(const p31_node &node, const Facts &known, const gp_XYZ &point) {
        gp_XYZ axis = xyz(node.frame.z),
               foot = xyz(node.frame.origin) + axis * (point - xyz(node.frame.origin)).Dot(axis);
        gp_XYZ radial = point - foot;
        double radius = radial.Modulus(), height = known.polygon.height(foot + known.outward * radius);
        if (node.size[0] >= P31_TWO_PI - P31_ZERO_VALUE)
            return height;
        double half = node.size[0] / 2,
               turn = std::atan2(axis.DotCross(known.outward, radial), known.outward.Dot(radial));
        double beyond = std::abs(std::remainder(turn - half, P31_TWO_PI)) - half;
        return std::max(height, radius * std::sin(p31_clamp(beyond, -P31_HALF_PI, P31_HALF_PI)));
    }

    double height_above(size_t i, const gp_XYZ &point) const {
        const double *size = nodes[i].size;
        p31_vec3 p = p31_frame_local(&nodes[i].frame, vec3(point));
        double radius = std::sqrt(p.x * p.x + p.y * p.y), slab = std::max(-p.z, p.z - size[2]);
        auto slope = [](double x, double y, double from, double to, double rise) {
            return ((x - from) * rise - y * (to - from)) / std::sqrt(rise * rise + (to - from) * (to - from));
        };
        switch (nodes[i].kind) {
        case P31_NODE_SPHERE:
            return p31_v3_length(p) - size[0];
        case P31_NODE_CONE:
            return std::max(slab, slope(radius, p.z, size[0], size[1], size[2]));
        case P31_NODE_TORUS:
            return std::hypot(radius - size[0], p.z) - size[1];
        case P31_NODE_BLOCK:
            return std::max({slab, -p.x, p.x - size[0], -p.y, p.y - size[1]});
        case P31_NODE_WEDGE:
            return std::max({slab, -p.x, slope(p.x, p.y, size[0], size[3], size[1]), -p.y, p.y - size[1]});
        case P31_NODE_HALF_SPACE:
            return p.z;
        case P31_NODE_EXTRUSION:
            return above_extrusion(nodes[i], facts[i], point);
        default:
            return above_revolution(nodes[i], facts[i], point);
        }
    }

    const p31_node *nodes;
    double tolerance;
    std::vector<Facts> facts;
};

/** Tries `count` points of an even, irregular pattern over the face's parameters. */
bool face_conforms(const TopoDS_Face &face, Oracle &oracle, size_t count) {
    BRepAdaptor_Surface surface(face);
    std::optional<BRepTopAdaptor_FClass2d> outline;
    for (size_t i = 1; i <= count; i++) {
        double s = std::fmod(0.7548776662 * double(i), 1), t = std::fmod(0.5698402910 * double(i), 1);
        gp_Pnt2d uv(surface.FirstUParameter() * (1 - s) + surface.LastUParameter() * s,
                    surface.FirstVParameter() * (1 - t) + surface.LastVParameter() * t);
        if (oracle.is_on_boundary(surface.Value(uv.X(), uv.Y())))
            continue;
        if (!outline)
            outline.emplace(face, Precision::PConfusion());
        if (outline->Perform(uv) == TopAbs_IN)
            return false;
    }
    return true;
}

/** A pcurve that raises a failure once it and its kin have been copied too often. Merging the faces of a
 * periodic surface can loop for ever, copying a pcurve each time round, and offers no other way to stop it.
 */
template <typename Base> class Rationed : public Base {
  public:
    Rationed(const Base &curve, std::weak_ptr<size_t> shared) : Base(curve), ration(std::move(shared)) {}

    Handle(Geom2d_Geometry) Copy() const override {
        std::shared_ptr<size_t> left = ration.lock();
        if (left && (*left)-- == 0)
            throw Standard_Failure("merging does not end");
        return new Rationed(*Handle(Base)::DownCast(Base::Copy()), ration);
    }

  private:
    std::weak_ptr<size_t> ration;
};

Handle(Geom2d_Curve) rationed(const Handle(Geom2d_Curve) & curve, const std::shared_ptr<size_t> &ration) {
    if (auto trimmed = Handle(Geom2d_TrimmedCurve)::DownCast(curve))
        return rationed(trimmed->BasisCurve(), ration);
    if (auto line = Handle(Geom2d_Line)::DownCast(curve))
        return new Rationed<Geom2d_Line>(*line, ration);
    if (auto spline = Handle(Geom2d_BSplineCurve)::DownCast(curve))
        return new Rationed<Geom2d_BSplineCurve>(*Handle(Geom2d_BSplineCurve)::DownCast(spline->Copy()),
                                                 ration);
    return curve;
}

/** A copy of the shape whose pcurves share a ration for as long as that lives. */
TopoDS_Shape rationed_copy(const TopoDS_Shape &shape, const std::shared_ptr<size_t> &ration) {
    TopoDS_Shape copy = BRepBuilderAPI_Copy(shape, false).Shape();
    TopTools_IndexedMapOfShape edges;
    TopExp::MapShapes(copy, TopAbs_EDGE, edges);
    for (int i = 1; i <= edges.Extent(); i++)
        for (const auto &form : Handle(BRep_TEdge)::DownCast(edges(i).TShape())->Curves()) {
            if (form->IsCurveOnSurface())
                form->PCurve(rationed(form->PCurve(), ration));
            if (form->IsCurveOnClosedSurface())
                form->PCurve2(rationed(form->PCurve2(), ration));
        }
    *ration += 200 * size_t(edges.Extent());
    return copy;
}

/** A null shape if something is lost. */
TopoDS_Shape try_merging(const TopoDS_Shape &shape, bool edges) {
    try {
        // The algorithm changes its input, which must survive a failure.
        auto ration = std::make_shared<size_t>(10000);
        ShapeUpgrade_UnifySameDomain merger(rationed_copy(shape, ration), edges, true, false);
        merger.SetAngularTolerance(1e-9);
        merger.Build();
        ration.reset();
        const TopoDS_Shape &merged = merger.Shape();
        if (count_of(merged, TopAbs_EDGE) == count_of(shape, TopAbs_EDGE) &&
            count_of(merged, TopAbs_FACE) == count_of(shape, TopAbs_FACE))
            return shape;
        if (count_of(merged, TopAbs_SOLID) != count_of(shape, TopAbs_SOLID) ||
            relative_gap(merged) > 2 * relative_gap(shape) + 1e-7 || !is_valid(merged))
            return {};
        double volume = measure(shape).volume;
        return std::abs(measure(merged).volume - volume) <= 1e-7 * volume ? merged : TopoDS_Shape();
    } catch (const Standard_OutOfMemory &) {
        throw;
    } catch (const Standard_Failure &) {
        return {};
    }
}

/** Open CASCADE checks each wire of a face against every other. Up to so many holes, that costs little. */
constexpr size_t few_holes = 16;

bool has_many_holes(const TopoDS_Shape &face) {
    return size_t(face.NbChildren()) > few_holes + 1 &&
           BRepAdaptor_Surface(TopoDS::Face(face), false).GetType() == GeomAbs_Plane;
}

/** In a plane, holes whose boxes are apart can neither cross nor enclose each other. The first group has all
 *  the holes whose boxes meet another's, and each other group has at most `size`. */
std::vector<Shapes> group_holes(const Shapes &holes, size_t size) {
    std::vector<std::vector<size_t>> neighbours = earlier_neighbours(holes);
    std::vector<bool> close(holes.size());
    for (size_t i = 0; i < holes.size(); i++)
        for (size_t other : neighbours[i])
            close[i] = close[other] = true;
    std::vector<Shapes> groups(1);
    for (size_t i = 0; i < holes.size(); i++) {
        if (!close[i] && groups.back().size() >= size)
            groups.emplace_back();
        (close[i] ? groups.front() : groups.back()).push_back(holes[i]);
    }
    return groups;
}

/** Adds faces that are all valid just if `face` is: each has its outer wire and a group of its holes. */
void add_in_groups(TopoDS_Compound &faces, const TopoDS_Face &face) {
    TopoDS_Wire outer = BRepTools::OuterWire(face);
    Shapes holes;
    for (TopoDS_Iterator wire(face); wire.More(); wire.Next())
        holes.push_back(wire.Value());
    holes.erase(std::find(holes.begin(), holes.end(), outer));
    BRep_Builder builder;
    // The outer wire is checked again with each group, which must therefore be no smaller.
    for (const Shapes &group : group_holes(holes, std::max(few_holes, size_t(outer.NbChildren())))) {
        TopoDS_Shape part = face.EmptyCopied();
        builder.Add(part, outer);
        for (const TopoDS_Shape &hole : group)
            builder.Add(part, hole);
        builder.Add(faces, part);
    }
}

/** What BRepCheck_Analyzer checks above the level of faces. */
bool has_valid_shells(const TopoDS_Solid &solid) {
    for (TopExp_Explorer shell(solid, TopAbs_SHELL); shell.More(); shell.Next()) {
        BRepCheck_Shell check(TopoDS::Shell(shell.Current()));
        check.InContext(solid);
        if (check.Status().First() != BRepCheck_NoError ||
            check.StatusOnShape(solid).First() != BRepCheck_NoError)
            return false;
    }
    return BRepCheck_Solid(solid).Status().First() == BRepCheck_NoError;
}

} // namespace

Bnd_Box box_of(const TopoDS_Shape &shape) {
    Bnd_Box box;
    if (!shape.IsNull())
        BRepBndLib::Add(shape, box, false);
    return box;
}

p31_mass measure(const TopoDS_Shape &shape) {
    Bnd_Box box = box_of(shape);
    gp_XYZ pole = (box.CornerMin().XYZ() + box.CornerMax().XYZ()) / 2;
    double size = size_of(box);
    size_t solids = count_of(shape, TopAbs_SOLID);
    Sums sums{};
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
        add_scaled(sums, FaceIntegral(TopoDS::Face(face.Current()), pole, size, solids > 0).total(), 1);
    gp_XYZ centroid = pole + gp_XYZ(sums[2], sums[3], sums[4]) * (size / sums[solids > 0 ? 1 : 0]);
    return {solids, solids > 0 ? sums[1] * size * size * size : 0, sums[0] * size * size, vec3(centroid)};
}

p31_box enclose(const TopoDS_Shape &shape) {
    Bnd_Box box;
    BRepBndLib::AddOptimal(shape, box, false, false);
    box.SetGap(0);
    return {vec3(box.CornerMin().XYZ()), vec3(box.CornerMax().XYZ())};
}

bool is_valid(const TopoDS_Shape &shape) {
    BRep_Builder builder;
    TopoDS_Compound faces;
    builder.MakeCompound(faces);
    bool grouped = false;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
        if (has_many_holes(face.Current())) {
            add_in_groups(faces, TopoDS::Face(face.Current().Oriented(TopAbs_FORWARD)));
            grouped = true;
        } else {
            builder.Add(faces, face.Current());
        }
    }
    if (!BRepCheck_Analyzer(grouped ? faces : shape).IsValid())
        return false;
    for (TopExp_Explorer solid(shape, TopAbs_SOLID); grouped && solid.More(); solid.Next())
        if (!has_valid_shells(TopoDS::Solid(solid.Current())))
            return false;
    return true;
}

double relative_gap(const TopoDS_Shape &shape) {
    return (BRep_Tool::MaxTolerance(shape, TopAbs_VERTEX) - Precision::Confusion()) / size_of(box_of(shape));
}

bool conforms(const TopoDS_Shape &result, const p31_node *nodes, const std::vector<TopoDS_Shape> &leaves) {
    const size_t most_points = 200, budget_for_a_face = 30000;
    Oracle oracle(nodes, leaves,
                  1e-4 * size_of(box_of(result)) + BRep_Tool::MaxTolerance(result, TopAbs_VERTEX));
    size_t credit = 0;
    for (TopExp_Explorer face(result, TopAbs_FACE); face.More(); face.Next()) {
        credit += budget_for_a_face;
        size_t count = std::min(most_points, credit / oracle.cost);
        credit %= oracle.cost;
        if (count > 0 && !face_conforms(TopoDS::Face(face.Current()), oracle, count))
            return false;
    }
    for (TopExp_Explorer solid(result, TopAbs_SOLID); solid.More(); solid.Next())
        if (!(measure(solid.Current()).volume > 0))
            return false;
    return true;
}

TopoDS_Shape merge_faces(const TopoDS_Shape &shape) {
    for (bool edges : {true, false}) {
        TopoDS_Shape merged = try_merging(shape, edges);
        if (!merged.IsNull())
            return merged;
    }
    return shape;
}

} // namespace p31
