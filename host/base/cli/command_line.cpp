// The only file that sees CLI11, which is slow to compile.
#include "graph/text/words.hpp"
#include "host/base/cli/command.hpp"

#include <CLI/CLI.hpp>
#include <fmt/core.h>

namespace luthier {
namespace {

std::string last_name(const Option& option) {
    return split(option.name, ',').back();
}

void declare_option(CLI::App& app, const Option& option) {
    const bool positional = !option.name.starts_with('-');
    if (!positional && option.value.empty()) {
        app.add_flag(option.name)->description(option.help);
        return;
    }
    CLI::Option* added = app.add_option(option.name)->description(option.help);
    added->type_name(option.value)->required(option.required);
    if (option.repeatable && positional)
        added->expected(1, -1)->allow_extra_args();
    if (option.repeatable)
        added->take_all();
}

Arguments collect_arguments(const CLI::App& app, const Command& command) {
    Arguments arguments;
    for (const Option& option : command.options)
        for (const std::string& value : app.get_option(last_name(option))->results())
            arguments.add(last_name(option), value);
    return arguments;
}

/// CLI11 only says that a word was not expected; this adds what the user may have meant.
std::string usage_hint(const std::vector<Command>& commands, const Command* chosen,
                       const std::vector<std::string>& unknown) {
    std::vector<std::string> names;
    if (chosen != nullptr && chosen->run != nullptr)
        for (const Option& option : chosen->options)
            names.push_back(last_name(option));
    else
        for (const Command& command : commands)
            names.push_back(split(command.name, ' ').back());
    const std::string word = split(unknown.front(), '=').front();
    return fmt::format("unexpected argument '{}'{}", word, suggestion(word, names));
}

int parse_and_run(int argc, const char* const* argv) {
    CLI::App app{"Luthier builds instruments from small nodes.", "luthier"};
    app.set_version_flag("--version", "luthier " LUTHIER_VERSION);
    app.require_subcommand(0, 1);
    app.footer("Try: luthier render pluck --note A3 -o note.wav");

    const std::vector<Command> commands = all_commands();
    std::map<std::string, CLI::App*> apps;
    for (const Command& command : commands) {
        const std::vector<std::string> words = split(command.name, ' ');
        CLI::App* parent = words.size() > 1 ? apps.at(words.front()) : &app;
        CLI::App* added = parent->add_subcommand(words.back(), command.summary);
        added->footer(command.example.empty() ? "" : "Example: " + command.example);
        for (const Option& option : command.options)
            declare_option(*added, option);
        apps[command.name] = added;
    }

    std::string failure;
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& help) {
        return app.exit(help);
    } catch (const CLI::ParseError& error) {
        failure = error.what();
    }
    const Command* chosen = nullptr;
    for (const Command& command : commands)
        if (apps.at(command.name)->parsed())
            chosen = &command;
    if (const auto unknown = app.remaining(true); !failure.empty() && !unknown.empty())
        failure = usage_hint(commands, chosen, unknown);
    if (!failure.empty())
        throw UsageError(fmt::format("{}\nSee 'luthier {}--help'.", failure,
                                     chosen != nullptr ? chosen->name + " " : ""));
    if (chosen == nullptr || chosen->run == nullptr) {
        fmt::print(stderr, "{}", app.help());
        return 2;
    }
    return chosen->run(collect_arguments(*apps.at(chosen->name), *chosen));
}

int fail(const char* prefix, const std::exception& error, int status) {
    fmt::print(stderr, "{}{}\n", prefix, error.what());
    return status;
}

} // namespace

int run_command_line(int argc, const char* const* argv) {
    try {
        return parse_and_run(argc, argv);
    } catch (const UsageError& error) {
        return fail("luthier: ", error, 2);
    } catch (const PlacedError& error) {
        return fail("", error, 1);
    } catch (const std::bad_alloc&) {
        return fail("luthier: ", Error("out of memory"), 1);
    } catch (const std::exception& error) {
        return fail("luthier: ", error, 1);
    }
}

} // namespace luthier
