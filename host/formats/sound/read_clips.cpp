#include "host/formats/sound/read_clips.hpp"

#include "graph/text/error.hpp"
#include "host/formats/sound/resample.hpp"
#include "host/formats/sound/sound_file.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {
namespace {

constexpr int lowest_clip_rate = 1000;
constexpr int highest_clip_rate = 768000;

/// Looks at the headers only, so that too large a bank fails at once.
void check_clip_sizes(const std::vector<std::filesystem::path>& files, double rate) {
    double total = 0;
    for (const auto& file : files) {
        const SoundReader header(file);
        if (header.rate() < lowest_clip_rate || header.rate() > highest_clip_rate)
            throw Error(fmt::format("{} has a rate of {} Hz, outside {} to {}", file.string(),
                                    header.rate(), lowest_clip_rate, highest_clip_rate));
        total += static_cast<double>(header.frames()) * std::max(1.0, rate / header.rate());
        if (total > max_clip_samples)
            throw Error(fmt::format("{} takes the clips past their limit of {} samples ({:.0f} s "
                                    "at {:g} Hz); cut them shorter",
                                    file.string(), max_clip_samples, max_clip_samples / rate,
                                    rate));
    }
}

} // namespace

std::vector<std::filesystem::path> clip_files(const std::filesystem::path& path) {
    if (std::error_code ignored; !std::filesystem::is_directory(path, ignored))
        return {path};
    auto files = sound_files_in(path);
    if (files.empty())
        throw Error(fmt::format("the folder {} holds no sound files", path.string()));
    if (files.size() > max_clips)
        throw Error(fmt::format("the folder {} holds {} sound files, and the limit is {}",
                                path.string(), files.size(), max_clips));
    return files;
}

std::vector<Clip> read_clips(const std::filesystem::path& path, double rate) {
    const auto files = clip_files(path);
    check_clip_sizes(files, rate);
    std::vector<Clip> clips;
    for (const auto& file : files) {
        const Sound sound =
            read_mono(file, static_cast<double>(max_clip_samples) / lowest_clip_rate);
        if (sound.samples.empty())
            throw Error(fmt::format("{} holds no samples", file.string()));
        clips.push_back({file.filename().string(), resample(sound.samples, sound.rate, rate)});
    }
    return clips;
}

} // namespace luthier
