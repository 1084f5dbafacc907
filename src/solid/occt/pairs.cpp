/* Spares Open CASCADE's Booleans the pairs of faces and edges that cannot meet.
 *
 * It tries each pair whose boxes overlap, and the box of a chamfer or fillet that goes round a part holds all
 * that lies within the ring. It then traces the whole intersection of the two unbounded surfaces, for
 * milliseconds, only to find none of it on the faces. Distances from the ring's axis tell such pairs apart.
 */
#include "solid/occt/pairs.h"

#include "solid/occt/module.h"

#include <algorithm>

#include <BOPDS_DS.hxx>
#include <BOPDS_Iterator.hxx>
#include <BOPDS_Tools.hxx>
#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>
#include <BndLib_Add3dCurve.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <IntTools_Context.hxx>

namespace p31 {
namespace {

/** Bounds on the distances of a shape's points from an axis. By default nothing is known. */
struct Ring {
    double inner = 0, outer = HUGE_VAL;
};

/** The ring of a line, or of an arc of radius `bend` whose parameter is its angle. An arc is taken as chords,
 *  and the ring is widened by as much as it can stray from them. */
template <typename Point>
Ring ring_of_path(const gp_Ax1 &axis, double from, double to, double bend, Point point) {
    const int chords = bend > 0 ? 16 : 1;
    const double step = (to - from) / chords, stray = bend * step * step / 8;
    auto across = [&](int i) {
        return (point(from + i * step).XYZ() - axis.Location().XYZ()).Crossed(axis.Direction().XYZ());
    };
    gp_XYZ last = across(0);
    Ring ring{last.Modulus(), last.Modulus()};
    for (int i = 1; i <= chords; i++) {
        gp_XYZ next = across(i), along = next - last;
        double square = along.SquareModulus(),
               share = square > 0 ? p31_clamp(-last.Dot(along) / square, 0, 1) : 0;
        ring = {std::min(ring.inner, (last + along * share).Modulus()), std::max(ring.outer, next.Modulus())};
        last = next;
    }
    return {ring.inner - stray, ring.outer + stray};
}

std::optional<gp_Ax1> axis_of(const BRepAdaptor_Surface &surface) {
    switch (surface.GetType()) {
    case GeomAbs_Cylinder:
        return surface.Cylinder().Axis();
    case GeomAbs_Cone:
        return surface.Cone().Axis();
    case GeomAbs_Torus:
        return surface.Torus().Axis();
    default:
        return {};
    }
}

/** Known for a face that turns about the axis or runs along it, where one path passes all its distances. */
Ring ring_of_face(const gp_Ax1 &axis, const BRepAdaptor_Surface &face) {
    const double u1 = face.FirstUParameter(), u2 = face.LastUParameter();
    const double v1 = face.FirstVParameter(), v2 = face.LastVParameter();
    if (face.GetType() == GeomAbs_Plane) {
        if (!face.Plane().Axis().IsNormal(axis, same_direction))
            return {};
        auto diagonal = [&](double from, double to) {
            return ring_of_path(axis, 0, 1, 0, [&](double t) {
                return face.Value(u1 + t * (u2 - u1), from + t * (to - from));
            });
        };
        Ring a = diagonal(v1, v2), b = diagonal(v2, v1);
        return {std::min(a.inner, b.inner), std::max(a.outer, b.outer)};
    }
    std::optional<gp_Ax1> own = axis_of(face);
    if (!own || !are_parallel(*own, axis))
        return {};
    if (gp_Lin(axis).Distance(own->Location()) <= Precision::Confusion())
        return ring_of_path(axis, v1, v2, face.GetType() == GeomAbs_Torus ? face.Torus().MinorRadius() : 0,
                            [&](double v) { return face.Value(u1, v); });
    if (face.GetType() != GeomAbs_Cylinder)
        return {};
    return ring_of_path(axis, u1, u2, face.Cylinder().Radius(), [&](double u) { return face.Value(u, v1); });
}

Ring ring_of_edge(const gp_Ax1 &axis, const TopoDS_Edge &edge) {
    if (BRep_Tool::Degenerated(edge))
        return {};
    BRepAdaptor_Curve curve(edge);
    bool round = curve.GetType() == GeomAbs_Circle;
    if (!round && curve.GetType() != GeomAbs_Line)
        return {};
    return ring_of_path(axis, curve.FirstParameter(), curve.LastParameter(),
                        round ? curve.Circle().Radius() : 0, [&](double t) { return curve.Value(t); });
}

/** Whether `other` stays clear of the ring of `round`, if that is a face with an axis. */
bool misses(const TopoDS_Shape &round, const TopoDS_Shape &other, double margin, IntTools_Context &context) {
    if (round.ShapeType() != TopAbs_FACE)
        return false;
    const BRepAdaptor_Surface &surface = context.SurfaceAdaptor(TopoDS::Face(round));
    std::optional<gp_Ax1> axis = axis_of(surface);
    if (!axis)
        return false;
    Ring a = ring_of_face(*axis, surface);
    Ring b = other.ShapeType() == TopAbs_FACE
                 ? ring_of_face(*axis, context.SurfaceAdaptor(TopoDS::Face(other)))
                 : ring_of_edge(*axis, TopoDS::Edge(other));
    return std::max(a.inner - b.outer, b.inner - a.outer) > margin + 1e-4 * a.outer;
}

/** Opens the lists of pairs, which an iterator shows only to its heirs. */
struct Lists : BOPDS_Iterator {
    /** Takes out each pair of a face and a shape of this kind for whose two indices `settled` is true. */
    template <typename Test>
    static void remove(BOPDS_Iterator &iterator, TopAbs_ShapeEnum kind, Test settled) {
        BOPDS_VectorOfPair &pairs =
            (iterator.*&Lists::myLists)(BOPDS_Tools::TypeToInteger(kind, TopAbs_FACE));
        const std::vector<BOPDS_Pair> all(pairs.begin(), pairs.end());
        pairs.Clear();
        for (const BOPDS_Pair &pair : all) {
            int first, second;
            pair.Indices(first, second);
            if (!settled(first, second) && !settled(second, first))
                pairs.Append(pair);
        }
    }
};

} // namespace

void Intersector::Init(const Message_ProgressRange &range) {
    BOPAlgo_PaveFiller::Init(range);
    if (HasErrors())
        return;
    for (const TopoDS_Shape &argument : myArguments)
        tolerance = std::max(tolerance, BRep_Tool::MaxTolerance(argument, TopAbs_VERTEX));
    const double margin = 10 * (P31_ZERO_VALUE + tolerance + myFuzzyValue);
    for (TopAbs_ShapeEnum kind : {TopAbs_EDGE, TopAbs_FACE})
        Lists::remove(*myIterator, kind, [&](int first, int second) {
            return misses(myDS->Shape(first), myDS->Shape(second), margin, *myContext);
        });
}

/* Operands with gaps are left to Open CASCADE, and so is each new attempt with fuzz after one that failed. */
void Intersector::PerformFF(const Message_ProgressRange &range) {
    struct Found {
        int round, cylinder;
        std::vector<IntTools_Curve> curves;
    };
    std::vector<Found> found;
    auto surface = [&](int i) -> const BRepAdaptor_Surface & {
        return myContext->SurfaceAdaptor(TopoDS::Face(myDS->Shape(i)));
    };
    if (std::max(tolerance, myFuzzyValue) < P31_ZERO_VALUE / 2)
        Lists::remove(*myIterator, TopAbs_FACE, [&](int first, int second) {
            auto curves = chamfer_curves(surface(first), surface(second));
            if (curves)
                found.push_back({first, second, *curves});
            return curves.has_value();
        });
    BOPAlgo_PaveFiller::PerformFF(range);
    for (const Found &each : found)
        if (!each.curves.empty())
            add_curves(each.round, each.cylinder, each.curves);
}

void Intersector::add_curves(int first, int second, const std::vector<IntTools_Curve> &curves) {
    for (int face : {first, second}) {
        myDS->ChangeFaceInfo(face); // makes the record that the next two calls fill
        myDS->UpdateFaceInfoOn(face);
        myDS->UpdateFaceInfoIn(face);
    }
    myDS->AddInterf(first, second);
    BOPDS_InterfFF &meeting = myDS->InterfFF().Appended();
    meeting.SetIndices(first, second);
    meeting.Init(int(curves.size()), 0);
    for (const IntTools_Curve &curve : curves) {
        BOPDS_Curve &added = meeting.ChangeCurves().Appended();
        added.SetCurve(curve);
        BndLib_Add3dCurve::Add(GeomAdaptor_Curve(curve.Curve()), P31_ZERO_VALUE, added.ChangeBox());
    }
}

} // namespace p31
