/** @file The motion of a profile along a directrix, in pieces. */
#ifndef P31_SOLID_OCCT_DIRECTRIX_H
#define P31_SOLID_OCCT_DIRECTRIX_H

#include "solid/occt/module.h"

#include <array>
#include <optional>

namespace p31 {

/** Of the polynomials of a cell. */
constexpr int degree = 6;

/** Tangents closer than this are one, as files with few digits have them. */
constexpr double smooth_angle = 1e-4;

/** Where the profile stands: z is the tangent. */
using Station = gp_Ax2;

/** The Bezier poles of a station's origin, x axis and y axis over a span. */
struct Cell {
    std::array<std::array<gp_XYZ, degree + 1>, 3> poles;
    double length;
};

struct Piece {
    Station start, end;
    std::optional<gp_Ax1> axis; /**< Of a revolution. */
    double angle = 0;           /**< How far the tangent turns. */
    std::vector<Cell> cells;    /**< Of a fitted piece. */

    bool straight() const { return !axis && cells.empty(); }
};

struct Motion {
    std::vector<Piece> pieces;
    double reach; /**< Of the profile, from the directrix. */
};

gp_XYZ bezier_value(std::array<gp_XYZ, degree + 1> poles, double s);

/** The least turn that takes the station's tangent to `tangent`. */
Station carried(const Station &from, const gp_Pnt &point, const gp_Dir &tangent);

/** How far apart two stations put the points within `reach` of their origins. */
double mismatch(const Station &a, const Station &b, double reach);

/** `from`, carried to the start of the directrix. */
Station carried_to_start(const Station &from, const p31_sweep &sweep);

/** `rim` has points along the profile's edges. Without a reference surface, the profile is carried from
 *  `start`. Refuses a directrix that the profile cannot follow. */
Motion plan_motion(const p31_sweep &sweep, std::vector<gp_XY> rim, const Station &start);

} // namespace p31

#endif
