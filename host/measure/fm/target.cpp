#include "host/measure/fm/target.hpp"

#include "host/measure/fm/breath.hpp"
#include "host/measure/fm/life.hpp"
#include "host/measure/fm/median.hpp"

#include <numeric>

namespace luthier::fm {
namespace {

constexpr double overflow_freq = 15000; // Hz
constexpr double longest_track = 3;     // s
constexpr double least_breath = 1e-6;   // of the power
constexpr double usual_release = 0.08;  // s
constexpr int attack_cells = 3;

struct Measured {
    Life life;
    Vibrato vibrato;
    std::optional<distance::Bands> breath;
    int cells = 0, held_cells = 0;
};

Measured measure(const match::RecordedNote& note) {
    const Samples sound = Samples(note.samples).subspan(distance::onset_of(note.samples));
    Measured found{life_of(sound, note.pitch)};
    found.cells = found.held_cells = distance::cells_inside(note.samples);
    while (found.held_cells > 1 && 1.1 * point_times.at(found.held_cells - 1) > found.life.held)
        --found.held_cells;
    if (found.life.decays) // Beats are no vibrato, and stretched partials no breath.
        return found;
    const double seconds = std::min(0.97 * found.life.held, longest_track);
    const Track track = track_of(excerpt(sound, distance::rate, 0, seconds), note.pitch);
    found.vibrato = vibrato_of(track);
    found.breath =
        breath_of(excerpt(track.steadied, distance::rate, std::min(0.2, seconds / 3)), note.pitch);
    return found;
}

/// Of the least-squares line; 0 if x does not vary.
double slope_of(const std::vector<double>& x, const std::vector<double>& y) {
    const double mean = std::reduce(x.begin(), x.end()) / static_cast<double>(x.size());
    double along = 0, spread = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
        along += (x[i] - mean) * y[i];
        spread += (x[i] - mean) * (x[i] - mean);
    }
    return spread > 1e-6 ? along / spread : 0;
}

Manner manner_of(const std::vector<match::RecordedNote>& notes, const std::vector<Measured>& all) {
    Manner manner;
    std::vector<Vibrato> vibratos;
    std::vector<double> decaying, breaths, releases, levels, keys, doublings;
    for (std::size_t i = 0; i < notes.size(); ++i) {
        const Measured& note = all[i];
        manner.points = std::max(manner.points, note.cells);
        manner.held_point = std::max(manner.held_point, note.held_cells - 1);
        decaying.push_back(note.life.decays ? 1 : 0);
        vibratos.push_back(note.vibrato);
        if (note.breath)
            breaths.push_back(std::reduce(note.breath->begin(), note.breath->end()));
        if (note.life.release)
            releases.push_back(*note.life.release);
        levels.push_back(note.life.level);
        keys.push_back(notes[i].key);
        doublings.push_back(std::log2(notes[i].velocity));
    }
    manner.decays = median(decaying) > 0;
    if (manner.decays) {
        manner.held_point = std::min(manner.held_point, attack_cells);
    } else {
        manner.vibrato = common_vibrato(vibratos);
        manner.breathes = median(breaths) > least_breath;
    }
    manner.release = std::clamp(median(releases, usual_release), 0.04, 0.6);
    // Libraries often make their layers equally loud, and leave the dynamics to the player.
    manner.dynamics = std::clamp(slope_of(doublings, levels), 6.0, 24.0);
    manner.key_slope = std::clamp(slope_of(keys, levels), -0.2, 0.2);
    return manner;
}

BandColumn column_of(const distance::Bands& bands) {
    BandColumn column = BandColumn::Zero();
    for (int band = 0; band < distance::band_count; ++band)
        column[band] = static_cast<float>(bands[band]);
    return column;
}

Target target_of(const match::RecordedNote& note, const Measured& found, const Manner& manner) {
    Target target{note.key, note.pitch, note.velocity,
                  harmonic_weights(note.pitch, found.vibrato.depth)};
    target.sound = target.noise = target.sound_weights = target.noise_weights = BandTable::Zero();
    // The early end of one note must not silence its key while that is held.
    const bool ends_early = !manner.decays && found.held_cells <= manner.held_point;
    const int cells = ends_early ? found.held_cells : found.cells;
    const distance::Table powers = distance::band_powers(note.samples, cells);
    for (int cell = 0; cell < cells; ++cell)
        target.sound.col(cell) = column_of(powers[cell]);
    target.sound /= std::max(target.sound.colwise().sum().maxCoeff(), 1e-30F);
    target.floor = std::max(target.sound.maxCoeff(), 1e-3F) *
                   static_cast<float>(std::pow(10, distance::floor_db / 10));
    const float share = 1 / std::max((target.sound > target.floor).cast<float>().sum(), 1.0F);

    for (int cell = 0; cell < cells; ++cell) {
        if (manner.breathes && found.breath) {
            // It was measured on the held note, and says little of the attack.
            target.noise.col(cell) = column_of(*found.breath) * target.sound.col(cell).sum();
            for (int band = 0; band < distance::band_count; ++band)
                if (distance::band_centre(band) > note.pitch / 2)
                    target.noise_weights(band, cell) = share * (cell < attack_cells ? 0.1F : 0.7F);
        }
        target.sound(overflow_band, cell) =
            target.sound.col(cell).segment<2>(overflow_band - 2).sum();
        target.sound_weights.col(cell).head<overflow_band + 1>() = share;
    }
    return target;
}

} // namespace

std::vector<BandColumn> harmonic_weights(double pitch, double vibrato_cents) {
    // Three equally likely pitches have the spread of a sine.
    const double swing = std::exp2(0.866 * vibrato_cents / 1200);
    std::vector<BandColumn> weights{BandColumn::Zero()};
    for (int k = 1; k * pitch < highest_freq; ++k) {
        BandColumn column = BandColumn::Zero();
        for (const double freq : {k * pitch / swing, k * pitch, k * pitch * swing})
            column += column_of(distance::sine_weights(freq)) / 3;
        column[overflow_band] = k * pitch > overflow_freq ? 1 : 0;
        // Smaller numbers would make denormal products, which are slow.
        weights.emplace_back((column > 1e-9F).select(column / 2, 0));
    }
    return weights;
}

Evidence evidence_of(const std::vector<match::RecordedNote>& notes,
                     const std::function<void(double)>& progress) {
    std::vector<Measured> all;
    for (const match::RecordedNote& note : notes) {
        all.push_back(measure(note));
        progress(static_cast<double>(all.size()) / static_cast<double>(notes.size()));
    }
    Evidence evidence{manner_of(notes, all)};
    for (std::size_t i = 0; i < notes.size(); ++i)
        evidence.targets.push_back(target_of(notes[i], all[i], evidence.manner));
    return evidence;
}

} // namespace luthier::fm
