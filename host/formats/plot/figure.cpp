// Lays out the panels and draws their axes.
#include "host/formats/plot/figure.hpp"

#include "graph/text/error.hpp"
#include "graph/text/words.hpp"
#include "host/base/files/output_file.hpp"
#include "host/formats/plot/marks.hpp"

#include <algorithm>
#include <cmath>

namespace luthier::plot {
namespace {

constexpr int title_height = 30;
constexpr int least_height = 120;
constexpr Colour axis_colour = 0x555555;
constexpr Colour grid_colour = 0xe4e4e4;

void widen(Scale& scale, double units_per_pixel) {
    const double middle = (scale.min + scale.max) / 2;
    const double half = units_per_pixel * std::abs(scale.to - scale.from) / 2;
    scale.min = middle - half;
    scale.max = middle + half;
}

Frame fit_frame(const Panel& panel, Box box) {
    std::vector<double> xs;
    std::vector<double> ys;
    double x_margin = 0;
    const double half_bar = bar_spacing(panel) / 2;
    for (const Series& series : panel.series) {
        for (const double x : series.x)
            xs.insert(xs.end(), {x - half_bar, x + half_bar});
        ys.insert(ys.end(), series.y.begin(), series.y.end());
        if (series.style == Style::Bars)
            ys.push_back(0);
        if (series.style == Style::Points)
            x_margin = 0.05;
    }
    if (const auto& map = panel.heat_map) {
        xs.insert(xs.end(), {map->left, map->right});
        ys.insert(ys.end(), {map->bottom, map->top});
    }
    Frame frame{box, fit_scale(panel.x, xs, x_margin, box.left, box.right()),
                fit_scale(panel.y, ys, panel.heat_map ? 0 : 0.08, box.bottom(), box.top)};
    if (panel.equal_scale && !panel.x.log && !panel.y.log) {
        const double coarser = std::max((frame.x.max - frame.x.min) / box.width,
                                        (frame.y.max - frame.y.min) / box.height);
        widen(frame.x, coarser);
        widen(frame.y, coarser);
    }
    return frame;
}

/// The ticks in view, with pixels for values.
std::vector<Tick> placed_ticks(const Axis& axis, const Scale& scale, double gap) {
    auto ticks = axis.ticks.empty() ? scale.ticks(gap) : axis.ticks;
    for (Tick& tick : ticks)
        tick.value = std::round(scale.pixel(tick.value));
    std::erase_if(ticks, [&](const Tick& tick) {
        return !((tick.value - scale.from) * (tick.value - scale.to) <= 0);
    });
    return ticks;
}

void draw_axes(Canvas& canvas, const Frame& frame, const Panel& panel) {
    const Box box = frame.box;
    for (const auto& [x, label] : placed_ticks(panel.x, frame.x, 70)) {
        canvas.fill({x, box.top, 1, box.height}, grid_colour);
        canvas.fill({x, box.bottom(), 1, 5}, axis_colour);
        canvas.text({x, box.bottom() + 13}, label, {.align = 0.5, .size = 11});
    }
    for (const auto& [y, label] : placed_ticks(panel.y, frame.y, 24)) {
        canvas.fill({box.left, y, box.width, 1}, grid_colour);
        canvas.fill({box.left - 5, y, 5, 1}, axis_colour);
        canvas.text({box.left - 8, y}, label, {.align = 1, .size = 11});
    }
    canvas.fill({box.left - 1, box.top, 1, box.height}, axis_colour);
    canvas.fill({box.left - 1, box.bottom(), box.width + 1, 1}, axis_colour);
    canvas.text({box.left + box.width / 2, box.bottom() + 31}, panel.x.label, {.align = 0.5});
    canvas.text({14, box.top + box.height / 2}, panel.y.label, {.align = 0.5, .upwards = true});
}

void draw_panel(Canvas& canvas, const Panel& panel, Box box) {
    const Frame frame = fit_frame(panel, box);
    draw_axes(canvas, frame, panel);
    if (panel.heat_map)
        draw_heat_map(canvas, frame, *panel.heat_map);
    canvas.clip(box);
    draw_series(canvas, frame, panel);
    canvas.unclip();
    canvas.text({box.left, box.top - 13}, panel.title, {.size = 13});
    draw_legend(canvas, {box.right(), box.top - 13}, panel);
}

} // namespace

void check_figure_name(const std::filesystem::path& path) {
    const std::string extension = lower_case(path.extension().string());
    if (extension != ".png" && extension != ".svg")
        throw Error("cannot draw '" + path.string() + "': the name must end in .png or .svg");
}

void write_figure(const std::filesystem::path& path, const Figure& figure) {
    check_figure_name(path);
    int top = figure.title.empty() ? 0 : title_height;
    int height = top;
    double right_margin = 24;
    for (const Panel& panel : figure.panels) {
        height += std::max(panel.height, least_height);
        if (panel.heat_map)
            right_margin = 84;
    }
    const int width = std::max(figure.width, 300);
    Canvas canvas(width, std::max(height, 1), lower_case(path.extension().string()) == ".svg");
    canvas.text({width / 2.0, 17}, figure.title, {.align = 0.5, .size = 15});
    for (const Panel& panel : figure.panels) {
        const int panel_height = std::max(panel.height, least_height);
        draw_panel(canvas, panel, {78, top + 28.0, width - 78 - right_margin, panel_height - 72.0});
        top += panel_height;
    }
    write_file(path, canvas.finish());
}

} // namespace luthier::plot
