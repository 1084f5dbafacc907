/* The mass properties and extent of a shape. */
#include "solid/occt/module.h"

#include <algorithm>
#include <array>

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <ElSLib.hxx>
#include <Geom_BSplineSurface.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>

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

    /** Halves a span until the rule agrees with itself, and gives `found` each final span and its
     *  integral. */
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

} // namespace

size_t count_of(const TopoDS_Shape &shape, TopAbs_ShapeEnum kind) {
    TopTools_IndexedMapOfShape found;
    TopExp::MapShapes(shape, kind, found);
    return size_t(found.Extent());
}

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

double relative_gap(const TopoDS_Shape &shape) {
    return (BRep_Tool::MaxTolerance(shape, TopAbs_VERTEX) - Precision::Confusion()) / size_of(box_of(shape));
}

} // namespace p31
