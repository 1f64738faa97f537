// The audio thread's work, without a device.
#include "host/live/play/performer.hpp"

#include "host/authoring/validator/heap_watch.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/sandbox.hpp"

namespace performer_test {
using namespace luthier;
using namespace luthier::test;

std::unique_ptr<Ensemble> duo(const std::string& patch) {
    auto ensemble = std::make_unique<Ensemble>();
    for (const ChannelSet channels : {ChannelSet(1), ~ChannelSet(1)})
        ensemble->add(std::make_unique<Engine>(load(patch, {.voices = 4})), channels);
    return ensemble;
}

TEST_CASE("the audio thread stays off the heap through notes, floods, swaps and recording") {
    Sandbox box;
    HandOver patches(duo("pluck"));
    const auto inbox = std::make_unique<Inbox>();
    Recorder recorder(box / "take.wav", "", 48000, 2);
    Score score(48000);
    score.add({Event::note_on(10, 0, 60, 1), Event::parameter(20, 0, 2), Event::note_off(900, 0)});
    Performer performer(patches,
                        {score, patches.newest().parameters(), Programme::Ending::Loop, {}, 48000},
                        *inbox, &recorder, 48000);
    performer.resume();
    std::vector<float> output(2048);
    for (std::uint32_t block = 0; block < 12; ++block) {
        if (block % 3 == 1 && patches.finish_swap())
            patches.offer(duo("pluck"));
        watch_heap("the audio thread");
        for (int i = 0; i < (block == 4 ? 9000 : 3); ++i)
            inbox->post_jack(1024 * block,
                             std::array<std::uint8_t, 3>{
                                 i < 3 ? std::uint8_t{0x91} : std::uint8_t{0x81}, 50, 90});
        performer.render({nullptr, output.data(), 0, 2, 1024, false, 1024 * block},
                         steady_nanoseconds());
        watch_heap(nullptr);
    }
    CHECK(heap_user() == nullptr);
    CHECK(inbox->overflowed() > 0);
    CHECK(performer.read_meters().peak > 0.01);
    CHECK(recorder.finish() == Approx(12 * 1024 / 48000.0));
}

TEST_CASE("more events than one call of the engine takes still land on their frames") {
    HandOver patches(duo("format: 1\nparams: {x: {default: 0, smooth: 0}}\nout: x / 2048\n"));
    std::vector<Event> events;
    for (int frame = 0; frame < 1000; ++frame)
        events.insert(events.end(), 20, Event::parameter(frame, 0, frame));
    Score score(48000);
    score.add(events);
    const auto inbox = std::make_unique<Inbox>();
    Performer performer(
        patches, {score, patches.newest().parameters(), Programme::Ending::Never, 1000, 48000},
        *inbox, nullptr, 48000);
    performer.resume();
    std::vector<float> output(1024, 9);
    performer.render({nullptr, output.data(), 0, 1, 1024}, {});
    int wrong = 0;
    for (int frame = 0; frame < 1024; ++frame)
        wrong += output[frame] == static_cast<float>(frame < 1000 ? frame : 0) / 1024 ? 0 : 1;
    CHECK(wrong == 0);
    CHECK(performer.finished());
}

} // namespace performer_test
