#include "host/measure/fm/descent.hpp"

#include <numbers>

namespace luthier::fm {
namespace {

constexpr float lowest_db = -90, highest_db = 20;
constexpr float first_step = 2; // dB

// How hard neighbouring timbres pull on each other. Much of one recording is chance, above all in
// its course over time, and the keys between are played best by what the notes have in common.
constexpr float level_pull = 0.01F, course_pull = 0.06F, index_pull = 0.03F;
constexpr float time_pull = 0.02F; // between the points of a held note
constexpr float layer_strength = 0.5F;
constexpr float pull_limit = 6; // dB; a greater difference pulls no harder
constexpr float usual_gap = 6;  // keys

/// The change in each entry that matters about as much as 1 dB; 0 for those not in use.
Timbre units_of(const Instrument& instrument) {
    Timbre units = Timbre::Zero();
    const int points = instrument.manner.points;
    for (int j = 0; j < std::ssize(instrument.carriers); ++j) {
        units.col(j).head(points) = 1;
        units(j, index_column) = 0.05F + 0.004F * static_cast<float>(instrument.carriers[j].ratio);
    }
    if (instrument.manner.breathes) {
        units.col(breath_column).head(points) = 1;
        units.col(colour_column).head<shelf_freqs.size()>() = 1;
    }
    return units;
}

/// Each carrier as loud as the recording is around it.
Timbre first_timbre(const Carriers& carriers, const Target& target) {
    const auto in_db = [](float power) { return 10 * std::log10(power + 1e-7F); };
    Timbre timbre = Timbre::Zero();
    for (int p = 0, cell = 0; p < course_size; ++p) {
        cell = target.sound_weights(0, p) > 0 ? p : cell;
        for (int j = 0; j < std::ssize(carriers); ++j) {
            const double freq = carriers[j].ratio * target.pitch;
            int band = 0;
            while (band + 1 < overflow_band && distance::band_centre(band) < freq)
                ++band;
            timbre(p, j) =
                in_db(2 * target.sound.col(cell).segment<2>(std::max(band - 1, 0)).sum());
            timbre(j, index_column) = static_cast<float>(carriers[j].first_index);
        }
        timbre(p, breath_column) = in_db(30 * target.noise.col(cell).sum());
    }
    timbre.col(colour_column).segment<2>(1) = -8;
    return timbre;
}

void start(Instrument& instrument, const std::vector<Target>& targets) {
    Grid& grid = instrument.grid;
    grid.timbres.clear();
    for (const int key : grid.keys)
        for (int layer = 1; layer <= grid.layers; ++layer) {
            const auto remoteness = [&](const Target& target) {
                return std::abs(target.key - key) +
                       std::abs(target.velocity / 127 - 1.0 * layer / grid.layers);
            };
            grid.timbres.push_back(first_timbre(
                instrument.carriers, *std::ranges::min_element(targets, {}, remoteness)));
        }
}

/// The penalties on differences within a grid, as their gradient.
class Pulls {
public:
    Pulls(const Instrument& instrument, const Timbre& units)
        : manner_(instrument.manner), per_unit_((units > 0).select(units.inverse(), 0)),
          scale_(1 / static_cast<float>(manner_.points * std::ssize(instrument.carriers))) {}

    void add(const Grid& grid, std::vector<Timbre>& gradients) const {
        const auto between = [&](std::size_t a, std::size_t b, float strength) {
            const Timbre pull = strength * scale_ * across(grid.timbres[a] - grid.timbres[b]);
            gradients[a] += pull;
            gradients[b] -= pull;
        };
        const auto layers = static_cast<std::size_t>(grid.layers);
        for (std::size_t i = 0; i < grid.timbres.size(); ++i) {
            if (const std::size_t row = i / layers; row > 0)
                between(i, i - layers,
                        usual_gap / static_cast<float>(grid.keys[row] - grid.keys[row - 1]));
            if (i % layers > 0)
                between(i, i - 1, layer_strength);
            if (!manner_.decays)
                along(grid.timbres[i], gradients[i]);
        }
    }

private:
    static Timbre limited(const Timbre& gap) { return gap.min(pull_limit).max(-pull_limit); }

