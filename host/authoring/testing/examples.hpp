#pragma once

#include "graph/plugins/library.hpp"
#include "host/authoring/testing/test_file.hpp"
#include "host/authoring/validator/validator.hpp"

namespace luthier::testing {

/// Adds the plain inputs of a file's node cases: numbers, words, lists and files.
void add_examples(const TestFile& file, const Library& library, Examples& examples);

} // namespace luthier::testing
