#include "host/cloth/banks/friction.hpp"

#include "graph/text/error.hpp"
#include "host/cloth/banks/treatments.hpp"
#include "host/measure/signal/fft.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace luthier {
namespace {

constexpr std::size_t unit_length = 2 * bank_hop;

double hops_in_seconds(std::size_t hops) {
    return static_cast<double>(hops * bank_hop) / bank_rate;
}

/// The squares of copies that overlap by half add up to 1.
std::vector<float> unit_window() {
    std::vector<float> window(unit_length);
    for (std::size_t i = 0; i < unit_length; ++i)
        window[i] = static_cast<float>(
            std::sin(std::numbers::pi * (static_cast<double>(i) + 0.5) / unit_length));
    return window;
}

double unit_level(const float* start, const std::vector<float>& window) {
    double sum = 0;
    for (std::size_t i = 0; i < unit_length; ++i)
        sum += std::pow(double{start[i]} * window[i], 2);
    return std::sqrt(2 * sum / unit_length);
}

/// One hop for each pair of neighbours. Unrelated units fade at equal power. Units that were
/// neighbours in the recording overlap in the same samples, so their amplitudes must add up to 1.
std::vector<float> join_units(const std::vector<FrictionUnit>& units) {
    const std::vector<float> window = unit_window();
    std::vector<float> joined;
    for (std::size_t u = 1; u < units.size(); ++u) {
        const FrictionUnit& old = units[u - 1];
        const FrictionUnit& next = units[u];
        const int power = next.start == old.start + bank_hop ? 2 : 1;
        for (std::size_t i = 0; i < bank_hop; ++i)
            joined.push_back(static_cast<float>(
                std::pow(window[bank_hop + i], power) * old.start[bank_hop + i] / old.level +
                std::pow(window[i], power) * next.start[i] / next.level));
    }
    return joined;
}

BankClip as_loop(std::vector<float> samples, std::string source) {
    const double centroid = brightness(samples);
    equalise_level(samples);
    mirror(samples);
    return {std::move(samples), centroid, std::move(source)};
}

} // namespace

std::vector<FrictionUnit> loud_units(const std::vector<Recording>& recordings) {
    const std::vector<float> window = unit_window();
    std::vector<FrictionUnit> units;
    double loudest = 0;
    for (const Recording& recording : recordings)
        for (std::size_t at = 0; at + unit_length <= recording.samples.size(); at += bank_hop) {
            units.push_back(
                {&recording.samples[at], unit_level(&recording.samples[at], window), 0});
            loudest = std::max(loudest, units.back().level);
        }
    std::erase_if(units, [&](const FrictionUnit& unit) {
        return unit.level == 0 || decibels(unit.level / loudest) < -25;
    });
    RealFft fft(unit_length);
    for (FrictionUnit& unit : units)
        unit.brightness = brightness(fft, {unit.start, unit_length}, window);
    return units;
}

BankClips steady_friction_bank(const std::vector<Recording>& recordings) {
    const std::vector<FrictionUnit> units = loud_units(recordings);
    if (units.size() < 2 * bank_columns)
        throw Error(fmt::format("only {:.2f} s of the recordings lie within 25 dB of their loudest "
                                "moment; a friction bank needs {:.1f} s, and 10 s or more is best",
                                hops_in_seconds(units.size()), hops_in_seconds(2 * bank_columns)));
    std::vector<std::size_t> ranked(units.size());
    std::iota(ranked.begin(), ranked.end(), 0);
    std::ranges::stable_sort(ranked, {}, [&](std::size_t u) { return units[u].brightness; });

    BankClips bank;
    for (std::size_t column = 0; column < bank_columns; ++column) {
        const auto bound = [&](std::size_t j) {
            return ranked.data() + j * units.size() / bank_columns;
        };
        std::sort(bound(column), bound(column + 1)); // back into time order
        std::vector<FrictionUnit> chosen;
        for (const std::size_t u : std::span(bound(column), bound(column + 1)))
            chosen.push_back(units[u]);
        bank.push_back(as_loop(join_units(chosen), ""));
    }
    sort_by_brightness(bank);
    return bank;
}

BankClips plain_friction_bank(const std::vector<Recording>& recordings) {
    constexpr std::size_t most_hops = 90;
    std::vector<float> all;
    for (const Recording& recording : recordings)
        all.insert(all.end(), recording.samples.begin(), recording.samples.end());
    const std::size_t hops = std::min(most_hops, all.size() / bank_hop / bank_columns);
    if (hops < 2)
        throw Error(fmt::format("a plain bank needs {:.1f} s of recording, and {:.0f} s is best",
                                hops_in_seconds(2 * bank_columns),
                                hops_in_seconds(most_hops * bank_columns)));
    BankClips bank;
    for (std::size_t column = 0; column < bank_columns; ++column) {
        const Samples piece = Samples(all).subspan(column * hops * bank_hop, hops * bank_hop);
        const std::string source = fmt::format("{:.2f} to {:.2f} s", hops_in_seconds(column * hops),
                                               hops_in_seconds((column + 1) * hops));
        if (decibels(rms(piece) / rms(all)) < -60)
            throw Error(fmt::format(
                "the recording is silent from {}; --kind friction leaves pauses out", source));
        bank.push_back(as_loop({piece.begin(), piece.end()}, source));
    }
    sort_by_brightness(bank);
    return bank;
}

} // namespace luthier
