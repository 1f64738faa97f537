#include "host/export/bundle/ports.hpp"

#include "graph/text/words.hpp"
#include "host/export/bundle/latency.hpp"

#include <fmt/core.h>

namespace luthier::bundle {
namespace {

Ports::const_iterator find_place(const Ports& ports, const Port& port) {
    return std::ranges::find_if(ports, [&](const Port& other) { return other.same_place(port); });
}

} // namespace

std::string Port::label() const {
    switch (kind) {
    case Kind::Midi:
        return "the MIDI input";
    case Kind::Input:
        return "input " + name;
    case Kind::Output:
        return "output " + name;
    case Kind::Latency:
        return "the latency port";
    default:
        return "'" + name + "'";
    }
}

Ports ports_of(const Graph& graph) {
    Ports ports{{Port::Kind::Midi}};
    for (int c = 1; c <= graph.input_channels; ++c)
        ports.push_back({Port::Kind::Input, std::to_string(c)});
    for (int c = 1; c <= graph.output_channels(); ++c)
        ports.push_back({Port::Kind::Output, std::to_string(c)});
    for (const Parameter& p : graph.parameters)
        if (!p.fixed)
            ports.push_back({Port::Kind::Control, p.name,
                             fmt::format("{}/{}/{}", p.min, p.max, join(p.choices, "/"))});
    if (Latency(graph).is_possible())
        ports.push_back({Port::Kind::Latency});
    return ports;
}

Ports keep_places(const Ports& before, const Ports& wanted) {
    Ports ports;
    for (const Port& port : before) {
        const auto found = find_place(wanted, port);
        if (found == wanted.end() && port.kind != Port::Kind::Latency)
            return wanted;
        ports.push_back(found != wanted.end() ? *found : port);
    }
    for (const Port& port : wanted)
        if (find_place(before, port) == before.end())
            ports.push_back(port);
    return ports;
}

std::vector<std::string> differences(const Ports& before, const Ports& after) {
    std::vector<std::string> phrases;
    for (auto port = before.begin(); port != before.end(); ++port) {
        const auto now = find_place(after, *port);
        if (now == after.end()) {
            phrases.push_back(port->label() + " is gone");
            continue;
        }
        if (now - after.begin() != port - before.begin())
            phrases.push_back(port->label() + " has moved");
        if (!port->values.empty() && port->values != now->values)
            phrases.push_back(port->label() + " has another range or other choices");
    }
    for (const Port& port : after)
        if (find_place(before, port) == before.end())
            phrases.push_back(port.label() + " is new");
    return phrases;
}

} // namespace luthier::bundle
