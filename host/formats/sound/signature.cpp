#include "host/formats/sound/signature.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace luthier {
namespace {

using namespace std::string_view_literals;

struct Signature {
    std::size_t offset;
    std::string_view mark;
    const char* name;
};

/// The first that fits counts.
constexpr Signature foreign_signatures[] = {
    {4, "ftypM4A", "M4A (AAC or ALAC)"},
    {4, "ftypM4B", "M4B (AAC)"},
    {4, "ftypqt", "a QuickTime video (MOV)"},
    {4, "ftyp3g", "3GP (AMR or AAC)"},
    {4, "ftyp", "MP4 (a video, or M4A with AAC)"},
    {4, "moov", "a QuickTime video (MOV)"},
    {4, "mdat", "a QuickTime video (MOV)"},
    {4, "wide", "a QuickTime video (MOV)"},
    {0, "ADIF", "AAC"},
    {0, "\x30\x26\xB2\x75\x8E\x66\xCF\x11", "Windows Media (WMA or WMV)"},
    {0, "\x1A\x45\xDF\xA3", "WebM or Matroska (MKV, MKA)"},
    {8, "AVI ", "an AVI video"},
    {8, "XWMA", "xWMA"},
    {0, "FLV\1", "a Flash video (FLV)"},
    {0, "\0\0\1\xBA"sv, "an MPEG video"},
    {0, "\x0B\x77", "Dolby Digital (AC-3)"},
    {0, "\x7F\xFE\x80\x01", "DTS"},
    {0, "#!AMR", "AMR"},
    {0, "wvpk", "WavPack"},
    {0, "MAC ", "Monkey's Audio (APE)"},
    {0, "TTA1", "True Audio (TTA)"},
    {0, "MPCK", "Musepack"},
    {0, "MP+", "Musepack"},
    {0, "DSD ", "DSD (DSF)"},
    {0, "FRM8", "DSD (DFF)"},
    {0, ".RMF", "RealMedia"},
    {0, ".ra\xFD", "RealAudio"},
    {28, "Speex ", "Speex in Ogg"},
    {28, "\177FLAC", "FLAC in Ogg"},
    {28, "\x80theora", "an Ogg video (Theora)"},
    {28, "fishead", "an Ogg video"},
    {28, "aac ", "AAC in CAF"}};

unsigned byte_of(std::string_view head, std::size_t at) {
    return at < head.size() ? static_cast<unsigned char>(head[at]) : 0;
}

std::string shell_word(const std::filesystem::path& path) {
    std::string name = path.string();
    // ffmpeg would take these for an option or a protocol.
    if (path.is_relative() && (name.starts_with('-') || name.find(':') != std::string::npos))
        name.insert(0, "./");
    const auto is_plain = [](char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '-' && c <= '9') ||
               c == '_';
    };
    if (std::ranges::all_of(name, is_plain))
        return name;
    std::string quoted = "'";
    for (const char c : name)
        quoted += c == '\'' ? "'\\''" : std::string(1, c);
    return quoted + "'";
}

} // namespace

FileBytes without_leading_tags(const FileBytes& bytes) {
    std::uint64_t start = 0;
    for (std::string head = bytes.text(0, 10); head.size() == 10 && head.starts_with("ID3");
         head = bytes.text(start, 10)) {
        std::uint64_t size = 0;
        for (std::size_t i = 6; i < 10; ++i)
            size = size << 7U | (byte_of(head, i) & 0x7FU);
        const bool has_footer = (byte_of(head, 5) & 0x10U) != 0;
        start += size + (has_footer ? 20 : 10);
    }
    return bytes.slice(start, bytes.size());
}

bool begins_with_mpeg(std::string_view head) {
    const unsigned second = byte_of(head, 1); // three bits of sync, the version and the layer
    return byte_of(head, 0) == 0xFF && second >= 0xE0 && (second & 0x06U) != 0;
}

bool begins_like_sound(std::string_view head) {
    return begins_with_mpeg(head) ||
           std::ranges::any_of(std::array{"RIFF", "RIFX", "RF64", "riff", "FORM", "caff", "fLaC",
                                          "OggS", ".snd", "dns.", "NIST", "ID3"},
                               [&](const char* mark) { return head.starts_with(mark); });
}

std::optional<std::string> foreign_format(const FileBytes& bytes) {
    const std::string head = bytes.text(0, 400);
    for (const auto& [offset, mark, name] : foreign_signatures)
        if (head.size() > offset && std::string_view(head).substr(offset).starts_with(mark))
            return name;
    if (byte_of(head, 0) == 0xFF && (byte_of(head, 1) & 0xF6U) == 0xF0)
        return "AAC (ADTS)";
    // Packets of 188 bytes, or of 192 with a time stamp first.
    for (const std::size_t stamp : {0, 4})
        if (!begins_like_sound(head) && byte_of(head, stamp) == 0x47 &&
            byte_of(head, 188 + 2 * stamp) == 0x47 && byte_of(head, 376 + 3 * stamp) == 0x47)
            return "an MPEG transport stream (a video)";
    return std::nullopt;
}

const std::vector<std::string>& foreign_extensions() {
    static const std::vector<std::string> extensions{
        ".m4a", ".aac", ".mp4", ".mov", ".3gp", ".wma", ".wmv", ".webm", ".mka",
        ".mkv", ".avi", ".ac3", ".amr", ".wv",  ".ape", ".tta", ".mpc",  ".spx"};
    return extensions;
}

std::string conversion_command(const std::filesystem::path& path) {
    std::filesystem::path output = std::filesystem::path(path).replace_extension(".wav");
    std::error_code ignored;
    for (int n = 2; output == path || std::filesystem::exists(output, ignored); ++n)
        output.replace_filename(fmt::format("{}-{}.wav", path.stem().string(), n));
    return fmt::format("ffmpeg -i {} -c:a pcm_f32le {}", shell_word(path), shell_word(output));
}

} // namespace luthier
