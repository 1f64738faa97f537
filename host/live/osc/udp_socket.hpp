#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace luthier {

struct UdpAddress {
    std::string host = "127.0.0.1"; ///< in numbers
    int port = 0;                   ///< 0 for any that is free

    [[nodiscard]] std::string text() const;
};

/// From "PORT", "IPV4:PORT" or "[IPV6]:PORT". No name is looked up, apart from "localhost".
std::optional<UdpAddress> parse_udp_address(const std::string& text);

class UdpSocket {
public:
    /// Throws Error.
    explicit UdpSocket(const UdpAddress& address);
    ~UdpSocket();
    UdpSocket(const UdpSocket&) = delete;
    UdpSocket& operator=(const UdpSocket&) = delete;

    /// As the system reports it.
    [[nodiscard]] UdpAddress address() const;
    /// The next packet, if one comes in time. It is valid until the next call.
    std::optional<std::string_view> receive(int milliseconds);

private:
    int descriptor_ = -1;
    std::vector<char> packet_;
};

} // namespace luthier
