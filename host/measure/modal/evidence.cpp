#include "host/measure/modal/evidence.hpp"

#include "host/measure/notes/layers.hpp"
#include "host/measure/signal/window.hpp"

#include <algorithm>
#include <cmath>

namespace luthier::modal {
namespace {

/// Whether a bin of a probe holds part of a partial.
bool near_partial(const Evidence& note, Resonator resonator, const Probe& probe, double freq) {
    const auto near = [&](double partial) {
        const double lobe = 2.2 / probe.length + 0.02 * note.series.pitch;
        return std::abs(freq - partial) < lobe + std::min(0.005 * partial, 0.1 * note.series.pitch);
    };
    if (resonator == Resonator::String)
        return near(note.series.freq(note.series.number_near(freq)));
    return near(note.series.pitch) ||
           std::ranges::any_of(note.attack, [&](const match::Peak& mode) {
               return mode.freq > note.series.pitch && mode.prominence > 20 && near(mode.freq);
           });
}

/// The power that each band would have if all of it were like its bins between the partials.
distance::Bands powers_between(const match::PowerSpectrum& spectrum, const auto& is_partial) {
    distance::Bands powers{};
    for (int band = 0; band < distance::band_count; ++band) {
        const double centre = distance::band_centre(band), reach = 60 + 0.2 * centre;
        double all = 0, open = 0, sum = 0;
        for (auto bin = std::lround(std::max(centre - reach, 0.0) / spectrum.bin_width);
             static_cast<double>(bin) * spectrum.bin_width < centre + reach; ++bin) {
            const double freq = static_cast<double>(bin) * spectrum.bin_width;
            const double weight = distance::band_weight(band, freq);
            all += weight;
            if (centre < body_top && !is_partial(freq)) {
                open += weight;
                sum += weight * spectrum.powers[bin];
            }
        }
        // High partials stray from any law, but a median passes them by. That of noise is ln 2 of
        // its mean.
        powers[band] = centre >= body_top
                           ? all * spectrum.median(0.92 * centre, 1.08 * centre) / std::log(2)
                       : open > 0 ? all * sum / open
                                  : HUGE_VAL;
    }
    return powers;
}

} // namespace

Evidence evidence_of(const match::RecordedNote& note, Resonator resonator) {
    const Samples sound = Samples(note.samples).subspan(distance::onset_of(note.samples));
    const std::vector<match::Peak> peaks = match::find_peaks(match::clearest_part(sound));
    Evidence made{.key = note.key,
                  .layer = note.layer,
                  .velocity = note.velocity / 127,
                  .loudness = match::loudness_of(note),
                  .series = match::series_at(peaks, note.pitch)};
    made.shows_stiffness = match::partial_of(peaks, made.series, 2) != nullptr ||
                           match::partial_of(peaks, made.series, 3) != nullptr;
    made.attack =
        match::find_peaks(excerpt(sound, distance::rate, 0, std::max(0.12, 10 / note.pitch)));

    const distance::Table powers =
        distance::band_powers(note.samples, distance::cells_inside(note.samples));
    made.levels = distance::in_decibels(powers);
    double loudest = 0;
    for (const distance::Bands& cell : powers)
        loudest = std::max(loudest, std::ranges::max(cell));

    for (std::size_t i = 0; i < probes.size(); ++i) {
        const Probe& probe = probes.at(i);
        made.between.at(i).fill(HUGE_VAL);
        if (static_cast<double>(sound.size()) < (probe.start + 0.8 * probe.length) * distance::rate)
            continue;
        const match::PowerSpectrum spectrum =
            match::power_spectrum(excerpt(sound, distance::rate, probe.start, probe.length),
                                  hann_window(std::lround(probe.length * distance::rate)));
        const auto is_partial = [&](double f) { return near_partial(made, resonator, probe, f); };
        std::ranges::transform(powers_between(spectrum, is_partial), made.between.at(i).begin(),
                               [&](double power) { return decibels(power / loudest) / 2; });
        for (int freq = 0; i == 0 && freq <= body_top; ++freq)
            made.residue.push_back(
                is_partial(freq)
                    ? NAN
                    : decibels(spectrum.powers[std::lround(freq / spectrum.bin_width)]) / 2);
    }
    return made;
}

} // namespace luthier::modal
