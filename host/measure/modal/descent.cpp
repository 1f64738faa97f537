#include "host/measure/modal/descent.hpp"

#include "host/measure/modal/footprint.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace luthier::modal {
namespace {

constexpr float per_power_db = std::numbers::ln10_v<float> / 10;
using Powers = std::array<Spans, distance::band_count>;

void add_slope(std::vector<double>& gradient, const Sum& sum, double slope) {
    for (const Term& term : sum)
        gradient[term.index] += term.weight * slope;
}

float dot(const Spans& a, const Spans& b) {
    float sum = 0;
    for (int j = 0; j < used_spans; ++j)
        sum += a[j] * b[j];
    return sum;
}

/// One key's sources, as the unknowns now stand. Its layers differ only in the sources' levels.
class KeySound {
public:
    KeySound(const Model& model, double key)
        : value_(model.unknowns), sources_(model.sources(key)),
          footprints_(sources_.begin(), sources_.end()) {}

    void update() {
        states_.clear();
        for (std::size_t i = 0; i < sources_.size(); ++i)
            states_.push_back({{sources_[i], footprints_[i], value_},
                               static_cast<float>(value_(sources_[i].level)),
                               static_cast<float>(value_(sources_[i].soft))});
    }

    [[nodiscard]] Powers powers(float softness, float gain) const {
        Powers table;
        table.fill(Spans{});
        for (std::size_t i = 0; i < states_.size(); ++i) {
            const Footprint& print = footprints_[i];
            Spans course = states_[i].course.power;
            const float scale = states_[i].scale(softness, gain);
            for (float& power : course)
                power *= scale;
            const float first = std::exchange(course[0], 0);
            for (int band = print.low; band < print.high; ++band)
                for (int j = 0; j < span_count; ++j)
                    table[band][j] += static_cast<float>(print.later[band]) * course[j];
            for (int band = 0; band < distance::band_count; ++band)
                table[band][0] += static_cast<float>(print.first[band]) * first;
        }
        return table;
    }

    struct Slopes {
        double softness = 0, gain = 0;
    };
    /// Takes the slopes of the loss by the result of powers() back to the sources.
    Slopes gather(const Powers& slopes, float softness, float gain) {
        Slopes own;
        for (std::size_t i = 0; i < states_.size(); ++i) {
            const Footprint& print = footprints_[i];
            State& state = states_[i];
            Spans by_course{};
            for (int band = print.low; band < print.high; ++band)
                for (int j = 0; j < span_count; ++j)
                    by_course[j] += static_cast<float>(print.later[band]) * slopes[band][j];
            float first = 0;
            for (int band = 0; band < distance::band_count; ++band)
                first += static_cast<float>(print.first[band]) * slopes[band][0];
            by_course[0] = first;
            const float scale = state.scale(softness, gain);
            for (int j = 0; j < span_count; ++j)
                state.by_course[j] += scale * by_course[j];
            const float by_level = per_power_db * scale * dot(by_course, state.course.power);
            state.by_soft += softness * by_level;
            own.softness += state.soft * by_level;
            own.gain += by_level;
        }
        return own;
    }

    /// Takes what was gathered on to the unknowns.
    void scatter(std::vector<double>& gradient) const {
        for (std::size_t i = 0; i < states_.size(); ++i) {
            const Source& source = sources_[i];
            const Course& course = states_[i].course;
            const Spans& slopes = states_[i].by_course;
            add_slope(gradient, source.level, per_power_db * dot(slopes, course.power));
            add_slope(gradient, source.soft, states_[i].by_soft);
            add_slope(gradient, source.decay, dot(slopes, course.by_decay));
            add_slope(gradient, source.prompt_level, dot(slopes, course.by_prompt_level));
            add_slope(gradient, source.prompt_decay, dot(slopes, course.by_prompt_decay));
        }
    }

private:
    struct State {
        Course course;
        float level, soft;
        Spans by_course{}; ///< slopes of the loss, summed over the layers
        float by_soft = 0;

