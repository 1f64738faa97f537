#include "host/measure/match/note.hpp"

#include "graph/limits.hpp"
#include "graph/text/error.hpp"
#include "host/measure/match/fundamental.hpp"
#include "host/measure/signal/pitch.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace luthier::match {
namespace {

void check_note_rate(double rate, const std::string& name) {
    if (!limits::allows_rate(rate))
        throw Error(fmt::format("{} has a rate of {} Hz; resample it to between {} and {}", name,
                                rate, limits::min_rate, limits::max_rate));
}

void remove_offset(std::vector<float>& samples) {
    const double mean = std::accumulate(samples.begin(), samples.end(), 0.0) /
                        static_cast<double>(std::max<std::size_t>(samples.size(), 1));
    for (float& sample : samples)
        sample -= static_cast<float>(mean);
}

/// From the first to the last sample within 40 dB of the peak.
Samples sounding_part(Samples samples) {
    const auto sounds = [floor = peak(samples) / 100](float x) { return std::abs(x) >= floor; };
    return {std::ranges::find_if(samples, sounds),
            std::find_if(samples.rbegin(), samples.rend(), sounds).base()};
}

/// Whether much of the sound is more than a semitone and a half from `f0` and its octaves.
bool pitch_wanders(Samples samples, double rate, double f0) {
    const double hop = static_cast<double>(samples.size()) / rate / 24;
    double astray = 0;
    double total = 0;
    for (const PitchPoint& point : track_pitch(samples, rate, hop, {0.45 * f0, highest_f0})) {
        total += point.level;
        if (point.freq > 0 && std::abs(std::remainder(cents(point.freq, f0), 1200)) > 150)
            astray += point.level;
    }
    return astray > total / 4;
}

} // namespace

Note make_note(Sound sound, const std::string& name, std::optional<double> f0) {
    Note note{name, std::move(sound)};
    const double rate = note.sound.rate;
    check_note_rate(rate, name);
    remove_offset(note.sound.samples);
    const double highest = peak(note.sound.samples);
    if (note.seconds() >= shortest_note && highest < 1e-4)
        throw Error(
            fmt::format("{} is silent: nothing in it reaches -80 dB. Raise its level", name));
    if (highest > 1e3)
        throw Error(
            fmt::format("{} peaks at {:.0f} times full scale; normalise it", name, highest));
    const Samples sounding = sounding_part(note.sound.samples);
    const double seconds = static_cast<double>(sounding.size()) / rate;
    if (seconds < shortest_note * 0.99)
        throw Error(
            fmt::format("{} is too short: it has {:.0f} ms of sound. Use a note of at least "
                        "{:g} s, and better a whole second",
                        name, 1000 * seconds, shortest_note));

    const auto pitch = f0 ? f0 : measure_pitch(sounding, rate, {lowest_f0, highest_f0});
    if (!pitch)
        throw Error(
            fmt::format("found no pitch in {}: it seems to be noise, a chord or a drum. Use a "
                        "recording of one clear note, or give its pitch with --f0 HZ",
                        name));
    note.f0 = *pitch;
    if (!f0) {
        const double fundamental = *pitch / harmonic_number(sounding, rate, *pitch);
        note.f0 = std::round(100 * refine_f0(note.sound, fundamental)) / 100;
    }
    if (note.f0 > rate / 3)
        throw Error(
            fmt::format("a pitch of {:g} Hz is too high for the rate of {}, which allows up "
                        "to {:.0f} Hz; check --f0, or record at a higher rate",
                        note.f0, name, rate / 3));
    note.bands = measure_bands(note.sound, note.f0);

    const double band_share = note.bands.energy() / 2 * frame_seconds /
                              (std::pow(rms(note.sound.samples), 2) * note.seconds());
    if (!(band_share > 1e-4))
        throw Error(fmt::format("{} has no sound at the first {} harmonics of {:g} Hz; check --f0",
                                name, note.bands.rows, note.f0));
    if (band_share < 0.8)
        note.warnings.push_back(fmt::format("{:.0f}% of the energy lies outside the first {} "
                                            "harmonics of {:g} Hz and is not matched",
                                            100 * (1 - band_share), note.bands.rows, note.f0));
    if (pitch_wanders(sounding, rate, *pitch))
        note.warnings.push_back(fmt::format("much of {} is not at {:g} Hz; cut it to one steady "
                                            "note, or set the pitch with --f0",
                                            name, note.f0));
    return note;
}

Note read_note(const std::filesystem::path& path, std::optional<double> f0) {
    SoundReader reader(path);
    check_note_rate(reader.rate(), path.string());
    const double seconds = reader.seconds();
    if (seconds > longest_note)
        throw Error(
            fmt::format("{} is too long: it lasts {:.0f} s and the limit is {:g} s. Cut out "
                        "a single note of a few seconds",
                        path.string(), std::ceil(seconds), longest_note));
    return make_note({reader.rate(), read_mixed(reader)}, path.string(), f0);
}

} // namespace luthier::match
