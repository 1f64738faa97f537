// `luthier play` with MIDI from JACK's own clients.
#include "tests/host/live/play/studio.hpp"

#include "host/live/devices/midi_ports.hpp"
#include "host/live/play/inbox.hpp"
#include "tests/support/catch.hpp"

#include <fmt/core.h>
#include <jack/jack.h>
#include <jack/midiport.h>

#include <atomic>

namespace jack_midi_test {
using namespace luthier;
using namespace luthier::test;
using Message = std::vector<std::uint8_t>;

/// A JACK client that passes for a keyboard, and sends its messages once it is connected.
class Keyboard {
public:
    explicit Keyboard(std::vector<Message> messages)
        : messages_(std::move(messages)),
          client_(jack_client_open("keyboard", JackNoStartServer, nullptr), jack_client_close) {
        REQUIRE(client_);
        port_ = jack_port_register(client_.get(), "out", JACK_DEFAULT_MIDI_TYPE,
                                   JackPortIsOutput | JackPortIsPhysical, 0);
        jack_set_process_callback(client_.get(), send, this);
        jack_activate(client_.get());
    }

    /// Sends `count` of the messages, from `first` on.
    void play(int first, int count) {
        count_ = count;
        first_ = first;
    }

private:
    static int send(jack_nframes_t frames, void* pointer) {
        auto& self = *static_cast<Keyboard*>(pointer);
        void* buffer = jack_port_get_buffer(self.port_, frames);
        jack_midi_clear_buffer(buffer);
        if (const int first = self.first_.exchange(-1); first >= 0)
            for (const Message& message : std::span(self.messages_).subspan(first, self.count_))
                jack_midi_event_write(buffer, 0, message.data(), message.size());
        return 0;
    }

