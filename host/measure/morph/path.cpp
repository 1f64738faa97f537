#include "host/measure/morph/path.hpp"

#include <algorithm>
#include <numeric>

namespace luthier::morph {

std::vector<double> step_lengths(const Path& path) {
    std::vector<double> lengths;
    for (std::size_t i = 1; i < path.size(); ++i)
        lengths.push_back(std::abs(path[i] - path[i - 1]));
    return lengths;
}

double unevenness(const Path& path) {
    const std::vector<double> lengths = step_lengths(path);
    const auto count = static_cast<double>(lengths.size());
    const double mean = std::accumulate(lengths.begin(), lengths.end(), 0.0) / count;
    double squares = 0;
    for (const double length : lengths)
        squares += (length - mean) * (length - mean);
    return std::sqrt(squares / count) / std::abs(path.back() - path.front());
}

double crookedness(const Path& path) {
    double sum = 0;
    for (std::size_t i = 1; i + 1 < path.size(); ++i) {
        // Dividing lays the segment on the real axis, from 0 to 1.
        const Point point = (path[i] - path.front()) / (path.back() - path.front());
        sum += std::abs(point - std::clamp(point.real(), 0.0, 1.0));
    }
    return sum / static_cast<double>(path.size() - 2);
}

} // namespace luthier::morph
