#include "host/live/play/osc_control.hpp"

#include "graph/text/error.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier {
namespace {

double osc_number(const OscMessage& message, std::size_t index, const char* what, double min,
                  double max) {
    const double* number =
        index < message.arguments.size() ? std::get_if<double>(&message.arguments[index]) : nullptr;
    if (number == nullptr || *number < min || *number > max)
        throw Error(
            fmt::format("argument {} must be {}, from {} to {}", index + 1, what, min, max));
    return *number;
}

int osc_channel(const OscMessage& message, std::size_t index, int fallback) {
    return index < message.arguments.size()
               ? static_cast<int>(osc_number(message, index, "a channel", 1, 16))
               : fallback;
}

Event osc_note(const OscMessage& message) {
    const double key = osc_number(message, 0, "a key", 0, 127);
    const double velocity = osc_number(message, 1, "a velocity", 0, 127);
    const int channel = osc_channel(message, 2, 1);
    if (key == std::floor(key))
        return Event::midi(0, 0x90 + channel - 1, static_cast<int>(key),
                           static_cast<int>(std::ceil(velocity)));
    const int id = 16 * static_cast<int>(std::lround(1000 * key)) + channel - 1;
    return velocity > 0 ? Event::note_on(0, id, key, velocity / 127, channel)
                        : Event::note_off(0, id);
}

Event osc_midi(const OscMessage& message) {
    OscMidi bytes{};
    if (message.arguments.size() == 1 && std::holds_alternative<OscMidi>(message.arguments[0]))
        bytes = std::get<OscMidi>(message.arguments[0]);
    else
        for (std::size_t i = 0; i < std::clamp<std::size_t>(message.arguments.size(), 2, 3); ++i)
            bytes[i] = static_cast<std::uint8_t>(osc_number(message, i, "a byte", 0, 255));
    const std::optional<Event> event = channel_message(0, bytes);
    if (!event)
        throw Error("the bytes are not a MIDI channel message");
    return *event;
}

} // namespace

LiveEvent OscControl::translate(const OscMessage& message) {
    constexpr std::string_view parameter_path = "/param/";
    if (message.path == "/note")
        return {osc_note(message)};
    if (message.path == "/midi")
        return {osc_midi(message)};
    if (message.path == "/release")
        return {Event::release_all(0)};
    if (message.path.starts_with(parameter_path))
        return set_parameter(message.path.substr(parameter_path.size()), message);
    throw Error("unknown address; use /note, /param/NAME, /midi or /release");
}

LiveEvent OscControl::set_parameter(const std::string& name, const OscMessage& message) {
    const int channel = osc_channel(message, 1, 0);
    std::vector<std::string> known;
    for (const Parameter& parameter : parameters_(channel)) {
        known.push_back(parameter.name);
        if (parameter.name != name)
            continue;
        if (parameter.fixed || parameter.is_file)
            throw Error("this parameter is fixed at load; use --set");
        const OscArgument given = message.arguments.empty() ? OscArgument() : message.arguments[0];
        const auto* word = std::get_if<std::string>(&given);
        if (word == nullptr && !std::holds_alternative<double>(given))
            throw Error("argument 1 must be a finite number, or one of the parameter's choices");
        const double value = word != nullptr ? parameter.parse(*word) : std::get<double>(given);
        Event event = Event::parameter(0, 0, value);
        event.bytes[0] = static_cast<std::uint8_t>(channel);
        return {event, &*names_.insert(name).first};
    }
    throw Error("no such parameter" + suggestion(name, known));
}

} // namespace luthier
