#include "graph/text/text_file.hpp"
#include "graph/text/words.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/sandbox.hpp"

namespace luthier::test {
namespace {

std::string fixture(const std::string& name) {
    return read_bytes(build_dir() / "tests/loader_fixtures" / (name + ".so"), 1 << 24);
}

} // namespace

TEST_CASE("a bad plugin is skipped with its cause, and the others still load") {
    Sandbox box;
    box.write("a_abi.so", fixture("other_abi"));
    box.write("b_entry.so", fixture("no_entry"));
    box.write("c_kernel.so", fixture("no_kernel"));
    box.write("d_text.so", std::string(200, 'x'));
    box.write("e_short.so", fixture("none").substr(0, 5000));
    box.write("f_good.so", fixture("none"));
    box.write("g_again.so", fixture("none"));
    const Library loaded({box / ""});
    CHECK(loaded.types().contains("two"));
    CHECK(loaded.warnings().size() == 6);
    for (const char* expected :
         {"a_abi.so: it was built for ABI version 99, and this Luthier has version 1",
          "b_entry.so: it has no entry symbol luthier_entry",
          "c_kernel.so: node 'two': it has no kernel for one lane", "d_text.so: invalid ELF header",
          "e_short.so: the file is cut short", "g_again.so: skipped the node 'two'"})
        CHECK_CONTAINS(join(loaded.warnings(), "\n"), expected);
}

TEST_CASE("a one-lane plugin, even with fields from a later ABI, plays in a polyphonic voice") {
    Sandbox box;
    box.write("two.so", fixture(GENERATE("none", "later_abi_fields")));
    Engine engine(
        load_patch_text("format: 1\nvoice: {nodes: {n: {type: two}}, out: n.two}\nout: voice",
                        "test.yaml", Library({box / ""})));
    CHECK(play(engine, Take{.seconds = 0.001}.note(60).note(62)).first()[0] == 4);
}

TEST_CASE("each instruction set loads its own builds, and all make nearly the same sound") {
    const Take take = Take{.seconds = 0.1}.note(40).note(60).note(80).note(90).note(100);
    const std::vector<float> reference = play("pluck", take).first();
    for (const Simd simd : {Simd::Baseline, Simd::Avx2, Simd::Avx512}) {
        if (simd > best_simd())
            continue;
        const Library capped(search_folders(build_dir()), simd);
        CHECK(capped.types().at("delay_line")->kernel(simd_lanes(simd)) != nullptr);
        Engine engine(load_patch(capped.find_patch("pluck"), capped));
        const std::vector<float> samples = play(engine, take).first();
        for (std::size_t n = 0; n < samples.size(); ++n)
            REQUIRE(samples[n] == Approx(reference[n]).margin(1e-4));
    }
}

TEST_CASE("a user's node or patch wins over a stock one that the first release did not have") {
    Sandbox box;
    for (const char* folder : {"lib/luthier/", "mine/"})
        box.write(folder + std::string("two.so"), fixture("none"));
    for (const char* folder : {"share/luthier/patches/", "mine/"})
        for (const char* name : {"pluck.yaml", "newer.yaml"})
            box.write(folder + std::string(name), "");
    std::vector<std::filesystem::path> folders = search_folders(box / "");
    folders.push_back(box / "mine");
    const Library loaded(folders);
    const auto stock = box / "share/luthier/patches/pluck.yaml";
    CHECK(loaded.warnings().empty());
    CHECK(loaded.type("two", box / "song.yaml")->file == box / "mine/two.so");
    CHECK(loaded.find_patch("newer") == box / "mine/newer.yaml");
    CHECK(loaded.find_patch("pluck") == stock);
    // The installed patches go on with the installed files.
    CHECK(loaded.type("two", stock)->file == box / "lib/luthier/two.so");
    CHECK(loaded.find("newer.yaml", stock) == box / "share/luthier/patches/newer.yaml");
}

TEST_CASE("patches are found by name, and a near miss is suggested") {
    CHECK(library().find_patch("parts/waveguide").filename() == "waveguide.yaml");
    CHECK(library().patches().contains("pluck"));
    CHECK_CONTAINS(error_from([] { (void)library().find_patch("pluk"); }), "did you mean 'pluck'?");
}

} // namespace luthier::test
