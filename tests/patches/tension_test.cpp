// Furuya and Namba's three methods, at 44.1 kHz. docs/models/tension.md has the formulas, and
// the figures that these tests print.
#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/figures.hpp"
#include "tests/support/play.hpp"

#include <numeric>

namespace tension_test {
using namespace luthier;
using test::checked;

constexpr double rate = 44100;
constexpr double window = 0.05;
constexpr double g = 139.29;

struct Pluck {
    std::string method;
    double height_mm = 5;
    double freq = 330;
    std::vector<std::pair<std::string, std::string>> set;

    [[nodiscard]] Pluck with(const std::string& name, const std::string& value) const {
        Pluck changed = *this;
        changed.set.emplace_back(name, value);
        return changed;
    }
    [[nodiscard]] Pluck unmodulated() const { return with("g", "0"); }

    [[nodiscard]] std::vector<float> sound(double seconds = 1 + window) const {
        test::Take take{.seconds = seconds, .load = {.rate = rate, .set = set}};
        take.note(key_of_freq(freq)).set("height_mm", height_mm);
        return test::play("studies/tension_" + method, take).first();
    }
    [[nodiscard]] std::vector<float> energy(double seconds = 1 + window) const {
        return with("listen", "energy").sound(seconds);
    }
};

double mean_at(Samples signal, double start) {
    const Samples part = excerpt(signal, rate, start, window);
    return std::accumulate(part.begin(), part.end(), 0.0) / static_cast<double>(part.size());
}

Partial harmonic_at(Samples sound, double start, int number = 1, double freq = 330) {
    return measure_partial(excerpt(sound, rate, start, window), rate, number * freq, freq);
}

double cents_at(Samples sound, double start, int number = 1, double freq = 330) {
    return cents(harmonic_at(sound, start, number, freq).freq, number * freq);
}

double cents_by_formula(double strain) {
    return 600 * std::log2(1 + g * strain);
}

double energy_change(const Pluck& pluck) {
    return 10 * std::log10(mean_at(pluck.energy(), 1) / mean_at(pluck.unmodulated().energy(), 1));
}

std::string checked_cents(double measured, double reference) {
    return checked(measured, reference, {0.05, 0.015}, 2);
}

/// For the formulas of the continuous string, which the cells only approach.
Approx about_cents(double expected) {
    return Approx(expected).epsilon(0.03);
}

struct Reference {
    const char* method;
    double height_mm;
    std::array<double, 3> cents;
    double energy, seventh, twelfth;
    double harmonics_within; ///< dB
};

TEST_CASE("tension: glide, energy and harmonics have their reference values", "[strings][slow]") {
    const Reference row =
        GENERATE(Reference{"interpolation", 2, {1.55, 0.68, 0.08}, -0.35, -3.7, -10.5, 0.2},
                 Reference{"allpass", 2, {1.64, 0.77, 0.12}, -0.01, -0.1, -0.1, 0.2},
                 Reference{"junction", 2, {1.60, 0.73, 0.08}, -0.01, -0.2, 0.1, 0.2},
                 Reference{"interpolation", 5, {8.96, 3.37, 0.36}, -1.56, -19.5, -55, 0.5},
                 Reference{"allpass", 5, {9.99, 4.56, 0.55}, -0.06, -0.8, -0.2, 1},
                 Reference{"junction", 5, {9.92, 4.52, 0.51}, -0.07, -1.3, 1.3, 1});
    CAPTURE(row.method, row.height_mm);
    const Pluck pluck{row.method, row.height_mm};
    const auto sound = pluck.sound();
    const auto plain = pluck.unmodulated().sound(0.3);
    const auto change = [&](int number) {
        return decibels(harmonic_at(sound, 0.25, number).amplitude_after(window / 2) /
                        harmonic_at(plain, 0.25, number).amplitude_after(window / 2));
    };
    fmt::print("{}, {} mm: {}, {} and {} cents; energy {} dB; harmonics 7 and 12 {} and {} dB\n",
               row.method, row.height_mm, checked_cents(cents_at(sound, 0), row.cents[0]),
               checked_cents(cents_at(sound, 0.25), row.cents[1]),
               checked_cents(cents_at(sound, 1), row.cents[2]),
               checked(energy_change(pluck), row.energy, {0.05}, 2),
               checked(change(7), row.seventh, {row.harmonics_within}, 1),
               checked(change(12), row.twelfth, {row.harmonics_within}, 1));
    if (pluck.method != "interpolation") // the lossless methods keep the harmonics
        CHECK(std::max(std::abs(change(7)), std::abs(change(12))) < 1);
}

TEST_CASE("tension: the unmodulated energy gives the formula's reference values", "[strings]") {
    const auto [height_mm, first, at_0, at_quarter, at_1] =
        GENERATE(table<double, double, double, double, double>(
            {{2, 1.79, 1.61, 0.73, 0.08}, {5, 11.14, 10.01, 4.57, 0.52}}));
    const auto energy = Pluck{"junction", height_mm}.unmodulated().energy();
    const auto lossless =
        Pluck{"junction", height_mm}.unmodulated().with("loss", "0").energy(window);
    CHECK(cents_by_formula(mean_at(lossless, 0)) == about_cents(first));
    fmt::print("formula, {} mm: {}, {} and {} cents\n", height_mm,
               checked_cents(cents_by_formula(mean_at(energy, 0)), at_0),
               checked_cents(cents_by_formula(mean_at(energy, 0.25)), at_quarter),
               checked_cents(cents_by_formula(mean_at(energy, 1)), at_1));
}

TEST_CASE("tension: without loss, any pluck stays as sharp as its geometry says", "[strings]") {
    const char* method = GENERATE("allpass", "junction");
    const auto [freq, height_mm] =
        GENERATE(table<double, double>({{82.41, 4}, {196, 7}, {440, 3}, {523.25, 8}, {987.77, 6}}));
    CAPTURE(method, freq, height_mm);
    const auto sound = Pluck{method, height_mm, freq}.with("loss", "0").sound(0.15);
    const double strain = std::pow(height_mm / 648, 2) / (4 * 0.2 * 0.8);
    CHECK(cents(measure_partial(sound, rate, freq).freq, freq) ==
          about_cents(cents_by_formula(strain)));
}

TEST_CASE("tension: interpolation follows its own energy at other pitches", "[strings]") {
    const auto [freq, height_mm] = GENERATE(table<double, double>({{196, 7}, {523.25, 3}}));
    const Pluck pluck{"interpolation", height_mm, freq};
    CHECK(cents_at(pluck.sound(0.15), 0.1, 1, freq) ==
          about_cents(cents_by_formula(mean_at(pluck.energy(0.15), 0.1))));
}

TEST_CASE("tension: a faint pluck is in tune on every key", "[strings][slow]") {
    const char* method = GENERATE("interpolation", "allpass", "junction");
    for (int key = 21; key <= 108; key += key < 60 ? 13 : 3) {
        CAPTURE(method, key);
        const double freq = freq_of_key(key);
        const auto sound = Pluck{method, 0.1, freq}.sound(std::max(0.03, 12 / freq));
        CHECK(cents(measure_partial(sound, rate, freq).freq, freq) == Approx(0).margin(0.1));
    }
}

TEST_CASE("tension: a lossless loop keeps its energy for 5 s while k moves", "[strings][slow]") {
    // Instantaneous strain swings k at twice the pitch.
    const char* control = GENERATE("energy", "instantaneous");
    const char* method = GENERATE("junction", "allpass");
    CAPTURE(method, control);
    const auto energy = Pluck{method}.with("loss", "0").with("control", control).energy(5);
    CHECK(energy[0] > 0);
    double drift = 0;
    for (const double start : {1.0, 2.5, 5 - window})
        drift =
            std::max(drift, std::abs(10 * std::log10(mean_at(energy, start) / mean_at(energy, 0))));
    CHECK(drift < 0.002);
    fmt::print("Drift of {} under {} control: {:.4f} dB\n", method, control, drift);
}

TEST_CASE("tension: instantaneous control pumps energy into the bridge's loss", "[strings][slow]") {
    const char* method = GENERATE("allpass", "junction");
    INFO(method);
    fmt::print(
        "Energy of {} under instantaneous control: {} dB\n", method,
        checked(energy_change(Pluck{method}.with("control", "instantaneous")), -4.5, {0.3}, 1));
}

TEST_CASE("tension: a short stub saturates, and a long one leaves harmonics behind", "[strings]") {
    const auto stub = [](double height_mm, const char* cells) {
        return Pluck{"junction", height_mm}.with("stub_cells", cells).sound(0.1);
    };
    const auto glide = [](Samples sound, double start, int number, double reference) {
        return checked(cents_at(sound, start, number), reference, {0.1, 0.03}, 1);
    };
    CHECK((stub(10, "0") == stub(10, "4")));
    fmt::print("10 mm with M = 1 and 4: {} and {} cents\n", glide(stub(10, "1"), 0, 1, 25),
               glide(stub(10, "4"), 0, 1, 38.5));
    fmt::print("5 mm with M = 1, harmonics 1 and 7: {} and {} cents\n",
               glide(stub(5, "1"), 0.02, 1, 9.4), glide(stub(5, "1"), 0.02, 7, 9.1));
    fmt::print("5 mm with M = 4, harmonics 1 and 7: {} and {} cents\n",
               glide(stub(5, "4"), 0.02, 1, 9.2), glide(stub(5, "4"), 0.02, 7, 1.9));
}

TEST_CASE("tension: a junction in mid-string shifts each harmonic its own way", "[strings]") {
    // The test string's 132 cells, with the junction a fifth of the way from the nut.
    const auto sound = test::play(R"(format: 1
nodes:
  pluck: {type: pluck_shape, length: 132, position: 0.13}
  bridge: {type: parts/bridge_filter.yaml, in: long + pluck.slope}
  tuning: {type: parts/normalised_allpass.yaml, in: bridge, delay: 0.636}
  junction: {type: scattering_junction, from_left: tuning, from_right: short, k: 0.05}
  short: {type: delay_line, in: junction.to_right, length: 26}
  long: {type: delay_line, in: junction.to_left, length: 106}
out: long
)",
                                  {.seconds = 0.1, .load = {.rate = rate}})
                           .first();
    const double shifts[] = {25, 9, -5, -7};
    for (int number = 1; number <= 4; ++number)
        fmt::print("A junction in mid-string, harmonic {}: {} cents\n", number,
                   checked(cents_at(sound, 0.02, number), shifts[number - 1], {0.5}, 1));
}

