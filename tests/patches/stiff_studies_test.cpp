#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

#include <numbers>

namespace stiff_studies_test {
using namespace luthier;
using namespace luthier::test;

std::vector<float> metres(const std::string& string, Take take, double key = 60) {
    const Played played = play("studies/stiff_" + string, take.note(key).set("gain", 1));
    CHECK(played.notices.empty());
    return played.first();
}

TEST_CASE("the stiff studies have the table's partials, decays and peaks", "[stiff]") {
    using Three = std::array<double, 3>;
    const auto [string, freqs, decays, mm] = GENERATE(
        std::tuple{"nylon", Three{261.74, 1308.73, 2879.30}, Three{0.595, 2.861, 11.80}, 17.0},
        std::tuple{"piano", Three{261.65, 1312.99, 2928.79}, Three{0.517, 0.924, 2.591}, 4.45},
        std::tuple{"steel", Three{261.96, 1310.95, 2893.86}, Three{0.808, 1.003, 1.780}, 9.91});
    const std::vector<float> out = metres(string, {.seconds = 0.5});
    CHECK(1000 * peak(excerpt(out, 48000, 0, 0.02)) == Approx(mm).epsilon(0.03));
    const Three tolerances{0.02, 0.1, 0.3};
    for (std::size_t i = 0; i < 3; ++i) {
        const Partial partial = measure_partial(excerpt(out, 48000, 0.02), 48000, freqs[i], 262);
        CHECK(std::abs(partial.freq - freqs[i]) < tolerances[i]);
        CHECK(partial.decay == Approx(decays[i]).epsilon(0.02));
    }
}

TEST_CASE("a stiff study sounds the same on any key and at any block size", "[stiff]") {
    const std::string string = GENERATE("nylon", "piano", "steel");
    const std::vector<float> out = metres(string, {.seconds = 0.05});
    CHECK(out == metres(string, {.seconds = 0.05}, 33));
    CHECK(out == metres(string, {.seconds = 0.05, .block = 1}));
    CHECK(out == metres(string, {.seconds = 0.05, .block = 1000}));
}

TEST_CASE("sweeping young raises a stiff study's pitch", "[stiff]") {
    const auto [string, rise, fine, coarse] =
        GENERATE(std::tuple{"piano", 6.5, 69, 38}, std::tuple{"steel", 1.8, 80, 51});
    const auto pitch = [](const char* name, double young) {
        const std::vector<float> out = metres(name, Take{.seconds = 0.3}.set("young", young));
        return measure_partial(excerpt(out, 48000, 0.02), 48000, 262).freq;
    };
    // The continuous string's rise, less what the coarser grid loses: a share of (pi / N)^2 / 24.
    const auto flat = [](int grid) {
        return cents(1 + std::pow(std::numbers::pi / grid, 2) / 24, 1);
    };
    const double lost = flat(coarse) - flat(fine);
    CHECK(cents(pitch(string, 4e12), pitch(string, 0)) == Approx(rise - lost).margin(0.06));
}

TEST_CASE("sweeping b3 damps the steel study's upper partials", "[stiff]") {
    const double b3 = GENERATE(1e-9, 1e-8, 1e-7);
    const std::vector<float> out = metres("steel", Take{.seconds = 0.3}.set("b3", b3));
    CHECK(measure_partial(excerpt(out, 48000, 0.02), 48000, 1311, 262).decay ==
          Approx(0.8 + b3 * std::pow(2 * std::numbers::pi * 1310.95, 2)).epsilon(0.02));
}

TEST_CASE("the hammer's loop returns to whole blocks", "[stiff]") {
    Take take{.seconds = 1};
    take.engine.profile = true;
    Engine engine(load("studies/stiff_piano"), take.engine);
    play(engine, take.note(60));
    REQUIRE(engine.profile().loops.size() == 1);
    CHECK(engine.profile().loops[0].mean_step > 60); // 87 single steps and 375 blocks
}

} // namespace stiff_studies_test
