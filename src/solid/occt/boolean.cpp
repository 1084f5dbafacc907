/* Evaluates a tree of Booleans, without recursion on its depth.
 *
 * A chain such as ((A - B) + C) - D is one list of steps on A. Steps that cannot affect each other change
 * places, so that all that can be are done in one operation, whose cost is about that of its result. */
#include "solid/occt/module.h"
#include "solid/occt/pairs.h"

#include <algorithm>
#include <optional>
#include <utility>

#include <BOPAlgo_BOP.hxx>
#include <BOPTools_BoxTree.hxx>

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <Bnd_Box.hxx>
#include <Bnd_Tools.hxx>
#include <Standard_OutOfMemory.hxx>

namespace p31 {
namespace {

const char *const failed = "Open CASCADE could not make a valid solid of it";

/** A null shape is the empty set. */
struct Step {
    p31_node_kind operation;
    TopoDS_Shape tool;
    size_t node;
    size_t stage = 0;
};

/** False if Open CASCADE gives up. */
bool operate(TopoDS_Shape &shape, p31_node_kind operation, const Shapes &tools, double fuzz) {
    Intersector intersector;
    BOPAlgo_BOP algorithm;
    intersector.AddArgument(shape);
    algorithm.AddArgument(shape);
    for (const TopoDS_Shape &tool : tools) {
        intersector.AddArgument(tool);
        algorithm.AddTool(tool);
    }
    intersector.SetNonDestructive(true);
    intersector.SetFuzzyValue(fuzz);
    intersector.Perform();
    if (intersector.HasErrors())
        return false;
    algorithm.SetOperation(operation == P31_NODE_UNION        ? BOPAlgo_FUSE
                           : operation == P31_NODE_DIFFERENCE ? BOPAlgo_CUT
                                                              : BOPAlgo_COMMON);
    algorithm.SetToFillHistory(false);
    algorithm.SetCheckInverted(false);
    algorithm.PerformWithFiller(intersector);
    if (algorithm.HasErrors())
        return false;
    bool empty = !has(algorithm.Shape(), TopAbs_SOLID);
    shape = empty ? TopoDS_Shape() : algorithm.Shape();
    return !empty || operation != P31_NODE_UNION;
}

/** Does steps of one operation at once. */
bool apply_stage(TopoDS_Shape &shape, const Step *first, const Step *last, double fuzz) {
    p31_node_kind operation = first->operation;
    Shapes tools;
    for (const Step *step = first; step != last; step++)
        if (!step->tool.IsNull())
            tools.push_back(step->tool);
    if (operation == P31_NODE_INTERSECTION && tools.empty())
        shape.Nullify();
    if (shape.IsNull() && operation == P31_NODE_UNION && !tools.empty()) {
        shape = tools.back();
        tools.pop_back();
    }
    return shape.IsNull() || tools.empty() || operate(shape, operation, tools, fuzz);
}

/** Puts each step in the earliest stage that it can have. A union and a difference change places only if
 *  their tools are apart; an intersection has a stage of its own. Unions have stages 0, 3, 6 and so on,
 *  differences 1, 4, 7, and intersections the rest. */
void assign_stages(std::vector<Step> &steps) {
    auto differs = [&](const Step &step) { return step.operation != steps[0].operation; };
    if (steps[0].operation != P31_NODE_INTERSECTION && std::none_of(steps.begin(), steps.end(), differs))
        return;
    Shapes tools(steps.size());
    std::transform(steps.begin(), steps.end(), tools.begin(), [](const Step &step) { return step.tool; });
    std::vector<std::vector<size_t>> neighbours = earlier_neighbours(tools);
    size_t floor = 0, top = 0;
    for (size_t i = 0; i < steps.size(); i++) {
        Step &step = steps[i];
        if (step.operation == P31_NODE_INTERSECTION) {
            step.stage = top - top % 3 + 2;
            top = floor = step.stage + 1;
            continue;
        }
        step.stage = floor + (step.operation == P31_NODE_DIFFERENCE ? 1 : 0);
        for (size_t other : neighbours[i]) {
            const Step &earlier = steps[other];
            if (earlier.operation != step.operation && earlier.stage > step.stage)
                step.stage += (earlier.stage - step.stage + 2) / 3 * 3;
        }
        top = std::max(top, step.stage);
    }
    std::stable_sort(steps.begin(), steps.end(),
                     [](const Step &a, const Step &b) { return a.stage < b.stage; });
}

/** Changes `shape` only if all steps together give a valid solid or nothing. */
bool try_steps(TopoDS_Shape &shape, std::vector<Step> steps, double fuzz) {
    TopoDS_Shape result = shape;
    try {
        assign_stages(steps);
        for (size_t first = 0, last = 0; first < steps.size(); first = last) {
            while (last < steps.size() && steps[last].stage == steps[first].stage)
                last++;
            if (!apply_stage(result, &steps[first], steps.data() + last, fuzz))
                return false;
        }
        if (!result.IsNull() && !is_valid(result))
            return false;
    } catch (const Standard_OutOfMemory &) {
        throw;
    } catch (const Standard_Failure &) {
        return false;
    }
    shape = result;
    return true;
}

/** Where steps fail together, halving them finds a way through or the one to blame. */
TopoDS_Shape apply_steps(const TopoDS_Shape &start, const Step *first, const Step *last, bool may_be_empty,
                         double least_fuzz = 0) {
    TopoDS_Shape shape = start;
    bool done = try_steps(shape, {first, last}, least_fuzz);
    if (last - first > 1 && (!done || shape.IsNull())) {
        const Step *middle = first + (last - first) / 2;
        return apply_steps(apply_steps(start, first, middle, may_be_empty, least_fuzz), middle, last,
                           may_be_empty, least_fuzz);
    }
    for (double fuzz : {P31_ZERO_VALUE, 10 * P31_ZERO_VALUE})
        done = done || (fuzz > least_fuzz && try_steps(shape, {first, last}, fuzz));
    if (!done)
        throw Fault{P31_FAULT_INVALID, failed, first->node};
    if (shape.IsNull() && !may_be_empty)
        throw Fault{P31_FAULT_EMPTY, "the result is empty", first->node};
    return shape;
}

gp_Trsf make_transform(const p31_transform &t) {
    gp_XYZ x = xyz(t.x) * t.scale, y = xyz(t.y) * t.scale, z = xyz(t.z) * t.scale;
    gp_Trsf made;
    made.SetValues(x.X(), y.X(), z.X(), t.shift.x, x.Y(), y.Y(), z.Y(), t.shift.y, x.Z(), y.Z(), z.Z(),
                   t.shift.z);
    return made;
}

/** A block that is the half space as far as `region` can tell. */
TopoDS_Shape make_half_space(const p31_frame &frame, const Bnd_Box &region) {
    gp_XYZ centre = (region.CornerMin().XYZ() + region.CornerMax().XYZ()) / 2, up = xyz(frame.z);
    double reach = size_of(region), height = (centre - xyz(frame.origin)).Dot(up);
    gp_XYZ aside = centre - xyz(frame.origin) - up * height;
    gp_XYZ corner = xyz(frame.origin) + aside - (xyz(frame.x) - xyz(frame.y)) * reach;
    gp_Ax2 down(corner, -1 * up, xyz(frame.x));
    return BRepPrimAPI_MakeBox(down, 2 * reach, 2 * reach, reach + std::max(0.0, -height)).Solid();
}

/** One way to evaluate a tree. */
struct Variant {
    int turns;
    double fuzz;
    int parts = 0; /**< If set, cylinders are aimed, and each closed face of a leaf is cut in so many. */
};

/** A leaf that every variant makes alike, so that what fails in one fails in all. */
bool is_fixed_leaf(const p31_node &node) {
    return node.kind > P31_NODE_TORUS && node.kind < P31_NODE_MOVED;
}

class Evaluation {
  public:
    Evaluation(const p31_tree &given, Variant variation)
        : tree(given), variant(variation), states(given.count) {
        for (size_t i = 0; i < tree.count; i++)
            study(i);
        for (size_t i = tree.count; i-- > 0;)
            absorb_operands(i);
    }

