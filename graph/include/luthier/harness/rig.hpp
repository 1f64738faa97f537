// One running node, driven as the engine would drive it.
#pragma once

#include "luthier/harness/instance.hpp"
#include "luthier/harness/memory.hpp"

#include <span>

namespace luthier::harness {

/// What the signal outputs gave in one run. A frame that the node did not write is NaN.
struct Outputs {
    std::vector<luthier_port> ports;
    std::vector<std::vector<Signal>> signals; ///< by port, then lane
    std::shared_ptr<void> library;            ///< holds the ports' names

    [[nodiscard]] Signal at(const std::string& port, int lane) const {
        return signals[port_index(ports, port)].at(static_cast<std::size_t>(lane));
    }
    Signal operator[](const std::string& port) const { return at(port, 0); }
    [[nodiscard]] Signal first(int lane = 0) const { return at(ports.at(0).name, lane); }
};

/// Where a function takes a lane: every one.
constexpr int all_lanes = -1;

class Rig {
public:
    /// `plugin` is a name or a path: see find_node(). Throws Refused if create() fails.
    explicit Rig(const std::string& plugin, const Inputs& inputs = {}, const Options& options = {})
        : Rig(find_node(plugin), inputs, options) {}

    explicit Rig(Node description, const Inputs& inputs = {}, const Options& options = {})
        : instance_(std::move(description), inputs, options), state_(instance_.created.state_size),
          lanes_(instance_.kernel.lanes) {
        const auto buffer = [&] { return GuardedMemory(bytes_of(options.block)); };
        for (const luthier_setting& setting : instance_.settings) {
            in_.push_back(buffer());
            in_ports_.push_back({in_.back().floats(), setting.is_signal});
            for (Lane& lane : lanes_)
                lane.inputs.push_back(setting.value);
        }
        for (std::size_t i = 0; i < node().outputs.size(); ++i) {
            out_.push_back(buffer());
            out_ports_.push_back(out_.back().floats());
        }
        for (Lane& lane : lanes_) {
            lane.rate = options.rate;
            lane.feeds.resize(in_.size());
        }
        block_ = {sizeof block_,    (1U << lanes()) - 1, state_.bytes(), instance_.created.shared,
                  in_ports_.data(), out_ports_.data()};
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
        if (in_ports_[port].stride == 0)
            throw Failure("'" + input + "' is steady; give it a Signal at load to feed it");
        for_lanes(lane, [&](std::uint32_t k) { lanes_[k].feeds[port] = {signal, frame_}; });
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
        Outputs outputs = no_outputs();
        for (int count = 0; frames > 0; frames -= count, frame_ += count) {
            count = std::min(frames, room());
            call("process", instance_.kernel.process, count);
            collect(count, outputs);
        }
        return outputs;
    }

    /// The same in the steps of a loop: lookahead(), produce() and consume().
    Outputs run_stepped(int frames) {
        Outputs outputs = no_outputs();
        for (int count = 0; frames > 0; frames -= count) {
            count = static_cast<int>(std::min<std::int64_t>(lookahead(), std::min(frames, room())));
            call("produce", instance_.kernel.produce, count);
            collect(count, outputs);
            consume(count);
        }
        return outputs;
    }

    std::uint32_t lookahead() {
        std::uint32_t frames = 0;
        if (instance_.kernel.lookahead == nullptr)
            throw Failure("the node has no delayed input");
        audio("lookahead", [&] { frames = instance_.kernel.lookahead(&block_); });
        if (frames == 0)
            throw Failure("lookahead() returned 0; it must be at least 1");
        return frames;
    }
    /// At most lookahead() and Options::block frames. The delayed inputs hold NaN meanwhile; to
    /// close a loop, feed() them before consume().
    Outputs produce(int frames) {
        Outputs outputs = no_outputs();
        call("produce", instance_.kernel.produce, frames);
        collect(frames, outputs);
        return outputs;
    }
    void consume(int frames) {
        Outputs before = no_outputs(), after = no_outputs();
        collect(frames, before);
        call("consume", instance_.kernel.consume, frames);
        collect(frames, after);
        for (std::size_t port = 0; port < out_.size(); ++port)
            for (std::size_t k = 0; k < before.signals[port].size(); ++k)
                if (std::memcmp(before.signals[port][k].data(), after.signals[port][k].data(),
                                before.signals[port][k].size() * sizeof(float)) != 0)
                    throw Failure("consume() wrote to an output");
        frame_ += frames;
    }

private:
    struct Feed {
        Signal samples;
        std::int64_t start = 0;
    };
    struct Lane {
        double rate = 0;
        std::vector<double> inputs, outputs;
        std::vector<Feed> feeds;
    };

