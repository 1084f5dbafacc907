/* A.4: control of the interface. */
#include "plib31/interface/control.h"

#include "api/booleans.h"
#include "api/core.h"

void p31_clear_tdb(p31_view *view) {
    if (!p31_enter(view, P31_FN_CLEAR_TDB))
        return;
    p31_tdb_clear(&view->tdb);
    view->waste.suspected += view->waste.at_entry - view->waste.at_clearing;
    view->waste.at_clearing = view->waste.at_entry;
}

typedef struct tally {
    size_t to_send;
    p31_entity open_group;
    const p31_shape *unbounded;
} tally;

/* Gives `mark` to all that the list stands for. It passes over what has it, so repeats in the list cost
 * nothing. */
static tally mark_all(const p31_tdb *tdb, int n, const p31_entity *names, bool mark) {
    tally found = {0};
    for (int i = 0; i < n; i++) {
        const p31_slot top = p31_tdb_find(tdb, names[i]);
        for (p31_slot slot = top; slot;) {
            p31_tdb_record *record = p31_tdb_at(tdb, slot);
            if (record->marked == mark) {
                slot = p31_tdb_skip(tdb, top, slot);
                continue;
            }
            record->marked = mark;
            found.to_send += record->shape && !p31_is_temporary(record->shape);
            found.open_group = record->open ? record->name : found.open_group;
            if (mark && !found.unbounded && p31_unbounded_by(record->shape))
                found.unbounded = record->shape;
            slot = p31_tdb_next(tdb, top, slot);
        }
    }
    return found;
}

static void send(p31_view *view, p31_slot top) {
    p31_tdb *tdb = &view->tdb;
    for (p31_slot slot = top;;) {
        const p31_tdb_record *record = p31_tdb_at(tdb, slot);
        if (record->first) {
            slot = record->first;
            continue;
        }
        const p31_slot group = record->group;
        if (record->shape && p31_is_temporary(record->shape)) {
            p31_tdb_move(tdb, slot, p31_tdb_at(tdb, top)->group);
        } else {
            if (record->shape)
                p31_store(view, record->shape, &record->look, P31_CAD);
            p31_tdb_remove(tdb, slot);
        }
        if (slot == top)
            return;
        slot = group;
    }
}

void p31_fix_ent(p31_view *view, int n, const p31_entity *entlst) {
    if (!p31_enter(view, P31_FN_FIX_ENT) || !p31_check_count(view, "N", n, 1, P31_MAX_ENTITIES, 5) ||
        !p31_check_list(view, "ENTLST", n, entlst, P31_ANY_TYPE & ~(P31_FSH | P31_HSS)))
        return;
    const tally found = mark_all(&view->tdb, n, entlst, true);
    mark_all(&view->tdb, n, entlst, false);
    if (found.open_group) {
        p31_set_error(view, 202, "group %d is open; Close_Grp closes it", found.open_group);
        return;
    }
    if (!p31_check_bounded(view, found.unbounded) || !p31_make_room(view, 0, 0, found.to_send))
        return;
    for (int i = 0; i < n; i++) {
        const p31_slot slot = p31_tdb_find(&view->tdb, entlst[i]);
        if (slot)
            send(view, slot);
    }
}

void p31_inq_error_state(p31_view *view, int *errnum, const char **errsrc, const char **errtxt, bool *err) {
    const p31_interface_error *error = p31_view_error(view);
    p31_inquire(view, P31_FN_INQ_ERROR_STATE, err);
    P31_OUTPUT(errnum, error ? error->number : 0);
    P31_OUTPUT(errsrc, error ? error->function : "");
    P31_OUTPUT(errtxt, error ? error->text : "");
}

void p31_reset_error_state(p31_view *view) {
    if (p31_inquire(view, P31_FN_RESET_ERROR_STATE, NULL))
        p31_view_clear_error(view);
}

void p31_inq_level(p31_view *view, int *level, bool *err) {
    const bool known = p31_inquire(view, P31_FN_INQ_LEVEL, err);
    P31_OUTPUT(level, known ? 3 : 0);
}

void p31_inq_hidden_line_capability(p31_view *view, bool *hlcapa, bool *err) {
    const bool known = p31_inquire(view, P31_FN_INQ_HIDDEN_LINE_CAPABILITY, err);
    P31_OUTPUT(hlcapa, known);
}

void p31_inq_contour_ent(p31_view *view, int *n, const char **typlst, bool *err) {
    static const char *const types[P31_CONTOUR_TYPES] = {"lin", "arc", "elc", "par", "hyp", "pln"};
    const bool known = p31_inquire(view, P31_FN_INQ_CONTOUR_ENT, err);
    P31_OUTPUT(n, known ? P31_CONTOUR_TYPES : 0);
    for (int i = 0; typlst && i < P31_CONTOUR_TYPES; i++)
        typlst[i] = known ? types[i] : "";
}

void p31_inq_interface_dimension(p31_view *view, int *numlst, bool *err) {
    static const int capacities[P31_DIMENSIONS] = {
        P31_MAX_ENTITIES, P31_MAX_POLYLINE_POINTS, P31_MAX_CONTOUR_MEMBERS, P31_MAX_HOLES, P31_MAX_HOLES,
        P31_MAX_GROUPS,   P31_MAX_GROUP_DEPTH,     P31_MAX_SET_DEPTH,       P31_MAX_STRING};
    const bool known = p31_inquire(view, P31_FN_INQ_INTERFACE_DIMENSION, err);
    for (int i = 0; numlst && i < P31_DIMENSIONS; i++)
        numlst[i] = known ? capacities[i] : 0;
}

void p31_inq_hidden_line(p31_view *view, bool *hidmod, bool *err) {
    const bool known = p31_inquire(view, P31_FN_INQ_HIDDEN_LINE, err);
    P31_OUTPUT(hidmod, known && p31_view_hides_lines(view));
}

void p31_inq_hidden_line_involvement(p31_view *view, bool *hli, bool *err) {
    const bool known = p31_inquire(view, P31_FN_INQ_HIDDEN_LINE_INVOLVEMENT, err);
    P31_OUTPUT(hli, known && view->modal.involved);
}

void p31_inq_interpolation_nodes(p31_view *view, int *nodeno, bool *err) {
    const bool known = p31_inquire(view, P31_FN_INQ_INTERPOLATION_NODES, err);
    P31_OUTPUT(nodeno, known ? 1 : 0);
}

void p31_inq_geometrical_power(p31_view *view, int *power, bool *err) {
    const bool known = p31_inquire(view, P31_FN_INQ_GEOMETRICAL_POWER, err);
    P31_OUTPUT(power, known ? view->part->power : 0);
}

void p31_inq_ovc_unit(p31_view *view, p31_length_unit *vluni, double *vlsfac, p31_angle_unit *vauni,
                      bool *err) {
    const p31_units units = p31_inquire(view, P31_FN_INQ_OVC_UNIT, err) ? view->part->units : (p31_units){0};
    P31_OUTPUT(vluni, units.length == P31_UNIT_IN ? P31_UNIT_IN : P31_UNIT_M);
    P31_OUTPUT(vlsfac, p31_length_scale(units) / (units.length == P31_UNIT_MM ? 1000 : 1));
    P31_OUTPUT(vauni, units.angle);
}

void p31_set_hidden_line_involvement(p31_view *view, bool hli) {
    if (p31_enter(view, P31_FN_SET_HIDDEN_LINE_INVOLVEMENT))
        view->modal.involved = hli;
}
