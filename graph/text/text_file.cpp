#include "graph/text/text_file.hpp"

#include "graph/text/error.hpp"

#include <fmt/core.h>
#include <utf8cpp/utf8.h>

#include <algorithm>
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
    const auto unit_at = [&](std::size_t i) {
        char32_t unit = 0;
        for (std::size_t k = 0; k < encoding.width; ++k)
            unit = unit << 8U | static_cast<unsigned char>(
                                    bytes[i + (encoding.big_endian ? k : encoding.width - 1 - k)]);
        return unit;
    };
    std::string text;
    for (std::size_t i = 0; i < bytes.size(); i += encoding.width) {
        std::array<char32_t, 2> units{unit_at(i)};
        if (encoding.width == 2 && units[0] >> 10U == 0x36 && i + 2 < bytes.size()) {
            i += 2; // a surrogate pair
            units[1] = unit_at(i);
            utf8::utf16to8(units.begin(), units.end(), std::back_inserter(text));
        } else {
            utf8::append(units[0], std::back_inserter(text));
        }
    }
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

void use_line_feeds(std::string& text) {
    std::size_t kept = std::min(text.find('\r'), text.size());
    for (std::size_t i = kept; i < text.size(); ++i)
        if (text[i] != '\r')
            text[kept++] = text[i];
        else if (i + 1 == text.size() || text[i + 1] != '\n')
            text[kept++] = '\n';
    text.resize(kept);
}

/// What office programs and archivers save in place of text.
void refuse_containers(std::string_view bytes, const std::string& name) {
    if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0"))
        throw Error(name + ": this is a workbook, a document or an archive; save the sheet as CSV, "
                           "or the text as plain text");
    if (bytes.starts_with("{\\rtf"))
        throw Error(name + ": this is rich text (RTF); save it as plain text");
    if (bytes.starts_with("\x1F\x8B"))
        throw Error(name + ": this file is compressed; unpack it with gunzip");
}

/// Works in place, so that a large UTF-8 file is held once.
std::string decoded(std::string text, const std::string& name) {
    refuse_containers(text, name);
    const Encoding encoding = detect_encoding(text);
    text.erase(0, encoding.mark.size());
    try {
        if (encoding.width > 1)
            text = from_wide(text, encoding);
        else if (!utf8::is_valid(text.begin(), text.end()))
            text = from_windows_1252(text);
    } catch (const utf8::exception&) {
        throw Error(fmt::format("{}: not text, or damaged UTF-{}; save it as UTF-8", name,
                                8 * encoding.width));
    }
    if (const std::size_t zero = text.find('\0'); zero != std::string::npos)
        throw Error(fmt::format("{}: not a text file (byte {} is zero)", name, zero));
    use_line_feeds(text);
    return text;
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
    const auto check_size = [&](std::uintmax_t size) {
        if (size > limit)
            throw Error(fmt::format("{}: the file is larger than the limit of {:.3g} MiB",
                                    path.string(), static_cast<double>(limit) / (1 << 20)));
    };
    std::string bytes;
    std::error_code no_size; // as with a pipe
    if (const std::uintmax_t size = std::filesystem::file_size(path, no_size); !no_size) {
        check_size(size);
        bytes.reserve(size);
    }
    std::array<char, 16384> buffer{};
    while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get())) {
        check_size(bytes.size() + count);
        bytes.append(buffer.data(), count);
    }
    if (std::ferror(file.get()) != 0)
        throw failure();
    return bytes;
}

std::string decode_text(std::string_view bytes, const std::string& name) {
    return decoded(std::string(bytes), name);
}

std::string read_text(const std::filesystem::path& path, std::size_t limit) {
    return decoded(read_bytes(path, limit), path.string());
}

} // namespace luthier
