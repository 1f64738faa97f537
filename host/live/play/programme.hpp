#pragma once

#include "host/live/reload/live_event.hpp"
#include "host/playback/options/score.hpp"

namespace luthier {

/// What `play` plays by itself, and for how long.
class Programme {
public:
    enum class Ending : std::uint8_t { Never, AfterScore, Loop };

    /// The score's parameters count in `parameters`. `frames` is an exact length.
    Programme(Score score, const std::vector<Parameter>& parameters, Ending ending,
              std::optional<std::int64_t> frames, double rate);

    /// [audio] Takes the next event, if it lies before `frame`.
    std::optional<LiveEvent> next_before(std::int64_t frame) noexcept;
    /// [audio] With an exact length, the frames after `frame`.
    [[nodiscard]] std::int64_t frames_left(std::int64_t frame) const noexcept;
    /// [audio] Without one, whether the score and its tail have ended.
    [[nodiscard]] bool has_rung_out(std::int64_t frame, const Ensemble& ensemble) const noexcept;

private:
    Score score_;
    std::vector<std::string> names_;
    Ending ending_;
    std::optional<std::int64_t> frames_;
    double rate_;
    std::int64_t round_start_ = 0;
};

} // namespace luthier
