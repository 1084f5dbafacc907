/* Checks the plain B-rep that files are written from, with nothing of the shape that it describes. */
#include "solid/occt/module.h"

#include <algorithm>
#include <array>

namespace p31 {
namespace {

/** Where along an edge it is tried: its ends, and points that no symmetry favours. */
constexpr std::array<double, 5> shares{0, 0.17, 0.46, 0.79, 1};

using Samples = std::array<gp_Pnt, shares.size()>;

Samples sample(const p31_path &path) {
    Curve curve = make_curve(path);
    Samples points;
    for (size_t i = 0; i < shares.size(); i++)
        points[i] =
            curve.geometry->Value(curve.at(path.curve.start * (1 - shares[i]) + path.curve.end * shares[i]));
    return points;
}

/** Whether `distance`, the length of a smooth vector, falls to `limit` between `low` and `high`. */
template <typename Distance>
bool comes_within(double limit, double low, double high, int spans, Distance distance) {
    std::vector<double> at(size_t(spans) + 1);
    double step = (high - low) / spans;
    for (size_t i = 0; i < at.size(); i++)
        at[i] = distance(low + step * double(i));
    for (size_t i = 0; i < at.size(); i++) {
        if ((i > 0 && at[i - 1] < at[i]) || (i + 1 < at.size() && at[i + 1] < at[i]))
            continue;
        double best = low + step * double(i), least = at[i], reach = step;
        for (int halving = 0; halving < 50 && least > limit; halving++) {
            reach /= 2;
            for (double t : {std::max(low, best - reach), std::min(high, best + reach)})
                if (double found = distance(t); found < least) {
                    least = found;
                    best = t;
                }
        }
        if (least <= limit)
            return true;
    }
    return false;
}

/** Tells whether points lie on a surface that is no B-spline. */
class Gauge {
  public:
    Gauge(const p31_surface &given, double gap) : surface(given), limit(gap) {
        if (surface.kind == P31_SURFACE_EXTRUSION || surface.kind == P31_SURFACE_REVOLUTION)
            swept = make_curve(surface.swept);
    }

    bool holds(const gp_Pnt &point) const {
        if (swept.geometry)
            return is_swept(point);
        p31_vec3 p = p31_frame_local(&surface.frame, vec3(point.XYZ()));
        return std::abs(height(std::sqrt(p.x * p.x + p.y * p.y), p.z)) <= limit;
    }

  private:
    double height(double radius, double z) const {
        switch (surface.kind) {
        case P31_SURFACE_CYLINDER:
            return radius - surface.a;
        case P31_SURFACE_CONE:
            return (radius - std::abs(surface.a + z * std::tan(surface.b))) * std::cos(surface.b);
        case P31_SURFACE_SPHERE:
            return std::hypot(radius, z) - surface.a;
        case P31_SURFACE_TORUS:
            return std::hypot(radius - surface.a, z) - surface.b;
        default:
            return z;
        }
    }

    /** The two coordinates of a point that sweeping leaves as they are. */
    gp_XY invariant(const gp_Pnt &point) const {
        p31_vec3 p = p31_frame_local(&surface.frame, vec3(point.XYZ()));
        return surface.kind == P31_SURFACE_EXTRUSION ? gp_XY(p.x, p.y)
                                                     : gp_XY(std::sqrt(p.x * p.x + p.y * p.y), p.z);
    }

    bool is_swept(const gp_Pnt &point) const {
        const p31_path &path = surface.swept;
        gp_XY wanted = invariant(point);
        return comes_within(
            limit, path.curve.start, path.curve.end, path.spline ? 8 * int(path.spline->u.pole_count) : 32,
            [&](double t) { return (invariant(swept.geometry->Value(swept.at(t))) - wanted).Modulus(); });
    }

    const p31_surface &surface;
    double limit;
    Curve swept;
};

class Proofreader {
  public:
    /** Open CASCADE finds a tolerance at a few points of an edge, and the gap between those may be wider. */
    explicit Proofreader(const p31_brep &given)
        : brep(given), limit(10 * std::max(given.tolerance, P31_ZERO_VALUE)) {
        for (const p31_brep_edge *edge = brep.edges; edge != brep.edges + brep.edge_count; edge++) {
            samples.push_back(sample(edge->path));
            if (!(samples.back().front().Distance(xyz(brep.vertices[edge->start])) <= limit &&
                  samples.back().back().Distance(xyz(brep.vertices[edge->end])) <= limit))
                refuse("it would not read back, as an edge misses its vertex");
        }
        balance.resize(brep.edge_count);
    }

    void check_shell(const p31_brep_shell &shell) {
        for (uint32_t i = 0; i < shell.face_count; i++)
            check_face(shell.first_face + i);
        for (uint32_t edge : used) {
            if (balance[edge] != 0 && shell.role != P31_SHELL_OPEN)
                refuse("it would not read back, as a shell is not closed");
            balance[edge] = 0;
        }
        used.clear();
    }

  private:
    void check_face(uint32_t index) {
        const p31_brep_face &face = brep.faces[index];
        size_t first = used.size();
        for (uint32_t i = 0; i < face.loop_count; i++) {
            const p31_brep_loop &loop = brep.loops[face.first_loop + i];
            for (uint32_t k = 0; k < loop.use_count; k++) {
                const p31_brep_use &use = brep.uses[loop.first_use + k];
                balance[use.edge] += use.forward ? 1 : -1;
                used.push_back(use.edge);
            }
        }
        Gauge gauge(face.surface, limit);
        Surface surface;
        for (size_t i = first; i < used.size(); i++) {
            const Samples &points = samples[used[i]];
            if (face.surface.kind != P31_SURFACE_SPLINE &&
                !std::all_of(points.begin(), points.end(),
                             [&](const gp_Pnt &point) { return gauge.holds(point); }))
                refuse("it would not read back, as an edge misses its face");
            const p31_brep_edge &edge = brep.edges[used[i]];
            for (uint32_t k = 0; k < edge.pcurve_count; k++) {
                if (edge.pcurves[k].face != index)
                    continue;
                if (!surface.geometry)
                    surface = make_surface(face.surface);
                check_pcurve(edge.pcurves[k].path, surface, points);
            }
        }
    }

    /** Only at its ends, since a conic as a B-spline has other parameters in between. */
    void check_pcurve(const p31_path &path, const Surface &surface, const Samples &points) const {
        const p31_spline &spline = *path.spline;
        auto meets = [&](const p31_vec3 &uv, const gp_Pnt &end) {
            return surface.geometry->Value(uv.x * surface.scale.X(), uv.y * surface.scale.Y())
                       .Distance(end) <= limit;
        };
        if (!meets(spline.poles[0], points.front()) ||
            !meets(spline.poles[spline.u.pole_count - 1], points.back()))
            refuse("it would not read back, as an edge misses its curve on a face");
    }

    const p31_brep &brep;
    double limit;
    std::vector<Samples> samples;
    std::vector<int> balance;   /**< For each edge, its forward uses less its backward ones, in this shell. */
    std::vector<uint32_t> used; /**< By this shell. */
};

} // namespace

void proofread(const p31_brep &brep) {
    Proofreader proofreader(brep);
    for (size_t i = 0; i < brep.shell_count; i++)
        proofreader.check_shell(brep.shells[i]);
}

} // namespace p31
