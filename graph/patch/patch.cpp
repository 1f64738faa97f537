#include "graph/patch/patch.hpp"

#include "graph/limits.hpp"
#include "graph/patch/expression.hpp"
#include "graph/patch/yaml_number.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier {
namespace {

class PatchReader : YamlReader {
public:
    explicit PatchReader(Diagnostics& diagnostics)
        : YamlReader(diagnostics), diagnostics_(diagnostics) {}

    void read(Patch& patch) {
        const Yaml& root = *patch.yaml;
        if (!root.is(Yaml::Kind::Map))
            diagnostics_.fatal(root.place, "this is not a patch, which is a YAML map that has "
                                           "'format: 1' and 'out'");
        check_format(root);
        expect_map(root, "a patch",
                   {"format", "name", "doc", "params", "inputs", "let", "nodes", "voice", "out",
                    "tail", "drum_kit"});
        patch.name = text(root.find("name"), patch.source->path.stem().string());
        patch.doc = text(root.find("doc"));
        patch.drum_kit = flag(root.find("drum_kit"), false);
        for (const Yaml* entry : named(root.find("params")))
            patch.parameters.push_back(parameter(*entry));
        for (const Yaml* entry : named(root.find("inputs")))
            patch.inputs.push_back(input(*entry));
        if (std::max(patch.parameters.size(), patch.inputs.size()) > limits::parameters)
            diagnostics_.fatal(
                root.place,
                fmt::format("the patch has more than the limit of {} parameters or inputs",
                            limits::parameters));
        body(root, "the patch", patch);
        if (const Yaml* voice = root.find("voice")) {
            VoiceSection& section = patch.voice.emplace();
            section.yaml = voice;
            if (!expect_map(*voice, "'voice'",
                            {"count", "legato", "glide", "assign", "notes", "let", "nodes", "out"}))
                return;
            section.count = voice->find("count");
            section.assign = voice->find("assign");
            section.notes = voice->find("notes");
            section.glide = voice->find("glide");
            section.legato = flag(voice->find("legato"), false);
            body(*voice, "'voice'", section);
        }
    }

private:
    void check_format(const Yaml& root) {
        const Yaml* format = root.find("format");
        if (format == nullptr)
            diagnostics_.error(root.place, "the patch needs the line 'format: 1'");
        else if (number(format, patch_format) != patch_format)
            diagnostics_.fatal(format->place,
                               fmt::format("this version of Luthier reads format {}, not format {}",
                                           patch_format, format->text));
    }

    /// The entries of a section that gives names.
    std::vector<const Yaml*> named(const Yaml* section) {
        std::vector<const Yaml*> entries;
        if (section == nullptr || section->is(Yaml::Kind::Empty))
            return entries;
        if (!section->is(Yaml::Kind::Map)) {
            diagnostics_.error(section->place,
                               fmt::format("'{}' must be a map of 'name: ...'", section->key));
            return entries;
        }
        for (const Yaml& entry : section->items)
            if (is_name(entry.key))
                entries.push_back(&entry);
            else
                diagnostics_.error(entry.key_place,
                                   fmt::format("'{}' cannot be a name: use up to {} ASCII letters, "
                                               "digits and '_', with no digit first",
                                               entry.key, limits::name_length));
        return entries;
    }

    void body(const Yaml& map, const char* what, Body& into) {
        into.lets = named(map.find("let"));
        into.nodes = named(map.find("nodes"));
        const Yaml* out = map.find("out");
        if (out == nullptr)
            return diagnostics_.error(map.key.empty() ? map.place : map.key_place,
                                      fmt::format("{} needs an 'out'", what));
        if (out->is(Yaml::Kind::Map))
            into.outputs = named(out);
        else if (out->is(Yaml::Kind::List))
            for (const Yaml& channel : out->items)
                into.outputs.push_back(&channel);
        else
            into.outputs = {out};
        for (const Yaml& channel : out->items)
            if (out->is(Yaml::Kind::List) && channel.follows_decimal_comma())
                diagnostics_.error(channel.place,
                                   "a comma here begins another channel; write decimals with a "
                                   "point, as in 0.5, or put a space after the comma");
        if (into.outputs.empty() || into.outputs.size() > limits::channels)
            diagnostics_.error(out->place,
                               fmt::format("'out' needs 1 to {} outputs", limits::channels));
    }

    PartInput input(const Yaml& yaml) {
        if (yaml.is(Yaml::Kind::Empty))
            return {&yaml};
        if (!yaml.is(Yaml::Kind::Map))
            return {&yaml, &yaml};
        expect_map(yaml, fmt::format("the input '{}'", yaml.key), {"default", "unit", "doc"});
        return {&yaml, yaml.find("default"), text(yaml.find("unit")), text(yaml.find("doc"))};
    }

