/* From a shape of Open CASCADE to the plain B-rep of brep/brep.h. */
#include "solid/occt/module.h"

#include <algorithm>

#include <BRepClass3d.hxx>
#include <BRepTools.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <GeomAPI.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <TopExp.hxx>
#include <TopTools_DataMapOfShapeInteger.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include <gp_Circ.hxx>
#include <gp_Cone.hxx>
#include <gp_Cylinder.hxx>
#include <gp_Elips.hxx>
#include <gp_Hypr.hxx>
#include <gp_Lin.hxx>
#include <gp_Parab.hxx>
#include <gp_Pln.hxx>
#include <gp_Sphere.hxx>
#include <gp_Torus.hxx>

namespace p31 {
namespace {

p31_frame frame_of(const gp_Ax2 &place) {
    return {vec3(place.Location().XYZ()), vec3(place.XDirection().XYZ()), vec3(place.YDirection().XYZ()),
            vec3(place.Direction().XYZ())};
}

p31_knots describe_knots(int degree, int pole_count, const TColStd_Array1OfReal &values,
                         const TColStd_Array1OfInteger &multiplicities, Store &store) {
    return {degree, size_t(pole_count), size_t(values.Length()),
            store.keep(std::vector<double>(values.begin(), values.end())),
            store.keep(std::vector<int>(multiplicities.begin(), multiplicities.end()))};
}

/** The exact B-spline of a part of any curve. */
p31_path describe_spline(const Handle(Geom_Curve) & curve, double first, double last, Store &store) {
    if (!curve->IsPeriodic()) {
        first = std::max(first, curve->FirstParameter());
        last = std::min(last, curve->LastParameter());
    } else {
        last = std::min(last, first + curve->Period());
    }
    Handle(Geom_BSplineCurve) part =
        GeomConvert::CurveToBSplineCurve(new Geom_TrimmedCurve(curve, first, last));
    if (part->IsPeriodic())
        part->SetNotPeriodic();
    std::vector<p31_vec3> poles;
    std::vector<double> weights;
    for (int i = 1; i <= part->NbPoles(); i++) {
        poles.push_back(vec3(part->Pole(i).XYZ()));
        weights.push_back(part->Weight(i));
    }
    p31_spline spline{};
    spline.u = describe_knots(part->Degree(), part->NbPoles(), part->Knots(), part->Multiplicities(), store);
    spline.poles = store.keep(poles);
    spline.weights = part->IsRational() ? store.keep(weights) : nullptr;
    p31_path path{};
    path.curve.start = part->FirstParameter();
    path.curve.end = part->LastParameter();
    path.spline = store.keep_one(spline);
    return path;
}

p31_path conic(p31_curve_kind kind, const gp_Ax2 &place, double a, double b, double first, double last) {
    return {{kind, frame_of(place), a, b, first, last, {}}, nullptr};
}

p31_path describe_curve(const Handle(Geom_Curve) & geometry, double first, double last, Store &store) {
    GeomAdaptor_Curve curve(geometry);
    switch (curve.GetType()) {
    case GeomAbs_Line: {
        gp_Ax2 across(curve.Value(first), curve.Line().Direction());
        gp_Ax2 along(across.Location(), across.XDirection(), across.Direction());
        p31_path path = conic(P31_CURVE_LINE, along, 0, 0, 0, last - first);
        path.curve.frame.x = vec3(curve.Line().Direction().XYZ());
        return path;
    }
    case GeomAbs_Circle: {
        gp_Circ circle = curve.Circle();
        return conic(P31_CURVE_CIRCLE, circle.Position(), circle.Radius(), circle.Radius(), first, last);
    }
    case GeomAbs_Ellipse: {
        gp_Elips ellipse = curve.Ellipse();
        return conic(P31_CURVE_ELLIPSE, ellipse.Position(), ellipse.MajorRadius(), ellipse.MinorRadius(),
                     first, last);
    }
    case GeomAbs_Hyperbola: {
        gp_Hypr hyperbola = curve.Hyperbola();
        return conic(P31_CURVE_HYPERBOLA, hyperbola.Position(), hyperbola.MajorRadius(),
                     hyperbola.MinorRadius(), first, last);
    }
    case GeomAbs_Parabola: {
        double focal = curve.Parabola().Focal();
        return conic(P31_CURVE_PARABOLA, curve.Parabola().Position(), focal, 0, first / (2 * focal),
                     last / (2 * focal));
    }
    default:
        return describe_spline(curve.Curve(), first, last, store);
    }
}

const p31_spline *describe_spline_surface(Handle(Geom_BSplineSurface) surface, Store &store) {
    if (surface->IsUPeriodic() || surface->IsVPeriodic()) {
        surface = Handle(Geom_BSplineSurface)::DownCast(surface->Copy());
        surface->SetUNotPeriodic();
        surface->SetVNotPeriodic();
    }
    std::vector<p31_vec3> poles;
    std::vector<double> weights;
    for (int i = 1; i <= surface->NbUPoles(); i++)
        for (int j = 1; j <= surface->NbVPoles(); j++) {
            poles.push_back(vec3(surface->Pole(i, j).XYZ()));
            weights.push_back(surface->Weight(i, j));
        }
    return store.keep_one(p31_spline{
        describe_knots(surface->UDegree(), surface->NbUPoles(), surface->UKnots(), surface->UMultiplicities(),
                       store),
        describe_knots(surface->VDegree(), surface->NbVPoles(), surface->VKnots(), surface->VMultiplicities(),
                       store),
        store.keep(poles), surface->IsURational() || surface->IsVRational() ? store.keep(weights) : nullptr});
}

/** A face's surface, which in ISO 10303-42 has a right-handed frame and, if a cone, widens along it. */
struct Described {
    p31_surface surface{};
    gp_XY scale{1, 1};        /**< From the parameters of Open CASCADE to those of `surface`. */
    bool has_pcurves = false; /**< Whether `scale` is all that they differ by. */

