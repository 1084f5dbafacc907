/** @file The first half of a Boolean, which intersects the operands' faces, edges and vertices. */
#ifndef P31_SOLID_OCCT_PAIRS_H
#define P31_SOLID_OCCT_PAIRS_H

#include <optional>
#include <vector>

#include <BOPAlgo_PaveFiller.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <IntTools_Curve.hxx>

namespace p31 {

constexpr double same_direction = 1e-12;

inline bool are_parallel(const gp_Ax1 &a, const gp_Ax1 &b) {
    return a.Direction().XYZ().CrossMagnitude(b.Direction().XYZ()) <= same_direction;
}

/** Finds what Open CASCADE's own does, but leaves out more of the pairs that cannot meet, and has a shorter
 * way to the edges of chamfers. */
class Intersector : public BOPAlgo_PaveFiller {
  protected:
    void Init(const Message_ProgressRange &range) override;
    void PerformFF(const Message_ProgressRange &range) override;

  private:
    void add_curves(int first, int second, const std::vector<IntTools_Curve> &curves);

    double tolerance = 0; /**< The widest in the operands. */
};

/** The curves in which two faces meet, within the bounds of their parameters. There is no answer unless
 * `face` is of a cone or torus whose axis is parallel to the cylinder's, and they cross plainly: clear of its
 * seam, and with no mere touch. */
std::optional<std::vector<IntTools_Curve>> chamfer_curves(const BRepAdaptor_Surface &face,
                                                          const BRepAdaptor_Surface &cylinder);

} // namespace p31

#endif
