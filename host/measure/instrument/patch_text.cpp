#include "host/measure/instrument/patch_text.hpp"

#include "graph/text/words.hpp"
#include "host/base/text/plain_text.hpp"

#include <fmt/core.h>
#include <yaml-cpp/emitter.h>

#include <algorithm>

namespace luthier::match {
namespace {

constexpr const char* instrument_frame = R"(format: 1
name: {name}
doc: {doc}
params:
{params}  level: {{default: -4, min: -60, max: 12, unit: dB, doc: Loudness before the limiter}}

nodes:
  ceiling: {{type: limiter, in: db(level) * voice.left, side: db(level) * voice.right}}
out: [ceiling, db(level) * voice.right * ceiling.gain]

voice:
  count: {count}
  nodes:
{nodes}    left: {{type: gliding_gain, in: sound, gain: sqrt(2) * cos(angle)}}
    right: {{type: gliding_gain, in: sound, gain: sqrt(2) * sin(angle)}}
  out: {{left: left, right: right}}
  let:
    angle: (note.pan + 1) * pi / 4
{let})";

constexpr const char* part_frame = R"(format: 1
name: {name}
doc: {doc}
inputs:
{inputs}
nodes:
{nodes}out: {out}

let:
{let})";

std::string quoted(const std::string& text) {
    YAML::Emitter emitter;
    emitter << YAML::DoubleQuoted << plain_text(text);
    return emitter.c_str();
}

std::string indented(const std::string& lines, std::size_t spaces) {
    std::string text;
    for (const char c : lines) {
        if (c != '\n' && (text.empty() || text.back() == '\n'))
            text.append(spaces, ' ');
        text += c;
    }
    return text;
}

std::string control_lines(const FittedVoice& voice, bool as_parameters) {
    std::string lines;
    for (const VoiceControl& control : voice.controls) {
        lines += fmt::format("  {}: {{default: {:g}", control.name, control.value);
        if (as_parameters)
            lines += fmt::format(", min: {:g}, max: {:g}", control.min, control.max);
        if (!control.unit.empty())
            lines += ", unit: " + control.unit;
        if (as_parameters && control.cc >= 0)
            lines += fmt::format(", cc: {}, per_channel: true", control.cc);
        lines += fmt::format(", doc: {}}}\n", quoted(control.doc));
    }
    return lines;
}

std::string framed(const Instrument& instrument, const std::string& nodes, const std::string& let) {
    using fmt::arg;
    return fmt::format(
        instrument_frame, arg("name", quoted(instrument.name)), arg("doc", quoted(instrument.doc)),
        arg("params", control_lines(instrument.voice, true)), arg("count", instrument.voice.count),
        arg("nodes", indented(nodes, 4)), arg("let", indented(let, 4)));
}

} // namespace

void set_default(FittedVoice& voice, const Assignment& setting) {
    const auto& [name, text] = setting;
    const auto control = std::ranges::find(voice.controls, name, &VoiceControl::name);
    if (control == voice.controls.end()) {
        std::vector<std::string> names(voice.controls.size());
        std::ranges::transform(voice.controls, names.begin(), &VoiceControl::name);
        throw UsageError(fmt::format("--set {}: this model has {}", name, join(names, ", ")));
    }
    const std::optional<double> value = parse_number(text);
    if (!value || !(*value >= control->min && *value <= control->max))
        throw UsageError(fmt::format("--set {} takes a number from {:g} to {:g}, not '{}'", name,
                                     control->min, control->max, text));
    control->value = *value;
}

std::string whole_patch(const Instrument& instrument) {
    const FittedVoice& voice = instrument.voice;
    return framed(instrument, voice.nodes, fmt::format("sound: {}\n{}", voice.out, voice.let));
}

std::string voice_part(const Instrument& instrument) {
    using fmt::arg;
    const FittedVoice& voice = instrument.voice;
    return fmt::format(part_frame, arg("name", quoted(instrument.name + " voice")),
                       arg("doc", quoted("One note, for use inside a voice. " + instrument.doc)),
                       arg("inputs", control_lines(voice, false)),
                       arg("nodes", indented(voice.nodes, 2)), arg("out", voice.out),
                       arg("let", indented(voice.let, 2)));
}

std::string patch_around_part(const Instrument& instrument, const std::string& part_path) {
    std::string node = fmt::format("sound:\n  type: {}\n", quoted(part_path));
    for (const VoiceControl& control : instrument.voice.controls)
        node += fmt::format("  {0}: {0}\n", control.name);
    return framed(instrument, node, "");
}

} // namespace luthier::match