    TopoDS_Shape run() {
        for (size_t i = 0; i < tree.count; i++)
            make_leaf_and_box(i);
        size_t root = tree.count - 1;
        TopoDS_Shape shape = states[root].bounded ? combine(false) : combine_unbounded();
        if (shape.IsNull())
            throw Fault{P31_FAULT_EMPTY, "the result is empty", root};
        verify(shape, root);
        return shape;
    }

  private:
    struct State {
        size_t uses = 0;
        size_t weight = 1;     /**< The height of its subtree. */
        bool bounded = true;   /**< For certain, whatever the geometry. */
        bool absorbed = false; /**< It is evaluated as steps of the Boolean that uses it. */
        bool tools = false;    /**< It is absorbed as a union of tools, and not as a start. */
        TopoDS_Shape leaf, shape;
        Bnd_Box box;
    };

    static bool is_boolean(const p31_node &node) { return node.kind >= P31_NODE_UNION; }

    void study(size_t i) {
        const p31_node &node = tree.nodes[i];
        State &state = states[i];
        state.bounded = node.kind != P31_NODE_HALF_SPACE;
        has_half_spaces = has_half_spaces || !state.bounded;
        if (node.kind == P31_NODE_MOVED) {
            states[node.operands[0]].uses++;
            if (!states[node.operands[0]].bounded)
                throw Fault{P31_FAULT_UNBOUNDED, "the solid may be unbounded", node.operands[0]};
        }
        if (!is_boolean(node))
            return;
        State &a = states[node.operands[0]], &b = states[node.operands[1]];
        a.uses++;
        b.uses++;

        state.weight = std::max(a.weight, b.weight) + 1;
        state.bounded = node.kind == P31_NODE_UNION        ? a.bounded && b.bounded
                        : node.kind == P31_NODE_DIFFERENCE ? a.bounded
                                                           : a.bounded || b.bounded;
    }

