#include "host/measure/distance/distance.hpp"

#include "host/formats/sound/sound_file.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

#include <cmath>
#include <numbers>

namespace luthier::distance {
namespace {

/// Half a second of a sine after `silence` samples.
std::vector<float> sine(double freq, double amplitude, std::size_t silence = 0) {
    std::vector<float> samples(silence);
    for (int n = 0; n < rate / 2; ++n)
        samples.push_back(
            static_cast<float>(amplitude * std::cos(2 * std::numbers::pi * freq * n / rate)));
    return samples;
}

TEST_CASE("neither level nor leading silence is a distance") {
    CHECK(between(sine(440, 0.5), sine(440, 0.001, 5000)) < 0.001);
    CHECK(between(sine(440, 0.5), sine(880, 0.5)) > 10);
}

TEST_CASE("a cell counts once its last frame is inside the sound") {
    std::vector<float> step(100 + 7 * 256 + 1024, 1);
    std::fill_n(step.begin(), 100, 0.09F);
    CHECK(onset_of(step) == 100);
    CHECK(cells_inside(step) == 2);
    step.pop_back();
    CHECK(cells_inside(step) == 1);
    CHECK_THROWS(between(Samples(step).first(1000), step));
}

TEST_CASE("the table of a sine is its mean square under the bands' weights") {
    const double freq = GENERATE(60.0, 1000.0, 9000.0);
    const std::vector<float> tone = sine(freq, 1);
    const Bands measured = band_powers(tone, cells_inside(tone)).back();
    const Bands predicted = sine_weights(freq);
    for (int band = 0; band < band_count; ++band)
        if (predicted[band] > 1e-4)
            CHECK(measured[band] == Approx(0.5 * predicted[band]).epsilon(0.03));
    CHECK(sine_weights(band_centre(34))[34] == Approx(1).margin(0.01));
}

TEST_CASE("differences are summed above the floor, over the reference's audible entries") {
    Table reference(1), other(1);
    reference[0].fill(-90);
    other[0].fill(-70);
    reference[0][0] = reference[0][1] = reference[0][2] = reference[0][3] = -10;
    other[0][0] = other[0][1] = other[0][2] = -12; // and the fourth is missing: 45 dB
    other[0][9] = -50;                             // 7 dB too many, after the gain
    const Comparison result = compare(reference, other);
    CHECK(result.gain == 2);
    CHECK(result.distance == Approx((45 + 7) / 4.0));
}

TEST_CASE("recorded notes lie at their published distances", "[data]") {
    const auto folder = test::test_data("instruments");
    if (!folder)
        return;
    const auto measured = [&](const std::string& reference, const std::string& other) {
        return between(read_mono(*folder / (reference + ".flac"), 10).samples,
                       read_mono(*folder / (other + ".flac"), 10).samples);
    };
    CHECK(measured("grand/57_2", "grand/57_3") == Approx(3.34).margin(0.005));
    CHECK(measured("grand/57_1", "upright/57_1") == Approx(5.28).margin(0.005));
    CHECK(measured("steel/64_1", "nylon-check/64_1") == Approx(7.04).margin(0.005));
    CHECK(measured("sax/62_2", "grand/63_2") == Approx(14.06).margin(0.005));
}

} // namespace
} // namespace luthier::distance
