/* B-spline curves and surfaces, in each of their forms. */
#include "step/read/geometry.h"

/* The highest that Open CASCADE takes. */
typedef enum knot_form { KNOTS_GIVEN, KNOTS_BEZIER, KNOTS_UNIFORM, KNOTS_QUASI_UNIFORM } knot_form;

static knot_form form_of(const p31_source *source, uint32_t node) {
    static const p31_source_entity forms[][2] = {
        [KNOTS_GIVEN] = {P31_IS_B_SPLINE_CURVE_WITH_KNOTS, P31_IS_B_SPLINE_SURFACE_WITH_KNOTS},
        [KNOTS_BEZIER] = {P31_IS_BEZIER_CURVE, P31_IS_BEZIER_SURFACE},
        [KNOTS_UNIFORM] = {P31_IS_UNIFORM_CURVE, P31_IS_UNIFORM_SURFACE}};
    for (knot_form form = KNOTS_GIVEN; form < KNOTS_QUASI_UNIFORM; form++)
        if (p31_source_is(source, node, forms[form][0]) || p31_source_is(source, node, forms[form][1]))
            return form;
    return KNOTS_QUASI_UNIFORM;
}

static int read_whole(p31_source *source, p31_field field, int most) {
    double number = p31_read_real(source, field);
    if (number >= 1 && number <= most && number == floor(number))
        return (int)number;
    p31_source_invalid(source, field.node, "a degree or multiplicity is not a whole number from 1 to %d",
                       most);
    return 1;
}

static void read_knots(p31_source *source, p31_knots *knots, p31_field multiplicities, p31_field values) {
    size_t count = p31_read_count(source, values, 2), kept = 0;
    if (p31_read_count(source, multiplicities, 2) != count)
        p31_source_invalid(source, values.node, "it has not one multiplicity for each knot");
    double *knot = p31_source_keep(source, count, sizeof *knot);
    int *times = p31_source_keep(source, count, sizeof *times);
    for (size_t i = 0; i < count && p31_source_ok(source); i++) {
        double value = p31_read_real(source, p31_field_member(values, i));
        if (kept == 0 || value > knot[kept - 1])
            knot[kept++] = value;
        else if (value < knot[kept - 1])
            p31_source_invalid(source, values.node, "its knots do not rise: %s follows %s",
                               p31_real_show(value).text, p31_real_show(knot[kept - 1]).text);
        times[kept - 1] += read_whole(source, p31_field_member(multiplicities, i), knots->degree + 1);
        if (times[kept - 1] > knots->degree + 1)
            p31_source_invalid(source, values.node, "a knot is repeated more often than its degree allows");
    }
    knots->count = kept;
    knots->values = knot;
    knots->multiplicities = times;
}

static void derive_knots(p31_source *source, p31_knots *knots, knot_form form) {
    size_t degree = (size_t)knots->degree;
    knots->count = form == KNOTS_BEZIER    ? (knots->pole_count - 1) / degree + 1
                   : form == KNOTS_UNIFORM ? knots->pole_count + degree + 1
                                           : knots->pole_count - degree + 1;
    double *knot = p31_source_keep(source, knots->count, sizeof *knot);
    int *times = p31_source_keep(source, knots->count, sizeof *times);
    for (size_t i = 0; i < knots->count && p31_source_ok(source); i++) {
        bool end = form != KNOTS_UNIFORM && (i == 0 || i + 1 == knots->count);
        knot[i] = (double)i - (form == KNOTS_UNIFORM ? knots->degree : 0);
        times[i] = end ? knots->degree + 1 : form == KNOTS_BEZIER ? knots->degree : 1;
    }
    knots->values = knot;
    knots->multiplicities = times;
}

/* Completes knots whose degree and number of poles are known. The two fields count only where knots are
 * given. */
static void complete_knots(p31_source *source, p31_knots *knots, p31_field multiplicities, p31_field values) {
    const uint32_t instance = values.node;
    const knot_form form = form_of(source, instance);
    if (knots->pole_count <= (size_t)knots->degree)
        p31_source_invalid(source, instance, "it has too few control points for its degree");
    else if (form == KNOTS_GIVEN)
        read_knots(source, knots, multiplicities, values);
    else
        derive_knots(source, knots, form);
    size_t total = 0;
    for (size_t i = 0; i < knots->count && p31_source_ok(source); i++) {
        total += (size_t)knots->multiplicities[i];
        if (i > 0 && i + 1 < knots->count && knots->multiplicities[i] > knots->degree)
            p31_source_invalid(source, instance, "it breaks at a knot");
    }
    if (total != knots->pole_count + (size_t)knots->degree + 1)
        p31_source_invalid(
            source, instance,
            "its knots do not suit its degree and control points: the multiplicities add up to %zu, not %zu",
            total, knots->pole_count + (size_t)knots->degree + 1);
    if (p31_source_ok(source) && !(p31_knots_domain(knots).x < p31_knots_domain(knots).y))
        p31_source_invalid(source, instance, "its knots leave it no length");
}

static bool is_row(p31_source *source, p31_field list, size_t count) {
    if (p31_read_count(source, list, 2) != count)
        p31_source_invalid(source, list.node, "its lists of control points and weights differ in length");
    return p31_source_ok(source);
}

static void read_poles(p31_source *source, p31_vec3 *poles, p31_field list, size_t count) {
    for (size_t i = 0; i < count && is_row(source, list, count); i++)
        poles[i] = p31_read_point_at(source, p31_field_member(list, i));
}

