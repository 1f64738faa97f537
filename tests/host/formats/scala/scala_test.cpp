#include "host/formats/scala/scala.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

#include <cmath>

namespace {
using namespace luthier;
using namespace luthier::test;

const double middle_c = 440 * std::exp2(-9 / 12.0);
constexpr const char* just_major = "! just.scl\nJust major\n7\n9/8\n5/4\n4/3\n3/2\n5/3\n15/8\n2\n";
constexpr const char* white_keys =
    "12\n0\n127\n60\n69\n440\n7\n0\nx\n1\nx\n2\n3\nX\n4\nx\n5\nx\n6\n";

Approx hertz(double freq) {
    return Approx(freq).epsilon(1e-9);
}

std::string scale_error(const std::string& text) {
    return error_from([&] { parse_scale(text, "a.scl"); });
}

std::string keymap_error(const std::string& text) {
    return error_from([&] { parse_keymap(text, "a.kbm"); });
}

TEST_CASE("without files the tuning is equal temperament at 440 Hz") {
    const Tuning tuning = read_tuning({}, {});
    for (int key = 0; key < 128; ++key)
        CHECK(tuning[key] == hertz(440 * std::exp2((key - 69) / 12.0)));
}

TEST_CASE("a scale alone starts on middle C and repeats both ways") {
    const Tuning tuning = make_tuning(parse_scale(just_major, "a.scl"), {});
    CHECK(tuning[60] == hertz(middle_c));
    CHECK(tuning[64] == hertz(middle_c * 3 / 2));
    CHECK(tuning[69] == hertz(middle_c * 2 * 5 / 4));
    CHECK(tuning[59] == hertz(middle_c * 15 / 16));
    CHECK(tuning[0] == 0);   // 0.7 Hz
    CHECK(tuning[127] == 0); // 200 kHz
}

TEST_CASE("a keyboard map puts seven degrees on the white keys") {
    Keymap keymap = parse_keymap(white_keys, "a.kbm");
    keymap.first_key = 47;
    const Tuning tuning = make_tuning(parse_scale(just_major, "a.scl"), keymap);
    CHECK(tuning[69] == hertz(440));
    CHECK(tuning[60] == hertz(264));
    CHECK(tuning[61] == 0);
    CHECK(tuning[79] == hertz(792));
    CHECK(tuning[47] == hertz(123.75));
    CHECK(tuning[45] == hertz(110)); // outside the range to retune
}

TEST_CASE("a map repeats at its own octave degree") {
    const Tuning tuning = make_tuning(parse_scale(just_major, "a.scl"),
                                      parse_keymap("2\n0\n127\n60\n60\n200\n4\n0\n-1", "a.kbm"));
    CHECK(tuning[62] == hertz(300));
    CHECK(tuning[64] == hertz(450));
    CHECK(tuning[63] == hertz(300.0 * 15 / 16));
}

TEST_CASE("the keys that a short map leaves out are unmapped") {
    const Tuning tuning =
        make_tuning({}, parse_keymap("12\n0\n127\n60\n60\n200.0Hz\n12\n0\n1\n2\n\n", "a.kbm"));
    CHECK(tuning[62] == hertz(200 * std::exp2(2 / 12.0)));
    CHECK(tuning[63] == 0);
    CHECK(tuning[71] == 0);
    CHECK(tuning[72] == hertz(400));
}

TEST_CASE("scales read alike however they were typed") {
    for (const char* text :
         {"Fifth\n2\n3/2\n2/1", "\n2\n3/2\n2", "\n! a.scl\n\n12 of them\n 2 \n\n3 / 2 G\n1200.\n\n",
          "2\n2 ! pitches\n701.9550008654 cents\n  ! remark\n\t4/2!octave\nmore words",
          "Units\n2notes\n701.9550008654cents\n2/1(octave)", "Units\n2\n3/2G\n1200.0¢",
          "Large\n2\n30000000000000000000000/20000000000000000000000\n2/1\x1A"}) {
        INFO(text);
        const Scale scale = parse_scale(text, "a.scl");
        REQUIRE(scale.cents.size() == 2);
        CHECK(scale.cents[0] == hertz(1200 * std::log2(1.5)));
        CHECK(scale.cents[1] == hertz(1200));
    }
    Sandbox box;
    std::string utf16 = "\xFF\xFE";
    for (const char c : std::string("Fifth\r\n1\r\n3/2\r\n"))
        utf16 += {c, '\0'};
    CHECK(read_tuning(box.write("a.scl", utf16), {})[61] == hertz(middle_c * 1.5));
}

TEST_CASE("a wrong scale or map is refused at its line") {
    CHECK(scale_error("") == "a.scl:1:1: error: the file ends without a description");
    CHECK_CONTAINS(scale_error("2\n100.0\n2/1"),
                   "a.scl:2:1: error: expected the number of pitches");
    CHECK_CONTAINS(scale_error("a\n0\n"), "from 1 to 10000");
    CHECK_CONTAINS(scale_error("a\n3\n3/2\n2/1\n"), "ends without pitch 3 of 3");
    CHECK_CONTAINS(scale_error("a\n1\n 701,955"), "write decimals with a point");
    for (const std::string pitch : {"700 cents", "700cents", "700c"})
        CHECK_CONTAINS(scale_error("a\n1\n" + pitch), "cents need a point");
    for (const std::string pitch : {"3/0", "0", "-3/2", "3/", "1.5/1", "3:2", "1.e300", "3/2/1"})
        CHECK_CONTAINS(scale_error("a\n1\n  " + pitch), "a.scl:3:3: error: expected pitch 1 of 1");

    CHECK_CONTAINS(keymap_error("0\n0\n128"), "a.kbm:3:1: error: expected the last key");
    CHECK_CONTAINS(keymap_error("0\n0\n127\n60\n69\n440,5\n0"), "write decimals with a point");
    CHECK_CONTAINS(keymap_error("4\n0\n127\n60\n60\n440\n0\n0\n1\n3"), "degree 2 seems lost");
    CHECK_CONTAINS(keymap_error("4\n0\n127\n60\n60\n440\n0\n0\n\n1"), "line 9 among them is blank");
    CHECK_CONTAINS(keymap_error("2\n0\n127\n60\n61\n440\n0\n0\nx"),
                   "a.kbm:5:1: error: the reference key 61 is unmapped");
}

TEST_CASE("the Surge test files give their pitches or are refused", "[data]") {
    const auto folder = test_data("tunings");
    if (!folder)
        return;
    const auto tuned = [&](const std::string& scl, const std::string& kbm = "") {
        return read_tuning(scl.empty() ? "" : *folder / scl, kbm.empty() ? "" : *folder / kbm);
    };
    for (const char* name : {"12-intune.scl", "12-intune-dosle.scl", "12-intune-nodesc.scl"})
        CHECK(tuned(name, "mapping-a440-constant.kbm")[82] == hertz(880 * std::exp2(1 / 12.0)));
    CHECK(tuned("12-ET-P5.scl")[67] == hertz(middle_c * 1.5));
    CHECK(tuned("12-shuffled.scl")[61] == hertz(middle_c * std::exp2(2 / 12.0)));
    CHECK(tuned("31edo.scl")[91] == hertz(middle_c * 2));
    CHECK(tuned("6-exact.scl")[55] == hertz(middle_c * 7 / 12));
    CHECK(tuned("ED3-17.scl")[77] == hertz(middle_c * 3));
    CHECK(tuned("bad/extraline.scl") == tuned("ED3-17.scl"));
    CHECK(tuned("6-exact.scl", "empty-note61.kbm")[64] == hertz(420));
    CHECK(tuned("", "empty-note69.kbm")[57] == hertz(226));
    CHECK(tuned("", "mapping-a442-7-to-12.kbm")[81] == hertz(442 * std::exp2(7 / 12.0)));
    CHECK(tuned("", "mapping-whitekeys-c261.kbm")[61] == 0);
    CHECK(tuned("", "mapping-whitekeys-c261.kbm")[72] == hertz(2 * 261.62556528));

    for (const std::string name : {"badnote.scl", "blanknote.scl", "missingnote.scl"})
        CHECK_CONTAINS(error_from([&] { tuned("bad/" + name); }), name + ":");
    for (const std::string name : {"blank-line.kbm", "garbage-key.kbm", "missing-note.kbm"})
        CHECK_CONTAINS(error_from([&] { tuned("", "bad/" + name); }), name + ":");
}

} // namespace
