#include "host/formats/midi/arrangement.hpp"

#include <algorithm>
#include <set>

namespace luthier {
namespace {

constexpr std::size_t keys_in_all = std::size_t{128} * max_channels;

std::size_t key_of(const SongMessage& message) {
    return message.event(0).channel() * std::size_t{128} + message.bytes[1];
}

/// By message: whether it is a note-on and a note-off of its own track answers it, or the reverse.
/// They pair like brackets.
std::vector<bool> find_paired(const std::vector<SongMessage>& messages,
                              const MessageTracks& tracks) {
    std::vector<std::uint32_t> notes;
    for (std::uint32_t i = 0; i < messages.size(); ++i)
        if (messages[i].starts_note() || messages[i].ends_note())
            notes.push_back(i);
    const auto place = [&](std::uint32_t i) {
        return tracks[i] * keys_in_all + key_of(messages[i]);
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
        std::set<int> resetting;
        for (; end < messages.size() && messages[end].seconds == messages[first].seconds; ++end)
            if (messages[end].bytes[0] == static_cast<int>(SystemChange::Reset))
                resetting.insert(tracks[end]);
        if (resetting.empty())
            continue;
        std::vector<std::pair<SongMessage, std::uint16_t>> later;
        std::size_t to = first;
        for (std::size_t i = first; i < end; ++i)
            if (resetting.contains(tracks[i])) {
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
