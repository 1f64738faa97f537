// All that the fit needs to know of one recorded note.
#pragma once

#include "host/measure/distance/distance.hpp"
#include "host/measure/distance/model.hpp"
#include "host/measure/notes/series.hpp"

namespace luthier::modal {

enum class Resonator : std::uint8_t { String, Bar };

/// The distance cannot tell close partials from noise. So what lies between the partials is also
/// measured, under Hann windows that are long enough to part them. The knock must stay below it.
struct Probe {
    double start, length; ///< seconds from the onset
};
constexpr std::array<Probe, 2> probes{{{0.01, 0.2}, {0.35, 0.4}}};

/// Below it the body has single modes, and above it so many that they are noise. In Hz.
constexpr double body_top = 1520;

struct Evidence {
    int key = 0, layer = 1;
    double velocity = 1; ///< 0 to 1
    double loudness = 0; ///< dB
    match::Series series;
    bool shows_stiffness = false;    ///< whether there were partials to measure it by
    std::vector<match::Peak> attack; ///< the peaks of the first moments

    distance::Table levels; ///< dB against the loudest entry
    /// On the same scale, for each probe; infinite where it is unknown.
    std::array<distance::Bands, probes.size()> between;
    /// The first probe's spectrum in dB, for each hertz up to body_top; NaN near a partial.
    std::vector<double> residue;
};

Evidence evidence_of(const match::RecordedNote& note, Resonator resonator);

} // namespace luthier::modal
