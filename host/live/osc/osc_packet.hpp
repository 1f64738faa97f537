// Open Sound Control packets as plain values, through liblo.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace luthier {

using OscMidi = std::array<std::uint8_t, 3>;
/// Every kind of finite number, and true and false, is a double. Other types are the monostate.
using OscArgument = std::variant<std::monostate, double, std::string, OscMidi>;

struct OscMessage {
    std::string path;
    std::vector<OscArgument> arguments;
    std::int64_t time = 0; ///< its bundle's time tag, in nanoseconds since 1970; 0 for at once
};

/// A message, or all that a bundle holds. Throws Error.
std::vector<OscMessage> parse_osc(std::string_view packet);

} // namespace luthier
