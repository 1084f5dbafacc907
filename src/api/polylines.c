/* A.5.3.3.1: polylines. */
#include "api/core.h"
#include "plib31/interface/contours.h"

static p31_vec3 *room_for_points(p31_view *view, int n) {
    if (!p31_check_count(view, "N", n, 2, P31_MAX_POLYLINE_POINTS, 205))
        return NULL;
    p31_vec3 *points = p31_arena_alloc(&view->scratch, (size_t)n * sizeof *points);
    if (!points)
        p31_set_memory_error(view);
    return points;
}

static p31_entity create_polyline(p31_view *view, const p31_vec3 *points, int n, p31_storage kfix) {
    for (int i = 1; i < n; i++) {
        double length = p31_v3_distance(points[i - 1], points[i]);
        if (!p31_size_in_range(length))
            return p31_raise(view, 103, "points %d and %d are %s apart", i, i + 1, P31_SHOW(length));
    }
    return p31_create(view, &(p31_shape){P31_SHAPE_POLYLINE, .polyline = {points, (size_t)n}}, kfix);
}

p31_entity p31_pln_cartesian_coordinate(p31_view *view, int n, const double *xlst, const double *ylst,
                                        const double *zlst, p31_storage kfix) {
    p31_vec3 *points =
        p31_enter_storing(view, P31_FN_PLN_CARTESIAN_COORDINATE, kfix) ? room_for_points(view, n) : NULL;
    if (!points)
        return 0;
    const bool flat = p31_is_2d(view);
    if (!xlst || !ylst || (!zlst && !flat))
        return p31_raise(view, 5, "N is %d, but a list of coordinates is NULL", n);
    for (int i = 0; i < n; i++) {
        p31_vec3 local = {xlst[i], ylst[i], flat ? 0 : zlst[i]};
        if (!p31_check_coordinate(view, "XLST", &local.x) || !p31_check_coordinate(view, "YLST", &local.y) ||
            !p31_check_coordinate(view, "ZLST", &local.z))
            return 0;
        points[i] = p31_point_from_reference(view, local);
    }
    return create_polyline(view, points, n, kfix);
}

p31_entity p31_pln_pnt_list(p31_view *view, int n, const p31_entity *pntlst, p31_storage kfix) {
    p31_vec3 *points = p31_enter_storing(view, P31_FN_PLN_PNT_LIST, kfix) ? room_for_points(view, n) : NULL;
    p31_operands given;
    if (!points || !p31_operand_list(view, "PNTLST", n, pntlst, P31_PNT, &given))
        return 0;
    for (int i = 0; i < n; i++)
        points[i] = given.shapes[i]->point;
    return create_polyline(view, points, n, kfix);
}
