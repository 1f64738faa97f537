#pragma once

#include "graph/voices/midi_message.hpp"
#include "host/live/reload/live_event.hpp"

#include <readerwriterqueue/readerwriterqueue.h>

#include <atomic>
#include <optional>
#include <span>

namespace luthier {

/// From one thread to another, without locks or allocation. Each event's `frame` holds a time on
/// the sender's clock. While it is full, notes cannot start,
/// but each key's release and each controller's last value are kept, and follow in their turn.
class EventQueue {
public:
    static constexpr std::size_t capacity = 8191;

    void push(const LiveEvent& item) noexcept;

    /// The reader's side; null when there is nothing.
    const LiveEvent* peek() noexcept;
    void pop() noexcept;

    /// How many events have met a full queue.
    [[nodiscard]] std::int64_t overflowed() const noexcept { return overflowed_; }

private:
    // Per channel: 128 note-offs, 128 controllers, pressure and bend. Then one for release_all.
    static constexpr int channel_slots = 258;
    static constexpr int slots = 16 * channel_slots + 1;

    void keep(const Event& event) noexcept;
    const LiveEvent* peek_kept() noexcept;

    moodycamel::ReaderWriterQueue<LiveEvent, capacity + 1> queue_{capacity};
    std::array<std::atomic<std::uint32_t>, slots> kept_{};
    std::atomic<std::int64_t> kept_time_{0};
    /// Until the reader has caught up with every overflow, the writer leaves the queue empty.
    /// Otherwise a kept note-off could overtake its note-on, or end a later note.
    std::atomic<std::int64_t> overflowed_{0}, caught_up_{0};

    std::int64_t catching_up_ = 0;
    int next_slot_ = slots;
    LiveEvent from_slot_;
    int copies_ = 0; ///< of `from_slot_`, still to be read
};

} // namespace luthier
