#include "host/measure/modal/loudness.hpp"

#include "host/measure/modal/footprint.hpp"
#include "host/measure/notes/layers.hpp"

#include <algorithm>
#include <cmath>

namespace luthier::modal {
namespace {

constexpr double usual_loudness = -21; // dB RMS, at velocity 100 on the middle key
constexpr int key_margin = 6;

/// The median slope of the loudness against `x`, over the pairs of notes that are alike in `same`.
double loudness_slope(const std::vector<Evidence>& notes, const auto& x, const auto& same,
                      double otherwise) {
    std::vector<double> slopes;
    for (const Evidence& low : notes)
        for (const Evidence& high : notes)
            if (low.*same == high.*same && x(low) < x(high))
                slopes.push_back((high.loudness - low.loudness) / (x(high) - x(low)));
    return slopes.empty() ? otherwise : match::median_of(slopes);
}

} // namespace

Loudness even_loudness(const Model& model, const std::vector<Evidence>& notes) {
    const auto by_velocity = [](const Evidence& note) { return decibels(note.velocity); };
    const auto by_key = [](const Evidence& note) { return note.key; };
    Loudness made{
        .lowest_key = model.layout.keys.front() - key_margin,
        .highest_key = model.layout.keys.back() + key_margin,
        .dynamics = std::clamp(loudness_slope(notes, by_velocity, &Evidence::key, 1.5), 1.3, 2.0)};
    const double per_key =
        std::clamp(loudness_slope(notes, by_key, &Evidence::velocity, 0), -0.1, 0.1);
    const double middle = (made.lowest_key + made.highest_key) / 2.0;
    for (const int row : {0, 1, 2}) {
        std::vector<double>& trims = made.trims.emplace_back();
        for (int key = made.lowest_key; key <= made.highest_key; ++key) {
            const double power =
                mean_square(model, key, row * Loudness::softness_step, match::loudness_span);
            trims.push_back(usual_loudness + per_key * (key - middle) - decibels(power) / 2);
        }
    }
    return made;
}

} // namespace luthier::modal
