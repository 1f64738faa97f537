#include "host/measure/modal/voice_text.hpp"

#include "host/measure/modal/table_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier::modal {
namespace {

constexpr const char* voice_formulas =
    R"(# Beyond these keys, the sound of the nearest is transposed.
key: clamp(note.key, {lowest_key}, {highest_key})
row: (key - {first_key}) / {keys_per_row:.5g}
soft: lookup(softness, {layers} * note.velocity)
pitch: note.freq * 2^((tune + stretch * lookup(tuning, key) + control(vibrato * sway)) / 1200)   # Hz
damper: if(note.gate or note.pedal >= 0.5, 0, 6.9 / release)   # 1/s
strength: (1.27 * note.velocity)^latch(dynamics) * db(lookup(trims, soft / {softness_step}, key - {lowest_key}))
tilt: 6 * latch(brightness) - 3   # dB for each octave

# The partials. Each has a slow decay, and the lower ones a prompt one on top of it.
{ratios}
first: log2(key_freq(key + {offset:.3f} + lookup(tuning, key) / 100) / {base})
octave: list(m, len(ratios), first + log2(ratios[m]))   # above {base} Hz
gains: >-
  list(m, len(ratios), signs[m] * (octave[m] < {top:.3f}) * strength * db(
  lookup(levels, row, octave[m]) + soft * lookup(soft_levels, row, octave[m])
  + lookup(colour, {fine} * octave[m]) + if(m < {own}, lookup(partial_levels, row, m), 0)
  + tilt * max(octave[m] - max(first, {pivot}), 0)))
decays: list(m, len(ratios), latch(decay) * db(lookup(times, row, octave[m])))

# The knock: the body's low modes, and above them bands of noise.
place: list(k, len(knock_freqs), log2(knock_freqs[k] / {knock_base}))
knock_gains: >-
  list(k, len(knock_freqs), latch(knock) * strength * db(lookup(knock_levels, row, place[k])
  + soft * lookup(knock_soft_levels, row, place[k]) + knock_colour[k] + tilt * max(place[k] - 3, 0)))
knock_decays: list(k, len(knock_freqs), db(lookup(knock_times, row, place[k]) + knock_ring[k]))
)";

constexpr const char* string_ratios = R"(b: latch(stiffness) * 10^lookup(inharmonicity, key)
ratios: list(m, len(numbers), numbers[m] * sqrt((1 + b * numbers[m]^2) / (1 + b))))";

constexpr const char* bar_ratios =
    "ratios: list(m, len(overtones[0]), lookup(overtones, lookup(bars, key), m))";

constexpr const char* voice_nodes = R"(sway: {{type: sine_table, freq: 5.5}}
begun: {{type: unit_delay, in: 1}}   # so 1 - begun is an impulse
partials:
  type: modes
  in: 1 - begun
  freq: pitch
  ratios: ratios
  gains: gains
  decays: decays
  damping: damper
  floor: -80
prompt:
  type: modes
  in: 1 - begun
  freq: pitch * 2^(beats * min(2^((key - note.key) / 12), 1) / 1200)   # transposing makes no beat faster
  ratios: list(m, {prompts}, ratios[m])
  gains: list(m, {prompts}, gains[m] * db(lookup(prompt_levels, row, octave[m])))
  decays: list(m, {prompts}, decays[m] * db(lookup(prompt_times, row, octave[m])))
  damping: damper
  floor: -70
body:
  type: modes
  in: 1 - begun
  freq: 1
  ratios: list(k, {body}, knock_freqs[k])
  gains: list(k, {body}, signs[k] * knock_gains[k])
  decays: list(k, {body}, knock_decays[k])
  damping: damper
  floor: -60
fade:   # by 80 dB
  type: envelope
  each: {{i: {bands}}}
  gate: note.gate
  attack: 0
  decay: knock_decays[{body} + i] * 4 / 3
  sustain: 0
  release: min(release, knock_decays[{body} + i]) * 4 / 3
  curve: 9.2
hiss:
  type: noise
  each: {{i: {bands}}}
  level: db({hiss_gain}) * sqrt(rate / 44100) * knock_gains[{body} + i] * fade[i]
band:
  type: filter
  each: {{i: {bands}}}
  in: hiss[i] + if(i == 0, 0, band[i - 1])
  freq: min(knock_freqs[{body} + i], 0.45 * rate)
  q: {hiss_q}
rise: {{type: loss_filter, in: 1, pole: exp(-1 / ({rise_time} * rate))}}
)";

std::vector<std::vector<double>> rows_of(const Model& model, const Grid& grid, double scale = 1) {
    std::vector<std::vector<double>> rows(grid.rows);
    for (int row = 0; row < grid.rows; ++row)
        for (int column = 0; column < grid.columns; ++column)
            rows[row].push_back(model.unknowns.values[grid.index(row, column)] / scale);
    return rows;
}

/// In whole cents, at the middle of the instrument.
double overall_tuning(const Layout& layout) {
    const auto& points = layout.tuning.points;
    std::vector<double> middle;
    for (std::size_t i = points.size() / 4; i < points.size() - points.size() / 4; ++i)
        middle.push_back(points[i][1]);
    return std::round(match::median_of(middle)) + 0.0;
}

