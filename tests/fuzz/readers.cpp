// The readers of songs, tunings and automation, each held to what its header promises.
#include "graph/text/text_file.hpp"
#include "host/formats/automation/control_file.hpp"
#include "host/formats/midi/midi_file.hpp"
#include "host/formats/scala/scala.hpp"
#include "tests/fuzz/targets.hpp"

#include <cmath>

namespace luthier::fuzz {

void feed_midi(std::string_view bytes) {
    const Song song = parse_song(bytes, "song.mid");
    double seconds = 0;
    for (const SongMessage& message : song.messages) {
        insist(message.seconds >= seconds, "messages are in time order");
        insist(message.bytes[0] >= 0x80 && message.bytes[0] < 0xF0, "a channel message");
        insist(message.bytes[1] < 0x80 && message.bytes[2] < 0x80, "data has seven bits");
        seconds = message.seconds;
    }
    insist(song.seconds >= seconds && song.seconds <= max_song_seconds, "the song's length");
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

} // namespace luthier::fuzz
