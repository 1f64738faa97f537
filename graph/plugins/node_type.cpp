#include "graph/plugins/node_type.hpp"

#include "graph/patch/expression.hpp"
#include "graph/system/system.hpp"
#include "graph/text/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <set>

namespace luthier {
namespace {

void demand(bool holds, const std::string& cause) {
    if (!holds)
        throw Error(cause);
}

/// A struct of the size that the plugin was built with, as one of ours.
template <class Struct>
Struct widened(const void* from, std::size_t size) {
    Struct copy{};
    std::memcpy(&copy, from, std::min(size, sizeof copy));
    return copy;
}

std::vector<luthier_port> read_ports(const luthier_port* first, std::uint32_t count,
                                     std::uint32_t step, bool outputs) {
    demand(count <= LUTHIER_MAX_PORTS && (count == 0 || first != nullptr),
           "it has too many ports, or no table of them");
    std::vector<luthier_port> ports;
    std::set<std::string> names;
    for (std::uint32_t i = 0; i < count; ++i) {
        auto port = widened<luthier_port>(reinterpret_cast<const char*>(first) + i * step, step);
        for (const char** text : {&port.name, &port.doc, &port.unit, &port.choices})
            *text = *text != nullptr ? *text : "";
        const auto rule = [&](bool holds, const char* cause) {
            demand(holds, fmt::format("its port '{}' {}", port.name, cause));
        };
        rule(is_name(port.name) && (outputs || std::string(port.name) != "type"),
             "needs another name");
        rule(names.insert(port.name).second, "appears twice");
        rule(port.kind <= (outputs ? LUTHIER_CONTROL : LUTHIER_FILE), "is of an unknown kind");
        rule(port.min <= port.max && !std::isnan(port.default_value), "has an impossible range");
        rule(port.kind != LUTHIER_CHOICE || *port.choices != '\0', "has no choices");
        rule((port.flags & LUTHIER_DELAYED) == 0 || port.kind == LUTHIER_SIGNAL,
             "is delayed but not a signal");
        ports.push_back(port);
    }
    return ports;
}

void read_kernels(const luthier_node& node, NodeType& type) {
    const auto has_output = [&](std::uint32_t kind) {
        return std::ranges::find(type.outputs, kind, &luthier_port::kind) != type.outputs.end();
    };
    for (std::uint32_t i = 0; i < node.kernel_count && node.kernels != nullptr; ++i) {
        demand(node.kernels[i] != nullptr, "a kernel is null");
        const auto kernel = widened<luthier_kernel>(node.kernels[i], node.kernels[i]->size);
        demand(kernel.create != nullptr, "it has no create()");
        demand(kernel.process != nullptr || !has_output(LUTHIER_SIGNAL), "it has no process()");
        demand(kernel.update != nullptr || !has_output(LUTHIER_CONTROL),
               "it has a control output but no update()");
        demand(!type.has_delay() || (kernel.lookahead != nullptr && kernel.produce != nullptr &&
                                     kernel.consume != nullptr),
               "it has a delayed input, which needs lookahead(), produce() and consume()");
        type.kernels.push_back(kernel);
    }
    demand(type.kernel(1) != nullptr, "it has no kernel for one lane");
}

luthier_source read_source(const luthier_node& node) {
    const auto* given = static_cast<const luthier_source*>(
        node.extension != nullptr ? node.extension(LUTHIER_EXTENSION_SOURCE) : nullptr);
    if (given == nullptr)
        return {};
    const auto source = widened<luthier_source>(given, given->size);
    const bool usable = source.text != nullptr && source.constants != nullptr &&
                        source.fusing <= LUTHIER_FUSE_BY_RUN;
    return usable ? source : luthier_source{};
}

NodeType read_node(const luthier_node* given) {
    demand(given != nullptr, "a node is null");
    const auto node = widened<luthier_node>(given, given->size);
    demand(node.type != nullptr && is_name(node.type), "a node's type is not a name");
    NodeType type{node.type, node.doc != nullptr ? node.doc : "", node.flags};
    try {
        demand(node.port_size >= offsetof(luthier_port, max) + sizeof(double),
               "its port_size is too small");
        type.inputs = read_ports(node.inputs, node.input_count, node.port_size, false);
        type.outputs = read_ports(node.outputs, node.output_count, node.port_size, true);
        demand(!type.outputs.empty(), "it has no output");
        demand((type.flags & LUTHIER_ONE_FRAME_LATE) == 0 ||
                   (type.has_delay() && type.inputs.size() == 1 && type.outputs.size() == 1 &&
                    type.outputs[0].kind == LUTHIER_SIGNAL),
               "LUTHIER_ONE_FRAME_LATE needs one delayed input and one signal output");
        read_kernels(node, type);
        type.source = read_source(node);
    } catch (const Error& error) {
        throw Error(fmt::format("node '{}': {}", type.name, error.what()));
    }
    return type;
}

} // namespace

const luthier_kernel* NodeType::kernel(int lanes) const {
    const auto found =
        std::ranges::find(kernels, static_cast<std::uint32_t>(lanes), &luthier_kernel::lanes);
    return found != kernels.end() ? &*found : nullptr;
}

bool NodeType::has_delay() const {
    return std::ranges::any_of(
        inputs, [](const luthier_port& port) { return (port.flags & LUTHIER_DELAYED) != 0; });
}

std::vector<std::shared_ptr<const NodeType>> load_plugin(const std::filesystem::path& file) {
    try {
        const std::shared_ptr<void> library = open_shared_library(file);
        void* entry = find_symbol(library.get(), "luthier_entry");
        demand(entry != nullptr, "it has no entry symbol luthier_entry, so it is not a plugin");
        const luthier_plugin* given = reinterpret_cast<decltype(&luthier_entry)>(entry)();
        demand(given != nullptr, "luthier_entry returned null");
        demand(given->abi_version == LUTHIER_ABI_VERSION,
               fmt::format("it was built for ABI version {}, and this Luthier has version {}",
                           given->abi_version, LUTHIER_ABI_VERSION));
        const auto plugin = widened<luthier_plugin>(given, given->size);
        demand(plugin.node_count > 0 && plugin.nodes != nullptr, "it describes no node");
        std::vector<std::shared_ptr<const NodeType>> types;
        for (std::uint32_t i = 0; i < plugin.node_count; ++i) {
            NodeType type = read_node(plugin.nodes[i]);
            type.file = file;
            type.library = library;
            types.push_back(std::make_shared<const NodeType>(std::move(type)));
        }
        return types;
    } catch (const Error& error) {
        throw Error(fmt::format("cannot load the plugin {}: {}", file.string(), error.what()));
    }
}

} // namespace luthier
