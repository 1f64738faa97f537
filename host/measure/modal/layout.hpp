// Where the modes of every key lie. This is measured; only their levels and decays are fitted.
#pragma once

#include "host/measure/modal/evidence.hpp"

namespace luthier::modal {

/// Straight lines between points, held at the ends, as `lookup` reads them.
struct Curve {
    std::vector<std::array<double, 2>> points;

    [[nodiscard]] double at(double x) const;
};

/// The values by key, less what differs from one key to the next by chance.
Curve smooth_curve(const std::vector<std::array<double, 2>>& values);

struct Layout {
    Resonator resonator = Resonator::String;
    std::vector<int> keys; ///< those that were recorded
    int layers = 1;        ///< the most that a key has
    Curve tuning;          ///< cents from equal temperament, by key

    /// A string's partials, by number. High up, where the ear cannot part them, only some are kept.
    std::vector<int> numbers;
    Curve stiffness; ///< log10 B, by key
    /// A bar's modes: each one's frequency over the first's, by key.
    std::vector<Curve> bar_modes;

    std::vector<double> body;  ///< Hz, of the modes that every key knocks
    std::vector<double> signs; ///< 1 or -1 for each mode, so that they do not all peak at once

    [[nodiscard]] std::size_t partial_count() const;
    [[nodiscard]] double ratio(double key, std::size_t partial) const;
};

/// The notes are in the order of their keys.
Layout layout_of(const std::vector<Evidence>& notes, Resonator resonator, std::uint64_t seed);

/// Follows each strong overtone of a bar from key to key.
std::vector<Curve> follow_bar_modes(const std::vector<Evidence>& notes);

} // namespace luthier::modal
