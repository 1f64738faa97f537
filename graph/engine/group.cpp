#include "graph/engine/group.hpp"

#include "graph/hash.hpp"

#include <algorithm>

namespace luthier {

Group::Group(const Context& context, int unit, float* scratch, const VoiceWiring& voices)
    : context_(context), unit_(context.plan.units[unit]),
      state_(unit_.state_size, context.plan.maps_memory), news_(unit_.lanes * unit_.slots.size()),
      path_frames_(unit_.tail.size()), scratch_(scratch) {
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
    lent_.reserve(unit_.histories.size());
    histories_.reserve(unit_.histories.size());
    for (const History& history : unit_.histories)
        nodes_[context.plan.nodes[history.node].index].state =
            histories_.emplace_back(history.size, context.plan.maps_memory).at();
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
    for (const auto& sample : unit_.samples)
        state_.at<SampledControl>(sample.second)[lane] = {};
}

void Group::copy_from(const Group& other) {
    std::copy_n(other.state_.data(), unit_.state_size, state_.at());
    for (std::size_t i = 0; i < histories_.size(); ++i)
        std::copy_n(other.histories_[i].data(), unit_.histories[i].size, histories_[i].at());
}

void Group::take_over(Group& old, const Carry& carry) {
    for (const Carry::Bytes& region : carry.regions)
        std::copy_n(old.state_.data() + region.from, region.size, state_.at(region.to));
    for (const auto& [from, to] : carry.histories) {
        const History& history = unit_.histories[to];
        std::copy_n(old.histories_[from].data(), history.head, histories_[to].at());
        std::swap(old.histories_[from], histories_[to]);
        old.lent_.push_back(from);
        nodes_[context_.plan.nodes[history.node].index].state = histories_[to].at();
    }
}

void Group::swap_lent_heads() {
    for (const std::size_t i : lent_) {
        const History& history = unit_.histories[i];
        std::swap_ranges(histories_[i].at(), histories_[i].at(history.head),
                         static_cast<std::byte*>(block(context_.plan.nodes[history.node])->state));
    }
}

double Group::tail(int lane) {
    const Plan& plan = context_.plan;
    const auto tail_of = [&](int n) {
        const PlacedNode& node = plan.nodes[n];
        return node.kernel->tail(block(node), lane) * plan.graph->rate /
               slots(lane)[node.rate_slot];
    };
    double longest = 0;
    for (std::size_t i = 0; i < unit_.tail.size(); ++i) {
        const TailStage& stage = unit_.tail[i];
        double frames = 0;
        for (const int earlier : stage.after)
            frames = std::max(frames, path_frames_[earlier]);
        for (const std::vector<int>& side_by_side : stage.nodes) {
            double most = 0;
            for (const int n : side_by_side)
                most = std::max(most, tail_of(n));
            frames += most;
        }
        for (const int clock : stage.clocks)
            frames += plan.clocks[clock].latency.total(*clock_speed(clock));
        longest = std::max(longest, path_frames_[i] = frames);
    }
    return longest;
}

} // namespace luthier
