// Carries notices from the threads that make sound to one that can print.
#pragma once

#include "graph/engine/notice.hpp"
#include "graph/flatten/graph.hpp"

#include <atomic>
#include <optional>

namespace luthier {

class Notices {
public:
    explicit Notices(const Graph& graph);

    /// [audio] From any thread. Drops a repeat, and all beyond the first few hundred.
    void post(const Notice& notice) noexcept;
    std::optional<Notice> next() noexcept;
    [[nodiscard]] std::string describe(const Notice& notice) const;

    std::atomic<std::int64_t> faults{0};

private:
    struct Told {
        std::atomic<std::uint64_t> clamped{0}; ///< by port
        std::atomic<bool> fault{false};
        std::array<std::atomic<const char*>, 4> warnings{};
    };
    struct Entry {
        Notice notice;
        std::atomic<bool> ready{false};
    };

    bool is_news(const Notice& notice) noexcept;

    const Graph& graph_;
    std::vector<Told> told_; ///< by node, then by domain
    std::vector<Entry> entries_;
    std::atomic<std::size_t> posted_{0};
    std::size_t read_ = 0;
};

} // namespace luthier
