// `luthier match` for a whole instrument: recorded notes in, one patch and its distances out.
#pragma once

#include "host/base/cli/command.hpp"

namespace luthier::match {

/// The options of `match` that only this fit takes.
std::vector<Option> instrument_options();

/// Whether the arguments ask for this fit: by naming a folder, a --model or --method distance.
bool asks_for_instrument(const Arguments& arguments);

/// Returns the exit status.
int match_instrument(const Arguments& arguments);

} // namespace luthier::match
