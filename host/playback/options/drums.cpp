#include "host/playback/options/drums.hpp"

#include "graph/text/words.hpp"
#include "graph/voices/channels.hpp"

#include <fmt/core.h>

namespace luthier {

std::optional<std::string> skip_unsuited_notes(Song& song, const Graph& patch, ChannelSet channels,
                                               bool mpe) {
    if (patch.knows_drums() && !patch.drum_kit)
        return std::nullopt;
    const auto state = std::make_unique<Channels>(mpe);
    std::vector<bool> unsuited;
    std::bitset<max_channels> playing, skipping;
    bool has_drums = false;
    for (const SongMessage& message : song.messages) {
        const Event event = message.event(0);
        state->handle(event);
        const bool is_ours = !message.is_system() && channels[event.channel() % 16];
        unsuited.push_back(is_ours && state->plays_drums(event.channel()) != patch.drum_kit);
        if (message.starts_note()) {
            (unsuited.back() ? skipping : playing).set(event.channel());
            has_drums = has_drums || state->plays_drums(event.channel());
        }
    }
    if (patch.drum_kit && !has_drums)
        return std::nullopt;
    std::size_t kept = 0;
    std::size_t notes = 0;
    for (std::size_t i = 0; i < song.messages.size(); ++i) {
        const SongMessage message = song.messages[i];
        if (!unsuited[i] || (!message.starts_note() && playing[message.event(0).channel()]))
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
            if (skipping[channel]) {
                numbers.push_back(std::to_string(number + 1));
                break;
            }
    return fmt::format("skipping {} note{} on channel{} {}, {}; '--channels all' plays them", notes,
                       notes == 1 ? "" : "s", numbers.size() > 1 ? "s" : "", join(numbers, ", "),
                       patch.drum_kit ? "which are not drums" : "the drums");
}

} // namespace luthier
