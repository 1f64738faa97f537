#include "host/session/score.hpp"

#include "host/session/note_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace luthier {

void Score::set_song(Song song, ChannelSet channels) {
    messages_ = std::move(song.messages);
    std::erase_if(messages_,
                  [&](const SongMessage& message) { return !channels[message.bytes[0] & 15U]; });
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
    return Event{in_song, Event::Kind::Midi, messages_[next_message_++].bytes};
}

void Score::rewind() noexcept {
    next_message_ = next_event_ = 0;
    song_ended_ = false;
}

Score read_score(const Arguments& arguments, const Session& session, double rate) {
    Score score(rate);
    std::vector<TypedNote> notes;
    try {
        for (const std::string& text : arguments.all("--note"))
            notes.push_back(parse_note(text));
    } catch (const Error& error) {
        throw UsageError(fmt::format("--note {}", error.what()));
    }
    score.add(note_events(notes, rate));
    if (!arguments.has("SONG"))
        return score;

    Song song = read_song(arguments.text("SONG"));
    for (const std::string& warning : song.warnings)
        fmt::print(stderr, "luthier: {}\n", warning);
    const auto drums = std::ranges::count_if(song.messages, [](const SongMessage& message) {
        return message.bytes[0] == 0x99 && message.bytes[2] > 0;
    });
    if (session.drums_skipped && drums > 0)
        fmt::print(
            stderr,
            "luthier: skipping {} notes on channel 10, the drums; '--channels all' plays them\n",
            drums);
    score.set_song(std::move(song), session.song_channels);
    return score;
}

} // namespace luthier
