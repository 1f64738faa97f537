// The Synthesis ToolKit's counterparts. Arguments: waveguide|fm|feedback VOICES BLOCK [FILE].
#include "tests/bench/stopwatch.hpp"

#include <stk/ADSR.h>
#include <stk/Noise.h>
#include <stk/OnePole.h>
#include <stk/SineWave.h>
#include <stk/Twang.h>

namespace {

struct Waveguide {
    stk::Twang string{40};
    stk::Noise noise;
    int burst = bench::rate / 200;

    void start(double freq) { string.setFrequency(freq); }
    double tick() { return string.tick(burst-- > 0 ? noise.tick() : 0); }
};

struct Fm {
    static constexpr double turns[] = {0.239, 0.127, 0.398};
    stk::SineWave modulator, carriers[3];
    stk::ADSR levels[3];
    double last = 0;

    void start(double freq) {
        modulator.setFrequency(freq);
        for (int i = 0; i < 3; ++i) {
            carriers[i].setFrequency((i + 1) * freq);
            levels[i].setAllTimes(0.01 * (1 << i), 60 - 20 * i, 0.001, 0.05);
            levels[i].keyOn();
        }
    }
    double tick() {
        const double change = modulator.tick() - last;
        last += change;
        double sum = 0;
        for (int i = 0; i < 3; ++i) {
            carriers[i].addPhase(turns[i] * change);
            sum += carriers[i].tick() * levels[i].tick();
        }
        return sum;
    }
};

struct Feedback {
    stk::SineWave oscillator;
    stk::OnePole smooth{0.5};

    void start(double freq) { oscillator.setFrequency(freq); }
    double tick() {
        oscillator.addPhaseOffset(0.143 * smooth.lastOut());
        return smooth.tick(oscillator.tick());
    }
};

template <class Voice>
void play(const bench::Job& job) {
    std::vector<Voice> voices(job.voices);
    for (int i = 0; i < job.voices; ++i)
        voices[i].start(bench::freq_of(bench::key_of(i, job.voices)));
    bench::measure(job, [&](float* out, int frames) {
        std::fill_n(out, frames, 0.0F);
        for (Voice& voice : voices)
            for (int n = 0; n < frames; ++n)
                out[n] += static_cast<float>(voice.tick());
    });
}

} // namespace

int main(int count, char** words) {
    stk::Stk::setSampleRate(bench::rate);
    const std::string row = words[1];
    const bench::Job job(count - 2, words + 2);
    row == "waveguide" ? play<Waveguide>(job) : row == "fm" ? play<Fm>(job) : play<Feedback>(job);
}