TEST_CASE("tension: an all-pass in direct form loses 5.3 dB a second", "[strings]") {
    // The all-pass study's string and pluck, with only the nut replaced.
    const auto energy = test::play(R"(format: 1
let:
  rise: 5 / 648 / 0.2
  delay: 2.636 - 133.636 * (1 - 1 / sqrt(1 + 139.29 * string.strain))
  nut: (1 - delay) / (1 + delay) * (string.to_right - last_out) + last_in
nodes:
  string: {type: rails, cells: 65, apex: 0.2 * 133.636 / 2 - 0.5, left_slope: rise,
           right_slope: -rise / 4, from_left: bridge, from_right: nut}
  bridge: {type: parts/bridge_filter.yaml, in: string.to_left, loss: 0, initial: rise / 2}
  last_in: {type: unit_delay, in: string.to_right}
  last_out: {type: unit_delay, in: nut}
out: string.energy
)",
                                   {.seconds = 1 + window, .load = {.rate = rate}})
                            .first();
    fmt::print("An all-pass in direct form: {} dB\n",
               checked(10 * std::log10(mean_at(energy, 1) / mean_at(energy, 0)), -5.3, {0.3}, 1));
}

TEST_CASE("the normalised all-pass is (a + 1/z) / (1 + a/z)", "[strings]") {
    const auto out =
        test::play("format: 1\nnodes:\n"
                   "  a: {type: parts/normalised_allpass.yaml, in: input, delay: 0.25}\n"
                   "out: a\n",
                   {.seconds = 0.001, .input = {1}})
            .first();
    const double a = (1 - 0.25) / (1 + 0.25);
    CHECK(out[0] == Approx(a));
    for (int n = 1; n < 6; ++n)
        CHECK(out[n] == Approx((1 - a * a) * std::pow(-a, n - 1)));
}

} // namespace tension_test
