// Tries every carrier on a grid, to find the one that adds most to some others.
#pragma once

#include "host/measure/match/fit.hpp"

#include <array>

namespace luthier::match {

class Scan {
public:
    /// Leaves out the carriers that lie mostly above the harmonics of `bands`.
    explicit Scan(const Matrix& bands);

    [[nodiscard]] const Carriers& grid() const { return grid_; }
    [[nodiscard]] Carrier best(const Remainder& remainder) const;

private:
    static constexpr int width = 16;
    using Row = std::array<float, width>;
    /// The sidebands of `width` carriers side by side, so that their sums vectorise.
    struct Group {
        std::vector<Row> harmonics;
        Row power{};

        /// For each carrier, the sum over the columns of its squared product with that column.
        [[nodiscard]] Row overlap(const std::vector<float>& columns, int rows) const;
    };

    Carriers grid_;
    std::vector<Group> groups_;
};

} // namespace luthier::match
