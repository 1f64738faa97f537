#include "host/measure/instrument/report.hpp"

#include "host/base/text/plain_text.hpp"
#include "host/measure/signal/level.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace luthier::match {
namespace {

double cents_off_key(const RecordedNote& note) {
    return cents(note.pitch, freq_of_key(note.key));
}

std::string trial_table(const Trial& trial, const char* which) {
    std::string text = "key  layer  velocity       Hz  cents  distance  file\n";
    for (std::size_t i = 0; const RecordedNote& note : trial.recordings.notes)
        text += fmt::format("{:3} {:6} {:9} {:8.2f} {:+6.1f} {:9.2f}  {}\n", note.key, note.layer,
                            std::lround(note.velocity), note.pitch, cents_off_key(note),
                            trial.distances[i++], one_line(note.name));
    return text +
           fmt::format("mean distance {:.2f} dB, on the notes that were {}\n", trial.mean(), which);
}

nlohmann::ordered_json trial_json(const Trial& trial) {
    nlohmann::ordered_json json{{"distance", trial.mean()}};
    for (std::size_t i = 0; const RecordedNote& note : trial.recordings.notes)
        json["notes"].push_back({{"file", note.name},
                                 {"key", note.key},
                                 {"layer", note.layer},
                                 {"velocity", std::lround(note.velocity)},
                                 {"pitch", note.pitch},
                                 {"cents", cents_off_key(note)},
                                 {"distance", trial.distances[i++]}});
    json["skipped"] = nlohmann::ordered_json::array();
    for (const auto& [name, reason] : trial.recordings.skipped)
        json["skipped"].push_back({{"file", name}, {"reason", reason}});
    return json;
}

/// A point for each note, and a line through each key's mean.
void plot_trial(plot::Figure& figure, const Trial& trial, const std::string& name, int colour) {
    plot::Series points{.name = name, .style = plot::Style::Points, .colour = colour};
    plot::Series means{.colour = colour};
    plot::Series tuning = points;
    for (std::size_t i = 0; const RecordedNote& note : trial.recordings.notes) {
        points.x.push_back(note.key);
        points.y.push_back(trial.distances[i++]);
        tuning.y.push_back(cents_off_key(note));
        if (note.layer == 1) {
            means.x.push_back(note.key);
            means.y.push_back(0);
        }
        means.y.back() += (points.y.back() - means.y.back()) / note.layer;
    }
    tuning.x = points.x;
    figure.panels[0].series.insert(figure.panels[0].series.end(), {points, means});
    figure.panels[1].series.push_back(tuning);
}

} // namespace

std::string one_line(const std::string& text) {
    std::string line = plain_text(text);
    std::ranges::replace(line, '\n', ' ');
    return line;
}

std::string report_table(const InstrumentReport& report) {
    return fmt::format("model {}: {}\n", report.model, report.summary) +
           trial_table(report.fitted, "fitted") +
           (report.checked ? "\n" + trial_table(*report.checked, "only checked") : "");
}

std::string report_json(const InstrumentReport& report) {
    nlohmann::ordered_json json{{"model", report.model}};
    json.update(trial_json(report.fitted));
    if (report.checked)
        json["check"] = trial_json(*report.checked);
    return json.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + "\n";
}

plot::Figure report_figure(const InstrumentReport& report) {
    plot::Figure figure{
        one_line(report.name),
        {{.title = "The patch against each note",
          .x = {"Key"},
          .y = {"Distance (dB)", 0},
          .height = 340},
         {.title = "The recordings' tuning", .x = {"Key"}, .y = {"Cents from equal temperament"}}}};
    plot_trial(figure, report.fitted, "Fitted", 0);
    if (report.checked)
        plot_trial(figure, *report.checked, "Only checked", 1);
    return figure;
}

} // namespace luthier::match
