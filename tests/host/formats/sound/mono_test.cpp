#include "host/formats/sound/sound_file.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

#include <array>
#include <cmath>
#include <numbers>
#include <random>

namespace luthier::test {
namespace {

using Channel = std::vector<float>;

/// Harmonics of 220 Hz with these amplitudes, `delay` periods late.
Channel harmonics_of_220(const std::vector<double>& amplitudes, double delay = 0) {
    Channel samples(8000);
    for (std::size_t n = 0; n < samples.size(); ++n) {
        const double phase = 2 * std::numbers::pi * (220 * static_cast<double>(n) / 16000 - delay);
        double number = 0;
        for (const double amplitude : amplitudes)
            samples[n] += static_cast<float>(amplitude * std::sin(++number * phase));
    }
    return samples;
}

Channel white_noise(unsigned seed) {
    std::minstd_rand random(seed);
    Channel samples(8000);
    for (float& sample : samples)
        sample = static_cast<float>(random() % 2001) / 2000 - 0.5F;
    return samples;
}

Channel read_as_mono(const Sandbox& box, const Channel& left, const Channel& right) {
    SoundWriter writer(box / "a.wav", 16000, 2);
    for (std::size_t n = 0; n < left.size(); ++n)
        writer.write(std::array{left[n], right[n]});
    writer.finish();
    return read_mono(box / "a.wav", 1).samples;
}

TEST_CASE("mono: where the channels cancel, one is taken alone") {
    const Channel left = harmonics_of_220({0.05, 0.3, 0.2});
    const Channel right = GENERATE(harmonics_of_220({-0.05, -0.3, -0.2}),   // opposite polarity
                                   harmonics_of_220({0.05, 0.3, 0.2}, 0.5), // a spaced pair
                                   harmonics_of_220({-0.04, 0.3, 0.2}),     // the fundamental only
                                   harmonics_of_220({0.05, 0.3, 0.2}, 0.25)); // a strong overtone
    Sandbox box;
    CHECK((read_as_mono(box, left, right) == left));
    const Outcome analyzed = box.shell("luthier analyze a.wav --partials 1");
    CHECK_CONTAINS(analyzed.out, "A3");
    CHECK_CONTAINS(analyzed.err, "warning: a.wav has channels that cancel each other");
}

TEST_CASE("mono: ordinary stereo gives the mean of its channels") {
    const Channel tone = harmonics_of_220({0.3, 0.2, 0.1});
    const auto [left, right] = GENERATE_COPY(table<Channel, Channel>({
        {tone, tone},
        {tone, Channel(tone.size())},
        {tone, harmonics_of_220({0.2, 0.1, 0.1}, 0.1)},
        {white_noise(1), white_noise(2)},
        {Channel(tone.size()), Channel(tone.size())},
    }));
    Channel mean = left;
    for (std::size_t n = 0; n < mean.size(); ++n)
        mean[n] = (left[n] + right[n]) / 2;
    const Sandbox box;
    CHECK((read_as_mono(box, left, right) == mean));
}

} // namespace
} // namespace luthier::test
