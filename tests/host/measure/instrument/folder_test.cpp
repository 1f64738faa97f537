// `luthier match FOLDER` as a user meets it.
#include "host/formats/sound/resample.hpp"
#include "host/formats/sound/sound_file.hpp"
#include "host/measure/distance/distance.hpp"
#include "host/measure/notes/series.hpp"
#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/struck_note.hpp"

#include <nlohmann/json.hpp>

namespace luthier::test {
namespace {
namespace fs = std::filesystem;
using Catch::Contains;

/// Its tuning is stretched by half a cent a key, and it is darker when soft.
StruckNote made_up_string(int key, bool soft = false) {
    return {.pitch = freq_of_key(key + (key - 60) * 0.005),
            .stiffness = 4e-4 * std::exp2((key - 60) / 12.0),
            .slope = soft ? 2.0 : 1.0,
            .t60 = 4 * std::exp2((60 - key) / 24.0)};
}

void save(Sandbox& box, const std::string& name, std::vector<float> samples, int rate = 44100) {
    write_mono(box.write(name, ""), {rate, std::move(samples)});
}

nlohmann::json match_json(const Sandbox& box, const std::string& arguments) {
    const Outcome outcome = box.shell("luthier match --json " + arguments);
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
    return nlohmann::json::parse(outcome.out);
}

Take short_take(double seconds = 0.7) {
    return {.seconds = seconds, .load = {.rate = 44100, .voices = 1}};
}

TEST_CASE("a fitted string plays the keys between its recordings", "[slow]") {
    Sandbox box;
    for (int take = 0; const int key : {72, 48, 60})
        for (const bool soft : {false, true})
            save(box, "notes/take " + std::to_string(++take) + ".wav",
                 made_up_string(key, soft).samples(soft ? 0.03 : 0.1));
    const auto report = match_json(box, "notes -o string.yaml --plot string.png");
    CHECK(report["model"] == "string");
    CHECK(report["notes"][0]["file"] == "take 4.wav");
    CHECK(report["notes"][0]["velocity"] == 64);
    CHECK(box.read("string.png").substr(1, 3) == "PNG");
    const std::string patch = box.read("string.yaml");
    CHECK(patch.size() < 40'000);
    const auto sound = [&](const Take& take) { return play(patch, take).first(); };

    // The report is of the patch itself.
    CHECK(distance::between(made_up_string(48).samples(), sound(short_take(1).note(48))) ==
          Approx(report["notes"][1]["distance"].get<double>()).margin(0.02));
    for (const bool soft : {false, true}) {
        const StruckNote wanted = made_up_string(66, soft);
        const auto played = sound(short_take().note(66, soft ? 64 : 127));
        CHECK(distance::between(wanted.samples(), played) < 2);
        for (const int m : {1, 5}) {
            const double freq = wanted.pitch * wanted.ratio(m);
            const Partial found = measure_partial(played, 44100, freq, wanted.pitch);
            CHECK(std::abs(cents(found.freq, freq)) < 1.5);
            CHECK(found.t60() == Approx(wanted.t60 / std::sqrt(wanted.ratio(m))).epsilon(0.25));
        }
    }

    const auto partial = [&](Take take, double near) {
        return measure_partial(sound(take.note(72)), 44100, near, 523);
    };
    CHECK(std::abs(cents(partial(short_take().set("stretch", 0), 523).freq, freq_of_key(72))) < 1);
    CHECK(partial(short_take().set("decay", 0.5), 523).t60() ==
          Approx(partial(short_take(), 523).t60() / 2).epsilon(0.15));
    // Partial 4 is two octaves up, and the tilt 3 dB for each.
    CHECK(decibels(partial(short_take().set("brightness", 1), 2110).amplitude /
                   partial(short_take(), 2110).amplitude) == Approx(6).margin(0.3));

    const auto late = [&](const Take& take) {
        return decibels(rms(excerpt(sound(take), 44100, 0.5)));
    };
    Take pedalled = short_take().note(60, 127, 0, 0.1);
    CHECK(late(pedalled) < late(short_take().note(60)) - 60);
    pedalled.events.push_back(Event::midi(0, 0xB0, 64, 127));
    CHECK(late(pedalled) == Approx(late(short_take().note(60))));

    match_json(box, "notes -o again.yaml");
    CHECK(box.read("again.yaml") == patch);
}

TEST_CASE("a fitted bar follows its overtones from key to key", "[slow]") {
    Sandbox box;
    const auto bar = [](int key) {
        return StruckNote{
            .pitch = freq_of_key(key), .t60 = 1.5, .ratios = {1, 4, 10 - (key - 53) / 12.0}};
    };
    save(box, "bars/low.flac", bar(53).samples());
    save(box, "bars/high.flac", bar(65).samples());
    save(box, "between/middle.flac", bar(59).samples());
    const auto report =
        match_json(box, "bars -o bar.yaml --part voice.yaml --check between --set release=2");
    CHECK(report["model"] == "bar");
    CHECK(report["check"]["distance"].get<double>() < 2.5);
    CHECK_THAT(box.read("bar.yaml"), Contains("release: {default: 2,"));
    const auto played = play(box / "bar.yaml", short_take().note(59)).first();
    const double third = 9.5 * freq_of_key(59);
    CHECK(measure_partial(played, 44100, third, 500).freq == Approx(third).epsilon(0.002));
    CHECK(match_json(box, "bars --model string")["model"] == "string");
}

TEST_CASE("one note among other files makes an instrument for every key", "[slow]") {
    Sandbox box;
    const std::string folder = "it's: {a} #1 \"x\"";
    const auto note = made_up_string(60).samples();
    save(box, folder + "/C3 é.WAV", resample(mixed({}, note, 1.5), 44100, 32000), 32000);
    save(box, folder + "/chord.wav", mixed(note, made_up_string(63).samples()));
    save(box, folder + "/silence.wav", std::vector<float>(20000));
    save(box, folder + "/click.wav", std::vector<float>(note.begin(), note.begin() + 900));
    box.write(folder + "/broken.wav", "RIFF");
    box.write(folder + "/words.txt", "Recorded at home, with the window shut.");
    box.write(folder + "/._C3.wav", "what macOS leaves");
    const auto report = match_json(box, "it* -o one.yaml");
    REQUIRE(report["notes"].size() == 1);
    CHECK(report["notes"][0]["key"] == 60);
    REQUIRE(report["skipped"].size() == 5);
    for (int i = 0;
         const char* reason : {"cannot read", "chord", "too short", "silent", "not a sound file"})
        CHECK_THAT(report["skipped"][i++]["reason"].get<std::string>(), Contains(reason));

    const double rate = GENERATE(44100.0, 96000.0);
    const auto graph = load(box / "one.yaml", {.rate = rate, .voices = 1});
    const auto level = [&](int key, int velocity) {
        Engine engine(graph);
        const Played played =
            play(engine, Take{.seconds = 0.3, .load = {.rate = rate}}.note(key, velocity));
        CHECK(played.counts.faults == 0);
        return decibels(rms(played.first()));
    };
    for (const int key : {0, 30, 57, 60, 64, 90, 127})
        CHECK(level(key, 100) == Approx(-25).margin(key == 127 ? 3 : 1.5));
    CHECK(level(60, 100) - level(60, 25) == Approx(1.5 * decibels(4)).margin(1));
}

TEST_CASE("match says what is wrong with a folder or its options, and writes nothing") {
    Sandbox box;
    box.write("empty/deeper/notes.txt", "");
    box.write("text/notes.txt", "C4, then D4");
    save(box, "one/a.wav", made_up_string(60).samples());
    const auto [arguments, message] = GENERATE(table<std::string, std::string>({
        {"empty", "has no files"},
        {"text", "no file in text is a recording of a single note"},
        {"text/notes.txt --model bar", "cannot match text/notes.txt"},
        {"one --f0 220", "does not go with a folder"},
        {"one --method paper", "fit one file"},
        {"one --model drum", "string"},
        {"one --part ./out.yaml", "named for two outputs"},
        {"one --check nowhere", "cannot read the folder nowhere"},
        {"one --set decay=100", "from 0.05 to 4"},
        {"one/a.wav --name A", "needs a folder"},
    }));
    const Outcome outcome = box.shell("luthier match -o out.yaml " + arguments);
    CHECK(outcome.status != 0);
    CHECK_THAT(outcome.err, Contains(message));
    CHECK(!fs::exists(box / "out.yaml"));
}

TEST_CASE("fits carry over to recorded keys that they have not seen", "[.][thorough]") {
    const auto folder = test_data("instruments");
    if (!folder)
        return;
    struct Set {
        std::string name;
        double target;           ///< dB
        std::vector<int> unseen; ///< keys to leave out, where there is no folder of others
    };
    const Set set =
        GENERATE(Set{"upright", 4.5}, Set{"nylon", 5.3}, Set{"grand", 4.6, {27, 45, 63, 81, 99}},
                 Set{"steel", 5.7, {46, 58, 71}}, Set{"harp", 5.6, {43, 57, 71, 84}},
                 Set{"marimba", 5.0, {55, 79}});
    INFO(set.name);
    Sandbox box;
    fs::create_directory(box / "fit");
    if (set.unseen.empty())
        fs::create_directory_symlink(*folder / (set.name + "-check"), box / "check");
    else
        fs::create_directory(box / "check");
    for (const fs::path& file : sound_files_in(*folder / set.name)) {
        const bool unseen = std::ranges::count(set.unseen, std::stoi(file.stem())) > 0;
        fs::create_symlink(file, box / (unseen ? "check" : "fit") / file.filename());
    }
    const auto report = match_json(box, "fit --check check -o a.yaml");
    CHECK(report["check"]["distance"].get<double>() <= set.target);
    CHECK(box.read("a.yaml").size() < 40'000);
    if (set.name != "grand")
        return;

    // The distance cannot see tuning. Partial 5 of key 99 is too faint to measure.
    for (const int m : {1, 5}) {
        std::vector<double> misses;
        for (const int key : {27, 45, 63, 81}) {
            const auto played = play(box / "a.yaml", short_take(1.1).note(key)).first();
            const auto real =
                read_mono(box / ("check/" + std::to_string(key) + "_3.flac"), 5).samples;
            const auto freq = [&](Samples sound) {
                const double pitch = freq_of_key(key);
                return measure_partial(excerpt(sound, 44100, 0.1, 1), 44100, m * pitch, pitch).freq;
            };
            misses.push_back(std::abs(cents(freq(played), freq(real))));
        }
        CHECK(match::median_of(misses) < 5);
    }
}

} // namespace
} // namespace luthier::test
