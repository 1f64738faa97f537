#include "host/live/play/play_options.hpp"

#include "host/live/devices/api_option.hpp"

#include <fmt/core.h>

namespace luthier {

std::vector<Option> PlayOptions::describe() {
    return {
        {"--control", "FILE.csv", "Automation, as for render"},
        {"--fps", "N", "Rows per second of its 'frame' column; default 30"},
        {"--loop", "", "Repeat the song, the notes and the automation"},
        {"--seconds", "S", "Stop after exactly this long"},
        api_option(),
        {"--device", "NAME", "The audio output, by part of its name"},
        {"--input-device", "NAME", "The audio input that feeds 'input', by part of its name"},
        {"--buffer", "FRAMES", "16 to 8192; default 256. A JACK server decides for itself"},
        {"--midi", "NAME",
         "Listen to the MIDI sources with this in their name, or to 'none'; default: all keyboards",
         false, true},
        {"--osc", "[ADDRESS:]PORT", "Take OSC on this UDP port; the default address is 127.0.0.1"},
        {"--record", "OUT.wav", "Also write what is heard to a sound file"},
        {"--format", "float32|pcm24|pcm16", "The recording's samples"},
        {"--no-reload", "", "Do not load the patch again when it is saved"},
    };
}

PlayOptions::PlayOptions(const Arguments& arguments)
    : playback(read_playback_options(arguments)), audio{read_api_option(arguments),
                                                        arguments.text("--device"),
                                                        arguments.text("--input-device")},
      midi{arguments.all("--midi")}, loop(arguments.has("--loop")),
      reload(!arguments.has("--no-reload")) {
    if (arguments.has("--buffer"))
        buffer = static_cast<int>(arguments.whole("--buffer", 0, 16, 8192));
    if (arguments.has("--record"))
        record = arguments.text("--record");
    if (arguments.has("--format"))
        format = arguments.choice("--format", {"float32", "pcm24", "pcm16"});
    if (!format.empty() && !record)
        throw UsageError("--format is for the file of --record");
    if (arguments.has("--seconds"))
        seconds = arguments.number("--seconds", 0, 0, 86'400);
    if (!arguments.has("--osc"))
        return;
    osc = parse_udp_address(arguments.text("--osc"));
    if (!osc)
        throw UsageError(fmt::format("--osc takes a port, such as 9000, or an address in numbers "
                                     "and a port, such as 192.168.1.5:9000; not '{}'",
                                     arguments.text("--osc")));
}

} // namespace luthier
