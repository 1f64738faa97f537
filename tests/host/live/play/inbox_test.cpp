#include "host/live/play/inbox.hpp"

#include "host/live/play/computer_keys.hpp"
#include "tests/support/catch.hpp"

#include <random>
#include <set>
#include <thread>

namespace inbox_test {
using namespace luthier;
using Bytes = std::array<std::uint8_t, 3>;

std::vector<Bytes> drain(EventQueue& queue) {
    std::vector<Bytes> all;
    for (; const LiveEvent* item = queue.peek(); queue.pop())
        all.push_back(item->event.bytes);
    return all;
}

TEST_CASE("only whole channel messages are let in") {
    using Message = std::vector<std::uint8_t>;
    for (const Message& bytes : {Message{}, Message{0x90}, Message{0x90, 60}, Message{60, 1, 1},
                                 Message{0xF8}, Message{0xF2, 1, 1}, Message{0x90, 200, 1}})
        CHECK_FALSE(channel_message(0, bytes));
    CHECK(channel_message(0, Message{0xD3, 9}).value_or(Event()).bytes == Bytes{0xD3, 9, 0});
}

TEST_CASE("a full queue keeps note-offs and last values, and gives them in their turn") {
    const auto queue = std::make_unique<EventQueue>();
    for (std::size_t i = 0; i < EventQueue::capacity; ++i)
        queue->push({Event::midi(0, 0x90, 60, 1)});
    CHECK(queue->overflowed() == 0);
    for (const Event& event : {Event::midi(0, 0x90, 60, 0), Event::midi(0, 0x90, 61, 1),
                               Event::midi(0, 0xB5, 64, 127), Event::midi(0, 0xB5, 64, 0)})
        queue->push({event});
    queue->pop();
    queue->push(
        {Event::midi(0, 0x90, 60, 2)}); // there is room, but it would overtake its key's off
    CHECK(queue->overflowed() == 5);
    const std::vector<Bytes> all = drain(*queue);
    CHECK(std::vector(all.begin() + EventQueue::capacity - 1, all.end()) ==
          std::vector<Bytes>{{0x90, 60, 0}, {0x90, 60, 0}, {0xB5, 64, 0}});
    queue->push({Event::midi(0, 0x90, 62, 3)});
    CHECK(drain(*queue) == std::vector<Bytes>{{0x90, 62, 3}});
}

TEST_CASE("no key stays down when one thread floods another") {
    const auto queue = std::make_unique<EventQueue>();
    std::atomic<bool> sent{false};
    const std::jthread sender([&] {
        for (int i = 0; i < 200000; ++i) {
            queue->push({Event::midi(0, 0x90 + i % 16, i % 127, 100)});
            queue->push({Event::midi(0, 0x80 + i % 16, i % 127, 0)});
        }
        sent = true;
    });
    while (queue->overflowed() == 0)
        std::this_thread::yield();
    std::set<int> down;
    for (bool last = false; !last;) {
        last = sent;
        for (const Bytes& bytes : drain(*queue))
            if (const int key = bytes[0] % 16 * 128 + bytes[1]; bytes[0] >= 0x90)
                down.insert(key);
            else
                down.erase(key);
    }
    CHECK(down.empty());
}

TEST_CASE("stamped events keep their spacing although blocks come unevenly") {
    const auto inbox = std::make_unique<Inbox>();
    const double drift = GENERATE(1.0, 0.9999, 1.0001);
    const auto time_of = [&](std::int64_t frame) {
        return 123'456'789'000'000 + std::llround(static_cast<double>(frame) * drift * 1e9 / 48000);
    };
    std::minstd_rand random(1);
    std::vector<std::int64_t> latencies;
    std::int64_t sent = 0;
    for (std::int64_t frame = 0; frame < 2'000'000; frame += 1024) {
        const std::int64_t asked =
            frame + static_cast<int>(frame % 8192 == 0 ? 0 : random() % 1000);
        for (; (sent + 1) * 24000 <= asked; ++sent)
            inbox->post({Event::midi(time_of((sent + 1) * 24000), 0x90, 60, 1)});
        inbox->begin_block({time_of(asked)}, frame, 1024, false);
        while (const auto item = inbox->take(frame + 1024)) {
            CHECK(item->event.frame >= frame - 5);
            latencies.push_back(item->event.frame - 24000 * (std::ssize(latencies) + 1));
        }
    }
    REQUIRE(latencies.size() == 83);
    // The clock remembers a second, in which 100 parts per million are 4.8 frames.
    CHECK(std::ranges::min(latencies) >= 1024 - (drift == 1 ? 0 : 5));
    CHECK(std::ranges::max(latencies) <= 1024 + (drift == 1 ? 0 : 5));
}

TEST_CASE("JACK's events sound one period late, also where its frame count wraps") {
    const auto inbox = std::make_unique<Inbox>();
    inbox->post_jack(0xFFFFFFF0, Bytes{0x90, 60, 1});
    inbox->post_jack(5, Bytes{0x90, 61, 1});
    inbox->begin_block({0, 0xFFFFFFE0}, 1000, 64, false);
    CHECK_FALSE(inbox->take(1064));
    inbox->begin_block({0, 32}, 1064, 64, false);
    CHECK(inbox->take(1128).value_or(LiveEvent()).event.frame == 1064 + 16);
    CHECK(inbox->take(1128).value_or(LiveEvent()).event.frame == 1064 + 37);
}

TEST_CASE("an event from before a jump of JACK's clock holds up no other") {
    const auto inbox = std::make_unique<Inbox>();
    inbox->post_jack(900'000'000, Bytes{0x80, 60, 1});
    inbox->begin_block({0, 64}, 1000, 64, false);
    CHECK(inbox->take(1064).value_or(LiveEvent()).event.frame == 1000);
}

TEST_CASE("the computer's keys are a piano") {
    ComputerKeys keys;
    const auto type = [&](const char* typed, std::int64_t milliseconds) {
        std::vector<Bytes> all;
        for (const Event& event : keys.play(typed, milliseconds * 1'000'000))
            all.push_back(event.bytes);
        return all;
    };
    using All = std::vector<Bytes>;
    CHECK(type("h", 0) == All{{0x90, 69, 96}});
    CHECK(type("h", 300) == All{{0x80, 69, 64}, {0x90, 69, 96}});
    for (int time = 330; time < 2000; time += 30)
        CHECK(type("h", time).empty()); // the key repeats, so it is held
    CHECK(type("", 2200) == All{{0x80, 69, 64}});
    CHECK(type("\x1b[A\x1bOD\x1b[1;5D\x1b", 3000).empty());
    CHECK(type("zcW ", 3000) == All{{0x90, 49, 80}, {0xB0, 64, 127}});
    CHECK(keys.state() == "C3 v80 pedal");
    CHECK(type("xxxxxxxxxvvvvv;", 3000) == All{{0x90, 124, 127}});
    CHECK(type("", 3700).size() == 2);
    CHECK_FALSE(keys.wants_quit());
    type("q", 4000);
    CHECK(keys.wants_quit());
}

} // namespace inbox_test
