#include "graph/engine/group.hpp"

#include "graph/limits.hpp"
#include "graph/voices/seed.hpp"

#include <algorithm>
#include <cmath>

namespace luthier {

std::vector<Carry> match_regions(const Unit& old, const Unit& unit) {
    std::unordered_map<std::uint64_t, std::size_t> offsets;
    for (const Region& region : old.regions)
        offsets[region.key] = region.offset;
    std::vector<Carry> carried;
    for (const Region& region : unit.regions)
        if (const auto found = offsets.find(region.key); found != offsets.end())
            carried.push_back({found->second, region.offset, region.size});
    return carried;
}

void retarget(Ramp& ramp, int lane, float value, int frames) {
    const float now = ramp.target[lane] - ramp.step[lane] * ramp.remaining[lane];
    const bool jumps = frames == 0 || !ramp.started[lane] || !std::isfinite(now);
    ramp.target[lane] = value;
    ramp.step[lane] = jumps ? 0 : (value - now) / static_cast<float>(frames);
    ramp.remaining[lane] = jumps ? 0 : static_cast<float>(frames);
    ramp.started[lane] = true;
}

void Group::set_active(std::uint32_t lanes) {
    if (lanes == active_)
        return;
    active_ = lanes;
    for (luthier_block& block : nodes_)
        block.active = lanes;
}

void Group::use_scratch(float* scratch) {
    if (scratch == scratch_)
        return;
    for (const float** pointer : scratch_readers_)
        *pointer = scratch + (*pointer - scratch_);
    for (float** pointer : scratch_writers_)
        *pointer = scratch + (*pointer - scratch_);
    scratch_ = scratch;
}

void Group::restart(int lane, std::uint64_t seed) {
    for (const int n : unit_.nodes)
        if (const PlacedNode& node = context_.plan.nodes[n]; node.kernel->reset != nullptr)
            node.kernel->reset(&nodes_[node.index], lane, stir(seed, node.seed));
    for (const Clock* clock : clocks_)
        clock->reset(lane);
    for (const auto& ramp : unit_.ramps)
        state_.at<Ramp>(ramp.second)->started[lane] = false;
    for (const auto& latch : unit_.latches)
        state_.at<std::optional<double>>(latch.second)[lane].reset();
}

void Group::copy_from(const Group& other, std::span<const Carry> carried) {
    for (const Carry& carry : carried)
        std::copy_n(other.state_.data() + carry.from, carry.size, state_.at(carry.to));
}

void Group::report(int lane, Notice notice, std::uint32_t offset) const {
    if (((active_ >> lane) & 1U) == 0)
        return;
    notice.frame = offset + (notice.kind == Notice::Kind::Fault ? 0 : context_.frame);
    if (notice.kind == Notice::Kind::Fault)
        program_.faults->note(lane, notice);
    else
        context_.notices.post(notice);
}

double Group::compute(const ControlStep& step, int lane, const double* slots,
                      const NoteValues& note, std::uint32_t offset) {
    const double a = slots[step.args[0]];
    switch (step.op) {
    case Op::Parameter:
        return context_.parameters.value(step.index);
    case Op::ParameterTarget:
        return context_.parameters.target(step.index);
    case Op::Note:
        return note[step.index];
    case Op::Entry:
        return context_.plan.graph->tables[step.index].entry(a);
    case Op::Lookup:
        return context_.plan.graph->tables[step.index].lookup(a);
    case Op::Latch: {
        std::optional<double>& held = state_.at<std::optional<double>>(step.offset)[lane];
        return *(held = held.value_or(a));
    }
    case Op::Speed: {
        if (!(a >= limits::min_speed && a <= limits::max_speed))
            report(lane, {.kind = Notice::Kind::Clamped, .domain = step.index, .value = a}, offset);
        // The clock's memory was sized for this range, which NaN is outside of.
        const Graph& graph = *context_.plan.graph;
        const Interval range = graph.values[graph.domains[step.index].speed].range;
        return a >= range.low ? std::min(a, range.high) : range.low;
    }
    default:
        return apply(step.op, a, slots[step.args[1]], slots[step.args[2]]);
    }
}

void Group::update(int node, int lane, double* slots, bool always, std::uint32_t offset) {
    const PlacedNode& placed = context_.plan.nodes[node];
    const std::vector<luthier_port>& ports = context_.plan.graph->nodes[node].type->inputs;
    double* seen = slots + placed.first_slot;
    const std::size_t count = ports.size();
    bool changed = always || seen[count] != slots[placed.rate_slot];
    seen[count] = slots[placed.rate_slot];
    for (std::size_t i = 0; i < count; ++i) {
        const luthier_port& port = ports[i];
        double value =
            placed.input_slots[i] != none ? slots[placed.input_slots[i]] : port.default_value;
        if (!(value >= port.min && value <= port.max && std::isfinite(value)) &&
            placed.input_slots[i] != none && port.kind != LUTHIER_SETTING &&
            port.kind != LUTHIER_CHOICE) {
            const double nearest = std::clamp(value, port.min, port.max);
            const bool usable = std::isfinite(nearest);
            report(lane,
                   {usable ? Notice::Kind::Clamped : Notice::Kind::Fault, 0, node,
                    static_cast<int>(i), 0, value},
                   offset);
            value = usable ? nearest : std::clamp(port.default_value, port.min, port.max);
        }
        changed = changed || value != seen[i];
        seen[i] = value;
    }
    if (!changed)
        return;
    const luthier_update given{sizeof given, static_cast<std::uint32_t>(lane), seen[count], seen,
                               seen + count + 1};
    if (const char* text = placed.kernel->update(&nodes_[placed.index], &given))
        report(lane, {.kind = Notice::Kind::NodeWarning, .node = node, .text = text}, offset);
}

void Group::settle(int lane, const NoteValues& note, Changes changes, std::uint32_t offset) {
    double* slots = slots_.data() + lane * unit_.slots.size();
    const bool everything = (changes & change::start) != 0;
    const double until_tick =
        static_cast<double>(tick_frames - (context_.frame + offset) % tick_frames) /
        context_.plan.graph->rate;
    for (const ControlStep& step : unit_.controls) {
        const Changes cause = step.changes & changes;
        if (cause == 0)
            continue;
        switch (step.kind) {
        case ControlStep::Kind::Compute:
            slots[step.target] = compute(step, lane, slots, note, offset);
            break;
        case ControlStep::Kind::Import:
            slots[step.target] = context_.top_slots[step.index];
            break;
        case ControlStep::Kind::Update:
            update(step.index, lane, slots, everything, offset);
            break;
        case ControlStep::Kind::Steady:
            if (const auto value = static_cast<float>(slots[step.args[0]]); unit_.lanes == 1)
                std::fill_n(state_.at<float>(step.offset), max_lanes, value);
            else
                state_.at<float>(step.offset)[lane] = value;
            break;
        case ControlStep::Kind::Ramp: {
            Ramp& ramp = *state_.at<Ramp>(step.offset);
            const auto value = static_cast<float>(slots[step.args[0]]);
            const bool jumps = (cause & ~(change::any_glide | change::start)) != 0 ||
                               (changes & change::snap) != 0;
            if (!ramp.started[lane] || value != ramp.target[lane])
                retarget(ramp, lane, value,
                         jumps ? 0
                               : static_cast<int>(std::lround(until_tick * slots[step.args[1]])));
            break;
        }
        }
    }
}

double Group::tail(int lane) const {
    const double* slots = slots_.data() + lane * unit_.slots.size();
    double frames = 0;
    for (const int n : unit_.nodes)
        if (const PlacedNode& node = context_.plan.nodes[n]; node.kernel->tail != nullptr)
            frames += node.kernel->tail(&nodes_[node.index], lane) * context_.plan.graph->rate /
                      slots[node.rate_slot];
    for (const Clock* clock : clocks_)
        frames +=
            clock->design->bandlimited ? 2 * sinc_half_width / std::min(*clock->speed, 1.0) : 0;
    return frames;
}

} // namespace luthier
