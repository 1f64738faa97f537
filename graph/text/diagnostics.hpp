// Messages that point into a text file.
#pragma once

#include "graph/text/error.hpp"

#include <cstddef>
#include <filesystem>
#include <memory>
#include <set>
#include <string>
#include <vector>

namespace luthier {

struct Source {
    std::filesystem::path path;
    std::string text;
};

/// A byte of a source, which the stage's result keeps alive.
struct Place {
    const Source* source = nullptr;
    std::size_t offset = 0;

    /// From 1; 0 without a source.
    [[nodiscard]] int line() const;
    /// "file:line:column: KIND: message", then the line and a caret.
    [[nodiscard]] std::string show(const std::string& kind, const std::string& message) const;
};

/// All the errors of a patch, one after another.
class PatchError : public PlacedError {
public:
    PatchError(const std::string& message, std::vector<std::filesystem::path> read)
        : PlacedError(message), files(std::move(read)) {}

    std::vector<std::filesystem::path> files; ///< those with errors; saving one may mend the patch
};

class Diagnostics {
public:
    /// Throws once there are more errors than anyone would read.
    void error(Place place, const std::string& message);
    void warning(Place place, const std::string& message);
    /// For an error after which nothing more can be learnt.
    [[noreturn]] void fatal(Place place, const std::string& message);

    bool muted = false; ///< while true, all but fatal errors are dropped

    [[nodiscard]] bool failed() const { return !errors_.empty(); }
    [[nodiscard]] bool has_error_at(Place place) const;
    void throw_if_failed() const;
    [[nodiscard]] std::vector<std::string> warnings() const;

private:
    struct Entry {
        Place place;
        std::string message;
        bool operator<(const Entry& other) const;
    };
    [[noreturn]] void raise(const std::string& ending) const;

    std::set<Entry> errors_, warnings_; ///< a part that is used twice reports its faults once
    std::size_t reports_ = 0;
};

} // namespace luthier
