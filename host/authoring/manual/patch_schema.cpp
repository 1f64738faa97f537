#include "graph/text/words.hpp"
#include "host/authoring/manual/manual.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <cmath>

namespace luthier {
namespace {
using nlohmann::json;

/// All that does not depend on which nodes are installed.
constexpr const char* schema_frame = R"({
  "$schema": "http://json-schema.org/draft-07/schema#",
  "title": "Luthier patch",
  "type": "object", "required": ["format", "out"], "additionalProperties": false,
  "properties": {
    "format": {"const": 1},
    "name": {"$ref": "#/definitions/text"},
    "doc": {"$ref": "#/definitions/text"},
    "params": {"description": "What the player can set", "type": ["object", "null"],
               "additionalProperties": {"$ref": "#/definitions/parameter"}},
    "inputs": {"description": "The inputs of a part", "type": ["object", "null"],
               "additionalProperties": {"additionalProperties": false, "properties": {
                 "default": {}, "unit": {"$ref": "#/definitions/text"},
                 "doc": {"$ref": "#/definitions/text"}}}},
    "let": {"$ref": "#/definitions/let"},
    "nodes": {"$ref": "#/definitions/nodes"},
    "out": {"$ref": "#/definitions/out"},
    "tail": {"description": "Seconds that a render runs on after its input ends",
             "type": ["number", "string"]},
    "drum_kit": {"description": "From a song, it is given the drums alone", "type": "boolean"},
    "voice": {
      "description": "What is played once per note",
      "type": "object", "required": ["out"], "additionalProperties": false,
      "properties": {
        "count": {"description": "How many notes sound at once", "type": ["integer", "string"],
                  "minimum": 1, "default": 16},
        "legato": {"description": "An overlapping note changes the running voice's pitch",
                   "type": "boolean"},
        "glide": {"description": "Seconds in which the pitch slides to each new note",
                  "type": ["number", "string"], "minimum": 0, "maximum": 60},
        "notes": {"$ref": "#/definitions/notes"},
        "assign": {"description": "Worked out for each slot; the lowest value gets the note",
                   "type": ["number", "string"]},
        "let": {"$ref": "#/definitions/let"},
        "nodes": {"$ref": "#/definitions/nodes"},
        "out": {"$ref": "#/definitions/out"}}}},
  "definitions": {
    "text": {"type": ["string", "number", "boolean"]},
    "expression": {"type": ["number", "string"]},
    "notes": {"description": "A condition for the notes that it plays", "type": ["number", "string"]},
    "each": {"description": "Makes copies: a name that counts them, and their number",
             "type": "object", "minProperties": 1, "maxProperties": 4,
             "additionalProperties": {"type": ["integer", "string"], "minimum": 0}},
    "let": {"description": "Named expressions and tables", "type": ["object", "null"],
            "additionalProperties": {"type": ["number", "string", "array"]}},
    "nodes": {"description": "Named nodes", "type": ["object", "null"],
              "additionalProperties": {"$ref": "#/definitions/node"}},
    "out": {"description": "An expression, a list with one per channel, or a map of named outputs",
            "type": ["number", "string", "array", "object"],
            "items": {"$ref": "#/definitions/expression"},
            "additionalProperties": {"$ref": "#/definitions/expression"}},
    "parameter": {
      "type": ["number", "object"], "additionalProperties": false,
      "anyOf": [{"required": ["default"]}, {"required": ["file"]}],
      "properties": {
        "default": {"$ref": "#/definitions/text"},
        "min": {"$ref": "#/definitions/number"},
        "max": {"$ref": "#/definitions/number"},
        "unit": {"$ref": "#/definitions/text"},
        "doc": {"$ref": "#/definitions/text"},
        "cc": {"description": "A MIDI controller that sweeps the range", "type": "integer",
               "minimum": 0, "maximum": 119},
        "per_channel": {"description": "The controller moves it for its own channel's voices only",
                        "type": "boolean"},
        "scale": {"description": "How the controller sweeps it", "enum": ["linear", "log"]},
        "smooth": {"description": "Seconds that a change takes", "type": "number", "minimum": 0,
                   "maximum": 60, "default": 0.02},
        "step": {"description": "Values are min plus a multiple of this", "type": "number",
                 "minimum": 0},
        "choices": {"description": "Words that stand for 0, 1, 2...", "type": "array",
                    "minItems": 1},
        "fixed": {"description": "Can be set at load only, and can feed settings",
                  "type": "boolean"},
        "momentary": {"description": "Returns to its first value where a control file ends",
                      "type": "boolean"},
        "file": {"description": "The default file or folder", "type": "string"}}},
    "number": {"anyOf": [{"type": "number"}, {"type": "string", "pattern": "^[-+]?[0-9.]+[eE][-+]?[0-9]+$"}]},
    "node": {
      "type": "object", "required": ["type"],
      "properties": {"type": {"anyOf": [
        {"description": "A patch, used as a part", "type": "string", "pattern": "\\.ya?ml$"}]}},
      "allOf": [{
        "if": {"required": ["type"], "properties": {"type": {"pattern": "\\.ya?ml$"}}},
        "then": {"properties": {
          "each": {"description": "Makes copies, as in {i: 4}, unless the part has such an input"},
          "notes": {"description": "A condition for the notes that its voice plays"},
          "speed": {"description": "Steps of the part per frame of its parent",
                    "type": ["number", "string"]},
          "speed_smooth": {"description": "Seconds that a change of speed takes",
                           "type": "number", "minimum": 0, "maximum": 10},
          "resample": {"enum": ["linear", "bandlimited"]}}}}]}}
})";

