// The readers of songs, tunings, automation, meshes and sound headers, each held to what its header
// promises.
#include "graph/text/error.hpp"
#include "graph/text/text_file.hpp"
#include "graph/voices/keyboard.hpp"
#include "host/cloth/mesh/welder.hpp"
#include "host/formats/automation/control_file.hpp"
#include "host/formats/midi/midi_file.hpp"
#include "host/formats/scala/scala.hpp"
#include "host/formats/sound/sample_chunk.hpp"
#include "host/formats/sound/signature.hpp"
#include "tests/fuzz/targets.hpp"

#include <cmath>

namespace luthier::fuzz {

void feed_midi(std::string_view bytes) {
    const Song song = parse_song(bytes, "song.mid");
    double seconds = 0;
    for (const SongMessage& message : song.messages) {
        insist(message.seconds >= seconds, "messages are in time order");
        insist(message.bytes[0] >= 0x80 && message.port < max_ports, "a message, on a port");
        insist(message.is_system() || (message.bytes[1] < 0x80 && message.bytes[2] < 0x80),
               "data has seven bits");
        seconds = message.seconds;
    }
    insist(song.seconds >= seconds && song.seconds <= max_song_seconds, "the song's length");

    VoicePool pool(4, 8, false, 48000);
    const auto keyboard = std::make_unique<Keyboard>(std::vector{&pool}, KeyboardOptions{});
    for (const SongMessage& message : song.messages) {
        keyboard->handle(message.event(0), std::llround(message.seconds * 48000));
        keyboard->end_of_events();
        for (const Voice& voice : pool.voices())
            insist(voice.phase == Voice::Phase::Free ||
                       (voice[NoteField::Freq] >= 4 && voice[NoteField::Freq] <= 100000 &&
                        voice.gain >= 0 && voice.gain <= 1),
                   "pitch and gain are in range");
    }
}

/// A scale, then optionally a tilde and a keyboard map.
void feed_scala(std::string_view bytes) {
    const std::size_t tilde = bytes.find('~');
    const Scale scale = parse_scale(decode_text(bytes.substr(0, tilde), "a.scl"), "a.scl");
    const Keymap keymap =
        tilde == std::string_view::npos
            ? Keymap{}
            : parse_keymap(decode_text(bytes.substr(tilde + 1), "a.kbm"), "a.kbm");
    for (const double freq : make_tuning(scale, keymap))
        insist(freq == 0 || (freq >= 4 && freq <= 100000), "a key is silent or in range");
}

void feed_csv(std::string_view bytes) {
    static const std::vector<Parameter> parameters{
        {.name = "gain"},
        {.name = "cutoff", .unit = "Hz", .min = 20, .max = 20000},
        {.name = "mode", .min = 0, .max = 1, .step = 1, .choices = {"soft", "hard"}},
        {.name = "size", .fixed = true}};
    const Automation automation =
        read_control_text(decode_text(bytes, "a.csv"), "a.csv", parameters, 48000, 30);
    std::int64_t frame = 0;
    for (const Event& event : automation.events) {
        const Parameter& parameter = parameters.at(event.id);
        insist(event.frame >= frame, "events are in frame order");
        insist(!parameter.fixed, "a fixed parameter never moves");
        insist(std::isfinite(event.value) && event.value >= parameter.min &&
                   event.value <= parameter.max,
               "values are in range");
        frame = event.frame;
    }
    insist(automation.frames >= frame, "no event lies past the end");
}

/// A frame, then optionally a tilde and a later frame.
void feed_obj(std::string_view bytes) {
    const std::size_t tilde = bytes.find('~');
    const ObjFile first = parse_obj(decode_text(bytes.substr(0, tilde), "1.obj"), "1.obj");
    const bool has_cloth = bytes.find("Cloth") < tilde;
    for (const MeshPart& part :
         split_object(first, has_cloth ? std::optional<std::string>("Cloth") : std::nullopt)) {
        Welder welder(part, first);
        if (tilde != std::string_view::npos)
            welder.compare(
                parse_obj(decode_text(bytes.substr(tilde + 1), "2.obj"), "2.obj", &first));
        const MeshPart whole = welder.welded();
        const std::vector<Vec3> points = whole.points_in(first, 1);
        for (const Vec3& point : points)
            insist(std::isfinite(length(point)), "points are finite");
        for (const Triangle& t : whole.triangles)
            for (std::size_t i = 0; i < 3; ++i)
                insist(t[i] >= 0 && t[i] < std::ssize(points) && t[i] != t[(i + 1) % 3],
                       "a triangle joins three of the points");
    }
}

/// Only what is done before the decoders, which are libraries with fuzzers of their own.
void feed_sound(std::string_view bytes) {
    FileBytes file = without_leading_tags(
        {[bytes](std::uint64_t offset, std::span<char> buffer) {
             insist(offset + buffer.size() <= bytes.size(), "reads stay inside the file");
             return bytes.copy(buffer.data(), buffer.size(), offset);
         },
         bytes.size()});
    if (const auto format = foreign_format(file))
        throw Error(*format);
    if (const auto chunk = mend_sample_chunk(file))
        insist(chunk->begin <= chunk->end && chunk->end <= file.size(),
               "the samples lie inside the file");
}

} // namespace luthier::fuzz
