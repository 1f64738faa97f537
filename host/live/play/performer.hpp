// All that the audio thread does.
#pragma once

#include "host/live/devices/audio_block.hpp"
#include "host/live/play/inbox.hpp"
#include "host/live/play/programme.hpp"
#include "host/live/play/recorder.hpp"
#include "host/live/reload/hand_over.hpp"

namespace luthier {

struct Meters {
    double seconds = 0;
    float peak = 0; ///< before clipping, since the last reading
    float load = 0; ///< the largest share of its own length that a block took, likewise
    int voices = 0;
    std::int64_t notes = 0, dropouts = 0, clipped = 0;
};

class Performer {
public:
    /// Begins paused. `recorder` may be null.
    Performer(HandOver& patches, Programme programme, Inbox& inbox, Recorder* recorder, int rate);

    /// [audio] `time` is when the block was asked for. No sample leaves beyond full scale.
    void render(const AudioBlock& block, std::int64_t time) noexcept;

    void resume() { wanted_ = true; }
    /// Fades out, and waits up to `seconds` for that. Paused, the performance's time stands still.
    void pause(double seconds);
    [[nodiscard]] bool finished() const { return finished_; }
    Meters read_meters();

private:
    /// Returns how many of the frames it made.
    int render_piece(const AudioBlock& block, int first, int frames) noexcept;
    std::int64_t gather_events(std::int64_t end) noexcept;
    void fade_and_clip(std::span<float* const> outputs, int frames) noexcept;

    HandOver& patches_;
    Programme programme_;
    Inbox& inbox_;
    Recorder* recorder_;
    int rate_;
    std::vector<LiveEvent> events_;
    std::optional<LiveEvent> next_written_, next_played_;
    float gain_ = 1;
    bool rung_out_ = false;

    std::atomic<bool> wanted_{false}, resting_{true}, finished_{false};
    std::atomic<std::int64_t> frame_{0}, notes_{0}, dropouts_{0}, clipped_{0};
    std::atomic<float> peak_{0}, load_{0};
    std::atomic<int> voices_{0};
};

} // namespace luthier
