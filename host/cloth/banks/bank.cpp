#include "host/cloth/banks/bank.hpp"

#include "graph/text/error.hpp"
#include "host/base/files/folder.hpp"
#include "host/cloth/banks/treatments.hpp"
#include "host/formats/sound/read_clips.hpp"
#include "host/formats/sound/sound_file.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {
namespace {

std::filesystem::path bank_file(const std::filesystem::path& folder, std::size_t column) {
    return folder / fmt::format("{}.wav", column + 1);
}

} // namespace

std::vector<Recording> read_recordings(const std::vector<std::filesystem::path>& files) {
    double seconds = 0;
    for (const auto& file : files) {
        seconds += SoundReader(file).seconds();
        if (seconds > max_recording_seconds)
            throw Error(fmt::format(
                "{} takes the recordings past their limit of {} s in all; cut them shorter",
                file.string(), max_recording_seconds));
    }
    std::vector<Recording> recordings;
    for (const auto& file : files) {
        const Recording& added = recordings.emplace_back(Recording{
            file.filename().string(), without_rumble(read_clips(file, bank_rate).front().samples)});
        if (const double level = decibels(peak(added.samples)); level < -100 || level > 200)
            throw Error(fmt::format("{} is {}", file.string(),
                                    level < 0 ? "silent" : "too loud to be a recording"));
    }
    return recordings;
}

void check_bank_folder(const std::filesystem::path& folder,
                       const std::vector<std::filesystem::path>& inputs) {
    std::vector<std::filesystem::path> own;
    for (std::size_t column = 0; column < bank_columns; ++column)
        refuse_overwriting(own.emplace_back(bank_file(folder, column)), inputs);
    if (std::error_code ignored; std::filesystem::is_directory(folder, ignored))
        for (const auto& file : sound_files_in(folder))
            if (std::ranges::count(own, file) == 0)
                throw Error(fmt::format("{} would be played as part of the bank; choose a folder "
                                        "without other sound files",
                                        file.string()));
}

void write_bank(const std::filesystem::path& folder, const BankClips& bank) {
    make_folder(folder);
    std::vector<std::unique_ptr<SoundWriter>> writers;
    for (const BankClip& clip : bank) {
        writers.push_back(
            std::make_unique<SoundWriter>(bank_file(folder, writers.size()), bank_rate, 1));
        writers.back()->write(clip.samples);
    }
    for (const auto& writer : writers)
        writer->finish();
}

} // namespace luthier
