#include "host/measure/analyze/contrast.hpp"

#include "host/measure/distance/sound.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace luthier {
namespace {

double cell_start(std::size_t cell) {
    return 1.0 * distance::cell_edges.at(cell) * distance::hop / distance::rate;
}

} // namespace

distance::Table Contrast::differences() const {
    distance::Table table = other.levels;
    for (std::size_t cell = 0; cell < table.size(); ++cell)
        for (int band = 0; band < distance::band_count; ++band)
            table[cell][band] = std::max(table[cell][band] + result.gain, distance::floor_db) -
                                std::max(reference.levels[cell][band], distance::floor_db);
    return table;
}

double Contrast::seconds() const {
    return cell_start(reference.levels.size());
}

Contrast contrast_of(const Passage& reference, const Passage& other) {
    Contrast contrast{{reference.file, distance::prepare_reference(reference.samples,
                                                                   reference.rate, reference.file)},
                      {other.file, distance::prepare(other.samples, other.rate, other.file)}};
    const int cells = distance::cells_inside(contrast.reference.samples);
    for (Contrast::Side* side : {&contrast.reference, &contrast.other})
        side->levels = distance::in_decibels(distance::band_powers(side->samples, cells));
    contrast.result = distance::compare(contrast.reference.levels, contrast.other.levels);
    return contrast;
}

std::string contrast_text(const Contrast& contrast) {
    return fmt::format("distance {:.2f} dB, over {:.2f} s from the onset\n",
                       contrast.result.distance, contrast.seconds());
}

std::string contrast_json(const Contrast& contrast) {
    using Json = nlohmann::ordered_json;
    Json json{{"file", contrast.reference.file},
              {"against", contrast.other.file},
              {"distance", contrast.result.distance},
              {"gain", contrast.result.gain},
              {"seconds", contrast.seconds()}};
    for (std::size_t cell = 0; cell < contrast.reference.levels.size(); ++cell)
        json["cells"].push_back(cell_start(cell));
    for (int band = 0; band < distance::band_count; ++band)
        json["bands"].push_back(distance::band_centre(band));
    json["differences"] = contrast.differences();
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

} // namespace luthier
