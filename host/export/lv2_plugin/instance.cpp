#include "host/export/lv2_plugin/instance.hpp"

#include "graph/voices/midi_message.hpp"
#include "host/export/bundle/load.hpp"

#include <lv2/atom/util.h>
#include <lv2/core/lv2_util.h>
#include <lv2/midi/midi.h>

#include <charconv>
#include <cmath>

namespace luthier::lv2 {
namespace {

/// The double with the float's shortest digits, so that a knob at 0.3 sounds like `--set x=0.3`.
double as_typed(float value) {
    char digits[32];
    double wide = value;
    std::from_chars(digits, std::to_chars(digits, digits + sizeof digits, value).ptr, wide);
    return wide;
}

LV2_URID midi_type_of(const HostFeatures& host) {
    if (host.map == nullptr)
        throw Error("the host lacks the feature " LV2_URID__map);
    return host.map->map(host.map->handle, LV2_MIDI__MidiEvent);
}

} // namespace

HostFeatures::HostFeatures(const LV2_Feature* const* features)
    : map(static_cast<LV2_URID_Map*>(lv2_features_data(features, LV2_URID__map))),
      worker(static_cast<LV2_Worker_Schedule*>(lv2_features_data(features, LV2_WORKER__schedule))) {
    lv2_log_logger_init(&logger, map,
                        static_cast<LV2_Log_Log*>(lv2_features_data(features, LV2_LOG__log)));
}

void HostFeatures::tell(const std::string& message) {
    lv2_log_warning(&logger, "luthier: %s\n", message.c_str());
}

Instance::Instance(const std::filesystem::path& folder, const bundle::Index& index, double rate,
                   const HostFeatures& host)
    : host_(host), midi_type_(midi_type_of(host)), graph_(bundle::load(folder, index, rate)),
      latency_(*graph_), options_(bundle::engine_options(folder)),
      engine_(std::make_unique<Engine>(graph_, options_)), ports_(index.ports.size()),
      audio_ports_(graph_->input_channels + graph_->output_channels()),
      cursors_(audio_ports_.size()) {
    using Kind = bundle::Port::Kind;
    for (std::size_t place = 0; place < index.ports.size(); ++place) {
        const bundle::Port& port = index.ports[place];
        if (port.kind == Kind::Midi)
            midi_port_ = place;
        else if (port.kind == Kind::Latency)
            latency_port_ = place;
        else if (port.kind == Kind::Control)
            controls_.push_back({place, graph_->find_parameter(port.name)});
        else
            audio_ports_.at((port.kind == Kind::Output ? graph_->input_channels : 0) +
                            std::stoi(port.name) - 1) = place;
    }
    events_.reserve(controls_.size() + 256);
    activate();
}

void Instance::connect(std::uint32_t port, void* data) noexcept {
    if (port < ports_.size())
        ports_[port] = data;
}

void Instance::activate() noexcept {
    try {
        const std::lock_guard lock(replacing_);
        if (engine_->frame() > 0)
            engine_ = std::make_unique<Engine>(graph_, options_);
    } catch (const std::exception& error) {
        return host_.tell(error.what());
    }
    for (Control& control : controls_)
        control.last = static_cast<float>(graph_->parameters[control.parameter].value);
    events_.clear();
}

void Instance::deactivate() noexcept {
    while (const std::optional<Notice> notice = engine_->next_notice())
        report(*notice);
}

void Instance::report(const Notice& notice) noexcept {
    try {
        const std::lock_guard lock(replacing_);
        host_.tell(engine_->describe(notice));
    } catch (const std::exception&) { // without memory there is no way to tell
    }
}

void Instance::add(const Event& event) noexcept {
    if (events_.size() == events_.capacity())
        render_until(event.frame);
    events_.push_back(event);
}

void Instance::render_until(std::int64_t frame) noexcept {
    for (std::size_t i = 0; i < cursors_.size(); ++i) {
        auto* buffer = static_cast<float*>(ports_[audio_ports_[i]]);
        cursors_[i] = buffer != nullptr ? buffer + (engine_->frame() - block_start_) : nullptr;
    }
    engine_->process(cursors_.data(), cursors_.data() + graph_->input_channels,
                     static_cast<int>(frame - engine_->frame()), events_);
    events_.clear();
}

void Instance::run(std::uint32_t frames) noexcept {
    block_start_ = engine_->frame();
    // Only a port that has moved counts, so that MIDI controllers can move parameters too.
    for (Control& control : controls_) {
        const auto* value = static_cast<const float*>(ports_[control.port]);
        if (value == nullptr || *value == control.last || !std::isfinite(*value))
            continue;
        control.last = *value;
        add(Event::parameter(block_start_, control.parameter,
                             graph_->parameters[control.parameter].allowed(as_typed(*value))));
    }

    std::int64_t offset = 0;
    if (const auto* midi = static_cast<const LV2_Atom_Sequence*>(ports_[midi_port_])) {
        LV2_ATOM_SEQUENCE_FOREACH(midi, item) {
            if (item->body.type != midi_type_)
                continue;
            offset = std::max(offset, std::min(item->time.frames, std::int64_t{frames} - 1));
            const auto* bytes = reinterpret_cast<const std::uint8_t*>(item + 1);
            decode_midi(block_start_ + offset, {bytes, item->body.size},
                        [this](const Event& event) { add(event); });
        }
    }
    if (frames > 0)
        render_until(block_start_ + frames);
    if (latency_port_ && ports_[*latency_port_] != nullptr)
        *static_cast<float*>(ports_[*latency_port_]) =
            static_cast<float>(latency_.frames(*engine_));

    if (host_.worker != nullptr)
        while (const std::optional<Notice> notice = engine_->next_notice())
            host_.worker->schedule_work(host_.worker->handle, sizeof(Notice), &*notice);
}

} // namespace luthier::lv2
