// The nodes outside any voice: takes audio in, gives audio out, and tells when all has died away.
#pragma once

#include "graph/engine/group.hpp"

namespace luthier {

class TopLevel {
public:
    TopLevel(const Context& context, std::uint64_t seed, const Group::VoiceWiring& voices);

    [[nodiscard]] const double* slots() { return group_.slots(0); }
    [[nodiscard]] const std::uint8_t* news() { return group_.news(0).data(); }

    /// Brings the controls up to date. Called before each run().
    void prepare(Changes changes);
    /// Makes frames `first` to `first + count` of the caller's buffers.
    void run(const float* const* inputs, float* const* outputs, int first, int count);
    /// Counts the present stretch as not silent, whatever the output holds.
    void mark_busy() { busy_ = true; }
    /// Ends a fault's silence, and counts the quiet frames. Called every `sweep_frames`.
    void sweep();
    /// As Engine::quiet_since().
    [[nodiscard]] std::int64_t quiet_since() const;

private:
    friend class Adoption;

    void restart();
    void listen(const float* samples, int count);
    /// How many of the frames just made may be heard.
    int frames_before_fault(int count);

    const Context& context_;
    std::uint64_t seed_;
    AlignedBytes scratch_;
    Group group_;
    bool restarts_ = true;  ///< events at frame 0 may still change what the nodes start from
    bool silenced_ = false; ///< by a fault, until the next sweep
    bool busy_ = false;     ///< since the last sweep
    bool quiet_ = false;
    std::int64_t quiet_frames_ = 0;
};

} // namespace luthier
