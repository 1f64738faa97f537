// Standard MIDI Files: formats 0, 1 and 2, plain or wrapped in RIFF.
#pragma once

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

struct SongMessage {
    double seconds = 0;
    std::array<std::uint8_t, 3> bytes{}; ///< status and data; an unused byte is 0
};

struct Song {
    /// Channel messages in time order; at one time, in the order of the file.
    std::vector<SongMessage> messages;
    double seconds = 0; ///< the latest end of track
    /// Flaws that did not stop the reading, one per kind: "file: byte N: warning: cause".
    std::vector<std::string> warnings;
};

/// Throws Error as "file: byte N: cause", with N counted from 0.
Song read_song(const std::filesystem::path& path);
Song parse_song(std::string_view bytes, const std::string& name);

} // namespace luthier
