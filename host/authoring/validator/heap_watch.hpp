// Notices use of the heap by any library in the process: malloc, operator new and their kin.
#pragma once

namespace luthier {

/// Until the next call, this thread's use of the heap is blamed on `function`; with null, on
/// nobody.
void watch_heap(const char* function) noexcept;

/// The first function that was blamed on this thread, or null.
const char* heap_user() noexcept;

} // namespace luthier
