// The FM operator and the four instruments.
#include "host/measure/signal/analysis.hpp"
#include "tests/support/aliasing.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace fm_test {
using namespace luthier;
using namespace luthier::test;

constexpr double rate = 48000;

std::vector<float> operators(const std::string& nodes) {
    return play("format: 1\nnodes:\n" + nodes + "out: a\n", {.seconds = 0.5}).first();
}

TEST_CASE("fm_operator: sidebands have the Bessel values", "[fm]") {
    const double index = GENERATE(0.5, 1.5, 2.405, 5.0);
    const int ratio = GENERATE(0, 2, 12);
    const auto sound = operators(
        "  b: {type: parts/fm_operator.yaml, freq: 300, level: " + std::to_string(index) + "}\n" +
        "  a: {type: parts/fm_operator.yaml, freq: 300, phase: b, ratio: " + std::to_string(ratio) +
        "}\n");
    const auto bessel = [&](int order) {
        return std::cyl_bessel_j(std::abs(order), index) * (order < 0 && order % 2 != 0 ? -1 : 1);
    };
    for (int k = 1; k <= 20; ++k)
        CHECK(amplitude_at(excerpt(sound, rate, 0.4), rate, 300 * k) ==
              Approx(std::abs(bessel(k - ratio) - bessel(-k - ratio))).margin(1e-4));
}

TEST_CASE("fm_operator: feedback gives the series of Kepler's equation", "[fm]") {
    // y = sin(theta + b y) has the harmonics 2 J_k(k b) / (k b). At 30 Hz the loop's delay is
    // slight.
    const auto sound = operators("  a: {type: parts/fm_operator.yaml, freq: 30, feedback: 0.6}\n");
    for (int k = 1; k <= 6; ++k)
        CHECK(amplitude_at(excerpt(sound, rate, 0.1), rate, 30 * k) ==
              Approx(2 * std::cyl_bessel_j(k, 0.6 * k) / (0.6 * k)).epsilon(0.01));
}

TEST_CASE("fm_operator: without feedback it closes no loop", "[fm]") {
    const auto loops = [](const std::string& feedback) {
        Engine engine(
            load("format: 1\nnodes:\n  a: {type: parts/fm_operator.yaml, freq: 30, feedback: " +
                 feedback + "}\nout: a\n"),
            {.profile = true});
        play(engine, {.seconds = 0.01});
        return engine.profile().loops.size();
    };
    CHECK(loops("0") == 0);
    CHECK(loops("1") == 1);
}

TEST_CASE("FM instruments follow velocity, end after release and stay under full scale", "[fm]") {
    const std::string name = GENERATE("fm_oboe", "fm_horn", "fm_electric_piano", "fm_bell");
    INFO(name);
    const Played hard = play(name, Take{.seconds = 3.7}.note(60, 127, 0, 0.5));
    const Played soft = play(name, Take{.seconds = 0.5}.note(60, 40));
    CHECK(peak(hard.first()) > 0.1);
    CHECK(peak(soft.first()) < 0.3 * peak(hard.first()));
    CHECK(hard.counts.voices == 0);
    CHECK(hard.notices.empty());

    Take cluster{.seconds = 0.5};
    for (int key = 40; key < 80; ++key)
        cluster.note(key);
    const Played chord = play(name, cluster);
    CHECK(peak(chord.first()) < 1);
    cluster.block = 7;
    CHECK((play(name, cluster).first() == chord.first()));
}

TEST_CASE("FM instruments sound on every key without gross aliasing", "[fm][slow]") {
    const std::string name = GENERATE("fm_oboe", "fm_horn", "fm_electric_piano", "fm_bell");
    for (int key = 21; key <= 127; key += key < 69 ? 12 : 2) {
        INFO(name << " key " << key);
        const auto sound = play(name, Take{.seconds = 0.3}.note(key)).first();
        CHECK(rms(sound) > 0.02);
        // Partials lie whole multiples of the modulator's frequency from the carrier's.
        const double carrier = freq_of_key(key);
        const double spacing = name == "fm_bell" ? 3.53 * carrier : carrier;
        CHECK(energy_share(sound, rate, [&](double freq) {
                  return std::abs(std::remainder(freq - carrier, spacing)) > 80 &&
                         std::abs(std::remainder(freq + carrier, spacing)) > 80;
              }) < 1e-3);
    }
}

TEST_CASE("fm_oboe and fm_horn are in tune, and sustain far beyond their recordings", "[fm]") {
    const std::string name = GENERATE("fm_oboe", "fm_horn");
    const auto sound = play(name, Take{.seconds = 12}.note(64)).first();
    const Samples late = excerpt(sound, rate, 11);
    CHECK(std::abs(cents(measure_pitch(late, rate).value_or(1), freq_of_key(64))) < 0.1);
    CHECK(std::abs(decibels(rms(late) / rms(excerpt(sound, rate, 1, 1)))) < 3);
}

TEST_CASE("fm_electric_piano and fm_bell grow duller as they die", "[fm]") {
    const std::string name = GENERATE("fm_electric_piano", "fm_bell");
    const auto sound = play(name, Take{.seconds = 3}.note(60)).first();
    const auto upper = [&](double start) {
        return energy_share(excerpt(sound, rate, start, 0.2), rate,
                            [](double freq) { return freq > 400; });
    };
    CHECK(upper(2.8) < upper(0) / 3);
    CHECK(rms(excerpt(sound, rate, 2.8)) < rms(excerpt(sound, rate, 0, 0.2)) / 4);
}

TEST_CASE("fm_bell's feedback adds high partials", "[fm]") {
    const auto top = [](double feedback) {
        const Played played =
            play("fm_bell", Take{.seconds = 0.2}.note(48).set("feedback", feedback));
        return energy_share(played.first(), rate, [](double freq) { return freq > 4000; });
    };
    CHECK(top(0.7) > 100 * top(0));
}

} // namespace fm_test
