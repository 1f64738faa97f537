#include "graph/plan/clock_design.hpp"

#include "graph/kernels/kernels.hpp"
#include "graph/plan/instances.hpp"
#include "graph/plan/sinc.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace luthier {

std::size_t ClockDesign::state_size() const {
    return sizeof(ClockPosition) +
           2 * sizeof(float) * lanes * (inputs * input_ring + outputs * output_ring);
}

ClockDesign design_clock(const Graph& graph, const Domain& clock, std::size_t inputs, int lanes) {
    ClockDesign design{lanes,  graph.whole_speed(clock), clock.bandlimited, graph.latency(clock),
                       inputs, clock.outputs.size()};
    const Interval speed = graph.values[clock.speed].range;
    const double slow = std::max(1 / speed.low, 1.0);
    const double fast = std::max(speed.high, 1.0);
    const auto ring_for = [&](double stretch, int widths) {
        const double reach = (clock.bandlimited ? widths * sinc_half_width + 2 : 1) * stretch;
        return std::bit_ceil(static_cast<std::size_t>(reach) + max_frames + 2 * max_lanes);
    };
    design.input_ring = ring_for(slow, 3);
    design.output_ring = ring_for(fast, 2);
    if (clock.speed_smooth > 0)
        design.keep = std::exp(
            -4 / (clock.speed_smooth * graph.values[graph.domains[clock.parent].rate].range.high));
    if (!clock.bandlimited)
        return design;
    prepare_sinc();
    design.most_taps = taps_for(std::max(slow, fast));
    for (int step = 0; step < design.whole_speed; ++step)
        fill_weights(design.weights.emplace_back(taps_for(1)).data(), step / fast, 1);
    if (design.whole_speed > 0)
        fill_weights(design.weights.emplace_back(taps_for(fast)).data(), 0, fast);
    return design;
}

} // namespace luthier
