#include "host/measure/morph/report.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace luthier::morph {
namespace {

std::string source_of(const Findings& findings) {
    return findings.ratings ? "listeners' ratings in " + *findings.ratings
                            : fmt::format("computed, not heard ({})", timbre_measure);
}

std::string summary_of(const Scaling& scaling) {
    if (!scaling.ends_differ)
        return fmt::format("stress {:.4f}; M1 and M2 are undefined, as the ends sound the same",
                           scaling.stress);
    return fmt::format("stress {:.4f}  M1 {:.4f}  M2 {:.4f}", scaling.stress,
                       unevenness(scaling.path), crookedness(scaling.path));
}

std::string table_of(const Steps& steps, const std::string& parameter) {
    std::string text = fmt::format("{:<12} {:>11}", "stimulus", parameter);
    text += steps.scaling ? fmt::format(" {:>7} {:>7} {:>7}\n", "x", "y", "step") : "\n";
    for (std::size_t i = 0; i < steps.names.size(); ++i) {
        text += fmt::format("{:<12} {:>11.5g}", steps.names[i] + ".wav", steps.values[i]);
        if (steps.scaling) {
            const Path& path = steps.scaling->path;
            const auto shown = [](double x) { return std::abs(x) < 5e-4 ? 0 : x; }; // no -0.000
            text += fmt::format(" {:>7.3f} {:>7.3f}", shown(path[i].real()), shown(path[i].imag()));
            if (i > 0)
                text += fmt::format(" {:>7.3f}", std::abs(path[i] - path[i - 1]));
        }
        text += '\n';
    }
    return text + (steps.scaling ? summary_of(*steps.scaling) : "These are not rated yet.") + '\n';
}

void add_steps(nlohmann::ordered_json& json, const Steps& steps) {
    json["stress"] = json["m1"] = json["m2"] = nullptr;
    if (steps.scaling)
        json["stress"] = steps.scaling->stress;
    if (steps.scaling && steps.scaling->ends_differ) {
        json["m1"] = unevenness(steps.scaling->path);
        json["m2"] = crookedness(steps.scaling->path);
    }
    for (std::size_t i = 0; i < steps.names.size(); ++i) {
        auto& step = json["steps"][i];
        step["file"] = steps.names[i] + ".wav";
        step["value"] = steps.values[i];
        if (steps.scaling) {
            step["x"] = steps.scaling->path[i].real();
            step["y"] = steps.scaling->path[i].imag();
        }
    }
}

plot::Panel panel_of(const std::string& title, const Steps& steps, const Scaling& scaling,
                     int colour) {
    plot::Series line{.colour = colour};
    for (const Point point : scaling.path) {
        line.x.push_back(point.real());
        line.y.push_back(point.imag());
    }
    plot::Series dots = line;
    dots.style = plot::Style::Points;
    for (const double value : steps.values)
        dots.labels.push_back(fmt::format("{:.3g}", value));
    return {.title = title + ": " + summary_of(scaling),
            .x = {"Along the line from the first step to the last"},
            .y = {"Across it"},
            .series = {line, dots},
            .height = 380,
            .equal_scale = true};
}

} // namespace

std::string as_text(const Findings& findings) {
    const std::string& name = findings.parameter.name;
    std::string text =
        fmt::format("Distances: {}\n\n{}", source_of(findings), table_of(findings.steps, name));
    if (findings.curve)
        text += "\nAlong the curve in even.yaml:\n" + table_of(findings.even, name);
    for (const double value : findings.jumps)
        text += fmt::format("The timbre jumps at {} = {:.3g}; the curve may skip values near it.\n",
                            name, value);
    return text;
}

std::string as_json(const Findings& findings) {
    nlohmann::ordered_json json;
    json["patch"] = findings.patch;
    json["parameter"] = findings.parameter.name;
    json["distances"] = findings.ratings ? "ratings" : "computed";
    json["measure"] = findings.ratings.value_or(timbre_measure);
    add_steps(json, findings.steps);
    if (findings.curve) {
        add_steps(json["even"], findings.even);
        json["even"]["jumps"] = findings.jumps;
        for (std::size_t i = 0; i < findings.curve->x.size(); ++i)
            json["even"]["curve"][i] = {findings.curve->x[i], findings.curve->y[i]};
    }
    return json.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + '\n';
}

plot::Figure as_figure(const Findings& findings) {
    const std::string& name = findings.parameter.name;
    plot::Figure figure{fmt::format("{} of {}, by {} distances", name, findings.patch,
                                    findings.ratings ? "listeners'" : "computed")};
    if (const auto& scaling = findings.steps.scaling)
        figure.panels.push_back(panel_of("Equal steps of " + name, findings.steps, *scaling, 0));
    if (const auto& scaling = findings.even.scaling)
        figure.panels.push_back(panel_of("Along the even curve", findings.even, *scaling, 1));
    if (findings.curve)
        figure.panels.push_back(
            {.title = "The even curve",
             .x = {.label = name + " as set", .log = findings.parameter.log_scale},
             .y = {.label = name + " as used", .log = findings.parameter.log_scale},
             .series = {{.x = findings.curve->x, .y = findings.curve->y, .colour = 1}}});
    return figure;
}

std::string as_yaml(const Findings& findings) {
    return fmt::format("# Add these to the patch's `let`, and use even_{0} in place of {0}.\n"
                       "let:\n"
                       "  {0}_curve:\n"
                       "    {1}\n"
                       "  even_{0}: lookup({0}_curve, {0})\n",
                       findings.parameter.name,
                       findings.curve ? findings.curve->table("     ") : "");
}

} // namespace luthier::morph
