// The computer's keyboard as a piano.
#pragma once

#include "graph/voices/event.hpp"

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace luthier {

/// A terminal reports no key releases. So a note lasts a while, and longer if its key repeats.
class ComputerKeys {
public:
    static constexpr const char* help = "Keys:  w e   t y u   o p     z x octave   c v velocity\n"
                                        "      a s d f g h j k l ;    space pedal  q quit";

    /// The events for what was typed at `time`, in nanoseconds. Call it often, even with no text.
    std::vector<Event> play(std::string_view typed, std::int64_t time);

    [[nodiscard]] bool wants_quit() const { return quit_; }
    /// Such as "C4 v96 pedal".
    [[nodiscard]] std::string state() const;

private:
    void press(char letter, std::int64_t time, std::vector<Event>& events);
    void strike(int key, std::int64_t time, std::vector<Event>& events);

    struct Held {
        std::int64_t last_typed, until;
    };
    std::map<int, Held> held_;
    int octave_ = 4, velocity_ = 96;
    bool pedal_ = false, quit_ = false;
};

} // namespace luthier
