#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

namespace noise_test {
using namespace luthier::harness;

constexpr int frames = 1 << 16;
/// Five standard errors of a correlation between that many independent samples.
constexpr double chance = 5.0 / 256;

Signal noise_from(std::uint64_t seed) {
    return Rig("noise", {}, {.block = 1024, .seed = seed}).run(frames).first();
}

double correlation(const Signal& a, const Signal& b, std::size_t lag) {
    double sum = 0;
    for (std::size_t n = lag; n < a.size(); ++n)
        sum += a[n] * b[n - lag];
    return sum / std::sqrt(energy(a) * energy(b));
}

TEST_CASE("noise: it fills -1 to 1 evenly", "[noise]") {
    const Signal out = noise_from(GENERATE(0U, 1U));
    REQUIRE(peak(out) <= 1);
    CHECK(rms(out) == Approx(std::sqrt(1.0 / 3)).epsilon(0.01));
    std::array<int, 17> counts{};
    for (const float sample : out)
        ++counts[static_cast<std::size_t>((sample + 1) * 8)];
    for (int bin = 0; bin < 16; ++bin)
        CHECK(counts[bin] == Approx(4096).margin(5 * 64));
}

TEST_CASE("noise: it is white, and neighbouring seeds are unrelated", "[noise]") {
    const Signal one = noise_from(1);
    const Signal two = noise_from(2);
    for (std::size_t lag = 0; lag < 32; ++lag) {
        CHECK(std::abs(correlation(one, one, lag + 1)) < chance);
        CHECK(std::abs(correlation(one, two, lag)) < chance);
    }
}

TEST_CASE("noise: the seed alone decides it, in any lane and at any block size", "[noise]") {
    const Signal wanted = Rig("noise", {}, {.block = 7, .seed = 5}).run(100).first();
    Rig rig("noise", {}, {.lanes = widest});
    rig.run(33);
    rig.reset(2, 5);
    const Outputs out = rig.run(100);
    CHECK(out.first(2) == wanted);
    CHECK(out.first(1) != wanted);
}

TEST_CASE("noise: level scales each sample", "[noise]") {
    const Signal full = Rig("noise").run(3).first();
    CHECK(Rig("noise", {{"level", Signal{0.5, 0, -2}}}).run(3).first() ==
          Signal{full[0] / 2, 0, -2 * full[2]});
}

} // namespace noise_test