        [[nodiscard]] float scale(float softness, float gain) const {
            return std::exp(per_power_db * std::max(level + softness * soft + gain, -120.0F));
        }
    };
    const Unknowns& value_;
    std::vector<Source> sources_;
    std::vector<Footprint> footprints_;
    std::vector<State> states_;
};

/// The slopes by `powers` of a note's distance, with the floor and the absolute value rounded off;
/// and of a cost for a knock that is louder than what lies between the note's partials.
Powers loss_slopes(const Powers& powers, const Evidence& note, float weight) {
    constexpr float floor_rounding = 2, abs_rounding = 1; // dB
    constexpr float knock_slack = 3;                      // dB
    constexpr auto floor = static_cast<float>(distance::floor_db);
    const auto rounded = [](float x, float radius) { return std::sqrt(x * x + radius * radius); };
    float audible = 0;
    for (const distance::Bands& cell : note.levels)
        for (const double level : cell)
            audible += level > floor ? 1 : 0;

    Powers slopes{};
    for (int band = 0; band < distance::band_count; ++band) {
        const auto compare = [&](std::size_t span, const auto& slope_at) {
            const float power = powers[band][span] + 1e-12F;
            slopes[band][span] = weight / audible *
                                 slope_at(std::log(power) / per_power_db - floor) /
                                 (per_power_db * power);
        };
        for (std::size_t j = 0; j < note.levels.size(); ++j)
            compare(j, [&](float height) {
                const float wanted = static_cast<float>(note.levels[j][band]) - floor;
                const float size = rounded(height, floor_rounding);
                const float miss = (height + size - wanted - rounded(wanted, floor_rounding)) / 2;
                return miss / rounded(miss, abs_rounding) * (1 + height / size) / 2;
            });
        for (std::size_t j = 0; j < probes.size(); ++j)
            compare(first_probe + j, [&](float height) {
                const float most =
                    std::max(static_cast<float>(note.between[j][band]) - floor, -10.0F);
                return std::clamp((height - most - knock_slack) / 3, 0.0F, 1.0F);
            });
    }
    return slopes;
}

class Adam {
public:
    explicit Adam(std::size_t size) : mean_(size), square_(size) {}

    void step(Unknowns& unknowns, const std::vector<double>& gradient, double size) {
        constexpr double keep_mean = 0.85, keep_square = 0.97;
        mean_filled_ = std::lerp(1, mean_filled_, keep_mean);
        square_filled_ = std::lerp(1, square_filled_, keep_square);
        for (std::size_t i = 0; i < gradient.size(); ++i) {
            mean_[i] = keep_mean * mean_[i] + (1 - keep_mean) * gradient[i];
            square_[i] = keep_square * square_[i] + (1 - keep_square) * gradient[i] * gradient[i];
            const double change =
                size * mean_[i] / mean_filled_ / (std::sqrt(square_[i] / square_filled_) + 1e-4);
            unknowns.values[i] = std::clamp(unknowns.values[i] - change, unknowns.starts[i].low,
                                            unknowns.starts[i].high);
        }
    }

private:
    std::vector<double> mean_, square_;
    double mean_filled_ = 0, square_filled_ = 0;
};

} // namespace

void descend(Model& model, const std::vector<Evidence>& notes,
             const std::function<void(double)>& progress) {
    constexpr int steps = 200;
    constexpr double first_step = 1.2; // dB
    Unknowns& unknowns = model.unknowns;
    // The distance does not see a note's level, so each has a gain of its own.
    const Grid gains = unknowns.add(1, static_cast<int>(notes.size()), {},
                                    [](int) { return Unknowns::Start{-6}; });
    std::vector<KeySound> sounds;
    sounds.reserve(model.layout.keys.size());
    for (const int key : model.layout.keys)
        sounds.emplace_back(model, key);

    Adam adam(unknowns.values.size());
    for (int step = 0; step < steps; ++step) {
        std::vector<double> gradient(unknowns.values.size());
        auto note = notes.begin();
        for (KeySound& sound : sounds) {
            sound.update();
            const auto layers = std::ranges::count(notes, note->key, &Evidence::key);
            for (const auto end = note + layers; note != end; ++note) {
                const int own = gains.index(0, static_cast<int>(note - notes.begin()));
                const Sum layer = model.softness_at(note->velocity);
                const auto softness = static_cast<float>(unknowns(layer));
                const auto gain = static_cast<float>(unknowns.values[own]);
                const Powers slopes = loss_slopes(sound.powers(softness, gain), *note,
                                                  1 / static_cast<float>(layers));
                const KeySound::Slopes found = sound.gather(slopes, softness, gain);
                add_slope(gradient, layer, found.softness);
                gradient[own] = found.gain;
            }
            sound.scatter(gradient);
        }
        unknowns.add_stiffness(gradient);
        adam.step(unknowns, gradient, first_step * (1 - 1.0 * step / steps));
        progress((step + 1.0) / steps);
    }
}

distance::Table predict(const Model& model, double key, double velocity, int cells) {
    KeySound sound(model, key);
    sound.update();
    const Powers powers =
        sound.powers(static_cast<float>(model.unknowns(model.softness_at(velocity))), 0);
    distance::Table table(cells);
    for (int j = 0; j < cells; ++j)
        for (int band = 0; band < distance::band_count; ++band)
            table[j][band] = powers[band][j];
    return table;
}

} // namespace luthier::modal
