// The distance's table of a timbre, and its gradient, without rendering.
//
// The power of a sum of carriers is a sum over their pairs. Each pair's share is a product of
// something that depends only on the band (the sidebands they have in common) and something that
// depends only on the cell (the mean product of their weights). The breath is one more such term.
#pragma once

#include "host/measure/fm/sidebands.hpp"
#include "host/measure/fm/target.hpp"

namespace luthier::fm {

class Forecast {
public:
    explicit Forecast(const Manner& manner);

    /// The powers. `harmonics` are the harmonic_weights() of the pitch.
    const BandTable& table(const Carriers& carriers, const Timbre& timbre, double pitch,
                           const std::vector<BandColumn>& harmonics);

    /// A smooth form of the distance in dB, plus the like for the noise alone. Sets `gradient` to
    /// its derivatives by the timbre.
    float loss(const Carriers& carriers, const Timbre& timbre, const Target& target,
               Timbre& gradient);

private:
    struct Term {
        int one, other; ///< columns of the timbre
        BandColumn bands;
        Course cells;
    };

    [[nodiscard]] Course mean_product(int one, int other) const;
    /// Passes the derivatives by a term's cells on to the two courses that made them.
    void pass_to_courses(const Term& term, const Course& by_cells, Timbre& gradient) const;
    void pass_to_shelves(const Term& term, const BandColumn& by_bands, Timbre& gradient) const;
    void pass_to_indices(const Term& term, const BandColumn& by_bands, const Target& target,
                         Timbre& gradient) const;

    bool breathes_;
    /// Column p: what the square of point p, and its product with the next, add to each cell.
    Eigen::Array<float, course_size, course_size> squares_, neighbours_;
    BandColumn white_; ///< what each band gets from the `noise` node
    /// For each shelf, the fourth power of each band's centre over the shelf's frequency.
    std::array<BandColumn, shelf_freqs.size()> over_shelf_;

    Timbre gains_; ///< the timbre's decibels as amplitudes
    std::array<Sidebands, match::most_fm_carriers> sidebands_;
    std::vector<Term> terms_; ///< the breath's is the last
    BandTable sound_;
};

} // namespace luthier::fm
