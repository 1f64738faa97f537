// The measuring code, on signals whose answers are known by construction.
#include "host/measure/signal/analysis.hpp"
#include "host/measure/signal/fft.hpp"
#include "tests/support/catch.hpp"

#include <numbers>
#include <random>

using namespace luthier;

namespace {

constexpr double rate = 48000;
constexpr double turn = 2 * std::numbers::pi;

struct Signal : std::vector<float> {
    explicit Signal(double seconds) : vector(static_cast<std::size_t>(seconds * rate)) {}

    Signal& sine(double freq, double amplitude = 1, double decay = 0, double phase = 0) {
        const auto step = std::exp(std::complex(-decay, turn * freq) / rate);
        auto phasor = std::polar(amplitude, phase);
        for (float& x : *this) {
            x += static_cast<float>(phasor.real());
            phasor *= step;
        }
        return *this;
    }
    /// Partial n has amplitude 1 / n and decays at n per second.
    Signal& string(double f0, double b = 0, int first = 1, int last = 12) {
        for (int n = first; n <= last; ++n)
            if (const double freq = n * f0 * std::sqrt(1 + b * n * n); freq < 0.47 * rate)
                sine(freq, 1.0 / n, n, n * n);
        return *this;
    }
    Signal& noise(float amplitude) {
        std::mt19937 random(1);
        for (float& x : *this)
            x += amplitude * (static_cast<float>(random()) / 2147483648.0F - 1);
        return *this;
    }
};

} // namespace

TEST_CASE("levels and intervals have their textbook values") {
    const auto tone = Signal(1).sine(1000, 0.5);
    CHECK(rms(tone) == Approx(0.5 / std::numbers::sqrt2));
    CHECK(peak(tone) == Approx(0.5));
    CHECK(decibels(0.1) == Approx(-20));
    CHECK(cents(660, 440) == Approx(701.955));
    CHECK(freq_of_key(60) == Approx(261.6256));
    CHECK(key_of_freq(27.5) == Approx(21));
    CHECK(excerpt(tone, rate, 0.25, 0.5).size() == 24000);
    CHECK(excerpt(tone, rate, 0.75, 0.5).size() == 12000);
    CHECK(excerpt(tone, rate, 2).empty());
    CHECK(std::isnan(peak(std::vector{0.0F, NAN, 1.0F})));
}

TEST_CASE("the FFT puts a cosine in its bin, and its inverse undoes it") {
    RealFft fft(480);
    const auto tone = Signal(0.01).sine(300, 1, 0, 0.5);
    const auto bins = fft.forward(tone);
    CHECK(std::abs(bins[3]) == Approx(240));
    CHECK(std::arg(bins[3]) == Approx(0.5));
    CHECK(std::abs(bins[4]) < 1e-3);
    CHECK(fft.inverse(bins)[17] == Approx(tone[17]));
    CHECK_THROWS(RealFft(7));
}

TEST_CASE("Hann windows that overlap by half add up to one") {
    const auto window = hann_window(64);
    for (int n = 0; n < 32; ++n)
        CHECK(window[n] + window[n + 32] == Approx(1));
}

TEST_CASE("spectra show a sine at its own amplitude") {
    const auto tone = Signal(0.5).sine(750, 0.25).sine(900, 1e-5);
    CHECK(amplitude_at(tone, rate, 750) == Approx(0.25));
    CHECK(amplitude_at(tone, rate, 900) == Approx(1e-5).epsilon(0.01));
    const Spectrum mean = mean_spectrum(tone, rate, hann_window(1024));
    CHECK(mean.amplitudes[std::lround(750 / mean.bin_width)] == Approx(0.25).epsilon(0.001));
    CHECK(spectrogram(tone, rate, 1024, 5)[2].amplitudes[16] == Approx(0.25).epsilon(0.001));
}

TEST_CASE("a decaying partial is measured within a thousandth of a cent") {
    const double f0 = GENERATE(27.5, 110.3, 659.26, 4186.01, 7040.0);
    const auto tone = Signal(0.6).string(f0);
    for (const int n : {1, 3}) {
        CAPTURE(f0, n);
        const Partial partial = measure_partial(tone, rate, (n + 0.1) * f0, f0);
        CHECK(cents(partial.freq, n * f0) == Approx(0).margin(0.001));
        CHECK(partial.decay == Approx(n).epsilon(0.001));
        CHECK(partial.amplitude == Approx(1.0 / n).epsilon(0.001));
        CHECK(std::remainder(partial.phase - n * n, turn) == Approx(0).margin(0.001));
        CHECK(partial.t60() == Approx(std::log(1000) / n).epsilon(0.001));
    }
}

