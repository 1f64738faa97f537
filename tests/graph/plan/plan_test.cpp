// The plan alone: lanes, memory and control steps, with no engine built.
#include "graph/limits.hpp"
#include "graph/plan/plan.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

#include <fmt/core.h>

namespace luthier::test {
namespace {

Plan plan_of_voice(const std::string& voice, const std::string& top = "") {
    return make_plan(load(fmt::format("format: 1\n{}voice: {{{}}}\nout: voice", top, voice)));
}

std::set<std::uint64_t> keys_of(const Unit& unit) {
    std::set<std::uint64_t> keys;
    for (const Region& region : unit.regions)
        keys.insert(region.key);
    return keys;
}

TEST_CASE("voices get the widest lanes, unless there is one voice or a clock of its own") {
    CHECK(plan_of_voice("count: 2, out: note.key").units[1].lanes == simd_lanes(library().simd()));
    CHECK(plan_of_voice("count: 1, out: note.key").units[1].lanes == 1);
    CHECK(plan_of_voice("nodes: {s: {type: parts/waveguide.yaml, in: 0, freq: 99, speed: 1.5}}, "
                        "out: s")
              .units[1]
              .lanes == 1);
}

TEST_CASE("regions of state are aligned, apart, and each has a key of its own") {
    const Plan plan = make_plan(load("guitar"));
    for (const Unit& unit : plan.units) {
        std::size_t end = 0;
        for (const Region& region : unit.regions) {
            CHECK(region.offset % 64 == 0);
            CHECK(region.offset >= end);
            end = region.offset + region.size;
        }
        CHECK(end <= unit.state_size);
        CHECK(keys_of(unit).size() == unit.regions.size());
    }
    CHECK(plan.units[1].regions.size() > 5);
}

TEST_CASE("a node keeps its key when another is added, and loses it with its name") {
    const auto keys = [](const char* nodes, const char* out) {
        return keys_of(plan_of_voice(fmt::format("nodes: {{{}}}, out: {}", nodes, out)).units[1]);
    };
    const auto before = keys("a: {type: noise}", "a");
    CHECK(std::ranges::includes(keys("b: {type: noise}, a: {type: noise}", "b + a"), before));
    CHECK_FALSE(std::ranges::includes(keys("b: {type: noise}", "b"), before));
}

TEST_CASE("a control step runs for just the changes that reach it") {
    const Plan plan = plan_of_voice(
        "nodes: {tone: {type: sine_table, freq: 2 * note.freq}}, out: tone * latch(note.pan)");
    const Unit& unit = plan.units[1];
    const auto update =
        std::ranges::find(unit.controls, ControlStep::Kind::Update, &ControlStep::kind);
    REQUIRE(update != unit.controls.end());
    CHECK(update->changes == (change::start | change::note(NoteField::Freq)));
    CHECK(unit.relevant_changes == update->changes);
}

TEST_CASE("a voice imports a parameter, but reads one that is per channel itself") {
    const bool per_channel = GENERATE(false, true);
    const Plan plan = plan_of_voice(
        "out: twice",
        fmt::format("params: {{p: {{default: 0, min: 0, max: 1, cc: 1, per_channel: {}}}}}\n"
                    "let: {{twice: 2 * p}}\n",
                    per_channel));
    CHECK((std::ranges::count(plan.units[1].controls, Op::Parameter, &ControlStep::op) == 1) ==
          per_channel);
    CHECK_FALSE(plan.read_outside_voices[0]);
}

TEST_CASE("spare voices are given up before a patch is refused for its memory") {
    const auto voices = [](int count, int length) {
        return fmt::format(
            "count: {}, nodes: {{d: {{type: delay_line, in: 1, length: {}}}}}, out: d", count,
            length);
    };
    CHECK(plan_of_voice(voices(18, 1000)).units[1].capacity == 2 * 18 + 14);
    const Plan tight = plan_of_voice(voices(18, 4'250'000));
    CHECK(tight.units[1].capacity >= 18 + 14);
    CHECK(tight.group_count(1) * tight.units[1].group_bytes() <= limits::memory);
    // By docs/limits.md these take 98% and 102% of the limit.
    CHECK(plan_of_voice(voices(18, 8'220'000)).units[1].capacity == 32);
    CHECK_CONTAINS(error_from([&] { plan_of_voice(voices(18, 8'560'000)); }), "limit is 1024 MiB");
}

} // namespace
} // namespace luthier::test
