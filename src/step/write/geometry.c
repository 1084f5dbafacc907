/* Curves and surfaces. */
#include "step/write/writer.h"

/* A list of points; in a plane of parameters if `flat` gives its scales. */
static p31_value write_poles(p31_step_writer *writer, const p31_vec3 *poles, size_t count,
                             const p31_vec2 *flat) {
    size_t base = writer->stack.count;
    for (size_t i = 0; i < count; i++)
        p31_step_stack(writer, flat ? p31_build(writer->model, "CARTESIAN_POINT('',(%f,%f))",
                                                poles[i].x * flat->x, poles[i].y * flat->y)
                                    : p31_step_point(writer, poles[i]));
    return p31_step_unstack(writer, base);
}

static p31_value spline_curve(p31_step_writer *writer, const p31_spline *spline, const p31_vec2 *flat) {
    const p31_knots *u = &spline->u;
    p31_value poles = write_poles(writer, spline->poles, u->pole_count, flat);
    if (!spline->weights)
        return p31_build(writer->model,
                         "B_SPLINE_CURVE_WITH_KNOTS('',%d,%v,.UNSPECIFIED.,.F.,.F.,%D,%F,.UNSPECIFIED.)",
                         u->degree, poles, u->multiplicities, u->count, u->values, u->count);
    return p31_build(
        writer->model,
        "(BOUNDED_CURVE()B_SPLINE_CURVE(%d,%v,.UNSPECIFIED.,.F.,.F.)B_SPLINE_CURVE_WITH_KNOTS(%D,%F,."
        "UNSPECIFIED.)"
        "CURVE()GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_CURVE(%F)REPRESENTATION_ITEM(''))",
        u->degree, poles, u->multiplicities, u->count, u->values, u->count, spline->weights, u->pole_count);
}

static p31_value spline_surface(p31_step_writer *writer, const p31_spline *spline) {
    const p31_knots *u = &spline->u, *v = &spline->v;
    p31_values rows = {0}, weights = {0};
    for (size_t i = 0; i < u->pole_count; i++) {
        p31_step_push(writer, &rows,
                      write_poles(writer, spline->poles + i * v->pole_count, v->pole_count, NULL));
        if (spline->weights)
            p31_step_push(
                writer, &weights,
                p31_build_value(writer->model, "%F", spline->weights + i * v->pole_count, v->pole_count));
    }
    const char *pattern =
        spline->weights
            ? "(BOUNDED_SURFACE()B_SPLINE_SURFACE(%d,%d,%V,.UNSPECIFIED.,.F.,.F.,.F.)"
              "B_SPLINE_SURFACE_WITH_KNOTS(%D,%D,%F,%F,.UNSPECIFIED.)GEOMETRIC_REPRESENTATION_ITEM()"
              "RATIONAL_B_SPLINE_SURFACE(%V)REPRESENTATION_ITEM('')SURFACE())"
            : "B_SPLINE_SURFACE_WITH_KNOTS('',%d,%d,%V,.UNSPECIFIED.,.F.,.F.,.F.,%D,%D,%F,%F,.UNSPECIFIED.)";
    p31_value surface = p31_build(writer->model, pattern, u->degree, v->degree, rows.items, rows.count,
                                  u->multiplicities, u->count, v->multiplicities, v->count, u->values,
                                  u->count, v->values, v->count, weights.items, weights.count);
    P31_ARRAY_FREE(&rows);
    P31_ARRAY_FREE(&weights);
    return surface;
}

p31_value p31_step_basis(p31_step_writer *writer, const p31_path *path) {
    const p31_curve *curve = &path->curve;
    if (path->spline)
        return spline_curve(writer, path->spline, NULL);
    if (curve->kind == P31_CURVE_LINE) {
        p31_value origin = p31_step_point(writer, curve->frame.origin);
        return p31_build(writer->model, "LINE('',%v,%v)", origin, p31_step_vector(writer, curve->frame.x, 1));
    }
    static const char *const patterns[] = {[P31_CURVE_CIRCLE] = "CIRCLE('',%v,%f)",
                                           [P31_CURVE_ELLIPSE] = "ELLIPSE('',%v,%f,%f)",
                                           [P31_CURVE_HYPERBOLA] = "HYPERBOLA('',%v,%f,%f)",
                                           [P31_CURVE_PARABOLA] = "PARABOLA('',%v,%f)"};
    return p31_build(writer->model, patterns[curve->kind], p31_step_placement(writer, &curve->frame),
                     curve->a * writer->length_scale, curve->b * writer->length_scale);
}

static double parameter_of(const p31_step_writer *writer, const p31_curve *curve, double parameter) {
    if (p31_curve_is_periodic(curve))
        return p31_step_angle(writer, parameter) + 0.0;
    return parameter * (curve->kind == P31_CURVE_LINE ? writer->length_scale : 1) + 0.0;
}

