#include "host/export/packing/decode_sounds.hpp"

#include "host/formats/sound/read_clips.hpp"
#include "host/formats/sound/sound_file.hpp"

#include <fmt/core.h>

namespace luthier::bundle {
namespace {

struct DecodedClip {
    Clip clip;
    double rate = 0;
};

std::vector<DecodedClip> decode_at_each_rate(const std::filesystem::path& source) {
    std::vector<DecodedClip> decoded;
    for (const std::filesystem::path& file : clip_files(source)) {
        const double own = SoundReader(file).rate();
        decoded.push_back({std::move(read_clips(file, own).front()), own});
        for (const double rate : {44100.0, 48000.0})
            if (rate != own)
                decoded.push_back({std::move(read_clips(file, rate).front()), rate});
    }
    return decoded;
}

void write_floats(const OutputFolder& output, const std::string& path,
                  std::span<const float> samples) {
    output.write(path, {reinterpret_cast<const char*>(samples.data()), samples.size_bytes()});
}

} // namespace

void decode_sounds(const std::string& source, const OutputFolder& output, Index& index) {
    std::vector<DecodedClip> decoded;
    WholeSound whole;
    try {
        decoded = decode_at_each_rate(output.path() / source);
        whole = read_whole_sound(output.path() / source);
    } catch (const Error&) { // a node that wanted it in that form has already refused it
    }
    const std::size_t first = index.sounds.size();
    for (const auto& [clip, rate] : decoded) {
        const std::string path = fmt::format("sounds/{}.f32", index.sounds.size());
        write_floats(output, path, clip.samples);
        index.sounds.push_back({source, clip.name, rate, path});
    }
    if (whole.channels.size() == 1) { // stored already, as the clip at its own rate
        index.channels.push_back({source, whole.rate, index.sounds[first].path});
        return;
    }
    for (const std::vector<float>& samples : whole.channels) {
        const std::string path = fmt::format("sounds/channel-{}.f32", index.channels.size());
        write_floats(output, path, samples);
        index.channels.push_back({source, whole.rate, path});
    }
}

} // namespace luthier::bundle
