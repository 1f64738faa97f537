#include "graph/plan/signal_tables.hpp"

#include <algorithm>

namespace luthier {

std::shared_ptr<const SignalTable> make_signal_table(const Table& table) {
    struct Stored : SignalTable {
        std::vector<float> xs, ys, slopes;
    };
    const auto made = std::make_shared<Stored>();
    const int columns = table.columns;
    for (int row = 0; row < table.rows(); ++row) {
        const double* cells = &table.cells[row * columns];
        const bool is_last = row + 1 == table.rows();
        const double run = columns == 1 || is_last ? 1 : cells[columns] - cells[0];
        const double rise = is_last ? 0 : cells[2 * columns - 1] - cells[columns - 1];
        if (columns > 1)
            made->xs.push_back(static_cast<float>(cells[0]));
        made->ys.push_back(static_cast<float>(cells[columns - 1]));
        made->slopes.push_back(static_cast<float>(std::clamp(rise / run, -1e38, 1e38)));
    }
    static_cast<SignalTable&>(*made) = {columns > 1 ? made->xs.data() : nullptr, made->ys.data(),
                                        made->slopes.data(), table.rows()};
    return made;
}

} // namespace luthier