static void read_weights(p31_source *source, double *weights, p31_field list, size_t count) {
    for (size_t i = 0; i < count && is_row(source, list, count); i++) {
        weights[i] = p31_read_real(source, p31_field_member(list, i));
        if (!(weights[i] > 1e-30))
            p31_source_invalid(source, list.node, "its weight %s is not positive",
                               p31_real_show(weights[i]).text);
    }
}

static const p31_spline *read_curve(p31_source *source, uint32_t instance) {
    p31_spline spline = {0};
    p31_field points = P31_NEED(source, instance, B_SPLINE_CURVE, control_points_list);
    size_t count = spline.u.pole_count = p31_read_count(source, points, 2);
    spline.u.degree = read_whole(source, P31_NEED(source, instance, B_SPLINE_CURVE, degree), P31_DEGREE_MAX);
    complete_knots(source, &spline.u,
                   P31_FIELD(source, instance, B_SPLINE_CURVE_WITH_KNOTS, knot_multiplicities),
                   P31_FIELD(source, instance, B_SPLINE_CURVE_WITH_KNOTS, knots));
    p31_vec3 *poles = p31_source_keep(source, count, sizeof *poles);
    read_poles(source, poles, points, count);
    spline.poles = poles;
    if (p31_source_is(source, instance, P31_IS_RATIONAL_B_SPLINE_CURVE)) {
        double *weights = p31_source_keep(source, count, sizeof *weights);
        read_weights(source, weights, P31_NEED(source, instance, RATIONAL_B_SPLINE_CURVE, weights_data),
                     count);
        spline.weights = weights;
    }
    return p31_source_keep_copy(source, &spline, 1, sizeof spline);
}

static const p31_spline *read_surface(p31_source *source, uint32_t instance) {
    p31_spline spline = {0};
    p31_field net = P31_NEED(source, instance, B_SPLINE_SURFACE, control_points_list);
    size_t rows = spline.u.pole_count = p31_read_count(source, net, 2);
    size_t columns = spline.v.pole_count = rows > 0 ? p31_read_count(source, p31_field_member(net, 0), 2) : 0;
    for (size_t i = 0; i < rows; i++)
        is_row(source, p31_field_member(net, i), columns);
    spline.u.degree =
        read_whole(source, P31_NEED(source, instance, B_SPLINE_SURFACE, u_degree), P31_DEGREE_MAX);
    spline.v.degree =
        read_whole(source, P31_NEED(source, instance, B_SPLINE_SURFACE, v_degree), P31_DEGREE_MAX);
    complete_knots(source, &spline.u,
                   P31_FIELD(source, instance, B_SPLINE_SURFACE_WITH_KNOTS, u_multiplicities),
                   P31_FIELD(source, instance, B_SPLINE_SURFACE_WITH_KNOTS, u_knots));
    complete_knots(source, &spline.v,
                   P31_FIELD(source, instance, B_SPLINE_SURFACE_WITH_KNOTS, v_multiplicities),
                   P31_FIELD(source, instance, B_SPLINE_SURFACE_WITH_KNOTS, v_knots));
    p31_vec3 *poles = p31_source_keep(source, rows * columns, sizeof *poles);
    for (size_t i = 0; i < rows && poles; i++)
        read_poles(source, poles + i * columns, p31_field_member(net, i), columns);
    spline.poles = poles;
    if (p31_source_is(source, instance, P31_IS_RATIONAL_B_SPLINE_SURFACE)) {
        p31_field table = P31_NEED(source, instance, RATIONAL_B_SPLINE_SURFACE, weights_data);
        double *weights = p31_source_keep(source, rows * columns, sizeof *weights);
        for (size_t i = 0; i < rows && is_row(source, table, rows); i++)
            read_weights(source, weights + i * columns, p31_field_member(table, i), columns);
        spline.weights = weights;
    }
    return p31_source_keep_copy(source, &spline, 1, sizeof spline);
}

/* Many edges or faces may lie on one spline. */
static const p31_spline *read_once(p31_source *source, uint32_t instance,
                                   const p31_spline *(*read)(p31_source *, uint32_t)) {
    if (!source->store || !p31_source_ok(source))
        return read(source, instance);
    const uint64_t scale = p31_hash_bytes(&source->units.scale, sizeof source->units.scale);
    uint64_t *known = p31_map_insert(&source->splines,
                                     (scale << 33 | (uint64_t)(read == read_curve) << 32) | instance, NULL);
    if (!p31_source_allocated(source, known != NULL))
        return NULL;
    if (*known == 0)
        *known = (uintptr_t)read(source, instance);
    if (*known == 0 && source->fault_node != P31_NO_INDEX)
        *known = (uint64_t)source->fault_node << 1 | 1;
    /* An odd number holds the instance that was at fault, of which the listener has heard. */
    if (*known & 1) {
        p31_source_invalid(source, (uint32_t)(*known >> 1), "it is a part of a B-spline that cannot be used");
        return NULL;
    }
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): a map holds integers. */
    return (const p31_spline *)(uintptr_t)*known;
}

const p31_spline *p31_read_spline_curve(p31_source *source, uint32_t instance) {
    return read_once(source, instance, read_curve);
}

const p31_spline *p31_read_spline_surface(p31_source *source, uint32_t instance) {
    return read_once(source, instance, read_surface);
}
