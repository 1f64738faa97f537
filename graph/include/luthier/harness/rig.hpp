// One running node, driven as the engine would drive it.
#pragma once

#include "luthier/harness/buffers.hpp"

#include <span>

namespace luthier::harness {

/// Where a function takes a lane: every one.
constexpr int all_lanes = -1;

class Rig {
public:
    /// `plugin` is a name or a path: see find_node(). Throws Refused if create() fails.
    explicit Rig(const std::string& plugin, const Inputs& inputs = {}, const Options& options = {})
        : Rig(find_node(plugin), inputs, options) {}

    explicit Rig(Node description, const Inputs& inputs = {}, const Options& options = {})
        : instance_(std::move(description), inputs, options), state_(instance_.created.state_size),
          buffers_(instance_), lanes_(instance_.kernel.lanes, Lane{options.rate, {}, {}, {}}) {
        for (Lane& lane : lanes_) {
            for (const luthier_setting& setting : instance_.settings)
                lane.inputs.push_back(setting.value);
            lane.lists.resize(lane.inputs.size());
            for (const auto& [name, given] : inputs)
                if (const std::size_t port = port_index(node().inputs, name);
                    (node().inputs[port].flags & LUTHIER_LIVE) != 0)
                    lane.lists[port] = given.numbers;
        }
        block_ = {sizeof block_,          (1U << lanes()) - 1,
                  state_.bytes(),         instance_.created.shared,
                  buffers_.inputs.data(), buffers_.outputs.data()};
        reset();
        for (const auto& [name, given] : inputs)
            if (given.is_signal)
                feed(name, given.signal);
    }

    [[nodiscard]] const Node& node() const { return instance_.node; }
    [[nodiscard]] const Instance& instance() const { return instance_; }
    [[nodiscard]] int lanes() const { return static_cast<int>(lanes_.size()); }
    [[nodiscard]] double rate() const { return instance_.options.rate; }
    /// The node's state, which a host may copy to another instance.
    std::span<unsigned char> state() { return {state_.bytes(), state_.size()}; }

    /// Plays a signal into an input from the next frame on, in place of what was left.
    void feed(const std::string& input, const Signal& signal, int lane = all_lanes) {
        const std::size_t port = port_index(node().inputs, input);
        for_lanes(lane, [&](std::uint32_t k) { buffers_.feed(port, k, signal); });
    }

    /// Changes controls or steady signals together, in one update().
    void set(const std::map<std::string, double>& values, int lane = all_lanes) {
        for_lanes(lane, [&](std::uint32_t k) {
            for (const auto& [input, value] : values)
                lanes_[k].inputs[changeable(input, value)] = value;
            update(k);
        });
    }
    void set(const std::string& input, double value, int lane = all_lanes) {
        set({{input, value}}, lane);
    }
    /// Changes the entries of a list that was given as changing().
    void set_list(const std::string& input, const Given& list, int lane = all_lanes) {
        const std::size_t port = port_index(node().inputs, input);
        if (instance_.settings[port].has_controls == 0 ||
            list.numbers.size() != lanes_.front().lists[port].size())
            throw Failure("'" + input + "' is no changing list of this length");
        for_lanes(lane, [&](std::uint32_t k) {
            lanes_[k].lists[port] = list.numbers;
            update(k);
        });
    }
    /// Changes the rate of the node's clock, which stays at or below Options::rate.
    void set_rate(double hertz, int lane = all_lanes) {
        for_lanes(lane, [&](std::uint32_t k) {
            lanes_[k].rate = hertz;
            update(k);
        });
    }

    /// Calls reset() and update(), as at a new note. Controls and fed signals stay.
    void reset(int lane = all_lanes) { reset(lane, instance_.options.seed); }
    void reset(int lane, std::uint64_t seed) {
        for_lanes(lane, [&](std::uint32_t k) {
            block_.active |= 1U << k;
            if (instance_.kernel.reset != nullptr)
                audio("reset", [&] { instance_.kernel.reset(&block_, k, seed); });
            update(k);
        });
    }
    /// Tells the node that nobody listens to a lane until its next reset.
    void abandon(int lane) {
        for_lanes(lane, [&](std::uint32_t k) { block_.active &= ~(1U << k); });
    }

