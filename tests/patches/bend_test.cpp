#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numbers>

namespace luthier::test::bend {

constexpr double rate = 48000;
constexpr double start = 0.5; // of every gesture, in seconds; the pluck's own noise is over by then
constexpr double end = 0.9;

constexpr const char* own_string = R"(format: 1
voice:
  nodes:
    burst: {type: pluck_shape, length: latch(rate / note.freq)}
    string: {type: parts/waveguide.yaml, in: burst, freq: note.freq, decay: 2, corner: 1000}
  out: string
out: voice)";

Event message(double seconds, int status, int data1, int data2) {
    return Event::midi(std::llround(seconds * rate), status, data1, data2);
}

/// The wheel's range is four octaves.
Event wheel(double seconds, double semitones) {
    const auto position = static_cast<int>(std::min(8192 + 8192 * semitones / 48, 16383.0));
    return message(seconds, 0xe0, position & 127, position >> 7);
}

Take held(int key, std::vector<Event> gesture = {}) {
    Take take{.seconds = end,
              .events = {message(0, 0xb0, 101, 0), message(0, 0xb0, 100, 0),
                         message(0, 0xb0, 6, 48), message(0, 0x90, key, 100)}};
    take.events.insert(take.events.end(), gesture.begin(), gesture.end());
    return take;
}

struct Gesture {
    std::string name;
    double highest; ///< semitones above the key
    std::vector<Event> events;
};

std::vector<Gesture> gestures_on(int key) {
    const auto wheel_path = [](int steps, double gap, auto semitones) {
        std::vector<Event> events(steps);
        for (int i = 0; i < steps; ++i)
            events[i] = wheel(start + i * gap, semitones(i));
        return events;
    };
    const auto portamento = [key](int interval, int time) {
        return std::vector{message(0.1, 0xb0, 68, 127), message(0.1, 0xb0, 65, 127),
                           message(0.1, 0xb0, 5, time), message(start, 0x90, key + interval, 100)};
    };
    return {{"vibrato", 0.6, wheel_path(75, 0.005, [](int i) { return 0.6 * std::sin(0.19 * i); })},
            {"coarse steps", 2, wheel_path(6, 0.0613, [](int i) { return i % 2 == 0 ? 2 : -2; })},
            {"a staircase down", 0, wheel_path(15, 0.02, [](int i) { return -i; })},
            {"a leap up", 12, {wheel(start, 12)}},
            {"a leap down", 0, {wheel(start, -14)}},
            {"a step under the damper", 0, {message(start, 0x80, key, 0), wheel(start + 0.02, -2)}},
            {"fast portamento up", 14, portamento(14, 5)},
            {"fast portamento down", 0, portamento(-14, 5)},
            {"slow portamento up", 14, portamento(14, 38)},
            {"slow portamento down", 0, portamento(-1, 38)}};
}

/// The greatest peak above `freq` once the gesture has begun, against the RMS, in dB.
double treble_db(const std::vector<float>& sound, double freq) {
    const std::string butterworth = fmt::format(R"(format: 1
nodes:
  a: {{type: filter, mode: highpass, in: input, freq: {0}, q: 0.51}}
  b: {{type: filter, mode: highpass, in: a, freq: {0}, q: 0.601}}
  c: {{type: filter, mode: highpass, in: b, freq: {0}, q: 0.9}}
  d: {{type: filter, mode: highpass, in: c, freq: {0}, q: 2.563}}
out: d)",
                                                freq);
    const Played treble = play(butterworth, {.seconds = end, .input = sound});
    return decibels(peak(excerpt(treble.first(), rate, start)) / rms(excerpt(sound, rate, start)));
}

TEST_CASE("no bend, vibrato or portamento makes a string click", "[bend][slow]") {
    const std::string patch =
        GENERATE(as<std::string>{}, "pluck", "guitar", "studies/fixed_spacing", own_string);
    LoadOptions options{.voices = 2};
    if (patch == "guitar") // without a light palm its own partials last above 6 kHz
        options.set = {{"mute", "0.2"}};
    const auto graph = load(patch, options);
    const auto sound_of = [&](const Take& take) {
        Engine engine(graph);
        return play(engine, take).first();
    };
    for (const int key : {31, 45, 62, 81}) {
        const std::vector<float> unbent = sound_of(held(key));
        for (const Gesture& gesture : gestures_on(key)) {
            // A rising note carries its own partials past 6 kHz, and those are no clicks.
            const double own = gesture.highest > 0
                                   ? treble_db(unbent, 6000 / std::exp2(gesture.highest / 12))
                                   : -100;
            CAPTURE(patch, key, gesture.name, own);
            CHECK(treble_db(sound_of(held(key, gesture.events)), 6000) < std::max(-45.0, own + 4));
        }
    }
}

