#include "host/authoring/testing/run_case.hpp"

#include "graph/engine/engine.hpp"
#include "host/authoring/validator/isolation.hpp"
#include "host/formats/sound/sound_file.hpp"
#include "host/playback/options/score.hpp"
#include "luthier/harness/signals.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier::testing {
namespace {

/// `length` if the case gives it; otherwise a second, or as long as the expectations need.
std::int64_t frames_of(const Case& test) {
    std::int64_t needed = 0;
    for (const Expectation& expected : test.expectations) {
        std::int64_t end = expected.from + std::max<std::int64_t>(std::ssize(expected.samples), 1);
        if (expected.kind == Expectation::Kind::File)
            end = expected.from + SoundReader(expected.file).frames();
        else if (expected.to < max_case_frames)
            end = expected.to;
        else if (expected.kind == Expectation::Kind::Distance && !test.length)
            end = expected.from + std::llround(SoundReader(expected.file).seconds() * test.rate);
        if (end > test.length.value_or(max_case_frames))
            fail_at(expected.yaml->key_place,
                    fmt::format("this needs {} frames, but the case has {}", end,
                                test.length.value_or(max_case_frames)));
        needed = std::max(needed, end);
    }
    return test.length.value_or(std::max<std::int64_t>(needed, std::llround(test.rate)));
}

std::vector<float> samples_of(const Stimulus& stimulus, int frames, double rate,
                              std::uint64_t seed) {
    using enum Stimulus::Kind;
    const auto start = static_cast<int>(std::min<std::int64_t>(stimulus.start, frames));
    const auto length = static_cast<int>(std::min<std::int64_t>(stimulus.length, frames - start));
    std::vector<float> samples =
        stimulus.kind == Impulse ? harness::impulse()
        : stimulus.kind == Step  ? harness::step(length)
        : stimulus.kind == Sine  ? harness::sine(length, stimulus.freq, rate)
        : stimulus.kind == Noise ? harness::noise(length, seed)
        : stimulus.kind == File  ? read_channels(stimulus.file, rate).front()
                                 : stimulus.samples;
    samples.resize(length);
    for (float& sample : samples)
        sample = static_cast<float>(sample * stimulus.level);
    samples.insert(samples.begin(), start, 0);
    samples.resize(frames);
    return samples;
}

Score score_of(const Case& test, const Subject& subject, const Graph& graph) {
    std::vector<Event> events;
    for (const auto& [name, changes] : subject.changes) {
        const int index = graph.find_parameter(name);
        if (index == none || graph.parameters[index].fixed)
            fail_at(test.place,
                    fmt::format("the patch has no parameter '{}' that can change", name));
        for (const Change& change : changes) {
            if (change.value < graph.parameters[index].min ||
                change.value > graph.parameters[index].max)
                fail_at(test.place,
                        fmt::format("{} is outside the range of '{}'", change.value, name));
            events.push_back(Event::parameter(change.frame, index, change.value));
        }
    }
    std::ranges::stable_sort(events, {}, &Event::frame);
    Score score(test.rate);
    if (!test.song.empty())
        score.set_song(read_song(test.song), ChannelSet().set());
    score.add(note_events(test.notes, test.rate));
    score.add(events);
    return score;
}

void render_case(Engine& engine, Score score, int frames, CaseOutput& output) {
    constexpr int block = 128;
    std::vector<const float*> from(engine.graph().input_channels);
    std::vector<float*> to(output.channels.size());
    for (int first = 0; first < frames; first += block) {
        const int count = std::min(block, frames - first);
        for (std::size_t c = 0; c < from.size() && !output.input.empty(); ++c)
            from[c] = output.input[std::min(c, output.input.size() - 1)].data() + first;
        for (std::size_t c = 0; c < to.size(); ++c)
            to[c] = output.channels[c].data() + first;
        std::vector<Event> events;
        while (const std::optional<Event> event = score.next_before(first + count))
            events.push_back(*event);
        report_call("process");
        engine.process(from.data(), to.data(), count, events);
        report_call(nullptr);
    }
}

} // namespace

Channels read_channels(const std::filesystem::path& file, double rate) {
    SoundReader reader(file);
    if (reader.rate() != rate)
        throw Error(fmt::format("{} has a rate of {} Hz, but the case runs at {}", file.string(),
                                reader.rate(), rate));
    if (reader.frames() == 0 || reader.frames() > max_case_samples / reader.channels())
        throw Error(
            fmt::format("{} must have from 1 to {} samples", file.string(), max_case_samples));
    std::vector<float> interleaved(reader.frames() * reader.channels());
    interleaved.resize(reader.read(interleaved) * reader.channels());
    Channels channels(reader.channels());
    for (std::size_t i = 0; i < interleaved.size(); ++i)
        channels[i % channels.size()].push_back(interleaved[i]);
    return channels;
}

CaseOutput run_case(const Case& test, const Subject& subject, const Library& library) {
    CaseOutput output;
    std::optional<Engine> engine;
    try {
        engine.emplace(subject.load(library), EngineOptions{.seed = test.seed});
    } catch (const Error& error) {
        output.errors = subject.relocate(error.what());
        return output;
    }
    const Graph& graph = engine->graph();
    for (const std::string& warning : graph.warnings)
        output.warnings += subject.relocate(warning) + '\n';

    const auto frames = static_cast<int>(frames_of(test));
    if (frames * (graph.output_channels() + std::ssize(subject.input)) > max_case_samples)
        fail_at(test.place, fmt::format("a case may have {} samples in all", max_case_samples));
    if (std::ssize(test.input) > graph.input_channels)
        fail_at(test.place, fmt::format("the patch reads {} input channels, but the case gives {}",
                                        graph.input_channels, test.input.size()));
    for (const Stimulus& stimulus : subject.input)
        output.input.push_back(
            samples_of(stimulus, frames, test.rate, test.seed + (output.input.size() << 32U)));
    output.channels.assign(graph.output_channels(), std::vector<float>(frames));
    render_case(*engine, score_of(test, subject, graph), frames, output);

    while (const std::optional<Notice> notice = engine->next_notice())
        (notice->kind == Notice::Kind::Fault ? output.errors : output.warnings) +=
            subject.relocate(engine->describe(*notice)) + '\n';
    return output;
}

} // namespace luthier::testing
