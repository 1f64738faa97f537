#include "host/export/bundle/sounds.hpp"

#include "graph/limits.hpp"
#include "graph/text/text_file.hpp"
#include "host/export/bundle/sinc_resample.hpp"

#include <fmt/core.h>

#include <cstring>

namespace luthier::bundle {
namespace {
namespace fs = std::filesystem;

std::vector<float> read_floats(const fs::path& path) {
    const std::string bytes = read_bytes(path, limits::shared_memory);
    std::vector<float> samples(bytes.size() / sizeof(float));
    if (samples.empty() || bytes.size() % sizeof(float) != 0)
        throw Error(fmt::format("{} is damaged; export the patch again", path.string()));
    std::memcpy(samples.data(), bytes.data(), bytes.size());
    return samples;
}

/// For each clip of `source`, the entry at `rate` or else its first.
std::vector<Index::Sound> best_entries(const fs::path& bundle,
                                       const std::vector<Index::Sound>& sounds,
                                       const fs::path& source, double rate) {
    std::vector<Index::Sound> best;
    for (const Index::Sound& sound : sounds) {
        if (std::error_code ignored; !equivalent(bundle / sound.source, source, ignored))
            continue;
        const auto known = std::ranges::find(best, sound.clip, &Index::Sound::clip);
        if (known == best.end())
            best.push_back(sound);
        else if (sound.rate == rate)
            *known = sound;
    }
    return best;
}

} // namespace

ClipReader stored_clips(fs::path bundle, std::vector<Index::Sound> sounds) {
    return [bundle = std::move(bundle), sounds = std::move(sounds)](const fs::path& source,
                                                                    double rate) {
        std::vector<Clip> clips;
        double bytes = 0;
        for (const Index::Sound& sound : best_entries(bundle, sounds, source, rate)) {
            const std::vector<float> samples = read_floats(bundle / sound.path);
            bytes += static_cast<double>(samples.size() * sizeof(float)) * rate / sound.rate;
            if (bytes > limits::shared_memory)
                throw Error(fmt::format("at {:g} Hz, {} passes the limit of {} MiB", rate,
                                        source.string(), limits::shared_memory >> 20U));
            clips.push_back({sound.clip, sinc_resample(samples, sound.rate, rate)});
        }
        if (clips.empty())
            throw Error(fmt::format("the bundle holds no sound for {}", source.string()));
        return clips;
    };
}

WholeSoundReader stored_whole_sounds(fs::path bundle, std::vector<Index::Channel> channels) {
    return [bundle = std::move(bundle), channels = std::move(channels)](const fs::path& source) {
        WholeSound whole;
        for (const Index::Channel& channel : channels) {
            if (std::error_code ignored; !equivalent(bundle / channel.source, source, ignored))
                continue;
            whole.rate = channel.rate;
            whole.channels.push_back(read_floats(bundle / channel.path));
            if (whole.channels.back().size() != whole.channels.front().size())
                throw Error(fmt::format("{} is damaged; export the patch again",
                                        (bundle / channel.path).string()));
        }
        if (whole.channels.empty())
            throw Error(fmt::format("the bundle holds no sound for {}", source.string()));
        return whole;
    };
}

} // namespace luthier::bundle
