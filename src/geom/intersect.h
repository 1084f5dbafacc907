/* Where two trimmed lines or conics of the xy plane meet, and how near they come. geom/planar.h puts curves
 * there. */
#ifndef P31_GEOM_INTERSECT_H
#define P31_GEOM_INTERSECT_H

#include "geom/planar.h"

/** Whether the curve comes within ZERO_VALUE of a point of the xy plane. If so, `*t` is the parameter
 *  there. */
bool p31_curve_passes(const p31_curve *curve, p31_vec3 point, double *t);

/** One place where two curves are within ZERO_VALUE of each other: a crossing, a touch, or a shared
 *  stretch. */
typedef struct p31_contact {
    double first[2];  /* the parameters on the first curve where it begins and ends, rising; equal unless
                         `overlap` */
    double second[2]; /* the parameters of the same two points on the second curve */
    bool overlap;
} p31_contact;

#define P31_CONTACTS_MAX 8

/** Gives the contacts by rising parameter on `first`, and returns their number. A tangency is one contact. A
 *  contact that takes in an end of either curve is placed at that end. An overlap is half of EPS long at
 *  least. */
size_t p31_intersect(p31_contact contacts[P31_CONTACTS_MAX], const p31_curve *first, const p31_curve *second);

/** The least distance between the curves, or `limit` (which may be INFINITY) if that is less; a low limit
 *  saves time. In closed form where one is a line or both are circles, and otherwise at most a tenth of
 *  ZERO_VALUE too high. */
double p31_curves_distance(const p31_curve *first, const p31_curve *second, double limit);

#endif
