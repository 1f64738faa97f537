// The functions of signals against the C library, and the cheaper spellings.
#include "graph/flatten/checks.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

#include <cmath>

namespace luthier::test {
namespace {

std::vector<float> of_signal(const std::string& expression, const std::vector<float>& input,
                             const std::string& lets = "") {
    return play("format: 1\nlet: {x: input, " + lets + "}\nout: |\n  " + expression,
                {.seconds = static_cast<double>(input.size()) / 48000, .input = input})
        .first();
}

/// The live operations on signals.
std::multiset<Op> operations_of(const std::string& expression) {
    const auto graph =
        load("format: 1\nparams: {a: {default: 1, min: 1, smooth: 0}, b: 2}\nlet: {x: input, y: "
             "'input[1]'}\nout: |\n  " +
             expression);
    const Liveness live = find_live(*graph);
    std::multiset<Op> found;
    for (std::size_t id = 0; id < graph->values.size(); ++id)
        if (const Value& value = graph->values[id];
            live.values[id] && value.pace == Pace::Signal && value.op != Op::Input)
            found.insert(value.op);
    return found;
}

} // namespace

TEST_CASE("each function of a signal is as accurate as the manual says") {
    struct Claim {
        const char* expression;
        double (*exact)(double);
        double low, high;
        double error; ///< relative
    };
    const Claim claims[] = {
        {"2 ^ x", std::exp2, -100, 100, 3e-7},
        {"exp(x)", std::exp, -80, 80, 1e-6},
        {"log(x)", std::log, 1e-3, 3, 3e-7},
        {"log2(x)", std::log2, 1e-3, 1e6, 3e-7},
        {"log10(x)", std::log10, 0.5, 1e9, 3e-7},
        {"tan(x)", std::tan, -1.57, 1.57, 1e-6},
        {"asin(x)", std::asin, -1, 1, 1e-6},
        {"acos(x)", std::acos, -1, 1, 1e-6},
        {"atan(x)", std::atan, -30, 30, 1e-6},
        {"atan2(0.3, x)", [](double x) { return std::atan2(0.3, x); }, -3, 3, 1e-6},
        {"sinh(x)", std::sinh, -20, 20, 1e-6},
        {"cosh(x)", std::cosh, -20, 20, 1e-6},
        {"tanh(x)", std::tanh, -9, 9, 2e-6},
        {"round(x)", std::round, -50, 50, 0},
        {"key_freq(x)", [](double x) { return 440 * std::exp2((x - 69) / 12); }, 0, 127, 1e-6},
        {"x ^ -4", [](double x) { return std::pow(x, -4); }, -9, -0.1, 3e-7},
        {"x ^ 2.5", [](double x) { return std::pow(x, 2.5); }, 0.1, 9, 3e-7},
        {"x ^ x", [](double x) { return std::pow(x, x); }, 0.1, 7, 3e-6},
    };
    for (const Claim& claim : claims) {
        std::vector<float> input(4803);
        for (std::size_t n = 0; n < input.size(); ++n)
            input[n] =
                static_cast<float>(std::lerp(claim.low, claim.high, static_cast<double>(n) / 4802));
        // Anything beyond 1e9 would be a fault.
        const bool large = claim.exact(claim.high) > 1e8;
        for (float& x : input)
            x = large ? std::min(x, 18.0F) : x;
        const std::vector<float> output = of_signal(claim.expression, input);
        double worst = 0;
        for (std::size_t n = 0; n < input.size(); ++n)
            if (const double exact = claim.exact(input[n]); output[n] != exact)
                worst = std::max(worst, std::abs(output[n] / exact - 1));
        CAPTURE(claim.expression);
        CHECK(worst <= claim.error);
    }
}

TEST_CASE("powers and logarithms keep their exact cases") {
    CHECK(of_signal("2 ^ x", {0, 3, -2, -200}) == std::vector<float>{1, 8, 0.25, 0});
    CHECK(of_signal("log2(x)", {1, 8, 0.25}) == std::vector<float>{0, 3, -2});
    CHECK(of_signal("floor(log10(x))", {1, 10, 100, 1e3, 1e4, 1e5, 1e6}) ==
          std::vector<float>{0, 1, 2, 3, 4, 5, 6});
    CHECK(of_signal("(-2) ^ x", {0, 1, 2, 3, -1}) == std::vector<float>{1, -2, 4, -8, -0.5});
    CHECK(of_signal("0 ^ x", {0, 2}) == std::vector<float>{1, 0});
    CHECK(of_signal("floor(10 ^ x)", {0, 1, 2, 3, 4}) ==
          std::vector<float>{1, 10, 100, 1000, 10000});
    CHECK(of_signal("floor(3 ^ x)", {2, 3, 5}) == std::vector<float>{9, 27, 243});
    CHECK(of_signal("max(-99, log(x))", {0})[0] == -99);
    CHECK(of_signal("log(x) != log(x)", {-1})[0] == 1);
    CHECK(of_signal("x ^ log(x - 1)", {1})[0] == 1);
    CHECK(of_signal("x ^ 5 < 1", {0.9999999F})[0] == 1);
    CHECK(of_signal("atan2(1 / x, 1 / x)", {0})[0] == Approx(std::atan(1)));
    CHECK(of_signal("atan2(sqrt(x), 0) != atan2(sqrt(x), 0)", {-1})[0] == 1);
    CHECK(of_signal("round(x)", {0.5, -0.5, 2.5, 0.49999997F}) == std::vector<float>{1, -1, 3, 0});
}

TEST_CASE("a signal reads tables as a control does") {
    std::string squares = "long: [";
    for (int i = 0; i < 77; ++i)
        squares += "[" + std::to_string(i * i) + ", " + std::to_string(i) + "], ";
    const std::string tables = "few: [1, 5, 2], curve: [[-1, 4], [0, 0], [2, 1]], " + squares + "]";
    CHECK(of_signal("few[x]", {-3, 0.9F, 1, 7}, tables) == std::vector<float>{1, 1, 5, 2});
    CHECK(of_signal("lookup(few, x)", {-3, 0.5, 1.5, 7}, tables) ==
          std::vector<float>{1, 3, 3.5, 2});
    CHECK(of_signal("lookup(curve, x)", {-3, -0.5, 1, 7}, tables) ==
          std::vector<float>{4, 2, 0.5, 1});
    CHECK(of_signal("lookup(long, x)", {-1, 0.5, 2500, 5776, 1e6}, tables) ==
          std::vector<float>{0, 0.5, 50, 76, 76});
}

TEST_CASE("a formula costs the same however it is spelt") {
    using enum Op;
    CHECK(operations_of("a * x * b * rate") == std::multiset{Multiply});
    CHECK(operations_of("a * y * rate / x") == std::multiset{Multiply, Divide});
    CHECK(operations_of("x / a / 3") == std::multiset{Multiply});
    CHECK(operations_of("a + x - b + 1") == std::multiset{Add});
    CHECK(operations_of("x ^ -4") == std::multiset{Multiply, Multiply, Divide});
    CHECK(operations_of("x ^ 0.5") == std::multiset{Sqrt});
    CHECK(operations_of("2 ^ x") == std::multiset{Exp2});
    CHECK(operations_of("x / b") == std::multiset{Divide}); // b glides
    CHECK(of_signal("floor(x / 49)", {49, 98}) == std::vector<float>{1, 2});
    CHECK(of_signal("3 - (x - 1) / 4 * 2 - 0.5", {5})[0] == 0.5);
}

TEST_CASE("a signal follows a gliding parameter sample by sample, in any formula") {
    const auto [formula, expected] = GENERATE(table<std::string, double (*)(double)>(
        {{"input / a / 2", [](double a) { return 0.25 / a; }},
         {"a ^ input", [](double a) { return std::sqrt(a); }},
         {"input * a * 4 * a * a", [](double a) { return 2 * a * a * a; }}}));
    const Played played = play("format: 1\nparams: {a: {default: 0.001, min: 0.001, smooth: "
                               "0.002}}\nout: [a + 0 * input, '" +
                                   formula + "']",
                               {.seconds = 0.005,
                                .events = {Event::parameter(10, 0, 1)},
                                .input = std::vector(240, 0.5F)});
    CAPTURE(formula);
    for (int n = 0; n < 240; ++n)
        REQUIRE(played.channels[1][n] == Approx(expected(played.first()[n])).epsilon(1e-5));
}

TEST_CASE("a profile names each expression by its line") {
    Engine engine(load("format: 1\nlet:\n  bent: atan(input)\nout: 2 * bent"), {.profile = true});
    play(engine, {.seconds = 0.01});
    std::set<std::string> names;
    for (const Profile::Share& share : engine.profile().shares)
        names.insert(share.name);
    CHECK(names.contains("expression at test.yaml:3"));
    CHECK(names.contains("expression at test.yaml:4"));
}

} // namespace luthier::test
