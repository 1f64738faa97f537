#include "host/cloth/scenes/scene_figure.hpp"

#include "host/measure/analyze/findings.hpp"

#include <fmt/core.h>

#include <numbers>

namespace luthier {

plot::Panel poses_panel(const std::vector<std::pair<double, Mesh>>& poses,
                        const std::vector<Shape>& solids) {
    plot::Panel panel{"From the side", {"x (m)"}, {"z (m)"}, {}, {}, 300, true};
    const auto draw = [&](Vec3 point) {
        panel.series.back().x.push_back(point.x);
        panel.series.back().y.push_back(point.z);
    };
    for (const auto& [time, mesh] : poses) {
        panel.series.push_back({fmt::format("{:.1f} s", time)});
        for (const auto& [a, b] : edges_of(mesh))
            for (const Vec3 point : {mesh.points[a], mesh.points[b], Vec3{NAN, NAN, NAN}})
                draw(point);
    }
    for (const Shape& solid : solids)
        if (solid.is_ball()) {
            panel.series.push_back({.style = plot::Style::Dashed});
            for (int degrees = 0; degrees <= 360; degrees += 5) {
                const double angle = degrees * std::numbers::pi / 180;
                draw(solid.origin + solid.radius * Vec3{std::cos(angle), 0, std::sin(angle)});
            }
        }
    return panel;
}

std::vector<plot::Panel> motion_panels(const std::vector<MotionFrame>& frames, double fps,
                                       Sound sound) {
    const Passage passage{"", sound.rate, 1, 0, std::move(sound.samples)};
    const plot::Axis time{"Time (s)", 0, passage.seconds()};
    // Each value holds for its frame.
    const auto steps = [&](const char* name, auto value_of) {
        plot::Series series;
        double number = 0;
        for (const MotionFrame& frame : frames) {
            series.x.insert(series.x.end(), {number / fps, (number + 1) / fps});
            series.y.insert(series.y.end(), 2, static_cast<double>(value_of(frame)));
            ++number;
        }
        return plot::Panel{name, time, {}, {series}, {}, 130};
    };
    std::vector<plot::Panel> panels{
        steps("Contacts", [](const MotionFrame& frame) { return frame.contacts.count; }),
        steps("Sliding speed (m/s)", [](const MotionFrame& frame) { return frame.contacts.speed; }),
        steps("Crumpling vertices", [](const MotionFrame& frame) { return frame.crumples.count; })};
    for (plot::Panel& panel : findings_figure(passage, {.peak = peak(passage.samples)}).panels)
        if (panel.title == "Waveform" || panel.heat_map)
            panels.push_back(std::move(panel));
    return panels;
}

} // namespace luthier
