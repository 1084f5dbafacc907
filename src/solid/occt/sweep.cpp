/* Sweeps a profile along a directrix.
 *
 * The directrix is cut into pieces. Where the profile only shifts or only turns about one axis, the piece is
 * an extrusion or a revolution, with analytic faces. Elsewhere the moving frame is fitted by polynomials, and
 * each edge of the profile gives one B-spline face. The sides of the pieces are then sewn together. */
#include "solid/occt/module.h"

#include <algorithm>
#include <array>
#include <optional>

#include <BRepAdaptor_Surface.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <BSplCLib.hxx>
#include <Bnd_Box.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <ShapeFix_Solid.hxx>
#include <TopoDS_Edge.hxx>

namespace p31 {
namespace {

using Shapes = std::vector<TopoDS_Shape>;

constexpr int degree = 6;
constexpr size_t most_cells = 20000;
constexpr double smooth_angle =
    1e-4; /**< Tangents closer than this are one, as files with few digits have them. */

/** Where the profile stands: z is the tangent. */
using Station = gp_Ax2;

/** Chebyshev's points, which interpolate well and are too uneven to miss the turns of a helix. */
double node(int i, int count) {
    return (1 - std::cos(P31_PI * i / count)) / 2;
}

/** The least turn that takes the station's tangent to `tangent`. */
Station carried(const Station &from, const gp_Pnt &point, const gp_Dir &tangent) {
    gp_XYZ x = from.XDirection().XYZ(), sum = from.Direction().XYZ() + tangent.XYZ();
    if (sum.SquareModulus() < 1e-10)
        return {point, tangent, from.XDirection()};
    return {point, tangent, x - sum * (2 * x.Dot(tangent.XYZ()) / sum.SquareModulus())};
}

/** How far apart two stations put the points within `reach` of their origins. */
double mismatch(const Station &a, const Station &b, double reach) {
    double turn = (a.XDirection().XYZ() - b.XDirection().XYZ()).Modulus() +
                  (a.YDirection().XYZ() - b.YDirection().XYZ()).Modulus();
    return a.Location().Distance(b.Location()) + reach * turn;
}

/** A leg of the directrix, run through as s goes from 0 to 1. */
class Leg {
  public:
    Leg(const p31_leg &leg, const p31_sweep &sweep, const Handle(ShapeAnalysis_Surface) & reference_surface)
        : curve(make_curve(leg.path)), first(curve.at(leg.path.curve.start)),
          last(curve.at(leg.path.curve.end)), reference(reference_surface),
          on_reference(leg.on && leg.on == sweep.reference) {
        if (leg.on) {
            on = make_surface(*leg.on);
            on.shift += on.scale.Multiplied(gp_XY(leg.shift.x, leg.shift.y));
            on.scale.Multiply(gp_XY(leg.scale.x, leg.scale.y));
        }
    }

    /** The ends and the knots, in order. */
    std::vector<double> breaks() const {
        std::vector<double> found{0, 1};
        Handle(Geom_BSplineCurve) spline = Handle(Geom_BSplineCurve)::DownCast(curve.geometry);
        for (int i = 1; !spline.IsNull() && i <= spline->NbKnots(); i++) {
            double s = (spline->Knot(i) - first) / (last - first);
            if (s > 1e-9 && s < 1 - 1e-9)
                found.push_back(s);
        }
        std::sort(found.begin(), found.end());
        return found;
    }

    /** The station at a fraction of the span from `a` to `b`. Without a reference it is carried from
     * `before`. */
    Station at(double a, double b, double fraction, const Station &before) const {
        gp_Pnt point;
        gp_Vec tangent, normal;
        evaluate(a + (b - a) * fraction, point, tangent, normal);
        // At a knot, the tangent must be that of this span; at a cusp of the parameter, there must be one.
        for (double inward : {1e-12, 1e-7}) {
            gp_Pnt near;
            if ((fraction == 0 || fraction == 1) &&
                (inward < 1e-9 ? is_spline() : tangent.Magnitude() * (b - a) < 1e-9))
                evaluate(fraction == 0 ? a + inward : b - inward, near, tangent, normal);
        }
        if (!(tangent.Magnitude() > gp::Resolution()))
            refuse("the directrix has no tangent at some point");
        if (reference.IsNull())
            return carried(before, point, tangent);
        if (!on_reference)
            normal = normal_near(point);
        if (!(normal.CrossMagnitude(tangent) > 0.1 * normal.Magnitude() * tangent.Magnitude()))
            refuse("the directrix does not lie on the reference surface");
        return {point, tangent, normal};
    }

