// Binds a unit's programs to one group's memory, leaving flat lists of calls.
#include "graph/engine/controls.hpp"
#include "graph/engine/runners.hpp"

#include <algorithm>

namespace luthier {

class Wiring {
public:
    Wiring(Group& group, const Group::VoiceWiring& voices, int domain)
        : group_(group), voices_(voices), domain_(domain), plan_(group.context_.plan),
          graph_(*plan_.graph), unit_(group.unit_), program_(plan_.programs[domain]),
          kernels_(plan_.kernels(unit_.lanes)), arena_(group.arena_),
          faults_(arena_.make<Faults>(1).data()) {}

    Wired wire() {
        const std::span<const Segment> segments = group_.context_.segments;
        const std::span<const Step> steps = program_.steps;
        std::vector<Call> made;
        std::vector<std::size_t> team_calls;
        std::size_t done = 0;
        for (const Segment& segment : segments) {
            if (segment.domain != domain_)
                continue;
            add_calls(steps.subspan(done, segment.first - done), made);
            if (segment.team)
                team_calls.push_back(made.size());
            made.push_back(object_call(arena_.keep(SegmentRunner{
                &group_.context_.switches[&segment - segments.data()], fused_ports(segment),
                calls(steps.subspan(segment.first, segment.end - segment.first))})));
            done = segment.end;
        }
        add_calls(steps.subspan(done), made);
        return {arena_.copy(made),
                buffers(program_.sources),
                operands(graph_.domains[domain_].outputs),
                faults_,
                object_call(checker(program_.output_check.reads, true)),
                arena_.copy(team_calls)};
    }

private:
    /// A buffer has room for one frame before its first, for a signal that is a frame behind.
    [[nodiscard]] float* buffer(ValueId id) const {
        return group_.scratch_ + plan_.scratch_offsets[domain_] +
               program_.buffers.at(id) * unit_.buffer_size() + max_lanes -
               (program_.shifted.contains(id) ? unit_.lanes : 0);
    }

    void bind_buffer(float*& pointer, ValueId id) {
        pointer = buffer(id);
        group_.scratch_writers_.push_back(&pointer);
    }

    void bind_operand(luthier_input& input, Operand operand) {
        if (operand.value == none)
            return;
        if (operand.steady) {
            input = {group_.state_.at<float>(unit_.steady.at(operand.value)), 0};
            return;
        }
        input = {buffer(operand.value), 1};
        group_.scratch_readers_.push_back(&input.samples);
    }

    std::span<float*> buffers(const std::vector<ValueId>& values) {
        const std::span<float*> made = arena_.make<float*>(values.size());
        for (std::size_t i = 0; i < values.size(); ++i)
            bind_buffer(made[i], values[i]);
        return made;
    }

    std::span<luthier_input> operands(const std::vector<Operand>& read) {
        const std::span<luthier_input> made = arena_.make<luthier_input>(read.size());
        for (std::size_t i = 0; i < read.size(); ++i)
            bind_operand(made[i], read[i]);
        return made;
    }

    std::span<luthier_input> operands(const std::vector<ValueId>& values) {
        return operands(operands_of(plan_, program_, {.kind = Step::Kind::Check, .reads = values}));
    }

    Ramp* ramp(const Step& step) {
        return group_.state_.at<Ramp>(unit_.ramps.at({domain_, step.subject}));
    }

    FusedPorts fused_ports(const Segment& segment) {
        const auto list = [&](const auto& items, auto pointer_to) {
            const auto made = arena_.make<decltype(pointer_to(items.front()))>(items.size());
            std::ranges::transform(items, made.begin(), pointer_to);
            return made.data();
        };
        return {list(segment.nodes, [&](int n) { return group_.block(plan_.nodes[n]); }),
                list(segment.nodes, [&](int n) { return plan_.nodes[n].kernel; }),
                operands(segment.inputs).data(),
                buffers(segment.outputs).data(),
                list(segment.ramps, [&](const Step* step) { return ramp(*step); }),
                list(segment.tables, [&](const Step* step) { return plan_.table_of(*step); }),
                &group_.active_,
                [](const void* runner, int signal, const float* samples, int offset, int frames) {
                    static_cast<const CheckRunner*>(runner)->check(signal, samples, offset, frames);
                },
                checker(segment.checked, false)};
    }

    template <class Runner>
    Call object_call(Runner* runner) {
        return {run_object<Runner>, arena_.keep(luthier_block{.state = runner})};
    }

    std::span<const Call> calls(std::span<const Step> steps) {
        std::vector<Call> made;
        add_calls(steps, made);
        return arena_.copy(made);
    }

    void add_calls(std::span<const Step> steps, std::vector<Call>& made) {
        for (const Step& step : steps) {
            if (step.once)
                continue;
            made.push_back(call(step));
            Profiler* profiler = group_.context_.profiler;
            if (profiler != nullptr && step.kind != Step::Kind::Loop &&
                step.kind != Step::Kind::Child)
                made.back() = object_call(
                    arena_.keep(Profiler::Timed{made.back(), &profiler->account(graph_, step)}));
        }
    }

