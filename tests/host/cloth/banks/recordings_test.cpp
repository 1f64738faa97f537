// The reference values of docs/models/cloth.md, on the CC0 recordings credited there.
#include "host/cloth/banks/crumple.hpp"
#include "host/cloth/banks/friction.hpp"
#include "host/cloth/banks/treatments.hpp"
#include "host/formats/sound/sound_file.hpp"
#include "host/measure/signal/fft.hpp"
#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/seam.hpp"

#include <numeric>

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

BankClips crumple_bank(const std::filesystem::path& folder) {
    std::vector<std::filesystem::path> files;
    for (const char digit : std::string("123456789"))
        files.push_back(folder / (std::string("crumple_") + digit + ".wav"));
    return choose_columns(crumple_grains(read_recordings(files)));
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
    const BankClips bank = crumple_bank(*folder);
    check_brightness(bank, {380, 459, 509, 770, 913, 968, 1032, 1270, 1641});
    std::string order;
    for (const BankClip& clip : bank)
        order += clip.source.at(8);
    CHECK(order == "679325184");
}

/// A node with the bank's clips, at their rate.
harness::Rig playing(const std::string& type, const BankClips& bank) {
    harness::Options options{.rate = bank_rate};
    for (const BankClip& clip : bank)
        options.clips["bank"].push_back({"clip", clip.samples});
    return harness::Rig(type, {{"bank", "bank"}}, options);
}

/// What `clip_loop` plays if it is given the next column after every `hops_each` hops.
std::vector<float> touring(const BankClips& bank, int hops_each, int hops) {
    harness::Rig rig = playing("clip_loop", bank);
    rig.run(bank_hop); // its gain rises
    std::vector<float> heard;
    for (int turn = 1; turn <= hops / hops_each; ++turn) {
        rig.set("clip", static_cast<double>(turn % bank_columns));
        const harness::Signal out = rig.run(hops_each * static_cast<int>(bank_hop)).first();
        heard.insert(heard.end(), out.begin(), out.end());
    }
    return heard;
}

/// The mean power of the 100 samples in the middle of each hop, where a fade is half done.
double midpoint_power(Samples samples) {
    double sum = 0, hops = 0;
    for (std::size_t at = 0; at < samples.size(); at += bank_hop, ++hops)
        sum += std::pow(rms(samples.subspan(at + bank_hop / 2 - 50, 100)), 2);
    return sum / hops;
}

TEST_CASE("recordings: clip_loop keeps a bank's level, whether it jumps or plays on",
          "[data][slow]") {
    const auto file = test::test_data(rustling);
    if (!file)
        return;
    const BankClips bank = steady_friction_bank(read_recordings({*file}));
    double midpoint = 0;
    for (const BankClip& clip : bank)
        midpoint += midpoint_power(clip.samples) / bank_columns;
    // A linear fade at each jump would lose 1.8 dB, and 3 dB at its midpoint. An equal-power fade
    // between the units of one clip would add 2.1 and 3 dB.
    const int hops_each = GENERATE(1, 500);
    CAPTURE(hops_each);
    const std::vector<float> heard = touring(bank, hops_each, 4500);
    CHECK(decibels(rms(heard) / bank_rms) == Approx(0).margin(0.05));
    CHECK(10 * std::log10(midpoint_power(heard) / midpoint) == Approx(0).margin(0.05));
}

TEST_CASE("recordings: clip_loop's jumps click no more than the bank itself", "[data]") {
    const auto file = test::test_data(rustling);
    if (!file)
        return;
    const BankClips bank = steady_friction_bank(read_recordings({*file}));
    const auto clicks = [&](int hops_each) {
        const std::vector<float> heard = touring(bank, hops_each, 900);
        std::vector<double> found;
        for (std::size_t seam = bank_hop; seam < heard.size(); seam += bank_hop)
            found.push_back(test::seam_click(heard, seam));
        return found;
    };
    const std::vector<double> jumping = clicks(1), plain = clicks(100);
    for (const double share : {0.5, 0.95})
        CHECK(percentile(jumping, share) == Approx(percentile(plain, share)).epsilon(0.1));
}

TEST_CASE("recordings: a crumple in every hop adds 6 dB, and ends four hops after the motion",
          "[data]") {
    const auto folder = test::test_data("cloth");
    if (!folder)
        return;
    harness::Rig rig = playing("clip_grains", crumple_bank(*folder));
    double power = 0;
    for (std::size_t column = 0; column < bank_columns; ++column) {
        rig.set("clip", static_cast<double>(column));
        power += std::pow(rms(rig.run(100 * bank_hop).first()), 2) / bank_columns;
    }
    CHECK(10 * std::log10(power / (bank_rms * bank_rms)) == Approx(10 * std::log10(4)).margin(0.2));
    rig.set("gain", 0);
    rig.run(4 * bank_hop);
    CHECK(peak(rig.run(bank_hop).first()) == 0);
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

} // namespace
} // namespace luthier
