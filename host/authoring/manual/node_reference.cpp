#include "graph/text/words.hpp"
#include "host/authoring/manual/manual.hpp"
#include "host/base/text/plain_text.hpp"
#include "host/base/text/replace.hpp"

#include <fmt/core.h>

#include <cmath>

namespace luthier {
namespace {

std::string markdown(const std::string& text) {
    return replace_all(plain_text(text), {{"|", "\\|"}, {"<", "\\<"}, {"*", "\\*"}, {"\n", " "}});
}

std::string kind_cell(const luthier_port& port) {
    constexpr const char* kinds[] = {"signal", "control", "control or signal", "setting", "choice",
                                     "list",   "file"};
    return fmt::format("{}{}{}", kinds[port.kind],
                       (port.flags & LUTHIER_WHOLE) != 0  ? ", whole"
                       : (port.flags & LUTHIER_LIVE) != 0 ? ", live"
                                                          : "",
                       (port.flags & LUTHIER_DELAYED) != 0 ? ", delayed" : "");
}

std::string range_cell(const luthier_port& port) {
    if (port.kind == LUTHIER_CHOICE)
        return "`" + join(split(port.choices, '|'), "`, `") + "`";
    if (std::isfinite(port.min) && std::isfinite(port.max))
        return fmt::format("{:.7g} to {:.7g}", port.min, port.max);
    if (std::isfinite(port.min))
        return fmt::format("from {:.7g}", port.min);
    return std::isfinite(port.max) ? fmt::format("up to {:.7g}", port.max) : "";
}

std::string default_cell(const luthier_port& port) {
    if ((port.flags & LUTHIER_REQUIRED) != 0)
        return "required";
    if (port.kind == LUTHIER_CHOICE)
        return "`" + split(port.choices, '|').at(static_cast<std::size_t>(port.default_value)) +
               "`";
    return port.kind < LUTHIER_CHOICE ? fmt::format("{:.7g}", port.default_value) : "";
}

std::string node_section(const NodeType& type) {
    std::string text = fmt::format("\n## {}\n\n{}\n", type.name, markdown(type.doc));
    if (!type.inputs.empty())
        text +=
            "\n| Input | Kind | Default | Range | Unit | Meaning |\n|---|---|---|---|---|---|\n";
    for (const luthier_port& port : type.inputs)
        text += fmt::format("| `{}` | {} | {} | {} | {} | {} |\n", port.name, kind_cell(port),
                            default_cell(port), range_cell(port), markdown(port.unit),
                            markdown(port.doc));
    text += "\n| Output | Kind | Range | Unit | Meaning |\n|---|---|---|---|---|\n";
    for (const luthier_port& port : type.outputs)
        text += fmt::format("| `{}` | {} | {} | {} | {} |\n", port.name, kind_cell(port),
                            range_cell(port), markdown(port.unit), markdown(port.doc));
    return text;
}

} // namespace

std::string node_reference(const Library& library) {
    std::string text = R"(# Node reference

This page is generated from the plugins' own descriptions, by `luthier manual --nodes -o docs/nodes.md`.

A *signal* may change with every sample and a *control* with every event. A *setting*, *choice*, *list*
or *file* is fixed at load, but the entries of a *live* list may be controls. A loop may close at a
*delayed* input.

| Node | Summary |
|---|---|
)";
    for (const auto& [name, type] : library.types()) {
        const std::size_t stop = type->doc.find(". ");
        text +=
            fmt::format("| [`{0}`](#{0}) | {1} |\n", name,
                        markdown(type->doc.substr(0, stop == std::string::npos ? stop : stop + 1)));
    }
    for (const auto& [name, type] : library.types())
        text += node_section(*type);
    return text;
}

} // namespace luthier
