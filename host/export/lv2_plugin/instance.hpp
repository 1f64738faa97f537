// One instance of an exported patch in an LV2 host.
#pragma once

#include "graph/engine/engine.hpp"
#include "host/export/bundle/index.hpp"
#include "host/export/bundle/latency.hpp"

#include <lv2/atom/atom.h>
#include <lv2/log/logger.h>
#include <lv2/worker/worker.h>

#include <mutex>

namespace luthier::lv2 {

/// What the host offers. Only `map` is required.
struct HostFeatures {
    explicit HostFeatures(const LV2_Feature* const* features);
    /// To the host's log, or else to standard error. Not for the audio thread.
    void tell(const std::string& message);

    LV2_URID_Map* map = nullptr;
    LV2_Worker_Schedule* worker = nullptr;
    LV2_Log_Logger logger{};
};

class Instance {
public:
    /// Throws Error.
    Instance(const std::filesystem::path& folder, const bundle::Index& index, double rate,
             const HostFeatures& host);

    /// [audio]
    void connect(std::uint32_t port, void* data) noexcept;
    /// [audio]
    void run(std::uint32_t frames) noexcept;

    /// Forgets all that has been played.
    void activate() noexcept;
    /// Reports the notices that no worker has taken.
    void deactivate() noexcept;
    /// On the worker's thread.
    void report(const Notice& notice) noexcept;

private:
    struct Control {
        std::size_t port = 0;
        int parameter = none;
        float last = 0;
    };

    void add(const Event& event) noexcept;
    void render_until(std::int64_t frame) noexcept;

    HostFeatures host_;
    LV2_URID midi_type_;
    std::shared_ptr<const Graph> graph_;
    bundle::Latency latency_;
    EngineOptions options_;
    std::unique_ptr<Engine> engine_;
    std::mutex replacing_; ///< keeps activate() and the worker apart; run() never takes it

    std::vector<void*> ports_; ///< the host's buffers, in the order of the index
    std::size_t midi_port_ = 0;
    std::optional<std::size_t> latency_port_;
    std::vector<std::size_t> audio_ports_; ///< inputs, then outputs
    std::vector<float*> cursors_;          ///< into their buffers
    std::vector<Control> controls_;
    std::vector<Event> events_;
    std::int64_t block_start_ = 0;
};

} // namespace luthier::lv2
