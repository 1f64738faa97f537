#include "host/measure/fm/voice_text.hpp"

#include "graph/text/words.hpp"

#include <fmt/format.h>

namespace luthier::fm {
namespace {
using fmt::arg;

constexpr const char* let_frame =
    R"(# Carrier j is sin(ratios[j] x + quarters[j] pi / 2 + index sin(modulators[j] x)).
ratios: [{ratios}]
quarters: [{quarters}]
modulators: [{modulators}]

# Where the note lies in the tables below, which have a row for each recorded key.
{rows}layer: {layer}

# The indices in radians, carrier by carrier{each_layer}.
indices: [
{indices}]

# The carriers' weights in dB at each of the times{each_layer}.
times: [{times}]   # s
weights: [
{weights}]
{breath}
pace: latch(attack)
held: if(latch(sustain) >= 0.5, {held}, -1)   # the point at {held_time:g} s
room: min(rate / 2, {highest:g}) / note.freq   # harmonics that do not alias
tilt: 8 * (brightness - 0.5) + 3 * (blow - 1) + 2 * min(note.velocity{times_layers} - 1, 0)   # dB per octave
cents: (vibrato * onset + wheel) * wobble
x: 2 * pi * cycle
tone: >-
  sum(j, {count}, weight[j] * carrier[j]
  * (db(tilt * log2(ratios[j])) * clamp({fade:g} * (1 - ratios[j] / room), 0, 1)))
)";

constexpr const char* breath_tables = R"(
# The breath in dB: its course at the same times, and the gains of shelves at these frequencies.
shelves: [{freqs}]   # Hz
breath_course: [
{course}]
breath_colour: [
{colour}]
)";

constexpr const char* nodes_frame = R"(wobble: {{type: sine_table, freq: vibrato_rate}}
onset: {{type: envelope, points: [[0, 0], [{onset_from:.2f}, 0], [{onset_to:.2f}, 1]]}}
# All operators share one phase, so their sidebands keep in step however long a note is held.
cycle: {{type: phasor, freq: note.freq * (1 + cents * log(2) / 1200)}}
modulator: {{type: sine_table, each: {{m: {modulator_count}}}, phase: (m + 1) * x}}
carrier:
  type: sine_table
  each: {{j: {count}}}
  # On high keys the index shrinks, so that no sideband aliases.
  phase: >-
    ratios[j] * x + quarters[j] * pi / 2 + modulator[modulators[j] - 1]
    * clamp({slope:g} * ((room - ratios[j]) / modulators[j] - {spare:g}), 0, lookup(indices, row, {index_column}))
weight:
  type: envelope
  each: {{j: {count}}}
{weight}{breath}swell:
  type: gliding_gain
  in: ({sum}) * (1 + tremolo * log(10) / 20 * onset * wobble)
  gain: 0.1 * blow * db(dynamics * log2(max(note.velocity, 0.001) * 1.27) + 4 * note.pressure)
)";

constexpr const char* breath_nodes = R"(air: {{type: noise, level: sqrt(rate / {rate})}}
hiss:
  type: filter
  each: {{n: {count}}}
  in: if(n == 0, air, hiss[n - 1])
  mode: highshelf
  freq: min(shelves[n], 0.4 * rate)
  gain: lookup(breath_colour, row, {column})
flow:
  type: envelope
{flow})";

/// Rows for each key. In each, `count` entries of the timbres' `column`, layer by layer.
std::string table_rows(const Grid& grid, int column, int count, int decimals) {
    const double scale = std::pow(10, decimals);
    std::string text;
    for (int row = 0; row < std::ssize(grid.keys); ++row) {
        std::vector<std::string> entries;
        for (int i = 0; i < count; ++i)
            for (int layer = 0; layer < grid.layers; ++layer) {
                const double entry = grid.timbres[row * grid.layers + layer](i, column);
                // An index is rounded down, as it may lie at its limit.
                const double rounded = std::floor(entry * scale + (decimals > 0 ? 0 : 0.5)) / scale;
                entries.push_back(fmt::format("{:3.{}f}", rounded, decimals));
            }
        text += fmt::format("  [{}],   # key {}\n", join(entries, ", "), grid.keys[row]);
    }
    return text;
}

/// The column of a table_rows() that holds entry `name` for the note's velocity.
std::string column_text(const Grid& grid, const char* name) {
    return grid.layers > 1 ? fmt::format("{} * {} + layer", grid.layers, name) : name;
}

std::string envelope_text(const Instrument& instrument, const std::string& table_and_row) {
    const int points = instrument.manner.points, layers = instrument.grid.layers;
    std::string text = "  gate: note.gate\n  stretch: pace\n  sustain_point: held\n"
                       "  release: release / pace\n  points:\n    - [0, 0]\n";
    for (int p = 0; p < points; ++p)
        text += fmt::format("    - [\"times[{}]\", \"db(lookup({}, {}{}))\"]\n", p, table_and_row,
                            p * layers, layers > 1 ? " + layer" : "");
    return text + fmt::format("    - [\"{:g} * times[{}]\", 0]\n", fade_factor, points - 1);
}

std::string rows_text(const std::vector<int>& keys) {
    if (keys.size() == 1)
        return "row: 0\n";
    std::vector<std::string> pairs;
    pairs.reserve(keys.size());
    for (const int key : keys)
        pairs.push_back(fmt::format("[{}, {}]", key, pairs.size()));
    return fmt::format("rows: [{}]\nrow: lookup(rows, note.key)\n", join(pairs, ", "));
}

