// From a plan's segments to one C++ file.
#pragma once

#include "graph/fuse/segments.hpp"

namespace luthier {

/// The array that the file exports: a FusedCode for each segment. One whose first function is null
/// was left out, to keep the file small.
constexpr const char* fused_symbol = "luthier_fused_code";

/// The file has the nodes' own sources and numbers, and no text from the patch. With `any_rate` it
/// leaves out the settings that are likely to follow from the sample rate, such as a delay's size.
std::string write_source(const Plan& plan, const std::vector<Segment>& segments, bool any_rate);

} // namespace luthier
