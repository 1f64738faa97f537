#include "graph/engine/fusion.hpp"

#include "graph/engine/trial.hpp"
#include "graph/fuse/cache.hpp"
#include "graph/fuse/compiler.hpp"
#include "graph/fuse/source.hpp"
#include "graph/system/process.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <condition_variable>
#include <cstdlib>

namespace luthier {
namespace fs = std::filesystem;
namespace {

/// An engine that lives less long would be gone before its code came.
constexpr std::chrono::milliseconds wait_before_compiling{200};

/// Roughly, on a desktop processor. write_source() leaves out the steps beyond a few thousand.
double seconds_to_compile(const Plan& plan, const std::vector<Segment>& segments) {
    int steps = 0;
    for (const Segment& segment : segments)
        for (std::size_t i = segment.first; i < segment.end; ++i) {
            ++steps;
            for_each_step(plan.programs[segment.domain].steps[i].body,
                          [&](const Step&) { ++steps; });
        }
    return 1 + 0.01 * std::min(steps, 1200);
}

/// From source to code that has been tried.
struct Build {
    const Plan& plan;
    const std::vector<Segment>& segments;
    Compiler compiler;
    std::string source, name;

    /// Leaves the sealed file in `folder`.
    [[nodiscard]] std::pair<FusedLibrary, fs::path>
    in_folder(const fs::path& folder, bool in_background, const std::stop_token& stop) const {
        const fs::path file = compiler.build(source, folder, in_background, stop);
        FusedLibrary library = open_built_library(file);
        library.gains = try_fused_code(plan, segments, library.code, stop);
        seal_library(file, name, library.gains);
        return {library, file};
    }

    [[nodiscard]] FusedLibrary without_cache(bool in_background,
                                             const std::stop_token& stop) const {
        const TemporaryFolder work(temporary_prefix());
        return in_folder(work.path(), in_background, stop).first;
    }

    [[nodiscard]] FusedLibrary run(bool in_background, const std::stop_token& stop) const {
        const std::optional<FuseCache> cache = FuseCache::open(true);
        if (!cache || !cache->has_room())
            return without_cache(in_background, stop);
        try {
            const TemporaryFolder work(cache->work_prefix());
            const auto [library, file] = in_folder(work.path(), in_background, stop);
            cache->store(file, name);
            return library;
        } catch (const Interrupted&) {
            throw;
        } catch (const Error&) {
            if (!stop.stop_requested())
                cache->note_failure(name);
            throw;
        }
    }

    static fs::path temporary_prefix() {
        std::error_code unusable;
        const fs::path folder = fs::temp_directory_path(unusable);
        return (unusable ? "/tmp" : fs::absolute(folder)) / "luthier-";
    }
};

Compiler needed(std::optional<Compiler> compiler) {
    if (const char* named = std::getenv("CXX"); !compiler && named != nullptr && named[0] != '\0')
        throw Error(fmt::format("there is no C++ compiler '{}', which CXX names", named));
    if (!compiler)
        throw Error("there is no C++ compiler to fuse the patch with; install g++ or clang++, or "
                    "name one in CXX");
    return *compiler;
}

std::string packed_name(const std::string& source, Simd simd) {
    return fmt::format("{}.{}.fused", digest(source), simd_name(simd));
}

} // namespace

FuseMode fuse_mode_from_environment() {
    const char* given = std::getenv("LUTHIER_FUSE");
    const std::string word = given != nullptr ? given : "";
    if (!word.empty() && word != "auto" && word != "on" && word != "off")
        throw Error(fmt::format("LUTHIER_FUSE must be auto, on or off, not '{}'", word));
    return word == "on" ? FuseMode::On : word == "off" ? FuseMode::Off : FuseMode::Auto;
}

void Fusion::hand_over(FusedLibrary library, FuseMode mode) {
    library_ = std::move(library);
    // Whoever insists on fused code gets some.
    const bool all = mode == FuseMode::Everywhere ||
                     (mode == FuseMode::On && std::ranges::count(library_.gains, true) == 0);
    for (std::size_t s = 0; s < switches_.size(); ++s)
        if ((all || library_.gains[s]) && library_.code[s].run[0] != nullptr)
            switches_[s].code.store(&library_.code[s], std::memory_order_release);
}

bool Fusion::wait_until_worthwhile(const std::stop_token& stop) const {
    const double needed = seconds_to_compile(plan_, segments_);
    std::mutex mutex;
    std::unique_lock lock(mutex);
    do
        std::condition_variable_any().wait_for(lock, stop, wait_before_compiling,
                                               [] { return false; });
    while (!stop.stop_requested() && seconds_left_ < needed);
    return !stop.stop_requested();
}

void Fusion::start(FuseMode mode) {
    if (mode == FuseMode::Off || segments_.empty())
        return;
    const std::optional<Compiler> found = Compiler::find(plan_.graph->simd);
    if (!found && mode == FuseMode::Auto)
        return;
    Build build{plan_, segments_, needed(found)};
    build.source = write_source(plan_, segments_, false);
    build.name = digest(digest(build.source) + build.compiler.identity()) + ".so";

    if (const std::optional<FuseCache> cache = FuseCache::open(false)) {
        if (const std::optional<fs::path> file = cache->find(build.name))
            if (std::optional<FusedLibrary> library = open_sealed_library(*file, segments_.size()))
                return hand_over(std::move(*library), mode);
        if (mode == FuseMode::Auto && cache->failed_lately(build.name))
            return;
    }
    if (mode != FuseMode::Auto)
        return hand_over(build.run(false, {}), mode);
    try {
        compiling_ = std::jthread([this, build = std::move(build)](const std::stop_token& stop) {
            try {
                if (wait_until_worthwhile(stop))
                    hand_over(build.run(true, stop), FuseMode::Auto);
            } catch (const std::exception&) { // the engine plays on
            }
        });
    } catch (const std::system_error&) { // likewise without a thread
    }
}

void Fusion::use_packed(const fs::path& folder) {
    if (std::error_code ignored; segments_.empty() || !fs::is_directory(folder, ignored))
        return;
    const std::string name = packed_name(write_source(plan_, segments_, true), plan_.graph->simd);
    if (std::optional<FusedLibrary> library = open_sealed_library(folder / name, segments_.size()))
        hand_over(std::move(*library), FuseMode::Auto);
}

void Fusion::pack(const fs::path& folder) const {
    if (segments_.empty())
        return;
    Build build{plan_, segments_, needed(Compiler::find(plan_.graph->simd)),
                write_source(plan_, segments_, true)};
    build.name = packed_name(build.source, plan_.graph->simd);
    fs::create_directories(folder);
    if (fs::exists(folder / build.name))
        return;
    const TemporaryFolder work(folder / "work-");
    fs::rename(build.in_folder(work.path(), false, {}).second, folder / build.name);
}

} // namespace luthier
