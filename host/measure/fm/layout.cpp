#include "host/measure/fm/layout.hpp"

#include <random>

namespace luthier::fm {
namespace {

constexpr int trials = 400, trial_steps = 40;
constexpr double least_help = 0.1;       // dB, for which a carrier is kept
constexpr double least_progress = 0.005; // dB

/// The highest harmonic that stands well above the floor in any note.
double top_harmonic(const std::vector<Target>& targets) {
    double top = 1;
    for (const Target& target : targets)
        for (int band = 0; band < distance::band_count; ++band)
            if (target.sound.row(band).maxCoeff() > 5 * target.floor)
                top = std::max(top, distance::band_centre(band) / target.pitch);
    return top;
}

/// Like the ear's bands: one for each low harmonic, then ever wider. Each index reaches halfway to
/// the next carrier, which is a quarter turn apart.
Carriers spread_carriers(int count, double top, int modulator) {
    Carriers carriers;
    for (int j = 0, ratio = 1; j < count; ++j) {
        const double growth = std::pow(std::max(top / ratio, 1.0), 1 / (count - j - 0.5));
        const int gap = std::max(static_cast<int>(ratio * (growth - 1) / modulator + 0.3), 1);
        carriers.push_back({ratio, modulator, j % 2, 0.3 * std::min(gap, ratio)});
        ratio += gap * modulator;
    }
    return carriers;
}

/// The same with one carrier changed.
Carriers varied(Carriers carriers, double top, std::mt19937_64& random) {
    // The standard's distributions differ between libraries.
    const auto uniform = [&] { return static_cast<double>(random() >> 11U) * 0x1p-53; };
    const auto below = [&](auto count) { return static_cast<int>(random() % count); };
    Carrier& carrier = carriers[below(carriers.size())];
    const bool is_first = &carrier == carriers.data();
    switch (is_first ? 4 + below(3U) : below(7U)) {
    case 0:
    case 1: {
        const int move = 1 + static_cast<int>(0.25 * uniform() * carrier.ratio);
        carrier.ratio = std::max(carrier.ratio + (below(2U) == 0 ? move : -move), 1);
        break;
    }
    case 2:
        carrier.ratio = static_cast<int>(std::pow(top + 1, uniform()));
        carrier.first_index = 0.3 * uniform() * carrier.ratio;
        [[fallthrough]];
    case 3:
        carrier.quarters = (carrier.quarters + 1 + below(3U)) % 4;
        break;
    case 4:
        carrier.modulator = 3 - carrier.modulator;
        carrier.first_index *= carrier.modulator == 2 ? 0.5 : 2;
        break;
    case 5:
        carrier.first_index = (carrier.first_index + 0.1) * std::exp2(2 * uniform() - 1);
        break;
    default:
        carrier.first_index = uniform() * uniform() * top / 2;
    }
    return carriers;
}

} // namespace

Carriers choose_carriers(Instrument trial, const std::vector<Target>& targets, Forecast& forecast,
                         const match::FitOptions& options) {
    Carriers best;
    double least = HUGE_VAL;
    /// Keeps them if they are worse by less than `allowance`.
    const auto consider = [&](Carriers carriers, double allowance) {
        for (Carrier& carrier : carriers)
            carrier.first_index = std::min(carrier.first_index, greatest_index(carrier));
        if (carriers == best)
            return;
        trial.carriers = std::move(carriers);
        const double loss = fit_timbres(trial, targets, forecast, trial_steps);
        if (best.empty() || loss < least + allowance) {
            best = trial.carriers;
            least = loss;
        }
    };

    const double top = top_harmonic(targets);
    constexpr int most = match::most_fm_carriers;
    const int count = options.carriers > 0 ? std::min(options.carriers, most) : most;
    for (const int modulator : {1, 2})
        for (const double reach : {1.0, 0.7, 0.5})
            consider(spread_carriers(count, reach * top, modulator), 0);

    std::mt19937_64 random(options.seed);
    for (int i = 0; i < trials; ++i) {
        consider(varied(best, top, random), -least_progress);
        if (options.carriers == 0 && i == trials / 2)
            for (auto j = std::ssize(best) - 1; j > 0; --j) {
                Carriers fewer = best;
                fewer.erase(fewer.begin() + j);
                consider(fewer, least_help);
            }
        options.progress((i + 1.0) / trials);
    }
    std::ranges::stable_sort(best, {}, &Carrier::ratio);
    return best;
}

} // namespace luthier::fm
