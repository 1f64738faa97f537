// One engine per patch, each listening to its own MIDI channels, heard together.
#pragma once

#include "graph/engine/engine.hpp"

#include <bitset>

namespace luthier {

/// Bit k is MIDI channel k + 1.
using ChannelSet = std::bitset<16>;

/// Functions marked [audio] never allocate, lock, log or throw.
class Ensemble {
public:
    struct Member {
        std::unique_ptr<Engine> engine;
        ChannelSet channels;
        std::vector<int> parameters; ///< for each of the ensemble's, its own index or `none`
    };

    void add(std::unique_ptr<Engine> engine, ChannelSet channels);

    [[nodiscard]] const std::vector<Member>& members() const { return members_; }
    /// One per name. Event::parameter counts in this list, and reaches every patch with that name,
    /// or if its `bytes[0]` is 1 to 16, only the patch on that channel.
    [[nodiscard]] const std::vector<Parameter>& parameters() const { return parameters_; }
    /// The most that any patch has. One with fewer repeats its channels.
    [[nodiscard]] int input_channels() const { return input_channels_; }
    [[nodiscard]] int output_channels() const { return output_channels_; }

    /// [audio] As Engine::process, except that no output may be an input.
    void process(const float* const* inputs, float* const* outputs, int frames,
                 std::span<const Event> events) noexcept;
    /// [audio]
    [[nodiscard]] bool is_quiet() const noexcept;
    /// [audio]
    [[nodiscard]] EngineCounts counts() const noexcept;

    /// [audio] The seconds that the patches say they ring on, if all of them say.
    [[nodiscard]] std::optional<double> declared_tail() const noexcept;

    /// As the Engine functions, for each patch and the one that it replaces.
    void plan_adoption(const Ensemble& old);
    /// [audio]
    void adopt(Ensemble& old) noexcept;

    /// What the engines have had to say since the last call.
    std::vector<std::string> take_notices();

private:
    void add_member(const Member& member, const float* const* inputs, float* const* outputs,
                    int frames, std::span<const Event> events) noexcept;

    std::vector<Member> members_;
    std::vector<Parameter> parameters_;
    int input_channels_ = 0, output_channels_ = 0;
    std::vector<float> scratch_;
};

/// Every patch, part and other file that the ensemble was made from.
std::vector<std::filesystem::path> files_of(const Ensemble& ensemble);

} // namespace luthier
