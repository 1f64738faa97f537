// The keys that are down, and which strike each note-off belongs to.
//
// A key that is struck again while it is down is either overlapping itself, and two note-offs will
// follow, or has lost a note-off, and one will. A song's reader looks ahead and knows which. Live,
// a note-off that comes just after the second strike is taken for the first one's. Should that be
// wrong, the key comes up by itself.
#pragma once

#include "graph/voices/voice_pool.hpp"

namespace luthier {

class HeldKeys {
public:
    struct Key {
        Strike strike;
        std::int64_t overlap_until = -1;  ///< the last frame for an earlier strike's note-off
        std::int64_t expires = INT64_MAX; ///< the frame at which it comes up by itself
    };

    explicit HeldKeys(double rate);
    void adopt(const HeldKeys& old) { keys_.assign(old.keys_.begin(), old.keys_.end()); }

    /// Oldest first.
    [[nodiscard]] std::span<const Key> keys() const { return keys_; }
    [[nodiscard]] bool is_full() const;
    /// The index of a note with this id or, for `none`, of this MIDI key; else keys().size().
    [[nodiscard]] std::size_t find(std::int32_t id, int channel, double key) const;

    /// Up to which frame a note-off would belong to the key at `index`, if it is struck again now.
    [[nodiscard]] std::int64_t overlap_until(std::size_t index, std::int64_t frame) const;
    void add(const Key& key) { keys_.push_back(key); }
    Strike remove(std::size_t index);
    /// Whether a MIDI note-off for the key at `index` is its own.
    bool takes_note_off(std::size_t index, std::int64_t frame);

private:
    std::vector<Key> keys_; ///< never grows beyond its first capacity
    double rate_;
};

} // namespace luthier
