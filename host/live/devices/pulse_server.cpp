#include "host/live/devices/pulse_server.hpp"

#include "graph/text/words.hpp"

#include <pulse/pulseaudio.h>
#include <unistd.h>

#include <algorithm>

namespace luthier {
namespace {

std::string property_of(const pa_proplist* properties, const char* key) {
    const char* value = pa_proplist_gets(properties, key);
    return value != nullptr ? value : "";
}

bool is_own_stream(const pa_proplist* properties) {
    return property_of(properties, PA_PROP_APPLICATION_PROCESS_ID) == std::to_string(getpid()) &&
           property_of(properties, PA_PROP_APPLICATION_NAME).starts_with("luthier");
}

/// Collects the answers, which come in the order of the questions.
struct PulseSurvey {
    PulseState state;
    std::optional<std::string> default_sink, default_source;
    std::uint32_t own_sink = PA_INVALID_INDEX, own_source = PA_INVALID_INDEX;

    void take(const pa_server_info& server) {
        if (server.default_sink_name != nullptr)
            default_sink = server.default_sink_name;
        if (server.default_source_name != nullptr)
            default_source = server.default_source_name;
    }

    void take(const pa_sink_input_info& stream) {
        if (!is_own_stream(stream.proplist))
            return;
        own_sink = stream.sink;
        // PipeWire reports no measurement, but the sizes that it has settled on.
        const auto number = [](const std::string& text) { return parse_number(text).value_or(0); };
        const double bytes = number(property_of(stream.proplist, "pulse.attr.tlength"));
        state.stream_seconds =
            std::max(1e-6 * static_cast<double>(stream.buffer_usec),
                     bytes / static_cast<double>(pa_bytes_per_second(&stream.sample_spec)));
        const auto period = split(property_of(stream.proplist, "node.latency"), '/');
        state.sink_seconds = number(period.front()) / std::max(number(period.back()), 1.0);
    }

    void take(const pa_source_output_info& stream) {
        if (is_own_stream(stream.proplist))
            own_source = stream.source;
    }

    template <class Info>
    AudioDevice& add_device(const Info& info) {
        return state.devices.emplace_back(
            AudioDevice{.id = info.index,
                        .name = property_of(info.proplist, PA_PROP_DEVICE_DESCRIPTION),
                        .rate = static_cast<int>(info.sample_spec.rate)});
    }

    void take(const pa_sink_info& sink) {
        AudioDevice& device = add_device(sink);
        device.outputs = sink.sample_spec.channels;
        device.default_output = default_sink == sink.name;
        if (sink.index != own_sink)
            return;
        state.sink = device;
        // A sink without hardware works far ahead while it is idle, and is slow to forget that.
        const pa_usec_t measured = (sink.flags & PA_SINK_HARDWARE) != 0 ? sink.latency : 0;
        state.sink_seconds =
            std::max(state.sink_seconds,
                     1e-6 * static_cast<double>(std::max(measured, sink.configured_latency)));
    }

    void take(const pa_source_info& source) {
        AudioDevice& device = add_device(source);
        device.inputs = source.sample_spec.channels;
        device.default_input = default_source == source.name;
        if (source.monitor_of_sink != PA_INVALID_INDEX)
            device.kind = AudioDevice::Kind::Monitor;
        if (source.index == own_source)
            state.source = device;
    }
};

template <class Info, class... End>
void pass_to_survey(pa_context* /*context*/, const Info* info, End... /*end*/, void* survey) {
    if (info != nullptr)
        static_cast<PulseSurvey*>(survey)->take(*info);
}

void await_operation(pa_mainloop* loop, pa_operation* operation) {
    if (operation == nullptr)
        return;
    while (pa_operation_get_state(operation) == PA_OPERATION_RUNNING)
        if (pa_mainloop_iterate(loop, 1, nullptr) < 0)
            pa_operation_cancel(operation);
    pa_operation_unref(operation);
}

} // namespace

PulseServer::PulseServer()
    : loop_(pa_mainloop_new()), context_(pa_context_new(pa_mainloop_get_api(loop_), "luthier")) {
    if (pa_context_connect(context_, nullptr, PA_CONTEXT_NOFLAGS, nullptr) < 0)
        return;
    while (!connected())
        if (!PA_CONTEXT_IS_GOOD(pa_context_get_state(context_)) ||
            pa_mainloop_iterate(loop_, 1, nullptr) < 0)
            return;
    pa_context_set_subscribe_callback(
        context_,
        [](pa_context*, pa_subscription_event_type_t, std::uint32_t, void* changed) {
            *static_cast<bool*>(changed) = true;
        },
        &changed_);
    const auto news = static_cast<pa_subscription_mask_t>(
        PA_SUBSCRIPTION_MASK_SERVER | PA_SUBSCRIPTION_MASK_SINK | PA_SUBSCRIPTION_MASK_SOURCE |
        PA_SUBSCRIPTION_MASK_SINK_INPUT | PA_SUBSCRIPTION_MASK_SOURCE_OUTPUT);
    await_operation(loop_, pa_context_subscribe(context_, news, nullptr, nullptr));
    ask();
}

PulseServer::~PulseServer() {
    pa_context_disconnect(context_);
    pa_context_unref(context_);
    pa_mainloop_free(loop_);
}

bool PulseServer::connected() const {
    return pa_context_get_state(context_) == PA_CONTEXT_READY;
}

bool PulseServer::update() {
    while (pa_mainloop_iterate(loop_, 0, nullptr) > 0) {
    }
    if (!changed_ && connected())
        return false;
    ask();
    return true;
}

void PulseServer::ask() {
    changed_ = false;
    PulseSurvey survey;
    for (pa_operation* operation :
         {pa_context_get_server_info(context_, pass_to_survey<pa_server_info>, &survey),
          pa_context_get_sink_input_info_list(context_, pass_to_survey<pa_sink_input_info, int>,
                                              &survey),
          pa_context_get_source_output_info_list(
              context_, pass_to_survey<pa_source_output_info, int>, &survey),
          pa_context_get_sink_info_list(context_, pass_to_survey<pa_sink_info, int>, &survey),
          pa_context_get_source_info_list(context_, pass_to_survey<pa_source_info, int>, &survey)})
        await_operation(loop_, operation);
    // RtAudio 5 crashes on a server that names no defaults, which is one without a sink.
    const bool usable = connected() && survey.default_sink && survey.default_source;
    state_ = usable ? std::move(survey.state) : PulseState{};
}

} // namespace luthier
