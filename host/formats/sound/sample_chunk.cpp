#include "host/formats/sound/sample_chunk.hpp"

#include "host/formats/sound/decoder.hpp"

#include <algorithm>
#include <array>

namespace luthier {
namespace {

/// A chunk is a name, a length, and that many bytes of content.
struct ChunkLayout {
    std::string_view mark; ///< the file's first bytes
    std::string_view samples;
    bool big_endian;
    std::uint64_t first;
    std::size_t name_width, length_width, alignment;
    bool counts_header; ///< whether a length includes the name and itself

    [[nodiscard]] std::uint64_t header() const { return name_width + length_width; }
};

constexpr std::array<ChunkLayout, 6> chunk_layouts{{{"RIFF", "data", false, 12, 4, 4, 2, false},
                                                    {"RIFX", "data", true, 12, 4, 4, 2, false},
                                                    {"RF64", "data", false, 12, 4, 4, 2, false},
                                                    {"riff", "data", false, 40, 16, 8, 8, true},
                                                    {"FORM", "SSND", true, 12, 4, 4, 2, false},
                                                    {"caff", "data", true, 8, 4, 8, 1, false}}};

constexpr int most_chunks = 4096;
/// How much of a file's end is searched for chunks and padding.
constexpr std::size_t tail_bytes = 65536;
/// Fewer bytes than this after a finished chunk are taken for litter, not for lost sound.
constexpr std::uint64_t litter_bytes = 256;

/// The chunks that editors and recorders put after the samples.
bool is_trailer(std::string_view name) {
    constexpr std::array<std::string_view, 21> known{
        "LIST", "list", "id3 ", "ID3 ", "cue ", "smpl", "inst", "acid", "bext", "iXML", "JUNK",
        "_PMX", "MARK", "INST", "COMT", "COMM", "ANNO", "NAME", "APPL", "info", "pakt"};
    return std::ranges::find(known, name) != known.end();
}

/// Writers that cannot go back put the largest length, signed or not, less a little for the header.
bool is_placeholder(std::uint64_t length) {
    return (length >= 0x7EFF0000 && length <= 0x80010000) ||
           (length >= 0xFFFF0000 && length <= 0xFFFFFFFF) || length >> 62U != 0;
}

class ChunkFile {
public:
    ChunkFile(FileBytes& bytes, const ChunkLayout& layout) : bytes_(bytes), layout_(layout) {}

    [[nodiscard]] std::optional<std::uint64_t> find(std::string_view name) const {
        std::uint64_t at = layout_.first;
        for (int i = 0; i < most_chunks && at + layout_.header() <= bytes_.size(); ++i) {
            if (bytes_.text(at, 4) == name)
                return at;
            at = after(at);
        }
        return std::nullopt;
    }

    SampleChunk mend(std::uint64_t chunk) {
        const std::uint64_t begin = chunk + layout_.header();
        // RF64 keeps the lengths of the file and of its samples in its first chunk.
        const bool is_rf64 = layout_.mark == "RF64" && bytes_.text(12, 4) == "ds64";
        const std::uint64_t declared = is_rf64 ? bytes_.number(28, 8, false) : length_of(chunk);
        const std::uint64_t present = bytes_.size() - begin;
        // Before its samples, AIFF's chunk has two numbers and CAF's has one.
        const bool claims_none = declared <= (layout_.mark == "FORM"   ? 8
                                              : layout_.mark == "caff" ? 4
                                                                       : 0);
        SampleChunk found{begin, begin + std::min(declared, present)};
        if (declared > present || !only_trailers_from(found.end, claims_none)) {
            found.end = start_of_trailers(begin);
            if (!is_placeholder(declared))
                found.warning = declared > present ? cut_short_warning : unfinished_warning;
        } else if (bytes_.text(aligned(found.end), 4) == layout_.mark) {
            found.warning = "has another file joined to its end, which was not read";
            bytes_ = bytes_.slice(0, found.end);
        }

        const std::uint64_t length = found.end - begin;
        found.overflows = !is_rf64 && layout_.length_width == 4 && found.end > UINT32_MAX;
        if (is_rf64) {
            bytes_.overlay(20, 8, false, bytes_.size() - 8);
            bytes_.overlay(28, 8, false, length);
        } else {
            set_length(chunk, length);
            if (layout_.mark != "caff") // the whole file is a chunk too
                set_length(0, bytes_.size() - layout_.header());
        }
        return found;
    }

private:
    [[nodiscard]] std::uint64_t length_of(std::uint64_t chunk) const {
        const std::uint64_t length =
            bytes_.number(chunk + layout_.name_width, layout_.length_width, layout_.big_endian);
        return layout_.counts_header ? length - std::min(length, layout_.header()) : length;
    }

