#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

namespace luthier::test {
namespace {

std::string repeated(const std::string& text, int count) {
    std::string all;
    for (int i = 0; i < count; ++i)
        all += fmt::format(fmt::runtime(text), i, i + 1);
    return all;
}

} // namespace

TEST_CASE("a patch past a limit is refused, and the limit is named") {
    const auto [body, message] = GENERATE(table<std::string, std::string>({
        {"out: " + std::string(100, '[') + std::string(100, ']'),
         "nested deeper than the limit of 64"},
        {"out: " + std::string(100000, '['), "nested deeper than the limit of 64"},
        {"out: " + std::string(300, '(') + "1" + std::string(300, ')'),
         "nested deeper than the limit of 200"},
        {"out: 1" + std::string(300, '-') + "1", "nested deeper than the limit of 200"},
        {"let:\n  a0: &a0 [1, 1]\n" + repeated("  a{1}: &a{1} [*a{0}, *a{0}]\n", 40),
         "aliases expanded"},
        {"out: a0\nlet:\n" + repeated("  a{0}: a{1}\n", 600), "limit of 500 names"},
        {"voice: {count: 5000, out: 1}\nout: voice", "limit of 4096"},
        {"voice: {count: 1000, nodes: {d: {type: delay_line, in: 1, length: 1e7}}, out: d}\nout: "
         "voice",
         "the limit is 1024 MiB"},
        {"nodes: {n: {type: noise, each: {i: 1e15}}}\nout: sum(n)", "the limit of 50000 nodes"},
        {"nodes: {n: {type: noise, each: {i: 300, j: 300, k: 300}}}\nout: sum(n)",
         "the limit of 50000 nodes"},
        {"out: sum(i, 1e300, input)", "the limit of 1000000 names and terms"},
        {"out: sum(i, 999, sum(j, 999, sum(k, 999, 1)))", "the limit of 1000000 names and terms"},
        {"let:\n  t: list(i, 999, 1)\nout: sum(list(j, 9999, t))",
         "the limit of 1000000 names and terms"},
        {"let:\n  t: list(i, 999, input + i)\nout: sum(j, 999, t[input * j])",
         "the limit of 1000000 names and terms"},
        {"out: 1" + repeated(" + a{0}", 200), "There may be more errors"},
    }));
    const std::string patch = "format: 1\n" + body;
    CHECK_CONTAINS(error_from([&] { const Engine engine(load(patch)); }), message);
}

TEST_CASE("a patch at a limit loads", "[slow]") {
    const std::string body =
        GENERATE("out: " + std::string(200, '(') + "1" + std::string(200, ')'),
                 "out: 1\ndoc: &a " + std::string(1 << 20, 'x') + "\nparams:\n" +
                     repeated("  p{0}: {{default: 0, doc: *a}}\n", 14));
    Sandbox box;
    CHECK(play(box.write("a.yaml", "format: 1\n" + body).string(), {.seconds = 0.001}).first()[0] ==
          1);
}

TEST_CASE("files and parts past their limits are refused", "[slow]") {
    Sandbox box;
    const auto error_in = [&](const char* name) {
        return error_from([&] { load((box / name).string()); });
    };
    box.write("big.yaml", std::string(5 << 20, '#'));
    CHECK_CONTAINS(error_in("big.yaml"), "larger than the limit of 4 MiB");
    for (int i = 0; i < 40; ++i)
        box.write(
            fmt::format("{}.yaml", i),
            fmt::format(
                "format: 1\nnodes: {{a: {{type: {0}.yaml}}, b: {{type: {0}.yaml}}}}\nout: a + b",
                i + 1));
    box.write("40.yaml", "format: 1\nout: 1");
    CHECK_CONTAINS(error_in("0.yaml"), "parts are nested deeper than the limit of 32");
    CHECK_CONTAINS(error_in("10.yaml"), "the limit of 50000 nodes");
    box.write("long.yaml", "format: 1\nout: 1" + repeated("+1", 60000));
    CHECK_CONTAINS(error_in("long.yaml"), "the limit of 100000 terms");
}

TEST_CASE("memory outside the nodes' state counts too", "[slow]") {
    Sandbox box;
    box.write("choir.yaml", "format: 1\nvoice: {count: 4096, out: note.gate}\nout: voice");
    const auto [node, message] = GENERATE(table<std::string, std::string>(
        {{"type: choir.yaml", "the limit is 1024 MiB"},
         {"type: sine_table, size: 1048576", "the limit of 384 MiB"}}));
    const auto file =
        box.write("many.yaml", "format: 1\nout: 0" + repeated(" + n{0}", 800) + "\nnodes:\n" +
                                   repeated("  n{0}: {{" + node + "}}\n", 800));
    CHECK_CONTAINS(error_from([&] { const Engine engine(load(file.string())); }), message);
}

TEST_CASE("large tables within the limit all play", "[slow]") {
    const std::string patch =
        "format: 1\nout: 0" + repeated(" + n{0}", 10) + "\nnodes:\n" +
        repeated("  n{0}: {{type: sine_table, size: 1048576, freq: 12000}}\n", 10);
    CHECK(play(patch, {.seconds = 0.001}).first()[1] == Approx(10));
}

TEST_CASE("ten thousand nodes in one loop load and run", "[slow]") {
    const std::string patch =
        "format: 1\nout: d9999\nnodes:\n  d0: {type: unit_delay, in: input + d9999}\n" +
        repeated("  d{1}: {{type: unit_delay, in: d{0}}}\n", 9999);
    CHECK(play(patch, {.seconds = 0.21, .input = {1}}).first()[10000] == 1);
}

} // namespace luthier::test