TEST_CASE("50 ms are enough for a hundredth of a cent") {
    const double f0 = GENERATE(164.8, 330.0, 2000.0);
    CHECK(cents(measure_partial(Signal(0.05).string(f0), rate, f0).freq, f0) ==
          Approx(0).margin(0.01));
}

TEST_CASE("a weak, short partial is measured beside a strong, long one") {
    const auto tone = Signal(2).sine(660).sine(1320, 0.001, 40);
    CHECK(measure_partial(tone, rate, 1320, 660).decay == Approx(40).epsilon(0.005));
}

TEST_CASE("a long noise floor does not flatten a decay") {
    const Partial partial = measure_partial(Signal(4).sine(440, 1, 20).noise(0.01F), rate, 440);
    CHECK(partial.decay == Approx(20).epsilon(0.02));
    CHECK(cents(partial.freq, 440) == Approx(0).margin(0.1));
}

TEST_CASE("a partial's track follows its beats") {
    const auto points = track_partial(Signal(1).sine(439).sine(441, 0.5), rate, 440);
    REQUIRE(points.size() > 100);
    for (const PartialPoint& point : points)
        CHECK(point.amplitude ==
              Approx(std::abs(1.0 + std::polar(0.5, 2 * turn * point.time))).margin(0.005));
}

TEST_CASE("inharmonicity is recovered from a stretched series with gaps") {
    const double b = GENERATE(0.0, 1e-4, 2e-3);
    const auto tone = Signal(0.5).string(110, b, 1, 6).string(110, b, 8, 20).noise(1e-4F);
    const auto harmonics = find_harmonics(tone, rate, 110, 24);
    REQUIRE(harmonics.size() == 19);
    CHECK(harmonics[6].number == 8);
    CHECK(harmonics.back().decay == Approx(20).epsilon(0.01));
    const auto fit = fit_inharmonicity(harmonics).value_or(Inharmonicity{});
    CHECK(fit.b == Approx(b).margin(1e-7));
    CHECK(fit.f0 == Approx(110).margin(0.001));
}

TEST_CASE("pitch is found in the right octave over the whole keyboard") {
    for (int key = 21; key <= 117; key += 4) {
        CAPTURE(key);
        const double freq = freq_of_key(key);
        CHECK(cents(measure_pitch(Signal(0.4).string(freq), rate).value_or(1), freq) ==
              Approx(0).margin(0.01));
    }
}

TEST_CASE("pitch survives a missing or weak fundamental, an offset and noise") {
    const auto error = [](const Signal& tone) {
        return std::abs(cents(measure_pitch(tone, rate).value_or(1), 220));
    };
    CHECK(error(Signal(0.3).string(220, 0, 2)) < 0.5);
    CHECK(error(Signal(0.3).sine(220, 0.2).sine(440)) < 0.01);
    CHECK(error(Signal(0.3).sine(220, 0.1).sine(0, 1)) < 0.01);
    CHECK(error(Signal(0.3).string(220).noise(0.2F)) < 0.5);
    CHECK(error(Signal(0.3).sine(220, 1e30)) < 0.01);
}

TEST_CASE("a pitch track follows a glide") {
    Signal glide(0.5);
    for (std::size_t n = 0; n < glide.size(); ++n) {
        const double t = static_cast<double>(n) / rate;
        glide[n] = static_cast<float>(std::sin(turn * (300 * t + 10 * t * t)));
    }
    const auto points = track_pitch(glide, rate, 0.05);
    REQUIRE(points.size() == 10);
    for (const PitchPoint& point : points)
        CHECK(cents(point.freq, 300 + 20 * point.time) == Approx(0).margin(0.2));
}

TEST_CASE("the silence before a note is given no pitch of its own") {
    Signal late(0.1);
    std::ranges::copy(Signal(0.15).string(58), std::back_inserter(late));
    const auto points = track_pitch(late, rate, 0.002);
    CHECK(points.front().freq == 0);
    CHECK(points.back().freq == Approx(58).epsilon(0.001));
    CHECK(std::ranges::max(points, {}, &PitchPoint::freq).freq < 62);
}

TEST_CASE("noise, silence and scraps have no pitch") {
    CHECK(!measure_pitch(Signal(0.5).noise(1), rate));
    CHECK(!measure_pitch(Signal(0.5), rate));
    CHECK(!measure_pitch(Signal(0.5).sine(0), rate));
    CHECK(measure_partial(Signal(0.5), rate, 440).amplitude == 0);
    CHECK(find_harmonics(Signal(0.5).noise(1), rate, 220, 10).empty());
    for (const int frames : {0, 1, 5, 16, 17, 40}) {
        const auto scrap = Signal((frames + 0.5) / rate).sine(100);
        CHECK(!measure_pitch(scrap, rate));
        CHECK(track_pitch(scrap, rate).empty());
        CHECK(std::isfinite(measure_partial(scrap, rate, 100).freq));
    }
}
