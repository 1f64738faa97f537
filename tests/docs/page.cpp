#include "tests/docs/page.hpp"

#include "graph/text/words.hpp"

#include <fmt/core.h>

namespace luthier::test {
namespace {

/// A command that was cut short by `| head` has status 141.
constexpr const char* prelude =
    "set -Eo pipefail; root=$PWD; "
    "trap 'status=$?; ((status == 141)) || { echo \"line $LINENO failed\" >&2; exit 1; }' ERR; "
    "function tests/run { :; }; ";

/// Saves a YAML block, and returns the commands that put it in place and check it.
std::string yaml_commands(const std::string& text, std::size_t line, Sandbox& box) {
    const std::string copy = fmt::format(".line_{}.yaml", line);
    box.write(copy, text);
    const std::string first = split(text, '\n').front();
    std::string name = copy, commands;
    if (first.starts_with("# ") && first.ends_with(".yaml") && first.rfind(' ') == 1) {
        name = first.substr(2);
        if (!exists(box / name))
            box.write(name, text); // for blocks that use it earlier on the page
        commands = fmt::format(R"(cp "$root/{}" "$root/{}"; )", copy, name);
    }
    const auto has_key = [&](const char* key) {
        return ('\n' + text).find(key) != std::string::npos;
    };
    if (has_key("\nformat: 1") && has_key("\nout:"))
        commands += fmt::format(R"(luthier check "$root/{}")", name);
    return commands;
}

} // namespace

Outcome run_page(const std::string& markdown, Sandbox& box) {
    const std::vector<std::string> lines = split(markdown, '\n');
    std::vector<std::string> script(lines.size()); // line for line, so that bash names the place
    for (std::size_t n = 0; n < lines.size(); ++n) {
        if (!trim(lines[n]).starts_with("```"))
            continue;
        const std::size_t fence = n, indent = lines[n].find('`');
        const std::string_view language = trim(lines[n]).substr(3);
        std::string text;
        for (++n; n < lines.size() && trim(lines[n]) != "```"; ++n) {
            const std::string line = lines[n].substr(std::min(indent, lines[n].size()));
            text += line + '\n';
            if (language == "sh")
                script[n] = line.starts_with("./run ") ? "luthier" + line.substr(5) : line;
        }
        if (language == "yaml")
            script[fence] = yaml_commands(text, fence + 1, box);
    }
    box.write(".page.sh", prelude + join(script, "\n") + "\nexit 0\n");
    return box.shell("HOME=$PWD timeout 600 bash .page.sh </dev/null");
}

} // namespace luthier::test
