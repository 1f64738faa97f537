#include "host/playback/ensemble/ensemble.hpp"

#include "graph/limits.hpp"

#include <algorithm>

namespace luthier {
namespace {

constexpr int piece_frames = 512;

/// The event as one member should see it, if it should.
std::optional<Event> routed(Event event, const Ensemble::Member& member) {
    if (event.kind == Event::Kind::Parameter) {
        if (event.id < 0 || event.id >= std::ssize(member.parameters) ||
            member.parameters[event.id] == none)
            return std::nullopt;
        if (event.bytes[0] != 0 && !member.channels[(event.bytes[0] - 1) & 15])
            return std::nullopt;
        event.id = member.parameters[event.id];
    }
    const bool has_channel = event.kind == Event::Kind::Midi || event.kind == Event::Kind::NoteOn;
    return !has_channel || member.channels[event.bytes[0] & 15U] ? std::optional(event)
                                                                 : std::nullopt;
}

} // namespace

void Ensemble::add(std::unique_ptr<Engine> engine, ChannelSet channels) {
    const Graph& graph = engine->graph();
    for (const Parameter& parameter : graph.parameters)
        if (std::ranges::find(parameters_, parameter.name, &Parameter::name) == parameters_.end())
            parameters_.push_back(parameter);
    Member& member = members_.emplace_back(Member{std::move(engine), channels});
    for (const Parameter& parameter : parameters_)
        member.parameters.push_back(graph.find_parameter(parameter.name));
    input_channels_ = std::max(input_channels_, graph.input_channels);
    output_channels_ = std::max(output_channels_, graph.output_channels());
    scratch_.resize(static_cast<std::size_t>(output_channels_) * piece_frames);
}

void Ensemble::add_member(const Member& member, const float* const* inputs, float* const* outputs,
                          int frames, std::span<const Event> events) noexcept {
    Engine& engine = *member.engine;
    const int channels = engine.graph().output_channels();
    std::array<const float*, limits::channels> in; // only the first few are filled and read
    std::array<float*, limits::channels> out;
    std::array<Event, 64> batch;
    for (int c = 0; c < channels; ++c)
        out[c] = &scratch_[c * piece_frames];
    for (int done = 0; done < frames || !events.empty();) {
        auto count = std::min<std::int64_t>(piece_frames, frames - done);
        std::size_t taken = 0;
        for (; !events.empty() && (done == frames || events.front().frame < engine.frame() + count);
             events = events.subspan(1)) {
            if (taken == batch.size()) { // the rest go with the next piece
                count = std::clamp<std::int64_t>(events.front().frame - engine.frame(), 0, count);
                break;
            }
            if (const std::optional<Event> event = routed(events.front(), member))
                batch[taken++] = *event;
        }
        for (int c = 0; c < input_channels_; ++c)
            in[c] = inputs != nullptr && inputs[c] != nullptr ? inputs[c] + done : nullptr;
        engine.process(in.data(), out.data(), static_cast<int>(count), {batch.data(), taken});
        for (int c = 0; c < output_channels_; ++c)
            std::transform(out[c % channels], out[c % channels] + count, outputs[c] + done,
                           outputs[c] + done, std::plus{});
        done += static_cast<int>(count);
    }
}

void Ensemble::process(const float* const* inputs, float* const* outputs, int frames,
                       std::span<const Event> events) noexcept {
    if (members_.size() == 1 && members_.front().channels.all())
        return members_.front().engine->process(inputs, outputs, frames, events);
    for (int c = 0; c < output_channels_; ++c)
        std::fill_n(outputs[c], frames, 0.0F);
    for (const Member& member : members_)
        add_member(member, inputs, outputs, frames, events);
}

bool Ensemble::is_quiet() const noexcept {
    return std::ranges::all_of(
        members_, [](const Member& member) { return member.engine->quiet_since() >= 0; });
}

EngineCounts Ensemble::counts() const noexcept {
    EngineCounts total;
    for (const Member& member : members_) {
        const EngineCounts counts = member.engine->counts();
        total = {total.notes + counts.notes, total.stolen + counts.stolen,
                 total.faults + counts.faults, total.voices + counts.voices,
                 total.shared_groups + counts.shared_groups};
    }
    return total;
}

std::optional<double> Ensemble::declared_tail() const noexcept {
    double longest = 0;
    for (const Member& member : members_) {
        const std::optional<double>& tail = member.engine->graph().tail;
        if (!tail)
            return std::nullopt;
        longest = std::max(longest, *tail);
    }
    return longest;
}

void Ensemble::plan_adoption(const Ensemble& old) {
    for (std::size_t i = 0; i < members_.size(); ++i)
        members_[i].engine->plan_adoption(*old.members_.at(i).engine);
}

void Ensemble::adopt(Ensemble& old) noexcept {
    for (std::size_t i = 0; i < members_.size(); ++i)
        members_[i].engine->adopt(*old.members_[i].engine);
}

std::vector<std::string> Ensemble::take_notices() {
    std::vector<std::string> messages;
    for (const Member& member : members_)
        while (const std::optional<Notice> notice = member.engine->next_notice())
            messages.push_back(member.engine->describe(*notice));
    return messages;
}

std::vector<std::filesystem::path> files_of(const Ensemble& ensemble) {
    namespace fs = std::filesystem;
    std::vector<fs::path> files;
    for (const Ensemble::Member& member : ensemble.members()) {
        files.push_back(member.engine->graph().file);
        for (const FileUse& use : member.engine->graph().uses) {
            files.push_back(use.path);
            if (std::error_code ignored; fs::is_directory(use.path, ignored))
                for (const fs::directory_entry& entry : fs::directory_iterator(use.path, ignored))
                    files.push_back(entry.path());
        }
    }
    return files;
}

} // namespace luthier