TEST_CASE("no gesture adds to the treble of the guitar's open strings", "[bend][slow]") {
    // The body would change the RMS, as a bend takes the fundamental through its resonances.
    const auto graph = load("guitar", {.set = {{"body", "0"}}, .voices = 2});
    const auto sound_of = [&](const Take& take) {
        Engine engine(graph);
        return play(engine, take).first();
    };
    for (const int key : {45, 64}) {
        const auto unbent = sound_of(held(key));
        const auto released = sound_of(held(key, {message(start, 0x80, key, 0)}));
        for (const Gesture& gesture : gestures_on(key)) {
            const double own =
                treble_db(gesture.name == "a step under the damper" ? released : unbent,
                          6000 / std::exp2(gesture.highest / 12));
            CAPTURE(key, gesture.name, own);
            CHECK(treble_db(sound_of(held(key, gesture.events)), 6000) < std::max(-45.0, own + 3));
        }
    }
}

TEST_CASE("a step of the pan does not click", "[bend]") {
    const std::string patch = GENERATE("pluck", "guitar", "piano", "morph");
    Take take = held(45, {message(start + 0.1, 0xb0, 10, 20)});
    take.load.voices = 2;
    CAPTURE(patch);
    CHECK(treble_db(play(patch, take).first(), 6000) < -45);
}

TEST_CASE("no gesture makes a bowed, blown or struck note click", "[bend][slow]") {
    const std::string patch = GENERATE("bowed", "clarinet", "flute", "brass", "mallets");
    const auto graph = load(patch, {.voices = 2});
    const auto treble_of = [&](const Take& take, double freq) {
        Engine engine(graph);
        return treble_db(play(engine, take).first(), freq);
    };
    for (const int key : {45, 69}) {
        std::vector<Gesture> gestures = gestures_on(key);
        gestures.push_back({"less breath", 0, {message(start + 0.1, 0xb0, 2, 60)}});
        gestures.push_back({"the wheel", 0.5, {message(start + 0.1, 0xb0, 1, 127)}});
        gestures.push_back({"a release", 0, {message(start + 0.3, 0x80, key, 0)}});
        if (patch != "mallets") // whose strike is meant to be heard
            gestures.push_back(
                {"a new note", 0, {message(0.1, 0x80, key, 0), message(start, 0x90, key, 100)}});
        // These notes keep partials of their own above 6 kHz, and more as they rise.
        const double own = treble_of(held(key), 6000);
        for (const Gesture& gesture : gestures) {
            const double risen =
                gesture.highest > 0 ? treble_of(held(key + static_cast<int>(gesture.highest)), 6000)
                                    : own;
            // Against an RMS that has been cut short, the same peaks count for more.
            const double allowed = gesture.name == "a step under the damper" ? 16 : 6;
            CAPTURE(patch, key, gesture.name, own, risen);
            CHECK(treble_of(held(key, gesture.events), 6000) <
                  std::max(-45.0, std::max(own, risen) + allowed));
        }
    }
}

TEST_CASE("retuning sympathetic strings while they ring does not click", "[bend]") {
    Take take{.seconds = end};
    for (int n = 0; n < 19200; ++n)
        take.input.push_back(static_cast<float>(0.1 * std::sin(std::numbers::pi * n / 19200) *
                                                std::sin(2 * std::numbers::pi * 196 * n / rate)));
    take.events = {Event::parameter(std::llround(start * rate), 0, GENERATE(34, 48.5, 62))};
    CHECK(treble_db(play("sympathetic", take).first(), 6000) < -45);
}

TEST_CASE("a bent string arrives in tune, with its decay", "[bend]") {
    const int key = GENERATE(45, 84);
    const int interval = GENERATE(-12, 3);
    const Played played = play("pluck", held(key, {wheel(0.1, interval)}));
    const double freq = freq_of_key(key + interval);
    const Partial partial = measure_partial(excerpt(played.first(), rate, 0.3), rate, freq);
    CHECK(std::abs(cents(partial.freq, freq)) < 1);
    CHECK(partial.t60() == Approx(4).epsilon(0.1));
}

TEST_CASE("a thrashed wheel leaves every string stable, and the block size changes no bit",
          "[bend]") {
    const std::string patch = GENERATE(as<std::string>{}, "pluck", "guitar");
    Take take = held(60);
    take.seconds = 0.15;
    for (int key = 0; key < 128; key += 14)
        take.note(key, 100, key * 0.0003, 0.1);
    for (int i = 0; i < 20; ++i)
        take.events.push_back(wheel(0.0031 * i, i == 19 ? 0.1 : 48 * std::sin(i * i)));
    const Played played = play(patch, take);
    CHECK(played.counts.faults == 0);
    take.block = GENERATE(1, 37);
    CHECK((play(patch, take).channels == played.channels));
}

} // namespace luthier::test::bend
