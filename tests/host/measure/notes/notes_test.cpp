#include "host/measure/notes/layers.hpp"
#include "host/measure/notes/recordings.hpp"
#include "host/measure/notes/single_note.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/struck_note.hpp"

#include <random>

namespace luthier::match {
namespace {
using test::mixed, test::StruckNote;

std::vector<float> noise(double level) {
    std::mt19937 random(1);
    std::vector<float> samples(30000);
    for (float& sample : samples)
        sample = static_cast<float>(level * (static_cast<double>(random()) * 0x1p-31 - 1));
    return samples;
}

TEST_CASE("the pitch is the first partial's, however weak, stretched or alone that is") {
    const StruckNote note =
        GENERATE(StruckNote{.pitch = 27.5, .stiffness = 2e-4, .slope = 0.3, .t60 = 9, .first = 3},
                 StruckNote{.pitch = 3600, .stiffness = 0.015, .t60 = 0.6},
                 StruckNote{.pitch = 196, .slope = -0.5, .ratios = {1, 4, 10.1}},
                 StruckNote{.pitch = 1047, .ratios = {1, 2.756, 5.404}},
                 StruckNote{.pitch = 698, .slope = -1, .ratios = {1, 2.73, 5.46, 8.9}},
                 StruckNote{.pitch = 2960, .slope = -1, .ratios = {1, 2.74}},
                 StruckNote{.pitch = 349, .slope = -1, .ratios = {0.62, 1.22, 2, 2.96, 4.08, 5.3}},
                 StruckNote{.pitch = 431, .ratios = {1}});
    INFO(note.pitch);
    const auto hum = StruckNote{.pitch = 50, .t60 = 1e6, .ratios = {1}}.samples(0.001);
    const double found = pitch_of_single_note(mixed(mixed(note.samples(), noise(1e-4)), hum));
    CHECK(std::abs(cents(found, note.pitch)) < 1);
}

TEST_CASE("faint peaks between the partials do not lower the pitch") {
    const int step = GENERATE(2, 4);
    const auto faint = StruckNote{.pitch = 440.0 / step, .slope = 0, .first = 3}.samples(0.001);
    const double found = pitch_of_single_note(mixed(StruckNote{.pitch = 440}.samples(), faint));
    CHECK(std::abs(cents(found, 440)) < 1);
}

TEST_CASE("mains hum is not taken for the pitch of a short, high note") {
    const double mains = GENERATE(50, 60);
    const auto hum =
        StruckNote{.pitch = mains, .t60 = 1e6, .ratios = {1, 2, 3, 4, 5}}.samples(0.002);
    const auto note = StruckNote{.pitch = 3520, .t60 = 0.8, .ratios = {1}}.samples();
    CHECK(std::abs(cents(pitch_of_single_note(mixed(note, hum)), 3520)) < 1);
}

TEST_CASE("what is not a single note is refused with the reason") {
    const auto key = [](double number, double seconds = 0.7, double t60 = 3) {
        return StruckNote{.pitch = freq_of_key(number), .t60 = t60, .seconds = seconds}.samples();
    };
    const auto refused = [](const std::vector<float>& sound, const char* reason) {
        CHECK_THROWS_WITH(pitch_of_single_note(sound), Catch::Contains(reason));
    };
    refused(noise(0.3), "no pitch");
    refused(mixed(mixed(key(60), key(64)), key(67)), "chord");
    refused(mixed(key(48), key(55)), "chord");
    refused(mixed(key(57), key(58)), "chord");
    refused(mixed(key(45), key(75)), "chord");
    refused(mixed(key(60), key(60), 0.6), "another begins after 0.6 s");
    refused(mixed(key(60, 0.6, 1e6), key(62, 0.6, 1e6), 0.6), "the pitch changes after 0.6 s");
}

TEST_CASE("strings, bars and sustained notes are told apart") {
    const auto kind = [](const StruckNote& note) {
        return kind_of({{.samples = note.samples(), .pitch = note.pitch}});
    };
    CHECK(kind({.stiffness = 5e-4}) == InstrumentKind::String);
    CHECK(kind({.ratios = {1, 3, 5, 7, 9, 11}}) == InstrumentKind::String); // plucked at the middle
    CHECK(kind({.ratios = {1, 4, 10}}) == InstrumentKind::Bar);
    CHECK(kind({.ratios = {1, 3, 6}}) == InstrumentKind::Bar);
    CHECK(kind({.t60 = 1e6}) == InstrumentKind::Sustained);

    const auto with_tube =
        mixed(StruckNote{.ratios = {1, 4, 10}}.samples(), StruckNote{}.samples(0.01));
    CHECK(kind_of({{.samples = with_tube, .pitch = 220}}) == InstrumentKind::Bar);

    // It swells for 0.1 s, sinks by 6 dB until 1 s, and stays there.
    std::vector<float> reed = StruckNote{.t60 = 1e6, .seconds = 2.5}.samples();
    for (double time = 0; float& sample : reed) {
        sample *= static_cast<float>(std::min(10 * time, std::max(1 - time / 2, 0.5)));
        time += 1.0 / 44100;
    }
    CHECK(kind_of({{.samples = reed, .pitch = 220}}) == InstrumentKind::Sustained);
}

TEST_CASE("keys follow a tuning that is off 440 Hz and stretched beyond a quarter tone") {
    std::vector<RecordedNote> notes;
    for (int key = 21; key <= 105; key += 6)
        notes.push_back({.name = std::to_string(key),
                         .samples = {1},
                         .pitch = freq_of_key(key - 0.32 + 0.5 * std::pow((key - 63) / 42.0, 3))});
    assign_keys_and_layers(notes);
    for (const RecordedNote& note : notes)
        CHECK(std::to_string(note.key) == note.name);
}

TEST_CASE("layers are ordered by name, or else by loudness") {
    using Names = std::vector<std::string>;
    // Two keys of three files, each louder than the one before. The result is the first key's.
    const auto order = [](const Names& names) {
        std::vector<RecordedNote> notes;
        for (const std::string& name : names)
            notes.push_back({.name = name,
                             .samples = {static_cast<float>(notes.size() + 1)},
                             .pitch = notes.size() < 3 ? 220.0 : 440.0});
        assign_keys_and_layers(notes);
        CHECK(notes[0].velocity == Approx(127.0 / 3));
        CHECK(notes[2].velocity == 127);
        return Names{notes[0].name, notes[1].name, notes[2].name};
    };
    CHECK(order({"F3 ff.wav", "F3 p.wav", "F3 MF.wav"}) ==
          Names{"F3 p.wav", "F3 MF.wav", "F3 ff.wav"});
    CHECK(order({"A3v10", "A3v9", "A3v2"}) == Names{"A3v2", "A3v9", "A3v10"});
    CHECK(order({"57_3", "57_1", "57_2", "69_1", "69_2", "69_3"}) == Names{"57_1", "57_2", "57_3"});
    CHECK(order({"rec17", "rec04", "rec09", "rec01", "rec30", "rec12"}) ==
          Names{"rec17", "rec04", "rec09"});
    CHECK(order({"A3 c", "A3 a", "A3 b", "A4 a", "A4 b", "A4 c"}) == Names{"A3 a", "A3 b", "A3 c"});
    CHECK(order({"A3-H", "A3-L", "A3-M"}) == Names{"A3-L", "A3-M", "A3-H"});
    CHECK(order({"7ce0", "3fa9", "5b12", "3d4e", "9ab0", "1e77"}) == Names{"7ce0", "3fa9", "5b12"});
    CHECK(order({"a_rr3", "a_rr1", "a_rr2"}) == Names{"a_rr3", "a_rr1", "a_rr2"});
}

TEST_CASE("each recorded note is found on its key, and each instrument is of its kind",
          "[data][slow]") {
    const auto folder = test::test_data("instruments");
    if (!folder)
        return;
    using enum InstrumentKind;
    const std::pair<const char*, InstrumentKind> sets[] = {
        {"grand", String}, {"upright", String}, {"nylon", String}, {"steel", String},
        {"harp", String},  {"marimba", Bar},    {"sax", Sustained}};
    for (const auto& [name, kind] : sets) {
        INFO(name);
        const Recordings found = read_recordings(files_to_match(*folder / name), {}, [](double) {});
        CHECK(found.skipped.empty());
        for (const RecordedNote& note : found.notes)
            CHECK(note.name ==
                  std::to_string(note.key) + "_" + std::to_string(note.layer) + ".flac");
        CHECK(kind_of(found.notes) == kind);
    }
}

} // namespace
} // namespace luthier::match