    Described(const TopoDS_Face &face, Store &store) {
        GeomAdaptor_Surface given(BRep_Tool::Surface(face));
        switch (given.GetType()) {
        case GeomAbs_Plane:
            place(P31_SURFACE_PLANE, given.Plane().Position(), 0, 0);
            has_pcurves = false;
            break;
        case GeomAbs_Cylinder:
            place(P31_SURFACE_CYLINDER, given.Cylinder().Position(), given.Cylinder().Radius(), 0);
            break;
        case GeomAbs_Cone:
            place_cone(given.Cone());
            break;
        case GeomAbs_Sphere:
            place(P31_SURFACE_SPHERE, given.Sphere().Position(), given.Sphere().Radius(), 0);
            break;
        case GeomAbs_Torus:
            place(P31_SURFACE_TORUS, given.Torus().Position(), given.Torus().MajorRadius(),
                  given.Torus().MinorRadius());
            if (surface.a <= surface.b)
                revolve_part(face, given.Surface()->UIso(0), given.Torus().Axis(), !given.Torus().Direct(),
                             store);
            break;
        case GeomAbs_SurfaceOfExtrusion:
            extrude(face, given, store);
            break;
        case GeomAbs_SurfaceOfRevolution:
            revolve_part(face, given.Surface()->UIso(0), given.AxeOfRevolution(), false, store);
            break;
        case GeomAbs_BSplineSurface:
            surface.kind = P31_SURFACE_SPLINE;
            surface.spline = describe_spline_surface(given.BSpline(), store);
            has_pcurves = true;
            break;
        default:
            refuse("a face lies on a surface that STEP does not have");
        }
    }

    bool turned_over() const { return scale.X() * scale.Y() < 0; }

  private:
    void place(p31_surface_kind kind, const gp_Ax3 &position, double a, double b) {
        surface.kind = kind;
        surface.frame = frame_of(gp_Ax2(position.Location(), position.Direction(), position.XDirection()));
        surface.a = a;
        surface.b = b;
        scale.SetX(position.Direct() ? 1 : -1);
        has_pcurves = true;
    }

