// All that is known in advance to happen: a song, typed notes and automation.
#pragma once

#include "host/formats/midi/midi_file.hpp"
#include "host/playback/options/playback_options.hpp"

namespace luthier {

class Score {
public:
    explicit Score(double rate) : rate_(rate) {}

    /// The song stays in its own compact form. Every key and pedal is lifted at its end.
    void set_song(Song song, ChannelSet channels);
    /// Events in frame order, which last until `end` at least. In one frame, later additions go
    /// first.
    void add(const std::vector<Event>& events, std::int64_t end = 0);

    /// The frame at which all is over.
    [[nodiscard]] std::int64_t end() const { return end_; }
    /// [audio] Takes the next event, if it lies before `frame`.
    std::optional<Event> next_before(std::int64_t frame) noexcept;
    /// [audio]
    void rewind() noexcept;

private:
    double rate_;
    std::vector<SongMessage> messages_;
    std::vector<Event> events_;
    std::size_t next_message_ = 0, next_event_ = 0;
    std::optional<std::int64_t> song_end_;
    bool song_ended_ = false;
    std::int64_t end_ = 0;
};

/// The song, the notes and the automation, for the ensemble that `options` made. Prints the song's
/// warnings, and a notice if notes are skipped. Throws Error.
Score read_score(const PlaybackOptions& options, const Ensemble& ensemble, double rate);

} // namespace luthier
