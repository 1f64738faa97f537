// Automation: a CSV table of parameter values over time. docs/automation.md gives the format.
#pragma once

#include "graph/patch/parameter.hpp"
#include "graph/voices/event.hpp"

#include <filesystem>
#include <string_view>

namespace luthier {

constexpr double max_control_seconds = 24 * 3600;

struct Automation {
    std::vector<Event> events;        ///< Event::parameter, in frame order
    std::int64_t frames = 0;          ///< where the file ends; for a frame column, rows x hop
    std::vector<std::string> notices; ///< of what was skipped, each with its place
};

/// `fps` is the rows per second of a `frame` column. Throws Error, naming the file and line.
Automation read_control_file(const std::filesystem::path& path,
                             const std::vector<Parameter>& parameters, double rate, double fps);

/// The same for text, as if it were in `file`.
Automation read_control_text(std::string_view text, const std::string& file,
                             const std::vector<Parameter>& parameters, double rate, double fps);

} // namespace luthier
