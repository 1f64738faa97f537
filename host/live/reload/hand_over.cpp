#include "host/live/reload/hand_over.hpp"

#include "graph/limits.hpp"

#include <algorithm>
#include <utility>

namespace luthier {

HandOver::HandOver(std::unique_ptr<Ensemble> first)
    : newest_(std::move(first)), playing_(newest_.get()),
      fade_frames_(static_cast<int>(fade_seconds * newest_->members().at(0).engine->graph().rate)),
      samples_(2 * limits::channels * max_frames), events_(max_events) {
    for (int c = 0; c < limits::channels; ++c) {
        own_channels_.push_back(&samples_[c * max_frames]);
        old_sound_.push_back(&samples_[(limits::channels + c) * max_frames]);
    }
}

bool HandOver::finish_swap() {
    if (swapping_)
        return false;
    replaced_.reset();
    return true;
}

void HandOver::offer(std::unique_ptr<Ensemble> next) {
    next->plan_adoption(*newest_);
    replaced_ = std::exchange(newest_, std::move(next));
    swapping_ = true;
    offered_ = newest_.get();
}

void HandOver::process(std::span<const float* const> inputs, std::span<float* const> outputs,
                       int frames, std::span<const LiveEvent> events) noexcept {
    if (Ensemble* next = offered_.exchange(nullptr)) {
        next->adopt(*playing_);
        fading_ = std::exchange(playing_, next);
        faded_ = 0;
    }
    if (fading_ == nullptr)
        return render(*playing_, inputs, outputs.data(), outputs.size(), frames, events);
    // The two share their delays' memory, so they take turns in short pieces, the old one first.
    int piece = frames;
    for (const Ensemble::Member& member : fading_->members())
        piece = std::min(piece, member.engine->shared_frames());
    std::array<const float*, limits::channels> in{};
    std::array<float*, limits::channels> out{};
    int done = 0;
    do {
        const int count = std::min(piece, frames - done);
        const std::int64_t end = playing_->members().front().engine->frame() + count;
        std::size_t due = 0;
        while (due < events.size() && (done + count == frames || events[due].event.frame < end))
            ++due;
        std::ranges::transform(inputs, in.begin(),
                               [&](const float* x) { return x != nullptr ? x + done : x; });
        std::ranges::transform(outputs, out.begin(), [&](float* x) { return x + done; });
        cross_fade(std::span(in).first(inputs.size()), std::span(out).first(outputs.size()), count,
                   events.first(due));
        events = events.subspan(due);
        done += count;
    } while (done < frames);
    if (faded_ == fade_frames_) {
        fading_ = nullptr;
        swapping_ = false;
    }
}

void HandOver::cross_fade(std::span<const float* const> inputs, std::span<float* const> outputs,
                          int frames, std::span<const LiveEvent> events) noexcept {
    render(*fading_, inputs, old_sound_.data(), outputs.size(), frames, events);
    render(*playing_, inputs, outputs.data(), outputs.size(), frames, events);
    // In this form, where both sound the same, no sample changes.
    for (int n = 0; n < frames && faded_ < fade_frames_; ++n, ++faded_) {
        const float x = static_cast<float>(faded_) / static_cast<float>(fade_frames_);
        const float share = x * x * (3 - 2 * x);
        for (std::size_t c = 0; c < outputs.size(); ++c)
            outputs[c][n] = old_sound_[c][n] + share * (outputs[c][n] - old_sound_[c][n]);
    }
}

void HandOver::render(Ensemble& ensemble, std::span<const float* const> inputs,
                      float* const* outputs, std::size_t width, int frames,
                      std::span<const LiveEvent> events) noexcept {
    const std::vector<Parameter>& parameters = ensemble.parameters();
    std::size_t count = 0;
    for (const auto& [event, name] : events) {
        events_[count] = event;
        if (name != nullptr) {
            const auto found = std::ranges::find(parameters, *name, &Parameter::name);
            if (found == parameters.end())
                continue;
            events_[count].id = static_cast<std::int32_t>(found - parameters.begin());
        }
        ++count;
    }
    std::array<const float*, limits::channels> sources{};
    for (int c = 0; c < ensemble.input_channels() && !inputs.empty(); ++c)
        sources[c] = inputs[c % inputs.size()];
    ensemble.process(sources.data(), own_channels_.data(), frames, {events_.data(), count});

    const std::size_t made = ensemble.output_channels();
    for (std::size_t c = 0; c < width; ++c) {
        std::copy_n(own_channels_[c % made], frames, outputs[c]);
        float mixed = 1;
        for (std::size_t extra = c + width; extra < made; extra += width) {
            ++mixed;
            for (int n = 0; n < frames; ++n)
                outputs[c][n] += (own_channels_[extra][n] - outputs[c][n]) / mixed;
        }
    }
}

} // namespace luthier
