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
    struct Object {
        std::string name;
        std::size_t first_triangle = 0;
    };

    std::string file;
    Mesh mesh; ///< larger faces become fans about their first corner
    std::vector<Object> objects;
    std::size_t faces = 0; ///< as written
};

/// Throws Error, naming file and line. With `like`, this is a later frame of that mesh: it must
/// have as many vertices and faces, and only its points are read.
ObjFile parse_obj(std::string_view text, const std::string& file, const ObjFile* like = nullptr);
ObjFile read_obj(const std::filesystem::path& path, const ObjFile* like = nullptr);

std::string obj_text(const Mesh& mesh);

} // namespace luthier
