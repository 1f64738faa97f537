// The memory of one copy of a unit, which serves as many voices as it has lanes, and the calls that
// work on it. The top level is a group of one lane.
#pragma once

#include "graph/engine/clock.hpp"
#include "graph/engine/context.hpp"
#include "graph/engine/memory.hpp"
#include "graph/voices/voice_pool.hpp"

namespace luthier {

/// What a new group takes from an old one.
struct Carry {
    struct Bytes {
        std::size_t from, to, size;
    };
    std::vector<Bytes> regions;
    std::vector<std::pair<std::size_t, std::size_t>> histories; ///< old and new, in Unit::histories
};

enum SlotNews : std::uint8_t {
    Jumped = 1, ///< it followed a change that did not glide
    Changed = 2 ///< it may have another value
};

class Group {
public:
    /// Gives the call that runs a voice section between these buffers of the top level.
    using VoiceWiring = std::function<Call(int domain, const luthier_input*, float* const*)>;

    Group(const Context& context, int unit, float* scratch, const VoiceWiring& voices = nullptr);
    Group(const Group&) = delete;
    Group& operator=(const Group&) = delete;

    [[nodiscard]] const Context& context() const { return context_; }
    [[nodiscard]] const Unit& unit() const { return unit_; }
    [[nodiscard]] const Wired& program() const { return program_; }
    /// The lanes that somebody listens to.
    [[nodiscard]] std::uint32_t active() const { return active_; }
    [[nodiscard]] const luthier_block* block(const PlacedNode& node) const {
        return &nodes_[node.index];
    }
    /// One lane's controls.
    [[nodiscard]] double* slots(int lane) { return slots_.data() + lane * unit_.slots.size(); }
    /// By slot: what the lane's last update did to it, as bits of SlotNews.
    [[nodiscard]] std::span<std::uint8_t> news(int lane) {
        return std::span(news_).subspan(lane * unit_.slots.size(), unit_.slots.size());
    }
    /// An update of one lane's controls whose later rounds are still to come.
    struct OpenUpdate {
        const NoteValues* note = nullptr;
        Changes changes = 0;
        bool signals_moved = false; ///< one that is taken as a control, in the rounds so far
    };
    [[nodiscard]] OpenUpdate& open_update(int lane) { return open_updates_[lane]; }
    template <class T>
    [[nodiscard]] T* state(std::size_t offset) {
        return state_.at<T>(offset);
    }

    void set_active(std::uint32_t lanes);
    /// Moves all buffers to another thread's scratch memory.
    void use_scratch(float* scratch);
    /// Resets one lane's nodes. update_controls() must follow, with all changes.
    void restart(int lane, std::uint64_t seed);
    /// Becomes like another group of the same unit. Not for the audio thread.
    void copy_from(const Group& other);
    /// Copies the regions, and takes the histories. `old` may still run in them, but only between
    /// two calls of its swap_lent_heads().
    void take_over(Group& old, const Carry& carry);
    /// Puts this group's own heads on the histories that it has given away, or takes them off.
    void swap_lent_heads();
    /// For how many frames the lane might hide sound.
    [[nodiscard]] double tail(int lane);

private:
    friend class Wiring;

    Wired wire(int domain, const VoiceWiring& voices);
    [[nodiscard]] const double* clock_speed(int domain) const;

    const Context& context_;
    const Unit& unit_;
    AlignedBytes state_;
    std::vector<AlignedBytes> histories_;
    std::vector<std::size_t> lent_;  ///< those given away; in their place it has room for the head
    std::vector<double> slots_;      ///< lane by lane
    std::vector<std::uint8_t> news_; ///< likewise
    std::array<OpenUpdate, max_lanes> open_updates_;
    std::vector<double> path_frames_; ///< by TailStage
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
