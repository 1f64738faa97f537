// The schedule alone: from a flat graph to steps, with no node created and no sample made.
#include "graph/schedule/program.hpp"
#include "graph/text/words.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/random_graph.hpp"

namespace luthier::test {
namespace {

struct Scheduled {
    std::shared_ptr<const Graph> graph;
    Program program; ///< of the top level

    explicit Scheduled(const std::string& yaml) : graph(load(yaml)) {
        std::vector<std::uint32_t> lookaheads;
        for (const Node& node : graph->nodes)
            lookaheads.push_back(
                node.type->name == "delay_line"
                    ? static_cast<std::uint32_t>(graph->values[node.inputs[1].value].number)
                    : 1);
        const Liveness live = find_live(*graph);
        program = schedule(*graph, live, find_triggers(*graph, live), lookaheads).front();
    }

    /// Nodes by name, with > for Produce and < for Consume; = for an operation; loops in brackets.
    [[nodiscard]] std::string text(const std::vector<Step>& steps) const {
        std::vector<std::string> words;
        for (const Step& step : steps)
            if (step.kind == Step::Kind::Loop)
                words.push_back("[" + text(step.body) + "]");
            else if (step.kind == Step::Kind::Operation || step.kind == Step::Kind::Ramp)
                words.emplace_back(step.kind == Step::Kind::Ramp ? "ramp" : "=");
            else if (step.kind != Step::Kind::Check)
                words.push_back(graph->nodes[step.subject].path +
                                (step.kind == Step::Kind::Produce   ? ">"
                                 : step.kind == Step::Kind::Consume ? "<"
                                                                    : ""));
        return join(words, " ");
    }
};

std::string steps_of(const std::string& body) {
    const Scheduled scheduled("format: 1\n" + body);
    return scheduled.text(scheduled.program.steps);
}

TEST_CASE("steps follow the sound, whatever the file's order, and unused nodes get none") {
    CHECK(steps_of("nodes:\n  b: {type: loss_filter, in: a}\n  spare: {type: noise}\n"
                   "  a: {type: noise}\nout: b") == "a b");
}

TEST_CASE("a product and the sum that alone reads it are one step") {
    CHECK(steps_of("out: input * input[1] + 1") == "=");
    CHECK(steps_of("let: {p: 'input * input[1]'}\nout: [p + 1, p]") == "= =");
}

TEST_CASE("only a smoothed parameter needs a ramp") {
    CHECK(steps_of("params: {g: 1}\nout: g * input") == "ramp =");
    CHECK(steps_of("params: {g: {default: 1, smooth: 0}}\nout: g * input") == "=");
}

TEST_CASE("a cycle is cut at its delay, and what is outside it stays outside") {
    CHECK(steps_of(
              "nodes:\n  hiss: {type: noise}\n"
              "  line: {type: delay_line, in: hiss + loss, length: 100}\n"
              "  loss: {type: loss_filter, in: line}\n  tone: {type: filter, in: loss, freq: 9}\n"
              "out: tone") == "hiss [line> loss = line<] tone");
}

TEST_CASE("of delays in series only the longest is cut") {
    CHECK(steps_of("nodes:\n  a: {type: delay_line, in: b, length: 20}\n"
                   "  b: {type: delay_line, in: a, length: 90}\nout: a") == "[b> a b<]");
}

TEST_CASE("a one-sample loop inside a long one becomes an inner loop") {
    CHECK(steps_of("let: {sum: line + last}\nnodes:\n"
                   "  line: {type: delay_line, in: sum, length: 100}\n"
                   "  last: {type: unit_delay, in: sum}\nout: sum") ==
          "[line> [last> = last<] line<]");
}

TEST_CASE("every node output that could be a fault is checked once") {
    const Scheduled scheduled("format: 1\nnodes:\n  a: {type: loss_filter, in: input}\n"
                              "  b: {type: loss_filter, in: a}\nout: b");
    std::vector<std::string> checked;
    for (const Step& step : scheduled.program.steps)
        for (const ValueId id :
             step.kind == Step::Kind::Check ? step.reads : std::vector<ValueId>{})
            checked.push_back(scheduled.graph->nodes[scheduled.graph->values[id].index].path);
    CHECK(checked == std::vector<std::string>{"a", "b"});
    CHECK(scheduled.program.output_check.reads.empty());
}

TEST_CASE("in random graphs no buffer is taken while its signal is still to be read") {
    for (unsigned seed = 0; seed < 60; ++seed) {
        const Scheduled scheduled(RandomGraph(seed).yaml(false));
        const Program& program = scheduled.program;
        const auto owner = [&](ValueId id) {
            return program.shifted.contains(id) ? program.shifted.at(id) : id;
        };
        std::map<int, ValueId> holds;
        for (const ValueId id : program.sources)
            holds[program.buffers.at(id)] = id;
        bool intact = true;
        const auto read = [&](const std::vector<ValueId>& values) {
            for (const ValueId id : values)
                intact = intact && (!program.buffers.contains(id) ||
                                    holds[program.buffers.at(id)] == owner(id));
        };
        for (const Step& outer : program.steps) { // a loop's steps are all under way at once
            for_each_step({outer}, [&](const Step& step) {
                for (const ValueId id : step.writes)
                    holds[program.buffers.at(id)] = owner(id);
            });
            for_each_step({outer}, [&](const Step& step) { read(step.reads); });
        }
        read(scheduled.graph->domains.front().outputs);
        CAPTURE(seed);
        REQUIRE(intact);
    }
}

} // namespace
} // namespace luthier::test
