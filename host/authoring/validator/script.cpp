#include "host/authoring/validator/script.hpp"

#include <fmt/core.h>

namespace luthier::validator {
namespace {

/// Scenes begin anywhere in a block, and one is longer than the largest block. Each half fills
/// whole blocks of 64, so that a node that depends on the block size breaks that rule and no other.
constexpr int scene_lengths[] = {97, 1, 286, 38, 151, 67};

/// Either end of the bounds for a quarter of the draws each, as gates and limits need.
double draw_between(double low, double high, float noise) {
    return std::clamp(low + (high - low) * (noise + 0.5), low, high);
}

Part make_part(const Setup& setup, int frames, std::uint64_t& seed) {
    Part part;
    part.seed = seed;
    for (const auto& [name, given] : setup.inputs) {
        if (given.has_controls) {
            const harness::Signal factors =
                harness::noise(static_cast<int>(given.numbers.size()), ++seed);
            for (std::size_t i = 0; i < factors.size(); ++i)
                part.lists[name].push_back(
                    std::clamp(given.numbers[i] * draw_between(0, 2, factors[i]), given.lowest,
                               given.highest));
        }
        if (!std::isfinite(given.lowest) || given.has_controls)
            continue;
        const harness::Signal dice = harness::noise(2, ++seed);
        if (!given.is_signal) {
            part.controls[name] = draw_between(given.lowest, given.highest, dice[0]);
            continue;
        }
        const bool still = dice[1] > 0.4;
        harness::Signal& signal = part.signals[name] = harness::noise(frames, ++seed, 0.5);
        for (float& sample : signal) {
            const double value =
                draw_between(given.lowest, given.highest, still ? dice[0] : sample);
            sample = static_cast<float>(value);
            if (sample < given.lowest || sample > given.highest) // rounding went past a bound
                sample = std::nextafter(sample, sample < given.lowest ? HUGE_VALF : -HUGE_VALF);
        }
    }
    return part;
}

void begin_scene(harness::Rig& rig, const Scene& scene) {
    for (int lane = 0; lane < rig.lanes(); ++lane) {
        const Part& part = scene.lanes[lane];
        for (const auto& [name, signal] : part.signals)
            rig.feed(name, signal, lane);
        for (const auto& [name, list] : part.lists)
            rig.set_list(name, list, lane);
        rig.set(part.controls, lane);
        if (part.restart)
            rig.reset(lane, part.seed);
        if (part.abandon)
            rig.abandon(lane);
    }
}

} // namespace

Script make_script(const Setup& setup, std::uint64_t seed) {
    Script script;
    seed <<= 32U;
    for (const int frames : scene_lengths) {
        Scene& scene = script.emplace_back();
        scene.frames = frames;
        for (int lane = 0; lane < setup.options.lanes; ++lane) {
            scene.lanes.push_back(make_part(setup, frames, ++seed));
            scene.lanes.back().restart = script.size() == 1;
        }
    }
    return script;
}

void poison(Part& part) {
    const float values[] = {1e30F, -1e30F, 3e9F, -3e9F, HUGE_VALF, -HUGE_VALF, std::nanf("")};
    std::size_t turn = part.seed;
    for (auto& [name, signal] : part.signals)
        for (std::size_t n = turn % 5; n < signal.size(); n += 5)
            signal[n] = values[turn++ % std::size(values)];
}

harness::Outputs play_plainly(harness::Rig& rig, const Scene& scene) {
    return rig.run(scene.frames);
}

Recording perform(harness::Rig& rig, const Script& script, const Player& player) {
    const std::vector<luthier_port>& ports = rig.node().outputs;
    Recording recording(ports.size(), Recording::value_type(rig.lanes()));
    for (const Scene& scene : script) {
        begin_scene(rig, scene);
        const harness::Outputs outputs = player(rig, scene);
        for (std::size_t port = 0; port < ports.size(); ++port) {
            if (((rig.instance().options.outputs_used >> port) & 1U) == 0)
                continue;
            for (int lane = 0; lane < rig.lanes(); ++lane) {
                std::vector<double>& track = recording[port][lane];
                if (ports[port].kind == LUTHIER_CONTROL) {
                    track.insert(track.end(), scene.frames, rig.control(ports[port].name, lane));
                } else {
                    const harness::Signal& signal = outputs.signals[port][lane];
                    track.insert(track.end(), signal.begin(), signal.end());
                }
            }
        }
    }
    return recording;
}

void require_same(const harness::Node& node, const Recording& expected, const Recording& actual,
                  const std::string& fault, int lane) {
    const auto same = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
    for (std::size_t port = 0; port < expected.size(); ++port)
        for (std::size_t k = 0; k < expected[port].size(); ++k) {
            if (lane != harness::all_lanes && static_cast<int>(k) != lane)
                continue;
            const auto [wanted, got] =
                std::ranges::mismatch(expected[port][k], actual[port][k], same);
            if (wanted != expected[port][k].end())
                throw harness::Failure(fmt::format(
                    "{}\n'{}' in lane {} at frame {}: expected {:.9g}, actual {:.9g}", fault,
                    node.outputs[port].name, k, wanted - expected[port][k].begin(), *wanted, *got));
        }
}

} // namespace luthier::validator
