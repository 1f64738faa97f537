#include "host/measure/analyze/findings.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {
namespace {

std::string track_table(const std::vector<PitchPoint>& track, std::size_t rows) {
    std::string text = "\n  Time (s)   Pitch (Hz)   Note    Cents   Level (dB)\n";
    const std::size_t stride = (track.size() + rows - 1) / rows;
    for (std::size_t i = 0; i < track.size(); i += stride) {
        const PitchPoint& point = track[i];
        text += fmt::format("{:10.3f}", point.time);
        text += point.freq > 0 ? fmt::format("{:13.3f}   {:4}{:+9.2f}", point.freq,
                                             nearest_note_name(point.freq),
                                             cents_from_nearest_note(point.freq))
                               : fmt::format("{:>13}{:16}", "-", "");
        text += point.level > 0 ? fmt::format("{:13.1f}\n", decibels(point.level))
                                : fmt::format("{:>13}\n", "silent");
    }
    return text;
}

std::string partial_table(const Findings& findings, double pitch) {
    std::string text = fmt::format(
        "\nPartials, from {:.3f} s\n"
        "    Number    Freq (Hz)   Stretch (cents)   Level (dB)   Decay (dB/s)    T60 (s)\n",
        findings.partials_from);
    for (const Harmonic& partial : findings.partials)
        text += fmt::format("{:10}{:13.3f}{:+18.2f}{:13.1f}{:15.2f}{:>11}\n", partial.number,
                            partial.freq, cents(partial.freq, partial.number * pitch),
                            decibels(partial.amplitude), partial.db_per_second(),
                            partial.t60() < 1e4 ? fmt::format("{:.3f}", partial.t60()) : "-");
    return text;
}

} // namespace

std::string findings_table(const Passage& passage, const Findings& findings,
                           std::size_t track_rows) {
    std::string text = fmt::format("{}: {:.3f} s from {:.3f} s, at {} Hz\n", passage.file,
                                   passage.seconds(), passage.start, passage.rate);
    if (findings.peak == 0)
        return text + "Silent\n";
    text += fmt::format("Level          peak {:.1f} dB, RMS {:.1f} dB\n", decibels(findings.peak),
                        decibels(findings.rms));
    if (const auto pitch = findings.pitch)
        text += fmt::format("Pitch          {:.3f} Hz, {} {:+.2f} cents\n", *pitch,
                            nearest_note_name(*pitch), cents_from_nearest_note(*pitch));
    else
        text += "Pitch          none found; --pitch HZ measures the partials of a known one\n";
    if (const auto fit = findings.inharmonicity)
        text += fmt::format("Inharmonicity  B = {:.3e}\n", fit->b);
    if (!findings.track.empty())
        text += track_table(findings.track, track_rows);
    if (findings.pitch && !findings.partials.empty())
        text += partial_table(findings, *findings.pitch);
    return text;
}

} // namespace luthier
