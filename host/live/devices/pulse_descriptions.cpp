// RtAudio 5 tells PulseAudio's devices apart by their property "device.description". Under PipeWire
// a device may have none, which crashes RtAudio. And a monitor has that of its sink, and so often
// that of the microphone on the same card, which RtAudio would then confuse it with.
//
// This takes the place of libpulse's function in the whole program, and mends that one property.
#include <dlfcn.h>
#include <pulse/proplist.h>

#include <string>

extern "C" [[gnu::visibility("default")]] const char* pa_proplist_gets(const pa_proplist* p,
                                                                       const char* key) {
    static const auto original =
        reinterpret_cast<decltype(&pa_proplist_gets)>(dlsym(RTLD_NEXT, "pa_proplist_gets"));
    const char* value = original(p, key);
    const char* node = original(p, "node.name"); // only PipeWire has it
    if (node == nullptr || key != std::string_view(PA_PROP_DEVICE_DESCRIPTION))
        return value;
    if (value == nullptr)
        value = node;
    const char* kind = original(p, PA_PROP_DEVICE_CLASS);
    constexpr std::string_view prefix = "Monitor of ";
    if (kind == nullptr || kind != std::string_view("monitor") ||
        std::string_view(value).starts_with(prefix))
        return value;
    thread_local std::string description; // each caller copies it at once
    description = std::string(prefix) + value;
    return description.c_str();
}
