#include "graph/plan/instances.hpp"

#include "graph/limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

namespace luthier {
namespace {

struct HostServices {
    const Graph& graph;
    std::string failure;

    static const char* read_clips(const luthier_host* host, const char* path, double rate,
                                  luthier_clip_sink take, void* sink) {
        auto& self = *static_cast<HostServices*>(host->context);
        if (!self.graph.read_clips)
            return "this host cannot read sound files";
        try {
            for (Clip& stored : self.graph.read_clips(path, rate)) {
                const Clip clip =
                    std::move(stored); // freed at once, to make room for the next copy
                take(sink, clip.name.c_str(), clip.samples.data(), clip.samples.size());
            }
            return nullptr;
        } catch (const std::exception& error) {
            self.failure = error.what();
            return self.failure.c_str();
        }
    }

    static const char* read_channels(const luthier_host* host, const char* path,
                                     luthier_channel_sink take, void* sink) {
        auto& self = *static_cast<HostServices*>(host->context);
        if (!self.graph.read_whole_sound)
            return "this host cannot read a sound file's channels";
        try {
            const WholeSound whole = self.graph.read_whole_sound(path);
            for (const std::vector<float>& channel : whole.channels)
                take(sink, channel.data(), channel.size(), whole.rate);
            return nullptr;
        } catch (const std::exception& error) {
            self.failure = error.what();
            return self.failure.c_str();
        }
    }

