#pragma once

#include <string>
#include <string_view>

namespace luthier {

/// Text that XML, Turtle and terminals can all carry: what is not UTF-8 becomes U+FFFD, and control
/// characters other than line feed become spaces.
std::string plain_text(std::string_view bytes);

} // namespace luthier
