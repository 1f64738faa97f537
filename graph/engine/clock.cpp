// Frame n of the parent lies at step p(n), the sum of the speeds so far. To interpolate there, the
// part runs `lead` steps beyond it. Those steps would need input from the future, so the input is
// read `delay` frames late.
//
// At a whole speed r, every frame runs exactly its own r steps, which lets lanes whose notes began
// at different times share a clock. The sinc filter then cannot look ahead, and reads `lag` late.
#include "graph/engine/clock.hpp"

#include "graph/plan/instances.hpp"
#include "graph/plan/sinc.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace luthier {
namespace {

/// Positions are in fixed point, so that no frame waits for the one before it.
constexpr int fraction_bits = 48;
constexpr std::int64_t one_step = std::int64_t{1} << fraction_bits;

std::int64_t fixed_point(double steps) {
    return static_cast<std::int64_t>(steps * one_step);
}

/// Frames of several signals. Each is stored twice in a row, so that any window is contiguous.
struct Rings {
    float* cells;
    std::size_t size;
    int lanes;

    [[nodiscard]] float* at(std::size_t signal, std::int64_t frame) const {
        return cells + (2 * size * signal + (frame & (size - 1))) * lanes;
    }

    void write(std::size_t signal, std::int64_t frame, luthier_input from,
               std::size_t count) const {
        while (count > 0) {
            const std::size_t run = std::min(count, size - (frame & (size - 1)));
            float* to = at(signal, frame);
            if (from.stride != 0)
                std::copy_n(from.samples, run * lanes, to);
            else
                for (std::size_t n = 0; n < run; ++n)
                    std::copy_n(from.samples, lanes, to + n * lanes);
            std::copy_n(to, run * lanes, to + size * lanes);
            from.samples += run * from.stride * lanes;
            frame += static_cast<std::int64_t>(run);
            count -= run;
        }
    }
};

Rings input_rings(const Clock& clock) {
    return {reinterpret_cast<float*>(clock.state + sizeof(ClockPosition)), clock.design->input_ring,
            clock.design->lanes};
}

Rings output_rings(const Clock& clock) {
    return {input_rings(clock).at(clock.design->inputs, 0), clock.design->output_ring,
            clock.design->lanes};
}

/// One call of Clock::run.
class ClockPass {
public:
    ClockPass(const Clock& clock, std::uint32_t offset, int frames)
        : clock_(clock), design_(*clock.design),
          state_(*reinterpret_cast<ClockPosition*>(clock.state)), in_(input_rings(clock)),
          out_(output_rings(clock)), offset_(offset), frames_(frames), speed_(*clock.speed) {}

    void run() {
        for (std::size_t i = 0; i < design_.inputs; ++i) {
            luthier_input from = clock_.inputs[i];
            from.samples += offset_ * from.stride * design_.lanes;
            in_.write(i, state_.frames, from, frames_);
        }
        if (design_.keep > 0 && state_.frames > 0) {
            state_.ahead -= speed_ - state_.target;
            state_.offset -= speed_ - state_.target;
        }
        state_.target = speed_;
        find_positions();
        const std::int64_t last_needed = needed(frames_ - 1);
        for (int done = 0; done < frames_;) {
            if (state_.steps < last_needed)
                run_steps(done, last_needed);
            const int first = done;
            done = state_.steps < last_needed ? frame_of(state_.steps, done) : frames_;
            write_outputs(first, done);
        }
        state_.whole = whole(frames_);
        state_.fraction = places_[frames_] % one_step;
        state_.frames += frames_;
    }

private:
    /// The next frame's speed, which follows speed_ through two one-pole low-passes. So neither
    /// the slope of the output nor its curvature jumps.
    double smoothed_speed() {
        state_.ahead *= design_.keep;
        state_.offset = design_.keep * state_.offset + (1 - design_.keep) * state_.ahead;
        if (std::abs(state_.ahead) + std::abs(state_.offset) < 1e-6 * speed_)
            state_.ahead = state_.offset = 0;
        return speed_ + state_.offset;
    }

    void find_positions() {
        std::int64_t place = state_.fraction;
        int n = 0;
        for (; n < frames_ && (state_.ahead != 0 || state_.offset != 0); ++n) {
            places_[n] = place;
            place += fixed_point(smoothed_speed());
        }
        for (const std::int64_t step = fixed_point(speed_); n <= frames_; ++n, place += step)
            places_[n] = place;
    }

    [[nodiscard]] std::int64_t whole(int frame) const {
        return state_.whole + (places_[frame] >> fraction_bits);
    }
    [[nodiscard]] double fraction(int frame) const {
        return static_cast<double>(places_[frame] & (one_step - 1)) / one_step;
    }
    /// How many steps must have run before a frame can be written.
    [[nodiscard]] std::int64_t needed(int frame) const {
        if (design_.whole_speed > 0)
            return whole(frame) + design_.whole_speed;
        return whole(frame) +
               (design_.bandlimited ? last_tap(fraction(frame), std::max(speed_, 1.0)) + 1 : 2);
    }

    /// The first frame, from `frame` on, that needs a step.
    [[nodiscard]] int frame_of(std::int64_t step, int frame) const {
        constexpr int leap = 16;
        while (design_.inputs == 0 && frame + leap < frames_ && needed(frame + leap) <= step)
            frame += leap;
        while (needed(frame) <= step)
            ++frame;
        return frame;
    }

