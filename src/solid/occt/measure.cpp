/* Measures a shape, checks it, and tidies it where the measures show that no harm is done. */
#include "solid/occt/module.h"

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <Standard_OutOfMemory.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>

namespace p31 {
namespace {

constexpr double relative_accuracy = 1e-9;

size_t count_of(const TopoDS_Shape &shape, TopAbs_ShapeEnum kind) {
    TopTools_IndexedMapOfShape found;
    TopExp::MapShapes(shape, kind, found);
    return size_t(found.Extent());
}

double volume_of(const TopoDS_Shape &shape) {
    GProp_GProps properties;
    BRepGProp::VolumeProperties(shape, properties, relative_accuracy);
    return properties.Mass();
}

/** A null shape if nothing is gained or something is lost. */
TopoDS_Shape try_merging(const TopoDS_Shape &shape, bool edges) {
    try {
        // The algorithm changes its input, which must survive a failure.
        ShapeUpgrade_UnifySameDomain merger(BRepBuilderAPI_Copy(shape, false).Shape(), edges, true, false);
        merger.SetAngularTolerance(1e-9);
        merger.Build();
        const TopoDS_Shape &merged = merger.Shape();
        if (count_of(merged, TopAbs_EDGE) == count_of(shape, TopAbs_EDGE) &&
            count_of(merged, TopAbs_FACE) == count_of(shape, TopAbs_FACE))
            return shape;
        if (count_of(merged, TopAbs_SOLID) != count_of(shape, TopAbs_SOLID) || !is_valid(merged))
            return {};
        double volume = volume_of(shape);
        return std::abs(volume_of(merged) - volume) <= 1e-7 * volume ? merged : TopoDS_Shape();
    } catch (const Standard_OutOfMemory &) {
        throw;
    } catch (const Standard_Failure &) {
        return {};
    }
}

} // namespace

p31_mass measure(const TopoDS_Shape &shape) {
    GProp_GProps area, volume;
    BRepGProp::SurfaceProperties(shape, area, relative_accuracy);
    size_t solids = count_of(shape, TopAbs_SOLID);
    if (solids == 0)
        return {0, 0, area.Mass(), vec3(area.CentreOfMass().XYZ())};
    BRepGProp::VolumeProperties(shape, volume, relative_accuracy);
    return {solids, volume.Mass(), area.Mass(), vec3(volume.CentreOfMass().XYZ())};
}

p31_box enclose(const TopoDS_Shape &shape) {
    Bnd_Box box;
    BRepBndLib::AddOptimal(shape, box, false, false);
    box.SetGap(0);
    return {vec3(box.CornerMin().XYZ()), vec3(box.CornerMax().XYZ())};
}

bool is_valid(const TopoDS_Shape &shape) {
    return BRepCheck_Analyzer(shape).IsValid();
}

TopoDS_Shape merge_faces(const TopoDS_Shape &shape) {
    for (bool edges : {true, false}) {
        TopoDS_Shape merged = try_merging(shape, edges);
        if (!merged.IsNull())
            return merged;
    }
    return shape;
}

} // namespace p31
