// Turns a node struct into the ABI's tables. Node authors need not read this.
#pragma once

#include "luthier/sdk/calls.hpp"
#include "luthier/sdk/ports.hpp"

#include <exception>

namespace luthier::sdk {
inline namespace LUTHIER_ISA {
namespace detail {

template <class Node>
concept HasSettings = requires {
    typename Node::Settings;
};
template <class Node>
concept HasDelay = requires {
    &Node::lookahead;
};
template <class Node>
concept HasProcess = requires {
    &Node::process;
};

template <class Node, class Sample>
struct Adapter {
    static_assert(std::is_trivially_copyable_v<Node>,
                  "a node's members are plain data; put containers in its Settings");
    static constexpr std::size_t members_size = (sizeof(Node) + 63) / 64 * 64;

    static Node* state(const luthier_block* block) { return static_cast<Node*>(block->state); }
    static float* memory(const luthier_block* block) {
        return static_cast<float*>(block->state) + members_size / sizeof(float);
    }
    static Lane lane_of(const luthier_block* block, uint32_t lane) {
        return {static_cast<int>(lane), memory(block)};
    }

    /// Calls a member function, with the settings if it takes them. `__restrict` lets the
    /// compiler keep members in registers while the node writes its outputs.
    template <auto Member, class Argument>
    [[gnu::flatten]] static auto call(Node* __restrict node, const luthier_block* block,
                                      const Argument& argument) {
        if constexpr (std::is_invocable_v<decltype(Member), Node*, const Argument&>)
            return (node->*Member)(argument);
        else
            return (node->*Member)(argument,
                                   *static_cast<const typename Node::Settings*>(block->shared));
    }

    static uint32_t create(const luthier_setup* given, luthier_instance* instance) {
        instance->error_input = -1;
        if constexpr (HasSettings<Node>) {
            try {
                Setup setup(*given, *instance, lanes<Sample>);
                instance->shared = new typename Node::Settings(setup);
            } catch (const Refusal&) {
                return 0;
            } catch (const std::exception& error) {
                __builtin_strncpy(instance->error, error.what(), sizeof instance->error - 1);
                return 0;
            }
        }
        instance->state_size += members_size;
        return 1;
    }

    static void destroy([[maybe_unused]] void* shared) {
        if constexpr (HasSettings<Node>)
            delete static_cast<typename Node::Settings*>(shared);
    }

    static void reset(const luthier_block* block, uint32_t lane, uint64_t seed) {
        call<&Node::reset>(state(block), block, Reset{lane_of(block, lane), seed});
    }

    static const char* update(const luthier_block* block, const luthier_update* given) {
        const char* warning = nullptr;
        call<&Node::update>(state(block), block,
                            Update{lane_of(block, given->lane), given->rate, given->inputs,
                                   given->outputs, &warning});
        return warning;
    }

    template <auto Member>
    [[gnu::noinline]] static void run_many(Node* __restrict node, const luthier_block* block,
                                           int offset, int frames) {
        call<Member>(node, block, Block<Sample>{block, memory(block), offset, frames});
    }

    /// One-sample loops call for single frames, so those get a copy of the code without a loop.
    template <auto Member>
    static void run(const luthier_block* block, uint32_t offset, uint32_t frames) {
        const auto first = static_cast<int>(offset);
        if (frames == 1)
            call<Member>(state(block), block, Block<Sample>{block, memory(block), first, 1});
        else
            run_many<Member>(state(block), block, first, static_cast<int>(frames));
    }

    static uint32_t lookahead(const luthier_block* block) {
        return static_cast<uint32_t>(
            call<&Node::lookahead>(state(block), block, Block<Sample>{block, memory(block), 0, 0}));
    }

    /// process() for a node that only has produce() and consume().
    static void alternate(const luthier_block* block, uint32_t offset, uint32_t frames) {
        while (frames > 0) {
            const uint32_t step = min(frames, lookahead(block));
            run<&Node::produce>(block, offset, step);
            run<&Node::consume>(block, offset, step);
            offset += step;
            frames -= step;
        }
    }

    static uint32_t tail(const luthier_block* block, uint32_t lane) {
        return static_cast<uint32_t>(call<&Node::tail>(state(block), block, lane_of(block, lane)));
    }

    static constexpr luthier_kernel describe() {
        luthier_kernel made{};
        made.size = sizeof made;
        made.lanes = lanes<Sample>;
        made.create = create;
        made.destroy = destroy;
        if constexpr (requires { &Node::reset; })
            made.reset = reset;
        if constexpr (requires { &Node::update; })
            made.update = update;
        if constexpr (requires { &Node::tail; })
            made.tail = tail;
        if constexpr (HasDelay<Node>) {
            made.lookahead = lookahead;
            made.produce = run<&Node::produce>;
            made.consume = run<&Node::consume>;
        }
        if constexpr (HasProcess<Node>)
            made.process = run<&Node::process>;
        else if constexpr (HasDelay<Node>)
            made.process = alternate;
        return made;
    }
};

template <class Node, class... Wide>
const luthier_plugin* plugin_of() {
    static_assert(sizeof(Port) == sizeof(luthier_port));
    static constexpr luthier_kernel one = Adapter<Node, float>::describe();
    static constexpr luthier_kernel all[] = {one, Adapter<Wide, Vector>::describe()...};
    static constexpr const luthier_kernel* kernels[] = {&all[0], &all[sizeof...(Wide)]};
    constexpr bool varying = requires {
        requires Node::varying_lookahead;
    };
    constexpr bool one_late = requires {
        requires Node::one_frame_late;
    };
    static constexpr luthier_node node{sizeof(luthier_node),
                                       (varying ? uint32_t{LUTHIER_VARYING_LOOKAHEAD} : 0U) |
                                           (one_late ? uint32_t{LUTHIER_ONE_FRAME_LATE} : 0U),
                                       Node::type,
                                       Node::doc,
                                       sizeof(luthier_port),
                                       sizeof Node::inputs / sizeof(Port),
                                       sizeof Node::outputs / sizeof(Port),
                                       1 + sizeof...(Wide),
                                       Node::inputs,
                                       Node::outputs,
                                       kernels,
                                       nullptr};
    static constexpr const luthier_node* nodes[] = {&node};
    static constexpr luthier_plugin plugin{LUTHIER_ABI_VERSION, sizeof(luthier_plugin), 1, nodes};
    return &plugin;
}

} // namespace detail
} // namespace LUTHIER_ISA
} // namespace luthier::sdk
