/* A random tree of Booleans for each SEED. It prints the seed and the volume that its own point-in-solid test
 * samples, in thousandths. No Boolean leaves almost nothing. Odd seeds put every primitive on a grid, so that
 * faces coincide and touch. */
#include "build.h"

enum { SPHERE, CYLINDER, CONE, TORUS, BLOCK, WEDGE, HALF_SPACE, UNION, DIFFERENCE, INTERSECTION };
enum { NODES = 32, CELLS = 100, REACH = 10 };

typedef struct node {
    int kind;
    const struct node *first, *second;
    double origin[3], axes[3][3], size[3];
} node;

typedef struct generator {
    uint64_t state;
    bool grid;
    node nodes[NODES];
    int count;
} generator;

static double uniform(generator *g, double low, double high) {
    g->state = g->state * 6364136223846793005U + 1442695040888963407U;
    return low + (high - low) * (double)(g->state >> 11) * 0x1p-53;
}

static int pick(generator *g, int count) { return (int)uniform(g, 0, count); }
static double measure(generator *g, double low, double high) {
 double step = g->grid ? 1 : 0.002; return round(uniform(g, low, high) / step) * step; }

/* Turns the axes about each of themselves in turn. */
static void orient(generator *g, double axes[3][3]) {
    axes[0][0] = axes[1][1] = axes[2][2] = 1;
    for (int about = 0; about < 3; about++) {
        double angle = measure(g, 0, 4) * PI / 2, c = cos(angle), s = sin(angle);
        c = g->grid ? round(c) : c;
        s = g->grid ? round(s) : s;
        double *a = axes[(about + 1) % 3], *b = axes[(about + 2) % 3];
        for (int k = 0; k < 3; k++) {
            double old = a[k];
            a[k] = c * old + s * b[k];
            b[k] = c * b[k] - s * old;
        }
    }
}

static const node *grow(generator *g, int leaves, bool may_be_unbounded) {
    node *made = &g->nodes[g->count++];
    if (leaves > 1) {
        int left = 1 + pick(g, leaves - 1), choice = pick(g, 5);
        made->kind = choice < 2 ? UNION : choice < 4 ? DIFFERENCE : INTERSECTION;
        made->first = grow(g, left, false);
        made->second = grow(g, leaves - left, made->kind != UNION);
        return made;
    }
    made->kind = pick(g, may_be_unbounded ? HALF_SPACE + 1 : HALF_SPACE);
    orient(g, made->axes);
    for (int k = 0; k < 3; k++) {
        made->origin[k] = measure(g, -1.5, 1.5);
        made->size[k] = measure(g, 2, 4);
    }
    return made;
}

static bool holds(const node *n, const double at[3]) {
    if (n->kind == UNION)
        return holds(n->first, at) || holds(n->second, at);
    if (n->kind > UNION)
        return holds(n->first, at) && holds(n->second, at) == (n->kind == INTERSECTION);
    double p[3] = {0, 0, 0};
    for (int k = 0; k < 9; k++)
        p[k / 3] += (at[k % 3] - n->origin[k % 3]) * n->axes[k / 3][k % 3];
    const double *size = n->size, r = sqrt(p[0] * p[0] + p[1] * p[1]);
    switch (n->kind) {
    case SPHERE: return r * r + p[2] * p[2] < size[0] * size[0];
    case CYLINDER: return r < size[0] && p[2] > 0 && p[2] < size[1];
    case CONE: return r < size[0] - 2 + p[2] * tan(PI / 6) && p[2] > 0 && p[2] < size[1];
    case TORUS: return (r - size[0]) * (r - size[0]) + p[2] * p[2] < 1;
    case HALF_SPACE: return p[2] < 0;
    default: return p[0] > 0 && p[1] > 0 && p[2] > 0 && p[1] < size[1] && p[2] < size[2] &&
               p[0] < size[0] + (n->kind == WEDGE ? (1 - size[0]) * p[1] / size[1] : 0);
    }
}

/* One random point in each cell of a grid over the cube within `reach` of the origin. */
static double sample(generator *g, const node *n, int cells, double reach) {
    double cell = 2 * reach / cells;
    int inside = 0;
    for (int i = 0; i < cells * cells * cells; i++) {
        const int index[3] = {i % cells, i / cells % cells, i / cells / cells};
        double at[3];
        for (int k = 0; k < 3; k++)
            at[k] = (index[k] + uniform(g, 0, 1)) * cell - reach;
        inside += holds(n, at);
    }
    return inside * cell * cell * cell;
}

static p31_entity build(const node *n) {
    if (n->kind >= UNION) {
        p31_entity first = build(n->first), second = build(n->second);
        return (n->kind == UNION ? plus : n->kind == DIFFERENCE ? minus : common)(first, second);
    }
    p31_entity origin = point(n->origin[0], n->origin[1], n->origin[2]), axes[3];
    for (int k = 0; k < 3; k++)
        axes[k] = towards(100 * n->axes[k][0], 100 * n->axes[k][1], 100 * n->axes[k][2]);
    const double *size = n->size;
    switch (n->kind) {
    case SPHERE: return ball(origin, size[0]);
    case CYLINDER: return cylinder(axis(origin, axes[2]), size[0], size[1]);
    case CONE: return p31_con_gen(v, 30, size[1], size[0] - 2, axis(origin, axes[2]), P31_TDB);
    case TORUS: return p31_tor_gen(v, size[0], 1, axis(origin, axes[2]), P31_TDB);
    case BLOCK: return block(frame(origin, axes[0], axes[1]), size[0], size[1], size[2]);
    case WEDGE: return p31_wdg_gen(v, size[0], size[1], size[2], 1, frame(origin, axes[0], axes[1]), P31_TDB);
    default: return p31_hss_gen(v, frame(origin, axes[0], axes[1]), true);
    }
}

static bool is_substantial(generator *g) {
    for (int i = g->count - 1; i >= 0; i--)
        if (g->nodes[i].kind > UNION && sample(g, &g->nodes[i], 16, 6) < 3)
            return false;
    return true;
}

void p31_program(p31_view *view) {
    v = view;
    int seed = p31_param_integer(view, "seed");
    generator g = {.state = (uint64_t)seed * 0x9E3779B97F4A7C15U, .grid = seed % 2 == 1};
    do {
        memset(g.nodes, 0, sizeof g.nodes);
        g.count = 0;
        grow(&g, 2 + pick(&g, 4), false);
    } while (!is_substantial(&g));
    send(build(g.nodes));
    printf("sampled %d %ld\n", seed, lround(1000 * sample(&g, g.nodes, CELLS, REACH)));
}
