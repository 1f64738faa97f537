#include "graph/fuse/segments.hpp"

#include <algorithm>

namespace luthier {
namespace {

// A function that is much longer runs no faster, and takes long to compile.
constexpr int most_steps = 48;
constexpr int most_steps_in_loop = 256;
constexpr int most_steps_in_team = 10;

/// Calls `visit` for a step and for all in its body.
template <class Visit>
void with_body(const Step& step, const Visit& visit) {
    visit(step);
    for_each_step(step.body, visit);
}

/// How many steps do work in it; more than any segment takes if one cannot be fused.
int weight_of(const Step& step) {
    int weight = 0;
    with_body(step, [&](const Step& inner) {
        if (inner.kind == Step::Kind::Child || inner.kind == Step::Kind::Sample)
            weight += most_steps_in_loop + 1;
        else if (inner.kind != Step::Kind::Check && inner.kind != Step::Kind::Loop)
            ++weight;
    });
    return weight;
}

class SegmentFinder {
public:
    SegmentFinder(const Plan& plan, int domain)
        : plan_(plan), domain_(domain), program_(plan.programs[domain]) {
        for (std::size_t i = 0; i < program_.steps.size(); ++i)
            with_body(program_.steps[i], [&](const Step& step) {
                for (const ValueId id : step.reads)
                    last_read_[id] = i;
            });
        for (const ValueId id : plan.graph->domains[domain].outputs)
            last_read_[id] = program_.steps.size();
    }

    void add_to(std::vector<Segment>& segments) const {
        const std::vector<Step>& steps = program_.steps;
        for (std::size_t first = 0, end = 0; first < steps.size(); first = end) {
            int weight = weight_of(steps[first]);
            const bool team = suits_team(steps[first]);
            for (end = first + 1; end < steps.size(); ++end) {
                const int more = weight_of(steps[end]);
                if (more > 0 && (team || suits_team(steps[end]) || weight + more > most_steps))
                    break;
                weight += more;
            }
            if (weight > most_steps_in_loop)
                continue;
            Segment segment{domain_, first, end, team};
            list_ports(segment);
            if ((end - first > 1 || weight > 1) && !overwrites_its_input(segment))
                segments.push_back(std::move(segment));
        }
    }

private:
    [[nodiscard]] bool suits_team(const Step& step) const {
        const Domain& domain = plan_.graph->domains[domain_];
        return domain.kind == Domain::Kind::Voice && domain.count > plan_.units[domain_].lanes &&
               step.kind == Step::Kind::Loop && std::ranges::any_of(step.body, &Step::once) &&
               std::ranges::count(step.body, Step::Kind::Loop, &Step::kind) == 0 &&
               weight_of(step) <= most_steps_in_team;
    }

    void list_ports(Segment& segment) const {
        std::set<ValueId> made;
        std::vector<Operand> read;
        for (std::size_t i = segment.first; i < segment.end; ++i)
            with_body(program_.steps[i], [&](const Step& step) {
                if (step.kind == Step::Kind::Check) {
                    std::ranges::copy(step.reads, std::back_inserter(segment.checked));
                    return;
                }
                std::ranges::copy(operands_of(plan_, program_, step), std::back_inserter(read));
                for (const ValueId id : step.writes) {
                    made.insert(id);
                    if (last_read_.contains(id) && last_read_.at(id) >= segment.end)
                        segment.outputs.push_back(id);
                }
                if (step.kind == Step::Kind::Process || step.kind == Step::Kind::Produce)
                    segment.nodes.push_back(step.subject);
                else if (step.kind == Step::Kind::Ramp)
                    segment.ramps.push_back(&step);
                else if (plan_.table_of(step) != nullptr)
                    segment.tables.push_back(&step);
            });
        for (const Operand& operand : read)
            if (operand.value != none && (operand.steady || !made.contains(operand.value)) &&
                std::ranges::count(segment.inputs, operand) == 0)
                segment.inputs.push_back(operand);
    }

    /// A signal that lies a frame behind in its buffer cannot be read tile by tile while another is
    /// written there.
    [[nodiscard]] bool overwrites_its_input(const Segment& segment) const {
        return std::ranges::any_of(segment.inputs, [&](const Operand& input) {
            return !input.steady && program_.shifted.contains(input.value) &&
                   std::ranges::any_of(segment.outputs, [&](ValueId output) {
                       return program_.buffers.at(output) == program_.buffers.at(input.value);
                   });
        });
    }

    const Plan& plan_;
    int domain_;
    const Program& program_;
    std::unordered_map<ValueId, std::size_t> last_read_;
};

} // namespace

std::vector<Operand> operands_of(const Plan& plan, const Program& program, const Step& step) {
    const Graph& graph = *plan.graph;
    std::vector<Operand> operands;
    const auto add = [&](ValueId id, bool may_ramp) {
        const bool moves =
            program.buffers.contains(id) && (may_ramp || graph.values[id].pace == Pace::Signal);
        operands.push_back({id, !moves});
    };
    if (step.kind != Step::Kind::Process && step.kind != Step::Kind::Produce &&
        step.kind != Step::Kind::Consume) {
        for (std::size_t i = 0; i < step.reads.size(); ++i)
            add(step.reads[i], !is_condition(step.op, i));
        return operands;
    }
    const Node& node = graph.nodes[step.subject];
    for (std::size_t i = 0; i < node.inputs.size(); ++i)
        if (const std::uint32_t kind = node.type->inputs[i].kind;
            kind == LUTHIER_SIGNAL || kind == LUTHIER_MODULATED)
            add(node.inputs[i].value, kind == LUTHIER_SIGNAL);
        else
            operands.emplace_back();
    return operands;
}

bool is_one_sample_loop(const Plan& plan, const Step& step) {
    return std::ranges::any_of(step.body, [&](const Step& inner) {
        return inner.kind == Step::Kind::Consume &&
               (plan.graph->nodes[inner.subject].type->flags & LUTHIER_ONE_FRAME_LATE) != 0;
    });
}

std::vector<Segment> find_segments(const Plan& plan) {
    std::vector<Segment> segments;
    for (int domain = 0; domain < std::ssize(plan.programs); ++domain)
        if (plan.live.domains[domain])
            SegmentFinder(plan, domain).add_to(segments);
    return segments;
}

} // namespace luthier
