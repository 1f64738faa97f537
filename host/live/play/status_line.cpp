#include "host/live/play/status_line.hpp"

#include <fmt/core.h>

namespace luthier {
namespace {

std::string counted(std::int64_t count, const char* thing) {
    return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

} // namespace

std::string status_line(const Meters& meters) {
    constexpr int width = 10;
    constexpr double db_per_mark = 6;
    const double db = 20 * std::log10(std::max(meters.peak, 1e-6F));
    const double marks = std::clamp<double>(std::ceil(width + db / db_per_mark), 0, width);
    const auto seconds = static_cast<std::int64_t>(meters.seconds);
    return fmt::format("{}:{:02} [{:<{}}] {:>6}  voices {:<3} load {:3.0f}%  dropouts {}",
                       seconds / 60, seconds % 60,
                       std::string(static_cast<std::size_t>(marks), '#'), width,
                       db > 0     ? "CLIP"
                       : db < -99 ? "silent"
                                  : fmt::format("{:.0f} dB", db),
                       meters.voices, 100 * meters.load, meters.dropouts);
}

std::string closing_line(const Meters& meters) {
    return fmt::format("Played {:.1f} s: {}, {}{}", meters.seconds, counted(meters.notes, "note"),
                       counted(meters.dropouts, "dropout"),
                       meters.clipped > 0
                           ? ", " + counted(meters.clipped, "sample") + " clipped at full scale"
                           : "");
}

} // namespace luthier
