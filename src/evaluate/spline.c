/* B-spline curves and surfaces, in each of their forms. */
#include "evaluate/source.h"

/* The highest that Open CASCADE takes. */
enum { DEGREE_MAX = 25 };

typedef enum knot_form { KNOTS_GIVEN, KNOTS_BEZIER, KNOTS_UNIFORM, KNOTS_QUASI_UNIFORM } knot_form;

/* Curves and surfaces list their forms in the same order. */
static knot_form form_of(const p31_foreign *source, uint32_t instance, p31_step_entity with_knots) {
    for (knot_form form = KNOTS_GIVEN; form < KNOTS_QUASI_UNIFORM; form++)
        if (p31_foreign_is(source, instance, (p31_step_entity)(with_knots + form)))
            return form;
    return KNOTS_QUASI_UNIFORM;
}
_Static_assert(STEP_QUASI_UNIFORM_CURVE - STEP_B_SPLINE_CURVE_WITH_KNOTS == KNOTS_QUASI_UNIFORM &&
                   STEP_QUASI_UNIFORM_SURFACE - STEP_B_SPLINE_SURFACE_WITH_KNOTS == KNOTS_QUASI_UNIFORM,
               "form_of relies on the order");

static int read_count(p31_foreign *source, p31_field field, int most) {
    double number = p31_foreign_real(source, field);
    if (number >= 1 && number <= most && number == floor(number))
        return (int)number;
    p31_foreign_fail(source, field.owner, "a degree or multiplicity is not a whole number from 1 to %d",
                     most);
    return 1;
}

static void read_knots(p31_foreign *source, p31_knots *knots, p31_field multiplicities, p31_field values) {
    size_t count = p31_foreign_count(source, values, 2), kept = 0;
    if (p31_foreign_count(source, multiplicities, 2) != count)
        p31_foreign_fail(source, values.owner, "it has not one multiplicity for each knot");
    double *knot = p31_foreign_alloc(source, count, sizeof *knot);
    int *times = p31_foreign_alloc(source, count, sizeof *times);
    for (size_t i = 0; i < count && source->status == P31_OK; i++) {
        double value = p31_foreign_real(source, p31_field_member(values, i));
        if (kept == 0 || value > knot[kept - 1])
            knot[kept++] = value;
        else if (value < knot[kept - 1])
            p31_foreign_fail(source, values.owner, "its knots do not rise");
        times[kept - 1] += read_count(source, p31_field_member(multiplicities, i), knots->degree + 1);
        if (times[kept - 1] > knots->degree + 1)
            p31_foreign_fail(source, values.owner, "a knot is repeated more often than its degree allows");
    }
    knots->count = kept;
    knots->values = knot;
    knots->multiplicities = times;
}

static void derive_knots(p31_foreign *source, p31_knots *knots, knot_form form) {
    size_t degree = (size_t)knots->degree;
    knots->count = form == KNOTS_BEZIER    ? (knots->pole_count - 1) / degree + 1
                   : form == KNOTS_UNIFORM ? knots->pole_count + degree + 1
                                           : knots->pole_count - degree + 1;
    double *knot = p31_foreign_alloc(source, knots->count, sizeof *knot);
    int *times = p31_foreign_alloc(source, knots->count, sizeof *times);
    for (size_t i = 0; i < knots->count && source->status == P31_OK; i++) {
        bool end = form != KNOTS_UNIFORM && (i == 0 || i + 1 == knots->count);
        knot[i] = (double)i - (form == KNOTS_UNIFORM ? knots->degree : 0);
        times[i] = end ? knots->degree + 1 : form == KNOTS_BEZIER ? knots->degree : 1;
    }
    knots->values = knot;
    knots->multiplicities = times;
}

/* Completes knots whose degree and number of poles are known. `at` is the place of the multiplicities among
 * the attributes of `with_knots`; the knots are `stride` further. */
static void complete_knots(p31_foreign *source, p31_knots *knots, uint32_t instance,
                           p31_step_entity with_knots, unsigned at, unsigned stride) {
    knot_form form = form_of(source, instance, with_knots);
    if (knots->pole_count <= (size_t)knots->degree)
        p31_foreign_fail(source, instance, "it has too few control points for its degree");
    else if (form == KNOTS_GIVEN)
        read_knots(source, knots, p31_foreign_field(source, instance, with_knots, at),
                   p31_foreign_field(source, instance, with_knots, at + stride));
    else
        derive_knots(source, knots, form);
    size_t total = 0;
    for (size_t i = 0; i < knots->count && source->status == P31_OK; i++) {
        total += (size_t)knots->multiplicities[i];
        if (i > 0 && i + 1 < knots->count && knots->multiplicities[i] > knots->degree)
            p31_foreign_fail(source, instance, "it breaks at a knot");
    }
    if (total != knots->pole_count + (size_t)knots->degree + 1)
        p31_foreign_fail(source, instance, "its knots do not suit its degree and control points");
}

