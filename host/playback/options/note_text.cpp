#include "host/playback/options/note_text.hpp"

#include "graph/text/error.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier {
namespace {

constexpr double longest_note_time = 86'400;

} // namespace

std::optional<double> key_of_name(std::string_view text) {
    const std::string lower = lower_case(text);
    std::string_view name = lower;
    const std::size_t semitone =
        std::string_view("c d ef g a b").find(name.empty() ? '?' : name.front());
    if (semitone == std::string_view::npos || name.front() == ' ')
        return std::nullopt;
    name.remove_prefix(1);
    double key = static_cast<double>(semitone);
    for (const auto& [sign, shift] :
         {std::pair<std::string_view, int>{"#", 1}, {"♯", 1}, {"b", -1}, {"♭", -1}})
        if (name.starts_with(sign)) {
            name.remove_prefix(sign.size());
            key += shift;
            break;
        }
    const std::optional<double> octave = parse_number(name);
    if (!octave || *octave != std::floor(*octave))
        return std::nullopt;
    return key + 12 * (*octave + 1);
}

TypedNote parse_note(const std::string& text) {
    const std::vector<std::string> fields = split(lower_case(text), ':');
    const auto refuse = [&](const char* cause) {
        throw Error(fmt::format("'{}' is not a note: {}{}", text, cause, decimal_comma_hint(text)));
    };
    if (fields.size() > 4)
        refuse("the form is KEY[:VELOCITY[:START[:LENGTH]]]");
    TypedNote note;
    const std::string_view name = trim(fields[0]);
    note.exact_pitch = name.ends_with("hz");
    if (note.exact_pitch)
        note.key =
            69 + 12 * std::log2(parse_number(name.substr(0, name.size() - 2)).value_or(0) / 440);
    else
        note.key = parse_number(name).value_or(key_of_name(name).value_or(-1));
    if (!(note.key >= 0 && note.key <= (note.exact_pitch ? 140 : 127)))
        refuse("KEY is 0 to 127, a name from C-1 to G9 such as F#3, or 8.2Hz to 26000Hz");

    const auto field = [&](std::size_t index, double& value, double min, double max,
                           const char* cause) {
        if (index < fields.size() && !fields[index].empty())
            value = parse_number(fields[index]).value_or(-1);
        if (value < min || value > max)
            refuse(cause);
    };
    field(1, note.velocity, 1, 127, "VELOCITY is 1 to 127");
    field(2, note.start, 0, longest_note_time, "START is 0 to 86400 seconds");
    field(3, note.length, 0, longest_note_time, "LENGTH is 0 to 86400 seconds");
    return note;
}

std::vector<Event> note_events(const std::vector<TypedNote>& notes, double rate) {
    std::vector<TypedNote> ordered = notes; // so that a note ends before the next one begins
    std::ranges::stable_sort(ordered, {}, &TypedNote::start);
    std::vector<Event> events;
    for (int id = 0; id < std::ssize(ordered); ++id) {
        const TypedNote& note = ordered[id];
        events.push_back(Event::note_on(std::llround(note.start * rate), id, note.key,
                                        note.velocity / 127, 1, note.exact_pitch));
        events.push_back(Event::note_off(std::llround((note.start + note.length) * rate), id));
    }
    std::ranges::stable_sort(events, {}, &Event::frame);
    return events;
}

} // namespace luthier
