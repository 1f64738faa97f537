// Standard MIDI Files: formats 0, 1 and 2, plain or wrapped in RIFF.
#pragma once

#include "graph/voices/event.hpp"

#include <array>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace luthier {

constexpr std::size_t max_song_bytes = std::size_t{16} << 20U;
constexpr std::size_t max_song_messages = 2'000'000;
constexpr double max_song_seconds = 24 * 3600;

/// An Event of the kind Midi or System, in less than half the space.
struct SongMessage {
    double seconds = 0;
    std::array<std::uint8_t, 3> bytes{}; ///< status and data; an unused byte is 0
    std::uint8_t port = 0;
    std::int32_t id = 0;

    [[nodiscard]] bool is_system() const { return bytes[0] >= 0xF0; }
    [[nodiscard]] bool starts_note() const { return bytes[0] >> 4 == 9 && bytes[2] > 0; }
    [[nodiscard]] bool ends_note() const { return bytes[0] < 0xA0 && !starts_note(); }
    [[nodiscard]] Event event(std::int64_t frame) const {
        return {frame, is_system() ? Event::Kind::System : Event::Kind::Midi, bytes, id, 0, 0,
                port};
    }
};

struct Song {
    /// In time order; at one time, in the order of the file, but with resets first. A key that is
    /// struck again while it is down has only the last of its note-offs.
    std::vector<SongMessage> messages;
    double seconds = 0; ///< the latest end of track
    /// Flaws that did not stop the reading, one per kind: "file: byte N: warning: cause".
    std::vector<std::string> warnings;
};

/// Throws Error as "file: byte N: cause", with N counted from 0.
Song read_song(const std::filesystem::path& path);
Song parse_song(std::string_view bytes, const std::string& name);

} // namespace luthier
