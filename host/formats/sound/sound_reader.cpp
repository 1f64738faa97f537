#include "graph/text/error.hpp"
#include "graph/text/words.hpp"
#include "host/formats/sound/decoder.hpp"
#include "host/formats/sound/signature.hpp"
#include "host/formats/sound/sound_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <mutex>
#include <set>

namespace luthier {
namespace {

std::unique_ptr<Decoder> open_decoder(const FileBytes& whole, const std::filesystem::path& path) {
    const auto refusal = [&](const std::string& cause) {
        return Error(fmt::format("cannot read {} as a sound file: {}", path.string(), cause));
    };
    const FileBytes bytes = without_leading_tags(whole);
    const std::string head = bytes.text(0, 4);
    if (head.empty())
        throw refusal(whole.size() == 0 ? "it is empty" : "it holds only a tag");
    if (head == "MThd")
        throw refusal("it is a MIDI file; 'luthier render PATCH SONG.mid' makes a sound of it");
    if (const auto format = foreign_format(bytes))
        throw refusal(fmt::format("it is {}, which Luthier does not read. Convert it with: {}",
                                  *format, conversion_command(path)));
    // Padding or the end of a cut frame may come before an MP3 file's first frame.
    const bool seems_mpeg =
        bytes.size() < whole.size() || lower_case(path.extension().string()) == ".mp3";
    try {
        if (begins_with_mpeg(head) || (seems_mpeg && !begins_like_sound(head)))
            return open_mpeg(bytes);
        return open_with_sndfile(bytes, path);
    } catch (const Error& error) {
        std::string_view cause = error.what();
        cause.remove_suffix(cause.ends_with('.') ? 1 : 0);
        throw refusal(fmt::format("{}. If it is sound, this may convert it: {}", cause,
                                  conversion_command(path)));
    }
}

} // namespace

SoundReader::SoundReader(std::filesystem::path path) : path_(std::move(path)) {
    const FileBytes bytes = open_file_bytes(path_, begins_like_sound);
    decoder_ = open_decoder(bytes, path_);
    rate_ = decoder_->rate;
    channels_ = decoder_->channels;
    frames_ = decoder_->frames;
    if (std::error_code ignored;
        bytes.size() >= max_piped_bytes && !std::filesystem::is_regular_file(path_, ignored))
        warn_about_sound(path_, fmt::format("is a pipe, so it was read only to the limit of {} GiB",
                                            max_piped_bytes >> 30U));
    else if (!decoder_->warning.empty())
        warn_about_sound(path_, decoder_->warning);
}

SoundReader::SoundReader(SoundReader&&) noexcept = default;
SoundReader& SoundReader::operator=(SoundReader&&) noexcept = default;
SoundReader::~SoundReader() = default;

std::size_t SoundReader::read(std::span<float> interleaved) {
    const std::int64_t wanted = std::min(std::ssize(interleaved) / channels_, frames_ - position_);
    std::size_t count = 0;
    try {
        count = wanted > 0 ? decoder_->read(interleaved.first(wanted * channels_)) : 0;
    } catch (const Error& error) {
        throw Error(fmt::format("cannot read {} beyond frame {}: {}", path_.string(), position_,
                                error.what()));
    }
    for (std::size_t i = 0; i < count * channels_; ++i)
        if (!std::isfinite(interleaved[i]))
            throw Error(fmt::format("{}: frame {} is not a finite number", path_.string(),
                                    position_ + i / channels_));
    position_ += static_cast<std::int64_t>(count);
    return count;
}

void SoundReader::seek(std::int64_t frame) {
    if (frame < position_) {
        decoder_->rewind();
        position_ = 0;
    }
    // Decoding up to there gives the same samples in every format; the libraries' seeks do not.
    constexpr std::int64_t step = 4096;
    for (std::vector<float> skipped; position_ < frame;) {
        skipped.resize(std::min(step, frame - position_) * channels_);
        if (read(skipped) == 0)
            break;
    }
}

void warn_about_sound(const std::filesystem::path& path, const std::string& what) {
    static std::mutex mutex;
    static std::set<std::string> given;
    const std::string line = fmt::format("luthier: warning: {} {}\n", path.string(), what);
    if (const std::scoped_lock lock(mutex); given.insert(line).second)
        std::fputs(line.c_str(), stderr);
}

} // namespace luthier
