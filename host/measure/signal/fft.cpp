#include "host/measure/signal/fft.hpp"

#include <kiss_fftr.h>

#include <algorithm>
#include <stdexcept>

namespace luthier {
namespace {

kiss_fftr_state* make_plan(std::size_t size, bool inverse) {
    kiss_fftr_state* plan =
        kiss_fftr_alloc(static_cast<int>(size), inverse ? 1 : 0, nullptr, nullptr);
    if (plan == nullptr)
        throw std::bad_alloc();
    return plan;
}

} // namespace

void RealFft::Free::operator()(kiss_fftr_state* plan) const {
    kiss_fftr_free(plan);
}

RealFft::RealFft(std::size_t size) {
    if (size < 4 || size % 2 != 0 || size > std::size_t{1} << 30U)
        throw std::invalid_argument("the size of an FFT must be even, from 4 to 2^30");
    padded_.resize(size);
}

std::vector<std::complex<float>> RealFft::forward(Samples samples, Samples window) {
    if (!forward_)
        forward_.reset(make_plan(size(), false));
    const std::size_t count =
        std::min({samples.size(), size(), window.empty() ? size() : window.size()});
    std::fill(std::copy_n(samples.begin(), count, padded_.begin()), padded_.end(), 0.0F);
    if (!window.empty())
        for (std::size_t n = 0; n < count; ++n)
            padded_[n] *= window[n];
    std::vector<std::complex<float>> bins(size() / 2 + 1);
    kiss_fftr(forward_.get(), padded_.data(), reinterpret_cast<kiss_fft_cpx*>(bins.data()));
    return bins;
}

std::vector<float> RealFft::inverse(std::vector<std::complex<float>> bins) {
    if (!inverse_)
        inverse_.reset(make_plan(size(), true));
    const float scale = 1 / static_cast<float>(size());
    for (auto& bin : bins)
        bin *= scale;
    bins.resize(size() / 2 + 1);
    std::vector<float> samples(size());
    kiss_fftri(inverse_.get(), reinterpret_cast<const kiss_fft_cpx*>(bins.data()), samples.data());
    return samples;
}

} // namespace luthier
