#include "host/authoring/inspect/dot.hpp"

#include "graph/flatten/components.hpp"

#include <fmt/core.h>

#include <map>

namespace luthier {
namespace {

constexpr const char* loop_colour = "#c62828";

/// Graphviz reads both backslash escapes and HTML entities inside a string.
std::string dot_string(std::string_view text) {
    std::string quoted = "\"";
    for (const char c : text)
        if (c == '&')
            quoted += "&amp;";
        else if (c == '"' || c == '\\')
            quoted += {'\\', c};
        else if (c == '\n')
            quoted += "\\n";
        else
            quoted += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    return quoted + "\"";
}

/// Expressions have no boxes: an arrow goes from each thing that one reads to the input that it
/// feeds.
class Drawing {
public:
    explicit Drawing(const Graph& graph) : graph_(graph) {
        for (const Node& node : graph.nodes) {
            const std::string& outer = graph.domains[node.domain].path;
            boxes_.push_back(
                {node.path.substr(outer.empty() ? 0 : outer.size() + 1) + "\n" + node.type->name,
                 "box", node.domain});
        }
        for (int n = 0; n < std::ssize(graph.nodes); ++n)
            for (std::size_t i = 0; i < graph.nodes[n].inputs.size(); ++i)
                for (const ValueId id : graph.nodes[n].inputs[i].values())
                    connect(id, n, graph.nodes[n].type->inputs[i].name);
        for (int d = 0; d < std::ssize(graph.domains); ++d)
            for (int port = 0; port < std::ssize(graph.domains[d].outputs); ++port)
                connect(graph.domains[d].outputs[port], output_box(d, port), "");
        mark_loops();
    }

    [[nodiscard]] std::string text() const {
        std::string dot =
            fmt::format("digraph patch {{\n  label={}; labelloc=t; rankdir=LR; fontname=sans;\n"
                        "  node [fontname=sans, fontsize=11]; edge [fontname=sans, fontsize=9];\n",
                        dot_string(graph_.name));
        dot += contents(0);
        for (const auto& [ends, arrow] : arrows_)
            dot += fmt::format("  n{} -> n{} [label={}{}];\n", std::get<0>(ends), std::get<1>(ends),
                               dot_string(arrow.label), style(arrow));
        return dot + "}\n";
    }

private:
    struct Box {
        std::string label;
        const char* shape;
        int domain;
        bool in_loop = false;
    };
    struct Arrow {
        std::string label;
        std::set<std::string> parts;
        bool signal = false, in_loop = false;
    };

    static std::string style(const Arrow& arrow) {
        if (arrow.in_loop)
            return fmt::format(", color=\"{}\", penwidth=2, class=loop", loop_colour);
        return arrow.signal ? "" : ", style=dashed, color=gray55, fontcolor=gray35";
    }

    int named_box(const std::string& label, const char* shape, int domain) {
        const auto [found, added] =
            named_.try_emplace({label, domain}, static_cast<int>(boxes_.size()));
        if (added)
            boxes_.push_back({label, shape, domain});
        return found->second;
    }

    int output_box(int domain, int port) {
        const bool several = graph_.domains[domain].outputs.size() > 1;
        return named_box(several ? fmt::format("out {}", port) : "out", "ellipse", domain);
    }

    void connect(ValueId value, int to, const std::string& port) {
        for (const ValueId id : graph_.ancestry(value)) {
            const Value& source = graph_.values[id];
            int from = none;
            std::string label = port;
            if (source.op == Op::NodeOutput)
                from = source.index;
            else if (source.op == Op::Export)
                from = output_box(source.index, source.port);
            else if (source.op == Op::Input)
                from =
                    named_box(source.index > 0 ? fmt::format("input[{}]", source.index) : "input",
                              "ellipse", 0);
            else if (source.op == Op::Note)
                from = named_box("note", "plaintext", source.domain);
            else if (source.op == Op::Parameter || source.op == Op::ParameterTarget)
                from = named_box(graph_.parameters[source.index].name, "plaintext", 0);
            if (from == none)
                continue;
            if (source.op == Op::NodeOutput && source.port > 0)
                label = graph_.nodes[from].type->outputs[source.port].name +
                        (port.empty() ? "" : " → " + port);
            Arrow& arrow = arrows_[{from, to, source.pace}];
            arrow.signal = source.pace == Pace::Signal;
            if (arrow.parts.insert(label).second)
                arrow.label += (arrow.label.empty() ? "" : ", ") + label;
        }
    }

    void mark_loops() {
        Needs needs(boxes_.size());
        for (const auto& [ends, arrow] : arrows_)
            if (arrow.signal)
                needs[std::get<1>(ends)].push_back(std::get<0>(ends));
        std::vector<int> loop_of(boxes_.size(), none);
        for (const std::vector<int>& component : ordered_components(needs))
            for (const int box : component)
                if (is_cycle(needs, component)) {
                    loop_of[box] = component.front();
                    boxes_[box].in_loop = true;
                }
        for (auto& [ends, arrow] : arrows_)
            arrow.in_loop = arrow.signal && boxes_[std::get<0>(ends)].in_loop &&
                            loop_of[std::get<0>(ends)] == loop_of[std::get<1>(ends)];
    }

    [[nodiscard]] std::string contents(int domain) const {
        std::string dot;
        for (std::size_t i = 0; i < boxes_.size(); ++i)
            if (const Box& box = boxes_[i]; box.domain == domain)
                dot += fmt::format(
                    "  n{} [label={}, shape={}{}];\n", i, dot_string(box.label), box.shape,
                    box.in_loop ? fmt::format(", color=\"{}\", penwidth=2", loop_colour) : "");
        for (int d = domain + 1; d < std::ssize(graph_.domains); ++d)
            if (const Domain& child = graph_.domains[d]; child.parent == domain)
                dot += fmt::format(
                    "  subgraph cluster{} {{\n  label={}; style=rounded; color=gray60;\n{}  }}\n",
                    d,
                    dot_string(child.kind == Domain::Kind::Voice
                                   ? fmt::format("{} × {}", child.path, child.count)
                                   : child.path + ", on its own clock"),
                    contents(d));
        return dot;
    }

    const Graph& graph_;
    std::vector<Box> boxes_;
    std::map<std::pair<std::string, int>, int> named_;
    std::map<std::tuple<int, int, Pace>, Arrow> arrows_;
};

} // namespace

std::string to_dot(const Graph& graph) {
    return Drawing(graph).text();
}

} // namespace luthier
