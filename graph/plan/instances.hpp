// Creates each node through the ABI.
#pragma once

#include "graph/flatten/checks.hpp"

namespace luthier {

/// The most frames that one pass of a program covers. A few buffers of 16 lanes fit the L1 cache.
constexpr int max_frames = 128;

struct Instance {
    const luthier_kernel* kernel = nullptr; ///< null for a node that is never used
    std::shared_ptr<void> shared;
    std::uint64_t state_size = 0, shared_size = 0, layout = 0;
    std::uint32_t longest_lookahead = 0;
    std::uint64_t history_size = 0;
};

/// By domain: the widest lane count that all the nodes of its voice have.
std::vector<int> choose_lanes(const Graph& graph, const Liveness& live);

/// By node. Throws PatchError with each node's refusal.
std::vector<Instance> create_instances(const Graph& graph, const Liveness& live,
                                       const std::vector<int>& lanes);

} // namespace luthier
