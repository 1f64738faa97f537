#include "host/measure/notes/single_note.hpp"

#include "graph/text/error.hpp"
#include "host/measure/distance/distance.hpp"
#include "host/measure/notes/root.hpp"
#include "host/measure/signal/pitch.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier::match {
namespace {

bool lies_on(const Series& series, double freq) {
    const double partial = series.freq(series.number_near(freq));
    return std::abs(freq - partial) < std::min(0.04 * partial, 0.3 * series.pitch);
}

/// Notes at simple intervals are all partials of one low pitch, such as 4, 5 and 6 for a major
/// triad. But that pitch itself is then missing, and so are its partials 7, 11 and 13.
bool is_common_root(const std::vector<Peak>& peaks, const Series& series) {
    const auto has = [&](int number) {
        const Peak* partial = partial_of(peaks, series, number);
        // The peaks of a section's players are broad, and so stand out less.
        return partial != nullptr &&
               (partial->level > -6 || (partial->level > -35 && partial->prominence > 20));
    };
    int count = 0;
    for (int number = 1; number <= 12; ++number)
        count += has(number) ? 1 : 0;
    const bool sparse = !has(2) && count < 5; // bars have few partials to add
    const bool plain_note = has(2) && has(3) && has(5) && !has(8) && !has(9);
    return !has(1) && (sparse || (!has(7) && !(has(11) && has(13)) && !plain_note));
}

/// Whether strong peaks lie off the series, and either have partials of their own or cannot be the
/// overtones of a bar: they lie too near, or the series is as full as a string's.
bool has_second_note(const std::vector<Peak>& peaks, const Series& series) {
    std::vector<Peak> strays;
    std::ranges::copy_if(peaks, std::back_inserter(strays),
                         [&](const Peak& found) { return !lies_on(series, found.freq); });
    int present = 0;
    for (int number = 1; number <= 8; ++number)
        if (const Peak* partial = partial_of(peaks, series, number))
            present += partial->level > -30 ? 1 : 0;
    const double furthest = present >= 6 ? 8 : 2.45; // times the pitch
    return std::ranges::any_of(strays, [&](const Peak& stray) {
        if (stray.level < -15 || stray.prominence < 30)
            return false;
        int overtones = 0;
        for (int number = 2; number <= 5; ++number)
            if (const Peak* partial = partial_of(strays, {stray.freq, 2e-4}, number))
                overtones += partial->level > stray.level - 30 && partial->prominence > 25 ? 1 : 0;
        const double ratio = stray.freq / series.pitch;
        return overtones >= 2 || (stray.level > -8 && ratio > 0.45 && ratio < furthest);
    });
}

/// Seconds at which the level leaps up again, after the first attack is over.
std::optional<double> second_attack(const std::vector<double>& levels) {
    const double loudest = std::ranges::max(levels);
    double so_far = -HUGE_VAL;
    for (std::size_t i = 7; i < levels.size(); ++i) {
        so_far = std::max(so_far, levels[i - 7]);
        const double before = *std::max_element(&levels[i - 6], &levels[i - 2]);
        if (so_far > loudest - 15 && before < so_far - 4 && levels[i] > loudest - 10 &&
            levels[i] > before + 8)
            return level_step * static_cast<double>(i);
    }
    return std::nullopt;
}

/// Seconds at which a loud stretch is mostly at pitches that the start did not have.
std::optional<double> change_of_pitch(Samples note, const Series& series, double loudest) {
    const double span = std::max(0.2, 10 / series.pitch);
    std::vector<Peak> first;
    for (int i = 0;; ++i) {
        const Samples part = excerpt(note, distance::rate, i * span, span);
        if (static_cast<double>(part.size()) < 0.9 * span * distance::rate)
            return std::nullopt;
        if (decibels(rms(part)) < loudest - 15)
            continue;
        const std::vector<Peak> peaks = find_peaks(part);
        if (first.empty())
            first = peaks;
        const auto is_new = [&](const Peak& found) {
            return std::ranges::none_of(first, [&](const Peak& old) {
                return old.level > -30 && std::abs(cents(found.freq, old.freq)) < 60;
            });
        };
        const auto is_off = [&](const Peak& found) { return !lies_on(series, found.freq); };
        // A start that is off the pitch may also be a knock, if what follows is much softer.
        const bool loud = decibels(rms(part)) > loudest - 8;
        if (share_of(peaks, is_new) > 0.5 &&
            (share_of(peaks, is_off) > 0.4 || (loud && share_of(first, is_off) > 0.4)))
            return i * span;
    }
}

/// It is at its loudest at once, and goes on falling after that.
bool dies_away(Samples note) {
    const std::vector<double> levels = level_course(note.subspan(distance::onset_of(note)));
    const double loudest = std::ranges::max(levels);
    const auto sounds = [&](double level) { return level > loudest - 40; };
    const auto length = levels.rend() - std::find_if(levels.rbegin(), levels.rend(), sounds);
    const auto fifth = std::clamp<std::ptrdiff_t>(length / 5, 1, 25);
    const auto part = [&](int i) {
        const auto first = levels.begin() + std::min(i * fifth, std::ssize(levels) - 1);
        return *std::max_element(first, first + std::min(fifth, levels.end() - first));
    };
    // The last two fifths may be a release.
    const double seconds = level_step * static_cast<double>(fifth);
    const auto loud_within = [&](std::size_t steps) {
        const auto start = std::span(levels).first(std::min(levels.size(), steps));
        return std::ranges::max(start) > loudest - 2;
    };
    const double fall = part(0) - part(2); // dB
    // Beating reeds also swell and sink, but they speak slowly and then hold their level.
    const bool goes_on =
        part(2) < part(1) - seconds && (loud_within(3) || part(3) < part(2) - seconds);
    return loud_within(8) && (fall > 12 || (fall > 4 * seconds && goes_on));
}

struct Overtones {
    int present = 0, possible = 0;
};

/// Counts partials 2 to 7, where they are not far below the strongest overtone.
void count_overtones(const RecordedNote& note, Overtones& count) {
    const Samples start = Samples(note.samples).subspan(distance::onset_of(note.samples));
    const auto peaks =
        find_peaks(excerpt(start, distance::rate, 0, std::max(0.2, 12 / note.pitch)));
    Peak strongest{.level = -HUGE_VAL};
    for (const Peak& found : peaks)
        if (found.freq > 1.5 * note.pitch && found.level > strongest.level)
            strongest = found;
    const Series series = series_at(peaks, note.pitch);
    const auto above = [&](int number, double drop) {
        const Peak* partial = partial_of(peaks, series, number);
        return partial != nullptr && partial->level > strongest.level - drop;
    };
    // A marimba's first overtone is tuned two octaves up, and its tube adds weaker harmonics.
    const bool tuned_bar =
        std::abs(strongest.freq / note.pitch - 4) < 0.2 && !above(2, 6) && !above(3, 6);
    for (int number = 2; number <= 7 && series.freq(number) < 6000; ++number) {
        ++count.possible;
        count.present += !tuned_bar && above(number, 6 * (number + 1)) ? 1 : 0;
    }
}

} // namespace

