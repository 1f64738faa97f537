// `luthier render`
#include "host/playback/render/render.hpp"

namespace luthier {
namespace {

int run_render(const Arguments& arguments) {
    constexpr double longest_seconds = 86'400;
    RenderOptions options{read_playback_options(arguments), arguments.text("--output")};
    if (arguments.has("--input"))
        options.input = arguments.text("--input");
    if (arguments.has("--seconds"))
        options.seconds = arguments.number("--seconds", 0, 0, longest_seconds);
    options.rate = read_rate(arguments);
    options.block = static_cast<int>(arguments.whole("--block", options.block, 1, 8192));
    options.threads = static_cast<int>(arguments.whole("--threads", options.threads, 1, 256));
    if (arguments.has("--format"))
        options.format = arguments.choice("--format", {"float32", "pcm24", "pcm16"});
    options.sleep = !arguments.has("--no-sleep");
    options.profile = arguments.has("--profile");
    options.json = arguments.has("--json");
    render(options);
    return 0;
}

Command describe_render() {
    Command command{"render", "Render a patch to a sound file", describe_playback_options(),
                    run_render, "luthier render pluck --note A3 --note E4:90:0.5 -o notes.wav"};
    command.options.insert(command.options.begin() + 2,
                           {"-o,--output", "OUT.wav",
                            "The sound file; .wav, .flac, .ogg, .aiff, .rf64, .w64 or .caf", true});
    command.options.insert(
        command.options.end(),
        {{"--input", "IN.wav", "A sound file to feed 'input'; its rate is the default rate"},
         {"--control", "FILE.csv",
          "Automation: a column 'time' or 'frame', then one per parameter"},
         {"--fps", "N", "Rows per second of a 'frame' column; default 30"},
         {"--seconds", "S",
          "The exact length; default: the input's, then until quiet, for 60 s at most"},
         rate_option(),
         {"--block", "FRAMES", "1 to 8192; default 1024. It changes no sample"},
         {"--threads", "N", "Default: one per core. It changes no sample"},
         {"--format", "float32|pcm24|pcm16", "Default: float32 in WAV, pcm24 in FLAC and AIFF"},
         {"--no-sleep", "", "Keep silent voices running, for benchmarks"},
         {"--profile", "", "Show each node's share of the time, and each loop's step"},
         {"--json", "", "Print notes, stolen, seconds, peak, realtime_factor, simd and fused"}});
    return command;
}

const Registration render_registration{describe_render};

} // namespace

} // namespace luthier
