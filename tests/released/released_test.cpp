// What the release promised; see README.md.
#include "graph/text/text_file.hpp"
#include "graph/text/words.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>
#include <lilv/lilv.h>

#include <memory>
#include <sstream>

namespace luthier::test {
namespace {
namespace fs = std::filesystem;

fs::path released(const std::string& name) {
    return source_dir() / "tests/released" / name;
}

std::vector<std::string> lines_of(const fs::path& file) {
    return split(trim(read_text(file, 1U << 20U)), '\n');
}

void check_runs(const std::string& command) {
    const Outcome run = Sandbox().shell(command);
    INFO(command << '\n' << run.out << run.err);
    CHECK(run.status == 0);
}

TEST_CASE("released nodes, parts, studies and patches keep their sound") {
    check_runs(fmt::format("luthier test '{}'/*.yaml", released("cases").string()));
}

TEST_CASE("released plugins load, play and keep the rules, as binaries and from source") {
    const fs::path folder = build_dir() / "tests/released" / GENERATE("frozen", "current");
    check_runs(fmt::format("LUTHIER_PATH='{0}' luthier test '{1}' --plugin '{0}/c.so' && "
                           "luthier test --plugin '{0}/sdk.so'",
                           folder.string(), released("plugins/cases.yaml").string()));
}

TEST_CASE("a released embedding program runs, as a binary and from source") {
    const fs::path program =
        build_dir() / "tests/released" / GENERATE("frozen", "current") / "embed";
    CHECK(exists(build_dir() / "lib/libluthier.so.0")); // the name that released programs load
    check_runs(fmt::format("'{}' '{}'", program.string(), released("cases/files").string()));
}

TEST_CASE("released commands keep their options") {
    for (const std::string& line : lines_of(released("commands.txt"))) {
        const std::vector<std::string> halves = split(line, ':');
        Outcome help = Sandbox().shell("luthier " + halves.at(0) + " --help");
        CHECK_CONTAINS(help.out, "Usage: luthier " + halves[0] + " ");
        std::ranges::replace(help.out, ',', ' ');
        std::ranges::replace(help.out, '\n', ' ');
        std::istringstream options(halves.at(1));
        for (std::string option; options >> option;)
            CHECK_CONTAINS(help.out, " " + option + " ");
    }
}

struct Lv2Port {
    std::string symbol, kind;
    float min = 0, max = 0;
};

std::vector<Lv2Port> ports_of(const fs::path& bundle, const std::string& uri) {
    const std::unique_ptr<LilvWorld, void (*)(LilvWorld*)> world(lilv_world_new(), lilv_world_free);
    using Node = std::unique_ptr<LilvNode, void (*)(LilvNode*)>;
    const auto named = [&](const std::string& name) {
        return Node(lilv_new_uri(world.get(), name.c_str()), lilv_node_free);
    };
    lilv_world_load_bundle(world.get(), named("file://" + (bundle / "").string()).get());
    const LilvPlugin* plugin =
        lilv_plugins_get_by_uri(lilv_world_get_all_plugins(world.get()), named(uri).get());
    REQUIRE(plugin != nullptr);

    std::vector<Lv2Port> ports(lilv_plugin_get_num_ports(plugin));
    std::vector<float> mins(ports.size()), maxes(ports.size());
    lilv_plugin_get_port_ranges_float(plugin, mins.data(), maxes.data(), nullptr);
    for (std::uint32_t i = 0; i < ports.size(); ++i) {
        const LilvPort* port = lilv_plugin_get_port_by_index(plugin, i);
        const auto is = [&](const char* type) {
            return lilv_port_is_a(plugin, port, named(type).get());
        };
        const std::string kind = is(LILV_URI_AUDIO_PORT)     ? "audio"
                                 : is(LILV_URI_CONTROL_PORT) ? "control"
                                                             : "midi";
        ports[i] = {lilv_node_as_string(lilv_port_get_symbol(plugin, port)),
                    kind + (is(LILV_URI_INPUT_PORT) ? "_in" : "_out"), mins[i], maxes[i]};
    }
    return ports;
}

TEST_CASE("released instruments keep their LV2 ports, in order, and may only gain controls") {
    for (const fs::directory_entry& list : fs::directory_iterator(released("lv2"))) {
        const std::string name = list.path().stem();
        const Sandbox box;
        const Outcome run = box.shell("luthier export " + name + " --lv2 .");
        INFO(name << '\n' << run.err);
        REQUIRE(run.status == 0);
        const std::vector<Lv2Port> ports = ports_of(box / (name + ".lv2"), "urn:luthier:" + name);
        const std::vector<std::string> lines = lines_of(list);
        REQUIRE(ports.size() >= lines.size());
        for (std::size_t i = 0; i < lines.size(); ++i) {
            INFO(lines[i]);
            Lv2Port then;
            std::istringstream(lines[i]) >> then.symbol >> then.kind >> then.min >> then.max;
            CHECK(ports[i].symbol == then.symbol);
            CHECK(ports[i].kind == then.kind);
            if (then.kind == "control_in") // a session's value must still be in range
                CHECK((ports[i].min <= then.min && ports[i].max >= then.max));
        }
        for (std::size_t i = lines.size(); i < ports.size(); ++i)
            CHECK(ports[i].kind.starts_with("control"));
    }
}

} // namespace
} // namespace luthier::test
