#include "graph/engine/profiler.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

namespace luthier {

double Profiler::now() {
    static const auto origin = std::chrono::steady_clock::now();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - origin).count();
}

void Profiler::Timed::run(std::uint32_t offset, std::uint32_t frames) const {
    const double start = now();
    call(offset, frames);
    account->seconds += now() - start;
    ++account->calls;
}

Profiler::Account& Profiler::account(const Graph& graph, const Step& step) {
    if (step.kind == Step::Kind::Ramp)
        return accounts_["(smoothing)"];
    if (step.kind == Step::Kind::Sample)
        return accounts_["(controls that follow signals)"];
    if (step.kind == Step::Kind::Operation) {
        const Place& place = graph.values[step.subject].place;
        const std::string file = place.source != nullptr ? place.source->path.filename() : "";
        return accounts_[fmt::format("expression at {}:{}", file, place.line())];
    }
    return accounts_[step.kind == Step::Kind::Check ? "(fault checks)"
                                                    : graph.nodes[step.subject].path];
}

Profile Profiler::report(const Graph& graph) const {
    // Reading the clock costs as much as a short call, so that cost is measured and taken out.
    constexpr int trials = 200;
    double reading = 1;
    for (int round = 0; round < 10; ++round) {
        const double start = now();
        for (int i = 1; i < trials; ++i)
            now();
        reading = std::min(reading, (now() - start) / trials);
    }

    Profile profile;
    double rest = total_seconds;
    for (const auto& [name, account] : accounts_) {
        const double overhead = reading * static_cast<double>(account.calls);
        profile.shares.push_back({name, std::max(account.seconds - overhead, 0.0)});
        rest -= account.seconds + overhead;
    }
    profile.shares.push_back({"(controls, mixing, resampling)", std::max(rest, 0.0)});
    std::ranges::stable_sort(profile.shares, std::greater{}, &Profile::Share::seconds);

    for (const auto& [loop, count] : loops_) {
        Profile::Loop& entry = profile.loops.emplace_back();
        entry.mean_step = static_cast<double>(count.frames) /
                          static_cast<double>(std::max<std::int64_t>(count.passes, 1));
        for_each_step(loop->body, [&](const Step& step) {
            if (step.kind == Step::Kind::Process || step.kind == Step::Kind::Produce)
                entry.nodes.push_back(graph.nodes[step.subject].path);
            if (step.kind == Step::Kind::Child)
                entry.nodes.push_back(graph.domains[step.subject].path);
        });
    }
    std::ranges::sort(profile.loops, {}, &Profile::Loop::nodes);
    return profile;
}

} // namespace luthier
