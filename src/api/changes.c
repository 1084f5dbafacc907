/* A.7: from the arguments of each change to its transform. */
#include "plib31/interface/changes.h"

#include "api/move.h"
#include "shape/shape_box.h"
#include "shape/transform.h"

static bool enter_on(p31_view *view, p31_function function, p31_entity entnam, p31_storage kfix) {
    return p31_enter_storing(view, function, kfix) &&
           p31_operand_record(view, "ENTNAM", entnam, P31_ANY_TYPE);
}

p31_entity p31_dup_ent(p31_view *view, p31_entity entnam, p31_storage kfix) {
    return enter_on(view, P31_FN_DUP_ENT, entnam, kfix) ? p31_copy_entity(view, entnam, NULL, kfix) : 0;
}

static bool mirror(p31_view *view, p31_transform *transform, p31_entity linnam) {
    const p31_curve *line = p31_operand_curve(view, "LINNAM", linnam, P31_LIN);
    if (!line)
        return false;
    const p31_vec3 along = line->frame.x;
    *transform = p31_is_2d(view) ? p31_transform_mirror(line->frame.origin, p31_v3(-along.y, along.x, 0))
                                 : p31_transform_rotation(line->frame.origin, along, P31_PI);
    return true;
}

void p31_mirror_ent(p31_view *view, p31_entity entnam, p31_entity linnam) {
    p31_transform transform;
    if (enter_on(view, P31_FN_MIRROR_ENT, entnam, P31_TDB) && mirror(view, &transform, linnam))
        p31_move_entity(view, entnam, &transform);
}

p31_entity p31_dup_mirror_ent(p31_view *view, p31_entity entnam, p31_entity linnam, p31_storage kfix) {
    p31_transform transform;
    if (!enter_on(view, P31_FN_DUP_MIRROR_ENT, entnam, kfix) || !mirror(view, &transform, linnam))
        return 0;
    return p31_copy_entity(view, entnam, &transform, kfix);
}

static bool shift_along(p31_view *view, p31_transform *transform, p31_entity dirnam, double length) {
    p31_vec3 direction;
    if (!p31_operand_direction(view, "DIRNAM", dirnam, &direction) ||
        !p31_check_length_or_zero(view, "SHFLEN", &length))
        return false;
    *transform = p31_transform_shift(p31_v3_scale(direction, length));
    return true;
}

static bool shift_by(p31_view *view, p31_transform *transform, p31_vec3 shift) {
    if (!p31_check_coordinate(view, "DX", &shift.x) || !p31_check_coordinate(view, "DY", &shift.y) ||
        (!p31_is_2d(view) && !p31_check_coordinate(view, "DZ", &shift.z)))
        return false;
    *transform = p31_transform_shift(p31_vector_from_reference(view, shift));
    return true;
}

void p31_shift_dir_ent(p31_view *view, p31_entity entnam, p31_entity dirnam, double shflen) {
    p31_transform transform;
    if (enter_on(view, P31_FN_SHIFT_DIR_ENT, entnam, P31_TDB) &&
        shift_along(view, &transform, dirnam, shflen))
        p31_move_entity(view, entnam, &transform);
}

void p31_shift_displacement_ent(p31_view *view, p31_entity entnam, double dx, double dy, double dz) {
    p31_transform transform;
    if (enter_on(view, P31_FN_SHIFT_DISPLACEMENT_ENT, entnam, P31_TDB) &&
        shift_by(view, &transform, p31_v3(dx, dy, dz)))
        p31_move_entity(view, entnam, &transform);
}

p31_entity p31_dup_shift_dir_ent(p31_view *view, p31_entity entnam, p31_entity dirnam, double shflen,
                                 p31_storage kfix) {
    p31_transform transform;
    if (!enter_on(view, P31_FN_DUP_SHIFT_DIR_ENT, entnam, kfix) ||
        !shift_along(view, &transform, dirnam, shflen))
        return 0;
    return p31_copy_entity(view, entnam, &transform, kfix);
}

p31_entity p31_dup_shift_displacement_ent(p31_view *view, p31_entity entnam, double dx, double dy, double dz,
                                          p31_storage kfix) {
    p31_transform transform;
    if (!enter_on(view, P31_FN_DUP_SHIFT_DISPLACEMENT_ENT, entnam, kfix) ||
        !shift_by(view, &transform, p31_v3(dx, dy, dz)))
        return 0;
    return p31_copy_entity(view, entnam, &transform, kfix);
}

/* `angles` are about z, x and y, in the order in which they apply. */
static bool rotation(p31_view *view, p31_transform *transform, p31_entity pntnam, const double angles[3]) {
    static const char *const arguments[] = {"ANG1", "ANG2", "ANG3"};
    const p31_vec3 axes[] = {view->reference.z, view->reference.x, view->reference.y};
    p31_vec3 centre;
    if (!p31_operand_point(view, "PNTNAM", pntnam, &centre))
        return false;
    *transform = p31_transform_identity();
    for (int i = 0; i < (p31_is_2d(view) ? 1 : 3); i++) {
        double radians = 0;
        if (!p31_check_angle(view, arguments[i], angles[i], -360, 360, &radians))
            return false;
        if (radians == 0)
            continue;
        const p31_transform turn = p31_transform_rotation(centre, axes[i], radians);
        *transform = p31_transform_then(transform, &turn);
    }
    return true;
}

