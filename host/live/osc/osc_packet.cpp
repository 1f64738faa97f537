#include "host/live/osc/osc_packet.hpp"

#include "graph/text/error.hpp"

#include <lo/lo.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <memory>

namespace luthier {
namespace {

using namespace std::string_view_literals;

[[noreturn]] void not_osc() {
    throw Error("a packet is damaged, or is not OSC");
}

std::string_view take_osc_bytes(std::string_view& bytes, std::size_t count) {
    if (count > bytes.size())
        not_osc();
    const std::string_view taken = bytes.substr(0, count);
    bytes.remove_prefix(count);
    return taken;
}

std::uint32_t take_osc_word(std::string_view& bytes) {
    std::uint32_t word = 0;
    for (const char byte : take_osc_bytes(bytes, 4))
        word = word << 8U | static_cast<std::uint8_t>(byte);
    return word;
}

// liblo's arguments are not aligned as their union demands, so they are read as bytes.
OscArgument osc_argument(char type, lo_arg* value) {
    const auto* bytes = reinterpret_cast<const char*>(value);
    if (type == LO_TRUE || type == LO_FALSE)
        return type == LO_TRUE ? 1.0 : 0.0;
    if (type == LO_STRING || type == LO_SYMBOL)
        return std::string(bytes);
    if (type == LO_MIDI) {
        OscMidi midi{};
        std::memcpy(midi.data(), bytes + 1, midi.size()); // after the port number
        return midi;
    }
    if (lo_is_numerical_type(static_cast<lo_type>(type)) == 0)
        return {};
    const auto number = static_cast<double>(lo_hires_val(static_cast<lo_type>(type), value));
    return std::isfinite(number) ? OscArgument(number) : OscArgument();
}

OscMessage parse_osc_message(std::string bytes, std::int64_t time) {
    const std::size_t size = bytes.size();
    bytes.append(8, '\0'); // liblo reads a blob's length before it checks that there is one
    const std::unique_ptr<std::remove_pointer_t<lo_message>, void (*)(lo_message)> parsed(
        lo_message_deserialise(bytes.data(), size, nullptr), lo_message_free);
    if (!parsed)
        not_osc();
    OscMessage message{bytes.substr(0, bytes.find('\0')), {}, time};
    const char* types = lo_message_get_types(parsed.get());
    lo_arg** values = lo_message_get_argv(parsed.get());
    for (int i = 0; i < lo_message_get_argc(parsed.get()); ++i)
        message.arguments.push_back(osc_argument(types[i], values[i]));
    return message;
}

// liblo opens bundles only inside its own servers, which listen on every network interface.
void unpack_osc(std::string_view bytes, std::int64_t time, int depth,
                std::vector<OscMessage>& messages) {
    constexpr int deepest = 8;
    constexpr std::string_view bundle = "#bundle\0"sv;
    if (bytes.starts_with('/')) {
        messages.push_back(parse_osc_message(std::string(bytes), time));
        return;
    }
    if (take_osc_bytes(bytes, bundle.size()) != bundle || depth == deepest)
        not_osc();
    const std::uint32_t seconds = take_osc_word(bytes);
    const std::int64_t fraction = take_osc_word(bytes);
    if (seconds != 0) { // otherwise it means "at once"
        // Tags count from 1900, and wrap around in 2036 just as this subtraction does.
        const std::int64_t since_1970 = seconds - std::uint32_t{2'208'988'800};
        time = std::max(time, since_1970 * 1'000'000'000 + (fraction * 1'000'000'000 >> 32));
    }
    while (!bytes.empty())
        unpack_osc(take_osc_bytes(bytes, take_osc_word(bytes)), time, depth + 1, messages);
}

} // namespace

std::vector<OscMessage> parse_osc(std::string_view packet) {
    std::vector<OscMessage> messages;
    unpack_osc(packet, 0, 0, messages);
    return messages;
}

} // namespace luthier
