// What a fitted FM voice is like to play.
#include "graph/text/words.hpp"
#include "host/formats/sound/resample.hpp"
#include "host/measure/distance/sound.hpp"
#include "host/measure/fm/breath.hpp"
#include "host/measure/fm/fm.hpp"
#include "host/measure/fm/vibrato.hpp"
#include "host/measure/signal/analysis.hpp"
#include "tests/host/measure/fm/blown.hpp"
#include "tests/support/aliasing.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <numeric>

namespace fm_voice_test {
using namespace luthier;
using namespace luthier::match;
using namespace luthier::test;

constexpr double rate = distance::rate;

std::string fitted(const std::vector<RecordedNote>& notes, const FitOptions& options = {}) {
    const FittedVoice voice = fit_fm(notes, options);
    const auto indented = [](const std::string& text) { return join(split(text, '\n'), "\n    "); };
    std::string text = "format: 1\nparams:\n";
    for (const VoiceControl& c : voice.controls)
        text += fmt::format("  {}: {{default: {}, min: {}, max: {}{}}}\n", c.name, c.value, c.min,
                            c.max, c.cc < 0 ? "" : fmt::format(", cc: {}", c.cc));
    return text + fmt::format("voice:\n  let:\n    {}\n  nodes:\n    {}\n  out: {}\nout: voice\n",
                              indented(voice.let), indented(voice.nodes), voice.out);
}

Take take_of(double seconds) {
    return {.seconds = seconds, .load = {.rate = rate}};
}

std::vector<float> note_of(const std::string& patch, int key, int velocity = 127) {
    return play(patch, take_of(2.2).note(key, velocity)).first();
}

Blown reed_note(int key, int layer) {
    return {.key = key, .layer = layer, .layers = 2, .seconds = 1, .corner = 500.0 * layer};
}

/// Two keys and two layers, of which the louder is brighter. It has no vibrato and no noise.
const std::string& reed() {
    static const std::string patch =
        fitted({reed_note(55, 1).recorded(), reed_note(55, 2).recorded(),
                reed_note(67, 1).recorded(), reed_note(67, 2).recorded()});
    return patch;
}

double noise_level(Samples sound, double pitch) {
    const fm::Track track = fm::track_of(excerpt(sound, rate, 0.3, 1), pitch);
    const distance::Bands noise = fm::breath_of(track.steadied, pitch).value();
    return 10 * std::log10(std::reduce(noise.begin(), noise.end()));
}

double treble_share(Samples sound) {
    return energy_share(sound, rate, [](double freq) { return freq > 2000; });
}

TEST_CASE("an FM fit plays a key between better than a sampler would", "[slow]") {
    const int layer = GENERATE(1, 2);
    const auto wanted = reed_note(61, layer).samples();
    const auto from = [&](int played_layer) {
        return distance::between(wanted, note_of(reed(), 61, 63 * played_layer + 1));
    };
    const auto transposed = resample(reed_note(55, layer).samples(), rate * std::sqrt(2), rate);
    CHECK(from(layer) < distance::between(excerpt(wanted, rate, 0, 0.7), transposed));
    CHECK(from(layer) < from(3 - layer) - 1);
}

TEST_CASE("a plain tone gets no vibrato and no breath", "[slow]") {
    const auto sound = note_of(reed(), 61);
    CHECK(fm::vibrato_of(fm::track_of(sound, freq_of_key(61))).rate == 0);
    CHECK(noise_level(sound, freq_of_key(61)) < -80);
}

TEST_CASE("the patch has the recording's vibrato and breath", "[slow]") {
    const Blown note{.key = 69, .vibrato = 30, .tremolo = 1.5, .vibrato_rate = 6, .noise = 0.003};
    const auto sound = note_of(fitted({note.recorded()}), 69);
    const fm::Vibrato vibrato = fm::vibrato_of(fm::track_of(sound, 440));
    CHECK(vibrato.rate == Approx(6).margin(0.1));
    CHECK(vibrato.depth == Approx(30).epsilon(0.07));
    CHECK(vibrato.tremolo == Approx(1.5).epsilon(0.1));
    CHECK(noise_level(sound, 440) == Approx(noise_level(note.samples(), 440)).margin(1));
    CHECK(distance::between(note.samples(), sound) < 2);
}

TEST_CASE("a tone of odd harmonics gets no even ones", "[slow]") {
    const auto sound = note_of(fitted({Blown{.key = 57, .spacing = 2}.recorded()}), 57);
    const auto even = [](double freq) { return std::abs(std::remainder(freq, 440)) < 60; };
    CHECK(energy_share(sound, rate, even) < 1e-4);
}

TEST_CASE("a held key keeps its tone, and its release ends the voice", "[slow]") {
    const Played played = play(reed(), take_of(21).note(60, 100, 0, 20));
    const auto level = [&](double start, double length) {
        return decibels(rms(excerpt(played.first(), rate, start, length)));
    };
    CHECK(level(2, 1) == Approx(-20).margin(1.5));
    CHECK(level(19, 1) == Approx(level(2, 1)).margin(0.05));
    CHECK(level(20, 0.02) > level(2, 1) - 3);
    CHECK(peak(excerpt(played.first(), rate, 20.1)) == 0);
    CHECK(played.counts.voices == 0);
    CHECK(played.notices.empty());
}

TEST_CASE("a note that was released early is still held for ever", "[slow]") {
    const std::string patch =
        fitted({Blown{.held = 0.4, .release = 0.3}.recorded(), Blown{.key = 72}.recorded()},
               {.carriers = 3});
    CHECK(decibels(rms(excerpt(note_of(patch, 60, 100), rate, 2))) == Approx(-20).margin(3));
}

TEST_CASE("a sound that dies away does so in the patch, under a held key", "[slow]") {
    const Blown note{.decay = 20};
    const auto sound = play(fitted({note.recorded()}), take_of(4).note(60)).first();
    const auto level = [&](double start) {
        return decibels(rms(excerpt(sound, rate, start, 0.1)));
    };
    CHECK(level(0.2) - level(1.05) == Approx(17).margin(2));
    CHECK(peak(excerpt(sound, rate, 3)) == 0);
    CHECK(distance::between(note.samples(), sound) < 1.5);
}

TEST_CASE("every key is in tune and free of aliases, at any rate", "[slow]") {
    const double engine_rate = GENERATE(22050, 48000, 96000);
    Take take{.seconds = 0.5 * 19, .load = {.rate = engine_rate}};
    for (int i = 0; i < 19; ++i)
        take.note(1 + 7 * i, 127, 0.5 * i, 0.4);
    const Played played = play(reed(), take);
    CHECK(played.notices.empty());
    for (int i = 0; i < 19; ++i) {
        const double freq = freq_of_key(1 + 7 * i);
        CAPTURE(engine_rate, freq);
        const Samples sound = excerpt(played.first(), engine_rate, 0.5 * i + 0.1, 0.3);
        CHECK(peak(sound) < 1);
        if (freq < 100 || freq > 0.4 * engine_rate)
            continue;
        CHECK(rms(sound) > 0.03);
        CHECK(std::abs(cents(measure_partial(sound, engine_rate, freq).freq, freq)) < 0.5);
        const auto stray = [&](double f) {
            return f > 0.5 * freq && std::abs(std::remainder(f, freq)) > 100;
        };
        CHECK(energy_share(sound, engine_rate, stray) < 1e-4);
    }
}

TEST_CASE("the controllers move brightness, vibrato and breath pressure", "[slow]") {
    const auto with = [](int controller, int value) {
        Take take = take_of(1.2).note(60, 100, 0.1);
        take.events.push_back(Event::midi(0, 0xb0, controller, value));
        return play(reed(), take).first();
    };
    CHECK(treble_share(with(74, 127)) > 10 * treble_share(with(74, 0)));
    CHECK(fm::vibrato_of(fm::track_of(with(1, 127), freq_of_key(60))).depth ==
          Approx(50).margin(3));
    CHECK(rms(with(2, 64)) < 0.51 * rms(with(2, 127)));
}

TEST_CASE("the same seed gives the same FM patch, and progress only rises", "[slow]") {
    const std::vector notes{Blown{.seconds = 0.06}.recorded()};
    std::vector<double> shares;
    const auto report = [&](double done) { shares.push_back(done); };
    const std::string patch = fitted(notes, {.carriers = 2, .progress = report});
    CHECK(patch == fitted(notes, {.carriers = 2}));
    CHECK(rms(note_of(patch, 60)) > 0.05);
    CHECK(std::ranges::is_sorted(shares));
    CHECK(shares.back() == 1);
}

TEST_CASE("a saxophone fitted without two keys plays them within 5.5 dB", "[data][slow]") {
    const auto folder = test_data("instruments/sax");
    if (!folder)
        return;
    std::vector<RecordedNote> given, kept_back;
    for (int key = 50; key <= 80; key += 6)
        for (const int layer : {1, 2})
            (key == 56 || key == 68 ? kept_back : given)
                .push_back(
                    {"", distance::read_reference(*folder / fmt::format("{}_{}.flac", key, layer)),
                     key, freq_of_key(key), layer, 63.5 * layer});
    const std::string patch = fitted(given);
    double mean = 0;
    for (const RecordedNote& note : kept_back)
        mean += distance::between(note.samples, note_of(patch, note.key, 63 * note.layer + 1)) / 4;
    CHECK(mean < 5.5);
}

} // namespace fm_voice_test
