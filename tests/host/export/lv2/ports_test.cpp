// What a host is told of a plugin, and how that fares when the patch is exported again.
#include "tests/host/export/lv2/helpers.hpp"

#include "graph/text/words.hpp"

namespace ports_test {
using namespace luthier;
using namespace luthier::test;

/// Exports the patch to it.lv2, and returns the messages.
std::string export_patch(Sandbox& box, const std::string& body, const std::string& more = "") {
    box.write("drive.yaml", "format: 1\nout: tanh(input)\n");
    box.write("it.yaml", "format: 1\n" + body + "\n");
    return must_run(box, "luthier export it.yaml --lv2 . " + more);
}

std::string version(HostedPlugin& plugin) {
    return plugin.property(LV2_CORE__minorVersion) + "." + plugin.property(LV2_CORE__microVersion);
}

constexpr const char* oversampled =
    "{type: drive.yaml, input: input, speed: 4, resample: bandlimited}";

TEST_CASE("the latency that a host is told is where an impulse comes out") {
    const std::string wet = std::string("nodes:\n  wet: ") + oversampled + "\n";
    const std::string body = GENERATE_COPY(
        wet + "out: wet",
        wet +
            "  again: {type: drive.yaml, input: wet, speed: 2, resample: bandlimited}\nout: again",
        wet + "  dry: {type: delay_line, in: input, length: wet.latency}\nout: wet + dry",
        wet + "  echo: {type: delay_line, in: wet + echo / 2, length: 100}\nout: wet + echo / 2",
        wet + "  lfo: {type: sine_table, freq: 1}\nout: wet * (1 + lfo)",
        std::string("nodes: {a: {type: drive.yaml, input: input, speed: 0.5, resample: "
                    "bandlimited}}\nout: a"),
        std::string("nodes: {a: {type: drive.yaml, input: input, speed: 2}}\nout: a"),
        std::string("nodes: {a: {type: inner.yaml, input: input, speed: 2, resample: "
                    "bandlimited}}\nout: a"));
    INFO(body);
    Sandbox box;
    box.write("inner.yaml", "format: 1\n" + wet + "out: wet\n");
    export_patch(box, body);
    HostedPlugin plugin(box / "it.lv2");
    const std::vector<float> response = plugin.run(400, 64, {}, {{0.1F}})[0];
    CHECK(plugin.latency > 0);
    CHECK(plugin.latency == std::ranges::max_element(response) - response.begin());
    CHECK(plugin.symbols.back() == "latency");
}

TEST_CASE("the latency follows a knob, and counts an instrument's own sound") {
    Sandbox box;
    export_patch(
        box, "params: {latency: {default: 1, min: 0.25, max: 4}}\nnodes: {a: {type: drive.yaml, "
             "input: input, speed: latency / 2, resample: bandlimited}}\nout: a");
    HostedPlugin effect(box / "it.lv2");
    CHECK(join(effect.symbols, " ") == "midi in_1 out_1 latency latency_");
    effect.run(64, 64);
    CHECK(effect.latency == 96);
    effect.controls.at("latency") = 4;
    effect.run(64, 64);
    CHECK(effect.latency == 48);

    box.write("hiss.yaml", "format: 1\nnodes: {a: {type: noise}}\nout: a\n");
    export_patch(box, "voice:\n  nodes: {a: {type: hiss.yaml, speed: 2, resample: bandlimited}}\n"
                      "  out: a * note.gate\nout: voice");
    HostedPlugin instrument(box / "it.lv2");
    instrument.run(64, 64);
    CHECK(instrument.latency == 24);
}

TEST_CASE("a patch whose direct sound is not late has no latency port") {
    Sandbox box;
    export_patch(box, std::string("nodes:\n  wet: ") + oversampled +
                          "\n  echo: {type: delay_line, in: wet, length: 900}\nout: input + echo");
    CHECK(join(HostedPlugin(box / "it.lv2").symbols, " ") == "midi in_1 out_1");
}

TEST_CASE("an instance has the ports that its host was told of, or refuses to start") {
    Sandbox box;
    const std::string first = "params: {a: 1, b: 2}\nout: a + 10 * b";
    CHECK(export_patch(box, first).find("warning") == std::string::npos);
    HostedPlugin open(box / "it.lv2");
    CHECK(version(open) == "8.0");

    CHECK(export_patch(box, "params: {b: 2, a: 1}\nout: a + 100 * b").find("warning") ==
          std::string::npos);
    CHECK(open.can_add_another());
    HostedPlugin edited(box / "it.lv2");
    CHECK(edited.symbols == open.symbols);
    CHECK(version(edited) == "8.2");
    edited.controls.at("a") = 3;
    CHECK(edited.run(1, 1)[0][0] == 203);

    const auto [body, warning] = GENERATE(table<std::string, std::string>(
        {{"params: {a: 1, b: 2}\nout: [a, b]", "output 2 is new"},
         {"params: {a: 1, b: 2}\nout: a + b * input", "input 1 is new"},
         {"params: {b: 2}\nout: b", "'a' is gone, 'b' has moved"},
         {"params: {a: {default: 1, max: 1}, b: 2}\nout: a + b", "'a' has another range"}}));
    CHECK_CONTAINS(export_patch(box, body), warning);
    CHECK_FALSE(open.can_add_another());
    CHECK_CONTAINS(open.log, "restart the host");
    CHECK(open.run(1, 1)[0][0] == 21);
    open.restart();
    CHECK(open.run(1, 1)[0][0] == 21);
    HostedPlugin changed(box / "it.lv2");
    CHECK(version(changed) == "10.0");
    CHECK(changed.run(1, 1)[0][0] >= 1);

    export_patch(box, first); // the host may have read the Turtle in between
    CHECK_FALSE(open.can_add_another());
}

TEST_CASE("a host that reads the bundle anew finds a new URI") {
    Sandbox box;
    export_patch(box, "out: 1");
    HostedPlugin before(box / "it.lv2");
    CHECK_CONTAINS(export_patch(box, "out: 2", "--uri urn:test:new"), "had the URI urn:luthier:it");
    HostedPlugin after(box / "it.lv2");
    CHECK(after.uri == "urn:test:new");
    CHECK(after.run(1, 1)[0][0] == 2);
    CHECK_FALSE(before.can_add_another());
}

TEST_CASE("ports keep their places, from the first release on, as a patch gains others") {
    Sandbox box;
    const std::string nodes = std::string("nodes: {wet: ") + oversampled + "}\n";
    export_patch(box, "params: {a: 1, b: 2}\nout: a + b * input");
    must_run(box,
             "sed -i '/^port \\|^version /d' it.lv2/luthier.index"); // as that release wrote it
    const std::string said =
        export_patch(box, "params: {a: 1, b: 2}\n" + nodes + "out: a + b * wet");
    CHECK_CONTAINS(said, "changed: the latency port is new\n");

    export_patch(box, "params: {c: 3, a: 1, b: 2}\n" + nodes + "out: [a + b * wet, c]");
    HostedPlugin plugin(box / "it.lv2");
    CHECK(join(plugin.symbols, " ") == "midi in_1 out_1 a b latency out_2 c");
    plugin.controls.at("c") = 7;
    CHECK(plugin.run(1, 1) == Channels{{1}, {7}});
    CHECK(plugin.latency == 48);
}

TEST_CASE("a patch that is edited inside its bundle cannot change the ports") {
    Sandbox box;
    export_patch(box, "out: 1");
    box.write("it.lv2/files/0/it.yaml", "format: 1\nout: [1, 2]\n");
    CHECK_CONTAINS(error_from([&] { HostedPlugin(box / "it.lv2"); }), "output 2 is new");
}

} // namespace ports_test
