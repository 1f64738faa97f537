#include "host/live/play/osc_listener.hpp"

#include "graph/text/error.hpp"

namespace luthier {

OscListener::OscListener(const UdpAddress& address, OscControl::Parameters parameters, Inbox& inbox,
                         Say say)
    : socket_(address), control_(std::move(parameters)), inbox_(inbox), say_(std::move(say)),
      thread_([this](const std::stop_token& stop) { listen(stop); }) {}

void OscListener::listen(const std::stop_token& stop) {
    // A message with a time tag is posted a little early, and its stamp places it.
    constexpr std::int64_t lead = 2'000'000;
    while (!stop.stop_requested()) {
        if (const auto packet = socket_.receive(waiting_.empty() ? 50 : 1))
            accept(*packet);
        const auto due = waiting_.upper_bound(steady_nanoseconds() + lead);
        for (auto entry = waiting_.begin(); entry != due; entry = waiting_.erase(entry))
            inbox_.post(entry->second);
    }
}

void OscListener::accept(std::string_view packet) {
    constexpr std::int64_t longest_delay = 60'000'000'000;
    constexpr std::size_t most_waiting = 65536;
    std::vector<OscMessage> messages;
    try {
        messages = parse_osc(packet);
    } catch (const Error& error) {
        complain(error.what());
    }
    const std::int64_t now = steady_nanoseconds();
    // Fixed while anything waits, so that packets with the same tag keep their order.
    if (waiting_.empty())
        wall_to_steady_ =
            now -
            std::chrono::nanoseconds(std::chrono::system_clock::now().time_since_epoch()).count();
    for (const OscMessage& message : messages) {
        try {
            const std::int64_t time =
                message.time > 0 ? std::max(now, message.time + wall_to_steady_) : now;
            if (time - now > longest_delay)
                throw Error("the time tag is more than 60 s ahead; check the sender's clock");
            LiveEvent item = control_.translate(message);
            // Without room to wait it acts early, for a note-off must not be lost.
            const bool room = waiting_.size() < most_waiting;
            item.event.frame = room ? time : now;
            waiting_.emplace(item.event.frame, item);
            if (!room)
                throw Error("more than 65,536 messages wait for their time; others act at once");
        } catch (const Error& error) {
            complain(message.path.substr(0, 60) + ": " + error.what());
        }
    }
}

// The text comes from the network, and a slider repeats its mistake many times a second.
void OscListener::complain(std::string text) {
    constexpr std::size_t most_complaints = 50;
    text.resize(std::min<std::size_t>(text.size(), 300));
    std::ranges::replace_if(
        text, [](char c) { return c < ' ' || c > '~'; }, '?');
    if (complaints_.size() == most_complaints || !complaints_.insert(text).second)
        return;
    say_("OSC: " + text);
    if (complaints_.size() == most_complaints)
        say_("OSC: further mistakes will not be shown");
}

} // namespace luthier
