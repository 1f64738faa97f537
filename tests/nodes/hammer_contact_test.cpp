#include "tests/nodes/struck_string.hpp"
#include "tests/support/catch.hpp"

#include <numeric>
#include <random>

namespace hammer_contact_test {
using namespace struck_string;
constexpr double pi = std::numbers::pi;
constexpr double rate = 48000;

TEST_CASE("hammer_contact: the table's strikes have their times and peaks", "[hammer_contact]") {
    const auto [which, ms, soft_ms, newtons, share, mm] =
        GENERATE(std::tuple{nylon, 6.69, 9.65, 16.1, 0.5, 17.0},
                 std::tuple{piano, 1.79, 2.29, 57.9, 1.0, 4.45},
                 std::tuple{steel, 4.75, 7.63, 22.0, 0.5, 9.91});
    const auto [string, hammer] = table(which);
    const Strike uncut = strike({string, hammer}, 960);
    CHECK(std::abs(uncut.release() / 48.0 - ms) < 0.06);
    CHECK(peak(uncut.force) == Approx(newtons).epsilon(0.07));
    CHECK(std::abs(strike({string, with(hammer, {{"velocity", 1}})}, 960).release() / 48.0 -
                   soft_ms) < 0.1);

    const Strike cut =
        strike({string, with(hammer, {{"cutoff", share * uncut.release() / rate}})}, 960);
    CHECK(cut.release() == std::floor(share * uncut.release()));
    CHECK(cut.single_steps <= cut.release() + 1);
    CHECK(1000 * peak(cut.out) == Approx(mm).epsilon(0.03));
}

/// The energy of a lossless string between two steps, which the scheme conserves exactly.
double string_energy(const Inputs& string, const List& before, const List& after) {
    const auto given = [&](const char* name) { return string.at(name).number; };
    const double h = given("length") / given("intervals");
    const double mu = given("density") * pi * std::pow(given("radius"), 2);
    const double rigidity = given("young") * pi * std::pow(given("radius"), 4) / 4;
    const auto bend = [](const List& y, std::size_t i) { return y[i + 1] - 2 * y[i] + y[i - 1]; };
    double twice = 0;
    for (std::size_t i = 1; i < after.size(); ++i) {
        twice += mu * h * std::pow((after[i] - before[i]) * rate, 2);
        twice += given("tension") / h * (after[i] - after[i - 1]) * (before[i] - before[i - 1]);
        if (i + 1 < after.size())
            twice += rigidity / (h * h * h) * bend(after, i) * bend(before, i);
    }
    return twice / 2;
}

TEST_CASE("hammer_contact: without loss, string plus hammer keep their energy",
          "[hammer_contact]") {
    constexpr int frames = 2400;
    Instrument instrument = table(GENERATE(nylon, piano, steel));
    instrument.string = with(instrument.string, {{"b1", 0}, {"b3", 0}});
    const Signal force = strike(instrument, frames).force;

    // Replaying the force with the pickup at each grid point in turn shows the whole string.
    const auto at = [&](double pickup) {
        return Rig("fd_string", with(instrument.string, {{"force", force}, {"pickup", pickup}}))
            .run(frames)
            .first();
    };
    const double intervals = instrument.string.at("intervals").number;
    std::vector<Signal> points;
    for (int i = 0; i <= intervals; ++i)
        points.push_back(at(i / intervals));
    const Signal contact = at(0.12);

    const double mass = 2.97e-3, power = instrument.hammer.at("exponent").number + 1;
    double speed = 10, position = 0, felt = 0, worst = 0;
    List shape(points.size());
    for (std::size_t n = 0; n < frames; ++n) {
        speed -= force[n] / (mass * rate);
        position += speed / rate;
        const double next_felt =
            4.5e9 * std::pow(std::max(position - contact[n], 0.0), power) / power;
        List next_shape;
        for (const Signal& point : points)
            next_shape.push_back(point[n]);
        const double total = mass * speed * speed / 2 + (felt + next_felt) / 2 +
                             string_energy(instrument.string, shape, next_shape);
        worst = std::max(worst, std::abs(total / (mass * 10 * 10 / 2) - 1));
        felt = next_felt;
        shape = next_shape;
    }
    CHECK(worst < 1e-4); // what is left is the rounding of the state to float
}

TEST_CASE("hammer_contact: on a wall it rebounds at full speed after Hertz's time",
          "[hammer_contact]") {
    const double p = GENERATE(1.0, 1.5, 3.0), stiffness = 1e4 * std::pow(1000, p - 1);
    Rig rig("hammer_contact",
            {{"compliance", 0}, {"mass", 0.01}, {"stiffness", stiffness}, {"exponent", p}},
            {.lanes = GENERATE(1, widest)});
    rig.set("velocity", 2, rig.lanes() - 1);
    const Strike hit{rig.run_stepped(600).first(rig.lanes() - 1)};
    const double deepest = std::pow((p + 1) * 0.01 * 2 * 2 / (2 * stiffness), 1 / (p + 1));
    const double seconds = 2 * deepest / 2 * std::sqrt(pi) * std::tgamma(1 + 1 / (p + 1)) /
                           std::tgamma(0.5 + 1 / (p + 1));
    CHECK(std::abs(hit.release() - seconds * rate) < 2);
    CHECK(std::accumulate(hit.force.begin(), hit.force.end(), 0.0) / rate == Approx(2 * 0.01 * 2));
    CHECK(rig.lookahead() == LUTHIER_UNLIMITED);
}

TEST_CASE("hammer_contact: it hands all its speed to an equal free mass", "[hammer_contact]") {
    const double compliance = 1 / (0.01 * rate * rate);
    Rig rig("hammer_contact",
            {{"compliance", compliance}, {"mass", 0.01}, {"stiffness", GENERATE(1e9, 1e14, 1e20)}});
    double position = 0, stride = 0;
    for (int n = 0; n < 300; ++n) {
        stride += compliance * rig.produce(1).first()[0];
        position += stride;
        rig.feed("free", {static_cast<float>(position + stride)});
        rig.consume(1);
    }
    CHECK(stride * rate == Approx(1).epsilon(1e-5));
}

TEST_CASE("hammer_contact: the loop returns to whole blocks once it has left", "[hammer_contact]") {
    const Strike hit = strike(table(piano), 960);
    CHECK(hit.single_steps >= hit.release());
    CHECK(hit.single_steps < 4 * hit.release());

    Rig rig("hammer_contact", {{"compliance", 0}}, {.lanes = widest});
    rig.run(500);
    CHECK(rig.lookahead() == LUTHIER_UNLIMITED);
    rig.reset(1);
    CHECK(rig.lookahead() == 1);
    rig.abandon(1);
    CHECK(rig.lookahead() == LUTHIER_UNLIMITED);
}

TEST_CASE("hammer_contact: each trigger repeats the strike, wherever the wall then is",
          "[hammer_contact]") {
    const Inputs hammer{{"compliance", 0}, {"mass", 0.01}, {"stiffness", 1e4}, {"exponent", 1}};
    const Signal once = Rig("hammer_contact", hammer).run(400).first();
    Signal trigger(1000), wall = step(1000, -0x1p-8);
    trigger[101] = trigger[600] = 1;
    std::fill(wall.begin() + 550, wall.end(), 0x1p-7F);
    Rig rig("hammer_contact", with(hammer, {{"trigger", trigger}, {"free", wall}}),
            {.lanes = GENERATE(1, widest), .block = GENERATE(1, 64)});
    CHECK(peak(rig.run(101).first()) == 0);
    CHECK(distance(rig.run(400).first(), once) < 1e-5);
    CHECK(peak(rig.run(99).first()) == 0);
    CHECK(distance(rig.run(400).first(), once) < 1e-5);
}

TEST_CASE("hammer_contact: a control trigger takes the new velocity, and allows whole blocks",
          "[hammer_contact]") {
    Rig rig("hammer_contact", {{"compliance", 0}, {"mass", 0.01}, {"trigger", 0}});
    for (const double velocity : {1, 3}) {
        CHECK(rig.lookahead() == LUTHIER_UNLIMITED);
        rig.set({{"trigger", 1}, {"velocity", velocity}});
        const Signal force = rig.run_stepped(600).first();
        CHECK(std::accumulate(force.begin(), force.end(), 0.0) / rate ==
              Approx(2 * 0.01 * velocity));
        rig.set("trigger", 0);
        rig.run_stepped(50);
    }
}

TEST_CASE("hammer_contact: a strike on a moving string brings no more than its own energy",
          "[hammer_contact]") {
    const Instrument instrument = table(GENERATE(nylon, piano));
    Rig string("fd_string", with(instrument.string, {{"b1", 0}, {"b3", 0}, {"force", Signal{}}}));
    const double compliance = string.control("compliance");
    Signal trigger = noise(20000);
    for (float& chance : trigger)
        chance -= 0.99F; // every 200 frames or so, also during contact
    Rig hammer("hammer_contact",
               with(instrument.hammer, {{"compliance", compliance}, {"trigger", trigger}}));
    // The work on the string is the force times the centred step of the point that it acts on.
    double work = 0, brought = 0, excess = 0, free = 0, before = 0, now = 0;
    for (const float pressed : trigger) {
        brought += pressed > 0 ? 2.97e-3 * 10 * 10 / 2 : 0;
        const float force = hammer.produce(1).first()[0];
        const double next = free + compliance * force;
        work += force * (next - std::exchange(before, std::exchange(now, next))) / 2;
        excess = std::max(excess, work - brought);
        string.feed("force", {force});
        const Signal ahead = string.run(1)["free"];
        free = ahead[0];
        hammer.feed("free", ahead);
        hammer.consume(1);
    }
    CHECK(excess < 1e-4);
    CHECK(work > 2.97e-3 * 10 * 10 / 2);
}

TEST_CASE("hammer_contact: no string and hammer within the inputs' ranges blow up",
          "[hammer_contact][slow]") {
    std::mt19937_64 random(5);
    const auto uniform = [&] { return static_cast<double>(random() >> 11U) * 0x1p-53; };
    // The ends of a range, or any of its last sixteen decades.
    const auto draw = [&](const luthier_port& port) {
        const double low = std::max(port.min, port.max * 1e-16), u = uniform();
        return u < 0.1 ? port.min : u < 0.2 ? port.max : low * std::pow(port.max / low, uniform());
    };
    const auto draw_all = [&](const char* type, std::initializer_list<std::string> names) {
        Inputs drawn;
        const Node node = find_node(type);
        for (const std::string& name : names)
            drawn.emplace(name, draw(node.inputs[port_index(node.inputs, name)]));
        return drawn;
    };
    for (const double fs : {22050, 48000, 96000})
        for (int trial = 0; trial < 3 * 88; ++trial) {
            const int key = 21 + trial / 3;
            const double freq = 440 * std::exp2((key - 69) / 12.0);
            Inputs string = draw_all(
                "fd_string", {"length", "radius", "density", "tension", "young", "b1", "b3"});
            const Inputs hammer =
                draw_all("hammer_contact", {"velocity", "mass", "stiffness", "exponent"});
            const double length = string.at("length").number;
            const double mu =
                string.at("density").number * pi * std::pow(string.at("radius").number, 2);
            const double tension = std::clamp(mu * std::pow(2 * length * freq, 2), 1e-3, 1e9);
            string = with(string, {{"position", uniform()}, {"pickup", uniform()}});
            string = with(string, {trial % 3 == 0 ? std::pair{"tension", tension} //
                                                  : std::pair{"tune", freq}});

            // All the hammer's energy in the first mode, whose pitch a clamp may have lowered.
            const double f1 =
                std::min(Rig("fd_string", string, {.rate = fs}).control("freq"), 500.0);
            const double bound = hammer.at("velocity").number / (pi * f1) *
                                 std::sqrt(hammer.at("mass").number / (2 * mu * length));
            CAPTURE(fs, trial);
            const Strike hit = strike({string, with(hammer, {{"cutoff", 0.01}})}, 6000, fs);
            CHECK(peak(hit.out) <= 4 * bound);
        }
}

} // namespace hammer_contact_test
