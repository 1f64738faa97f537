// tinyobjloader reads a damaged number as zero and reports no lines. So each line is screened
// first, and the library gets those that matter here: no textures, normals or material files.
#include "host/cloth/mesh/obj_file.hpp"

#include "graph/text/error.hpp"
#include "graph/text/text_file.hpp"
#include "graph/text/words.hpp"
#include "host/cloth/mesh/numbering.hpp"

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
        while (!text.empty())
            if (const std::string_view statement = take_statement(text); screen(statement))
                kept.append(statement).push_back('\n');
        if (like != nullptr && vertices_ != like->mesh.points.size())
            changed(count_line_, vertices_, like->mesh.points.size(), "vertex");
        if (like != nullptr && faces != like->faces)
            changed(line_, faces, like->faces, "face");
    }

    std::string kept;
    std::size_t faces = 0, face_hash = 0;

private:
    /// Without its comment, so that a comment that ends in a backslash continues nothing.
    std::string_view take_line(std::string_view& text) {
        const std::string_view whole = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(whole.size() + 1, text.size()));
        ++lines_read_;
        return trim(whole.substr(0, whole.find('#')));
    }

    /// A backslash at a line's end joins the next line to it.
    std::string_view take_statement(std::string_view& text) {
        const std::string_view first = take_line(text);
        line_ = lines_read_;
        if (!first.ends_with('\\'))
            return first;
        for (joined_ = first; joined_.ends_with('\\');) {
            joined_.back() = ' ';
            joined_ += take_line(text);
        }
        return joined_;
    }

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
        if (keyword == "v") {
            screen_vertex(rest);
            return true;
        }
        if (keyword == "f") {
            ++faces;
            face_hash = 31 * face_hash + std::hash<std::string_view>{}(rest);
        }
        if (keyword == "f" && like_ == nullptr)
            screen_face(rest);
        // The library would split a group's name at its spaces, and drop a bare `g` or `o`.
        if (like_ == nullptr && (keyword == "o" || keyword == "g"))
            kept.append("o ").append(keyword).append(trim(rest)).push_back('\n');
        return like_ == nullptr && keyword == "f";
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
            obj_error(file_, line_,
                      fmt::format("more than {} vertices, which is the limit", max_obj_vertices));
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
                obj_error(
                    file_, line_,
                    fmt::format("more than {} triangles, which is the limit", max_obj_triangles));
        }
        if (corners < 3)
            obj_error(file_, line_, "a face needs three corners or more");
    }

    const std::string& file_;
    const ObjFile* like_;
    std::string joined_;
    int lines_read_ = 0;
    int line_ = 0;       ///< on which the statement begins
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

/// ObjScreen passes on both `o` and `g` as objects, with the keyword as the name's first letter.
void on_obj_section(void* data, const char* marked) {
    ObjFile& obj = *static_cast<ObjFile*>(data);
    const std::size_t here = obj.mesh.triangles.size();
    const bool is_object = marked[0] == 'o';
    (is_object ? obj.objects : obj.groups).push_back({marked + 1, here});
    if (is_object && !obj.groups.empty() && obj.groups.back().first_triangle < here)
        obj.groups.push_back({"", here}); // a group ends with its object
}

} // namespace

ObjFile parse_obj(std::string_view text, const std::string& file, const ObjFile* like) {
    ObjScreen screen(text, file, like);
    ObjFile obj{file, {}, {}, {}, screen.faces, screen.face_hash};
    tinyobj::callback_t callbacks;
    callbacks.vertex_cb = on_obj_vertex;
    callbacks.index_cb = on_obj_face;
    callbacks.object_cb = on_obj_section;
    std::istringstream stream(std::move(screen.kept));
    if (std::string cause;
        !tinyobj::LoadObjWithCallback(stream, callbacks, &obj, nullptr, nullptr, &cause))
        throw Error(fmt::format("{}: {}", file, cause));
    if (like == nullptr && obj.mesh.triangles.empty())
        throw Error(fmt::format("{}: the mesh has no faces", file));
    if (like != nullptr && obj.face_hash != like->face_hash &&
        !numbered_alike(like->mesh, parse_obj(text, file).mesh))
        throw Error(fmt::format("{}: its faces join other vertices than in {}; every frame must "
                                "number the vertices alike, so export with the option that keeps "
                                "their order",
                                file, like->file));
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
