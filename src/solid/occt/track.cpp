#include "solid/occt/track.h"

#include <algorithm>

namespace p31 {
namespace {

constexpr int few_chords = 16, many_chords = 400;

struct Polyline {
    std::vector<gp_XYZ> points;
    double sag = 0; /**< How far the curve may stray from it. */
};

/** Adds `at(s)` for s in (0, 1]. */
template <typename Function> void add_chords(Polyline &line, int count, Function at) {
    for (int i = 1; i <= count; i++) {
        gp_XYZ end = at(double(i) / count), middle = (line.points.back() + end) / 2;
        // Twice the sag at the middle covers a chord that bends unevenly.
        line.sag = std::max(line.sag, 2 * (at((i - 0.5) / count) - middle).Modulus());
        line.points.push_back(end);
    }
}

/** The share of `along`, from 0 to 1, that comes nearest to `offset`. */
double nearest_share(const gp_XYZ &along, const gp_XYZ &offset) {
    double square = along.SquareModulus();
    return square > 0 ? std::clamp(offset.Dot(along) / square, 0.0, 1.0) : 0;
}

/** Between the segment from the origin to `u`, and that from `w` to `w + v`. */
double squared_distance(const gp_XYZ &u, const gp_XYZ &w, const gp_XYZ &v) {
    gp_XYZ normal = u.Crossed(v);
    double square = normal.SquareModulus();
    double s = square > 0 ? std::clamp(w.DotCross(v, normal) / square, 0.0, 1.0) : 0;
    gp_XYZ point = w + v * nearest_share(v, u * s - w);
    return (point - u * nearest_share(u, point)).SquareModulus();
}

/** `chords` is for about each radian of turn. */
Polyline flatten(const Track &track, int chords) {
    const Piece &piece = track.piece;
    const gp_Pnt &start = piece.start.Location();
    if (piece.straight()) {
        gp_XYZ along = piece.start.Direction().XYZ();
        return {{start.XYZ() - along * track.before, piece.end.Location().XYZ() + along * track.after}};
    }
    Polyline line{{start.XYZ()}};
    if (piece.axis)
        add_chords(line, 1 + int(std::abs(piece.angle) * chords),
                   [&](double s) { return start.Rotated(*piece.axis, s * piece.angle).XYZ(); });
    for (const Cell &cell : piece.cells)
        add_chords(line, 1 + chords * 2 / int(piece.cells.size()),
                   [&](double s) { return bezier_value(cell.poles[0], s); });
    return line;
}

double distance_between(const std::vector<gp_XYZ> &a, const std::vector<gp_XYZ> &b) {
    double least = HUGE_VAL;
    for (size_t i = 1; i < a.size(); i++)
        for (size_t k = 1; k < b.size(); k++)
            least = std::min(least, squared_distance(a[i] - a[i - 1], b[k - 1] - a[i - 1], b[k] - b[k - 1]));
    return std::sqrt(least);
}

} // namespace

Bnd_Box box_around(const Track &track, double reach) {
    Polyline line = flatten(track, few_chords);
    Bnd_Box box;
    for (const gp_XYZ &point : line.points)
        box.Add(gp_Pnt(point));
    box.Enlarge(reach + line.sag);
    return box;
}

Nearness compare_distance(const Track &a, const Track &b, double distance, double margin) {
    for (int chords : {few_chords, many_chords}) {
        Polyline first = flatten(a, chords), second = flatten(b, chords);
        double excess = distance_between(first.points, second.points) - distance;
        if (std::abs(excess) > first.sag + second.sag + margin)
            return excess > 0 ? Nearness::farther : Nearness::nearer;
    }
    return Nearness::in_doubt;
}

} // namespace p31
