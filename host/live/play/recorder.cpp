#include "host/live/play/recorder.hpp"

#include "graph/text/error.hpp"

#include <fmt/core.h>

namespace luthier {

// Small blocks leave their pieces half empty, hence twice the room.
Recorder::Recorder(const std::filesystem::path& path, const std::string& format, int rate,
                   int channels, double buffer_seconds)
    : path_(path), writer_(std::make_unique<SoundWriter>(path, rate, channels, format)),
      rate_(rate), channels_(channels),
      pieces_(static_cast<std::size_t>(2 * buffer_seconds * rate * channels) /
              Piece().samples.size()),
      thread_([this] { write_all(); }) {}

Recorder::~Recorder() {
    stop();
}

void Recorder::record(const float* samples, int stride, int frames) noexcept {
    Piece piece;
    for (int n = 0; n < frames && !stopping_; ++n) {
        for (int channel = 0; channel < channels_; ++channel)
            piece.samples[piece.count++] = samples[channel * stride + n];
        if (piece.count + channels_ <= piece.samples.size() && n + 1 < frames)
            continue;
        if (!pieces_.try_enqueue(piece))
            lost_ += static_cast<std::int64_t>(piece.count) / channels_;
        piece.count = 0;
    }
}

void Recorder::write_all() {
    try {
        for (bool last = false; !last;) {
            last = stopping_;
            for (; const Piece* piece = pieces_.peek(); pieces_.pop()) {
                writer_->write(std::span(piece->samples).first(piece->count));
                written_ += static_cast<std::int64_t>(piece->count) / channels_;
            }
            if (!last)
                std::this_thread::sleep_for(std::chrono::milliseconds(20));
        }
    } catch (const std::exception& error) {
        failure_ = error.what();
        failed_ = true;
    }
}

void Recorder::stop() {
    stopping_ = true;
    if (thread_.joinable())
        thread_.join();
}

void Recorder::discard() {
    stop();
    writer_.reset();
}

double Recorder::finish() {
    const std::int64_t lost = lost_;
    stop();
    writer_->finish();
    const double seconds = static_cast<double>(written_) / rate_;
    if (failed_)
        throw Error(fmt::format("{}; the first {:.1f} s are saved", failure_, seconds));
    if (lost > 0)
        throw Error(
            fmt::format("{} lacks {} frames, because the disk was too slow", path_.string(), lost));
    return seconds;
}

} // namespace luthier