  private:
    bool is_spline() const { return curve.geometry->IsKind(STANDARD_TYPE(Geom_BSplineCurve)); }

    void evaluate(double s, gp_Pnt &point, gp_Vec &tangent, gp_Vec &normal) const {
        curve.geometry->D1(first + (last - first) * s, point, tangent);
        tangent *= last - first;
        if (on.geometry.IsNull())
            return;
        gp_Vec du, dv;
        gp_XY uv = gp_XY(point.X(), point.Y()).Multiplied(on.scale) + on.shift;
        on.geometry->D1(uv.X(), uv.Y(), point, du, dv);
        tangent = du * (tangent.X() * on.scale.X()) + dv * (tangent.Y() * on.scale.Y());
        normal = du.Crossed(dv);
    }

    gp_Vec normal_near(const gp_Pnt &point) const {
        gp_XY uv = reference->ValueOfUV(point, Precision::Confusion()).XY();
        gp_Pnt foot;
        gp_Vec du, dv;
        // Newton's method takes the noise out of the projection, which the fit would otherwise chase.
        for (int i = 0; i < 4; i++) {
            reference->Surface()->D1(uv.X(), uv.Y(), foot, du, dv);
            gp_Vec off(foot, point), normal = du.Crossed(dv);
            double area = normal.SquareMagnitude();
            if (area > gp::Resolution())
                uv += gp_XY(off.DotCross(dv, normal), off.DotCross(normal, du)) / area;
        }
        if (foot.Distance(point) > 0.01 * curve.geometry->Value(first).Distance(
                                              curve.geometry->Value(first + (last - first) * 0.37)) +
                                       P31_EPS)
            refuse("the directrix does not lie on the reference surface");
        return du.Crossed(dv);
    }

    Curve curve;
    double first, last;
    Surface on;
    Handle(ShapeAnalysis_Surface) reference;
    bool on_reference;
};

/** The Bezier poles of a station's origin, x axis and y axis over a span. */
struct Cell {
    std::array<std::array<gp_XYZ, degree + 1>, 3> poles;
    double length;
};

struct Piece {
    Station start, end;
    std::optional<gp_Ax1> axis; /**< Of a revolution. */
    double angle = 0;           /**< How far the tangent turns. */
    std::vector<Cell> cells;    /**< Of a fitted piece. */

    bool straight() const { return !axis && cells.empty(); }
};

class Planner {
  public:
    Planner(const p31_sweep &given, std::vector<gp_XY> rim_points)
        : sweep(given), rim(std::move(rim_points)) {
        for (const gp_XY &point : rim)
            reach = std::max(reach, point.Modulus());
        tolerance = std::max(2e-8 * reach, 1e-10);
    }

    std::vector<Piece> plan(const Station &start) {
        Handle(ShapeAnalysis_Surface) reference;
        if (sweep.reference)
            reference = new ShapeAnalysis_Surface(make_surface(*sweep.reference).geometry);
        here = start;
        for (size_t i = 0; i < sweep.count; i++) {
            Leg leg(sweep.legs[i], sweep, reference);
            std::vector<double> breaks = leg.breaks();
            for (size_t k = 1; k < breaks.size(); k++)
                if (!add_rigid(leg, breaks[k - 1], breaks[k]))
                    add_fitted(leg, breaks[k - 1], breaks[k], 0);
        }
        return std::move(pieces);
    }

    double reach = 0;

  private:
    template <size_t count>
    std::array<Station, count> sample(const Leg &leg, double a, double b, bool chained) const {
        std::array<Station, count> stations;
        stations[0] = leg.at(a, b, 0, here);
        for (size_t i = 1; i < count; i++)
            stations[i] = leg.at(a, b, node(int(i), count - 1), stations[chained ? i - 1 : 0]);
        return stations;
    }

    template <size_t count> static double turning(const std::array<Station, count> &stations) {
        double angle = 0;
        for (size_t i = 1; i < count; i++)
            angle += stations[i - 1].Direction().Angle(stations[i].Direction());
        return angle;
    }

    /** The axis of the circle that is tangent to the station and passes through `point`. */
    static std::optional<gp_Ax1> axis_through(const Station &station, const gp_Pnt &point) {
        gp_Vec chord(station.Location(), point), normal = gp_Vec(station.Direction()).Crossed(chord);
        if (normal.Magnitude() <= 1e-6 * chord.Magnitude())
            return {};
        gp_Vec inward = normal.Crossed(station.Direction());
        return gp_Ax1(station.Location().Translated(
                          inward * (chord.SquareMagnitude() / (2 * inward.SquareMagnitude()))),
                      normal);
    }

