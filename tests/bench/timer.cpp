// Times the engine inside one process, for the `run` script. Each mode prints numbers only.
#include "graph/engine/engine.hpp"
#include "graph/flatten/load.hpp"
#include "graph/text/words.hpp"
#include "host/formats/sound/read_clips.hpp"
#include "host/live/reload/hand_over.hpp"
#include "tests/bench/stopwatch.hpp"

namespace {
using namespace luthier;
using namespace bench;

std::unique_ptr<Engine> start(const std::string& patch, int voices, bool sleep,
                              const LoadOptions& given) {
    static const Library library;
    LoadOptions options = given;
    options.rate = rate;
    options.voices = voices;
    options.read_clips = read_clips;
    options.read_whole_sound = read_whole_sound;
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
void time_tail(const std::string& patch, const Job& job, const LoadOptions& options) {
    const auto engine = start(patch, job.voices, false, options);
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

/// What a block has to do. driver/engine.py knows the numbers.
enum class Load { Playing, Chord, Reload };

/// Ten seconds of live play: held notes, reloads while they are young and once they have filled
/// their delays, a chord of the lowest piano keys that takes every voice, then a stream of notes.
class Performance {
public:
    static constexpr int frames = 10 * rate;

    explicit Performance(const Job& job) : voices_(job.voices), block_(job.block) {}

    [[nodiscard]] bool reloads_at(int frame) const {
        return covers(frame, rate / 4) || covers(frame, 5 * rate);
    }
    /// With a tenth of a second after it, as a voice that is taken over fades first.
    [[nodiscard]] bool has_chord_at(int frame) const {
        const int since = frame + block_ > chord_frame ? frame - chord_frame : frame;
        return since < rate / 10;
    }
    std::vector<LiveEvent> events_at(int frame) {
        std::vector<LiveEvent> events;
        const auto strike = [&](int key) {
            if (notes_ >= voices_)
                events.push_back({Event::note_off(frame, notes_ - voices_)});
            events.push_back({Event::note_on(frame, notes_++, key, 1)});
        };
        for (int voice = 0; voice < voices_ && frame == 0; ++voice)
            strike(key_of(voice, voices_));
        for (int voice = 0; voice < voices_ && covers(frame, chord_frame); ++voice)
            strike(21 + voice % 88);
        if (frame > chord_frame + rate / 4 && frame % (rate / 20) < block_)
            strike(28 + notes_ * 23 % 64);
        return events;
    }

private:
    static constexpr int chord_frame = 6 * rate;

    [[nodiscard]] bool covers(int frame, int moment) const {
        return frame <= moment && moment < frame + block_;
    }

    int voices_, block_, notes_ = 0;
};

/// Prints the Load and the microseconds of each block. As in `play`, an ensemble is built and freed
/// outside the blocks, and the old and the new one both run while they cross-fade.
void time_blocks(const std::string& patch, const Job& job, const LoadOptions& options) {
    if (job.block > HandOver::max_frames)
        throw Error("live play has no block so long");
    const auto load_ensemble = [&] {
        auto ensemble = std::make_unique<Ensemble>();
        ensemble->add(start(patch, job.voices, true, options), ChannelSet().set());
        return ensemble;
    };
    HandOver hand_over(load_ensemble());
    Performance performance(job);
    std::vector<float> left(job.block), right(job.block);
    const std::array outputs{left.data(), right.data()};
    std::vector<std::pair<Load, double>> blocks;
    for (int frame = 0; frame < Performance::frames; frame += job.block) {
        Load load = performance.has_chord_at(frame) ? Load::Chord : Load::Playing;
        if (!hand_over.finish_swap()) {
            load = Load::Reload;
        } else if (performance.reloads_at(frame)) {
            hand_over.offer(load_ensemble());
            load = Load::Reload;
        }
        const std::vector<LiveEvent> events = performance.events_at(frame);
        blocks.emplace_back(load,
                            seconds_of([&] { hand_over.process({}, outputs, job.block, events); }));
    }
    if (hand_over.playing().counts().faults > 0)
        throw Error("a voice ran away");
    for (const auto& [load, seconds] : blocks)
        std::printf("%d %g\n", static_cast<int>(load), 1e6 * seconds);
}

void run(int count, char** words) {
    LoadOptions options;
    for (; count > 2 && std::string(words[0]) == "--set"; count -= 2, words += 2)
        options.set.emplace_back(split(words[1], '=').front(), split(words[1], '=').back());
    const std::string mode = count > 0 ? words[0] : "";
    if (mode == "simd") {
        std::printf("%d\n", static_cast<int>(best_simd()));
    } else if (mode == "load" && count == 3) {
        std::unique_ptr<Engine> engine;
        const auto load = [&] { engine = start(words[1], std::stoi(words[2]), true, options); };
        std::printf("%g\n", 1e3 * own_seconds_of(load));
    } else if (mode == "speed" && count >= 4) {
        time_speed(words[1], Job(count - 2, words + 2), options);
    } else if (mode == "tail" && count == 4) {
        time_tail(words[1], Job(2, words + 2), options);
    } else if (mode == "blocks" && count == 4) {
        time_blocks(words[1], Job(2, words + 2), options);
    } else {
        throw Error("usage: bench_timer [--set NAME=VALUE]... load PATCH VOICES\n"
                    "       bench_timer [--set NAME=VALUE]... speed PATCH VOICES BLOCK [FILE]\n"
                    "       bench_timer [--set NAME=VALUE]... tail|blocks PATCH VOICES BLOCK\n"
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
