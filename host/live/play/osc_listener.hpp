#pragma once

#include "host/live/osc/udp_socket.hpp"
#include "host/live/play/inbox.hpp"
#include "host/live/play/osc_control.hpp"

#include <map>
#include <thread>

namespace luthier {

/// Receives OSC on a thread of its own, and posts each message at its time.
class OscListener {
public:
    using Say = std::function<void(const std::string&)>;

    /// Must outlive the reading of `inbox`. Throws Error.
    OscListener(const UdpAddress& address, OscControl::Parameters parameters, Inbox& inbox,
                Say say);

    [[nodiscard]] UdpAddress address() const { return socket_.address(); }

private:
    void listen(const std::stop_token& stop);
    void accept(std::string_view packet);
    void complain(std::string text);

    UdpSocket socket_;
    OscControl control_;
    Inbox& inbox_;
    Say say_;
    std::multimap<std::int64_t, LiveEvent> waiting_;
    std::int64_t wall_to_steady_ = 0;
    std::set<std::string> complaints_;
    std::jthread thread_;
};

} // namespace luthier
