#pragma once

#include "host/authoring/testing/subject.hpp"

namespace luthier::testing {

using Channels = std::vector<std::vector<float>>;

/// What came of running a case.
struct CaseOutput {
    Channels input, channels;
    std::string errors, warnings;
};

/// Errors of the node or patch are part of the result. Throws Error if the case itself is at fault.
CaseOutput run_case(const Case& test, const Subject& subject, const Library& library);

/// Every channel of a sound file, which must have the case's rate. Throws Error.
Channels read_channels(const std::filesystem::path& file, double rate);

} // namespace luthier::testing
