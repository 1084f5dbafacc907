/* Triangle meshes, welded by topology and not by distance. */
#include "solid/occt/module.h"

#include <algorithm>
#include <array>
#include <map>

#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepExtrema_ShapeProximity.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <TopExp.hxx>
#include <TopTools_DataMapOfShapeInteger.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>

namespace p31 {
namespace {

constexpr uint32_t unset = UINT32_MAX;
constexpr double widest_turn = 0.5;

/** Meshes a copy, since a mesh that stayed on the shape would change later results. */
TopoDS_Shape meshed(const TopoDS_Shape &shape, double deflection, double angle, bool fast) {
    TopoDS_Shape copy = BRepBuilderAPI_Copy(shape, false).Shape();
    IMeshTools_Parameters parameters;
    parameters.Deflection = deflection;
    parameters.Angle = angle;
    parameters.MeshAlgo = fast ? IMeshTools_MeshAlgoType_Delabella : IMeshTools_MeshAlgoType_Watson;

    const BRepMesh_IncrementalMesh mesher(copy, parameters);
    return copy;
}

class Welder {
  public:
    explicit Welder(double limit) : tolerance(limit) {}

    /** False if a face has no mesh, or one that strays too far or does not fit its neighbours'. */
    bool add(const TopoDS_Shape &lump) {
        numbers.Clear();
        size_t first = triangles.size();
        for (TopExp_Explorer face(lump, TopAbs_FACE); face.More(); face.Next())
            if (!add_face(TopoDS::Face(face.Current())))
                return false;
        return lump.ShapeType() == TopAbs_FACE || close_slits(first);
    }

    p31_mesh finish(Store &store) {
        return {store.keep(points), store.keep(normals), store.keep(triangles),
                points.size(),      normals.size(),      triangles.size()};
    }

  private:
    /** The first of the points that belong to a vertex or to the inside of an edge. */
    uint32_t points_of(const TopoDS_Shape &shape, int count) {
        if (const int *known = numbers.Seek(shape))
            return uint32_t(*known);
        numbers.Bind(shape, int(points.size()));
        points.resize(points.size() + size_t(count));
        return uint32_t(points.size()) - uint32_t(count);
    }

    uint32_t point_of(const TopoDS_Vertex &vertex) {
        uint32_t point = points_of(vertex, 1);
        points[point] = vec3(BRep_Tool::Pnt(vertex).XYZ());
        return point;
    }

    bool weld_edge(std::vector<uint32_t> &welded, const TopoDS_Edge &edge,
                   const Handle(Poly_Triangulation) & mesh, const TopLoc_Location &place) {
        Handle(Poly_PolygonOnTriangulation) polygon = BRep_Tool::PolygonOnTriangulation(edge, mesh, place);
        if (polygon.IsNull())
            return BRep_Tool::Degenerated(edge);
        int count = polygon->NbNodes();
        uint32_t start = point_of(TopExp::FirstVertex(edge));
        welded[size_t(polygon->Node(1))] = start;
        welded[size_t(polygon->Node(count))] = point_of(TopExp::LastVertex(edge));
        bool pole = BRep_Tool::Degenerated(edge);
        uint32_t inside = pole ? 0 : points_of(edge, count - 2);
        for (int i = 2; i < count; i++) {
            uint32_t point = pole ? start : inside + uint32_t(i - 2);
            if (point >= points.size())
                return false;
            welded[size_t(polygon->Node(i))] = point;
            if (!pole)
                points[point] = vec3(mesh->Node(polygon->Node(i)).Transformed(place).XYZ());
        }
        return true;
    }

    /** False at a pole or an apex. */
    bool add_normal(const BRepAdaptor_Surface &surface, double u, double v) {
        gp_Pnt point;
        gp_Vec du, dv;
        surface.D1(u, v, point, du, dv);
        gp_XYZ normal = du.Crossed(dv).XYZ();
        if (normal.Modulus() <= 1e-9 * (du.SquareMagnitude() + dv.SquareMagnitude()))
            return false;
        normals.push_back(
            vec3(normal.Normalized() * (surface.Face().Orientation() == TopAbs_REVERSED ? -1 : 1)));
        return true;
    }

