// Figures as plain data: panels stacked from top to bottom.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace luthier::plot {

struct Tick {
    double value;
    std::string label;
};

struct Axis {
    std::string label;              ///< with its unit, such as "Time (s)"
    std::optional<double> min, max; ///< taken from the data if absent
    bool log = false;
    std::vector<Tick> ticks; ///< replaces the automatic ones
};

enum class Style { Line, Dashed, Points, Bars };

/// A point that is not finite, or not positive on a log axis, leaves a gap.
struct Series {
    std::string name; ///< for the legend; may be empty
    std::vector<double> x, y;
    Style style = Style::Line;
    std::vector<std::string> labels; ///< written beside the points
    int colour = -1;                 ///< a place in the palette; -1 for the series' own place
};

/// Cells of equal size in the axes' units.
struct HeatMap {
    std::string label;                       ///< of the colour bar
    std::vector<std::vector<float>> columns; ///< left to right; each from the bottom up
    double left = 0, right = 1, bottom = 0, top = 1;
    double low = 0, high = 1; ///< the values at the ends of the colour bar
    bool diverging = false;   ///< blue through white to red, for values about the bar's middle
};

struct Panel {
    std::string title;
    Axis x, y;
    std::vector<Series> series;
    std::optional<HeatMap> heat_map;
    int height = 260;         ///< pixels, with title and labels
    bool equal_scale = false; ///< widens one axis so that a unit is as long on both
};

struct Figure {
    std::string title;
    std::vector<Panel> panels;
    int width = 900; ///< pixels
};

/// Throws Error unless the name ends in .png or .svg. Call it before a long job.
void check_figure_name(const std::filesystem::path& path);

/// The extension picks the format. Throws Error.
void write_figure(const std::filesystem::path& path, const Figure& figure);

} // namespace luthier::plot
