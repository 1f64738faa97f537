#include "host/package/plain_text.hpp"

#include <bit>

namespace luthier {
namespace {

/// The bytes in the first character, or 0 if it is malformed or no character.
std::size_t character_size(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text.front());
    const auto size = static_cast<std::size_t>(std::countl_one(lead));
    if (size == 0)
        return 1;
    if (size == 1 || size > 4 || size > text.size())
        return 0;
    char32_t code = lead & (0x7FU >> size);
    for (const char byte : text.substr(1, size - 1)) {
        if ((byte & 0xC0) != 0x80)
            return 0;
        code = code << 6U | (byte & 0x3F);
    }
    constexpr char32_t lowest[] = {0x80, 0x800, 0x10000};
    const bool reserved = (code >= 0xD800 && code < 0xE000) || code == 0xFFFE || code == 0xFFFF;
    return code < lowest[size - 2] || code > 0x10FFFF || reserved ? 0 : size;
}

} // namespace

std::string plain_text(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) {
        const std::size_t size = character_size(bytes);
        const auto first = static_cast<unsigned char>(bytes.front());
        const bool is_control = (first < ' ' && first != '\n') || first == 0x7F;
        text += size == 0 ? "\uFFFD" : is_control ? " " : bytes.substr(0, size);
        bytes.remove_prefix(size == 0 ? 1 : size);
    }
    return text;
}

} // namespace luthier