double pitch_of_single_note(Samples sound) {
    const Samples note = sound.subspan(distance::onset_of(sound));
    const Samples clearest = clearest_part(note);
    const std::vector<Peak> peaks = find_peaks(clearest);
    const std::optional<double> bar = dies_away(note) ? root_of_bar(peaks) : std::nullopt;
    const std::optional<Series> found = bar ? Series{*bar} : series_of_note(peaks);
    if (!found)
        throw Error("it has no pitch: it seems to be noise or a drum");
    const Series& series = *found;
    const std::vector<double> levels = level_course(note);
    if (const auto time = second_attack(levels))
        throw Error(fmt::format("it has several notes: another begins after {:.1f} s", *time));
    // The beats of a chord can look like an early change.
    const auto change = change_of_pitch(note, series, std::ranges::max(levels));
    if (!bar && change.value_or(0) < 0.3 &&
        (is_common_root(peaks, series) || has_second_note(peaks, series)))
        throw Error("it has several pitches: it seems to be a chord, or a quick run of notes");
    if (change)
        throw Error(fmt::format("it has several notes: the pitch changes after {:.1f} s", *change));
    if (dies_away(note))
        return series.pitch;
    // The strongest peak of a vibrato need not be its middle.
    const double mean =
        measure_pitch(note, distance::rate, {0.7 * series.pitch, 1.4 * series.pitch})
            .value_or(series.pitch);
    return std::abs(cents(mean, series.pitch)) < 80 ? mean : series.pitch;
}

InstrumentKind kind_of(const std::vector<RecordedNote>& notes) {
    int dying = 0;
    Overtones overtones;
    for (const RecordedNote& note : notes) {
        dying += dies_away(note.samples) ? 1 : 0;
        count_overtones(note, overtones);
    }
    if (2 * dying <= std::ssize(notes))
        return InstrumentKind::Sustained;
    // A string plucked at its middle lacks the even partials, and a bar may have one or two.
    return 2 * overtones.present >= overtones.possible ? InstrumentKind::String
                                                       : InstrumentKind::Bar;
}

} // namespace luthier::match
