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

/// A `g` line may list several groups, or hold one name with spaces.
bool lists_group(std::string line, const std::string& name) {
    if (line == name)
        return true;
    std::ranges::replace(line, '\t', ' ');
    return std::ranges::count(split(line, ' '), name) > 0;
}

/// For each triangle, whether the section that holds it is a wanted one.
template <class Wanted>
std::vector<bool> triangles_in(const ObjFile& obj, const std::vector<ObjFile::Section>& sections,
                               Wanted wanted) {
    std::vector<bool> chosen(obj.mesh.triangles.size());
    auto next = sections.begin();
    bool inside = false;
    for (std::size_t i = 0; i < chosen.size(); ++i) {
        for (; next != sections.end() && next->first_triangle == i; ++next)
            inside = wanted(next->name);
        chosen[i] = inside;
    }
    return chosen;
}

std::vector<bool> triangles_named(const ObjFile& obj, const std::string& name) {
    const auto any = [](const std::vector<bool>& all) {
        return std::find(all.begin(), all.end(), true) != all.end();
    };
    if (auto chosen =
            triangles_in(obj, obj.objects, [&](const std::string& o) { return o == name; });
        any(chosen))
        return chosen;
    if (auto chosen = triangles_in(obj, obj.groups,
                                   [&](const std::string& g) { return lists_group(g, name); });
        any(chosen))
        return chosen;
    std::vector<std::string> names;
    for (const auto* sections : {&obj.objects, &obj.groups})
        for (const ObjFile::Section& section : *sections)
            if (names.size() < 100 && !section.name.empty() &&
                std::ranges::count(names, section.name) == 0)
                names.push_back(section.name);
    throw Error(fmt::format("{}: no object or group with faces is named '{}'; it has {:.200}",
                            obj.file, name,
                            names.empty() ? "no named objects" : join(names, ", ")));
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

void MeshPart::add(Triangle triangle, std::vector<int>& numbers) {
    for (int& point : triangle) {
        if (numbers[point] < 0) {
            numbers[point] = static_cast<int>(sources.size());
            sources.push_back(point);
        }
        point = numbers[point];
    }
    triangles.push_back(triangle);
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
    const std::vector<bool> chosen =
        name ? triangles_named(obj, *name) : std::vector<bool>(obj.mesh.triangles.size(), true);
    for (std::size_t i = 0; i < chosen.size(); ++i) {
        const std::size_t side = chosen[i] ? 0 : 1;
        parts[side].add(obj.mesh.triangles[i], renumbered[side]);
    }
    return parts;
}

} // namespace luthier
