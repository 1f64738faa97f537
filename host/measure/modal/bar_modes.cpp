// A bar's overtones follow no law: its maker tunes a few, and the rest drift with its length.
#include "host/measure/modal/layout.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace luthier::modal {
namespace {

constexpr std::size_t most_overtones = 11;

struct Overtone {
    double ratio;
    double strength; ///< dB above the faintest that counts
};

/// The strongest of one key's layers first, and none within an auditory band of a stronger one.
std::vector<Overtone> distinct(std::vector<Overtone> all) {
    std::ranges::sort(all, std::greater{}, &Overtone::strength);
    std::vector<Overtone> kept;
    for (const Overtone& next : all)
        if (std::ranges::none_of(kept, [&](const Overtone& stronger) {
                return std::abs(std::log(next.ratio / stronger.ratio)) < 0.15;
            }))
            kept.push_back(next);
    return kept;
}

struct Track {
    Curve ratios;
    double strength = 0; ///< at its last key
    double total = 0;
};

/// Takes out the overtone that goes on from the track best: a strong one, and near. A higher bar is
/// thicker for its length, so a ratio falls more readily than it rises.
void extend(Track& track, int key, std::vector<Overtone>& overtones) {
    const auto [last_key, last_ratio] = track.ratios.points.back();
    const auto merit = [&, gap = key - last_key, from = last_ratio](const Overtone& next) {
        const double change = std::log(next.ratio / from);
        const double reach = 0.05 + gap * (change < 0 ? 0.025 : 0.005);
        return std::abs(change) > reach ? -HUGE_VAL
                                        : next.strength - 15 * std::pow(change / reach, 2);
    };
    const auto best = std::ranges::max_element(overtones, {}, merit);
    if (best == overtones.end() || std::isinf(merit(*best))) {
        track.strength /= 2;
        return;
    }
    track.ratios.points.push_back({static_cast<double>(key), best->ratio});
    track.strength = best->strength;
    track.total += best->strength;
    overtones.erase(best);
}

} // namespace

std::vector<Curve> follow_bar_modes(const std::vector<Evidence>& notes) {
    std::map<int, std::vector<Overtone>> by_key;
    for (const Evidence& note : notes)
        for (const match::Peak& found : note.attack)
            if (found.freq > 1.2 * note.series.pitch && found.prominence > 18 && found.level > -55)
                by_key[note.key].push_back({found.freq / note.series.pitch, found.level + 55});

    std::vector<Track> tracks;
    for (const auto& [key, all] : by_key) {
        std::vector<Overtone> overtones = distinct(all);
        std::ranges::stable_sort(tracks, std::greater{}, &Track::strength);
        for (Track& track : tracks)
            extend(track, key, overtones);
        for (const auto& [ratio, strength] : overtones)
            tracks.push_back({{{{static_cast<double>(key), ratio}}}, strength, strength});
    }
    std::ranges::stable_sort(tracks, std::greater{}, &Track::total);
    tracks.resize(std::min(tracks.size(), most_overtones));

    const double lowest = notes.front().key;
    std::vector<Curve> modes{{{{lowest, 1}}}};
    for (const Track& track : tracks)
        modes.push_back(track.ratios);
    std::ranges::stable_sort(modes, {}, [&](const Curve& mode) { return mode.at(lowest); });
    return modes;
}

} // namespace luthier::modal
