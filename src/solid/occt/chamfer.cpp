/* Where a cone or torus meets a cylinder that runs along its axis, as a chamfer meets the flanks of a gear.
 *
 * Open CASCADE walks along all of that curve and then fits the short piece on the faces. Here the piece is
 * found directly: the cylinder's angle gives the distance from the other axis, and that gives the height. */
#include "solid/occt/module.h"
#include "solid/occt/pairs.h"

#include <algorithm>

#include <BSplCLib.hxx>
#include <ElCLib.hxx>
#include <ElSLib.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_Line.hxx>
#include <Geom2d_TrimmedCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_Circle.hxx>
#include <Geom_TrimmedCurve.hxx>

namespace p31 {
namespace {

/** A piece or a miss that is shorter than this may be a mere touch. */
constexpr double least_length = 1e-3;
/** What rounding may leave between lengths that are meant to be equal. */
constexpr double same_length = 1e-9;
/** How near, in radians, a piece may come to where it turns back, and a face to being level or upright. */
constexpr double least_angle = 0.05;

/** A face of a cone or torus, on which the parameter v sets the distance from the axis and the height. */
struct Round {
    explicit Round(const BRepAdaptor_Surface &given) : face(given), is_cone(given.GetType() == GeomAbs_Cone) {
        if (is_cone) {
            place = face.Cone().Position();
            radius = face.Cone().RefRadius();
            slope = {std::sin(face.Cone().SemiAngle()), std::cos(face.Cone().SemiAngle())};
        } else {
            place = face.Torus().Position();
            radius = face.Torus().MajorRadius();
            bend = face.Torus().MinorRadius();
            half_turn = std::floor(face.FirstVParameter() / P31_PI) * P31_PI;
        }
    }

    /** Whether the distance from the axis clearly grows, or shrinks, all across the face. */
    bool is_sloping() const {
        if (is_cone)
            return std::min(std::abs(slope.X()), slope.Y()) >= least_angle;
        return face.FirstVParameter() >= half_turn + least_angle &&
               face.LastVParameter() <= half_turn + P31_PI - least_angle;
    }

    double radius_at(double v) const { return radius + (is_cone ? v * slope.X() : bend * std::cos(v)); }
    double height_at(double v) const { return is_cone ? v * slope.Y() : bend * std::sin(v); }

    /** The parameters of the point that lies straight above or below `point`. */
    gp_XY above(const gp_Pnt &point) const {
        gp_XYZ off = point.XYZ() - place.Location().XYZ();
        double x = off.Dot(place.XDirection().XYZ()), y = off.Dot(place.YDirection().XYZ());
        double out = std::hypot(x, y) - radius, first = face.FirstUParameter();
        return {ElCLib::InPeriod(std::atan2(y, x), first, first + P31_TWO_PI),
                is_cone ? out / slope.X()
                        : half_turn + std::acos(p31_clamp(std::cos(half_turn) * out / bend, -1, 1))};
    }

    /** Or of its sides, if it goes only part of the way round. */
    bool is_clear_of_seam(const gp_XY &uv) const {
        double room = std::min(uv.X() - face.FirstUParameter(), face.LastUParameter() - uv.X());
        return room > 0 && room * radius_at(uv.Y()) >= least_length;
    }

    const BRepAdaptor_Surface &face;
    bool is_cone;
    gp_Ax3 place;
    gp_XY slope;
    double radius = 0, bend = 0;
    double half_turn = 0; /**< The v at which the half of the torus that holds the face starts. */
};

struct Station {
    gp_Pnt point;
    gp_XY on_round, on_cylinder;
};

IntTools_Curve tight_curve(const Handle(Geom_Curve) & curve, const Handle(Geom2d_Curve) & on_round,
                           const Handle(Geom2d_Curve) & on_cylinder) {
    return {curve, on_round, on_cylinder, Precision::Confusion(), 2 * Precision::Confusion()};
}

class Meeting {
  public:
    Meeting(const Round &first, const BRepAdaptor_Surface &second)
        : round(first), cylinder_face(second), cylinder(second.Cylinder()),
          distance(gp_Lin(round.place.Axis()).Distance(cylinder.Location())) {
        const gp_Ax3 &place = cylinder.Position();
        gp_XYZ off = place.Location().XYZ() - round.place.Location().XYZ();
        furthest = std::atan2(off.Dot(place.YDirection().XYZ()), off.Dot(place.XDirection().XYZ()));
        base = -off.Dot(place.Direction().XYZ());
        sense = round.place.Direction().Dot(place.Direction());
    }

