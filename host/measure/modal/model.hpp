// How loud each mode is and how long it lasts, as tables over key and frequency. voice_text.cpp
// writes the same formulas as a patch.
#pragma once

#include "host/measure/modal/layout.hpp"
#include "host/measure/modal/unknowns.hpp"

namespace luthier::modal {

constexpr double lowest_column = 31.25; ///< Hz; a table's columns are octaves from here
constexpr double top_freq = 15000;      ///< Hz; partials above it are left out
constexpr double rise_time = 0.002;     ///< s; a note rises as 1 - exp(-t / rise_time)
constexpr int fine_steps = 12;          ///< of the table `colour`, in each octave
constexpr int low_partials = 16;        ///< so many have a level of their own and a prompt stage
constexpr double beat_cents = 0.5;      ///< between a partial's two stages
/// The knock's noise passes a chain of lowpass filters, and fresh noise joins it before each.
constexpr std::array<double, 4> hiss_corners{1400, 2800, 5600, 11200}; // Hz
constexpr double hiss_q = 1.2;
constexpr double hiss_gain = 20; ///< dB; brings an octave of noise to the level of one of modes

/// One mode or band of noise on one key. Its amplitude is
///
///     db(level + softness * soft) * (fall(decay) + db(prompt_level) * fall(prompt_decay))
///
/// where fall(d) goes from 1 down by 60 dB in db(d) seconds.
struct Source {
    enum class Kind : std::uint8_t { Partial, Body, Hiss };
    Kind kind = Kind::Partial;
    double freq = 0; ///< Hz; for noise, the corner of its first filter
    Sum level, soft, decay;
    Sum prompt_level, prompt_decay; ///< empty if it has one stage
};

struct Model {
    explicit Model(Layout measured);

    [[nodiscard]] std::vector<Source> sources(double key) const;
    /// 0 at the loudest layer and 1 at the softest, for a velocity from 0 to 1.
    [[nodiscard]] Sum softness_at(double velocity) const;
    /// The unknowns of `softness` are this many times its value.
    static constexpr double softness_scale = 20;

    Layout layout;
    Unknowns unknowns;
    double keys_per_row = 12; ///< row 0 is the lowest recorded key
    int first_octave = 0;     ///< of the partials' tables, above lowest_column

    Grid softness;                                 ///< by velocity
    Grid level, soft, decay, prompt, prompt_decay; ///< by key and octave
    Grid colour;                                   ///< adds to level, by frequency alone
    Grid partial_level;                            ///< adds to level, by key and partial
    Grid knock, knock_soft, knock_decay;           ///< by key and octave, from 2 lowest_column
    Grid body_level, body_decay;                   ///< add to them, by mode

private:
    void add_partial_tables(int rows);
    void add_knock_tables(int rows);
};

} // namespace luthier::modal
