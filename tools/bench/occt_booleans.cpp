// Does only the Booleans of four families of the example library, with Open CASCADE's defaults.
//
//     occt_booleans FAMILY TABLE
//
// For each row it makes the primitives that the family's program makes, and combines them in one operation.
// It checks nothing and writes no file. It prints its own seconds, which leave out loading the libraries, and
// then the volume of each part, which is measured after the clock has stopped.
#include <BRepAlgoAPI_Common.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <GProp_GProps.hxx>
#include <gp_Circ.hxx>

#include <chrono>
#include <cmath>
#include <fstream>
#include <iostream>
#include <map>
#include <sstream>
#include <string>
#include <vector>

namespace {

using Row = std::map<std::string, double>;

const double root3 = std::sqrt(3.0);

/** Only a right angle may have a fillet, and the first corner has none. */
struct Corner {
    double r, z, fillet = 0;

    gp_Pnt point() const { return {r, 0, z}; }
};

TopoDS_Shape turned(const std::vector<Corner> &corners) {
    BRepBuilderAPI_MakeWire outline;
    gp_Pnt last = corners[0].point();
    for (size_t i = 1; i <= corners.size(); i++) {
        const Corner &corner = corners[i % corners.size()];
        const gp_Pnt at = corner.point();
        const gp_Vec back = gp_Vec(at, last).Normalized() * corner.fillet;
        const gp_Vec on = gp_Vec(at, corners[(i + 1) % corners.size()].point()).Normalized() * corner.fillet;
        outline.Add(BRepBuilderAPI_MakeEdge(last, at.Translated(back)).Edge());
        last = at.Translated(on);
        if (corner.fillet > 0) {
            // Open CASCADE sees a torus only in a circle that starts furthest from the axis.
            const gp_Circ circle(gp_Ax2(last.Translated(back), on.Crossed(back), gp::DX()), corner.fillet);
            outline.Add(BRepBuilderAPI_MakeEdge(circle, at.Translated(back), last).Edge());
        }
    }
    return BRepPrimAPI_MakeRevol(BRepBuilderAPI_MakeFace(outline.Wire(), true).Face(), gp::OZ()).Shape();
}

TopoDS_Shape hexagon_bar(double flats, double low, double high) {
    BRepBuilderAPI_MakePolygon outline;
    for (int i = 0; i < 6; i++)
        outline.Add(
            gp_Pnt(flats / root3 * std::cos(i * M_PI / 3), flats / root3 * std::sin(i * M_PI / 3), low));
    outline.Close();
    return BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(outline.Wire(), true).Face(),
                                 gp_Vec(0, 0, high - low))
        .Shape();
}

TopoDS_Shape nut(const Row &row) {
    const double bore = row.at("d") / 2, flats = row.at("across_flats"), height = row.at("height");
    const double face = 0.475 * flats, outer = 0.6 * flats, drop = (outer - face) / root3,
                 sink = row.at("pitch") / 4;
    const TopoDS_Shape blank = turned({{bore, sink},
                                       {bore + sink, 0},
                                       {face, 0},
                                       {outer, drop},
                                       {outer, height - drop},
                                       {face, height},
                                       {bore + sink, height},
                                       {bore, height - sink}});
    return BRepAlgoAPI_Common(blank, hexagon_bar(flats, -height, 2 * height)).Shape();
}

TopoDS_Shape bolt(const Row &row) {
    const double shank = row.at("d") / 2, flats = row.at("across_flats"), height = row.at("head_height");
    const double face = 0.45 * flats, stock = 0.6 * flats, length = row.at("length"),
                 point = 0.6 * row.at("pitch");
    const TopoDS_Shape blank = turned({{0, -length},
                                       {shank - point, -length},
                                       {shank, point - length},
                                       {shank, 0, row.at("underhead_radius")},
                                       {stock, 0},
                                       {stock, height - (stock - face) / root3},
                                       {face, height},
                                       {0, height}});
    return BRepAlgoAPI_Common(blank, hexagon_bar(flats, -2 * length, 2 * height)).Shape();
}

TopoDS_Shape screw(const Row &row) {
    const double shank = row.at("d") / 2, head = row.at("head_dia") / 2, height = row.at("head_height");
    const double length = row.at("length"), point = 0.6 * row.at("pitch"), depth = row.at("socket_depth");
    const TopoDS_Shape blank = turned({{0, -length},
                                       {shank - point, -length},
                                       {shank, point - length},
                                       {shank, 0, row.at("underhead_radius")},
                                       {head, 0},
                                       {head, height, shank / 5},
                                       {0, height}});
    return BRepAlgoAPI_Cut(blank, hexagon_bar(row.at("socket_flats"), height - depth, height + depth))
        .Shape();
}

TopoDS_Shape flange(const Row &row) {
    const double bore = row.at("bore") / 2, rim = row.at("outside_dia") / 2, height = row.at("thickness");
    const double chamfer = height / 16, circle = row.at("bolt_circle_dia") / 2;
    const int count = int(row.at("hole_count"));
    TopTools_ListOfShape plate, holes;
    plate.Append(turned({{bore, 0},
                         {rim - chamfer, 0},
                         {rim, chamfer},
                         {rim, height - chamfer},
                         {rim - chamfer, height},
                         {bore, height}}));
    for (int i = 0; i < count; i++) {
        const double angle = (2 * i + 1) * M_PI / count;
        const gp_Ax2 place(gp_Pnt(circle * std::cos(angle), circle * std::sin(angle), 0), gp::DZ());
        holes.Append(BRepPrimAPI_MakeCylinder(place, row.at("hole_dia") / 2, height).Shape());
    }
    BRepAlgoAPI_Cut cut;
    cut.SetArguments(plate);
    cut.SetTools(holes);
    cut.Build();
    return cut.Shape();
}

/** A cell that is no number counts as 0. */
std::vector<Row> read_rows(const char *table) {
    std::ifstream lines(table);
    std::string headings, line, name, cell;
    std::vector<Row> rows;
    std::getline(lines, headings);
    while (std::getline(lines, line)) {
        std::istringstream names(headings), cells(line);
        rows.emplace_back();
        while (std::getline(names, name, ',') && std::getline(cells, cell, ','))
            std::istringstream(cell) >> rows.back()[name];
    }
    return rows;
}

} // namespace

int main(int count, char **words) {
    const std::map<std::string, TopoDS_Shape (*)(const Row &)> families{
        {"iso4032_nut", nut}, {"iso4014_bolt", bolt}, {"iso4762_screw", screw}, {"en1092_flange", flange}};
    const auto family = count == 3 ? families.find(words[1]) : families.end();
    const std::vector<Row> rows = family == families.end() ? std::vector<Row>() : read_rows(words[2]);
    if (rows.empty()) {
        std::cerr << "usage: occt_booleans iso4032_nut|iso4014_bolt|iso4762_screw|en1092_flange TABLE\n";
        return 2;
    }
    std::vector<TopoDS_Shape> parts;
    parts.reserve(rows.size());
    const auto start = std::chrono::steady_clock::now();
    for (const Row &row : rows)
        parts.push_back(family->second(row));
    std::cout << "seconds " << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()
              << '\n';
    for (const TopoDS_Shape &part : parts) {
        GProp_GProps mass;
        BRepGProp::VolumeProperties(part, mass);
        std::cout << mass.Mass() << '\n';
    }
    return 0;
}
