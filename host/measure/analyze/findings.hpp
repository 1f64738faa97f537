// What `analyze` measures, and the three ways in which it shows that.
#pragma once

#include "host/formats/plot/figure.hpp"
#include "host/measure/signal/analysis.hpp"

namespace luthier {

/// The part of a file that is measured.
struct Passage {
    std::string file;
    int rate = 0;
    int channels = 0; ///< of the file
    double start = 0; ///< seconds into the file
    std::vector<float> samples;

    [[nodiscard]] double seconds() const { return static_cast<double>(samples.size()) / rate; }
};

struct Questions {
    PitchRange range;
    std::optional<double> fundamental; ///< Hz, in place of the measured pitch
    double hop = 0.01;                 ///< seconds
    int partials = 12;
};

/// Times count from the start of the file.
struct Findings {
    double peak = 0, rms = 0;
    std::optional<double> pitch;
    std::vector<PitchPoint> track;
    bool steady = true;       ///< false if much of the track lies far from `pitch`
    double partials_from = 0; ///< seconds; the partials' amplitudes are those at this time
    std::vector<Harmonic> partials;
    std::optional<Inharmonicity> inharmonicity;
};

Findings examine(const Passage& passage, const Questions& questions);

/// The nearest key of equal temperament, such as "A4".
std::string nearest_note_name(double freq);
double cents_from_nearest_note(double freq);

/// The pitch track is thinned to about `track_rows` rows.
std::string findings_table(const Passage& passage, const Findings& findings,
                           std::size_t track_rows);
std::string findings_json(const Passage& passage, const Findings& findings);
plot::Figure findings_figure(const Passage& passage, const Findings& findings);

} // namespace luthier
