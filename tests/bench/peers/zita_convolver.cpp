// zita-convolver on ten seconds of noise, in blocks of 64 frames and without latency. Its argument
// is the length of a stereo response in frames. Prints the processor seconds of all its threads.
#include <zita-convolver.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <thread>
#include <vector>

int main(int /*count*/, char** words) {
    constexpr int block = 64, frames = 10 * 48000;
    const int taps = std::atoi(words[1]);
    std::vector<float> noise(frames + taps + 1);
    for (float& sample : noise)
        sample = static_cast<float>(0.01 * (drand48() - 0.5));

    Convproc convolver;
    convolver.set_options(Convproc::OPT_FFTW_MEASURE | Convproc::OPT_VECTOR_MODE);
    if (convolver.configure(1, 2, taps, block, block, Convproc::MAXPART, 1) != 0)
        return 1;
    for (int channel = 0; channel < 2; ++channel)
        convolver.impdata_create(0, channel, 1, &noise[frames + channel], 0, taps);
    convolver.start_process(0, SCHED_OTHER);
    std::this_thread::sleep_for(std::chrono::milliseconds(100)); // for its threads to start

    const std::clock_t start = std::clock();
    for (int frame = 0; frame < frames; frame += block) {
        std::copy_n(&noise[frame], block, convolver.inpdata(0));
        convolver.process(true); // waits for the threads
    }
    std::printf("%g\n", static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    return std::abs(convolver.outdata(1)[0]) > 0 ? 0 : 1;
}
