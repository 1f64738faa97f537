#include "tests/support/play.hpp"

#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier::test {

const Library& library() {
    static const Library built(search_folders(build_dir()));
    return built;
}

Take& Take::note(double key, int velocity, double start, double length) {
    const auto id = static_cast<int>(events.size());
    events.push_back(Event::note_on(std::llround(start * load.rate), id, key, velocity / 127.0));
    events.push_back(Event::note_off(std::llround((start + length) * load.rate), id));
    return *this;
}

Take& Take::set(const std::string& parameter, double value) {
    load.set.emplace_back(parameter, fmt::format("{}", value));
    return *this;
}

std::shared_ptr<const Graph> load(const std::string& patch, const LoadOptions& options) {
    if (patch.find('\n') != std::string::npos)
        return load_patch_text(patch, "test.yaml", library(), options);
    return load_patch(library().find_patch(patch), library(), options);
}

Played play(const std::string& patch, const Take& take) {
    Engine engine(load(patch, take.load), take.engine);
    return play(engine, take);
}

Played play(Engine& engine, const Take& take) {
    const Graph& graph = engine.graph();
    const auto frames = static_cast<std::size_t>(std::llround(take.seconds * graph.rate));
    std::vector<Event> events = take.events;
    std::ranges::stable_sort(events, {}, &Event::frame);
    std::vector<float> input = take.input;
    input.resize(frames);

    Played played;
    played.channels.assign(graph.output_channels(), std::vector<float>(frames));
    std::vector<const float*> inputs(graph.input_channels);
    std::vector<float*> outputs(played.channels.size());
    auto next = std::ranges::lower_bound(events, engine.frame(), {}, &Event::frame);
    for (std::size_t done = 0; done < frames; done += take.block) {
        const auto count = static_cast<int>(std::min<std::size_t>(take.block, frames - done));
        std::ranges::fill(inputs, input.data() + done);
        for (std::size_t i = 0; i < outputs.size(); ++i)
            outputs[i] = played.channels[i].data() + done;
        const auto first = next;
        next = std::ranges::lower_bound(first, events.end(), engine.frame() + count, {},
                                        &Event::frame);
        engine.process(inputs.data(), outputs.data(), count, {first, next});
    }
    played.counts = engine.counts();
    while (const auto notice = engine.next_notice())
        played.notices += engine.describe(*notice) + "\n";
    return played;
}

} // namespace luthier::test
