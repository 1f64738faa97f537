#include "host/measure/signal/partial.hpp"
#include "host/measure/signal/spectrum.hpp"
#include "host/measure/signal/window.hpp"
#include "luthier/harness/signals.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace effects_test {
using namespace luthier;
using namespace luthier::test;

/// The effect as a part, wet only.
Played wet(const char* effect, const std::string& inputs, const Take& take,
           const char* input = "input") {
    return play(
        fmt::format("format: 1\nnodes: {{it: {{type: {}.yaml, input: {}, wet: 1, dry: 0, {}}}}}\n"
                    "out: [\"it[0]\", \"it[1]\"]",
                    effect, input, inputs),
        take);
}

Take click(double seconds, double rate = 48000) {
    return {.seconds = seconds, .input = {1}, .load = {.rate = rate}};
}

/// Of what lies within a share `reach` of `freq`, in dB.
double band_level(Samples sound, double rate, double freq, double reach = 0.2) {
    const Spectrum spectrum = mean_spectrum(sound, rate, blackman_harris_window(2048));
    double power = 0;
    int count = 0;
    for (auto bin = static_cast<std::size_t>((1 - reach) * freq / spectrum.bin_width);
         static_cast<double>(bin) * spectrum.bin_width < (1 + reach) * freq; ++bin, ++count)
        power += std::pow(spectrum.amplitudes[bin], 2);
    return 10 * std::log10(power / count);
}

double correlation(Samples a, Samples b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0) /
           (static_cast<double>(a.size()) * rms(a) * rms(b));
}

TEST_CASE("reverb: it falls 60 dB in `decay`, and twice as fast at `corner`", "[effects]") {
    const auto [decay, size, rate] =
        GENERATE(std::tuple{0.8, 0.5, 44100.0}, std::tuple{1.8, 1.0, 48000.0},
                 std::tuple{8.0, 2.0, 96000.0});
    const Played heard =
        wet("reverb", fmt::format("decay: {}, size: {}, corner: 6000", decay, size),
            click(decay, rate));
    const auto t60 = [&, decay = decay, rate = rate](double freq, double reach) {
        const auto level = [&](double start) {
            return band_level(excerpt(heard.first(), rate, start * decay, decay / 4), rate, freq,
                              reach);
        };
        return 60 * (decay / 2) / (level(0.2) - level(0.7));
    };
    CAPTURE(decay);
    CHECK(t60(600, 0.2) == Approx(decay).epsilon(0.07));
    // Where the decay changes with frequency, a wide band would show that of its lower edge.
    CHECK(t60(6000, 0.05) == Approx(decay / 2).epsilon(0.1));
}

TEST_CASE("reverb: its tail is like noise: dense, flat, and different on each side", "[effects]") {
    const Played heard = wet("reverb", "corner: 20000", click(1.5));
    // Gaussian noise has 31.7% of its samples beyond one standard deviation.
    for (const double start : {0.08, 0.15, 0.3, 0.6}) {
        const Samples part = excerpt(heard.first(), 48000, start, 0.02);
        const double deviation = rms(part);
        const auto beyond =
            std::ranges::count_if(part, [=](float x) { return std::abs(x) > deviation; });
        CHECK(static_cast<double>(beyond) / 960 > 0.85 * 0.317);
    }
    const double middle = band_level(heard.first(), 48000, 1000);
    for (const double freq : {125, 250, 500, 2000, 4000, 8000})
        CHECK(band_level(heard.first(), 48000, freq) == Approx(middle).margin(2));
    CHECK(std::abs(correlation(heard.channels[0], heard.channels[1])) < 0.1);
}

TEST_CASE("reverb: at a wet of 1 it is as loud as its input, whatever the decay", "[effects]") {
    const double decay = GENERATE(0.4, 6.0);
    Take take = click(decay);
    take.input.clear();
    for (int n = 0; n < 24; ++n) // a click of the frequencies under 2 kHz
        take.input.push_back(static_cast<float>(1 - std::cos(2 * std::numbers::pi * n / 24)));
    const auto energy = [](Samples sound) {
        return decibels(rms(sound) * std::sqrt(sound.size()));
    };
    for (const std::vector<float>& side :
         wet("reverb", fmt::format("decay: {}", decay), take).channels)
        CHECK(energy(side) == Approx(energy(take.input)).margin(1.5));
}

TEST_CASE("reverb: a sound on one side fills both, after the predelay", "[effects]") {
    const Played heard = wet("reverb", "predelay: 0.1", click(1), "[0, input]");
    CHECK(peak(excerpt(heard.first(), 48000, 0, 0.1)) == 0);
    CHECK(decibels(rms(heard.channels[0]) / rms(heard.channels[1])) == Approx(0).margin(1));
}

TEST_CASE("chorus: a copy's pitch swings by 2 pi freq depth", "[effects]") {
    // Two copies add up on a side, so the sound spreads as far as the faster one: 1.41 times freq.
    const Take tone{.seconds = 4, .input = harness::sine(4 * 48000, 4000, 48000)};
    const Played heard = wet("chorus", "freq: 1, depth: 4", tone);
    const Spectrum spectrum = mean_spectrum(heard.first(), 48000, blackman_harris_window(65536));
    const double loudest = std::ranges::max(spectrum.amplitudes);
    const auto lowest =
        std::ranges::find_if(spectrum.amplitudes, [=](float x) { return x > loudest / 10; });
    const double swing =
        4000 - static_cast<double>(lowest - spectrum.amplitudes.begin()) * spectrum.bin_width;
    CHECK(swing == Approx(4000 * 2 * std::numbers::pi * 1.41 * 0.004).epsilon(0.1));
}

TEST_CASE("chorus: it widens a mono sound at its own level, and keeps the sides apart",
          "[effects]") {
    Take take{.seconds = 2, .input = harness::noise(96000)};
    for (std::size_t n = 1; n < take.input.size(); ++n) // most of music lies under 2 kHz
        take.input[n] += 0.9F * take.input[n - 1];
    const Played heard = wet("chorus", "", take);
    CHECK(decibels(rms(heard.first()) / rms(take.input)) == Approx(0).margin(0.5));
    CHECK(std::abs(correlation(heard.channels[0], heard.channels[1])) < 0.1);
    CHECK(peak(wet("chorus", "", take, "[input, 0]").channels[1]) == 0);
}

} // namespace effects_test
