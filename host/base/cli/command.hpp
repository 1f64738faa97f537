// Commands describe themselves as plain data. The parser, the help and the manual all read that.
#pragma once

#include "graph/text/error.hpp"

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace luthier {

/// Wrong usage of the command line: exit status 2.
class UsageError : public Error {
public:
    using Error::Error;
};

struct Option {
    std::string name;  ///< "--rate", "-o,--output", or "PATCH" for a positional argument
    std::string value; ///< what it takes, such as "HZ"; empty for a flag or a positional argument
    std::string help;
    bool required = false;
    bool repeatable = false;
};

/// What the user gave, by each option's last name ("--output", "PATCH"). A value that does not fit
/// throws UsageError.
class Arguments {
public:
    void add(const std::string& name, std::string value);

    [[nodiscard]] bool has(const std::string& name) const;
    [[nodiscard]] std::vector<std::string> all(const std::string& name) const;
    [[nodiscard]] std::string text(const std::string& name, const std::string& fallback = "") const;
    [[nodiscard]] double number(const std::string& name, double fallback, double min,
                                double max) const;
    [[nodiscard]] std::int64_t whole(const std::string& name, std::int64_t fallback,
                                     std::int64_t min, std::int64_t max) const;
    /// One of `words`; the first if the option is absent.
    [[nodiscard]] std::string choice(const std::string& name,
                                     const std::vector<std::string>& words) const;

private:
    std::map<std::string, std::vector<std::string>> values_;
};

struct Command {
    std::string name; ///< "render", or "cloth bank" for a command inside the group "cloth"
    std::string summary;
    std::vector<Option> options;
    int (*run)(const Arguments&) = nullptr; ///< returns the exit status; null for a group
    std::string example;                    ///< a command line, shown below the help
};

/// A constant of this type adds a command to the program.
struct Registration {
    explicit Registration(Command (*describe)()) noexcept;
};

/// Every registered command, by name.
std::vector<Command> all_commands();

/// Parses, runs one command, prints any error and returns the exit status.
int run_command_line(int argc, const char* const* argv);

} // namespace luthier
