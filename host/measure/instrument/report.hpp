// How near the written patch comes to the recordings, as a table, as JSON and as a plot.
#pragma once

#include "host/formats/plot/figure.hpp"
#include "host/measure/notes/recordings.hpp"

namespace luthier::match {

struct Trial {
    Recordings recordings;
    std::vector<double> distances; ///< dB, of the patch from each note

    [[nodiscard]] double mean() const;
};

/// Plays each note's key and velocity on the patch, and measures the distance. Throws Error.
Trial try_patch(const std::string& patch, Recordings recordings, const FitOptions& options);

struct InstrumentReport {
    std::string name, model, summary;
    Trial fitted;
    std::optional<Trial> checked; ///< notes that the fit has not seen
};

std::string report_table(const InstrumentReport& report);
std::string report_json(const InstrumentReport& report);
plot::Figure report_figure(const InstrumentReport& report);

/// A file's name or a message, safe for one line of a terminal.
std::string one_line(const std::string& text);

} // namespace luthier::match
