#include "host/formats/sound/cancellation.hpp"

#include <kiss_fftr.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include <numeric>

namespace luthier {
namespace {

/// Against the mean of unrelated channels, as a share of power. For two channels of equal level,
/// a partial cancels when they are over 139 degrees apart.
constexpr double partial_loss = 0.25, whole_loss = 0.5;
/// A Hann window spreads a partial over this many bins to each side.
constexpr std::size_t lobe = 2;
/// A partial has 15 dB more power than the median of the bins this near.
constexpr std::size_t surroundings = 16;
constexpr double prominence = 32;
/// What is 30 dB below the whole sound, or below hearing, is not taken for its fundamental.
constexpr double faintest_share = 1e-3, lowest_partial = 25;
/// Higher partials matter if those that cancel hold this much of the power.
constexpr double telling_share = 0.1;

/// About 0.3 s, which parts the partials of the lowest notes; less if the channels are very many.
std::size_t window_frames(int rate, std::size_t channels) {
    const std::size_t wanted = std::min<std::size_t>(rate / 4, (1U << 20U) / channels);
    return std::bit_ceil(std::max<std::size_t>(wanted, 256));
}

double power_around(const std::vector<double>& power, std::size_t bin) {
    return std::accumulate(&power[bin - lobe], &power[bin + lobe] + 1, 0.0);
}

bool is_partial(const std::vector<double>& power, std::size_t bin) {
    if (std::max_element(&power[bin - lobe], &power[bin + lobe] + 1) != &power[bin])
        return false;
    std::vector<double> near(&power[bin - std::min(bin, surroundings)],
                             &power[std::min(bin + surroundings, power.size() - 1)] + 1);
    const auto median = near.begin() + std::ssize(near) / 2;
    std::ranges::nth_element(near, median);
    return power[bin] > prominence * *median;
}

} // namespace

CancellationMeter::CancellationMeter(int rate, int channels)
    : rate_(rate), channels_(channels), size_(window_frames(rate, channels_)),
      plan_(kiss_fftr_alloc(static_cast<int>(size_), 0, nullptr, nullptr),
            [](kiss_fftr_state* plan) { kiss_fftr_free(plan); }),
      window_(size_), pending_(size_ / 2 * channels_), in_mean_(size_ / 2 + 1),
      in_channels_(size_ / 2 + 1), channel_energy_(channels_) {
    if (!plan_)
        throw std::bad_alloc();
    const auto size = static_cast<double>(size_);
    for (std::size_t n = 0; n < size_; ++n)
        window_[n] = static_cast<float>(
            (1 - std::cos(2 * std::numbers::pi * static_cast<double>(n) / size)) / size);
}

void CancellationMeter::add(std::span<const float> interleaved) {
    pending_.insert(pending_.end(), interleaved.begin(), interleaved.end());
    while (pending_.size() >= size_ * channels_)
        transform();
}

/// Takes in one window, and moves on by half of one.
void CancellationMeter::transform() {
    std::vector<float> samples(size_);
    std::vector<kiss_fft_cpx> bins(in_mean_.size());
    std::vector<std::complex<double>> mean(bins.size());
    const double share = 1 / static_cast<double>(channels_);
    for (std::size_t channel = 0; channel < channels_; ++channel) {
        for (std::size_t n = 0; n < size_; ++n)
            samples[n] = window_[n] * pending_[n * channels_ + channel];
        kiss_fftr(plan_.get(), samples.data(), bins.data());
        for (std::size_t k = lobe; k < bins.size(); ++k) { // an offset is no sound
            const std::complex<double> bin(bins[k].r, bins[k].i);
            const double power = std::norm(bin);
            mean[k] += share * bin;
            in_channels_[k] += share * power;
            channel_energy_[channel] += power;
        }
    }
    for (std::size_t k = 0; k < bins.size(); ++k)
        in_mean_[k] += std::norm(mean[k]);
    pending_.erase(pending_.begin(),
                   pending_.begin() + static_cast<std::ptrdiff_t>(size_ / 2 * channels_));
}

/// The mean of N unrelated channels, or of one that sounds among silent ones, keeps 1/N of the
/// power.
bool CancellationMeter::cancels(double in_mean, double in_channels, double below) const {
    return in_mean * static_cast<double>(channels_) < below * in_channels;
}

std::optional<double> CancellationMeter::cancelled_partial(double total) const {
    const double bin_width = rate_ / static_cast<double>(size_);
    std::optional<double> lowest;
    bool is_first = true;
    double lost = 0;
    for (std::size_t k = lobe; k + lobe < in_channels_.size(); ++k) {
        const double freq = static_cast<double>(k) * bin_width;
        const double power = power_around(in_channels_, k);
        if (freq < lowest_partial || power < faintest_share * total || !is_partial(in_channels_, k))
            continue;
        if (cancels(power_around(in_mean_, k), power, partial_loss)) {
            lowest = lowest.value_or(freq);
            lost += power;
            if (is_first || lost > telling_share * total)
                return lowest;
        }
        is_first = false;
    }
    return std::nullopt;
}

std::optional<CancellationMeter::Finding> CancellationMeter::finish() {
    add(std::vector<float>(size_ * channels_));
    const double total = std::accumulate(in_channels_.begin(), in_channels_.end(), 0.0);
    const double kept = std::accumulate(in_mean_.begin(), in_mean_.end(), 0.0);
    std::optional<double> freq = cancels(kept, total, partial_loss) ? 0 : cancelled_partial(total);
    if (!freq && cancels(kept, total, whole_loss))
        freq = 0;
    if (!freq)
        return std::nullopt;
    // Among channels within 1 dB the first is taken, so that like recordings get the same one.
    const double loud = 0.8 * std::ranges::max(channel_energy_);
    const auto first =
        std::ranges::find_if(channel_energy_, [&](double energy) { return !(energy < loud); });
    return Finding{*freq, static_cast<int>(first - channel_energy_.begin())};
}

} // namespace luthier
