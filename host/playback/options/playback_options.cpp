#include "host/playback/options/playback_options.hpp"

#include "graph/limits.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <cmath>

namespace luthier {
namespace {

ChannelSet parse_channels(const std::string& option, const std::string& list) {
    ChannelSet channels;
    if (list == "all")
        return channels.set();
    for (const std::string& range : split(list, ',')) {
        const std::vector<std::string> ends = split(range, '-');
        const double first = parse_number(ends.front()).value_or(0);
        const double last = parse_number(ends.back()).value_or(0);
        if (ends.size() > 2 || first < 1 || last > 16 || first > last ||
            first != std::floor(first) || last != std::floor(last))
            throw UsageError(fmt::format(
                "{} takes channels from 1 to 16, such as 1,3-5 or all, not '{}'", option, list));
        for (auto channel = static_cast<std::size_t>(first);
             channel <= static_cast<std::size_t>(last); ++channel)
            channels.set(channel - 1);
    }
    return channels;
}

std::vector<ChannelPatch> read_patches(const Arguments& arguments) {
    std::vector<ChannelPatch> patches{{arguments.text("PATCH")}};
    for (const std::string& text : arguments.all("--channel")) {
        const auto [list, patch] =
            split_assignment(text, "--channel", "LIST=PATCH, such as 2=piano");
        const ChannelSet channels = parse_channels("--channel", list);
        if ((channels & ~patches.front().channels).any())
            throw UsageError(
                fmt::format("--channel {} names a channel that has a patch already", text));
        patches.front().channels &= ~channels;
        patches.push_back({patch, channels, false});
    }
    return patches;
}

/// A patch that plays other channels too is played twice, so that those keep their value.
void set_in_channels(std::vector<ChannelPatch>& patches, ChannelSet channels,
                     const Assignment& setting) {
    for (std::size_t i = 0; i < patches.size(); ++i) {
        const ChannelSet own = patches[i].channels;
        if ((own & channels).none())
            continue;
        if ((own & ~channels).none()) {
            patches[i].settings.push_back(setting);
            continue;
        }
        patches.push_back(patches[i]);
        patches.back().channels &= channels;
        patches[i].channels &= ~channels;
    }
}

void read_channel_settings(const Arguments& arguments, PlaybackOptions& options) {
    for (const auto& [name, value] : read_settings(arguments))
        if (const std::size_t colon = name.find(':'); colon == std::string::npos)
            options.settings.emplace_back(name, value);
        else
            set_in_channels(options.patches, parse_channels("--set", name.substr(0, colon)),
                            {name.substr(colon + 1), value});
}

std::vector<TypedNote> read_notes(const Arguments& arguments) {
    std::vector<TypedNote> notes;
    try {
        for (const std::string& text : arguments.all("--note"))
            notes.push_back(parse_note(text));
    } catch (const Error& error) {
        throw UsageError(fmt::format("--note {}", error.what()));
    }
    return notes;
}

} // namespace

std::vector<std::filesystem::path> PlaybackOptions::files() const {
    return {scale, keymap, song.value_or(""), control.value_or("")};
}

std::vector<Option> describe_playback_options() {
    return {
        {"PATCH", "", "A patch file, or the name of an installed patch", true},
        {"SONG", "", "A MIDI file"},
        {"--note", "KEY[:VELOCITY[:START[:LENGTH]]]",
         "Play a note. KEY is 69, A4 or 440Hz; the defaults are velocity 100, from 0 for 1 second",
         false, true},
        {"--set", "[CHANNELS:]NAME=VALUE",
         "Set a parameter from the first sample, everywhere or for these MIDI channels", false,
         true},
        {"--channels", "LIST",
         "The song's channels to play, such as 1,3-5 or all; default: all, but the drums only for "
         "a patch that plays drums"},
        {"--channel", "LIST=PATCH", "Give these MIDI channels a patch of their own", false, true},
        {"--mpe", "",
         "MIDI Polyphonic Expression: channel 1 is the master, and each note has one of the "
         "others"},
        {"--tuning", "FILE.scl", "A Scala scale"},
        {"--keymap", "FILE.kbm", "A Scala keyboard mapping"},
        {"--voices", "N", "Replace the patch's voice count"},
        {"--seed", "N", "The seed of all noise; default 1"},
    };
}

PlaybackOptions read_playback_options(const Arguments& arguments) {
    PlaybackOptions options;
    options.patches = read_patches(arguments);
    read_channel_settings(arguments, options);
    options.voices = static_cast<int>(arguments.whole("--voices", 0, 1, limits::voices));
    options.seed = arguments.whole("--seed", 1, 0, std::int64_t{1} << 53U);
    options.mpe = arguments.has("--mpe");
    options.scale = arguments.text("--tuning");
    options.keymap = arguments.text("--keymap");
    if (arguments.has("SONG"))
        options.song = arguments.text("SONG");
    if (arguments.has("--channels"))
        options.song_channels = parse_channels("--channels", arguments.text("--channels"));
    options.notes = read_notes(arguments);
    if (arguments.has("--control"))
        options.control = arguments.text("--control");
    options.fps = arguments.number("--fps", options.fps, 0.001, limits::max_rate);
    return options;
}

} // namespace luthier
