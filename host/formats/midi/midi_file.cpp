#include "host/formats/midi/midi_file.hpp"

#include "graph/text/text_file.hpp"
#include "host/formats/midi/arrangement.hpp"
#include "host/formats/midi/chunks.hpp"
#include "host/formats/midi/ports.hpp"

#include <fmt/core.h>

#include <queue>
#include <span>

namespace luthier {
namespace {

/// Calls take(message) for each message that an event of a track on `port` stands for.
template <class Take>
void for_each_message(const TrackEvent& event, int port, const SongPorts& ports, Take take) {
    const bool everywhere = port == SongPorts::every_port;
    const std::span bytes(reinterpret_cast<const std::uint8_t*>(event.data.data()),
                          event.data.size());
    for (int to = everywhere ? 0 : port; to < (everywhere ? ports.count() : port + 1); ++to) {
        const auto number = static_cast<std::uint8_t>(to);
        if (event.kind == TrackEvent::Kind::Message)
            take(SongMessage{0, event.bytes, number});
        else if (event.kind == TrackEvent::Kind::SystemExclusive)
            for (std::size_t at = 0, end = 0; at < bytes.size(); at = end) { // there may be several
                end = event.data.find('\xF7', at) + 1;
                if (bytes[at] == 0xF0)
                    decode_midi(0, bytes.subspan(at, end - at), [&](const Event& part) {
                        take(SongMessage{0, part.bytes, number, part.id});
                    });
            }
    }
}

class SongReader {
public:
    explicit SongReader(MidiSource& source)
        : source_(source), chunks_(read_chunks(source)), ports_(source, chunks_.tracks) {}

    Song read() {
        song_.messages.reserve(count_messages());
        tracks_.reserve(song_.messages.capacity());
        const std::size_t together = chunks_.tracks_in_turn ? 1 : chunks_.tracks.size();
        for (std::size_t first = 0; first < chunks_.tracks.size(); first += together)
            merge_tracks(first, first + together);
        put_resets_first(song_.messages, tracks_);
        pair_notes(song_.messages, tracks_);
        song_.warnings = source_.warnings();
        return std::move(song_);
    }

private:
    /// A first pass lets the song be allocated once, at its exact size.
    [[nodiscard]] std::size_t count_messages() const {
        std::size_t count = 0;
        for (std::size_t i = 0; i < chunks_.tracks.size(); ++i) {
            TrackReader track = chunks_.tracks[i];
            int port = ports_.first(i);
            for (TrackEvent event = track.next(); event.kind != TrackEvent::Kind::End;
                 event = track.next()) {
                port = ports_.after(event, port);
                for_each_message(event, port, ports_, [&](const SongMessage&) { ++count; });
                if (count > max_song_messages)
                    source_.fail(event.offset,
                                 fmt::format("the song has more than the limit of {} messages",
                                             max_song_messages));
            }
        }
        return count;
    }

    /// Appends tracks that play together, from the song's present end. A tempo in one holds for
    /// all.
    void merge_tracks(std::size_t first, std::size_t end) {
        const auto later = [](const TrackEvent& a, const TrackEvent& b) {
            return std::pair(a.tick, a.offset) > std::pair(b.tick, b.offset);
        };
        struct Pending : TrackEvent {
            std::size_t track;
            int port;
        };
        std::priority_queue<Pending, std::vector<Pending>, decltype(later)> pending;
        for (std::size_t track = first; track < end; ++track)
            pending.push({chunks_.tracks[track].next(), track, ports_.first(track)});

        const double start = song_.seconds;
        double tempo = chunks_.first_tempo;
        double elapsed = 0;
        std::uint64_t tick = 0;
        while (!pending.empty()) {
            const Pending event = pending.top();
            pending.pop();
            elapsed += static_cast<double>(event.tick - tick) * tempo;
            tick = event.tick;
            song_.seconds = start + elapsed / chunks_.divisor;
            if (song_.seconds > max_song_seconds)
                source_.fail(
                    event.offset,
                    fmt::format("an event at {:.1f} hours is beyond the limit of {:g} hours",
                                song_.seconds / 3600, max_song_seconds / 3600));
            for_each_message(event, event.port, ports_, [&](SongMessage message) {
                message.seconds = song_.seconds;
                song_.messages.push_back(message);
                tracks_.push_back(static_cast<std::uint16_t>(event.track));
            });
            if (event.kind == TrackEvent::Kind::Tempo && chunks_.follows_tempo)
                tempo = event.tempo;
            const int port = ports_.after(event, event.port);
            if (event.kind != TrackEvent::Kind::End)
                pending.push({chunks_.tracks[event.track].next(), event.track, port});
        }
    }

    MidiSource& source_;
    MidiChunks chunks_;
    SongPorts ports_;
    Song song_;
    MessageTracks tracks_;
};

} // namespace

Song parse_song(std::string_view bytes, const std::string& name) {
    MidiSource source(bytes, name);
    return SongReader(source).read();
}

Song read_song(const std::filesystem::path& path) {
    return parse_song(read_bytes(path, max_song_bytes), path.string());
}

} // namespace luthier