    std::optional<std::vector<IntTools_Curve>> curves() const {
        double low = round.face.FirstVParameter(), high = round.face.LastVParameter();
        if (!round.is_sloping() || !clip(low, high))
            return {};
        const double inner = std::min(round.radius_at(low), round.radius_at(high));
        const double outer = std::max(round.radius_at(low), round.radius_at(high));
        if (distance <= same_length && cylinder.Radius() >= inner - same_length &&
            cylinder.Radius() <= outer + same_length)
            return arc();
        if (std::min(inner, outer - inner) < least_length || distance < least_angle * cylinder.Radius())
            return {};
        std::vector<IntTools_Curve> found;
        const double first = cylinder_face.FirstUParameter(), last = cylinder_face.LastUParameter();
        for (int turn = int(std::floor(first / P31_TWO_PI)) - 1; turn <= int(last / P31_TWO_PI) + 1; turn++)
            for (double side : {-1, 1}) {
                double centre = furthest + turn * P31_TWO_PI;
                double a = centre + side * angle_at(inner), b = centre + side * angle_at(outer);
                if (!add_piece(found, std::max(first, std::min(a, b)), std::min(last, std::max(a, b))))
                    return {};
            }
        return found;
    }

  private:
    /** Narrows a range of the round face's v to the cylinder's length. A torus must lie within that whole. */
    bool clip(double &low, double &high) const {
        double a = (cylinder_face.FirstVParameter() - base) * sense,
               b = (cylinder_face.LastVParameter() - base) * sense;
        auto is_within = [&](double v) {
            return std::abs(round.height_at(v) - (a + b) / 2) <= std::abs(b - a) / 2 + same_length;
        };
        if (!round.is_cone)
            return is_within(low) && is_within(high) &&
                   is_within(p31_clamp(round.half_turn + P31_HALF_PI, low, high));
        low = std::max(low, std::min(a, b) / round.slope.Y());
        high = std::min(high, std::max(a, b) / round.slope.Y());
        return low < high;
    }

    /** How far round the cylinder, from `furthest`, it is at this distance from the other axis. */
    double angle_at(double r) const {
        double own = cylinder.Radius();
        return std::acos(p31_clamp((r * r - distance * distance - own * own) / (2 * distance * own), -1, 1));
    }

    Station station(double u) const {
        gp_XY on_round = round.above(ElSLib::Value(u, 0, cylinder));
        double v = base + sense * round.height_at(on_round.Y());
        return {ElSLib::Value(u, v, cylinder), on_round, {u, v}};
    }

    bool is_plain(const Station &at) const {
        return round.is_clear_of_seam(at.on_round) &&
               std::abs(std::sin(at.on_cylinder.X() - furthest)) >= least_angle;
    }

    /** Where the axes are one. Open CASCADE sees that only if rounding has left them within 1e-14. */
    std::optional<std::vector<IntTools_Curve>> arc() const {
        const double from = cylinder_face.FirstUParameter(), to = cylinder_face.LastUParameter();
        const Station start = station(from);
        const gp_Ax3 &place = cylinder.Position();
        const gp_XY way(place.Ax2().Direction().Dot(round.place.Ax2().Direction()) > 0 ? 1 : -1, 0);
        if (!round.is_clear_of_seam(start.on_round) ||
            !round.is_clear_of_seam(start.on_round + way * (to - from)))
            return {};
        const double v = start.on_cylinder.Y();
        const Handle(Geom_Curve) circle = new Geom_Circle(ElSLib::CylinderVIso(place, cylinder.Radius(), v));
        auto line = [&](const gp_XY &origin, const gp_XY &along) -> Handle(Geom2d_Curve) {
            return new Geom2d_TrimmedCurve(new Geom2d_Line(gp_Pnt2d(origin), gp_Dir2d(along)), from, to);
        };
        return std::vector{tight_curve(new Geom_TrimmedCurve(circle, from, to, true, false),
                                       line(start.on_round - way * from, way), line({0, v}, {1, 0}))};
    }

