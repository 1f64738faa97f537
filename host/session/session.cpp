#include "host/session/session.hpp"

#include "graph/limits.hpp"
#include "graph/text/words.hpp"
#include "host/clips/read_clips.hpp"
#include "host/tuning/scala.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier {
namespace fs = std::filesystem;
namespace {

constexpr std::size_t drum_channel = 9;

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

std::pair<std::string, std::string> split_assignment(const std::string& text, const char* option,
                                                     const char* form) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos || equals == 0)
        throw UsageError(fmt::format("{} takes {}, not '{}'", option, form, text));
    return {std::string(trim(text.substr(0, equals))), text.substr(equals + 1)};
}

} // namespace

Library open_library() {
    Library library;
    for (const std::string& warning : library.warnings())
        fmt::print(stderr, "luthier: warning: {}\n", warning);
    return library;
}

std::vector<Option> session_options() {
    return {
        {"PATCH", "", "A patch file, or the name of an installed patch", true},
        {"SONG", "", "A MIDI file"},
        {"--note", "KEY[:VELOCITY[:START[:LENGTH]]]",
         "Play a note. KEY is 69, A4 or 440Hz; the defaults are velocity 100, from 0 for 1 second",
         false, true},
        {"--set", "NAME=VALUE", "Set a parameter from the first sample", false, true},
        {"--channels", "LIST",
         "The song's channels to play, such as 1,3-5 or all; default: all but 10, the drums"},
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

Session::Session(const Arguments& arguments) : library(open_library()) {
    for (const std::string& setting : arguments.all("--set"))
        load.set.push_back(split_assignment(setting, "--set", "NAME=VALUE"));
    load.voices = static_cast<int>(arguments.whole("--voices", 0, 1, limits::voices));
    load.read_clips = read_clips;
    engine.seed = arguments.whole("--seed", 1, 0, std::int64_t{1} << 53U);
    engine.mpe = arguments.has("--mpe");
    song_channels = parse_channels("--channels", arguments.text("--channels", "all"));

    seats.push_back({library.find_patch(arguments.text("PATCH")), ChannelSet().set()});
    for (const std::string& text : arguments.all("--channel")) {
        const auto [list, patch] =
            split_assignment(text, "--channel", "LIST=PATCH, such as 2=piano");
        const ChannelSet channels = parse_channels("--channel", list);
        if ((channels & ~seats.front().channels).any())
            throw UsageError(
                fmt::format("--channel {} names a channel that has a patch already", text));
        seats.front().channels &= ~channels;
        seats.push_back({library.find_patch(patch), channels});
    }
    load.skip_unknown = seats.size() > 1;
    drums_skipped =
        !arguments.has("--channels") && !engine.mpe && seats.front().channels[drum_channel];
    if (drums_skipped)
        song_channels.reset(drum_channel);

    for (const char* name : {"SONG", "--tuning", "--keymap"})
        if (arguments.has(name))
            files.emplace_back(arguments.text(name));
    scale = arguments.text("--tuning");
    keymap = arguments.text("--keymap");
    load_tuning();
}

void Session::load_tuning() {
    if (!scale.empty() || !keymap.empty())
        engine.tuning = read_tuning(scale, keymap);
}

std::unique_ptr<Ensemble> Session::make_ensemble(double rate) const {
    LoadOptions options = load;
    options.rate = rate;
    auto ensemble = std::make_unique<Ensemble>();
    for (const Seat& seat : seats)
        ensemble->add(std::make_unique<Engine>(load_patch(seat.patch, library, options), engine),
                      seat.channels);
    std::vector<std::string> names;
    for (const Parameter& parameter : ensemble->parameters())
        names.push_back(parameter.name);
    for (const auto& setting : load.set)
        if (std::ranges::find(names, setting.first) == names.end())
            throw Error(fmt::format("none of the patches has a parameter '{}'{}", setting.first,
                                    suggestion(setting.first, names)));
    return ensemble;
}

void print_warnings(const Ensemble& ensemble) {
    for (const Ensemble::Member& member : ensemble.members())
        for (const std::string& warning : member.engine->graph().warnings)
            fmt::print(stderr, "{}\n", warning);
}

} // namespace luthier