    /** The operand that the chain goes on through; the other is the tool. */
    int spine(const p31_node &node) const {
        const State &a = states[node.operands[0]], &b = states[node.operands[1]];
        if (node.kind == P31_NODE_INTERSECTION && a.bounded != b.bounded)
            return a.bounded ? 0 : 1;
        return node.kind != P31_NODE_DIFFERENCE && b.weight > a.weight ? 1 : 0;
    }

    void absorb_operands(size_t i) {
        const p31_node &node = tree.nodes[i];
        for (int side = 0; side < 2 && is_boolean(node); side++) {
            const p31_node &operand = tree.nodes[node.operands[side]];
            State &state = states[node.operands[side]];
            if (state.uses != 1 || !is_boolean(operand))
                continue;
            if (!states[i].tools && side == spine(node))
                state.absorbed = state.bounded == states[i].bounded;
            else if (operand.kind == P31_NODE_UNION && node.kind != P31_NODE_INTERSECTION)
                state.absorbed = state.tools = true;
        }
    }

    TopoDS_Shape checked_leaf(size_t i) const {
        const p31_node &node = tree.nodes[i];
        try {
            TopoDS_Shape leaf =
                make_leaf(turned(variant.parts > 0 ? aimed(node, tree) : node, variant.turns), tree.gap);
            bool doubtful = node.kind == P31_NODE_REVOLUTION || node.kind == P31_NODE_SWEEP || node.brep ||
                            (node.profile && tree.foreign);
            if (doubtful && !is_valid(leaf))
                refuse(node.brep      ? "its boundary is not that of a valid solid"
                       : tree.foreign ? "the profile or the solid crosses itself"
                                      : failed);
            return divided(leaf, variant.parts);
        } catch (const Fault &fault) {
            throw Fault{fault.kind, fault.cause, i};
        } catch (const Standard_OutOfMemory &) {
            throw;
        } catch (const Standard_Failure &) {
            throw Fault{P31_FAULT_INVALID, failed, i};
        }
    }

    void make_leaf_and_box(size_t i) {
        const p31_node &node = tree.nodes[i];
        State &state = states[i];
        if (node.kind == P31_NODE_HALF_SPACE) {
            planes.Add(gp_Pnt(xyz(node.frame.origin)));
        } else if (node.kind == P31_NODE_MOVED) {
            state.box = states[node.operands[0]].box.Transformed(make_transform(*node.transform));
        } else if (is_boolean(node)) {
            state.box = states[node.operands[0]].box;
            state.box.Add(states[node.operands[1]].box);
        } else {
            state.leaf = checked_leaf(i);
            if (has_half_spaces)
                state.box = box_of(state.leaf);
        }
        region.Add(state.box);
    }

