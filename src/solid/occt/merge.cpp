/* Merges faces and edges, where the measures show that no harm is done. */
#include "solid/occt/module.h"

#include <BRepBuilderAPI_Copy.hxx>
#include <BRep_TEdge.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_Line.hxx>
#include <Geom2d_TrimmedCurve.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <Standard_OutOfMemory.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>

namespace p31 {
namespace {

/** A pcurve that raises a failure once it and its kin have been copied too often. Merging the faces of a
 *  periodic surface can loop for ever, copying a pcurve each time round, and offers no other way to stop
 *  it. */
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

} // namespace

TopoDS_Shape merge_faces(const TopoDS_Shape &shape) {
    for (bool edges : {true, false}) {
        TopoDS_Shape merged = try_merging(shape, edges);
        if (!merged.IsNull())
            return merged;
    }
    return shape;
}

} // namespace p31
