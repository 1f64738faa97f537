#include "host/export/lv2_plugin/instance.hpp"

#include "graph/voices/midi_message.hpp"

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

Instance::Instance(const std::filesystem::path& bundle, double rate, const HostFeatures& host)
    : host_(host), midi_type_(midi_type_of(host)), graph_(load_bundle(bundle, rate)),
      layout_(*graph_), engine_(std::make_unique<Engine>(graph_)),
      audio_(layout_.first_control - PortLayout::first_input), cursors_(audio_.size()),
      controls_(layout_.controls.size()) {
    events_.reserve(controls_.size() + 256);
    activate();
}

void Instance::connect(std::uint32_t port, void* data) noexcept {
    if (port == PortLayout::midi)
        midi_ = static_cast<const LV2_Atom_Sequence*>(data);
    else if (port - PortLayout::first_input < audio_.size())
        audio_[port - PortLayout::first_input] = static_cast<float*>(data);
    else if (port - layout_.first_control < controls_.size())
        controls_[port - layout_.first_control].port = static_cast<const float*>(data);
}

void Instance::activate() noexcept {
    try {
        const std::lock_guard lock(replacing_);
        if (engine_->frame() > 0)
            engine_ = std::make_unique<Engine>(graph_);
    } catch (const std::exception& error) {
        return host_.tell(error.what());
    }
    for (std::size_t i = 0; i < controls_.size(); ++i)
        controls_[i].last = static_cast<float>(graph_->parameters[layout_.controls[i]].value);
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
    for (std::size_t i = 0; i < audio_.size(); ++i)
        cursors_[i] =
            audio_[i] != nullptr ? audio_[i] + (engine_->frame() - block_start_) : nullptr;
    engine_->process(cursors_.data(), cursors_.data() + graph_->input_channels,
                     static_cast<int>(frame - engine_->frame()), events_);
    events_.clear();
}

void Instance::run(std::uint32_t frames) noexcept {
    block_start_ = engine_->frame();
    // Only a port that has moved counts, so that MIDI controllers can move parameters too.
    for (std::size_t i = 0; i < controls_.size(); ++i) {
        Control& control = controls_[i];
        if (control.port == nullptr || *control.port == control.last ||
            !std::isfinite(*control.port))
            continue;
        control.last = *control.port;
        const int index = layout_.controls[i];
        add(Event::parameter(block_start_, index,
                             graph_->parameters[index].allowed(as_typed(control.last))));
    }

    std::int64_t offset = 0;
    if (midi_ != nullptr) {
        LV2_ATOM_SEQUENCE_FOREACH(midi_, item) {
            if (item->body.type != midi_type_)
                continue;
            offset = std::max(offset, std::min(item->time.frames, std::int64_t{frames} - 1));
            const auto* bytes = reinterpret_cast<const std::uint8_t*>(item + 1);
            if (const auto event = channel_message(block_start_ + offset, {bytes, item->body.size}))
                add(*event);
        }
    }
    if (frames > 0)
        render_until(block_start_ + frames);

    if (host_.worker != nullptr)
        while (const std::optional<Notice> notice = engine_->next_notice())
            host_.worker->schedule_work(host_.worker->handle, sizeof(Notice), &*notice);
}

} // namespace luthier::lv2
