#include "host/formats/sound/read_clips.hpp"
#include "tests/graph/engine/busy_take.hpp"
#include "tests/support/catch.hpp"

#include <dlfcn.h>
#include <pthread.h>

#include <algorithm>
#include <atomic>

namespace {
std::atomic<bool> watching{false};
std::atomic<int> offences{0};

template <class Function, class... Arguments>
auto counted(Function function, Arguments... arguments) {
    offences += watching ? 1 : 0;
    return function(arguments...);
}
} // namespace

// glibc lets a program replace these for itself and for every library, operator new included.
// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
extern "C" {
void* __libc_malloc(size_t);
void* __libc_calloc(size_t, size_t);
void* __libc_realloc(void*, size_t);
void* __libc_memalign(size_t, size_t);
void __libc_free(void*);

LUTHIER_EXPORT void* malloc(size_t size) noexcept {
    return counted(__libc_malloc, size);
}
LUTHIER_EXPORT void* calloc(size_t count, size_t size) noexcept {
    return counted(__libc_calloc, count, size);
}
LUTHIER_EXPORT void* realloc(void* old, size_t size) noexcept {
    return counted(__libc_realloc, old, size);
}
LUTHIER_EXPORT void* aligned_alloc(size_t alignment, size_t size) noexcept {
    return counted(__libc_memalign, alignment, size);
}
LUTHIER_EXPORT void free(void* old) noexcept {
    counted(__libc_free, old);
}
LUTHIER_EXPORT int pthread_mutex_lock(pthread_mutex_t* mutex) noexcept {
    static const auto real =
        reinterpret_cast<int (*)(pthread_mutex_t*)>(dlsym(RTLD_NEXT, "pthread_mutex_lock"));
    return counted(real, mutex);
}
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

namespace luthier::test {
namespace {

template <class Action>
int offences_in(Action action) {
    offences = 0;
    watching = true;
    action();
    watching = false;
    return offences;
}

/// Plays busily, with every parameter moving and a hand-over in the middle.
int offences_playing(const std::string& patch, int threads) {
    const std::shared_ptr<const Graph> graph = load(patch, {.read_clips = read_clips});
    Take take = busy_take(0.2, 1000);
    for (int i = 0; i < std::ssize(graph->parameters); ++i)
        take.events.push_back(
            Event::parameter(100 + 500 * i, i, graph->parameters[i].at_position(0.7)));
    take.events.push_back(Event::release_all(9000));
    std::ranges::stable_sort(take.events, {}, &Event::frame);
    const std::span<const Event> events = take.events;
    const auto before = [&](int frame) {
        return static_cast<std::size_t>(
            std::ranges::lower_bound(take.events, frame, {}, &Event::frame) - take.events.begin());
    };
    Engine first(graph, {.threads = threads});
    Engine second(graph, {.threads = threads});
    second.plan_adoption(first);
    std::vector<float> buffer(4800);
    const std::vector<float*> outputs(graph->output_channels(), buffer.data());
    return offences_in([&] {
        first.process(nullptr, outputs.data(), 4800, events.first(before(4800)));
        second.adopt(first);
        second.process(nullptr, outputs.data(), 4800,
                       events.first(before(9600)).subspan(before(4800)));
    });
}

} // namespace

TEST_CASE("the watch sees allocations and locks") {
    std::unique_ptr<Engine> engine;
    const std::shared_ptr<const Graph> graph = load("pluck");
    CHECK(offences_in([&] { engine = std::make_unique<Engine>(graph); }) > 0);
    pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    CHECK(offences_in([&] { pthread_mutex_lock(&mutex); }) == 1);
}

TEST_CASE("processing never allocates, frees or locks") {
    for (const auto& [name, file] : library().patches())
        if (!name.starts_with("parts/")) {
            CAPTURE(name);
            CHECK(offences_playing(file.string(), 1) == 0);
        }
    CHECK(offences_playing(everything_patch, 2) == 0);
    CHECK(offences_playing("format: 1\nvoice: {nodes: {d: {type: delay_line, in: 1 + 2 * d, "
                           "length: note.key - 60}}, out: d}\n"
                           "out: voice + 1 / input",
                           1) == 0);
}

} // namespace luthier::test
