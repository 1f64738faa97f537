#include "host/cloth/mesh/welder.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

namespace luthier {
namespace {

const std::string four_corners = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0.25\n";

TEST_CASE("obj: every way to write a quad gives the same two triangles") {
    const std::string face =
        GENERATE("f 1 2 3 4", "f 1/1/1 2/1/1 3/1/1 4/1/1\n", "f 1//1 2//1 3//1 4//1 # top",
                 "f 1 2\\\n3 \\ \n 4 \\", "# C:\\cloth\\\nf 1 2 3 4", "f -4/-1 -3/-1 -2/-1 -1/-1",
                 "  f\t1 2 3\nf 1 3 4\nf 1 1 2\nl 1 2");
    const ObjFile obj = parse_obj("# Blender 4.0\nmtllib absent.mtl\no Plane\n" + four_corners +
                                      "vn 0 0 1\nvt 0.5 0.5\nusemtl Silk\ns off\n" + face,
                                  "a.obj");
    CHECK(obj.mesh.triangles == std::vector<Triangle>{{0, 1, 2}, {0, 2, 3}});
    CHECK(obj.mesh.points.back() == Vec3{0, 1, 0.25});
}

TEST_CASE("obj: what is written reads back") {
    const Mesh grid = square_grid(3, 1);
    const Mesh read = parse_obj(obj_text(grid), "a.obj").mesh;
    CHECK(read.points == grid.points);
    CHECK(read.triangles == grid.triangles);
}

TEST_CASE("obj: a damaged line is named, never read as zero") {
    const auto [line, message] = GENERATE(table<std::string, std::string>({
        {"v 0 nan 0", "a.obj:5: the coordinate 'nan' is not a number"},
        {"v 0 1e30 0", "a.obj:5: the coordinate '1e30'"},
        {"v 0,5 0 0", "write decimals with a point"},
        {"v 0 0", "a.obj:5: a vertex needs three coordinates"},
        {"f 1 2 \\\n3\nv 0 \\\n0", "a.obj:7: a vertex needs three coordinates"},
        {"f 1 2", "a.obj:5: a face needs three corners"},
        {"f 1 2 5", "a.obj:5: the face's corner '5' is none of the 4 vertices above it"},
        {"f 1 2 -5", "corner '-5'"},
        {"f 0 1 2", "corner '0'"},
        {"f 1 2 3/1/1/9", "corner '3/1/1/9'"},
        {"f 1 2 4294967297", "corner '4294967297'"},
        {"", "a.obj: the mesh has no faces"},
    }));
    CHECK_CONTAINS(error_from([text = four_corners + line] { parse_obj(text, "a.obj"); }), message);
}

TEST_CASE("obj: a later frame must hold the same mesh") {
    const ObjFile first = parse_obj(four_corners + "f 1 2 3 4\n", "1.obj");
    const auto refusal = [&](const std::string& text) {
        return error_from([&] { parse_obj(text, "2.obj", &first); });
    };
    CHECK_CONTAINS(refusal(four_corners + four_corners),
                   "2.obj:5: the vertex count changes to 8, from 4 in 1.obj");
    CHECK_CONTAINS(refusal("# cut short\nv 0 0 0\n"), "2.obj:2: the vertex count changes to 1,");
    CHECK_CONTAINS(refusal(four_corners), "2.obj:4: the face count changes to 0,");
}

TEST_CASE("obj: a later frame may order and split its faces anew, but not renumber its vertices") {
    const Mesh grid = square_grid(3, 1);
    const ObjFile first = parse_obj(obj_text(grid), "1.obj");
    const auto read = [&](const Mesh& mesh) { return parse_obj(obj_text(mesh), "2.obj", &first); };
    Mesh later = grid;
    later.triangles[0] = {0, 1, 3};
    later.triangles[1] = {1, 4, 3};
    std::swap(later.triangles[2], later.triangles[7]);
    CHECK(read(later).mesh.points == grid.points);

    // Numbered from its other end, the grid has the same edges.
    const auto numbers =
        GENERATE(std::vector{1, 0, 2, 3, 4, 5, 6, 7, 8}, std::vector{8, 7, 6, 5, 4, 3, 2, 1, 0});
    later = grid;
    for (Triangle& triangle : later.triangles)
        for (int& point : triangle)
            point = numbers[point];
    if (numbers[0] == 1)
        std::swap(later.triangles[2], later.triangles[7]);
    CHECK_CONTAINS(error_from([&] { read(later); }),
                   "2.obj: its faces join other vertices than in 1.obj");
}

/// Each triangle with corners of its own.
Mesh loose_faces(const Mesh& mesh) {
    Mesh loose;
    for (const Triangle& triangle : mesh.triangles) {
        const int next = static_cast<int>(loose.points.size());
        loose.triangles.push_back({next, next + 1, next + 2});
        for (const int point : triangle)
            loose.points.push_back(mesh.points[point]);
    }
    return loose;
}

TEST_CASE("obj: vertices that always coincide are welded, and those that only touch are not") {
    const ObjFile clean{"1.obj", square_grid(5, 1)};
    ObjFile loose{"1.obj", loose_faces(clean.mesh)};
    loose.mesh.points.back().x += 1e-6; // rounded the other way
    Welder welder(split_object(loose, {})[0], loose);
    CHECK(welder.welded().triangles == split_object(clean, {})[0].triangles);

    ObjFile later{"2.obj", loose.mesh};
    later.mesh.points.back().z = 0.1;
    welder.compare(later);
    CHECK(welder.welded().sources.size() == 26);

    std::rotate(later.mesh.points.begin(), later.mesh.points.begin() + 3, later.mesh.points.end());
    CHECK_CONTAINS(error_from([&] { welder.compare(later); }), "2.obj: faces that met");
}

TEST_CASE("obj: a group is found like an object") {
    const std::string faces =
        GENERATE("g Cloth\nf 1 2 3\ng Box\nf 1 3 4", "g scene Cloth\nf 1 2 3\ng\nf 1 3 4",
                 "o A\ng Cloth\nf 1 2 3\no B\nf 1 3 4", "o Cloth\ng Silk\nf 1 2 3\no B\nf 1 3 4");
    const auto parts = split_object(parse_obj(four_corners + faces, "a.obj"), "Cloth");
    CHECK(parts[0].sources == std::vector{0, 1, 2});
    CHECK(parts[1].sources == std::vector{0, 2, 3});
}

TEST_CASE("obj: an object can be taken out of a scene") {
    const ObjFile obj = parse_obj("o Table\n" + four_corners + "f 1 2 3 4\no Red scarf\n" +
                                      four_corners + "f -1 -2 -3\n",
                                  "a.obj");
    const auto parts = split_object(obj, "Red scarf");
    CHECK(parts[0].sources == std::vector{7, 6, 5});
    CHECK(parts[0].triangles == std::vector<Triangle>{{0, 1, 2}});
    CHECK(parts[1].triangles.size() == 2);
    CHECK_CONTAINS(error_from([&] { split_object(obj, "Hat"); }),
                   "named 'Hat'; it has Table, Red scarf");
}

TEST_CASE("obj: frames are ordered by their last number, and a gap is named") {
    test::Sandbox box;
    const auto refusal = [&] { return error_from([&] { find_obj_sequence(box / "f"); }); };
    CHECK_CONTAINS(refusal(), "cannot read the folder");
    box.write("f/take2_9.mtl", "");
    CHECK_CONTAINS(refusal(), "holds no .obj files");
    const std::vector files{box.write("f/take2_9.obj", ""), box.write("f/take2_10.OBJ", "")};
    CHECK(find_obj_sequence(box / "f").files == files);
    box.write("f/take2_12.obj", "");
    CHECK_CONTAINS(refusal(), "take2_12.obj: a gap: frame 11 is missing");
    box.write("f/z_0012.obj", "");
    CHECK_CONTAINS(refusal(), "z_0012.obj: frame 12 is also");
    box.write("f/ball.obj", "");
    CHECK_CONTAINS(refusal(), "ball.obj: the name has no frame number");
}

} // namespace
} // namespace luthier
