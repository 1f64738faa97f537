#include "graph/text/words.hpp"
#include "host/authoring/inspect/listing.hpp"
#include "host/playback/options/patch_loader.hpp"

#include <fmt/core.h>

#include <array>

namespace luthier {
namespace {

Listing list_ports(const std::vector<luthier_port>& ports, bool inputs) {
    constexpr std::array<const char*, 7> kinds{
        "signal", "control", "control or signal", "setting", "word", "list", "file"};
    Listing rows;
    for (const luthier_port& port : ports) {
        const std::vector<std::string> words = split(port.choices, '|');
        std::vector<std::string> facts{port.kind == LUTHIER_CHOICE ? join(words, " | ")
                                                                   : kinds[port.kind],
                                       range_text(port.min, port.max, port.unit),
                                       (port.flags & LUTHIER_DELAYED) != 0 ? "delayed" : ""};
        if ((port.flags & LUTHIER_REQUIRED) != 0)
            facts.emplace_back("required");
        else if (port.kind == LUTHIER_CHOICE && port.default_value >= 0 &&
                 port.default_value < static_cast<double>(words.size()))
            facts.push_back("default " + words[static_cast<std::size_t>(port.default_value)]);
        else if (inputs && port.kind < LUTHIER_CHOICE)
            facts.push_back(fmt::format("default {}", port.default_value));
        std::erase(facts, "");
        rows.emplace_back(port.name, fmt::format("{} [{}]", port.doc, join(facts, ", ")));
    }
    return rows;
}

int run_nodes(const Arguments& arguments) {
    const Library library = open_library();
    Listing rows;
    std::vector<std::string> names;
    for (const auto& [name, type] : library.types()) {
        rows.emplace_back(name, first_sentence(type->doc));
        names.push_back(name);
    }
    if (!arguments.has("TYPE")) {
        print_listing("", rows);
        return 0;
    }
    const std::string name = arguments.text("TYPE");
    if (!library.types().contains(name))
        throw Error(fmt::format("unknown node type '{}'{}", name, suggestion(name, names)));
    const NodeType& type = *library.types().at(name);
    fmt::print("{} ({})\n\n", type.name, type.file.string());
    print_paragraph(type.doc);
    print_listing("Inputs", list_ports(type.inputs, true));
    print_listing("Outputs", list_ports(type.outputs, false));
    return 0;
}

Command describe_nodes() {
    return {"nodes",
            "List the installed node types, or describe one",
            {{"TYPE", "", "A node type"}},
            run_nodes,
            "luthier nodes delay_line"};
}

const Registration nodes_registration{describe_nodes};

} // namespace
} // namespace luthier
