#include "host/playback/options/drums.hpp"

#include "graph/text/words.hpp"
#include "graph/voices/channels.hpp"

#include <fmt/core.h>

namespace luthier {

std::optional<std::string> skip_drums(Song& song, ChannelSet channels, bool mpe) {
    const auto state = std::make_unique<Channels>(mpe);
    std::vector<bool> on_drums;
    std::bitset<max_channels> melodic, drumming;
    for (const SongMessage& message : song.messages) {
        const Event event = message.event(0);
        state->handle(event);
        on_drums.push_back(!message.is_system() && channels[event.channel() % 16] &&
                           state->plays_drums(event.channel()));
        if (message.starts_note())
            (on_drums.back() ? drumming : melodic).set(event.channel());
    }
    std::size_t kept = 0;
    std::size_t notes = 0;
    for (std::size_t i = 0; i < song.messages.size(); ++i) {
        const SongMessage message = song.messages[i];
        if (!on_drums[i] || (!message.starts_note() && melodic[message.event(0).channel()]))
            song.messages[kept++] = message;
        else
            notes += message.starts_note() ? 1 : 0;
    }
    song.messages.resize(kept);
    if (notes == 0)
        return std::nullopt;
    std::vector<std::string> numbers;
    for (int number = 0; number < 16; ++number)
        for (int channel = number; channel < max_channels; channel += 16)
            if (drumming[channel]) {
                numbers.push_back(std::to_string(number + 1));
                break;
            }
    return fmt::format("skipping {} note{} on channel{} {}, the drums; '--channels all' plays them",
                       notes, notes == 1 ? "" : "s", numbers.size() > 1 ? "s" : "",
                       join(numbers, ", "));
}

} // namespace luthier
