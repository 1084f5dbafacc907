/** @file The centre line of a piece of a sweep, for telling how near two pieces come. */
#ifndef P31_SOLID_OCCT_TRACK_H
#define P31_SOLID_OCCT_TRACK_H

#include "solid/occt/directrix.h"

namespace p31 {

struct Track {
    const Piece &piece;
    double before, after; /**< How far a straight piece reaches past its ends. */
};

/** Holds all that lies within `reach` of the track. */
Bnd_Box box_around(const Track &track, double reach);

enum class Nearness { farther, in_doubt, nearer };

/** Compares the least distance between two tracks with `distance`. Within `margin` of it, they are in doubt.
 */
Nearness compare_distance(const Track &a, const Track &b, double distance, double margin);

} // namespace p31

#endif
