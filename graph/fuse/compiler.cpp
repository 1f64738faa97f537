#include "graph/fuse/compiler.hpp"

#include "graph/system/process.hpp"
#include "graph/text/error.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <fstream>

namespace luthier {
namespace fs = std::filesystem;
namespace {

constexpr std::chrono::seconds compiler_patience{60};

/// As luthier_target_instruction_set() has them, so that the arithmetic is the plugins' own.
std::string flags_for(Simd simd, bool is_clang) {
    std::string flags = "-std=c++20 -O3 -DNDEBUG -ffp-contract=off -fno-math-errno "
                        "-fno-trapping-math -fPIC -shared -fvisibility=hidden -pipe -s -w";
    if (simd >= Simd::Avx2)
        flags += " -mavx2 -mfma -mtune=skylake-avx512";
    if (simd == Simd::Avx512)
        flags += " -mavx512f -mavx512dq -mavx512bw -mavx512vl -mprefer-vector-width=512";
    // Clang would leave a short run wholly to its scalar remainder, and flattens only one level.
    if (is_clang)
        flags += " -mllvm -force-vector-interleave=1 -mllvm -inline-threshold=5000";
    return flags;
}

std::string first_complaint(const fs::path& log) {
    std::ifstream stream(log);
    std::string text(4096, '\0');
    text.resize(stream.read(text.data(), std::ssize(text)).gcount());
    const std::vector<std::string> lines = split(trim(text), '\n');
    for (const std::string& line : lines)
        if (const std::size_t at = line.find("error"); at != std::string::npos)
            return ": " + line.substr(at, 300);
    return lines.front().empty() ? "" : ": " + lines.front().substr(0, 300);
}

} // namespace

std::optional<Compiler> Compiler::find(Simd simd) {
    const char* chosen = std::getenv("CXX");
    const bool is_chosen = chosen != nullptr && !trim(chosen).empty();
    for (const std::string& command :
         is_chosen ? std::vector<std::string>{chosen} : split("c++ g++ clang++", ' ')) {
        Compiler compiler;
        compiler.words_ = find_program(command) ? std::vector{command} : split(trim(command), ' ');
        std::erase(compiler.words_, "");
        const std::optional<fs::path> program = find_program(compiler.words_.front());
        if (!program)
            continue;
        compiler.words_.front() = *program;
        std::error_code ignored;
        const std::string names = command + fs::canonical(*program, ignored).filename().string();
        for (std::string& flag :
             split(flags_for(simd, names.find("clang") != std::string::npos), ' '))
            compiler.words_.push_back(std::move(flag));
        return compiler;
    }
    return std::nullopt;
}

std::string Compiler::identity() const {
    std::error_code ignored;
    const fs::path file = fs::canonical(words_.front(), ignored);
    return fmt::format("{} {} {} {}", file.string(), fs::file_size(file, ignored),
                       fs::last_write_time(file, ignored).time_since_epoch().count(),
                       join({words_.begin() + 1, words_.end()}, " "));
}

fs::path Compiler::build(const std::string& source, const fs::path& folder, bool in_background,
                         const std::stop_token& stop) const {
    fs::path library = folder / "fused.so";
    append_to_file(folder / "fused.cpp", source);
    ProgramRun run{words_, folder, compiler_patience, in_background};
    run.words.insert(run.words.end(), {folder / "fused.cpp", "-o", library});
    const ProgramEnd end = run_program(run, stop);
    if (end == ProgramEnd::TimedOut)
        throw Error(fmt::format("the compiler {} did not finish in {} s", words_.front(),
                                compiler_patience.count()));
    if (std::error_code ignored; end != ProgramEnd::Succeeded || !fs::exists(library, ignored))
        throw Error(fmt::format("the compiler {} failed{}", words_.front(),
                                first_complaint(folder / "log")));
    return library;
}

void append_to_file(const fs::path& file, std::string_view bytes) {
    std::ofstream stream(file, std::ios::binary | std::ios::app);
    stream << bytes;
    stream.close();
    if (stream.fail())
        throw Error(fmt::format("cannot write {}: {}", file.string(),
                                std::generic_category().message(errno)));
}

} // namespace luthier
