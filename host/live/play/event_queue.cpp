#include "host/live/play/event_queue.hpp"

#include <algorithm>

namespace luthier {

void EventQueue::push(const LiveEvent& item) noexcept {
    if (caught_up_ == overflowed_ && queue_.try_enqueue(item))
        return;
    keep(item.event);
    kept_time_ = item.event.frame;
    ++overflowed_;
}

void EventQueue::keep(const Event& event) noexcept {
    if (event.kind == Event::Kind::NoteOff || event.kind == Event::Kind::ReleaseAll)
        kept_.back() = 1;
    if (event.kind != Event::Kind::Midi)
        return;
    const auto [status, first, second] = event.bytes;
    const int kind = status & 0xF0;
    const bool note_off = kind == 0x80 || (kind == 0x90 && second == 0);
    // Data entry means nothing without the controllers that came just before it.
    const bool data_entry = first == 6 || first == 38 || first == 96 || first == 97;
    const int slot = note_off                      ? first
                     : kind == 0xB0 && !data_entry ? 128 + first
                     : kind == 0xD0                ? 256
                     : kind == 0xE0                ? 257
                                                   : -1;
    if (slot >= 0)
        kept_[(status & 0x0F) * channel_slots + slot] = status << 16 | first << 8 | second;
}

const LiveEvent* EventQueue::peek() noexcept {
    if (const LiveEvent* kept = peek_kept())
        return kept;
    // Read before the queue, so that all that was sent before this overflow is seen first.
    const std::int64_t overflowed = overflowed_;
    if (const LiveEvent* item = queue_.peek())
        return item;
    if (overflowed == caught_up_)
        return nullptr;
    catching_up_ = overflowed;
    next_slot_ = 0;
    return peek_kept();
}

const LiveEvent* EventQueue::peek_kept() noexcept {
    for (; copies_ == 0 && next_slot_ < slots; ++next_slot_) {
        if (kept_[next_slot_] == 0)
            continue;
        const auto bytes = static_cast<int>(kept_[next_slot_].exchange(0));
        from_slot_ = {next_slot_ == slots - 1
                          ? Event::release_all(kept_time_)
                          : Event::midi(kept_time_, bytes >> 16, bytes >> 8, bytes)};
        // One slot may stand for many note-offs, and the engine takes the first one after a key
        // was struck again in the same frame to belong to the earlier stroke.
        copies_ = next_slot_ % channel_slots < 128 ? 2 : 1;
    }
    if (copies_ > 0)
        return &from_slot_;
    caught_up_ = catching_up_;
    return nullptr;
}

void EventQueue::pop() noexcept {
    if (copies_ > 0)
        --copies_;
    else
        queue_.pop();
}

} // namespace luthier