    static const void* extension(const luthier_host* host, const char* name) {
        static constexpr luthier_clips clips{sizeof clips, read_clips, read_channels};
        const auto& self = *static_cast<HostServices*>(host->context);
        const bool reads = self.graph.read_clips || self.graph.read_whole_sound;
        return reads && std::strcmp(name, LUTHIER_EXTENSION_CLIPS) == 0 ? &clips : nullptr;
    }
};

luthier_setting setting_of(const Graph& graph, const NodeInput& input, const luthier_port& port) {
    luthier_setting setting{.size = sizeof setting,
                            .given = input.given ? 1U : 0U,
                            .is_signal = graph.is_signal(input) ? 1U : 0U,
                            .text = input.file.c_str()};
    if (input.table != none) {
        const Table& table = graph.tables[input.table];
        setting.list = table.cells.data();
        setting.rows = table.rows();
        setting.columns = table.columns;
        setting.has_controls = input.entries.empty() ? 0 : 1;
    }
    if (input.value != none) {
        const Value& value = graph.values[input.value];
        setting.value = value.number;
        setting.lowest = std::clamp(value.range.low, port.min, port.max);
        setting.highest = std::clamp(value.range.high, port.min, port.max);
    }
    return setting;
}

Instance create_instance(const Graph& graph, const Liveness& live, const Node& node, int lanes,
                         Diagnostics& diagnostics) {
    std::vector<luthier_setting> settings;
    std::vector<const luthier_setting*> pointers;
    settings.reserve(node.inputs.size());
    pointers.reserve(node.inputs.size());
    for (std::size_t i = 0; i < node.inputs.size(); ++i)
        pointers.push_back(
            &settings.emplace_back(setting_of(graph, node.inputs[i], node.type->inputs[i])));
    HostServices services{graph};
    const luthier_host host{sizeof host, &services, HostServices::extension};
    luthier_setup setup{
        sizeof setup,    max_frames, graph.values[graph.domains[node.domain].rate].range.high, 0,
        pointers.data(), &host};
    for (std::size_t i = 0; i < node.outputs.size(); ++i)
        setup.outputs_used |= live.values[node.outputs[i]] ? std::uint64_t{1} << i : 0;

    const luthier_kernel* kernel = node.type->kernel(lanes);
    luthier_instance made{.size = sizeof made, .error_input = -1};
    if (kernel->create(&setup, &made) == 0) {
        made.error[sizeof made.error - 1] = '\0';
        const bool blames = made.error_input >= 0 && made.error_input < std::ssize(node.inputs);
        diagnostics.error(blames ? node.inputs[made.error_input].place : node.place,
                          fmt::format("{}: {}", node.path, made.error));
        return {};
    }
    const auto destroy = [kernel, keep_loaded = node.type](void* shared) {
        if (kernel->destroy != nullptr)
            kernel->destroy(shared);
    };
    return {kernel,
            {made.shared, destroy},
            made.state_size,
            made.shared_size,
            made.layout,
            made.longest_lookahead,
            std::min(made.history_size, made.state_size)};
}

/// Tables and sounds up to this size are kept while the rest are still being counted.
constexpr std::uint64_t modest_shared_memory = 32 << 20;

void check_shared(std::uint64_t bytes, const Node& node, Diagnostics& diagnostics) {
    if (bytes > limits::shared_memory)
        diagnostics.fatal(node.place,
                          fmt::format("with this node, tables and sounds pass the limit of {} MiB",
                                      limits::shared_memory >> 20U));
}

/// Refuses too many sounds from their lengths alone.
void check_sounds(const Graph& graph, const Liveness& live, Diagnostics& diagnostics) {
    std::uint64_t bytes = 0;
    for (std::size_t n = 0; graph.count_clips && n < graph.nodes.size(); ++n) {
        const Node& node = graph.nodes[n];
        const double rate = graph.values[graph.domains[node.domain].rate].range.high;
        for (const NodeInput& input : node.inputs)
            if (live.nodes[n] && !input.file.empty())
                bytes += graph.count_clips(input.file, rate) * sizeof(float);
        check_shared(bytes, node, diagnostics);
    }
}

} // namespace

std::vector<int> choose_lanes(const Graph& graph, const Liveness& live) {
    const int wide = simd_lanes(graph.simd);
    std::vector<int> lanes;
    for (const Domain& domain : graph.domains) {
        lanes.push_back(domain.count > 1 ? wide : 1);
        // Lanes step together, so they cannot each have a clock.
        if (domain.kind == Domain::Kind::Clock && graph.whole_speed(domain) == 0)
            lanes[domain.owner] = 1;
    }
    for (std::size_t n = 0; n < graph.nodes.size(); ++n)
        if (live.nodes[n] && graph.nodes[n].type->kernel(wide) == nullptr)
            lanes[graph.domains[graph.nodes[n].domain].owner] = 1;
    for (std::size_t d = 0; d < lanes.size(); ++d)
        lanes[d] = lanes[graph.domains[d].owner];
    return lanes;
}

std::vector<Instance> create_instances(const Graph& graph, const Liveness& live,
                                       const std::vector<int>& lanes) {
    Diagnostics diagnostics;
    std::vector<Instance> instances(graph.nodes.size());
    check_sounds(graph, live, diagnostics);
    const auto create = [&](std::size_t n) {
        const Node& node = graph.nodes[n];
        instances[n] = create_instance(graph, live, node, lanes[node.domain], diagnostics);
    };
    // Only a node that exists can tell its tables' size. So past a modest total, each is freed as
    // soon as it is counted, and made again once all are known to fit.
    std::vector<std::size_t> freed;
    std::uint64_t shared = 0;
    for (std::size_t n = 0; n < graph.nodes.size(); ++n) {
        if (!live.nodes[n])
            continue;
        create(n);
        const bool had_room = shared < modest_shared_memory;
        check_shared(shared += instances[n].shared_size, graph.nodes[n], diagnostics);
        const bool has_file = std::ranges::any_of(
            graph.nodes[n].inputs, [](const NodeInput& input) { return !input.file.empty(); });
        if (!had_room && instances[n].shared_size > 0 && !has_file) {
            instances[n] = {};
            freed.push_back(n);
        }
    }
    diagnostics.throw_if_failed();
    std::ranges::for_each(freed, create);
    diagnostics.throw_if_failed();
    return instances;
}

} // namespace luthier
