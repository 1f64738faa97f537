// Scala scales (.scl) and keyboard maps (.kbm). Errors read "file:line:column: cause".
#pragma once

#include "graph/engine/engine.hpp"

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace luthier {

struct Scale {
    std::string description;
    /// Degrees 1 and up, in cents above degree 0. The scale repeats at the last.
    std::vector<double> cents{100, 200, 300, 400, 500, 600, 700, 800, 900, 1000, 1100, 1200};
};

struct Keymap {
    int first_key = 0, last_key = 127; ///< other keys keep equal temperament
    int middle_key = 60;               ///< plays the first entry of `degrees`
    int reference_key = 60;
    double reference_freq = 261.6255653005986; ///< middle C, when A is 440 Hz
    int octave_degree = 0; ///< between repeats of `degrees`; 0 for the scale's last
    /// An entry without a value is a silent key. With no entries, keys take the degrees in turn.
    std::vector<std::optional<int>> degrees;
};

/// `text` is as read_text() gives it, and `name` is for errors.
Scale parse_scale(std::string_view text, const std::string& name);
Keymap parse_keymap(std::string_view text, const std::string& name);

/// A key that would lie outside 4 to 100,000 Hz is silent.
Tuning make_tuning(const Scale& scale, const Keymap& keymap);

/// An empty path stands for the default Scale or Keymap.
Tuning read_tuning(const std::filesystem::path& scl, const std::filesystem::path& kbm);

} // namespace luthier
