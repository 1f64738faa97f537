// The results of `luthier test`, for people and for CI servers.
#pragma once

#include "host/authoring/validator/validator.hpp"

namespace luthier::testing {

class Report {
public:
    /// Begins the verdicts on one test file or plugin.
    void begin(const std::string& suite);
    /// Keeps a verdict and prints it on standard output, a failure's cause on standard error.
    void add(const Verdict& verdict);

    [[nodiscard]] int passed() const { return passed_; }
    [[nodiscard]] int failed() const { return failed_; }
    [[nodiscard]] std::string junit_xml() const;

private:
    struct Suite {
        std::string name;
        std::vector<Verdict> verdicts;
        int failures = 0;
    };
    std::vector<Suite> suites_;
    int passed_ = 0, failed_ = 0;
};

} // namespace luthier::testing
