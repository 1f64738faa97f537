// LV2's C interface, passed on to Instance.
#include "host/export/lv2_plugin/instance.hpp"

#include <cstring>
#include <dlfcn.h>

namespace luthier::lv2 {
namespace {

Instance& instance_of(LV2_Handle handle) {
    return *static_cast<Instance*>(handle);
}

LV2_Handle instantiate(const LV2_Descriptor* /*descriptor*/, double rate, const char* bundle,
                       const LV2_Feature* const* features) {
    HostFeatures host(features);
    try {
        return new Instance(bundle, rate, host);
    } catch (const std::exception& error) {
        host.tell(error.what());
        return nullptr;
    }
}

LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function /*respond*/,
                       LV2_Worker_Respond_Handle /*responder*/, std::uint32_t size,
                       const void* data) {
    Notice notice;
    if (size != sizeof notice)
        return LV2_WORKER_ERR_UNKNOWN;
    std::memcpy(&notice, data, sizeof notice);
    instance_of(handle).report(notice);
    return LV2_WORKER_SUCCESS;
}

const void* extension_data(const char* uri) {
    static constexpr LV2_Worker_Interface worker{
        work, [](LV2_Handle, std::uint32_t, const void*) { return LV2_WORKER_SUCCESS; }, nullptr};
    return std::strcmp(uri, LV2_WORKER__interface) == 0 ? &worker : nullptr;
}

/// Every bundle has the same binary, which learns its URI from the index beside it.
std::string own_uri() {
    Dl_info self{};
    if (dladdr(reinterpret_cast<void*>(&own_uri), &self) == 0)
        throw Error("the plugin cannot find its own file");
    return read_index(std::filesystem::path(self.dli_fname).parent_path()).uri;
}

} // namespace
} // namespace luthier::lv2

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(std::uint32_t index) try {
    using namespace luthier::lv2;
    static const std::string uri = own_uri();
    static const LV2_Descriptor descriptor{
        uri.c_str(),
        instantiate,
        [](LV2_Handle self, std::uint32_t port, void* data) {
            instance_of(self).connect(port, data);
        },
        [](LV2_Handle self) { instance_of(self).activate(); },
        [](LV2_Handle self, std::uint32_t frames) { instance_of(self).run(frames); },
        [](LV2_Handle self) { instance_of(self).deactivate(); },
        [](LV2_Handle self) { delete &instance_of(self); },
        extension_data};
    return index == 0 ? &descriptor : nullptr;
} catch (const std::exception& error) {
    std::fprintf(stderr, "luthier: %s\n", error.what());
    return nullptr;
}
