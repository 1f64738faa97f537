#include "host/playback/render/renderer.hpp"

#include "graph/limits.hpp"
#include "luthier/harness/measure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <ctime>

namespace luthier {
namespace {

/// The tail is judged in stretches that do not depend on the block size, and so neither does the
/// file's length.
constexpr std::int64_t tail_stretch = 1024;
constexpr std::int64_t write_frames = 16384;
constexpr double cut_fade_seconds = 0.1;

void interleave(std::span<float* const> channels, int frames, float* __restrict to) {
    if (channels.size() == 2) { // the compiler can use vectors for this
        for (int n = 0; n < frames; ++n, to += 2) {
            to[0] = channels[0][n];
            to[1] = channels[1][n];
        }
    } else {
        for (std::size_t c = 0; c < channels.size(); ++c)
            for (int n = 0; n < frames; ++n)
                to[n * channels.size() + c] = channels[c][n];
    }
}

class RenderRun {
public:
    explicit RenderRun(Renderer& renderer)
        : job_(renderer), channels_(job_.ensemble.output_channels()),
          planar_(channels_ * job_.block) {
        for (std::size_t c = 0; c < channels_; ++c)
            outputs_.push_back(&planar_[c * job_.block]);
    }

    Renderer::Result result;

    void run_until(std::int64_t end) {
        const std::int64_t blocks = std::max<std::int64_t>(write_frames / job_.block, 1);
        while (frame_ < end) {
            make(std::min(end, frame_ + blocks * job_.block));
            flush();
            report(static_cast<double>(frame_) / static_cast<double>(end));
        }
    }

    /// Silence is held back, and written only if sound follows it.
    void run_tail() {
        const std::int64_t cap = frame_ + std::int64_t{longest_tail_seconds} * job_.rate;
        const double fade = cut_fade_seconds * job_.rate;
        do {
            const std::size_t first = pending_.size();
            const std::int64_t start = frame_;
            make(std::min(cap, frame_ + tail_stretch));
            const std::span<float> made = std::span(pending_).subspan(first);
            for (std::size_t i = 0; i < made.size() && static_cast<double>(cap - frame_) < fade;
                 ++i) {
                const std::int64_t left =
                    cap - 1 - start - static_cast<std::int64_t>(i / channels_);
                made[i] *= static_cast<float>(std::min(static_cast<double>(left) / fade, 1.0));
            }
            if (harness::peak(made) > limits::silence)
                flush();
            report(1);
        } while (frame_ < cap && !job_.ensemble.is_quiet());
        // A patch may only be unable to promise that its delays are empty.
        result.tail_cut = frame_ == cap && !job_.ensemble.is_quiet() &&
                          cap - result.frames < std::int64_t{10} * job_.rate;
    }

private:
    /// Appends to `pending_`.
    void make(std::int64_t end) {
        std::size_t at = pending_.size();
        pending_.resize(at + (end - frame_) * channels_);
        while (frame_ < end) {
            const auto count = static_cast<int>(std::min<std::int64_t>(job_.block, end - frame_));
            events_.clear();
            while (const std::optional<Event> event = job_.score.next_before(frame_ + count))
                events_.push_back(*event);
            if (channels_ == 1)
                outputs_.front() = &pending_[at];
            job_.ensemble.process(job_.input != nullptr ? job_.input->read(count) : nullptr,
                                  outputs_.data(), count, events_);
            if (channels_ > 1)
                interleave(outputs_, count, &pending_[at]);
            at += count * channels_;
            frame_ += count;
        }
    }

    void flush() {
        result.peak = std::max(result.peak, static_cast<float>(harness::peak(pending_)));
        result.frames = frame_;
        job_.writer.write(pending_);
        pending_.clear();
    }

    void report(double done) {
        for (const std::string& notice : job_.ensemble.take_notices()) {
            job_.progress.clear();
            fmt::print(stderr, "{}\n", notice);
        }
        job_.progress.update(done);
        const double spent = static_cast<double>(std::clock() - started_) / CLOCKS_PER_SEC;
        for (const Ensemble::Member& member : job_.ensemble.members())
            member.engine->expect_end_in(spent * (1 - done) / done);
    }

    Renderer& job_;
    std::size_t channels_;
    std::vector<float> planar_, pending_;
    std::vector<float*> outputs_;
    std::vector<Event> events_;
    std::int64_t frame_ = 0;
    std::clock_t started_ = std::clock();
};

} // namespace

Renderer::Result Renderer::run(std::optional<std::int64_t> frames) {
    const std::int64_t end = std::max(score.end(), input != nullptr ? input->frames() : 0);
    if (const std::optional<double> tail = ensemble.declared_tail(); tail && !frames)
        frames = end + std::llround(*tail * rate);
    RenderRun running(*this);
    running.run_until(frames.value_or(end));
    if (!frames)
        running.run_tail();
    progress.clear();
    return running.result;
}

} // namespace luthier
