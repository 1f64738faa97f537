#include "host/base/cli/command.hpp"
#include "host/base/cli/progress.hpp"
#include "host/cloth/banks/crumple.hpp"
#include "host/cloth/banks/friction.hpp"
#include "host/formats/sound/read_clips.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {
namespace {

BankClips build_bank(const std::string& kind, const std::vector<Recording>& recordings) {
    if (kind == "crumple") {
        const BankClips grains = crumple_grains(recordings);
        if (grains.size() < bank_columns)
            fmt::print(stderr,
                       "note: the recordings hold {} of the {} crumples wanted, so some repeat\n",
                       grains.size(), bank_columns);
        return choose_columns(grains);
    }
    BankClips bank =
        kind == "plain" ? plain_friction_bank(recordings) : steady_friction_bank(recordings);
    if (bank.front().samples.size() < bank_rate / 2)
        fmt::print(stderr, "note: the loops are so short that they will be heard to repeat; "
                           "10 s of recorded friction or more is best\n");
    return bank;
}

int run_cloth_bank(const Arguments& arguments) {
    const std::string kind = arguments.choice("--kind", {"friction", "crumple", "plain"});
    const std::filesystem::path folder = arguments.text("--output");
    std::vector<std::filesystem::path> files;
    for (const std::string& path : arguments.all("RECORDING"))
        std::ranges::copy(clip_files(path), std::back_inserter(files));
    check_bank_folder(folder, files);

    Progress progress("Building the bank");
    const std::vector<Recording> recordings = read_recordings(files);
    progress.update(0.5);
    progress.clear();
    const BankClips bank = build_bank(kind, recordings);
    progress.update(1);
    write_bank(folder, bank);
    progress.clear();

    fmt::print("Clip   Brightness  Length  Peak\n");
    for (int number = 0; const BankClip& clip : bank)
        fmt::print("{}.wav  {:7.0f} Hz  {:4.2f} s  {:4.2f}{}{}\n", ++number, clip.brightness,
                   static_cast<double>(clip.samples.size()) / bank_rate, peak(clip.samples),
                   clip.source.empty() ? "" : "  ", clip.source);
    fmt::print(stderr, "Give it to 'luthier render cloth' with --set {}_bank={}\n",
               kind == "crumple" ? "crumple" : "friction", folder.string());
    return 0;
}

Command describe_cloth_bank() {
    return {"cloth bank",
            "Build a bank of nine clips from recordings of cloth",
            {{"RECORDING", "", "Sound files, or folders of them", true, true},
             {"-o,--output", "DIR", "Folder for 1.wav to 9.wav", true},
             {"--kind", "friction|crumple|plain",
              "Steady friction loops (the default), crumple grains, or the published friction "
              "loops, which keep the recording's pauses"}},
            run_cloth_bank,
            "luthier cloth bank rubbing.wav -o silk"};
}

const Registration cloth_bank_registration{describe_cloth_bank};

} // namespace
} // namespace luthier
