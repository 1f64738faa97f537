#include "host/live/devices/quiet.hpp"

#include <dlfcn.h>
#include <jack/jack.h>

#include <iostream>
#include <mutex>

namespace luthier {
namespace {

void ignore_alsa(const char* /*file*/, int /*line*/, const char* /*function*/, int /*error*/,
                 const char* /*format*/, ...) {}

} // namespace

void quiet_sound_libraries() {
    static std::once_flag once;
    std::call_once(once, [] {
        jack_set_error_function([](const char* /*text*/) {});
        jack_set_info_function([](const char* /*text*/) {});
        // ALSA is in the process only where RtAudio was built with it.
        if (void* set_handler = dlsym(RTLD_DEFAULT, "snd_lib_error_set_handler"))
            reinterpret_cast<int (*)(decltype(&ignore_alsa))>(set_handler)(ignore_alsa);
        std::cerr.setstate(std::ios::badbit); // ours go through stdio
    });
}

} // namespace luthier
