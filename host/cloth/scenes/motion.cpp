#include "host/cloth/scenes/motion.hpp"

#include "graph/text/error.hpp"
#include "host/cloth/mesh/welder.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {
namespace {

/// One mesh's files: a frame each, or a single one if it stands still.
ObjSequence collider_files(const std::filesystem::path& path, const ObjSequence& sheet) {
    if (std::error_code ignored; !std::filesystem::is_directory(path, ignored))
        return {{path}, sheet.first_number};
    ObjSequence moving = find_obj_sequence(path);
    const auto last = [](const ObjSequence& s) { return s.first_number + std::ssize(s.files) - 1; };
    if (moving.first_number != sheet.first_number || last(moving) != last(sheet))
        throw Error(fmt::format("{} holds frames {} to {}, but the cloth has {} to {}",
                                path.string(), moving.first_number, last(moving),
                                sheet.first_number, last(sheet)));
    return moving;
}

/// An animation's first frame, which gives the faces for all the others.
struct Animation {
    ObjSequence sequence;
    ObjFile first;
    std::array<MeshPart, 2> parts;

    Animation(ObjSequence files, const std::optional<std::string>& object)
        : sequence(std::move(files)), first(read_obj(sequence.files.front())),
          parts(split_object(first, object)) {
        std::array welders{Welder(parts[0], first), Welder(parts[1], first)};
        for (std::size_t n = 1;
             n < sequence.files.size() && std::ranges::any_of(welders, &Welder::has_twins); ++n) {
            const ObjFile frame = read_obj(sequence.files[n], &first);
            for (Welder& welder : welders)
                welder.compare(frame);
        }
        parts = {welders[0].welded(), welders[1].welded()};
    }

    [[nodiscard]] Surface surface(int part, double scale) const {
        return Surface({parts[part].points_in(first, scale), parts[part].triangles});
    }
};

/// To the nearest micrometre per second, so that rounding errors read as 0.
double tidy_speed(const Contacts& contacts) {
    return std::round(contacts.speed * 1e6) / 1e6;
}

double buried_share(const Surface& sheet, const std::vector<Shape>& shapes) {
    const auto is_buried = [&](Vec3 point) {
        return std::ranges::any_of(shapes, [&](const Shape& shape) {
            return !shape.is_ball() && shape.distance(point) < -0.1;
        });
    };
    return static_cast<double>(std::ranges::count_if(sheet.mesh.points, is_buried)) /
           static_cast<double>(sheet.mesh.points.size());
}

} // namespace

std::vector<std::filesystem::path> MotionSource::files() const {
    const ObjSequence sheet = find_obj_sequence(frames);
    std::vector<std::filesystem::path> all = sheet.files;
    for (const auto& mesh : meshes)
        std::ranges::copy(collider_files(mesh, sheet).files, std::back_inserter(all));
    return all;
}

Motion measure_motion(const MotionSource& source, const std::function<void(double)>& progress) {
    const Animation scene(find_obj_sequence(source.frames), source.object);
    const std::vector<std::filesystem::path>& files = scene.sequence.files;
    Surface sheet = scene.surface(0, source.scale);
    Solids solids{source.shapes, {}};
    std::vector<Animation> colliders;
    for (const auto& path : source.meshes) {
        colliders.emplace_back(collider_files(path, scene.sequence), std::nullopt);
        solids.meshes.push_back(colliders.back().surface(0, source.scale));
    }
    const bool has_others = !scene.parts[1].triangles.empty();
    if (has_others)
        solids.meshes.push_back(scene.surface(1, source.scale));

    const auto move = [&](Surface& surface, const MeshPart& part, const ObjFile& frame) {
        surface.move_to(part.points_in(frame, source.scale), source.fps);
    };
    CrumpleCounter crumples(source.curvature);
    Motion motion{{{Contacts{}, crumples.next(sheet)}}};
    for (std::size_t n = 1; n < files.size(); ++n) {
        progress(static_cast<double>(n) / static_cast<double>(files.size()));
        const ObjFile frame = read_obj(files[n], &scene.first);
        move(sheet, scene.parts[0], frame);
        if (has_others)
            move(solids.meshes.back(), scene.parts[1], frame);
        for (std::size_t i = 0; i < colliders.size(); ++i)
            if (const Animation& collider = colliders[i]; collider.sequence.files.size() > 1)
                move(solids.meshes[i], collider.parts[0],
                     read_obj(collider.sequence.files[n], &collider.first));
        for (Shape& shape : solids.shapes)
            shape.origin += 1 / source.fps * shape.velocity;
        try {
            motion.frames.push_back(
                {count_contacts(sheet, solids, source.rules), crumples.next(sheet)});
        } catch (const Error& error) {
            throw Error(fmt::format("{}: {}", frame.file, error.what()));
        }
        motion.buried = std::max(motion.buried, buried_share(sheet, solids.shapes));
    }
    return motion;
}

std::string motion_csv(const std::vector<MotionFrame>& frames) {
    std::string text = "frame,contacts,speed,crumples,energy\n";
    for (std::size_t n = 0; n < frames.size(); ++n) {
        const auto& [contacts, crumples] = frames[n];
        text += fmt::format("{},{},{:.6g},{},{:.6g}\n", n, contacts.count, tidy_speed(contacts),
                            crumples.count, crumples.energy);
    }
    return text;
}

std::vector<std::string> motion_ranges(const std::vector<MotionFrame>& frames) {
    MotionFrame most;
    for (const auto& [contacts, crumples] : frames)
        most = {{std::max(most.contacts.count, contacts.count),
                 std::max(most.contacts.speed, contacts.speed)},
                {std::max(most.crumples.count, crumples.count),
                 std::max(most.crumples.energy, crumples.energy)}};
    return {fmt::format("contacts_max={}", most.contacts.count),
            fmt::format("speed_max={:.6g}", tidy_speed(most.contacts)),
            fmt::format("crumples_max={}", most.crumples.count),
            fmt::format("energy_max={:.6g}", most.crumples.energy)};
}

} // namespace luthier
