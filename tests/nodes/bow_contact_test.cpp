#include "host/measure/signal/analysis.hpp"
#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

#include <fmt/core.h>

namespace bow_contact_test {
namespace harness = luthier::harness;
using harness::Rig, harness::Signal;
using luthier::excerpt;

// One string in four forms: 220 Hz, an impedance of 0.2 kg/s, and decay rates of 5 + 5e-7 omega^2.
constexpr double rate = 48000, freq = 220, position = 0.12, impedance = 0.2, speed = 0.2;

std::string physical_string(const std::string& type) {
    return "  string: {type: " + type +
           ", force: bow, length: 0.33, density: 1750, young: 0, tune: 220, b1: 5, b3: 5e-7, "
           "position: 0.12}\nlet: {free: string.free, compliance: string.compliance}";
}

constexpr const char* string_by_modes = R"(  string:
    type: modes
    in: bow
    freq: 220
    ratios: list(k, 100, k + 1)
    decays: list(k, 100, 6.908 / (5 + 5e-7 * (2 * pi * 220 * (k + 1))^2))
    shares: list(k, 100, sin(0.12 * pi * (k + 1)))
    mass: 0.2 / (4 * 220)
let: {free: string.free, compliance: string.compliance})";

/// Waves of displacement per frame, read one frame before they are back at the bow.
constexpr const char* string_by_waves = R"(  moved: {type: unit_delay, in: place}
  near: {type: delay_line, in: compliance * bow - far_now, length: 25}
  line: {type: delay_line, in: compliance * bow - near_now, length: 188}
  far: {type: loss_filter, in: line, gain: exp(-5 / 220), pole: 0.735}
  near_now: {type: unit_delay, in: near}
  far_now: {type: unit_delay, in: far}
let:
  compliance: 1 / (2 * 0.2 * rate)
  place: moved + compliance * bow - (near_now + far_now)
  free: place - (near + far))";

struct Motion {
    double slips;    ///< in a period
    double sticking; ///< share of the time
    double slip;     ///< its mean speed
};

/// The bow gathers speed for 0.2 s. The motion is that from 0.6 to 0.8 s.
Motion bowed(const std::string& string, double force) {
    const std::string patch = fmt::format(R"(format: 1
out: bow.slip
nodes:
  stroke: {{type: envelope, attack: 0.2}}
  bow: {{type: bow_contact, free: free, compliance: compliance, force: {}, velocity: 0.2 * stroke}}
{})",
                                          force, string);
    const auto played = luthier::test::play(patch, {.seconds = 0.8});
    const auto slip = excerpt(played.first(), rate, 0.6);
    double starts = 0, slipping = 0, way = 0;
    for (std::size_t n = 1; n < slip.size(); ++n) {
        starts += slip[n] != 0 && slip[n - 1] == 0 ? 1 : 0;
        slipping += slip[n] != 0 ? 1 : 0;
        way += slip[n];
    }
    return {starts / (0.2 * freq), 1 - slipping / (0.2 * rate), way / slipping};
}

TEST_CASE("bow_contact: a string settles into Helmholtz motion between Schelleng's limits",
          "[bow_contact]") {
    const std::string string =
        GENERATE(physical_string("fd_string"), physical_string("modal_string"), string_by_modes,
                 string_by_waves);
    for (int hundredths = 40; hundredths <= 120; hundredths += 5) {
        const Motion motion = bowed(string, hundredths / 100.0);
        CAPTURE(string, hundredths);
        CHECK(motion.slips == Approx(1).margin(0.03));
        // The losses round the corner, and so stretch a slip under a light bow.
        CHECK(motion.sticking == Approx(1 - position).margin(0.03));
        CHECK(motion.slip == Approx(speed / position).epsilon(0.2));
    }

    const double drop = 0.8 - 0.3;
    const double least = impedance * speed * 5 / (4 * freq * position * position * drop);
    const double most = 2 * impedance * speed / (position * drop);
    CAPTURE(string);
    CHECK(bowed(string, least).sticking < 0.7);
    CHECK(bowed(string, 2 * most).sticking > 0.9);
}

/// A point that a dashpot holds, as the middle of an endless string is.
struct Dashpot {
    static constexpr double compliance = 1 / (2 * impedance * rate);
    Rig bow{"bow_contact",
            {{"compliance", compliance}, {"force", Signal{0}}, {"velocity", Signal{0}}}};
    double place = 0;

    /// The friction and the slip.
    std::pair<double, double> step(double force, double velocity) {
        bow.feed("force", {static_cast<float>(force)});
        bow.feed("velocity", {static_cast<float>(velocity)});
        const auto out = bow.produce(1);
        place += compliance * out["friction"][0];
        bow.feed("free", {static_cast<float>(place)});
        bow.consume(1);
        return {out["friction"][0], out["slip"][0]};
    }
};

TEST_CASE("bow_contact: the friction fits its curve and the target's answer in the same frame",
          "[bow_contact]") {
    Dashpot point;
    const Signal forces = harness::noise(500, 1), velocities = harness::noise(500, 2);
    int slips = 0;
    for (int n = 0; n < 500; ++n) {
        const double force = 0.3 * std::abs(forces[n]);
        const auto [friction, slip] = point.step(force, velocities[n]);
        CHECK(velocities[n] - slip == Approx(friction / (2 * impedance)).margin(1e-4));
        if (slip == 0)
            CHECK(std::abs(friction) <= 0.8 * force + 1e-6);
        else
            CHECK(friction ==
                  Approx(std::copysign(force * (0.3 + 0.05 / (0.1 + std::abs(slip))), slip)));
        slips += slip != 0 ? 1 : 0;
    }
    CHECK(slips == Approx(325).margin(100));
}

TEST_CASE("bow_contact: it lets go at one speed and catches again at a lower one",
          "[bow_contact]") {
    // The admittance is 2.5 s/kg. A newton holds up to 0.8 * 2.5 m/s, and a slip lasts until the
    // target's line only touches the curve.
    const double catches = 0.3 * 2.5 - 0.1 + 2 * std::sqrt(0.5 * 2.5 * 0.1);
    Dashpot point;
    CHECK(point.step(1, 1.99).second == 0);
    CHECK(point.step(1, 2.01).second > 0);
    CHECK(point.step(1, catches + 0.01).second > 0);
    CHECK(point.step(1, catches - 0.01).second == 0);
    CHECK(point.step(1, catches + 0.01).second == 0);
}

} // namespace bow_contact_test
