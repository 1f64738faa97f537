// An animation as a folder of numbered OBJ files.
#pragma once

#include "host/cloth/mesh/obj_file.hpp"

#include <optional>

namespace luthier {

struct ObjSequence {
    std::vector<std::filesystem::path> files; ///< in order, without gaps
    std::int64_t first_number = 0;
};

/// A file's frame number is the last number in its name. Throws Error at a gap or a repeat.
ObjSequence find_obj_sequence(const std::filesystem::path& folder);

/// Some of a file's triangles, as a mesh of their own.
struct MeshPart {
    std::vector<Triangle> triangles;
    std::vector<int> sources; ///< each point's index in the file

    /// Adds a triangle of the file's points. `numbers` has their indices here, or -1 as yet.
    void add(Triangle triangle, std::vector<int>& numbers);
    [[nodiscard]] std::vector<Vec3> points_in(const ObjFile& frame, double scale) const;
};

/// The object of that name, or else the group, then all the rest. Without a name the first is the
/// whole file.
std::array<MeshPart, 2> split_object(const ObjFile& obj, const std::optional<std::string>& name);

} // namespace luthier
