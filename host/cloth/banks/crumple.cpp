#include "host/cloth/banks/crumple.hpp"

#include "host/cloth/banks/treatments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier {
namespace {

constexpr std::size_t grain_length = 4 * bank_hop;
constexpr std::size_t grain_lead = 220; // 5 ms before the onset

BankClip cut_grain(const Recording& recording, std::size_t start) {
    std::vector<float> samples(grain_length);
    std::copy_n(&recording.samples[start], std::min(grain_length, recording.samples.size() - start),
                samples.begin());
    const double centroid = brightness(samples);
    constexpr double fade_in = 0.002 * bank_rate;
    for (std::size_t i = 0; i < grain_length; ++i) {
        const double at = static_cast<double>(i) + 0.5;
        samples[i] *=
            static_cast<float>(std::min({at / fade_in, 1.0, (grain_length - at) / bank_hop}));
    }
    equalise_level(samples);
    return {std::move(samples), centroid,
            fmt::format("{} at {:.2f} s", recording.name, static_cast<double>(start) / bank_rate)};
}

} // namespace

BankClips crumple_grains(const std::vector<Recording>& recordings) {
    BankClips grains;
    for (const Recording& recording : recordings) {
        const double threshold = peak(recording.samples) / 4;
        for (std::size_t at = 0; at < recording.samples.size(); ++at) {
            if (std::abs(recording.samples[at]) < threshold)
                continue;
            grains.push_back(cut_grain(recording, at - std::min(at, grain_lead)));
            if (recordings.size() >= bank_columns)
                break;
            at += grain_length;
        }
    }
    sort_by_brightness(grains);
    return grains;
}

BankClips choose_columns(const BankClips& grains) {
    constexpr std::size_t gaps = bank_columns - 1;
    BankClips bank;
    for (std::size_t column = 0; column < bank_columns; ++column)
        bank.push_back(grains.at((column * (grains.size() - 1) + gaps / 2) / gaps));
    return bank;
}

} // namespace luthier
