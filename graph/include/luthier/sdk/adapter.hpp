// Turns a node struct into the ABI's tables. Node authors need not read this.
#pragma once

#include "luthier/sdk/calls.hpp"
#include "luthier/sdk/ports.hpp"

#include <exception>
#include <new>

#if defined(LUTHIER_HAS_SOURCE)
extern "C" __attribute__((visibility("hidden"))) const char luthier_source_text[];
#endif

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

/// What an instance's `shared` points to. The settings come first.
template <class Settings>
struct Shared {
    alignas(Settings) unsigned char settings[sizeof(Settings)]{};
    KeptLists lists;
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
            using Settings = typename Node::Settings;
            try {
                instance->shared = new Shared<Settings>();
                auto* shared = static_cast<Shared<Settings>*>(instance->shared);
                Setup setup(*given, *instance, lanes<Sample>, &shared->lists);
                // The padding must stay zero, since the bytes name fused code in the cache.
                asm volatile("" : : "r"(shared) : "memory");
                new (shared->settings) Settings(setup);
            } catch (const Refusal&) {
                delete static_cast<Shared<Settings>*>(std::exchange(instance->shared, nullptr));
                return 0;
            } catch (const std::exception& error) {
                __builtin_strncpy(instance->error, error.what(), sizeof instance->error - 1);
                delete static_cast<Shared<Settings>*>(std::exchange(instance->shared, nullptr));
                return 0;
            }
        }
        instance->state_size += members_size;
        return 1;
    }

    static void destroy([[maybe_unused]] void* shared) {
        if constexpr (HasSettings<Node>) {
            using Settings = typename Node::Settings;
            if (shared != nullptr)
                static_cast<Settings*>(shared)->~Settings();
            delete static_cast<Shared<Settings>*>(shared);
        }
    }

    static uint64_t constants([[maybe_unused]] const void* shared) {
        if constexpr (HasSettings<Node>) {
            using Settings = typename Node::Settings;
            if constexpr (std::is_trivially_copyable_v<Settings> && !std::is_empty_v<Settings>)
                if (static_cast<const Shared<Settings>*>(shared)->lists.first == nullptr)
                    return sizeof(Settings);
        }
        return 0;
    }

    static void reset(const luthier_block* block, uint32_t lane, uint64_t seed) {
        call<&Node::reset>(state(block), block, Reset{lane_of(block, lane), seed});
    }

    static const char* update(const luthier_block* block, const luthier_update* given) {
        const char* warning = nullptr;
        const bool has_lists = given->size > offsetof(luthier_update, lists);
        call<&Node::update>(state(block), block,
                            Update{lane_of(block, given->lane), given->rate, given->inputs,
                                   given->outputs, &warning, has_lists ? given->lists : nullptr});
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

template <class Node>
constexpr bool is_one_frame_late = requires {
    requires Node::one_frame_late;
};

/// What the node says; or else by runs for one that has a delay or only one lane.
template <class Node>
constexpr Fusing fusing_of(bool has_lanes) {
    if constexpr (requires { Fusing{Node::fusing}; })
        return Node::fusing;
    return has_lanes && (!HasDelay<Node> || is_one_frame_late<Node>) ? Fusing::ByFrame
                                                                     : Fusing::ByRun;
}

/// luthier_add_plugin() writes the text. Code that is compiled with -ffast-math offers none, since
/// it would not give the same samples twice.
template <class Node, class... Wide>
const void* extension_of([[maybe_unused]] const char* name) {
#if defined(LUTHIER_HAS_SOURCE) && !defined(__FAST_MATH__) && !defined(LUTHIER_FUSING)
    static constexpr luthier_source source{
        sizeof source, static_cast<uint32_t>(fusing_of<Node>(sizeof...(Wide) > 0)),
        luthier_source_text, [](uint32_t lane_count, const void* shared, const void** bytes) {
            *bytes = shared;
            return lane_count == 1 ? Adapter<Node, float>::constants(shared)
                                   : (Adapter<Wide, Vector>::constants(shared) + ... + uint64_t{0});
        }};
    if (__builtin_strcmp(name, LUTHIER_EXTENSION_SOURCE) == 0)
        return &source;
#endif
    return nullptr;
}

template <class Node, class... Wide>
const luthier_plugin* plugin_of() {
    static_assert(sizeof(Port) == sizeof(luthier_port));
    static constexpr luthier_kernel one = Adapter<Node, float>::describe();
    static constexpr luthier_kernel all[] = {one, Adapter<Wide, Vector>::describe()...};
    static constexpr const luthier_kernel* kernels[] = {&all[0], &all[sizeof...(Wide)]};
    constexpr bool varying = requires {
        requires Node::varying_lookahead;
    };
    constexpr bool one_late = is_one_frame_late<Node>;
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
                                       extension_of<Node, Wide...>};
    static constexpr const luthier_node* nodes[] = {&node};
    static constexpr luthier_plugin plugin{LUTHIER_ABI_VERSION, sizeof(luthier_plugin), 1, nodes};
    return &plugin;
}

} // namespace detail
} // namespace LUTHIER_ISA
} // namespace luthier::sdk
