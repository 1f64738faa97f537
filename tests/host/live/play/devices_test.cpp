// Devices and their streams, without a server.
#include "host/live/devices/jack_devices.hpp"
#include "host/live/devices/jack_midi.hpp"
#include "host/live/devices/lost_device_check.hpp"
#include "host/live/devices/midi_assembler.hpp"
#include "host/live/devices/rate_converter.hpp"
#include "tests/support/catch.hpp"

#include <numbers>

namespace devices_test {
using namespace luthier;

TEST_CASE("devices are chosen by part of their name") {
    const std::vector<AudioDevice> devices{{0, "USB Mic", 1, 0},
                                           {1, "USB Audio 2", 2, 2},
                                           {2, "USB Audio", 0, 2},
                                           {3, "Built-in", 2, 2, 0, true, true}};
    const auto chosen = [&](const std::string& output, const std::string& input = "") {
        const auto choice = choose_among("alsa", devices, {"", output, input});
        return choice && choice->input ? choice->output.name + " < " + choice->input->name : "none";
    };
    CHECK(chosen("") == "Built-in < Built-in");
    CHECK(chosen("o 2", "mic") == "USB Audio 2 < USB Mic");
    CHECK(chosen("usb audio") == "USB Audio < Built-in");
    CHECK(chosen("mic") == "none");
    CHECK_CONTAINS(error_from([&] { chosen("usb"); }), "several devices");
    CHECK_CONTAINS(error_from([&] { chosen("", "flute"); }), "no audio input has 'flute'");
}

TEST_CASE("a stream may fill its buffers and catch up, but not check") {
    LostDeviceCheck check;
    int alarms = 0;
    // Eight blocks at a time, on a clock that is 1% fast, with a long stall in the middle.
    for (int block = 0; block < 8000; ++block)
        alarms +=
            check.is_lost(0.0099 * (block - block % 8) + (block < 4000 ? 0 : 60), 0.01) ? 1 : 0;
    CHECK(alarms == 0);
    int blocks = 0;
    while (blocks < 1000 && !check.is_lost(200 + 1e-4 * blocks, 0.01))
        ++blocks;
    CHECK(blocks < 100);
}

TEST_CASE("programs, monitors and virtual microphones are no default output or input") {
    std::vector<JackPort> ports{{"recorder:input_FL", false, false},
                                {"player:output_FL", true, false},
                                {"mic:input_MONO", false, true},
                                {"Screen: [1] (HDMI):playback_FC", false, true},
                                {"Screen: [1] (HDMI):playback_FL", false, true},
                                {"Screen: [1] (HDMI):monitor_FL", true, false},
                                {"speakers:playback_FL", false, true}};
    const auto chosen = [&](const std::string& output, const std::string& input) {
        return choose_among("jack", jack_devices(ports, 48000), {"", output, input})
            .value_or(AudioChoice());
    };
    CHECK(chosen("", "").output.output_ports ==
          std::vector<std::string>{"Screen: [1] (HDMI):playback_FL",
                                   "Screen: [1] (HDMI):playback_FC"});
    CHECK_FALSE(chosen("", "").input);
    CHECK(chosen("recorder", "").output.name == "recorder");
    CHECK(chosen("[1] (", "monitor").input.value_or(AudioDevice()).name ==
          "Monitor of Screen: [1] (HDMI)");
    ports.push_back({"Screen's mic:capture_MONO", true, false});
    for (const char* input : {"", "screen"})
        CHECK(chosen("", input).input.value_or(AudioDevice()).name == "Screen's mic");
}

TEST_CASE("an ALSA program is not taken for a keyboard, directly or through PipeWire") {
    CHECK(is_alsa_keyboard("Keystation 49:Keystation 49 MIDI 1 24:0"));
    CHECK_FALSE(is_alsa_keyboard("VMPK Output:out 128:0"));
    CHECK(is_jack_keyboard({"system:midi_capture_1", true, true}));
    CHECK_FALSE(is_jack_keyboard({"seq:out", true, false}));
    CHECK(is_jack_keyboard(
        {"Midi-Bridge:Keys", true, true, 0, "alsa:seq:default:client_24:capture_0\n"}));
    CHECK_FALSE(is_jack_keyboard(
        {"Midi-Bridge:VMPK", true, true, 0, "alsa:seq:default:client_129:capture_0\n"}));
}

TEST_CASE("system exclusive messages are joined, and one without an end swallows nothing") {
    using Messages = std::vector<std::vector<std::uint8_t>>;
    const auto assembled = [](const Messages& packets) {
        MidiAssembler assembler;
        Messages all;
        for (const auto& packet : packets)
            assembler.feed(packet,
                           [&](auto bytes) { all.emplace_back(bytes.begin(), bytes.end()); });
        return all;
    };
    CHECK(assembled({{0xF0, 1}, {0xF8}, {0x90, 60, 1}, {2, 0xF7}}) ==
          Messages{{0x90, 60, 1}, {0xF0, 1, 2, 0xF7}});
    CHECK(assembled({{0xF0, 1, 0x80, 60, 0}, {2, 0xF7}}) == Messages{{0x80, 60, 0}});
    CHECK(assembled({{0xF0, 1}, {0xF0, 2, 0xF7}, {0xF2, 1, 1}, {}}) == Messages{{0xF0, 2, 0xF7}});
    CHECK(assembled({{0xF0}, std::vector<std::uint8_t>(5000), {0xF7}, {0xC0, 1}}) ==
          Messages{{0xC0, 1}});
}

TEST_CASE("a tone passes both ways through a change of rate, in blocks of any size") {
    const double server_rate = GENERATE(8000, 44100, 96000, 384000);
    const auto tone = [](double seconds) { return std::sin(2 * std::numbers::pi * 440 * seconds); };
    RateConverter converter(1, 1);
    std::vector<float> input(1000), output(1000);
    int done = 0, own_frames = 0;
    // Each way takes the filter's reach at the lower rate, and one sample of its source.
    const double late =
        2 * SincFilter::reach / std::min(server_rate, 48000.0) + 1 / server_rate + 1 / 48000.0;
    double worst = 0;
    for (const int frames : {1000, 1, 1, 7, 256, 1000, 333, 1000, 1000}) {
        for (int n = 0; n < frames; ++n)
            input[n] = static_cast<float>(tone((done + n) / server_rate));
        converter.serve({input.data(), output.data(), 1, 1, frames, false, 0, 48000 / server_rate},
                        [&](const AudioBlock& block) {
                            std::copy_n(block.input, block.frames, block.output);
                            own_frames += block.frames;
                        });
        for (int n = 0; n < frames && done > 0; ++n)
            worst = std::max(worst, std::abs(output[n] - tone((done + n) / server_rate - late)));
        done += frames;
    }
    CHECK(own_frames == Approx(done * 48000 / server_rate).margin(1));
    CHECK(worst < 1e-3);
}

} // namespace devices_test
