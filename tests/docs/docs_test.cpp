#include "graph/text/text_file.hpp"
#include "graph/text/words.hpp"
#include "tests/docs/page.hpp"
#include "tests/support/catch.hpp"

#include <cstdlib>
#include <set>

namespace luthier::test {
namespace {
namespace fs = std::filesystem;

std::string source_text(const fs::path& path) {
    return read_text(source_dir() / path, 1U << 20U);
}

/// The README and docs/, or only the page that LUTHIER_PAGE names.
std::set<fs::path> pages() {
    if (const char* page = std::getenv("LUTHIER_PAGE"))
        return {page};
    std::set<fs::path> found{"README.md"};
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(source_dir() / "docs"))
        if (entry.path().extension() == ".md")
            found.insert(entry.path().lexically_relative(source_dir()));
    return found;
}

/// The names by which links reach a page's headings.
std::set<std::string> anchors_of(const std::string& markdown) {
    std::set<std::string> anchors;
    for (const std::string& line : split(markdown, '\n')) {
        if (!line.starts_with('#'))
            continue;
        std::string anchor;
        for (const unsigned char c : lower_case(trim(line.substr(line.find(' ') + 1))))
            if (std::isalnum(c) != 0 || c == ' ' || c == '-' || c == '_' || c > 127)
                anchor += static_cast<char>(c == ' ' ? '-' : c);
        anchors.insert(anchor);
    }
    return anchors;
}

TEST_CASE("every command and patch in the README and docs runs", "[slow]") {
    for (const fs::path& page : pages()) {
        Sandbox box;
        if (page == "README.md") // its reader stands in a checkout
            fs::copy(source_dir() / "examples", box / "examples", fs::copy_options::recursive);
        const Outcome run = run_page(source_text(page), box);
        INFO(page.string() << '\n' << run.err);
        CHECK(run.status == 0);
    }
}

TEST_CASE("a page fails at the line of a wrong command or patch") {
    const auto errors = [](const std::string& markdown) {
        Sandbox box;
        return run_page(markdown, box).err;
    };
    CHECK_CONTAINS(errors("Text\n```sh\ntrue\n./run rendr | cat\ntrue\n```\n"), "line 4 failed");
    CHECK_CONTAINS(errors("Text\n```sh\ntrue\n./run rendr\ntrue\n```\n"), "did you mean 'render'");
    CHECK_CONTAINS(errors("Text\n\n```yaml\nformat: 1\nout: nothing\n```\n"), "line 3 failed");
    CHECK(errors("```console\nfalse\n```\n```sh\ngrep -q 7 a.yaml\ntests/run\n```\n"
                 "```yaml\n# a.yaml\nx: 7\n```\n")
              .empty());
}

TEST_CASE("every link in the README and docs leads somewhere") {
    for (const fs::path& page : pages()) {
        const std::string text = source_text(page);
        for (std::size_t at = text.find("]("); at != std::string::npos;
             at = text.find("](", at + 1)) {
            const std::string link = text.substr(at + 2, text.find(')', at) - at - 2);
            if (link.find_first_of(": ") != std::string::npos)
                continue;
            const std::vector<std::string> parts = split(link, '#');
            const fs::path target = parts[0].empty() ? page : page.parent_path() / parts[0];
            INFO(page.string() << " links to " << link);
            const bool found = exists(source_dir() / target);
            CHECK(found);
            if (found && parts.size() > 1)
                CHECK(anchors_of(source_text(target)).contains(parts[1]));
        }
    }
}

TEST_CASE("the node reference is up to date") {
    const Outcome run = Sandbox().shell("LUTHIER_PATH= luthier manual --nodes | diff '" +
                                        source_dir().string() + "/docs/nodes.md' -");
    INFO("To mend it: ./run manual --nodes -o docs/nodes.md\n" << run.out << run.err);
    CHECK(run.status == 0);
}

TEST_CASE("the embedding page shows the example that is built and tested") {
    CHECK_CONTAINS(source_text("docs/embedding.md"), source_text("examples/embed/play_tune.cpp"));
}

} // namespace
} // namespace luthier::test
