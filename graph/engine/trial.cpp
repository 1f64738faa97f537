#include "graph/engine/trial.hpp"

#include "graph/engine/runtime.hpp"
#include "graph/hash.hpp"
#include "graph/limits.hpp"
#include "graph/system/system.hpp"

#include <algorithm>
#include <bit>

namespace luthier {
namespace {

constexpr int trial_passes = 64;

struct TrialTake {
    std::vector<std::uint32_t> samples;       ///< their bits
    std::vector<std::vector<double>> seconds; ///< by segment, then by pass
};

/// With no more voices than show how the code behaves, so that the trial needs little memory.
Plan with_few_voices(Plan plan) {
    constexpr std::size_t enough_bytes = 4 << 20;
    for (Unit& unit : plan.units)
        unit.capacity = std::min<std::size_t>(
            unit.capacity,
            unit.lanes * (unit.group_bytes() * largest_team > enough_bytes ? 1 : largest_team));
    return plan;
}

/// Enough to fill the voices that there are, over most of a keyboard.
std::vector<Event> trial_notes(const Plan& plan) {
    std::size_t count = 1;
    for (std::size_t d = 0; d < plan.units.size(); ++d)
        count = std::max(
            count, std::min<std::size_t>(plan.units[d].capacity, plan.graph->domains[d].count));
    std::vector<Event> notes;
    notes.reserve(count);
    for (std::size_t i = 0; i < count; ++i)
        notes.push_back(Event::midi(0, 0x90 + static_cast<int>(i / 48),
                                    36 + static_cast<int>((24 + i * 19) % 48), 100));
    return notes;
}

TrialTake play_trial(const Plan& plan, const std::vector<Segment>& segments, const FusedCode* code,
                     const std::stop_token& stop) {
    const auto runtime = std::make_unique<Runtime>(plan, segments, EngineOptions{});
    for (std::size_t s = 0; s < segments.size(); ++s) {
        runtime->switches[s].timed = true;
        if (code != nullptr && code[s].run[0] != nullptr)
            runtime->switches[s].code = &code[s];
    }
    std::array<float, max_frames> noise{};
    std::vector<float> block(std::size_t{max_frames} * plan.graph->output_channels());
    const std::vector<const float*> inputs(limits::channels, noise.data());
    std::vector<float*> outputs;
    for (std::size_t first = 0; first < block.size(); first += max_frames)
        outputs.push_back(&block[first]);

    TrialTake take{.seconds = std::vector<std::vector<double>>(segments.size())};
    const FlushDenormals flush;
    for (int pass = 0; pass < trial_passes; ++pass) {
        if (stop.stop_requested())
            throw Error("stopped");
        for (int n = 0; n < max_frames; ++n)
            noise[n] = static_cast<float>(stir(pass, n) % 201) / 1000 - 0.1F;
        std::vector<Event> events;
        if (pass == 0)
            events = trial_notes(plan);
        else if (pass == trial_passes - 8)
            events = {Event::release_all(runtime->context.frame)};
        runtime->process(inputs.data(), outputs.data(), max_frames, events);
        for (const float sample : block)
            take.samples.push_back(std::bit_cast<std::uint32_t>(sample));
        for (std::size_t s = 0; s < segments.size(); ++s)
            take.seconds[s].push_back(std::exchange(runtime->switches[s].seconds, 0));
    }
    return take;
}

} // namespace

std::vector<bool> try_fused_code(const Plan& plan, const std::vector<Segment>& segments,
                                 const FusedCode* code, const std::stop_token& stop) {
    const Plan small = with_few_voices(plan);
    // Each pass counts with its least time of two rounds, which leaves out interruptions.
    std::array<TrialTake, 4> takes;
    for (std::size_t i = 0; i < takes.size(); ++i)
        takes[i] = play_trial(small, segments, i % 2 == 1 ? code : nullptr, stop);
    if (takes[0].samples != takes[1].samples)
        throw Error("fused, the patch would not give the same samples; does one of its plugins "
                    "keep data outside its members and Settings?");
    std::vector<bool> gains;
    for (std::size_t s = 0; s < segments.size(); ++s) {
        std::array<double, 2> seconds{};
        for (int way = 0; way < 2; ++way)
            for (int pass = 1; pass < trial_passes; ++pass)
                seconds[way] +=
                    std::min(takes[way].seconds[s][pass], takes[way + 2].seconds[s][pass]);
        gains.push_back(code[s].run[0] != nullptr && seconds[1] < seconds[0]);
    }
    return gains;
}

} // namespace luthier