p31_value p31_step_trimmed(p31_step_writer *writer, const p31_curve *curve) {
    static const char *const entities[] = {[P31_CURVE_LINE] = "API_LINE",
                                           [P31_CURVE_CIRCLE] = "API_CIRCULAR_ARC",
                                           [P31_CURVE_ELLIPSE] = "API_ELLIPTICAL_ARC",
                                           [P31_CURVE_HYPERBOLA] = "API_HYPERBOLIC_ARC",
                                           [P31_CURVE_PARABOLA] = "API_PARABOLIC_ARC"};
    const bool native = writer->native;
    double first, last;
    p31_curve_trims(curve, &first, &last);
    /* Open CASCADE misreads the parameter of a parabola, so it is told to go by the points. */
    const char *master = !native && curve->kind == P31_CURVE_PARABOLA ? "CARTESIAN" : "PARAMETER";
    /* A native curve's start comes first, so that its line and the curve before it can share that point. */
    p31_value from = native ? p31_step_point(writer, p31_curve_start_point(curve)) : P31_UNSET;
    p31_value basis = p31_step_basis(writer, &(p31_path){*curve, NULL});
    if (!native)
        from = p31_step_point(writer, p31_curve_start_point(curve));
    p31_value to =
        native && p31_curve_is_closed(curve) ? from : p31_step_point(writer, p31_curve_end_point(curve));
    return p31_build(writer->model, "%n('',%v,(%v,PARAMETER_VALUE(%f)),(%v,PARAMETER_VALUE(%f)),%b,%e)",
                     native ? entities[curve->kind] : "TRIMMED_CURVE", basis, from,
                     parameter_of(writer, curve, first), to, parameter_of(writer, curve, last),
                     p31_curve_sense(curve), master);
}

p31_value p31_step_plane(p31_step_writer *writer, const p31_frame *frame) {
    return p31_step_surface(writer, &(p31_surface){P31_SURFACE_PLANE, .frame = *frame});
}

static p31_value swept_surface(p31_step_writer *writer, const p31_surface *surface) {
    p31_value curve = p31_step_basis(writer, &surface->swept);
    if (surface->kind == P31_SURFACE_EXTRUSION)
        return p31_build(writer->model, "SURFACE_OF_LINEAR_EXTRUSION('',%v,%v)", curve,
                         p31_step_vector(writer, surface->frame.z, 1));
    return p31_build(writer->model, "SURFACE_OF_REVOLUTION('',%v,%v)", curve,
                     p31_step_axis(writer, surface->frame.origin, surface->frame.z));
}

p31_value p31_step_surface(p31_step_writer *writer, const p31_surface *surface) {
    static const char *const patterns[] = {[P31_SURFACE_PLANE] = "PLANE('',%v)",
                                           [P31_SURFACE_CYLINDER] = "CYLINDRICAL_SURFACE('',%v,%f)",
                                           [P31_SURFACE_CONE] = "CONICAL_SURFACE('',%v,%f,%f)",
                                           [P31_SURFACE_SPHERE] = "SPHERICAL_SURFACE('',%v,%f)",
                                           [P31_SURFACE_TORUS] = "TOROIDAL_SURFACE('',%v,%f,%f)"};
    if (surface->kind == P31_SURFACE_SPLINE)
        return spline_surface(writer, surface->spline);
    if (surface->kind == P31_SURFACE_EXTRUSION || surface->kind == P31_SURFACE_REVOLUTION)
        return swept_surface(writer, surface);
    return p31_build(writer->model, patterns[surface->kind], p31_step_placement(writer, &surface->frame),
                     surface->a * writer->length_scale,
                     surface->b *
                         (surface->kind == P31_SURFACE_CONE ? writer->angle_scale : writer->length_scale));
}

p31_value p31_step_pcurve(p31_step_writer *writer, const p31_spline *spline, const p31_surface *surface,
                          p31_value written) {
    p31_vec2 scales = {writer->angle_scale, writer->angle_scale};
    if (surface->kind == P31_SURFACE_SPLINE)
        scales = p31_v2(1, 1);
    else if (surface->kind == P31_SURFACE_CYLINDER || surface->kind == P31_SURFACE_CONE)
        scales.y = writer->length_scale;
    if (p31_value_is(writer->parametric_context, P31_VALUE_UNSET))
        writer->parametric_context =
            p31_build(writer->model, "(GEOMETRIC_REPRESENTATION_CONTEXT(2)PARAMETRIC_REPRESENTATION_CONTEXT()"
                                     "REPRESENTATION_CONTEXT('parameters','2D'))");
    p31_value definition = p31_build(writer->model, "DEFINITIONAL_REPRESENTATION('',(%v),%v)",
                                     spline_curve(writer, spline, &scales), writer->parametric_context);
    return p31_build(writer->model, "PCURVE('',%v,%v)", written, definition);
}
