// The patch around a fitted voice: parameters, pan, level and a limiter.
#pragma once

#include "host/base/cli/common_options.hpp"
#include "host/measure/distance/model.hpp"

namespace luthier::match {

struct Instrument {
    std::string name, doc; ///< any text
    FittedVoice voice;
};

/// Throws UsageError if there is no such control, or the value does not fit it.
void set_default(FittedVoice& voice, const Assignment& setting);

/// One file that holds it all.
std::string whole_patch(const Instrument& instrument);

/// The voice as a part, and the patch that finds it at `part_path`.
std::string voice_part(const Instrument& instrument);
std::string patch_around_part(const Instrument& instrument, const std::string& part_path);

} // namespace luthier::match
