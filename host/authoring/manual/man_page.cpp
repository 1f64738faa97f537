#include "host/authoring/manual/manual.hpp"
#include "host/base/text/replace.hpp"

#include <fmt/core.h>

namespace luthier {
namespace {

/// Text for one line of roff, at whose start a dot or a quote would be a request.
std::string roff(const std::string& text) {
    return "\\&" + replace_all(text, {{"\\", "\\e"}, {"-", "\\-"}, {"'", "\\(aq"}, {"\n", " "}});
}

std::string synopsis(const Command& command) {
    std::string line = "luthier " + command.name;
    bool has_more = false;
    for (const Option& option : command.options) {
        const std::string more = option.repeatable ? "..." : "";
        if (!option.name.starts_with('-'))
            line += option.required ? fmt::format(" {}{}", option.name, more)
                                    : fmt::format(" [{}{}]", option.name, more);
        else if (option.required)
            line +=
                fmt::format(" {} {}", option.name.substr(0, option.name.find(',')), option.value);
        else
            has_more = true;
    }
    return has_more ? line + " [OPTIONS]" : line;
}

std::string command_section(const Command& command) {
    std::string text =
        fmt::format(".SS\n{}\n{}.\n", roff(synopsis(command)), roff(command.summary));
    for (const Option& option : command.options)
        text += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n",
                            roff(replace_all(option.name, {{",", ", "}})), roff(option.value),
                            roff(option.help));
    if (!command.example.empty())
        text += fmt::format(".PP\nExample: \\fB{}\\fR\n", roff(command.example));
    return text;
}

constexpr const char* man_opening = R"(.nh
.ad l
.SH NAME
luthier \- build and play instruments made of small nodes
.SH SYNOPSIS
.B luthier
.I COMMAND
.RI [ ARGUMENTS ]
.SH DESCRIPTION
A YAML patch wires plugin nodes into a graph, which Luthier runs live or to a file.
PATCH is a path, or the name of an installed patch such as
.BR pluck .
Every command takes
.BR \-\-help .
.SH COMMANDS
)";

constexpr const char* man_closing = R"(.SH ENVIRONMENT
.TP
.B LUTHIER_PATH
Folders of plugins and patches, separated by colons; searched after the installed ones.
.TP
.B LUTHIER_SIMD
.BR baseline ", " avx2 " or " avx512 :
the widest instruction set to use.
.SH FILES
PREFIX is the folder above the program's own.
.TP
.I PREFIX/lib/luthier
Plugins.
.TP
.I PREFIX/share/luthier
Patches and sound banks.
.TP
.I PREFIX/share/doc/luthier
The full manual.
.SH EXIT STATUS
0 for success, 1 for bad input or a failed job, 2 for wrong usage.
)";

} // namespace

std::string man_page(const std::vector<Command>& commands) {
    std::string page = ".TH LUTHIER 1 \"\" \"Luthier " LUTHIER_VERSION "\" \"User Commands\"\n";
    page += man_opening;
    for (const Command& command : commands)
        if (command.run != nullptr)
            page += command_section(command);
    return page + man_closing;
}

} // namespace luthier
