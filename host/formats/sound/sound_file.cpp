#include "host/formats/sound/sound_file.hpp"

#include "graph/text/error.hpp"
#include "graph/text/words.hpp"
#include "host/base/files/folder.hpp"

#include <fmt/core.h>
#include <sndfile.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace luthier {
namespace fs = std::filesystem;
namespace {

constexpr std::size_t copy_frames = 4096;

struct Container {
    const char* extension;
    int type;
    int best_encoding;
};

constexpr std::array<Container, 9> containers{{{".wav", SF_FORMAT_WAV, SF_FORMAT_FLOAT},
                                               {".rf64", SF_FORMAT_RF64, SF_FORMAT_FLOAT},
                                               {".flac", SF_FORMAT_FLAC, SF_FORMAT_PCM_24},
                                               {".ogg", SF_FORMAT_OGG, SF_FORMAT_VORBIS},
                                               {".oga", SF_FORMAT_OGG, SF_FORMAT_VORBIS},
                                               {".aiff", SF_FORMAT_AIFF, SF_FORMAT_PCM_24},
                                               {".aif", SF_FORMAT_AIFF, SF_FORMAT_PCM_24},
                                               {".w64", SF_FORMAT_W64, SF_FORMAT_FLOAT},
                                               {".caf", SF_FORMAT_CAF, SF_FORMAT_FLOAT}}};

int choose_format(const fs::path& path, const std::string& name) {
    const std::string extension =
        path == "/dev/null" ? ".wav" : lower_case(path.extension().string());
    const auto* container = std::ranges::find(containers, extension, &Container::extension);
    if (container == containers.end())
        throw Error(fmt::format("cannot write {}: the name must end in .wav, .flac, .ogg, .aiff, "
                                ".rf64, .w64 or .caf",
                                path.string()));
    if (name.empty())
        return container->type | container->best_encoding;
    if (container->type == SF_FORMAT_OGG ||
        (container->type == SF_FORMAT_FLAC && name == "float32"))
        throw Error(fmt::format("cannot write {}: a {} file cannot hold {}", path.string(),
                                extension, name));
    return container->type | (name == "pcm16"   ? SF_FORMAT_PCM_16
                              : name == "pcm24" ? SF_FORMAT_PCM_24
                                                : SF_FORMAT_FLOAT);
}

std::uint64_t bytes_per_sample(int format) {
    const int encoding = format & SF_FORMAT_SUBMASK;
    return encoding == SF_FORMAT_PCM_16 ? 2 : encoding == SF_FORMAT_PCM_24 ? 3 : 4;
}

[[noreturn]] void sound_not_written(const fs::path& path, const char* cause) {
    throw Error(fmt::format("cannot write {}: {}", path.string(), cause));
}

} // namespace

void SoundFileCloser::operator()(SNDFILE* file) const {
    sf_close(file);
}

SoundReader::SoundReader(fs::path path) : path_(std::move(path)) {
    SF_INFO info{};
    if (std::error_code ignored; fs::is_directory(path_, ignored))
        throw Error(fmt::format("cannot read {}: it is a folder", path_.string()));
    file_.reset(sf_open(path_.c_str(), SFM_READ, &info));
    if (!file_)
        throw Error(fmt::format("cannot read {} as a sound file: {}", path_.string(),
                                sf_strerror(nullptr)));
    rate_ = info.samplerate;
    channels_ = info.channels;
    frames_ = info.frames;
}

std::size_t SoundReader::read(std::span<float> interleaved) {
    const sf_count_t count = sf_readf_float(
        file_.get(), interleaved.data(), static_cast<sf_count_t>(interleaved.size()) / channels_);
    if (sf_error(file_.get()) != 0)
        throw Error(fmt::format("cannot read {} beyond frame {}: {}", path_.string(),
                                position_ + count, sf_strerror(file_.get())));
    for (sf_count_t i = 0; i < count * channels_; ++i)
        if (!std::isfinite(interleaved[i]))
            throw Error(fmt::format("{}: frame {} is not a finite number", path_.string(),
                                    position_ + i / channels_));
    position_ += count;
    return count;
}

SoundWriter::SoundWriter(const fs::path& path, int rate, int channels, const std::string& format)
    : rate_(rate), channels_(channels) {
    const int chosen = choose_format(path, format);
    // The Vorbis encoder has no setup beyond this rate, and libsndfile does not notice.
    if ((chosen & SF_FORMAT_TYPEMASK) == SF_FORMAT_OGG && rate > 200000)
        sound_not_written(path, "Ogg Vorbis cannot hold rates above 200,000 Hz");
    output_ = std::make_unique<OutputFile>(path);
    open(chosen);
}

