// Scales each lane of a group of voices by its volume or fade, and adds the lanes up.
#pragma once

#include "graph/engine/group.hpp"

namespace luthier {

class Mixer {
public:
    Mixer(Group& group, int domain);

    /// Moves a lane's gain to `gain` over `frames`.
    void set_gain(int lane, float gain, int frames);
    /// Works out the gains for a run of frames. mix() may then cover it in any pieces.
    void advance_gains(std::uint32_t offset, std::uint32_t frames, float* scratch);
    /// Sums the active lanes of each output, and tells what they held.
    Levels mix(std::int64_t from, std::int64_t until);
    [[nodiscard]] const float* sum(std::size_t output) const { return &sums_[output * max_frames]; }

    void adopt(const Mixer& old) { moving_frames_ = old.moving_frames_; }

private:
    Group& group_;
    const Kernels& kernels_;
    Ramp& ramp_;
    std::size_t gain_buffer_; ///< in the scratch memory
    std::vector<float> sums_;
    luthier_input gains_{};
    int moving_frames_ = 0; ///< until no gain is moving
};

} // namespace luthier
