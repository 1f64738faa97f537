// The command line of an instrument's fit, as typed options.
#pragma once

#include "host/base/cli/common_options.hpp"
#include "host/measure/notes/single_note.hpp"

#include <filesystem>

namespace luthier::match {

struct InstrumentRequest {
    std::filesystem::path source; ///< a folder, or one file
    bool is_folder = false;
    std::optional<InstrumentKind> kind;
    std::optional<double> pitch; ///< Hz, of one file
    FitOptions fit;
    std::string name, credit;
    std::vector<Assignment> defaults;
    std::filesystem::path check, patch, part, plot; ///< empty if not given
    bool json = false;
};

/// Throws UsageError.
InstrumentRequest read_instrument_request(const Arguments& arguments);

/// As --model spells it.
const char* model_name(InstrumentKind kind);

} // namespace luthier::match
