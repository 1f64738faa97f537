#include "graph/text/error.hpp"
#include "graph/text/words.hpp"
#include "host/formats/sound/decoder.hpp"
#include "host/formats/sound/sample_chunk.hpp"
#include "host/formats/sound/sound_file.hpp"

#include <sndfile.h>

#include <algorithm>

namespace luthier {
namespace {

/// Every page of an Ogg file has its stream's serial number, and a stream's last page has a flag.
std::string ogg_warning(const FileBytes& bytes) {
    constexpr std::uint64_t longest_page = 65307;
    const std::uint64_t from = bytes.size() - std::min(bytes.size(), longest_page);
    const std::size_t last = bytes.text(from, longest_page).rfind(std::string_view("OggS\0", 5));
    if (last == std::string::npos)
        return "";
    if (bytes.text(from + last + 14, 4) != bytes.text(14, 4))
        return "holds several streams, and only the first was read";
    const std::uint64_t page = from + last, segments = bytes.number(page + 26, 1, false);
    std::uint64_t end = page + 27 + segments;
    for (const char length : bytes.text(page + 27, segments))
        end += static_cast<unsigned char>(length);
    const bool is_last = (bytes.number(page + 5, 1, false) & 4U) != 0;
    return is_last && end <= bytes.size() ? "" : cut_short_warning;
}

class SndfileDecoder : public Decoder {
public:
    SndfileDecoder(FileBytes bytes, std::filesystem::path headerless,
                   const std::optional<SampleChunk>& chunk)
        : cursor_{std::move(bytes)}, headerless_(std::move(headerless)) {
        const SF_INFO info = open();
        rate = info.samplerate;
        channels = info.channels;
        frames = info.frames;
        const int type = info.format & SF_FORMAT_TYPEMASK;
        if (chunk)
            warning = chunk->warning;
        if (chunk && chunk->overflows)
            go_on_without_header(*chunk, info);
        else if (type == SF_FORMAT_FLAC)
            check_flac_length();
        else if (frames == SF_COUNT_MAX)
            count_frames();
        if (type == SF_FORMAT_OGG)
            warning = ogg_warning(cursor_.bytes);
    }

    std::size_t read(std::span<float> interleaved) override {
        const sf_count_t wanted = std::ssize(interleaved) / channels;
        const sf_count_t count = sf_readf_float(file_.get(), interleaved.data(), wanted);
        if (sf_error(file_.get()) != 0)
            throw Error(sf_strerror(file_.get()));
        return count;
    }

    void rewind() override { open(); }

private:
    SF_INFO open() {
        static SF_VIRTUAL_IO callbacks{
            [](void* cursor) {
                return static_cast<sf_count_t>(static_cast<ByteCursor*>(cursor)->bytes.size());
            },
            [](sf_count_t offset, int whence, void* cursor) -> sf_count_t {
                return static_cast<ByteCursor*>(cursor)->seek(offset, whence);
            },
            [](void* buffer, sf_count_t length, void* cursor) -> sf_count_t {
                return static_cast<ByteCursor*>(cursor)->read(buffer, length);
            },
            nullptr,
            [](void* cursor) -> sf_count_t { return static_cast<ByteCursor*>(cursor)->position; }};
        file_.reset();
        cursor_.position = 0;
        SF_INFO info = raw_format_;
        file_.reset(headerless_.empty() ? sf_open_virtual(&callbacks, SFM_READ, &info, &cursor_)
                                        : sf_open(headerless_.c_str(), SFM_READ, &info));
        if (!file_)
            throw Error(sf_strerror(nullptr));
        return info;
    }

    void go_on_without_header(const SampleChunk& chunk, const SF_INFO& info) {
        const bool is_aiff = (info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_AIFF;
        const int endian = info.format & SF_FORMAT_ENDMASK;
        const int usual_endian = is_aiff ? SF_ENDIAN_BIG : SF_ENDIAN_LITTLE;
        raw_format_ = {.samplerate = rate,
                       .channels = channels,
                       .format = SF_FORMAT_RAW | (info.format & SF_FORMAT_SUBMASK) |
                                 (endian != 0 ? endian : usual_endian)};
        const std::uint64_t lead = is_aiff ? 8 + cursor_.bytes.number(chunk.begin, 4, true) : 0;
        cursor_.bytes = cursor_.bytes.slice(chunk.begin + lead, chunk.end);
        frames = open().frames;
    }

    /// A FLAC file's length is the low 36 bits of its bytes 21 to 25, where 0 means unknown. It is
    /// right if exactly one frame follows the last but one.
    void check_flac_length() {
        const std::int64_t declared = frames;
        FileBytes& bytes = cursor_.bytes;
        constexpr std::uint64_t id3v1_bytes = 128;
        if (bytes.size() > id3v1_bytes && bytes.text(bytes.size() - id3v1_bytes, 3) == "TAG")
            bytes = bytes.slice(0, bytes.size() - id3v1_bytes);
        bytes.overlay(21, 5, true, bytes.number(21, 5, true) >> 36U << 36U);
        open();
        std::vector<float> probe(std::size_t{2} * channels);
        if (declared == SF_COUNT_MAX || sf_seek(file_.get(), declared - 1, SEEK_SET) < 0 ||
            sf_readf_float(file_.get(), probe.data(), 2) != 1)
            count_frames();
        else
            open();
        if (declared != SF_COUNT_MAX && frames != declared)
            warning = frames < declared ? cut_short_warning : unfinished_warning;
    }

    void count_frames() {
        constexpr sf_count_t step = 4096;
        std::vector<float> buffer(step * channels);
        open();
        frames = 0;
        for (sf_count_t count = step; count == step; frames += count)
            count = sf_readf_float(file_.get(), buffer.data(), step);
        if (sf_error(file_.get()) != 0) {
            if (static_cast<std::uint64_t>(cursor_.position) < cursor_.bytes.size())
                throw Error(std::string("it is damaged: ") + sf_strerror(file_.get()));
            warning = cut_short_warning;
        }
        open();
    }

    ByteCursor cursor_;
    std::filesystem::path headerless_;
    SF_INFO raw_format_{};
    std::unique_ptr<SNDFILE, SoundFileCloser> file_;
};

} // namespace

std::unique_ptr<Decoder> open_with_sndfile(FileBytes bytes, const std::filesystem::path& path) {
    const std::optional<SampleChunk> chunk = mend_sample_chunk(bytes);
    if (chunk && chunk->holds_mpeg) {
        auto decoder = open_mpeg(bytes.slice(chunk->begin, chunk->end));
        decoder->warning = chunk->warning;
        return decoder;
    }
    const std::string extension = lower_case(path.extension().string());
    const bool goes_by_name =
        !chunk && (extension.starts_with(".vox") || extension == ".gsm" || extension == ".sd2" ||
                   extension == ".au" || extension == ".snd");
    std::error_code ignored;
    return std::make_unique<SndfileDecoder>(
        std::move(bytes),
        goes_by_name && std::filesystem::is_regular_file(path, ignored) ? path : "", chunk);
}

} // namespace luthier