static bool turn_moves(const p31_transform *turn, const p31_shape *shape) {
    /* What has a direction and no extent, or reaches for ever, is moved by any turn. */
    const p31_box box = p31_shape_box(shape);
    if ((p31_type_of(shape) & (P31_DIR | P31_A1P | P31_A2P | P31_FSH)) || !isfinite(p31_box_diagonal(&box)))
        return true;
    for (int i = 0; i < 8; i++) {
        const p31_vec3 corner = p31_box_corner(&box, i);
        if (!p31_below_eps(p31_v3_distance(corner, p31_transform_point(turn, corner))))
            return true;
    }
    return false;
}

/* The turn, or NULL where A.7.4.1 leaves it out. A group turns as a whole or not at all. */
static const p31_transform *if_it_moves(const p31_tdb *tdb, p31_entity name, const p31_transform *turn) {
    const p31_slot top = p31_tdb_find(tdb, name);
    for (p31_slot slot = top; slot; slot = p31_tdb_next(tdb, top, slot))
        if (p31_tdb_at(tdb, slot)->shape && turn_moves(turn, p31_tdb_at(tdb, slot)->shape))
            return turn;
    return NULL;
}

void p31_rotate_ent(p31_view *view, p31_entity entnam, p31_entity pntnam, double ang1, double ang2,
                    double ang3) {
    p31_transform turn;
    if (enter_on(view, P31_FN_ROTATE_ENT, entnam, P31_TDB) &&
        rotation(view, &turn, pntnam, (double[]){ang1, ang2, ang3}))
        p31_move_entity(view, entnam, if_it_moves(&view->tdb, entnam, &turn));
}

p31_entity p31_dup_rotate_ent(p31_view *view, p31_entity entnam, p31_entity pntnam, double ang1, double ang2,
                              double ang3, p31_storage kfix) {
    p31_transform turn;
    if (!enter_on(view, P31_FN_DUP_ROTATE_ENT, entnam, kfix) ||
        !rotation(view, &turn, pntnam, (double[]){ang1, ang2, ang3}))
        return 0;
    return p31_copy_entity(view, entnam, if_it_moves(&view->tdb, entnam, &turn), kfix);
}

void p31_chg_orientation_ent(p31_view *view, p31_entity entnam) {
    const p31_shape *shape =
        p31_enter(view, P31_FN_CHG_ORIENTATION_ENT) ? p31_operand(view, "ENTNAM", entnam, P31_CURVES) : NULL;
    const p31_shape *reversed = shape ? p31_shape_reversed(&view->part->shapes, shape) : NULL;
    if (reversed) {
        p31_record_of(view, entnam)->shape = reversed;
        p31_view_note_waste(view);
    } else if (shape) {
        p31_set_memory_error(view);
    }
}

void p31_chg_sense_ent(p31_view *view, p31_entity entnam) {
    const p31_curve *arc = p31_enter(view, P31_FN_CHG_SENSE_ENT)
                               ? p31_operand_curve(view, "ENTNAM", entnam, P31_ARC | P31_ELC)
                               : NULL;
    if (!arc)
        return;
    p31_shape rest = {P31_SHAPE_CURVE,
                      .curve = p31_curve_trimmed(arc->kind, &arc->frame, arc->a, arc->b, arc->start, arc->end,
                                                 !p31_curve_sense(arc))};
    rest.curve.ends[0] = arc->ends[0];
    rest.curve.ends[1] = arc->ends[1];
    const double length = p31_curve_length(&rest.curve);
    if (p31_below_eps(length))
        p31_set_error(view, 101, "the rest of the curve of ENTNAM (entity %d) is only %s long", entnam,
                      P31_SHOW(length));
    else
        p31_replace(view, entnam, &rest);
}

void p31_homotetia_ent(p31_view *view, p31_entity entnam, p31_entity pntnam, double k) {
    p31_vec3 centre;
    if (!enter_on(view, P31_FN_HOMOTETIA_ENT, entnam, P31_TDB) ||
        !p31_operand_point(view, "PNTNAM", pntnam, &centre))
        return;
    if (!p31_size_in_range(fabs(k))) {
        p31_set_error(view, 7, "K is %s, and must be, without its sign, from 0.001 to 10000", P31_SHOW(k));
        return;
    }
    p31_transform transform = p31_transform_homothety(centre, p31_is_2d(view) ? fabs(k) : k);
    if (p31_is_2d(view) && k < 0) {
        const p31_transform half_turn = p31_transform_rotation(centre, p31_v3(0, 0, 1), P31_PI);
        transform = p31_transform_then(&transform, &half_turn);
    }
    p31_move_entity(view, entnam, &transform);
}
