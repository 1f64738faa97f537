#include "host/playback/render/render.hpp"

#include "graph/limits.hpp"
#include "host/playback/options/patch_loader.hpp"
#include "host/playback/render/renderer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <thread>

namespace luthier {
namespace fs = std::filesystem;
namespace {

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

int choose_rate(const RenderOptions& options, const std::optional<SoundReader>& input) {
    const int rate = options.rate.value_or(input ? input->rate() : 48000);
    if (!limits::allows_rate(rate))
        throw Error(fmt::format("{} has a rate of {} Hz, outside {} to {}; choose one with --rate",
                                options.input.value_or("").string(), rate, limits::min_rate,
                                limits::max_rate));
    return rate;
}

/// Catches the slips that would otherwise end in a silent file.
void check_sources(const RenderOptions& options, const Ensemble& ensemble,
                   const std::optional<SoundReader>& input) {
    const bool has_voices =
        std::ranges::any_of(ensemble.members(), [](const Ensemble::Member& member) {
            return member.engine->graph().has_voices();
        });
    if (!options.playback.has_notes() && !input && !options.seconds && !options.playback.control &&
        (has_voices || ensemble.input_channels() > 0))
        throw UsageError(has_voices
                             ? "nothing to play: give a MIDI file, or a note such as --note A4"
                             : "this patch reads 'input': give it a sound file with --input");
    if (input && ensemble.input_channels() == 0)
        fmt::print(stderr, "luthier: warning: the patch does not read 'input'\n");
    else if (input && input->channels() > ensemble.input_channels())
        fmt::print(stderr, "luthier: the patch reads only {} of the input's {} channels\n",
                   ensemble.input_channels(), input->channels());
    if (!options.playback.notes.empty() && !has_voices)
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

void print_summary(const RenderOptions& options, const Ensemble& ensemble, double seconds,
                   float peak, double elapsed) {
    const EngineCounts counts = ensemble.counts();
    const bool fused = std::ranges::any_of(ensemble.members(), [](const Ensemble::Member& member) {
        return member.engine->fusion().fused > 0;
    });
    if (options.json)
        fmt::print("{{\"notes\": {}, \"stolen\": {}, \"seconds\": {}, \"peak\": {}, "
                   "\"realtime_factor\": {:.1f}, "
                   "\"simd\": \"{}\", \"fused\": {}}}\n",
                   counts.notes, counts.stolen, seconds, peak, seconds / elapsed,
                   simd_name(ensemble.members().front().engine->graph().simd), fused);
    else if (counts.faults == 0)
        fmt::print(stderr, "Wrote {}: {:.2f} s, {} note{}, {}\n", options.output.string(), seconds,
                   counts.notes, counts.notes == 1 ? "" : "s",
                   peak > 0 ? fmt::format("peak {:.1f} dB", 20 * std::log10(peak)) : "silent");
}

} // namespace

int default_render_threads() {
    return static_cast<int>(std::clamp(std::thread::hardware_concurrency(), 1U, 256U));
}

void render(const RenderOptions& options) {
    const fs::path& output = options.output;
    const PatchLoader loader(
        options.playback,
        {.threads = options.threads, .sleep = options.sleep, .profile = options.profile});
    std::optional<SoundReader> reader;
    if (options.input)
        reader.emplace(*options.input);
    const int rate = choose_rate(options, reader);
    const std::unique_ptr<Ensemble> ensemble = loader.make_ensemble(rate);
    print_warnings(*ensemble);
    Score score = read_score(options.playback, *ensemble, rate);
    check_sources(options, *ensemble, reader);
    refuse_overwriting(output, options.playback.files());
    refuse_overwriting(output, files_of(*ensemble));
    refuse_overwriting(output, {options.input.value_or("")});
    std::optional<InputFeed> input;
    if (reader)
        input.emplace(std::move(*reader), rate, ensemble->input_channels());

    Progress progress("Rendering");
    SoundWriter writer(output, rate, ensemble->output_channels(), options.format);
    const auto start = std::chrono::steady_clock::now();
    const Renderer::Result result =
        Renderer{*ensemble, score, input ? &*input : nullptr, writer, progress, rate, options.block}
            .run(options.seconds
                     ? std::optional<std::int64_t>(std::llround(*options.seconds * rate))
                     : std::nullopt);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;

    const EngineCounts counts = ensemble->counts();
    const fs::path written = counts.faults > 0 ? name_for_faulty(output) : output;
    const bool clipped = writer.clips();
    writer.finish(written != output ? written : fs::path());
    if (options.profile)
        print_profile(*ensemble);
    if (result.tail_cut)
        fmt::print(stderr,
                   "luthier: still sounding {} s after the end, so it was faded out; --seconds "
                   "sets the length\n",
                   longest_tail_seconds);
    if (result.frames == 0 && !options.seconds)
        fmt::print(stderr, "luthier: warning: the render is empty, because the patch starts silent "
                           "and nothing gives it a length; give one with --seconds, or with 'tail' "
                           "in the patch\n");
    if (result.peak > 1 && counts.faults == 0)
        fmt::print(stderr, "luthier: warning: the peak is {:.1f} dB above full scale{}\n",
                   20 * std::log10(result.peak), clipped ? ", so the file is clipped" : "");
    print_summary(options, *ensemble, static_cast<double>(result.frames) / rate, result.peak,
                  std::max(elapsed.count(), 1e-9));
    if (counts.faults > 0)
        throw Error(fmt::format("the patch blew up. What it made is in {}, and may be very loud",
                                written.string()));
}

} // namespace luthier