    void run_steps(int first_frame, std::int64_t end) {
        const auto count = static_cast<int>(std::min<std::int64_t>(max_frames, end - state_.steps));
        for (int k = 0, n = first_frame; k < count && design_.inputs > 0; ++k)
            read_inputs(k, n = frame_of(state_.steps + k, n));
        clock_.inner.run(0, count);
        clock_.inner.output_check(0, count);
        for (std::size_t i = 0; i < design_.outputs; ++i)
            out_.write(i, state_.steps, clock_.inner.outputs[i], count);
        for_each_lane(std::exchange(clock_.inner.faults->lanes, 0), [&](int lane) {
            Notice fault = clock_.inner.faults->first[lane];
            fault.frame = offset_ + frame_of(state_.steps + fault.frame, first_frame);
            clock_.faults->note(lane, fault);
        });
        state_.steps += count;
    }

    void read_inputs(int k, int n) {
        const std::int64_t ahead = state_.steps + k - whole(n);
        const double stretch = std::max(1 / speed_, 1.0);
        const double delay = design_.latency.of_input(speed_);
        // Rounding, or a sudden change of speed, must not lead outside the frames that are stored.
        const double reach = design_.bandlimited ? sinc_half_width * stretch : 1;
        const double position =
            std::clamp((static_cast<double>(ahead) - fraction(n)) / speed_ - delay, -delay - 1,
                       design_.bandlimited ? 1 - reach : 0);
        const float* weights = weights_for(position, stretch, ahead);
        for (std::size_t i = 0; i < design_.inputs; ++i)
            interpolate(in_, i, state_.frames + n, position, stretch, weights,
                        clock_.inner.sources[i] + k * design_.lanes);
    }

    void write_outputs(int first, int end) {
        const double stretch = std::max(speed_, 1.0);
        const double lag = design_.latency.of_output * design_.whole_speed;
        for (std::size_t i = 0; i < design_.outputs; ++i) {
            float* out = clock_.outputs[i];
            if (out == nullptr)
                continue;
            out += offset_ * design_.lanes;
            if (design_.whole_speed == 0 && !design_.bandlimited)
                write_linear(out_.at(i, 0), first, end, out);
            else
                for (int n = first; n < end; ++n)
                    interpolate(out_, i, whole(n), fraction(n) - lag, stretch,
                                weights_for(fraction(n), stretch, design_.whole_speed),
                                out + n * design_.lanes);
        }
    }

    /// One lane, and the usual case.
    void write_linear(const float* ring, int first, int end, float* __restrict out) const {
        if (first == end)
            return;
        // The frames' steps lie within one ring's length, and so in a row.
        const std::int64_t start = static_cast<std::int64_t>(whole(first) & (out_.size - 1)) -
                                   (places_[first] >> fraction_bits);
        constexpr int float_bits = 24;
        for (int n = first; n < end; ++n) {
            const float* x = ring + (start + (places_[n] >> fraction_bits));
            const auto part = static_cast<std::int32_t>(
                (places_[n] >> (fraction_bits - float_bits)) & ((1 << float_bits) - 1));
            out[n] = x[0] + (x[1] - x[0]) * (static_cast<float>(part) / (1 << float_bits));
        }
    }

    /// `fixed` picks among the design's weights, if it has them.
    [[nodiscard]] const float* weights_for(double position, double stretch,
                                           std::int64_t fixed) const {
        if (!design_.bandlimited)
            return nullptr;
        if (design_.whole_speed > 0)
            return design_.weights[fixed].data();
        fill_weights(clock_.weights, position, stretch);
        return clock_.weights;
    }

    void interpolate(const Rings& rings, std::size_t signal, std::int64_t origin, double position,
                     double stretch, const float* weights, float* out) const {
        if (weights != nullptr) {
            const int taps = taps_for(stretch);
            return clock_.kernels->convolve(
                rings.at(signal, origin + last_tap(position, stretch) - taps + 1), weights, taps,
                out);
        }
        const double before = std::floor(position);
        const auto part = static_cast<float>(position - before);
        const float* x = rings.at(signal, origin + static_cast<std::int64_t>(before));
        for (int k = 0; k < rings.lanes; ++k)
            out[k] = part == 0 ? x[k] : x[k] + (x[k + rings.lanes] - x[k]) * part;
    }

    const Clock& clock_;
    const ClockDesign& design_;
    ClockPosition& state_;
    Rings in_, out_;
    std::uint32_t offset_;
    int frames_;
    double speed_;
    std::array<std::int64_t, max_frames + 1> places_; ///< by frame, from step state_.whole
};

} // namespace

void Clock::reset(int lane) const {
    if (design->lanes == 1)
        return static_cast<void>(std::fill_n(state, design->state_size(), std::byte{}));
    float* end = output_rings(*this).at(design->outputs, 0);
    for (float* frame = input_rings(*this).cells; frame != end; frame += design->lanes)
        frame[lane] = 0;
}

void Clock::run(std::uint32_t offset, std::uint32_t frames) const {
    ClockPass(*this, offset, static_cast<int>(frames)).run();
}

} // namespace luthier
