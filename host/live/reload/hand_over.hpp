// Replaces an ensemble while it sounds.
#pragma once

#include "host/live/reload/live_event.hpp"
#include "host/playback/ensemble/ensemble.hpp"

#include <atomic>

namespace luthier {

/// One thread builds and frees ensembles, and the audio thread plays them. Neither waits.
class HandOver {
public:
    static constexpr int max_frames = 256;
    static constexpr std::size_t max_events = 1024;
    static constexpr double fade_seconds = 0.02;

    explicit HandOver(std::unique_ptr<Ensemble> first);

    /// The one last offered. Only for what may be done while it plays.
    [[nodiscard]] Ensemble& newest() const { return *newest_; }
    /// Whether the last offer has been taken over in full. Frees what it replaced.
    bool finish_swap();
    /// Needs finish_swap() to be true, and the same number of patches as before.
    void offer(std::unique_ptr<Ensemble> next);

    /// [audio] Renders up to `max_frames` with up to `max_events`, for any numbers of channels:
    /// too few are repeated, and too many outputs are mixed down.
    void process(std::span<const float* const> inputs, std::span<float* const> outputs, int frames,
                 std::span<const LiveEvent> events) noexcept;
    /// [audio]
    [[nodiscard]] const Ensemble& playing() const noexcept { return *playing_; }

private:
    void cross_fade(std::span<const float* const> inputs, std::span<float* const> outputs,
                    int frames, std::span<const LiveEvent> events) noexcept;
    void render(Ensemble& ensemble, std::span<const float* const> inputs, float* const* outputs,
                std::size_t width, int frames, std::span<const LiveEvent> events) noexcept;

    std::unique_ptr<Ensemble> newest_, replaced_;
    std::atomic<Ensemble*> offered_{nullptr};
    std::atomic<bool> swapping_{false};

    Ensemble* playing_;
    Ensemble* fading_ = nullptr;
    int fade_frames_, faded_ = 0;
    std::vector<float> samples_;
    std::vector<float*> own_channels_, old_sound_;
    std::vector<Event> events_;
};

} // namespace luthier