void add_layout_tables(TableText& tables, const Layout& layout) {
    tables.heading("Measured on the recordings.");
    Curve stretch = layout.tuning;
    for (auto& point : stretch.points)
        point[1] -= overall_tuning(layout);
    tables.curve("tuning", "key, cents", stretch, 1);
    if (layout.resonator == Resonator::String) {
        tables.curve("inharmonicity", "key, log10 of B", layout.stiffness, 3);
        tables.list("numbers", "of the partials that are played",
                    {layout.numbers.begin(), layout.numbers.end()});
    } else {
        Curve bars;
        std::vector<std::vector<double>> overtones;
        for (const int key : layout.keys) {
            bars.points.push_back({1.0 * key, static_cast<double>(overtones.size())});
            overtones.emplace_back();
            for (const Curve& mode : layout.bar_modes)
                overtones.back().push_back(mode.at(key));
        }
        tables.curve("bars", "key, row of overtones", bars, 0);
        tables.matrix("overtones", "each mode's frequency over the first's", overtones, 3);
    }
    std::vector<double> freqs = layout.body;
    freqs.insert(freqs.end(), hiss_corners.begin(), hiss_corners.end());
    tables.list("knock_freqs", "Hz: the body's modes, then the corners of the noise", freqs);
    tables.list("signs", "drawn at random, so that the modes do not peak together", layout.signs);
}

void add_fitted_tables(TableText& tables, const Model& model) {
    const auto matrix = [&](const char* name, const char* comment, const Grid& grid) {
        tables.matrix(name, comment, rows_of(model, grid));
    };
    const auto list = [&](const char* name, const char* comment, const Grid& grid, int more = 0) {
        std::vector<double> values = rows_of(model, grid).front();
        values.resize(values.size() + more);
        tables.list(name, comment, values);
    };
    tables.heading("Fitted, in dB. A time is a T60, in dB against 1 s. Rows go up the keys.");
    matrix("levels", "by octave, at the loudest", model.level);
    matrix("soft_levels", "added at the softest layer", model.soft);
    matrix("times", "by octave", model.decay);
    matrix("prompt_levels", "added for the prompt stage", model.prompt);
    matrix("prompt_times", "likewise", model.prompt_decay);
    matrix("partial_levels", "added, by partial", model.partial_level);
    list("colour", "added to the level, by frequency on every key", model.colour);
    matrix("knock_levels", "by octave, at the loudest", model.knock);
    matrix("knock_soft_levels", "added at the softest layer", model.knock_soft);
    matrix("knock_times", "by octave", model.knock_decay);
    list("knock_colour", "added to the level, by knock_freqs", model.body_level,
         hiss_corners.size());
    list("knock_ring", "the same for the time", model.body_decay, hiss_corners.size());
    tables.list("softness", "from velocity 0 to 1; the softest layer has 1",
                rows_of(model, model.softness, Model::softness_scale).front(), 3);
}

std::vector<match::VoiceControl> controls_of(const Model& model, const Loudness& loudness) {
    const bool bar = model.layout.resonator == Resonator::Bar;
    std::vector<match::VoiceControl> controls{
        {"decay", 1, 0.05, 4, "", "Multiplies the time that the partials ring"},
        {"brightness", 0.5, 0, 1, "", "Tilts the spectrum, by up to 3 dB an octave", 74},
        {"knock", 1, 0, 4, "", "Gain of the body's thump and the noise of the stroke"},
        {"release", bar ? 1.5 : 0.3, 0.02, 30, "s", "T60 that the damper adds once the key is up"},
        {"dynamics", std::round(10 * loudness.dynamics) / 10, 0, 3, "",
         "Loudness goes as this power of the velocity"},
        {"tune", overall_tuning(model.layout), -100, 100, "cents", "Above A = 440 Hz"},
        {"stretch", 1, 0, 2, "", "1 tunes the keys as recorded, and 0 in equal temperament"},
        {"beats", beat_cents, 0, 10, "cents", "Between the two stages of each partial"},
        {"vibrato", 0, 0, 50, "cents", "Depth, at 5.5 Hz", 1}};
    if (!bar)
        controls.push_back({"stiffness", 1, 0, 10, "", "Multiplies the strings' inharmonicity"});
    return controls;
}

} // namespace

match::FittedVoice voice_of(const Model& model, const Loudness& loudness) {
    using fmt::arg;
    const Layout& layout = model.layout;
    const bool bar = layout.resonator == Resonator::Bar;
    TableText tables;
    add_layout_tables(tables, layout);
    add_fitted_tables(tables, model);
    tables.heading("Keeps the loudness even.");
    tables.matrix("trims", "dB, by softness and key", loudness.trims);

    const double base = std::ldexp(lowest_column, model.first_octave);
    const std::string formulas = fmt::format(
        voice_formulas, arg("lowest_key", loudness.lowest_key),
        arg("highest_key", loudness.highest_key), arg("first_key", layout.keys.front()),
        arg("keys_per_row", model.keys_per_row), arg("layers", model.softness.columns - 1),
        arg("softness_step", Loudness::softness_step),
        arg("ratios", bar ? bar_ratios : string_ratios),
        arg("offset", overall_tuning(layout) / 100), arg("base", base),
        arg("top", std::log2(top_freq / base)), arg("fine", fine_steps),
        arg("own", model.partial_level.columns), arg("pivot", std::max(4 - model.first_octave, 0)),
        arg("knock_base", 2 * lowest_column));
    return {
        .summary = bar ? "Struck bars" : "Struck or plucked strings",
        .controls = controls_of(model, loudness),
        .let = formulas + tables.text,
        .nodes = fmt::format(voice_nodes, arg("prompts", model.partial_level.columns),
                             arg("body", layout.body.size()), arg("bands", hiss_corners.size()),
                             arg("hiss_gain", hiss_gain), arg("hiss_q", hiss_q),
                             arg("rise_time", rise_time)),
        .out = fmt::format("rise * (partials + prompt + body + band[{}])", hiss_corners.size() - 1),
        .count = 64};
}

} // namespace luthier::modal