    void set_length(std::uint64_t chunk, std::uint64_t length) {
        length += layout_.counts_header ? layout_.header() : 0;
        bytes_.overlay(chunk + layout_.name_width, layout_.length_width, layout_.big_endian,
                       layout_.length_width == 4 ? std::min<std::uint64_t>(length, UINT32_MAX - 1)
                                                 : length);
    }

    [[nodiscard]] std::uint64_t aligned(std::uint64_t at) const {
        return (at + layout_.alignment - 1) / layout_.alignment * layout_.alignment;
    }

    [[nodiscard]] std::uint64_t after(std::uint64_t chunk) const {
        return aligned(chunk + layout_.header() + std::min(length_of(chunk), bytes_.size()));
    }

    [[nodiscard]] bool has_name(std::uint64_t at) const {
        const std::string name = bytes_.text(at, 4);
        return name.size() == 4 &&
               std::ranges::all_of(name, [](char c) { return c >= ' ' && c <= '~'; });
    }

    /// Samples can spell a name by chance, but hardly one with a length that leads to another.
    [[nodiscard]] bool begins_trailer(std::uint64_t at) const {
        const std::string name = bytes_.text(at, 4);
        if (is_trailer(name) || name == layout_.mark || name.starts_with("ID3") ||
            (name.starts_with("TAG") && bytes_.size() - at == 128) || name == "APET")
            return true;
        const std::uint64_t next = after(at);
        return has_name(at) && next <= aligned(bytes_.size()) + 1 &&
               (next + layout_.header() > bytes_.size() || has_name(next) || has_name(next - 1));
    }

    [[nodiscard]] bool only_trailers_from(std::uint64_t end, bool claims_none) const {
        const std::uint64_t rest = bytes_.size() - end;
        // Some writers forget the padding.
        if (rest == 0 || begins_trailer(aligned(end)) || begins_trailer(end))
            return true;
        return !claims_none && (rest < litter_bytes ||
                                (rest <= tail_bytes && bytes_.text(end, rest).find_first_not_of(
                                                           '\0') == std::string::npos));
    }

    /// Of known chunks that run exactly to the end of the file; without any, that end.
    [[nodiscard]] std::uint64_t start_of_trailers(std::uint64_t begin) const {
        const std::uint64_t size = bytes_.size();
        const std::uint64_t from =
            std::max(begin, size - std::min<std::uint64_t>(size, tail_bytes));
        const std::string tail = bytes_.text(from, size - from);
        std::uint64_t start = size;
        for (std::size_t i = tail.size(); i-- > 0;)
            if (is_trailer(std::string_view(tail).substr(i, 4)) &&
                after(from + i) == aligned(start))
                start = from + i;
        return start;
    }

    FileBytes& bytes_;
    const ChunkLayout& layout_;
};

} // namespace

std::optional<SampleChunk> mend_sample_chunk(FileBytes& bytes) {
    const std::string mark = bytes.text(0, 4);
    const auto* layout = std::ranges::find(chunk_layouts, mark, &ChunkLayout::mark);
    if (layout == chunk_layouts.end())
        return std::nullopt;
    ChunkFile file(bytes, *layout);
    const auto chunk = file.find(layout->samples);
    if (!chunk)
        return std::nullopt;
    SampleChunk found = file.mend(*chunk);
    if (const auto format = file.find("fmt ")) {
        const auto codec = bytes.number(*format + layout->header(), 2, layout->big_endian);
        found.holds_mpeg = codec == 0x50 || codec == 0x55;
    }
    return found;
}

} // namespace luthier
