#pragma once

#include "host/formats/sound/sound_file.hpp"

#include <readerwriterqueue/readerwriterqueue.h>

#include <atomic>
#include <thread>

namespace luthier {

/// Writes a sound file on a thread of its own, so that the audio thread never waits for the disk.
class Recorder {
public:
    /// Throws Error if the file cannot be written.
    Recorder(const std::filesystem::path& path, const std::string& format, int rate, int channels,
             double buffer_seconds = 10);
    /// Without finish(), an older file of that name stays as it was.
    ~Recorder();
    Recorder(const Recorder&) = delete;
    Recorder& operator=(const Recorder&) = delete;

    /// [audio] Channel c begins at `samples + c * stride`. If the disk is too far behind, frames
    /// are counted as lost.
    void record(const float* samples, int stride, int frames) noexcept;

    /// Writing has failed, and finish() will say why.
    [[nodiscard]] bool failed() const { return failed_; }
    /// Writes what is waiting, names the file and returns the seconds in it. Throws Error if
    /// anything was lost, after saving the rest.
    double finish();
    /// Removes the unfinished file, if there is one.
    void discard();

private:
    struct Piece {
        std::array<float, 256> samples;
        std::size_t count = 0;
    };
    void write_all();
    void stop();

    std::filesystem::path path_;
    std::unique_ptr<SoundWriter> writer_;
    int rate_, channels_;
    moodycamel::ReaderWriterQueue<Piece> pieces_;
    std::atomic<std::int64_t> lost_{0};
    std::atomic<bool> stopping_{false}, failed_{false};
    std::int64_t written_ = 0;
    std::string failure_;
    std::thread thread_;
};

} // namespace luthier
