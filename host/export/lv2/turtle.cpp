#include "host/export/lv2/turtle.hpp"

#include "graph/text/words.hpp"
#include "host/base/text/plain_text.hpp"
#include "host/base/text/replace.hpp"
#include "host/export/lv2/binary_name.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cfloat>
#include <cmath>

namespace luthier::lv2 {
namespace {

constexpr const char* prefixes = R"(@prefix atom: <http://lv2plug.in/ns/ext/atom#> .
@prefix doap: <http://usefulinc.com/ns/doap#> .
@prefix log: <http://lv2plug.in/ns/ext/log#> .
@prefix lv2: <http://lv2plug.in/ns/lv2core#> .
@prefix midi: <http://lv2plug.in/ns/ext/midi#> .
@prefix props: <http://lv2plug.in/ns/ext/port-props#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix units: <http://lv2plug.in/ns/extensions/units#> .
@prefix urid: <http://lv2plug.in/ns/ext/urid#> .
@prefix work: <http://lv2plug.in/ns/ext/worker#> .
)";

/// LV2 lets a later version of a plugin add only ports with this property.
constexpr const char* optional_port = "lv2:portProperty lv2:connectionOptional";

using bundle::Port;
using Statements = std::vector<std::string>;

std::string literal(std::string_view text) {
    return '"' +
           replace_all(plain_text(trim(text)), {{"\\", "\\\\"}, {"\"", "\\\""}, {"\n", "\\n"}}) +
           '"';
}

/// As a decimal with no exponent, since some hosts read no other form.
std::string decimal(double value) {
    const double limited = std::clamp<double>(value, -FLT_MAX, FLT_MAX);
    for (int places = 1;; ++places) {
        std::string text = fmt::format("{:.{}f}", limited, places);
        if (static_cast<float>(parse_number(text).value_or(0)) == static_cast<float>(limited))
            return text;
    }
}

std::string unit_of(const std::string& unit) {
    for (const char* known : {"hz", "khz", "s", "ms", "db", "bpm", "cent"})
        if (lower_case(unit) == known)
            return fmt::format("units:{}", known);
    // The render string is a printf format.
    return fmt::format("[ a units:Unit ; rdfs:label {0} ; units:symbol {0} ; units:render {1} ]",
                       literal(unit), literal("%f " + replace_all(unit, {{"%", "%%"}})));
}

Statements control_port(const Parameter& p) {
    const double reach = 10 * std::max(std::abs(p.value), 1.0); // a knob needs two ends
    Statements port{"a lv2:InputPort, lv2:ControlPort",
                    "lv2:symbol " + literal(p.name),
                    "lv2:name " + literal(p.name),
                    "lv2:default " + decimal(p.value),
                    "lv2:minimum " + decimal(std::isfinite(p.min) ? p.min : -reach),
                    "lv2:maximum " + decimal(std::isfinite(p.max) ? p.max : reach),
                    optional_port};
    if (!p.doc.empty())
        port.push_back("rdfs:comment " + literal(p.doc));
    if (!p.unit.empty())
        port.push_back("units:unit " + unit_of(p.unit));
    if (p.log_scale)
        port.emplace_back("lv2:portProperty props:logarithmic");
    if (p.step == 1 && p.min == std::floor(p.min))
        port.emplace_back("lv2:portProperty lv2:integer");
    if (!p.choices.empty())
        port.emplace_back("lv2:portProperty lv2:enumeration");
    for (std::size_t i = 0; i < p.choices.size(); ++i)
        port.push_back(fmt::format("lv2:scalePoint [ rdfs:label {} ; rdf:value {} ]",
                                   literal(p.choices[i]), i));
    return port;
}

Statements describe_port(const Port& port, const Graph& graph) {
    const auto symbol = [&](std::string wanted) {
        while (graph.find_parameter(wanted) != none)
            wanted += '_';
        return "lv2:symbol " + literal(wanted);
    };
    switch (port.kind) {
    case Port::Kind::Midi:
        return {"a lv2:InputPort, atom:AtomPort",
                symbol("midi"),
                "lv2:name \"MIDI\"",
                "atom:bufferType atom:Sequence",
                "atom:supports midi:MidiEvent",
                "lv2:designation lv2:control",
                optional_port};
    case Port::Kind::Input:
        return {"a lv2:InputPort, lv2:AudioPort", symbol("in_" + port.name),
                "lv2:name " + literal("In " + port.name)};
    case Port::Kind::Output:
        return {"a lv2:OutputPort, lv2:AudioPort", symbol("out_" + port.name),
                "lv2:name " + literal("Out " + port.name)};
    case Port::Kind::Latency:
        return {"a lv2:OutputPort, lv2:ControlPort",
                symbol("latency"),
                "lv2:name \"Latency\"",
                "lv2:minimum 0",
                "lv2:maximum 8192",
                "units:unit units:frame",
                "lv2:designation lv2:latency",
                "lv2:portProperty lv2:reportsLatency, lv2:integer, props:notOnGUI",
                optional_port};
    default:
        return control_port(graph.parameters.at(graph.find_parameter(port.name)));
    }
}

} // namespace

std::string manifest_turtle(const bundle::Index& index) {
    return fmt::format("{}\n<{}>\n    a lv2:Plugin ;\n    lv2:binary <{}> ;\n"
                       "    rdfs:seeAlso <plugin.ttl> .\n",
                       prefixes, index.uri, binary_name(index));
}

std::string plugin_turtle(const bundle::Index& index, const Graph& graph) {
    Statements plugin{graph.has_voices() ? "a lv2:Plugin, lv2:InstrumentPlugin" : "a lv2:Plugin",
                      "doap:name " + literal(graph.name),
                      fmt::format("lv2:minorVersion {}", index.minor_version),
                      fmt::format("lv2:microVersion {}", index.micro_version),
                      "lv2:requiredFeature urid:map",
                      "lv2:optionalFeature lv2:hardRTCapable, log:log, work:schedule",
                      "lv2:extensionData work:interface"};
    if (!graph.doc.empty())
        plugin.push_back("rdfs:comment " + literal(graph.doc));
    int place = 0;
    for (const Port& port : index.ports)
        plugin.push_back(fmt::format("lv2:port [\n        {} ;\n        lv2:index {}\n    ]",
                                     join(describe_port(port, graph), " ;\n        "), place++));
    return fmt::format("{}\n<{}>\n    {} .\n", prefixes, index.uri, join(plugin, " ;\n    "));
}

bundle::Ports ports_in_turtle(const std::string& text) {
    bundle::Ports ports;
    int inputs = 0, outputs = 0;
    const std::vector<std::string> lines = split(text, '\n');
    for (std::size_t i = 0; i + 1 < lines.size(); ++i) {
        const std::string_view line = trim(lines[i]);
        const std::vector<std::string> symbol = split(lines[i + 1], '"');
        if (line == "a lv2:InputPort, atom:AtomPort ;")
            ports.push_back({Port::Kind::Midi});
        else if (line == "a lv2:InputPort, lv2:AudioPort ;")
            ports.push_back({Port::Kind::Input, std::to_string(++inputs)});
        else if (line == "a lv2:OutputPort, lv2:AudioPort ;")
            ports.push_back({Port::Kind::Output, std::to_string(++outputs)});
        else if (line == "a lv2:InputPort, lv2:ControlPort ;" && symbol.size() == 3)
            ports.push_back({Port::Kind::Control, symbol[1]});
    }
    return ports;
}

} // namespace luthier::lv2
