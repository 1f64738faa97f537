// Times the engine inside one process, for the `run` script. Each mode prints numbers only.
#include "graph/engine/engine.hpp"
#include "graph/flatten/load.hpp"
#include "host/formats/sound/read_clips.hpp"
#include "tests/bench/stopwatch.hpp"

namespace {
using namespace luthier;
using namespace bench;

std::unique_ptr<Engine> start(const std::string& patch, int voices, bool sleep,
                              const LoadOptions& given = {}) {
    static const Library library;
    LoadOptions options = given;
    options.rate = rate;
    options.voices = voices;
    options.read_clips = read_clips;
    return std::make_unique<Engine>(load_patch(library.find_patch(patch), library, options),
                                    EngineOptions{.sleep = sleep});
}

/// Holds an engine's buffers. Inputs are silent.
class Player {
public:
    explicit Player(const Graph& graph)
        : inputs_(graph.input_channels), samples_(graph.output_channels() * slice_frames) {
        for (int channel = 0; channel < graph.output_channels(); ++channel)
            outputs_.push_back(&samples_[channel * slice_frames]);
    }

    std::vector<Event> events; ///< for the next call

    void hold_notes(int voices) {
        for (int voice = 0; voice < voices; ++voice)
            events.push_back(Event::note_on(0, voice, key_of(voice, voices), 1));
    }
    void play(Engine& engine, int frames, float* first_channel = nullptr) {
        outputs_[0] = first_channel != nullptr ? first_channel : samples_.data();
        engine.process(inputs_.data(), outputs_.data(), frames, events);
        events.clear();
    }

private:
    std::vector<const float*> inputs_;
    std::vector<float> samples_;
    std::vector<float*> outputs_;
};

/// A voice that stopped would flatter the figure.
void check_sounding(const Engine& engine, int voices) {
    if (engine.counts().faults > 0 ||
        (engine.graph().has_voices() && engine.counts().voices < voices))
        throw Error("not every voice ran to the end");
}

void time_speed(const std::string& patch, const Job& job, const LoadOptions& options) {
    const auto engine = start(patch, job.voices, false, options);
    Player player(engine->graph());
    player.hold_notes(job.voices);
    measure(job, [&](float* out, int frames) { player.play(*engine, frames, out); });
    check_sounding(*engine, job.voices);
}

/// The cost per voice and sample in the first and in the last 5 s of 120, with no voice asleep.
void time_tail(const std::string& patch, const Job& job) {
    const auto engine = start(patch, job.voices, false);
    Player player(engine->graph());
    player.hold_notes(job.voices);
    player.play(*engine, slice_frames);
    player.events = {Event::release_all(engine->frame())};
    std::vector<double> times;
    while (engine->frame() < 120 * rate)
        times.push_back(seconds_of([&] { player.play(*engine, job.block); }) * 1e9 / job.block /
                        job.voices);
    check_sounding(*engine, job.voices);
    const int span = 5 * rate / job.block;
    std::printf("%g %g\n", percentile({times.begin(), times.begin() + span}, 50),
                percentile({times.end() - span, times.end()}, 50));
}

/// Microseconds for each block of 20 s. Every voice starts in the first block, then a note takes
/// a voice 20 times a second and a ten-note chord once a second. Halfway, the patch is reloaded.
void time_blocks(const std::string& patch, const Job& job) {
    auto engine = start(patch, job.voices, true);
    auto next = start(patch, job.voices, true);
    next->plan_adoption(*engine);
    Player player(engine->graph());
    player.hold_notes(job.voices);
    const int blocks = 20 * rate / job.block;
    int notes = job.voices;
    for (int block = 0; block < blocks; ++block) {
        for (int frame = block * job.block; frame < (block + 1) * job.block; ++frame) {
            const int struck = frame % rate == rate - 1 ? 10 : frame % (rate / 20) == 77 ? 1 : 0;
            for (int i = 0; i < struck; ++i, ++notes) {
                player.events.push_back(Event::note_off(frame, notes - job.voices));
                player.events.push_back(Event::note_on(frame, notes, 28 + notes * 23 % 64, 0.8));
            }
        }
        std::printf("%g\n", 1e6 * seconds_of([&] {
                                if (block == blocks / 2) {
                                    next->adopt(*engine);
                                    engine.swap(next);
                                }
                                player.play(*engine, job.block);
                            }));
    }
}

void run(int count, char** words) {
    LoadOptions options;
    for (; count > 3 && std::string(words[0]) == "--set"; count -= 3, words += 3)
        options.set.emplace_back(words[1], words[2]);
    const std::string mode = count > 0 ? words[0] : "";
    if (mode == "simd") {
        std::printf("%d\n", static_cast<int>(best_simd()));
    } else if (mode == "load" && count == 2) {
        std::unique_ptr<Engine> engine;
        std::printf("%g\n",
                    1e3 * own_seconds_of([&] { engine = start(words[1], 0, true, options); }));
    } else if (mode == "speed" && count >= 4) {
        time_speed(words[1], Job(count - 2, words + 2), options);
    } else if (mode == "tail" && count == 4) {
        time_tail(words[1], Job(2, words + 2));
    } else if (mode == "blocks" && count == 4) {
        time_blocks(words[1], Job(2, words + 2));
    } else {
        throw Error("usage: bench_timer [--set NAME VALUE]... load PATCH\n"
                    "       bench_timer [--set NAME VALUE]... speed PATCH VOICES BLOCK [FILE]\n"
                    "       bench_timer tail|blocks PATCH VOICES BLOCK\n"
                    "       bench_timer simd");
    }
}

} // namespace

int main(int count, char** words) {
    try {
        run(count - 1, words + 1);
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}
