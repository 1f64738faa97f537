#include "host/formats/midi/midi_file.hpp"

#include "graph/text/text_file.hpp"
#include "host/formats/midi/chunks.hpp"

#include <fmt/core.h>

#include <queue>
#include <span>

namespace luthier {
namespace {

/// A first pass finds every flaw of form and lets the song be allocated once, at its exact size.
std::size_t count_messages(const MidiSource& source, const MidiChunks& chunks) {
    std::size_t count = 0;
    for (TrackReader track : chunks.tracks)
        for (TrackEvent event = track.next(); event.kind != TrackEvent::Kind::End;
             event = track.next())
            if (event.kind == TrackEvent::Kind::Message && ++count > max_song_messages)
                source.fail(event.offset,
                            fmt::format("the song has more than the limit of {} channel messages",
                                        max_song_messages));
    return count;
}

/// Appends tracks that play together, from the song's present end. A tempo in one holds for all.
void merge_tracks(const MidiSource& source, const MidiChunks& chunks, std::span<TrackReader> tracks,
                  Song& song) {
    const auto later = [](const TrackEvent& a, const TrackEvent& b) {
        return std::pair(a.tick, a.offset) > std::pair(b.tick, b.offset);
    };
    struct Pending : TrackEvent {
        TrackReader* track;
    };
    std::priority_queue<Pending, std::vector<Pending>, decltype(later)> pending;
    for (TrackReader& track : tracks)
        pending.push({track.next(), &track});

    const double start = song.seconds;
    double tempo = chunks.first_tempo;
    double elapsed = 0;
    std::uint64_t tick = 0;
    while (!pending.empty()) {
        const Pending event = pending.top();
        pending.pop();
        elapsed += static_cast<double>(event.tick - tick) * tempo;
        tick = event.tick;
        song.seconds = start + elapsed / chunks.divisor;
        if (song.seconds > max_song_seconds)
            source.fail(event.offset,
                        fmt::format("an event at {:.1f} hours is beyond the limit of {:g} hours",
                                    song.seconds / 3600, max_song_seconds / 3600));
        if (event.kind == TrackEvent::Kind::Message)
            song.messages.push_back({song.seconds, event.bytes});
        if (event.kind == TrackEvent::Kind::Tempo && chunks.follows_tempo)
            tempo = event.tempo;
        if (event.kind != TrackEvent::Kind::End)
            pending.push({event.track->next(), event.track});
    }
}

} // namespace

Song parse_song(std::string_view bytes, const std::string& name) {
    MidiSource source(bytes, name);
    MidiChunks chunks = read_chunks(source);
    Song song;
    song.messages.reserve(count_messages(source, chunks));
    if (chunks.tracks_in_turn)
        for (TrackReader& track : chunks.tracks)
            merge_tracks(source, chunks, {&track, 1}, song);
    else
        merge_tracks(source, chunks, chunks.tracks, song);
    song.warnings = source.warnings();
    return song;
}

Song read_song(const std::filesystem::path& path) {
    return parse_song(read_bytes(path, max_song_bytes), path.string());
}

} // namespace luthier
