// From a folder of OBJ frames to the four numbers per frame that drive patches/cloth.yaml.
#pragma once

#include "host/cloth/scenes/contacts.hpp"
#include "host/cloth/scenes/crumples.hpp"

#include <filesystem>
#include <optional>
#include <string>

namespace luthier {

struct MotionFrame {
    Contacts contacts;
    Crumples crumples;
};

struct MotionSource {
    std::filesystem::path frames;
    /// The cloth's object, if the frames also hold colliders.
    std::optional<std::string> object;
    std::vector<Shape> shapes;                 ///< in metres, as at the first frame
    std::vector<std::filesystem::path> meshes; ///< OBJ files, or folders of frames
    double fps = 30;
    double scale = 1;        ///< metres per unit of the files
    double curvature = 0.05; ///< 1/m; see CrumpleCounter
    ContactRules rules;

    /// Every file that measure_motion() reads. Throws Error.
    [[nodiscard]] std::vector<std::filesystem::path> files() const;
};

struct Motion {
    std::vector<MotionFrame> frames;
    /// The largest share of the vertices that was ever over 10 cm behind a plane.
    double buried = 0;
};

/// Holds one frame in memory at a time. `progress` hears numbers from 0 to 1. Throws Error.
Motion measure_motion(const MotionSource& source, const std::function<void(double)>& progress);

/// A control file with the columns frame, contacts, speed, crumples and energy.
std::string motion_csv(const std::vector<MotionFrame>& frames);

/// The patch's four ranges, as NAME=VALUE, for the maxima of these frames.
std::vector<std::string> motion_ranges(const std::vector<MotionFrame>& frames);

} // namespace luthier
