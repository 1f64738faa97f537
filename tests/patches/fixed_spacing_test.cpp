// Kang and Kim's two strings, at 44.1 kHz. docs/models/fixed-spacing.md has the formulas, and
// the figures that these tests print.
#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/figures.hpp"
#include "tests/support/play.hpp"

#include <fmt/core.h>

#include <numbers>

namespace fixed_spacing_test {
using namespace luthier;
using std::numbers::pi;
using test::checked;

constexpr double rate = 44100;
constexpr double classic = 0; ///< in place of an open string's pitch

test::Take take_of(double freq, double seconds) {
    test::Take take{.seconds = seconds, .load = {.rate = rate}};
    take.note(key_of_freq(freq));
    return take;
}

std::vector<float> pluck(double freq, double open_freq, double seconds = 0.3) {
    test::Take take = take_of(freq, seconds);
    if (open_freq == classic)
        return test::play("studies/classic_waveguide", take).first();
    return test::play("studies/fixed_spacing", take.set("open_freq", open_freq)).first();
}

Partial harmonic(Samples sound, double freq, int number) {
    return measure_partial(sound, rate, number * freq, freq);
}

double decay_by_formula(double freq, int cells, int number) {
    return -20 * freq * std::log10(0.998001 * std::cos(pi * number / (cells + 0.5)));
}

TEST_CASE("fixed spacing: pitch, decays and T60 have their reference values", "[strings]") {
    struct Row {
        const char* name;
        double freq, open_freq, cents;
        std::array<double, 3> decays;
        double t60;
    };
    const Row row = GENERATE(Row{"E3 classic", 164.81, classic, 0.48, {2.96, 3.75, 7.71}, 20.2},
                             Row{"E3 fixed", 164.81, 164.81, 0, {3.00, 4.12, 9.69}, 20.0},
                             Row{"E5 classic", 659.26, classic, -15.62, {17.5, 66.9, 318}, 3.43},
                             Row{"E5 fixed", 659.26, 659.26, 0, {12.0, 16.5, 38.7}, 4.99},
                             Row{"B4 classic", 493.88, classic, -4.02, {11.2, 32.3, 139}, 5.36},
                             Row{"B4, open string 2", 493.88, 493.88, 0, {9.00, 12.3, 29.0}, 6.67},
                             Row{"B4, string 3", 493.88, 392.00, 0, {9.24, 14.5, 40.9}, 6.49});
    INFO(row.name);
    const auto sound = pluck(row.freq, row.open_freq);
    const Partial first = harmonic(sound, row.freq, 1);
    const auto decay = [&](int number, double reference) {
        return checked(harmonic(sound, first.freq, number).db_per_second(), reference,
                       {.share = 0.005}, 2);
    };
    fmt::print("{}: {} cents; harmonics 1, 3 and 7 lose {}, {} and {} dB/s; T60 {} s\n", row.name,
               checked(cents(first.freq, row.freq), row.cents, {0.05}, 2), decay(1, row.decays[0]),
               decay(3, row.decays[1]), decay(7, row.decays[2]),
               checked(first.t60(), row.t60, {.share = 0.005}, 2));
}

TEST_CASE("fixed spacing: the formulas hold away from the table", "[strings]") {
    const auto [freq, open_freq] = GENERATE(table<double, double>(
        {{82.41, 82.41}, {123, 110}, {554.37, 196}, {1000, 777}, {1760, 659.26}, {150, 196}}));
    CAPTURE(freq, open_freq);
    const auto fixed_sound = pluck(freq, open_freq);
    const auto fixed_cells = static_cast<int>(std::lround(225 * open_freq / freq));
    const auto classic_sound = pluck(freq, classic);
    const auto classic_cells = static_cast<int>(rate / freq + 0.25);
    const double classic_freq = rate / (classic_cells + 0.5);
    for (const int number : {1, 2, 4}) {
        const Partial fixed = harmonic(fixed_sound, freq, number);
        CHECK(cents(fixed.freq, number * freq) == Approx(0).margin(0.1));
        CHECK(fixed.db_per_second() ==
              Approx(decay_by_formula(freq, fixed_cells, number)).epsilon(0.02));
        CHECK(harmonic(classic_sound, classic_freq, number).db_per_second() ==
              Approx(decay_by_formula(classic_freq, classic_cells, number)).epsilon(0.02));
    }
    CHECK(cents(harmonic(classic_sound, freq, 1).freq, classic_freq) == Approx(0).margin(0.1));
}

/// The 225-cell loop on its own.
std::vector<float> open_loop(double speed, const std::string& excitation, double seconds,
                             const char* resample = "linear", int block = 128) {
    const std::string patch = fmt::format("format: 1\nnodes:\n  string:\n"
                                          "    type: parts/string_loop.yaml\n    cells: 225\n"
                                          "    excitation: {}\n    speed: {}\n    resample: {}\n"
                                          "out: string\n",
                                          excitation, speed, resample);
    return test::play(patch, {.seconds = seconds, .block = block, .load = {.rate = rate}}).first();
}

TEST_CASE("fixed spacing: the paper's speeds play 3.84 cents flat, and the corrected ones in tune",
          "[strings]") {
    const auto [freq, printed, corrected] =
        GENERATE(table<double, double, double>({{164.81, 0.8409, 0.84276},
                                                {220.00, 1.1224, 1.12494},
                                                {293.66, 1.4983, 1.50162},
                                                {392.00, 2.0000, 2.00442},
                                                {493.88, 2.5198, 2.52541},
                                                {659.26, 3.3635, 3.37102}}));
    CHECK(cents(harmonic(open_loop(printed, "displacement", 0.1), freq, 1).freq, freq) ==
          Approx(-3.84).margin(0.1));
    CHECK(cents(harmonic(open_loop(corrected, "displacement", 0.1), freq, 1).freq, freq) ==
          Approx(0).margin(0.1));
}

TEST_CASE("fixed spacing: E5 keeps its seventh harmonic, while E3 is duller", "[strings]") {
    const auto seventh = [](double freq, double open_freq) {
        const auto sound = pluck(freq, open_freq);
        const Partial first = harmonic(sound, freq, 1);
        return decibels(harmonic(sound, first.freq, 7).amplitude_after(0.1) /
                        first.amplitude_after(0.1));
    };
    fmt::print("Harmonic 7 of E5 after 0.1 s: fixed {} dB, classic {} dB\n",
               checked(seventh(659.26, 659.26), -31.8, {0.4}, 1),
               checked(seventh(659.26, classic), -57.7, {0.4}, 1));
    CHECK(seventh(164.81, 164.81) < seventh(164.81, classic));
}

/// `steps` at every `speed`-th position, with nothing above the lower Nyquist frequency.
std::vector<float> ideally_resampled(Samples steps, double speed, std::size_t frames) {
    const double reach = 100 * speed;
    std::vector<float> ideal(frames);
    for (std::size_t n = 0; n < frames; ++n) {
        const double centre = static_cast<double>(n) * speed;
        double sum = 0;
        for (auto i = static_cast<int>(std::max(0.0, centre - reach + 1)); i < centre + reach;
             ++i) {
            const double x = pi * (i - centre) / speed;
            const double taper = 1 - std::pow((i - centre) / reach, 2);
            sum += steps[i] * (x == 0 ? 1 : std::sin(x) / x) * taper * taper * taper * taper;
        }
        ideal[n] = static_cast<float>(sum / speed);
    }
    return ideal;
}

/// What linear interpolation adds to 0.1 s of E5: aliases and images. Its gentle low-pass, which
/// is 1 - w^2 / 12 on average, is not counted as error.
struct Resampled {
    std::vector<float> sound, error;

