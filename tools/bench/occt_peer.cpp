// What the benchmark measures us against. Each job prints its own seconds, so the loading of Open CASCADE's
// libraries does not count against it.
//
//     occt_peer parse IN          parses a STEP file, and transfers no shape
//     occt_peer write IN OUT      parses it, and times only the writing
//     occt_peer check IN...       imports each file, checks its shape, and measures its volume
//     occt_peer mesh OUT IN T...  imports each file, meshes it within T, and lists its triangles in OUT
//     occt_peer nuts TABLE DIR    builds a hexagon nut for each line "name,D,S,M" after the first, and writes
//     DIR/name.step
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Poly_Triangulation.hxx>
#include <STEPControl_Reader.hxx>
#include <STEPControl_Writer.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <XSControl_WorkSession.hxx>

#include <chrono>
#include <cmath>
#include <fstream>
#include <iostream>
#include <set>
#include <sstream>
#include <string>

namespace {

template <typename Work> bool timed(Work work) {
    const auto start = std::chrono::steady_clock::now();
    const bool done = work();
    std::cout << "seconds " << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()
              << std::endl;
    return done;
}

TopoDS_Shape make_nut(double bore, double across_flats, double height) {
    const double radius = across_flats / std::sqrt(3.0);
    BRepBuilderAPI_MakePolygon outline;
    for (int corner = 0; corner < 6; corner++)
        outline.Add(gp_Pnt(radius * std::cos(corner * M_PI / 3), radius * std::sin(corner * M_PI / 3), 0));
    outline.Close();
    BRepPrimAPI_MakePrism body(BRepBuilderAPI_MakeFace(outline.Wire()).Face(), gp_Vec(0, 0, height));
    return BRepAlgoAPI_Cut(body.Shape(), BRepPrimAPI_MakeCylinder(bore / 2, height).Shape()).Shape();
}

bool write_nuts(const char *table, const std::string &folder) {
    std::ifstream lines(table);
    std::string line, name;
    if (!std::getline(lines, line))
        return false;
    while (std::getline(lines, line)) {
        std::istringstream cells(line);
        double bore, across_flats, height;
        char comma;
        if (!(std::getline(cells, name, ',') >> bore >> comma >> across_flats >> comma >> height))
            return false;
        STEPControl_Writer writer;
        if (writer.Transfer(make_nut(bore, across_flats, height), STEPControl_AsIs) != IFSelect_RetDone ||
            writer.Write(std::string(folder).append("/").append(name).append(".step").c_str()) !=
                IFSelect_RetDone)
            return false;
    }
    return true;
}

// RetError means that the file is whole but its data drew remarks, as that of most real files does.
bool was_written(IFSelect_ReturnStatus status) {
    return status == IFSelect_RetDone || status == IFSelect_RetError;
}

// What DRAW's testreadstep, checkshape and vprops do, each with its defaults.
bool check_files(int count, char **paths) {
    for (int i = 0; i < count; i++) {
        STEPControl_Reader reader;
        if (reader.ReadFile(paths[i]) != IFSelect_RetDone || reader.TransferRoots() == 0)
            return false;
        const TopoDS_Shape shape = reader.OneShape();
        BRepCheck_Analyzer(shape).IsValid();
        GProp_GProps mass;
        BRepGProp::VolumeProperties(shape, mass);
    }
    return true;
}

// The angular deflection is the default, 0.5 radians. A face that is placed several times counts once.
bool mesh_files(const char *counts, int count, char **words) {
    std::ofstream out(counts);
    for (int i = 0; i + 1 < count; i += 2) {
        STEPControl_Reader reader;
        if (reader.ReadFile(words[i]) != IFSelect_RetDone || reader.TransferRoots() == 0)
            return false;
        const TopoDS_Shape shape = reader.OneShape();
        const BRepMesh_IncrementalMesh mesher(shape, std::stod(words[i + 1]));
        std::set<const Poly_Triangulation *> seen;
        long triangles = 0;
        for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
            TopLoc_Location place;
            const Poly_Triangulation *mesh =
                BRep_Tool::Triangulation(TopoDS::Face(faces.Current()), place).get();
            triangles += mesh && seen.insert(mesh).second ? mesh->NbTriangles() : 0;
        }
        out << triangles << '\n';
    }
    return out.good();
}

bool run(const std::string &job, int count, char **words) {
    STEPControl_Reader reader;
    const auto parse = [&] { return reader.ReadFile(words[2]) == IFSelect_RetDone; };
    if (job == "parse" && count == 3)
        return timed(parse);
    if (job == "check")
        return timed([&] { return check_files(count - 2, words + 2); });
    if (job == "mesh")
        return timed([&] { return mesh_files(words[2], count - 3, words + 3); });
    if (job == "write" && count == 4)
        return parse() && timed([&] { return was_written(reader.WS()->SendAll(words[3])); });
    return job == "nuts" && count == 4 && timed([&] { return write_nuts(words[2], words[3]); });
}

} // namespace

int main(int count, char **words) {
    Message::DefaultMessenger()->ChangePrinters().Clear();
    if (count > 2 && run(words[1], count, words))
        return 0;
    std::cerr << "occt_peer: the job failed, or is none of: parse IN, write IN OUT, check IN..., mesh OUT IN "
                 "T..., nuts TABLE DIR\n";
    return 2;
}
