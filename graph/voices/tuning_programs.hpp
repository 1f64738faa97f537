// The key-by-key tunings that the MIDI Tuning Standard has sent, by port, bank and program.
#pragma once

#include "graph/voices/event.hpp"

#include <optional>

namespace luthier {

class TuningPrograms {
public:
    /// How many are kept; one more replaces the oldest.
    static constexpr int capacity = 32;

    /// Takes a SystemChange::KeyTuning.
    void tune_key(const Event& event);
    /// After a reset a port's programs are kept, but count only once selected or changed again.
    void suspend(int port);
    void select(int port, int bank, int program);
    /// As a key number with a fraction; nothing for a key that has not been tuned.
    [[nodiscard]] std::optional<double> pitch(int port, int bank, int program, int key) const;

private:
    struct Program {
        int name = -1; ///< port, bank and program, seven bits each
        bool suspended = false;
        std::array<std::int32_t, 128> pitches{}; ///< in 1/16384 semitones, or -1
    };

    [[nodiscard]] int find(int port, int bank, int program) const;

    std::array<Program, capacity> programs_;
    int made_ = 0;
};

} // namespace luthier
