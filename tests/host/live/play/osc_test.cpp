#include "tests/host/live/play/studio.hpp"

#include "host/live/osc/udp_socket.hpp"
#include "host/live/play/osc_control.hpp"
#include "tests/support/catch.hpp"

#include <lo/lo.h>

#include <cmath>

namespace osc_test {
using namespace luthier;
using namespace luthier::test;
using Bytes = std::array<std::uint8_t, 3>;

struct Call {
    const char* path;
    std::vector<float> numbers;
};

/// A bundle that liblo has made.
class Bundle {
public:
    Bundle(const std::vector<Call>& calls, lo_timetag time = {0, 1})
        : bundle_(lo_bundle_new(time), lo_bundle_free_recursive) {
        for (const Call& call : calls) {
            lo_message message = lo_message_new();
            for (const float number : call.numbers)
                lo_message_add_float(message, number);
            add(call.path, message);
        }
    }
    void add(const char* path, lo_message message) {
        lo_bundle_add_message(bundle_.get(), path, message);
    }
    [[nodiscard]] std::string bytes() const {
        std::string packet(lo_bundle_length(bundle_.get()), '\0');
        lo_bundle_serialise(bundle_.get(), packet.data(), nullptr);
        return packet;
    }
    /// To the loopback port that the process says it listens on.
    void send(const Process& play) const {
        const std::string output = play.output();
        const std::string before = "OSC: listening on 127.0.0.1:";
        REQUIRE(output.find(before) != std::string::npos);
        const int port = std::stoi(output.substr(output.find(before) + before.size()));
        lo_address address = lo_address_new("127.0.0.1", std::to_string(port).c_str());
        CHECK(lo_send_bundle(address, bundle_.get()) > 0);
        lo_address_free(address);
    }

private:
    std::unique_ptr<std::remove_pointer_t<lo_bundle>, void (*)(lo_bundle)> bundle_;
};

lo_timetag seconds_ahead(std::uint32_t seconds) {
    lo_timetag time{};
    lo_timetag_now(&time);
    time.sec += seconds;
    return time;
}

TEST_CASE("a port alone means loopback, and a port in use is an error") {
    const auto parsed = [](const std::string& text) {
        const std::optional<UdpAddress> address = parse_udp_address(text);
        return address ? address->text() : "refused";
    };
    CHECK(parsed("9000") == "127.0.0.1:9000");
    CHECK(parsed("localhost:9000") == "127.0.0.1:9000");
    CHECK(parsed("127.0.0.2:9000") == "127.0.0.2:9000");
    CHECK(parsed("[::1]:9000") == "[::1]:9000");
    for (const char* text : {"", ":9000", "-1", "65536", "90x", "name:1", "127.0.0.1"})
        CHECK(parsed(text) == "refused");
    const UdpSocket first({});
    CHECK(first.address().host == "127.0.0.1");
    CHECK_CONTAINS(error_from([&] { UdpSocket second(first.address()); }), "already in use");
}

TEST_CASE("packets give their arguments and times, and a damaged one is refused") {
    Bundle bundle({{"/a", {1.5F, NAN}}}, {2208988800 + 3, 1U << 31U});
    lo_message message = lo_message_new();
    std::array<std::uint8_t, 4> midi{0, 0x91, 60, 70};
    lo_message_add_int32(message, 7);
    lo_message_add_double(message, 0.1);
    lo_message_add_string(message, "word");
    lo_message_add_true(message);
    lo_message_add_midi(message, midi.data());
    bundle.add("/b", message);
    const std::string packet = bundle.bytes();
    const std::vector<OscMessage> messages = parse_osc(packet);
    REQUIRE(messages.size() == 2);
    CHECK((messages[0].arguments == std::vector<OscArgument>{1.5, {}}));
    CHECK((messages[1].arguments ==
           std::vector<OscArgument>{7.0, 0.1, "word", 1.0, OscMidi{0x91, 60, 70}}));
    CHECK(messages[1].path == "/b");
    CHECK(messages[1].time == 3'500'000'000);
    int accepted = 0;
    for (std::size_t size = 0; size < packet.size(); ++size)
        accepted += error_from([&] { parse_osc(packet.substr(0, size)); }) == "no error" ? 1 : 0;
    CHECK(accepted == 2); // the empty bundle, and that with the first message
}

TEST_CASE("addresses become events, and mistakes are named") {
    OscControl control([](int channel) {
        return std::vector<Parameter>{{.name = channel == 2 ? "bow" : "decay"},
                                      {.name = "size", .fixed = true},
                                      {.name = "mode", .choices = {"soft", "hard"}}};
    });
    const auto event = [&](const OscMessage& message) { return control.translate(message).event; };
    CHECK(event({"/note", {60.0, 100.0, 3.0}}).bytes == Bytes{0x92, 60, 100});
    CHECK(event({"/note", {60.5, 127.0}}).value == 60.5);
    CHECK(event({"/note", {60.5, 0.0}}).id == event({"/note", {60.5, 1.0}}).id);
    CHECK(event({"/midi", {176.0, 64.0, 127.0}}).bytes == Bytes{0xB0, 64, 127});
    CHECK(event({"/midi", {OscMidi{0xE1, 2, 3}}}).bytes == Bytes{0xE1, 2, 3});
    CHECK(event({"/param/mode", {"hard"}}).value == 1);
    CHECK(*control.translate({"/param/bow", {0.5, 2.0}}).parameter == "bow");

    const auto mistake = [&](const OscMessage& message) {
        return error_from([&] { event(message); });
    };
    CHECK_CONTAINS(mistake({"/note", {60.0}}), "argument 2 must be a velocity");
    CHECK_CONTAINS(mistake({"/note", {60.0, 1.0, 17.0}}), "argument 3 must be a channel");
    CHECK_CONTAINS(mistake({"/midi", {240.0, 0.0}}), "not a MIDI channel message");
    CHECK_CONTAINS(mistake({"/param/decya", {1.0}}), "did you mean 'decay'");
    CHECK_CONTAINS(mistake({"/param/decay", {}}), "finite number");
    CHECK_CONTAINS(mistake({"/param/size", {1.0}}), "fixed at load");
    CHECK_CONTAINS(mistake({"/other", {}}), "unknown address");
}

TEST_CASE("OSC plays notes and moves parameters, and a flood sticks no note", "[slow]") {
    Studio studio;
    CHECK(studio.shell("luthier play probe.yaml --seconds 0").err.find("OSC") == std::string::npos);
    const auto play = studio.play("probe.yaml --channel 2=probe.yaml --osc 0");
    Bundle({{"/param/level", {0.25F}},
            {"/param/level", {0.75F, 2}},
            {"/note", {69.5F, 100}},
            {"/x\x1b", {}}})
        .send(*play);
    play->expect("OSC: /x?: unknown address");
    const std::vector<Channel> heard = studio.listen(1);
    CHECK(sine_freq(heard[0]) == Approx(440 * std::exp2(0.5 / 12)).epsilon(1e-4));
    CHECK(heard[1].back() == Approx(0.25));
    Bundle({{"/release", {}}, {"/note", {60, 100, 2}}}).send(*play);
    CHECK(studio.listen(1)[1].back() == Approx(0.75));

    // With one time tag they all reach the queue at once, the note-offs when it is full.
    const lo_timetag together = seconds_ahead(3);
    for (int part = 0; part < 100; ++part) {
        Bundle(std::vector<Call>(300, {"/note", {61, 100}}), together).send(*play);
        if (part % 8 == 7) { // an answer shows that the socket has room again
            const std::string path = "/part" + std::to_string(part);
            Bundle({Call{path.c_str(), {}}}).send(*play);
            play->expect(path);
        }
    }
    Bundle({{"/note", {61, 0}}, {"/note", {60, 0, 2}}}, together).send(*play);
    play->expect("every note-off was kept");
    CHECK(eventually([&] { return studio.listen(1)[1].back() == 0; }));
    CHECK(play->interrupt() == 0);
}

} // namespace osc_test
