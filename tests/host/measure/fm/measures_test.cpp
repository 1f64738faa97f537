// What the FM fit measures in a note before it fits anything.
#include "host/measure/fm/breath.hpp"
#include "host/measure/fm/life.hpp"
#include "host/measure/fm/vibrato.hpp"
#include "host/measure/signal/bessel.hpp"
#include "tests/host/measure/fm/blown.hpp"
#include "tests/support/catch.hpp"

#include <numeric>

namespace fm_measures_test {
using namespace luthier;
using namespace luthier::fm;
using namespace luthier::test;

Track track(const Blown& note) {
    return track_of(note.samples(), note.pitch());
}

/// dB against the whole sound
double breath_level(const Blown& note) {
    const auto noise = breath_of(excerpt(track(note).steadied, distance::rate, 0.2), note.pitch());
    return 10 * std::log10(std::reduce(noise.value().begin(), noise.value().end()));
}

TEST_CASE("the sidebands of FM keep its power, and have the tabulated values") {
    for (const double index : {0.0, 0.3, 7.0, BesselRow::highest}) {
        const BesselRow bessel(index);
        double power = 0;
        for (int order = -60; order <= 60; ++order)
            power += bessel(order) * bessel(order);
        CHECK(power == Approx(1).epsilon(1e-6));
    }
    CHECK(BesselRow(1)(0) == Approx(0.7651976866));
    CHECK(BesselRow(1)(-1) == Approx(-0.4400505857));
}

TEST_CASE("a vibrato's rate, depth and delay are recovered") {
    const auto note = GENERATE(Blown{.key = 36, .vibrato = 25, .vibrato_rate = 4.5},
                               Blown{.vibrato = 80, .tremolo = 2, .vibrato_rate = 6.5},
                               Blown{.key = 90, .vibrato = 8, .vibrato_delay = 0.5, .noise = 0.003},
                               Blown{.tremolo = 1.5});
    CAPTURE(note.key, note.vibrato);
    const Vibrato found = vibrato_of(track(note));
    CHECK(found.rate == Approx(note.vibrato_rate).margin(0.1));
    CHECK(found.depth == Approx(note.vibrato).epsilon(0.05));
    CHECK(found.tremolo == Approx(note.tremolo).epsilon(0.1));
    CHECK(found.delay == Approx(note.vibrato_delay).margin(0.08));
}

TEST_CASE("noise and an unsteady pitch are no vibrato") {
    for (const int key : {48, 60, 72, 84})
        CHECK(vibrato_of(track({.key = key, .jitter = 8, .noise = 0.01})).rate == 0);
    CHECK(vibrato_of(track({.seconds = 0.03})).rate == 0);
}

TEST_CASE("an instrument has vibrato if half of its notes have") {
    const Vibrato some{5, 20}, none{};
    CHECK(common_vibrato({some, none}).depth == 20);
    CHECK(common_vibrato({some, none, none}).depth == 0);
}

TEST_CASE("noise is measured between the harmonics, which vibrato does not fill") {
    // The bands reach to about 14 kHz, so they hold 14 / 22 of white noise: 2 dB less.
    CHECK(breath_level({.noise = 0.003}) == Approx(decibels(0.03) - 2).margin(1));
    CHECK(breath_level({.vibrato = 50, .noise = 0.001}) == Approx(decibels(0.01) - 2).margin(1));
    CHECK(breath_level({}) < -80);
    CHECK(breath_level({.vibrato = 50}) < -65);
}

TEST_CASE("a note that is released is told from one that dies away") {
    const Blown released{.held = 0.8, .release = 0.3};
    const Life life = life_of(released.samples(), released.pitch());
    CHECK_FALSE(life.decays);
    CHECK(life.level == Approx(-20).margin(0.1));
    // A straight fade has lost 4 dB after 37% of its time.
    CHECK(life.held == Approx(0.8 + 0.37 * 0.3).margin(0.02));
    CHECK(life.release.value() == Approx(0.3).epsilon(0.15));
    CHECK_FALSE(life_of(Blown{}.samples(), released.pitch()).release);
    CHECK(life_of(Blown{.decay = 15}.samples(), released.pitch()).decays);
}

} // namespace fm_measures_test
