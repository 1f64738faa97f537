// The buffers of a node's ports, and the signals on their way into and out of them.
#pragma once

#include "luthier/harness/instance.hpp"
#include "luthier/harness/memory.hpp"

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

/// Functions that take `frames` work on the next that many frames.
class Buffers {
public:
    explicit Buffers(const Instance& instance)
        : node_(instance.node), block_(instance.options.block), lanes_(instance.kernel.lanes),
          in_(node_.inputs.size(), GuardedMemory(bytes_of(block_))),
          out_(node_.outputs.size(), GuardedMemory(bytes_of(block_))),
          feeds_(in_.size(), std::vector<Feed>(lanes_)) {
        for (std::size_t port = 0; port < in_.size(); ++port)
            inputs.push_back({in_[port].floats(), instance.settings[port].is_signal});
        for (GuardedMemory& output : out_)
            outputs.push_back(output.floats());
    }

    std::vector<luthier_input> inputs;
    std::vector<float*> outputs;

    void feed(std::size_t port, std::size_t lane, const Signal& signal) {
        if (inputs[port].stride == 0)
            throw Failure(std::string("'") + node_.inputs[port].name +
                          "' is steady; give it a Signal at load to feed it");
        feeds_[port][lane] = {signal, frame_};
    }

    /// Puts one lane's values at the inputs that are steady.
    void hold(std::size_t lane, const std::vector<double>& values) {
        for (std::size_t port = 0; port < in_.size(); ++port)
            if (inputs[port].stride == 0)
                in_[port].floats()[lane] = static_cast<float>(values[port]);
    }

    /// Frames up to the end of the block.
    [[nodiscard]] int room() const { return block_ - static_cast<int>(frame_ % block_); }
    /// Where the frames lie in the buffers.
    [[nodiscard]] int offset(int frames) const {
        if (frames < 1 || frames > block_)
            throw Failure("one call covers from 1 to Options::block frames");
        return frames <= room() ? block_ - room() : 0;
    }
    void advance(int frames) { frame_ += frames; }

    /// An input that has one of the flags `hidden` gets NaN.
    void fill_inputs(int frames, std::uint32_t hidden = 0) {
        for (std::size_t port = 0; port < in_.size(); ++port) {
            if (inputs[port].stride == 0)
                continue;
            const bool is_hidden = (node_.inputs[port].flags & hidden) != 0;
            float* to = start_of(in_[port], frames);
            for (std::int64_t frame = frame_; frame < frame_ + frames; ++frame)
                for (const Feed& feed : feeds_[port])
                    *to++ = is_hidden ? std::nanf("") : feed.at(frame);
        }
    }

    void fence_outputs(int frames) {
        for (GuardedMemory& output : out_)
            output.fence(bytes_of(offset(frames)), bytes_of(frames));
    }
    bool are_outputs_fenced(int frames) {
        return std::ranges::all_of(out_, [&](GuardedMemory& output) {
            return output.is_fenced(bytes_of(offset(frames)), bytes_of(frames));
        });
    }
    std::string output_bytes(int frames) {
        std::string bytes;
        for (GuardedMemory& output : out_)
            bytes.append(reinterpret_cast<const char*>(start_of(output, frames)), bytes_of(frames));
        return bytes;
    }

    [[nodiscard]] Outputs no_outputs() const {
        Outputs made{node_.outputs, {}, node_.library};
        for (const luthier_port& port : node_.outputs)
            made.signals.emplace_back(port.kind == LUTHIER_SIGNAL ? lanes_ : 0);
        return made;
    }
    void collect(int frames, Outputs& into) {
        for (std::size_t port = 0; port < out_.size(); ++port) {
            const float* from = start_of(out_[port], frames);
            for (int n = 0; n < frames; ++n)
                for (Signal& lane : into.signals[port])
                    lane.push_back(*from++);
        }
    }

private:
    struct Feed {
        Signal samples;
        std::int64_t start = 0;

        [[nodiscard]] float at(std::int64_t frame) const {
            const auto n = static_cast<std::size_t>(frame - start);
            return n < samples.size() ? samples[n] : 0;
        }
    };

    [[nodiscard]] std::size_t bytes_of(int frames) const {
        return static_cast<std::size_t>(frames) * lanes_ * sizeof(float);
    }
    float* start_of(GuardedMemory& buffer, int frames) const {
        return buffer.floats() + static_cast<std::size_t>(offset(frames)) * lanes_;
    }

    const Node& node_;
    int block_;
    std::size_t lanes_;
    std::vector<GuardedMemory> in_, out_;
    std::vector<std::vector<Feed>> feeds_; ///< by port, then lane
    std::int64_t frame_ = 0;
};

} // namespace luthier::harness
