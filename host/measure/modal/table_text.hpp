// Tables as entries of a patch's `let`.
#pragma once

#include "host/measure/modal/layout.hpp"

#include <string>

namespace luthier::modal {

class TableText {
public:
    void heading(const std::string& comment);
    /// A list is rounded to `decimals`, and wrapped.
    void list(const std::string& name, const std::string& comment,
              const std::vector<double>& values, int decimals = 1);
    void matrix(const std::string& name, const std::string& comment,
                const std::vector<std::vector<double>>& rows, int decimals = 1);
    void curve(const std::string& name, const std::string& comment, const Curve& curve,
               int decimals);

    std::string text;

private:
    void add_wrapped(const std::string& start, const std::vector<std::string>& items);
};

} // namespace luthier::modal
