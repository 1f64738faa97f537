// `luthier play` with MIDI from JACK's own clients.
#include "tests/host/live/play/studio.hpp"

#include "host/live/devices/midi_ports.hpp"
#include "tests/support/catch.hpp"

#include <fmt/core.h>
#include <jack/jack.h>
#include <jack/midiport.h>

#include <atomic>

namespace jack_midi_test {
using namespace luthier;
using namespace luthier::test;
using Message = std::array<std::uint8_t, 3>;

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

    void play() { playing_ = true; }

private:
    static int send(jack_nframes_t frames, void* pointer) {
        auto& self = *static_cast<Keyboard*>(pointer);
        void* buffer = jack_port_get_buffer(self.port_, frames);
        jack_midi_clear_buffer(buffer);
        if (self.playing_.exchange(false))
            for (const Message& message : self.messages_)
                jack_midi_event_write(buffer, 0, message.data(), message.size());
        return 0;
    }

    std::vector<Message> messages_;
    std::atomic<bool> playing_{false};
    jack_port_t* port_ = nullptr;
    std::unique_ptr<jack_client_t, int (*)(jack_client_t*)> client_;
};

TEST_CASE("notes sent 24,000 frames apart start 24,000 frames apart, at the right pitch") {
    Studio studio;
    const auto play = studio.play("probe.yaml");
    CHECK_CONTAINS(play->output(), "48000 Hz, buffer 1024");
    CHECK_CONTAINS(studio.connections("luthier:outport 1"), "system:playback_2");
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
        keyboard.play();
        const std::vector<Channel> heard = studio.listen(1);
        CHECK(sine_freq(heard[0]) == Approx(261.6256 * 1.5 * 4).epsilon(1e-3));
        CHECK(heard[1].back() == Approx(0.75));
        CHECK_CONTAINS(studio.shell("luthier devices").out, "MIDI (jack):\n  keyboard:out\n");
    }
    play->expect("MIDI: lost keyboard:out");
    CHECK(studio.listen(1)[1].back() == 0);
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
