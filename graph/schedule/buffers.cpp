#include "graph/schedule/program.hpp"

#include <algorithm>

namespace luthier {
namespace {

/// A one-sample loop waits on each trip through memory, and this saves it two per unit delay.
void shift_unit_delays(std::vector<Step>& steps, const Graph& graph,
                       std::map<ValueId, ValueId>& shifted) {
    const auto is_unit_delay = [&](const Step& step) {
        return step.kind == Step::Kind::Produce &&
               (graph.nodes[step.subject].type->flags & LUTHIER_ONE_FRAME_LATE) != 0;
    };
    std::set<ValueId> free_to_share;
    for (Step& step : steps) {
        shift_unit_delays(step.body, graph, shifted);
        if (!is_unit_delay(step))
            free_to_share.insert(step.writes.begin(), step.writes.end());
    }
    for (Step& step : steps)
        if (is_unit_delay(step) && free_to_share.erase(step.reads.front()) > 0) {
            shifted[step.writes.front()] = step.reads.front();
            step.once = true;
        }
    for (Step& step : steps)
        if (step.kind == Step::Kind::Consume)
            step.once = shifted.contains(graph.nodes[step.subject].outputs.front());
}

} // namespace

// A loop counts as one step, since every pass leaves its frames in the same buffers.
void assign_buffers(Program& program, const Graph& graph, const std::vector<ValueId>& kept) {
    for (Step& step : program.steps)
        shift_unit_delays(step.body, graph, program.shifted);
    const std::size_t count = program.steps.size();
    std::vector<std::vector<ValueId>> born(count + 1);
    std::map<ValueId, std::size_t> last_use;
    born[0] = program.sources;
    for (std::size_t i = 0; i < count; ++i) {
        const auto note = [&](const Step& step) {
            if (!step.once)
                born[i].insert(born[i].end(), step.writes.begin(), step.writes.end());
            for (const auto* used : {&step.reads, &step.writes})
                for (const ValueId id : *used)
                    last_use[id] = i;
        };
        note(program.steps[i]);
        for_each_step(program.steps[i].body, note);
    }
    for (const ValueId id : kept)
        last_use[id] = count;
    for (const auto& [late, early] : program.shifted)
        last_use[early] = std::max(last_use[early], last_use[late]);
    std::vector<std::vector<ValueId>> dying(count + 1);
    for (const auto& [id, step] : last_use)
        dying[step].push_back(id);

    std::vector<int> spare; // the last one freed is the likeliest to be in the cache
    for (std::size_t i = 0; i <= count; ++i) {
        for (const ValueId id : born[i]) {
            if (spare.empty())
                spare.push_back(program.buffer_count++);
            program.buffers[id] = spare.back();
            spare.pop_back();
        }
        for (const ValueId id : dying[i])
            if (const auto found = program.buffers.find(id); found != program.buffers.end())
                spare.push_back(found->second);
    }
    for (const auto& [late, early] : program.shifted)
        program.buffers[late] = program.buffers.at(early);
}

} // namespace luthier
