// What a writer may have meant by a word that the patch does not know. Each hint is to be appended
// to a message, and may be empty.
#pragma once

#include "graph/plugins/library.hpp"

namespace luthier {

/// In the order of NoteField.
std::vector<std::string> note_fields();
std::vector<std::string> function_names();

std::string type_hint(const std::string& type, const Library& library);
std::string function_hint(const std::string& name, const Library& library);
std::string name_hint(const std::string& name, const std::vector<std::string>& known, bool in_voice,
                      const Library& library);
std::string member_hint(const std::string& name, const std::vector<std::string>& members);

} // namespace luthier
