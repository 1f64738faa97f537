// tinyobjloader reads a damaged number as zero and reports no lines. So each line is screened
// first, and the library gets those that matter here: no textures, normals or material files.
#include "host/cloth/mesh/obj_file.hpp"

#include "graph/text/error.hpp"
#include "graph/text/text_file.hpp"
#include "graph/text/words.hpp"

#include <fmt/format.h>
#include <tiny_obj_loader.h>

#include <algorithm>
#include <sstream>

namespace luthier {
namespace {

[[noreturn]] void obj_error(const std::string& file, int line, const std::string& cause) {
    throw PlacedError(fmt::format("{}:{}: {}", file, line, cause));
}

/// Removes the first word from `rest` and returns it.
std::string_view take_word(std::string_view& rest) {
    const auto is_space = [](char c) { return c == ' ' || c == '\t'; };
    const auto* begin = std::find_if_not(rest.begin(), rest.end(), is_space);
    const auto* end = std::find_if(begin, rest.end(), is_space);
    rest = {end, rest.end()};
    return {begin, end};
}

class ObjScreen {
public:
    ObjScreen(std::string_view text, const std::string& file, const ObjFile* like)
        : file_(file), like_(like) {
        while (!text.empty()) {
            const std::string_view whole = text.substr(0, text.find('\n'));
            text.remove_prefix(std::min(whole.size() + 1, text.size()));
            ++line_;
            if (const std::string_view statement = whole.substr(0, whole.find('#'));
                screen(statement))
                kept.append(statement).push_back('\n');
        }
        if (like != nullptr && vertices_ != like->mesh.points.size())
            changed(count_line_, vertices_, like->mesh.points.size(), "vertex");
        if (like != nullptr && faces != like->faces)
            changed(line_, faces, like->faces, "face");
    }

    std::string kept;
    std::size_t faces = 0;

private:
    [[noreturn]] void changed(int line, std::size_t count, std::size_t before,
                              const char* what) const {
        obj_error(file_, std::max(line, 1),
                  fmt::format("the {} count changes to {}, from {} in {}; every frame must hold "
                              "the same mesh",
                              what, count, before, like_->file));
    }

    /// Whether the library should see this statement.
    bool screen(std::string_view rest) {
        const std::string_view keyword = take_word(rest);
        if (keyword == "v")
            screen_vertex(rest);
        else if (keyword == "f")
            ++faces;
        if (keyword == "f" && like_ == nullptr)
            screen_face(rest);
        return keyword == "v" || (like_ == nullptr && (keyword == "f" || keyword == "o"));
    }

    void screen_vertex(std::string_view rest) {
        for (int axis = 0; axis < 3; ++axis) {
            const std::string_view word = take_word(rest);
            if (word.empty())
                obj_error(file_, line_, "a vertex needs three coordinates");
            if (const auto value = parse_number(word);
                !value || std::abs(*value) > max_obj_coordinate)
                obj_error(file_, line_,
                          fmt::format("the coordinate '{:.40}' is not a number within +-{:.0f}{}",
                                      word, max_obj_coordinate, decimal_comma_hint(word)));
        }
        if (++vertices_ > max_obj_vertices)
            obj_error(file_, line_, fmt::format("more than {} vertices", max_obj_vertices));
        if (like_ != nullptr && vertices_ <= like_->mesh.points.size() + 1)
            count_line_ = line_;
    }

    void screen_face(std::string_view rest) {
        int corners = 0;
        for (std::string_view word = take_word(rest); !word.empty(); word = take_word(rest)) {
            const std::string_view digits = word.substr(0, word.find('/'));
            const double index = std::abs(parse_number(digits).value_or(0));
            if (digits.find_first_not_of("-0123456789") != std::string_view::npos || index < 1 ||
                index > static_cast<double>(vertices_) || std::ranges::count(word, '/') > 2)
                obj_error(
                    file_, line_,
                    fmt::format("the face's corner '{:.40}' is none of the {} vertices above it",
                                word, vertices_));
            if (++corners > 2 && ++triangles_ > max_obj_triangles)
                obj_error(file_, line_, fmt::format("more than {} triangles", max_obj_triangles));
        }
        if (corners < 3)
            obj_error(file_, line_, "a face needs three corners or more");
    }

    const std::string& file_;
    const ObjFile* like_;
    int line_ = 0;
    int count_line_ = 0; ///< of the last vertex, or of the first one too many
    std::size_t vertices_ = 0, triangles_ = 0;
};

void on_obj_vertex(void* obj, double x, double y, double z, double /*weight*/) {
    static_cast<ObjFile*>(obj)->mesh.points.push_back({x, y, z});
}

void on_obj_face(void* obj, tinyobj::index_t* corners, int count) {
    Mesh& mesh = static_cast<ObjFile*>(obj)->mesh;
    const auto point = [&](int corner) {
        const int index = corners[corner].vertex_index; // from 1, or back from the latest
        return index > 0 ? index - 1 : static_cast<int>(mesh.points.size()) + index;
    };
    for (int i = 2; i < count; ++i)
        if (const Triangle t{point(0), point(i - 1), point(i)};
            t[0] != t[1] && t[1] != t[2] && t[2] != t[0])
            mesh.triangles.push_back(t);
}

void on_obj_object(void* data, const char* name) {
    ObjFile& obj = *static_cast<ObjFile*>(data);
    obj.objects.push_back({std::string(trim(name)), obj.mesh.triangles.size()});
}

} // namespace

ObjFile parse_obj(std::string_view text, const std::string& file, const ObjFile* like) {
    ObjScreen screen(text, file, like);
    ObjFile obj{file, {}, {}, screen.faces};
    tinyobj::callback_t callbacks;
    callbacks.vertex_cb = on_obj_vertex;
    callbacks.index_cb = on_obj_face;
    callbacks.object_cb = on_obj_object;
    std::istringstream stream(std::move(screen.kept));
    if (std::string cause;
        !tinyobj::LoadObjWithCallback(stream, callbacks, &obj, nullptr, nullptr, &cause))
        throw Error(fmt::format("{}: {}", file, cause));
    if (like == nullptr && obj.mesh.triangles.empty())
        throw Error(fmt::format("{}: the mesh has no faces", file));
    return obj;
}

ObjFile read_obj(const std::filesystem::path& path, const ObjFile* like) {
    std::string text = read_bytes(path, max_obj_bytes);
    // Decoding would take longer than parsing, and what exporters write needs none.
    if (text.find('\0') != std::string::npos || text.find('\r') != std::string::npos ||
        text.starts_with('\xEF'))
        text = decode_text(text, path.string());
    return parse_obj(text, path.string(), like);
}

std::string obj_text(const Mesh& mesh) {
    std::string text;
    for (const Vec3& p : mesh.points)
        fmt::format_to(std::back_inserter(text), "v {:.6f} {:.6f} {:.6f}\n", p.x, p.y, p.z);
    for (const Triangle& t : mesh.triangles)
        fmt::format_to(std::back_inserter(text), "f {} {} {}\n", t[0] + 1, t[1] + 1, t[2] + 1);
    return text;
}

} // namespace luthier
