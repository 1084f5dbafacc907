/* Constructions on random operands: each commutes with a rigid motion, and each result is tangent to its
 * operands. */
#include "stage.h"

enum { TRIALS = 400 };

typedef enum operand_kind { POINT, LINE, ARC } operand_kind;

typedef struct problem {
    p31_entity operands[3];
    double radius;
    bool flags[3];
} problem;

typedef struct construction {
    const char *name;
    p31_entity (*call)(p31_view *view, const problem *p);
    operand_kind least[3], most[3];
    int touched; /* How many of the operands the result touches. */
} construction;

static p31_entity intersection(p31_view *view, const problem *p) {
    return p31_pnt_intersection_2_ent(view, p->operands[0], p->operands[1], P31_TDB);
}
static p31_entity parallel_point(p31_view *view, const problem *p) {
    return p31_pnt_tangential_arc(view, p->operands[0], p->operands[1], P31_TDB);
}
static p31_entity projection(p31_view *view, const problem *p) {
    return p31_pnt_projection_ent(view, p->operands[0], p->operands[1], P31_TDB);
}
static p31_entity tangent(p31_view *view, const problem *p) {
    return p31_lin_tangential_arc(view, p->operands[0], p->operands[1], P31_TDB);
}
static p31_entity belt(p31_view *view, const problem *p) {
    return p31_lin_tangential_2_arc(view, p->operands[0], p->operands[1], P31_TDB);
}
static p31_entity chamfer(p31_view *view, const problem *p) {
    return p31_lin_chamfer_2_lin(view, p->radius / 4, 1, p->operands[0], p->operands[1], P31_TDB);
}
static p31_entity through(p31_view *view, const problem *p) {
    return p31_arc_3_pnt(view, p->operands[0], p->operands[1], p->operands[2], P31_TDB);
}
static p31_entity helped(p31_view *view, const problem *p) {
    return p31_arc_rad_3_pnt(view, p->radius, p->operands[0], p->operands[1], p->operands[2], P31_TDB);
}
static p31_entity fillet(p31_view *view, const problem *p) {
    return p31_arc_fillet_2_ent(view, p->operands[0], p->operands[1], p->radius, P31_TDB);
}
static p31_entity tangential(p31_view *view, const problem *p) {
    return p31_arc_tangential_2_ent(view, p->operands[0], p->operands[1], p->radius, P31_TDB);
}
static p31_entity of_radius(p31_view *view, const problem *p) {
    return p31_arc_rad_2_ent(view, p->radius, p->operands[0], p->operands[1], p->flags[0], p->flags[1],
                             p->flags[2], P31_TDB);
}
static p31_entity of_three(p31_view *view, const problem *p) {
    return p31_arc_3_ent(view, p->operands[0], p->operands[1], p->operands[2], p->flags[0], p->flags[1],
                         p->flags[2], P31_TDB);
}

static const construction CONSTRUCTIONS[] = {
    {"intersection", intersection, {LINE, LINE}, {ARC, ARC}, 2},
    {"parallel point", parallel_point, {ARC, LINE}, {ARC, LINE}, 1},
    {"projection", projection, {POINT, LINE}, {POINT, ARC}, 0},
    {"tangent", tangent, {POINT, ARC}, {POINT, ARC}, 2},
    {"belt", belt, {ARC, ARC}, {ARC, ARC}, 2},
    {"chamfer", chamfer, {LINE, LINE}, {LINE, LINE}, 0},
    {"through", through, {POINT}, {POINT}, 3},
    {"helped", helped, {POINT}, {POINT}, 2},
    {"fillet", fillet, {LINE, LINE}, {ARC, ARC}, 2},
    {"tangential", tangential, {LINE, LINE}, {ARC, ARC}, 2},
    {"of radius", of_radius, {POINT}, {ARC, ARC}, 2},
    {"of three", of_three, {POINT}, {ARC, ARC, ARC}, 3},
};

/* Every other trial is on a coarse grid, where operands often touch, end on each other, or leave a tie. */
static double number(test_random *random, bool on_grid, int low, int high) {
    return on_grid ? test_random_int(random, low, high) : test_random_real(random, low, high);
}

static p31_entity random_operand(stage s, test_random *random, operand_kind kind, bool on_grid) {
    double v[4];
    for (size_t i = 0; i < 4; i++)
        v[i] = number(random, on_grid, -4, 4);
    if (kind == POINT)
        return stage_point(s, v[0], v[1]);
    if (kind == LINE)
        return stage_line(s, v[0], v[1], v[0] == v[2] && v[1] == v[3] ? 5 : v[2], v[3]);
    double radius = number(random, on_grid, 1, 5);
    return stage_arc(s, v[0], v[1], test_random_int(random, 0, 1) ? radius : -radius, 90 * v[2], 90 * v[3]);
}

