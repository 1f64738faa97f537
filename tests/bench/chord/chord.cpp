// bench_chord PATCH [NAME=VALUE]... prints the microseconds of the costliest 128-frame block in
// the 0.2 s after the ten lowest piano keys are struck at once. Each block's time is a median of
// nine.
#include "graph/engine/engine.hpp"
#include "graph/flatten/load.hpp"
#include "graph/text/words.hpp"
#include "tests/bench/stopwatch.hpp"

int main(int count, char** words) {
    using namespace luthier;
    constexpr int frames = 128;
    try {
        const Library library;
        LoadOptions options;
        for (int i = 2; i < count; ++i)
            options.set.emplace_back(split(words[i], '=').front(), split(words[i], '=').back());
        const auto graph =
            load_patch(library.find_patch(count > 1 ? words[1] : ""), library, options);
        std::vector<float> samples(frames);
        const std::vector<float*> outputs(graph->output_channels(), samples.data());
        const std::vector<const float*> inputs(graph->input_channels);

        std::vector<std::vector<double>> times(bench::rate / 5 / frames);
        for (int run = 0; run < 9; ++run) {
            Engine engine(graph);
            std::vector<Event> events;
            for (int key = 21; key <= 30; ++key)
                events.push_back(Event::note_on(0, key, key, 1));
            for (std::vector<double>& block : times) {
                block.push_back(bench::own_seconds_of(
                    [&] { engine.process(inputs.data(), outputs.data(), frames, events); }));
                events.clear();
            }
        }
        double worst = 0;
        for (const std::vector<double>& block : times)
            worst = std::max(worst, bench::percentile(block, 50));
        std::printf("%g\n", 1e6 * worst);
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}
