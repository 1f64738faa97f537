#pragma once

#include "host/cloth/scenes/motion.hpp"
#include "host/formats/plot/figure.hpp"
#include "host/formats/sound/sound_file.hpp"

namespace luthier {

/// A side view of the sheet at each of its poses, about the solids. Z is up.
plot::Panel poses_panel(const std::vector<std::pair<double, Mesh>>& poses,
                        const std::vector<Shape>& solids);

/// The motion and the sound that it made, over one time axis.
std::vector<plot::Panel> motion_panels(const std::vector<MotionFrame>& frames, double fps,
                                       Sound sound);

} // namespace luthier
