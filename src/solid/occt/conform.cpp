/* Checks the result of Booleans against the tree that it came from. */
#include "solid/occt/module.h"

#include <algorithm>
#include <optional>
#include <random>

#include <BRepAdaptor_Surface.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <GeomAdaptor_Curve.hxx>

namespace p31 {
namespace {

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
        Range height = height_at(point);
        return height.low <= tolerance && height.high >= -tolerance;
    }

    bool is_surely_inside(const gp_Pnt &point) { return height_at(point).high < -tolerance; }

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

    Range height_at(const gp_Pnt &point) {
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
        return facts.back().height;
    }

    static bool is_opaque(const p31_node &node) {
        return (node.kind >= P31_NODE_PYRAMID && node.kind <= P31_NODE_BREP) || node.kind == P31_NODE_SWEEP ||
               node.kind == P31_NODE_MOVED;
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

/** A box about the leaves that give the tree its material. */
Bnd_Box material_box(const p31_node *nodes, const std::vector<TopoDS_Shape> &leaves) {
    Bnd_Box box;
    std::vector<bool> gives(leaves.size());
    gives.back() = true;
    for (size_t i = leaves.size(); i-- > 0;) {
        if (gives[i] && nodes[i].kind < P31_NODE_UNION)
            box.Add(box_of(leaves[i]));
        for (int side = 0; side < 2 && gives[i] && nodes[i].kind >= P31_NODE_UNION; side++)
            if (side == 0 || nodes[i].kind != P31_NODE_DIFFERENCE)
                gives[nodes[i].operands[side]] = true;
    }
    return box;
}

/** Whether random points of `box` show more of the tree than a result of this volume and extent holds. The
 * faces of a result that has lost most of itself may all be in the right places. */
bool holds_more_than(double volume, const Bnd_Box &extent, Oracle &oracle, const Bnd_Box &box, size_t count) {
    if (box.IsVoid())
        return false;
    gp_XYZ low = box.CornerMin().XYZ(), size = box.CornerMax().XYZ() - low;
    std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp): the same input must give the same result
    double found = 0, expected = double(count) * volume / (size.X() * size.Y() * size.Z());
    for (size_t i = 0; i < count; i++) {
        gp_XYZ point = low;
        for (int axis = 1; axis <= 3; axis++)
            point.ChangeCoord(axis) += size.Coord(axis) * std::ldexp(double(random()), -32);
        if (!oracle.is_surely_inside(point))
            continue;
        if (extent.IsOut(gp_Pnt(point)))
            return true;
        found++;
    }
    // Chance passes this limit less than once in a hundred million times.
    return found > expected + 6 * std::sqrt(expected) + 7;
}

} // namespace

bool conforms(const TopoDS_Shape &result, const p31_node *nodes, const std::vector<TopoDS_Shape> &leaves) {
    const size_t most_points = 200, budget_for_a_face = 30000;
    Bnd_Box extent = box_of(result);
    Oracle oracle(nodes, leaves, 1e-4 * size_of(extent) + BRep_Tool::MaxTolerance(result, TopAbs_VERTEX));
    size_t credit = 0;
    for (TopExp_Explorer face(result, TopAbs_FACE); face.More(); face.Next()) {
        credit += budget_for_a_face;
        size_t count = std::min(most_points, credit / oracle.cost);
        credit %= oracle.cost;
        if (count > 0 && !face_conforms(TopoDS::Face(face.Current()), oracle, count))
            return false;
    }
    double volume = 0, area = 0;
    for (TopExp_Explorer solid(result, TopAbs_SOLID); solid.More(); solid.Next()) {
        p31_mass mass = measure(solid.Current());
        if (!(mass.volume > 0))
            return false;
        volume += mass.volume;
        area += mass.area;
    }
    return volume > Precision::Confusion() * area &&
           !holds_more_than(volume, extent, oracle, material_box(nodes, leaves),
                            5 * std::min(most_points, budget_for_a_face / oracle.cost));
}

} // namespace p31
