// Wavefront OBJ files, through tinyobjloader.
#pragma once

#include "host/cloth/mesh/mesh.hpp"

#include <filesystem>
#include <string>

namespace luthier {

constexpr std::size_t max_obj_bytes = std::size_t{256} << 20U;
constexpr std::size_t max_obj_vertices = 1'000'000;
constexpr std::size_t max_obj_triangles = 4'000'000;
constexpr double max_obj_coordinate = 1e6;

struct ObjFile {
    /// An `o` or a `g`, which holds until the next.
    struct Section {
        std::string name; ///< the rest of its line
        std::size_t first_triangle = 0;
    };

    std::string file;
    Mesh mesh; ///< larger faces become fans about their first corner
    std::vector<Section> objects, groups;
    std::size_t faces = 0;     ///< as written
    std::size_t face_hash = 0; ///< of their text
};

/// Throws Error, naming file and line. With `like`, this is a later frame of that mesh: it must
/// have as many vertices and faces, numbered alike, and only its points are of use.
ObjFile parse_obj(std::string_view text, const std::string& file, const ObjFile* like = nullptr);
ObjFile read_obj(const std::filesystem::path& path, const ObjFile* like = nullptr);

std::string obj_text(const Mesh& mesh);

} // namespace luthier
