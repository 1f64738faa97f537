// A stretch of an envelope's segment, as a polynomial in the frames t since the stretch began.
//
// A straight segment is its own polynomial. A curved one is an exponential: if it grows by the
// factor 1 + q in a quarter of the piece, then s quarters in it has grown by
//
//     (1 + q)^s = 1 + s q + s (s - 1) q^2 / 2 + s (s - 1) (s - 2) q^3 / 6 + ...
//
// Cut off after q^4, that is exact at s = 0, 1, 2, 3 and 4, and within 1e-5 of the segment's
// height between. Every piece starts afresh from the formula, at frames that depend on the lane
// alone. Unlike in a recurrence, no frame waits for the one before, and no error adds up.
#pragma once

#include "course.hpp"

namespace envelope {
inline namespace LUTHIER_ISA {

struct Piece {
    static constexpr int degree = 4;
    static constexpr int longest = 1 << 16;
    static constexpr double widest = 0.6; ///< the most that the exponent may change in a piece

    int frames;
    double terms[degree + 1];
};

/// The piece that starts where the course now is.
inline Piece next_piece(const Course& course, const Outline& outline) {
    if (!course.moves())
        return {Piece::longest, {course.target}};
    // A frame that all but touches the end gets a piece of its own, or rounding could carry it
    // past the target.
    const double most = min<double>(std::ceil(course.frames_left() - 0.1), Piece::longest);
    const double step = 1 / luthier::sdk::max(course.length, 1e-9);
    const double x = luthier::sdk::max(course.done * step, 0.0);
    const double span = course.target - course.start;
    const double slope = -outline.curve * step; // of the exponent, per frame
    const auto frames = static_cast<int>(
        std::abs(slope) * most > Piece::widest ? Piece::widest / std::abs(slope) : most);
    const double grown = outline.curve == 0 ? 0 : std::expm1(-outline.curve * x);
    const double level = course.start + span * (outline.curve == 0 ? x : grown * outline.scale);
    if (frames <= 1)
        return {1, {level}};
    if (outline.curve == 0)
        return {frames, {level, span * step}};

    const double q = std::expm1(slope * frames / 4);
    const double size = span * outline.scale * (1 + grown);
    const double unit = q * 4 / frames; // q s = unit * t
    return {frames,
            {level, size * unit * (1 - q * (0.5 - q * (1.0 / 3 - q / 4))),
             size * unit * unit * (0.5 - q * (0.5 - q * (11.0 / 24))),
             size * unit * unit * unit * (1.0 / 6 - q / 4), size * unit * unit * unit * unit / 24}};
}

} // namespace LUTHIER_ISA
} // namespace envelope
