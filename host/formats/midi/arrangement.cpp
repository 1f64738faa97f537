#include "host/formats/midi/arrangement.hpp"

#include "graph/voices/channels.hpp"
#include "graph/voices/midi_message.hpp"

#include <algorithm>
#include <map>

namespace luthier {
namespace {

constexpr std::size_t keys_in_all = std::size_t{128} * max_channels;

std::size_t key_of(const SongMessage& message) {
    return message.event(0).channel() * std::size_t{128} + message.bytes[1];
}

bool is_reset(const SongMessage& message) {
    return message.bytes[0] == static_cast<int>(SystemChange::Reset);
}

/// By message: how often all keys of its channel have been lifted at once, until then.
std::vector<std::uint32_t> count_endings(const std::vector<SongMessage>& messages) {
    std::array<std::uint32_t, max_channels> endings{};
    std::vector<std::uint32_t> counts;
    counts.reserve(messages.size());
    for (const SongMessage& message : messages) {
        const int channel = message.event(0).channel();
        if (is_reset(message))
            for (int each = 0; each < 16; ++each)
                ++endings[channel / 16 * 16 + each];
        else if ((message.bytes[0] & 0xF0) == midi_status::controller &&
                 (message.bytes[1] == cc::sound_off || message.bytes[1] >= cc::notes_off))
            ++endings[channel];
        counts.push_back(endings[channel]);
    }
    return counts;
}

/// By message: whether it is a note-on and a note-off of its own track answers it, or the reverse.
/// They pair like brackets, but not across a message that lifts all keys.
std::vector<bool> find_paired(const std::vector<SongMessage>& messages,
                              const MessageTracks& tracks) {
    std::vector<std::uint32_t> notes;
    for (std::uint32_t i = 0; i < messages.size(); ++i)
        if (messages[i].starts_note() || messages[i].ends_note())
            notes.push_back(i);
    const std::vector<std::uint32_t> endings = count_endings(messages);
    const auto place = [&](std::uint32_t i) {
        return std::pair(tracks[i] * keys_in_all + key_of(messages[i]), endings[i]);
    };
    std::ranges::stable_sort(notes, {}, place);
    std::vector<bool> paired(messages.size());
    std::vector<std::uint32_t> open;
    for (const std::uint32_t i : notes) {
        if (!open.empty() && place(open.back()) != place(i))
            open.clear();
        if (messages[i].starts_note()) {
            open.push_back(i);
        } else if (!open.empty()) {
            paired[i] = true;
            paired[open.back()] = true;
            open.pop_back();
        }
    }
    return paired;
}

} // namespace

void put_resets_first(std::vector<SongMessage>& messages, MessageTracks& tracks) {
    for (std::size_t first = 0, end = 0; first < messages.size(); first = end) {
        std::map<int, std::size_t> last_resets; // by track
        for (; end < messages.size() && messages[end].seconds == messages[first].seconds; ++end)
            if (is_reset(messages[end]))
                last_resets[tracks[end]] = end;
        if (last_resets.empty())
            continue;
        std::vector<std::pair<SongMessage, std::uint16_t>> later;
        std::size_t to = first;
        for (std::size_t i = first; i < end; ++i)
            if (const auto last = last_resets.find(tracks[i]);
                last != last_resets.end() && i <= last->second) {
                messages[to] = messages[i];
                tracks[to++] = tracks[i];
            } else {
                later.emplace_back(messages[i], tracks[i]);
            }
        for (const auto& [message, track] : later) {
            messages[to] = message;
            tracks[to++] = track;
        }
    }
}

void pair_notes(std::vector<SongMessage>& messages, const MessageTracks& tracks) {
    const std::vector<bool> paired = find_paired(messages, tracks);
    std::vector<int> offs_due(keys_in_all);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < messages.size(); ++i) {
        SongMessage message = messages[i];
        if (message.starts_note()) {
            message.id = 1;
            offs_due[key_of(message)] += paired[i] ? 1 : 0;
        }
        if (!message.ends_note() || (offs_due[key_of(message)] -= paired[i] ? 1 : 0) == 0)
            messages[kept++] = message;
    }
    messages.resize(kept);
}

} // namespace luthier