    /** Adds the piece between two angles of the cylinder, if there is one. False if it is no plain case. */
    bool add_piece(std::vector<IntTools_Curve> &found, double from, double to) const {
        double length = (to - from) * cylinder.Radius();
        if (length < least_length)
            return length < -least_length;
        if (!is_plain(station(from)) || !is_plain(station(to)))
            return false;
        for (int spans : {1, 2, 4, 8, 16}) {
            IntTools_Curve curve = fit(from, to, spans);
            if (fits(curve, from, to, 16 * spans)) {
                found.push_back(curve);
                return true;
            }
        }
        return false;
    }

    /** The curves' parameter goes from 0 to 1, in step with the cylinder's angle. */
    IntTools_Curve fit(double from, double to, int spans) const {
        const int degree = 7, count = degree + spans;
        TColStd_Array1OfReal knots(0, spans), flat(1, count + degree + 1), places(1, count);
        TColStd_Array1OfInteger multiplicities(0, spans), contacts(1, count);
        for (int i = 0; i <= spans; i++) {
            knots(i) = double(i) / spans;
            multiplicities(i) = i % spans == 0 ? degree + 1 : 1;
        }
        BSplCLib::KnotSequence(knots, multiplicities, flat);
        BSplCLib::BuildSchoenbergPoints(degree, flat, places);
        contacts.Init(0);
        TColgp_Array1OfPnt poles(1, count);
        TColgp_Array1OfPnt2d on_round(1, count), on_cylinder(1, count);
        for (int i = 1; i <= count; i++) {
            Station at = station(from + places(i) * (to - from));
            poles(i) = at.point;
            on_round(i) = at.on_round;
            on_cylinder(i) = at.on_cylinder;
        }
        int singular = 0; // never, at these places
        BSplCLib::Interpolate(degree, flat, places, contacts, poles, singular);
        BSplCLib::Interpolate(degree, flat, places, contacts, on_round, singular);
        BSplCLib::Interpolate(degree, flat, places, contacts, on_cylinder, singular);
        return tight_curve(new Geom_BSplineCurve(poles, knots, multiplicities, degree),
                           new Geom2d_BSplineCurve(on_round, knots, multiplicities, degree),
                           new Geom2d_BSplineCurve(on_cylinder, knots, multiplicities, degree));
    }

    /** Whether all three curves keep well within their tolerance. Across a seam they do not. */
    bool fits(const IntTools_Curve &curve, double from, double to, int samples) const {
        for (int i = 0; i < samples; i++) {
            double t = (i + 0.5) / samples;
            Station exact = station(from + t * (to - from));
            gp_Pnt2d a = curve.FirstCurve2d()->Value(t), b = curve.SecondCurve2d()->Value(t);
            if (!is_plain(exact))
                return false;
            for (const gp_Pnt &point :
                 {curve.Curve()->Value(t), round.face.Value(a.X(), a.Y()), cylinder_face.Value(b.X(), b.Y())})
                if (!(point.Distance(exact.point) <= Precision::Confusion() / 20))
                    return false;
        }
        return true;
    }

    const Round &round;
    const BRepAdaptor_Surface &cylinder_face;
    gp_Cylinder cylinder;
    double distance;    /**< Between the axes. */
    double furthest;    /**< The cylinder's angle at which it is furthest from the other axis. */
    double base, sense; /**< The cylinder's v is `base` plus `sense` times the height on the round face. */
};

} // namespace

std::optional<std::vector<IntTools_Curve>> chamfer_curves(const BRepAdaptor_Surface &face,
                                                          const BRepAdaptor_Surface &cylinder) {
    if ((face.GetType() != GeomAbs_Cone && face.GetType() != GeomAbs_Torus) ||
        cylinder.GetType() != GeomAbs_Cylinder)
        return {};
    const Round round(face);
    if (!are_parallel(round.place.Axis(), cylinder.Cylinder().Axis()))
        return {};
    return Meeting(round, cylinder).curves();
}

} // namespace p31
