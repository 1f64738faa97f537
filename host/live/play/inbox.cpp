#include "host/live/play/inbox.hpp"

namespace luthier {

void Inbox::post(const LiveEvent& item) {
    const std::lock_guard lock(posting_);
    timed_.push(item);
}

void Inbox::post_midi(std::span<const std::uint8_t> bytes) {
    const std::lock_guard lock(posting_);
    timed_bytes_.feed(bytes, [this](auto message) {
        decode_midi(steady_nanoseconds(), message,
                    [this](const Event& event) { timed_.push({event}); });
    });
}

void Inbox::post_jack(std::uint32_t time, std::span<const std::uint8_t> bytes) noexcept {
    jack_bytes_.feed(bytes, [&](auto message) {
        decode_midi(time, message, [this](const Event& event) { jack_.push({event}); });
    });
}

std::int64_t Inbox::overflowed() const {
    return timed_.overflowed() + jack_.overflowed();
}

void Inbox::begin_block(BlockTime time, std::int64_t frame, int frames, bool restart) noexcept {
    clock_.begin_block(time.nanoseconds, frame, frames, restart);
    time_ = time;
    frame_ = frame;
    frames_ = frames;
}

// The MIDI client may run before or after the audio client, so its events sound one period later.
std::int64_t Inbox::frame_of_jack(std::int64_t time) const noexcept {
    // The server's frame count wraps around. It also jumps when PipeWire changes its clock, and an
    // event that then seems far ahead must not hold up all the others.
    constexpr int furthest_ahead = 1 << 15;
    const auto offset = static_cast<std::int32_t>(time - time_.jack_frame);
    return offset > furthest_ahead ? frame_
                                   : frame_ + frames_ + std::llround(offset * time_.jack_step);
}

std::optional<LiveEvent> Inbox::take(std::int64_t end) noexcept {
    const LiveEvent* timed = timed_.peek();
    const LiveEvent* jack = jack_.peek();
    const std::int64_t timed_due = timed != nullptr ? clock_.frame_at(timed->event.frame) : end;
    const std::int64_t jack_due = jack != nullptr ? frame_of_jack(jack->event.frame) : end;
    const bool from_jack = jack_due < timed_due;
    const LiveEvent* first = from_jack ? jack : timed;
    const std::int64_t due = std::min(jack_due, timed_due);
    if (first == nullptr || due >= end)
        return std::nullopt;
    LiveEvent item = *first;
    (from_jack ? jack_ : timed_).pop();
    item.event.frame = due;
    return item;
}

} // namespace luthier
