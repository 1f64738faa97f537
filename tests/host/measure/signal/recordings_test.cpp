#include "host/formats/sound/sound_file.hpp"
#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

#include <algorithm>

TEST_CASE("recorded instruments are heard at the notes that were played", "[slow][data]") {
    using namespace luthier;
    const auto folder = test::test_data("recordings");
    if (!folder)
        return;
    const std::pair<const char*, int> notes[] = {
        {"flute_A4", 69}, {"guitar_G3", 55}, {"horn_C4", 60},    {"horn_D5", 74},  {"horn_F3", 53},
        {"oboe_A4", 69},  {"piano_C4", 60},  {"trumpet_A4", 69}, {"violin_B3", 59}};
    for (const auto& [name, key] : notes) {
        INFO(name);
        const Sound sound = read_mono(*folder / (name + std::string(".wav")), 10);
        const double freq = freq_of_key(key);
        CHECK(std::abs(cents(measure_pitch(sound.samples, sound.rate).value_or(1), freq)) < 20);
        const auto track = track_pitch(sound.samples, sound.rate, 0.05);
        const auto on_note = std::ranges::count_if(
            track, [&](const PitchPoint& point) { return std::abs(cents(point.freq, freq)) < 50; });
        CHECK(on_note * 10 >= std::ssize(track) * 9);
    }
}