    void require(bool holds, const Yaml* where, const std::string& message) {
        if (!holds && where != nullptr)
            diagnostics_.error(where->place, message);
    }

    DeclaredParameter parameter(const Yaml& yaml) {
        DeclaredParameter p;
        p.yaml = &yaml;
        p.name = yaml.key;
        if (yaml.is(Yaml::Kind::Scalar)) {
            p.value = number(&yaml, 0);
            return p;
        }
        const std::string what = fmt::format("the parameter '{}'", p.name);
        p.fixed = p.is_file = yaml.find("file") != nullptr;
        if (p.is_file)
            expect_map(yaml, what, {"file", "doc"});
        else if (!expect_map(yaml, what,
                             {"default", "min", "max", "unit", "doc", "cc", "scale", "smooth",
                              "step", "choices", "fixed", "momentary", "per_channel", "file"}))
            return p;
        p.doc = text(yaml.find("doc"));
        p.file = text(yaml.find("file"));
        if (!p.is_file) {
            range(yaml, p);
            motion(yaml, p);
        }
        return p;
    }

    void range(const Yaml& yaml, Parameter& p) {
        p.unit = text(yaml.find("unit"));
        p.min = number(yaml.find("min"), p.min);
        p.max = number(yaml.find("max"), p.max);
        p.step = number(yaml.find("step"), 0);
        require(p.step >= 0, yaml.find("step"), "'step' cannot be negative");
        require(p.min <= p.max, yaml.find("min"), "'min' is above 'max'");
        if (p.min > p.max)
            std::swap(p.min, p.max);
        if (const Yaml* choices = yaml.find("choices")) {
            require(choices->is(Yaml::Kind::List) && !choices->items.empty(), choices,
                    "'choices' must be a list of words");
            for (const char* key : {"min", "max", "step"})
                require(false, yaml.find(key), "a parameter with 'choices' needs no range");
            for (const Yaml& word : choices->items)
                p.choices.push_back(text(&word));
            p.min = 0;
            p.max = std::max(static_cast<double>(p.choices.size()) - 1, 0.0);
            p.step = 1;
        }
        p.value = p.allowed(0);
        const Yaml* fallback = yaml.find("default");
        if (fallback == nullptr)
            return diagnostics_.error(yaml.key_place,
                                      fmt::format("the parameter '{}' needs a 'default'", p.name));
        try {
            const std::string written = text(fallback);
            const auto value = p.choices.empty() ? yaml_number(written) : std::nullopt;
            p.value = p.parse(value ? fmt::format("{}", *value) : written);
        } catch (const PatchError&) {
            throw;
        } catch (const Error& error) {
            require(!fallback->is(Yaml::Kind::Scalar), fallback, error.what());
        }
    }

    void motion(const Yaml& yaml, Parameter& p) {
        p.fixed = flag(yaml.find("fixed"), false);
        p.momentary = flag(yaml.find("momentary"), false);
        p.smooth = number(yaml.find("smooth"), p.step > 0 ? 0 : p.smooth);
        require(p.smooth >= 0 && p.smooth <= 60, yaml.find("smooth"),
                "'smooth' runs from 0 to 60 seconds");
        p.log_scale = choice(yaml.find("scale"), {"linear", "log"}) == 1;
        require(!p.log_scale || p.min > 0, yaml.find("scale"), "a log scale needs a 'min' above 0");
        if (const Yaml* cc = yaml.find("cc")) {
            const double controller = number(cc, 0);
            const bool valid =
                controller >= 0 && controller <= 119 && controller == std::floor(controller);
            require(valid, cc, "'cc' is a controller number from 0 to 119");
            require(std::isfinite(p.max - p.min), cc, "a controller needs a 'min' and a 'max'");
            require(!p.fixed, cc, "a fixed parameter cannot follow a controller");
            p.cc = valid ? static_cast<int>(controller) : -1;
        }
        p.per_channel = flag(yaml.find("per_channel"), false);
        require(!p.per_channel || yaml.find("cc") != nullptr, yaml.find("per_channel"),
                "'per_channel' needs a controller in 'cc'");
    }

    Diagnostics& diagnostics_;
};

} // namespace

Patch read_patch(std::shared_ptr<const Source> source, Diagnostics& diagnostics) {
    Patch patch;
    patch.source = std::move(source);
    patch.yaml = std::make_shared<const Yaml>(parse_yaml(*patch.source, diagnostics));
    PatchReader(diagnostics).read(patch);
    return patch;
}

} // namespace luthier
