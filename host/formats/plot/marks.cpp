#include "host/formats/plot/marks.hpp"

#include <algorithm>
#include <cmath>

namespace luthier::plot {
namespace {

/// Okabe and Ito's colours, which stay distinct under colour blindness.
Colour series_colour(const Panel& panel, std::size_t index) {
    constexpr Colour palette[] = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7,
                                  0xe69f00, 0x56b4e9, 0x444444};
    const int chosen = panel.series[index].colour;
    return palette[(chosen < 0 ? index : chosen) % std::size(palette)];
}

/// From dark at 0 to light at 1, or from blue to red, in 64 steps so that a PNG stays small.
Colour heat_colour(double heat, bool diverging) {
    constexpr double rising[][3] = {
        {0, 0, 8}, {80, 18, 120}, {185, 55, 115}, {250, 140, 70}, {252, 250, 190}};
    constexpr double two_sided[][3] = {
        {10, 50, 130}, {100, 160, 215}, {250, 250, 250}, {235, 140, 100}, {140, 15, 25}};
    const auto& stops = diverging ? two_sided : rising;
    const double place = heat > 0 ? std::round(std::min(heat, 1.0) * 64) / 16 : 0;
    const int below = std::min(3, static_cast<int>(place));
    Colour colour = 0;
    for (int part = 0; part < 3; ++part)
        colour = colour << 8U | static_cast<Colour>(std::lerp(
                                    stops[below][part], stops[below + 1][part], place - below));
    return colour;
}

bool has_bars(const Series& series) {
    return series.style == Style::Bars;
}

struct CellRange {
    std::size_t first, end;
};

/// The cells, of `count` from `low` to `high`, that one pixel touches.
CellRange cells_under(const Scale& scale, double pixel, double low, double high,
                      std::size_t count) {
    const auto place = [&](double edge) {
        const double cell = (scale.value(edge) - low) / (high - low) * static_cast<double>(count);
        return cell > 0 ? std::min(cell, static_cast<double>(count)) : 0;
    };
    const double a = place(pixel);
    const double b = place(pixel + 1);
    return {static_cast<std::size_t>(std::min(a, b)),
            static_cast<std::size_t>(std::ceil(std::max(a, b)))};
}

void draw_colour_bar(Canvas& canvas, Box bar, const HeatMap& map) {
    std::vector<Colour> pixels;
    for (int row = 0; row < bar.height; ++row)
        pixels.insert(pixels.end(), static_cast<std::size_t>(bar.width),
                      heat_colour(1 - row / bar.height, map.diverging));
    canvas.image(bar, pixels);
    const Scale scale = fit_scale({}, {map.low, map.high}, 0, bar.bottom(), bar.top);
    for (const Tick& tick : scale.ticks(28))
        canvas.text({bar.right() + 4, scale.pixel(tick.value)}, tick.label, {.size = 11});
    canvas.text({bar.right() + 48, bar.top + bar.height / 2}, map.label,
                {.align = 0.5, .upwards = true});
}

} // namespace

double bar_spacing(const Panel& panel) {
    std::vector<double> places;
    for (const Series& series : panel.series)
        if (has_bars(series))
            std::ranges::copy_if(series.x, std::back_inserter(places),
                                 [](double x) { return std::isfinite(x); });
    std::ranges::sort(places);
    double least = HUGE_VAL;
    for (std::size_t i = 1; i < places.size(); ++i)
        if (places[i] > places[i - 1])
            least = std::min(least, places[i] - places[i - 1]);
    return places.empty() ? 0 : std::isfinite(least) ? least : 1;
}

void draw_series(Canvas& canvas, const Frame& frame, const Panel& panel) {
    // Bars of several series stand side by side, and rise from zero or from the nearer edge.
    const auto bar_count = static_cast<double>(std::ranges::count_if(panel.series, has_bars));
    const double bar_width = 0.8 * bar_spacing(panel) / std::max(1.0, bar_count);
    const double ground = frame.y.pixel(std::clamp(0.0, frame.y.min, frame.y.max));
    double bar_offset = -bar_width * bar_count / 2;

    for (std::size_t s = 0; s < panel.series.size(); ++s) {
        const Series& series = panel.series[s];
        const Colour colour = series_colour(panel, s);
        std::vector<Point> points;
        for (std::size_t i = 0; i < std::min(series.x.size(), series.y.size()); ++i)
            points.push_back({frame.x.pixel(series.x[i]), frame.y.pixel(series.y[i])});
        if (series.style == Style::Line || series.style == Style::Dashed)
            canvas.line(points, colour, 1.5, series.style == Style::Dashed);
        for (std::size_t i = 0; i < points.size(); ++i) {
            const Point point = points[i];
            if (!std::isfinite(point.x) || !std::isfinite(point.y))
                continue;
            if (series.style == Style::Points)
                canvas.dot(point, colour);
            if (has_bars(series)) {
                const double left = frame.x.pixel(series.x[i] + bar_offset);
                const double right = frame.x.pixel(series.x[i] + bar_offset + bar_width);
                const double top = std::clamp(point.y, frame.box.top, frame.box.bottom());
                canvas.fill({left, top, std::max(1.0, right - left), ground - top}, colour);
            }
            if (i < series.labels.size()) {
                const bool fits =
                    point.x + 6 + canvas.text_width(series.labels[i], 11) < frame.box.right();
                canvas.text({point.x + (fits ? 6 : -6), point.y - 8}, series.labels[i],
                            {.align = fits ? 0.0 : 1.0, .size = 11});
            }
        }
        if (has_bars(series))
            bar_offset += bar_width;
    }
}

void draw_legend(Canvas& canvas, Point end, const Panel& panel) {
    for (std::size_t s = panel.series.size(); s-- > 0;) {
        const Series& series = panel.series[s];
        if (series.name.empty())
            continue;
        canvas.text(end, series.name, {.align = 1});
        end.x -= canvas.text_width(series.name) + 5;
        const Colour colour = series_colour(panel, s);
        if (series.style == Style::Points)
            canvas.dot({end.x - 5, end.y}, colour);
        else
            canvas.line({{end.x - 16, end.y}, end}, colour, has_bars(series) ? 9 : 2,
                        series.style == Style::Dashed);
        end.x -= 30;
    }
}

void draw_heat_map(Canvas& canvas, const Frame& frame, const HeatMap& map) {
    const Box box = frame.box;
    const std::size_t rows = map.columns.empty() ? 0 : map.columns.front().size();
    std::vector<CellRange> across(static_cast<std::size_t>(box.width));
    for (int x = 0; x < box.width; ++x)
        across[x] = cells_under(frame.x, box.left + x, map.left, map.right, map.columns.size());
    std::vector<Colour> pixels;
    for (int y = 0; y < box.height; ++y) {
        const CellRange up = cells_under(frame.y, box.top + y, map.bottom, map.top, rows);
        for (const CellRange along : across) {
            // A pixel shows the highest of its cells, so that no thin line is lost.
            double highest = map.low;
            for (std::size_t c = along.first; c < along.end; ++c)
                for (std::size_t r = up.first; r < std::min(up.end, map.columns[c].size()); ++r)
                    highest = std::max<double>(highest, map.columns[c][r]);
            pixels.push_back(
                heat_colour((highest - map.low) / (map.high - map.low), map.diverging));
        }
    }
    canvas.image(box, pixels);
    draw_colour_bar(canvas, {box.right() + 10, box.top, 12, box.height}, map);
}

} // namespace luthier::plot
