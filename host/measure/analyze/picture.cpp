#include "host/measure/analyze/findings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

namespace luthier {
namespace {

constexpr std::size_t picture_columns = 740;
constexpr double picture_range = 90; // dB

plot::Axis time_axis(const Passage& passage) {
    return {"Time (s)", passage.start, passage.start + passage.seconds()};
}

/// Long sounds are drawn by the extremes of each column, so that no peak is lost.
plot::Panel waveform_panel(const Passage& passage) {
    const Samples samples = passage.samples;
    const std::size_t stride = samples.size() / (2 * picture_columns) + 1;
    plot::Series line;
    for (std::size_t first = 0; first < samples.size(); first += stride) {
        const auto [low, high] =
            std::ranges::minmax(samples.subspan(first, std::min(stride, samples.size() - first)));
        line.x.insert(line.x.end(), 2, passage.start + static_cast<double>(first) / passage.rate);
        line.y.insert(line.y.end(), {low, high});
    }
    return {"Waveform", time_axis(passage), {"Amplitude"}, {line}, {}, 200};
}

plot::Panel spectrogram_panel(const Passage& passage, const Findings& findings) {
    // The window must hold enough periods to part the partials.
    const double pitch = findings.steady ? findings.pitch.value_or(100) : 100;
    const double window = std::min(std::max(0.04, 8 / pitch), passage.seconds() / 2);
    const std::size_t size = std::bit_ceil(static_cast<std::size_t>(window * passage.rate) + 16);
    const double nyquist = passage.rate / 2.0;
    const double half_bin = nyquist / static_cast<double>(size);
    plot::HeatMap map{"Level (dB)",  {},
                      passage.start, passage.start + passage.seconds(),
                      -half_bin,     nyquist + half_bin};
    map.high = findings.peak > 0 ? 10 * std::ceil(decibels(findings.peak) / 10) : 0;
    map.low = map.high - picture_range;
    for (Spectrum& spectrum : spectrogram(passage.samples, passage.rate, size, picture_columns)) {
        for (float& level : spectrum.amplitudes)
            level = static_cast<float>(decibels(level));
        map.columns.push_back(std::move(spectrum.amplitudes));
    }
    const plot::Axis freq{"Frequency (Hz)", std::min(pitch / 2, nyquist / 10), nyquist, true};
    return {"Spectrogram", time_axis(passage), freq, {}, std::move(map), 320};
}

/// One note is shown in cents, and anything else in hertz. Points 70 dB down are left out, and
/// those 40 dB down do not set the scale.
plot::Panel pitch_panel(const Passage& passage, const Findings& findings) {
    const bool one_note = findings.pitch && findings.steady;
    const double note = freq_of_key(std::round(key_of_freq(findings.pitch.value_or(440))));
    plot::Series line;
    double before = 0;
    double low = -1;
    double high = 1;
    for (const PitchPoint& point : findings.track) {
        const bool shown = point.freq > 0 && point.level > 3e-4 * findings.peak;
        const bool leaps = std::abs(cents(point.freq, before)) > 80;
        const double offset = cents(point.freq, note);
        if (!shown || leaps) {
            line.x.push_back(point.time);
            line.y.push_back(NAN);
        }
        before = point.freq;
        if (!shown)
            continue;
        line.x.push_back(point.time);
        line.y.push_back(one_note ? offset : point.freq);
        if (!leaps && std::abs(offset) < 200 && point.level > 0.01 * findings.peak) {
            low = std::min(low, 1.1 * offset);
            high = std::max(high, 1.1 * offset);
        }
    }
    const plot::Axis pitch =
        one_note ? plot::Axis{fmt::format("Cents from {}", nearest_note_name(note)), low, high}
                 : plot::Axis{.label = "Pitch (Hz)", .log = true};
    return {"Pitch", time_axis(passage), pitch, {line}, {}, 220};
}

} // namespace

plot::Figure findings_figure(const Passage& passage, const Findings& findings) {
    return {std::filesystem::path(passage.file).filename().string(),
            {waveform_panel(passage), spectrogram_panel(passage, findings),
             pitch_panel(passage, findings)}};
}

} // namespace luthier
