// Binds a unit's programs to one group's memory, leaving flat lists of calls.
#include "graph/engine/group.hpp"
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
        return {calls(program_.steps), buffers(program_.sources),
                operands(graph_.domains[domain_].outputs), faults_, check(program_.output_check)};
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

    void bind_operand(luthier_input& input, ValueId id, bool may_ramp = true) {
        if (!program_.buffers.contains(id) ||
            !(may_ramp || graph_.values[id].pace == Pace::Signal)) {
            input = {group_.state_.at<float>(unit_.steady.at(id)), 0};
            return;
        }
        input = {buffer(id), 1};
        group_.scratch_readers_.push_back(&input.samples);
    }

    std::span<float*> buffers(const std::vector<ValueId>& values) {
        const std::span<float*> made = arena_.make<float*>(values.size());
        for (std::size_t i = 0; i < values.size(); ++i)
            bind_buffer(made[i], values[i]);
        return made;
    }

    std::span<luthier_input> operands(const std::vector<ValueId>& values) {
        const std::span<luthier_input> made = arena_.make<luthier_input>(values.size());
        for (std::size_t i = 0; i < values.size(); ++i)
            bind_operand(made[i], values[i]);
        return made;
    }

    template <class Runner>
    Call object_call(Runner* runner) {
        return {run_object<Runner>, arena_.keep(luthier_block{.state = runner})};
    }

    std::span<const Call> calls(const std::vector<Step>& steps) {
        std::vector<Call> made;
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
        return arena_.copy(made);
    }

    Call call(const Step& step) {
        switch (step.kind) {
        case Step::Kind::Operation:
            return operation(step);
        case Step::Kind::Ramp:
            return {kernels_.ramp,
                    arena_.keep(luthier_block{
                        .state = group_.state_.at(unit_.ramps.at({domain_, step.subject})),
                        .outputs = buffers(step.writes).data()})};
        case Step::Kind::Process:
            return {plan_.nodes[step.subject].kernel->process, node(step.subject)};
        case Step::Kind::Produce:
            return {plan_.nodes[step.subject].kernel->produce, node(step.subject)};
        case Step::Kind::Consume:
            return {plan_.nodes[step.subject].kernel->consume, node(step.subject)};
        case Step::Kind::Child:
            return child(step);
        case Step::Kind::Loop:
            return loop(step);
        case Step::Kind::Check:
            break;
        }
        return check(step);
    }

    Call operation(const Step& step) {
        luthier_input* inputs = arena_.make<luthier_input>(3).data();
        for (std::size_t i = 0; i < 3; ++i)
            bind_operand(inputs[i], step.reads[i < step.reads.size() ? i : 0],
                         !is_condition(step.op, i));
        float* const* output = buffers(step.writes).data();
        if (const luthier_run run = kernels_.operation(step.op))
            return {run, arena_.keep(luthier_block{.inputs = inputs, .outputs = output})};
        return object_call(
            arena_.keep(ScalarRunner{&graph_, step.op, graph_.values[step.subject].index,
                                     unit_.lanes, &group_.active_, inputs, output}));
    }

    const luthier_block* node(int n) {
        luthier_block& block = group_.nodes_[plan_.nodes[n].index];
        if (block.outputs != nullptr)
            return &block;
        const Node& flat = graph_.nodes[n];
        const std::span<luthier_input> inputs = arena_.make<luthier_input>(flat.inputs.size());
        const std::span<float*> outputs = arena_.make<float*>(flat.outputs.size());
        for (std::size_t i = 0; i < inputs.size(); ++i)
            if (const std::uint32_t kind = flat.type->inputs[i].kind;
                kind == LUTHIER_SIGNAL || kind == LUTHIER_MODULATED)
                bind_operand(inputs[i], flat.inputs[i].value, kind == LUTHIER_SIGNAL);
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
                    .push_back({plan_.nodes[inner.subject].kernel->lookahead, node(inner.subject)});
        Profiler* profiler = group_.context_.profiler;
        return object_call(arena_.keep(LoopRunner{
            calls(step.body), arena_.copy(first), arena_.copy(last), arena_.copy(fixed),
            arena_.copy(varying), profiler != nullptr ? &profiler->loop(step) : nullptr}));
    }

    Call check(const Step& step) {
        std::vector<Notice> blame;
        for (const ValueId id : step.reads) {
            const Value& value = graph_.values[id];
            blame.push_back(
                {.node = value.op == Op::NodeOutput ? value.index : none, .domain = domain_});
        }
        return object_call(
            arena_.keep(CheckRunner{&kernels_, unit_.lanes, &group_.active_, operands(step.reads),
                                    arena_.copy(blame), faults_}));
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
