#include "host/cloth/mesh/obj_sequence.hpp"

#include "graph/text/error.hpp"
#include "graph/text/words.hpp"
#include "host/base/files/folder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace luthier {
namespace {

std::int64_t frame_number(const std::filesystem::path& file) {
    constexpr const char* digits = "0123456789";
    std::string stem = file.stem().string();
    stem.erase(stem.find_last_of(digits) + 1);
    const auto number = parse_number(stem.substr(stem.find_last_not_of(digits) + 1));
    if (!number || *number > 1e15)
        throw Error(fmt::format("{}: the name has no frame number, as cloth_0001.obj has; keep "
                                "other meshes outside this folder",
                                file.string()));
    return static_cast<std::int64_t>(*number);
}

} // namespace

ObjSequence find_obj_sequence(const std::filesystem::path& folder) {
    std::map<std::int64_t, std::filesystem::path> numbered;
    for (const auto& file : files_in_folder(folder, {".obj"}))
        if (const auto [entry, is_new] = numbered.emplace(frame_number(file), file); !is_new)
            throw Error(fmt::format("{}: frame {} is also {}; keep one animation in a folder",
                                    file.string(), entry->first, entry->second.string()));
    if (numbered.empty())
        throw Error(fmt::format("the folder {} holds no .obj files", folder.string()));

    ObjSequence sequence{{}, numbered.begin()->first};
    for (const auto& [number, file] : numbered) {
        if (const auto expected = sequence.first_number + std::ssize(sequence.files);
            number != expected)
            throw Error(fmt::format("{}: a gap: frame {} is missing between {} and this file",
                                    file.string(), expected,
                                    sequence.files.back().filename().string()));
        sequence.files.push_back(file);
    }
    return sequence;
}

std::vector<Vec3> MeshPart::points_in(const ObjFile& frame, double scale) const {
    std::vector<Vec3> points;
    points.reserve(sources.size());
    for (const int source : sources)
        points.push_back(scale * frame.mesh.points[source]);
    return points;
}

std::array<MeshPart, 2> split_object(const ObjFile& obj, const std::optional<std::string>& name) {
    std::array<MeshPart, 2> parts;
    std::array<std::vector<int>, 2> renumbered;
    renumbered.fill(std::vector<int>(obj.mesh.points.size(), -1));
    auto next = obj.objects.begin();
    int side = name ? 1 : 0;
    for (std::size_t i = 0; i < obj.mesh.triangles.size(); ++i) {
        for (; name && next != obj.objects.end() && next->first_triangle == i; ++next)
            side = next->name == *name ? 0 : 1;
        MeshPart& part = parts[side];
        for (int& point : part.triangles.emplace_back(obj.mesh.triangles[i])) {
            if (renumbered[side][point] < 0) {
                renumbered[side][point] = static_cast<int>(part.sources.size());
                part.sources.push_back(point);
            }
            point = renumbered[side][point];
        }
    }
    if (name && parts[0].triangles.empty()) {
        std::vector<std::string> names(obj.objects.size());
        std::ranges::transform(obj.objects, names.begin(), &ObjFile::Object::name);
        throw Error(fmt::format("{}: no object with faces is named '{}'; it has {:.200}", obj.file,
                                *name, names.empty() ? "no named objects" : join(names, ", ")));
    }
    return parts;
}

} // namespace luthier
