// The system's C++ compiler.
#pragma once

#include "graph/plugins/simd.hpp"

#include <filesystem>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

namespace luthier {

class Compiler {
public:
    /// The one that CXX names, or else the first of c++, g++ and clang++ on PATH.
    static std::optional<Compiler> find(Simd simd);

    /// Changes with the program's file and with the flags. It starts no process.
    [[nodiscard]] std::string identity() const;
    /// Makes a shared library in `folder`, which must be empty, and returns its path. Throws Error,
    /// also if `stop` is asked for.
    [[nodiscard]] std::filesystem::path build(const std::string& source,
                                              const std::filesystem::path& folder,
                                              bool in_background,
                                              const std::stop_token& stop) const;

private:
    std::vector<std::string> words_;
};

/// Throws Error, as on a full disk.
void append_to_file(const std::filesystem::path& file, std::string_view bytes);

} // namespace luthier
