// Makes Standard MIDI Files for tests.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <string>
#include <vector>

namespace luthier::test {

/// With the default division and tempo, a tick is a millisecond.
constexpr int millisecond_ticks = 500;

/// Events may be added in any order; those at one tick keep theirs. Channels count from 1.
class MidiTrack {
public:
    /// Any bytes, after a delta time.
    MidiTrack& raw(int tick, std::initializer_list<int> bytes);
    MidiTrack& note(int tick, int length, int key, int velocity = 100, int channel = 1);
    MidiTrack& control(int tick, int controller, int value, int channel = 1);
    /// `amount` runs from -8192 to 8191.
    MidiTrack& bend(int tick, int amount, int channel = 1);
    MidiTrack& tempo(int tick, int microseconds_per_quarter);
    /// Puts the end of track later than the last event.
    MidiTrack& end(int tick);

    [[nodiscard]] std::string chunk() const;

private:
    std::multimap<int, std::string> events_;
    int end_ = 0;
};

std::string midi_chunk(const std::string& name, const std::string& body);
std::string midi_header(int format, int tracks, int division = millisecond_ticks);
std::string midi_file(const std::vector<MidiTrack>& tracks, int format = 1,
                      int division = millisecond_ticks);

} // namespace luthier::test
