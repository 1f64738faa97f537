// Two columns of text for a terminal.
#pragma once

#include <string>
#include <vector>

namespace luthier {

using Listing = std::vector<std::pair<std::string, std::string>>;

/// Prints the title, if there is one, and the rows, wrapping the second column. No rows, no title.
void print_listing(const std::string& title, const Listing& rows);
void print_paragraph(const std::string& text);
std::string first_sentence(const std::string& text);
/// Such as "0 to 1 Hz" or "at least 1"; only the unit if there are no bounds.
std::string range_text(double min, double max, const std::string& unit);

} // namespace luthier
