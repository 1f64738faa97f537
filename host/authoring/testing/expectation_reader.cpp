#include "graph/text/words.hpp"
#include "host/authoring/testing/field_reader.hpp"
#include "host/measure/signal/level.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier::testing {
namespace {
using Measure = Expectation::Kind;

struct MeasureForm {
    const char* key;
    const char* tolerance;
    bool takes_frequency;
};

/// In the order of Expectation::Kind.
constexpr MeasureForm measure_forms[] = {
    {"samples", "1e-6", false}, {"file", "1e-6", false},        {"value", "1e-4", false},
    {"gain", "1e-4", true},     {"phase_delay", "0.001", true}, {"amplitude", "1e-4", true},
    {"pitch", "1 cent", false}, {"decay", "5%", true},          {"energy", "0.01%", false},
    {"rms", "1e-4", false},     {"peak", "1e-4", false},        {"distance", "0.1", false},
    {"error", nullptr, false},  {"warning", nullptr, false}};

/// Hz, of a note name such as A4, or of the likes of 440Hz.
std::optional<double> named_frequency(const Yaml* yaml) {
    if (yaml == nullptr)
        return std::nullopt;
    const std::optional<double> key = key_of_name(yaml->text);
    return key ? freq_of_key(*key) : number_in(lower_case(yaml->text), "hz");
}

double read_value(const Expectation& made, const Yaml* yaml, double fallback, FieldReader& reader) {
    const auto named = made.kind == Measure::Pitch ? named_frequency(yaml) : std::nullopt;
    return named ? *named : reader.number(yaml, fallback);
}

/// `peak: {max: 1}`
void read_limits(Expectation& made, FieldReader& reader) {
    const Yaml& limits = *made.yaml;
    reader.expect_map(limits, "a range", {"min", "max"});
    made.low = read_value(made, limits.find("min"), -HUGE_VAL, reader);
    made.high = read_value(made, limits.find("max"), HUGE_VAL, reader);
    if (limits.items.empty() || made.low > made.high)
        reader.diagnostics.error(limits.place, "a range needs a 'min', a 'max' or both, in order");
    made.wanted = std::isinf(made.low)    ? fmt::format("at most {}", made.high)
                  : std::isinf(made.high) ? fmt::format("at least {}", made.low)
                                          : fmt::format("{} to {}", made.low, made.high);
}

/// `gain: 0.5, within: 1%`
void read_target(Expectation& made, const std::string& within, Place place, FieldReader& reader) {
    const bool is_series = made.kind == Measure::Samples || made.kind == Measure::File;
    const double target = is_series ? 0 : read_value(made, made.yaml, 0, reader);
    const auto plain = parse_number(within);
    const auto percent = is_series ? std::nullopt : number_in(within, "%");
    const auto cents = made.kind != Measure::Pitch
                           ? std::nullopt
                           : number_in(within, within.ends_with('s') ? "cents" : "cent");
    const double amount = plain.value_or(percent.value_or(cents.value_or(-1)));
    if (amount < 0)
        reader.diagnostics.error(place,
                                 fmt::format("'within' is a number from 0 up{}{}{}",
                                             is_series ? "" : ", or like 5%",
                                             made.kind == Measure::Pitch ? " or 2 cents" : "",
                                             decimal_comma_hint(within)));
    const double margin = percent ? std::abs(target) * amount / 100 : amount;
    made.low = cents ? target * std::exp2(-amount / 1200) : target - margin;
    made.high = cents ? target * std::exp2(amount / 1200) : target + margin;
    made.wanted = is_series ? within : fmt::format("{} within {}", target, within);
}

} // namespace

Expectation read_expectation(const Yaml& yaml, FieldReader& reader) {
    std::vector<std::string> measures;
    for (const MeasureForm& form : measure_forms)
        measures.emplace_back(form.key);
    std::vector<std::string> keys = measures;
    keys.insert(keys.end(), {"at", "within", "output", "from", "to", "reference"});
    Expectation made;
    if (!reader.expect_map(yaml, "an expectation", keys))
        return made;
    const auto [entry, index] = reader.one_of(yaml, measures);
    if (entry == nullptr)
        return made;
    made.kind = static_cast<Measure>(index);
    made.yaml = entry;
    const MeasureForm& form = measure_forms[index];
    const auto forbid = [&](const char* key, const char* with) {
        if (const Yaml* extra = yaml.find(key))
            reader.diagnostics.error(extra->key_place,
                                     fmt::format("'{}' does not go with '{}'", key, with));
    };

    if (!form.takes_frequency)
        forbid("at", form.key);
    if (made.kind != Measure::Distance)
        forbid("reference", form.key);
    else if (const Yaml* reference = yaml.find("reference"))
        made.file = reader.path(*reference);
    else
        reader.diagnostics.error(entry->key_place, "'distance' needs a sound file in 'reference'");
    if (form.tolerance == nullptr) {
        for (const char* key : {"within", "output", "from", "to"})
            forbid(key, form.key);
        made.wanted = reader.text(entry);
        return made;
    }
    made.output = reader.text(yaml.find("output"));
    made.from = reader.time(yaml.find("from"), 0);
    made.to = reader.time(yaml.find("to"), made.to);
    if (made.to <= made.from)
        reader.diagnostics.error(yaml.place, "'to' must be later than 'from'");
    const Yaml* at = yaml.find("at");
    if (const std::optional<double> named = named_frequency(at); named && *named <= reader.rate / 2)
        made.at = *named;
    else if (at != nullptr)
        made.at = reader.bounded(at, 0, 0, reader.rate / 2);
    else if (made.kind == Measure::Amplitude)
        reader.diagnostics.error(entry->key_place, "'amplitude' needs a frequency in 'at'");

    if (made.kind == Measure::Samples || made.kind == Measure::File)
        forbid("to", form.key);
    if (made.kind == Measure::Samples)
        made.samples = reader.numbers(*entry);
    else if (made.kind == Measure::File)
        made.file = reader.path(*entry);
    else if (entry->is(Yaml::Kind::Map)) {
        forbid("within", "min' or 'max");
        read_limits(made, reader);
        return made;
    }
    const Yaml* within = yaml.find("within");
    read_target(made, reader.text(within, form.tolerance),
                within != nullptr ? within->place : yaml.place, reader);
    return made;
}

} // namespace luthier::testing
