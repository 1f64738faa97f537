#include "graph/fuse/stages.hpp"

#include <algorithm>
#include <span>

namespace luthier {
namespace {

/// With more, their state no longer fits the registers.
constexpr int most_nodes_in_frame_loop = 8;
/// With more, a frame takes so long that the processor no longer overlaps it with the next. Lanes
/// keep the processor busy without that, and gain more from the registers that are left.
constexpr int most_in_series_in_one_lane = 3;
constexpr int most_in_series_with_lanes = 1;
constexpr std::uint32_t long_lookahead = 32;

bool is_cheap(Op op) {
    return op == Op::Negate || op == Op::Abs || (op >= Op::Add && op <= Op::Multiply) ||
           op >= Op::Min;
}

class StageArranger {
public:
    const Plan& plan;
    const Program& program;
    const std::map<int, std::uint32_t>& fusing;
    bool one_lane;

    [[nodiscard]] Stage loop_of(std::span<const Step> steps, bool takes_in_loops) const {
        Stage loop{Stage::Kind::Loop};
        Work work;
        collect(steps, takes_in_loops, work.waiting);
        for (const Step* step : work.waiting) {
            if (step->kind == Step::Kind::Consume)
                loop.steps.push_back(step);
            for (const ValueId id : writes_of(*step))
                work.unmade.insert(id);
        }
        // Each round takes all that is ready of one kind, so that the frame loops grow long.
        while (!work.waiting.empty()) {
            for (const Step* step : take(work, [&](const Step& each) { return is_run(each); }))
                loop.body.push_back(step->kind == Step::Kind::Loop
                                        ? loop_of(step->body, false)
                                        : Stage{Stage::Kind::Run, {step}});
            const auto is_operation = [&](const Step& each) {
                return one_lane && each.kind == Step::Kind::Operation;
            };
            if (auto operations = take(work, is_operation); !operations.empty()) {
                loop.body.push_back({Stage::Kind::Vectors, std::move(operations)});
                continue;
            }
            if (Stage frames = frame_loop(work); !frames.steps.empty())
                loop.body.push_back(std::move(frames));
        }
        return loop;
    }

private:
    struct Work {
        std::vector<const Step*> waiting; ///< in the schedule's order
        std::set<ValueId> unmade;
    };

    void collect(std::span<const Step> steps, bool takes_in_loops,
                 std::vector<const Step*>& into) const {
        const auto is_short_cut = [&](const Step& step) {
            return step.kind == Step::Kind::Consume &&
                   (plan.nodes[step.subject].longest_lookahead < long_lookahead ||
                    (plan.graph->nodes[step.subject].type->flags & LUTHIER_VARYING_LOOKAHEAD) != 0);
        };
        for (const Step& step : steps)
            if (step.kind == Step::Kind::Loop && takes_in_loops &&
                std::ranges::none_of(step.body, is_short_cut))
                collect(step.body, false, into);
            else if (step.kind != Step::Kind::Check)
                into.push_back(&step);
    }

    static std::vector<ValueId> writes_of(const Step& step) {
        std::vector<ValueId> writes = step.writes;
        for_each_step(step.body, [&](const Step& inner) {
            writes.insert(writes.end(), inner.writes.begin(), inner.writes.end());
        });
        return writes;
    }

    /// What must be there before a step can run.
    void add_needs(const Step& step, std::set<ValueId>& needs) const {
        const std::vector<Operand> operands = operands_of(plan, program, step);
        for (std::size_t i = 0; i < operands.size(); ++i)
            if (operands[i].value != none && !operands[i].steady &&
                (step.kind != Step::Kind::Produce ||
                 (plan.graph->nodes[step.subject].type->inputs[i].flags & LUTHIER_DELAYED) == 0))
                needs.insert(operands[i].value);
        if (step.kind == Step::Kind::Consume) // after its Produce
            for (const ValueId id : plan.graph->nodes[step.subject].outputs)
                needs.insert(id);
        for (const Step& inner : step.body)
            add_needs(inner, needs);
    }

    /// Removes the steps that pass `test` and are ready, or become so.
    template <class Test>
    std::vector<const Step*> take(Work& work, Test test) const {
        std::vector<const Step*> taken;
        std::erase_if(work.waiting, [&](const Step* step) {
            std::set<ValueId> needs;
            add_needs(*step, needs);
            const std::vector<ValueId> writes = writes_of(*step);
            for (const ValueId id : writes)
                needs.erase(id);
            if (std::ranges::any_of(needs, [&](ValueId id) { return work.unmade.contains(id); }) ||
                !test(*step))
                return false;
            for (const ValueId id : writes)
                work.unmade.erase(id);
            taken.push_back(step);
            return true;
        });
        return taken;
    }

    [[nodiscard]] bool is_run(const Step& step) const {
        if (step.kind == Step::Kind::Loop)
            return !is_one_sample_loop(plan, step);
        if (step.kind != Step::Kind::Process)
            return step.kind != Step::Kind::Operation;
        const std::uint32_t way = fusing.at(step.subject);
        if (way == LUTHIER_FUSE_BY_FRAME)
            return one_lane && is_modulated(step);
        return way != LUTHIER_FUSE_PARALLEL || one_lane;
    }

    /// Such a node works out its coefficients for every frame, which can vectorise along time.
    [[nodiscard]] bool is_modulated(const Step& step) const {
        const std::vector<Operand> operands = operands_of(plan, program, step);
        for (std::size_t i = 0; i < operands.size(); ++i)
            if (operands[i].value != none && !operands[i].steady &&
                plan.graph->nodes[step.subject].type->inputs[i].kind == LUTHIER_MODULATED)
                return true;
        return false;
    }

    Stage frame_loop(Work& work) const {
        const int most_in_series =
            one_lane ? most_in_series_in_one_lane : most_in_series_with_lanes;
        int nodes = 0;
        std::map<ValueId, int> depths; // the nodes in series, within this loop, that lead to it
        const auto fits = [&](const Step& step) {
            const bool is_node = step.kind != Step::Kind::Operation;
            std::set<ValueId> needs;
            add_needs(step, needs);
            int depth = 0;
            for (const ValueId id : needs)
                depth = std::max(depth, depths[id]);
            depth += is_node ? 1 : 0;
            if (is_node
                    ? is_run(step) || depth > most_in_series || nodes++ >= most_nodes_in_frame_loop
                    : one_lane && !is_cheap(step.op))
                return false;
            for (const ValueId id : writes_of(step))
                depths[id] = depth;
            return true;
        };
        Stage stage{Stage::Kind::Frames};
        for (const Step* step : take(work, fits)) {
            if (step->kind != Step::Kind::Loop)
                stage.steps.push_back(step);
            // Every loop within a one-sample loop moves by one frame too.
            for_each_step(step->body, [&](const Step& inner) {
                if (inner.kind != Step::Kind::Loop)
                    stage.steps.push_back(&inner);
            });
        }
        return stage;
    }
};

} // namespace

Stage arrange_stages(const Plan& plan, const Segment& segment,
                     const std::map<int, std::uint32_t>& fusing) {
    const Program& program = plan.programs[segment.domain];
    const int lanes = plan.units[plan.graph->domains[segment.domain].owner].lanes;
    return StageArranger{plan, program, fusing, lanes == 1}.loop_of(
        std::span(program.steps).subspan(segment.first, segment.end - segment.first), true);
}

} // namespace luthier
