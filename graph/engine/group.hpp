// One copy of a unit, serving as many voices as it has lanes. The top level is a group of one lane.
#pragma once

#include "graph/engine/memory.hpp"
#include "graph/engine/notices.hpp"
#include "graph/engine/parameters.hpp"
#include "graph/engine/plan.hpp"
#include "graph/engine/profiler.hpp"
#include "graph/voices/voice_pool.hpp"

namespace luthier {

/// What all groups of one engine see.
struct Context {
    const Plan& plan;
    const Parameters& parameters;
    Notices& notices;
    Profiler* profiler = nullptr;
    const double* top_slots = nullptr;
    std::int64_t frame = 0; ///< that of offset 0 in the buffers
};

/// Bytes that a new group takes from an old one.
struct Carry {
    std::size_t from, to, size;
};
std::vector<Carry> match_regions(const Unit& old, const Unit& unit);

/// Sends a ramp's lane to `value` over `frames`, or at once if that is 0.
void retarget(Ramp& ramp, int lane, float value, int frames);

class Group {
public:
    /// Gives the call that runs a voice section between these buffers of the top level.
    using VoiceWiring = std::function<Call(int domain, const luthier_input*, float* const*)>;

    Group(const Context& context, int unit, float* scratch, const VoiceWiring& voices = nullptr);
    Group(const Group&) = delete;
    Group& operator=(const Group&) = delete;

    [[nodiscard]] const Wired& program() const { return program_; }
    [[nodiscard]] const double* slots() const { return slots_.data(); }
    [[nodiscard]] std::uint32_t active() const { return active_; }
    [[nodiscard]] Ramp& gain() { return *state_.at<Ramp>(unit_.gain); }

    void set_active(std::uint32_t lanes);
    /// Moves all buffers to another thread's scratch memory.
    void use_scratch(float* scratch);

    /// Resets one lane's nodes. settle() must follow, with all changes.
    void restart(int lane, std::uint64_t seed);
    /// Works out the controls that `changes` made stale, and tells the nodes.
    void settle(int lane, const NoteValues& note, Changes changes, std::uint32_t offset);
    void copy_from(const Group& other, std::span<const Carry> carried);
    /// For how many frames the lane might hide sound.
    [[nodiscard]] double tail(int lane) const;

private:
    friend class Wiring;

    double compute(const ControlStep& step, int lane, const double* slots, const NoteValues& note,
                   std::uint32_t offset);
    void update(int node, int lane, double* slots, bool always, std::uint32_t offset);
    void report(int lane, Notice notice, std::uint32_t offset) const;

    const Context& context_;
    const Unit& unit_;
    AlignedBytes state_;
    std::vector<double> slots_; ///< lane by lane
    std::uint32_t active_ = 0;

    Arena arena_;
    Wired program_;
    std::span<luthier_block> nodes_; ///< as in Unit::nodes
    std::vector<const Clock*> clocks_;
    float* scratch_;
    std::vector<const float**> scratch_readers_;
    std::vector<float**> scratch_writers_;
};

} // namespace luthier
