#include "graph/engine/engine.hpp"
#include "graph/flatten/load.hpp"
#include "graph/text/words.hpp"
#include "graph/voices/midi_message.hpp"
#include "luthier/luthier.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <dlfcn.h>

namespace luthier {
namespace {

/// This library is PREFIX/lib/libluthier.so. It is found at start, before any change of folder.
std::filesystem::path find_own_prefix() noexcept {
    static const char marker = 0;
    Dl_info self{};
    std::error_code ignored;
    if (dladdr(&marker, &self) == 0)
        return {};
    return std::filesystem::canonical(self.dli_fname, ignored).parent_path().parent_path();
}
const std::filesystem::path own_prefix = find_own_prefix();

Library library_for(const ProcessorOptions& options) {
    std::vector<std::filesystem::path> folders = search_folders(own_prefix);
    folders.insert(folders.end(), options.folders.begin(), options.folders.end());
    return Library(folders);
}

WholeSound checked_sound(const ChannelReader& read, const std::string& path) {
    if (!read)
        throw Error(
            "the patch reads a sound file's channels, so the Processor needs a ChannelReader");
    SoundChannels sound = read(path);
    const auto is_unfit = [&](const std::vector<float>& channel) {
        return channel.empty() || channel.size() != sound.channels.front().size();
    };
    if (sound.channels.empty() || std::ranges::any_of(sound.channels, is_unfit) ||
        !(sound.rate >= 1000 && sound.rate <= 768'000))
        throw Error("for " + path +
                    ", the ChannelReader must give a rate from 1000 to 768000 Hz and "
                    "equally long channels that are not empty");
    return {sound.rate, std::move(sound.channels)};
}

LoadOptions load_options_for(const ProcessorOptions& options, const ChannelReader& read_channels) {
    LoadOptions load;
    load.rate = options.rate;
    load.set = options.set;
    load.read_clips = [read = options.read_sounds](const std::filesystem::path& path, double rate) {
        if (!read)
            throw Error("the patch plays sound files, so it needs ProcessorOptions::read_sounds");
        std::vector<Clip> clips;
        for (ProcessorOptions::Sound& sound : read(path.string(), rate))
            clips.push_back({std::move(sound.name), std::move(sound.samples)});
        return clips;
    };
    load.read_whole_sound = [read_channels](const std::filesystem::path& path) {
        return checked_sound(read_channels, path.string());
    };
    return load;
}

} // namespace

struct Processor::State {
    State(const std::shared_ptr<const Graph>& graph, const Library& library, std::uint64_t seed)
        : engine(graph, {.seed = seed}), silence(graph->input_channels),
          warnings(library.warnings().begin(), library.warnings().end()) {
        warnings.insert(warnings.end(), graph->warnings.begin(), graph->warnings.end());
        for (const Parameter& p : graph->parameters)
            parameters.push_back(
                {p.name, p.unit, p.doc, p.value, p.min, p.max, p.choices, p.fixed || p.is_file});
        events.reserve(max_events);
    }

    /// The first event after `frame`.
    auto events_after(std::int64_t frame) {
        return std::ranges::upper_bound(events, frame, {}, &Event::frame);
    }

    bool queue(int offset, Event event) {
        if (events.size() == max_events)
            return false;
        event.frame = engine.frame() + std::max(offset, 0);
        events.insert(events_after(event.frame), event);
        return true;
    }

    Engine engine;
    std::vector<const float*> silence;
    std::deque<std::string> warnings;
    std::vector<ParameterInfo> parameters;
    std::vector<Event> events; ///< in frame order
};

Processor::Processor(std::unique_ptr<State> state) : state_(std::move(state)) {}

Processor::Processor(const std::string& patch, const ProcessorOptions& options)
    : Processor(patch, options, nullptr) {}

Processor::Processor(const std::string& patch, const ProcessorOptions& options,
                     const ChannelReader& read_channels) {
    const Library library = library_for(options);
    state_ = std::make_unique<State>(
        load_patch(library.find_patch(patch), library, load_options_for(options, read_channels)),
        library, options.seed);
}

Processor Processor::from_text(const std::string& yaml, const ProcessorOptions& options) {
    return from_text(yaml, options, nullptr);
}

Processor Processor::from_text(const std::string& yaml, const ProcessorOptions& options,
                               const ChannelReader& read_channels) {
    const Library library = library_for(options);
    return Processor(std::make_unique<State>(
        load_patch_text(yaml, "<text>", library, load_options_for(options, read_channels)), library,
        options.seed));
}

Processor::Processor(Processor&& other) noexcept = default;
Processor& Processor::operator=(Processor&& other) noexcept = default;
Processor::~Processor() = default;

int Processor::input_channels() const noexcept {
    return state_->engine.graph().input_channels;
}

int Processor::output_channels() const noexcept {
    return state_->engine.graph().output_channels();
}

const std::vector<ParameterInfo>& Processor::parameters() const noexcept {
    return state_->parameters;
}

int Processor::parameter_index(const std::string& name) const {
    if (const int index = state_->engine.graph().find_parameter(name); index != none)
        return index;
    std::vector<std::string> names;
    for (const ParameterInfo& parameter : parameters())
        names.push_back(parameter.name);
    throw Error(fmt::format("the patch has no parameter '{}'{}", name, suggestion(name, names)));
}

bool Processor::midi(int offset, int status, int data1, int data2) noexcept {
    if (((status | data1 | data2) & ~0xFF) != 0 || data2 > 0x7F)
        return false;
    const std::optional<Event> event =
        channel_message(0, Event::midi(0, status, data1, data2).bytes);
    return event && state_->queue(offset, *event);
}

bool Processor::midi_message(int offset, const std::uint8_t* bytes, std::size_t size) noexcept {
    std::size_t count = 0;
    decode_midi(0, {bytes, size}, [&](const Event& /*event*/) { ++count; });
    if (count == 0 || state_->events.size() + count > max_events)
        return false;
    decode_midi(0, {bytes, size}, [&](const Event& event) { state_->queue(offset, event); });
    return true;
}

bool Processor::set(int offset, int parameter, double value) noexcept {
    if (parameter < 0 || parameter >= std::ssize(parameters()) || parameters()[parameter].fixed ||
        !std::isfinite(value))
        return false;
    const double allowed = state_->engine.graph().parameters[parameter].allowed(value);
    return state_->queue(offset, Event::parameter(0, parameter, allowed));
}

void Processor::process(const float* const* inputs, float* const* outputs, int frames) noexcept {
    if (frames <= 0)
        return;
    State& state = *state_;
    const auto later = state.events_after(state.engine.frame() + frames - 1);
    state.engine.process(inputs != nullptr ? inputs : state.silence.data(), outputs, frames,
                         {state.events.begin(), later});
    state.events.erase(state.events.begin(), later);
}

bool Processor::is_quiet() noexcept {
    return state_->events.empty() && state_->engine.quiet_since() >= 0;
}

std::optional<std::string> Processor::next_message() {
    if (!state_->warnings.empty()) {
        std::string warning = std::move(state_->warnings.front());
        state_->warnings.pop_front();
        return warning;
    }
    if (const std::optional<Notice> notice = state_->engine.next_notice())
        return state_->engine.describe(*notice);
    return std::nullopt;
}

} // namespace luthier
