#include "host/formats/midi/midi_file.hpp"

#include "graph/text/text_file.hpp"
#include "graph/text/words.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/midi_builder.hpp"
#include "tests/support/sandbox.hpp"

#include <algorithm>

namespace {
using namespace luthier;
using namespace luthier::test;
using namespace std::string_literals;
using Times = std::vector<double>;
using Bytes = std::array<std::uint8_t, 3>;

Song song_of(const std::string& bytes) {
    return parse_song(bytes, "song.mid");
}

std::string refusal(const std::string& bytes) {
    return error_from([&] { song_of(bytes); });
}

std::string one_track(const std::string& body) {
    return midi_header(0, 1) + midi_chunk("MTrk", body);
}

Times times(const Song& song) {
    Times all;
    for (const SongMessage& message : song.messages)
        all.push_back(message.seconds);
    return all;
}

bool starts_note(const SongMessage& message) {
    return message.bytes[0] >> 4 == 9 && message.bytes[2] > 0;
}

double last_note_off(const Song& song) {
    double last = -1;
    for (const SongMessage& message : song.messages)
        if (message.bytes[0] < 0xA0 && !starts_note(message))
            last = message.seconds;
    return last;
}

TEST_CASE("a tempo in one track of format 1 holds for all") {
    const Song song =
        song_of(midi_file({MidiTrack().note(0, 96, 60).note(192, 96, 62),
                           MidiTrack().tempo(96, 250000).tempo(240, 2000000).end(384)},
                          1, 96));
    CHECK(times(song) == Times{0, 0.5, 0.75, 1.875});
    CHECK(song.seconds == 3.875);
    CHECK(song.warnings.empty());
}

TEST_CASE("messages at one tick keep the order of the file") {
    const Song song = song_of(midi_file({MidiTrack().raw(5, {0x90, 3, 1}).raw(5, {0xC2, 2}),
                                         MidiTrack().raw(5, {0xD0, 1}).raw(4, {0xE0, 4, 5})}));
    REQUIRE(song.messages.size() == 4);
    CHECK(song.messages[0].bytes == Bytes{0xE0, 4, 5});
    CHECK(song.messages[1].bytes == Bytes{0x90, 3, 1});
    CHECK(song.messages[2].bytes == Bytes{0xC2, 2, 0});
    CHECK(song.messages[3].bytes == Bytes{0xD0, 1, 0});
}

TEST_CASE("resets at one tick come before all else, whichever tracks and events hold them") {
    const std::string reset = "\xF0\x7E\x7F\x09\x01\xF7"s;
    const std::string end = "\0\xFF\x2F\0"s;
    const Song song =
        song_of(midi_header(1, 2) +
                midi_chunk("MTrk", "\0\xF0\5"s + reset.substr(1) + "\0\x90\x3C\x40"s + end) +
                midi_chunk("MTrk", "\0\xF0\x0B"s + reset.substr(1) + reset + end));
    REQUIRE(song.messages.size() == 4);
    CHECK(starts_note(song.messages.back()));
}

TEST_CASE("a note that all-notes-off or a reset has ended waits for no note-off") {
    const std::string ending = GENERATE("\1\xB0\x7B\0"s, "\1\xF0\5\x7E\x7F\x09\x01\xF7"s);
    const std::string on = "\1\x90\x3C\x40"s;
    const std::string off = "\1\x80\x3C\0"s;
    const Song song = song_of(one_track(on + ending + on + off + off + "\0\xFF\x2F\0"s));
    CHECK(std::ranges::count_if(song.messages, &SongMessage::ends_note) == 2);
}

TEST_CASE("the tracks of format 2 follow each other, each from 120 beats a minute") {
    const Song song = song_of(midi_file(
        {MidiTrack().tempo(0, 1000000).note(0, 500, 60).end(1000), MidiTrack().note(0, 500, 62)},
        2));
    CHECK(times(song) == Times{0, 1, 2, 2.5});
    CHECK(song.seconds == 2.5);
}

TEST_CASE("SMPTE division counts frames and ignores tempo") {
    const auto seconds = [](int fps, int ticks) {
        return song_of(midi_file({MidiTrack().tempo(0, 100).end(ticks)}, 0, (256 - fps) << 8 | 40))
            .seconds;
    };
    CHECK(seconds(24, 960) == 1);
    CHECK(seconds(25, 1000) == 1);
    CHECK(seconds(29, 1200) == 1.001);
    CHECK(seconds(30, 1200) == 1);
}

TEST_CASE("time does not drift over many tempo changes") {
    MidiTrack track;
    for (int tick = 0; tick < 9600; ++tick)
        track.tempo(tick, tick % 2 == 0 ? 333333 : 666667);
    CHECK(song_of(midi_file({track.end(9600)}, 0, 96)).seconds == 50);
}

TEST_CASE("running status outlasts meta and system exclusive events") {
    MidiTrack track;
    track.raw(0, {0x91, 60, 9}).raw(1, {0xFF, 1, 1, 'a'}).raw(2, {61, 9});
    track.raw(3, {0xF0, 2, 0x41, 0xF7}).raw(4, {62, 9});
    const Song song = song_of(midi_file({track}));
    CHECK(times(song) == Times{0, 0.002, 0.004});
    CHECK(song.messages.back().bytes == Bytes{0x91, 62, 9});
}

TEST_CASE("wrappers, unknown chunks and padding do not change a song") {
    const std::string track = MidiTrack().note(100, 200, 60).chunk();
    const std::string plain = midi_header(0, 1) + track;
    const std::string riff = "RIFF\0\0\0\0RMIDINFO\3\0\0\0abc\0data"s +
                             static_cast<char>(plain.size()) + "\0\0\0"s + plain + "MTrk";
    for (const std::string& bytes :
         {riff, midi_header(0, 1) + midi_chunk("XFIH", "MTrk") + track,
          midi_chunk("MThd", plain.substr(8, 6) + "more") + track, plain + std::string(99, '\x1A'),
          plain + std::string(99, '\0')}) {
        const Song song = song_of(bytes);
        CHECK(times(song) == Times{0.1, 0.3});
        CHECK(song.warnings.empty());
    }
}

TEST_CASE("a flaw that loses no note is one warning, with its place") {
    const auto warning = [](const std::string& bytes) {
        const Song song = song_of(bytes);
        CHECK(std::ranges::count_if(song.messages, starts_note) == 1);
        CHECK(song.warnings.size() == 1);
        return join(song.warnings, "\n");
    };
    const std::string note = "\0\x90\x3C\x40"s;
    const std::string end = "\0\xFF\x2F\0"s;
    CHECK(warning(one_track(note)) ==
          "song.mid: byte 26: warning: a track has no end-of-track event");
    CHECK_CONTAINS(warning(one_track("\0\x90\x3C\xC8"s + end)),
                   "byte 25: warning: values above 127");
    CHECK_CONTAINS(warning(one_track("\0\xF8\0\xF2\1\2"s + note + end)),
                   "byte 23: warning: system");
    CHECK_CONTAINS(warning(one_track(note + "\0\xF0\2\x7E\x7F"s + end)), "without its last byte");
    CHECK_CONTAINS(warning(one_track(note + "\0\xF7\3\x90\x40\x40"s + end)), "in an escape event");
    CHECK_CONTAINS(warning(one_track(note + end + note)), "byte 30: warning: data after");
    CHECK_CONTAINS(warning(midi_header(1, 2) + midi_chunk("MTrk", note + end)),
                   "1 of its 2 tracks");
    CHECK_CONTAINS(warning(midi_header(1, 0) + midi_chunk("MTrk", note + end)), "counts 0 tracks");
}

TEST_CASE("a damaged file is refused with the place and the cause") {
    CHECK(refusal("") == "song.mid: byte 0: the file is empty");
    CHECK_CONTAINS(refusal("format: 1\n"), "byte 0: not a MIDI file");
    CHECK_CONTAINS(refusal("RIFF....WAVEfmt "), "WAV sound file");
    CHECK_CONTAINS(refusal("RIFF....RMID"), "no data chunk");
    CHECK_CONTAINS(refusal(midi_chunk("MThd", "ab")), "byte 4: the header has 2 bytes");
    CHECK_CONTAINS(refusal(midi_header(3, 0)), "byte 8: format 3");
    CHECK_CONTAINS(refusal(midi_header(0, 0, 0)), "byte 12: the time division is 0");
    CHECK_CONTAINS(refusal(midi_header(0, 0, 0xE700)), "byte 12: the time division is 0");
    CHECK_CONTAINS(refusal(midi_header(0, 0, 0x8004)), "byte 12: the SMPTE frame rate is 128");
    CHECK_CONTAINS(refusal(midi_header(1, 2)), "0 of its 2 tracks");
    CHECK_CONTAINS(refusal(one_track("\0\x3C\x40"s)), "byte 23: expected a status byte");
    CHECK_CONTAINS(refusal(one_track("\x81\x81\x81\x81\1")), "byte 22: a time or length");
    CHECK_CONTAINS(refusal(one_track("\0\xFF\x51\3\0\0\0"s)), "byte 26: the tempo is 0");
    CHECK_CONTAINS(refusal(one_track("\0\xFF\x51\1\1"s)), "a tempo needs 3 bytes");
    CHECK_CONTAINS(refusal(one_track("\0\xFF\1\x7Fshort"s) + "junk"), "byte 31: the chunk ends");
}

TEST_CASE("no truncation loses a note silently") {
    MidiTrack first;
    first.tempo(0, 400000).raw(0, {0xF0, 2, 0x41, 0xF7}).note(0, 20000, 60);
    const std::string whole = midi_file({first, MidiTrack().note(5, 5, 62).raw(20, {63, 0})});
    for (std::size_t size = 0; size + 1 < whole.size(); ++size) {
        std::string said = refusal(whole.substr(0, size));
        if (said == "no error")
            said = join(song_of(whole.substr(0, size)).warnings, "\n");
        CHECK_CONTAINS(said, "song.mid: byte ");
    }
    const Song last_byte_lost = song_of(whole.substr(0, whole.size() - 1));
    CHECK(times(last_byte_lost) == times(song_of(whole)));
    CHECK(last_byte_lost.warnings.size() == 1);
}

TEST_CASE("a song may last 24 hours and no longer") {
    CHECK(song_of(midi_file({MidiTrack().end(86'400'000)})).seconds == 86400);
    CHECK_CONTAINS(refusal(midi_file({MidiTrack().end(86'400'001)})), "limit of 24 hours");
}

TEST_CASE("the limits on size hold, and a song takes no spare memory", "[slow]") {
    const std::string body = "\0\xD0\0"s + std::string(2 * (max_song_messages - 1), '\0');
    CHECK(song_of(one_track(body)).messages.capacity() == max_song_messages);
    CHECK_CONTAINS(refusal(one_track(body + "\0\0"s)), "limit of 2000000 messages");
    Sandbox box;
    const auto path = box.write("big.mid", std::string(max_song_bytes + 1, 'x'));
    CHECK_CONTAINS(error_from([&] { read_song(path); }), "limit of 16 MiB");
}

TEST_CASE("the Jazz-Soft files get their verdicts, note counts and times", "[data]") {
    const auto table = test_data("midi/expected.tsv");
    if (!table)
        return;
    const std::vector<std::string> rows = split(trim(read_text(*table, 1 << 20)), '\n');
    REQUIRE(rows.size() > 1);
    for (std::size_t i = 1; i < rows.size(); ++i) {
        const std::vector<std::string> row = split(rows[i], '\t');
        const auto path = table->parent_path() / row[0];
        INFO(row[0]);
        if (row[1] == "refuse") {
            CHECK_CONTAINS(error_from([&] { read_song(path); }), row[0] + ": byte 0: ");
            continue;
        }
        const Song song = read_song(path);
        CHECK(std::ranges::count_if(song.messages, starts_note) == std::stoi(row[2]));
        CHECK(std::abs(last_note_off(song) - parse_number(row[3]).value_or(-1)) < 1e-6);
        CHECK(std::abs(song.seconds - parse_number(row[4]).value_or(-1)) < 1e-6);
        if (row[1] == "either")
            CHECK_FALSE(song.warnings.empty());
    }
}

TEST_CASE("the OpenMSX songs are read whole and in order", "[data]") {
    const std::filesystem::path folder = "/usr/share/games/openttd/baseset/openmsx";
    if (!std::filesystem::exists(folder)) {
        skip("the package openttd-openmsx");
        return;
    }
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        if (entry.path().extension() != ".mid")
            continue;
        INFO(entry.path());
        const Song song = read_song(entry.path());
        CHECK(join(song.warnings, "\n").empty());
        REQUIRE(std::ranges::count_if(song.messages, starts_note) > 100);
        CHECK(std::ranges::is_sorted(times(song)));
        CHECK(song.messages.back().seconds <= song.seconds);
    }
}

} // namespace
