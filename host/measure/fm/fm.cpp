#include "host/measure/fm/fm.hpp"

#include "host/measure/fm/layout.hpp"
#include "host/measure/fm/voice_text.hpp"

#include <algorithm>

namespace luthier::fm {
namespace {

constexpr int final_steps = 400;
/// These keep the patch under 40 kB.
constexpr int most_timbres = 36, most_layers = 4;
/// The carriers are chosen on at most so many keys, in two layers.
constexpr int trial_keys = 6;

/// The recorded keys, or at most `most` of them that are spread evenly and include both ends.
std::vector<int> spread_keys(const std::vector<Target>& targets, int most) {
    std::vector<int> all, keys;
    for (const Target& target : targets)
        if (all.empty() || all.back() != target.key)
            all.push_back(target.key);
    if (std::ssize(all) <= most)
        return all;
    keys.reserve(most);
    for (int i = 0; i < most; ++i)
        keys.push_back(all[std::lround(i * static_cast<double>(all.size() - 1) / (most - 1))]);
    return keys;
}

/// The softest and the loudest note of each key, as two layers.
std::vector<Target> outer_layers(const std::vector<Target>& targets, const std::vector<int>& keys) {
    std::vector<Target> chosen;
    for (const int key : keys) {
        const auto first = std::ranges::lower_bound(targets, key, {}, &Target::key);
        const auto last = std::ranges::upper_bound(targets, key, {}, &Target::key) - 1;
        if (first != last)
            chosen.emplace_back(*first).velocity = 127.0 / 2;
        chosen.push_back(*last);
    }
    return chosen;
}

int layers_of(const std::vector<Target>& targets, int most) {
    const double softest = std::ranges::min_element(targets, {}, &Target::velocity)->velocity;
    return std::clamp(static_cast<int>(std::lround(127 / softest)), 1, most);
}

/// Gives every timbre a power of 1 at its loudest, apart from the recordings' trend over the keys.
void even_out(Instrument& instrument, Forecast& forecast) {
    Grid& grid = instrument.grid;
    const double middle = (grid.keys.front() + grid.keys.back()) / 2.0;
    BandColumn half_in_first = BandColumn::Zero();
    half_in_first[0] = 0.5;
    auto timbre = grid.timbres.begin();
    for (const int key : grid.keys) {
        const double pitch = freq_of_key(key);
        // Every harmonic counts fully, in the first band.
        const std::vector<BandColumn> flat(static_cast<std::size_t>(highest_freq / pitch) + 1,
                                           half_in_first);
        for (int layer = 0; layer < grid.layers; ++layer, ++timbre) {
            const float power =
                forecast.table(instrument.carriers, *timbre, pitch, flat).row(0).maxCoeff();
            timbre->leftCols<breath_column + 1>() += static_cast<float>(
                instrument.manner.key_slope * (key - middle) - 10 * std::log10(power + 1e-3));
        }
    }
}

Instrument fit_instrument(const std::vector<match::RecordedNote>& notes,
                          const match::FitOptions& options) {
    constexpr double measuring = 0.3, choosing = 0.6; // shares of the time
    const auto [manner, targets] =
        evidence_of(notes, [&](double done) { options.progress(measuring * done); });
    Forecast forecast(manner);

    match::FitOptions search = options;
    search.progress = [&](double done) { options.progress(measuring + choosing * done); };
    const Grid coarse{spread_keys(targets, trial_keys), layers_of(targets, 2)};
    Instrument instrument{manner,
                          choose_carriers({manner, {}, coarse}, outer_layers(targets, coarse.keys),
                                          forecast, search)};

    const int layers = layers_of(targets, most_layers);
    instrument.grid = {spread_keys(targets, most_timbres / std::max(layers, 2)), layers};
    fit_timbres(instrument, targets, forecast, final_steps);
    even_out(instrument, forecast);
    options.progress(1);
    return instrument;
}

} // namespace
} // namespace luthier::fm

namespace luthier::match {

FittedVoice fit_fm(const std::vector<RecordedNote>& notes, const FitOptions& options) {
    return fm::voice_of(fm::fit_instrument(notes, options));
}

} // namespace luthier::match