json port_schema(const luthier_port& port) {
    json schema;
    schema["description"] =
        *port.unit != '\0' ? fmt::format("{} ({})", port.doc, port.unit) : port.doc;
    if (port.kind == LUTHIER_FILE) {
        schema["type"] = "string";
    } else if (port.kind == LUTHIER_LIST) {
        schema["type"] = json::array({"array", "string"});
        if ((port.flags & LUTHIER_LIVE) != 0)
            schema["type"].push_back("number");
    } else {
        schema["type"] = json::array({"number", "string"});
        if (port.kind == LUTHIER_CHOICE) { // a name may stand for the word, so others are allowed
            schema["examples"] = split(port.choices, '|');
            return schema;
        }
        if (std::isfinite(port.min))
            schema["minimum"] = port.min;
        if (std::isfinite(port.max))
            schema["maximum"] = port.max;
        if ((port.flags & LUTHIER_REQUIRED) == 0)
            schema["default"] = port.default_value;
    }
    return schema;
}

json type_schema(const NodeType& type) {
    json rule;
    rule["if"]["required"].push_back("type");
    rule["if"]["properties"]["type"]["const"] = type.name;
    json& node = rule["then"];
    node["additionalProperties"] = false;
    node["properties"]["type"] = true;
    node["properties"]["each"]["$ref"] = "#/definitions/each";
    for (const luthier_port& port : type.inputs) {
        node["properties"][port.name] = port_schema(port);
        if ((port.flags & LUTHIER_REQUIRED) != 0)
            node["required"].push_back(port.name);
    }
    return rule;
}

} // namespace

std::string patch_schema(const Library& library) {
    json schema = json::parse(schema_frame);
    json& node = schema["definitions"]["node"];
    json& names = node["properties"]["type"]["anyOf"];
    for (const auto& [name, type] : library.types()) {
        names.push_back({{"const", name}, {"description", type->doc}});
        node["allOf"].push_back(type_schema(*type));
    }
    for (const auto& [name, path] : library.patches())
        if (name.starts_with("parts/"))
            names[0]["examples"].push_back(name + ".yaml");
    return schema.dump(2, ' ', false, json::error_handler_t::replace) + '\n';
}

} // namespace luthier
