/* Sweeps a profile along the pieces of a directrix.
 *
 * A piece that only shifts or only turns is an extrusion or a revolution, with analytic faces. Over a fitted
 * one, each edge of the profile gives one B-spline face. The sides of the pieces are then sewn together. */
#include "solid/occt/track.h"

#include <algorithm>

#include <BRepAdaptor_Surface.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <ShapeFix_Solid.hxx>
#include <TopoDS_Edge.hxx>

namespace p31 {
namespace {

/** Uniting two B-spline pieces that cross takes Open CASCADE up to a second. */
constexpr size_t most_fitted_crossings = 50;

TopoDS_Shape unite_overlapping(const Shapes &solids) {
    const char *const cause =
        "the sweep touches or grazes itself, and Open CASCADE could not unite its pieces";
    TopoDS_Shape united;
    try {
        united = unite(solids);
    } catch (const Fault &) {
        refuse(cause);
    }
    if (count_of(united, TopAbs_SOLID) != 1)
        refuse(cause);
    return united;
}

/** The span of parameter that keeps the speed along the directrix continuous, which integration likes. */
double next_width(const Cell &before, double width, const Cell &cell) {
    double leaving = (before.poles[0][degree] - before.poles[0][degree - 1]).Modulus();
    double matched = width * (cell.poles[0][1] - cell.poles[0][0]).Modulus() / leaving;
    return matched > cell.length / 100 && matched < cell.length * 100 ? matched : cell.length;
}

/** The surface that a curve of the xy plane sweeps over the cells. */
TopoDS_Face fitted_face(const Handle(Geom_BSplineCurve) & section, const std::vector<Cell> &cells) {
    int count = int(cells.size()), columns = count * degree + 1;
    TColgp_Array2OfPnt poles(1, section->NbPoles(), 1, columns);
    TColStd_Array2OfReal weights(1, section->NbPoles(), 1, columns);
    for (int j = 0; j < columns; j++) {
        int index = std::min(j / degree, count - 1);
        const auto &frame = cells[size_t(index)].poles;
        auto k = size_t(j - index * degree);
        for (int i = 1; i <= section->NbPoles(); i++) {
            poles(i, j + 1) =
                frame[0][k] + frame[1][k] * section->Pole(i).X() + frame[2][k] * section->Pole(i).Y();
            weights(i, j + 1) = section->Weight(i);
        }
    }
    TColStd_Array1OfReal knots(1, count + 1);
    TColStd_Array1OfInteger multiplicities(1, count + 1);
    multiplicities.Init(degree);
    multiplicities(1) = multiplicities(count + 1) = degree + 1;
    knots(1) = 0;
    double width = cells[0].length;
    for (int j = 1; j <= count; j++) {
        if (j > 1)
            width = next_width(cells[size_t(j) - 2], width, cells[size_t(j) - 1]);
        knots(j + 1) = knots(j) + width;
    }
    Handle(Geom_Surface) surface =
        new Geom_BSplineSurface(poles, weights, section->Knots(), knots, section->Multiplicities(),
                                multiplicities, section->Degree(), degree);
    return BRepBuilderAPI_MakeFace(surface, Precision::Confusion()).Face();
}

class Sweeper {
  public:
    Sweeper(const TopoDS_Face &given, const p31_sweep &sweep)
        : profile(given), round(!sweep.reference && !sweep.in_place) {
        Station start;
        if (sweep.in_place) {
            start = carried_to_start(BRepAdaptor_Surface(given, false).Plane().Position().Ax2(), sweep);
            gp_Trsf to_local;
            to_local.SetTransformation(gp_Ax3(start));
            profile = TopoDS::Face(BRepBuilderAPI_Transform(given, to_local, true).Shape());
        }
        Motion motion = plan_motion(sweep, read_sections(), start);
        pieces = std::move(motion.pieces);
        reach = motion.reach;
        closed = pieces.back().end.Location().Distance(pieces[0].start.Location()) <= smooth_angle * reach;
        closed = closed && (corner_before(0) ? pieces[0].straight() && pieces.back().straight()
                                             : fits(pieces.back().end, pieces[0].start));
    }

    TopoDS_Shape build() {
        for (size_t i = closed ? 0 : 1; i < pieces.size(); i++)
            check_joint(i);
        if (pieces.size() == 1 && pieces[0].cells.empty())
            return solid_of(0);
        bool disk_overlaps = round && centre_line_returns();
        Shapes solids, faces;
        for (size_t i = 0; i < pieces.size(); i++)
            solids.push_back(solid_of(i));
        if (round ? disk_overlaps : pieces_cross(solids))
            return unite_overlapping(solids);
        for (size_t i = 0; i < pieces.size(); i++)
            for (TopExp_Explorer face(solids[i], TopAbs_FACE); face.More(); face.Next())
                if (!is_joint(face.Current(), i, i) && !is_joint(face.Current(), i, i + 1))
                    faces.push_back(face.Current());
        return sew(faces);
    }

