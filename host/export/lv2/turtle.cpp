#include "host/export/lv2/turtle.hpp"

#include "graph/text/words.hpp"
#include "host/base/text/plain_text.hpp"
#include "host/base/text/replace.hpp"
#include "host/export/lv2/bundle.hpp"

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
                    "lv2:maximum " + decimal(std::isfinite(p.max) ? p.max : reach)};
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

std::vector<Statements> ports_of(const Graph& graph) {
    const auto symbol = [&](std::string wanted) {
        while (graph.find_parameter(wanted) != none)
            wanted += '_';
        return "lv2:symbol " + literal(wanted);
    };
    std::vector<Statements> ports{{"a lv2:InputPort, atom:AtomPort", symbol("midi"),
                                   "lv2:name \"MIDI\"", "atom:bufferType atom:Sequence",
                                   "atom:supports midi:MidiEvent", "lv2:designation lv2:control",
                                   "lv2:portProperty lv2:connectionOptional"}};
    for (int c = 1; c <= graph.input_channels; ++c)
        ports.push_back({"a lv2:InputPort, lv2:AudioPort", symbol(fmt::format("in_{}", c)),
                         fmt::format("lv2:name \"In {}\"", c)});
    for (int c = 1; c <= graph.output_channels(); ++c)
        ports.push_back({"a lv2:OutputPort, lv2:AudioPort", symbol(fmt::format("out_{}", c)),
                         fmt::format("lv2:name \"Out {}\"", c)});
    for (const int parameter : PortLayout(graph).controls)
        ports.push_back(control_port(graph.parameters[parameter]));
    return ports;
}

} // namespace

std::string manifest_turtle(const std::string& uri) {
    return fmt::format("{}\n<{}>\n    a lv2:Plugin ;\n    lv2:binary <{}> ;\n"
                       "    rdfs:seeAlso <plugin.ttl> .\n",
                       prefixes, uri, module_name);
}

std::string plugin_turtle(const std::string& uri, const Graph& graph) {
    Statements plugin{graph.has_voices() ? "a lv2:Plugin, lv2:InstrumentPlugin" : "a lv2:Plugin",
                      "doap:name " + literal(graph.name), "lv2:requiredFeature urid:map",
                      "lv2:optionalFeature lv2:hardRTCapable, log:log, work:schedule",
                      "lv2:extensionData work:interface"};
    if (!graph.doc.empty())
        plugin.push_back("rdfs:comment " + literal(graph.doc));
    int index = 0;
    for (const Statements& port : ports_of(graph))
        plugin.push_back(fmt::format("lv2:port [\n        {} ;\n        lv2:index {}\n    ]",
                                     join(port, " ;\n        "), index++));
    return fmt::format("{}\n<{}>\n    {} .\n", prefixes, uri, join(plugin, " ;\n    "));
}

} // namespace luthier::lv2
