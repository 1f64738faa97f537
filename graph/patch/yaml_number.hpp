// Numbers as YAML spells them, beyond plain decimals.
#pragma once

#include <optional>
#include <string_view>

namespace luthier {

/// A finite number that fills the text: 74, 0x4A, 0o112, 0b1001010 or 48_000. A leading zero does
/// not make it octal, as in YAML 1.2.
std::optional<double> yaml_number(std::string_view text);

/// Plus or minus infinity for .inf, -.Inf and the like.
std::optional<double> yaml_infinity(std::string_view text);

} // namespace luthier
