#include "graph/text/words.hpp"
#include "host/authoring/manual/manual.hpp"
#include "host/base/text/replace.hpp"

#include <fmt/core.h>

namespace luthier {
namespace {

/// What can follow one command, as lists of words.
struct Followers {
    std::string command; ///< empty for the program itself
    std::string words;   ///< the commands of a group
    std::string options;
    std::string names; ///< "patches" or "nodes", if its arguments include those
};

std::string names_taken(const Option& option) {
    return option.name.starts_with("PATCH") ? "patches" : option.name == "TYPE" ? "nodes" : "";
}

std::string group_of(const Command& command) {
    const std::size_t space = command.name.rfind(' ');
    return space == std::string::npos ? "" : command.name.substr(0, space);
}

Followers followers_of(const Command& command, const std::vector<Command>& all) {
    Followers found{command.name, "", command.name.empty() ? "--help --version" : "--help", ""};
    for (const Command& other : all)
        if (group_of(other) == command.name)
            found.words += (found.words.empty() ? "" : " ") + split(other.name, ' ').back();
    for (const Option& option : command.options)
        if (option.name.starts_with('-'))
            found.options += " " + replace_all(option.name, {{",", " "}});
        else if (found.names.empty())
            found.names = names_taken(option);
    if (command.name == "completion")
        found.words = "bash zsh fish";
    return found;
}

/// Shell code, for bash and zsh alike, that sets three variables from `typed`: the words so far.
std::string case_statement(const std::vector<Command>& commands) {
    std::string code = "    case \"$typed \" in\n";
    const auto add = [&](const Command& command) {
        const Followers next = followers_of(command, commands);
        code += fmt::format("    '{}'*) choices='{}' flags='{}' names='{}' ;;\n",
                            next.command.empty() ? "" : next.command + " ", next.words,
                            next.options, next.names);
    };
    std::for_each(commands.rbegin(), commands.rend(), add); // a group after its members
    add({});
    return code + "    esac\n";
}

std::string fish_text(const std::string& text) {
    return "'" + replace_all(text, {{"\\", "\\\\"}, {"'", "\\'"}}) + "'";
}

} // namespace

std::string bash_completion(const std::vector<Command>& commands) {
    return R"sh(_luthier() {
    local typed="${COMP_WORDS[*]:1:COMP_CWORD-1}" word=${COMP_WORDS[COMP_CWORD]}
    local choices flags names choice
)sh" + case_statement(commands) +
           R"sh(    if [[ $word == -* ]]; then
        choices=$flags
    elif [[ $names && ${COMP_WORDS[COMP_CWORD-1]} != -* ]]; then
        choices=$("${COMP_WORDS[0]}" completion --list "$names" 2>/dev/null)
    fi
    # Not compgen -W, which would expand a patch's name as shell code.
    local -a listed
    read -rd '' -a listed <<<"$choices"
    COMPREPLY=()
    for choice in "${listed[@]}"; do
        [[ $choice == "$word"* ]] && COMPREPLY+=("$choice")
    done
    if [[ $names == patches && $word != -* ]]; then
        compopt -o filenames 2>/dev/null
        mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$word")
    fi
}
complete -o default -F _luthier luthier
)sh";
}

std::string zsh_completion(const std::vector<Command>& commands) {
    return R"sh(#compdef luthier
_luthier() {
    local typed="${words[2,CURRENT-1]}" choices flags names
)sh" + case_statement(commands) +
           R"sh(    if [[ $PREFIX == -* ]]; then
        compadd -- ${=flags}
    elif [[ -n $choices ]]; then
        compadd -- ${=choices}
    else
        if [[ -n $names && $words[CURRENT-1] != -* ]]; then
            compadd -- ${(f)"$($words[1] completion --list $names 2>/dev/null)"}
        fi
        _files
    fi
}
if [[ $funcstack[1] == _luthier ]]; then _luthier "$@"; else compdef _luthier luthier; fi
)sh";
}

std::string fish_completion(const std::vector<Command>& commands) {
    std::string code = R"sh(function __luthier_typed
    string match -q -- $argv (string join ' ' -- '' (commandline -opc)[2..] '')
end
complete -c luthier -n '__luthier_typed " completion "' -f -a 'bash zsh fish'
)sh";
    for (const Command& command : commands) {
        const std::string group = group_of(command);
        code += fmt::format("complete -c luthier -n '__luthier_typed \" {}\"' -f -a {} -d {}\n",
                            group.empty() ? "" : group + " ", split(command.name, ' ').back(),
                            fish_text(command.summary));
        const std::string within =
            fmt::format("complete -c luthier -n '__luthier_typed \" {} *\"'", command.name);
        for (const Option& option : command.options) {
            std::string spellings;
            for (const std::string& name : split(option.name, ','))
                spellings +=
                    name.starts_with("--") ? " -l " + name.substr(2) : " -s " + name.substr(1);
            if (option.name.starts_with('-'))
                code += fmt::format("{}{}{} -d {}\n", within, spellings,
                                    option.value.empty() ? "" : " -r", fish_text(option.help));
            else if (const std::string names = names_taken(option); !names.empty())
                code += fmt::format("{} -a '(luthier completion --list {})'\n", within, names);
        }
    }
    return code;
}

} // namespace luthier
