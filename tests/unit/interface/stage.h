/** @file Stages for constructions: a view, and the frame in which a test states its figures.
 *
 *  A test that holds ON_EACH_STAGE holds in 2D and in 3D, in moved and tilted planes, and in every angle
 *  unit. Coordinates here are the stage's; the reference system stays where it is. */
#ifndef TESTS_INTERFACE_STAGE_H
#define TESTS_INTERFACE_STAGE_H

#include "calls.h"

typedef struct stage {
    int index;
    p31_view *view;
    p31_frame frame;
    bool is_3d;
} stage;

enum { STAGE_COUNT = 12 };

/** The first two are unmoved, in 2D and 3D. Any index gives a stage, and the same one each time. */
stage stage_at(int index);

#define ON_EACH_STAGE(s) for (stage s = stage_at(0); (s).index < STAGE_COUNT; (s) = stage_at((s).index + 1))
#define ON_3D_STAGES(s) for (stage s = stage_at(1); (s).index < STAGE_COUNT; (s) = stage_at((s).index + 2))

/** An angle in the view's unit. */
double stage_angle(stage s, double degrees);

/* Operands in the temporary database. They are not held to the ranges of the functions that make such
 * entities. */
p31_entity stage_point3(stage s, double x, double y, double z);
p31_entity stage_point(stage s, double x, double y);
p31_entity stage_direction(stage s, double x, double y, double z);
p31_entity stage_placement(stage s, double x, double y);
p31_entity stage_line(stage s, double x1, double y1, double x2, double y2);
/** A whole circle: anticlockwise if `radius` is positive. */
p31_entity stage_circle(stage s, double x, double y, double radius);
p31_entity stage_arc(stage s, double x, double y, double radius, double from_degrees, double to_degrees);

/** The same stage, one unit up its z axis. */
stage stage_raised(stage s);
/** The same stage seen from behind, with its y and z reversed. */
stage stage_flipped(stage s);

#define STAGE_TOLERANCE 1e-9

bool stage_check_point(stage s, p31_vec3 got, p31_vec3 expected, const char *file, int line);
bool stage_check_vector(stage s, p31_vec3 got, p31_vec3 expected, const char *file, int line);
/** Checks a curve's ends, and returns it. */
const p31_curve *stage_check_ends(stage s, p31_entity name, const double ends[4], const char *file, int line);

#define CHECK_POINT(s, got, x, y, z) stage_check_point((s), (got), p31_v3(x, y, z), __FILE__, __LINE__)
#define CHECK_VECTOR(s, got, x, y, z) stage_check_vector((s), (got), p31_v3(x, y, z), __FILE__, __LINE__)
#define CHECK_RUNS(s, name, ...) \
    stage_check_ends((s), (name), (const double[]){__VA_ARGS__}, __FILE__, __LINE__)

/** The shape that a call gives. */
#define MADE(s, call) test_shape((s).view, GIVES((s).view, call))
/** The call gives this point of the stage's plane. */
#define GIVES_POINT(s, call, x, y) CHECK_POINT(s, MADE(s, call)->point, x, y, 0)
/** The call gives a curve with these ends, which this yields. */
#define GIVES_CURVE(s, call, ...) CHECK_RUNS(s, GIVES((s).view, call), __VA_ARGS__)

/** The arc has this centre and radius, which is negative for clockwise, and sweeps this angle. */
void stage_check_arc(stage s, const p31_curve *arc, const double expected[4], const char *file, int line);
#define CHECK_ARC(s, arc, x, y, radius, degrees) \
    stage_check_arc((s), (arc), (const double[]){x, y, radius, degrees}, __FILE__, __LINE__)

#endif
