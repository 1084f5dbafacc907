/* Other ways to present one solid to Open CASCADE's Booleans, whose success depends on where edges lie. */
#include "solid/occt/module.h"

#include <optional>

#include <ShapeUpgrade_ShapeDivideClosed.hxx>

namespace p31 {
namespace {

bool is_cylinder(const p31_node &node) {
    return node.kind == P31_NODE_CONE && node.size[0] == node.size[1];
}

/** The axis of a ring, or of the first bend of a pipe. */
std::optional<gp_XYZ> bend_axis(const p31_node &node) {
    if (node.kind == P31_NODE_TORUS || node.kind == P31_NODE_REVOLUTION)
        return xyz(node.frame.z);
    for (size_t i = 0; node.sweep && i < node.sweep->count; i++) {
        const p31_leg &leg = node.sweep->legs[i];
        if (!leg.on && !leg.path.spline && leg.path.curve.kind == P31_CURVE_CIRCLE)
            return xyz(leg.path.curve.frame.z);
    }
    return {};
}

/** Tubes of one radius whose centre lines meet touch on either side of the plane of those lines. */
std::optional<gp_XYZ> touching_side(const p31_node &cylinder, const p31_node &other) {
    gp_XYZ along = xyz(cylinder.frame.z);
    if (is_cylinder(other) && std::abs(other.size[0] - cylinder.size[0]) <= P31_ZERO_VALUE) {
        gp_XYZ across = along.Crossed(xyz(other.frame.z));
        return across.Modulus() > P31_ZERO_VALUE ? std::optional(across) : std::nullopt;
    }
    std::optional<gp_XYZ> axis = bend_axis(other);
    return axis && std::abs(axis->Dot(along)) <= P31_ZERO_VALUE ? axis : std::nullopt;
}

} // namespace

p31_node turned(p31_node node, int turns) {
    if (turns == 0 || node.kind > P31_NODE_TORUS)
        return node;
    gp_Ax2 place = axes(node.frame);
    place.Rotate(place.Axis(), 2.39996 * turns);
    if (node.kind == P31_NODE_SPHERE)
        place.Rotate(gp_Ax1(place.Location(), place.XDirection()), 0.9 * turns);
    node.frame.x = vec3(place.XDirection().XYZ());
    node.frame.z = vec3(place.Direction().XYZ());
    return node;
}

p31_node aimed(p31_node node, const p31_tree &tree) {
    for (size_t i = 0; i < tree.count && is_cylinder(node); i++)
        if (std::optional<gp_XYZ> side = touching_side(node, tree.nodes[i])) {
            node.frame.x = vec3(side->Normalized());
            break;
        }
    return node;
}

TopoDS_Shape divided(const TopoDS_Shape &solid, int parts) {
    if (parts < 2)
        return solid;
    ShapeUpgrade_ShapeDivideClosed divider(solid);
    divider.SetNbSplitPoints(parts - 1);
    return divider.Perform() ? divider.Result() : solid;
}

} // namespace p31
