#include "host/measure/instrument/instrument.hpp"

#include "host/base/cli/progress.hpp"
#include "host/base/files/output_file.hpp"
#include "host/measure/fm/fm.hpp"
#include "host/measure/instrument/patch_text.hpp"
#include "host/measure/instrument/report.hpp"
#include "host/measure/instrument/request.hpp"
#include "host/measure/modal/modal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier::match {
namespace {
using Paths = std::vector<std::filesystem::path>;

constexpr double poor_distance = 7; // dB; as far as another instrument of the kind

/// Finds fault with the outputs' names before any work is done. A patch or a plot from an earlier
/// run may lie among the recordings, and is then no input.
void check_instrument_outputs(const InstrumentRequest& request, Paths& inputs) {
    if (!request.plot.empty())
        plot::check_figure_name(request.plot);
    Paths taken;
    for (const std::filesystem::path& path : {request.patch, request.part, request.plot}) {
        if (path.empty())
            continue;
        std::error_code missing;
        if (request.is_folder && (path == request.plot || path.extension() == ".yaml"))
            std::erase_if(inputs,
                          [&](const auto& file) { return equivalent(file, path, missing); });
        refuse_overwriting(path, inputs);
        const OutputFile trial(path);
        taken.push_back(weakly_canonical(absolute(path), missing));
        if (std::ranges::count(taken, taken.back()) > 1)
            throw UsageError(fmt::format("{} is named for two outputs", path.string()));
    }
}

/// Says which files are skipped, and throws Error if no note is left.
Recordings read_notes(const std::filesystem::path& source, const Paths& files,
                      std::optional<double> pitch) {
    Progress progress("Reading");
    Recordings found = read_recordings(files, pitch, [&](double done) { progress.update(done); });
    progress.clear();
    if (files == Paths{source} && found.notes.empty())
        throw Error(fmt::format("cannot match {}: {}", source.string(), found.skipped[0].reason));
    for (const auto& [name, reason] : found.skipped)
        fmt::print(stderr, "warning: skipped {}: {}\n", one_line(name), one_line(reason));
    if (found.notes.empty())
        throw Error(fmt::format("no file in {} is a recording of a single note", source.string()));
    return found;
}

FittedVoice fit_voice(const std::vector<RecordedNote>& notes, InstrumentKind kind,
                      FitOptions options) {
    Progress progress("Fitting");
    options.progress = [&](double done) { progress.update(done); };
    const ModelFit fit = kind == InstrumentKind::String ? fit_string
                         : kind == InstrumentKind::Bar  ? fit_bar
                                                        : fit_fm;
    return fit(notes, options);
}

Trial play_against(const std::string& patch, Recordings recordings) {
    Progress progress("Playing");
    return try_patch(patch, std::move(recordings),
                     {.progress = [&](double done) { progress.update(done); }});
}

std::string describe_source(const std::vector<RecordedNote>& notes) {
    const int lowest = notes.front().key, highest = notes.back().key;
    return fmt::format("{} recorded note{} {}", notes.size(), notes.size() == 1 ? "" : "s",
                       lowest == highest ? fmt::format("of key {}", lowest)
                                         : fmt::format("from key {} to {}", lowest, highest));
}

void write_instrument(const InstrumentRequest& request, const Instrument& instrument) {
    if (request.part.empty())
        return write_file(request.patch, whole_patch(instrument));
    write_file(request.part, voice_part(instrument));
    const auto from_patch =
        proximate(absolute(request.part), absolute(request.patch).parent_path());
    write_file(request.patch, patch_around_part(instrument, from_patch.generic_string()));
}

} // namespace

int match_instrument(const Arguments& arguments) {
    const InstrumentRequest request = read_instrument_request(arguments);
    Paths files = request.is_folder ? files_to_match(request.source) : Paths{request.source};
    Paths to_check = request.check.empty() ? Paths{} : files_to_match(request.check);
    check_instrument_outputs(request, files);
    check_instrument_outputs(request, to_check);
    Recordings recordings = read_notes(request.source, files, request.pitch);
    Recordings unseen =
        request.check.empty() ? Recordings{} : read_notes(request.check, to_check, {});

    const InstrumentKind kind = request.kind ? *request.kind : kind_of(recordings.notes);
    const std::string source = describe_source(recordings.notes);
    fmt::print(stderr, "Fitting the {} model to {}\n", model_name(kind), source);
    Instrument instrument{.name = request.name,
                          .voice = fit_voice(recordings.notes, kind, request.fit)};
    const std::string summary = fmt::format("{}, fitted to {}.", instrument.voice.summary, source);
    instrument.doc = request.credit.empty() ? summary : summary + " " + request.credit;
    for (const Assignment& setting : request.defaults)
        set_default(instrument.voice, setting);

    const std::string patch = whole_patch(instrument);
    InstrumentReport report{request.name, model_name(kind), summary,
                            play_against(patch, std::move(recordings))};
    if (!unseen.notes.empty())
        report.checked = play_against(patch, std::move(unseen));
    if (!request.plot.empty())
        plot::write_figure(request.plot, report_figure(report));
    if (!request.patch.empty())
        write_instrument(request, instrument);
    fmt::print("{}", request.json ? report_json(report) : report_table(report));
    if (report.fitted.mean() > poor_distance)
        fmt::print(stderr, "warning: the match is poor; try another --model, and check that all "
                           "the notes are from one instrument\n");
    return 0;
}

} // namespace luthier::match