    bool add_rigid(const Leg &leg, double a, double b) {
        auto stations = sample<12>(leg, a, b, true);
        Piece piece{stations[0], stations.back(), axis_through(stations[0], stations[5].Location()), 0, {}};
        for (size_t i = 1; i < stations.size(); i++) {
            const Station &start = piece.start, &station = stations[i];
            double along = gp_Vec(start.Location(), station.Location()).Dot(start.Direction());
            if (piece.axis) {
                if (stations[i - 1].Direction().Angle(station.Direction()) > P31_HALF_PI)
                    return false;
                piece.angle +=
                    stations[i - 1].Direction().AngleWithRef(station.Direction(), piece.axis->Direction());
            }
            Station expected = piece.axis ? start.Rotated(*piece.axis, piece.angle)
                                          : start.Translated(gp_Vec(start.Direction()) * along);
            if (mismatch(expected, station, reach) > tolerance)
                return false;
        }
        here = piece.end;
        if (pieces.empty() || !extend(pieces.back(), piece))
            pieces.push_back(piece);
        return true;
    }

    /** Spans of one line or one circle make one piece. */
    bool extend(Piece &last, const Piece &next) const {
        if (!last.cells.empty() || last.straight() != next.straight() ||
            mismatch(last.end, next.start, reach) > tolerance)
            return false;
        if (last.axis && (!last.axis->IsCoaxial(*next.axis, 1e-9, tolerance) ||
                          last.angle + next.angle > P31_TWO_PI + P31_ZERO_VALUE))
            return false;
        last.end = next.end;
        last.angle += next.angle;
        return true;
    }

    static Cell interpolate(const std::array<Station, degree + 1> &stations) {
        TColStd_Array1OfReal knots(1, 2 * degree + 2), parameters(1, degree + 1);
        TColStd_Array1OfInteger contact(1, degree + 1);
        contact.Init(0);
        Cell cell{};
        for (int i = 0; i <= degree; i++) {
            knots(i + 1) = 0;
            knots(i + degree + 2) = 1;
            parameters(i + 1) = node(i, degree);
            const Station &station = stations[size_t(i)];
            cell.poles[0][size_t(i)] = station.Location().XYZ();
            cell.poles[1][size_t(i)] = station.XDirection().XYZ();
            cell.poles[2][size_t(i)] = station.YDirection().XYZ();
            cell.length += station.Location().Distance(stations[size_t(std::max(i - 1, 0))].Location());
        }
        for (auto &row : cell.poles) {
            int problem = 0;
            BSplCLib::Interpolate(degree, knots, parameters, contact, 3, *row[0].ChangeData(), problem);
        }
        return cell;
    }

    static gp_XYZ value(std::array<gp_XYZ, degree + 1> poles, double s) {
        for (size_t count = degree; count > 0; count--)
            for (size_t i = 0; i < count; i++)
                poles[i] = poles[i] * (1 - s) + poles[i + 1] * s;
        return poles[0];
    }

    double misfit(const Cell &cell, const Leg &leg, double a, double b, const Station &start) const {
        double worst = 0;
        for (double s : {0.03, 0.38, 0.62, 0.97}) {
            Station station = leg.at(a, b, s, start);
            worst =
                std::max(worst, (value(cell.poles[0], s) - station.Location().XYZ()).Modulus() +
                                    reach * (value(cell.poles[1], s) - station.XDirection().XYZ()).Modulus() +
                                    reach * (value(cell.poles[2], s) - station.YDirection().XYZ()).Modulus());
        }
        return worst;
    }

    /** Every point of the profile must move forwards. */
    void check_bend(const std::array<Station, degree + 1> &stations) const {
        for (size_t i = 1; i <= degree; i++) {
            const Station &from = stations[i - 1], &to = stations[i];
            for (const gp_XY &p : rim) {
                gp_XYZ moved =
                    to.Location().XYZ() + to.XDirection().XYZ() * p.X() + to.YDirection().XYZ() * p.Y();
                if ((moved - from.Location().XYZ()).Dot(from.Direction().XYZ()) < -tolerance)
                    refuse("the directrix bends more tightly than the profile allows");
            }
        }
    }

