#include "host/measure/fm/forecast.hpp"

#include <numbers>

namespace luthier::fm {
namespace {

constexpr auto nepers_per_db = static_cast<float>(std::numbers::ln10 / 20);
constexpr float rounding = 1; // dB; within it, the loss is a parabola and not a V
/// Against the distance's floor: a soft floor must lie lower to act alike, and noise is heard
/// well below it.
constexpr float sound_floor = 0.6F, noise_floor = 0.03F;

BandColumn white_powers() {
    constexpr int steps = 1024;
    constexpr double variance = 1.0 / 3; // of uniform noise from -1 to 1
    BandColumn powers = BandColumn::Zero();
    for (int i = 0; i < steps; ++i)
        for (int band = 0; band < distance::band_count; ++band)
            powers[band] += static_cast<float>(
                variance / steps *
                distance::band_weight(band, (i + 0.5) / steps * distance::rate / 2));
    return powers;
}

BandColumn centres_over(double freq) {
    const auto warped = [](double f) { return std::tan(std::numbers::pi * f / distance::rate); };
    BandColumn ratios = BandColumn::Zero();
    for (int band = 0; band < distance::band_count; ++band)
        ratios[band] = static_cast<float>(warped(distance::band_centre(band)) / warped(freq));
    return ratios.square().square();
}

/// How much each point counts in an envelope's level at a time.
Course point_shares(double time, const Manner& manner) {
    Course shares = Course::Zero();
    const int last = manner.points - 1;
    const double end = point_times.at(last);
    if (time >= end) {
        const double faded = manner.decays ? (time / end - 1) / (fade_factor - 1) : 0;
        shares[last] = static_cast<float>(std::max(1 - faded, 0.0));
    } else if (time > 0) {
        const auto next = std::ranges::upper_bound(point_times, time) - point_times.begin();
        const double before = next > 0 ? point_times.at(next - 1) : 0;
        shares[next] = static_cast<float>((time - before) / (point_times.at(next) - before));
        if (next > 0)
            shares[next - 1] = 1 - shares[next];
    }
    return shares;
}

Course next_points(const Course& course) {
    Course moved = Course::Zero();
    moved.head<course_size - 1>() = course.tail<course_size - 1>();
    return moved;
}

Course previous_points(const Course& course) {
    Course moved = Course::Zero();
    moved.tail<course_size - 1>() = course.head<course_size - 1>();
    return moved;
}

/// The weighted sum of the differences in dB. Sets `by_power` to its derivatives.
float difference(const BandTable& powers, const BandTable& wanted, const BandTable& weights,
                 float floor, BandTable& by_power) {
    constexpr float db_per_log = 1 / (2 * nepers_per_db);
    const BandTable floored = powers.max(0) + floor;
    BandTable excess = db_per_log * (floored / (wanted + floor)).log();
    excess.row(overflow_band) = excess.row(overflow_band).max(0); // there, less does no harm
    const BandTable size = (excess.square() + rounding * rounding).sqrt();
    by_power = db_per_log * weights * excess / (size * floored);
    return (weights * (size - rounding)).sum();
}

} // namespace

Forecast::Forecast(const Manner& manner) : breathes_(manner.breathes), white_(white_powers()) {
    constexpr int stride = 32; // samples
    const std::vector<float>& window = distance::frame_window();
    squares_.setZero();
    neighbours_.setZero();
    for (int cell = 0; cell < manner.points; ++cell) {
        float total = 0;
        for (int i = distance::cell_edges.at(cell); i < distance::cell_edges.at(cell + 1); ++i)
            for (int n = 0; n < distance::frame_size; n += stride) {
                const double sample = i * distance::hop + n - distance::frame_size / 2.0;
                const Course shares = point_shares(sample / distance::rate + 0.001, manner);
                const float weight = window[n] * window[n];
                squares_.row(cell) += weight * shares.square().transpose();
                neighbours_.row(cell) += weight * (shares * next_points(shares)).transpose();
                total += weight;
            }
        squares_.row(cell) /= total;
        neighbours_.row(cell) /= total;
    }
    std::ranges::transform(shelf_freqs, over_shelf_.begin(), centres_over);
}

Course Forecast::mean_product(int one, int other) const {
    const Course a = gains_.col(one), b = gains_.col(other);
    const Course same = a * b, crossed = a * next_points(b) + b * next_points(a);
    Course cells = Course::Zero();
    for (int p = 0; p < course_size; ++p)
        cells += same[p] * squares_.col(p) + crossed[p] * neighbours_.col(p);
    return cells;
}

const BandTable& Forecast::table(const Carriers& carriers, const Timbre& timbre, double pitch,
                                 const std::vector<BandColumn>& harmonics) {
    gains_ = (nepers_per_db * timbre).exp();
    terms_.clear();
    for (int j = 0; j < std::ssize(carriers); ++j) {
        sidebands_.at(j).set(carriers[j], timbre(j, index_column), pitch);
        for (int i = 0; i <= j; ++i) {
            const Sidebands &a = sidebands_.at(i), &b = sidebands_.at(j);
            const int first = std::max(a.first, b.first), last = std::min(a.last, b.last);
            if (first > last || (carriers[i].quarters + carriers[j].quarters) % 2 != 0)
                continue;
            BandColumn bands = BandColumn::Zero();
            for (int k = first; k <= last; ++k)
                if (const float both = a.amplitudes[k] * b.amplitudes[k]; std::abs(both) > 1e-9F)
                    bands += both * harmonics[k];
            terms_.push_back({i, j, (i == j ? 1.0F : 2.0F) * bands, mean_product(i, j)});
        }
    }
    if (breathes_) {
        BandColumn bands = white_;
        for (int n = 0; n < std::ssize(over_shelf_); ++n) {
            const float gain = gains_(n, colour_column);
            bands *= gain * (1 + gain * over_shelf_.at(n)) / (gain + over_shelf_.at(n));
        }
        terms_.push_back(
            {breath_column, breath_column, bands, mean_product(breath_column, breath_column)});
    }
    sound_.setZero();
    for (const Term& term : terms_)
        for (int cell = 0; cell < distance::most_cells; ++cell)
            sound_.col(cell) += term.cells[cell] * term.bands;
    return sound_;
}

void Forecast::pass_to_courses(const Term& term, const Course& by_cells, Timbre& gradient) const {
    Course by_same, by_crossed;
    for (int p = 0; p < course_size; ++p) {
        by_same[p] = (by_cells * squares_.col(p)).sum();
        by_crossed[p] = (by_cells * neighbours_.col(p)).sum();
    }
    for (const auto& [to, with] : {std::pair{term.one, term.other}, {term.other, term.one}}) {
        const Course b = gains_.col(with);
        gradient.col(to) +=
            nepers_per_db * gains_.col(to) *
            (by_same * b + by_crossed * next_points(b) + previous_points(by_crossed * b));
    }
}

void Forecast::pass_to_shelves(const Term& term, const BandColumn& by_bands,
                               Timbre& gradient) const {
    for (int n = 0; n < std::ssize(over_shelf_); ++n) {
        const float gain = gains_(n, colour_column);
        const BandColumn& x = over_shelf_.at(n);
        gradient(n, colour_column) =
            nepers_per_db *
            (by_bands * term.bands * (gain * x / (1 + gain * x) + x / (gain + x))).sum();
    }
}

void Forecast::pass_to_indices(const Term& term, const BandColumn& by_bands, const Target& target,
                               Timbre& gradient) const {
    const Sidebands &a = sidebands_.at(term.one), &b = sidebands_.at(term.other);
    const float count = term.one == term.other ? 1 : 2;
    for (int k = std::max(a.first, b.first); k <= std::min(a.last, b.last); ++k) {
        const float by_product = count * (by_bands * target.harmonics[k]).sum();
        gradient(term.one, index_column) += by_product * a.slopes[k] * b.amplitudes[k];
        gradient(term.other, index_column) += by_product * a.amplitudes[k] * b.slopes[k];
    }
}

float Forecast::loss(const Carriers& carriers, const Timbre& timbre, const Target& target,
                     Timbre& gradient) {
    BandTable by_power;
    float sum = difference(table(carriers, timbre, target.pitch, target.harmonics), target.sound,
                           target.sound_weights, sound_floor * target.floor, by_power);
    gradient.setZero();
    for (const Term& term : terms_) {
        if (term.one == breath_column) {
            BandTable noise, by_noise;
            for (int cell = 0; cell < course_size; ++cell)
                noise.col(cell) = term.cells[cell] * term.bands;
            sum += difference(noise, target.noise, target.noise_weights, noise_floor * target.floor,
                              by_noise);
            by_power += by_noise;
        }
        BandColumn by_bands = BandColumn::Zero();
        Course by_cells = Course::Zero();
        for (int cell = 0; cell < distance::most_cells; ++cell) {
            by_bands += term.cells[cell] * by_power.col(cell);
            by_cells[cell] = (term.bands * by_power.col(cell)).sum();
        }
        pass_to_courses(term, by_cells, gradient);
        if (term.one != breath_column)
            pass_to_indices(term, by_bands, target, gradient);
        else
            pass_to_shelves(term, by_bands, gradient);
    }
    return sum;
}

} // namespace luthier::fm