static double knot_at(const p31_knots *knots, size_t index) {
    size_t i = 0;
    for (; index >= (size_t)knots->multiplicities[i]; i++)
        index -= (size_t)knots->multiplicities[i];
    return knots->values[i];
}

p31_vec2 p31_knots_domain(const p31_knots *knots) {
    return p31_v2(knot_at(knots, (size_t)knots->degree), knot_at(knots, knots->pole_count));
}

static bool is_row(p31_foreign *source, p31_field list, size_t count) {
    if (p31_foreign_count(source, list, 2) != count)
        p31_foreign_fail(source, list.owner, "its lists of control points and weights differ in length");
    return source->status == P31_OK;
}

static void read_poles(p31_foreign *source, p31_vec3 *poles, p31_field list, size_t count) {
    for (size_t i = 0; i < count && is_row(source, list, count); i++)
        poles[i] = p31_foreign_point(source, p31_field_member(list, i));
}

static void read_weights(p31_foreign *source, double *weights, p31_field list, size_t count) {
    for (size_t i = 0; i < count && is_row(source, list, count); i++)
        weights[i] = p31_foreign_size(source, p31_field_member(list, i)) / source->units.scale;
}

static const p31_spline *keep(p31_foreign *source, const p31_spline *spline) {
    p31_spline *kept = p31_foreign_alloc(source, 1, sizeof *kept);
    if (kept)
        *kept = *spline;
    return kept;
}

const p31_spline *p31_foreign_spline_curve(p31_foreign *source, uint32_t instance) {
    p31_spline spline = {0};
    p31_field points = p31_foreign_field(source, instance, STEP_B_SPLINE_CURVE, 1);
    size_t count = spline.u.pole_count = p31_foreign_count(source, points, 2);
    spline.u.degree =
        read_count(source, p31_foreign_field(source, instance, STEP_B_SPLINE_CURVE, 0), DEGREE_MAX);
    complete_knots(source, &spline.u, instance, STEP_B_SPLINE_CURVE_WITH_KNOTS, 0, 1);
    p31_vec3 *poles = p31_foreign_alloc(source, count, sizeof *poles);
    read_poles(source, poles, points, count);
    spline.poles = poles;
    if (p31_foreign_is(source, instance, STEP_RATIONAL_B_SPLINE_CURVE)) {
        double *weights = p31_foreign_alloc(source, count, sizeof *weights);
        read_weights(source, weights, p31_foreign_field(source, instance, STEP_RATIONAL_B_SPLINE_CURVE, 0),
                     count);
        spline.weights = weights;
    }
    return keep(source, &spline);
}

const p31_spline *p31_foreign_spline_surface(p31_foreign *source, uint32_t instance) {
    p31_spline spline = {0};
    p31_field net = p31_foreign_field(source, instance, STEP_B_SPLINE_SURFACE, 2);
    size_t rows = spline.u.pole_count = p31_foreign_count(source, net, 2);
    size_t columns = spline.v.pole_count =
        rows > 0 ? p31_foreign_count(source, p31_field_member(net, 0), 2) : 0;
    for (size_t i = 0; i < rows; i++)
        is_row(source, p31_field_member(net, i), columns);
    spline.u.degree =
        read_count(source, p31_foreign_field(source, instance, STEP_B_SPLINE_SURFACE, 0), DEGREE_MAX);
    spline.v.degree =
        read_count(source, p31_foreign_field(source, instance, STEP_B_SPLINE_SURFACE, 1), DEGREE_MAX);
    complete_knots(source, &spline.u, instance, STEP_B_SPLINE_SURFACE_WITH_KNOTS, 0, 2);
    complete_knots(source, &spline.v, instance, STEP_B_SPLINE_SURFACE_WITH_KNOTS, 1, 2);
    p31_vec3 *poles = p31_foreign_alloc(source, rows * columns, sizeof *poles);
    for (size_t i = 0; i < rows && poles; i++)
        read_poles(source, poles + i * columns, p31_field_member(net, i), columns);
    spline.poles = poles;
    if (p31_foreign_is(source, instance, STEP_RATIONAL_B_SPLINE_SURFACE)) {
        p31_field table = p31_foreign_field(source, instance, STEP_RATIONAL_B_SPLINE_SURFACE, 0);
        double *weights = p31_foreign_alloc(source, rows * columns, sizeof *weights);
        for (size_t i = 0; i < rows && is_row(source, table, rows); i++)
            read_weights(source, weights + i * columns, p31_field_member(table, i), columns);
        spline.weights = weights;
    }
    return keep(source, &spline);
}
