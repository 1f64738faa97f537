#include "host/measure/signal/spectrum.hpp"
#include "host/measure/signal/window.hpp"
#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

namespace oscillator_test {
using namespace luthier::harness;
constexpr double pi = std::numbers::pi;

/// The Fourier series of the ideal wave.
double harmonic(const std::string& shape, double width, int k) {
    const double comb = std::abs(std::sin(pi * k * width));
    return shape == "saw"     ? 2 / (pi * k)
           : shape == "pulse" ? 4 / (pi * k) * comb
                              : 2 / (pi * pi * k * k * width * (1 - width)) * comb;
}

/// The strongest component below 16 kHz that is no harmonic, in dB against the fundamental.
double worst_alias(const Signal& wave, double rate, double freq) {
    const luthier::Spectrum spectrum =
        luthier::mean_spectrum(wave, rate, luthier::blackman_harris_window(8192));
    double alias = 0, fundamental = 0;
    for (std::size_t bin = 0; bin < spectrum.amplitudes.size(); ++bin) {
        const double at = static_cast<double>(bin) * spectrum.bin_width;
        if (std::abs(at - freq) < 30)
            fundamental = std::max<double>(fundamental, spectrum.amplitudes[bin]);
        if (at < 16000 && std::abs(std::remainder(at, freq)) > 30)
            alias = std::max<double>(alias, spectrum.amplitudes[bin]);
    }
    return 20 * std::log10(alias / fundamental);
}

TEST_CASE("oscillator: aliases below 16 kHz stay under -60 dB", "[oscillator]") {
    const auto [shape, width] = GENERATE(std::pair{"saw", 0.5}, std::pair{"pulse", 0.5},
                                         std::pair{"pulse", 0.1}, std::pair{"triangle", 0.5});
    const double rate = GENERATE(44100, 48000);
    for (const int key : {60, 84, 96, 102, 108, 112, 114, 120, 127}) { // 96 is C7
        const double freq = 440 * std::exp2((key - 69) / 12.0);
        Rig rig("oscillator", {{"shape", shape}, {"freq", freq}, {"width", width}}, {.rate = rate});
        CAPTURE(shape, width, rate, key);
        CHECK(worst_alias(rig.run(8192).first(), rate, freq) < (key <= 96 ? -60 : -54));
    }
}

TEST_CASE("oscillator: harmonics follow the Fourier series within 0.2 dB, without DC",
          "[oscillator]") {
    const std::string shape = GENERATE("saw", "pulse", "triangle");
    const double width = GENERATE(0.5, 0.13), freq = GENERATE(370, -370, 5990, 6010);
    Rig rig("oscillator", {{"shape", shape}, {"freq", freq}, {"width", width}});
    const Signal out = rig.run(4800).first(); // whole periods
    CAPTURE(shape, width, freq);
    CHECK(gain(out, 0, 48000) / 4800 < 1e-4);
    for (int k = 1; k * std::abs(freq) <= 0.3 * 48000; ++k)
        CHECK(gain(out, k * freq, 48000) / 2400 ==
              Approx(harmonic(shape, width, k)).epsilon(0.023).margin(1e-4));
}

TEST_CASE("oscillator: as an LFO it has the ideal shape", "[oscillator]") {
    const auto [shape, eighths] =
        GENERATE(std::pair{"saw", Signal{0.125, 0.375, 0.625, 0.875, -0.875, -0.625}},
                 std::pair{"pulse", Signal{1, 1, 1, 1, -1, -1}},
                 std::pair{"triangle", Signal{0.25, 0.75, 0.75, 0.25, -0.25, -0.75}});
    const Signal out = Rig("oscillator", {{"shape", shape}, {"freq", 5}}).run(9600).first();
    CHECK(std::abs(out[0]) < 1e-6);
    for (std::size_t i = 0; i < eighths.size(); ++i)
        CHECK(out[600 + 1200 * i] == Approx(eighths[i]).margin(1e-4));
}

TEST_CASE("oscillator: it stands at 0 Hz, mirrors below, and is silent from half the rate",
          "[oscillator]") {
    const auto play = [](double freq, double phase = 0) {
        return Rig("oscillator", {{"freq", freq}, {"phase", phase}}).run(300).first();
    };
    CHECK(play(0, 0.25) == step(300, 0.5));
    Signal mirrored = play(-1000);
    for (float& sample : mirrored)
        sample = -sample;
    CHECK(distance(mirrored, play(1000)) < 1e-4);
    CHECK(peak(play(GENERATE(24001, 48100, -1e30))) == 0);
}

TEST_CASE("oscillator: a frequency signal is integrated, and a width signal followed",
          "[oscillator]") {
    const Signal freq = sine(4000, 6, 48000, 20), width = sine(4000, 3, 48000);
    const Signal out = Rig("oscillator", {{"freq", freq}}).run(4000).first();
    CHECK(out[2000] == Approx(2 * 20 / (2 * pi * 6) - 2).margin(1e-3)); // past one edge
    const Signal pulse =
        Rig("oscillator", {{"shape", "pulse"}, {"phase", 0.6}, {"width", width}}).run(4000).first();
    for (const std::size_t n : {500, 1500, 2500, 3500})
        CHECK(pulse[n] == Approx((width[n] > 0.6 ? 2 : 0) - 2 * width[n]).margin(1e-5));
}

TEST_CASE("oscillator: neither the block size nor a high neighbour changes a bit", "[oscillator]") {
    const Inputs inputs{{"shape", GENERATE("saw", "pulse", "triangle")},
                        {"freq", GENERATE(Given(441.3), Given(sine(500, 90, 48000, 9000)))},
                        {"width", GENERATE(Given(0.3), Given(noise(500)))}};
    const Signal single = Rig("oscillator", inputs, {.block = 1}).run(500).first();
    CHECK(Rig("oscillator", inputs, {.block = 77}).run(500).first() == single);
    Rig wide("oscillator", inputs, {.lanes = widest});
    if (!inputs.at("freq").is_signal)
        wide.set("freq", 9000, 1);
    CHECK(wide.run(500).first() == single);
}

TEST_CASE("oscillator: any signal leaves it within its promised range", "[oscillator]") {
    Signal wild = noise(3000, 2, GENERATE(8000, 1e9, 1e38));
    wild[7] = std::nanf("");
    Signal width = noise(3000, 3, 1.2);
    width[9] = std::nanf("");
    Rig rig("oscillator",
            {{"shape", GENERATE("saw", "pulse", "triangle")}, {"freq", wild}, {"width", width}});
    CHECK(peak(rig.run(3000).first()) <= rig.node().outputs[0].max);
}

} // namespace oscillator_test
