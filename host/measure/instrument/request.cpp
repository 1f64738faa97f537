#include "host/measure/instrument/request.hpp"

#include "host/measure/fm/fm.hpp"
#include "host/measure/instrument/instrument.hpp"

#include <fmt/core.h>

#include <limits>

namespace luthier::match {
namespace {

std::optional<InstrumentKind> kind_asked_for(const Arguments& arguments) {
    const std::string model = arguments.choice("--model", {"auto", "string", "bar", "fm"});
    if (arguments.has("--method")) {
        if (arguments.choice("--method", {"signed", "paper", "distance"}) != "distance")
            throw UsageError("--method signed and paper fit one file, and take no --model");
        if (model != "auto" && model != "fm")
            throw UsageError("--method distance is --model fm; leave one of them out");
        return InstrumentKind::Sustained;
    }
    using enum InstrumentKind;
    for (const InstrumentKind kind : {String, Bar, Sustained})
        if (model == model_name(kind))
            return kind;
    return std::nullopt;
}

/// Also of "piano/" and ".".
std::string own_name(const std::filesystem::path& source, bool is_folder) {
    const std::filesystem::path full = std::filesystem::absolute(source).lexically_normal();
    return !is_folder            ? full.stem()
           : full.has_filename() ? full.filename()
                                 : full.parent_path().filename();
}

} // namespace

const char* model_name(InstrumentKind kind) {
    return kind == InstrumentKind::String ? "string" : kind == InstrumentKind::Bar ? "bar" : "fm";
}

std::vector<Option> instrument_options() {
    return {
        {"--model", "auto|string|bar|fm", "What to fit to a folder; given, also to one file"},
        {"--check", "FOLDER", "Also report the distance from these notes, which are not fitted"},
        {"--part", "VOICE.yaml", "Write the voice as a part, which the patch then uses"},
        {"--name", "TEXT", "The instrument's name; by default its folder's"},
        {"--credit", "TEXT", "Whose recordings they are, for the patch's description"},
        {"--set", "NAME=VALUE", "Give a parameter of the instrument another default", false, true}};
}

bool asks_for_instrument(const Arguments& arguments) {
    std::error_code missing;
    if (std::filesystem::is_directory(arguments.text("NOTE"), missing) ||
        arguments.has("--model") || arguments.text("--method") == "distance")
        return true;
    for (const Option& option : instrument_options())
        if (arguments.has(option.name) && !missing)
            throw UsageError(fmt::format("{} needs a folder of notes, or a --model", option.name));
    return false;
}

InstrumentRequest read_instrument_request(const Arguments& arguments) {
    std::error_code missing;
    InstrumentRequest request{.source = arguments.text("NOTE"),
                              .kind = kind_asked_for(arguments),
                              .credit = arguments.text("--credit"),
                              .defaults = read_settings(arguments),
                              .check = arguments.text("--check"),
                              .patch = arguments.text("--output"),
                              .part = arguments.text("--part"),
                              .plot = arguments.text("--plot"),
                              .json = arguments.has("--json")};
    request.is_folder = std::filesystem::is_directory(request.source, missing);
    if (request.source.empty())
        throw UsageError("give a folder of notes, or a sound file");
    request.name = arguments.text("--name", own_name(request.source, request.is_folder));
    request.fit.seed = arguments.whole("--seed", 1, 0, std::numeric_limits<std::int64_t>::max());
    request.fit.carriers = static_cast<int>(arguments.whole("--carriers", 0, 1, most_fm_carriers));
    if (arguments.has("--carriers") && request.kind != InstrumentKind::Sustained)
        throw UsageError("--carriers needs --model fm");
    if (arguments.has("--f0") && request.is_folder)
        throw UsageError("--f0 is the pitch of one file, so it does not go with a folder");
    if (arguments.has("--f0"))
        request.pitch = arguments.number("--f0", 0, 20, 8000);
    if (!request.part.empty() && request.patch.empty())
        throw UsageError("--part needs -o PATCH.yaml, for the patch that uses the part");
    if (!request.part.empty() && request.part.extension() != ".yaml" &&
        request.part.extension() != ".yml")
        throw UsageError("the name of a --part must end in .yaml");
    return request;
}

} // namespace luthier::match
