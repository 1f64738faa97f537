// Everything about a running patch that never changes: its schedule and the layout of its memory.
#pragma once

#include "graph/kernels/kernels.hpp"
#include "graph/plan/clock_design.hpp"
#include "graph/plan/instances.hpp"
#include "graph/schedule/program.hpp"

namespace luthier {

/// A stretch of state that a reload carries over to the region with the same key.
struct Region {
    std::uint64_t key;
    std::size_t offset, size;
};

/// A node's state that is mostly a record of the past, such as a delay's ring. It is kept apart
/// from the group's other state, so that a reload can hand it over without copying it.
struct History {
    std::uint64_t key;
    std::size_t size;
    std::size_t head; ///< the bytes before the record
    int node;
};

/// One step in working out a lane's controls, which live in numbered slots of doubles.
struct ControlStep {
    enum class Kind : std::uint8_t {
        Compute, ///< slots[target] = op(slots[args]), or the source that `op` and `index` name
        Import,  ///< slots[target] is slot `index` of the top level
        Update,  ///< update() of the node `index`
        Steady,  ///< slots[args[0]] becomes the steady signal at `offset`
        Ramp,    ///< and here the target of the Ramp at `offset`, whose rate is slots[args[1]]
    };

    Changes changes = change::start;
    Kind kind = Kind::Compute;
    Op op = Op::Constant;
    int target = 0;
    std::array<int, 3> args{};
    int index = 0;
    int round = 0;          ///< as in Rounds
    std::size_t offset = 0; ///< in the state
};

/// Some steps in a row, which an update passes over unless one of `changes` has happened.
struct ControlRun {
    std::size_t first, count;
    Changes changes;
};

/// The state of an Op::Sample, in one lane.
struct SampledControl {
    std::optional<double> held; ///< the control
    std::optional<double> seen; ///< the signal's frame that is to be taken next
};

/// An expression with slots of its own, which is worked out whole. The last slot is its value.
struct ControlFormula {
    std::vector<ControlStep> steps; ///< all of the kind Compute
    std::vector<double> slots;      ///< as they are at first: the constants
};

/// A stage on the paths along which sound can hide in delays. The longest path counts.
struct TailStage {
    std::vector<int> after; ///< the stages that feed it
    /// The tails of these lists add up. The nodes of one list lie side by side, so their longest
    /// counts. Only a cycle has more than one node.
    std::vector<std::vector<int>> nodes;
    std::vector<int> clocks;
};

/// The top level, or one voice section, with the clocks inside it.
struct Unit {
    int lanes = 1;
    std::size_t capacity = 1; ///< voices, with the spare ones for fading out
    std::vector<int> nodes, clocks;
    std::vector<TailStage> tail; ///< each after those that feed it

    std::size_t state_size = 0; ///< bytes, for one group of lanes
    std::vector<Region> regions;
    std::vector<History> histories;
    std::unordered_map<ValueId, std::size_t> steady, latches, samples;
    std::map<std::pair<int, ValueId>, std::size_t> ramps; ///< by domain and value
    std::size_t gain = 0;                                 ///< a voice's Ramp for volume and fades
    std::size_t scratch_size = 0;                         ///< floats

    std::vector<ControlStep> controls; ///< round by round
    std::vector<std::vector<ControlRun>> rounds;
    std::vector<double> slots; ///< as they are at first: the constants
    std::unordered_map<ValueId, int> slot_of;
    bool has_late_samples = false;       ///< as in Rounds
    Changes relevant_changes = 0;        ///< those that reach a node or a signal
    ControlFormula assign, notes, glide; ///< the voice's keys of these names; may be empty

    /// The state and the histories of one group.
    [[nodiscard]] std::size_t group_bytes() const;
    /// Floats from one buffer to the next; the odd part spreads buffers over the cache's sets.
    [[nodiscard]] std::size_t buffer_size() const {
        return max_frames * lanes + (lanes > 1 ? 272 : 16);
    }
};

/// A node's live list. Unless it holds controls, update() gets the graph's own table.
struct LiveList {
    int input;
    Changes changes = 0;
    std::vector<int> entry_slots{};
    int first_slot = 0; ///< the entries as update() last saw them
};

struct PlacedNode : Instance {
    std::size_t offset = 0;       ///< of its state, unless that is a History
    std::uint64_t seed = 0;       ///< from its path
    int index = 0;                ///< in Unit::nodes
    std::vector<int> input_slots; ///< `none` where update() gets no number
    std::vector<LiveList> lists;
    int rate_slot = 0;
    int first_slot = 0; ///< its inputs as update() last saw them, then the rate, then its outputs
};

struct Plan {
    std::shared_ptr<const Graph> graph;
    Liveness live;
    Triggers triggers;
    std::vector<PlacedNode> nodes;
    std::vector<bool> read_outside_voices;                    ///< by parameter
    std::map<int, std::shared_ptr<const SignalTable>> tables; ///< those that signals read
    /// In so many frames no node with a History runs more than max_frames steps.
    int shared_frames = max_frames / 2;
    bool top_level_ticks = false; ///< it has a control that follows a signal
    bool maps_memory = true;      ///< at once; a trial leaves out the pages that it does not use
    // By domain:
    std::vector<Program> programs;
    std::vector<Unit> units; ///< of the top level and the voices
    std::vector<ClockDesign> clocks;
    std::vector<std::size_t> clock_offsets, scratch_offsets;

    [[nodiscard]] const Kernels& kernels(int lanes) const;
    /// What an Operation step reads from; null unless it is a table.
    [[nodiscard]] const SignalTable* table_of(const Step& step) const;
    /// Groups of lanes that a unit needs for all its voices.
    [[nodiscard]] std::size_t group_count(int unit) const;
};

/// Throws PatchError.
Plan make_plan(std::shared_ptr<const Graph> graph);

/// Steps of make_plan.
void lay_out_memory(Plan& plan);
void plan_controls(Plan& plan);
void plan_tails(Plan& plan);
/// Gives up spare voices if memory is short. Throws PatchError if that is not enough.
void fit_memory(Plan& plan);

} // namespace luthier
