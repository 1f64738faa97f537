// Options that several commands take, with one meaning.
#pragma once

#include "host/base/cli/command.hpp"

#include <optional>

namespace luthier {

/// A name, and its value as typed.
using Assignment = std::pair<std::string, std::string>;

/// Splits `text` at its first '='. Throws UsageError, which says that `option` takes `form`.
Assignment split_assignment(const std::string& text, const char* option, const char* form);
/// Every --set NAME=VALUE.
std::vector<Assignment> read_settings(const Arguments& arguments);

Option rate_option();
/// --rate, if it is given.
std::optional<int> read_rate(const Arguments& arguments);

} // namespace luthier
