/* The visible edges and silhouettes of shapes, in a parallel projection. */
#include "solid/occt/module.h"

#include <algorithm>
#include <array>
#include <set>

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepLib.hxx>
#include <BRep_Tool.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <HLRAlgo_Projector.hxx>
#include <HLRBRep_Algo.hxx>
#include <HLRBRep_HLRToShape.hxx>
#include <TopoDS_Edge.hxx>

namespace p31 {
namespace {

gp_XY flat(const gp_XYZ &point) {
    return {point.X(), point.Y()};
}

p31_frame flat_frame(const gp_XY &origin, const gp_XY &x) {
    return {vec3({origin.X(), origin.Y(), 0}), vec3({x.X(), x.Y(), 0}), vec3({-x.Y(), x.X(), 0}), {0, 0, 1}};
}

/** Flattens edges that are already in the coordinates of the eye. */
class Drawing {
  public:
    Drawing(double chord_tolerance, Store &keeper) : tolerance(chord_tolerance), store(keeper) {}

    void add(const TopoDS_Shape &visible, size_t body, bool smooth) {
        next.body = body;
        next.smooth = smooth;
        for (TopExp_Explorer edge(visible, TopAbs_EDGE); edge.More(); edge.Next())
            if (!BRep_Tool::Degenerated(TopoDS::Edge(edge.Current())))
                add_curve(BRepAdaptor_Curve(TopoDS::Edge(edge.Current())));
    }

    p31_projection finish() { return {store.keep(edges), edges.size()}; }

  private:
    void add_curve(const BRepAdaptor_Curve &curve) {
        double first = curve.FirstParameter(), last = curve.LastParameter();
        if (curve.GetType() == GeomAbs_Line)
            add_line(flat(curve.Value(first).XYZ()), flat(curve.Value(last).XYZ()));
        else if (curve.GetType() == GeomAbs_Circle)
            add_ellipse(curve.Circle().Position(), curve.Circle().Radius(), curve.Circle().Radius(), first,
                        last);
        else if (curve.GetType() == GeomAbs_Ellipse)
            add_ellipse(curve.Ellipse().Position(), curve.Ellipse().MajorRadius(),
                        curve.Ellipse().MinorRadius(), first, last);
        else
            add_polyline(curve);
    }

    /** An edge straight behind another is not drawn again. */
    bool is_new(const gp_XY &from, const gp_XY &middle, const gp_XY &to) {
        auto cell = [&](const gp_XY &point) {
            return std::make_pair(std::llround(point.X() / tolerance * 16),
                                  std::llround(point.Y() / tolerance * 16));
        };
        return drawn.insert({std::min(cell(from), cell(to)), cell(middle), std::max(cell(from), cell(to))})
            .second;
    }

    void add_exact(const p31_curve &curve) {
        edges.push_back(next);
        edges.back().curve = curve;
    }

    void add_line(const gp_XY &from, const gp_XY &to) {
        double length = (to - from).Modulus();
        if (length > P31_ZERO_VALUE && is_new(from, (from + to) / 2, to))
            add_exact({P31_CURVE_LINE, flat_frame(from, (to - from) / length), 0, 0, 0, length, {}});
    }

    /** The image is centre + p cos t + q sin t. A shift of t makes p and q its axes. */
    void add_ellipse(const gp_Ax2 &place, double a, double b, double first, double last) {
        gp_XY centre = flat(place.Location().XYZ());
        gp_XY p = flat(place.XDirection().XYZ()) * a, q = flat(place.YDirection().XYZ()) * b;
        double excess = p.SquareModulus() - q.SquareModulus(), skew = 2 * p.Dot(q);
        bool round = std::hypot(excess, skew) <= 1e-9 * a * a;
        double shift = round ? 0 : std::atan2(skew, excess) / 2;
        gp_XY major = p * std::cos(shift) + q * std::sin(shift),
              minor = q * std::cos(shift) - p * std::sin(shift);
        first -= shift;
        last -= shift;
        auto at = [&](double t) { return centre + major * std::cos(t) + minor * std::sin(t); };
        if (minor.Modulus() <= P31_ZERO_VALUE) {
            auto passes = [&](double t) {
                return std::ceil((first - t) / P31_TWO_PI) * P31_TWO_PI + t <= last;
            };
            double low = passes(P31_PI) ? -1 : std::min(std::cos(first), std::cos(last));
            double high = passes(0) ? 1 : std::max(std::cos(first), std::cos(last));
            add_line(centre + major * low, centre + major * high);
        } else if (is_new(at(first), at((first + last) / 2), at(last))) {
            double sense = major.Crossed(minor) > 0 ? 1 : -1, length = major.Modulus();
            add_exact({round ? P31_CURVE_CIRCLE : P31_CURVE_ELLIPSE,
                       flat_frame(centre, major / length),
                       length,
                       round ? length : minor.Modulus(),
                       sense * first,
                       sense * last,
                       {}});
        }
    }

    void add_polyline(const BRepAdaptor_Curve &curve) {
        GCPnts_TangentialDeflection samples(curve, 0.2, tolerance / 2, 3);
        std::vector<p31_vec2> points;
        for (int i = 1; i <= samples.NbPoints(); i++)
            points.push_back({samples.Value(i).X() + 0.0, samples.Value(i).Y() + 0.0});
        p31_vec2 chord = p31_v2_sub(points.back(), points[0]);
        double length = p31_v2_length(chord);
        auto on_chord = [&](p31_vec2 point) {
            p31_vec2 off = p31_v2_sub(point, points[0]);
            double along = length > 0 ? p31_clamp(p31_v2_dot(off, chord) / (length * length), 0, 1) : 0;
            return p31_v2_length(p31_v2_add_scaled(off, chord, -along)) <= tolerance / 16;
        };
        gp_XY from(points[0].x, points[0].y), to(points.back().x, points.back().y);
        if (std::all_of(points.begin(), points.end(), on_chord)) {
            add_line(from, to);
        } else if (is_new(from, flat(curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2).XYZ()),
                          to)) {
            edges.push_back(next);
            edges.back().point_count = points.size();
            edges.back().points = store.keep(points);
        }
    }

    double tolerance;
    Store &store;
    p31_projected_edge next{};
    std::vector<p31_projected_edge> edges;
    std::set<std::array<std::pair<long long, long long>, 3>> drawn;
};

} // namespace

p31_projection project(const std::vector<TopoDS_Shape> &shapes, const p31_frame &eye, double tolerance,
                       Store &store) {
    gp_Trsf to_eye;
    to_eye.SetTransformation(gp_Ax3(axes(eye)));
    Handle(HLRBRep_Algo) hider = new HLRBRep_Algo;
    std::vector<TopoDS_Shape> seen;
    for (const TopoDS_Shape &shape : shapes) {
        seen.push_back(BRepBuilderAPI_Transform(shape, to_eye, true).Shape());
        BRepLib::EncodeRegularity(seen.back(), P31_ZERO_VALUE);
        hider->Add(seen.back());
    }
    hider->Projector(HLRAlgo_Projector(gp_Ax2()));
    hider->Update();
    hider->Hide();
    HLRBRep_HLRToShape result(hider);
    Drawing drawing(tolerance, store);
    for (HLRBRep_TypeOfResultingEdge kind : {HLRBRep_Sharp, HLRBRep_OutLine, HLRBRep_Rg1Line})
        for (size_t body = 0; body < seen.size(); body++)
            drawing.add(result.CompoundOfEdges(seen[body], kind, true, true), body, kind == HLRBRep_Rg1Line);
    return drawing.finish();
}

} // namespace p31