    [[nodiscard]] std::size_t bytes_of(int frames) const {
        return static_cast<std::size_t>(frames) * lanes_.size() * sizeof(float);
    }
    [[nodiscard]] int room() const {
        return instance_.options.block - static_cast<int>(frame_ % instance_.options.block);
    }
    /// Where the next frames lie in the buffers.
    [[nodiscard]] int offset(int frames) const {
        if (frames < 1 || frames > instance_.options.block)
            throw Failure("one call covers from 1 to Options::block frames");
        return frames <= room() ? instance_.options.block - room() : 0;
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
        for (std::size_t port = 0; port < in_.size(); ++port)
            if (in_ports_[port].stride == 0)
                in_[port].floats()[k] = static_cast<float>(lane.inputs[port]);
        lane.outputs.assign(out_.size(), std::nan(""));
        const luthier_update given{sizeof given, k, lane.rate, lane.inputs.data(),
                                   lane.outputs.data()};
        const char* warning = nullptr;
        if (instance_.kernel.update != nullptr)
            audio("update", [&] { warning = instance_.kernel.update(&block_, &given); });
        if (warning != nullptr && std::ranges::find(warnings_, warning) == warnings_.end())
            warnings_.emplace_back(warning);
    }

    void fill_input(std::size_t port, int frames, bool hidden) {
        float* to = in_[port].floats() + offset(frames) * lanes();
        for (std::int64_t frame = frame_; frame < frame_ + frames; ++frame)
            for (const Lane& lane : lanes_) {
                const Feed& from = lane.feeds[port];
                const auto n = static_cast<std::size_t>(frame - from.start);
                *to++ = hidden ? std::nanf("") : n < from.samples.size() ? from.samples[n] : 0;
            }
    }

    void call(const char* function, luthier_run code, int frames) {
        const std::string_view name = function;
        if (code == nullptr && name != "process")
            throw Failure("the node has no delayed input");
        const int first = offset(frames);
        for (std::size_t port = 0; port < in_.size(); ++port)
            if (in_ports_[port].stride != 0)
                fill_input(port, frames,
                           name == "produce" && (node().inputs[port].flags & LUTHIER_DELAYED) != 0);
        if (name != "consume")
            for (GuardedMemory& output : out_)
                output.fence(bytes_of(first), bytes_of(frames));
        if (code != nullptr)
            audio(function, [&] {
                code(&block_, static_cast<std::uint32_t>(first),
                     static_cast<std::uint32_t>(frames));
            });
        for (GuardedMemory& output : out_)
            if (name != "consume" && !output.is_fenced(bytes_of(first), bytes_of(frames)))
                throw Failure(std::string(function) + "() wrote outside its frames of an output");
    }

    [[nodiscard]] Outputs no_outputs() const {
        Outputs made{node().outputs, {}, node().library};
        for (const luthier_port& port : node().outputs)
            made.signals.emplace_back(port.kind == LUTHIER_SIGNAL ? lanes_.size() : 0);
        return made;
    }

    void collect(int frames, Outputs& outputs) {
        for (std::size_t port = 0; port < out_.size(); ++port) {
            const float* from = out_[port].floats() + offset(frames) * lanes();
            for (int n = 0; n < frames; ++n)
                for (Signal& lane : outputs.signals[port])
                    lane.push_back(*from++);
        }
    }

    Instance instance_;
    GuardedMemory state_;
    std::vector<Lane> lanes_;
    std::vector<GuardedMemory> in_, out_;
    std::vector<luthier_input> in_ports_;
    std::vector<float*> out_ports_;
    luthier_block block_{};
    std::int64_t frame_ = 0;
    std::vector<std::string> warnings_;
};

} // namespace luthier::harness
