#include "host/live/osc/udp_socket.hpp"

#include "graph/text/error.hpp"

#include <fmt/core.h>
#include <netdb.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <charconv>
#include <memory>
#include <system_error>

namespace luthier {
namespace {

using AddressList = std::unique_ptr<addrinfo, void (*)(addrinfo*)>;

AddressList system_address(const UdpAddress& address) {
    addrinfo hints{};
    hints.ai_flags = AI_NUMERICHOST | AI_NUMERICSERV;
    hints.ai_socktype = SOCK_DGRAM;
    addrinfo* found = nullptr;
    if (getaddrinfo(address.host.c_str(), std::to_string(address.port).c_str(), &hints, &found) !=
        0)
        found = nullptr;
    return {found, freeaddrinfo};
}

} // namespace

std::string UdpAddress::text() const {
    return host.find(':') == std::string::npos ? fmt::format("{}:{}", host, port)
                                               : fmt::format("[{}]:{}", host, port);
}

std::optional<UdpAddress> parse_udp_address(const std::string& text) {
    UdpAddress address;
    const std::size_t colon = text.rfind(':');
    const bool has_host = colon != std::string::npos;
    const char* end = text.data() + text.size();
    const auto read = std::from_chars(text.data() + (has_host ? colon + 1 : 0), end, address.port);
    if (read.ec != std::errc{} || read.ptr != end || address.port < 0 || address.port > 65535)
        return std::nullopt;
    if (const std::string host = text.substr(0, colon); has_host && host != "localhost")
        address.host =
            host.starts_with('[') && host.ends_with(']') ? host.substr(1, host.size() - 2) : host;
    return system_address(address) ? std::optional(address) : std::nullopt;
}

UdpSocket::UdpSocket(const UdpAddress& address) : packet_(65536) {
    const AddressList found = system_address(address);
    errno = EINVAL;
    if (found)
        descriptor_ = socket(found->ai_family, SOCK_DGRAM, 0);
    if (descriptor_ < 0 || bind(descriptor_, found->ai_addr, found->ai_addrlen) != 0) {
        const std::string cause = std::generic_category().message(errno);
        if (descriptor_ >= 0)
            close(descriptor_);
        throw Error(fmt::format("cannot listen on {}: {}", address.text(), cause));
    }
    // Room for a burst. The system may grant less.
    const int bytes = 4 << 20;
    setsockopt(descriptor_, SOL_SOCKET, SO_RCVBUF, &bytes, sizeof bytes);
}

UdpSocket::~UdpSocket() {
    close(descriptor_);
}

UdpAddress UdpSocket::address() const {
    sockaddr_storage storage{};
    socklen_t size = sizeof storage;
    auto* bound = reinterpret_cast<sockaddr*>(&storage);
    std::array<char, NI_MAXHOST> host{};
    std::array<char, NI_MAXSERV> port{};
    if (getsockname(descriptor_, bound, &size) != 0 ||
        getnameinfo(bound, size, host.data(), host.size(), port.data(), port.size(),
                    NI_NUMERICHOST | NI_NUMERICSERV) != 0)
        throw Error("cannot tell the socket's address");
    return {host.data(), std::stoi(port.data())};
}

std::optional<std::string_view> UdpSocket::receive(int milliseconds) {
    pollfd waiting{descriptor_, POLLIN, 0};
    if (poll(&waiting, 1, milliseconds) <= 0)
        return std::nullopt;
    const ssize_t size = recv(descriptor_, packet_.data(), packet_.size(), MSG_DONTWAIT);
    if (size < 0)
        return std::nullopt;
    return std::string_view(packet_.data(), size);
}

} // namespace luthier
