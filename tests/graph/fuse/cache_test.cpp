// The compiler and the cache, as a user meets them.
#include "graph/fuse/cache.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

#include <fstream>

namespace luthier::test {
namespace {
namespace fs = std::filesystem;

struct Workplace : Sandbox {
    Workplace() {
        write("loop.yaml", "format: 1\nnodes: {last: {type: unit_delay, in: 0.1 + 0.5 * last}}\n"
                           "out: last");
    }

    [[nodiscard]] Outcome run(const std::string& command) const {
        return shell(
            "unset LUTHIER_FUSE CXX; export XDG_CACHE_HOME=$PWD/cache\n"
            "render() { luthier render loop.yaml --json -o ${1:-o}.wav --seconds ${2:-1}; }\n" +
            command);
    }
    void write_compiler(const std::string& script) {
        fs::permissions(write("cxx", "#!/bin/sh\n" + script), fs::perms::owner_all);
    }
    [[nodiscard]] std::vector<fs::path> entries() const {
        return {fs::directory_iterator(*this / "cache/luthier"), fs::directory_iterator()};
    }
};

TEST_CASE("two processes fill the cache at once, and a damaged entry is made anew", "[slow]") {
    const Workplace place;
    CHECK_CONTAINS(place.run("LUTHIER_FUSE=off render plain").out, "\"fused\": false");
    REQUIRE(place.run("luthier compile loop.yaml & luthier compile loop.yaml && wait $!").status ==
            0);
    REQUIRE(place.entries().size() == 1);
    CHECK(fs::status(place / "cache/luthier").permissions() == fs::perms::owner_all);
    CHECK_CONTAINS(place.run("render && cmp o.wav plain.wav && echo same").out,
                   "\"fused\": true}\nsame");
    CHECK_CONTAINS(place.run("LUTHIER_FUSE=off render").out, "\"fused\": false");

    CHECK_CONTAINS(place.run("chmod go+w cache/luthier; render; chmod go-w cache/luthier").out,
                   "\"fused\": false");
    const fs::path entry = place.entries().front();
    std::fstream(entry, std::ios::in | std::ios::out).seekp(4200) << "damage";
    CHECK_CONTAINS(place.run("render").out, "\"fused\": false");
    fs::resize_file(entry, 10);
    CHECK_CONTAINS(place.run("LUTHIER_FUSE=on render").out, "\"fused\": true");
    CHECK(fs::file_size(entry) > 1000);
}

TEST_CASE("without a compiler that works, only those who insist get an error") {
    Workplace place;
    const auto [script, message] = GENERATE(table<std::string, std::string>(
        {{"", "no C++ compiler"},
         {"echo 'x.cpp:1: error: no luck'; exit 1", "failed: error: no luck"},
         {"for last; do :; done; echo junk >$last", "cannot be loaded"}}));
    if (!script.empty())
        place.write_compiler(script);
    const Outcome automatic = place.run("CXX=$PWD/cxx render");
    CHECK((automatic.status == 0 && automatic.err.empty()));
    CHECK_CONTAINS(automatic.out, "\"fused\": false");
    for (const char* command : {"LUTHIER_FUSE=on render", "luthier compile loop.yaml"}) {
        const Outcome insisting = place.run(std::string("export CXX=$PWD/cxx; ") + command);
        CHECK(insisting.status == 1);
        CHECK_CONTAINS(insisting.err, message);
    }
    CHECK_CONTAINS(place.run("LUTHIER_FUSE=yes render").err, "must be auto, on or off");
}

TEST_CASE("an interrupt leaves no compiler that hangs behind, and none of its files", "[slow]") {
    const std::string command =
        GENERATE("render loop.yaml --seconds 86400 -o /dev/null --block 1", "compile loop.yaml");
    Workplace place;
    place.write_compiler("echo $$ >started.tmp; mv started.tmp started; exec sleep 500");
    const Outcome run = place.run(
        "export CXX=$PWD/cxx\n"
        "luthier " +
        command +
        " & render=$!\n"
        "for i in $(seq 600); do [ -f started ] || sleep 0.1; done\n"
        "kill -TERM $render; wait $render; kill -0 $(cat started) 2>/dev/null || echo gone");
    CHECK(fs::exists(place / "started"));
    CHECK_CONTAINS(run.err, "interrupted");
    CHECK(run.out == "gone\n");
    CHECK(place.entries().empty());
}

TEST_CASE("a cache that cannot be written costs only the keeping", "[slow]") {
    Workplace place;
    place.write("cache", "a file, where the folder should be");
    CHECK_CONTAINS(place.run("LUTHIER_FUSE=on render").out, "\"fused\": true");
    // No file may grow beyond 50 kB, as on a disk that fills up.
    const Outcome full =
        place.run("rm cache; trap '' XFSZ; ulimit -f 100; luthier compile loop.yaml");
    CHECK_CONTAINS(full.err, "cannot write");
    CHECK(place.run("render").status == 0);
}

TEST_CASE("the cache drops what was used longest ago") {
    Sandbox box;
    const char* before = std::getenv("XDG_CACHE_HOME");
    const std::string restored = before != nullptr ? before : "";
    setenv("XDG_CACHE_HOME", (box / "cache").c_str(), 1);
    const FuseCache cache = FuseCache::open(true).value_or(FuseCache());
    setenv("XDG_CACHE_HOME", restored.c_str(), 1);
    const auto add = [&](const std::string& name, int minutes_ago) {
        const fs::path file = box.write("new", "");
        fs::resize_file(file, FuseCache::most_bytes / 3);
        fs::last_write_time(file,
                            fs::file_time_type::clock::now() - std::chrono::minutes(minutes_ago));
        cache.store(file, name);
    };
    add("a", 9);
    add("b", 8);
    add("c", 7);
    CHECK(cache.find("a"));
    add("d", 0);
    CHECK((cache.find("a") && !cache.find("b") && cache.find("c") && cache.find("d")));
}

} // namespace
} // namespace luthier::test