std::string let_text(const Instrument& instrument) {
    const auto& [manner, carriers, grid] = instrument;
    const auto all = [&](int Carrier::*number) {
        std::vector<std::string> words;
        for (const Carrier& carrier : instrument.carriers)
            words.push_back(std::to_string(carrier.*number));
        return join(words, ", ");
    };
    const auto count = static_cast<int>(carriers.size());
    std::string weights;
    for (int j = 0; j < count; ++j)
        weights += fmt::format("  # carrier {}, ratio {}\n{}", j, carriers[j].ratio,
                               table_rows(grid, j, manner.points, 0));
    const std::string breath =
        fmt::format(breath_tables, arg("freqs", fmt::format("{:g}", fmt::join(shelf_freqs, ", "))),
                    arg("course", table_rows(grid, breath_column, manner.points, 0)),
                    arg("colour", table_rows(grid, colour_column, shelf_freqs.size(), 0)));
    const bool layered = grid.layers > 1;
    return fmt::format(
        let_frame, arg("ratios", all(&Carrier::ratio)), arg("quarters", all(&Carrier::quarters)),
        arg("modulators", all(&Carrier::modulator)), arg("rows", rows_text(grid.keys)),
        arg("layer",
            fmt::format("clamp({} * note.velocity - 1, 0, {})", grid.layers, grid.layers - 1)),
        arg("each_layer",
            layered ? fmt::format(", for {} layers from soft to loud", grid.layers) : ""),
        arg("indices", table_rows(grid, index_column, count, 2)),
        arg("times", fmt::join(std::span(point_times).first(manner.points), ", ")),
        arg("weights", weights), arg("breath", manner.breathes ? breath : ""),
        arg("held", manner.held_point + 1), arg("held_time", point_times.at(manner.held_point)),
        arg("highest", highest_freq), arg("count", count), arg("fade", 1 / fading_share),
        arg("times_layers", layered ? fmt::format(" * {}", grid.layers) : ""));
}

std::string nodes_text(const Instrument& instrument) {
    const auto& [manner, carriers, grid] = instrument;
    const std::string breath =
        fmt::format(breath_nodes, arg("count", shelf_freqs.size()), arg("rate", distance::rate),
                    arg("column", column_text(grid, "n")),
                    arg("flow", envelope_text(instrument, "breath_course, row")));
    const double delay = std::max(manner.vibrato.delay, 0.05);
    return fmt::format(
        nodes_frame, arg("onset_from", 0.6 * delay), arg("onset_to", 1.4 * delay),
        arg("modulator_count", std::ranges::max(carriers, {}, &Carrier::modulator).modulator),
        arg("count", carriers.size()), arg("slope", index_per_sideband),
        arg("spare", spare_sidebands), arg("index_column", column_text(grid, "j")),
        arg("weight",
            envelope_text(instrument, fmt::format("weights, {} * j + row", grid.keys.size()))),
        arg("breath", manner.breathes ? breath : ""),
        arg("sum", manner.breathes
                       ? fmt::format("tone + breath * flow * hiss[{}]", shelf_freqs.size() - 1)
                       : "tone"));
}

std::vector<match::VoiceControl> controls_of(const Manner& manner) {
    constexpr double usual_rate = 5.5; // Hz
    const auto rounded = [](double value) { return std::round(100 * value) / 100; };
    const Vibrato& vibrato = manner.vibrato;
    std::vector<match::VoiceControl> controls{
        {"brightness", 0.5, 0, 1, "", "Strength of the upper carriers", 74},
        {"attack", 1, 0.25, 8, "", "Multiplies the times of the recorded attack and course"},
        {"release", rounded(manner.release), 0.01, 5, "s", "Fade after the key is lifted"},
        {"sustain", manner.decays ? 0.0 : 1.0, 0, 1, "",
         "With 1 a held key sounds for ever; with 0 the note plays through and ends"},
        {"dynamics", rounded(manner.dynamics), 0, 24, "dB", "Gain for twice the velocity"},
        {"vibrato", std::min(rounded(vibrato.depth), 200.0), 0, 200, "cents", "Depth either way"},
        {"vibrato_rate", vibrato.rate > 0 ? rounded(vibrato.rate) : usual_rate, 1, 12, "Hz",
         "Of vibrato and tremolo"},
        {"tremolo", std::min(rounded(vibrato.tremolo), 8.0), 0, 8, "dB", "Depth either way"},
        {"wheel", 0, 0, 50, "cents", "Vibrato that the modulation wheel adds", 1},
        {"blow", 1, 0, 1, "", "For a breath controller; less is softer and darker", 2}};
    if (manner.breathes)
        controls.push_back({"breath", 1, 0, 8, "", "Level of the noise; 1 is as recorded"});
    return controls;
}

} // namespace

match::FittedVoice voice_of(const Instrument& instrument) {
    const Manner& manner = instrument.manner;
    const std::size_t count = instrument.carriers.size();
    const bool wavers = manner.vibrato.rate > 0;
    return {fmt::format("FM with {} carrier{}{}{}", count, count == 1 ? "" : "s",
                        wavers ? (manner.breathes ? ", vibrato" : " and vibrato") : "",
                        manner.breathes ? " and breath" : ""),
            controls_of(manner), let_text(instrument), nodes_text(instrument), "swell"};
}

} // namespace luthier::fm
