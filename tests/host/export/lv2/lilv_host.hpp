// A small LV2 host on lilv, which knows a bundle only by its Turtle.
#pragma once

#include <lilv/lilv.h>

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace luthier::test {

class HostedPlugin {
public:
    using Channels = std::vector<std::vector<float>>;
    using Midi = std::multimap<int, std::vector<std::uint8_t>>; ///< by frame

    /// Throws if the bundle is invalid or does not instantiate.
    explicit HostedPlugin(const std::filesystem::path& bundle, double rate = 48000);
    ~HostedPlugin();
    HostedPlugin(const HostedPlugin&) = delete;
    HostedPlugin& operator=(const HostedPlugin&) = delete;

    /// Runs in blocks of `block` frames. Inputs share their buffers with outputs. Frames of `midi`
    /// count from this call.
    Channels run(int frames, int block, const Midi& midi = {}, const Channels& input = {});
    /// Deactivates and activates.
    void restart();
    /// Whether the host, which still has the Turtle that it first read, gets one more instance.
    bool can_add_another();
    /// Does the work that run() has scheduled, as a worker thread would.
    void work();

    /// The values of a property, of the plugin or of one port, joined by '|'.
    std::string property(const std::string& name, const std::string& symbol = "");
    std::vector<std::string> scale_points(const std::string& symbol);

    std::vector<std::string> symbols;      ///< in the order of the ports
    std::map<std::string, float> controls; ///< by symbol
    int latency = -1;                      ///< as reported in the last run()
    std::string uri, log;

private:
    struct Features;
    const LilvPort* port(const std::string& symbol);
    void connect_controls();
    void fill_sequence(const Midi& midi, int first, int count);

    std::unique_ptr<LilvWorld, void (*)(LilvWorld*)> world_;
    std::unique_ptr<Features> features_;
    const LilvPlugin* plugin_ = nullptr;
    LilvInstance* instance_ = nullptr;
    std::vector<std::uint32_t> inputs_, outputs_;
    std::vector<std::uint64_t> sequence_;
    float reported_latency_ = -1;
};

} // namespace luthier::test
