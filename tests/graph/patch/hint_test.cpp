// Messages that lead to the remedy.
#include "graph/engine/endless_voices.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

namespace luthier::test {
namespace {

std::string in_a_voice(const std::string& nodes, const std::string& out) {
    return fmt::format("format: 1\nout: voice\nvoice:\n  nodes: {{{}}}\n  out: {}", nodes, out);
}

std::string refusal_of(const std::string& patch) {
    return error_from([&] { load(patch); });
}

std::size_t error_count(const std::string& report) {
    std::size_t count = 0;
    for (std::size_t at = 0; (at = report.find(": error: ", at + 1)) != std::string::npos;)
        ++count;
    return count;
}

} // namespace

TEST_CASE("another program's word leads to ours, as a type, a function or a name") {
    const auto as_type = [](const std::string& word) {
        return refusal_of(in_a_voice("a: {type: " + word + "}", "a"));
    };
    const auto as_value = [](const std::string& text) { return refusal_of(in_a_voice("", text)); };
    CHECK_CONTAINS(as_type("lowpass"), "'type: filter' with 'mode: lowpass'");
    CHECK_CONTAINS(as_type("HPF"), "'type: filter' with 'mode: highpass'");
    CHECK_CONTAINS(as_type("adsr"), "did you mean 'envelope'?");
    CHECK_CONTAINS(as_type("waveguide"), "did you mean 'parts/waveguide.yaml'?");
    CHECK_CONTAINS(as_type("saw"), "'type: oscillator' with 'shape: saw'");
    CHECK_CONTAINS(as_type("square"), "'type: oscillator' with 'shape: pulse'");
    CHECK_CONTAINS(as_type("LFO"), "did you mean 'oscillator'?");
    CHECK_CONTAINS(as_type("ftconv"), "did you mean 'convolver'?");
    CHECK_CONTAINS(as_type("reverb"), "did you mean 'reverb.yaml'?");
    CHECK_CONTAINS(as_value("slew(1)"), "add one with 'type: lag'");
    CHECK_CONTAINS(as_type("mtof"), "write key_freq(...)");
    CHECK_CONTAINS(as_type("gate"), "'note.gate'");
    CHECK_CONTAINS(as_value("mtof(60)"), "did you mean 'key_freq'?");
    CHECK_CONTAINS(as_value("lowpass(1)"), "add one with 'type: filter' and 'mode: lowpass'");
    CHECK_CONTAINS(as_value("adsr(1)"), "add one with 'type: envelope'");
    CHECK_CONTAINS(as_value("gate"), "did you mean 'note.gate'?");
    CHECK_CONTAINS(as_value("sr"), "did you mean 'rate'?");
    CHECK_CONTAINS(as_value("note.vel"), "did you mean 'velocity'?");
}

TEST_CASE("a choice's word can be compared with its parameter") {
    const auto value = [](const std::string& expression, const std::string& lets = "") {
        return play(fmt::format("format: 1\nparams:\n  mode: {{choices: [soft, hard, band-pass], "
                                "default: hard}}\nlet: {{{}}}\nout: |\n  {}",
                                lets, expression),
                    {.seconds = 0.001})
            .first()[0];
    };
    CHECK(value("(mode == hard) + 2 * (soft == mode) + 4 * (mode != 'band-pass')") == 5);
    CHECK(value("same == \"hard\"", "same: mode") == 1);
    CHECK(value("mode == hard", "hard: 0") == 0); // a released patch may have such a name
    CHECK_CONTAINS(error_from([&] { value("mode == hart"); }), "did you mean 'hard'?");
    CHECK_CONTAINS(error_from([&] { value("1 + 'hard'"); }), "can only be compared");
}

TEST_CASE("what a part cannot take is reported once, where it is given") {
    const std::string report = refusal_of(
        in_a_voice("lfo: {type: sine_table, freq: 5},\n"
                   "    string: {type: parts/waveguide.yaml, in: lfo, freq: note.freq + lfo}",
                   "string"));
    CHECK_CONTAINS(report, "test.yaml:5:57: error: 'freq' of 'string' changes only at events");
    CHECK(error_count(report) == 1);

    Sandbox box;
    const std::string inner = box.write(
        "inner.yaml", "format: 1\ninputs: {n: 1}\nnodes: {d: {type: delay_line, in: 0, length: 9, "
                      "max_length: 2 * n}}\nout: d");
    const std::string outer =
        box.write("outer.yaml",
                  "format: 1\ninputs: {size: 1}\nnodes: {i: {type: inner.yaml, n: size}}\nout: i");
    const auto with_size = [&](const std::string& size) {
        return refusal_of(in_a_voice(fmt::format("a: {{type: {}, size: {}}}", outer, size), "a"));
    };
    CHECK_CONTAINS(with_size("note.key"), "test.yaml:4:");
    CHECK_CONTAINS(with_size("note.key"), "'size' of 'a' is fixed at load");
    CHECK_CONTAINS(with_size("-1"), "test.yaml:4:");
    CHECK_CONTAINS(with_size("-1"),
                   "with this 'size', 'max_length' of 'voice.a.i.d' must be at least");
}

TEST_CASE("a voice that can never end gets a warning, and one that dies away gets none") {
    const auto warnings = [](const std::string& nodes, const std::string& out) {
        return warn_of_endless_voices(load(in_a_voice(nodes, out), {.rate = 8000}))->warnings;
    };
    const std::string tone = "tone: {type: sine_table, freq: note.freq}";
    REQUIRE(warnings(tone, "tone").size() == 1);
    CHECK_CONTAINS(warnings(tone, "tone").front(), "does not read note.gate");
    CHECK(warnings(tone + ", level: {type: envelope}", "tone * level").size() == 1);
    CHECK(warnings(tone, "tone * note.gate").empty());
    CHECK(warnings("click: {type: pluck_shape, length: 20}, "
                   "s: {type: parts/waveguide.yaml, in: click, freq: note.freq, decay: 30}",
                   "s")
              .empty());
}

TEST_CASE("a remainder stays short of its divisor") {
    const auto first = [](const std::string& out) {
        return play("format: 1\nout: " + out, {.seconds = 0.001, .input = {-1e-9F}}).first()[0];
    };
    for (const char* out : {"input % 1", "-1e-9 % 1", "-(-input % -1)"})
        CHECK((first(out) < 1 && first(out) > 0.999F));
    CHECK(first("(-1 % 2^30) - (2^30 - 1)") == 0);
    CHECK(first("7.5 % -2") == -0.5);
}

} // namespace luthier::test
