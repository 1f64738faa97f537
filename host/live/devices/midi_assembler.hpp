#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <utility>

namespace luthier {

/// Makes whole messages of what a MIDI port delivers. A long system exclusive message may come in
/// pieces, and RtMidi joins one that lacks its end to the messages that follow.
class MidiAssembler {
public:
    /// [audio] Calls take(bytes) for each message that these bytes complete.
    template <class Take>
    void feed(std::span<const std::uint8_t> bytes, Take take) noexcept {
        constexpr std::uint8_t begin_exclusive = 0xF0, end_exclusive = 0xF7, real_time = 0xF8;
        for (std::size_t i = 0; i < bytes.size(); ++i) {
            const std::uint8_t byte = bytes[i];
            if (byte >= real_time)
                continue;
            if (byte >= 0x80 && byte < begin_exclusive) {
                // One that comes alone may be from another source, and so ends nothing.
                size_ = i == 0 ? size_ : 0;
                const std::size_t first = i;
                while (i + 1 < bytes.size() && bytes[i + 1] < 0x80)
                    ++i;
                take(bytes.subspan(first, i + 1 - first));
                continue;
            }
            if (byte == begin_exclusive)
                size_ = 0;
            else if (size_ == 0)
                continue;
            if (size_ == exclusive_.size() || (byte > begin_exclusive && byte < end_exclusive)) {
                size_ = 0;
                continue;
            }
            exclusive_[size_++] = byte;
            if (byte == end_exclusive)
                take(std::span<const std::uint8_t>(exclusive_.data(), std::exchange(size_, 0)));
        }
    }

private:
    std::array<std::uint8_t, 1024> exclusive_{}; ///< the longest that means anything has 520 bytes
    std::size_t size_ = 0;
};

} // namespace luthier
