#include "host/authoring/validator/validator.hpp"

#include "graph/plugins/node_type.hpp"
#include "graph/plugins/simd.hpp"
#include "graph/text/error.hpp"
#include "graph/text/words.hpp"
#include "host/authoring/validator/isolation.hpp"
#include "host/authoring/validator/rules.hpp"

#include <fmt/core.h>

#include <chrono>

namespace luthier {
namespace {

void apply_rule(const std::filesystem::path& library, const std::string& type,
                const Examples& examples, const validator::Rule& rule) {
    const harness::Node node = harness::load_node(std::filesystem::absolute(library), type);
    const auto known = examples.find(type);
    for (const luthier_kernel& kernel : node.kernels)
        for (const validator::Setup& setup : validator::find_setups(
                 node, static_cast<int>(kernel.lanes),
                 known != examples.end() ? known->second : Examples::mapped_type{},
                 rule.at_extremes)) {
            report_situation(describe(setup));
            rule.check(node, setup);
        }
}

} // namespace

std::vector<std::filesystem::path> plugin_builds(const std::filesystem::path& library) {
    std::vector<std::filesystem::path> builds{library};
    for (const Simd simd : {Simd::Avx2, Simd::Avx512}) {
        const std::string suffix = fmt::format(".{}.so", simd_name(simd));
        const auto build = std::filesystem::path(library).replace_extension(suffix);
        if (simd > best_simd() && library.string().ends_with(suffix))
            throw Error(fmt::format("cannot check {}: the best instruction set here is {}",
                                    library.string(), simd_name(best_simd())));
        if (simd <= best_simd() && !library.stem().has_extension() && exists(build))
            builds.push_back(build);
    }
    return builds;
}

Verdict judge(const std::string& name, double patience, const std::function<void()>& job) {
    const auto start = std::chrono::steady_clock::now();
    const JobResult result = run_isolated(
        [&] {
            job();
            return std::string();
        },
        patience);
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    return {name, result.failed && result.text.empty() ? "failed" : result.text, taken.count()};
}

void validate_plugin(const std::filesystem::path& library, const Examples& examples,
                     double patience, const std::function<void(const Verdict&)>& report) {
    const JobResult types = run_isolated(
        [&] {
            report_situation("while the library was loaded");
            std::vector<std::string> names;
            for (const auto& type : load_plugin(library))
                names.push_back(type->name);
            if (names.empty())
                throw Error("the plugin has no nodes");
            return join(names, " ");
        },
        patience);
    report({"loads, with a sound description", types.failed ? types.text : ""});
    if (types.failed)
        return;

    for (const std::string& type : split(types.text, ' ')) {
        const auto passes = [&](const validator::Rule& rule) {
            const Verdict verdict = judge(fmt::format("{}: {}", type, rule.name), patience,
                                          [&] { apply_rule(library, type, examples, rule); });
            report(verdict);
            return verdict.failure.empty();
        };
        // A node that cannot run at all would fail every rule, each as slowly.
        const std::span<const validator::Rule> all = validator::rules();
        if (passes(all.front()))
            std::ranges::for_each(all.subspan(1), passes);
    }
}

} // namespace luthier
