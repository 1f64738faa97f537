#include "host/authoring/inspect/advice.hpp"

#include <fmt/core.h>

#include <set>

namespace luthier {
namespace {

const NodeInput* input_named(const Node& node, std::string_view name) {
    for (std::size_t i = 0; i < node.inputs.size(); ++i)
        if (node.type->inputs[i].name == name)
            return &node.inputs[i];
    return nullptr;
}

/// A smoothed parameter that moves a control while it sounds. Null if there is none, or if the
/// control also follows a note's pitch, and so is no knob.
const Parameter* knob_of(const Graph& graph, ValueId control) {
    const Parameter* knob = nullptr;
    std::set<ValueId> seen;
    for (std::vector<ValueId> open{control}; !open.empty();) {
        const ValueId id = open.back();
        open.pop_back();
        if (id == none || !seen.insert(id).second)
            continue;
        const Value& value = graph.values[id];
        if (value.op == Op::Note && (value.index == static_cast<int>(NoteField::Freq) ||
                                     value.index == static_cast<int>(NoteField::Key)))
            return nullptr;
        if (value.op == Op::Parameter)
            if (const Parameter& parameter = graph.parameters[value.index];
                parameter.smooth > 0 && parameter.step == 0)
                knob = &parameter;
        if (value.op != Op::Latch && value.op != Op::Sample)
            open.insert(open.end(), value.args.begin(), value.args.end());
    }
    return knob;
}

bool lies_in(const std::filesystem::path& file, const std::filesystem::path& folder) {
    std::error_code ignored;
    const std::filesystem::path way = std::filesystem::relative(file, folder, ignored);
    return !way.empty() && *way.begin() != "..";
}

} // namespace

std::vector<std::string> advice_on(const Plan& plan, const std::filesystem::path& stock) {
    const Graph& graph = *plan.graph;
    Diagnostics diagnostics;
    for (std::size_t n = 0; n < graph.nodes.size(); ++n) {
        const Node& node = graph.nodes[n];
        if (!plan.live.nodes[n] || node.type->name != "delay_line")
            continue;
        const NodeInput* length = input_named(node, "length");
        const NodeInput* smooth = input_named(node, "smooth");
        if (length == nullptr || smooth == nullptr || smooth->given || graph.is_signal(*length))
            continue;
        const Parameter* knob = knob_of(graph, length->value);
        if (knob != nullptr && !lies_in(length->place.source->path, stock))
            diagnostics.warning(
                length->place,
                fmt::format("turning '{}' moves this length in whole samples, which clicks; add "
                            "`smooth: 0.1` to the delay_line to glide, or `smooth: 0` to keep the "
                            "jumps",
                            knob->name));
    }
    return diagnostics.warnings();
}

} // namespace luthier
