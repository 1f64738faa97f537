#include "graph/voices/channels.hpp"
#include "graph/voices/midi_message.hpp"
#include "tests/graph/voices/probe.hpp"
#include "tests/support/catch.hpp"

namespace luthier::test {
namespace {

using Message = std::vector<std::uint8_t>;

const Message gm_on{0x7E, 0x7F, 9, 1};
const Message gm2_on{0x7E, 0x7F, 9, 3};
const Message gs_reset{0x41, 0x10, 0x42, 0x12, 0x40, 0, 0x7F, 0, 0x41};
const Message xg_on{0x43, 0x10, 0x4C, 0, 0, 0x7E, 0};
const Message a_quarter_tone_up{0x7F, 0x7F, 8, 2, 0, 1, 69, 69, 0x40, 0};

/// Adds a message, without its first and last byte, after the events of its frame.
std::vector<Event> with(int frame, Message message, std::vector<Event> events) {
    message.insert(message.begin(), 0xF0);
    message.push_back(0xF7);
    decode_midi(frame, message, [&](const Event& event) { events.push_back(event); });
    return events;
}

std::vector<float> cents_above_a(std::vector<Event> events) {
    return probe("1200 * log2(note.freq / 440)", std::move(events)).first();
}

Message followed_by(Message message, std::size_t count, std::initializer_list<std::uint8_t> more) {
    while (count-- > 0)
        message.insert(message.end(), more);
    return message;
}

} // namespace

TEST_CASE("each standard's reset ends notes, clears controllers and sets volume to 100") {
    const Message reset = GENERATE(gm_on, gm2_on, gs_reset, xg_on);
    const std::vector<Event> events = with(
        100, reset,
        {bend(0, 8191), cc(0, 11, 20), cc(0, 64, 127), on(0, 50), on(1000, 69), off(2000, 69)});
    const std::vector<float> level = probe("note.gate * note.freq", events).first();
    CHECK(level[999] == 0);
    CHECK(level[1000] == Approx(440 * std::pow(100 / 127.0, 2)));
    CHECK(level[2000] == 0);
    CHECK(probe("1", {on(0, 69)}).first()[0] == 1);
}

TEST_CASE("after a reset an MPE note has the master's volume, once") {
    std::vector<Event> events = with(0, gm_on, {});
    events.insert(events.end(),
                  {cc(0, 7, 30, 2), cc(0, 101, 0), cc(0, 100, 6), cc(0, 6, 7), on(0, 69, 2)});
    CHECK(probe("1", events).first()[1000] == Approx(100.0 * 100 / (127 * 127)));
}

TEST_CASE("an ordinary bank does not undo a GS message for or against drums") {
    Channels channels(false);
    std::vector<Event> events = with(0, {0x41, 0x10, 0x42, 0x12, 0x40, 0x1A, 0x15, 2, 0}, {});
    events = with(0, {0x41, 0x10, 0x42, 0x12, 0x40, 0x10, 0x15, 0, 0}, events);
    for (const int channel : {9, 10})
        events.insert(events.end(), {cc(0, 0, 0, channel), Event::midi(0, 0xC0 + channel, 5, 0)});
    for (const Event& event : events)
        channels.handle(event);
    CHECK_FALSE(channels.plays_drums(9));
    CHECK(channels.plays_drums(10));
}

TEST_CASE("master volume follows the square law, in the universal, GS and XG forms") {
    const Message half = GENERATE(Message{0x7F, 0x7F, 4, 1, 0, 64},
                                  Message{0x41, 0x10, 0x42, 0x12, 0x40, 0, 4, 64, 0},
                                  Message{0x43, 0x10, 0x4C, 0, 0, 4, 64});
    CHECK(probe("1", with(10, half, {on(0, 60, 3)})).first()[1000] ==
          Approx(std::pow(64 / 127.0, 2)));
}

TEST_CASE("every form of tuning moves a note that follows it") {
    const Message dump_name = followed_by({0x7E, 0x7F, 8, 1, 0}, 16, {' '});
    const Message scale_name = followed_by({0x7E, 0x7F, 8, 5, 0, 0}, 16, {' '});
    const auto [message, cents] = GENERATE_COPY(table<Message, double>({
        {{0x7F, 0x7F, 4, 3, 0, 0x60}, 50},                         // master fine
        {{0x7F, 0x7F, 4, 4, 0, 61}, -300},                         // master coarse
        {{0x41, 0x10, 0x42, 0x12, 0x40, 0, 0, 0, 4, 6, 4, 0}, 10}, // GS master tune
        {{0x41, 0x10, 0x42, 0x12, 0x40, 0, 5, 66, 0}, 200},        // GS key shift
        {{0x41, 0x10, 0x42, 0x12, 0x40, 0x11, 0x49, 44, 0}, -20},  // GS scale, A
        {{0x43, 0x10, 0x4C, 0, 0, 6, 63}, -100},                   // XG transpose
        {{0x43, 0x10, 0x4C, 8, 0, 0x4A, 94}, 30},                  // XG scale, A
        {a_quarter_tone_up, 50},
        {{0x7E, 0x7F, 8, 7, 0, 0, 1, 69, 70, 0, 0}, 100}, // with a bank
        {{0x7F, 0x7F, 8, 2, 0, 1, 69, 127, 127, 127}, 0}, // no change
        {{0x7F, 0x7F, 8, 2, 5, 1, 69, 70, 0, 0}, 0},      // another program
        {followed_by(dump_name, 128, {68, 0x20, 0}), -75},
        {followed_by(scale_name, 12, {89}), 25},
        {followed_by({0x7E, 0x7F, 8, 8, 0, 0, 1}, 12, {74}), 10},
        {followed_by({0x7E, 0x7F, 8, 8, 0, 0, 2}, 12, {74}), 0}, // another channel
        {followed_by({0x7F, 0x7F, 8, 9, 0, 0, 1}, 12, {0x20, 0}), -50},
        {followed_by(dump_name, 100, {68, 0x20, 0}), 0}, // cut short
    }));
    CHECK(cents_above_a(with(0, message, {on(10, 69)}))[10] == Approx(cents).margin(0.01));
}

TEST_CASE("a real-time tuning reaches a note that sounds, and another kind waits for the next") {
    CHECK(cents_above_a(with(10, a_quarter_tone_up, {on(0, 69)}))[10] == Approx(50));
    const Message later{0x7E, 0x7F, 8, 7, 0, 0, 1, 69, 70, 0, 0};
    CHECK(cents_above_a(with(10, later, {on(0, 69), bend(20, 0)}))[20] == 0);
}

TEST_CASE("a tuning program counts once its channel selects it, also after a reset") {
    const std::vector<Event> stored =
        with(1, gm_on,
             with(0, {0x7F, 0x7F, 8, 2, 5, 1, 69, 70, 0, 0},
                  {cc(5, 101, 0), cc(5, 100, 3), cc(5, 6, 5), on(10, 69)}));
    CHECK(probe("note.freq > 466", stored).first()[10] > 0);
    CHECK(cents_above_a(with(1, gm_on, with(0, a_quarter_tone_up, {on(10, 69)})))[10] == 0);
}

TEST_CASE("no part of a system exclusive message means anything") {
    const Message whole{0xF0, 0x7F, 0x7F, 8, 2, 0, 1, 69, 69, 0x40, 0, 0xF7};
    int events = 0;
    for (std::size_t size = 0; size < whole.size(); ++size)
        decode_midi(0, std::span(whole).first(size), [&](const Event&) { ++events; });
    CHECK(events == 0);
}

TEST_CASE("a reset returns parameters to what they were last set to") {
    const std::string patch =
        "format: 1\nparams: {p: {default: 0.25, min: 0, max: 1, cc: 20, smooth: 0}}\nout: p";
    const std::vector<float> p =
        play(patch, {.seconds = 0.001,
                     .events = with(3, gm_on, {Event::parameter(1, 0, 0.5), cc(2, 20, 127, 5)})})
            .first();
    CHECK(std::vector{p[0], p[1], p[2], p[3]} == std::vector<float>{0.25, 0.5, 1, 0.5});
}

} // namespace luthier::test
