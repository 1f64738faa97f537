// Sound files, through libsndfile and libmpg123. Every failure throws Error and names the file.
#pragma once

#include "host/base/files/output_file.hpp"

#include <cstdint>
#include <memory>
#include <span>
#include <string>

struct sf_private_tag;

namespace luthier {

/// Of a sound that is analysed or loaded into a node, in Hz.
constexpr int highest_sound_rate = 768000;

struct SoundFileCloser {
    void operator()(sf_private_tag* file) const;
};

class Decoder;

/// The one reader of sound files. It believes the samples rather than the header, and warns where
/// they disagree. A pipe can be read once.
class SoundReader {
public:
    explicit SoundReader(std::filesystem::path path);
    SoundReader(SoundReader&&) noexcept;
    SoundReader& operator=(SoundReader&&) noexcept;
    ~SoundReader();

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    [[nodiscard]] int rate() const { return rate_; }
    [[nodiscard]] int channels() const { return channels_; }
    /// Known before any sample is kept, so that limits can be checked first.
    [[nodiscard]] std::int64_t frames() const { return frames_; }
    [[nodiscard]] double seconds() const { return static_cast<double>(frames_) / rate_; }

    /// Fills `interleaved` and returns the frames read, fewer only at the end. A sample that is
    /// not finite is an error.
    std::size_t read(std::span<float> interleaved);
    void seek(std::int64_t frame);

private:
    std::filesystem::path path_;
    std::unique_ptr<Decoder> decoder_;
    int rate_ = 0, channels_ = 0;
    std::int64_t frames_ = 0, position_ = 0;
};

/// Prints the path and then `what` on standard error, once however often the file is read.
void warn_about_sound(const std::filesystem::path& path, const std::string& what);

/// Writes beside the target; only finish() replaces it. The extension picks the container, and a
/// WAV file that outgrows 4 GiB becomes RF64. Integer formats round and clip.
class SoundWriter {
public:
    /// `format` is "float32", "pcm24", "pcm16", or empty for the container's best.
    SoundWriter(const std::filesystem::path& path, int rate, int channels,
                const std::string& format = "");

    [[nodiscard]] bool clips() const;
    void write(std::span<const float> interleaved);
    /// Closes the file and gives it its name, or `instead`.
    void finish(const std::filesystem::path& instead = {});

    /// The size at which WAV gives way to RF64. Only tests change it.
    std::uint64_t wav_limit = (std::uint64_t{1} << 32U) - 4096;

private:
    void open(int format);
    void continue_as_rf64();

    std::unique_ptr<OutputFile> output_;
    std::unique_ptr<sf_private_tag, SoundFileCloser> file_;
    int rate_, channels_, format_ = 0;
    std::uint64_t bytes_ = 0;
};

/// The files of a folder that libsndfile may be able to read, in the order of files_in_folder().
std::vector<std::filesystem::path> sound_files_in(const std::filesystem::path& folder);

struct Sound {
    int rate = 0;
    std::vector<float> samples;
};

/// Up to `count` frames of one channel, numbered from 0.
std::vector<float> read_channel(SoundReader& reader, int channel, std::int64_t first,
                                std::int64_t count);
/// Every channel, whole.
std::vector<std::vector<float>> read_channels(SoundReader& reader);
/// The mean of the channels. If they cancel each other, the loudest alone, with a warning.
std::vector<float> read_mixed(SoundReader& reader, std::int64_t first = 0,
                              std::int64_t count = INT64_MAX);

/// All of a file, by read_mixed(). Refuses a file longer than `max_seconds` before reading it.
Sound read_mono(const std::filesystem::path& path, double max_seconds);
void write_mono(const std::filesystem::path& path, const Sound& sound,
                const std::string& format = "");

} // namespace luthier
