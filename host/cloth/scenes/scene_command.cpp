// Simulates a scene, then takes the road that an animator's frames would take.
#include "host/base/cli/command.hpp"
#include "host/base/cli/progress.hpp"
#include "host/base/files/folder.hpp"
#include "host/cloth/mesh/obj_file.hpp"
#include "host/cloth/scenes/scene_figure.hpp"
#include "host/cloth/scenes/simulation.hpp"
#include "host/playback/render/render.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {
namespace {

/// The frames' files, in a folder that holds no other frames.
std::vector<std::filesystem::path> scene_files(const std::filesystem::path& folder,
                                               const std::string& name, std::int64_t count) {
    std::vector<std::filesystem::path> files;
    for (std::int64_t n = 0; n < count; ++n)
        files.push_back(folder / fmt::format("{}_{:04}.obj", name, n));
    make_folder(folder);
    for (const auto& file : files_in_folder(folder, {".obj"}))
        if (std::ranges::count(files, file) == 0)
            throw Error(
                fmt::format("{} is no frame of this scene; choose another folder", file.string()));
    return files;
}

/// Writes the frames, and returns a picture of a few.
plot::Panel simulate_scene(const Scene& scene, const std::vector<std::filesystem::path>& files,
                           double fps) {
    Progress progress("Simulating");
    Simulation simulation(scene);
    std::vector<std::pair<double, Mesh>> poses;
    for (std::size_t n = 0; n < files.size(); ++n) {
        const double time = static_cast<double>(n) / fps;
        progress.update(time / scene.seconds);
        write_file(files[n], obj_text(simulation.sheet()));
        if (poses.size() < scene.poses.size() && time >= scene.poses[poses.size()])
            poses.emplace_back(time, simulation.sheet());
        simulation.advance(1 / fps);
    }
    return poses_panel(poses, scene.solids);
}

int run_cloth_scene(const Arguments& arguments) {
    const std::string name = arguments.choice("SCENE", {"drag", "fall"});
    const auto side = static_cast<int>(arguments.whole("--vertices", 31, 5, 101));
    const Scene scene = name == "drag" ? drag_scene(side) : fall_scene(side);
    const std::filesystem::path folder = arguments.text("--output");
    if (folder.empty())
        throw UsageError("--output needs the name of a folder");
    const std::vector<Assignment> settings = read_settings(arguments);
    const std::string table = (folder / "motion.csv").string();
    const std::string sound = (folder / "cloth.wav").string();

    // The simulated sheet passes through itself, so its contacts with itself would mean nothing.
    const MotionSource source{
        .frames = folder / "frames", .shapes = scene.solids, .rules = {.self = false}};
    plot::Figure figure{"Cloth scene: " + name};
    const auto files = scene_files(source.frames, name, std::llround(scene.seconds * source.fps));
    figure.panels.push_back(simulate_scene(scene, files, source.fps));

    Progress progress("Reading frames");
    const Motion motion = measure_motion(source, [&](double done) { progress.update(done); });
    progress.clear();
    write_file(table, motion_csv(motion.frames));

    RenderOptions rendering{{.patches = {{"cloth"}}, .control = table}, sound};
    for (const std::string& range : motion_ranges(motion.frames))
        rendering.playback.settings.push_back(split_assignment(range, "--set", "NAME=VALUE"));
    std::ranges::copy(settings, std::back_inserter(rendering.playback.settings));
    render(rendering);

    std::ranges::move(
        motion_panels(motion.frames, source.fps, read_mono(sound, 10 * scene.seconds)),
        std::back_inserter(figure.panels));
    plot::write_figure(folder / "cloth.png", figure);
    fmt::print(stderr, "Wrote frames/, motion.csv, cloth.wav and cloth.png in {}\n",
               folder.string());
    return 0;
}

Command describe_cloth_scene() {
    return {
        "cloth scene",
        "Simulate an example scene, and make its sound and a plot",
        {{"SCENE", "", "drag: over a ball and the floor; fall: to the floor", true},
         {"-o,--output", "DIR", "Folder for frames/, motion.csv, cloth.wav and cloth.png", true},
         {"--vertices", "N", "Vertices along each side of the cloth, 5 to 101; default 31"},
         {"--set", "NAME=VALUE", "Sets a parameter of the cloth patch, such as a bank", false,
          true}},
        run_cloth_scene,
        "luthier cloth scene drag -o drag"};
}

const Registration cloth_scene_registration{describe_cloth_scene};

} // namespace
} // namespace luthier
