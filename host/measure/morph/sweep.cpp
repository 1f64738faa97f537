#include "host/measure/morph/sweep.hpp"

#include "graph/engine/engine.hpp"
#include "graph/limits.hpp"
#include "graph/text/words.hpp"
#include "host/formats/sound/read_clips.hpp"
#include "host/formats/sound/sound_file.hpp"
#include "host/measure/signal/level.hpp"
#include "host/playback/options/note_text.hpp"
#include "host/playback/options/patch_loader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier::morph {
namespace {

constexpr double longest_seconds = 20;
constexpr int block_frames = 1024;

/// A note without a LENGTH is held to the end.
std::vector<TypedNote> notes_of(const Arguments& arguments) {
    std::vector<TypedNote> notes;
    for (const std::string& text :
         arguments.has("--note") ? arguments.all("--note") : std::vector<std::string>{"60:127"}) {
        try {
            notes.push_back(parse_note(text));
        } catch (const Error& error) {
            throw UsageError(fmt::format("--note: {}", error.what()));
        }
        if (const auto fields = split(text, ':'); fields.size() < 4 || fields[3].empty())
            notes.back().length = longest_seconds;
    }
    return notes;
}

} // namespace

SweepOptions read_sweep_options(const Arguments& arguments) {
    SweepOptions options{.patch = arguments.text("PATCH"),
                         .parameter = arguments.text("--param"),
                         .settings = read_settings(arguments),
                         .notes = notes_of(arguments),
                         .rate = read_rate(arguments),
                         .seconds = arguments.number("--seconds", 2, 0.1, longest_seconds)};
    if (std::ranges::count(options.settings, options.parameter, &Assignment::first) > 0)
        throw UsageError(
            fmt::format("'{}' is swept, so it cannot be set; narrow its range with --from and --to",
                        options.parameter));
    if (arguments.has("--from"))
        options.from = arguments.text("--from");
    if (arguments.has("--to"))
        options.to = arguments.text("--to");
    if (arguments.has("--input"))
        options.input = arguments.text("--input");
    return options;
}

Sweep::Sweep(const SweepOptions& options)
    : library_(open_library()), files_{library_.find_patch(options.patch)} {
    load_.rate = options.rate.value_or(48000);
    load_.set = options.settings;
    load_.read_clips = read_clips;
    load_.read_whole_sound = read_whole_sound;
    load_.count_clips = count_clips;
    if (options.input) {
        constexpr int longest_input = 600; // seconds
        files_.push_back(*options.input);
        SoundReader reader(files_.back());
        if (options.rate && reader.rate() != rate())
            throw Error(fmt::format("{} is at {} Hz, so leave out --rate", files_.back().string(),
                                    reader.rate()));
        if (!limits::allows_rate(reader.rate()))
            throw Error(fmt::format("{} has a rate of {} Hz, outside {} to {}",
                                    files_.back().string(), reader.rate(), limits::min_rate,
                                    limits::max_rate));
        if (reader.seconds() > longest_input)
            throw Error(fmt::format("{} lasts {:.0f} s, and the limit here is {} s; cut it shorter",
                                    files_.back().string(), std::ceil(reader.seconds()),
                                    longest_input));
        load_.rate = reader.rate();
        input_ = read_mixed(reader, 0, std::llround(options.seconds * load_.rate));
    }
    frames_ = static_cast<int>(std::lround(options.seconds * load_.rate));
    input_.resize(frames_);

    const auto graph = load_patch(files_.front(), library_, load_);
    for (const std::string& warning : graph->warnings)
        warn_once(warning);
    for (const FileUse& use : graph->uses)
        files_.push_back(use.path);
    choose_parameter(*graph, options);
    events_ = note_events(options.notes, load_.rate);
}

void Sweep::choose_parameter(const Graph& graph, const SweepOptions& options) {
    const std::string& name = options.parameter;
    const int index = graph.find_parameter(name);
    if (index == none) {
        std::vector<std::string> names;
        for (const Parameter& other : graph.parameters)
            names.push_back(other.name);
        const std::string hint = suggestion(name, names);
        throw Error(
            fmt::format("{} has no parameter '{}'{}", options.patch, name,
                        hint.empty() && !names.empty() ? "; it has " + join(names, ", ") : hint));
    }
    parameter_ = graph.parameters[index];
    if (parameter_.is_file)
        throw Error(fmt::format("'{}' names a file, so it cannot be swept", name));
    from_ = options.from ? parameter_.parse(*options.from) : parameter_.min;
    to_ = options.to ? parameter_.parse(*options.to) : parameter_.max;
    if (!std::isfinite(to_ - from_))
        throw UsageError(fmt::format("'{}' is unbounded, so give --from and --to", name));
    if (from_ == to_)
        throw UsageError(fmt::format("the sweep of '{}' begins and ends at {}", name, to_));
}

double Sweep::value_at(double position) const {
    if (parameter_.log_scale && position < 1)
        return parameter_.allowed(from_ * std::pow(to_ / from_, position));
    return parameter_.allowed(std::lerp(from_, to_, position));
}

void Sweep::warn_once(const std::string& text) {
    if (std::ranges::find(warned_, text) != warned_.end())
        return;
    warned_.push_back(text);
    fmt::print(stderr, "{}\n", text);
}

std::vector<float> Sweep::render(double value) {
    LoadOptions load = load_;
    load.set.emplace_back(parameter_.name, fmt::format("{}", value));
    Engine engine(load_patch(files_.front(), library_, load));

    const int channels = engine.graph().output_channels();
    std::vector<float> buffers(static_cast<std::size_t>(channels) * block_frames), mono(frames_);
    std::vector<float*> outputs(channels);
    for (int c = 0; c < channels; ++c)
        outputs[c] = &buffers[c * block_frames];

    auto next = events_.cbegin();
    for (int start = 0; start < frames_; start += block_frames) {
        const int count = std::min(block_frames, frames_ - start);
        const auto first = next;
        while (next != events_.cend() && next->frame < start + count)
            ++next;
        const std::vector<const float*> inputs(engine.graph().input_channels, &input_[start]);
        engine.process(inputs.data(), outputs.data(), count, {first, next});
        for (const float* output : outputs)
            for (int n = 0; n < count; ++n)
                mono[start + n] += output[n] / static_cast<float>(channels);
    }

    const std::string where = fmt::format("{} = {:g}", parameter_.name, value);
    while (const auto notice = engine.next_notice()) {
        if (notice->kind == Notice::Kind::Fault)
            throw PlacedError(fmt::format("{} (with {})", engine.describe(*notice), where));
        warn_once(engine.describe(*notice));
    }
    if (rms(mono) < 1e-12)
        throw Error(fmt::format("the patch is silent with {}, so it has no timbre; {}", where,
                                engine.graph().input_channels > 0 && peak(input_) == 0
                                    ? "give it a sound with --input"
                                    : "narrow the range with --from and --to"));
    return mono;
}

} // namespace luthier::morph
