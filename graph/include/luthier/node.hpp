// The C++ node SDK: the one header that a node includes.
//
// A node is a struct template over Sample, which is float for one voice or a vector of voices. Its
// members are its state: plain data, zero at first, with no constructor run. It has
//
//   type, doc          static strings
//   inputs, outputs    static arrays of Port
//
// and whichever of these it needs:
//
//   struct Settings { explicit Settings(Setup&); }   made at load, shared by all voices
//   void reset(const Reset&)                         clears one lane
//   void update(const Update&)                       takes one lane's controls
//   void process(const Block<Sample>&)               the loop
//   tail(const Lane&)                                frames of silence that may hide sound
//
// A node with a delayed() input also has lookahead, produce and consume, each taking a Block, and
// may then leave out process. It sets `static constexpr bool varying_lookahead = true` if its
// lookahead changes between updates. Any function may take `const Settings&` as a second argument.
//
// Fused code takes Settings as constants if they are plain data with no pointer; keep a table in a
// List. It calls process() frame by frame, unless `static constexpr Fusing fusing` says otherwise.
// plugin.h states the rules that each function must keep.
#pragma once

#include "luthier/sdk/adapter.hpp"
#include "luthier/sdk/math.hpp"

#if defined(LUTHIER_FUSING)
#include "luthier/sdk/fused.hpp"

#define LUTHIER_NODE(...)                                                                          \
    template <int Lanes, class Constants,                                                          \
              class Sample = std::conditional_t<Lanes == 1, float, luthier::sdk::Vector>>          \
    using Fused = luthier::sdk::detail::FusedNode<__VA_ARGS__<Sample>, Sample, Constants>;

#define LUTHIER_ONE_LANE_NODE(...)                                                                 \
    template <int Lanes, class Constants>                                                          \
    using Fused = luthier::sdk::detail::FusedNode<__VA_ARGS__, float, Constants>;
#else

/// Exports a node template for one lane and for vectors.
#define LUTHIER_NODE(...)                                                                          \
    extern "C" const luthier_plugin* luthier_entry() {                                             \
        return luthier::sdk::detail::plugin_of<__VA_ARGS__<float>,                                 \
                                               __VA_ARGS__<luthier::sdk::Vector>>();               \
    }

/// Exports a plain struct that serves one voice and takes Block<float>. It may use Vector for its
/// own work. A voice that contains such a node runs in one lane throughout.
#define LUTHIER_ONE_LANE_NODE(...)                                                                 \
    extern "C" const luthier_plugin* luthier_entry() {                                             \
        return luthier::sdk::detail::plugin_of<__VA_ARGS__>();                                     \
    }
#endif
