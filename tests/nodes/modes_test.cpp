#include "host/measure/signal/analysis.hpp"
#include "tests/nodes/struck_string.hpp"
#include "tests/support/catch.hpp"

namespace modes_test {
using namespace struck_string;
namespace harness = luthier::harness;
using luthier::cents;
using luthier::measure_partial;
constexpr double pi = std::numbers::pi;

/// `count` entries, from entry(1) on.
template <class Entry>
List series(int count, Entry entry) {
    List made(count);
    for (int k = 0; k < count; ++k)
        made[k] = entry(k + 1);
    return made;
}

Rig one_mode(double freq, double decay, double rate = 48000) {
    return Rig("modes",
               {{"in", impulse()}, {"freq", freq}, {"ratios", List{1}}, {"decays", List{decay}}},
               {.rate = rate, .block = 512});
}

TEST_CASE("modes: an impulse gives the sum of the decaying sines below half the rate", "[modes]") {
    const int count = GENERATE(1, 5, 16, 17, 250);
    const int lanes = GENERATE(1, widest);
    // Pairs on one frequency, with gains of either sign. From the 205th on they lie too high.
    const List ratios = series(count, [](int k) { return std::pow((k + 1) / 2, 1.1); });
    const List decays = series(count, [](int k) { return k % 2 == 0 ? 0.02 : 3.0 / k; });
    const List gains = series(count, [](int k) { return (k % 2 == 0 ? -0.7 : 1) / k; });
    Rig rig("modes",
            {{"in", impulse()},
             {"freq", 147},
             {"ratios", ratios},
             {"decays", decays},
             {"gains", gains}},
            {.lanes = lanes});
    Signal expected(700);
    for (int n = 0; n < 700; ++n)
        for (int k = 0; k < count && 147 * ratios[k] < 24000; ++k)
            expected[n] +=
                static_cast<float>(gains[k] * std::sin(2 * pi * 147 * ratios[k] * n / 48000) *
                                   std::pow(10, -3 * n / (48000 * decays[k])));
    CAPTURE(count, lanes);
    CHECK(harness::distance(rig.run(700).first(rig.lanes() - 1), expected) < 1e-4);
}

TEST_CASE("modes: float holds the pitch and a decay of 20 s, high or low", "[modes]") {
    const auto [freq, rate] =
        GENERATE(std::pair{4000.0, 44100.0}, std::pair{4000.0, 96000.0}, std::pair{20.0, 48000.0},
                 std::pair{27.5, 96000.0}, std::pair{20000.0, 48000.0});
    const auto second = static_cast<int>(rate);
    Rig rig = one_mode(freq, 20, rate);
    const auto first = measure_partial(rig.run(second).first(), rate, freq, 20);
    rig.run(19 * second);
    const auto last = measure_partial(rig.run(second).first(), rate, freq, 20);
    CAPTURE(freq, rate);
    CHECK(std::abs(cents(first.freq, freq)) < 0.01);
    CHECK(first.amplitude == Approx(1).epsilon(0.002));
    CHECK(20 * -3 / std::log10(last.amplitude) == Approx(20).epsilon(0.002));
}

TEST_CASE("modes: a bend keeps the amplitude, and neither it nor a damper clicks", "[modes]") {
    const double to = GENERATE(125, 445, 561, 2000);
    const int when = GENERATE(1000, 1013, 1024);
    Rig rig = one_mode(500, 1e9);
    Signal out = rig.run(when).first();
    const auto go_on = [&](int frames) {
        Signal more = rig.run(frames).first();
        out.insert(out.end(), more.begin(), more.end());
        return more;
    };
    rig.set("freq", to);
    go_on(400);
    const auto bent = measure_partial(go_on(4800), 48000, to);
    CHECK(std::abs(cents(bent.freq, to)) < 0.01);
    CHECK(bent.amplitude == Approx(1).epsilon(0.001));
    rig.set("damping", 30);
    CHECK(measure_partial(go_on(4800), 48000, to).decay == Approx(30).epsilon(0.001));

    // The second difference of a sine is at most angle^2, and a step of 2% adds 0.02 angle.
    const double angle = 2 * pi * std::max(to, 500.0) / 48000;
    double most = 0;
    for (std::size_t n = 2; n < out.size(); ++n)
        most = std::max(most, std::abs(out[n] - 2.0 * out[n - 1] + out[n - 2]));
    CHECK(most < angle * angle + 0.02 * angle);
}

TEST_CASE("modes: a pitch that swings at twice a mode's frequency does not pump it", "[modes]") {
    Rig rig = one_mode(750, 1e9);
    for (int tick = 0; tick < 1500; ++tick) {
        rig.run(16);
        rig.set("freq", tick % 2 == 0 ? 700 : 800);
    }
    CHECK(harness::peak(rig.run(2000).first()) == Approx(1).epsilon(0.01));
}

TEST_CASE("modes: one that is bent past half the rate fades, and comes back to new input",
          "[modes]") {
    Rig rig = one_mode(20000, 10);
    rig.run(100);
    rig.set("freq", 25000);
    rig.run(2400);
    CHECK(harness::peak(rig.run(100).first()) == 0);
    rig.set("freq", 12000);
    rig.feed("in", impulse());
    CHECK(rig.run(2).first()[1] == Approx(1).epsilon(1e-4));
}

TEST_CASE("modes: modes that have died away stop, and an input wakes them in tune", "[modes]") {
    const Inputs inputs{{"in", impulse()},
                        {"freq", 100},
                        {"ratios", series(64, [](int k) { return k; })},
                        {"decays", series(64, [](int k) { return k == 1 ? 0.1 : 0.01; })}};
    const auto played = [&](double floor, int block) {
        Rig rig("modes", with(inputs, {{"floor", floor}}), {.block = block});
        rig.run(3000);
        rig.set("freq", 150);
        rig.run(3);
        rig.feed("in", {0, 0, 0, 0, 0, 0, 0, 0, 0, 1});
        return rig.run(12000).first();
    };
    const Signal out = played(-100, 64), complete = played(-300, 64);
    CHECK(out == played(-100, 1));
    CHECK(out == played(-100, 500));
    CHECK(harness::distance(out, complete) < 1e-4);
    CHECK(out.back() == 0);
    CHECK(complete.back() != 0);
}

TEST_CASE("modes: each voice has its own lists, which may change", "[modes]") {
    Rig rig("modes", {{"in", impulse()}, {"freq", 400}, {"ratios", changing(List{1})}},
            {.lanes = widest});
    rig.run(100);
    rig.set_list("ratios", List{1.5}, 2);
    const Outputs out = rig.run(4800);
    CHECK(measure_partial(out.first(1), 48000, 400).freq == Approx(400));
    CHECK(measure_partial(out.first(2), 48000, 600).freq == Approx(600));
    CHECK(measure_partial(out.first(2), 48000, 600).t60() == Approx(1).epsilon(0.001));
}

TEST_CASE("modes: with a string's shapes and mass, a hammer feels that string", "[modes]") {
    constexpr double length = 0.62, mu = 8070 * pi * 0.25e-6;
    const Inputs hammer{{"velocity", 3}};
    const Strike string =
        strike({{{"tune", 262}, {"young", 0}, {"b1", 1}, {"b3", 0}, {"intervals", 41}}, hammer},
               400, 48000, "modal_string");
    const Strike bank =
        strike({{{"freq", 262},
                 {"ratios", series(40, [](int k) { return k; })},
                 {"decays", List{std::log(1000)}},
                 {"mass", mu * length / 2},
                 {"shares", series(40, [](int k) { return std::sin(k * pi * 0.12); })}},
                hammer},
               400, 48000, "modes");
    CHECK(harness::peak(string.force) > 10);
    CHECK(harness::distance(bank.force, string.force) < 1e-3 * harness::peak(string.force));
}

} // namespace modes_test