    void verify(const TopoDS_Shape &shape, size_t top) const {
        if (!is_boolean(tree.nodes[top]) || shape.IsNull())
            return;
        Shapes leaves(top + 1);
        for (size_t i = 0; i <= top; i++)
            leaves[i] = states[i].leaf;
        if (!conforms(shape, tree.nodes, leaves))
            throw Fault{P31_FAULT_INVALID, failed, top};
    }

    /** Open CASCADE must not meet one shape twice in an operation. */
    TopoDS_Shape take(size_t i) {
        State &state = states[i];
        if (state.uses > 1 && !state.shape.IsNull())
            return BRepBuilderAPI_Copy(state.shape).Shape();
        return std::exchange(state.shape, TopoDS_Shape());
    }

    TopoDS_Shape run_chain(size_t top) {
        std::vector<Step> steps;
        size_t i = top;
        do {
            const p31_node &node = tree.nodes[i];
            for (std::vector<size_t> pending{node.operands[1 - spine(node)]}; !pending.empty();) {
                size_t tool = pending.back();
                pending.pop_back();
                if (states[tool].tools)
                    pending.insert(pending.end(), tree.nodes[tool].operands, tree.nodes[tool].operands + 2);
                else
                    steps.push_back({node.kind, take(tool), i});
            }
            i = node.operands[spine(node)];
        } while (states[i].absorbed);
        std::reverse(steps.begin(), steps.end());
        return apply_steps(take(i), steps.data(), steps.data() + steps.size(),
                           tree.foreign || !states[top].bounded, variant.fuzz);
    }

    /** The result, which is right within `region`; if `clipped`, nothing of it lies outside. */
    TopoDS_Shape combine(bool clipped) {
        for (size_t i = 0; i < tree.count; i++) {
            const p31_node &node = tree.nodes[i];
            TopoDS_Shape &shape = states[i].shape;
            if (node.kind == P31_NODE_HALF_SPACE) {
                shape = make_half_space(node.frame, region);
            } else if (node.kind == P31_NODE_MOVED) {
                shape = take(node.operands[0]);
                verify(shape, node.operands[0]);
                if (!shape.IsNull())
                    states[i].leaf = shape =
                        BRepBuilderAPI_Transform(shape, make_transform(*node.transform), true).Shape();
            } else if (!states[i].absorbed) {
                shape = is_boolean(node) ? run_chain(i) : states[i].leaf;
            }
        }
        if (!clipped)
            return states.back().shape;
        Step clip{P31_NODE_INTERSECTION, BRepPrimAPI_MakeBox(region.CornerMin(), region.CornerMax()).Solid(),
                  tree.count - 1};
        return apply_steps(states.back().shape, &clip, &clip + 1, true);
    }

    /** Half spaces alone may bound a solid. It is unbounded if it reaches the walls of a vast room. */
    TopoDS_Shape combine_unbounded() {
        Bnd_Box leaves = region;
        region.Add(planes);
        double margin = 10 * std::max(P31_MAX, size_of(region));
        Bnd_Box inner = region;
        inner.Enlarge(0.9 * margin);
        region.Enlarge(margin);
        TopoDS_Shape shape = combine(true);
        if (shape.IsNull())
            return shape;
        Bnd_Box box = box_of(shape);
        if (inner.IsOut(box.CornerMin()) || inner.IsOut(box.CornerMax()))
            throw Fault{P31_FAULT_UNBOUNDED, "the result is unbounded", tree.count - 1};
        // Blocks of the solid's own size lose fewer digits.
        region = leaves;
        region.Add(box);
        region.Enlarge(size_of(region) / 4);
        return combine(true);
    }

    const p31_tree &tree;
    Variant variant;
    std::vector<State> states;
    Bnd_Box region, planes;
    bool has_half_spaces = false;
};

/** Keeps the result with the least gaps among those of several variants. */
class Search {
  public:
    explicit Search(const p31_tree &given)
        : tree(given), has_seams(std::any_of(tree.nodes, tree.nodes + tree.count, [](const p31_node &node) {
              return node.kind <= P31_NODE_TORUS;
          })) {}

