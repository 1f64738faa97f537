#include "host/authoring/validator/rules.hpp"

#include "host/authoring/validator/heap_watch.hpp"
#include "host/authoring/validator/isolation.hpp"
#include "host/authoring/validator/script.hpp"
#include "luthier/harness/measure.hpp"

#include <fmt/core.h>

namespace luthier::validator {
namespace {
using harness::Failure;
using harness::Node;
using harness::Outputs;
using harness::Rig;

Rig make_rig(const Node& node, const Setup& setup, int block = 64) {
    harness::Options options = setup.options;
    options.block = block;
    options.watch = [](const char* function) {
        report_call(function);
        watch_heap(function);
    };
    return Rig(node, setup.inputs, options);
}

Recording record(const Node& node, const Setup& setup, const Script& script, int block = 64,
                 const Player& player = play_plainly) {
    Rig rig = make_rig(node, setup, block);
    return perform(rig, script, player);
}

Script poisoned_script(const Setup& setup, std::uint64_t seed) {
    Script script = make_script(setup, seed);
    for (Scene& scene : script)
        std::ranges::for_each(scene.lanes, poison);
    return script;
}

/// The setup, then with each control held at each end of its range, then with all of them jumping
/// over their whole ranges. A node may refuse any of these.
void for_extremes(const Node& node, const Setup& setup,
                  const std::function<void(const Setup&)>& action) {
    std::vector<Setup> extremes{setup};
    Setup wide = setup;
    for (const luthier_port& port : node.inputs) {
        const auto given = setup.inputs.find(port.name);
        if (!moves(port) || given == setup.inputs.end())
            continue;
        const Span span = full_span(port);
        wide.inputs.at(port.name) = harness::within(span.low, span.high, given->second);
        if (!given->second.is_signal && !setup.is_extreme)
            for (const double end : {span.low, span.high})
                extremes.emplace_back(setup).inputs.at(port.name) = harness::constant(end);
    }
    extremes.push_back(wide);
    for (const Setup& extreme : extremes)
        if (!refusal(node, extreme))
            action(extreme);
}

void check_block_sizes(const Node& node, const Setup& setup) {
    const Script script = make_script(setup, 1);
    const Recording expected = record(node, setup, script, 1);
    for (const int block : {7, 64, 256})
        require_same(node, expected, record(node, setup, script, block),
                     fmt::format("blocks of {} frames give other output than blocks of 1", block));
}

void check_repeated_update(const Node& node, const Setup& setup) {
    const Script script = make_script(setup, 2);
    const auto interrupted = [](bool repeat) {
        return [repeat](Rig& rig, const Scene& scene) {
            rig.run(scene.frames / 2);
            if (repeat)
                rig.set({});
            return rig.run(scene.frames);
        };
    };
    require_same(node, record(node, setup, script, 64, interrupted(false)),
                 record(node, setup, script, 64, interrupted(true)),
                 "an update() with unchanged controls changes the output");
}

void check_lanes(const Node& node, const Setup& setup) {
    const int lanes = setup.options.lanes;
    if (lanes == 1)
        return;
    const Script script = make_script(setup, 3);
    const Recording expected = record(node, setup, script);
    for (const int kept : {0, lanes / 2 - 1, lanes - 1}) {
        Script other = kept == 0 ? make_script(setup, 4) : poisoned_script(setup, 5);
        for (std::size_t n = 0; n < other.size(); ++n) {
            for (Part& part : other[n].lanes) {
                part.restart = n % 3 == 0;
                part.abandon = n == 4;
            }
            other[n].lanes[kept] = script[n].lanes[kept];
        }
        require_same(node, expected, record(node, setup, other),
                     "a lane's output changes with what the other lanes do", kept);
    }
}

void check_reset(const Node& node, const Setup& setup) {
    const Script script = make_script(setup, 6);
    const Recording expected = record(node, setup, script);
    for (const Script& earlier : {make_script(setup, 7), poisoned_script(setup, 8)}) {
        Rig used = make_rig(node, setup);
        perform(used, earlier);
        require_same(node, expected, perform(used, script),
                     "after reset() the output differs from a new node's");
    }
}

/// The host may do such a node's work itself, so it must be just what the flag says.
void check_one_frame_late(const Node& node, const Setup& setup) {
    const auto given = setup.inputs.find(node.inputs.at(0).name);
    if (given == setup.inputs.end() || !given->second.is_signal)
        return;
    const harness::Signal in = harness::noise(100);
    Rig rig = make_rig(node, setup);
    rig.feed(node.inputs[0].name, in);
    const harness::Signal out = rig.run(101).first(rig.lanes() - 1);
    if (harness::distance(in, harness::Samples(out).subspan(1)) != 0)
        throw Failure("the node claims to be its input one frame late, and is not");
}

void check_lookahead(const Node& node, const Setup& setup) {
    if (node.kernels.front().lookahead == nullptr)
        return;
    if ((node.flags & LUTHIER_ONE_FRAME_LATE) != 0)
        check_one_frame_late(node, setup);
    const auto stepped = [&](Rig& rig, const Scene& scene) {
        const std::uint32_t promised = rig.lookahead();
        Outputs outputs = rig.run_stepped(scene.frames);
        if (rig.lookahead() < promised && (node.flags & LUTHIER_VARYING_LOOKAHEAD) == 0)
            throw Failure("lookahead() shrank without an update(), and the node does not declare "
                          "a varying lookahead");
        return outputs;
    };
    for (const std::uint64_t seed : {9, 10}) {
        const Script script = make_script(setup, seed);
        require_same(node, record(node, setup, script, 1),
                     record(node, setup, script, 256, stepped),
                     "produce() and consume(), in steps of lookahead(), differ from process()");
    }
}

void check_state_copy(const Node& node, const Setup& setup) {
    const Script script = make_script(setup, 11);
    const Script before(script.begin(), script.begin() + 3),
        after(script.begin() + 3, script.end());
    Rig original = make_rig(node, setup), copy = make_rig(node, setup);
    perform(original, before);
    std::ranges::copy(original.state(), copy.state().begin());
    const Recording expected = perform(original, after);
    require_same(node, expected, perform(copy, after),
                 "a copy of the state continues differently: the node keeps a pointer in its "
                 "state, or state somewhere else");
}

void require_in_range(const luthier_port& port, const std::vector<double>& track) {
    const auto fits = [&](double value) {
        const double rounding = 1e-6 * std::abs(value);
        return std::isfinite(value) && value >= port.min - rounding && value <= port.max + rounding;
    };
    const auto bad = std::ranges::find_if_not(track, fits);
    if (bad != track.end())
        throw Failure(fmt::format(
            "'{}' is {:g} at frame {}: {}", port.name, *bad, bad - track.begin(),
            std::isfinite(*bad) ? fmt::format("outside its range, {} to {}", port.min, port.max)
                                : "not finite, or never written"));
}

void check_finite(const Node& node, const Setup& setup) {
    for_extremes(node, setup, [&](const Setup& extreme) {
        const Recording recording = record(node, extreme, make_script(extreme, 12));
        for (std::size_t port = 0; port < recording.size(); ++port)
            for (const std::vector<double>& track : recording[port])
                require_in_range(node.outputs[port], track);
    });
}

/// Calls every [audio] function.
Outputs play_every_way(Rig& rig, const Scene& scene) {
    rig.tail();
    if (rig.instance().kernel.lookahead != nullptr)
        rig.run_stepped(scene.frames / 2);
    return rig.run(scene.frames);
}

void check_running(const Node& node, const Setup& setup) {
    record(node, setup, make_script(setup, 0), 64, play_every_way);
}

void check_any_signal(const Node& node, const Setup& setup) {
    record(node, setup, poisoned_script(setup, 13), 64, play_every_way);
}

void check_allocation(const Node& node, const Setup& setup) {
    check_running(node, setup);
    if (const char* function = heap_user())
        throw Failure(fmt::format("{}() allocates or frees memory", function));
}

} // namespace

std::span<const Rule> rules() {
    static constexpr Rule all[] = {
        {"runs within its memory", check_running, true},
        {"same output at every block size", check_block_sizes},
        {"a repeated update changes nothing", check_repeated_update},
        {"independent lanes", check_lanes},
        {"clean reset", check_reset},
        {"honest lookahead", check_lookahead},
        {"state can be copied", check_state_copy},
        {"finite output over its ranges", check_finite, true},
        {"survives any signal", check_any_signal},
        {"no allocation while processing", check_allocation},
    };
    return all;
}

} // namespace luthier::validator
