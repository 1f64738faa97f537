#include "tests/host/playback/render/studio.hpp"
#include "tests/support/catch.hpp"

namespace luthier::test {

TEST_CASE("bad input or usage gets its status and its cause, and the old output survives") {
    const auto [arguments, status, message] = GENERATE(table<std::string, int, std::string>({
        {"pluck", 2, "nothing to play"},
        {"wire.yaml", 2, "give it a sound file with --input"},
        {"pluk --note 60", 1, "did you mean 'pluck'?"},
        {"pluck --note H4", 2, "'H4' is not a note"},
        {"pluck --note 60:0", 2, "VELOCITY is 1 to 127"},
        {"pluck --note 60:100:0,5", 2, "write decimals with a point"},
        {"pluck --note 60 --secnds 1", 2, "did you mean '--seconds'?"},
        {"pluck --note 60 --rate 7999", 2, "--rate takes a whole number from 8000 to 384000"},
        {"pluck --note 60 --block 0", 2, "--block takes"},
        {"pluck --note 60 --seconds nan", 2, "--seconds takes"},
        {"pluck --note 60 --format pcm8", 2, "--format takes"},
        {"pluck --note 60 --channels 0-3", 2, "channels from 1 to 16"},
        {"pluck --note 60 --set decay", 2, "NAME=VALUE"},
        {"pluck --note 60 --set decay=99", 1, "'decay' runs from 0.1 to 30"},
        {"pluck missing.mid", 1, "missing.mid"},
        {"pluck keys.yaml", 1, "keys.yaml"},
        {"click.wav --note 60", 1, "not a text file"},
        {"wire.yaml --input keys.yaml", 1, "cannot read keys.yaml as a sound file"},
    }));
    Studio studio;
    studio.write("out.wav", "precious");
    const Outcome outcome = studio.shell("luthier render " + arguments + " -o out.wav");
    CAPTURE(arguments);
    CHECK(outcome.status == status);
    CHECK_CONTAINS(outcome.err, message);
    CHECK(studio.read("out.wav") == "precious");
    CHECK_FALSE(studio.has_litter());
}

TEST_CASE("a render that comes out empty says how to give it a length") {
    Studio studio;
    studio.write("late.yaml", "format: 1\nnodes: {s: {type: sine_table, freq: 1}}\nout: s > 0.9");
    CHECK_CONTAINS(studio.shell("luthier render late.yaml -o out.wav").err, "with --seconds");
    CHECK(studio.shell("luthier render late.yaml --seconds 1 -o out.wav").err.starts_with("Wrote"));
}

TEST_CASE("an output that cannot or must not be written is refused") {
    Studio studio;
    const std::string click = studio.read("click.wav");
    const auto [output, message] = GENERATE(table<std::string, std::string>({
        {"nowhere/out.wav", "its folder does not exist"},
        {"/proc/out.wav", "cannot write /proc/out.wav"},
        {"out.txt", "the name must end in .wav"},
        {"out.flac --format float32", "cannot hold float32"},
        {"folder.wav", "Is a directory"},
        {"./click.wav", "is also the input"},
        {"link.wav", "is also the input"},
    }));
    const Outcome outcome = studio.shell("mkdir folder.wav; ln -s click.wav link.wav; luthier "
                                         "render wire.yaml --input click.wav -o " +
                                         output);
    CHECK(outcome.status == 1);
    CHECK_CONTAINS(outcome.err, message);
    CHECK(studio.read("click.wav") == click);
}

TEST_CASE("running out of room is an error that destroys nothing") {
    Studio studio;
    const std::string output = GENERATE("out.wav", "out.flac", "out.ogg");
    const std::string seconds = GENERATE("0.25", "3");
    studio.write(output, "precious");
    studio.write("hiss.yaml", "format: 1\nnodes: {hiss: {type: noise}}\nout: hiss / 2");
    const Outcome outcome = studio.shell("ulimit -f 10; luthier render hiss.yaml --seconds " +
                                         seconds + " -o " + output);
    CAPTURE(output, seconds);
    CHECK(outcome.status == 1);
    CHECK_CONTAINS(outcome.err, "cannot write " + output);
    CHECK((studio.read(output) == "precious"));
    CHECK_FALSE(studio.has_litter());
}

TEST_CASE("an interrupted render leaves the old file and nothing else") {
    Studio studio;
    studio.write("out.flac", "precious");
    const Outcome outcome = studio.shell(
        "luthier render pluck --note 60 --seconds 80000 -o out.flac & job=$!\n"
        "while kill -0 $job && [ -z \"$(find . -name '*.part')\" ]; do sleep 0.01; done\n"
        "kill -TERM $job; kill -TERM $job; wait $job");
    CHECK(outcome.status == 1);
    CHECK_CONTAINS(outcome.err, "interrupted");
    CHECK(studio.read("out.flac") == "precious");
    CHECK_FALSE(studio.has_litter());
}

TEST_CASE(
    "a patch that blows up exits with 1, names the node, writes no NaN and replaces no file") {
    Studio studio;
    const std::string in = GENERATE("input + 1.5 * line", "sqrt(-input)");
    studio.write("bad.yaml", "format: 1\nnodes:\n  line: {type: delay_line, length: 10, in: " + in +
                                 "}\nout: line");
    const std::string render = "luthier render bad.yaml --input click.wav -o out.wav";
    const Outcome outcome = studio.shell(render);
    CHECK(outcome.status == 1);
    CHECK_CONTAINS(outcome.err, "bad.yaml:3:3: error: ");
    CHECK_CONTAINS(outcome.err, "the node 'line'");
    CHECK_NOTHROW(studio.sound()); // the reader refuses what is not finite

    studio.write("out.wav", "precious");
    CHECK_CONTAINS(studio.shell(render).err, "out.failed.wav");
    CHECK(studio.read("out.wav") == "precious");
    CHECK_NOTHROW(studio.sound("out.failed.wav"));
}

TEST_CASE("a broken plugin on LUTHIER_PATH costs only a warning") {
    Studio studio;
    studio.write("extra/junk.so", "junk");
    const Outcome outcome =
        studio.shell("LUTHIER_PATH=extra luthier render pluck --note 60 -o out.wav");
    CHECK(outcome.status == 0);
    CHECK_CONTAINS(outcome.err, "warning: cannot load the plugin extra/junk.so");
    CHECK_CONTAINS(studio.shell("LUTHIER_SIMD=sse luthier nodes").err, "LUTHIER_SIMD must be");
}

} // namespace luthier::test
