#include "host/measure/signal/analysis.hpp"
#include "tests/nodes/struck_string.hpp"
#include "tests/support/catch.hpp"

namespace fd_string_test {
using namespace struck_string;
namespace harness = luthier::harness;
using luthier::cents;
using luthier::measure_partial;
constexpr double pi = std::numbers::pi;

Signal ring(const Inputs& string, double seconds, double rate = 48000) {
    Rig rig("fd_string", with(string, {{"force", impulse(1000)}}), {.rate = rate, .block = 512});
    return rig.run(static_cast<int>(seconds * rate)).first();
}

/// The piano string, pulled to the pitch of a key, on the finest stable grid.
Inputs piano_at(double key) {
    const double tension = pi * 8070 * std::pow(2 * 0.62 * 0.5e-3 * luthier::freq_of_key(key), 2);
    return with(table(piano).string, {{"tension", tension}, {"intervals", 0}});
}

TEST_CASE("fd_string: the table's strings have their derived constants", "[fd_string]") {
    const auto [which, f1, half_b, limit, f11] =
        GENERATE(std::tuple{nylon, 261.744, 1.079e-7, 91.35, 2879.22},
                 std::tuple{piano, 261.663, 1.890e-4, 69.51, 2942.80},
                 std::tuple{steel, 261.968, 5.127e-5, 81.16, 2899.32});
    const Rig rig("fd_string", with(table(which).string, {{"intervals", 0}}));
    const double b = rig.control("inharmonicity");
    CHECK(std::abs(rig.control("freq") - f1) < 0.002);
    CHECK(b / 2 == Approx(half_b).epsilon(0.001));
    CHECK(std::abs(rig.control("limit") - limit) < 0.02);
    CHECK(rig.control("grid") == std::floor(limit));
    CHECK(std::abs(11 * rig.control("freq") * std::sqrt((1 + 121 * b) / (1 + b)) - f11) < 0.05);
}

TEST_CASE("fd_string: the table's strings have their partials and decays", "[fd_string]") {
    const auto [which, freqs, decays] =
        GENERATE(std::tuple{nylon, List{261.74, 1308.73, 2879.30}, List{0.595, 2.861, 11.80}},
                 std::tuple{piano, List{261.65, 1312.99, 2928.79}, List{0.517, 0.924, 2.591}},
                 std::tuple{steel, List{261.96, 1310.95, 2893.86}, List{0.808, 1.003, 1.780}});
    const List tolerances{0.02, 0.1, 0.3};
    const Signal out = ring(table(which).string, 0.5);
    for (std::size_t i = 0; i < 3; ++i) {
        const auto partial = measure_partial(out, 48000, freqs[i], 262);
        CHECK(std::abs(partial.freq - freqs[i]) < tolerances[i]);
        CHECK(partial.decay == Approx(decays[i]).epsilon(0.02));
    }
}

TEST_CASE("fd_string: the grid shrinks as Young's modulus rises", "[fd_string]") {
    const auto [which, grids, rise] =
        GENERATE(std::tuple{piano, List{91, 62, 54, 50, 47, 45, 43, 41, 40, 39, 38}, 6.5},
                 std::tuple{steel, List{91, 75, 68, 64, 61, 58, 56, 55, 53, 52, 51}, 1.8});
    Rig rig("fd_string", with(table(which).string, {{"intervals", 0}, {"young", 0}}));
    const double flexible = rig.control("freq");
    for (std::size_t i = 0; i < grids.size(); ++i) {
        rig.set("young", 4e11 * static_cast<double>(i));
        CHECK(rig.control("grid") == grids[i]);
    }
    CHECK(std::abs(cents(rig.control("freq"), flexible) - rise) < 0.05);
    CHECK(rig.warnings().empty());
}

TEST_CASE("fd_string: steel keeps 80 intervals over the b3 sweep, and decays by b1 + b3 w^2",
          "[fd_string]") {
    const double b3 = std::pow(10, -9 + 0.2 * GENERATE(range(0, 11)));
    const Inputs string = with(table(steel).string, {{"b3", b3}});
    CHECK(Rig("fd_string", string).control("grid") == 80);
    const auto fifth = measure_partial(ring(string, 0.25), 48000, 1311, 262);
    CHECK(fifth.decay == Approx(0.8 + b3 * std::pow(2 * pi * 1310.95, 2)).epsilon(0.02));
}

TEST_CASE("fd_string: a very stiff string still decays at the intended rate", "[fd_string]") {
    // Bensa's loss term would give 59% here.
    const Signal out = ring(with(table(piano).string, {{"young", 4e12}, {"intervals", 0}}), 0.5);
    const auto partials = luthier::find_harmonics(out, 48000, 262.6, 11);
    REQUIRE(partials.back().number == 11);
    const double intended = 0.5 + 6.25e-9 * std::pow(2 * pi * partials.back().freq, 2);
    CHECK(partials.back().decay / intended == Approx(0.98).margin(0.01));
}

TEST_CASE("fd_string: a coarse grid is flat until it is tuned", "[fd_string]") {
    const auto [key, grid, flat] =
        GENERATE(std::tuple{84, 22, 0.11}, std::tuple{96, 11, 0.45}, std::tuple{108, 5, 6.96});
    const Rig rig("fd_string", piano_at(key));
    const double freq = rig.control("freq");
    CHECK(rig.control("grid") == grid);
    CHECK(cents(freq, measure_partial(ring(piano_at(key), 0.1), 48000, freq).freq) ==
          Approx(flat).margin(0.02));
}

TEST_CASE("fd_string: the second partial of C8 needs oversampling", "[fd_string]") {
    const auto [rate, flat, margin] =
        GENERATE(std::tuple{48000, 31.0, 0.5}, std::tuple{96000, 1.8, 0.05});
    const double freq = 2 * Rig("fd_string", piano_at(108)).control("freq");
    const auto second = measure_partial(ring(piano_at(108), 0.1, rate), rate, freq, freq / 2);
    CHECK(cents(freq, second.freq) == Approx(flat).margin(margin));
}

TEST_CASE("fd_string: tune holds the fundamental within 0.02 cent from A0 to C8", "[fd_string]") {
    const int key = GENERATE(21, 33, 48, 60, 75, 90, 101, 108);
    const double freq = luthier::freq_of_key(key);
    const Signal out = ring(with(piano_at(key), {{"tune", freq}}), 30 / freq);
    CHECK(std::abs(cents(measure_partial(out, 48000, freq).freq, freq)) < 0.02);
}

TEST_CASE("fd_string: float state holds the slow decay of A0", "[fd_string]") {
    const Signal out = ring(with(piano_at(21), {{"tune", 27.5}, {"b1", 0.05}}), 4);
    const auto partial = measure_partial(out, 48000, 27.5);
    CHECK(std::abs(cents(partial.freq, 27.5)) < 0.01);
    CHECK(partial.decay == Approx(0.05 + 6.25e-9 * std::pow(2 * pi * 27.5, 2)).epsilon(0.002));
}

TEST_CASE("fd_string: free and compliance foretell the next displacement", "[fd_string]") {
    const double position = GENERATE(0.005, 0.12, 0.5, 0.999);
    const Signal force = noise(200, 1, 10);
    Rig rig("fd_string", {{"force", force}, {"position", position}, {"pickup", position}});
    const Outputs outputs = rig.run(200);
    const Signal out = outputs["out"], free = outputs["free"];
    Signal foretold(200);
    for (std::size_t n = 0; n < 200; ++n)
        foretold[n] =
            (n > 0 ? free[n - 1] : 0) + static_cast<float>(rig.control("compliance")) * force[n];
    CHECK(distance(out, foretold) < 1e-6 * harness::peak(out));
}

TEST_CASE("fd_string: a steady force bends it into a triangle", "[fd_string]") {
    const int intervals = GENERATE(4, 16, 20, 68, 200, 400); // whole and part rows; short and long
    Rig rig("fd_string", {{"force", step(40000, 2)},
                          {"length", 1},
                          {"tension", 10},
                          {"young", 0},
                          {"b1", 20},
                          {"position", 0.25},
                          {"pickup", 0.5},
                          {"intervals", intervals}});
    const Outputs outputs = rig.run(40000);
    CHECK(outputs["out"].back() == Approx(2 * 0.25 * 0.5 / 10).epsilon(0.005));
    CHECK(outputs["bridge"].back() == Approx(2 * 0.25).epsilon(0.005));
}

TEST_CASE("fd_string: every grid sounds the same at any block size", "[fd_string]") {
    for (int intervals = 2; intervals < 220; intervals += intervals < 20 ? 1 : 7) {
        const Inputs inputs{{"force", noise(50)},
                            {"tension", 1},
                            {"young", 0}, //
                            {"pickup", 0.15},
                            {"intervals", intervals}};
        const Signal whole = Rig("fd_string", inputs, {.block = 128}).run(300).first();
        CHECK(harness::peak(whole) > 0);
        CHECK(whole == Rig("fd_string", inputs, {.block = 1}).run(300).first());
    }
}

TEST_CASE("fd_string: a sounding string can be bent onto another grid", "[fd_string]") {
    Rig rig("fd_string", with(piano_at(60), {{"force", impulse(1000)}, {"tune", 260}, {"b1", 0}}));
    const auto before = measure_partial(rig.run(9600).first(), 48000, 260);
    const double first_grid = rig.control("grid");
    const double target = GENERATE(200, 390);
    for (int i = 1; i <= 100; ++i) {
        rig.set("tune", 260 + (target - 260) * i / 100);
        rig.run(32);
    }
    const auto after = measure_partial(rig.run(9600).first(), 48000, target);
    CHECK(std::abs(rig.control("grid") - first_grid) > 10);
    CHECK(std::abs(cents(after.freq, target)) < 0.02);
    // A slow change keeps a mode's energy over its frequency.
    CHECK(after.amplitude / before.amplitude == Approx(std::sqrt(260 / target)).epsilon(0.03));
}

TEST_CASE("fd_string: short and long grids both follow the recurrence", "[fd_string]") {
    const int intervals = GENERATE(2, 3, 9, 17, 40, 65, 66, 69);
    const Signal force = noise(100);
    const Signal out =
        Rig("fd_string", with(table(piano).string, {{"intervals", intervals}, {"force", force}}))
            .run(1000)
            .first();

    const double mu = 8070 * pi * 0.25e-6, h = 0.62 / intervals, gamma = 0.5 / 48000;
    const double courant = 667 / mu / std::pow(h * 48000, 2), sigma = 2 * 6.25e-9 * 48000;
    const double bending = 2e11 * pi * 0.0625e-12 / (4 * 667 * h * h);
    const auto weight = [&](double share, int i) {
        return std::max(1 - std::abs(share * intervals - i), 0.0);
    };
    const auto d2 = [](const List& x, int i) { return x[i + 1] - 2 * x[i] + x[i - 1]; };
    List y(intervals + 1), v = y, z = y, w = y;
    Signal expected(1000);
    for (std::size_t n = 0; n < expected.size(); ++n) {
        const double give = (n < force.size() ? force[n] : 0) / (mu * h * 48000 * 48000);
        for (int i = 1; i < intervals; ++i)
            z[i] = y[i] + sigma * v[i];
        for (int i = 1; i < intervals; ++i)
            w[i] = z[i] - bending * d2(z, i);
        for (int i = 1; i < intervals; ++i) {
            v[i] += (courant * d2(w, i) - 2 * gamma * v[i] + weight(0.12, i) * give) / (1 + gamma);
            y[i] += v[i];
            expected[n] += static_cast<float>(weight(0.7, i) * y[i]);
        }
    }
    CHECK(distance(out, expected) < 1e-4 * harness::peak(expected));
}

TEST_CASE("fd_string: its partials survive a change between a short and a long grid",
          "[fd_string]") {
    const auto [from, to] = GENERATE(std::pair{65, 66}, std::pair{66, 65}, std::pair{50, 69},
                                     std::pair{69, 50}, std::pair{40, 60});
    const Signal blow = sine(48, 500, 48000, 30); // half a period, like a hammer's
    Rig rig("fd_string", with(table(piano).string,
                              {{"force", blow}, {"intervals", from}, {"b1", 0}, {"b3", 0}}));
    const Signal before = rig.run(4800).first();
    rig.set("intervals", to);
    const Signal after = rig.run(4800).first();
    for (const double freq : {262, 524, 1049})
        CHECK(measure_partial(after, 48000, freq, 262).amplitude ==
              Approx(measure_partial(before, 48000, freq, 262).amplitude).epsilon(0.01));
}

TEST_CASE("fd_string: an impossible string is clamped, and its input named", "[fd_string]") {
    const auto [input, value] =
        GENERATE(std::pair{"intervals", 70.0}, std::pair{"intervals", 1.0},
                 std::pair{"young", 1e17}, std::pair{"tension", 1e9}, std::pair{"tune", 2e4});
    const Inputs string = with(table(piano).string, {{"intervals", 0}, {"length", 0.05}});
    Rig rig("fd_string", with(string, {{"force", impulse()}, {input, value}}));
    REQUIRE(rig.warnings().size() == 1);
    CHECK_CONTAINS(rig.warnings()[0], std::string("'") + input + "' is");
    const double early = harness::peak(rig.run(5000).first());
    CHECK(harness::peak(rig.run(5000).first()) <= early);
}

TEST_CASE("fd_string: so is one whose loss leaves no stable grid", "[fd_string]") {
    const Rig rig("fd_string", {{"tension", 2e5}, {"b3", 1e-4}});
    REQUIRE(rig.warnings().size() == 1);
    CHECK_CONTAINS(rig.warnings()[0], "'b3' is");
}

} // namespace fd_string_test
