#include "host/measure/notes/recordings.hpp"

#include "graph/limits.hpp"
#include "graph/text/error.hpp"
#include "graph/text/words.hpp"
#include "host/base/files/folder.hpp"
#include "host/formats/sound/resample.hpp"
#include "host/formats/sound/sound_file.hpp"
#include "host/measure/distance/distance.hpp"
#include "host/measure/notes/layers.hpp"
#include "host/measure/notes/single_note.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace luthier::match {
namespace {

constexpr double longest_file = 60, shortest_sound = 0.1; // seconds
constexpr double kept_before = 0.05, kept_after = 4.5;    // seconds around the onset

/// What comes with a library of samples. The sound reader would advise converting it.
bool is_document(const std::filesystem::path& file) {
    static const std::set<std::string> endings{".txt", ".md",  ".pdf",  ".html", ".json", ".xml",
                                               ".csv", ".ini", ".yaml", ".yml",  ".sfz",  ".nki",
                                               ".mid", ".png", ".jpg",  ".svg",  ".zip"};
    return endings.contains(lower_case(file.extension().string()));
}

SoundReader open_sound(const std::filesystem::path& file) {
    try {
        return SoundReader(file);
    } catch (const Error&) {
        std::error_code missing;
        if (is_document(file) && exists(file, missing))
            throw Error("it is not a sound file");
        throw;
    }
}

/// Mono at the distance's rate, without an offset.
std::vector<float> read_sound(const std::filesystem::path& file) {
    SoundReader reader = open_sound(file);
    if (!limits::allows_rate(reader.rate()))
        throw Error(fmt::format("its rate of {} Hz is outside {} to {} Hz", reader.rate(),
                                limits::min_rate, limits::max_rate));
    if (reader.seconds() > longest_file)
        throw Error(fmt::format("it lasts {:.0f} s, and the limit is {:g} s",
                                std::ceil(reader.seconds()), longest_file));
    std::vector<float> samples = read_mixed(reader);
    const double mean = std::accumulate(samples.begin(), samples.end(), 0.0) /
                        static_cast<double>(std::max<std::size_t>(samples.size(), 1));
    for (float& sample : samples)
        sample -= static_cast<float>(mean);
    if (peak(samples) < 1e-4)
        throw Error("it is silent: nothing in it reaches -80 dB");
    if (peak(samples) > 1e3)
        throw Error(fmt::format("it peaks at {:.0f} times full scale", peak(samples)));
    return resample(samples, reader.rate(), distance::rate);
}

RecordedNote read_recording(const std::filesystem::path& file, std::optional<double> pitch) {
    const std::vector<float> sound = read_sound(file);
    const auto onset = sound.begin() + static_cast<std::ptrdiff_t>(distance::onset_of(sound));
    const auto sounds = [floor = peak(sound) / 1000](float x) { return std::abs(x) >= floor; };
    const double seconds =
        static_cast<double>(std::find_if(sound.rbegin(), sound.rend(), sounds).base() - onset) /
        distance::rate;
    if (seconds < 0.95 * shortest_sound)
        throw Error(fmt::format("it is too short: it has {:.0f} ms of sound, and a note needs {:g}",
                                1000 * seconds, 1000 * shortest_sound));
    return {.name = file.filename().string(),
            .samples = {onset - std::min(onset - sound.begin(),
                                         std::lround(kept_before * distance::rate)),
                        onset + std::min(sound.end() - onset,
                                         std::lround(kept_after * distance::rate))},
            .pitch = pitch ? *pitch : pitch_of_single_note(sound)};
}

} // namespace

std::vector<std::filesystem::path> files_to_match(const std::filesystem::path& folder) {
    std::vector<std::filesystem::path> files = files_in_folder(folder, {});
    if (files.empty())
        throw Error(fmt::format("the folder {} has no files; give the one that holds the recorded "
                                "notes themselves",
                                folder.string()));
    return files;
}

Recordings read_recordings(const std::vector<std::filesystem::path>& files,
                           std::optional<double> pitch,
                           const std::function<void(double)>& progress) {
    Recordings recordings;
    for (std::size_t i = 0; i < files.size(); ++i) {
        progress(static_cast<double>(i) / static_cast<double>(files.size()));
        try {
            recordings.notes.push_back(read_recording(files[i], pitch));
        } catch (const Error& error) {
            recordings.skipped.push_back({files[i].filename().string(), error.what()});
        }
        if (recordings.notes.size() > most_recordings)
            throw Error(fmt::format("{} has more than {} notes; keep fewer keys or layers",
                                    files[i].parent_path().string(), most_recordings));
    }
    assign_keys_and_layers(recordings.notes);
    return recordings;
}

} // namespace luthier::match
