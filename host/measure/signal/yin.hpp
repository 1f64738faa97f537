// The period of one frame, by de Cheveigné and Kawahara's YIN.
#pragma once

#include "host/measure/signal/fft.hpp"
#include "host/measure/signal/pitch.hpp"

namespace luthier {

class Yin {
public:
    Yin(double rate, PitchRange range);

    /// Two of the longest periods. A shorter frame narrows the range.
    [[nodiscard]] std::size_t frame_size() const { return 2 * longest_; }
    /// Fills in all but `time`.
    PitchPoint measure(Samples frame);

private:
    std::vector<double> differences(Samples frame);

    double rate_;
    double shortest_;
    std::size_t longest_;
    RealFft fft_, fine_fft_;
};

} // namespace luthier
