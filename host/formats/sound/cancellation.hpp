// Whether the mean of a sound's channels loses what each of them holds. It does if one channel has
// the opposite polarity, or if two microphones stand half a wavelength apart for some partial.
#pragma once

#include <complex>
#include <memory>
#include <optional>
#include <span>
#include <vector>

struct kiss_fftr_state;

namespace luthier {

/// Compares the long-term spectrum of the channels' mean with the mean of their own spectra.
class CancellationMeter {
public:
    CancellationMeter(int rate, int channels);

    void add(std::span<const float> interleaved);

    struct Finding {
        double freq; ///< in Hz, of the lowest partial that cancels; 0 if the whole sound does
        int loudest_channel; ///< from 0
    };
    /// Ends the sound. Nothing if the mean is faithful.
    std::optional<Finding> finish();

private:
    void transform();
    [[nodiscard]] bool cancels(double in_mean, double in_channels, double below) const;
    [[nodiscard]] std::optional<double> cancelled_partial(double total) const;

    int rate_;
    std::size_t channels_, size_;
    std::shared_ptr<kiss_fftr_state> plan_;
    std::vector<float> window_;
    std::vector<float> pending_;                ///< interleaved frames that wait for a full window
    std::vector<double> in_mean_, in_channels_; ///< power, by bin
    std::vector<double> channel_energy_;
};

} // namespace luthier