void SoundWriter::open(int format) {
    SF_INFO info{0, rate_, channels_, format, 0, 0};
    if (sf_format_check(&info) == 0)
        sound_not_written(output_->target(),
                          fmt::format("this format cannot hold {} channels", channels_).c_str());
    file_.reset(sf_open(output_->path().c_str(), SFM_WRITE, &info));
    if (!file_)
        sound_not_written(output_->target(), sf_strerror(nullptr));
    format_ = format;
    sf_command(file_.get(), SFC_SET_CLIPPING, nullptr, SF_TRUE);
    // The PEAK chunk carries a time stamp. On RF64 this call would add the chunk.
    if ((format & SF_FORMAT_TYPEMASK) != SF_FORMAT_RF64)
        sf_command(file_.get(), SFC_SET_ADD_PEAK_CHUNK, nullptr, SF_FALSE);
    // Without this an empty FLAC or Ogg file would have no header.
    if ((format & SF_FORMAT_TYPEMASK) == SF_FORMAT_FLAC)
        sf_command(file_.get(), SFC_UPDATE_HEADER_NOW, nullptr, 0);
}

bool SoundWriter::clips() const {
    return (format_ & SF_FORMAT_SUBMASK) != SF_FORMAT_FLOAT;
}

// A render's length is not known in advance, and writing RF64 from the start would leave small
// files with a header that simple readers refuse. So the rare large file is copied once.
void SoundWriter::continue_as_rf64() {
    file_.reset();
    const std::unique_ptr<OutputFile> small = std::move(output_);
    SoundReader written(small->path());
    output_ = std::make_unique<OutputFile>(small->target());
    open(SF_FORMAT_RF64 | (format_ & SF_FORMAT_SUBMASK));
    std::vector<float> buffer(copy_frames * channels_);
    while (const std::size_t frames = written.read(buffer))
        write(std::span(buffer).first(frames * channels_));
}

void SoundWriter::write(std::span<const float> interleaved) {
    bytes_ += interleaved.size() * bytes_per_sample(format_);
    const int type = format_ & SF_FORMAT_TYPEMASK;
    if (bytes_ > wav_limit && type == SF_FORMAT_AIFF)
        sound_not_written(output_->target(), "AIFF ends at 4 GiB; use .wav or .flac");
    if (bytes_ > wav_limit && type == SF_FORMAT_WAV && output_->path() != output_->target())
        continue_as_rf64();
    // In pieces, because the Vorbis encoder keeps a whole call's samples on the stack.
    while (!interleaved.empty()) {
        const auto count =
            static_cast<sf_count_t>(std::min(interleaved.size(), 4 * copy_frames * channels_));
        if (sf_write_float(file_.get(), interleaved.data(), count) != count ||
            sf_error(file_.get()) != 0)
            sound_not_written(output_->target(), sf_strerror(file_.get()));
        interleaved = interleaved.subspan(count);
    }
}

void SoundWriter::finish(const fs::path& instead) {
    errno = 0;
    const int code = sf_close(file_.release());
    // The FLAC and Vorbis encoders flush on closing, and libsndfile drops their errors.
    if (errno == ENOSPC || errno == EFBIG || errno == EDQUOT || errno == EIO)
        sound_not_written(output_->target(), std::generic_category().message(errno).c_str());
    if (code != 0)
        sound_not_written(output_->target(), sf_error_number(code));
    output_->commit(instead);
}

std::vector<std::filesystem::path> sound_files_in(const std::filesystem::path& folder) {
    return files_in_folder(folder, {".wav", ".flac", ".ogg", ".oga", ".opus", ".mp3", ".aiff",
                                    ".aif", ".aifc", ".rf64", ".w64", ".caf"});
}

Sound read_mono(const fs::path& path, double max_seconds) {
    SoundReader reader(path);
    const double seconds = static_cast<double>(reader.frames()) / reader.rate();
    if (seconds > max_seconds)
        throw Error(fmt::format("{} lasts {:.0f} s, and the limit here is {:g} s; cut it shorter",
                                path.string(), seconds, max_seconds));
    Sound sound{reader.rate(), {}};
    constexpr std::int64_t trusted_frames = 1 << 24; // a damaged header can claim any length
    sound.samples.reserve(std::clamp<std::int64_t>(reader.frames(), 0, trusted_frames));
    const int channels = reader.channels();
    std::vector<float> buffer(copy_frames * channels);
    while (const std::size_t frames = reader.read(buffer))
        for (std::size_t n = 0; n < frames; ++n) {
            double sum = 0;
            for (int channel = 0; channel < channels; ++channel)
                sum += buffer[n * channels + channel];
            sound.samples.push_back(static_cast<float>(sum / channels));
        }
    return sound;
}

void write_mono(const fs::path& path, const Sound& sound, const std::string& format) {
    SoundWriter writer(path, sound.rate, 1, format);
    writer.write(sound.samples);
    writer.finish();
}

} // namespace luthier
