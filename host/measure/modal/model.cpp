#include "host/measure/modal/model.hpp"

#include <algorithm>
#include <cmath>

namespace luthier::modal {
namespace {
using Start = Unknowns::Start;

constexpr int octave_columns = 10; // up to 16 kHz
constexpr double most_keys_per_row = 8;
constexpr int most_layer_points = 8;

double octaves_of(double freq) {
    return std::log2(freq / lowest_column);
}

/// A softer stroke is darker. Recordings of one layer leave this guess as it is.
Start darker(double octave) {
    return {-3 * std::max(octave - 3, 0.0)};
}

} // namespace

Model::Model(Layout measured) : layout(std::move(measured)) {
    const double span = std::max(layout.keys.back() - layout.keys.front(), 6);
    const int rows = static_cast<int>(std::ceil(span / most_keys_per_row)) + 1;
    keys_per_row = span / (rows - 1);
    first_octave = std::clamp(static_cast<int>(octaves_of(freq_of_key(layout.keys.front()))), 0, 7);

    // Only the layers between the softest and the loudest are free.
    const int steps = std::min(layout.layers, most_layer_points);
    softness = unknowns.add(1, steps + 1, {.column_bend = 1e-3}, [&](int step) {
        const double value =
            softness_scale * std::min((steps - step) / std::max(steps - 1.0, 0.5), 1.5);
        return step > 1 && step < steps ? Start{value, 0, softness_scale}
                                        : Start{value, value, value};
    });
    add_partial_tables(rows);
    add_knock_tables(rows);
}

// The costs were chosen by leaving keys out of the fits of several instruments.
void Model::add_partial_tables(int rows) {
    const bool bar = layout.resonator == Resonator::Bar;
    const int columns = octave_columns - first_octave;
    const auto by_octave = [&](const Stiffness& stiffness, const auto& start) {
        return unknowns.add(rows, columns, stiffness,
                            [&](int c) { return start(c + first_octave); });
    };
    level = by_octave({4e-6, 6e-4, 1.5e-3, 0, 4e-4},
                      [](int octave) { return Start{-6.0 * std::max(octave - 4, 0)}; });
    soft = by_octave({1e-6, 3e-4, 3e-4, 5e-5, 3e-4}, darker);
    decay = by_octave({1e-5, 1e-3, 2e-3, 1e-4, 1e-3}, [&](int octave) {
        return Start{(bar ? 15 : 27) - 3.0 * octave, -34, 30};
    });
    prompt = by_octave({1e-4, 5e-4, 5e-4, 2e-4, 5e-4}, [](int) { return Start{6, -20, 30}; });
    prompt_decay = by_octave({2e-4, 2e-3, 2e-3, 1e-3, 1e-3}, [](int) {
        return Start{-12, -36, -3};
    });

    const auto none = [](int) { return Start{}; };
    colour = unknowns.add(1, (columns - 1) * fine_steps + 1, {2e-3, 0, 0, 1e-3, 0}, none);
    partial_level =
        unknowns.add(rows, std::min(static_cast<int>(layout.partial_count()), low_partials),
                     bar ? Stiffness{2e-5, 3e-4, 3e-4} : Stiffness{1.5e-3, 4e-3, 4e-4}, none);
}

void Model::add_knock_tables(int rows) {
    constexpr int columns = octave_columns - 1;
    knock = unknowns.add(rows, columns, {1e-6, 2e-4, 5e-4, 0, 1e-4},
                         [](int c) { return Start{-25 - 6.0 * std::max(c - 3, 0)}; });
    knock_soft = unknowns.add(rows, columns, {1e-6, 1e-3, 1e-3, 1e-4, 5e-4},
                              [](int c) { return darker(c + 1); });
    knock_decay = unknowns.add(rows, columns, {1e-4, 5e-3, 5e-3, 5e-4, 1e-3}, [](int c) {
        return Start{-1.0 - c, -30, 6};
    });
    const auto modes = static_cast<int>(layout.body.size());
    body_level = unknowns.add(1, modes, {3e-4}, [](int) { return Start{}; });
    body_decay = unknowns.add(1, modes, {3e-3}, [](int) { return Start{0, -12, 6}; });
}

Sum Model::softness_at(double velocity) const {
    Sum sum;
    softness.add_to(sum, 0, velocity * (softness.columns - 1));
    for (Term& term : sum)
        term.weight /= softness_scale;
    return sum;
}

std::vector<Source> Model::sources(double key) const {
    const double row = (key - layout.keys.front()) / keys_per_row;
    std::vector<Source> all;
    for (std::size_t m = 0; m < layout.partial_count(); ++m) {
        Source made{.freq = freq_of_key(key + layout.tuning.at(key) / 100) * layout.ratio(key, m)};
        if (made.freq >= top_freq)
            continue;
        const double octave = octaves_of(made.freq) - first_octave;
        level.add_to(made.level, row, octave);
        colour.add_to(made.level, 0, fine_steps * octave);
        soft.add_to(made.soft, row, octave);
        decay.add_to(made.decay, row, octave);
        if (m < low_partials) {
            partial_level.add_to(made.level, row, static_cast<double>(m));
            prompt.add_to(made.prompt_level, row, octave);
            made.prompt_decay = made.decay;
            prompt_decay.add_to(made.prompt_decay, row, octave);
        }
        all.push_back(std::move(made));
    }

    const auto add_knock = [&](Source::Kind kind, double freq) -> Source& {
        Source& made = all.emplace_back(Source{kind, freq});
        knock.add_to(made.level, row, octaves_of(freq) - 1);
        knock_soft.add_to(made.soft, row, octaves_of(freq) - 1);
        knock_decay.add_to(made.decay, row, octaves_of(freq) - 1);
        return made;
    };
    for (std::size_t m = 0; m < layout.body.size(); ++m) {
        Source& mode = add_knock(Source::Kind::Body, layout.body[m]);
        body_level.add_to(mode.level, 0, static_cast<double>(m));
        body_decay.add_to(mode.decay, 0, static_cast<double>(m));
    }
    for (const double corner : hiss_corners)
        add_knock(Source::Kind::Hiss, corner);
    return all;
}

} // namespace luthier::modal
