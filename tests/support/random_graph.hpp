// Random graphs, full of nested and crossing loops, with an evaluator that knows no blocks, no
// lanes and no schedule.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <random>

namespace luthier::test {

struct RandomNode {
    int length;   // 0: a plain expression, which reads only delays and earlier expressions
    bool per_key; // the length grows with the key, so that lanes differ
    int form;     // of the expression at its input
    int a, b;     // the nodes that it reads
    float gain;
    int held = 0; // 1: it also reads control(input); 2: in a voice, latch(input)
};

struct RandomGraph {
    std::vector<RandomNode> nodes;

    explicit RandomGraph(unsigned seed) {
        std::mt19937 random(seed);
        const auto below = [&](std::size_t limit) { return static_cast<int>(random() % limit); };
        constexpr std::array lengths{0,  0,  0,  1,  1,  2,   3,   8,   9,
                                     15, 16, 17, 31, 64, 127, 128, 129, 200};
        nodes.resize(2 + below(14));
        for (RandomNode& node : nodes)
            node = {lengths[below(lengths.size())],        below(3) == 0, below(6), 0, 0,
                    static_cast<float>(below(15) - 7) / 16};
        nodes[0].length += 1;
        for (RandomNode& node : nodes)
            node.held = seed % 3 == 0 ? below(3) : 0;
        for (int i = 0; i < std::ssize(nodes); ++i)
            for (int* source : {&nodes[i].a, &nodes[i].b})
                do
                    *source = below(nodes.size());
                while (nodes[i].length == 0 && nodes[*source].length == 0 && *source >= i);
    }

    /// Its `let` and `nodes`, and the sum of them all.
    [[nodiscard]] std::pair<std::string, std::string> text(bool in_voice) const {
        std::string lets;
        std::string delays;
        std::string sum = "0";
        for (int i = static_cast<int>(nodes.size()) - 1; i >= 0; --i) {
            const RandomNode& node = nodes[i];
            constexpr std::array forms{
                "input + {2} * n{0} + n{1} / 2",
                "min(n{0} / 2, 0.25) - {2} * n{1}",
                "n{0} * n{1} * {2} / (1 + abs(n{0} * n{1})) + input",
                "if(n{0} > n{1}, {2} * n{0}, input)",
                "sum(j, 3, if(j == 0, input, if(j == 1, n{0} / 4, {2} * n{1})))",
                "list(j, 2, if(j, input, {2} * n{1}))[n{0} > 0]"};
            std::string in = fmt::format(fmt::runtime(forms[node.form]), node.a, node.b, node.gain);
            if (node.held == 1 || (node.held == 2 && in_voice))
                in = fmt::format("max({}, {}(input))", in, node.held == 1 ? "control" : "latch");
            if (node.length == 0)
                lets += fmt::format("n{}: '{}', ", i, in);
            else if (node.length == 1 && !node.per_key)
                delays += fmt::format("n{}: {{type: unit_delay, in: '{}'}}, ", i, in);
            else
                delays += fmt::format("n{}: {{type: delay_line, in: '{}', length: {} + {}}}, ", i,
                                      in, node.length, node.per_key && in_voice ? "note.key" : "0");
            sum += fmt::format(" + n{}", i);
        }
        return {fmt::format("let: {{{}}}\n  nodes: {{{}}}\n  out: ", lets, delays), sum};
    }

    /// As a part, for a voice or for the top level.
    [[nodiscard]] std::string part(bool in_voice) const {
        const auto [body, sum] = text(in_voice);
        return fmt::format("  format: 1\n  {}{}\n", body, sum);
    }

    [[nodiscard]] std::string yaml(bool in_voice) const {
        const auto [body, sum] = text(in_voice);
        return in_voice ? fmt::format("format: 1\nout: voice\nvoice:\n  count: 20\n  "
                                      "{}'if(note.velocity == 1, {}, 0)'\n",
                                      body, sum)
                        : part(false);
    }

    [[nodiscard]] std::vector<float> evaluate(const std::vector<float>& input, int key,
                                              std::size_t start, bool in_voice) const {
        std::vector<std::vector<float>> fed(nodes.size(), std::vector<float>(input.size()));
        std::vector<float> output(input.size());
        for (std::size_t n = start; n < input.size(); ++n) {
            std::vector<float> now(nodes.size());
            const auto form = [&](const RandomNode& node) {
                const float a = now[node.a];
                const float b = now[node.b];
                return std::array{input[n] + node.gain * a + b / 2,
                                  std::min(a / 2, 0.25F) - node.gain * b,
                                  a * b * node.gain / (1 + std::abs(a * b)) + input[n],
                                  a > b ? node.gain * a : input[n],
                                  input[n] + a / 4 + node.gain * b,
                                  a > 0 ? input[n] : node.gain * b}[node.form];
            };
            const auto in = [&](const RandomNode& node) {
                if (node.held == 1)
                    return std::max(form(node), input[std::max(n - n % 32, start)]);
                return node.held == 2 && in_voice ? std::max(form(node), input[start]) : form(node);
            };
            for (std::size_t i = 0; i < nodes.size(); ++i)
                if (const std::size_t length = nodes[i].length + (nodes[i].per_key ? key : 0);
                    nodes[i].length > 0)
                    now[i] = n >= length ? fed[i][n - length] : 0;
            for (std::size_t i = 0; i < nodes.size(); ++i)
                if (nodes[i].length == 0)
                    now[i] = in(nodes[i]);
            for (std::size_t i = nodes.size(); i-- > 0;) {
                fed[i][n] = in(nodes[i]);
                output[n] += now[i];
            }
        }
        return output;
    }
};

} // namespace luthier::test
