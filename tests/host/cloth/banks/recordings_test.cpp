// The reference values of docs/models/cloth.md, on the CC0 recordings credited there.
#include "host/cloth/banks/crumple.hpp"
#include "host/cloth/banks/friction.hpp"
#include "host/cloth/banks/treatments.hpp"
#include "host/formats/sound/sound_file.hpp"
#include "host/measure/signal/fft.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/seam.hpp"

#include <numbers>
#include <numeric>
#include <random>

namespace luthier {
namespace {

constexpr const char* rustling = "cloth/friction_rustling.wav";

double percentile(std::vector<double> values, double share) {
    std::ranges::sort(values);
    const double at = share * static_cast<double>(values.size() - 1);
    const auto below = static_cast<std::size_t>(at);
    return std::lerp(values[below], values[below + 1], at - std::floor(at));
}

/// The standard deviation of the levels of all the bank's hops, in dB.
double level_spread(const BankClips& bank) {
    std::vector<double> levels;
    for (const BankClip& clip : bank)
        for (std::size_t at = 0; at < clip.samples.size(); at += bank_hop)
            levels.push_back(decibels(rms(Samples(clip.samples).subspan(at, bank_hop))));
    const auto count = static_cast<double>(levels.size());
    const double mean = std::accumulate(levels.begin(), levels.end(), 0.0) / count;
    return std::sqrt(std::inner_product(levels.begin(), levels.end(), levels.begin(), 0.0) / count -
                     mean * mean);
}

double bank_peak(const BankClips& bank) {
    double most = 0;
    for (const BankClip& clip : bank)
        most = std::max(most, peak(clip.samples));
    return most;
}

void check_brightness(const BankClips& bank, const std::array<double, 9>& expected) {
    REQUIRE(bank.size() == expected.size());
    for (std::size_t column = 0; column < expected.size(); ++column)
        CHECK(bank[column].brightness == Approx(expected[column]).margin(1));
}

TEST_CASE("recordings: rumble holds nearly all the energy until it is filtered out", "[data]") {
    const auto file = test::test_data(rustling);
    if (!file)
        return;
    const Sound raw = read_mono(*file, 30);
    CHECK(decibels(rms(without_rumble(raw.samples)) / rms(raw.samples)) ==
          Approx(-23.7).margin(0.05));

    RealFft fft(1U << 21U);
    const auto bins = fft.forward(raw.samples);
    const auto power = [&](double below) {
        const auto end =
            static_cast<std::ptrdiff_t>(below / bank_rate * static_cast<double>(fft.size()));
        return std::accumulate(bins.begin(), bins.begin() + end, 0.0,
                               [](double sum, auto bin) { return sum + std::norm(bin); });
    };
    CHECK(power(100) / power(bank_rate / 2.0) == Approx(0.989).margin(0.0005));

    const BankClips unfiltered = plain_friction_bank({{"", raw.samples}});
    CHECK(unfiltered.front().brightness == Approx(22).margin(1));
    CHECK(unfiltered.back().brightness == Approx(97).margin(1));
}

TEST_CASE("recordings: the plain bank follows the recording's pauses", "[data]") {
    const auto file = test::test_data(rustling);
    if (!file)
        return;
    const BankClips bank = plain_friction_bank(read_recordings({*file}));
    check_brightness(bank, {1689, 1788, 3333, 3642, 3817, 3885, 3925, 4432, 4722});
    CHECK(bank[0].samples.size() == bank_hop * 2 * 89);
    CHECK(level_spread(bank) == Approx(7.7).margin(0.05));
    CHECK(bank_peak(bank) == Approx(3.37).margin(0.005));
}

TEST_CASE("recordings: the steady bank is even", "[data]") {
    const auto file = test::test_data(rustling);
    if (!file)
        return;
    const auto recordings = read_recordings({*file});
    CHECK(loud_units(recordings).size() == 350);
    const BankClips bank = steady_friction_bank(recordings);
    check_brightness(bank, {703, 2492, 3133, 3491, 3818, 4090, 4480, 4873, 5374});
    for (const BankClip& clip : bank)
        CHECK((clip.samples.size() == 74 * bank_hop || clip.samples.size() == 76 * bank_hop));
    CHECK(level_spread(bank) == Approx(1.3).margin(0.05));
    CHECK(bank_peak(bank) == Approx(0.71).margin(0.005));
}

TEST_CASE("recordings: the crumples sort from file 6 to file 4", "[data]") {
    const auto folder = test::test_data("cloth");
    if (!folder)
        return;
    std::vector<std::filesystem::path> files;
    for (const char digit : std::string("123456789"))
        files.push_back(*folder / (std::string("crumple_") + digit + ".wav"));
    const BankClips bank = choose_columns(crumple_grains(read_recordings(files)));
    check_brightness(bank, {380, 459, 509, 770, 913, 968, 1032, 1270, 1641});
    std::string order;
    for (const BankClip& clip : bank)
        order += clip.source.at(8);
    CHECK(order == "679325184");
}

TEST_CASE("recordings: a linear fade suits identical overlaps, and equal power unrelated ones",
          "[data]") {
    const auto file = test::test_data(rustling);
    if (!file)
        return;
    const BankClips bank = steady_friction_bank(read_recordings({*file}));
    const auto [equal_power, identical, mean, midpoint] =
        GENERATE(table<bool, bool, double, double>({{false, true, 0, 0},
                                                    {false, false, -1.81, -2.99},
                                                    {true, true, 2.18, 3.01},
                                                    {true, false, 0.01, -0.01}}));
    std::mt19937 random(1);
    const auto any_hop = [&] {
        const std::vector<float>& clip = bank[random() % bank_columns].samples;
        return &clip[random() % (clip.size() / bank_hop) * bank_hop];
    };
    std::vector<double> faded(bank_hop), plain(bank_hop), in(bank_hop);
    for (std::size_t i = 0; i < bank_hop; ++i) {
        const double t = (static_cast<double>(i) + 0.5) / bank_hop;
        in[i] = equal_power ? std::sin(std::numbers::pi / 2 * t) : t;
    }
    for (int pair = 0; pair < 5000; ++pair) {
        const float* old = any_hop();
        const float* next = identical ? old : any_hop();
        for (std::size_t i = 0; i < bank_hop; ++i) {
            faded[i] += std::pow(in[bank_hop - 1 - i] * old[i] + in[i] * next[i], 2);
            plain[i] += (old[i] * old[i] + next[i] * next[i]) / 2;
        }
    }
    const auto change = [&](std::size_t from, std::size_t to) {
        return 10 * std::log10(std::reduce(faded.data() + from, faded.data() + to) /
                               std::reduce(plain.data() + from, plain.data() + to));
    };
    // The reference drew other random pairs.
    CHECK(change(0, bank_hop) == Approx(mean).margin(0.05));
    CHECK(change(bank_hop / 2 - 50, bank_hop / 2 + 50) == Approx(midpoint).margin(0.05));
}

TEST_CASE("recordings: starting a six-second clip at every frame would add over 22 dB", "[data]") {
    const auto file = test::test_data(rustling);
    if (!file)
        return;
    for (const BankClip& clip : plain_friction_bank(read_recordings({*file}))) {
        std::vector<float> pile(bank_hop);
        for (std::size_t n = 0; n < clip.samples.size(); ++n)
            pile[n % bank_hop] += clip.samples[n];
        // 178 unrelated copies add 22.5 dB; mirrored ones are partly alike.
        CHECK(decibels(rms(pile) / bank_rms) > 22);
    }
}

enum class Join { None, Forward, Mirrored, MirroredWithoutDuplicate };

constexpr std::size_t excerpt_length = 90 * bank_hop;
constexpr std::size_t seam_at = 2 * bank_hop;

/// Two hops on each side of where an excerpt is joined.
std::vector<float> about_seam(Samples excerpt, Join join) {
    const Samples before = join == Join::None ? excerpt.first(excerpt_length / 2) : excerpt;
    std::vector<float> y(before.end() - seam_at, before.end());
    if (join == Join::Mirrored || join == Join::MirroredWithoutDuplicate) {
        mirror(y);
        if (join == Join::MirroredWithoutDuplicate)
            y.erase(y.begin() + seam_at);
    } else {
        const Samples after = excerpt.subspan(join == Join::None ? before.size() : 0, seam_at);
        y.insert(y.end(), after.begin(), after.end());
    }
    return y;
}

struct Seams {
    std::vector<double> clicks, jumps;

