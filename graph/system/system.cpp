#include "graph/system/system.hpp"

#include "graph/text/error.hpp"

#include <dlfcn.h>
#include <link.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

namespace luthier {
namespace {

/// The loader maps what the headers promise, and dies of SIGBUS if the file is shorter.
bool is_cut_short(const std::filesystem::path& file) {
    std::ifstream stream(file, std::ios::binary);
    ElfW(Ehdr) header{};
    if (!stream.read(reinterpret_cast<char*>(&header), sizeof header) ||
        !std::equal(header.e_ident, header.e_ident + SELFMAG, ELFMAG))
        return false; // the loader says what is wrong
    std::error_code ignored;
    return header.e_shoff + std::uintmax_t{header.e_shnum} * header.e_shentsize >
           std::filesystem::file_size(file, ignored);
}

} // namespace

std::filesystem::path program_file() {
    std::error_code ignored;
    return std::filesystem::read_symlink("/proc/self/exe", ignored);
}

std::shared_ptr<void> open_shared_library(const std::filesystem::path& file) {
    const std::string path = std::filesystem::absolute(file).string();
    if (std::error_code ignored; std::filesystem::is_other(file, ignored))
        throw Error("it is not a file");
    if (is_cut_short(file))
        throw Error("the file is cut short");
    void* library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
    if (library == nullptr) {
        const std::string cause = dlerror();
        throw Error(cause.starts_with(path + ": ") ? cause.substr(path.size() + 2) : cause);
    }
    return {library, dlclose};
}

void* find_symbol(void* library, const char* name) {
    return dlsym(library, name);
}

bool is_address(std::uintptr_t number) {
    const auto page = static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
    unsigned char resident = 0;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): it is only asked about
    return mincore(reinterpret_cast<void*>(number - number % page), 1, &resident) == 0;
}

#if defined(__x86_64__)

bool processor_has_avx2() {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}

bool processor_has_avx512() {
    return processor_has_avx2() && __builtin_cpu_supports("avx512f") &&
           __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw") &&
           __builtin_cpu_supports("avx512vl");
}

void spin_pause() noexcept {
    __builtin_ia32_pause();
}

FlushDenormals::FlushDenormals() noexcept : saved_(__builtin_ia32_stmxcsr()) {
    constexpr unsigned flush_to_zero = 0x8000;
    constexpr unsigned denormals_are_zero = 0x40;
    constexpr unsigned no_traps = 0x1f80;
    __builtin_ia32_ldmxcsr(flush_to_zero | denormals_are_zero | no_traps);
}

FlushDenormals::~FlushDenormals() {
    __builtin_ia32_ldmxcsr(static_cast<unsigned>(saved_));
}

#elif defined(__aarch64__)

bool processor_has_avx2() {
    return false;
}

bool processor_has_avx512() {
    return false;
}

void spin_pause() noexcept {
    asm volatile("yield");
}

FlushDenormals::FlushDenormals() noexcept {
    constexpr std::uint64_t flush_to_zero = 1U << 24U;
    asm volatile("mrs %0, fpcr" : "=r"(saved_));
    asm volatile("msr fpcr, %0" : : "r"(flush_to_zero));
}

FlushDenormals::~FlushDenormals() {
    asm volatile("msr fpcr, %0" : : "r"(saved_));
}

#else
#error "Luthier knows how to flush denormals on x86-64 and AArch64 only"
#endif

} // namespace luthier
