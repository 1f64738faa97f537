// From a recorded note to patches, each checked by playing it.
#pragma once

#include "graph/plugins/library.hpp"
#include "host/measure/match/patch_text.hpp"
#include "host/measure/match/search.hpp"

namespace luthier::match {

constexpr int most_carriers = 8;

struct Request {
    int fewest = 3, most = 3; ///< carriers
    bool paper = false;
    std::uint64_t seed = 1;
};

struct Match {
    Voicing voicing;
    std::string patch;
    double error = 0; ///< of the fit, frame by frame
    Matrix rendered;  ///< the bands of the patch's sound
    double rendered_error = 0;
};

/// A written patch straight through, at the note's own pitch, rate and length.
Sound play_as_recorded(const std::string& patch, const Note& note, const Library& library);

/// One match for each count of carriers.
std::vector<Match> match_note(const Note& note, const Request& request, const Library& library,
                              const Report& report);

} // namespace luthier::match
