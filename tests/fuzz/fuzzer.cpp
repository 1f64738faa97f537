// libFuzzer's entry points. The first argument, --target=NAME, picks what to feed.
#include "graph/text/error.hpp"
#include "tests/fuzz/targets.hpp"

#include <cstdint>

namespace {

void (*feed)(std::string_view) = nullptr;

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        feed({reinterpret_cast<const char*>(data), size});
    } catch (const luthier::Error& refusal) {
        luthier::fuzz::insist(*refusal.what() != '\0', "a refusal gives its cause");
    }
    return 0;
}

extern "C" int LLVMFuzzerInitialize(const int* count, char*** arguments) {
    const std::string first = *count > 1 ? (*arguments)[1] : "";
    for (const auto& [name, function] : luthier::fuzz::targets)
        if (first == "--target=" + name)
            feed = function;
    luthier::fuzz::insist(feed != nullptr, "the first argument is --target=NAME");
    // Coverage is only gathered from plugins that are loaded before fuzzing starts.
    return LLVMFuzzerTestOneInput(reinterpret_cast<const std::uint8_t*>(""), 0);
}
