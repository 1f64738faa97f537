#include "graph/engine/group.hpp"

#include "graph/hash.hpp"

#include <algorithm>

namespace luthier {

Group::Group(const Context& context, int unit, float* scratch, const VoiceWiring& voices)
    : context_(context), unit_(context.plan.units[unit]), state_(unit_.state_size),
      scratch_(scratch) {
    for (int lane = 0; lane < unit_.lanes; ++lane)
        slots_.insert(slots_.end(), unit_.slots.begin(), unit_.slots.end());
    nodes_ = arena_.make<luthier_block>(unit_.nodes.size());
    // A node of which only controls are read has no buffers, but may still ask what is steady.
    static constexpr std::array<luthier_input, LUTHIER_MAX_PORTS> unconnected{};
    for (const int n : unit_.nodes) {
        const PlacedNode& node = context.plan.nodes[n];
        nodes_[node.index] = {sizeof(luthier_block), 0, state_.at(node.offset), node.shared.get(),
                              unconnected.data()};
    }
    program_ = wire(unit, voices);
}

const double* Group::clock_speed(int domain) const {
    return &slots_[unit_.slot_of.at(context_.plan.graph->domains[domain].speed)];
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

double Group::tail(int lane) const {
    const double* slots = slots_.data() + lane * unit_.slots.size();
    double frames = 0;
    for (const int n : unit_.nodes)
        if (const PlacedNode& node = context_.plan.nodes[n]; node.kernel->tail != nullptr)
            frames += node.kernel->tail(&nodes_[node.index], lane) * context_.plan.graph->rate /
                      slots[node.rate_slot];
    for (const Clock* clock : clocks_)
        frames += clock->design->bandlimited ? clock->design->latency.total(*clock->speed) : 0;
    return frames;
}

} // namespace luthier
