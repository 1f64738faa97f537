// LV2's C interface, passed on to Instance.
#include "host/export/lv2/binary_name.hpp"
#include "host/export/lv2_plugin/instance.hpp"

#include <cstring>
#include <dlfcn.h>

namespace luthier::lv2 {
namespace {

Instance& instance_of(LV2_Handle handle) {
    return *static_cast<Instance*>(handle);
}

/// As the host named it, although an export may have replaced it since.
std::filesystem::path own_file() {
    Dl_info self{};
    if (dladdr(reinterpret_cast<void*>(&own_file), &self) == 0)
        throw Error("the plugin cannot find its own file");
    return self.dli_fname;
}

LV2_Handle instantiate(const LV2_Descriptor* /*descriptor*/, double rate, const char* folder,
                       const LV2_Feature* const* features) {
    HostFeatures host(features);
    try {
        const bundle::Index index = bundle::read_index(folder);
        if (own_file().filename() != binary_name(index))
            throw Error(std::string(folder) + " was exported again with other ports or another "
                                              "URI; restart the host to use it");
        return new Instance(folder, index, rate, host);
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

} // namespace
} // namespace luthier::lv2

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(std::uint32_t index) try {
    using namespace luthier::lv2;
    // Every bundle has the same binary, which learns its URI from the index beside it.
    static const std::string uri = luthier::bundle::read_index(own_file().parent_path()).uri;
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
