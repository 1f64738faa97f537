#include "host/render/render_command.hpp"

#include "graph/limits.hpp"
#include "host/control/control_file.hpp"
#include "host/render/renderer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <thread>

namespace luthier {
namespace fs = std::filesystem;
namespace {

constexpr double longest_render_seconds = 86'400;

void print_profile(const Ensemble& ensemble) {
    for (const Ensemble::Member& member : ensemble.members()) {
        const Profile profile = member.engine->profile();
        double total = 1e-12;
        for (const Profile::Share& share : profile.shares)
            total += share.seconds;
        fmt::print(stderr, "Profile of {}, on one thread:\n",
                   member.engine->graph().file.filename().string());
        for (const Profile::Share& share : profile.shares)
            fmt::print(stderr, "{:6.1f}% {:9.2f} ms  {}\n", 100 * share.seconds / total,
                       1000 * share.seconds, share.name);
        for (const Profile::Loop& loop : profile.loops)
            fmt::print(stderr, "Loop of {}: mean step {:.1f} frames\n", fmt::join(loop.nodes, ", "),
                       loop.mean_step);
    }
}

int choose_rate(const Arguments& arguments, const std::optional<SoundReader>& input) {
    const auto lowest = static_cast<int>(limits::min_rate);
    const auto highest = static_cast<int>(limits::max_rate);
    const auto rate =
        static_cast<int>(arguments.whole("--rate", input ? input->rate() : 48000, lowest, highest));
    if (rate < lowest || rate > highest)
        throw Error(fmt::format("{} has a rate of {} Hz, outside {} to {}; choose one with --rate",
                                arguments.text("--input"), rate, lowest, highest));
    return rate;
}

/// Catches the slips that would otherwise end in a silent file.
void check_sources(const Arguments& arguments, const Ensemble& ensemble,
                   const std::optional<SoundReader>& input) {
    const bool has_voices =
        std::ranges::any_of(ensemble.members(), [](const Ensemble::Member& member) {
            return member.engine->graph().has_voices();
        });
    const bool has_notes = arguments.has("SONG") || arguments.has("--note");
    if (!has_notes && !input && !arguments.has("--seconds") && !arguments.has("--control") &&
        (has_voices || ensemble.input_channels() > 0))
        throw UsageError(has_voices
                             ? "nothing to play: give a MIDI file, or a note such as --note A4"
                             : "this patch reads 'input': give it a sound file with --input");
    if (input && ensemble.input_channels() == 0)
        fmt::print(stderr, "luthier: warning: the patch does not read 'input'\n");
    else if (input && input->channels() > ensemble.input_channels())
        fmt::print(stderr, "luthier: the patch reads only {} of the input's {} channels\n",
                   ensemble.input_channels(), input->channels());
    if (arguments.has("--note") && !has_voices)
        fmt::print(stderr, "luthier: warning: the patch has no 'voice' to play notes with\n");
}

/// A render with a fault is kept for study, but never in place of an older file.
fs::path name_for_faulty(const fs::path& output) {
    fs::path name = output;
    std::error_code ignored;
    for (int n = 1; fs::is_regular_file(name, ignored); ++n)
        name = fs::path(output).replace_extension(fmt::format(
            ".failed{}{}", n > 1 ? std::to_string(n) : "", output.extension().string()));
    return name;
}

void print_summary(const Arguments& arguments, const Session& session, const EngineCounts& counts,
                   double seconds, float peak, double elapsed) {
    if (arguments.has("--json"))
        fmt::print("{{\"notes\": {}, \"stolen\": {}, \"seconds\": {}, \"peak\": {}, "
                   "\"realtime_factor\": {:.1f}, "
                   "\"simd\": \"{}\"}}\n",
                   counts.notes, counts.stolen, seconds, peak, seconds / elapsed,
                   simd_name(session.library.simd()));
    else if (counts.faults == 0)
        fmt::print(stderr, "Wrote {}: {:.2f} s, {} note{}, {}\n", arguments.text("--output"),
                   seconds, counts.notes, counts.notes == 1 ? "" : "s",
                   peak > 0 ? fmt::format("peak {:.1f} dB", 20 * std::log10(peak)) : "silent");
}

Command describe_render() {
    Command command{"render", "Render a patch to a sound file", session_options(), run_render,
                    "luthier render pluck --note A3 --note E4:90:0.5 -o notes.wav"};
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
         {"--rate", "HZ", "8000 to 384000; default 48000"},
         {"--block", "FRAMES", "1 to 8192; default 1024. It changes no sample"},
         {"--threads", "N", "Default: one per core. It changes no sample"},
         {"--format", "float32|pcm24|pcm16", "Default: float32 in WAV, pcm24 in FLAC and AIFF"},
         {"--no-sleep", "", "Keep silent voices running, for benchmarks"},
         {"--profile", "", "Show each node's share of the time, and each loop's step"},
         {"--json", "", "Print notes, stolen, seconds, peak, realtime_factor and simd"}});
    return command;
}

