#include "host/measure/fm/life.hpp"

#include "host/measure/distance/distance.hpp"
#include "host/measure/fm/median.hpp"

#include <cmath>

namespace luthier::fm {

Life life_of(Samples samples, double pitch) {
    const double step = std::ceil(0.015 * pitch) / pitch; // s, in whole periods
    const auto length = static_cast<double>(samples.size());
    std::vector<double> levels; // dB
    for (int i = 0; i == 0 || (i + 1) * step * distance::rate <= length; ++i)
        levels.push_back(decibels(rms(excerpt(samples, distance::rate, i * step, step))));
    const auto loudest = std::ranges::max_element(levels);
    const auto steps_until_below = [&](double level) {
        const auto reaches = [=](double other) { return other >= level; };
        return std::find_if(levels.rbegin(), levels.rend(), reaches).base() - levels.begin();
    };

    Life life;
    const auto sounding = steps_until_below(*loudest - 40);
    const auto tenth = [&](int i) {
        return median(
            {levels.begin() + sounding * i / 10, levels.begin() + sounding * (i + 1) / 10},
            *loudest);
    };
    // A string falls steadily, or else fast at first and then lingers.
    const bool falls =
        tenth(2) < *loudest - 3 && tenth(4) < tenth(2) - 1.5 && tenth(6) < tenth(4) - 1.5;
    const bool drops = static_cast<double>(steps_until_below(*loudest - 4)) * step < 0.3 &&
                       std::max(tenth(3), tenth(6)) < *loudest - 12;
    life.decays = loudest - levels.begin() <= sounding / 7 && (falls || drops);

    life.level = median({levels.begin(), levels.begin() + steps_until_below(*loudest - 15)});
    const auto held = steps_until_below(life.level - 4);
    life.held = static_cast<double>(held) * step;
    // A straight fade takes 1.9 times as long as it does from -4 to -20 dB. A file that is merely
    // cut off tells nothing of the release.
    const auto faded = steps_until_below(life.level - 20);
    if (!life.decays && faded + 1 < std::ssize(levels))
        life.release = 1.9 * static_cast<double>(faded - held) * step;
    return life;
}

} // namespace luthier::fm
