// A morph's way through timbre space, and Hikichi and Osaka's two measures of it.
#pragma once

#include <complex>
#include <vector>

namespace luthier::morph {

/// A place in the plane.
using Point = std::complex<double>;
using Path = std::vector<Point>;

/// The distances between neighbours.
std::vector<double> step_lengths(const Path& path);

/// M1: the standard deviation of the steps' lengths, over the distance between the ends.
double unevenness(const Path& path);

/// M2: the mean distance of the inner points from the segment between the ends, over its length.
double crookedness(const Path& path);

} // namespace luthier::morph
