#include "graph/engine/engine.hpp"
#include "graph/flatten/load.hpp"
#include "host/measure/distance/distance.hpp"
#include "host/measure/instrument/report.hpp"

#include <cmath>
#include <numeric>

namespace luthier::match {

double Trial::mean() const {
    return std::accumulate(distances.begin(), distances.end(), 0.0) /
           static_cast<double>(distances.size());
}

Trial try_patch(const std::string& patch, Recordings recordings, const FitOptions& options) {
    const Library library;
    const auto graph =
        load_patch_text(patch, "matched.yaml", library, {.rate = distance::rate, .voices = 1});
    Trial trial{std::move(recordings)};
    for (const RecordedNote& note : trial.recordings.notes) {
        Engine engine(graph, {.fuse = FuseMode::Off});
        // A slow attack may put the onset later than the recording's.
        const std::size_t frames = note.samples.size() + distance::rate / 4;
        std::vector<float> left(frames), right(frames);
        float* const channels[] = {left.data(), right.data()};
        const Event key = Event::note_on(0, 0, note.key, std::round(note.velocity) / 127);
        engine.process(nullptr, channels, static_cast<int>(frames), {&key, 1});
        trial.distances.push_back(distance::between(note.samples, left));
        options.progress(static_cast<double>(trial.distances.size()) /
                         static_cast<double>(trial.recordings.notes.size()));
    }
    return trial;
}

} // namespace luthier::match
