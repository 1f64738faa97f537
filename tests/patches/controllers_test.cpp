// What a song's controllers do to the shipped instruments.
#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace luthier::test::controllers {

TEST_CASE("a pedal 20 ms late catches a plucked or an FM note") {
    const std::string patch = GENERATE("pluck", "guitar", "fm_electric_piano", "fm_bell");
    const int key = patch.starts_with("fm") ? 57 : GENERATE(40, 57, 88);
    const auto level_with_pedal_at = [&](std::int64_t frame) {
        Take take{.seconds = 0.8, .events = {Event::midi(frame, 0xb0, 64, 127)}};
        if (patch == "fm_bell") // it would ring on anyway
            take.set("release", 0.2);
        return decibels(rms(excerpt(play(patch, take.note(key, 100, 0, 0.2)).first(), 48000, 0.7)));
    };
    const double held = level_with_pedal_at(0);
    const double most = patch.starts_with("fm") ? 9 : 6; // dB lost
    CAPTURE(patch, key);
    CHECK(level_with_pedal_at(9600 + 960) == Approx(held - most / 2).margin(most / 2));
    CHECK(level_with_pedal_at(48000) < held - 12);
}

TEST_CASE("a controller on one channel leaves the notes of another as they are") {
    const auto [patch, controller] = GENERATE(table<std::string, int>({{"guitar", 1},
                                                                       {"guitar", 16},
                                                                       {"guitar", 17},
                                                                       {"guitar", 18},
                                                                       {"pluck", 74},
                                                                       {"piano", 67},
                                                                       {"fm_electric_piano", 74}}));
    const auto note_after = [&patch = patch](std::vector<Event> events) {
        events.push_back(Event::midi(4800, 0x90, 57, 100));
        return play(patch, {.seconds = 0.2, .events = std::move(events)}).channels;
    };
    CAPTURE(patch, controller);
    CHECK((note_after({Event::midi(0, 0xb3, controller, 127)}) == note_after({})));
    CHECK((note_after({Event::midi(0, 0xb0, controller, 127)}) != note_after({})));
}

} // namespace luthier::test::controllers
