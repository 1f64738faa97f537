#include "host/live/play/performer.hpp"

#include "graph/limits.hpp"

namespace luthier {
namespace {

constexpr float pause_fade_seconds = 0.01F;
constexpr int midi_channels = 16;

} // namespace

Performer::Performer(HandOver& patches, Programme programme, Inbox& inbox, Recorder* recorder,
                     int rate)
    : patches_(patches), programme_(std::move(programme)), inbox_(inbox), recorder_(recorder),
      rate_(rate) {
    events_.reserve(HandOver::max_events);
    inbox_.set_rate(rate);
}

void Performer::render(const AudioBlock& block, std::int64_t time) noexcept {
    std::fill_n(block.output, block.outputs * block.frames, 0.0F);
    const bool was_resting = resting_;
    if (finished_ || (was_resting && !wanted_))
        return;
    resting_ = false;
    dropouts_ += block.dropout && !was_resting ? 1 : 0;
    inbox_.begin_block({time, block.jack_frame, block.jack_step}, frame_, block.frames,
                       block.dropout || was_resting);
    for (int done = 0; done < block.frames && !resting_;) {
        const std::int64_t left = programme_.frames_left(frame_);
        done += render_piece(block, done,
                             static_cast<int>(std::min<std::int64_t>(
                                 {HandOver::max_frames, block.frames - done, left})));
        rung_out_ = rung_out_ || programme_.has_rung_out(frame_, patches_.playing());
        finished_ = programme_.frames_left(frame_) == 0 || (rung_out_ && gain_ == 0);
        resting_ = finished_ || (gain_ == 0 && !wanted_);
    }
    const EngineCounts counts = patches_.playing().counts();
    voices_ = counts.voices;
    notes_ = counts.notes;
    const double busy = 1e-9 * static_cast<double>(steady_nanoseconds() - time);
    load_ = std::max(load_.load(), static_cast<float>(busy * rate_ / block.frames));
}

int Performer::render_piece(const AudioBlock& block, int first, int frames) noexcept {
    frames = static_cast<int>(gather_events(frame_ + frames) - frame_);
    std::array<const float*, limits::channels> inputs{};
    std::array<float*, limits::channels> channels{};
    for (int c = 0; c < block.inputs; ++c)
        inputs[c] = block.input + c * block.frames + first;
    for (int c = 0; c < block.outputs; ++c)
        channels[c] = block.output + c * block.frames + first;
    const std::span outputs = std::span(channels).first(block.outputs);
    patches_.process(std::span(inputs).first(block.inputs), outputs, frames, events_);
    fade_and_clip(outputs, frames);
    if (recorder_ != nullptr)
        recorder_->record(block.output + first, block.frames, frames);
    frame_ += frames;
    return frames;
}

/// Merges the programme and the inbox. If the list fills up, returns an earlier end, so that the
/// remaining events are still on time.
std::int64_t Performer::gather_events(std::int64_t end) noexcept {
    events_.clear();
    for (std::int64_t last = frame_;;) {
        if (!next_written_)
            next_written_ = programme_.next_before(end);
        if (!next_played_)
            next_played_ = inbox_.take(end);
        const bool played = next_played_ && (!next_written_ || next_played_->event.frame <
                                                                   next_written_->event.frame);
        std::optional<LiveEvent>& next = played ? next_played_ : next_written_;
        if (!next || next->event.frame >= end)
            return end;
        last = next->event.frame = std::max(last, next->event.frame);
        // At least one frame, so that not even an endless flood can hold up the block.
        if (events_.size() + midi_channels >= HandOver::max_events)
            return std::max(last, frame_ + 1);
        events_.push_back(*next);
        // "All notes off" also ends the notes that have an id.
        if (played && next->event.kind == Event::Kind::ReleaseAll)
            for (int channel = 0; channel < midi_channels; ++channel)
                events_.push_back({Event::midi(last, 0xB0 + channel, 123)});
        next.reset();
    }
}

void Performer::fade_and_clip(std::span<float* const> outputs, int frames) noexcept {
    const float step =
        (wanted_ && !rung_out_ ? 1.0F : -1.0F) / (pause_fade_seconds * static_cast<float>(rate_));
    float peak = 0;
    int clipped = 0;
    for (int n = 0; n < frames; ++n) {
        gain_ = std::clamp(gain_ + step, 0.0F, 1.0F);
        for (float* channel : outputs) {
            const float sample = std::isnan(channel[n]) ? 0 : channel[n];
            peak = std::max(peak, std::abs(sample));
            clipped += std::abs(sample) > 1 ? 1 : 0;
            channel[n] = gain_ * std::clamp(sample, -1.0F, highest_sample);
        }
    }
    peak_ = std::max(peak_.load(), peak);
    clipped_ += clipped;
}

void Performer::pause(double seconds) {
    wanted_ = false;
    const std::int64_t deadline = steady_nanoseconds() + std::llround(1e9 * seconds);
    while (!resting_ && steady_nanoseconds() < deadline)
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
}

Meters Performer::read_meters() {
    return {static_cast<double>(frame_) / rate_,
            peak_.exchange(0),
            load_.exchange(0),
            voices_,
            notes_,
            dropouts_,
            clipped_};
}

} // namespace luthier
