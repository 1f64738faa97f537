#include "host/measure/notes/root.hpp"

#include <algorithm>
#include <cmath>

namespace luthier::match {
namespace {

/// A sample's loop, or another string that rings along, adds faint peaks between the partials. They
/// suggest a pitch up to two octaves too low, which has no peak of its own.
Series without_faint_root(const std::vector<Peak>& peaks, const Series& series) {
    constexpr double faint = 0.01; // of the power
    if (const Peak* first = partial_of(peaks, series, 1); first != nullptr && first->level > -40)
        return series;
    for (const int step : {4, 3, 2}) {
        const Peak* lowest = partial_of(peaks, series, step);
        const auto between = [&](const Peak& found) {
            return series.number_near(found.freq) % step != 0;
        };
        if (lowest != nullptr && lowest->level > -30 && share_of(peaks, between) < faint)
            return series_at(peaks, lowest->freq);
    }
    return series;
}

/// Whether a weak peak lies on a low harmonic of the mains.
bool may_be_hum(const Peak& found) {
    const auto near = [&](double mains) {
        return std::abs(std::remainder(found.freq, mains)) < 0.004 * found.freq;
    };
    return found.level < -12 && found.freq < 1000 && (near(50) || near(60));
}

/// A tube's modes 3 to 7 lie near 1.2, 2, 3, 4.1 and 5.3 times the pitch that is heard, which has
/// no peak of its own. A chord with such peaks would also have the octave of the lowest.
std::optional<double> strike_note_of_tube(const std::vector<Peak>& modes) {
    for (const Peak& fourth : modes) {
        const double pitch = fourth.freq / 2;
        const auto has = [&](double low, double high) {
            return std::ranges::any_of(modes, [&](const Peak& mode) {
                return mode.freq > low * pitch && mode.freq < high * pitch;
            });
        };
        if (has(1.18, 1.27) && has(2.88, 3.01) && has(3.98, 4.2) && has(5.15, 5.6) &&
            !has(0.7, 1.15) && !has(1.3, 1.9) && !has(2.1, 2.8))
            return pitch;
    }
    return std::nullopt;
}

} // namespace

std::optional<Series> series_of_note(std::vector<Peak> peaks) {
    std::optional<Series> series = find_series(peaks);
    if (series && series->pitch < 125 && may_be_hum({series->pitch, -HUGE_VAL}) &&
        share_of(peaks, [](const Peak& found) { return found.freq < 500; }) < 0.2) {
        std::erase_if(peaks, may_be_hum);
        series = find_series(peaks);
    }
    return series ? without_faint_root(peaks, *series) : series;
}

std::optional<double> root_of_bar(const std::vector<Peak>& peaks) {
    std::vector<Peak> modes;
    std::ranges::copy_if(peaks, std::back_inserter(modes), [](const Peak& found) {
        return found.level > -25 && found.prominence > 30;
    });
    if (const auto pitch = strike_note_of_tube(modes))
        return pitch;
    const auto close = [](const Peak& low, const Peak& high) { return high.freq < 1.3 * low.freq; };
    if (modes.size() < 2 || modes.size() > 5 || modes[0].freq < 200 ||
        std::ranges::adjacent_find(modes, close) != modes.end())
        return std::nullopt;
    // A plain bar has modes at 2.76 and 5.40 times its lowest, and a xylophone's is tuned to 3.
    const double ratio = modes[1].freq / modes[0].freq;
    if ((ratio > 2.55 && ratio < 3.2) || (ratio > 5.1 && ratio < 5.6))
        return modes[0].freq;
    return std::nullopt;
}

} // namespace luthier::match
