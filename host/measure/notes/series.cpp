#include "host/measure/notes/series.hpp"

#include "host/measure/signal/harmonics.hpp"

#include <algorithm>
#include <cmath>

namespace luthier::match {
namespace {

constexpr double lowest_pitch = 20, highest_pitch = 8000; // Hz
constexpr int scored_partials = 16;
constexpr double missing_cost = 0.15; // of a partial that is not there
constexpr double stray_cost = 0.7;    // of the strongest peak between two partials, by its weight

/// How far from its place a partial may lie, in Hz. A bridge moves the lowest ones.
double tolerance_at(double freq, double pitch) {
    return std::min(0.008 * freq + 1, 0.2 * pitch);
}

/// Each partial adds its weight, less the costs; the series ends where the sum is greatest. So half
/// the pitch loses by its missing partials, and twice the pitch by those that it leaves between.
double score_of(const std::vector<Peak>& peaks, const Series& series) {
    auto next = peaks.begin();
    double sum = 0, best = -HUGE_VAL, below = 0;
    for (int number = 1; number <= scored_partials && next != peaks.end(); ++number) {
        const double freq = series.freq(number), tolerance = tolerance_at(freq, series.pitch);
        const double skirt = std::min(0.04 * freq, 0.25 * series.pitch);
        double own = 0, stray = 0;
        for (; next != peaks.end() && next->freq < freq + tolerance; ++next) {
            const double miss = (next->freq - freq) / tolerance;
            if (miss > -1)
                own = std::max(own, next->weight() * (1 - miss * miss / 2));
            else if (next->freq < freq - skirt && next->freq > below)
                stray = std::max(stray, next->weight());
        }
        below = freq + skirt;
        sum += own - missing_cost - stray_cost * stray;
        if (own > 0)
            best = std::max(best, sum);
    }
    return best;
}

/// From none to the most that a string of that pitch has.
std::vector<double> stiffnesses_at(double pitch) {
    const double most = std::clamp(1e-3 * std::pow(pitch / 200, 1.3), 1e-3, 0.04);
    std::vector<double> values{0};
    for (int i = 0; 3e-5 * std::pow(1.25, i) < most; ++i)
        values.push_back(3e-5 * std::pow(1.25, i));
    return values;
}

/// Fits the law to the partials that the rough series finds, and then to more of them.
Series refined(const std::vector<Peak>& peaks, Series series) {
    for (const int count : {12, 20, 32}) {
        std::vector<Harmonic> found;
        for (int number = 1; number <= count; ++number)
            if (const Peak* partial = partial_of(peaks, series, number);
                partial != nullptr && partial->prominence > 15)
                found.push_back({{.freq = partial->freq}, number});
        if (const auto law = fit_inharmonicity(found))
            series = {law->freq(1), std::max(law->b, 0.0)};
    }
    return series;
}

} // namespace

double Series::freq(double number) const {
    return pitch * number * std::sqrt((1 + stiffness * number * number) / (1 + stiffness));
}

int Series::number_near(double freq) const {
    const double square = std::pow(freq / pitch, 2) * (1 + stiffness);
    const double number = std::sqrt(2 * square / (1 + std::sqrt(1 + 4 * stiffness * square)));
    return std::max(1, static_cast<int>(std::lround(number)));
}

const Peak* partial_of(const std::vector<Peak>& peaks, const Series& series, int number) {
    const double freq = series.freq(number);
    const Peak* strongest = nullptr;
    for (const Peak& found : peaks)
        if (std::abs(found.freq - freq) < tolerance_at(freq, series.pitch) &&
            (strongest == nullptr || found.level > strongest->level))
            strongest = &found;
    return strongest;
}

std::optional<Series> find_series(const std::vector<Peak>& peaks) {
    // Each of the weightiest peaks is tried as each of the first partials.
    std::vector<Peak> anchors = peaks;
    std::ranges::sort(anchors, std::greater{}, &Peak::weight);
    anchors.resize(std::min<std::size_t>(anchors.size(), 6));
    std::optional<Series> best;
    double best_score = -HUGE_VAL;
    for (const Peak& anchor : anchors)
        for (int number = 1; number <= scored_partials && anchor.weight() > 0.3; ++number)
            for (const double stiffness : stiffnesses_at(anchor.freq / number)) {
                const Series series{anchor.freq / Series{1, stiffness}.freq(number), stiffness};
                if (series.pitch < lowest_pitch || series.pitch > highest_pitch)
                    continue;
                if (const double score = score_of(peaks, series); score > best_score) {
                    best = series;
                    best_score = score;
                }
            }
    if (!best)
        return best;
    best = refined(peaks, *best);
    if (const Peak* first = partial_of(peaks, *best, 1); first != nullptr && first->weight() > 0.6)
        best->pitch = first->freq;
    return best;
}

Series series_at(const std::vector<Peak>& peaks, double pitch) {
    Series best{pitch, 0};
    for (const double stiffness : stiffnesses_at(pitch))
        if (score_of(peaks, {pitch, stiffness}) > score_of(peaks, best))
            best.stiffness = stiffness;
    return {pitch, refined(peaks, best).stiffness};
}

} // namespace luthier::match
