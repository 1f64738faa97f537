#include "host/authoring/validator/heap_watch.hpp"

#include <cstdlib>
#include <dlfcn.h>

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define LUTHIER_SANITIZER_HEAP
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define LUTHIER_SANITIZER_HEAP
#endif
#endif

namespace luthier {
namespace {

thread_local const char* watched_function = nullptr;
thread_local const char* blamed_function = nullptr;

void note_heap_use() {
    if (blamed_function == nullptr)
        blamed_function = watched_function;
}

} // namespace

const char* heap_user() noexcept {
    return blamed_function;
}

} // namespace luthier

#ifdef LUTHIER_SANITIZER_HEAP

// A sanitizer owns the heap, and offers hooks.
extern "C" int __sanitizer_install_malloc_and_free_hooks(void (*)(const volatile void*, size_t),
                                                         void (*)(const volatile void*));

void luthier::watch_heap(const char* function) noexcept {
    [[maybe_unused]] static const int installed = __sanitizer_install_malloc_and_free_hooks(
        [](const volatile void*, size_t) { note_heap_use(); },
        [](const volatile void*) { note_heap_use(); });
    watched_function = function;
}

#else

void luthier::watch_heap(const char* function) noexcept {
    watched_function = function;
}

// The program's own definitions come first for every library, and operator new ends up in them.
// Each passes the call on to the definition that it hides.
#define LUTHIER_PASS_ON(name, ...)                                                                 \
    static const auto hidden = reinterpret_cast<decltype(&(name))>(dlsym(RTLD_NEXT, #name));       \
    luthier::note_heap_use();                                                                      \
    return hidden(__VA_ARGS__)

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
#pragma GCC visibility push(default)
extern "C" {
void* malloc(size_t size) noexcept {
    LUTHIER_PASS_ON(malloc, size);
}
void* calloc(size_t count, size_t size) noexcept {
    LUTHIER_PASS_ON(calloc, count, size);
}
void* realloc(void* memory, size_t size) noexcept {
    LUTHIER_PASS_ON(realloc, memory, size);
}
void* aligned_alloc(size_t alignment, size_t size) noexcept {
    LUTHIER_PASS_ON(aligned_alloc, alignment, size);
}
int posix_memalign(void** memory, size_t alignment, size_t size) noexcept {
    LUTHIER_PASS_ON(posix_memalign, memory, alignment, size);
}
void free(void* memory) noexcept {
    if (memory == nullptr)
        return;
    LUTHIER_PASS_ON(free, memory);
}
}
#pragma GCC visibility pop
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

#endif
