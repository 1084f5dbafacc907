/* Cuts a directrix into pieces: where the profile only shifts, where it only turns about one axis, and
 * elsewhere, where its moving frame is fitted by polynomials. */
#include "solid/occt/directrix.h"

#include <algorithm>

#include <BSplCLib.hxx>
#include <Geom_BSplineCurve.hxx>
#include <ShapeAnalysis_Surface.hxx>

namespace p31 {
namespace {

constexpr size_t most_cells = 20000;

/** Chebyshev's points, which interpolate well and are too uneven to miss the turns of a helix. */
double node(int i, int count) {
    return (1 - std::cos(P31_PI * i / count)) / 2;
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
     *  `before`. */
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

class Planner {
  public:
    Planner(const p31_sweep &given, std::vector<gp_XY> rim_points)
        : sweep(given), rim(std::move(rim_points)) {
        for (const gp_XY &point : rim)
            reach = std::max(reach, point.Modulus());
        tolerance = std::max(2e-8 * reach, 1e-10);
    }

    Motion plan(const Station &start) {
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
        return {std::move(pieces), reach};
    }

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

    double misfit(const Cell &cell, const Leg &leg, double a, double b, const Station &start) const {
        double worst = 0;
        for (double s : {0.03, 0.38, 0.62, 0.97}) {
            Station station = leg.at(a, b, s, start);
            worst = std::max(
                worst, (bezier_value(cell.poles[0], s) - station.Location().XYZ()).Modulus() +
                           reach * (bezier_value(cell.poles[1], s) - station.XDirection().XYZ()).Modulus() +
                           reach * (bezier_value(cell.poles[2], s) - station.YDirection().XYZ()).Modulus());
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
    double reach = 0;
    double tolerance;
    Station here;
    std::vector<Piece> pieces;
    size_t cell_count = 0;
};

} // namespace

gp_XYZ bezier_value(std::array<gp_XYZ, degree + 1> poles, double s) {
    for (size_t count = degree; count > 0; count--)
        for (size_t i = 0; i < count; i++)
            poles[i] = poles[i] * (1 - s) + poles[i + 1] * s;
    return poles[0];
}

Station carried(const Station &from, const gp_Pnt &point, const gp_Dir &tangent) {
    gp_XYZ x = from.XDirection().XYZ(), sum = from.Direction().XYZ() + tangent.XYZ();
    if (sum.SquareModulus() < 1e-10)
        return {point, tangent, from.XDirection()};
    return {point, tangent, x - sum * (2 * x.Dot(tangent.XYZ()) / sum.SquareModulus())};
}

double mismatch(const Station &a, const Station &b, double reach) {
    double turn = (a.XDirection().XYZ() - b.XDirection().XYZ()).Modulus() +
                  (a.YDirection().XYZ() - b.YDirection().XYZ()).Modulus();
    return a.Location().Distance(b.Location()) + reach * turn;
}

Station carried_to_start(const Station &from, const p31_sweep &sweep) {
    return Leg(sweep.legs[0], sweep, nullptr).at(0, 1, 0, from);
}

Motion plan_motion(const p31_sweep &sweep, std::vector<gp_XY> rim, const Station &start) {
    return Planner(sweep, std::move(rim)).plan(start);
}

} // namespace p31
