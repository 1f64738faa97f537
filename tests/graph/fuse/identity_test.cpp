// Fused code gives the engine's samples, bit for bit. The cases tagged [thorough] start a compiler
// many times, so only .ci/run runs them.
#include "graph/fuse/source.hpp"
#include "tests/graph/engine/busy_take.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/random_graph.hpp"
#include "tests/support/sandbox.hpp"

#include <thread>

namespace luthier::test {
namespace {

/// A cache for this program alone.
const Sandbox& fuse_home() {
    static const Sandbox home;
    setenv("XDG_CACHE_HOME", (home / "cache").c_str(), 1);
    return home;
}

/// `whole` says that the patch is within the size that is fused in full.
Played play_fused(const std::shared_ptr<const Graph>& graph, Take take, bool whole = true) {
    fuse_home();
    take.engine.fuse = FuseMode::Everywhere;
    Engine engine(graph, take.engine);
    REQUIRE((engine.fusion().fused == engine.fusion().segments) == whole);
    REQUIRE(engine.fusion().fused > 0);
    return play(engine, take);
}

/// Returns what the engine alone plays.
Played check_identical(const std::shared_ptr<const Graph>& graph, Take take, bool whole = true) {
    Engine engine(graph, {.fuse = FuseMode::Off});
    Played reference = play(engine, take);
    for (const auto& [block, threads] : {std::pair{1, 1}, {37, 1}, {128, 3}, {4096, 2}}) {
        take.block = block;
        take.engine.threads = threads;
        CAPTURE(block);
        const Played fused = play_fused(graph, take, whole);
        CHECK((fused.channels == reference.channels));
        CHECK(fused.counts.faults == reference.counts.faults);
        if (threads == 1 && block > 1)
            CHECK(fused.notices == play(*std::make_unique<Engine>(graph), take).notices);
    }
    return reference;
}

Take busy_take_with_input(double seconds) {
    Take take = busy_take(seconds);
    std::mt19937 random(5);
    take.input.resize(static_cast<std::size_t>(seconds * 24000));
    for (float& sample : take.input)
        sample = static_cast<float>(random() % 2001) / 1000 - 1;
    return take;
}

/// Several random graphs as the parts of one patch, in a voice and outside it.
void check_random_graphs(unsigned first_seed, unsigned count, const Library& nodes) {
    Sandbox box;
    std::string voice, top, voice_outs, outs;
    for (unsigned seed = first_seed; seed < first_seed + count; ++seed) {
        const bool in_voice = seed % 2 == 1;
        const std::string part = RandomGraph(seed).part(in_voice);
        (in_voice ? voice : top) += fmt::format(
            "g{}: {{type: {}{}}}, ", seed, box.write(fmt::format("{}.yaml", seed), part).string(),
            part.find("input") != std::string::npos ? ", in: input" : "");
        (in_voice ? voice_outs : outs) += fmt::format("g{}, ", seed);
        outs += in_voice ? fmt::format("'voice[{}]', ", (seed - first_seed) / 2) : "";
    }
    CAPTURE(first_seed);
    check_identical(load_patch_text(fmt::format("format: 1\nnodes: {{{}}}\nout: [{}]\n"
                                                "voice: {{count: 50, nodes: {{{}}}, out: [{}]}}",
                                                top, outs, voice, voice_outs),
                                    "test.yaml", nodes),
                    busy_take_with_input(0.1));
}

} // namespace

TEST_CASE("a patch that uses most of the engine is the same fused") {
    CHECK(check_identical(load(everything_patch), busy_take(0.15)).notices.empty());
}

TEST_CASE("faults come at the same frames fused, and have the same culprits") {
    const auto graph = load(R"yaml(
format: 1
voice:
  count: 64
  nodes:
    last: {type: unit_delay, in: growing}
    growing: {type: loss_filter, in: "0.001 + last * (0.9 + (note.key % 5 == 0) * note.key / 300)"}
    line: {type: delay_line, in: "note.gate + line * if(note.key % 7 == 0, 9, 0.5)", length: 40}
    root: {type: loss_filter, in: "sqrt(3 - line * (note.key % 3 == 0) * 2)"}
  out: tanh(growing) + tanh(line) + (root > 0)
nodes:
  late: {type: unit_delay, in: 1.01 * late + 1}
out: [voice, tanh(late)]
)yaml");
    const Played played = check_identical(graph, busy_take(0.15));
    for (const char* culprit : {"'voice.growing'", "'voice.line'", "'voice.root'", "'late'"})
        CHECK_CONTAINS(played.notices, culprit);
}

TEST_CASE("a few random graphs are the same fused", "[slow]") {
    check_random_graphs(0, 4, library());
}

TEST_CASE("many random graphs are the same fused, in every instruction set", "[.][thorough]") {
    for (unsigned round = 0; round < 9; ++round)
        check_random_graphs(4 + 10 * round, 10,
                            Library(search_folders(build_dir()),
                                    std::min(static_cast<Simd>(round % 3), best_simd())));
}

TEST_CASE("every function is the same fused", "[.][thorough]") {
    std::string outs = "'few[x * 3]', 'lookup(few, x * 3)', 'lookup(curve, x)', 'x ^ (x + 2)', "
                       "'atan2(x, 0.3)', 'x % 0.3', '2 ^ x', 'x ^ -3'";
    for (const char* name : {"round", "floor", "exp", "log", "log2", "log10", "sin", "cos", "tan",
                             "asin", "acos", "atan", "sinh", "cosh", "tanh", "sqrt"})
        outs += fmt::format(", '{}(x)'", name);
    const std::string lets =
        "let: {x: 0.5 + 0.4 * input, few: [1, 5, 2], curve: [[0, 1], [0.5, 3]]}";
    check_identical(load(fmt::format("format: 1\n{}\nout: [{}]", lets, outs)),
                    busy_take_with_input(0.05));
}

TEST_CASE("every shipped patch is the same fused", "[.][thorough]") {
    int patches = 0;
    for (const auto& [name, file] : library().patches()) {
        if (name.starts_with("parts/"))
            continue;
        CAPTURE(name);
        LoadOptions options;
        options.read_clips = [](const std::filesystem::path&, double) {
            return std::vector<Clip>(9, {"clip", busy_take_with_input(0.5).input});
        };
        Take take = busy_take_with_input(0.25);
        const auto graph = load_patch(file, library(), options);
        for (int i = 0; i < std::ssize(graph->parameters) && name == "cloth"; ++i)
            take.events.push_back(Event::parameter(100, i, 1));
        for (int program = 0; program < 128 && name == "band"; ++program) {
            take.events.push_back(Event::midi(50 * program, 0xc7, program, 0));
            take.events.push_back(Event::midi(50 * program, 0x97, 30 + program % 64, 90));
            take.events.push_back(Event::midi(50 * program, 0x99, 35 + program % 47, 90));
        }
        check_identical(graph, take, name != "band");
        ++patches;
    }
    CHECK(patches >= 35);
}

TEST_CASE("fused code takes over in the middle of a note, and no sample shows it", "[slow]") {
    fuse_home();
    const auto graph = load("format: 1\nvoice:\n  nodes:\n    tone: {type: sine_table, freq: "
                            "note.freq, phase: last}\n    last: {type: unit_delay, in: tone}\n"
                            "  out: tone\nout: voice");
    Engine plain(graph, {.fuse = FuseMode::Off});
    Engine fusing(graph, {.fuse = FuseMode::Auto});
    CHECK(fusing.fusion().fused == 0);
    const Take take = Take{.seconds = 0.01}.note(60).note(67);
    for (int after = 0, round = 0; after < 3 && round < 3000; ++round) {
        REQUIRE(play(fusing, take).channels == play(plain, take).channels);
        after += fusing.fusion().fused;
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
    CHECK(fusing.fusion().fused == 1);
    CHECK(Engine(graph, {.fuse = FuseMode::Auto}).fusion().fused == 1); // at once, from the cache
}

TEST_CASE("a user's node is compiled in, a binary one is called, and a leaky one is found out",
          "[slow]") {
    const auto patch_with = [](const char* folder) {
        std::vector<std::filesystem::path> folders = search_folders(build_dir());
        folders.push_back(build_dir() / "tests/fuse" / folder);
        return load_patch_text("format: 1\nvoice:\n  nodes:\n"
                               "    own: {type: own_node, in: note.gate + 0.3 * line}\n"
                               "    line: {type: delay_line, in: own, length: 50}\n"
                               "  out: own\nout: voice",
                               "test.yaml", Library(folders, Simd::Baseline));
    };
    const auto source_of = [](const std::shared_ptr<const Graph>& graph) {
        const Plan plan = make_plan(graph);
        return write_source(plan, find_segments(plan), false);
    };
    CHECK_CONTAINS(source_of(patch_with("own")), "struct OwnNode");
    CHECK(source_of(patch_with("binary")).find("struct OwnNode") == std::string::npos);
    CHECK(check_identical(patch_with("own"), busy_take(0.05)).channels ==
          check_identical(patch_with("binary"), busy_take(0.05)).channels);
    CHECK_CONTAINS(error_from([&] { Engine(patch_with("leaky"), {.fuse = FuseMode::On}); }),
                   "would not give the same samples");
}

TEST_CASE("the generated source holds no text of the patch, and none of its plain numbers") {
    const auto source_of = [](const std::string& word, double gain) {
        const Plan plan = make_plan(load_patch_text(
            fmt::format(
                "format: 1\nname: {0}\ndoc: {0}\nparams: {{{0}_p: {{default: 1, unit: {0}}}}}\n"
                "nodes: {{{0}_n: {{type: loss_filter, in: {0}_p * input}}}}\n"
                "out: {{{0}_o: {1} * {0}_n}}",
                word, gain),
            word + ".yaml", library()));
        return write_source(plan, find_segments(plan), false);
    };
    CHECK(source_of("zebra", 0.5).find("zebra") == std::string::npos);
    CHECK(source_of("zebra", 0.5) == source_of("okapi", 0.7));
}

} // namespace luthier::test
