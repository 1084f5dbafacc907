/* Open CASCADE's checks of a shape, arranged so that a face with many holes stays cheap. */
#include "solid/occt/module.h"

#include <algorithm>

#include <BRepAdaptor_Surface.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepCheck_Shell.hxx>
#include <BRepCheck_Solid.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Wire.hxx>

namespace p31 {
namespace {

/** Open CASCADE checks each wire of a face against every other. Up to so many holes, that costs little. */
constexpr size_t few_holes = 16;

bool has_many_holes(const TopoDS_Shape &face) {
    return size_t(face.NbChildren()) > few_holes + 1 &&
           BRepAdaptor_Surface(TopoDS::Face(face), false).GetType() == GeomAbs_Plane;
}

/** In a plane, holes whose boxes are apart can neither cross nor enclose each other. The first group has all
 *  the holes whose boxes meet another's, and each other group has at most `size`. */
std::vector<Shapes> group_holes(const Shapes &holes, size_t size) {
    std::vector<std::vector<size_t>> neighbours = earlier_neighbours(holes);
    std::vector<bool> close(holes.size());
    for (size_t i = 0; i < holes.size(); i++)
        for (size_t other : neighbours[i])
            close[i] = close[other] = true;
    std::vector<Shapes> groups(1);
    for (size_t i = 0; i < holes.size(); i++) {
        if (!close[i] && groups.back().size() >= size)
            groups.emplace_back();
        (close[i] ? groups.front() : groups.back()).push_back(holes[i]);
    }
    return groups;
}

/** Adds faces that are all valid just if `face` is: each has its outer wire and a group of its holes. */
void add_in_groups(TopoDS_Compound &faces, const TopoDS_Face &face) {
    TopoDS_Wire outer = BRepTools::OuterWire(face);
    Shapes holes;
    for (TopoDS_Iterator wire(face); wire.More(); wire.Next())
        holes.push_back(wire.Value());
    holes.erase(std::find(holes.begin(), holes.end(), outer));
    BRep_Builder builder;
    // The outer wire is checked again with each group, which must therefore be no smaller.
    for (const Shapes &group : group_holes(holes, std::max(few_holes, size_t(outer.NbChildren())))) {
        TopoDS_Shape part = face.EmptyCopied();
        builder.Add(part, outer);
        for (const TopoDS_Shape &hole : group)
            builder.Add(part, hole);
        builder.Add(faces, part);
    }
}

/** What BRepCheck_Analyzer checks above the level of faces. */
bool has_valid_shells(const TopoDS_Solid &solid) {
    for (TopExp_Explorer shell(solid, TopAbs_SHELL); shell.More(); shell.Next()) {
        BRepCheck_Shell check(TopoDS::Shell(shell.Current()));
        check.InContext(solid);
        if (check.Status().First() != BRepCheck_NoError ||
            check.StatusOnShape(solid).First() != BRepCheck_NoError)
            return false;
    }
    return BRepCheck_Solid(solid).Status().First() == BRepCheck_NoError;
}

} // namespace

bool is_valid(const TopoDS_Shape &shape) {
    BRep_Builder builder;
    TopoDS_Compound faces;
    builder.MakeCompound(faces);
    bool grouped = false;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
        if (has_many_holes(face.Current())) {
            add_in_groups(faces, TopoDS::Face(face.Current().Oriented(TopAbs_FORWARD)));
            grouped = true;
        } else {
            builder.Add(faces, face.Current());
        }
    }
    if (!BRepCheck_Analyzer(grouped ? faces : shape).IsValid())
        return false;
    for (TopExp_Explorer solid(shape, TopAbs_SOLID); grouped && solid.More(); solid.Next())
        if (!has_valid_shells(TopoDS::Solid(solid.Current())))
            return false;
    return true;
}

} // namespace p31
