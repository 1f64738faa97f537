#include "host/live/play/programme.hpp"

namespace luthier {

Programme::Programme(Score score, const std::vector<Parameter>& parameters, Ending ending,
                     std::optional<std::int64_t> frames, double rate)
    : score_(std::move(score)), ending_(ending), frames_(frames), rate_(rate) {
    if (ending_ == Ending::Loop && score_.end() == 0)
        throw UsageError("--loop needs something to repeat: a MIDI file, --note or --control");
    for (const Parameter& parameter : parameters)
        names_.push_back(parameter.name);
}

std::optional<LiveEvent> Programme::next_before(std::int64_t frame) noexcept {
    std::optional<Event> event = score_.next_before(frame - round_start_);
    while (!event && ending_ == Ending::Loop && round_start_ + score_.end() < frame) {
        round_start_ += score_.end();
        score_.rewind();
        event = score_.next_before(frame - round_start_);
    }
    if (!event)
        return std::nullopt;
    event->frame += round_start_;
    return LiveEvent{*event, event->kind == Event::Kind::Parameter ? &names_[event->id] : nullptr};
}

std::int64_t Programme::frames_left(std::int64_t frame) const noexcept {
    return frames_.value_or(INT64_MAX) - frame;
}

bool Programme::has_rung_out(std::int64_t frame, const Ensemble& ensemble) const noexcept {
    constexpr double longest_tail = 60;
    if (frames_ || ending_ != Ending::AfterScore || frame <= score_.end())
        return false;
    const std::optional<double> tail = ensemble.declared_tail();
    return static_cast<double>(frame - score_.end()) >= rate_ * tail.value_or(longest_tail) ||
           (!tail && ensemble.is_quiet());
}

} // namespace luthier
