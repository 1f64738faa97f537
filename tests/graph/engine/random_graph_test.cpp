#include "graph/system/system.hpp"
#include "tests/graph/engine/busy_take.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/random_graph.hpp"
#include "tests/support/sandbox.hpp"

#include <numeric>

namespace luthier::test {
namespace {

struct Dice {
    std::mt19937 random;

    int below(std::size_t limit) { return static_cast<int>(random() % limit); }
    template <class T>
    T one_of(std::initializer_list<T> items) {
        return items.begin()[below(items.size())];
    }
};

float loudest_of(const std::vector<float>& samples) {
    return std::max(std::ranges::max(samples), -std::ranges::min(samples));
}

} // namespace

TEST_CASE("random graphs give what a sample-by-sample evaluator gives, bit for bit") {
    std::mt19937 random(7);
    std::vector<float> input(720);
    for (float& sample : input)
        sample = static_cast<float>(random() % 2001) / 1000 - 1;
    constexpr std::array blocks{1, 7, 64, 128, 4096};

    for (unsigned seed = 0; seed < 200; ++seed) {
        const RandomGraph graph(seed);
        const bool in_voice = seed % 2 == 1;
        Take take{.seconds = 0.015, .input = input, .block = blocks[seed / 2 % blocks.size()]};
        // One voice is heard. The others, in the lanes around it, have other lengths and starts.
        const int heard = in_voice ? static_cast<int>(seed % 19) : 0;
        for (int key = 0; key < 19 && in_voice; ++key)
            take.note(key, key == heard ? 127 : 64, key * 3 / 48000.0);
        CAPTURE(seed, take.block, graph.yaml(in_voice));
        const FlushDenormals flush;
        REQUIRE(play(graph.yaml(in_voice), take).first() ==
                graph.evaluate(input, heard, heard * 3, in_voice));
    }
}

TEST_CASE("random mixes of many parameters sound the same in any order, and glide") {
    constexpr int count = 90;
    for (unsigned seed = 0; seed < 12; ++seed) {
        Dice dice{std::mt19937(seed)};
        std::vector<double> smooth(count);
        for (double& seconds : smooth)
            seconds = dice.one_of({0.0, 0.002, 0.02});
        std::vector<int> order(count);
        std::iota(order.begin(), order.end(), 0);
        std::vector<Event> changes;
        std::string outs;
        for (int i = 0; i < count; i += 2) {
            outs += fmt::format("p{} * p{}, ", i, i + 1);
            // Only the first of each pair moves.
            changes.push_back(Event::parameter(1 + dice.below(900), i, 0));
        }
        const auto sound = [&](int block) {
            std::string params;
            for (const int i : order)
                params += fmt::format("  p{}: {{default: 1, smooth: {}}}\n", i, smooth[i]);
            Take take{.seconds = 0.04, .events = changes, .block = block};
            for (Event& event : take.events)
                event.id = static_cast<int>(std::ranges::find(order, event.id) - order.begin());
            return play(fmt::format("format: 1\nparams:\n{}out: [{}]", params, outs), take)
                .channels;
        };
        const auto reference = sound(128);
        CAPTURE(seed);
        for (int pair = 0; pair < count / 2; ++pair) {
            const double frames = smooth[std::size_t{2} * pair] * 48000;
            for (int n = 1; n < 1920 && frames > 0; ++n)
                if (reference[pair][n - 1] - reference[pair][n] > 1.01 / frames)
                    FAIL("a glide jumps in channel " << pair << " at frame " << n);
            REQUIRE(reference[pair].back() == 0);
        }
        std::ranges::shuffle(order, dice.random);
        REQUIRE(sound(dice.one_of({1, 37, 4096})) == reference);
    }
}

TEST_CASE("random graphs on random clocks keep a part's range, at every block size") {
    Sandbox box;
    const std::string bounded =
        box.write("bounded.yaml", "format: 1\nparams: {x: {default: 0, min: -1, max: 1}}\nout: x");
    std::vector<float> input(720);
    for (std::size_t n = 0; n < input.size(); ++n)
        input[n] = n % 50 < 25 ? 1 : -1;
    for (unsigned seed = 0; seed < 24; ++seed) {
        Dice dice{std::mt19937(seed)};
        const std::string inner = box.write("inner.yaml", RandomGraph(seed).yaml(false));
        const std::string clocked = box.write(
            "clocked.yaml",
            fmt::format("format: 1\nnodes: {{graph: {{type: {}, in: input}}}}\nout: sign(graph)",
                        inner));
        const auto clock = [&] {
            return fmt::format("speed: {}, resample: {}", dice.one_of({0.37, 1.0, 1.5, 2.0, 4.0}),
                               dice.one_of({"linear", "bandlimited"}));
        };
        const std::string patch =
            fmt::format("format: 1\nnodes:\n  square: {{type: {0}, in: input, {2}}}\n"
                        "  after: {{type: {1}, x: square}}\nout: after",
                        clocked, bounded, clock());
        CAPTURE(seed, patch);
        const Played reference = play(patch, {.seconds = 0.015, .input = input});
        REQUIRE(loudest_of(reference.first()) <= 1);
        REQUIRE(play(patch, {.seconds = 0.015, .input = input, .block = dice.one_of({1, 7, 4096})})
                    .channels == reference.channels);
    }
}

TEST_CASE("random copies that steer each other sound the same at every block size and on threads") {
    for (unsigned seed = 0; seed < 40; ++seed) {
        Dice dice{std::mt19937(seed)};
        // Any node may read any other, within the voice or across its edge.
        const auto signal = [&](bool in_voice) {
            return dice.below(4) == 0
                       ? std::string(in_voice ? "far[1]" : "voice")
                       : fmt::format("{}[(i + {}) % 3]", dice.one_of({"line", "dull", "lfo"}),
                                     dice.below(3));
        };
        const auto control = [&](bool in_voice) {
            return fmt::format("{}(abs(tanh(depth + {})))",
                               in_voice && dice.below(4) == 0 ? "latch" : "control",
                               signal(in_voice));
        };
        const auto nodes = [&](bool in_voice) {
            const std::string in = signal(in_voice);
            const std::string length = control(in_voice);
            const std::string pole = control(in_voice);
            return fmt::format(
                "lfo: {{type: sine_table, each: {{i: 3}}, freq: 99 + 300 * i}}, "
                "line: {{type: delay_line, each: {{i: 3}}, in: 'lfo[i] + tanh({}) / 2', length: '1 "
                "+ 50 * {}'}}, "
                "dull: {{type: loss_filter, each: {{i: 3}}, in: '{}[i]', pole: '0.9 * {}'}}",
                in == "voice" ? "far[0]" : in, length, dice.one_of({"line", "lfo"}), pole);
        };
        const std::string inside = nodes(true);
        const std::string patch =
            fmt::format("format: 1\nparams: {{depth: {{default: 0.3, min: 0, max: 1, cc: 1, "
                        "per_channel: true}}}}\n"
                        "voice: {{count: 20, nodes: {{{}}}, out: sum(dull) / 20}}\n"
                        "nodes: {{far: {{type: delay_line, each: {{i: 2}}, in: 'tanh(voice + "
                        "dull[i])', length: {}}}, {}}}\n"
                        "out: sum(dull) + voice",
                        inside, dice.one_of({1, 20, 200}), nodes(false));
        Take take = busy_take(0.03, 3000);
        CAPTURE(seed, patch);
        const Played reference = play(patch, take);
        REQUIRE(reference.notices.empty());
        take.block = dice.one_of({1, 7, 4096});
        take.engine.threads = 2;
        REQUIRE(play(patch, take).channels == reference.channels);
    }
}

TEST_CASE("a voice of random delays ends after its longest path, and loses no sound") {
    for (unsigned seed = 0; seed < 12; ++seed) {
        Dice dice{std::mt19937(seed)};
        std::string nodes = "    n0: {type: unit_delay, in: note.gate}\n";
        std::string sum = "n0";
        std::vector<int> path{1};
        for (int i = 1; i < 16; ++i) {
            const int a = dice.below(i), b = dice.below(std::min(i, 3));
            const int length = 1 + dice.below(6000);
            nodes += fmt::format("    n{}: {{type: delay_line, in: n{} + n{}, length: {}}}\n", i, a,
                                 b, length);
            sum += dice.below(3) == 0 || i == 15 ? fmt::format(" + n{}", i)
                                                 : fmt::format(" + 0 * n{}", i);
            path.push_back(std::max(path[a], path[b]) + length);
        }
        const std::string patch = fmt::format(
            "format: 1\nout: voice\nvoice:\n  count: 2\n  nodes:\n{}  out: {}", nodes, sum);
        // The last sound, and then a silence as long again, and 50 ms.
        Take take =
            Take{.seconds = 2 * std::ranges::max(path) / 48000.0 + 0.07}.note(60, 127, 0, 0.001);
        CAPTURE(seed, patch);
        const Played played = play(patch, take);
        REQUIRE(played.counts.voices == 0);
        take.engine.sleep = false;
        REQUIRE(played.channels == play(patch, take).channels);
    }
}

} // namespace luthier::test
