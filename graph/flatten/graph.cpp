#include "graph/flatten/graph.hpp"

#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace luthier {

bool Graph::has_voices() const {
    return std::ranges::find(domains, Domain::Kind::Voice, &Domain::kind) != domains.end();
}

bool Graph::knows_drums() const {
    return std::ranges::any_of(values, [](const Value& value) {
        return value.op == Op::Note && value.index == static_cast<int>(NoteField::Drum);
    });
}

int Graph::find_parameter(const std::string& parameter) const {
    const auto found = std::ranges::find(parameters, parameter, &Parameter::name);
    return found != parameters.end() ? static_cast<int>(found - parameters.begin()) : none;
}

std::string Graph::no_parameter_message(const std::string& parameter) const {
    std::vector<std::string> names;
    names.reserve(parameters.size());
    for (const Parameter& known : parameters)
        names.push_back(known.name);
    const std::string hint = suggestion(parameter, names);
    return fmt::format("{} has no parameter '{}'{}", file.filename().string(), parameter,
                       hint.empty() && !names.empty() ? "; it has " + join(names, ", ") : hint);
}

std::vector<ValueId> Graph::ancestry(ValueId id) const {
    std::set<ValueId> found;
    for (std::vector<ValueId> open{id}; !open.empty();) {
        const ValueId next = open.back();
        open.pop_back();
        if (next != none && found.insert(next).second)
            open.insert(open.end(), values[next].args.begin(), values[next].args.end());
    }
    return {found.begin(), found.end()};
}

int Graph::whole_speed(const Domain& clock) const {
    const Value& speed = values[clock.speed];
    const bool whole = speed.pace == Pace::Constant && speed.number == std::floor(speed.number);
    return whole ? static_cast<int>(speed.number) : 0;
}

ClockLatency Graph::latency(const Domain& clock) const {
    const int whole = whole_speed(clock);
    if (clock.bandlimited)
        return {2.0 * sinc_half_width, 1, whole > 0 ? double{sinc_half_width} : 0};
    return {whole == 1 ? 0.0 : 1.0, whole > 0 ? 1.0 : 0.0};
}

double Graph::evaluate(Op op, int index, double a, double b, double c) const {
    if (op == Op::Entry)
        return tables[index].entry(a);
    return op == Op::Lookup ? tables[index].lookup(a) : apply(op, a, b, c);
}

} // namespace luthier