static problem random_problem(stage s, const construction *c, int trial) {
    test_random random = {(uint64_t)trial};
    problem p = {.radius = number(&random, trial % 2, 1, 6)};
    for (size_t i = 0; i < 3; i++) {
        p.operands[i] = random_operand(
            s, &random, (operand_kind)test_random_int(&random, c->least[i], c->most[i]), trial % 2);
        p.flags[i] = test_random_int(&random, 0, 2) == 0;
    }
    return p;
}

/* The error of a call, and the start, middle and end of its result in the stage's coordinates. */
typedef struct outcome {
    int error;
    p31_vec3 points[3];
} outcome;

static outcome outcome_of(stage s, p31_entity result) {
    outcome o = {.error = result ? 0 : p31_view_error(s.view)->number};
    p31_reset_error_state(s.view);
    for (int i = 0; result && i < 3; i++) {
        const p31_shape *shape = test_shape(s.view, result);
        const p31_curve *curve = &shape->curve;
        p31_vec3 point = shape->kind == P31_SHAPE_POINT
                             ? shape->point
                             : p31_curve_point(curve, curve->start + (curve->end - curve->start) * i / 2);
        o.points[i] = p31_frame_local(&s.frame, point);
    }
    return o;
}

TEST(constructions, commute_with_rigid_motions) {
    for (const construction *c = CONSTRUCTIONS; c < CONSTRUCTIONS + sizeof CONSTRUCTIONS / sizeof *c; c++) {
        int solved = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            outcome o[4];
            for (int i = 0; i < 4; i++) {
                stage s = stage_at(i < 2 ? i : 2 * trial + i);
                problem p = random_problem(s, c, trial);
                o[i] = outcome_of(s, c->call(s.view, &p));
                /* Operands in one line fix no plane in 3D, so only views of one dimension must agree on the
                 * error. */
                CHECK_THAT(o[i].error == o[i % 2].error, "%s, trial %d: error %d, not %d", c->name, trial,
                           o[i].error, o[i % 2].error);
                for (int k = 0; k < 3; k++)
                    CHECK_THAT(p31_v3_distance(o[i].points[k], o[0].points[k]) < 1e-6,
                               "%s, trial %d, stage %d", c->name, trial, i);
            }
            solved += o[0].error == 0;
        }
        CHECK_THAT(solved > TRIALS / 20, "%s has only %d solutions", c->name, solved);
    }
}

/* Whether the result is on the operand's basis curve at a point, and runs its way there. */
static bool touches_at(const p31_shape *result, const p31_shape *operand, p31_vec3 point) {
    if (operand->kind == P31_SHAPE_POINT)
        return p31_v3_coincide(operand->point, point);
    double t = p31_curve_parameter(&operand->curve, point);
    if (!p31_v3_coincide(p31_curve_point(&operand->curve, t), point))
        return false;
    if (result->kind == P31_SHAPE_POINT)
        return true;
    p31_vec3 heading = p31_curve_tangent(&result->curve, p31_curve_parameter(&result->curve, point));
    return p31_v3_distance(heading, p31_curve_tangent(&operand->curve, t)) < 1e-6;
}

/* Whether an arc touches an operand at one of its two points that are on the operand's normal through its
 * centre. */
static bool touches_somewhere(const p31_shape *result, const p31_shape *operand) {
    const p31_curve *arc = &result->curve, *curve = &operand->curve;
    if (operand->kind == P31_SHAPE_POINT)
        return p31_curve_distance(arc, operand->point) < P31_ZERO_VALUE;
    p31_vec3 normal = curve->kind == P31_CURVE_LINE
                          ? p31_v3_cross(arc->frame.z, curve->frame.x)
                          : p31_v3_unit(p31_v3_sub(curve->frame.origin, arc->frame.origin));
    for (int side = -1; side <= 1; side += 2) {
        p31_vec3 point = p31_v3_add_scaled(arc->frame.origin, normal, side * arc->a);
        if (p31_curve_distance(arc, point) < P31_ZERO_VALUE && touches_at(result, operand, point))
            return true;
    }
    return false;
}

static bool touches(const p31_shape *result, const p31_shape *operand, int index, int count) {
    if (result->kind == P31_SHAPE_POINT)
        return touches_at(result, operand, result->point);
    if (index > 0 && index < count - 1)
        return touches_somewhere(result, operand);
    return touches_at(result, operand,
                      index == 0 ? p31_curve_start_point(&result->curve)
                                 : p31_curve_end_point(&result->curve));
}

TEST(constructions, are_tangent_to_their_operands) {
    for (const construction *c = CONSTRUCTIONS; c < CONSTRUCTIONS + sizeof CONSTRUCTIONS / sizeof *c; c++) {
        for (int trial = 0; trial < TRIALS; trial++) {
            stage s = stage_at(trial / 2);
            problem p = random_problem(s, c, trial);
            p31_entity result = c->call(s.view, &p);
            for (int i = 0; result && i < c->touched; i++)
                CHECK_THAT(
                    touches(test_shape(s.view, result), test_shape(s.view, p.operands[i]), i, c->touched),
                    "%s, trial %d, operand %d", c->name, trial, i);
        }
    }
}