    void place_cone(const gp_Cone &cone) {
        gp_Ax3 position = cone.Position();
        double angle = cone.SemiAngle();
        if (angle < 0)
            position.ZReverse();
        place(P31_SURFACE_CONE, position, cone.RefRadius(), std::abs(angle));
        scale.SetY(std::copysign(std::cos(angle), angle));
    }

    void extrude(const TopoDS_Face &face, const GeomAdaptor_Surface &given, Store &store) {
        Handle(Geom_Curve) curve = given.Surface()->VIso(0);
        double u1, u2, v1, v2;
        BRepTools::UVBounds(face, u1, u2, v1, v2);
        if (GeomAdaptor_Curve(curve).GetType() == GeomAbs_BSplineCurve) {
            u1 = curve->FirstParameter();
            u2 = curve->LastParameter();
        }
        surface.kind = P31_SURFACE_EXTRUSION;
        surface.swept = describe_curve(curve, u1, u2, store);
        surface.frame = frame_of(gp_Ax2(gp_Pnt(), given.Direction()));
    }

    /** A whole conic would cross the axis or cover the surface twice, so only the face's part is turned. */
    void revolve_part(const TopoDS_Face &face, const Handle(Geom_Curve) & curve, gp_Ax1 axis, bool backwards,
                      Store &store) {
        double u1, u2, v1, v2;
        BRepTools::UVBounds(face, u1, u2, v1, v2);
        bool whole = curve->IsPeriodic() && !crosses(curve, axis);
        // A face that was merged across its seam reaches past the trims of the curve.
        GeomAdaptor_Curve untrimmed(curve);
        surface.kind = P31_SURFACE_REVOLUTION;
        surface.swept = whole || untrimmed.GetType() == GeomAbs_Line
                            ? describe_curve(curve, v1, v2, store)
                            : describe_spline(untrimmed.Curve(), v1, v2, store);
        if (backwards)
            axis.Reverse();
        surface.frame = frame_of(gp_Ax2(axis.Location(), axis.Direction()));
        scale.SetX(1);
        has_pcurves = false;
    }

    static bool crosses(const Handle(Geom_Curve) & closed, const gp_Ax1 &axis) {
        const int samples = 720;
        auto side = [&](int i) {
            return gp_Vec(axis.Location(), closed->Value(closed->Period() * i / samples))
                .Crossed(axis.Direction());
        };
        gp_Vec last = side(0);
        for (int i = 1; i <= samples; i++) {
            gp_Vec next = side(i);
            if (next.Dot(last) <= Precision::SquareConfusion())
                return true;
            last = next;
        }
        return false;
    }
};

bool has_seam(const TopoDS_Face &face) {
    for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next())
        if (BRep_Tool::IsClosed(TopoDS::Edge(edge.Current()), face))
            return true;
    return false;
}

bool passes_pole(const TopoDS_Face &face) {
    for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next()) {
        if (!BRep_Tool::Degenerated(TopoDS::Edge(edge.Current())))
            continue;
        gp_Pnt2d from, to;
        BRep_Tool::UVPoints(TopoDS::Edge(edge.Current()), face, from, to);
        if (from.Distance(to) < P31_TWO_PI - P31_ZERO_VALUE)
            return true;
    }
    return false;
}

bool has_touching_wires(const TopoDS_Face &face) {
    TopTools_DataMapOfShapeInteger owners;
    int number = 0;
    for (TopExp_Explorer wire(face, TopAbs_WIRE); wire.More(); wire.Next(), number++)
        for (TopExp_Explorer vertex(wire.Current(), TopAbs_VERTEX); vertex.More(); vertex.Next()) {
            const int *owner = owners.Seek(vertex.Current());
            if (owner && *owner != number)
                return true;
            owners.Bind(vertex.Current(), number);
        }
    return false;
}

class Description {
  public:
    explicit Description(Store &keeper) : store(keeper) {}

