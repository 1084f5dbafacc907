/* The differences of two shapes, in plain words. */
#include "compare/comparison.h"

#include "diff/comparison.h"

#include <string.h>

static const char *const FACE_WORDS[P31_FACE_KIND_COUNT] = {"flat",      "cylindrical", "conical",
                                                            "spherical", "toroidal",    "free-form"};

static void add(p31_shape_comparison *c, p31_difference difference, const char *message) {
    difference.message = p31_arena_strdup(&c->diff->messages, message);
    c->pool.failed |= !difference.message || !P31_PUSH(&c->diff->differences, difference);
}

static const char *title(p31_pool *pool, const p31_placed_lump *lump) {
    return p31_pool_printf(pool, "the %s of '%s' at %s", lump->mass.solid_count > 0 ? "solid" : "sheet",
                           lump->product, p31_point_text(pool, lump->mass.centroid));
}

void p31_shape_say_lone(p31_shape_comparison *c, const p31_placed_lump *lump, bool in_second) {
    const bool solid = lump->mass.solid_count > 0;
    add(c,
        in_second ? (p31_difference){P31_DIFFERENCE_ADDED, .second_id = lump->instance}
                  : (p31_difference){P31_DIFFERENCE_REMOVED, .first_id = lump->instance},
        p31_pool_printf(
            &c->pool, "only in the %s: %s, %s %s", in_second ? "second" : "first", title(&c->pool, lump),
            p31_measure_text(&c->pool, solid ? lump->mass.volume : lump->mass.area), solid ? "mm3" : "mm2"));
}

/* The `n`th of the 48 ways to take the axes to axes. Those from 24 on are mirrors, and 0 changes nothing. */
static p31_transform axes_turn(int n) {
    static const p31_vec3 axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    const int x = n % 3, y = (x + 1 + n / 3 % 2) % 3;
    p31_transform turn = p31_transform_identity();
    turn.x = p31_v3_scale(axes[x], n / 6 % 2 ? -1 : 1);
    turn.y = p31_v3_scale(axes[y], n / 12 % 2 ? -1 : 1);
    turn.z = p31_v3_scale(p31_v3_cross(turn.x, turn.y), n >= 24 ? -1 : 1);
    return turn;
}

/* How `b` is `a` in another position; NULL if no simple move shows that. */
static const char *movement(p31_shape_comparison *c, const p31_placed_lump *a, const p31_placed_lump *b) {
    p31_placed_lump moved = *a;
    for (int n = 0; n < 48; n++) {
        p31_transform move = axes_turn(n);
        move.shift = p31_v3_sub(b->mass.centroid, p31_transform_direction(&move, a->mass.centroid));
        moved.transform = p31_transform_then(&a->transform, &move);
        if (p31_lumps_coincide(c, &moved, b))
            return n >= 24 ? "is mirrored"
                   : n > 0 ? "is turned"
                           : p31_pool_printf(&c->pool, "has moved by %s mm",
                                             p31_point_text(&c->pool, move.shift));
    }
    /* Occurrences of one product differ only in their places. */
    moved.transform = b->transform;
    if (!p31_lumps_coincide(c, &moved, b))
        return NULL;
    return p31_transform_mirrors(&a->transform) == p31_transform_mirrors(&b->transform) ? "is turned"
                                                                                        : "is mirrored";
}

static void list_change(p31_pool *pool, p31_strings *list, const char *what, double a, double b,
                        const char *unit) {
    const char *first = p31_measure_text(pool, a), *second = p31_measure_text(pool, b);
    if (strcmp(first, second) != 0 && fabs(a - b) > 1e-6 * fabs(a))
        p31_strings_add(pool, list, p31_pool_printf(pool, "%s %s -> %s%s", what, first, second, unit));
}

static double area_of(const p31_placed_lump *at, int kind) {
    return at->lump->areas[kind] * at->transform.scale * at->transform.scale;
}