    /** `known` remembers the normal of a node. At a pole or an apex each triangle has its own instead: that
     *  of a point just off it, towards the middle of the far side. */
    uint32_t normal_of(uint32_t &known, const BRepAdaptor_Surface &surface, const gp_XY &uv,
                       const gp_XY &far) {
        if (known == unset && add_normal(surface, uv.X(), uv.Y()))
            known = uint32_t(normals.size() - 1);
        if (known != unset)
            return known;
        for (double nudge : {1e-5, 1e-2, 1.0})
            if (add_normal(surface, far.X(), uv.Y() + nudge * (far.Y() - uv.Y())))
                return uint32_t(normals.size() - 1);
        refuse("a face has no normal");
    }

    /** The point of the surface at the mean of the corners' parameters is nearly always close enough to
     *  tell. */
    static bool is_near(ShapeAnalysis_Surface &surface, const gp_XY &guess, const gp_Pnt &point,
                        double tolerance) {
        return surface.Value(guess).Distance(point) <= tolerance ||
               surface.Value(surface.NextValueOfUV(guess, point, tolerance / 100, tolerance))
                       .Distance(point) <= tolerance;
    }

    bool follows(ShapeAnalysis_Surface &surface, const gp_XY (&uv)[3], const p31_triangle &triangle) const {
        auto corner = [&](int i) { return xyz(points[triangle.points[i % 3]]); };
        for (int i = 0; i < 3; i++)
            if (!is_near(surface, (uv[i] + uv[(i + 1) % 3]) / 2, (corner(i) + corner(i + 1)) / 2, tolerance))
                return false;
        return is_near(surface, (uv[0] + uv[1] + uv[2]) / 3, (corner(0) + corner(1) + corner(2)) / 3,
                       tolerance);
    }

    bool add_face(const TopoDS_Face &face) {
        TopLoc_Location place;
        Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, place);
        if (mesh.IsNull())
            return false;
        std::vector<uint32_t> welded(size_t(mesh->NbNodes()) + 1, unset), shaded(welded.size(), unset);
        for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next())
            if (!weld_edge(welded, TopoDS::Edge(edge.Current()), mesh, place))
                return false;
        BRepAdaptor_Surface surface(face, false);
        ShapeAnalysis_Surface exact(BRep_Tool::Surface(face));
        bool reversed = face.Orientation() == TopAbs_REVERSED;
        for (int i = 1; i <= mesh->NbTriangles(); i++) {
            int nodes[3];
            mesh->Triangle(i).Get(nodes[0], nodes[reversed ? 2 : 1], nodes[reversed ? 1 : 2]);
            gp_XY uv[3] = {mesh->UVNode(nodes[0]).XY(), mesh->UVNode(nodes[1]).XY(),
                           mesh->UVNode(nodes[2]).XY()};
            p31_triangle triangle{};
            for (int k = 0; k < 3; k++) {
                uint32_t &point = welded[size_t(nodes[k])];
                if (point == unset) {
                    point = uint32_t(points.size());
                    points.push_back(vec3(mesh->Node(nodes[k]).Transformed(place).XYZ()));
                }
                triangle.points[k] = point;
            }
            const uint32_t *p = triangle.points;
            if (p[0] == p[1] || p[1] == p[2] || p[2] == p[0])
                continue;
            for (int k = 0; k < 3; k++)
                triangle.normals[k] = normal_of(shaded[size_t(nodes[k])], surface, uv[k],
                                                (uv[(k + 1) % 3] + uv[(k + 2) % 3]) / 2);
            if (surface.GetType() != GeomAbs_Plane && !follows(exact, uv, triangle))
                return false;
            triangles.push_back(triangle);
        }
        return true;
    }

    /** A side of a triangle that no other runs back along: its end, and the normal at its start. */
    struct Rim {
        uint32_t to, normal;
    };

