// Times each call, for `render --profile`. It works on one thread.
#pragma once

#include "graph/engine/call.hpp"
#include "graph/engine/engine.hpp"
#include "graph/schedule/program.hpp"

namespace luthier {

class Profiler {
public:
    struct Account {
        double seconds = 0;
        std::int64_t calls = 0;
    };
    struct LoopCount {
        std::int64_t frames = 0, passes = 0;
    };
    struct Timed {
        Call call;
        Account* account;

        void run(std::uint32_t offset, std::uint32_t frames) const;
    };

    static double now();

    Account& account(const Graph& graph, const Step& step);
    LoopCount& loop(const Step& step) { return loops_[&step]; }
    [[nodiscard]] Profile report(const Graph& graph) const;

    double total_seconds = 0;

private:
    std::map<std::string, Account> accounts_;
    std::map<const Step*, LoopCount> loops_;
};

} // namespace luthier