static void list_measures(p31_pool *pool, p31_strings *list, const p31_placed_lump *a,
                          const p31_placed_lump *b) {
    list_change(pool, list, "volume", a->mass.volume, b->mass.volume, " mm3");
    list_change(pool, list, "area", a->mass.area, b->mass.area, " mm2");
    /* Where one file has much more of free form, it only writes the same faces in another way. */
    if (fabs(area_of(a, P31_FACE_FREE_FORM) / a->mass.area - area_of(b, P31_FACE_FREE_FORM) / b->mass.area) >
        0.05)
        return;
    for (int kind = 0; kind < P31_FACE_KIND_COUNT; kind++)
        if (area_of(a, kind) != a->mass.area || area_of(b, kind) != b->mass.area)
            list_change(pool, list, p31_pool_printf(pool, "%s faces", FACE_WORDS[kind]), area_of(a, kind),
                        area_of(b, kind), " mm2");
}

static void list_departure(p31_shape_comparison *c, p31_strings *list, const p31_placed_lump *a,
                           const p31_placed_lump *b) {
    p31_pool *pool = &c->pool;
    p31_departure worst;
    pool->failed |= !p31_lumps_depart(&worst, a, b, p31_shape_tolerance(c, a), false);
    if (worst.distance > 0)
        p31_strings_add(pool, list,
                        p31_pool_printf(pool, "a %s face of the %s lies %s mm from the %s, at %s",
                                        FACE_WORDS[worst.face_kind], worst.on_second ? "second" : "first",
                                        p31_measure_text(pool, round(worst.distance * 1e7) / 1e7),
                                        worst.on_second ? "first" : "second",
                                        p31_point_text(pool, worst.point)));
}

void p31_shape_say_changed(p31_shape_comparison *c, const p31_placed_lump *a, const p31_placed_lump *b) {
    p31_pool *pool = &c->pool;
    const p31_difference changed = {P31_DIFFERENCE_CHANGED, a->instance, .second_id = b->instance};
    const char *from = p31_point_text(pool, a->mass.centroid), *to = p31_point_text(pool, b->mass.centroid);
    const char *moved = movement(c, a, b);
    p31_strings facts = {0};
    if ((a->mass.solid_count > 0) != (b->mass.solid_count > 0))
        p31_strings_add(pool, &facts, a->mass.solid_count > 0 ? "solid -> sheet" : "sheet -> solid");
    if (!moved) {
        list_departure(c, &facts, a, b);
        list_measures(pool, &facts, a, b);
    }
    if (strcmp(from, to) != 0)
        p31_strings_add(pool, &facts, p31_pool_printf(pool, "centroid %s -> %s", from, to));
    add(c, changed,
        p31_pool_printf(pool, "%s %s%s%s", title(pool, a), moved ? moved : "differs",
                        facts.count > 0 ? ": " : "", p31_strings_join(pool, &facts, "; ")));
}

/* What one model's lumps come to. */
typedef struct totals {
    double solids, sheets, volume;
} totals;

static totals totals_of(const p31_lumps *side) {
    totals sum = {0};
    for (const p31_placed_lump *at = side->placed.items; at < side->placed.items + side->placed.count; at++) {
        *(at->mass.solid_count > 0 ? &sum.solids : &sum.sheets) += 1;
        sum.volume += at->mass.volume;
    }
    return sum;
}

const char *p31_shape_totals(p31_shape_comparison *c) {
    const totals a = totals_of(&c->sides[0]), b = totals_of(&c->sides[1]);
    p31_strings facts = {0};
    list_change(&c->pool, &facts, "solids", a.solids, b.solids, "");
    list_change(&c->pool, &facts, "sheets", a.sheets, b.sheets, "");
    if (facts.count > 0 || a.solids > 1)
        list_change(&c->pool, &facts, "volume", a.volume, b.volume, " mm3");
    return p31_strings_join(&c->pool, &facts, "; ");
}

void p31_shape_say_totals(p31_shape_comparison *c, const char *text) {
    if (*text)
        add(c, (p31_difference){.kind = P31_DIFFERENCE_FILE}, p31_pool_printf(&c->pool, "in all: %s", text));
}
