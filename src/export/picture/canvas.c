#include "export/picture/canvas.h"

/* A face that is seen edge on stands back no further than one of this slope. */
#define STEEPEST 6.0

enum { DARK_FACE = 72 }; /* A brightness, of 255. */

void p31_canvas_clear(p31_canvas *canvas, p31_colour background) {
    for (size_t i = 0; i < (size_t)canvas->width * (size_t)canvas->rows; i++)
        canvas->samples[i] = (p31_canvas_sample){-INFINITY, background};
}

/* In samples, with the centre of each at whole numbers. */
static p31_vec3 in_samples(const p31_canvas *canvas, p31_vec3 p) {
    const double k = canvas->fineness;
    return p31_v3(p.x * k - 0.5, p.y * k - 0.5 - canvas->top, p.z * k);
}

typedef struct run {
    int first, last;
} run;

/* The whole numbers from `low` to `high` that lie in 0 .. count - 1; none for a NaN. */
static run run_between(double low, double high, int count) {
    if (!(low <= high && high >= 0 && low <= count - 1))
        return (run){0, -1};
    const int first = low > 0 ? (int)low : 0;
    return (run){first + (first < low), high < count - 1 ? (int)high : count - 1};
}

/* A key light from the upper left, a weak one from the right, and a soft highlight. */
static p31_colour shade(p31_colour colour, p31_vec3 normal) {
    static const p31_vec3 key = {-0.42, 0.52, 0.74}, fill = {0.8, -0.1, 0.59}, half = {-0.225, 0.279, 0.934};
    const p31_vec3 n = p31_v3_scale(normal, 1 / sqrt(p31_v3_dot(normal, normal) + 1e-30));
    const double lit = p31_v3_dot(n, key), filled = p31_v3_dot(n, fill);
    const double light =
        0.42 + 0.1 * fabs(n.z) + (lit > 0 ? 0.58 * lit : 0) + (filled > 0 ? 0.14 * filled : 0);
    double gloss = p31_v3_dot(n, half);
    for (int i = 0; i < 5; i++)
        gloss *= gloss;
    const double glow = 20 * light + 34 * gloss; /* so that a black part still shows its form */
    return (p31_colour){(uint8_t)p31_clamp(colour.red * 0.92 * light + glow, 0, 255),
                        (uint8_t)p31_clamp(colour.green * 0.92 * light + glow, 0, 255),
                        (uint8_t)p31_clamp(colour.blue * 0.92 * light + glow, 0, 255)};
}

/* Narrows [low, high] to where the row at `y` meets the side from a to b. Both triangles of a side compute
 * the same crossing, so no sample falls between them. */
static void cross_side(p31_vec3 a, p31_vec3 b, double y, double *low, double *high) {
    const p31_vec3 upper = a.y < b.y ? a : b, lower = a.y < b.y ? b : a;
    if (y < upper.y || y > lower.y || upper.y == lower.y)
        return;
    const double x = upper.x + (y - upper.y) / (lower.y - upper.y) * (lower.x - upper.x);
    *low = x < *low ? x : *low;
    *high = x > *high ? x : *high;
}

/* A clear face covers only a share of each pixel's samples, so the order of faces does not matter. */
static bool shows_through(const p31_canvas *canvas, int x, int y, float transparency) {
    const int k = canvas->fineness, place = x % k + y % k * k;
    return place > 0 && (float)place <= transparency * (float)(k * k) + 0.5F;
}

