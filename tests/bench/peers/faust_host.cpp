// Plays as many instances of a Faust program as the voices need, and mixes them as Faust's own
// polyphony does. The program is the class Program in program.hpp, with VOICES voices in it.
#include "tests/bench/stopwatch.hpp"

#include <sstream>

// What Faust's generated code expects to find.
struct dsp {};
struct Meta {
    void declare(const char* /*key*/, const char* /*value*/) {}
};

/// Sets the entries that are labelled "freq N", "key N" and "gate N".
struct UI {
    int first_voice, voices;

    void openVerticalBox(const char* /*label*/) {}
    void closeBox() {}
    template <class... Limits>
    void addNumEntry(const char* label, float* value, Limits... /*limits*/) const {
        std::string name;
        int voice = 0;
        std::istringstream(label) >> name >> voice;
        const int key = bench::key_of(first_voice + voice, voices);
        *value = static_cast<float>(name == "freq" ? bench::freq_of(key) : name == "key" ? key : 1);
    }
};

#include "program.hpp"

int main(int count, char** words) {
    const bench::Job job(count - 1, words + 1);
    std::vector<Program> programs(job.voices / VOICES);
    UI controls{0, job.voices};
    for (Program& program : programs) {
        program.init(bench::rate);
        program.buildUserInterface(&controls);
        controls.first_voice += VOICES;
    }
    alignas(64) static float buffer[bench::slice_frames];
    bench::measure(job, [&](float* out, int frames) {
        float* part = buffer;
        programs[0].compute(frames, nullptr, &out);
        for (std::size_t i = 1; i < programs.size(); ++i) {
            programs[i].compute(frames, nullptr, &part);
            for (int n = 0; n < frames; ++n)
                out[n] += part[n];
        }
    });
}
