#include "host/formats/midi/chunks.hpp"

#include <fmt/core.h>

namespace luthier {
namespace {

constexpr std::size_t chunk_head = 8;
constexpr std::size_t max_tracks = 65535;

/// The whole file, or the data chunk of a RIFF MIDI file (.rmi).
ByteReader unwrap_riff(MidiSource& source) {
    ByteReader file(source, 0, source.bytes().size());
    if (!file.rest().starts_with("RIFF"))
        return file;
    file.take(chunk_head);
    if (const std::string_view form = file.take(4); form != "RMID")
        source.fail(chunk_head, form == "WAVE" ? "this is a WAV sound file, not a MIDI file"
                                               : "this RIFF file is not a MIDI file");
    while (file.left() > 0) {
        const std::string_view name = file.take(4);
        const std::size_t length = file.little_endian(4);
        if (name == "data")
            return file.take_range(length);
        file.take_range(length + length % 2);
    }
    source.fail(file.offset(), "the RIFF file has no data chunk");
}

void read_division(ByteReader& header, MidiChunks& chunks) {
    const std::size_t offset = header.offset();
    const std::uint32_t division = header.big_endian(2);
    if (division < 0x8000) {
        chunks.first_tempo = 500000;
        chunks.divisor = 1e6 * division;
    } else {
        const std::uint32_t fps = 256 - (division >> 8U);
        if (fps != 24 && fps != 25 && fps != 29 && fps != 30)
            header.source().fail(
                offset, fmt::format("the SMPTE frame rate is {}, not 24, 25, 29 or 30", fps));
        chunks.follows_tempo = false;
        chunks.first_tempo = fps == 29 ? 1001 : 1000; // 29 stands for 30000 / 1001
        chunks.divisor = 1000.0 * (fps == 29 ? 30 : fps) * (division & 0xFFU);
    }
    if (chunks.divisor == 0)
        header.source().fail(offset, "the time division is 0 ticks");
}

/// Returns how many chunks there were, of any kind.
std::size_t find_tracks(ByteReader& file, std::vector<TrackReader>& tracks) {
    std::size_t count = 0;
    for (; file.left() >= chunk_head; ++count) {
        const bool is_track = file.take(4) == "MTrk";
        const std::size_t length = file.big_endian(4);
        const ByteReader body = file.take_range(length);
        if (is_track && tracks.size() == max_tracks)
            file.source().fail(body.offset(), "more than the limit of 65,535 tracks");
        if (is_track)
            tracks.emplace_back(body, body.left() < length);
        else if (body.left() < length)
            break; // not a chunk, but junk after the last one
    }
    return count;
}

} // namespace

MidiChunks read_chunks(MidiSource& source) {
    if (source.bytes().empty())
        source.fail(0, "the file is empty");
    ByteReader file = unwrap_riff(source);
    if (!file.rest().starts_with("MThd"))
        source.fail(file.offset(), "not a MIDI file: it does not begin with 'MThd'");
    file.take(4);
    const std::size_t length = file.big_endian(4);
    if (length < 6)
        source.fail(file.offset() - 4, fmt::format("the header has {} bytes, and needs 6", length));
    ByteReader header = file.take_range(length);

    MidiChunks chunks;
    const std::size_t start = header.offset();
    const std::uint32_t format = header.big_endian(2);
    if (format > 2)
        source.fail(start, fmt::format("format {} is not 0, 1 or 2", format));
    chunks.tracks_in_turn = format == 2;
    const std::size_t declared = header.big_endian(2);
    read_division(header, chunks);

    const std::size_t all_chunks = find_tracks(file, chunks.tracks);
    const std::size_t found = chunks.tracks.size();
    // Some writers count chunks of other kinds among the tracks.
    const bool missing = found < declared && (all_chunks < declared || found == 0);
    const std::string shortfall = fmt::format(
        "the file is cut short or damaged: it has {} of its {} tracks", found, declared);
    if (missing && found == 0)
        source.fail(file.offset() + file.left(), shortfall);
    if (missing)
        source.warn(file.offset() + file.left(), shortfall);
    else if (found != declared)
        source.warn(start + 2,
                    fmt::format("the header counts {} tracks, but there are {}", declared, found));
    if (format == 0 && found > 1)
        source.warn(start, "format 0 allows one track; all are played together");
    return chunks;
}

} // namespace luthier
