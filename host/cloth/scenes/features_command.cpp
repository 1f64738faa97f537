#include "graph/text/words.hpp"
#include "host/base/cli/command.hpp"
#include "host/base/cli/progress.hpp"
#include "host/base/files/output_file.hpp"
#include "host/cloth/mesh/obj_file.hpp"
#include "host/cloth/scenes/motion.hpp"

#include <fmt/core.h>

namespace luthier {
namespace {

/// Four numbers, then a velocity that may be left out.
std::array<double, 7> shape_numbers(const char* option, const char* form, const std::string& text) {
    const std::vector<std::string> pieces = split(text, ',');
    std::array<double, 7> numbers{};
    bool valid = pieces.size() == 4 || pieces.size() == numbers.size();
    for (std::size_t i = 0; valid && i < pieces.size(); ++i) {
        const auto number = parse_number(pieces[i]);
        valid = number && std::abs(*number) <= max_obj_coordinate;
        numbers[i] = number.value_or(0);
    }
    if (!valid)
        throw UsageError(fmt::format("{} takes {} or {},VX,VY,VZ, each within +-{:.0f}, not '{}'",
                                     option, form, form, max_obj_coordinate, text));
    return numbers;
}

std::vector<Shape> shapes_given(const Arguments& arguments, double scale) {
    std::vector<Shape> shapes;
    const Vec3 up = arguments.choice("--up", {"y", "z", "Y", "Z"}).find_first_of("yY") == 0
                        ? Vec3{0, 1, 0}
                        : Vec3{0, 0, 1};
    if (arguments.has("--floor"))
        shapes.push_back(
            {scale * arguments.number("--floor", 0, -max_obj_coordinate, max_obj_coordinate) * up,
             up,
             0,
             {}});
    for (const std::string& text : arguments.all("--plane")) {
        const auto [x, y, z, offset, vx, vy, vz] =
            shape_numbers("--plane", "NX,NY,NZ,OFFSET", text);
        if (length({x, y, z}) == 0)
            throw UsageError(fmt::format("--plane {}: the normal must not be zero", text));
        const Vec3 normal = normalized({x, y, z});
        shapes.push_back({scale * offset * normal, normal, 0, scale * Vec3{vx, vy, vz}});
    }
    for (const std::string& text : arguments.all("--sphere")) {
        const auto [x, y, z, radius, vx, vy, vz] = shape_numbers("--sphere", "X,Y,Z,RADIUS", text);
        if (radius <= 0)
            throw UsageError(fmt::format("--sphere {}: the radius must be above zero", text));
        shapes.push_back({scale * Vec3{x, y, z}, {}, scale * radius, scale * Vec3{vx, vy, vz}});
    }
    return shapes;
}

MotionSource motion_source(const Arguments& arguments) {
    MotionSource source;
    source.frames = arguments.text("FRAMES_DIR");
    if (arguments.has("--object"))
        source.object = arguments.text("--object");
    source.fps = arguments.number("--fps", source.fps, 1, 1000);
    source.scale = arguments.number("--scale", source.scale, 1e-6, 1000);
    source.curvature = arguments.number("--curvature", source.curvature, 0, 1000);
    source.shapes = shapes_given(arguments, source.scale);
    for (const std::string& path : arguments.all("--mesh"))
        source.meshes.emplace_back(path);
    source.rules = {arguments.number("--distance", source.rules.distance, 1e-6, 1),
                    arguments.choice("--count", {"pairs", "vertices"}) == "pairs",
                    !arguments.has("--no-self")};
    return source;
}

int run_cloth_features(const Arguments& arguments) {
    const MotionSource source = motion_source(arguments);
    const std::filesystem::path output = arguments.text("--output");
    refuse_overwriting(output, source.files());
    { const OutputFile trial(output); } // fails now rather than after the work

    Progress progress("Reading frames");
    const Motion motion = measure_motion(source, [&](double done) { progress.update(done); });
    progress.clear();
    write_file(output, motion_csv(motion.frames));

    if (source.shapes.empty() && source.meshes.empty() && !source.object)
        fmt::print(stderr, "note: no collider was given, so the cloth has nothing to slide on but "
                           "itself; see --floor, --sphere, --mesh and --object\n");
    if (motion.buried > 0.1)
        fmt::print(stderr,
                   "warning: {:.0f}% of the cloth lies over 10 cm behind the floor or a "
                   "plane, and counts as touching it; check --up\n",
                   100 * motion.buried);
    fmt::print(stderr,
               "Wrote {} frames to {}. Their ranges, as options of 'luthier render cloth':\n",
               motion.frames.size(), output.string());
    fmt::print("--set {}{}\n", join(motion_ranges(motion.frames), " --set "),
               source.fps == MotionSource{}.fps ? "" : fmt::format(" --fps {}", source.fps));
    return 0;
}

Command describe_cloth() {
    return {"cloth",
            "Make sound for a cloth animation",
            {},
            nullptr,
            "luthier cloth scene drag -o drag"};
}

Command describe_cloth_features() {
    return {
        "cloth features",
        "Measure contacts and crumpling in numbered OBJ frames",
        {{"FRAMES_DIR", "", "Folder with one numbered OBJ file per frame", true},
         {"-o,--output", "FILE.csv", "Control file for 'luthier render cloth --control'", true},
         {"--floor", "HEIGHT", "Collider: a level plane"},
         {"--up", "y|z", "The axis that points up from --floor; default y, as Blender exports"},
         {"--plane", "NX,NY,NZ,OFFSET",
          "Collider: a plane, OFFSET along its normal from the origin; add ,VX,VY,VZ if it moves",
          false, true},
         {"--sphere", "X,Y,Z,RADIUS", "Collider: a sphere; add ,VX,VY,VZ if it moves", false, true},
         {"--mesh", "PATH",
          "Collider: an OBJ file, or a folder of frames numbered like the cloth's", false, true},
         {"--object", "NAME",
          "The cloth is this object or group of the frames; the others are colliders"},
         {"--count", "pairs|vertices",
          "Count vertex-face and edge-edge pairs (the default), or vertices that touch a collider"},
         {"--no-self", "", "Leave out the cloth's contacts with itself"},
         {"--distance", "METRES", "Largest gap that is a contact; default 0.005"},
         {"--curvature", "PER_METRE", "Least curvature that can crumple; default 0.05"},
         {"--scale", "METRES", "Length of one unit of the files and colliders; default 1"},
         {"--fps", "N", "Frames per second; default 30"}},
        run_cloth_features,
        "luthier cloth features frames --floor 0 -o motion.csv"};
}

const Registration cloth_registration{describe_cloth};
const Registration cloth_features_registration{describe_cloth_features};

} // namespace
} // namespace luthier
