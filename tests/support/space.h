/** @file Checks of points, and random places, for tests of geometry. */
#ifndef TESTS_SUPPORT_SPACE_H
#define TESTS_SUPPORT_SPACE_H

#include "geom/frame.h"
#include "support/random.h"
#include "support/test.h"

static inline bool test_check_place(p31_vec3 got, p31_vec3 expected, double tolerance, const char *file,
                                    int line) {
    return test_check(p31_v3_distance(got, expected) <= tolerance, file, line,
                      "got (%.17g, %.17g, %.17g), expected (%.17g, %.17g, %.17g)", got.x, got.y, got.z,
                      expected.x, expected.y, expected.z);
}

#define CHECK_PLACE(got, expected, tolerance) \
    test_check_place((got), (expected), (tolerance), __FILE__, __LINE__)

/** A point of the cube that reaches `size` from the origin along each axis. */
static inline p31_vec3 test_random_place(test_random *random, double size) {
    double x = test_random_real(random, -size, size), y = test_random_real(random, -size, size);
    return p31_v3(x, y, test_random_real(random, -size, size));
}

/** A frame anywhere in that cube, tilted any way. */
static inline p31_frame test_random_frame(test_random *random, double size) {
    p31_vec3 origin = test_random_place(random, size), axis = test_random_place(random, 1);
    return p31_frame_from_zx(origin, axis, test_random_place(random, 1));
}

#endif
