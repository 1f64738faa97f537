#include "host/measure/modal/layout.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <random>

namespace luthier::modal {
namespace {

constexpr int most_partials = 80;
constexpr int unbroken_partials = 40;
constexpr double highest_partial = 13000; // Hz
constexpr int body_modes = 32;

/// Through the median of each key's layers. `value` gives NaN where a note has none.
Curve curve_by_key(const std::vector<Evidence>& notes, const auto& value) {
    std::map<int, std::vector<double>> by_key;
    for (const Evidence& note : notes)
        if (const double found = value(note); !std::isnan(found))
            by_key[note.key].push_back(found);
    std::vector<std::array<double, 2>> values;
    values.reserve(by_key.size());
    for (const auto& [key, found] : by_key)
        values.push_back({static_cast<double>(key), match::median_of(found)});
    return smooth_curve(values);
}

std::vector<int> partial_numbers(const match::Series& lowest) {
    std::vector<int> numbers;
    for (int m = 1; m <= most_partials; ++m) {
        const int beyond = std::max(m - unbroken_partials, 0);
        numbers.push_back(m + beyond * beyond / 12);
        if (m >= 4 && lowest.freq(numbers.back()) > highest_partial)
            break;
    }
    return numbers;
}

/// One mode in each of a row of slots, at the frequency where the notes have most between their
/// partials. Where they show nothing it lies anywhere, as even spacing would have a pitch.
std::vector<double> find_body_modes(const std::vector<Evidence>& notes, std::mt19937_64& random) {
    const auto edge = [](double slot) { return 50 + slot * (24 + 0.68 * slot); };
    std::vector<double> modes;
    for (int slot = 0; slot < body_modes; ++slot) {
        const auto low = std::lround(edge(slot + 0.15)), high = std::lround(edge(slot + 0.85));
        std::vector<double> votes(high - low);
        for (double& vote : votes)
            vote = static_cast<double>(random() % 1000) * 1e-6;
        for (const Evidence& note : notes) {
            std::vector<double> open;
            for (auto freq = low; freq < high && !note.residue.empty(); ++freq)
                if (!std::isnan(note.residue[freq]))
                    open.push_back(note.residue[freq]);
            const double usual = match::median_of(open);
            for (auto freq = low; freq < high && !open.empty(); ++freq)
                votes[freq - low] +=
                    std::isnan(note.residue[freq]) ? 0 : note.residue[freq] - usual;
        }
        modes.push_back(
            static_cast<double>(low + (std::ranges::max_element(votes) - votes.begin())));
    }
    return modes;
}

} // namespace

double Curve::at(double x) const {
    const auto above =
        std::ranges::find_if(points, [&](const auto& point) { return point[0] > x; });
    if (above == points.begin() || above == points.end())
        return (above == points.begin() ? points.front() : points.back())[1];
    const auto& below = above[-1];
    return std::lerp(below[1], (*above)[1], (x - below[0]) / ((*above)[0] - below[0]));
}

// At each key, a straight line through its neighbours under a Gaussian weight.
Curve smooth_curve(const std::vector<std::array<double, 2>>& values) {
    constexpr double width = 3.5; // keys
    Curve curve;
    for (const auto& [key, own] : values) {
        double w = 0, wx = 0, wxx = 1e-9, wy = 0, wxy = 0;
        for (const auto& [other, y] : values) {
            const double x = (other - key) / width, weight = std::exp(-x * x / 2);
            w += weight;
            wx += weight * x;
            wxx += weight * x * x;
            wy += weight * y;
            wxy += weight * x * y;
        }
        curve.points.push_back({key, (wy * wxx - wx * wxy) / (w * wxx - wx * wx)});
    }
    return curve;
}

std::size_t Layout::partial_count() const {
    return resonator == Resonator::Bar ? bar_modes.size() : numbers.size();
}

double Layout::ratio(double key, std::size_t partial) const {
    return resonator == Resonator::Bar
               ? bar_modes[partial].at(key)
               : match::Series{1, std::pow(10, stiffness.at(key))}.freq(numbers[partial]);
}

Layout layout_of(const std::vector<Evidence>& notes, Resonator resonator, std::uint64_t seed) {
    constexpr double least_stiffness = 1e-6;
    Layout layout{resonator};
    for (const Evidence& note : notes) {
        if (layout.keys.empty() || layout.keys.back() != note.key)
            layout.keys.push_back(note.key);
        layout.layers = std::max(layout.layers, note.layer);
    }
    layout.tuning = curve_by_key(notes, [](const Evidence& note) {
        return cents(note.series.pitch, freq_of_key(note.key));
    });
    if (resonator == Resonator::Bar) {
        layout.bar_modes = follow_bar_modes(notes);
    } else {
        // A note that shows no stiffness among others that do has been measured badly.
        const auto stiff = [](const Evidence& note) {
            return note.shows_stiffness && note.series.stiffness > least_stiffness;
        };
        layout.stiffness = {{{1.0 * layout.keys.front(), std::log10(least_stiffness)}}};
        if (2 * std::ranges::count_if(notes, stiff) >= std::ssize(notes))
            layout.stiffness = curve_by_key(notes, [&](const Evidence& note) {
                return stiff(note) ? std::log10(note.series.stiffness) : NAN;
            });
        const double lowest = layout.keys.front();
        layout.numbers =
            partial_numbers({freq_of_key(lowest), std::pow(10, layout.stiffness.at(lowest))});
    }
    std::mt19937_64 random(seed);
    layout.body = find_body_modes(notes, random);
    for (std::size_t i = 0; i < std::max(layout.partial_count(), layout.body.size()); ++i)
        layout.signs.push_back(random() % 2 == 0 ? 1 : -1);
    return layout;
}

} // namespace luthier::modal
