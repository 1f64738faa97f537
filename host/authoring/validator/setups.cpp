#include "host/authoring/validator/setups.hpp"

#include "graph/limits.hpp"

#include "graph/text/words.hpp"
#include "host/authoring/validator/isolation.hpp"

#include <fmt/core.h>

#include <utility>

namespace luthier::validator {
namespace {
using harness::Given;

constexpr double open_end = 1e5;
constexpr std::uint64_t largest_state = 128U << 20U;
constexpr const char* made_up_clips = "made-up clips";

Given moving(const luthier_port& port, bool as_signal) {
    const Span span = usual_span(port);
    Given given = as_signal ? Given(harness::Signal{}) : Given((span.low + span.high) / 2);
    return harness::within(span.low, span.high, std::move(given));
}

/// What to try for an input, the most ordinary first.
std::vector<Given> candidates(const luthier_port& port) {
    using harness::Rows;
    switch (port.kind) {
    case LUTHIER_SIGNAL:
        return {moving(port, true), moving(port, false)};
    case LUTHIER_MODULATED:
        return {moving(port, false), moving(port, true)};
    case LUTHIER_CONTROL:
        return {moving(port, false)};
    case LUTHIER_SETTING: {
        const Span usual = usual_span(port), full = full_span(port);
        const double middle = (usual.low + usual.high) / 2;
        return {(port.flags & LUTHIER_WHOLE) != 0 ? std::ceil(middle) : middle, full.low,
                full.high};
    }
    case LUTHIER_CHOICE: {
        const std::vector<std::string> words = split(port.choices, '|');
        return {words.begin(), words.end()};
    }
    case LUTHIER_LIST:
        return {harness::List{1, 0.5, 0.25}, Rows{{0, 0}, {0.001, 1}, {0.004, 0.5}, {0.008, 0}},
                Rows{{200, 0.5, 1}, {900, 0.25, 0.5}}};
    default:
        return {made_up_clips};
    }
}

/// Completes an example: controls and signals that it lacks move in their usual spans.
Setup completed(const harness::Node& node, Setup setup, std::size_t list_shape) {
    for (const luthier_port& port : node.inputs)
        if (moves(port) || (port.flags & LUTHIER_REQUIRED) != 0)
            setup.inputs.try_emplace(port.name,
                                     candidates(port)[port.kind == LUTHIER_LIST ? list_shape : 0]);
    setup.options.clips[made_up_clips] = {{"a", harness::noise(300, 1)},
                                          {"b", harness::noise(2000, 2)}};
    setup.options.recordings[made_up_clips] = {44100,
                                               {harness::noise(300, 1), harness::noise(300, 2)}};
    return setup;
}

/// Without the controls and signals that are optional.
Setup stripped(const harness::Node& node, Setup setup) {
    for (const luthier_port& port : node.inputs)
        if (moves(port) && (port.flags & LUTHIER_REQUIRED) == 0)
            setup.inputs.erase(port.name);
    return setup;
}

/// Gives up as little as it must for the node to accept the setup, as some inputs and outputs
/// exclude each other. Returns the cause if that does not help.
std::optional<std::string> negotiate(const harness::Node& node, Setup& setup) {
    std::optional<std::string> cause = refusal(node, setup);
    if (!cause)
        return cause;
    for (std::size_t i = 1; i < node.outputs.size(); ++i)
        if (node.outputs[i].kind == LUTHIER_CONTROL)
            setup.options.outputs_used &= ~(std::uint64_t{1} << i);
    if (!refusal(node, setup))
        return std::nullopt;
    const Setup wanted = std::exchange(setup, stripped(node, setup));
    if (refusal(node, setup))
        return cause;
    for (const auto& input : wanted.inputs)
        if (setup.inputs.insert(input).second && refusal(node, setup))
            setup.inputs.erase(input.first);
    return std::nullopt;
}

std::vector<Setup> variations(const harness::Node& node, const Setup& base) {
    std::vector<Setup> all;
    Setup modulated = base;
    for (const luthier_port& port : node.inputs) {
        const std::vector<Given> tried = candidates(port);
        for (std::size_t i = moves(port) ? 1 : 0; i < tried.size(); ++i) {
            all.emplace_back(base).inputs.insert_or_assign(port.name, tried[i]);
            all.back().is_extreme = port.kind == LUTHIER_SETTING && i == 2;
        }
        if ((port.flags & LUTHIER_LIVE) != 0)
            for (const Given& list : tried)
                all.emplace_back(stripped(node, base))
                    .inputs.insert_or_assign(
                        port.name, harness::within(port.min, port.max, harness::changing(list)));
        if (port.kind == LUTHIER_MODULATED)
            modulated.inputs.insert_or_assign(port.name, tried[1]);
    }
    all.push_back(modulated);
    all.push_back(stripped(node, base));
    all.emplace_back(base).options.rate = limits::min_rate;
    all.emplace_back(base).options.rate = limits::max_rate;
    return all;
}

} // namespace

Span usual_span(const luthier_port& port) {
    const std::string_view unit = port.unit != nullptr ? port.unit : "";
    const double preset = port.default_value;
    Span span{-1, 1};
    if (unit == "s" || unit == "seconds")
        span = {0, std::max(0.005, std::min(preset, 1.0))};
    else if (port.max - port.min <= 16)
        span = {port.min, port.max};
    else if (unit == "Hz")
        span = {100, 2000};
    else if (unit == "samples")
        span = {1, 80};
    else if (preset == 1 && port.min <= 0)
        span = {0, 2}; // a gate must close too
    else if (preset != 0)
        span = {std::min(preset / 2, preset * 2), std::max(preset / 2, preset * 2)};
    if (span.high <= port.min)
        span.high = port.min + span.high - span.low;
    return {std::clamp(span.low, port.min, port.max), std::clamp(span.high, port.min, port.max)};
}

Span full_span(const luthier_port& port) {
    const double end = port.kind == LUTHIER_SIGNAL ? 1 : open_end;
    const double low = std::isfinite(port.min) ? port.min : std::min(-end, port.max - end);
    return {low, std::isfinite(port.max) ? port.max : std::max(end, low + 1)};
}

std::string describe(const Setup& setup) {
    std::vector<std::string> parts;
    for (const auto& [name, given] : setup.inputs) {
        std::string value = given.text.empty() ? fmt::format("{:g}", given.number) : given.text;
        if (given.rows > 0)
            value = fmt::format("a {}list of {} x {}", given.has_controls ? "changing " : "",
                                given.rows, given.numbers.size() / given.rows);
        else if (std::isfinite(given.lowest) && (given.is_signal || given.lowest < given.highest))
            value = fmt::format("{}{:g} to {:g}", given.is_signal ? "a signal from " : "",
                                given.lowest, given.highest);
        parts.push_back(fmt::format("{} = {}", name, value));
    }
    return fmt::format("in {} lane{} at {} Hz{}{}", setup.options.lanes,
                       setup.options.lanes == 1 ? "" : "s", setup.options.rate,
                       parts.empty() ? "" : ", with ", join(parts, ", "));
}

std::optional<std::string> refusal(const harness::Node& node, const Setup& setup) {
    report_situation(describe(setup));
    std::optional<std::string> cause;
    report_call("create");
    try {
        if (harness::Instance(node, setup.inputs, setup.options).created.state_size > largest_state)
            cause = fmt::format("its state is over {} MB", largest_state >> 20U);
    } catch (const harness::Failure& refused) {
        cause = refused.what();
    }
    report_call(nullptr);
    return cause;
}

std::vector<Setup> find_setups(const harness::Node& node, int lanes,
                               const std::vector<Setup>& examples, bool with_extremes) {
    std::vector<Setup> accepted;
    std::string first_cause;
    const auto offer = [&](Setup setup) {
        setup.options.lanes = lanes;
        const auto cause = negotiate(node, setup);
        if (cause && first_cause.empty())
            first_cause = *cause;
        const auto same = [&](const Setup& other) { return describe(other) == describe(setup); };
        if (!cause && std::ranges::none_of(accepted, same))
            accepted.push_back(std::move(setup));
    };

    for (std::size_t list_shape = 0; list_shape < 3; ++list_shape)
        offer(completed(node, {}, list_shape));
    for (const Setup& example : examples) {
        offer(completed(node, stripped(node, example), 0));
        offer(completed(node, example, 0));
    }
    if (accepted.empty()) // it may need one of its optional inputs
        for (const Setup& variation : variations(node, completed(node, {}, 0)))
            offer(variation);
    if (accepted.empty())
        throw harness::Failure(fmt::format(
            "the node refused every input that was tried ({}); name one of its test files as well, "
            "to use the inputs of its cases",
            first_cause));
    for (const Setup& variation : variations(node, completed(node, accepted.front(), 0)))
        if (with_extremes || !variation.is_extreme)
            offer(variation);
    return accepted;
}

} // namespace luthier::validator
