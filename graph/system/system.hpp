// All that the engine asks of the operating system and the processor.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>

namespace luthier {

std::filesystem::path program_file();

/// Unloads when the last copy is gone. Throws Error with the loader's message.
std::shared_ptr<void> open_shared_library(const std::filesystem::path& file);
/// Null if there is none.
void* find_symbol(void* library, const char* name);

/// Whether a number points into this process's memory.
bool is_address(std::uintptr_t number);

bool processor_has_avx2();
bool processor_has_avx512();

/// Tells the processor that this thread is waiting in a loop.
void spin_pause() noexcept;

/// While it lives, this thread rounds to nearest, traps nothing and takes denormals as zero.
class FlushDenormals {
public:
    FlushDenormals() noexcept;
    ~FlushDenormals();
    FlushDenormals(const FlushDenormals&) = delete;
    FlushDenormals& operator=(const FlushDenormals&) = delete;

private:
    std::uint64_t saved_ = 0;
};

} // namespace luthier
