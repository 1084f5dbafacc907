/* A quick test of whether two pieces of a sweep run into each other. */
#include "solid/occt/module.h"

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepExtrema_ShapeProximity.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>

namespace p31 {

// It meshes a copy, since a mesh that stayed on the shape would change later results.
TopoDS_Shape roughly_meshed(const TopoDS_Shape &shape, double deflection) {
    TopoDS_Shape copy = BRepBuilderAPI_Copy(shape, false).Shape();
    IMeshTools_Parameters parameters;
    parameters.Deflection = deflection;
    parameters.Angle = 1;
    parameters.MeshAlgo = IMeshTools_MeshAlgoType_Watson;
    const BRepMesh_IncrementalMesh mesher(copy, parameters);
    return copy;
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
