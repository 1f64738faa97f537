#include "graph/text/text_file.hpp"

#include "graph/text/error.hpp"

#include <fmt/core.h>
#include <utf8cpp/utf8.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

namespace luthier {
namespace {

using namespace std::string_view_literals;

struct Encoding {
    std::string_view mark;
    std::size_t width; ///< bytes per code unit
    bool big_endian;
};

Encoding detect_encoding(std::string_view bytes) {
    constexpr std::array<Encoding, 5> marked{{{"\xFF\xFE\0\0"sv, 4, false},
                                              {"\0\0\xFE\xFF"sv, 4, true},
                                              {"\xFF\xFE", 2, false},
                                              {"\xFE\xFF", 2, true},
                                              {"\xEF\xBB\xBF", 1, false}}};
    for (const Encoding& encoding : marked)
        if (bytes.starts_with(encoding.mark))
            return encoding;
    // Without a mark, UTF-16 shows in the zero byte of its first ASCII character.
    if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0))
        return {"", 2, bytes[0] == 0};
    return {"", 1, false};
}

std::string from_wide(std::string_view bytes, const Encoding& encoding) {
    if (bytes.size() % encoding.width != 0)
        throw utf8::not_enough_room();
    std::u32string units;
    for (std::size_t i = 0; i < bytes.size(); i += encoding.width) {
        char32_t unit = 0;
        for (std::size_t k = 0; k < encoding.width; ++k)
            unit = unit << 8U | static_cast<unsigned char>(
                                    bytes[i + (encoding.big_endian ? k : encoding.width - 1 - k)]);
        units += unit;
    }
    std::string text;
    if (encoding.width == 2)
        utf8::utf16to8(units.begin(), units.end(), std::back_inserter(text));
    else
        utf8::utf32to8(units.begin(), units.end(), std::back_inserter(text));
    return text;
}

std::string from_windows_1252(std::string_view bytes) {
    // Codes 128 to 159; the others equal Unicode's.
    constexpr std::u16string_view special = u"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
    std::string text;
    for (const char byte : bytes) {
        const unsigned code = static_cast<unsigned char>(byte);
        utf8::append(code >= 128 && code < 160 ? unsigned{special[code - 128]} : code,
                     std::back_inserter(text));
    }
    return text;
}

std::string with_line_feeds(std::string_view text) {
    std::string result;
    result.reserve(text.size());
    for (std::size_t i = 0; i < text.size(); ++i)
        if (text[i] != '\r')
            result += text[i];
        else if (i + 1 == text.size() || text[i + 1] != '\n')
            result += '\n';
    return result;
}

} // namespace

std::string read_bytes(const std::filesystem::path& path, std::size_t limit) {
    const auto failure = [&] {
        return Error(fmt::format("cannot read {}: {}", path.string(),
                                 std::generic_category().message(errno)));
    };
    const auto close = [](std::FILE* opened) { std::fclose(opened); };
    const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"));
    if (!file)
        throw failure();
    std::string bytes;
    std::array<char, 16384> buffer{};
    while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get())) {
        bytes.append(buffer.data(), count);
        if (bytes.size() > limit)
            throw Error(fmt::format("{}: the file is larger than the limit of {:.3g} MiB",
                                    path.string(), static_cast<double>(limit) / (1 << 20)));
    }
    if (std::ferror(file.get()) != 0)
        throw failure();
    return bytes;
}

std::string decode_text(std::string_view bytes, const std::string& name) {
    const Encoding encoding = detect_encoding(bytes);
    bytes.remove_prefix(encoding.mark.size());
    std::string text;
    try {
        if (encoding.width > 1)
            text = from_wide(bytes, encoding);
        else if (utf8::is_valid(bytes.begin(), bytes.end()))
            text = bytes;
        else
            text = from_windows_1252(bytes);
    } catch (const utf8::exception&) {
        throw Error(fmt::format("{}: not text, or damaged UTF-{}; save it as UTF-8", name,
                                8 * encoding.width));
    }
    if (const std::size_t zero = text.find('\0'); zero != std::string::npos)
        throw Error(fmt::format("{}: not a text file (byte {} is zero)", name, zero));
    return with_line_feeds(text);
}

std::string read_text(const std::filesystem::path& path, std::size_t limit) {
    return decode_text(read_bytes(path, limit), path.string());
}

} // namespace luthier
