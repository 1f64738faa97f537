// Draws a panel's data.
#pragma once

#include "host/formats/plot/canvas.hpp"
#include "host/formats/plot/scale.hpp"

namespace luthier::plot {

/// The area inside a panel's axes.
struct Frame {
    Box box;
    Scale x, y;
};

/// The least distance between two bars' x values, or 0 if the panel has no bars.
double bar_spacing(const Panel& panel);

void draw_series(Canvas& canvas, const Frame& frame, const Panel& panel);
/// One row that ends at `end`.
void draw_legend(Canvas& canvas, Point end, const Panel& panel);
/// With its colour bar, to the right of the frame.
void draw_heat_map(Canvas& canvas, const Frame& frame, const HeatMap& map);

} // namespace luthier::plot
