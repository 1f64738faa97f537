#include "host/measure/signal/analysis.hpp"
#include "tests/nodes/struck_string.hpp"
#include "tests/support/catch.hpp"

#include <numeric>

namespace modal_string_test {
using namespace struck_string;
namespace harness = luthier::harness;
using luthier::cents;
using luthier::measure_partial;
constexpr double pi = std::numbers::pi;
constexpr double length = 0.62, mu = 8070 * pi * 0.25e-6; // the default string's

/// The piano string with all its modes, pulled to the pitch of a key.
struct Theory {
    double f0, tension, b;

    explicit Theory(double key)
        : f0(luthier::freq_of_key(key)), tension(mu * std::pow(2 * length * f0, 2)),
          b(std::pow(pi, 3) * 0.0625e-12 * 2e11 / (4 * length * length * tension)) {}

    [[nodiscard]] double freq(int n) const { return n * f0 * std::sqrt(1 + b * n * n); }
    /// Newtons on the bridge per metre of mode n.
    [[nodiscard]] double pull(int n) const { return tension * pi * n / length; }
    [[nodiscard]] Rig rig(const Inputs& changes, double rate = 48000) const {
        return Rig("modal_string", with({{"tension", tension}, {"force", impulse(1000)}}, changes),
                   {.rate = rate, .block = 512});
    }
};

TEST_CASE("modal_string: every partial has its frequency, decay and amplitude, up to the top",
          "[modal_string]") {
    const auto [key, rate] = GENERATE(std::pair{45, 22050.0}, std::pair{60, 48000.0},
                                      std::pair{84, 96000.0}, std::pair{108, 48000.0});
    const Theory string(key);
    Rig rig = string.rig({{"b1", 2}, {"b3", 2e-9}, {"position", 0.01}}, rate);
    const Signal bridge = rig.run(static_cast<int>(24 * rate / string.f0))["bridge"];
    int n = 1;
    for (; string.freq(n) < 0.49 * rate; ++n) {
        CAPTURE(key, n);
        const double omega = 2 * pi * string.freq(n);
        const auto partial = measure_partial(bridge, rate, string.freq(n), string.f0);
        CHECK(std::abs(cents(partial.freq, string.freq(n))) < 0.02);
        CHECK(partial.decay == Approx(2 + 2e-9 * omega * omega).epsilon(0.02));
        const double swing = 1000 / rate * std::sin(n * pi * 0.01) / (mu * length / 2 * omega);
        CHECK(partial.amplitude == Approx(string.pull(n) * swing).epsilon(0.005));
    }
    CHECK(rig.control("grid") == n);
    CHECK(std::floor(rig.control("limit")) == n);
    CHECK(rig.control("freq") == Approx(string.freq(1)));
    CHECK(rig.control("inharmonicity") == Approx(string.b));
}

TEST_CASE("modal_string: float holds the pitch and the slow decay of A0", "[modal_string]") {
    const double rate = GENERATE(48000, 192000);
    Rig rig = Theory(21).rig({{"tune", 27.5}, {"b1", 0.05}, {"b3", 0}, {"intervals", 4}}, rate);
    const auto partial = measure_partial(rig.run(static_cast<int>(2 * rate)).first(), rate, 27.5);
    CHECK(std::abs(cents(partial.freq, 27.5)) < 0.01);
    CHECK(partial.decay == Approx(0.05).epsilon(0.005));
}

TEST_CASE("modal_string: no mode lies above half the rate, even after a bend", "[modal_string]") {
    // At 13 kHz there is room for the fundamental alone, so one sinusoid must explain everything.
    const double first = GENERATE(13000, 5000);
    Rig rig = Theory(108).rig({{"tune", first}, {"b1", 0}, {"b3", 0}});
    rig.run(100);
    rig.set("tune", 13000);
    rig.run(2400);
    const Signal out = rig.run(1000).first();
    CHECK(rig.control("grid") == 2);
    double rest = 0;
    for (std::size_t n = 2; n < out.size(); ++n)
        rest = std::max(
            rest, std::abs(out[n] - 2 * std::cos(2 * pi * 13 / 48) * out[n - 1] + out[n - 2]));
    CHECK(rest < 1e-4 * harness::peak(out));
}

TEST_CASE("modal_string: a string too high for the rate is silent, and says so", "[modal_string]") {
    Rig rig = Theory(108).rig({{"tune", 23900}});
    CHECK(harness::peak(rig.run(100).first()) == 0);
    REQUIRE(rig.warnings().size() == 1);
    CHECK_CONTAINS(rig.warnings()[0], "silent");
}

TEST_CASE("modal_string: without loss, it takes the energy that the hammer loses",
          "[modal_string]") {
    const Theory string(GENERATE(48, 60, 84));
    const Inputs lossless{{"tension", string.tension}, {"b1", 0}, {"b3", 0}};
    const Strike struck = strike({lossless, table(piano).hammer}, 4800, 48000, "modal_string");
    REQUIRE(struck.single_steps < 2400);
    const double mass = 2.97e-3;
    const double rebound =
        10 - std::accumulate(struck.force.begin(), struck.force.end(), 0.0) / (mass * 48000);

    Rig rig = string.rig(with(lossless, {{"force", struck.force}}));
    rig.run(2400);
    const Signal bridge = rig.run(9600)["bridge"];
    double joules = 0;
    for (int n = 1; n < rig.control("grid"); ++n) {
        const double omega = 2 * pi * string.freq(n), angle = omega / 48000;
        const double swing =
            measure_partial(bridge, 48000, string.freq(n), string.f0).amplitude / string.pull(n);
        // A sampled mode's energy is the continuous one's times sin(angle) / angle.
        joules += mu * length / 4 * std::pow(omega * swing, 2) * std::sin(angle) / angle;
    }
    CHECK(joules == Approx(mass * (10 * 10 - rebound * rebound) / 2).epsilon(2e-4));
}

TEST_CASE("modal_string: a hammer strikes it as it strikes the grid", "[modal_string]") {
    const Instrument instrument{with(table(piano).string, {{"intervals", 0}}), table(piano).hammer};
    const Strike struck = strike(instrument, 960, 48000, "modal_string");
    CHECK(std::abs(struck.release() / 48.0 - 1.79) < 0.06);
    CHECK(harness::peak(struck.force) == Approx(57.9).epsilon(0.07));
    CHECK(1000 * harness::peak(struck.out) == Approx(4.45).epsilon(0.03));
}

TEST_CASE("modal_string: free and compliance foretell the next displacement", "[modal_string]") {
    const double position = GENERATE(0.005, 0.12, 0.5, 0.999);
    const Signal force = noise(600, 1, 10);
    Rig rig("modal_string", {{"force", force}, {"position", position}, {"pickup", position}});
    const Outputs outputs = rig.run(600);
    const Signal out = outputs["out"], free = outputs["free"];
    Signal foretold(600);
    for (std::size_t n = 0; n < 600; ++n)
        foretold[n] =
            (n > 0 ? free[n - 1] : 0) + static_cast<float>(rig.control("compliance")) * force[n];
    CHECK(distance(out, foretold) < 1e-5 * harness::peak(out));
}

TEST_CASE("modal_string: modes sleep below the floor, at any block size, until the next force",
          "[modal_string]") {
    Signal blows = impulse(1000, 20000);
    blows[0] = 1000;
    const auto ring = [&](double floor, int block) {
        return Rig("modal_string", {{"force", blows}, {"b1", 30}, {"floor", floor}},
                   {.block = block})
            .run(22000)["bridge"];
    };
    const Signal all = ring(-300, 128), pruned = ring(-80, 128);
    CHECK(all[19999] != 0);
    CHECK(pruned[19999] == 0); // 108 dB down
    CHECK(distance(pruned, all) < 1e-4 * harness::peak(all));
    CHECK(pruned == ring(-80, 1));
    CHECK(pruned == ring(-80, 37));
}

TEST_CASE("both strings glide to a new pitch, without a step in any output",
          "[modal_string][fd_string]") {
    const std::string node = GENERATE("modal_string", "fd_string");
    const double key = GENERATE(48, 72), leap = GENERATE(-12, 2, 12);
    const Theory from(key), to(key + leap);
    // The losses soon leave little but the fundamental.
    Rig rig(node, {{"force", impulse(1000)},
                   {"tension", from.tension},
                   {"b1", 0},
                   {"b3", 20 / std::pow(2 * pi * from.f0, 2)}});
    rig.run(9600);
    const Outputs before = rig.run(480);
    rig.set({{"tension", to.tension}, {"b3", 0}});
    const Outputs after = rig.run(9600);
    CAPTURE(node, key, leap);
    for (const char* output : {"out", "bridge"}) {
        Signal both = before[output];
        const Signal later = after[output];
        both.insert(both.end(), later.begin(), later.end());
        // A sinusoid's third difference is at most its amplitude times its angle cubed.
        const double angle = 2 * pi * std::max(from.f0, to.f0) / 48000;
        double jerk = 0;
        for (std::size_t n = 3; n < both.size(); ++n)
            jerk = std::max<double>(
                jerk, std::abs(both[n] - 3 * both[n - 1] + 3 * both[n - 2] - both[n - 3]));
        CHECK(jerk < (std::pow(angle, 3) + 0.005) * harness::peak(both));
    }
    const Signal out = after["out"];
    const auto partial = measure_partial(luthier::excerpt(out, 48000, 0.011), 48000, to.freq(1));
    CHECK(std::abs(cents(partial.freq, to.freq(1))) < 0.2);
}

} // namespace modal_string_test
