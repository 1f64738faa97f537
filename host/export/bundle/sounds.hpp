// A bundle's sounds. They were decoded at export, so that a plugin needs no codec.
#pragma once

#include "host/export/bundle/index.hpp"

namespace luthier::bundle {

/// Gives a clip as it was stored for the wanted rate, or else resamples it from its own rate.
ClipReader stored_clips(std::filesystem::path bundle, std::vector<Index::Sound> sounds);

WholeSoundReader stored_whole_sounds(std::filesystem::path bundle,
                                     std::vector<Index::Channel> channels);

} // namespace luthier::bundle
