#include "graph/engine/trial.hpp"

#include "graph/engine/runtime.hpp"
#include "graph/hash.hpp"
#include "graph/limits.hpp"
#include "graph/system/system.hpp"

#include <algorithm>
#include <numeric>

namespace luthier {
namespace {

constexpr int trial_passes = 64;
constexpr int trial_rounds = 3;

/// With no more voices than show how the code behaves, so that the trial needs little memory. Each
/// of them plays every note.
Plan with_few_voices(Plan plan) {
    plan.maps_memory = false;
    constexpr std::size_t enough_bytes = 4 << 20;
    for (Unit& unit : plan.units) {
        unit.notes = {};
        unit.capacity = std::min<std::size_t>(
            unit.capacity,
            unit.lanes * (unit.group_bytes() * largest_team > enough_bytes ? 1 : largest_team));
    }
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

/// Plays the trial once, with the engine's own loops or with `code`.
class Player {
public:
    Player(const Plan& plan, const std::vector<Segment>& segments, const FusedCode* code)
        : plan_(plan), runtime_(std::make_unique<Runtime>(plan, segments, EngineOptions{})),
          block_(std::size_t{max_frames} * plan.graph->output_channels()) {
        for (std::size_t s = 0; s < segments.size(); ++s) {
            runtime_->switches[s].timed = true;
            if (code != nullptr && code[s].run[0] != nullptr)
                runtime_->switches[s].code = &code[s];
        }
    }

    /// Returns the samples' bytes.
    std::span<const std::byte> play(int pass) {
        std::array<float, max_frames> noise{};
        for (int n = 0; n < max_frames; ++n)
            noise[n] = static_cast<float>(stir(pass, n) % 201) / 1000 - 0.1F;
        const std::vector<const float*> inputs(limits::channels, noise.data());
        std::vector<float*> outputs;
        for (std::size_t first = 0; first < block_.size(); first += max_frames)
            outputs.push_back(&block_[first]);
        std::vector<Event> events;
        if (pass == 0)
            events = trial_notes(plan_);
        else if (pass == trial_passes - 8)
            events = {Event::release_all(runtime_->context.frame)};
        runtime_->process(inputs.data(), outputs.data(), max_frames, events);
        return std::as_bytes(std::span(block_));
    }

    double take_seconds(std::size_t segment) {
        return std::exchange(runtime_->switches[segment].seconds, 0);
    }

private:
    const Plan& plan_;
    std::unique_ptr<Runtime> runtime_;
    std::vector<float> block_;
};

} // namespace

std::vector<bool> try_fused_code(const Plan& plan, const std::vector<Segment>& segments,
                                 const FusedCode* code, const std::stop_token& stop) {
    const Plan small = with_few_voices(plan);
    const FlushDenormals flush;
    std::vector<std::vector<double>> savings(segments.size()); // seconds, in each pass
    // The two take turns pass by pass, so that whatever else the machine does slows both alike.
    for (int round = 0; round < trial_rounds; ++round) {
        Player plain(small, segments, nullptr);
        Player fused(small, segments, code);
        for (int pass = 0; pass < trial_passes; ++pass) {
            if (stop.stop_requested())
                throw Error("stopped");
            if (!std::ranges::equal(plain.play(pass), fused.play(pass)))
                throw Error("fused, the patch would not give the same samples; does one of its "
                            "plugins keep data outside its members and Settings?");
            for (std::size_t s = 0; s < segments.size(); ++s)
                savings[s].push_back(plain.take_seconds(s) - fused.take_seconds(s));
        }
    }
    std::vector<bool> gains;
    for (std::size_t s = 0; s < segments.size(); ++s) {
        // Without the extremes, which are interruptions.
        std::ranges::sort(savings[s]);
        const std::ptrdiff_t extremes = std::ssize(savings[s]) / 8;
        gains.push_back(
            code[s].run[0] != nullptr &&
            std::accumulate(savings[s].begin() + extremes, savings[s].end() - extremes, 0.0) > 0);
    }
    return gains;
}

} // namespace luthier
