// Sounds of any rate, made ready for the distance.
#pragma once

#include "host/measure/distance/distance.hpp"

#include <filesystem>
#include <string>

namespace luthier::distance {

/// The sound at the distance's rate. Throws Error, which begins with `name`, if it is silent.
std::vector<float> prepare(Samples samples, double from_rate, const std::string& name);
/// The same for a reference, which must also fill one cell.
std::vector<float> prepare_reference(Samples samples, double from_rate, const std::string& name);
/// A file of at most a minute, as mono.
std::vector<float> read_reference(const std::filesystem::path& file);

} // namespace luthier::distance