    Seams(Samples recording, Join join) {
        for (std::size_t at = 0; at + excerpt_length <= recording.size(); at += bank_hop) {
            const std::vector<float> y = about_seam(recording.subspan(at, excerpt_length), join);
            clicks.push_back(test::seam_click(y, seam_at));
            jumps.push_back(test::seam_jump(y, seam_at, bank_hop));
        }
    }
    [[nodiscard]] double percent_clicking() const {
        return 100.0 *
               static_cast<double>(std::ranges::count_if(clicks, [](double c) { return c > 4; })) /
               static_cast<double>(clicks.size());
    }
};

void check_spread(const std::vector<double>& values, double median, double high,
                  double last_digit) {
    CHECK(percentile(values, 0.5) == Approx(median).margin(last_digit / 2));
    CHECK(percentile(values, 0.95) == Approx(high).margin(last_digit / 2));
}

TEST_CASE("recordings: 19% of forward loops click, and no mirrored one", "[data]") {
    const auto file = test::test_data(rustling);
    if (!file)
        return;
    const std::vector<float> raw = read_mono(*file, 30).samples;
    const std::vector<float> filtered = without_rumble(raw);
    struct Row {
        Join join;
        double raw_median, raw_high, median, high, percent, jump_median, jump_high;
    };
    for (const Row& row :
         {Row{Join::None, 0.93, 2.08, 0.95, 2.09, 0, 1.4, 8.2},
          Row{Join::Forward, 20.91, 181.13, 2.16, 6.13, 19.4, 6.6, 21.6},
          Row{Join::Mirrored, 0.58, 1.78, 0.57, 1.71, 0, 0, 0},
          Row{Join::MirroredWithoutDuplicate, 1.32, 3.57, 1.30, 3.42, 2.4, 0, 0}}) {
        CAPTURE(row.join);
        const Seams seams(filtered, row.join);
        REQUIRE(seams.clicks.size() == 716);
        check_spread(Seams(raw, row.join).clicks, row.raw_median, row.raw_high, 0.01);
        check_spread(seams.clicks, row.median, row.high, 0.01);
        check_spread(seams.jumps, row.jump_median, row.jump_high, 0.1);
        CHECK(seams.percent_clicking() == Approx(row.percent).margin(0.05));
    }

    const Seams forward(Samples(filtered).subspan(excerpt_length, excerpt_length), Join::Forward);
    const Seams mirrored(Samples(filtered).subspan(excerpt_length, excerpt_length), Join::Mirrored);
    CHECK(forward.clicks.at(0) == Approx(4.14).margin(0.005));
    CHECK(forward.jumps.at(0) == Approx(9.33).margin(0.005));
    CHECK(mirrored.clicks.at(0) == Approx(0.30).margin(0.005));
    CHECK(mirrored.jumps.at(0) == Approx(0).margin(1e-9));
}

TEST_CASE("recordings: a fade over one hop removes a forward loop's click, but not its level jump",
          "[data]") {
    const auto file = test::test_data(rustling);
    if (!file)
        return;
    const std::vector<float> x = read_recordings({*file}).front().samples;
    std::vector<double> clicks, jumps;
    for (std::size_t at = 0; at + excerpt_length <= x.size(); at += bank_hop) {
        // The excerpt's last hop fades into its first.
        std::vector<float> y(&x[at + excerpt_length - 2 * bank_hop],
                             x.data() + at + excerpt_length);
        for (std::size_t i = 0; i < bank_hop; ++i) {
            const double angle = std::numbers::pi / 2 * (static_cast<double>(i) + 0.5) / bank_hop;
            y[bank_hop + i] =
                static_cast<float>(std::cos(angle) * y[bank_hop + i] + std::sin(angle) * x[at + i]);
        }
        y.insert(y.end(), &x[at + bank_hop], &x[at + 2 * bank_hop]);
        clicks.push_back(test::seam_click(y, bank_hop));
        jumps.push_back(
            std::abs(decibels(rms(Samples(y).last(bank_hop)) / rms(Samples(y).first(bank_hop)))));
    }
    check_spread(clicks, 0.86, 1.98, 0.01);
    check_spread(jumps, 6.9, 21.9, 0.1);
}

} // namespace
} // namespace luthier
