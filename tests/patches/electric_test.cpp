// `bass`, `organ` and `analog`.
#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace luthier::test::electric {

/// Key 57 on channel 1, after the given messages.
Played after(const std::string& patch, std::vector<Event> events, int velocity = 100) {
    events.push_back(Event::midi(1, 0x90, 57, velocity));
    return play(patch, {.seconds = 0.5, .events = std::move(events)});
}

TEST_CASE("the electric instruments are in tune over their ranges", "[slow]") {
    const auto [patch, lowest, highest] = GENERATE(
        table<std::string, int, int>({{"bass", 23, 72}, {"organ", 24, 108}, {"analog", 24, 108}}));
    const double rate = GENERATE(44100, 48000, 96000);
    for (int key = lowest; key <= highest; key += 7) {
        Take take{.seconds = 0.8, .load = {.rate = rate}};
        const Played played = play(patch, take.note(key, 100));
        const auto pitch = measure_pitch(excerpt(played.first(), rate, 0.1), rate);
        CAPTURE(patch, rate, key);
        CHECK(std::abs(cents(pitch.value_or(1), freq_of_key(key))) < 5);
    }
}

TEST_CASE("the electric instruments answer their own channel's controllers") {
    const std::string patch = GENERATE("bass", "organ", "analog");
    CAPTURE(patch);
    const Played plain = after(patch, {});
    CHECK(rms(after(patch, {}, 50).first()) < 0.4 * rms(plain.first()));
    CHECK(rms(after(patch, {Event::midi(0, 0xb0, 10, 127)}).first()) < 1e-6);
    const Played bent = after(patch, {Event::midi(0, 0xe0, 127, 127)});
    CHECK(cents(measure_pitch(bent.first(), 48000).value_or(1), 220) == Approx(200).margin(5));

    const auto third_to_first = [](const Played& played) {
        return amplitude_at(played.first(), 48000, 660) / amplitude_at(played.first(), 48000, 220);
    };
    CHECK(third_to_first(after(patch, {Event::midi(0, 0xb0, 74, 0)})) <
          0.9 * third_to_first(plain));

    double sharpest = 0;
    const Played wavering = after(patch, {Event::midi(0, 0xb0, 1, 127)});
    for (const PitchPoint& point : track_pitch(excerpt(wavering.first(), 48000, 0.1), 48000))
        sharpest = std::max(sharpest, point.freq);
    CHECK(cents(sharpest, 220) == Approx(50).margin(15));
    CHECK((after(patch, {Event::midi(0, 0xb1, 1, 127), Event::midi(0, 0xb1, 74, 0)}).channels ==
           plain.channels));
}

TEST_CASE("the electric instruments play every key, and their voices end") {
    const std::string patch = GENERATE("bass", "organ", "analog");
    Take take{.seconds = 2.5};
    for (int key = 0; key < 128; ++key)
        take.note(key, 127, key * 0.01, 0.03);
    const Played played = play(patch, take);
    CAPTURE(patch);
    CHECK(played.notices.empty());
    CHECK(peak(played.first()) < 1);
    CHECK(played.counts.voices == 0);
}

TEST_CASE("each step of a drawbar is 3 dB") {
    const auto octave = [](double drawn) {
        const Played played = play("organ", Take{.seconds = 0.3}.note(69, 80).set("bar_4", drawn));
        return decibels(amplitude_at(played.first(), 48000, 880));
    };
    CHECK(octave(8) - octave(4) == Approx(12).margin(0.1));
    CHECK(octave(0) < octave(8) - 60);
}

} // namespace luthier::test::electric
