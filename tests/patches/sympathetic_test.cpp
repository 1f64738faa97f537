#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

#include <cmath>
#include <numbers>

namespace sympathetic_test {
using namespace luthier::test;

/// The left channel after a tone that swells and dies within a second.
std::vector<float> answer_to(double freq, double amplitude) {
    Take take{.seconds = 2.5};
    for (int n = 0; n < 48000; ++n)
        take.input.push_back(static_cast<float>(amplitude * std::sin(std::numbers::pi * n / 48000) *
                                                std::sin(2 * std::numbers::pi * freq * n / 48000)));
    return play("sympathetic", take.set("decay", 3)).first();
}

double peak_db(const std::vector<float>& sound, double from, double to) {
    float peak = 0;
    for (auto n = static_cast<std::size_t>(from * 48000); static_cast<double>(n) < to * 48000; ++n)
        peak = std::max(peak, std::abs(sound[n]));
    return 20 * std::log10(peak);
}

TEST_CASE("sympathetic strings ring on at their own pitch, and fall 60 dB in `decay`") {
    const std::vector<float> on_a_string = answer_to(130.813, 0.1);
    const std::vector<float> between_strings = answer_to(130.813 * std::exp2(0.5 / 12), 0.1);
    CHECK(peak_db(on_a_string, 1.2, 1.3) > peak_db(between_strings, 1.2, 1.3) + 20);
    CHECK(peak_db(on_a_string, 1.2, 1.3) - peak_db(on_a_string, 2.2, 2.3) == Approx(20).margin(1));
}

TEST_CASE("sympathetic strings stay under full scale when driven hard") {
    CHECK(peak_db(answer_to(130.813, 1), 0, 2.5) < 0);
}

} // namespace sympathetic_test