void p31_canvas_triangle(p31_canvas *canvas, const p31_vec3 corners[3], const p31_vec3 normals[3],
                         p31_tint tint) {
    const p31_vec3 a = in_samples(canvas, corners[0]), b = in_samples(canvas, corners[1]),
                   c = in_samples(canvas, corners[2]);
    const run rows = run_between(fmin(a.y, fmin(b.y, c.y)), fmax(a.y, fmax(b.y, c.y)), canvas->rows);
    const p31_vec3 ab = p31_v3_sub(b, a), ac = p31_v3_sub(c, a), across = p31_v3_cross(ab, ac);
    if (rows.first > rows.last || !(fabs(across.z) > 1e-9))
        return;
    const double slope = fmin(p31_v2_length(p31_v3_xy(across)) / fabs(across.z), STEEPEST);
    const double depth = a.z - (slope * 0.6 * canvas->line_width + 0.3) * canvas->fineness;
    const double side = across.z < 0 ? 1 : -1; /* y points down */
    const p31_vec3 na = p31_v3_scale(normals[0], side), nb = p31_v3_sub(p31_v3_scale(normals[1], side), na),
                   nc = p31_v3_sub(p31_v3_scale(normals[2], side), na);
    const bool flat = p31_v3_dot(nb, nb) + p31_v3_dot(nc, nc) < 1e-8;
    const p31_colour plain = shade(tint.colour, na);
    const double inverse = 1 / across.z;
    for (int y = rows.first; y <= rows.last; y++) {
        double low = INFINITY, high = -INFINITY;
        cross_side(a, b, y, &low, &high);
        cross_side(b, c, y, &low, &high);
        cross_side(c, a, y, &low, &high);
        const run columns = run_between(low, high, canvas->width);
        p31_canvas_sample *row = canvas->samples + (size_t)y * (size_t)canvas->width;
        for (int x = columns.first; x <= columns.last; x++) {
            const double s = ((x - a.x) * ac.y - (y - a.y) * ac.x) * inverse;
            const double t = ((y - a.y) * ab.x - (x - a.x) * ab.y) * inverse;
            const float z = (float)(depth + s * ab.z + t * ac.z);
            if (!(z > row[x].depth) ||
                (tint.transparency > 0 && shows_through(canvas, x, y, tint.transparency)))
                continue;
            row[x].depth = z;
            row[x].colour =
                flat ? plain : shade(tint.colour, p31_v3_add_scaled(p31_v3_add_scaled(na, nb, s), nc, t));
        }
    }
}

static p31_colour ink_over(p31_colour under) {
    static const p31_colour dark = {32, 36, 42}, pale = {124, 128, 135};
    const uint32_t code = p31_colour_code(under);
    if (code == p31_colour_code(dark) || code == p31_colour_code(pale))
        return under;
    return 3 * under.red + 6 * under.green + under.blue < 10 * DARK_FACE ? pale : dark;
}

void p31_canvas_line(p31_canvas *canvas, p31_vec3 from, p31_vec3 to, double width, const p31_colour *colour) {
    const p31_vec3 a = in_samples(canvas, from), b = in_samples(canvas, to), along = p31_v3_sub(b, a);
    const double radius = width * canvas->fineness / 2, squared = along.x * along.x + along.y * along.y;
    const run rows = run_between(fmin(a.y, b.y) - radius, fmax(a.y, b.y) + radius, canvas->rows);
    const bool level = fabs(along.y) < 1e-6;
    for (int y = rows.first; y <= rows.last; y++) {
        const double x0 = a.x + along.x * (level ? 0 : p31_clamp((y - radius - a.y) / along.y, 0, 1));
        const double x1 = a.x + along.x * (level ? 1 : p31_clamp((y + radius - a.y) / along.y, 0, 1));
        const run columns = run_between(fmin(x0, x1) - radius, fmax(x0, x1) + radius, canvas->width);
        p31_canvas_sample *row = canvas->samples + (size_t)y * (size_t)canvas->width;
        for (int x = columns.first; x <= columns.last; x++) {
            const double t =
                squared > 0 ? p31_clamp(((x - a.x) * along.x + (y - a.y) * along.y) / squared, 0, 1) : 0;
            const p31_vec3 at = p31_v3_add_scaled(a, along, t);
            if ((at.x - x) * (at.x - x) + (at.y - y) * (at.y - y) <= radius * radius && at.z >= row[x].depth)
                row[x].colour = colour ? *colour : ink_over(row[x].colour);
        }
    }
}

void p31_canvas_resolve(const p31_canvas *canvas, int row, uint8_t *pixels) {
    const size_t k = (size_t)canvas->fineness, width = (size_t)canvas->width, count = k * k;
    const p31_canvas_sample *first = canvas->samples + (size_t)row * k * width;
    for (size_t x = 0; x < width; x += k) {
        unsigned sum[3] = {0};
        for (size_t j = 0; j < k; j++)
            for (size_t i = 0; i < k; i++) {
                const p31_colour colour = first[j * width + x + i].colour;
                sum[0] += colour.red;
                sum[1] += colour.green;
                sum[2] += colour.blue;
            }
        for (size_t i = 0; i < 3; i++)
            *pixels++ = (uint8_t)((sum[i] + (unsigned)count / 2) / (unsigned)count);
    }
}