    void add_fitted(const Leg &leg, double a, double b, int depth) {
        const int deepest = 16;
        auto stations = sample<degree + 1>(leg, a, b, false);
        Cell cell = interpolate(stations);
        double angle = turning(stations), error = misfit(cell, leg, a, b, stations[0]);
        if (depth < deepest && (angle > P31_PI / 3 || error > tolerance)) {
            add_fitted(leg, a, (a + b) / 2, depth + 1);
            add_fitted(leg, (a + b) / 2, b, depth + 1);
            return;
        }
        if (error > 1000 * tolerance)
            refuse("the directrix or its reference surface has a kink");
        if (++cell_count > most_cells)
            refuse("the directrix needs more than 20000 spans");
        check_bend(stations);
        // A piece turns so little that it cannot meet itself or its next two neighbours.
        if (pieces.empty() || pieces.back().cells.empty() ||
            pieces.back().angle + angle > P31_HALF_PI + smooth_angle ||
            mismatch(pieces.back().end, stations[0], reach) > tolerance)
            pieces.push_back({stations[0], stations[0], {}, 0, {}});
        pieces.back().cells.push_back(cell);
        pieces.back().angle += angle;
        here = pieces.back().end = stations.back();
    }

    const p31_sweep &sweep;
    std::vector<gp_XY> rim;
    double tolerance;
    Station here;
    std::vector<Piece> pieces;
    size_t cell_count = 0;
};

/** The span of parameter that keeps the speed along the directrix continuous, which integration likes. */
double next_width(const Cell &before, double width, const Cell &cell) {
    double leaving = (before.poles[0][degree] - before.poles[0][degree - 1]).Modulus();
    double matched = width * (cell.poles[0][1] - cell.poles[0][0]).Modulus() / leaving;
    return matched > cell.length / 100 && matched < cell.length * 100 ? matched : cell.length;
}

/** The surface that a curve of the xy plane sweeps over the cells. */
TopoDS_Face fitted_face(const Handle(Geom_BSplineCurve) & section, const std::vector<Cell> &cells) {
    int count = int(cells.size()), columns = count * degree + 1;
    TColgp_Array2OfPnt poles(1, section->NbPoles(), 1, columns);
    TColStd_Array2OfReal weights(1, section->NbPoles(), 1, columns);
    for (int j = 0; j < columns; j++) {
        int index = std::min(j / degree, count - 1);
        const auto &frame = cells[size_t(index)].poles;
        auto k = size_t(j - index * degree);
        for (int i = 1; i <= section->NbPoles(); i++) {
            poles(i, j + 1) =
                frame[0][k] + frame[1][k] * section->Pole(i).X() + frame[2][k] * section->Pole(i).Y();
            weights(i, j + 1) = section->Weight(i);
        }
    }
    TColStd_Array1OfReal knots(1, count + 1);
    TColStd_Array1OfInteger multiplicities(1, count + 1);
    multiplicities.Init(degree);
    multiplicities(1) = multiplicities(count + 1) = degree + 1;
    knots(1) = 0;
    double width = cells[0].length;
    for (int j = 1; j <= count; j++) {
        if (j > 1)
            width = next_width(cells[size_t(j) - 2], width, cells[size_t(j) - 1]);
        knots(j + 1) = knots(j) + width;
    }
    Handle(Geom_Surface) surface =
        new Geom_BSplineSurface(poles, weights, section->Knots(), knots, section->Multiplicities(),
                                multiplicities, section->Degree(), degree);
    return BRepBuilderAPI_MakeFace(surface, Precision::Confusion()).Face();
}

class Sweeper {
  public:
    Sweeper(const TopoDS_Face &given, const p31_sweep &sweep)
        : profile(given), round(!sweep.reference && !sweep.in_place) {
        Station start;
        if (sweep.in_place) {
            start = Leg(sweep.legs[0], sweep, nullptr)
                        .at(0, 1, 0, BRepAdaptor_Surface(given, false).Plane().Position().Ax2());
            gp_Trsf to_local;
            to_local.SetTransformation(gp_Ax3(start));
            profile = TopoDS::Face(BRepBuilderAPI_Transform(given, to_local, true).Shape());
        }
        Planner planner(sweep, read_sections());
        pieces = planner.plan(start);
        reach = planner.reach;
        closed = pieces.back().end.Location().Distance(pieces[0].start.Location()) <= smooth_angle * reach;
        closed = closed && (corner_before(0) ? pieces[0].straight() && pieces.back().straight()
                                             : fits(pieces.back().end, pieces[0].start));
    }

