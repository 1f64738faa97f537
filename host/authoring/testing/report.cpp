#include "host/authoring/testing/report.hpp"

#include "graph/text/words.hpp"
#include "host/base/text/plain_text.hpp"
#include "host/base/text/replace.hpp"

#include <fmt/core.h>

namespace luthier::testing {
namespace {

std::string xml_text(const std::string& text) {
    return replace_all(plain_text(text),
                       {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}});
}

} // namespace

void Report::begin(const std::string& suite) {
    suites_.push_back({suite, {}, 0});
    fmt::print("{}\n", plain_text(suite));
}

void Report::add(const Verdict& verdict) {
    const bool passed = verdict.failure.empty();
    ++(passed ? passed_ : failed_);
    suites_.back().failures += passed ? 0 : 1;
    suites_.back().verdicts.push_back(verdict);
    fmt::print("  {} {}\n", passed ? "ok  " : "FAIL", plain_text(verdict.name));
    std::fflush(stdout);
    if (!passed)
        for (const std::string& line : split(plain_text(verdict.failure), '\n'))
            fmt::print(stderr, "       {}\n", line);
}

std::string Report::junit_xml() const {
    std::string xml = fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                                  "<testsuites tests=\"{}\" failures=\"{}\">\n",
                                  passed_ + failed_, failed_);
    for (const Suite& suite : suites_) {
        xml += fmt::format("  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"0\">\n",
                           xml_text(suite.name), suite.verdicts.size(), suite.failures);
        for (const Verdict& verdict : suite.verdicts) {
            xml += fmt::format(R"(    <testcase classname="{}" name="{}" time="{:.3f}")",
                               xml_text(suite.name), xml_text(verdict.name), verdict.seconds);
            xml += verdict.failure.empty()
                       ? "/>\n"
                       : fmt::format(">\n      <failure message=\"{}\">{}</failure>\n"
                                     "    </testcase>\n",
                                     xml_text(split(verdict.failure, '\n').front()),
                                     xml_text(verdict.failure));
        }
        xml += "  </testsuite>\n";
    }
    return xml + "</testsuites>\n";
}

} // namespace luthier::testing
