#include "host/formats/sound/read_clips.hpp"

#include "graph/text/error.hpp"
#include "host/base/files/folder.hpp"
#include "host/formats/sound/resample.hpp"
#include "host/formats/sound/signature.hpp"
#include "host/formats/sound/sound_file.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {
namespace {

constexpr int lowest_clip_rate = 1000;

/// Adds the file to `total`, and throws Error if that passes the limit.
void count_clip(const SoundReader& reader, double rate, double& total) {
    const std::string name = reader.path().string();
    if (reader.rate() < lowest_clip_rate || reader.rate() > highest_sound_rate)
        throw Error(fmt::format("{} has a rate of {} Hz, outside {} to {}", name, reader.rate(),
                                lowest_clip_rate, highest_sound_rate));
    total += static_cast<double>(reader.frames()) * std::max(1.0, rate / reader.rate());
    if (total > max_clip_samples)
        throw Error(fmt::format("{} takes the clips past their limit of {} samples ({:.0f} s "
                                "at {:g} Hz); cut them shorter",
                                name, max_clip_samples, max_clip_samples / rate, rate));
}

} // namespace

std::vector<std::filesystem::path> clip_files(const std::filesystem::path& path) {
    if (std::error_code ignored; !std::filesystem::is_directory(path, ignored))
        return {path};
    auto files = sound_files_in(path);
    for (const auto& other : files_in_folder(path, foreign_extensions())) {
        const auto same_stem = [&](const auto& file) { return file.stem() == other.stem(); };
        if (std::ranges::any_of(files, same_stem))
            continue; // converted already
        const std::string advice =
            fmt::format("is in a format that Luthier does not read. Convert it with: {}",
                        conversion_command(other));
        if (files.empty())
            throw Error(fmt::format("{} {}", other.string(), advice));
        warn_about_sound(other, "was left out, as it " + advice);
    }
    if (files.empty())
        throw Error(fmt::format("the folder {} holds no sound files", path.string()));
    if (files.size() > max_clips)
        throw Error(fmt::format("the folder {} holds {} sound files, and the limit is {}",
                                path.string(), files.size(), max_clips));
    return files;
}

std::vector<Clip> read_clips(const std::filesystem::path& path, double rate) {
    const auto files = clip_files(path);
    // All are sized before any is read, so that too large a bank fails at once. A single file is
    // opened only once, since it may be a pipe.
    double total = 0;
    for (std::size_t i = 0; files.size() > 1 && i < files.size(); ++i)
        count_clip(SoundReader(files[i]), rate, total);
    total = 0;
    std::vector<Clip> clips;
    for (const auto& file : files) {
        SoundReader reader(file);
        count_clip(reader, rate, total);
        std::vector<float> samples = read_mixed(reader);
        if (samples.empty())
            throw Error(fmt::format("{} holds no samples", file.string()));
        if (reader.rate() != rate)
            samples = resample(samples, reader.rate(), rate);
        clips.push_back({file.filename().string(), std::move(samples)});
    }
    return clips;
}

WholeSound read_whole_sound(const std::filesystem::path& path) {
    if (std::error_code ignored; std::filesystem::is_directory(path, ignored))
        throw Error(fmt::format("{} is a folder; name one sound file", path.string()));
    SoundReader reader(path);
    double total = 0;
    count_clip(reader, reader.rate(), total);
    if (total * reader.channels() > max_clip_samples)
        throw Error(
            fmt::format("the {} channels of {} pass the limit of {} samples; cut it shorter",
                        reader.channels(), path.string(), max_clip_samples));
    WholeSound whole{static_cast<double>(reader.rate()), read_channels(reader)};
    if (whole.channels.front().empty())
        throw Error(fmt::format("{} holds no samples", path.string()));
    return whole;
}

std::uint64_t count_clips(const std::filesystem::path& path, double rate) {
    double samples = 0, against_limit = 0;
    try {
        for (const auto& file : clip_files(path)) {
            if (std::error_code ignored; !std::filesystem::is_regular_file(file, ignored))
                return 0;
            const SoundReader reader(file);
            count_clip(reader, rate, against_limit);
            samples += reader.seconds() * rate;
        }
    } catch (const Error&) {
        return 0; // the node reports it, unless it reads the file in a way of its own
    }
    return static_cast<std::uint64_t>(samples);
}

} // namespace luthier
