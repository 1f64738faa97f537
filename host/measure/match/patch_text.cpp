#include "host/measure/match/patch_text.hpp"

#include "graph/text/words.hpp"

#include <fmt/core.h>
#include <yaml-cpp/emitter.h>

#include <algorithm>
#include <cmath>

namespace luthier::match {
namespace {

constexpr const char* patch_frame = R"(format: 1
name: {name}
doc: {doc}
params:
  gain: {{default: 1, min: 0, max: 4, doc: 1 is the recording's level at full velocity}}
  release: {{default: {release:.2f}, min: 0.005, max: 5, unit: s, doc: Fade after the key is lifted}}
  sustain: {{default: 1, min: 0, max: 1, step: 1, doc: 0 plays the recording's course straight through}}
  damper: {{default: 0, min: 0, max: 1, step: 1, doc: 1 lets the key end a note even with sustain 0}}
voice:
  count: 32
  let:
    gate: {gate}
    hold: if(latch(sustain), {sustain_point}, -1)   # the point at {hold_time:.2f} s
    fit: {fit}
    # On keys where the fit would alias, one gentle carrier takes over.
    room: rate / 2 / note.freq   # harmonics below half the rate
    high: 1 - clamp((room - {fade_from:.2f}) / {fade_span:.2f}, 0, 1)
    plain: ({level}) * treble
  nodes:
{start}    modulator: {{type: sine_table, freq: note.freq}}
{carriers}    treble:
      type: sine_table
      freq: note.freq
      phase: clamp({slope} * (room - {least_room}), 0, {treble_index:.1f}) * modulator
{envelopes}  out: note.velocity ^ 2 * (room > 1) * mix(fit, plain, high)
nodes:
  safe: {{type: limiter, in: gain * voice}}
out: if(sustain or damper, safe, gain * voice)
)";

constexpr const char* start_node =
    R"(    start:   # with sustain 0, waits out the silence that the recording begins with
      type: envelope
      points: [[{:.2f}, 0], [{:.2f}, 1]]
      stretch: not latch(sustain or damper)
)";

constexpr const char* envelope_node = R"(    weight{number}:
      type: envelope
      gate: gate
      release: release
      sustain_point: hold
{loop}      points: [   # seconds, weight
{points}]
)";

std::string yaml_string(const std::string& text) {
    YAML::Emitter emitter;
    emitter << YAML::DoubleQuoted << text;
    return emitter.c_str();
}

/// Enough decimals for four digits of the greatest weight, without trailing zeros.
std::string point_lines(const Breakpoints& points, int j) {
    double greatest = 1e-9;
    for (const double weight : points.weights.values)
        greatest = std::max(greatest, std::abs(weight));
    const double scale = std::pow(10, 3 - std::floor(std::log10(greatest)));
    std::vector<std::string> lines;
    for (int i = 0; i < points.weights.columns; ++i) {
        const std::string point =
            fmt::format(" [{:g}, {:g}]{}", points.frames[i] * frame_seconds,
                        std::round(points.weights(j, i) * scale) / scale + 0.0,
                        i + 1 < points.weights.columns ? "," : "");
        if (lines.empty() || lines.back().size() + point.size() > 99)
            lines.emplace_back(7, ' ');
        lines.back() += point;
    }
    return join(lines, "\n");
}

} // namespace

Voicing voicing_of(const Note& note, const Fit& fit) {
    const Contour contour = contour_of(fit, window_seconds(note.f0));
    const Sustain sustain = find_sustain(contour);
    // Detail far below the fit's own error is not worth a point.
    const double tolerance = 0.0006 + 0.07 * std::min(error_of(fit), 0.01);
    return {std::filesystem::path(note.name).filename().string(),
            note.f0,
            fit.carriers,
            contour.delay * frame_seconds,
            sustain,
            thin(contour, sustain, tolerance),
            treble_of(fit, std::min(note.sound.rate, 44100) / (2 * note.f0))};
}

std::string patch_text(const Voicing& voicing) {
    using fmt::arg;
    const Breakpoints& points = voicing.points;
    const std::string loop =
        points.loop_point == points.sustain_point
            ? ""
            : fmt::format("      loop_point: {}   # at {:.2f} s\n", points.loop_point,
                          voicing.sustain.first * frame_seconds);
    std::vector<std::string> products;
    std::string level, carriers, envelopes;
    for (int j = 0; j < points.weights.rows; ++j) {
        const double share = voicing.treble.mix[j];
        const char* sign = share < 0 ? (j == 0 ? "-" : " - ") : (j == 0 ? "" : " + ");
        level += fmt::format("{}{:.3f} * weight{}", sign, std::abs(share), j + 1);
        products.push_back(fmt::format("weight{0} * carrier{0}", j + 1));
        carriers += fmt::format("    carrier{}: {{type: sine_table, freq: {} * note.freq, phase: "
                                "{:.5g} * modulator}}\n",
                                j + 1, voicing.carriers[j].ratio, voicing.carriers[j].index);
        envelopes += fmt::format(envelope_node, arg("number", j + 1), arg("loop", loop),
                                 arg("points", point_lines(points, j)));
    }
    const std::string doc =
        fmt::format("FM with {} carrier{}, matched to {} at {:g} Hz.", products.size(),
                    products.size() == 1 ? "" : "s", voicing.source, voicing.f0);
    const std::string held = "note.gate or not latch(sustain or damper)";
    const bool waits = voicing.delay > 0;
    const Treble& treble = voicing.treble;
    return fmt::format(
        patch_frame,
        arg("name", yaml_string(std::filesystem::path(voicing.source).stem().string())),
        arg("doc", yaml_string(doc)), arg("release", voicing.sustain.release),
        arg("gate", waits ? "start * (" + held + ")" : held),
        arg("start", waits ? fmt::format(start_node, voicing.delay, voicing.delay) : ""),
        arg("sustain_point", points.sustain_point),
        arg("hold_time", voicing.sustain.last * frame_seconds), arg("fit", join(products, " + ")),
        arg("fade_from", treble.fade_from), arg("fade_span", treble.fade_to - treble.fade_from),
        arg("level", level), arg("slope", index_per_harmonic), arg("least_room", least_room),
        arg("treble_index", treble.index), arg("carriers", carriers), arg("envelopes", envelopes));
}

} // namespace luthier::match