    /// A control output.
    [[nodiscard]] double control(const std::string& output, int lane = 0) const {
        return lanes_.at(static_cast<std::size_t>(lane))
            .outputs[port_index(node().outputs, output)];
    }
    /// What update() has warned of so far, each once.
    [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

    std::uint32_t tail(int lane = 0) {
        std::uint32_t frames = 0;
        const auto k = static_cast<std::uint32_t>(lane);
        if (instance_.kernel.tail != nullptr)
            audio("tail", [&] { frames = instance_.kernel.tail(&block_, k); });
        return frames;
    }

    /// Runs process() on the next frames.
    Outputs run(int frames) {
        Outputs outputs = buffers_.no_outputs();
        for (int count = 0; frames > 0; frames -= count) {
            count = std::min(frames, buffers_.room());
            write("process", instance_.kernel.process, count, 0, outputs);
            buffers_.advance(count);
        }
        return outputs;
    }

    /// The same in the steps of a loop: lookahead(), produce() and consume().
    Outputs run_stepped(int frames) {
        Outputs outputs = buffers_.no_outputs();
        for (int count = 0; frames > 0; frames -= count) {
            count = static_cast<int>(
                std::min<std::int64_t>(lookahead(), std::min(frames, buffers_.room())));
            write("produce", delaying().produce, count, LUTHIER_DELAYED, outputs);
            consume(count);
        }
        return outputs;
    }

    std::uint32_t lookahead() {
        std::uint32_t frames = 0;
        const auto ask = delaying().lookahead;
        audio("lookahead", [&] { frames = ask(&block_); });
        if (frames == 0)
            throw Failure("lookahead() returned 0; it must be at least 1");
        return frames;
    }
    /// At most lookahead() and Options::block frames. The delayed inputs hold NaN meanwhile; to
    /// close a loop, feed() them before consume().
    Outputs produce(int frames) {
        Outputs outputs = buffers_.no_outputs();
        write("produce", delaying().produce, frames, LUTHIER_DELAYED, outputs);
        return outputs;
    }
    void consume(int frames) {
        const std::string before = buffers_.output_bytes(frames);
        buffers_.fill_inputs(frames);
        call("consume", delaying().consume, frames);
        if (buffers_.output_bytes(frames) != before)
            throw Failure("consume() wrote to an output");
        buffers_.advance(frames);
    }

private:
    struct Lane {
        double rate;
        std::vector<double> inputs, outputs;
        std::vector<List> lists;
    };

    [[nodiscard]] const luthier_kernel& delaying() const {
        if (instance_.kernel.lookahead == nullptr)
            throw Failure("the node has no delayed input");
        return instance_.kernel;
    }

    template <class Action>
    void for_lanes(int lane, Action action) {
        if (lane < all_lanes || lane >= lanes())
            throw Failure("there is no lane " + std::to_string(lane));
        for (int k = 0; k < lanes(); ++k)
            if (lane == k || lane == all_lanes)
                action(static_cast<std::uint32_t>(k));
    }

    template <class Call>
    void audio(const char* function, Call into_plugin) {
        const AudioMode mode;
        const auto watch = instance_.options.watch;
        if (watch != nullptr)
            watch(function);
        into_plugin();
        if (watch != nullptr)
            watch(nullptr);
        if (!state_.is_fenced(0, state_.size()))
            throw Failure(std::string(function) + "() wrote outside the node's state");
    }

    [[nodiscard]] std::size_t changeable(const std::string& input, double value) const {
        const std::size_t port = port_index(node().inputs, input);
        const luthier_setting& setting = instance_.settings[port];
        if (node().inputs[port].kind > LUTHIER_MODULATED || setting.is_signal != 0)
            throw Failure("'" + input + "' is neither a control nor a steady signal");
        if (node().inputs[port].kind != LUTHIER_SIGNAL &&
            !(value >= setting.lowest && value <= setting.highest))
            throw Failure(std::to_string(value) + " is outside the bounds of '" + input + "'");
        return port;
    }

    void update(std::uint32_t k) {
        Lane& lane = lanes_[k];
        buffers_.hold(k, lane.inputs);
        lane.outputs.assign(node().outputs.size(), std::nan(""));
        std::vector<const double*> lists;
        lists.reserve(lane.lists.size());
        for (const List& list : lane.lists)
            lists.push_back(list.empty() ? nullptr : list.data());
        const luthier_update given{sizeof given,        k,           lane.rate, lane.inputs.data(),
                                   lane.outputs.data(), lists.data()};
        const char* warning = nullptr;
        if (instance_.kernel.update != nullptr)
            audio("update", [&] { warning = instance_.kernel.update(&block_, &given); });
        if (warning != nullptr && std::ranges::find(warnings_, warning) == warnings_.end())
            warnings_.emplace_back(warning);
    }

    void call(const char* function, luthier_run code, int frames) {
        const auto offset = static_cast<std::uint32_t>(buffers_.offset(frames));
        if (code != nullptr)
            audio(function, [&] { code(&block_, offset, static_cast<std::uint32_t>(frames)); });
    }

    /// Calls a function that writes the outputs. Inputs with the flags `hidden` hold NaN.
    void write(const char* function, luthier_run code, int frames, std::uint32_t hidden,
               Outputs& into) {
        buffers_.fill_inputs(frames, hidden);
        buffers_.fence_outputs(frames);
        call(function, code, frames);
        if (!buffers_.are_outputs_fenced(frames))
            throw Failure(std::string(function) + "() wrote outside its frames of an output");
        buffers_.collect(frames, into);
    }

    Instance instance_;
    GuardedMemory state_;
    Buffers buffers_;
    std::vector<Lane> lanes_;
    luthier_block block_{};
    std::vector<std::string> warnings_;
};

} // namespace luthier::harness