const Registration render_registration{describe_render};

} // namespace

int run_render(const Arguments& arguments) {
    const fs::path output = arguments.text("--output");
    const auto block = static_cast<int>(arguments.whole("--block", 1024, 1, 8192));
    const double seconds = arguments.number("--seconds", 0, 0, longest_render_seconds);
    const double fps = arguments.number("--fps", 30, 0.001, limits::max_rate);
    const std::string format = arguments.has("--format")
                                   ? arguments.choice("--format", {"float32", "pcm24", "pcm16"})
                                   : "";
    const auto threads = arguments.whole(
        "--threads", std::clamp(std::thread::hardware_concurrency(), 1U, 256U), 1, 256);

    Session session(arguments);
    session.engine.threads = static_cast<int>(threads);
    session.engine.sleep = !arguments.has("--no-sleep");
    session.engine.profile = arguments.has("--profile");
    std::optional<SoundReader> reader;
    if (arguments.has("--input"))
        reader.emplace(arguments.text("--input"));
    const int rate = choose_rate(arguments, reader);
    const std::unique_ptr<Ensemble> ensemble = session.make_ensemble(rate);
    print_warnings(*ensemble);
    Score score = read_score(arguments, session, rate);
    if (arguments.has("--control")) {
        const Automation automation =
            read_control_file(arguments.text("--control"), ensemble->parameters(), rate, fps);
        score.add(automation.events, automation.frames);
    }
    check_sources(arguments, *ensemble, reader);
    refuse_overwriting(output, session.files);
    refuse_overwriting(output, files_of(*ensemble));
    refuse_overwriting(output, {arguments.text("--input"), arguments.text("--control")});
    std::optional<InputFeed> input;
    if (reader)
        input.emplace(std::move(*reader), rate, ensemble->input_channels());

    Progress progress("Rendering");
    SoundWriter writer(output, rate, ensemble->output_channels(), format);
    const auto start = std::chrono::steady_clock::now();
    const Renderer::Result result =
        Renderer{*ensemble, score, input ? &*input : nullptr, writer, progress, rate, block}.run(
            arguments.has("--seconds") ? std::optional<std::int64_t>(std::llround(seconds * rate))
                                       : std::nullopt);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;

    const EngineCounts counts = ensemble->counts();
    const fs::path written = counts.faults > 0 ? name_for_faulty(output) : output;
    const bool clipped = writer.clips();
    writer.finish(written != output ? written : fs::path());
    if (session.engine.profile)
        print_profile(*ensemble);
    if (result.tail_cut)
        fmt::print(stderr,
                   "luthier: still sounding {} s after the end, so it was faded out; --seconds "
                   "sets the length\n",
                   longest_tail_seconds);
    if (result.peak > 1 && counts.faults == 0)
        fmt::print(stderr, "luthier: warning: the peak is {:.1f} dB above full scale{}\n",
                   20 * std::log10(result.peak), clipped ? ", so the file is clipped" : "");
    print_summary(arguments, session, counts, static_cast<double>(result.frames) / rate,
                  result.peak, std::max(elapsed.count(), 1e-9));
    if (counts.faults > 0)
        throw Error(fmt::format("the patch blew up. What it made is in {}, and may be very loud",
                                written.string()));
    return 0;
}

} // namespace luthier
