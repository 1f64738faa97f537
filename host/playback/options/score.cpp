#include "host/playback/options/score.hpp"

#include "host/formats/automation/control_file.hpp"
#include "host/playback/options/drums.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace luthier {

void Score::set_song(Song song, ChannelSet channels) {
    messages_ = std::move(song.messages);
    std::erase_if(messages_, [&](const SongMessage& message) {
        return !message.is_system() && !channels[message.bytes[0] & 15U];
    });
    song_end_ = std::llround(song.seconds * rate_);
    end_ = std::max(end_, *song_end_);
}

void Score::add(const std::vector<Event>& events, std::int64_t end) {
    std::vector<Event> merged(events.size() + events_.size());
    std::merge(events.begin(), events.end(), events_.begin(), events_.end(), merged.begin(),
               [](const Event& a, const Event& b) { return a.frame < b.frame; });
    events_ = std::move(merged);
    end_ = std::max({end_, end, events.empty() ? 0 : events.back().frame});
}

std::optional<Event> Score::next_before(std::int64_t frame) noexcept {
    const bool song_goes_on = next_message_ < messages_.size();
    const std::int64_t in_song = song_goes_on
                                     ? std::llround(messages_[next_message_].seconds * rate_)
                                 : song_ended_ ? frame
                                               : song_end_.value_or(frame);
    if (next_event_ < events_.size() && events_[next_event_].frame <= in_song &&
        events_[next_event_].frame < frame)
        return events_[next_event_++];
    if (in_song >= frame)
        return std::nullopt;
    if (!song_goes_on) {
        song_ended_ = true;
        return Event::release_all(in_song);
    }
    return messages_[next_message_++].event(in_song);
}

void Score::rewind() noexcept {
    next_message_ = next_event_ = 0;
    song_ended_ = false;
}

Score read_score(const PlaybackOptions& options, const Ensemble& ensemble, double rate) {
    Score score(rate);
    score.add(note_events(options.notes, rate));
    if (options.song) {
        Song song = read_song(*options.song);
        for (const std::string& warning : song.warnings)
            fmt::print(stderr, "luthier: {}\n", warning);
        ChannelSet of_main_patch;
        for (const ChannelPatch& patch : options.patches)
            of_main_patch |= patch.is_main ? patch.channels : ChannelSet();
        if (!options.song_channels)
            if (const auto notice = skip_unsuited_notes(
                    song, ensemble.members().front().engine->graph(), of_main_patch, options.mpe))
                fmt::print(stderr, "luthier: {}\n", *notice);
        score.set_song(std::move(song), options.song_channels.value_or(ChannelSet().set()));
    }
    if (options.control) {
        const Automation automation =
            read_control_file(*options.control, ensemble.parameters(), rate, options.fps);
        for (const std::string& notice : automation.notices)
            fmt::print(stderr, "{}\n", notice);
        score.add(automation.events, automation.frames);
    }
    return score;
}

} // namespace luthier