    Call call(const Step& step) {
        switch (step.kind) {
        case Step::Kind::Operation:
            return operation(step);
        case Step::Kind::Ramp:
            return {kernels_.ramp,
                    arena_.keep(luthier_block{.state = ramp(step),
                                              .outputs = buffers(step.writes).data()})};
        case Step::Kind::Process:
            return {plan_.nodes[step.subject].kernel->process, node(step)};
        case Step::Kind::Produce:
            return {plan_.nodes[step.subject].kernel->produce, node(step)};
        case Step::Kind::Consume:
            return {plan_.nodes[step.subject].kernel->consume, node(step)};
        case Step::Kind::Child:
            return child(step);
        case Step::Kind::Sample:
            return sample(step);
        case Step::Kind::Loop:
            return loop(step);
        case Step::Kind::Check:
            break;
        }
        return object_call(checker(step.reads, true));
    }

    Call operation(const Step& step) {
        std::vector<Operand> read = operands_of(plan_, program_, step);
        read.resize(3, Operand(read.front()));
        return {kernels_.operation(step.op),
                arena_.keep(luthier_block{.shared = plan_.table_of(step),
                                          .inputs = operands(read).data(),
                                          .outputs = buffers(step.writes).data()})};
    }

    const luthier_block* node(const Step& step) {
        luthier_block& block = group_.nodes_[plan_.nodes[step.subject].index];
        if (block.outputs != nullptr)
            return &block;
        const Node& flat = graph_.nodes[step.subject];
        const std::span<luthier_input> inputs = operands(operands_of(plan_, program_, step));
        const std::span<float*> outputs = arena_.make<float*>(flat.outputs.size());
        for (std::size_t i = 0; i < outputs.size(); ++i)
            if (flat.type->outputs[i].kind == LUTHIER_SIGNAL)
                bind_buffer(outputs[i], flat.outputs[i]);
        block.inputs = inputs.data();
        block.outputs = outputs.data();
        return &block;
    }

    Call child(const Step& step) {
        const Domain& domain = graph_.domains[step.subject];
        const luthier_input* inputs = operands(step.reads).data();
        const std::span<float*> outputs = arena_.make<float*>(domain.outputs.size());
        for (const ValueId id : step.writes)
            bind_buffer(outputs[graph_.values[id].port], id);
        if (domain.kind == Domain::Kind::Voice)
            return voices_(step.subject, inputs, outputs.data());
        const ClockDesign& design = plan_.clocks[step.subject];
        Clock* clock = arena_.keep(
            Clock{&design, &kernels_, group_.state_.at(plan_.clock_offsets[step.subject]),
                  group_.clock_speed(step.subject), Wiring(group_, voices_, step.subject).wire(),
                  inputs, outputs.data(), faults_, arena_.make<float>(design.most_taps).data()});
        group_.clocks_.push_back(clock);
        return object_call(clock);
    }

    Call sample(const Step& step) {
        const std::span<luthier_input> signals = operands(step.reads);
        std::vector<SampleRunner::Taken> taken;
        for (const ValueId id : plan_.triggers.rounds.samples[domain_][step.subject])
            taken.push_back({&signals[taken.size()],
                             group_.state_.at<SampledControl>(unit_.samples.at(id)),
                             graph_.values[id].range, graph_.values[id].index == at_each_tick});
        return object_call(arena_.keep(SampleRunner{&group_, step.subject, arena_.copy(taken)}));
    }

    Call loop(const Step& step) {
        std::vector<LoopRunner::Cut> fixed;
        std::vector<LoopRunner::Cut> varying;
        std::vector<Call> first;
        std::vector<Call> last;
        for (const Step& inner : step.body)
            if (inner.once)
                (inner.kind == Step::Kind::Produce ? first : last).push_back(call(inner));
            else if (inner.kind == Step::Kind::Consume)
                ((graph_.nodes[inner.subject].type->flags & LUTHIER_VARYING_LOOKAHEAD) != 0
                     ? varying
                     : fixed)
                    .push_back({plan_.nodes[inner.subject].kernel->lookahead, node(inner)});
        Profiler* profiler = group_.context_.profiler;
        return object_call(arena_.keep(LoopRunner{
            calls(step.body), arena_.copy(first), arena_.copy(last), arena_.copy(fixed),
            arena_.copy(varying), profiler != nullptr ? &profiler->loop(step) : nullptr}));
    }

    /// Fused code has the signals in tiles of its own, and not `in_buffers`.
    CheckRunner* checker(const std::vector<ValueId>& signals, bool in_buffers) {
        std::vector<Notice> blame;
        for (const ValueId id : signals) {
            const Value& value = graph_.values[id];
            blame.push_back(
                {.node = value.op == Op::NodeOutput ? value.index : none, .domain = domain_});
        }
        return arena_.keep(CheckRunner{&kernels_, unit_.lanes, &group_.active_,
                                       in_buffers ? operands(signals) : std::span<luthier_input>{},
                                       arena_.copy(blame), faults_});
    }

    Group& group_;
    const Group::VoiceWiring& voices_;
    int domain_;
    const Plan& plan_;
    const Graph& graph_;
    const Unit& unit_;
    const Program& program_;
    const Kernels& kernels_;
    Arena& arena_;
    Faults* faults_;
};

Wired Group::wire(int domain, const VoiceWiring& voices) {
    return Wiring(*this, voices, domain).wire();
}

} // namespace luthier
