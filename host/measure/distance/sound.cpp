#include "host/measure/distance/sound.hpp"

#include "graph/text/error.hpp"
#include "host/formats/sound/resample.hpp"
#include "host/formats/sound/sound_file.hpp"

#include <fmt/core.h>

namespace luthier::distance {

std::vector<float> prepare(Samples samples, double from_rate, const std::string& name) {
    std::vector<float> ready = resample(samples, from_rate, rate);
    if (peak(ready) == 0)
        throw Error(fmt::format("{} is silent, so it has no distance from another sound", name));
    return ready;
}

std::vector<float> prepare_reference(Samples samples, double from_rate, const std::string& name) {
    std::vector<float> ready = prepare(samples, from_rate, name);
    if (cells_inside(ready) == 0)
        throw Error(fmt::format("{} is too short: a distance needs {:.0f} ms after the onset", name,
                                1000.0 * static_cast<double>(samples_for(1)) / rate));
    return ready;
}

std::vector<float> read_reference(const std::filesystem::path& file) {
    const Sound sound = read_mono(file, 60);
    return prepare_reference(sound.samples, sound.rate, file.string());
}

} // namespace luthier::distance
