// Which port each track of a song plays on.
#pragma once

#include "host/formats/midi/track_reader.hpp"

namespace luthier {

/// Numbers the ports that a file names, by port events or else by device names, from 0.
class SongPorts {
public:
    static constexpr int every_port = -1;

    SongPorts(MidiSource& source, const std::vector<TrackReader>& tracks);

    [[nodiscard]] int count() const { return std::max(static_cast<int>(numbers_.size()), 1); }
    /// Where a track begins. One that names no port and has no channel message, like the usual
    /// first track with its reset, speaks to `every_port`.
    [[nodiscard]] int first(std::size_t track) const { return first_[track]; }
    /// The port after an event of a track that was on `port`.
    [[nodiscard]] int after(const TrackEvent& event, int port) const;

private:
    TrackEvent::Kind naming_ = TrackEvent::Kind::Device;
    std::map<std::string, int, std::less<>> numbers_;
    std::vector<int> first_;
};

} // namespace luthier
