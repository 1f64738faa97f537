#include "host/measure/analyze/findings.hpp"

#include "host/base/cli/progress.hpp"

#include <algorithm>
#include <cmath>

namespace luthier {
namespace {

constexpr double longest_fit = 10; // seconds

/// Where the level first comes within 1 dB of its highest, in seconds; earlier is still attack.
double end_of_attack(Samples samples, double rate, double pitch) {
    const double span = std::ceil(0.005 * pitch) / pitch; // whole periods, so the level is smooth
    std::vector<double> levels;
    for (int i = 0; i * span * rate < static_cast<double>(samples.size()); ++i)
        levels.push_back(rms(excerpt(samples, rate, i * span, span)));
    const double loud = 0.89 * std::ranges::max(levels);
    const auto first = std::ranges::find_if(levels, [&](double level) { return level >= loud; });
    // A sound that swells to its end still needs something left to measure.
    return span * static_cast<double>(std::min(first - levels.begin(), std::ssize(levels) * 3 / 4));
}

bool stays_near(const std::vector<PitchPoint>& track, double pitch) {
    double near = 0;
    double far = 0;
    for (const PitchPoint& point : track)
        if (point.freq > 0)
            (std::abs(cents(point.freq, pitch)) < 80 ? near : far) += point.level * point.level;
    return far <= near / 4;
}

} // namespace

Findings examine(const Passage& passage, const Questions& questions) {
    const Samples samples = passage.samples;
    const double rate = passage.rate;
    Findings findings{.peak = peak(samples), .rms = rms(samples)};

    Progress progress("Measuring");
    findings.track = track_pitch(samples, rate, questions.hop, questions.range,
                                 [&](double done) { progress.update(done / 2); });
    for (PitchPoint& point : findings.track)
        point.time += passage.start;

    findings.pitch = questions.fundamental ? questions.fundamental
                                           : measure_pitch(samples, rate, questions.range);
    if (!findings.pitch)
        return findings;
    const double pitch = *findings.pitch;
    const double from = end_of_attack(samples, rate, pitch);
    findings.partials_from = passage.start + from;
    findings.partials =
        find_harmonics(excerpt(samples, rate, from, longest_fit), rate, pitch, questions.partials,
                       [&](double done) { progress.update(0.5 + done / 2); });
    findings.inharmonicity = fit_inharmonicity(findings.partials);
    findings.steady = questions.fundamental || stays_near(findings.track, pitch);
    if (questions.fundamental && !findings.partials.empty() && findings.partials[0].number == 1)
        findings.pitch = findings.partials[0].freq;
    return findings;
}

std::string nearest_note_name(double freq) {
    constexpr const char* names[] = {"C",  "C#", "D",  "D#", "E",  "F",
                                     "F#", "G",  "G#", "A",  "A#", "B"};
    const long key = std::max(0L, std::lround(key_of_freq(freq)));
    return names[key % 12] + std::to_string(key / 12 - 1);
}

double cents_from_nearest_note(double freq) {
    return cents(freq, freq_of_key(std::round(key_of_freq(freq))));
}

} // namespace luthier
