// Patches and expressions: loaded, built and played, twice, in blocks of different sizes.
#include "graph/engine/engine.hpp"
#include "graph/flatten/load.hpp"
#include "graph/text/text_file.hpp"
#include "tests/fuzz/targets.hpp"

#include <cmath>
#include <cstring>
#include <fmt/format.h>

namespace luthier::fuzz {
namespace {

constexpr int frames = 96;

std::shared_ptr<const Graph> load_text(const std::string& text) {
    static const Library library(search_folders(LUTHIER_BUILD_DIR), Simd::Baseline);
    insist(library.warnings().empty(), "every plugin loads");
    const std::filesystem::path parts = LUTHIER_FUZZ_PARTS;
    LoadOptions options;
    options.rate = 8000;
    // Whatever a patch names, it can reach only the parts that are kept for it.
    options.locate = [&](const auto& /*from*/, const std::string& name) {
        const auto path = parts / std::filesystem::path(name).filename();
        std::error_code missing;
        return is_regular_file(path, missing) ? std::optional(path) : std::nullopt;
    };
    options.read_clips = [](const auto& /*path*/, double /*rate*/) {
        return std::vector<Clip>{{"clip", {0.5F, -0.25F, 0.125F}}};
    };
    options.read_whole_sound = [](const auto& /*path*/) {
        return WholeSound{11025, {{0.5F, -0.25F}, {0.125F, 1}}};
    };
    return load_patch_text(text, "patch.yaml", library, options);
}

std::vector<Event> performance(const Graph& graph) {
    std::vector<Event> events{Event::midi(0, 0x90, 60, 100), Event::midi(3, 0x90, 127, 1),
                              Event::midi(9, 0x91, 0, 127), Event::midi(20, 0xE0, 0, 127),
                              Event::midi(21, 0xB0, 1, 127)};
    for (int index = 0; index < static_cast<int>(graph.parameters.size()); ++index)
        if (const Parameter& parameter = graph.parameters[index]; !parameter.fixed)
            events.push_back(Event::parameter(30, index, parameter.allowed(parameter.value + 1)));
    events.push_back(Event::midi(50, 0x80, 60));
    events.push_back(Event::midi(70, 0x90, 61, 64));
    return events;
}

/// The channels, one after another.
std::vector<float> play(const std::shared_ptr<const Graph>& graph, int block) {
    Engine engine(graph, {.fuse = FuseMode::Off});
    const std::vector<Event> events = performance(*graph);
    std::array<float, frames> input{1, -0.5F, 0, 1000};
    std::vector<float> sound(frames * graph->output_channels());
    auto next = events.begin();
    for (int start = 0; start < frames; start += block) {
        const int end = std::min(start + block, frames);
        const std::vector<const float*> inputs(graph->input_channels, &input[start]);
        std::vector<float*> outputs(graph->output_channels());
        for (std::size_t channel = 0; channel < outputs.size(); ++channel)
            outputs[channel] = &sound[channel * frames + start];
        const auto first = next;
        while (next != events.end() && next->frame < end)
            ++next;
        engine.process(inputs.data(), outputs.data(), end - start, {first, next});
    }
    while (const auto notice = engine.next_notice())
        insist(!engine.describe(*notice).empty(), "a notice has words");
    return sound;
}

void load_and_play(const std::string& text) {
    const auto graph = load_text(text);
    const std::vector<float> sound = play(graph, frames);
    for (const float sample : sound)
        insist(std::isfinite(sample), "the output is finite");
    insist(std::memcmp(sound.data(), play(graph, 7).data(), sound.size() * sizeof(float)) == 0,
           "the block size changes no bit");
}

} // namespace

void feed_patch(std::string_view bytes) {
    load_and_play(decode_text(bytes, "patch.yaml"));
}

/// The expression stands in a loop, with constants, controls, signals and tables to read.
void feed_expression(std::string_view bytes) {
    std::string escaped;
    for (const unsigned char byte : decode_text(bytes, "patch.yaml"))
        if (byte < ' ' || byte == '"' || byte == '\\')
            escaped += fmt::format("\\x{:02x}", byte);
        else
            escaped += static_cast<char>(byte);
    load_and_play(R"(format: 1
params: {p: {default: 0.5, min: -2, max: 2, cc: 1}}
let: {c: 3, t: [4, 5, 6], xy: [[0, 1], [2, -3]], m: [[1, 2, 3], [4, 5, 6]], live: [p, 2]}
voice:
  count: 2
  nodes:
    x: {type: noise}
    y: {type: unit_delay, in: e}
    copy: {type: delay_line, each: {i: 2}, in: x, length: 1 + i}
    f: {type: loss_filter, in: x, pole: 0.5, freq: note.freq}
  let: {e: ")" + escaped +
                  "\"}\n  out: e\nout: voice\n");
}

} // namespace luthier::fuzz
