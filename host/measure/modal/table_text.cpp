#include "host/measure/modal/table_text.hpp"

#include <fmt/core.h>

#include <cmath>

namespace luthier::modal {
namespace {

std::string number_text(double value, int decimals) {
    const double scale = std::pow(10, decimals);
    return fmt::format("{:g}", std::round(value * scale) / scale + 0.0); // the sum makes -0 plain 0
}

std::vector<std::string> number_texts(const std::vector<double>& values, int decimals) {
    std::vector<std::string> texts;
    texts.reserve(values.size());
    for (const double value : values)
        texts.push_back(number_text(value, decimals));
    return texts;
}

} // namespace

void TableText::add_wrapped(const std::string& start, const std::vector<std::string>& items) {
    constexpr std::size_t width = 94;
    std::string line = start + "[";
    for (std::size_t i = 0; i < items.size(); ++i) {
        if (line.size() + items[i].size() + 2 > width) {
            text += line + "\n";
            line = std::string(start.size(), ' ');
        }
        line += (i > 0 ? " " : "") + items[i] + (i + 1 < items.size() ? "," : "");
    }
    text += line + "]\n";
}

void TableText::heading(const std::string& comment) {
    text += fmt::format("\n# {}\n", comment);
}

void TableText::list(const std::string& name, const std::string& comment,
                     const std::vector<double>& values, int decimals) {
    text += fmt::format("{}:   # {}\n", name, comment);
    add_wrapped("  ", number_texts(values, decimals));
}

void TableText::matrix(const std::string& name, const std::string& comment,
                       const std::vector<std::vector<double>>& rows, int decimals) {
    text += fmt::format("{}:   # {}\n", name, comment);
    for (const std::vector<double>& row : rows)
        add_wrapped("  - ", number_texts(row, decimals));
}

void TableText::curve(const std::string& name, const std::string& comment, const Curve& curve,
                      int decimals) {
    std::vector<std::string> points;
    points.reserve(curve.points.size());
    for (const auto& [x, y] : curve.points)
        points.push_back(fmt::format("[{:g}, {}]", x, number_text(y, decimals)));
    text += fmt::format("{}:   # {}\n", name, comment);
    add_wrapped("  ", points);
}

} // namespace luthier::modal