  private:
    /** Keeps the profile's edges as B-splines, and gives points along them. */
    std::vector<gp_XY> read_sections() {
        const int samples = 32;
        std::vector<gp_XY> rim;
        for (TopExp_Explorer edge(profile, TopAbs_EDGE); edge.More(); edge.Next()) {
            double first, last;
            Handle(Geom_Curve) curve = BRep_Tool::Curve(TopoDS::Edge(edge.Current()), first, last);
            sections.push_back(GeomConvert::CurveToBSplineCurve(new Geom_TrimmedCurve(curve, first, last)));
            if (sections.back()->IsPeriodic())
                sections.back()->SetNotPeriodic();
            int count = sections.back()->NbPoles() == 2 ? 1 : samples;
            for (int i = 0; i <= count; i++) {
                gp_Pnt point = curve->Value(first + (last - first) * i / count);
                rim.emplace_back(point.X(), point.Y());
            }
        }
        return rim;
    }

    const Piece &before(size_t joint) const { return pieces[(joint + pieces.size() - 1) % pieces.size()]; }
    const Piece &after(size_t joint) const { return pieces[joint % pieces.size()]; }
    bool has_joint(size_t joint) const { return closed || (joint > 0 && joint < pieces.size()); }
    bool corner_before(size_t joint) const {
        return before(joint).end.Direction().Angle(after(joint).start.Direction()) > smooth_angle;
    }

    bool fits(const Station &end, const Station &start) const {
        return round ||
               carried(end, start.Location(), start.Direction()).XDirection().Angle(start.XDirection()) <=
                   smooth_angle;
    }

    void check_joint(size_t joint) {
        const Station &end = before(joint).end, &start = after(joint).start;
        if (end.Location().Distance(start.Location()) > 10 * smooth_angle * reach)
            refuse("the directrix has a gap");
        if (!fits(end, start))
            refuse("the normal of the reference surface jumps along the directrix");
        if (!corner_before(joint)) {
            Station turned = round ? Station(start.Location(), start.Direction(), end.XDirection()) : start;
            gap = std::max(gap, 2 * mismatch(end, turned, reach));
        } else if (!before(joint).straight() || !after(joint).straight()) {
            refuse("the directrix has a corner that is not between two straight lines");
        } else if (end.Direction().IsOpposite(start.Direction(), 0.01)) {
            refuse("the directrix doubles back");
        }
    }

    /** The plane in which two pieces meet; at a corner, that of the mitre. */
    gp_Ax2 joint_plane(size_t joint) const {
        const Station &start = after(joint).start;
        return {start.Location(), before(joint).end.Direction().XYZ() + start.Direction().XYZ()};
    }

    bool is_joint(const TopoDS_Shape &face, size_t piece, size_t joint) const {
        BRepAdaptor_Surface surface(TopoDS::Face(face), false);
        if (!has_joint(joint) || surface.GetType() != GeomAbs_Plane)
            return false;
        gp_Ax2 plane = joint_plane(joint);
        if (!surface.Plane().Axis().IsParallel(plane.Axis(), smooth_angle) ||
            surface.Plane().Distance(plane.Location()) > gap)
            return false;
        // Both ends of a half turn lie in one plane, on opposite sides of the axis.
        const Piece &own = pieces[piece];
        if (!own.axis || std::abs(own.angle - P31_PI) > 2 * smooth_angle)
            return true;
        gp_Vec out(own.axis->Location(), plane.Location());
        out -= gp_Vec(own.axis->Direction()) * out.Dot(own.axis->Direction());
        Bnd_Box box = box_of(face);
        return (box.CornerMin().XYZ() + box.CornerMax().XYZ() - own.axis->Location().XYZ() * 2)
                   .Dot(out.XYZ()) > 0;
    }

    TopoDS_Face profile_at(const Station &station) const {
        gp_Trsf place;
        place.SetDisplacement(gp_Ax3(), gp_Ax3(station));
        return TopoDS::Face(BRepBuilderAPI_Transform(profile, place, true).Shape());
    }

    /** How far a straight piece must reach past a joint for the mitre to cut all of it. */
    double overrun(size_t joint) const {
        if (!has_joint(joint) || !corner_before(joint))
            return 0;
        return reach *
               (1 + std::tan(before(joint).end.Direction().Angle(after(joint).start.Direction()) / 2));
    }