    std::vector<Message> messages_;
    std::atomic<int> first_{-1}, count_{0};
    jack_port_t* port_ = nullptr;
    std::unique_ptr<jack_client_t, int (*)(jack_client_t*)> client_;
};

TEST_CASE("notes sent 24,000 frames apart start 24,000 frames apart, at the right pitch") {
    Studio studio;
    const auto play = studio.play("probe.yaml");
    CHECK_CONTAINS(play->output(), "48000 Hz, buffer 1024, latency 21.3 ms");
    CHECK_CONTAINS(studio.connections("luthier:outport 1"), "system:playback_2");
    CHECK_CONTAINS(studio.shell("jack_lsp -l system:playback_1").out, "[ 1024 1024 ]");
    const Process sequencer(studio, "jack_midiseq seq 24000 0 69 12000");
    studio.connect("seq:out", "luthier-midi:in");
    const std::vector<Channel> heard = studio.listen(3);
    CHECK(sine_freq(heard[0]) == Approx(440).epsilon(1e-4));
    const std::vector<std::size_t> onsets = rises(heard[1], 0.01F);
    REQUIRE(onsets.size() >= 5);
    for (std::size_t i = 1; i < onsets.size(); ++i)
        CHECK(onsets[i] - onsets[i - 1] == 24000);
    CHECK(play->interrupt() == 0);
}

TEST_CASE("a burst of 1,000 messages leaves no note stuck", "[slow]") {
    Studio studio;
    const auto play = studio.play("probe.yaml --voices 128 --set level=0.001 --midi seq");
    play->expect("waiting for a source with 'seq'");
    // All of it falls into one period, every two seconds.
    std::string notes;
    for (int i = 0; i < 500; ++i)
        notes += fmt::format(" {} {} 90", i, 20 + i % 100);
    const Process sequencer(studio, "jack_midiseq seq 98304" + notes);
    play->expect("MIDI: connected seq:out");
    const Channel gates = studio.listen(3)[1];
    CHECK(loudest(gates) == Approx(0.09).epsilon(0.02));
    const auto sounding = std::ranges::count_if(gates, [](float gate) { return gate > 1e-4; });
    CHECK((sounding >= 589 && sounding <= 2 * 589));
    CHECK(play->interrupt() == 0);
    CHECK(play->output().find("queue full") == std::string::npos);
    CHECK_CONTAINS(play->output(), "00 notes");
}

TEST_CASE("a keyboard may be plugged in later, and its notes end when it is pulled", "[slow]") {
    Studio studio;
    studio.write("fifths.scl", "Fifths\n1\n3/2\n");
    const auto play = studio.play("probe.yaml --mpe --tuning fifths.scl");
    {
        // The controller is on the master channel, and a member bends by half of 48 semitones.
        Keyboard keyboard({{0xB0, 20, 127}, {0xE3, 0, 96}, {0x93, 61, 100}});
        play->expect("MIDI: connected keyboard:out");
        keyboard.play(0, 3);
        const std::vector<Channel> heard = studio.listen(1);
        CHECK(sine_freq(heard[0]) == Approx(261.6256 * 1.5 * 4).epsilon(1e-3));
        CHECK(heard[1].back() == Approx(0.75));
        CHECK_CONTAINS(studio.shell("luthier devices").out, "MIDI (jack):\n  keyboard:out\n");
    }
    play->expect("MIDI: lost keyboard:out");
    CHECK(studio.listen(1)[1].back() == 0);
}

// The MIDI Tuning Standard's change of one key: 69 to 69 and a half semitones.
const Message quarter_tone_up{0xF0, 0x7F, 0x7F, 0x08, 0x02, 0, 1, 69, 69, 0x40, 0, 0xF7};
const Message gm_reset{0xF0, 0x7E, 0x7F, 0x09, 0x01, 0xF7};

TEST_CASE("a tuning message and a GM reset arrive through JACK, whole or in pieces", "[slow]") {
    Studio studio;
    const auto play = studio.play("probe.yaml");
    const auto middle = quarter_tone_up.begin() + 5;
    Keyboard keyboard({{0xF0, 0x7D, 1},
                       {quarter_tone_up.begin(), middle},
                       {middle, quarter_tone_up.end()},
                       {0x90, 69, 100},
                       {0x80, 69, 0},
                       {0xE0, 0, 127},
                       gm_reset,
                       {0x90, 57, 100}});
    play->expect("MIDI: connected keyboard:out");
    keyboard.play(0, 4);
    CHECK(sine_freq(studio.listen(1)[0]) == Approx(440 * std::exp2(0.5 / 12)).epsilon(1e-4));
    keyboard.play(4, 4);
    CHECK(sine_freq(studio.listen(1)[0]) == Approx(220).epsilon(1e-4));
}

TEST_CASE("they arrive through RtMidi too, also after one that has no end", "[slow]") {
    Studio studio;
    const auto inbox = std::make_unique<Inbox>();
    const MidiPorts ports("jack", "listener", [&](auto bytes) { inbox->post_midi(bytes); });
    const std::vector<Message> messages{{0xF0, 0x7D, 1}, {0x90, 60, 1}, quarter_tone_up, gm_reset};
    std::vector<Message> expected, arrived;
    for (const Message& message : messages)
        decode_midi(0, message, [&](const Event& event) {
            expected.emplace_back(event.bytes.begin(), event.bytes.end());
        });
    REQUIRE(expected.size() >= 3);
    Keyboard keyboard(messages);
    studio.connect("keyboard:out", "listener:in");
    keyboard.play(0, 4);
    eventually([&] {
        inbox->begin_block({steady_nanoseconds()}, 0, 64, true);
        while (const std::optional<LiveEvent> item = inbox->take(48000))
            arrived.emplace_back(item->event.bytes.begin(), item->event.bytes.end());
        return arrived.size() >= expected.size();
    });
    CHECK(arrived == expected);
}

TEST_CASE("RtMidi's ports follow the sources that come and go", "[slow]") {
    Studio studio;
    std::atomic<int> key{0};
    MidiPorts ports("jack", "listener", [&](auto bytes) { key = bytes[1]; });
    REQUIRE(ports.available());
    CHECK(ports.follow({}).added.empty());
    {
        const Process sequencer(studio, "jack_midiseq seq 4000 0 72 2000");
        studio.connect("seq:out", "listener:in");
        CHECK(eventually([&] { return key == 72; }));
    }
    {
        const Process sequencer(studio, "jack_midiseq seq 4000 0 75 2000");
        studio.connect("seq:out", "listener:in");
        REQUIRE(studio.shell("jack_disconnect seq:out listener:in").status == 0);
        CHECK(ports.follow({{"other"}}).added.empty());
        CHECK(ports.follow({}).added == std::vector<std::string>{"seq:out"});
        key = 0;
        CHECK(eventually([&] { return key == 75; }));
    }
    CHECK(eventually([&] { return ports.follow({}).removed.size() == 1; }));
}

} // namespace jack_midi_test