    /** Solids that touch share nothing, since each is a manifold of its own. */
    void add_solid(const TopoDS_Solid &solid) {
        numbers.Clear();
        std::vector<TopoDS_Shape> all;
        for (TopExp_Explorer shell(solid, TopAbs_SHELL); shell.More(); shell.Next())
            all.push_back(shell.Current());
        TopoDS_Shape outer = all.size() == 1 ? all[0] : BRepClass3d::OuterShell(solid);
        for (const TopoDS_Shape &shell : all)
            if (shell.IsSame(outer))
                add_shell(shell, P31_SHELL_OUTER);
        for (const TopoDS_Shape &shell : all)
            if (!shell.IsSame(outer))
                add_shell(shell.Reversed(), P31_SHELL_VOID);
    }

    void add_shell(const TopoDS_Shape &shell, p31_shell_role role) {
        auto first = uint32_t(faces.size());
        for (TopExp_Explorer face(shell, TopAbs_FACE); face.More(); face.Next())
            if (face.Current().Orientation() <= TopAbs_REVERSED)
                add_face(TopoDS::Face(face.Current()));
        shells.push_back({role, first, uint32_t(faces.size()) - first});
    }

    p31_brep finish() {
        return {store.keep(vertices),
                store.keep(edges),
                store.keep(uses),
                store.keep(loops),
                store.keep(faces),
                store.keep(shells),
                vertices.size(),
                edges.size(),
                uses.size(),
                loops.size(),
                faces.size(),
                shells.size(),
                tolerance,
                false};
    }

  private:
    uint32_t add_vertex(const TopoDS_Vertex &vertex) {
        if (const int *known = numbers.Seek(vertex))
            return uint32_t(*known);
        numbers.Bind(vertex, int(vertices.size()));
        vertices.push_back(vec3(BRep_Tool::Pnt(vertex).XYZ()));
        tolerance = std::max(tolerance, BRep_Tool::Tolerance(vertex));
        return uint32_t(vertices.size() - 1);
    }

