#include "host/base/text/plain_text.hpp"

#include <utf8cpp/utf8.h>

namespace luthier {

std::string plain_text(std::string_view bytes) {
    constexpr char32_t replacement = 0xFFFD;
    std::string text;
    for (const auto* at = bytes.begin(); at != bytes.end();) {
        const auto* longest = at + std::min<std::ptrdiff_t>(bytes.end() - at, 4);
        char32_t code = replacement;
        if (utf8::find_invalid(at, longest) != at)
            code = utf8::unchecked::next(at);
        else
            ++at;
        if ((code < ' ' && code != '\n') || code == 0x7F)
            code = ' ';
        utf8::append(std::uint32_t{code == 0xFFFE || code == 0xFFFF ? replacement : code},
                     std::back_inserter(text));
    }
    return text;
}

} // namespace luthier
