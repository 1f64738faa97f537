// Single channels from a file that may have several.
#include "graph/text/error.hpp"
#include "host/formats/sound/cancellation.hpp"
#include "host/formats/sound/sound_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace luthier {
namespace {

/// `take` gets the interleaved frames, a few thousand at a time.
template <class Take>
void read_stretch(SoundReader& reader, std::int64_t first, std::int64_t count, Take take) {
    constexpr std::int64_t step = 4096;
    reader.seek(first);
    for (std::vector<float> buffer; count > 0; count -= step) {
        buffer.resize(std::min(step, count) * reader.channels());
        buffer.resize(reader.read(buffer) * reader.channels());
        if (buffer.empty())
            break;
        take(buffer);
    }
}

std::int64_t frames_from(const SoundReader& reader, std::int64_t first, std::int64_t count) {
    return std::max<std::int64_t>(std::min(count, reader.frames() - first), 0);
}

} // namespace

std::vector<float> read_channel(SoundReader& reader, int channel, std::int64_t first,
                                std::int64_t count) {
    count = frames_from(reader, first, count);
    std::vector<float> samples;
    samples.reserve(count);
    read_stretch(reader, first, count, [&](std::span<const float> frames) {
        for (std::size_t i = channel; i < frames.size(); i += reader.channels())
            samples.push_back(frames[i]);
    });
    return samples;
}

std::vector<std::vector<float>> read_channels(SoundReader& reader) {
    std::vector<std::vector<float>> channels(reader.channels());
    for (std::vector<float>& channel : channels)
        channel.reserve(reader.frames());
    read_stretch(reader, 0, reader.frames(), [&](std::span<const float> frames) {
        for (std::size_t i = 0; i < frames.size(); ++i)
            channels[i % channels.size()].push_back(frames[i]);
    });
    return channels;
}

std::vector<float> read_mixed(SoundReader& reader, std::int64_t first, std::int64_t count) {
    const int channels = reader.channels();
    if (channels == 1)
        return read_channel(reader, 0, first, count);
    count = frames_from(reader, first, count);
    CancellationMeter meter(reader.rate(), channels);
    std::vector<float> mean;
    mean.reserve(count);
    read_stretch(reader, first, count, [&](std::span<const float> frames) {
        meter.add(frames);
        for (std::size_t i = 0; i < frames.size(); i += channels)
            mean.push_back(static_cast<float>(
                std::accumulate(&frames[i], &frames[i] + channels, 0.0) / channels));
    });
    const auto finding = meter.finish();
    if (!finding)
        return mean;
    warn_about_sound(
        reader.path(),
        fmt::format("has channels that cancel each other{}, so only channel {} was used; "
                    "'luthier analyze --channel N' measures each",
                    finding->freq > 0 ? fmt::format(" near {:.0f} Hz", finding->freq) : "",
                    finding->loudest_channel + 1));
    mean = std::vector<float>(); // makes room
    return read_channel(reader, finding->loudest_channel, first, count);
}

Sound read_mono(const std::filesystem::path& path, double max_seconds) {
    SoundReader reader(path);
    if (reader.seconds() > max_seconds)
        throw Error(fmt::format("{} lasts {:.0f} s, and the limit here is {:g} s; cut it shorter",
                                path.string(), std::ceil(reader.seconds()), max_seconds));
    return {reader.rate(), read_mixed(reader)};
}

} // namespace luthier
