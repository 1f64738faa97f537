#include "host/formats/sound/sound_file.hpp"
#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/seam.hpp"

#include <fmt/core.h>

#include <random>

namespace cloth_test {
using namespace luthier;

constexpr std::size_t hop = 1470;

/// Renders rows of "contacts,speed,crumples,energy".
std::vector<float> render(test::Sandbox& box, const std::vector<std::string>& rows,
                          const std::string& options) {
    std::string csv = "frame,contacts,speed,crumples,energy\n";
    for (std::size_t n = 0; n < rows.size(); ++n)
        csv += fmt::format("{},{}\n", n, rows[n]);
    box.write("motion.csv", csv);
    const test::Outcome run =
        box.shell("luthier render cloth --control motion.csv -o cloth.wav " + options);
    INFO(run.err);
    REQUIRE(run.status == 0);
    return read_mono(box / "cloth.wav", 60).samples;
}

/// Clip j holds the constant (j + 1) / 100, so a sample tells the cell that it came from.
std::string telltale_banks(test::Sandbox& box) {
    box.write("loops/README", "");
    box.write("ticks/README", "");
    for (int j = 1; j <= 9; ++j) {
        const float level = static_cast<float>(j) / 100;
        write_mono(box / fmt::format("loops/{}.wav", j), {44100, std::vector(hop, level)});
        write_mono(box / fmt::format("ticks/{}.wav", j), {44100, {level}});
    }
    return "--rate 44100 --set friction_bank=loops --set crumple_bank=ticks --set contacts_max=300 "
           "--set speed_max=1 --set crumples_max=300 --set energy_max=1 --set crumple_level=1";
}

TEST_CASE("cloth: values pick their cells of the 3 x 9 matrix", "[cloth]") {
    struct Cell {
        int count;
        double value, gain;
        int column;
    };
    const std::vector<Cell> cells{{1, 0.01, 0.3, 0}, {99, 0.5, 0.3, 4}, {100, 0.12, 0.7, 1},
                                  {200, 0.88, 1, 7}, {300, 1, 1, 8},    {9000, 2, 1, 8},
                                  {0, 1, 0, 8}};
    std::vector<std::string> sliding, crumpling;
    for (const Cell& cell : cells) {
        sliding.insert(sliding.end(), 2, fmt::format("{},{},0,0", cell.count, cell.value));
        crumpling.push_back(fmt::format("0,0,{},{}", cell.count, cell.value));
    }
    test::Sandbox box;
    const std::vector<float> friction = render(box, sliding, telltale_banks(box));
    const std::vector<float> grains = render(box, crumpling, telltale_banks(box));
    for (std::size_t n = 0; n < cells.size(); ++n) {
        const double expected = cells[n].gain * (cells[n].column + 1) / 100;
        CHECK(friction.at((2 * n + 1) * hop) == Approx(expected));
        CHECK(peak(Samples(grains).subspan(n * hop, hop)) == Approx(expected));
    }
}

TEST_CASE("cloth: an empty range picks the first cell, and rest is silent", "[cloth]") {
    test::Sandbox box;
    const auto heard = render(box, {"500,0.009,0,5", "500,3,0,0", "500,3,0,0"},
                              telltale_banks(box) + " --set contacts_max=0 --set speed_max=0");
    CHECK(peak(Samples(heard).first(hop)) == 0);
    CHECK(heard.at(hop) > 0);
    CHECK(heard.at(2 * hop) == Approx(0.003));
}

TEST_CASE("cloth: out of the box, the sound lasts its rows plus four hops and ends in silence",
          "[cloth]") {
    test::Sandbox box;
    const std::vector<std::string> rows(10, "441,0.5,100,3");
    const std::vector<float> heard = render(box, rows, "");
    CHECK(heard.size() == 14 * 1600);
    // Ten hops of friction in the middle row, and ten grains of four hops at half their level.
    const double power = (10 * std::pow(0.7 * 0.05, 2) + 40 * std::pow(0.5 * 0.05, 2)) / 14;
    CHECK(decibels(rms(heard)) == Approx(10 * std::log10(power)).margin(0.5));
    CHECK(peak(Samples(heard).last(8)) < 1e-3);
    CHECK(heard == render(box, rows, "--block 37"));
    CHECK(heard != render(box, rows, "--seed 2"));
}

TEST_CASE("cloth: a resampled loop has no click where it turns", "[cloth]") {
    // Faint noise on a steep ramp: a forward loop would jump, and a padded one would dip.
    test::Sandbox box;
    Sound clip{44100, std::vector<float>(2 * hop)};
    std::mt19937 random(1);
    for (std::size_t n = 0; n < clip.samples.size(); ++n)
        clip.samples[n] = static_cast<float>(1e-4 * static_cast<double>(n) +
                                             std::normal_distribution(0.1, 0.002)(random));
    write_mono(box / "clip.wav", clip);
    const auto heard =
        render(box, std::vector<std::string>(12, "1000,0.1,0,0"), "--set friction_bank=clip.wav");
    for (std::size_t seam = 2; seam < 11; ++seam)
        CHECK(test::seam_click(heard, seam * 1600) < 4);
}

} // namespace cloth_test
