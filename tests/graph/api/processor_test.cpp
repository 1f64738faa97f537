#include "host/authoring/validator/heap_watch.hpp"
#include "luthier/luthier.hpp"
#include "tests/support/catch.hpp"

#include <cmath>

namespace luthier::test {
namespace {

constexpr const char* gates = R"(format: 1
params:
  level: {default: 1, min: 0, max: 4, smooth: 0, unit: V}
  offset: {default: 0, fixed: true}
voice: {out: note.gate}
out: level * voice + offset + input
)";

std::vector<float> next_frames(Processor& processor, int frames) {
    std::vector<float> samples(frames);
    float* const outputs[] = {samples.data()};
    processor.process(nullptr, outputs, frames);
    return samples;
}

TEST_CASE("events land on their frames, in whatever order and call they were queued") {
    Processor processor = Processor::from_text(gates, {.set = {{"offset", "10"}}});
    CHECK(processor.midi(5, 0x80, 60));
    CHECK(processor.set(3, processor.parameter_index("level"), 99));
    CHECK(processor.midi(1, 0x90, 60, 100));
    CHECK(next_frames(processor, 2) == std::vector<float>{10, 11});
    CHECK(next_frames(processor, 4) == std::vector<float>{11, 14, 14, 10});
}

TEST_CASE("a whole message of any kind can be queued") {
    Processor processor = Processor::from_text("format: 1\nvoice: {out: note.freq}\nout: voice");
    const std::uint8_t note[] = {0x90, 69, 100};
    const std::uint8_t an_octave_up[] = {0xF0, 0x7F, 0x7F, 8, 2, 0, 1, 69, 81, 0, 0, 0xF7};
    CHECK(processor.midi_message(0, note, sizeof note));
    CHECK(processor.midi_message(1, an_octave_up, sizeof an_octave_up));
    CHECK_FALSE(processor.midi_message(0, an_octave_up, sizeof an_octave_up - 1));
    CHECK(next_frames(processor, 2) == std::vector<float>{440, 880});
}

TEST_CASE("a processor describes its patch, and refuses what it cannot do") {
    Processor processor = Processor::from_text(gates);
    CHECK(processor.input_channels() == 1);
    CHECK(processor.output_channels() == 1);
    const ParameterInfo& level = processor.parameters().at(processor.parameter_index("level"));
    CHECK((level.initial == 1 && level.max == 4 && level.unit == "V" && !level.fixed));

    CHECK(!processor.set(0, processor.parameter_index("offset"), 1));
    CHECK(!processor.set(0, processor.parameter_index("level"), NAN));
    CHECK(!processor.set(0, 2, 1));
    CHECK(!processor.midi(0, 0xF0));
    CHECK(!processor.midi(0, 0x90, 128, 1));
    CHECK_CONTAINS(error_from([&] { (void)processor.parameter_index("levle"); }), "did you mean");
    CHECK_CONTAINS(error_from([] { Processor::from_text("format: 1\nout: x\n"); }), "<text>:2:6");
    CHECK_CONTAINS(error_from([] { const Processor none("plukc"); }), "'pluck'");
    CHECK_CONTAINS(error_from([] { const Processor none("pluck", {.rate = 0}); }),
                   "rate must be from 8000");
}

TEST_CASE("a full queue refuses events, and nothing allocates while playing") {
    Processor processor("pluck");
    std::vector<float> left(64), right(64);
    float* const outputs[] = {left.data(), right.data()};
    int queued = 0;
    watch_heap("the audio thread");
    while (processor.midi(queued % 100, 0x90, 40 + queued % 8, queued % 2 * 100))
        ++queued;
    processor.process(nullptr, outputs, 64);
    const bool has_room = processor.midi(0, 0x90, 60, 100);
    watch_heap(nullptr);
    CHECK(heap_user() == nullptr);
    CHECK(queued == Processor::max_events);
    CHECK(has_room);
}

TEST_CASE("a processor tells when it has gone quiet, and reports a fault") {
    Processor processor = Processor::from_text(gates);
    processor.midi(0, 0x90, 60, 100);
    next_frames(processor, 9600);
    CHECK(!processor.is_quiet());
    processor.midi(0, 0x80, 60);
    next_frames(processor, 9600);
    CHECK(processor.is_quiet());

    Processor runaway = Processor::from_text(
        "format: 1\nnodes: {loop: {type: unit_delay, in: 1 + 2 * loop}}\nout: loop\n");
    next_frames(runaway, 100);
    CHECK_CONTAINS(runaway.next_message().value_or(""), "loop");
}

TEST_CASE("a convolver takes its response from the caller's ChannelReader") {
    const std::string patch =
        "format: 1\nnodes: {room: {type: convolver, in: 1, file: .}}\nout: room.right\n";
    const auto reading = [&](const SoundChannels& sound) {
        return Processor::from_text(patch, {}, [&](const std::string&) { return sound; });
    };
    Processor processor = reading({48000, {{0, 0}, {1, 2}}});
    CHECK(next_frames(processor, 3) == std::vector<float>{1, 3, 3});
    CHECK_CONTAINS(error_from([&] { Processor::from_text(patch); }), "needs a ChannelReader");
    CHECK_CONTAINS(error_from([&] { reading({48000, {{0, 0}, {1}}}); }), "equally long");
}

} // namespace
} // namespace luthier::test
