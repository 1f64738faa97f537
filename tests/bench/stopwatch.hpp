// The notes and the clock that Luthier and its compiled peers share, so that all are timed alike.
#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <string>
#include <vector>

namespace bench {

constexpr int rate = 48000;
constexpr int slice_frames = 2048;

/// Spreads any number of voices evenly over keys 28 to 91. A lone voice has key 60.
inline int key_of(int voice, int voices) {
    return 28 + (voices < 64 ? (2 * voice + 1) * 32 / voices : voice % 64);
}

inline double freq_of(int key) {
    return 440 * std::exp2((key - 69) / 12.0);
}

template <class Work>
double seconds_of(Work work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Without the time for which other programs had the core. The processor clock is slow to read, so
/// the wall clock is the better one when nothing interrupted.
template <class Work>
double own_seconds_of(Work work) {
    const auto processor_seconds = [] {
        timespec now{};
        clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
        return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) * 1e-9;
    };
    const double start = processor_seconds();
    const double wall = seconds_of(work);
    return std::min(wall, processor_seconds() - start);
}

inline double percentile(std::vector<double> values, double percent) {
    std::sort(values.begin(), values.end());
    const double rank = std::ceil(percent / 100 * static_cast<double>(values.size()));
    return values[static_cast<std::size_t>(rank) - 1];
}

/// A program's arguments: VOICES BLOCK [FILE].
struct Job {
    int voices, block;
    std::string file;

    Job(int count, char** words)
        : voices(std::stoi(words[0])), block(std::stoi(words[1])), file(count > 2 ? words[2] : "") {
    }
};

/// Calls render(out, frames) block by block, and prints the nanoseconds per voice and sample of
/// the median slice. Given a file, it saves the first quarter second there as raw floats instead.
template <class Render>
void measure(const Job& job, Render render) {
    alignas(64) static float slice[slice_frames];
    const auto render_slice = [&] {
        for (int n = 0; n < slice_frames; n += job.block)
            render(slice + n, std::min(job.block, slice_frames - n));
    };
    if (!job.file.empty()) {
        std::ofstream file(job.file, std::ios::binary);
        for (int frames = 0; frames < rate / 4; frames += slice_frames) {
            render_slice();
            file.write(reinterpret_cast<const char*>(slice), sizeof slice);
        }
        return;
    }
    std::vector<double> times;
    for (double spent = 0; times.size() < 5 || (spent < 0.05 && times.size() < 100);)
        spent += times.emplace_back(own_seconds_of(render_slice));
    std::printf("%g\n", percentile(times, 50) * 1e9 / slice_frames / job.voices);
}

} // namespace bench
