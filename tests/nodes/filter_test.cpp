#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

namespace filter_test {
using namespace luthier::harness;

constexpr std::uint64_t only_out = 1;

/// The analogue prototypes of the Audio EQ Cookbook, at s = j w.
std::complex<double> prototype(const std::string& mode, double w, double q, double decibels) {
    const std::complex<double> s(0, w);
    const double a = std::pow(10, decibels / 40);
    const auto poles = s * s + s / q + 1.0;
    const auto slope = s * std::sqrt(a) / q;
    const std::map<std::string, std::complex<double>> responses{
        {"lowpass", 1.0 / poles},
        {"highpass", s * s / poles},
        {"bandpass", s / q / poles},
        {"notch", (s * s + 1.0) / poles},
        {"allpass", (s * s - s / q + 1.0) / poles},
        {"peak", (s * s + s * a / q + 1.0) / (s * s + s / (a * q) + 1.0)},
        {"lowshelf", a * (s * s + slope + a) / (a * s * s + slope + 1.0)},
        {"highshelf", a * (a * s * s + slope + 1.0) / (s * s + slope + a)}};
    return responses.at(mode);
}

TEST_CASE("filter: each mode is the bilinear transform of its prototype", "[filter]") {
    const char* mode = GENERATE("lowpass", "highpass", "bandpass", "notch", "peak", "lowshelf",
                                "highshelf", "allpass");
    const double at = GENERATE(300.0, 1900.0, 15000.0);
    const double decibels = GENERATE(-9.0, 12.0);
    CAPTURE(mode, at, decibels);
    Rig rig("filter", {{"mode", mode}, {"freq", 2000}, {"q", 2}, {"gain", decibels}, {"at", at}});
    const double angle = std::numbers::pi / rig.rate();
    const auto wanted = prototype(mode, std::tan(angle * at) / std::tan(angle * 2000), 2, decibels);
    CHECK(std::abs(response(impulse_response(rig, 600), at, rig.rate()) - wanted) < 1e-4);
    const auto stated = std::polar(std::abs(wanted), -2 * angle * at * rig.control("phase_delay"));
    CHECK(std::abs(stated - wanted) < 1e-9);
}

TEST_CASE("filter: phase_delay does not wrap, and has its limit at 0 Hz", "[filter]") {
    Rig rig("filter", {{"mode", "allpass"}, {"freq", 1000}, {"q", 1}, {"at", 5000}});
    CHECK(rig.control("phase_delay") ==
          Approx(phase_delay(impulse_response(rig, 600), 5000, rig.rate())).margin(1e-4));
    rig.set("at", 0);
    CHECK(rig.control("phase_delay") == Approx(1 / std::tan(std::numbers::pi / 48)));
}

TEST_CASE("filter: a low corner at a high rate keeps its gain", "[filter]") {
    Rig rig("filter", {{"freq", 20}}, {.rate = 192000, .block = 1024});
    CHECK(gain(impulse_response(rig, 40000), 20, rig.rate()) == Approx(M_SQRT1_2).epsilon(1e-3));
}

TEST_CASE("filter: freq as a steady signal gives the same sound in any lane", "[filter]") {
    Rig fixed("filter", {{"in", noise(300)}, {"mode", "lowshelf"}, {"gain", 6}, {"freq", 700}});
    Rig moving("filter",
               {{"in", noise(300)}, {"mode", "lowshelf"}, {"gain", 6}, {"freq", step(300, 700)}},
               {.lanes = widest, .block = 7, .outputs_used = only_out});
    CHECK(distance(fixed.run(300).first(), moving.run(300).first(3)) < 1e-5);
}

TEST_CASE("filter: it rings down while freq jumps anywhere at every sample", "[filter]") {
    Rig rig("filter", {{"in", noise(100)}, {"q", 20}, {"freq", noise(8000, 2, 40000)}},
            {.outputs_used = only_out});
    CHECK(peak(rig.run(7000).first()) < 20);
    CHECK(peak(rig.run(1000).first()) < 1e-6);
}

TEST_CASE("filter: past Nyquist a lowpass is quietly wide open", "[filter]") {
    Rig rig("filter", {{"freq", 1e6}});
    CHECK(gain(impulse_response(rig, 4000), 15000, rig.rate()) == Approx(1).epsilon(1e-3));
    CHECK(rig.warnings().empty());
}

TEST_CASE("filter: a moving freq has no phase_delay", "[filter]") {
    CHECK_CONTAINS(error_from([] {
                       const Rig rig("filter", {{"freq", Signal{}}});
                   }),
                   "phase_delay cannot be read");
}

} // namespace filter_test
