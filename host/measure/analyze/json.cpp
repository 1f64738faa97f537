#include "host/measure/analyze/findings.hpp"

#include <nlohmann/json.hpp>

#include <cmath>

namespace luthier {

// A number that is not finite is written as null.
std::string findings_json(const Passage& passage, const Findings& findings) {
    using Json = nlohmann::ordered_json;
    const double none = std::nan("");
    const double pitch = findings.pitch.value_or(none);

    Json partials = Json::array();
    for (const Harmonic& partial : findings.partials)
        partials.push_back({{"number", partial.number},
                            {"freq", partial.freq},
                            {"stretch_cents", cents(partial.freq, partial.number * pitch)},
                            {"amplitude", partial.amplitude},
                            {"level_db", decibels(partial.amplitude)},
                            {"decay_db_per_s", partial.db_per_second()},
                            {"t60", partial.t60()}});
    Json track = Json::array();
    for (const PitchPoint& point : findings.track)
        track.push_back({{"time", std::round(point.time * 1e6) / 1e6},
                         {"freq", point.freq > 0 ? point.freq : none},
                         {"clarity", point.clarity},
                         {"rms", point.level}});
    const Json all{{"file", passage.file},
                   {"rate", passage.rate},
                   {"channels", passage.channels},
                   {"start", passage.start},
                   {"seconds", passage.seconds()},
                   {"peak", findings.peak},
                   {"rms", findings.rms},
                   {"pitch", pitch},
                   {"note", findings.pitch ? Json(nearest_note_name(pitch)) : Json()},
                   {"cents", cents_from_nearest_note(pitch)},
                   {"steady", findings.pitch && findings.steady},
                   {"inharmonicity", findings.inharmonicity ? findings.inharmonicity->b : none},
                   {"partials_from", findings.pitch ? findings.partials_from : none},
                   {"partials", partials},
                   {"pitch_track", track}};
    return all.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

} // namespace luthier
