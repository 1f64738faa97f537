#include "graph/text/words.hpp"
#include "host/formats/automation/control_file.hpp"
#include "tests/support/catch.hpp"

namespace luthier {
namespace {

using Changes = std::vector<std::tuple<std::int64_t, int, double>>; // frame, parameter, value

Automation automation_of(const std::string& text, double rate = 48000, double fps = 30) {
    const std::vector<Parameter> parameters{
        {.name = "gain", .min = 0, .max = 2},
        {.name = "speed", .unit = "m/s", .min = 0},
        {.name = "shape", .min = 0, .max = 1, .choices = {"soft", "hard"}},
        {.name = "size", .fixed = true}};
    return read_control_text(text, "c.csv", parameters, rate, fps);
}

Changes changes_of(const Automation& automation) {
    Changes changes;
    for (const Event& event : automation.events)
        changes.emplace_back(event.frame, event.id, event.value);
    return changes;
}

TEST_CASE("control: a time goes to its nearest frame, and an empty cell changes nothing") {
    const Automation read = automation_of("time,speed,gain\n0,1,\n0.10001,,2\n0.10002,3\n2\n");
    CHECK(changes_of(read) == Changes{{0, 1, 1}, {4800, 0, 2}, {4801, 1, 3}});
    CHECK(read.frames == 96000);
}

TEST_CASE("control: row k starts at k hops without drift, and lasts one") {
    const Automation read = automation_of("frame,gain\n0,0\n1,1\n2,1\n3,2\n4,0\n", 44100, 24);
    CHECK(changes_of(read) == Changes{{0, 0, 0}, {1838, 0, 1}, {5513, 0, 2}, {7350, 0, 0}});
    CHECK(read.frames == 9188);
}

TEST_CASE("control: headings may have any letter case, units and titles above them") {
    const std::string text =
        GENERATE("Take 3;by the door\n\nTIME (s);Speed [m/s];Shape\n0,5;1,5;HARD\n",
                 "2024\ntime,speed,,shape,\n0.5,1.5,,1,\n");
    CHECK(changes_of(automation_of(text)) == Changes{{24000, 1, 1.5}, {24000, 2, 1}});
}

TEST_CASE("control: the order of columns, remarks, units and row numbers change nothing") {
    const auto [text, notice] = GENERATE(table<std::string, std::string>({
        {"speed,time\n2,0\n0.5,0.5", ""},
        {"time,speed\ns,m/s\n0,2\n0.5,0.5", ""},
        {"speed;time\n[m/s];(Seconds)\n2;0\n0,5;0,5", ""},
        {"time,speed\n-,-\n0,2\n0.5,0.5", ""},
        {",time,speed\n0,0,2\n1,0.5,0.5", ""},
        {"# time,speed\n0,2\n0.5,0.5", ""},
        {"Time,12:30\ntime,speed\n0,2\n0.5,0.5", ""},
        {"time,speed,Remarks\n0,2,verse\n0.5,0.5,\"short, dry\"",
         "c.csv:1: note: skipped the column 'Remarks', which is no parameter"},
        {"Who,speed,time\n,m/s,s\nfirst horn,2,0\n,0.5,0.5",
         "c.csv:1: note: skipped the column 'Who', which is no parameter"},
        {"time,speed\n0,2\n0.5,0.5,dry",
         "c.csv:3: note: skipped the words that stand under no heading"},
    }));
    CAPTURE(text);
    const Automation read = automation_of(text);
    CHECK(changes_of(read) == Changes{{0, 1, 2}, {24000, 1, 0.5}});
    CHECK(join(read.notices, "\n") == notice);
}

TEST_CASE("control: a parameter named 'time' is never taken for the clock") {
    const auto read = [](const char* text) {
        return read_control_text(text, "c.csv", {{.name = "time"}, {.name = "mix"}}, 10, 10);
    };
    CHECK(changes_of(read("time,time\n1,3")) == Changes{{10, 0, 3}});
    CHECK(changes_of(read("mix,time,frame\n1,3,0")) == Changes{{0, 1, 1}, {0, 0, 3}});
    CHECK_CONTAINS(error_from([&] { read("mix,time\n1,3"); }), "'time' is also a parameter");
}

TEST_CASE("control: each mistake is reported with its file and line") {
    const auto [text, message] = GENERATE(table<std::string, std::string>({
        {"frame,gain\n0,1\n\n2,1",
         "c.csv:4: a gap: frame 2 follows frame 0; frame 1 should come next"},
        {"frame,gain\n0,1\n0,1", "c.csv:3: frame 0 follows frame 0"},
        {"frame,gain\n1,1", "c.csv:2: frames count up from 0, but the first is 1"},
        {"frame,gain,speed\n0,,1", "c.csv:2: gain is missing"},
        {"Title\ntime,gian\n0,1", "c.csv:2: unknown column 'gian'; did you mean 'gain'?"},
        {"time,colour\n0,1",
         "unknown column 'colour'; the patch's parameters are gain, speed, shape"},
        {"time,gain,Gain\n0,1,1", "c.csv:1: 'gain' has two columns"},
        {"time,size\n0,1", "c.csv:1: 'size' is fixed at load"},
        {"time (ms),gain\n0,1", "c.csv:1: time must be in seconds, not 'ms'"},
        {"time,speed (km/h)\n0,1", "c.csv:1: 'speed' must be in m/s, not 'km/h'"},
        {"Title\nframes,gain\n0,1",
         "c.csv:2: a column must be headed 'time' or 'frame', not 'frames'"},
        {"0,1\n1,1", "c.csv:1: a column must be headed"},
        {"gain,tmie\n1,0", "c.csv:1: a column must be headed 'time' or 'frame', not 'tmie'"},
        {"gain,time\n1,1\n1,0.5", "c.csv:3: the time goes back"},
        {"frame,time,gain\n0,0,1", "c.csv:1: both 'frame' and 'time' say when"},
        {"time,gain,shpae\n0,1,soft", "unknown column 'shpae'; did you mean 'shape'?"},
        {"time,gain,attack\n0,1,soft", "unknown column 'attack'; its words are choices of 'shape'"},
        {"time,gain,wet\n0,1,50%", "unknown column 'wet'"},
        {"time,gain,sped\n0,1,", "unknown column 'sped'"},
        {"time,gain,Remarks\n0,0,5\n1,1,verse", "c.csv:2: '5' in column 3 could be a remark or"},
        {"time,gain\nms,-\n0,1", "c.csv:2: time must be in seconds, not 'ms'"},
        {"time,speed\ns,km/h\n0,1", "c.csv:2: 'speed' must be in m/s, not 'km/h'"},
        {"time,shape\n,soft\n0,hard", "c.csv:2: the time is missing"},
        {"time,gain\n0,0,5", "c.csv:2: '5' stands in column 3, which has no heading"},
        {"time,speed\n0,-1", "c.csv:2: speed is -1, below its minimum of 0"},
        {"time,gain\n0,3", "c.csv:2: gain is 3, above its maximum of 2"},
        {"time,speed\n0,inf", "c.csv:2: speed is 'inf', which is not a finite number"},
        {"time,shape\n0,round", "c.csv:2: shape is 'round', but its choices are soft, hard"},
        {"time,gain\n1,1\n0.5,1", "c.csv:3: the time goes back from 1 to 0.5"},
        {"time,gain\n# a remark\n#REF!,1", "c.csv:3: the time is '#REF!'"},
        {"time,gain\n-1,1", "c.csv:2: the time is -1"},
        {"time,gain\n1e300,1", "c.csv:2: this row lies beyond the limit of 24 hours"},
        {"time,gain\n", "c.csv:1: no rows of values"},
        {"", "c.csv:1: no table here"},
    }));
    CHECK_CONTAINS(error_from([csv = text] { automation_of(csv); }), message);
}

} // namespace
} // namespace luthier
