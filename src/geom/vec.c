#include "geom/vec.h"

#include <float.h>

/* Angles that drawings use are multiples of 15 degrees. A table gives them the exact zeros and halves, and
 * the symmetry between quadrants, that libm cannot, since pi is not a double. */
enum { STEPS_PER_QUADRANT = 6, STEPS_PER_TURN = 4 * STEPS_PER_QUADRANT };

static double cosine_of_step(int step) {
    static const double quadrant[STEPS_PER_QUADRANT + 1] = {1,
                                                            0.96592582628906828675,
                                                            0.86602540378443864676,
                                                            0.70710678118654752440,
                                                            0.5,
                                                            0.25881904510252076235,
                                                            0};
    step = (step % STEPS_PER_TURN + STEPS_PER_TURN) % STEPS_PER_TURN;
    if (step > STEPS_PER_TURN / 2)
        step = STEPS_PER_TURN - step;
    return step <= STEPS_PER_QUADRANT ? quadrant[step] : -quadrant[STEPS_PER_TURN / 2 - step];
}

static double angle_noise(double radians) {
    return 4 * DBL_EPSILON * (1 + fabs(radians));
}

p31_vec2 p31_cos_sin(double radians) {
    if (fabs(radians) < 16 * P31_TWO_PI) {
        int step = (int)(radians * (STEPS_PER_TURN / P31_TWO_PI) + (radians < 0 ? -0.5 : 0.5));
        if (fabs(radians - step * (P31_TWO_PI / STEPS_PER_TURN)) <= angle_noise(radians))
            return p31_v2(cosine_of_step(step), cosine_of_step(step - STEPS_PER_QUADRANT));
    }
    return p31_v2(cos(radians), sin(radians));
}

double p31_angle_wrap(double radians) {
    double angle = fabs(radians) < P31_TWO_PI ? radians : fmod(radians, P31_TWO_PI);
    if (angle < 0)
        angle += P31_TWO_PI;
    return angle == 0 || angle >= P31_TWO_PI - angle_noise(P31_TWO_PI) ? 0 : angle;
}
