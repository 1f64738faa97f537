#include "host/measure/match/figure.hpp"

#include "host/measure/signal/level.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace luthier::match {
namespace {

using plot::Panel, plot::Series, plot::Style;

Panel spectrum_panel(const Note& note, const Match& match) {
    const auto series = [](const char* name, const Matrix& bands, Style style) {
        Series made{.name = name, .style = style};
        for (int k = 0; k < bands.rows; ++k) {
            made.x.push_back(k + 1);
            made.y.push_back(decibels(std::sqrt(bands.row_energy(k) / bands.columns)));
        }
        return made;
    };
    Panel panel{"Mean spectrum",
                {"Harmonic"},
                {"Level (dB)"},
                {series("recording", note.bands, Style::Line),
                 series("patch", match.rendered, Style::Points)}};
    panel.y.min = std::ranges::max(panel.series[0].y) - 60;
    return panel;
}

Panel course_panel(const Note& note, const Match& match) {
    std::vector<int> rows(note.bands.rows);
    std::iota(rows.begin(), rows.end(), 0);
    std::ranges::stable_sort(rows, {}, [&](int k) { return -note.bands.row_energy(k); });
    rows.resize(std::min<std::size_t>(rows.size(), 4));
    std::ranges::sort(rows);
    Panel panel{
        "Strongest harmonics (dashed: patch)", {"Time (s)", 0, note.seconds()}, {"Amplitude"}};
    for (const int k : rows) {
        const auto colour = static_cast<int>(panel.series.size() / 2);
        Series recorded{.name = std::to_string(k + 1), .colour = colour};
        Series played{.style = Style::Dashed, .colour = colour};
        for (int r = 0; r < note.bands.columns; ++r) {
            recorded.x.push_back(r * frame_seconds);
            recorded.y.push_back(note.bands(k, r));
            played.y.push_back(match.rendered(k, r));
        }
        played.x = recorded.x;
        panel.series.insert(panel.series.end(), {recorded, played});
    }
    return panel;
}

Panel envelope_panel(const Note& note, const Voicing& voicing) {
    Panel panel{"Envelopes, by ratio and index", {"Time (s)", 0, note.seconds()}, {"Weight"}};
    const Breakpoints& points = voicing.points;
    Series held{.name = "sustain", .style = Style::Points};
    for (int j = 0; j < points.weights.rows; ++j) {
        const Carrier carrier = voicing.carriers[j];
        Series line{fmt::format("{}, {:.2f}", carrier.ratio, carrier.index)};
        for (int i = 0; i < points.weights.columns; ++i) {
            line.x.push_back(voicing.delay + points.frames[i] * frame_seconds);
            line.y.push_back(points.weights(j, i));
        }
        for (const int i : {points.loop_point, points.sustain_point}) {
            held.x.push_back(line.x[i]);
            held.y.push_back(line.y[i]);
        }
        panel.series.push_back(std::move(line));
    }
    panel.series.push_back(std::move(held));
    return panel;
}

Panel error_panel(const std::vector<Match>& matches) {
    Panel panel{"Error",
                {"Carriers"},
                {.label = "Share of the energy", .log = true},
                {{"fit"}, {"rendered"}}};
    for (const Match& match : matches) {
        const std::size_t count = match.voicing.carriers.size();
        panel.x.ticks.push_back({static_cast<double>(count), std::to_string(count)});
        panel.series[0].x.push_back(static_cast<double>(count));
        panel.series[0].y.push_back(match.error);
        panel.series[1].y.push_back(match.rendered_error);
    }
    panel.series[1].x = panel.series[0].x;
    return panel;
}

} // namespace

plot::Figure figure_of(const Note& note, const std::vector<Match>& matches) {
    const Match& last = matches.back();
    plot::Figure figure{
        fmt::format("{} at {:g} Hz: rendered error {:.4f}", last.voicing.source, note.f0,
                    last.rendered_error),
        {spectrum_panel(note, last), course_panel(note, last), envelope_panel(note, last.voicing)}};
    if (matches.size() > 1)
        figure.panels.push_back(error_panel(matches));
    return figure;
}

} // namespace luthier::match
