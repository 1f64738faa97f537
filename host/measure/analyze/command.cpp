// luthier analyze
#include "host/base/cli/command.hpp"
#include "host/formats/sound/sound_file.hpp"
#include "host/measure/analyze/contrast.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier {
namespace {

constexpr int lowest_analysis_rate = 4000;
constexpr std::int64_t most_passage_frames = 64'000'000;
constexpr double loudest_sample = 1e12;
constexpr double most_track_points = 20000;

double track_hop(const Arguments& arguments, double seconds) {
    const double hop =
        arguments.number("--hop", 0.01 * std::max(std::ceil(seconds / 15), 1.0), 0.001, 60);
    if (seconds / hop > most_track_points)
        throw UsageError(fmt::format("--hop {} would give more than {} points; raise it, or choose "
                                     "a part with --start and --seconds",
                                     hop, most_track_points));
    return hop;
}

Passage read_passage(const Arguments& arguments, const std::string& file) {
    constexpr double day = 86400;
    const double start = arguments.number("--start", 0, 0, day);
    const double seconds = arguments.number("--seconds", day, 0.001, day);
    SoundReader reader(file);
    const int rate = reader.rate();
    const int channels = reader.channels();
    if (rate < lowest_analysis_rate || rate > highest_sound_rate)
        throw Error(fmt::format("{}: its rate of {} Hz is outside {} to {} Hz", file, rate,
                                lowest_analysis_rate, highest_sound_rate));
    const auto channel = arguments.whole("--channel", 0, 1, channels);

    const std::int64_t first = std::llround(start * rate);
    const std::int64_t count =
        std::min<std::int64_t>(std::llround(seconds * rate), reader.frames() - first);
    if (reader.frames() == 0)
        throw Error(fmt::format("{}: it holds no samples", file));
    if (count > most_passage_frames)
        throw Error(fmt::format("{}: at most {} s can be measured at once, as the limit is {} "
                                "frames; choose a part with "
                                "--start and --seconds",
                                file, most_passage_frames / rate, most_passage_frames));
    track_hop(arguments, static_cast<double>(count) / rate); // fails now rather than after reading
    Passage passage{file, rate, channels, static_cast<double>(first) / rate};
    passage.samples = channel > 0
                          ? read_channel(reader, static_cast<int>(channel) - 1, first, count)
                          : read_mixed(reader, first, count);
    if (passage.samples.empty())
        throw Error(fmt::format("{}: it ends at {:.3f} s, so nothing follows --start {}", file,
                                reader.seconds(), start));
    if (peak(passage.samples) > loudest_sample)
        throw Error(fmt::format("{}: it has samples beyond {:g}, where full scale is 1", file,
                                loudest_sample));
    return passage;
}

Questions read_questions(const Arguments& arguments, const Passage& passage) {
    Questions questions;
    PitchRange& range = questions.range;
    range.lowest = arguments.number("--min-pitch", range.lowest, 10, 20000);
    range.highest = arguments.number("--max-pitch", range.highest, 10, 20000);
    if (range.lowest >= range.highest)
        throw UsageError(fmt::format("--min-pitch ({} Hz) must be below --max-pitch ({} Hz)",
                                     range.lowest, range.highest));
    if (arguments.has("--pitch"))
        questions.fundamental = arguments.number("--pitch", 0, 10, passage.rate / 2.0);
    questions.partials =
        static_cast<int>(arguments.whole("--partials", questions.partials, 1, 200));
    questions.hop = track_hop(arguments, passage.seconds());
    return questions;
}

int run_contrast(const Arguments& arguments) {
    for (const char* option : {"--partials", "--pitch", "--min-pitch", "--max-pitch", "--hop"})
        if (arguments.has(option))
            throw UsageError(fmt::format("{} does not go with --against", option));
    const Passage reference = read_passage(arguments, arguments.text("IN"));
    const Contrast contrast =
        contrast_of(reference, read_passage(arguments, arguments.text("--against")));
    if (arguments.has("--plot"))
        plot::write_figure(arguments.text("--plot"), contrast_figure(contrast));
    fmt::print("{}", arguments.has("--json") ? contrast_json(contrast) : contrast_text(contrast));
    return 0;
}

int run_analyze(const Arguments& arguments) {
    if (arguments.has("--plot")) {
        plot::check_figure_name(arguments.text("--plot"));
        refuse_overwriting(arguments.text("--plot"),
                           {arguments.text("IN"), arguments.text("--against")});
    }
    if (arguments.has("--against"))
        return run_contrast(arguments);
    const Passage passage = read_passage(arguments, arguments.text("IN"));
    const Findings findings = examine(passage, read_questions(arguments, passage));
    if (!findings.steady)
        fmt::print(stderr, "note: the pitch is not steady, so partials mean little; choose one "
                           "note with --start and --seconds\n");
    if (arguments.has("--plot"))
        plot::write_figure(arguments.text("--plot"), findings_figure(passage, findings));
    const std::size_t rows = arguments.has("--hop") ? findings.track.size() : 20;
    fmt::print("{}", arguments.has("--json") ? findings_json(passage, findings)
                                             : findings_table(passage, findings, rows));
    return 0;
}

Command describe_analyze() {
    return {"analyze",
            "Measure a sound's pitch, partials, decay and inharmonicity",
            {{"IN", "", "A sound file", true},
             {"--against", "OTHER", "Measure how far this note lies from IN, in dB, instead"},
             {"--json", "", "Print JSON in place of the tables"},
             {"--plot", "OUT.png", "Draw waveform, spectrogram and pitch, as PNG or SVG"},
             {"--start", "S", "Begin this many seconds into the file"},
             {"--seconds", "S", "Measure only this long"},
             {"--channel", "N",
              "Measure one channel, from 1; default: the mean of all, unless they cancel"},
             {"--partials", "N", "How many partials to look for, up to 200; default 12"},
             {"--pitch", "HZ", "Look for the partials of this fundamental"},
             {"--min-pitch", "HZ", "The lowest pitch to consider; default 25"},
             {"--max-pitch", "HZ", "The highest pitch to consider; default 8000"},
             {"--hop", "S", "Time between pitch measurements; the table then lists them all"}},
            run_analyze,
            "luthier analyze note.wav --plot note.png"};
}

const Registration analyze_registration{describe_analyze};

} // namespace
} // namespace luthier
