// Finds a plugin and reads the description of one of its nodes.
#pragma once

#include "luthier/plugin.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <dlfcn.h>
#include <memory>
#include <stdexcept>
#include <string>
#include <unistd.h>
#include <vector>

namespace luthier::harness {

/// A wrong use of the harness, or a node that broke a rule of the ABI.
struct Failure : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The node's create() failed. The message is "INPUT: cause", or only the cause.
struct Refused : Failure {
    using Failure::Failure;
};

struct Node {
    std::uint32_t flags = 0;
    std::vector<luthier_port> inputs, outputs;
    std::vector<luthier_kernel> kernels;
    std::shared_ptr<void> library;
};

/// The index of a port. Throws Failure if there is none of that name.
inline std::size_t port_index(const std::vector<luthier_port>& ports, const std::string& name) {
    std::string names;
    for (std::size_t i = 0; i < ports.size(); ++i) {
        if (name == ports[i].name)
            return i;
        names.append(" ").append(ports[i].name);
    }
    throw Failure("no port is named '" + name + "'; there are:" + names);
}

/// STEM.so, or its build for the best instruction set that the processor and LUTHIER_SIMD allow.
inline std::string best_build(const std::string& stem) {
    std::string best = stem + ".so";
#ifdef __x86_64__
    const char* given = std::getenv("LUTHIER_SIMD");
    const std::string cap = given != nullptr ? given : "";
    const auto prefer = [&](const char* suffix, bool allowed) {
        if (allowed && access((stem + suffix).c_str(), F_OK) == 0)
            best = stem + suffix;
    };
    prefer(".avx2.so", cap != "baseline" && __builtin_cpu_supports("avx2"));
    prefer(".avx512.so", cap != "baseline" && cap != "avx2" && __builtin_cpu_supports("avx512vl"));
#endif
    return best;
}

/// Copies a struct that may be older or newer than ours.
template <class Struct>
Struct read_grown(const void* from, std::size_t size) {
    Struct copy{};
    std::memcpy(&copy, from, std::min(size, sizeof copy));
    return copy;
}

/// Loads the node `type` from a library; without a type, its first node.
inline Node load_node(const std::string& path, const std::string& type = "") {
    void* handle = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
    if (handle == nullptr)
        throw Failure(dlerror());
    Node node{0, {}, {}, {}, std::shared_ptr<void>(handle, dlclose)};
    const auto entry = reinterpret_cast<decltype(&luthier_entry)>(dlsym(handle, "luthier_entry"));
    const luthier_plugin* plugin = entry != nullptr ? entry() : nullptr;
    if (plugin == nullptr || plugin->abi_version != LUTHIER_ABI_VERSION)
        throw Failure(path + " is not a plugin of this ABI version");
    for (std::uint32_t n = 0; n < plugin->node_count; ++n) {
        const luthier_node& found = *plugin->nodes[n];
        if (!type.empty() && type != found.type)
            continue;
        const auto port = [&](const luthier_port* ports, std::size_t i) {
            return read_grown<luthier_port>(
                reinterpret_cast<const char*>(ports) + i * found.port_size, found.port_size);
        };
        node.flags = found.flags;
        for (std::size_t i = 0; i < found.input_count; ++i)
            node.inputs.push_back(port(found.inputs, i));
        for (std::size_t i = 0; i < found.output_count; ++i)
            node.outputs.push_back(port(found.outputs, i));
        for (std::size_t i = 0; i < found.kernel_count; ++i)
            node.kernels.push_back(
                read_grown<luthier_kernel>(found.kernels[i], found.kernels[i]->size));
        return node;
    }
    throw Failure(path + " has no node '" + type + "'");
}

/// A path with a slash in it is loaded as it is. Anything else names a plugin in the folder that
/// the compile definition LUTHIER_PLUGIN_DIR gives, or else in the current folder.
inline Node find_node(const std::string& plugin) {
#ifdef LUTHIER_PLUGIN_DIR
    const std::string folder = LUTHIER_PLUGIN_DIR "/";
#else
    const std::string folder = "./";
#endif
    return load_node(plugin.find('/') != std::string::npos ? plugin : best_build(folder + plugin));
}

} // namespace luthier::harness
