#include "host/measure/fm/instrument.hpp"

#include <algorithm>
#include <cmath>

namespace luthier::fm {

std::vector<Grid::Share> Grid::shares_at(int key, double velocity) const {
    const auto above = std::ranges::upper_bound(keys, key);
    double row = static_cast<double>(std::max<std::ptrdiff_t>(above - keys.begin() - 1, 0));
    if (above != keys.begin() && above != keys.end())
        row += static_cast<double>(key - above[-1]) / (above[0] - above[-1]);
    const double layer = std::clamp(velocity / 127 * layers - 1, 0.0, layers - 1.0);

    const auto tent = [](double x) { return std::max(1 - std::abs(x), 0.0); };
    std::vector<Share> shares;
    std::size_t timbre = 0;
    for (int k = 0; k < std::ssize(keys); ++k)
        for (int l = 0; l < layers; ++l, ++timbre)
            if (const double amount = tent(row - k) * tent(layer - l); amount > 1e-6)
                shares.push_back({timbre, static_cast<float>(amount)});
    return shares;
}

} // namespace luthier::fm
