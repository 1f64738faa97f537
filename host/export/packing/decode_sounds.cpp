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

} // namespace

void decode_sounds(const std::string& source, const OutputFolder& output,
                   std::vector<Index::Sound>& sounds) {
    std::vector<DecodedClip> decoded;
    try {
        decoded = decode_at_each_rate(output.path() / source);
    } catch (const Error&) {
        return; // a node that wanted it as sound has already refused it, with the cause
    }
    for (const auto& [clip, rate] : decoded) {
        const std::string path = fmt::format("sounds/{}.f32", sounds.size());
        output.write(path, {reinterpret_cast<const char*>(clip.samples.data()),
                            clip.samples.size() * sizeof(float)});
        sounds.push_back({source, clip.name, rate, path});
    }
}

} // namespace luthier::bundle