    TopoDS_Shape build() {
        for (size_t i = closed ? 0 : 1; i < pieces.size(); i++)
            check_joint(i);
        if (pieces.size() == 1 && pieces[0].cells.empty())
            return solid_of(0);
        Shapes solids, faces;
        for (size_t i = 0; i < pieces.size(); i++)
            solids.push_back(solid_of(i));
        if (overlap(solids))
            return unite(solids);
        for (size_t i = 0; i < pieces.size(); i++)
            for (TopExp_Explorer face(solids[i], TopAbs_FACE); face.More(); face.Next())
                if (!is_joint(face.Current(), i, i) && !is_joint(face.Current(), i, i + 1))
                    faces.push_back(face.Current());
        return sew(faces);
    }

  private:
    /** Keeps the profile's edges as B-splines, and gives points along them. */
    std::vector<gp_XY> read_sections() {
        const int samples = 32;
        std::vector<gp_XY> rim;
        for (TopExp_Explorer edge(profile, TopAbs_EDGE); edge.More(); edge.Next()) {
            double first, last;
            Handle(Geom_Curve) curve = BRep_Tool::Curve(TopoDS::Edge(edge.Current()), first, last);
            sections.push_back(GeomConvert::CurveToBSplineCurve(new Geom_TrimmedCurve(curve, first, last)));
            if (sections.back()->IsPeriodic())
                sections.back()->SetNotPeriodic();
            int count = sections.back()->NbPoles() == 2 ? 1 : samples;
            for (int i = 0; i <= count; i++) {
                gp_Pnt point = curve->Value(first + (last - first) * i / count);
                rim.emplace_back(point.X(), point.Y());
            }
        }
        return rim;
    }

    const Piece &before(size_t joint) const { return pieces[(joint + pieces.size() - 1) % pieces.size()]; }
    const Piece &after(size_t joint) const { return pieces[joint % pieces.size()]; }
    bool has_joint(size_t joint) const { return closed || (joint > 0 && joint < pieces.size()); }
    bool corner_before(size_t joint) const {
        return before(joint).end.Direction().Angle(after(joint).start.Direction()) > smooth_angle;
    }

    bool fits(const Station &end, const Station &start) const {
        return round ||
               carried(end, start.Location(), start.Direction()).XDirection().Angle(start.XDirection()) <=
                   smooth_angle;
    }

    void check_joint(size_t joint) {
        const Station &end = before(joint).end, &start = after(joint).start;
        if (end.Location().Distance(start.Location()) > 10 * smooth_angle * reach)
            refuse("the directrix has a gap");
        if (!fits(end, start))
            refuse("the normal of the reference surface jumps along the directrix");
        if (!corner_before(joint)) {
            Station turned = round ? Station(start.Location(), start.Direction(), end.XDirection()) : start;
            gap = std::max(gap, 2 * mismatch(end, turned, reach));
        } else if (!before(joint).straight() || !after(joint).straight()) {
            refuse("the directrix has a corner that is not between two straight lines");
        } else if (end.Direction().IsOpposite(start.Direction(), 0.01)) {
            refuse("the directrix doubles back");
        }
    }

    /** The plane in which two pieces meet; at a corner, that of the mitre. */
    gp_Ax2 joint_plane(size_t joint) const {
        const Station &start = after(joint).start;
        return {start.Location(), before(joint).end.Direction().XYZ() + start.Direction().XYZ()};
    }

    bool is_joint(const TopoDS_Shape &face, size_t piece, size_t joint) const {
        BRepAdaptor_Surface surface(TopoDS::Face(face), false);
        if (!has_joint(joint) || surface.GetType() != GeomAbs_Plane)
            return false;
        gp_Ax2 plane = joint_plane(joint);
        if (!surface.Plane().Axis().IsParallel(plane.Axis(), smooth_angle) ||
            surface.Plane().Distance(plane.Location()) > gap)
            return false;
        // Both ends of a half turn lie in one plane, on opposite sides of the axis.
        const Piece &own = pieces[piece];
        if (!own.axis || std::abs(own.angle - P31_PI) > 2 * smooth_angle)
            return true;
        gp_Vec out(own.axis->Location(), plane.Location());
        out -= gp_Vec(own.axis->Direction()) * out.Dot(own.axis->Direction());
        Bnd_Box box = box_of(face);
        return (box.CornerMin().XYZ() + box.CornerMax().XYZ() - own.axis->Location().XYZ() * 2)
                   .Dot(out.XYZ()) > 0;
    }

