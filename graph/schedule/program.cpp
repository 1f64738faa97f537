#include "graph/schedule/program.hpp"

#include "graph/schedule/fault_checks.hpp"
#include "graph/schedule/loops.hpp"

#include <algorithm>

namespace luthier {
namespace {

/// Finds the tasks of one domain by walking back from its outputs.
class TaskFinder {
public:
    const Graph& graph;
    const Triggers& triggers;
    const std::vector<std::uint32_t>& lookaheads;
    const std::vector<int>& readers;
    const std::vector<Program>& programs;
    int domain;

    std::vector<Task> tasks{};
    std::vector<ValueId> sources{};
    std::map<std::pair<Step::Kind, int>, int> numbers{};

    void find() {
        std::vector<int> needed;
        for (const ValueId id : graph.domains[domain].outputs)
            need(id, needed);
        for (int round = 0; round < std::ssize(samples()); ++round)
            if (!samples()[round].empty())
                task_of({Step::Kind::Sample, round});
        for (std::size_t done = 0; done != tasks.size();) { // describing one may add others
            Task task = describe(tasks[done].step);
            if (const int round = round_before(task.step); round > 0)
                task.direct.push_back(task_of({Step::Kind::Sample, round}));
            tasks[done++] = std::move(task);
        }
        std::ranges::sort(sources);
        sources.erase(std::unique(sources.begin(), sources.end()), sources.end());
    }

private:
    [[nodiscard]] const std::vector<std::vector<ValueId>>& samples() const {
        return triggers.rounds.samples[domain];
    }

    int task_of(std::pair<Step::Kind, int> key) {
        const auto [found, added] = numbers.try_emplace(key, static_cast<int>(tasks.size()));
        if (added)
            tasks.push_back({{key.first, key.second}});
        return found->second;
    }

    /// Adds the task that writes a value, if one does, to `needed`.
    void need(ValueId id, std::vector<int>& needed) {
        const Value& value = graph.values[id];
        if (value.op == Op::Input || value.op == Op::Import)
            return sources.push_back(id);
        if (value.pace != Pace::Signal && !triggers.glides[id])
            return;
        const auto key = value.pace != Pace::Signal   ? std::pair(Step::Kind::Ramp, id)
                         : value.op == Op::NodeOutput ? std::pair(Step::Kind::Process, value.index)
                         : value.op == Op::Export     ? std::pair(Step::Kind::Child, value.index)
                                                      : std::pair(Step::Kind::Operation, id);
        needed.push_back(task_of(key));
        // A child writes only those of its exports that are read.
        std::vector<ValueId>& writes = tasks[needed.back()].step.writes;
        if (value.op == Op::Export && std::ranges::find(writes, id) == writes.end())
            writes.push_back(id);
    }

    /// Folds a product that nothing else reads into the sum or product that reads it.
    void fold_product(Step& step) const {
        if (step.op != Op::Add && step.op != Op::Multiply)
            return;
        for (const int side : {1, 0}) {
            const Value& product = graph.values[step.reads[side]];
            if (product.op == Op::Multiply && product.pace == Pace::Signal &&
                readers[step.reads[side]] == 1) {
                step.op = step.op == Op::Add ? Op::MultiplyAdd : Op::MultiplyMultiply;
                step.reads = {product.args[0], product.args[1], step.reads[1 - side]};
                return;
            }
        }
    }

    void describe_node(Task& task) {
        const Node& node = graph.nodes[task.step.subject];
        task.lookahead = lookaheads[task.step.subject];
        task.varying = (node.type->flags & LUTHIER_VARYING_LOOKAHEAD) != 0;
        for (std::size_t i = 0; i < node.inputs.size(); ++i) {
            const luthier_port& port = node.type->inputs[i];
            if (port.kind == LUTHIER_SIGNAL || port.kind == LUTHIER_MODULATED)
                task.step.reads.push_back(node.inputs[i].value);
            if (port.kind == LUTHIER_SIGNAL || graph.is_signal(node.inputs[i]))
                need(node.inputs[i].value,
                     (port.flags & LUTHIER_DELAYED) != 0 ? task.delayed : task.direct);
        }
        for (const ValueId id : node.outputs)
            if (graph.values[id].pace == Pace::Signal)
                task.step.writes.push_back(id);
    }

    /// The last round whose controls a step needs. A clock's own steps leave that to their parent.
    [[nodiscard]] int round_before(const Step& step) const {
        const Rounds& rounds = triggers.rounds;
        const auto last = static_cast<int>(samples().size()) - 1;
        if (last == 0)
            return 0;
        if (step.kind == Step::Kind::Sample) // the late ones must have been read first
            return step.subject > 0 ? step.subject - 1 : last;
        if (step.kind == Step::Kind::Child)
            return rounds.of_child[step.subject];
        if (step.kind == Step::Kind::Ramp)
            return round_in(graph, rounds, domain, step.subject);
        int round = step.kind == Step::Kind::Process ? rounds.of_node[step.subject] : 0;
        for (const ValueId id : step.reads)
            if (graph.values[id].pace == Pace::Control)
                round = std::max(round, round_in(graph, rounds, domain, id));
        return round;
    }

    Task describe(Step step) {
        Task task{std::move(step)};
        const int subject = task.step.subject;
        std::vector<ValueId>& reads = task.step.reads;
        if (task.step.kind == Step::Kind::Process) {
            describe_node(task);
            return task;
        }
        if (task.step.kind == Step::Kind::Child)
            for (const ValueId inner : programs[subject].sources)
                reads.push_back(graph.values[inner].args[0]);
        else if (task.step.kind == Step::Kind::Sample)
            for (const ValueId sample : samples()[subject])
                reads.push_back(graph.values[sample].args[1]);
        else
            task.step.writes = {subject};
        if (task.step.kind == Step::Kind::Operation) {
            task.step.op = graph.values[subject].op;
            reads.assign(graph.values[subject].args.begin(), graph.values[subject].args.end());
            std::erase(reads, none);
            fold_product(task.step);
        }
        for (std::size_t i = 0; i < reads.size(); ++i)
            if (!is_condition(task.step.op, i) || graph.values[reads[i]].pace == Pace::Signal)
                need(reads[i], task.direct);
        return task;
    }
};

} // namespace

std::vector<Program> schedule(const Graph& graph, const Liveness& live, const Triggers& triggers,
                              const std::vector<std::uint32_t>& lookaheads) {
    const std::vector<int> readers = count_readers(graph, live);
    const std::vector<bool> suspect = find_suspects(graph, live);
    std::vector<Program> programs(graph.domains.size());
    // Children come first, since a parent must know which of its signals they read.
    for (std::size_t d = programs.size(); d-- > 0;) {
        if (!live.domains[d])
            continue;
        const Domain& domain = graph.domains[d];
        TaskFinder finder{graph, triggers, lookaheads, readers, programs, static_cast<int>(d)};
        finder.find();
        programs[d].sources = finder.sources;
        programs[d].steps = arrange(finder.tasks);
        add_checks(programs[d], suspect, domain);
        assign_buffers(programs[d], graph, domain.outputs);
    }
    return programs;
}

} // namespace luthier