    [[nodiscard]] Timbre across(Timbre gap) const {
        const auto points = static_cast<float>(manner_.points);
        gap *= per_unit_;
        Timbre means = Timbre::Zero();
        for (int j = 0; j <= breath_column; ++j)
            means.col(j) = per_unit_.col(j) * gap.col(j).sum() / points;
        Timbre pull = level_pull * limited(means) + course_pull * limited(gap - means);
        pull.rightCols<2>() = points * index_pull * limited(gap).rightCols<2>();
        return pull * per_unit_;
    }

    /// It also carries a short note's last level on to the points that it does not reach.
    void along(const Timbre& timbre, Timbre& gradient) const {
        for (int p = 1; p <= manner_.held_point; ++p)
            for (int j = 0; j <= breath_column; ++j) {
                const float gap =
                    std::clamp(timbre(p, j) - timbre(p - 1, j), -pull_limit, pull_limit);
                const float pull = time_pull * scale_ * gap * static_cast<float>(p) / 4;
                gradient(p, j) += pull;
                gradient(p - 1, j) -= pull;
            }
    }

    Manner manner_;
    Timbre per_unit_;
    float scale_;
};

} // namespace

double fit_timbres(Instrument& instrument, const std::vector<Target>& targets, Forecast& forecast,
                   int steps) {
    start(instrument, targets);
    std::vector<Timbre>& timbres = instrument.grid.timbres;
    const Timbre units = units_of(instrument);
    const Pulls pulls(instrument, units);
    Timbre lowest = Timbre::Constant(lowest_db), highest = Timbre::Constant(highest_db);
    lowest.col(colour_column) = -2 * highest_db;
    for (int j = 0; j < std::ssize(instrument.carriers); ++j) {
        highest(j, index_column) = static_cast<float>(greatest_index(instrument.carriers[j]));
        // At exactly 0, a lone carrier's index has no gradient to leave by.
        lowest(j, index_column) = std::min(0.002F, highest(j, index_column));
    }
    std::vector<std::vector<Grid::Share>> shares;
    shares.reserve(targets.size());
    for (const Target& target : targets)
        shares.push_back(instrument.grid.shares_at(target.key, target.velocity));

    const std::vector<Timbre> zeros(timbres.size(), Timbre::Zero());
    std::vector<Timbre> gradients, means = zeros, squares = zeros;
    double loss = 0;
    for (int step = 0; step < steps; ++step) {
        gradients = zeros;
        loss = 0;
        for (std::size_t i = 0; i < targets.size(); ++i) {
            Timbre timbre = Timbre::Zero(), gradient;
            for (const auto& [at, amount] : shares[i])
                timbre += amount * timbres[at];
            loss += forecast.loss(instrument.carriers, timbre, targets[i], gradient);
            for (const auto& [at, amount] : shares[i])
                gradients[at] += amount * gradient;
        }
        pulls.add(instrument.grid, gradients);

        const auto size = static_cast<float>(
            first_step * std::pow(std::cos(std::numbers::pi / 2 * step / steps), 2));
        const float recent = std::max(0.2F, 1 / static_cast<float>(step + 1));
        const float lasting = std::max(0.05F, 1 / static_cast<float>(step + 1));
        for (std::size_t i = 0; i < timbres.size(); ++i) {
            const Timbre gradient = gradients[i] + 1e-12F; // keeps the means from going denormal
            means[i] += recent * (gradient - means[i]);
            squares[i] += lasting * (gradient.square() - squares[i]);
            timbres[i] -= size * units * means[i] / (squares[i].sqrt() + 1e-5F);
            timbres[i] = timbres[i].max(lowest).min(highest);
        }
    }
    return loss / static_cast<double>(targets.size());
}

} // namespace luthier::fm
