#include "host/live/play/computer_keys.hpp"

#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {
namespace {

constexpr std::int64_t millisecond = 1'000'000;
constexpr std::int64_t key_length = 700 * millisecond;     // outlasts the wait for the first repeat
constexpr std::int64_t key_repeat_gap = 100 * millisecond; // quicker than a finger

/// The length of the escape sequence at the start, such as an arrow key's.
std::size_t escape_length(std::string_view typed) {
    std::size_t last = 1;
    if (typed.size() > 1 && (typed[1] == '[' || typed[1] == 'O'))
        for (last = 2; last < typed.size() && typed[last] < '@';)
            ++last;
    return std::min(last + 1, typed.size());
}

} // namespace

std::vector<Event> ComputerKeys::play(std::string_view typed, std::int64_t time) {
    std::vector<Event> events;
    while (!typed.empty()) {
        if (typed.front() != '\x1b')
            press(lower_case(typed.substr(0, 1)).front(), time, events);
        typed.remove_prefix(typed.front() == '\x1b' ? escape_length(typed) : 1);
    }
    const auto over = [&](const auto& entry) { return entry.second.until <= time; };
    for (const auto& entry : held_)
        if (over(entry))
            events.push_back(Event::midi(time, 0x80, entry.first, 64));
    std::erase_if(held_, over);
    return events;
}

void ComputerKeys::press(char letter, std::int64_t time, std::vector<Event>& events) {
    constexpr std::string_view piano = "awsedftgyhujkolp;";
    if (const std::size_t step = piano.find(letter); step != std::string_view::npos) {
        strike(12 * (octave_ + 1) + static_cast<int>(step), time, events);
    } else if (letter == 'z' || letter == 'x') {
        octave_ = std::clamp(octave_ + (letter == 'x' ? 1 : -1), 0, 8);
    } else if (letter == 'c' || letter == 'v') {
        velocity_ = std::clamp(velocity_ + (letter == 'v' ? 16 : -16), 16, 128);
    } else if (letter == ' ') {
        pedal_ = !pedal_;
        events.push_back(Event::midi(time, 0xB0, 64, pedal_ ? 127 : 0));
    } else if (letter == 'q') {
        quit_ = true;
    }
}

void ComputerKeys::strike(int key, std::int64_t time, std::vector<Event>& events) {
    const auto held = held_.find(key);
    if (held != held_.end() && time - held->second.last_typed < key_repeat_gap) {
        held->second = {time, time + 2 * key_repeat_gap};
        return;
    }
    if (held != held_.end())
        events.push_back(Event::midi(time, 0x80, key, 64));
    events.push_back(Event::midi(time, 0x90, key, std::min(velocity_, 127)));
    held_[key] = {time, time + key_length};
}

std::string ComputerKeys::state() const {
    return fmt::format("C{} v{}{}", octave_, std::min(velocity_, 127), pedal_ ? " pedal" : "");
}

} // namespace luthier
