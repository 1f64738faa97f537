#include "host/live/play/inbox.hpp"

namespace luthier {

void Inbox::post(const LiveEvent& item) {
    const std::lock_guard lock(posting_);
    timed_.push(item);
}

void Inbox::post_midi(std::span<const std::uint8_t> bytes) {
    if (const std::optional<Event> event = channel_message(steady_nanoseconds(), bytes))
        post({*event});
}

void Inbox::post_jack(std::uint32_t time, std::span<const std::uint8_t> bytes) noexcept {
    if (const std::optional<Event> event = channel_message(time, bytes))
        jack_.push({*event});
}

std::int64_t Inbox::overflowed() const {
    return timed_.overflowed() + jack_.overflowed();
}

void Inbox::begin_block(BlockTime time, std::int64_t frame, int frames, bool restart) noexcept {
    clock_.begin_block(time.nanoseconds, frame, frames, restart);
    jack_frame_ = time.jack_frame;
    frame_ = frame;
    frames_ = frames;
}

std::optional<LiveEvent> Inbox::take(std::int64_t end) noexcept {
    const LiveEvent* timed = timed_.peek();
    const LiveEvent* jack = jack_.peek();
    const std::int64_t timed_due = timed != nullptr ? clock_.frame_at(timed->event.frame) : end;
    // The MIDI client may run before or after this one, so its events sound one period later. The
    // server's frame count wraps around.
    const std::int64_t jack_due =
        jack != nullptr
            ? frame_ + frames_ + static_cast<std::int32_t>(jack->event.frame - jack_frame_)
            : end;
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