    explicit Resampled(const char* excitation) : sound(open_loop(3.37102, excitation, 0.1)) {
        const auto steps = open_loop(1, excitation, 0.4);
        auto dulled = steps;
        for (std::size_t i = 0; i + 1 < steps.size(); ++i)
            dulled[i] = ((i > 0 ? steps[i - 1] : 0) + 10 * steps[i] + steps[i + 1]) / 12;
        error = ideally_resampled(dulled, 3.37102, sound.size());
        std::ranges::transform(sound, error, error.begin(), std::minus{});
    }
    [[nodiscard]] double error_db(double start) const {
        return decibels(rms(excerpt(error, rate, start, 0.05)) /
                        rms(excerpt(sound, rate, start, 0.05)));
    }
};

TEST_CASE("fixed spacing: resampling E5 adds the reference error", "[strings][slow]") {
    const auto [excitation, early, late] = GENERATE(table<const char*, double, double>(
        {{"displacement", -59, -80}, {"slope", -30, -65}, {"noise", -9, -46}}));
    INFO(excitation);
    const Resampled resampled(excitation);
    // The references are whole decibels, and drew other noise.
    fmt::print("Aliases of {}: {} dB, then {} dB\n", excitation,
               checked(resampled.error_db(0), early, {1}, 1),
               checked(resampled.error_db(0.05), late, {1}, 1));
}

TEST_CASE("fixed spacing: the strongest alias of E5 is harmonic 34, at 21685 Hz", "[strings]") {
    const Resampled resampled("slope");
    CHECK(measure_partial(excerpt(resampled.error, rate, 0.01), rate, 21700, 600).freq ==
          Approx(21685).margin(1));
}

TEST_CASE("fixed spacing: linear interpolation takes only 0.6 dB near the Nyquist frequency",
          "[strings]") {
    const auto level = [](double speed) {
        return amplitude_at(open_loop(speed, "slope", 0.1 / speed), rate,
                            33 * speed * rate / 225.5);
    };
    // At this speed no alias or image falls on harmonic 33.
    CHECK(decibels(level(225.5 / 66.6) / level(1)) == Approx(-0.6).margin(0.05));
}

TEST_CASE("fixed spacing: band-limited resampling removes the aliases", "[strings]") {
    // At this pitch they fall halfway between the harmonics.
    const double freq = rate / 66.5;
    const auto level = [&](const char* resample, double at) {
        const auto sound = open_loop(225.5 / 66.5, "slope", 0.03, resample);
        return decibels(amplitude_at(excerpt(sound, rate, 0.005), rate, at));
    };
    CHECK(level("bandlimited", rate - 37 * freq) < level("linear", rate - 37 * freq) - 60);
    CHECK(level("bandlimited", 7 * freq) == Approx(level("linear", 7 * freq)).margin(0.1));
}

TEST_CASE("fixed spacing: bending a sounding string changes only its clock", "[strings]") {
    test::Take take = take_of(440, 0.4);
    take.events.push_back(Event::midi(4410, 0xe0, 0, 0)); // down two semitones
    const auto sound = test::play("studies/fixed_spacing", take.set("open_freq", 440)).first();
    const double bent = freq_of_key(67);
    const Partial seventh = harmonic(excerpt(sound, rate, 0.2), bent, 7);
    CHECK(cents(seventh.freq, 7 * bent) == Approx(0).margin(0.1));
    CHECK(seventh.db_per_second() == Approx(decay_by_formula(bent, 225, 7)).epsilon(0.02));
}

TEST_CASE("own clocks are bit-identical at every block size", "[strings]") {
    const int block = GENERATE(1, 7, 8192);
    const char* patch = GENERATE("studies/fixed_spacing", "guitar");
    CAPTURE(block, patch);
    test::Take take{.seconds = 0.15};
    take.note(43, 127, 0, 0.05).note(64, 90, 0.0131).note(83, 110, 0.02).note(44, 70, 0.1);
    take.events.push_back(Event::midi(2001, 0xe0, 0, 100));
    take.events.push_back(Event::midi(3003, 0xb0, 1, 60));
    const auto expected = test::play(patch, take).first();
    take.block = block;
    CHECK(peak(expected) > 0.01);
    CHECK((test::play(patch, take).first() == expected));
    CHECK((open_loop(2.3, "slope", 0.02, "bandlimited", block) ==
           open_loop(2.3, "slope", 0.02, "bandlimited")));
}

TEST_CASE("a speed out of range is refused if constant, and clamped if a note asks", "[strings]") {
    for (const double speed : {0.0, -1.0, 65.0})
        CHECK_CONTAINS(error_from([&] { open_loop(speed, "slope", 0.01); }), "speed");
    test::Take take{.seconds = 0.1, .load = {.rate = 8000}};
    const auto played = test::play("studies/fixed_spacing", take.note(69).set("open_freq", 4000));
    CHECK_CONTAINS(played.notices, "speed");
    CHECK(peak(played.first()) > 0.1);
}

} // namespace fixed_spacing_test