    /** The sides of the triangles from `first` on that have no partner, by their starts. */
    std::multimap<uint32_t, Rim> find_rims(size_t first) const {
        std::vector<std::array<uint32_t, 4>> sides;
        for (size_t i = first; i < triangles.size(); i++)
            for (int k = 0; k < 3; k++) {
                uint32_t from = triangles[i].points[k], to = triangles[i].points[(k + 1) % 3];
                sides.push_back({std::min(from, to), std::max(from, to), from, triangles[i].normals[k]});
            }
        std::sort(sides.begin(), sides.end());
        std::multimap<uint32_t, Rim> rims;
        for (size_t low = 0, end = 0; low < sides.size(); low = end) {
            while (end < sides.size() && sides[end][0] == sides[low][0] && sides[end][1] == sides[low][1])
                end++;
            size_t high = end;
            for (; low < high && sides[low][2] != sides[high - 1][2]; low++)
                high--;
            for (; low < high; low++)
                rims.emplace(sides[low][2],
                             Rim{sides[low][0] + sides[low][1] - sides[low][2], sides[low][3]});
        }
        return rims;
    }

    /** Where a face tapers to nothing, Open CASCADE may leave a slit. False if a gap is wider than that. */
    bool close_slits(size_t first) {
        for (auto rims = find_rims(first); !rims.empty();) {
            std::vector<std::pair<uint32_t, uint32_t>> loop;
            uint32_t start = rims.begin()->first, at = start;
            do {
                auto rim = rims.find(at);
                loop.emplace_back(at, rim->second.normal);
                at = rim->second.to;
                rims.erase(rim);
            } while (at != start);
            double area = 0, length = 0;
            for (size_t i = 2; i < loop.size(); i++) {
                triangles.push_back({{start, loop[i].first, loop[i - 1].first},
                                     {loop[0].second, loop[i].second, loop[i - 1].second}});
                gp_XYZ a = xyz(points[loop[i].first]) - xyz(points[start]),
                       b = xyz(points[loop[i - 1].first]) - xyz(points[start]);
                area += a.CrossMagnitude(b) / 2;
                length = std::max({length, a.Modulus(), b.Modulus()});
            }
            if (area > tolerance * length)
                return false;
        }
        return triangles.size() > first;
    }

    double tolerance;
    TopTools_DataMapOfShapeInteger numbers;
    std::vector<p31_vec3> points, normals;
    std::vector<p31_triangle> triangles;
};

} // namespace

p31_mesh triangulate(const TopoDS_Shape &shape, double tolerance, Store &store) {
    // Open CASCADE takes its deflection as a hint, so the mesh is measured, and made finer until it will do.
    // Of its two algorithms one is far faster on fine meshes, and the other fails less often.
    const int attempts = 6;
    bool fine = size_of(box_of(shape)) > 4000 * tolerance;
    double deflection = tolerance / 2, angle = widest_turn;
    for (int attempt = 0; attempt < attempts; attempt++) {
        TopoDS_Shape copy = meshed(shape, deflection, angle, fine ? attempt == 0 : attempt == 2);
        Welder welder(tolerance);
        bool sound = copy.ShapeType() != TopAbs_FACE || welder.add(copy);
        for (TopExp_Explorer solid(copy, TopAbs_SOLID); solid.More() && sound; solid.Next())
            sound = welder.add(solid.Current());
        if (sound)
            return welder.finish(store);
        if (!fine || attempt > 0) {
            deflection *= 0.6;
            angle *= 0.7;
        }
    }
    refuse("Open CASCADE could not make a closed mesh within the tolerance");
}

TopoDS_Shape roughly_meshed(const TopoDS_Shape &shape, double deflection) {
    return meshed(shape, deflection, 2 * widest_turn, false);
}

bool meshes_cross(const TopoDS_Shape &a, const TopoDS_Shape &b) {
    TopLoc_Location location;
    for (const TopoDS_Shape &shape : {a, b})
        for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
            if (BRep_Tool::Triangulation(TopoDS::Face(face.Current()), location).IsNull())
                return true;
    BRepExtrema_ShapeProximity proximity(a, b);
    proximity.Perform();
    // IsDone() is no test of success: it is also false where the meshes are far apart.
    return !proximity.OverlapSubShapes1().IsEmpty();
}

} // namespace p31
