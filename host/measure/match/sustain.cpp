#include "host/measure/match/sustain.hpp"

#include "host/measure/match/bands.hpp"

#include <algorithm>
#include <cmath>

namespace luthier::match {
namespace {

constexpr int shortest_loop = 30; // frames; a shorter one flutters
constexpr int longest_loop = 300;
constexpr double worst_seam = 0.003; // the power of the ends' difference, over their own
constexpr double widest_swing = 1.6; // of the level within a loop

/// The time that the recording takes from two thirds of the held level down to a tenth.
double release_time(const std::vector<double>& levels, double held) {
    const auto last_above = [&](double share) {
        return std::find_if(levels.rbegin(), levels.rend(),
                            [&](double x) { return x >= share * held; });
    };
    const auto frames = static_cast<double>(last_above(0.67) - last_above(0.1));
    return std::clamp(frames * frame_seconds, 0.05, 0.3);
}

} // namespace

Sustain find_sustain(const Contour& contour) {
    const Matrix levels = contour.levels();
    const int middle = levels.column_at(0.5);
    Sustain sustain{middle, middle};
    const int begin = levels.column_at(0.1);
    const int end = levels.column_at(0.9);
    double best = HUGE_VAL;
    for (int first = begin; first < end; ++first) {
        double low = levels(0, first);
        double high = low;
        for (int last = first + 1; last <= std::min(end, first + longest_loop); ++last) {
            low = std::min(low, levels(0, last));
            high = std::max(high, levels(0, last));
            if (high >= widest_swing * low || high < 0.5 * levels(0, middle))
                continue;
            const double seam = contour.power_of([&](int j) {
                return contour.weights(j, last) - contour.weights(j, first);
            }) / levels.power(first);
            const double cost =
                seam / worst_seam + 3 * std::log(high / low) - std::log(last - first);
            if (last - first >= shortest_loop && seam < worst_seam && cost < best) {
                best = cost;
                sustain = {first, last};
            }
        }
    }
    sustain.release = release_time(levels.values, levels(0, sustain.last));
    // Half the energy of a steady note comes by the middle; that of a decay comes far sooner.
    sustain.decays = middle < levels.column_at(0.99) / 4;
    return sustain;
}

} // namespace luthier::match
