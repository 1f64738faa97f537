// `luthier test`
#include "graph/text/words.hpp"
#include "host/authoring/testing/check_case.hpp"
#include "host/authoring/testing/examples.hpp"
#include "host/authoring/testing/report.hpp"
#include "host/base/cli/command.hpp"
#include "host/base/files/output_file.hpp"
#include "host/playback/options/patch_loader.hpp"

#include <fmt/core.h>

namespace luthier::testing {
namespace {

/// The installed plugins are loaded into this process only if something needs them, and only
/// after another process has survived that.
class LazyLibrary {
public:
    explicit LazyLibrary(double patience) : patience_(patience) {}

    const Library& get() {
        if (library_)
            return *library_;
        if (const Verdict trial = judge("", patience_, [] { const Library all; });
            !trial.failure.empty())
            throw Error(fmt::format("loading the plugins failed: {}; check those on LUTHIER_PATH "
                                    "one by one, with --plugin FILE",
                                    trial.failure));
        return library_.emplace(open_library());
    }

private:
    double patience_;
    std::optional<Library> library_;
};

/// A library by its path, or the baseline build of an installed node.
std::filesystem::path find_plugin(const std::string& name, LazyLibrary& library) {
    if (std::error_code ignored; std::filesystem::is_regular_file(name, ignored))
        return name;
    if (name.find_first_of("./") != std::string::npos)
        throw Error(fmt::format("there is no file {}", name));
    std::vector<std::string> names;
    for (const auto& [known, type] : library.get().types()) {
        const std::filesystem::path baseline =
            (type->file.parent_path() / type->file.stem()).replace_extension(".so");
        if (known == name)
            return exists(baseline) ? baseline : type->file;
        names.push_back(known);
    }
    throw Error(
        fmt::format("there is no file or installed node '{}'{}", name, suggestion(name, names)));
}

int run_test(const Arguments& arguments) {
    if (!arguments.has("FILE") && !arguments.has("--plugin"))
        throw UsageError("name a test file, or a plugin with --plugin\nSee 'luthier test --help'.");
    const double patience = arguments.number("--timeout", 30, 0.1, 86400);
    LazyLibrary library(patience);
    std::vector<std::filesystem::path> plugins;
    for (const std::string& name : arguments.all("--plugin"))
        std::ranges::copy(plugin_builds(find_plugin(name, library)), std::back_inserter(plugins));

    const std::vector<std::string> paths = arguments.all("FILE");
    if (arguments.has("--junit")) {
        if (const std::string name = arguments.text("--junit");
            lower_case(name).ends_with(".yaml") || lower_case(name).ends_with(".yml"))
            throw UsageError(
                fmt::format("--junit needs a file to write, and {} looks like a test", name));
        refuse_overwriting(arguments.text("--junit"), {paths.begin(), paths.end()});
        refuse_overwriting(arguments.text("--junit"), plugins);
        const OutputFile trial(arguments.text("--junit")); // fails now, not after the tests
    }

    Report report;
    Examples examples;
    for (const std::string& path : paths) {
        report.begin(path);
        TestFile file;
        try {
            file = read_test_file(path);
        } catch (const Error& error) {
            report.add({"the file is a valid test", error.what()});
            continue;
        }
        const Library& loaded = library.get();
        for (const Case& test : file.cases)
            report.add(judge(test.name, patience, [&] { check_case(test, loaded); }));
        if (!plugins.empty())
            add_examples(file, loaded, examples);
    }
    for (const std::filesystem::path& plugin : plugins) {
        report.begin(plugin.string());
        validate_plugin(plugin, examples, patience,
                        [&](const Verdict& verdict) { report.add(verdict); });
    }

    fmt::print("{} passed, {} failed\n", report.passed(), report.failed());
    if (arguments.has("--junit"))
        write_file(arguments.text("--junit"), report.junit_xml());
    return report.failed() == 0 ? 0 : 1;
}

Command describe_test() {
    return {"test",
            "Run YAML tests of nodes and patches, or check a plugin against the ABI",
            {{"FILE", "", "Test files", false, true},
             {"--plugin", "LIBRARY", "Check a plugin file or an installed node", false, true},
             {"--junit", "FILE", "Also write the results as JUnit XML"},
             {"--timeout", "SECONDS", "How long one call of a node may take; default 30"}},
            run_test,
            "luthier test --plugin delay_line"};
}

const Registration test_registration{describe_test};

} // namespace
} // namespace luthier::testing