    TopoDS_Shape extrusion(size_t i) const {
        const Piece &piece = pieces[i];
        gp_Vec along(piece.start.Direction());
        double length = overrun(i) + piece.start.Location().Distance(piece.end.Location()) + overrun(i + 1);
        TopoDS_Shape solid = BRepPrimAPI_MakePrism(profile_at(piece.start.Translated(along * -overrun(i))),
                                                   along * length, true)
                                 .Shape();
        for (size_t joint : {i, i + 1}) {
            if (overrun(joint) == 0)
                continue;
            gp_Ax2 plane = joint_plane(joint);
            gp_Ax2 beyond(plane.Location(), joint == i ? plane.Direction().Reversed() : plane.Direction());
            double size = 2 * (length + reach);
            beyond.Translate((gp_Vec(beyond.XDirection()) + gp_Vec(beyond.YDirection())) * -size);
            solid =
                BRepAlgoAPI_Cut(solid, BRepPrimAPI_MakeBox(beyond, 2 * size, 2 * size, size).Solid()).Shape();
        }
        return solid;
    }

    TopoDS_Shape solid_of(size_t i) const {
        const Piece &piece = pieces[i];
        if (piece.axis)
            return revolve(profile_at(piece.start), *piece.axis, piece.angle, Seams::as_drawn);
        if (piece.straight())
            return extrusion(i);
        Shapes faces{profile_at(piece.start), profile_at(piece.end)};
        for (const auto &section : sections)
            faces.push_back(fitted_face(section, piece.cells));
        return sew(faces);
    }

    /** Whether a disk comes back into itself. One that does so too often is refused. */
    bool centre_line_returns() const {
        std::vector<Bnd_Box> boxes(pieces.size());
        for (size_t i = 0; i < pieces.size(); i++)
            boxes[i] = box_around(track(i), reach + gap);
        std::vector<std::vector<size_t>> neighbours = earlier_neighbours(boxes);
        bool found = false;
        size_t fitted_crossings = 0;
        for (size_t j = 0; j < pieces.size(); j++)
            for (size_t i : neighbours[j]) {
                bool fitted = !pieces[i].cells.empty() || !pieces[j].cells.empty();
                if ((found && !fitted) || !can_meet(i, j))
                    continue;
                Nearness nearness = compare_distance(track(i), track(j), 2 * reach, gap);
                found = found || nearness != Nearness::farther;
                if (fitted && nearness == Nearness::nearer && ++fitted_crossings > most_fitted_crossings)
                    refuse("the sweep passes through itself in more than 50 places");
            }
        return found;
    }

    /** The same for any profile. Centre lines can only rule it out, and meshes decide. */
    bool pieces_cross(const Shapes &solids) const {
        std::vector<std::vector<size_t>> neighbours = earlier_neighbours(solids);
        Shapes meshes(solids.size());
        auto mesh = [&](size_t i) {
            if (meshes[i].IsNull())
                meshes[i] = roughly_meshed(solids[i], reach / 100);
            return meshes[i];
        };
        // The reach was measured at points of the profile's edges, which may bulge between them.
        double clear = 2.05 * reach;
        for (size_t j = 0; j < solids.size(); j++)
            for (size_t i : neighbours[j])
                if (can_meet(i, j) && compare_distance(track(i), track(j), clear, gap) != Nearness::farther &&
                    meshes_cross(mesh(i), mesh(j)))
                    return true;
        return false;
    }

    Track track(size_t i) const { return {pieces[i], overrun(i), overrun(i + 1)}; }

    /** Two pieces that are not joined cannot meet unless the sweep turns through half a turn from one to the
     * other. */
    bool can_meet(size_t first, size_t last) const {
        if (last == first + 1 || (closed && first == 0 && last + 1 == pieces.size()))
            return false;
        double angle = 0;
        for (size_t i = first; i <= last && angle <= P31_PI + smooth_angle; i++)
            angle += pieces[i].angle +
                     (i > first ? before(i).end.Direction().Angle(after(i).start.Direction()) : 0);
        return angle > P31_PI + smooth_angle;
    }

    TopoDS_Shape sew(const Shapes &faces) const {
        BRepBuilderAPI_Sewing sewing(gap);
        for (const TopoDS_Shape &face : faces)
            sewing.Add(face);
        sewing.Perform();
        if (sewing.NbFreeEdges() > 0)
            refuse("its pieces do not join; one may be too short for its mitres");
        BRep_Builder builder;
        TopoDS_Solid solid;
        builder.MakeSolid(solid);
        for (TopExp_Explorer shell(sewing.SewedShape(), TopAbs_SHELL); shell.More(); shell.Next())
            builder.Add(solid, shell.Current());
        ShapeFix_Solid orienter(solid);
        orienter.FixShellMode() = 0;
        orienter.Perform();
        return orienter.Solid();
    }

    TopoDS_Face profile; /**< In the xy plane. */
    std::vector<Handle(Geom_BSplineCurve)> sections;
    std::vector<Piece> pieces;
    double reach = 0; /**< Of the profile, from the directrix. */
    double gap = 10 * P31_ZERO_VALUE;
    bool closed = false;
    bool round; /**< The profile is the same however it is turned. */
};

} // namespace

TopoDS_Shape make_sweep(const TopoDS_Face &profile, const p31_sweep &sweep) {
    return Sweeper(profile, sweep).build();
}

} // namespace p31