    TopoDS_Face profile_at(const Station &station) const {
        gp_Trsf place;
        place.SetDisplacement(gp_Ax3(), gp_Ax3(station));
        return TopoDS::Face(BRepBuilderAPI_Transform(profile, place, true).Shape());
    }

    /** How far a straight piece must reach past a joint for the mitre to cut all of it. */
    double overrun(size_t joint) const {
        if (!has_joint(joint) || !corner_before(joint))
            return 0;
        return reach *
               (1 + std::tan(before(joint).end.Direction().Angle(after(joint).start.Direction()) / 2));
    }

    TopoDS_Shape extrusion(size_t i) const {
        const Piece &piece = pieces[i];
        gp_Vec along(piece.start.Direction());
        double length = overrun(i) + piece.start.Location().Distance(piece.end.Location()) + overrun(i + 1);
        TopoDS_Shape solid = BRepPrimAPI_MakePrism(profile_at(piece.start.Translated(along * -overrun(i))),
                                                   along * length, true)
                                 .Shape();
        for (size_t joint : {i, i + 1}) {
            if (overrun(joint) == 0)
                continue;
            gp_Ax2 plane = joint_plane(joint);
            gp_Ax2 beyond(plane.Location(), joint == i ? plane.Direction().Reversed() : plane.Direction());
            double size = 2 * (length + reach);
            beyond.Translate((gp_Vec(beyond.XDirection()) + gp_Vec(beyond.YDirection())) * -size);
            solid =
                BRepAlgoAPI_Cut(solid, BRepPrimAPI_MakeBox(beyond, 2 * size, 2 * size, size).Solid()).Shape();
        }
        return solid;
    }

    TopoDS_Shape solid_of(size_t i) const {
        const Piece &piece = pieces[i];
        if (piece.axis)
            return revolve(profile_at(piece.start), *piece.axis, piece.angle);
        if (piece.straight())
            return extrusion(i);
        Shapes faces{profile_at(piece.start), profile_at(piece.end)};
        for (const auto &section : sections)
            faces.push_back(fitted_face(section, piece.cells));
        return sew(faces);
    }

    /** Whether the sweep comes back into itself. */
    bool overlap(const Shapes &solids) const {
        std::vector<std::vector<size_t>> neighbours = earlier_neighbours(solids);
        Shapes meshes(solids.size());
        auto mesh = [&](size_t i) {
            if (meshes[i].IsNull())
                meshes[i] = roughly_meshed(solids[i], reach / 100);
            return meshes[i];
        };
        for (size_t j = 0; j < solids.size(); j++)
            for (size_t i : neighbours[j])
                if (j > i + 1 && !(closed && i == 0 && j + 1 == solids.size()) && can_meet(i, j) &&
                    meshes_cross(mesh(i), mesh(j)))
                    return true;
        return false;
    }

    /** Two pieces cannot meet unless the sweep turns through half a turn from one to the other. */
    bool can_meet(size_t first, size_t last) const {
        double angle = 0;
        for (size_t i = first; i <= last && angle <= P31_PI + smooth_angle; i++)
            angle += pieces[i].angle +
                     (i > first ? before(i).end.Direction().Angle(after(i).start.Direction()) : 0);
        return angle > P31_PI + smooth_angle;
    }

    TopoDS_Shape sew(const Shapes &faces) const {
        BRepBuilderAPI_Sewing sewing(gap);
        for (const TopoDS_Shape &face : faces)
            sewing.Add(face);
        sewing.Perform();
        if (sewing.NbFreeEdges() > 0)
            refuse("its pieces do not join; one may be too short for its mitres");
        BRep_Builder builder;
        TopoDS_Solid solid;
        builder.MakeSolid(solid);
        for (TopExp_Explorer shell(sewing.SewedShape(), TopAbs_SHELL); shell.More(); shell.Next())
            builder.Add(solid, shell.Current());
        ShapeFix_Solid orienter(solid);
        orienter.FixShellMode() = 0;
        orienter.Perform();
        return orienter.Solid();
    }

    TopoDS_Face profile; /**< In the xy plane. */
    std::vector<Handle(Geom_BSplineCurve)> sections;
    std::vector<Piece> pieces;
    double reach = 0; /**< Of the profile, from the directrix. */
    double gap = 10 * P31_ZERO_VALUE;
    bool closed = false;
    bool round; /**< The profile is the same however it is turned. */
};

} // namespace

TopoDS_Shape make_sweep(const TopoDS_Face &profile, const p31_sweep &sweep) {
    return Sweeper(profile, sweep).build();
}

} // namespace p31
