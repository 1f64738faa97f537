#include "graph/voices/held_keys.hpp"

#include "graph/limits.hpp"

#include <algorithm>
#include <cmath>

namespace luthier {
namespace {

constexpr std::size_t most_keys_down = 16 * 128 + limits::voices;
constexpr double longest_overlap_seconds = 0.1;
constexpr double doubtful_note_seconds = 5;

} // namespace

HeldKeys::HeldKeys(double rate) : rate_(rate) {
    keys_.reserve(most_keys_down);
}

bool HeldKeys::is_full() const {
    return keys_.size() == most_keys_down;
}

std::size_t HeldKeys::find(std::int32_t id, int channel, double key) const {
    const auto matches = [&](const Key& held) {
        return held.strike.id == id &&
               (id != none || (held.strike.channel == channel && held.strike.key == key));
    };
    return std::ranges::find_if(keys_, matches) - keys_.begin();
}

// An overlap is the lesser part of the first note.
std::int64_t HeldKeys::overlap_until(std::size_t index, std::int64_t frame) const {
    return frame + std::min<std::int64_t>(frame - keys_[index].strike.frame - 1,
                                          std::llround(longest_overlap_seconds * rate_));
}

Strike HeldKeys::remove(std::size_t index) {
    const Strike strike = keys_[index].strike;
    keys_.erase(keys_.begin() + static_cast<std::ptrdiff_t>(index));
    return strike;
}

bool HeldKeys::takes_note_off(std::size_t index, std::int64_t frame) {
    Key& key = keys_[index];
    if (frame > key.overlap_until)
        return true;
    key.overlap_until = -1;
    if (frame > key.strike.frame) // in the strike's own frame, the order alone was wrong
        key.expires = frame + std::llround(doubtful_note_seconds * rate_);
    return false;
}

} // namespace luthier
