// libsndfile reads MP3 too, but only as far as a Xing header says, or as far as it guesses from the
// first frame's bit rate. Here every frame is counted.
#include "graph/text/error.hpp"
#include "host/formats/sound/decoder.hpp"

#include <fmt/core.h>
#include <mpg123.h>

#include <algorithm>
#include <array>

namespace luthier {
namespace {

class MpegDecoder : public Decoder {
public:
    explicit MpegDecoder(const FileBytes& bytes) : cursor_{bytes} {
        const std::int64_t claimed = open(true);
        frames = count();
        if (frames == claimed)
            return;
        cursor_.bytes = bytes.slice(0, end_of_frames());
        open(true);
        frames = count();
        if (frames == claimed)
            return;
        // A header that has the wrong length would also trim padding from the wrong place.
        open(false);
        frames = count();
        const std::string head = bytes.text(0, 64);
        if (std::ranges::any_of(std::array{"Xing", "Info"}, [&](const char* mark) {
                return head.find(mark) != std::string::npos;
            }))
            warning = frames < claimed ? cut_short_warning : unfinished_warning;
    }

    std::size_t read(std::span<float> interleaved) override {
        std::size_t filled = 0;
        while (filled < interleaved.size()) {
            const std::span<float> rest = interleaved.subspan(filled);
            std::size_t bytes = 0;
            const int status = mpg123_read(handle_.get(), rest.data(), rest.size_bytes(), &bytes);
            filled += bytes / sizeof(float);
            if (status == MPG123_DONE || status == MPG123_NEED_MORE)
                break;
            long new_rate = rate;
            check(status == MPG123_NEW_FORMAT
                      ? mpg123_getformat(handle_.get(), &new_rate, nullptr, nullptr)
                      : status);
            check_rate(new_rate);
        }
        return filled / channels;
    }

    void rewind() override { open(trims_padding_); }

private:
    void check(int status) const {
        if (status != MPG123_OK)
            throw Error(status == MPG123_DONE ? "it holds no MP3 frames"
                                              : mpg123_strerror(handle_.get()));
    }

    void allow_formats(int channel_counts) {
        mpg123_format_none(handle_.get());
        check(mpg123_format2(handle_.get(), 0, channel_counts, MPG123_ENC_FLOAT_32));
    }

    /// Returns the length that the header gives, or a guess.
    std::int64_t open(bool trims_padding) {
        trims_padding_ = trims_padding;
        handle_.reset(mpg123_new(nullptr, nullptr));
        if (!handle_)
            throw std::bad_alloc();
        mpg123_handle* handle = handle_.get();
        mpg123_param(handle, MPG123_ADD_FLAGS, MPG123_QUIET, 0);
        mpg123_param(handle, trims_padding_ ? MPG123_ADD_FLAGS : MPG123_REMOVE_FLAGS,
                     MPG123_GAPLESS, 0);
        allow_formats(MPG123_MONO | MPG123_STEREO);
        cursor_.position = 0;
        check(mpg123_replace_reader_handle(
            handle,
            [](void* cursor, void* buffer, std::size_t length) -> mpg123_ssize_t {
                return static_cast<ByteCursor*>(cursor)->read(buffer,
                                                              static_cast<std::int64_t>(length));
            },
            [](void* cursor, off_t offset, int whence) -> off_t {
                return static_cast<ByteCursor*>(cursor)->seek(offset, whence);
            },
            nullptr));
        check(mpg123_open_handle(handle, &cursor_));
        long first_rate = 0;
        int encoding = 0;
        check(mpg123_getformat(handle, &first_rate, &channels, &encoding));
        rate = static_cast<int>(first_rate);
        // Files are joined end to end, with tags between them, and mono to stereo.
        mpg123_param(handle, MPG123_RESYNC_LIMIT, -1, 0);
        allow_formats(channels == 1 ? MPG123_MONO : MPG123_STEREO);
        return mpg123_length(handle);
    }

    std::int64_t count() {
        check(mpg123_scan(handle_.get()));
        return std::max<std::int64_t>(mpg123_length(handle_.get()), 0);
    }

    void check_rate(long found) const {
        if (found != rate)
            throw Error(fmt::format("its rate changes from {} to {} Hz", rate, found));
    }

    /// Where the last unbroken run of frames ends. What follows, such as a picture, can hold a few
    /// false frames by chance.
    std::uint64_t end_of_frames() {
        constexpr int shortest_run = 4;
        open(false);
        mpg123_handle* handle = handle_.get();
        std::uint64_t end = cursor_.bytes.size(), expected = 0;
        for (int run = 0;;) {
            const int status = mpg123_framebyframe_next(handle);
            mpg123_frameinfo frame{};
            if ((status != MPG123_OK && status != MPG123_NEW_FORMAT) ||
                mpg123_info(handle, &frame) != MPG123_OK)
                return end;
            const auto start = static_cast<std::uint64_t>(mpg123_framepos(handle));
            run = start == expected ? run + 1 : 1;
            expected = start + frame.framesize;
            if (run >= shortest_run) {
                check_rate(frame.rate);
                end = expected;
            }
        }
    }

    ByteCursor cursor_;
    std::unique_ptr<mpg123_handle, void (*)(mpg123_handle*)> handle_{nullptr, mpg123_delete};
    bool trims_padding_ = true;
};

} // namespace

std::unique_ptr<Decoder> open_mpeg(const FileBytes& bytes) {
    return std::make_unique<MpegDecoder>(bytes);
}

} // namespace luthier
