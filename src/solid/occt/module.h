/** @file What the files of the solid module share. Failures are exceptions, which module.cpp catches. */
#ifndef P31_SOLID_OCCT_MODULE_H
#define P31_SOLID_OCCT_MODULE_H

#include <cmath>
#include <cstdint>
#include <memory>
#include <vector>

#include <Bnd_Box.hxx>
#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <gp_Ax2.hxx>

#include "solid/kernel.h"

namespace p31 {

using Shapes = std::vector<TopoDS_Shape>;

constexpr size_t no_node = SIZE_MAX;

struct Fault {
    p31_fault_kind kind;
    const char *cause;
    size_t node;
};

[[noreturn]] inline void refuse(const char *cause) {
    throw Fault{P31_FAULT_INVALID, cause, no_node};
}

/** Keeps the arrays that plain structs point to. */
class Store {
  public:
    template <typename T> const T *keep(std::vector<T> items) {
        auto block = std::make_shared<std::vector<T>>(std::move(items));
        blocks.push_back(block);
        return block->data();
    }
    template <typename T> const T *keep_one(const T &item) { return keep(std::vector<T>{item}); }

  private:
    std::vector<std::shared_ptr<void>> blocks;
};

inline gp_XYZ xyz(p31_vec3 v) {
    return {v.x, v.y, v.z};
}

/** Adding zero turns a negative zero, which files would show, into zero. */
inline p31_vec3 vec3(const gp_XYZ &v) {
    return {v.X() + 0.0, v.Y() + 0.0, v.Z() + 0.0};
}

inline gp_Ax2 axes(const p31_frame &frame) {
    return {xyz(frame.origin), xyz(frame.z), xyz(frame.x)};
}

inline bool has(const TopoDS_Shape &shape, TopAbs_ShapeEnum kind) {
    return !shape.IsNull() && TopExp_Explorer(shape, kind).More();
}

/* ---- geometry.cpp ---- */

/** An untrimmed curve, with the map from the parameter of ISO 10303-42 to that of Open CASCADE. */
struct Curve {
    Handle(Geom_Curve) geometry;
    double scale = 1, shift = 0;

    double at(double t) const { return t * scale + shift; }
};

/** The same for a surface. */
struct Surface {
    Handle(Geom_Surface) geometry;
    gp_XY scale{1, 1}, shift{0, 0};
};

/** The tolerance for a gap of this width. */
double covering(double distance);

Curve make_curve(const p31_path &path);
Surface make_surface(const p31_surface &surface);

/** The face's normal is the z of the profile's plane. */
TopoDS_Face make_face(const p31_profile &profile, double gap);

/** A solid or a sheet that has no operands and is no half space. */
TopoDS_Shape make_leaf(const p31_node &node, double gap);

/* ---- revolve.cpp ---- */

/** Where the torus that a whole circle sweeps has its seam: at the circle's vertex, as sewing needs, or in a
 * place that does not depend on how the circle was drawn. */
enum class Seams { as_drawn, outermost };

/** Refuses an axis that leaves the face's plane or crosses the face. */
TopoDS_Shape revolve(const TopoDS_Face &face, const gp_Ax1 &axis, double angle, Seams seams);

/* ---- seams.cpp ---- */

/** The same solid with its seam and poles elsewhere; no turns leave it as it is. */
p31_node turned(p31_node node, int turns);

/** The same solid; if a cylinder, with its seam through a point where it may touch another round solid of the
 *  tree. */
p31_node aimed(p31_node node, const p31_tree &tree);

/** The same solid with each closed face in so many equal parts. */
TopoDS_Shape divided(const TopoDS_Shape &solid, int parts);

/* ---- assemble.cpp ---- */

TopoDS_Shape assemble(const p31_brep &brep, double gap);

/* ---- sweep.cpp ---- */

TopoDS_Shape make_sweep(const TopoDS_Face &profile, const p31_sweep &sweep);

/* ---- boolean.cpp ---- */

/** For each shape, the earlier ones whose boxes meet its own. A null shape meets none. */
std::vector<std::vector<size_t>> earlier_neighbours(const std::vector<TopoDS_Shape> &shapes);
std::vector<std::vector<size_t>> earlier_neighbours(const std::vector<Bnd_Box> &given);

/** The union of solids, one at least. */
TopoDS_Shape unite(const std::vector<TopoDS_Shape> &solids);

TopoDS_Shape evaluate(const p31_tree &tree);

/* ---- measure.cpp ---- */

/** A quick box, which may be too large; void for a null shape. */
Bnd_Box box_of(const TopoDS_Shape &shape);

inline double size_of(const Bnd_Box &box) {
    return std::sqrt(box.SquareExtent());
}

p31_mass measure(const TopoDS_Shape &shape);
size_t count_of(const TopoDS_Shape &shape, TopAbs_ShapeEnum kind);

/** The widest tolerance of a vertex, which covers those of edges, as a share of the shape's size. */
double relative_gap(const TopoDS_Shape &shape);

/* ---- validity.cpp ---- */

bool is_valid(const TopoDS_Shape &shape);

/* ---- conform.cpp ---- */

/** Whether points all over the faces of `result` lie on the boundary of the set that the tree's first nodes
 *  describe, and no great part of that set is missing. `leaves` has a shape for each of those that is no
 * Boolean and no half space. */
bool conforms(const TopoDS_Shape &result, const p31_node *nodes, const std::vector<TopoDS_Shape> &leaves);

/* ---- merge.cpp ---- */

/** Joins the faces that lie on one surface, and the edges on one curve, where the result stays valid. */
TopoDS_Shape merge_faces(const TopoDS_Shape &shape);

/* ---- describe.cpp ---- */

/** Whether a face with a seam has a boundary through a pole, or two that touch. Importers get those wrong. */
bool is_awkward(const TopoDS_Shape &shape);

p31_brep describe(const TopoDS_Shape &shape, Store &store);

/* ---- proofread.cpp ---- */

/** Refuses a B-rep with an edge whose curve on a face misses its vertices. */
void proofread(const p31_brep &brep);

/* ---- clash.cpp ---- */

/** A copy with a mesh, for meshes_cross. */
TopoDS_Shape roughly_meshed(const TopoDS_Shape &shape, double deflection);

/** Also true if a face has no mesh. */
bool meshes_cross(const TopoDS_Shape &a, const TopoDS_Shape &b);

} // namespace p31

#endif
