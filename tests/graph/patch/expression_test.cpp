#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numbers>

namespace luthier::test {

// Each expression is worked out as a constant, a control, a signal and a signal in vector lanes.
TEST_CASE("expressions mean the same at every pace") {
    const double x = 0.75;
    const auto [text, expected] = GENERATE_COPY(table<std::string, double>({
        {"1 + 2 * x - 3 / x", -1.5},
        {"8 - x - 1", 6.25},
        {"-x^2", -0.5625},
        {"2^x^2", std::pow(2, x * x)},
        {"2^-x", std::pow(2, -x)},
        {"x**3 + x^4", 0.73828125},
        {"-x % 2", 1.25},
        {"mod(x, -0.5)", -0.25},
        {"(x < 1) + 2 * (x <= 0.75) + 4 * (x > 0.75) + 8 * (x >= 0.75) + 16 * (x == 1) + 32 * (x "
         "!= 1)",
         43},
        {"(x and 0) + 2 * (x or 0) + 4 * (not x) + 8 * (x && x || !x)", 10},
        {"not x > 1", 1},
        {"x > 1 ? 1 : x > 0.5 ? 2 : 3", 2},
        {"if(x - 0.75, 1, 2)", 2},
        {"min(3, x, 2) + max(x, 4)", 4.75},
        {"clamp(x, 1, 2) + mix(2, 6, x)", 6},
        {"abs(-x) + sign(-x)", -0.25},
        {"floor(-x) + 10 * ceil(x) + 100 * round(2 * x)", 209},
        {"floor(x * 4e7)", 3e7},
        {"sqrt(x) + exp(x) + exp(-100 * x)", std::sqrt(x) + std::exp(x)},
        {"log(x) + log2(x) + log10(x)", std::log(x) + std::log2(x) + std::log10(x)},
        {"sin(100 * x) + 2 * cos(-7 * x) + tan(x)",
         std::sin(75) + 2 * std::cos(5.25) + std::tan(x)},
        {"asin(x) + 2 * acos(x) + atan(x) + atan2(x, -1)",
         std::asin(x) + 2 * std::acos(x) + std::atan(x) + std::atan2(x, -1)},
        {"sinh(x) + cosh(x) + tanh(x) + tanh(x / 4) + tanh(-400 * x)",
         std::exp(x) + std::tanh(x) + std::tanh(x / 4) - 1},
        {"db(-8 * x)", std::pow(10, -0.3)},
        {"key_freq(76 * x)", 220},
        {"rate * x / pi", 36000 / std::numbers::pi},
        {"steps[2 * x] + steps[-x] + steps[9 * x]", 70},
        {"lookup(steps, 2 * x)", 30},
        {"lookup(curve, x) + lookup(curve, -x) + lookup(curve, 9 * x)", 2.5 + 1 + 0},
        {".5e1 * x + 1E-1", 3.85},
    }));
    const std::string tables = "steps: [10, 20, 40], curve: [[0, 1], [1, 3], [2, 0]]";
    CAPTURE(text);
    for (const char* source : {"0.75", "p", "input"}) {
        CAPTURE(source);
        const std::string head =
            fmt::format("format: 1\nparams: {{p: 0.75}}\nlet: {{y: {}, {}}}\n", source, tables);
        const Take take =
            Take{.seconds = 0.001, .input = std::vector<float>(48, 0.75F), .block = 21}.note(1);
        for (const std::string& body :
             {fmt::format("out: '{}'", text),
              fmt::format("voice: {{let: {{x: y * note.key}}, out: '{}'}}\nout: voice", text)}) {
            const std::string patch = head.substr(0, head.size() - 2) + ", x: y}\n" + body;
            const std::vector<float> out = play(patch, take).first();
            CHECK(out[0] == Approx(expected).epsilon(2e-6).margin(2e-6));
            CHECK(out == std::vector<float>(48, out[0]));
        }
    }
}

TEST_CASE("an expression costs what its inputs demand") {
    const auto graph = load("format: 1\nparams: {p: 1, q: {default: 1, fixed: true}}\n"
                            "out: [sin(rate * q), sin(p), sin(input * p)]");
    const auto pace = [&](int channel) {
        return graph->values[graph->domains[0].outputs[channel]].pace;
    };
    CHECK(pace(0) == Pace::Constant);
    CHECK(pace(1) == Pace::Control);
    CHECK(pace(2) == Pace::Signal);
}

TEST_CASE("controls are computed in double") {
    CHECK(
        play("format: 1\nparams: {p: 1}\nout: (p + 1e12) - 1e12", {.seconds = 0.001}).first()[0] ==
        1);
}

TEST_CASE("a very long sum needs no deep stack") {
    std::string sum = "input";
    for (int i = 1; i < 5000; ++i)
        sum += " + input";
    CHECK(play("format: 1\nout: " + sum, {.seconds = 0.001, .input = {1}}).first()[0] == 5000);
}

} // namespace luthier::test
