#include "graph/engine/mixer.hpp"

#include "graph/engine/controls.hpp"

#include <algorithm>

namespace luthier {

Mixer::Mixer(Group& group, int domain)
    : group_(group), kernels_(group.context().plan.kernels(group.unit().lanes)),
      ramp_(*group.state<Ramp>(group.unit().gain)),
      gain_buffer_(group.context().plan.programs[domain].buffer_count * group.unit().buffer_size()),
      sums_(group.program().outputs.size() * max_frames) {}

void Mixer::set_gain(int lane, float gain, int frames) {
    retarget(ramp_, lane, gain, frames);
    moving_frames_ = std::max(moving_frames_, frames);
}

void Mixer::advance_gains(std::uint32_t offset, std::uint32_t frames, float* scratch) {
    gains_ = {ramp_.target, 0};
    if (moving_frames_ > 0) {
        float* buffer = scratch + gain_buffer_;
        const luthier_block block{.state = &ramp_, .outputs = &buffer};
        kernels_.ramp(&block, offset, frames);
        gains_ = {buffer, 1};
        moving_frames_ -= static_cast<int>(frames);
    } else if (group_.unit().lanes == 1 && ramp_.target[1] != ramp_.target[0]) {
        std::fill_n(ramp_.target + 1, max_lanes - 1,
                    ramp_.target[0]); // a steady value fills a vector
    }
}

Levels Mixer::mix(std::int64_t from, std::int64_t until) {
    const auto skip = [&](luthier_input input) {
        return luthier_input{input.samples + from * input.stride * group_.unit().lanes,
                             input.stride};
    };
    const std::span<const luthier_input> outputs = group_.program().outputs;
    Levels all{};
    for (std::size_t i = 0; i < outputs.size(); ++i) {
        const Levels levels =
            kernels_.mix(skip(outputs[i]), skip(gains_), group_.active(),
                         static_cast<int>(until - from), &sums_[i * max_frames + from]);
        all.audible_lanes |= levels.audible_lanes;
        all.faulty_lanes |= levels.faulty_lanes;
    }
    return all;
}

} // namespace luthier