    uint32_t add_edge(const TopoDS_Edge &edge) {
        if (const int *known = numbers.Seek(edge))
            return uint32_t(*known);
        double first, last;
        Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, first, last);
        if (curve.IsNull())
            refuse("an edge has no curve");
        p31_brep_edge made{};
        made.start = add_vertex(TopExp::FirstVertex(edge));
        made.end = add_vertex(TopExp::LastVertex(edge));
        made.path = describe_curve(curve, first, last, store);
        tolerance = std::max(tolerance, BRep_Tool::Tolerance(edge));
        numbers.Bind(edge, int(edges.size()));
        edges.push_back(made);
        return uint32_t(edges.size() - 1);
    }

    void add_pcurve(p31_brep_edge &made, const TopoDS_Edge &edge, const TopoDS_Face &face,
                    const gp_XY &scale) {
        double first, last;
        Handle(Geom2d_Curve) flat = BRep_Tool::CurveOnSurface(edge, face, first, last);
        if (flat.IsNull() || made.pcurve_count == 2)
            return;
        p31_path path = describe_spline(GeomAPI::To3d(flat, gp_Pln()), first, last, store);
        p31_spline spline = *path.spline;
        std::vector<p31_vec3> poles(spline.poles, spline.poles + spline.u.pole_count);
        for (p31_vec3 &pole : poles)
            pole = vec3({pole.x * scale.X(), pole.y * scale.Y(), 0});
        spline.poles = store.keep(poles);
        path.spline = store.keep_one(spline);
        made.pcurves[made.pcurve_count++] = {uint32_t(faces.size()), path};
    }

    uint32_t head(const p31_brep_use &use) const {
        return use.forward ? edges[use.edge].start : edges[use.edge].end;
    }
    uint32_t tail(const p31_brep_use &use) const {
        return use.forward ? edges[use.edge].end : edges[use.edge].start;
    }

    static bool bounds(const TopoDS_Edge &edge) {
        return edge.Orientation() <= TopAbs_REVERSED && !BRep_Tool::Degenerated(edge);
    }

    /** The wire's edges, head to tail. They start at a pole if there is one: from elsewhere, the reader of
     *  Open CASCADE may take a face of a sphere for one that goes round twice. */
    static std::vector<TopoDS_Edge> walk(const TopoDS_Wire &wire, const TopoDS_Face &face) {
        std::vector<TopoDS_Edge> stored, walked;
        for (TopoDS_Iterator edge(wire); edge.More(); edge.Next())
            if (bounds(TopoDS::Edge(edge.Value())))
                stored.push_back(TopoDS::Edge(edge.Value()));
        if (stored.size() < 2)
            return stored;
        size_t after_pole = 0;
        for (BRepTools_WireExplorer edge(wire, face); edge.More(); edge.Next())
            if (bounds(edge.Current()))
                walked.push_back(edge.Current());
            else
                after_pole = walked.size();
        std::rotate(walked.begin(), walked.begin() + std::ptrdiff_t(after_pole), walked.end());
        if (walked.size() != stored.size())
            refuse("the edges of a face do not form loops");
        return walked;
    }

    void add_loop(const TopoDS_Wire &wire, const TopoDS_Face &face, const Described &on, bool outer) {
        std::vector<TopoDS_Edge> walked = walk(wire, face);
        if (walked.empty())
            return;
        p31_brep_loop loop{uint32_t(uses.size()), 0, 0, outer};
        if (on.surface.kind == P31_SURFACE_SPHERE && walked.size() == 2 && walked[0].IsSame(walked[1]) &&
            face.NbChildren() == 1) {
            loop.vertex = add_vertex(TopExp::FirstVertex(walked[0]));
            loop.outer = false;
            walked.clear();
        }
        for (const TopoDS_Edge &edge : walked) {
            uses.push_back({add_edge(edge), edge.Orientation() == TopAbs_FORWARD});
            if (on.has_pcurves)
                add_pcurve(edges[uses.back().edge], edge, face, on.scale);
        }
        loop.use_count = uint32_t(walked.size());
        for (uint32_t i = 0; i < loop.use_count; i++)
            if (tail(uses[loop.first_use + i]) != head(uses[loop.first_use + (i + 1) % loop.use_count]))
                refuse("the edges of a face do not form loops");
        loops.push_back(loop);
    }

    void add_face(const TopoDS_Face &given) {
        TopoDS_Face face = TopoDS::Face(given.Oriented(TopAbs_FORWARD));
        bool forward = given.Orientation() == TopAbs_FORWARD;
        Described on(face, store);
        auto first_loop = uint32_t(loops.size());
        TopoDS_Wire outer = face.NbChildren() > 1 ? BRepTools::OuterWire(face) : TopoDS_Wire();
        for (TopExp_Explorer wire(face, TopAbs_WIRE); wire.More(); wire.Next())
            add_loop(TopoDS::Wire(wire.Current()), face, on, outer.IsNull() || outer.IsSame(wire.Current()));
        for (size_t i = first_loop; i < loops.size() && !forward; i++) {
            auto first = uses.begin() + loops[i].first_use, last = first + loops[i].use_count;
            std::reverse(first, last);
            std::for_each(first, last, [](p31_brep_use &use) { use.forward = !use.forward; });
        }
        faces.push_back(
            {on.surface, forward != on.turned_over(), first_loop, uint32_t(loops.size()) - first_loop});
    }

    Store &store;
    TopTools_DataMapOfShapeInteger numbers;
    std::vector<p31_vec3> vertices;
    std::vector<p31_brep_edge> edges;
    std::vector<p31_brep_use> uses;
    std::vector<p31_brep_loop> loops;
    std::vector<p31_brep_face> faces;
    std::vector<p31_brep_shell> shells;
    double tolerance = Precision::Confusion();
};

} // namespace

bool is_awkward(const TopoDS_Shape &shape) {
    for (TopExp_Explorer each(shape, TopAbs_FACE); each.More(); each.Next()) {
        const TopoDS_Face &face = TopoDS::Face(each.Current());
        if (has_seam(face) && (passes_pole(face) || has_touching_wires(face)))
            return true;
    }
    return false;
}

p31_brep describe(const TopoDS_Shape &shape, Store &store) {
    Description description(store);
    if (shape.ShapeType() == TopAbs_FACE)
        description.add_shell(shape, P31_SHELL_OPEN);
    for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next())
        description.add_solid(TopoDS::Solid(solid.Current()));
    p31_brep brep = description.finish();
    proofread(brep);
    return brep;
}

} // namespace p31
