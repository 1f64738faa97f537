// The two example scenes, from the simulation to the sound.
#include "host/cloth/banks/treatments.hpp"
#include "host/cloth/scenes/simulation.hpp"
#include "host/formats/csv/csv_table.hpp"
#include "host/formats/sound/sound_file.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

namespace luthier {
namespace {

using Track = std::vector<double>;

Track csv_column(const CsvTable& table, std::size_t column) {
    Track values;
    for (std::size_t row = 1; row < table.rows.size(); ++row)
        values.push_back(table.number(table.rows[row], column, "a value"));
    return values;
}

/// The mean of `y` in each third of the range 0 to `top` of `x`.
std::array<double, 3> means_by_third(const Track& x, const Track& y, double top) {
    std::array<double, 3> sums{}, counts{};
    for (std::size_t i = 0; i < x.size(); ++i) {
        const int third = std::min(static_cast<int>(3 * x[i] / top), 2);
        sums[third] += y[i];
        ++counts[third];
    }
    return {sums[0] / counts[0], sums[1] / counts[1], sums[2] / counts[2]};
}

void check_friction_follows(const Track& contacts, const Track& speed, Samples friction) {
    // Frame n's cell is reached where that frame ends.
    Track counts, speeds, levels, colours;
    for (std::size_t n = 0; n < contacts.size(); ++n)
        if (contacts[n] > 0 && speed[n] >= 0.01) {
            const Samples heard =
                friction.subspan(n * bank_hop + bank_hop * 2 / 3, bank_hop * 2 / 3);
            counts.push_back(contacts[n]);
            speeds.push_back(speed[n]);
            levels.push_back(rms(heard));
            colours.push_back(brightness(heard));
        }
    // The rows' gains, on clips of RMS 0.05.
    const auto level = means_by_third(counts, levels, *std::ranges::max_element(contacts));
    CHECK(decibels(level[0] / (0.3 * 0.05)) == Approx(0).margin(1.5));
    CHECK(decibels(level[1] / (0.7 * 0.05)) == Approx(0).margin(1.5));
    CHECK(decibels(level[2] / 0.05) == Approx(0).margin(1.5));
    const auto colour = means_by_third(speeds, colours, *std::ranges::max_element(speed));
    CHECK(colour[1] > 1.3 * colour[0]);
    CHECK(colour[2] > 1.3 * colour[1]);
}

TEST_CASE("scenes: silence until the contact, then level by contacts and brightness by speed",
          "[slow]") {
    const std::string scene = GENERATE("drag", "fall");
    CAPTURE(scene);
    test::Sandbox box;
    const test::Outcome run = box.shell("luthier cloth scene -o out " + scene);
    INFO(run.err);
    REQUIRE(run.status == 0);
    CHECK(box.read("out/cloth.png").starts_with("\x89PNG"));

    const CsvTable table = read_csv(box / "out/motion.csv");
    const Track contacts = csv_column(table, 1);
    const Track crumples = csv_column(table, 3);
    const auto first_of = [](const auto& values) {
        return std::ranges::find_if(values, [](double value) { return value != 0; }) -
               values.begin();
    };
    const std::vector<float> sound = read_mono(box / "out/cloth.wav", 10).samples;
    CHECK(first_of(contacts) > 14); // it is held for 0.3 s and falls 0.2 m or more
    CHECK(first_of(crumples) >= first_of(contacts));
    CHECK(first_of(sound) / 1600 == first_of(contacts));
    CHECK(decibels(rms(Samples(sound).subspan(first_of(contacts) * 1600, 1600))) > -50);

    // The same table comes from the frames, and its ranges serve to render the friction alone.
    const std::string ball = scene == "drag" ? " --sphere 0,0,0.35,0.35" : "";
    REQUIRE(box.shell("luthier render cloth --control out/motion.csv -o friction.wav --rate 44100 "
                      "--set crumple_level=0 $(luthier cloth features out/frames -o again.csv "
                      "--up z --floor 0 --no-self" +
                      ball + ")")
                .status == 0);
    CHECK(box.read("again.csv") == box.read("out/motion.csv"));
    check_friction_follows(contacts, csv_column(table, 2),
                           read_mono(box / "friction.wav", 10).samples);
}

TEST_CASE("scenes: other frames in the folder are left alone") {
    test::Sandbox box;
    box.write("out/frames/mine_0001.obj", "v 0 0 0\n");
    const test::Outcome run = box.shell("luthier cloth scene fall -o out");
    CHECK(run.status == 1);
    CHECK_CONTAINS(run.err, "mine_0001.obj is no frame of this scene");
}

TEST_CASE("simulation: a free sheet falls as gravity and drag say, and stays flat") {
    Simulation simulation({square_grid(9, 1), 9});
    simulation.advance(1);
    const double drag = 3;
    for (const Vec3 point : simulation.sheet().points)
        CHECK(point.z == Approx(-9.81 / drag * (1 - (1 - std::exp(-drag)) / drag)).epsilon(0.005));
}

TEST_CASE("simulation: the sheet stays outside the solids and keeps its area") {
    const Scene scene = drag_scene(15);
    Simulation simulation(scene);
    double deepest = 1;
    for (int frame = 0; frame < 150; ++frame) {
        simulation.advance(1.0 / 30);
        for (const Vec3 point : simulation.sheet().points)
            for (const Shape& solid : scene.solids)
                deepest = std::min(deepest, solid.distance(point));
    }
    CHECK(deepest == Approx(0.002).margin(1e-4));
    double area = 0;
    for (const Triangle& t : simulation.sheet().triangles)
        area += length(area_normal(simulation.sheet().points, t)) / 2;
    CHECK(area == Approx(1).epsilon(0.01));
}

} // namespace
} // namespace luthier
