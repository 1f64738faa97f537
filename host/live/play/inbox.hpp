// Where everything that is played live waits for the audio thread.
#pragma once

#include "host/live/devices/midi_assembler.hpp"
#include "host/live/play/block_clock.hpp"
#include "host/live/play/event_queue.hpp"

#include <mutex>

namespace luthier {

/// When a block is asked for, on each clock.
struct BlockTime {
    std::int64_t nanoseconds = 0;
    std::uint32_t jack_frame = 0;
    double jack_step = 1; ///< as in AudioBlock
};

class Inbox {
public:
    /// From any thread that may wait. The event's time is steady_nanoseconds().
    void post(const LiveEvent& item);
    void post_midi(std::span<const std::uint8_t> bytes);
    /// From JACK's thread, with a time in the server's frames.
    void post_jack(std::uint32_t time, std::span<const std::uint8_t> bytes) noexcept;
    [[nodiscard]] std::int64_t overflowed() const;

    /// Before the stream starts.
    void set_rate(double rate) { clock_ = BlockClock(rate); }
    /// [audio]
    void begin_block(BlockTime time, std::int64_t frame, int frames, bool restart) noexcept;
    /// [audio] Takes the earliest event that is due before frame `end`, and gives it its frame.
    std::optional<LiveEvent> take(std::int64_t end) noexcept;

private:
    [[nodiscard]] std::int64_t frame_of_jack(std::int64_t time) const noexcept;

    std::mutex posting_;
    MidiAssembler timed_bytes_, jack_bytes_;
    EventQueue timed_, jack_;
    BlockClock clock_{48000};
    std::int64_t frame_ = 0;
    int frames_ = 0;
    BlockTime time_;
};

} // namespace luthier
