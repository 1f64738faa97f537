// A node as fused code sees it. Node authors need not read this.
#pragma once

#include "luthier/sdk/adapter.hpp"

namespace luthier::sdk {
inline namespace LUTHIER_ISA {
namespace detail {

/// Lives for one call of a fused loop. `Constants` is void, or has the node's settings as `bytes`.
/// Inputs and outputs begin at the first frame of a run.
template <class Node, class Sample, class Constants>
class FusedNode {
public:
    explicit FusedNode(const luthier_block* block) : block_(block) {
        if constexpr (copied)
            copy_ = *Base::state(block);
    }
    FusedNode(const FusedNode&) = delete;
    FusedNode& operator=(const FusedNode&) = delete;
    ~FusedNode() {
        if constexpr (copied)
            *Base::state(block_) = copy_;
    }

    int lookahead() {
        const auto frames = static_cast<uint32_t>(
            call<&Node::lookahead>(node(), {block_, Base::memory(block_), 0, 0}));
        return static_cast<int>(clamp(frames, 1U, 1U << 30U));
    }
    void produce(const luthier_input* inputs, float* const* outputs, int frames) {
        run<&Node::produce>(inputs, outputs, 0, frames);
    }
    void consume(const luthier_input* inputs, float* const* outputs, int frames) {
        run<&Node::consume>(inputs, outputs, 0, frames);
    }
    void process(const luthier_input* inputs, float* const* outputs, int frames) {
        if constexpr (HasProcess<Node>)
            run<&Node::process>(inputs, outputs, 0, frames);
        else
            for (int done = 0, step = 0; done < frames; done += step) {
                step = min(frames - done, lookahead());
                run<&Node::produce>(inputs, outputs, done, step);
                run<&Node::consume>(inputs, outputs, done, step);
            }
    }

private:
    using Base = Adapter<Node, Sample>;
    /// A copy of a small node's members can stay in registers.
    static constexpr bool copied =
        fusing_of<Node>(true) != Fusing::ByRun && sizeof(Node) <= 32 * sizeof(Sample) &&
        std::is_trivially_default_constructible_v<Node> && std::is_copy_assignable_v<Node>;

    Node* node() {
        if constexpr (copied)
            return &copy_;
        else
            return Base::state(block_);
    }

    template <auto Member>
    auto call(Node* __restrict self, const Block<Sample>& block) {
        if constexpr (std::is_invocable_v<decltype(Member), Node*, const Block<Sample>&> ||
                      std::is_void_v<Constants>) {
            return Base::template call<Member>(self, block_, block);
        } else {
            using Settings = typename Node::Settings;
            return (self->*Member)(block, *reinterpret_cast<const Settings*>(Constants::bytes));
        }
    }

    template <auto Member>
    void run(const luthier_input* inputs, float* const* outputs, int offset, int frames) {
        const luthier_block ports{sizeof ports,   block_->active, block_->state,
                                  block_->shared, inputs,         outputs};
        call<Member>(node(), {&ports, Base::memory(block_), offset, frames});
    }

    const luthier_block* block_;
    std::conditional_t<copied, Node, char> copy_;
};

} // namespace detail
} // namespace LUTHIER_ISA
} // namespace luthier::sdk
