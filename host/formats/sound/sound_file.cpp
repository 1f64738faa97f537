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

/// With clipping on, libsndfile floors in most containers. It leaves whole steps as they are.
void round_to_steps(std::span<float> samples, int format) {
    const float steps = std::ldexp(1.0F, 8 * static_cast<int>(bytes_per_sample(format)) - 1);
    for (float& sample : samples)
        sample = std::nearbyint(std::clamp(sample, -1.0F, 1.0F) * steps) / steps;
}

[[noreturn]] void sound_not_written(const fs::path& path, const char* cause) {
    throw Error(fmt::format("cannot write {}: {}", path.string(), cause));
}

} // namespace

void SoundFileCloser::operator()(SNDFILE* file) const {
    sf_close(file);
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
    for (std::vector<float> rounded; !interleaved.empty();) {
        const auto count =
            static_cast<sf_count_t>(std::min(interleaved.size(), 4 * copy_frames * channels_));
        const float* samples = interleaved.data();
        if (bytes_per_sample(format_) < sizeof(float)) {
            rounded.assign(samples, samples + count);
            round_to_steps(rounded, format_);
            samples = rounded.data();
        }
        if (sf_write_float(file_.get(), samples, count) != count || sf_error(file_.get()) != 0)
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

void write_mono(const fs::path& path, const Sound& sound, const std::string& format) {
    SoundWriter writer(path, sound.rate, 1, format);
    writer.write(sound.samples);
    writer.finish();
}

} // namespace luthier