    void attempt(std::initializer_list<Variant> variants) {
        for (Variant variant : variants) {
            if (hopeless || least <= tight || (variant.turns > 0 && !has_seams))
                continue;
            try {
                consider(merge_faces(Evaluation(tree, variant).run()));
            } catch (const Fault &fault) {
                first_fault = first_fault.value_or(fault);
                hopeless = fault.kind == P31_FAULT_UNBOUNDED ||
                           (fault.node != no_node && is_fixed_leaf(tree.nodes[fault.node]));
                if (fault.kind == P31_FAULT_EMPTY && variant.turns + variant.fuzz + variant.parts > 0)
                    return;
            }
        }
    }

    bool has_result() const { return !best.IsNull(); }

    TopoDS_Shape result() const {
        if (best.IsNull())
            throw first_fault.value_or(Fault{P31_FAULT_INVALID, failed, no_node});
        return best;
    }

  private:
    static constexpr double tight = 2e-6, widest = 1e-3;

    void consider(const TopoDS_Shape &shape) {
        double gap = relative_gap(shape) + (has_seams && is_awkward(shape) ? widest / 2 : 0);
        if (gap < least) {
            least = gap;
            best = shape;
        }
    }

    const p31_tree &tree;
    bool has_seams, hopeless = false;
    std::optional<Fault> first_fault;
    TopoDS_Shape best;
    double least = widest;
};

} // namespace

std::vector<std::vector<size_t>> earlier_neighbours(const Shapes &shapes) {
    std::vector<Bnd_Box> boxes(shapes.size());
    std::transform(shapes.begin(), shapes.end(), boxes.begin(), box_of);
    return earlier_neighbours(boxes);
}

std::vector<std::vector<size_t>> earlier_neighbours(const std::vector<Bnd_Box> &given) {
    BOPTools_BoxTree boxes;
    for (size_t i = 0; i < given.size(); i++)
        if (!given[i].IsVoid())
            boxes.Add(int(i), Bnd_Tools::Bnd2BVH(given[i]));
    std::vector<std::vector<size_t>> neighbours(given.size());
    if (boxes.Size() < 2)
        return neighbours;
    boxes.Build();
    BOPTools_BoxPairSelector selector;
    selector.SetBVHSets(&boxes, &boxes);
    selector.SetSame(true);
    selector.Select();
    selector.Sort();
    for (const auto &pair : selector.Pairs())
        neighbours[size_t(std::max(pair.ID1, pair.ID2))].push_back(size_t(std::min(pair.ID1, pair.ID2)));
    return neighbours;
}

TopoDS_Shape unite(const Shapes &solids) {
    std::vector<Step> steps;
    for (size_t i = 1; i < solids.size(); i++)
        steps.push_back({P31_NODE_UNION, solids[i], no_node});
    return steps.empty() ? solids[0]
                         : apply_steps(solids[0], steps.data(), steps.data() + steps.size(), false);
}

/* Where an intersection passes close by a seam or a pole, Open CASCADE may fail, hide a fault under a wide
 * tolerance, or give a solid that is valid and wrong. The tree is then evaluated again with the seams
 * elsewhere. Where it branches, at a point in which two faces touch, Open CASCADE loses it unless an edge
 * runs through that point. The last resort is therefore to add edges, which merging takes away again. */
TopoDS_Shape evaluate(const p31_tree &tree) {
    if (std::none_of(tree.nodes, tree.nodes + tree.count,
                     [](const p31_node &node) { return node.kind >= P31_NODE_UNION || node.sweep; }))
        return Evaluation(tree, {0, 0}).run();
    Search search(tree);
    search.attempt({{0, 0},
                    {1, 0},
                    {2, 0},
                    {0, P31_ZERO_VALUE},
                    {3, 0},
                    {4, P31_ZERO_VALUE},
                    {0, 10 * P31_ZERO_VALUE},
                    {5, 10 * P31_ZERO_VALUE}});
    if (!search.has_result())
        search.attempt({{0, 0, 2}, {0, 0, 4}, {1, 0, 2}, {0, 10 * P31_ZERO_VALUE, 4}, {2, 0, 3}});
    return search.result();
}

} // namespace p31
