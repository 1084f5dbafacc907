#ifndef P31_BREP_MASS_PLANE_H
#define P31_BREP_MASS_PLANE_H

#include "brep/mass.h"

/** For the plane's own normal, and negative if the loops run clockwise about that. */
p31_moments p31_plane_moments(const p31_chart *chart, p31_vec3 origin);

#endif
